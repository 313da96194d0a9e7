//! The construction by its definition, for the tests to check against and the benchmark to beat.
//! It shares no geometry with the fast one.

use super::candidates::precedes;
use super::walls::walls;
use crate::geometry::vector::{cross, distance_squared, dot, subtract};
use crate::model::{Point, Problem};

/// The points p with `normal · p = level`.
type Plane = (Point, f64);

/// The centres, in the order of placing.
#[cfg(feature = "internals")]
pub(crate) fn centres(problem: &Problem, order: &[usize]) -> Vec<Point> {
    let mut placed = Vec::new();
    for &index in order {
        let radius = problem.radii[index];
        let centre = lowest(problem, &placed, radius).expect("there is room on top");
        placed.push((centre, radius));
    }
    placed.into_iter().map(|(centre, _)| centre).collect()
}

/// The first free position among those that touch three surfaces, of the walls and the `placed`
/// spheres. It skips only the triples with a sphere too far from the last of them.
pub(super) fn lowest(problem: &Problem, placed: &[(Point, f64)], radius: f64) -> Option<Point> {
    let slack = problem.slack();
    let is_free = |centre: Point| {
        let is_clear = |&(other, size): &(Point, f64)| {
            let least = radius + size - slack;
            distance_squared(centre, other) >= least * least
        };
        let mut walls = walls(problem, centre).into_iter();
        walls.all(|(.., distance)| distance >= radius - slack) && placed.iter().all(is_clear)
    };
    let mut best = Some([radius; 3]).filter(|&corner| is_free(corner));
    let mut planes = Vec::new();
    for (place, &(origin, size)) in placed.iter().enumerate() {
        let reach = size + radius;
        planes.clear();
        planes.extend(walls(problem, origin).map(|(_, normal, away)| (normal, radius - away)));
        for &(other, other_size) in &placed[..place] {
            let (apart, other_reach) = (subtract(other, origin), other_size + radius);
            let (squared, farthest) = (dot(apart, apart), reach + other_reach + slack);
            if squared <= farthest * farthest {
                let level = 0.5 * (squared + reach * reach - other_reach * other_reach);
                planes.push((apart, level));
            }
        }
        for (count, &second) in planes.iter().enumerate() {
            for &first in &planes[..count] {
                for point in meet(first, second, reach, slack).into_iter().flatten() {
                    let centre = std::array::from_fn(|axis| origin[axis] + point[axis]);
                    if best.is_none_or(|best| precedes(centre, best, slack)) && is_free(centre) {
                        best = Some(centre);
                    }
                }
            }
        }
    }
    best
}

/// Where the line common to two planes meets the sphere of radius `reach` about the origin.
fn meet(first: Plane, second: Plane, reach: f64, slack: f64) -> Option<[Point; 2]> {
    let line = cross(first.0, second.0);
    let line_squared = dot(line, line);
    let (from_first, from_second) = (cross(second.0, line), cross(line, first.0));
    let foot: Point = std::array::from_fn(|axis| {
        (first.1 * from_first[axis] + second.1 * from_second[axis]) / line_squared
    });
    let rise_squared = reach * reach - dot(foot, foot);
    (rise_squared >= -slack * reach).then(|| {
        let steps = (rise_squared.max(0.0) / line_squared).sqrt();
        [-steps, steps].map(|steps| std::array::from_fn(|axis| foot[axis] + steps * line[axis]))
    })
}
