//! Refuses a distribution's parameters with a sentence.

pub(super) fn require(holds: bool, otherwise: &str) -> Result<(), String> {
    holds.then_some(()).ok_or_else(|| otherwise.to_owned())
}
