//! What a wall, flat or curved, answers about a point.

use crate::model::Point;

/// How a point lies to a wall.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Touch {
    /// Negative outside.
    pub distance: f64,
    /// Of unit length, and inward.
    pub normal: Point,
    /// How fast the distance grows with the free size.
    pub per_size: f64,
}
