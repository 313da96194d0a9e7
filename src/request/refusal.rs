//! Why a request gets no answer.

use std::fmt::{self, Display};

use super::{Draft, Topic};
use crate::formats::{Alternative, ExportError, ReadError};
use crate::model::{Container, InstanceError, Shape, Violation};
use crate::search::SettingsError;

/// Why a request gets no answer. It is displayed as the command's message.
#[derive(Clone, Debug, PartialEq)]
pub struct Refusal(pub(crate) Box<Grounds>);

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Grounds {
    /// The keyword at fault; none if the sizes are.
    pub key: Option<&'static str>,
    /// What stands before the cause where no field is beside it: a flag, or a file and a line.
    pub subject: String,
    pub cause: String,
    pub hints: Vec<String>,
    pub is_invalid_packing: bool,
    /// The reader's own account, with its place.
    pub of_text: Option<ReadError>,
    pub of_instance: Option<InstanceError>,
}

impl Refusal {
    pub(crate) fn new(cause: impl Display) -> Self {
        Self(Box::new(Grounds {
            cause: cause.to_string(),
            ..Grounds::default()
        }))
    }

    /// A fault of what was given for a keyword.
    pub(crate) fn of(key: &'static str, cause: impl Display) -> Self {
        let mut refusal = Self::new(cause).beside(key);
        refusal.0.subject = format!("--{key}: ");
        refusal
    }

    /// A fault of a text, which has this name if it is a file.
    pub(crate) fn of_text(name: Option<&str>, error: ReadError) -> Self {
        let file = name.map(|name| format!("{name}: "));
        let place = (error.place).map(|at| format!("line {}, column {}: ", at.line, at.column));
        Self(Box::new(Grounds {
            key: error.key,
            subject: file.into_iter().chain(place).collect(),
            cause: error.cause.clone(),
            hints: error.alternatives.iter().map(offer).collect(),
            of_text: Some(error),
            ..Grounds::default()
        }))
    }

    pub(crate) fn invalid(name: &str, violation: &Violation) -> Self {
        let mut refusal = Self::new(format_args!("{name}: invalid: {violation}"));
        refusal.0.is_invalid_packing = true;
        refusal
    }

    /// The same, as a fault of this keyword, which its cause names well enough.
    pub(crate) fn beside(mut self, key: &'static str) -> Self {
        self.0.key = Some(key);
        self
    }

    pub(crate) fn with_hint(mut self, hint: impl Display) -> Self {
        self.0.hints.push(hint.to_string());
        self
    }

    /// The keyword at fault, if one is.
    pub fn key(&self) -> Option<&'static str> {
        self.0.key
    }

    /// What the user might try, a line each.
    pub fn hints(&self) -> &[String] {
        &self.0.hints
    }

    /// Whether the verifier refused a packing that was given.
    pub fn is_invalid_packing(&self) -> bool {
        self.0.is_invalid_packing
    }
}

impl Display for Refusal {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.0.subject, self.0.cause)
    }
}

impl std::error::Error for Refusal {}

impl From<InstanceError> for Refusal {
    fn from(error: InstanceError) -> Self {
        let mut refusal = Self::new(&error);
        (refusal.0.key, refusal.0.of_instance) = (error.key(), Some(error));
        refusal
    }
}

impl From<SettingsError> for Refusal {
    fn from(error: SettingsError) -> Self {
        let mut refusal = Self::new(&error).beside(error.setting);
        refusal.0.subject = "--".to_owned();
        refusal
    }
}

impl From<ExportError> for Refusal {
    fn from(error: ExportError) -> Self {
        let mut refusal = Self::new(error);
        refusal.0.subject = "--".to_owned();
        refusal
    }
}

/// Another reading of a text, with the flags that choose it.
pub(super) fn offer(alternative: &Alternative) -> String {
    let draft = Draft {
        reading: alternative.options.clone(),
        ..Draft::default()
    };
    let flags = draft.words(&[Topic::Reading]).into_iter();
    let flags: Vec<_> = flags.map(|(keyword, text)| keyword.flag(&text)).collect();
    format!("other reading: {} ({})", alternative.label, flags.join(" "))
}

/// The flags that would make a container whole, or give it the shape that its sizes are for.
pub(super) fn hint_on(container: Container) -> Option<String> {
    let shape = container.shape;
    let hint = match (shape, container.diameter, container.side) {
        (Shape::Carton, ..) => return None,
        _ if container
            .max_length
            .or(container.max_width)
            .or(container.max_height)
            .is_some() =>
        {
            "a limit needs --container carton"
        }
        (Shape::Box, Some(_), _) => "a diameter needs --container cylinder or --container ball",
        (Shape::Box, _, Some(_)) => "a side needs --container cube",
        (Shape::Vessel | Shape::Mesh, ..) => return None,
        _ if container.sides().is_some() => return None,
        _ if container.size().is_some() && shape == Shape::Box => {
            "give the base as --length A --width B"
        }
        _ => {
            let mut flags = shape.size_names().map(|name| format!("--{name}")).to_vec();
            flags.dedup();
            return Some(format!("a whole {shape} takes {}", flags.join(", ")));
        }
    };
    Some(hint.to_owned())
}
