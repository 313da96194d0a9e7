//! Makes any layout valid by moving its spheres apart: cheap for shallow overlaps, safe for deep ones.

use crate::construct::shelves;
use crate::geometry::PairFinder;
use crate::geometry::vector::distance_squared;
use crate::model::{Axis, Cell, Image, Instance, Layout, Packing, Point, Problem};
use crate::model::{Verified, Violation, verify};
use crate::work::Meter;

/// Pairs are looked at while their gap is under this share of their radii.
const REACH: f64 = 0.2;
/// After this many passes the overlaps count as too deep to be worth mending.
const MOST_PASSES: usize = 12;
/// So do those that would need the whole to grow by more than this factor.
const MOST_DILATION: f64 = 2.0;

/// Parts spheres that overlap slightly, as a copy in single precision does, so that a search can
/// go on from them. The free size grows as far as that takes; radii never change.
pub fn mend(instance: &Instance, packing: &Packing) -> Result<Verified, Violation> {
    let fault = match verify(instance, packing.clone()) {
        Ok(verified) => return Ok(verified),
        Err(fault) => fault,
    };
    if let Violation::Base
    | Violation::Count { .. }
    | Violation::Radius { .. }
    | Violation::NotFinite { .. } = fault
    {
        return Err(fault);
    }
    let problem = Problem::new(instance);
    let layout = repair(&problem, problem.layout_of(packing), &Meter::default());
    verify(instance, problem.packing(instance, &layout)).map_err(|_| fault)
}

/// Moves spheres inside the fixed walls, and then apart along the free axes. Among listed walls
/// that may not be possible, and then the size is [`Layout::FAILED`].
pub(crate) fn repair(problem: &Problem, mut layout: Layout, meter: &Meter) -> Layout {
    let boundary = &problem.boundary;
    layout.size = layout.size.max(2.0 * problem.largest_radius);
    if boundary.is_shaped() {
        if !mend_among_walls(problem, &mut layout, meter) {
            layout.size = Layout::FAILED;
        }
        return problem.close(layout);
    }
    let cell = boundary.cell(layout.size);
    for (centre, &radius) in layout.centres.iter_mut().zip(&problem.radii) {
        *centre = cell.wrap(*centre);
        boundary.confine(centre, radius);
    }
    if !boundary.has_base() {
        return dilate(problem, layout, meter).unwrap_or_else(|| shelves(problem));
    }
    if lift(problem, &mut layout.centres, meter) {
        if boundary.axes[2] == Axis::Periodic {
            open_seam(problem, &mut layout, meter);
        }
    } else {
        // One above another is valid wherever they stand.
        layout.size = 0.0;
        for (centre, radius) in layout.centres.iter_mut().zip(&problem.radii) {
            centre[2] = layout.size + radius;
            layout.size = centre[2] + radius;
        }
    }
    problem.close(layout)
}

/// Holds the spheres inside and moves them apart by turns, since each may undo the other.
fn mend_among_walls(problem: &Problem, layout: &mut Layout, meter: &Meter) -> bool {
    let boundary = &problem.boundary;
    for _ in 0..MOST_PASSES {
        let (size, mut are_inside) = (boundary.without_lid(layout.size), true);
        for (centre, &radius) in layout.centres.iter_mut().zip(&problem.radii) {
            let least = radius - problem.slack();
            if !boundary.admits(*centre, least, size) {
                *centre = boundary.hold(*centre, radius, size);
                are_inside &= boundary.admits(*centre, least, size);
            }
        }
        meter.charge(2 * boundary.ticks() * problem.count() as u64);
        let factor = dilation(problem, layout, meter);
        if !are_inside || factor == 1.0 || factor >= MOST_DILATION {
            return are_inside && factor == 1.0;
        } else if !boundary.has_lid() {
            problem.stretch(layout, factor - 1.0);
        } else if !lift(problem, &mut layout.centres, meter) {
            break;
        }
    }
    false
}

