//! A refusal, with its place in the text.

use std::fmt;

use super::options::Alternative;
use super::table::Preview;

/// The largest input that is read: 16 MB.
pub const MAX_INPUT_BYTES: usize = 16_000_000;
/// The longest piece of the user's text that a message repeats, in characters.
const LONGEST_QUOTE: usize = 40;

/// A stretch of the text that was read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line where it starts, from 1.
    pub line: usize,
    /// The character of that line where it starts, from 1.
    pub column: usize,
    /// Its first byte in the decoded text.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
}

/// Why a text could not be read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ReadError {
    /// What sort of refusal it is.
    pub kind: ReadErrorKind,
    /// What is wrong, and where it helps, what to do.
    pub cause: String,
    /// Where, unless the text as a whole is at fault.
    pub place: Option<Place>,
    /// The flag or field at fault, such as `width` or `gap`, where it is not the text.
    pub key: Option<&'static str>,
    /// Readings to choose from, where the text allows several.
    pub alternatives: Vec<Alternative>,
    pub(crate) preview: Option<Box<Preview>>,
}

/// What sort of refusal a [`ReadError`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The text or an option is at fault.
    Invalid,
    /// The text can be read in several ways, and one of the error's alternatives must be chosen.
    Question,
    /// The input is past one of the limits.
    Limit,
    /// The text is a size distribution, where spheres were asked for.
    Distribution,
    /// The file is of a kind that is not read.
    Unsupported,
}

impl ReadError {
    /// The table or the list, as far as it was understood.
    pub fn preview(&self) -> Option<&Preview> {
        self.preview.as_deref()
    }

    pub(super) fn of_kind(kind: ReadErrorKind, cause: &str) -> Self {
        Self {
            kind,
            ..Self::new(cause, None)
        }
    }

    pub(crate) fn new(cause: impl Into<String>, place: Option<Place>) -> Self {
        Self {
            kind: ReadErrorKind::Invalid,
            cause: cause.into(),
            place,
            key: None,
            alternatives: Vec::new(),
            preview: None,
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(Place { line, column, .. }) = self.place {
            write!(formatter, "line {line}, column {column}: ")?;
        }
        formatter.write_str(&self.cause)
    }
}

impl std::error::Error for ReadError {}

/// The user's text, short and with nothing that a terminal would obey.
pub(super) fn shortened(text: &str) -> String {
    let mut characters = text.trim().chars().map(|character| match character {
        control if control.is_control() => ' ',
        other => other,
    });
    let mut short: String = characters.by_ref().take(LONGEST_QUOTE).collect();
    if characters.next().is_some() {
        short.push('…');
    }
    short
}

/// The user's text in quotation marks, for a message.
pub(super) fn quoted(text: &str) -> String {
    format!("“{}”", shortened(text))
}

pub(super) fn check_size(bytes: usize) -> Result<(), ReadError> {
    match bytes {
        ..=MAX_INPUT_BYTES => Ok(()),
        _ => Err(ReadError::of_kind(
            ReadErrorKind::Limit,
            "the input is larger than the limit of 16 MB",
        )),
    }
}
