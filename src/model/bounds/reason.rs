//! The kinds of argument that prove a bound.

use serde::{Deserialize, Serialize};

/// The argument behind a [`Bound`](crate::Bound).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BoundReason {
    /// The container is as high as its largest sphere.
    Diameter,
    /// The container holds the spheres' volume.
    Volume,
    /// Spheres too large to lie side by side are stacked.
    Stacking,
    /// So many centres cannot be spread far enough apart in a smaller ball.
    Spread,
}
