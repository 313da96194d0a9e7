//! What one triangle answers about a point or a segment.

use crate::geometry::vector::{cross, distance_squared, dot, subtract};
use crate::model::Point;

pub(crate) type Triangle = [Point; 3];

/// As long as twice the area.
#[inline]
pub(super) fn normal_of([first, second, third]: Triangle) -> Point {
    cross(subtract(second, first), subtract(third, first))
}

pub(super) fn middle_of([first, second, third]: Triangle) -> Point {
    [0, 1, 2].map(|axis| (first[axis] + second[axis] + third[axis]) / 3.0)
}

#[inline]
pub(super) fn moved(point: Point, direction: Point, times: f64) -> Point {
    [
        point[0] + times * direction[0],
        point[1] + times * direction[1],
        point[2] + times * direction[2],
    ]
}

/// The point of a triangle that is nearest to another.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub point: Point,
    pub distance_squared: f64,
    /// Whether it lies on the face, and not on an edge.
    pub on_face: bool,
}

/// Whether a point's foot is on the face.
#[inline]
pub(super) fn is_over(triangle: Triangle, point: Point) -> bool {
    let normal = normal_of(triangle);
    let is_within = |start: Point, end: Point| {
        dot(cross(subtract(end, start), subtract(point, start)), normal) > 0.0
    };
    let [first, second, third] = triangle;
    is_within(first, second) && is_within(second, third) && is_within(third, first)
}

#[inline]
pub(super) fn foot_on(triangle: Triangle, point: Point) -> Foot {
    let normal = normal_of(triangle);
    let mut nearest: Option<Foot> = None;
    for (start, end) in [(0, 1), (1, 2), (2, 0)] {
        let start = triangle[start];
        let (edge, offset) = (subtract(triangle[end], start), subtract(point, start));
        if dot(cross(edge, offset), normal) > 0.0 {
            continue;
        }
        let share = dot(offset, edge) / dot(edge, edge).max(f64::MIN_POSITIVE);
        let on_edge = moved(start, edge, share.clamp(0.0, 1.0));
        let distance_squared = distance_squared(point, on_edge);
        if nearest.is_none_or(|foot| distance_squared < foot.distance_squared) {
            nearest = Some(Foot {
                point: on_edge,
                distance_squared,
                on_face: false,
            });
        }
    }
    nearest.unwrap_or_else(|| {
        let height = dot(subtract(point, triangle[0]), normal);
        let times = height / dot(normal, normal);
        Foot {
            point: moved(point, normal, -times),
            distance_squared: height * times,
            on_face: true,
        }
    })
}

/// At what share of its length a segment meets a triangle. Neighbours round a shared edge alike,
/// so no segment slips between them.
pub(super) fn crossing(triangle: Triangle, start: Point, end: Point) -> Option<f64> {
    let normal = normal_of(triangle);
    let before = dot(subtract(start, triangle[0]), normal);
    let after = dot(subtract(end, triangle[0]), normal);
    if before == after || before.min(after) > 0.0 || before.max(after) < 0.0 {
        return None;
    }
    let along = subtract(end, start);
    let [first, second, third] = triangle.map(|corner| subtract(corner, start));
    let turns = [(first, second), (second, third), (third, first)]
        .map(|(one, other)| dot(cross(one, other), along));
    let within = turns.iter().all(|&turn| turn >= 0.0) || turns.iter().all(|&turn| turn <= 0.0);
    within.then_some(before / (before - after))
}
