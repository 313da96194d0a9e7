//! Walls as values. A kind of wall is a file here that implements [`Wall`], and a line in
//! [`Room::new`]. The solver asks nothing else about it.

mod mesh;
mod rod;
mod room;
mod spheres;
mod touch;
mod vessel;
mod volume;

use std::fmt::Debug;
use std::sync::Arc;

pub(crate) use room::Room;
pub(crate) use touch::Touch;

use super::Point;

/// A surface that spheres stay on one side of. It need not be convex. It works in the user's units,
/// and knows nothing of the gap, the lid or periodic images.
pub(crate) trait Wall: Debug + Send + Sync {
    /// Appends each part that is locally nearest to `point`, and nearer than `reach`. A point on the
    /// wrong side gets a negative distance, however deep it lies, and a normal that leads back.
    fn touches(&self, point: Point, reach: f64, found: &mut Vec<Touch>);

    /// The measured cost of one such answer near the wall.
    fn ticks(&self) -> u64 {
        const OF_A_SEARCH_TREE: u64 = 700;
        OF_A_SEARCH_TREE
    }
}

/// A solid in the container.
#[derive(Debug)]
struct Solid {
    wall: Arc<dyn Wall>,
    /// Its lowest and highest corner. One with no upper end is the same all the way up.
    bounds: [Point; 2],
    /// The share of that box that it fills, where that is known exactly.
    fullness: Option<f64>,
}

/// A level offset's length and direction. On the axis any direction will do.
fn polar(x: f64, y: f64) -> (f64, [f64; 2]) {
    match (x * x + y * y).sqrt() {
        0.0 => (0.0, [1.0, 0.0]),
        length => (length, [x / length, y / length]),
    }
}
