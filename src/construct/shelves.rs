//! Packings made at once, so that a run of any size always has an answer.

use super::strewn::strewn;
use crate::geometry::vector::distance_squared;
use crate::model::{Axis, Layout, Point, Problem, pendulum};

/// The least size that the shelves fit is found to this share.
const PRECISION: f64 = 1e-3;
/// Layers lie this many roundings apart where that is more than the slack.
const ROUNDINGS: f64 = 4.0;

/// Lays the spheres, largest first, in rows, the rows in layers, and the layers on each other.
/// Among listed walls they are strewn instead, and the size may be [`Layout::FAILED`].
pub(crate) fn shelves(problem: &Problem) -> Layout {
    if problem.boundary.is_shaped() {
        // A stage of a fill has no use for so loose a packing.
        let strewn = (!problem.boundary.swells()).then(|| strewn(problem));
        return strewn.flatten().unwrap_or_else(|| Layout {
            centres: vec![[0.0; 3]; problem.count()],
            size: Layout::FAILED,
        });
    }
    let order = problem.largest_first();
    if problem.boundary.has_base() {
        return shelves_in(problem, &order, f64::MAX).expect("there is no lid");
    }
    let (mut short, mut size) = (2.0 * problem.largest_radius, 2.0 * problem.largest_radius);
    let mut least = loop {
        match shelves_in(problem, &order, size) {
            Some(layout) => break layout,
            None => (short, size) = (size, 2.0 * size),
        }
    };
    while size > short * (1.0 + PRECISION) {
        let middle = short.midpoint(size);
        match shelves_in(problem, &order, middle) {
            Some(layout) => (least, size) = (layout, middle),
            None => short = middle,
        }
    }
    least
}

/// Each sphere has a cube to itself, so a periodic cell is filled as if it had walls.
fn shelves_in(problem: &Problem, order: &[usize], size: f64) -> Option<Layout> {
    let boundary = &problem.boundary;
    let mut centres = vec![[0.0; 3]; problem.count()];
    let mut corner = [f64::NEG_INFINITY; 3];
    // Along y the row's, and along z the layer's.
    let mut depths = [0.0_f64; 3];
    let mut top = 0.0_f64;
    for &index in order {
        let radius = problem.radii[index];
        let diameter = 2.0 * radius;
        let centre = |corner: Point| corner.map(|coordinate| coordinate + radius);
        while let Some(full) = (0..3).rev().find(|&axis| {
            let [start, end] = boundary.span(axis, centre(corner), radius, size);
            corner[axis] = corner[axis].max(start);
            corner[axis] + diameter > end + problem.slack()
        }) {
            let next = corner.get_mut(full + 1)?;
            *next += std::mem::take(&mut depths[full + 1]);
            *next += (ROUNDINGS * f64::EPSILON * *next - problem.slack()).max(0.0);
            corner[..=full].fill(f64::NEG_INFINITY);
            depths[full] = 0.0;
        }
        centres[index] = centre(corner);
        corner[0] += diameter;
        depths = depths.map(|depth| depth.max(diameter));
        top = top.max(corner[2] + diameter);
    }
    let size = if boundary.has_base() { top } else { size };
    Some(problem.close(Layout { centres, size }))
}

/// In a tube where no two spheres can lie side by side: each as far across from the last as it
/// can be, in the order that stacks lowest.
pub(crate) fn zigzag(problem: &Problem) -> Option<Layout> {
    /// A sphere may rest on any of so many before it.
    const SUPPORTS: usize = 4;
    let boundary = &problem.boundary;
    let (corner, base) = (boundary.corner(0.0), boundary.base);
    let across = |turn: usize, radius: f64| {
        let share = match (turn % 2, boundary.axes[0]) {
            (0, _) => 0.0,
            (_, Axis::Periodic) => 0.5,
            _ => 1.0,
        };
        let mut centre = [0, 1, 2].map(|axis| corner[axis] + share * base[axis]);
        boundary.confine(&mut centre, radius);
        centre
    };
    let least = problem.radii.iter().copied().fold(f64::INFINITY, f64::min);
    let widest = distance_squared(across(0, least), across(1, least)).sqrt();
    if !boundary.has_lid() || boundary.is_shaped() || widest >= 2.0 * least {
        return None;
    }
    let ranks = problem.largest_first();
    let order: Vec<usize> = pendulum(ranks.len()).map(|rank| ranks[rank]).collect();
    let mut centres = vec![[0.0; 3]; problem.count()];
    for (turn, &index) in order.iter().enumerate() {
        let radius = problem.radii[index];
        let [x, y, mut z] = across(turn, radius);
        for &lower in &order[turn.saturating_sub(SUPPORTS)..turn] {
            let (below, touching) = (centres[lower], radius + problem.radii[lower]);
            let rise_squared = touching * touching - distance_squared(below, [x, y, below[2]]);
            z = z.max(below[2] + rise_squared.max(0.0).sqrt());
        }
        centres[index] = [x, y, z];
    }
    Some(problem.layout(centres))
}
