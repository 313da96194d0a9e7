//! The five surfaces of the box that are there before any sphere.

use crate::model::{Point, Problem, Surface};

/// The floor and the four walls, each with its inward normal and its distance from a point.
pub(super) fn walls(problem: &Problem, [x, y, z]: Point) -> [(Surface, Point, f64); 5] {
    let [length, width, _] = problem.boundary.base;
    [
        (Surface::Floor, [0.0, 0.0, 1.0], z),
        (Surface::Left, [1.0, 0.0, 0.0], x),
        (Surface::Right, [-1.0, 0.0, 0.0], length - x),
        (Surface::Front, [0.0, 1.0, 0.0], y),
        (Surface::Back, [0.0, -1.0, 0.0], width - y),
    ]
}
