//! Why the settings of a run are refused.

use thiserror::Error;

/// A setting that makes no sense, and why.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[error("{setting} {cause}")]
#[non_exhaustive]
pub struct SettingsError {
    /// The setting's name on the command line and in links.
    pub setting: &'static str,
    /// The rest of the sentence.
    pub cause: String,
}

impl SettingsError {
    pub(crate) fn new(setting: &'static str, cause: impl Into<String>) -> Self {
        Self {
            setting,
            cause: cause.into(),
        }
    }
}
