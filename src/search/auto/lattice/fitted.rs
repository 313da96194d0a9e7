//! Lattices whose planes are spaced to fit between flat walls, or to repeat with a periodic cell.

use super::pattern::{PATTERNS, Pattern, nodes, turned, turned_and_stretched};
use crate::model::{Axis, Boundary, Carton, Layout, Point};

/// The planes tried along an axis, beside the number that fit unstretched.
const EXTRA_PLANES: std::ops::RangeInclusive<i32> = -4..=3;
/// A single plane has no neighbours, as if they were this far away.
const FAR: f64 = 2.0;

/// A pattern fitted to a container, in units of the radius.
pub(super) struct Fit {
    pattern: Pattern,
    /// The first plane's number, along each axis.
    offset: [i32; 3],
    planes: [i32; 3],
    spacing: [f64; 3],
    /// The free size, less the radius that each wall takes.
    pub rise: f64,
}

/// How many spacings lie between so many planes.
fn steps(axis: Axis, planes: i32) -> f64 {
    f64::from(planes - i32::from(axis != Axis::Periodic))
}

/// What a wall takes from the centres' room.
fn margin(axis: Axis) -> f64 {
    f64::from(axis != Axis::Periodic)
}

/// The numbers of planes worth trying along an axis whose centres have this `room`.
fn choices(
    pattern: &Pattern,
    axis: usize,
    kind: Axis,
    room: f64,
) -> impl Iterator<Item = i32> + use<> {
    let unit = if kind == Axis::Periodic {
        pattern.period()[axis]
    } else {
        1
    };
    let unstretched = (room / pattern.spacing()[axis]) as i32 / unit + 1;
    (EXTRA_PLANES.map(move |extra| (unstretched + extra) * unit)).filter(|&planes| planes > 0)
}

/// Every way to spread a pattern over the base, and stack it until `count` spheres have places.
pub(super) fn on_base(boundary: &Boundary, count: usize) -> Vec<Fit> {
    let kinds = boundary.axes;
    let room = [0, 1].map(|axis| (boundary.base[axis] - 2.0 * margin(kinds[axis])).max(0.0));
    let stack = |pattern: Pattern, planes: [i32; 2]| {
        let [along, across] = [0, 1].map(|axis| match steps(kinds[axis], planes[axis]) {
            0.0 => FAR,
            steps => room[axis] / steps,
        });
        let spacing = [along, across, layer_spacing(&pattern, [along, across])?];
        Fit::stacked(pattern, planes, spacing, kinds[2], count)
    };
    let fits = turned().flat_map(|pattern| {
        let along = move |axis: usize| choices(&pattern, axis, kinds[axis], room[axis]);
        along(0).flat_map(move |columns| {
            along(1).filter_map(move |rows| stack(pattern, [columns, rows]))
        })
    });
    fits.collect()
}

/// The places of the fit that has the most under a lid at this `height`. About `most` may be.
pub(super) fn fullest(boundary: &Boundary, height: f64, most: f64) -> Vec<Point> {
    /// Exact fits are missed by a rounding.
    const ROUNDING: f64 = 1e-11;
    let fits = on_base(boundary, (most as usize).max(1))
        .into_iter()
        .map(|mut fit| {
            fit.planes[2] = ((height - 2.0 + ROUNDING) / fit.spacing[2]) as i32 + 1;
            (fit.pattern.count(fit.offset, fit.planes) as usize, fit)
        });
    let fullest = fits.max_by_key(|(count, _)| *count);
    fullest.map_or(Vec::new(), |(count, fit)| {
        fit.places(boundary, count).centres
    })
}

/// Every pattern with its spheres touching, on bases near a carton's nominal one; and those that are
/// spread over that base, which may be as large as the limits allow. Each has its volume as its rise.
pub(super) fn in_carton(boundary: &Boundary, carton: &Carton, count: usize) -> Vec<Fit> {
    /// The length and the width are tried from so many radii under the nominal ones to so many over.
    const REACH: [[f64; 2]; 2] = [[6.0, 2.0], [4.0, 4.0]];
    /// An exact fit is missed by a rounding.
    const ROUNDING: f64 = 1e-10;
    let touching = turned_and_stretched().flat_map(|pattern| {
        let spacing = pattern.spacing();
        let planes = move |axis: usize| {
            let ([under, over], side) = (REACH[axis], boundary.base[axis]);
            let within = |side: f64| ((side - 2.0 + ROUNDING).max(0.0) / spacing[axis]) as i32 + 1;
            within(side - under)..=within((side + over).min(carton.limits[axis]))
        };
        let bases = planes(0).flat_map(move |columns| planes(1).map(move |rows| [columns, rows]));
        bases.filter_map(move |base| Fit::stacked(pattern, base, spacing, Axis::Flat, count))
    });
    let measure = |fit: Fit| {
        let side = |axis: usize| steps(Axis::Flat, fit.planes[axis]) * fit.spacing[axis] + 2.0;
        let rise = carton.volume([0, 1, 2].map(side));
        (side(2) <= carton.limits[2] + ROUNDING).then_some(Fit { rise, ..fit })
    };
    (touching.chain(on_base(boundary, count)).filter_map(measure)).collect()
}

