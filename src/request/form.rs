//! What a user gave, by keyword, before any of it is read.

use super::interpreter::Interpreter;
use super::{Keyword, Prepared, Refusal, Understood, WholePacking, file};
use crate::Answer;
use crate::formats::ReadOptions;

/// What was given for a keyword, or for the sizes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value {
    /// As it was typed.
    Text(String),
    /// Sizes that need no reading.
    Numbers(Vec<f64>),
    /// A file's contents.
    File {
        /// Its name or its path, for messages.
        name: String,
        /// All of it.
        bytes: Vec<u8>,
    },
    /// Spheres at their centres.
    Packing {
        /// The spheres and their container.
        packing: Box<WholePacking>,
        /// The unit of its lengths.
        unit: Option<String>,
    },
}

/// A request as a user spells it: flags, a page's fields, or a function's arguments.
///
/// ```
/// use spherebox::{Form, Value};
///
/// let mut form = Form::of("fill");
/// for (keyword, text) in [("radius", "1"), ("container", "cube"), ("side", "10"), ("porosity", "70 %")] {
///     form.set(keyword, Value::Text(text.to_owned()))?;
/// }
/// assert_eq!(form.read()?.request.porosity, Some(0.7));
/// # Ok::<(), spherebox::Refusal>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Form {
    /// The spheres, a distribution, a packing or a request file; unless a keyword gives the sizes.
    pub sizes: Option<Value>,
    /// How to read them, under what the keywords say.
    pub reading: ReadOptions,
    pub(super) verb: Option<String>,
    pub(super) entries: Vec<(&'static Keyword, Value)>,
}

impl Form {
    /// A form for the command `solve`, `fit` or `fill`. The default one takes any question.
    pub fn of(verb: &str) -> Self {
        Self {
            verb: Some(verb.to_owned()),
            ..Self::default()
        }
    }

    /// The same form for a command, unless its sizes are a request file, which has its own question.
    #[must_use]
    pub fn asking_by_default(mut self, verb: &str) -> Self {
        let bytes = match &self.sizes {
            Some(Value::File { bytes, .. }) => bytes.as_slice(),
            Some(Value::Text(text)) => text.as_bytes(),
            _ => &[],
        };
        self.verb = (!file::is_request(bytes)).then(|| verb.to_owned());
        self
    }

    /// Gives a keyword its value, which is read later.
    pub fn set(&mut self, name: &str, value: Value) -> Result<(), Refusal> {
        let keyword = Keyword::named(name);
        let keyword = keyword.ok_or_else(|| Refusal::new(format_args!("there is no --{name}")))?;
        if let Some(verb) = self.verb.as_deref().filter(|verb| !keyword.is_for(verb)) {
            return Err(Refusal::of(
                keyword.name,
                format_args!("it is not for {verb}"),
            ));
        }
        self.entries.push((keyword, value));
        Ok(())
    }

    /// The request that it spells, with every length in one unit.
    pub fn read(&self) -> Result<Understood, Refusal> {
        let mut understood = self.read_all();
        match understood.refusals.is_empty() {
            true => Ok(understood),
            false => Err(understood.refusals.remove(0)),
        }
    }

    /// Goes on past a refusal, so that a page can show each beside its field.
    pub(crate) fn read_all(&self) -> Understood {
        Interpreter::new(self).run()
    }

    /// Reads the request, and checks all that can be checked before a search.
    pub fn prepare(&self) -> Result<Prepared, Refusal> {
        self.read()?.prepare()
    }

    /// Reads the sizes as a packing in the container that the keywords give, and verifies it.
    pub fn read_packing(&self) -> Result<Answer, Refusal> {
        self.read()?.packing()
    }

    pub(super) fn get(&self, name: &str) -> Option<&Value> {
        let mut entries = self.entries.iter();
        Some(&entries.find(|(keyword, _)| keyword.name == name)?.1)
    }
}
