//! Why a command ends without success.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use spherebox::formats::ExportError;
use spherebox::{RunError, SettingsError};

use crate::console;

/// Each one's number is its exit status. Of several, the highest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    InvalidPacking = 1,
    /// Bad input or usage, or a file that cannot be read or written.
    Refused = 2,
    /// Under `--strict`, a goal that was not reached. The result was still written.
    Missed = 3,
}

#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) kind: Kind,
    pub(crate) message: String,
    /// What the user might try, a line each.
    pub(crate) hints: Vec<String>,
}

impl Failure {
    pub(crate) fn new(kind: Kind, message: impl Display) -> Self {
        Self {
            kind,
            message: message.to_string(),
            hints: Vec::new(),
        }
    }

    pub(crate) fn refused(message: impl Display) -> Self {
        Self::new(Kind::Refused, message)
    }

    pub(crate) fn unwritable(place: impl Display, cause: &io::Error) -> Self {
        Self::refused(format_args!("cannot write {place}: {cause}"))
    }

    pub(crate) fn if_missed(is_missed: bool, message: &str) -> Result<(), Self> {
        match is_missed {
            true => Err(Self::new(Kind::Missed, message)),
            false => Ok(()),
        }
    }

    pub(crate) fn with_hint(mut self, hint: impl Display) -> Self {
        self.hints.push(hint.to_string());
        self
    }

    pub(crate) fn report(&self) {
        console::error(&self.message);
        self.hints.iter().for_each(console::note);
    }

    pub(crate) fn exit_code(&self) -> ExitCode {
        ExitCode::from(self.kind as u8)
    }
}

impl From<SettingsError> for Failure {
    fn from(error: SettingsError) -> Self {
        Self::refused(format_args!("--{error}"))
    }
}

impl From<RunError> for Failure {
    fn from(error: RunError) -> Self {
        match error {
            RunError::Settings(error) => error.into(),
            error => Self::refused(error),
        }
    }
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Self {
        Self::refused(format_args!("--{error}"))
    }
}