/// Every way to spread a pattern through a cube with places for `count` spheres.
pub(super) fn in_cube(kind: Axis, count: usize) -> Vec<Fit> {
    /// The volume of a close packing for each sphere of radius one.
    const CELL_VOLUME: f64 = 4.0 * std::f64::consts::SQRT_2;
    let room = libm::cbrt(CELL_VOLUME * count as f64);
    let spread = |pattern: Pattern, planes: [i32; 3]| {
        let offset = pattern
            .offsets()
            .find(|&offset| pattern.count(offset, planes) >= count as u64)?;
        let shares = planes.map(|planes| 1.0 / steps(kind, planes).max(1.0));
        let distances = pattern.separations().map(|planes| {
            let parts = [0, 1, 2].map(|axis| f64::from(planes[axis]) * shares[axis]);
            parts.iter().map(|part| part * part).sum::<f64>().sqrt()
        });
        let rise = 2.0 / distances.fold(f64::INFINITY, f64::min);
        Some(Fit {
            pattern,
            offset,
            planes,
            spacing: shares.map(|share| share * rise),
            rise,
        })
    };
    let fits = PATTERNS.into_iter().flat_map(|pattern| {
        let along = [0, 1, 2].map(|axis| choices(&pattern, axis, kind, room).collect::<Vec<_>>());
        let picks = nodes([0, 1, 2].map(|axis| along[axis].len() as i32));
        picks.filter_map(move |pick| {
            spread(
                pattern,
                [0, 1, 2].map(|axis| along[axis][pick[axis] as usize]),
            )
        })
    });
    fits.collect()
}

/// The least spacing of layers without overlap; none if spheres of one layer overlap.
fn layer_spacing(pattern: &Pattern, spacing: [f64; 2]) -> Option<f64> {
    /// Exact fits are missed by a rounding.
    const TOUCHING: f64 = 4.0 - 1e-10;
    pattern.separations().try_fold(0.0_f64, |least, [x, y, z]| {
        let [x, y] = [f64::from(x) * spacing[0], f64::from(y) * spacing[1]];
        let missing = TOUCHING - x * x - y * y;
        match (missing > 0.0, z) {
            (false, _) => Some(least),
            (true, 0) => None,
            (true, z) => Some(least.max(missing.sqrt() / f64::from(z))),
        }
    })
}

fn layers_needed(
    pattern: &Pattern,
    offset: [i32; 3],
    planes: [i32; 2],
    count: usize,
) -> Option<i32> {
    const LONGEST_PERIOD: usize = 6;
    let mut in_layer = [0_u64; LONGEST_PERIOD];
    for first in pattern.firsts(offset) {
        let repeats = |axis: usize| pattern.repeats(axis, first[axis], planes[axis]);
        in_layer[first[2] as usize] += repeats(0) * repeats(1);
    }
    let in_period: u64 = in_layer.iter().sum();
    let periods = (count as u64 - 1).checked_div(in_period)?;
    let mut placed = periods * in_period;
    let last = in_layer.iter().position(|&more| {
        placed += more;
        placed >= count as u64
    })?;
    Some(periods as i32 * pattern.period()[2] + last as i32 + 1)
}

impl Fit {
    /// So many columns and rows, in as few layers as give `count` spheres places.
    fn stacked(
        pattern: Pattern,
        planes: [i32; 2],
        spacing: [f64; 3],
        ends: Axis,
        count: usize,
    ) -> Option<Self> {
        let layers = (pattern.offsets())
            .filter_map(|offset| Some((layers_needed(&pattern, offset, planes, count)?, offset)));
        let (mut layers, offset) = layers.min()?;
        if ends == Axis::Periodic {
            layers += (-layers).rem_euclid(pattern.period()[2]);
        }
        Some(Self {
            pattern,
            offset,
            planes: [planes[0], planes[1], layers],
            spacing,
            rise: steps(ends, layers) * spacing[2],
        })
    }

    /// The places from the bottom up; no more than twice `count`, since a base can be huge.
    pub fn places(&self, boundary: &Boundary, count: usize) -> Layout {
        let margins = boundary.axes.map(margin);
        let centre = |node: [i32; 3]| {
            [0, 1, 2].map(|axis| f64::from(node[axis]) * self.spacing[axis] + margins[axis])
        };
        let places = self.pattern.places(self.offset, self.planes);
        Layout {
            centres: places.take(2 * count).map(centre).collect(),
            size: self.rise + 2.0 * margins[2],
        }
    }
}
