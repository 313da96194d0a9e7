//! The fill that takes no search, so that the shortest run has a fair count.

use super::state::Fill;
use crate::model::Layout;

/// No more nodes are tried for each sphere that may fit, since a container may be a sliver of its box.
const MOST_NODES_PER_SPHERE: usize = 20;
/// The measured cost of trying one.
const TICKS_PER_NODE: u64 = 40;

/// Offers the first spheres on a simple cubic grid, whose cells take the largest.
pub(super) fn offer_grid(fill: &Fill) {
    let (problem, size) = (&fill.context.problem, fill.size);
    let (boundary, radius) = (&problem.boundary, problem.largest_radius);
    let (corner, sides) = (boundary.corner(size), boundary.sides(size));
    let planes = |axis: usize| {
        let count = ((sides[axis] + problem.slack()) / (2.0 * radius)) as u32;
        let margin = 0.5 * sides[axis] - radius * f64::from(count);
        (0..count).map(move |plane| corner[axis] + margin + radius * (2.0 * f64::from(plane) + 1.0))
    };
    let nodes =
        planes(2).flat_map(|z| planes(1).flat_map(move |y| planes(0).map(move |x| [x, y, z])));
    let is_inside = |&node: &_| {
        fill.context.meter.charge(TICKS_PER_NODE);
        boundary.admits(node, radius - problem.slack(), size)
    };
    let nodes = nodes.take(MOST_NODES_PER_SPHERE * fill.limit);
    let centres = nodes.filter(is_inside).take(fill.limit).collect();
    fill.offer(Layout { centres, size });
}
