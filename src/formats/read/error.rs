//! A refusal, with its place in the text.

use std::fmt;

use serde::Serialize;

use super::options::Alternative;

/// The largest input that is read: 16 MB.
pub const MAX_INPUT_BYTES: usize = 16_000_000;
/// The longest piece of the user's text that a message repeats, in characters.
const LONGEST_QUOTE: usize = 40;
const ROWS_SHOWN: usize = 4;
const COLUMNS_SHOWN: usize = 60;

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

/// The top of a table whose columns are to be chosen from.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Preview {
    headings: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Preview {
    pub(super) fn of<'a>(
        headings: &[&str],
        rows: impl Iterator<Item = &'a [&'a str]>,
    ) -> Box<Self> {
        let shown = |cells: &[&str]| {
            cells
                .iter()
                .take(COLUMNS_SHOWN)
                .map(|cell| shortened(cell))
                .collect()
        };
        Box::new(Self {
            headings: shown(headings),
            rows: rows.take(ROWS_SHOWN).map(shown).collect(),
        })
    }
}

impl ReadError {
    pub(crate) fn new(cause: impl Into<String>, place: Option<Place>) -> Self {
        Self {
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
        _ => Err(ReadError::new(
            "the input is larger than the limit of 16 MB",
            None,
        )),
    }
}