fn near_pairs(
    problem: &Problem,
    centres: &[Point],
    cell: Cell,
    meter: &Meter,
) -> Vec<(usize, usize, Image)> {
    let balls = (centres.iter().zip(&problem.radii))
        .map(|(&centre, radius)| (centre, radius * (1.0 + REACH)));
    let mut pairs = Vec::new();
    let ticks = PairFinder::default().find_in(cell, balls, |first, second, image| {
        pairs.push((first, second, image));
    });
    meter.charge(2 * ticks);
    pairs
}

/// How far `upper` must rise to clear `lower`, where they overlap: the z that it then has.
fn clear_above(problem: &Problem, lower: Point, upper: Point, touching: f64) -> Option<f64> {
    let overlap = touching - distance_squared(lower, upper).sqrt();
    let across_squared = distance_squared(lower, [upper[0], upper[1], lower[2]]);
    (overlap > 2.0 * problem.slack())
        .then(|| lower[2] + (touching * touching - across_squared).sqrt())
}

/// Lifts each sphere, lowest first, clear of those below it. False if that does not end.
fn lift(problem: &Problem, centres: &mut [Point], meter: &Meter) -> bool {
    let [length, width, _] = problem.boundary.cell(0.0).0;
    let cell = Cell([length, width, 0.0]);
    for _ in 0..MOST_PASSES {
        let mut pairs = near_pairs(problem, centres, cell, meter);
        for (first, second, image) in &mut pairs {
            // The image is to be the lower one's.
            if centres[*first][2] <= centres[*second][2] {
                *image = image.map(|periods| -periods);
            } else {
                std::mem::swap(first, second);
            }
        }
        pairs.sort_by(|one, other| centres[one.1][2].total_cmp(&centres[other.1][2]));
        let mut lifted = false;
        for (lower, upper, image) in pairs {
            let touching = problem.radii[lower] + problem.radii[upper];
            let below = cell.shifted(centres[lower], image);
            if let Some(z) = clear_above(problem, below, centres[upper], touching) {
                centres[upper][2] = z;
                lifted = true;
            }
        }
        if !lifted {
            return true;
        }
    }
    false
}

/// Raises a periodic cell until the images above are clear of it. Each pair asks for that once.
fn open_seam(problem: &Problem, layout: &mut Layout, meter: &Meter) {
    loop {
        let (cell, before) = (problem.boundary.cell(layout.size), layout.size);
        for (first, second, image) in near_pairs(problem, &layout.centres, cell, meter) {
            let (lower, upper, image) = match image[2] {
                0 => continue,
                1.. => (first, second, image),
                _ => (second, first, image.map(|periods| -periods)),
            };
            let above = cell.shifted(layout.centres[upper], image);
            let touching = problem.radii[lower] + problem.radii[upper];
            if let Some(z) = clear_above(problem, layout.centres[lower], above, touching) {
                layout.size = layout
                    .size
                    .max(before + (z - above[2]) / f64::from(image[2]));
            }
        }
        if layout.size == before {
            return;
        }
    }
}

/// Grows the whole by as much as the deepest overlap needs.
fn dilate(problem: &Problem, mut layout: Layout, meter: &Meter) -> Option<Layout> {
    let factor = dilation(problem, &layout, meter);
    problem.stretch(&mut layout, factor - 1.0);
    (factor < MOST_DILATION).then(|| problem.close(layout))
}

/// The factor by which the whole would have to grow for no spheres to overlap.
fn dilation(problem: &Problem, layout: &Layout, meter: &Meter) -> f64 {
    let cell = problem.boundary.cell(layout.size);
    let mut factor = 1.0_f64;
    for (first, second, image) in near_pairs(problem, &layout.centres, cell, meter) {
        let other = cell.shifted(layout.centres[second], image);
        let distance = distance_squared(layout.centres[first], other).sqrt();
        let touching = problem.radii[first] + problem.radii[second];
        if touching - distance > 2.0 * problem.slack() {
            factor = factor.max(touching / distance);
        }
    }
    factor
}
