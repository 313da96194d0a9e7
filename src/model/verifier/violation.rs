//! What can be wrong with a packing, in the words that a user reads.

use thiserror::Error;

use crate::model::InstanceError;

/// The first fault found in a packing. Indices count from zero, and messages from one.
#[derive(Clone, Debug, PartialEq, Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Violation {
    #[error("the base is not the instance's")]
    Base,
    #[error("there are {found} spheres, not {expected}")]
    Count { expected: usize, found: usize },
    #[error("sphere {} has radius {found:?}, not {expected:?}", index + 1)]
    Radius {
        index: usize,
        expected: f64,
        found: f64,
    },
    #[error("the centre of sphere {} is not a finite number", index + 1)]
    NotFinite { index: usize },
    #[error("sphere {} passes through the {wall} by {depth:.3e}", index + 1)]
    Outside {
        index: usize,
        wall: &'static str,
        depth: f64,
    },
    #[error("the height is given as {stated:?}, but the highest sphere ends at {top:?}")]
    Height { stated: f64, top: f64 },
    #[error("spheres {} and {} overlap by {depth:.3e}", first + 1, second + 1)]
    Overlap {
        first: usize,
        second: usize,
        depth: f64,
    },
    #[error("spheres {} and {} are nearer than the gap by {depth:.3e}", first + 1, second + 1)]
    Gap {
        first: usize,
        second: usize,
        depth: f64,
    },
    #[error("sphere {} is nearer to the {wall} than the gap by {depth:.3e}", index + 1)]
    WallGap {
        index: usize,
        wall: &'static str,
        depth: f64,
    },
    #[error("the centre of sphere {} is outside the periodic cell along {axis}", index + 1)]
    OutsideCell { index: usize, axis: char },
    #[error("sphere {} is too near its own image along {axis}, by {depth:.3e}", index + 1)]
    OwnImage {
        index: usize,
        axis: char,
        depth: f64,
    },
    #[error("the {side} is {size:?}, which is over its limit of {limit:?}")]
    Limit {
        side: &'static str,
        size: f64,
        limit: f64,
    },
    #[error(transparent)]
    Instance(#[from] InstanceError),
}
