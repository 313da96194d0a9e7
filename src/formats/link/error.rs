//! Why a link does not open.

use crate::formats::MAX_INPUT_BYTES;
use crate::model::{InstanceError, Violation};

/// Why a link does not open, in words for whoever followed it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// The link is shorter than its check says.
    #[error(
        "This link was cut short: about {0} characters are missing from its end. \
         Ask for it again, or for the file."
    )]
    Cut(usize),
    /// The link does not match its check, or the check itself is broken.
    #[error(
        "This link was altered or cut short: it does not match its check. Ask for it again. \
         To edit a link by hand, first remove its “check=…&”."
    )]
    Altered,
    /// The link starts with nothing that a link can start with.
    #[error(
        "This link was cut short or altered, or is not one of Spherebox's. \
         A link looks like #length=10&width=8&radii=1..4"
    )]
    Unrecognised,
    /// The check names a version that this one does not know.
    #[error(
        "This link is from a newer version of Spherebox (link version {0}). \
         Open it in an up-to-date copy."
    )]
    Newer(u32),
    /// The link is past the limit on input, or unpacks past it.
    #[error("This link holds more than the limit of {} MB.", MAX_INPUT_BYTES / 1_000_000)]
    TooLarge,
    /// A key that is needed is not there.
    #[error("This link has no “{0}”. It may have been cut short.")]
    Missing(&'static str),
    /// A key stands twice.
    #[error("This link gives “{0}” twice.")]
    Repeated(String),
    /// A key has a value that it cannot take.
    #[error("In this link, “{key}” must be {expected}.")]
    Value {
        /// The key.
        key: &'static str,
        /// What its value may be.
        expected: &'static str,
    },
    /// The size that the search finds is given, with no question that takes it.
    #[error(
        "This link gives “{0}”, which is what the search finds. \
         Remove it, or add “question=fit” or “question=most”."
    )]
    FreeSize(&'static str),
    /// The radii and the container make no instance.
    #[error("This link's spheres cannot be packed: {0}")]
    Instance(String),
    /// The verifier refused the link's packing.
    #[error("This link's packing is invalid: {0}")]
    Packing(String),
}

impl From<InstanceError> for LinkError {
    fn from(error: InstanceError) -> Self {
        Self::Instance(error.to_string())
    }
}

impl From<Violation> for LinkError {
    fn from(violation: Violation) -> Self {
        Self::Packing(violation.to_string())
    }
}
