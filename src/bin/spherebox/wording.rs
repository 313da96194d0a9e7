//! Words that several commands use.

use std::fmt;

use spherebox::BoundReason;

/// What follows a length: a space and the unit, if there is one.
#[derive(Clone, Copy)]
pub(crate) struct Unit<'a>(pub(crate) Option<&'a str>);

impl fmt::Display for Unit<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |unit| write!(out, " {unit}"))
    }
}

/// The argument behind a bound, to follow "since".
pub(crate) fn argument(reason: BoundReason) -> &'static str {
    match reason {
        BoundReason::Diameter => "the container must take its largest sphere",
        BoundReason::Volume => "the container must hold the spheres' volume",
        BoundReason::Stacking => "spheres too large to lie side by side must be stacked",
        BoundReason::Spread => "so many centres cannot be spread far enough apart",
        _ => "a lower bound proves it",
    }
}

pub(crate) fn spheres(count: usize) -> String {
    format!("{count} sphere{}", if count == 1 { "" } else { "s" })
}
