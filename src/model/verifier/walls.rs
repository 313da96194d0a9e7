//! The verifier's own distances to a vessel's wall, to a mesh, to rods and to obstacles, from their definitions.

use crate::model::overlaps::OverlapTree;
use crate::model::{Enclosure, Obstacle, Point, Rod, Sphere};

/// The distance from a point to a wall, negative on its wrong side. It is told how far to look,
/// and beyond that any distance will do.
type Clearance<'a> = Box<dyn Fn(Point, f64) -> f64 + 'a>;

/// A wall's name, and its distance in the spheres' own coordinates.
pub(super) struct Check<'a> {
    pub name: &'static str,
    pub clearance: Clearance<'a>,
}

/// `periods` is zero along the axes that have walls.
pub(super) fn checks(enclosure: &Enclosure, periods: Point) -> Vec<Check<'_>> {
    let mut checks = Vec::new();
    let mut add = |name, clearance| checks.push(Check { name, clearance });
    if !enclosure.profile.is_empty() {
        add("vessel's wall", to_vessel(&enclosure.profile));
    }
    if let Some(mesh) = &enclosure.mesh {
        add(
            "mesh",
            Box::new(|point, reach| mesh.barrier().clearance(point, reach)),
        );
    }
    let up = enclosure.coordinates().axes[2];
    for rod in &enclosure.rods {
        add("side of a rod", to_rod(rod, up, periods));
    }
    for obstacle in &enclosure.obstacles {
        let clearance = match obstacle {
            Obstacle::Spheres(spheres) => to_spheres(spheres, periods),
            Obstacle::Mesh(mesh) => {
                let to_one_image = |point, reach| mesh.barrier().clearance(point, reach);
                repeated(to_one_image, mesh.bounds(), periods)
            }
        };
        add("surface of an obstacle", clearance);
    }
    checks
}

fn length(across: f64, up: f64) -> f64 {
    (across * across + up * up).sqrt()
}

fn to_vessel(profile: &[[f64; 2]]) -> Clearance<'_> {
    let axis = profile.iter().map(|point| point[1]).fold(0.0, f64::max) / 2.0;
    let ends = [profile[0][0], profile[profile.len() - 1][0]].map(|height| [[height, 0.0]]);
    let outline = [&ends[0], profile, &ends[1]].concat();
    Box::new(move |[x, y, z], reach| {
        let out = length(x - axis, y - axis);
        let (mut nearest, mut is_inside) = (reach, false);
        for pair in outline.windows(2) {
            let ([low, start], [high, end]) = (pair[0], pair[1]);
            let (rise, start, widening) = (high - low, start / 2.0, (end - start) / 2.0);
            is_inside |= (low..high).contains(&z) && (out - start) * rise < (z - low) * widening;
            if low - reach <= z && z <= high + reach && pair[0] != pair[1] {
                let along = (z - low) * rise + (out - start) * widening;
                let share = (along / (rise * rise + widening * widening)).clamp(0.0, 1.0);
                let distance = length(out - start - share * widening, z - low - share * rise);
                nearest = nearest.min(distance);
            }
        }
        if is_inside { nearest } else { -nearest }
    })
}

fn to_rod(rod: &Rod, up: usize, periods: Point) -> Clearance<'_> {
    let level = [[1, 2], [0, 2], [0, 1]][up];
    Box::new(move |point, _| {
        let [x, y] = [(level[0], rod.x), (level[1], rod.y)].map(|(axis, at)| match periods[axis] {
            0.0 => point[axis] - at,
            period => libm::remainder(point[axis] - at, period),
        });
        let beside = length(x, y) - rod.diameter / 2.0;
        match rod.bottom.map(|bottom| bottom - point[up]) {
            Some(below) if below > 0.0 => length(beside.max(0.0), below),
            _ => beside,
        }
    })
}

fn to_spheres(spheres: &[Sphere], periods: Point) -> Clearance<'_> {
    let tree = OverlapTree::new(spheres);
    let bounds = tree.bounds();
    let to_one_image = move |[x, y, z]: Point, radius: f64| {
        // Each that is found is deeper than the last, so the last is the nearest.
        let mut depth = 0.0;
        while let Some(found) = tree.overlap_of(&Sphere { radius, x, y, z }, usize::MAX, depth) {
            depth = found.1;
        }
        radius - depth
    };
    repeated(to_one_image, bounds, periods)
}

/// The distance to the nearest image of a solid that lies within these bounds.
fn repeated<'a>(
    clearance: impl Fn(Point, f64) -> f64 + 'a,
    [low, high]: [Point; 2],
    periods: Point,
) -> Clearance<'a> {
    /// A solid that is longer than so many periods is taken to fill the cell.
    const MOST_PERIODS: f64 = 3.0;
    let is_too_long =
        |axis: usize| periods[axis] > 0.0 && high[axis] - low[axis] > MOST_PERIODS * periods[axis];
    if (0..3).any(is_too_long) {
        return Box::new(|_, reach| -reach);
    }
    Box::new(move |point, reach| {
        let places = |axis: usize| {
            let (at, period) = (point[axis], periods[axis]);
            let [first, last] = [low[axis] - reach, high[axis] + reach].map(|end| match period {
                0.0 => 0,
                _ => ((end - at) / period) as i64,
            });
            (first..=last).map(move |image| at + image as f64 * period)
        };
        let mut nearest = reach;
        for x in places(0) {
            for y in places(1) {
                for z in places(2) {
                    nearest = nearest.min(clearance([x, y, z], reach));
                }
            }
        }
        nearest
    })
}
