//! What any wall answers about a point.

use crate::model::Point;

/// How a point lies to a part of a wall.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Touch {
    /// Negative on the wrong side.
    pub distance: f64,
    /// Of unit length, and towards the side where spheres may be.
    pub normal: Point,
    /// How fast the distance grows with the free size.
    pub per_size: f64,
    /// The same for a wall throughout a search. The bounding box's faces come first.
    pub wall: u32,
    /// Which of the wall's own parts: a segment of a profile, a fixed sphere or a triangle.
    pub part: u32,
}

impl Touch {
    /// The numbers of the lid, of a cylinder's or a ball's wall, and of the first wall in a room.
    pub const LID: u32 = 5;
    pub const CURVED: u32 = Self::LID + 1;
    pub const FIRST_LISTED: u32 = Self::CURVED + 1;

    /// As a [`Wall`](super::Wall) gives it. Its owner adds the rest.
    pub fn new(distance: f64, normal: Point, part: u32) -> Self {
        Self {
            distance,
            normal,
            part,
            ..Self::default()
        }
    }
}
