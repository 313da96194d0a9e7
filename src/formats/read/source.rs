//! The text as it was given, to turn spans into places.

use std::ops::Range;
use std::sync::Arc;

use super::error::Place;
use super::spelling::{locate, unfold};

#[derive(Clone, Debug)]
pub(super) struct Source {
    pub text: Arc<str>,
    /// Whether spans count the bytes of its folded form.
    pub is_folded: bool,
}

impl Source {
    pub(super) fn place(&self, span: Range<usize>) -> Place {
        match self.is_folded {
            true => locate(&self.text, unfold(&self.text, span)),
            false => locate(&self.text, span),
        }
    }
}
