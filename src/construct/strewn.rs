//! A first packing for a container of any shape: loose, but made at once.

use super::Insertion;
use crate::model::{Layout, Problem, volume_of};
use crate::work::{Meter, random_stream};

/// At this density a sphere finds a free place within a few tries.
const DENSITY: f64 = 0.2;
/// Where one finds none, the container is made this much larger, at most so often.
const GROWTH: f64 = 1.5;
const MOST_GROWTHS: usize = 40;

/// Strews the spheres at random, largest first. None if they find no room under a closed top.
pub(super) fn strewn(problem: &Problem) -> Option<Layout> {
    let (boundary, meter) = (&problem.boundary, &Meter::default());
    let volume = problem.radii.iter().copied().map(volume_of).sum();
    let size = boundary
        .size_for(volume, DENSITY)
        .max(boundary.roomy_period());
    let mut layout = Layout {
        centres: vec![[0.0; 3]; problem.count()],
        size: (size.max(2.0 * problem.largest_radius)).min(boundary.ceiling()),
    };
    let (order, random) = (problem.largest_first(), &mut random_stream(0, 0));
    let mut count = 0;
    for _ in 0..MOST_GROWTHS {
        let placed = (order[..count].iter()).map(|&index| (index, layout.centres[index]));
        let mut insertion = meter.run(Insertion::new(problem, layout.size, placed, meter));
        while let Some(&index) = order.get(count)
            && let Some(centre) = meter.run(insertion.insert(index, random, meter))
        {
            layout.centres[index] = centre;
            count += 1;
        }
        if count == order.len() {
            return Some(problem.close(layout));
        } else if layout.size >= boundary.ceiling() {
            break;
        }
        layout.size = (GROWTH * layout.size).min(boundary.ceiling());
        if !boundary.has_lid() {
            count = 0;
        }
    }
    None
}
