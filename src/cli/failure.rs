//! Why a command ends without success.

use std::fmt::Display;
use std::io;

use super::console;
use crate::Refusal;

/// Each one's number is its exit status. Of several, the highest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    InvalidPacking = 1,
    /// Bad input or usage, or a file that cannot be read or written.
    Refused = 2,
    /// Under `--strict`, a goal that was not reached. The result was still written.
    Missed = 3,
}

#[derive(Debug)]
pub(super) struct Failure {
    pub(super) kind: Kind,
    pub(super) message: String,
    /// What the user might try, a line each.
    pub(super) hints: Vec<String>,
}

impl Failure {
    pub(super) fn new(kind: Kind, message: impl Display) -> Self {
        Self {
            kind,
            message: message.to_string(),
            hints: Vec::new(),
        }
    }

    pub(super) fn refused(message: impl Display) -> Self {
        Self::new(Kind::Refused, message)
    }

    pub(super) fn unwritable(place: impl Display, cause: &io::Error) -> Self {
        Self::refused(format_args!("cannot write {place}: {cause}"))
    }

    pub(super) fn with_hint(mut self, hint: impl Display) -> Self {
        self.hints.push(hint.to_string());
        self
    }

    /// Says what went wrong, and gives the exit status.
    pub(super) fn report(&self) -> u8 {
        console::error(&self.message);
        self.hints.iter().for_each(console::note);
        self.kind as u8
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        let kind = match refusal.is_invalid_packing() {
            true => Kind::InvalidPacking,
            false => Kind::Refused,
        };
        (refusal.hints().iter()).fold(Self::new(kind, &refusal), Self::with_hint)
    }
}
