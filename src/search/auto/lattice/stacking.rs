//! Close-packed layers in any order and at any tilt, cut to the walls. A fault or a twin across the
//! container lets its two sides fit different walls, which no perfect lattice does.

use rand::RngExt;

use crate::geometry::vector::{cross, dot, subtract};
use crate::model::{Boundary, Layout, Point};
use crate::tuning::stacking::*;
use crate::work::{Meter, Random};

/// The measured cost of a site near the container.
const TICKS_PER_SITE: u64 = 60;
/// Sites that are further than this through a wall are never taken.
const REACH: f64 = 1.0;
/// Directions along a layer's rows and across its layers, for the ways that suit flat walls: square
/// layers on the floor, the same turned by 45°, and the close-packed layers themselves.
const SQUARE: [Point; 2] = [[1.0, -1.0, 0.0], [1.0, 1.0, 1.0]];
const TURNED: [Point; 2] = [[1.0, 0.0, 0.0], [0.0, std::f64::consts::SQRT_2, 1.0]];
const FLAT: [Point; 2] = [[1.0, 0.0, 0.0], [0.0, 0.0, 1.0]];

/// The `count` sites of a random stacking of unit spheres that stick out least from a container of
/// this `size`. None unless it has walls all round, and is compact.
pub(crate) fn stacking(
    boundary: &Boundary,
    size: f64,
    count: usize,
    random: &mut Random,
    meter: &Meter,
) -> Option<Layout> {
    let (corner, sides) = (boundary.corner(size), boundary.sides(size));
    let [shortest, longest] =
        [f64::min, f64::max].map(|pick| pick(pick(sides[0], sides[1]), sides[2]));
    if boundary.wraps() || longest > MOST_SLENDER * shortest {
        return None;
    }
    let middle = [0, 1, 2].map(|axis| corner[axis] + 0.5 * sides[axis]);
    let mut sites = layers(sides.map(|side| 0.5 * side + REACH), random);
    let squeeze = [(); 3].map(|()| 1.0 - SQUEEZE * random.random::<f64>());
    let mut shift = middle;
    let mut ranked: Vec<(f64, Point, Point)> = Vec::new();
    for site in &mut sites {
        *site = [0, 1, 2].map(|axis| site[axis] * squeeze[axis]);
    }
    for _ in 0..CENTRINGS {
        ranked.clear();
        ranked.extend(sites.iter().map(|site| {
            let centre = [0, 1, 2].map(|axis| site[axis] + shift[axis]);
            let push = subtract(boundary.hold(centre, 1.0, size), centre);
            (dot(push, push), centre, push)
        }));
        meter.charge(TICKS_PER_SITE * sites.len() as u64 / CENTRINGS as u64);
        meter.charge(2 * boundary.ticks() * sites.len() as u64);
        if ranked.len() < count {
            return None;
        }
        ranked.sort_by(|one, other| one.0.total_cmp(&other.0));
        ranked.truncate(count);
        for (axis, shift) in shift.iter_mut().enumerate() {
            let pushes = ranked.iter().map(|site| site.2[axis]);
            let pushed = pushes.clone().filter(|&push| push != 0.0).count();
            *shift += pushes.sum::<f64>() / pushed.max(1) as f64;
        }
    }
    Some(Layout {
        centres: ranked.into_iter().map(|site| site.1).collect(),
        size,
    })
}

/// The sites of a random stacking within these distances of the origin, along each axis.
pub(super) fn layers(within: Point, random: &mut Random) -> Vec<Point> {
    let (row_step, layer_step) = (3.0_f64.sqrt(), (8.0_f64 / 3.0).sqrt());
    let [along, across, up] = orientation(random);
    let extent =
        |direction: Point, step: f64| (dot(direction.map(f64::abs), within) / step) as i32 + 2;
    let (columns, rows) = (extent(along, 2.0), extent(across, row_step));
    let layers = extent(up, layer_step);
    let offset: Point = [(); 3].map(|()| random.random());
    // The order of the layers reverses at a twin, and at each side of a fault.
    let mut flips = Vec::new();
    for _ in 0..random.random_range(0..=MOST_FAULTS) {
        let layer = random.random_range(-layers..=layers) * 2 / 3;
        flips.push(layer);
        flips.extend(random.random_bool(FAULTS).then_some(layer + 1));
    }
    let (mut sites, mut position) = (Vec::new(), 0_i32);
    let is_flipped = |layer: i32| flips.iter().filter(|&&flip| flip <= layer).count() % 2 == 1;
    for layer in -layers..=layers {
        position += if is_flipped(layer) { 1 } else { -1 };
        for row in -rows..=rows {
            // Each layer lies a third of a row and half a column on from the last.
            let thirds = position.rem_euclid(3);
            let y = (f64::from(row) + f64::from(thirds) / 3.0 + offset[1]) * row_step;
            let z = (f64::from(layer) + offset[2]) * layer_step;
            sites.extend((-columns..=columns).filter_map(|column| {
                let x = f64::from(2 * column + (row + thirds).rem_euclid(2)) + 2.0 * offset[0];
                let site = [0, 1, 2].map(|axis| x * along[axis] + y * across[axis] + z * up[axis]);
                (0..3)
                    .all(|axis| site[axis].abs() < within[axis])
                    .then_some(site)
            }));
        }
    }
    sites
}

/// Unit directions along the rows, across them, and across the layers.
fn orientation(random: &mut Random) -> [Point; 3] {
    let mut draw = || [(); 3].map(|()| random.random_range(-1.0..1.0));
    let (one, other) = (draw(), draw());
    let [along, up] = match random.random::<f64>() {
        share if share < SQUARE_SHARE => SQUARE,
        share if share < TURNED_SHARE => TURNED,
        share if share < FLAT_SHARE => FLAT,
        _ => [cross(one, other), one],
    };
    let across = cross(up, along);
    let mut axes = [0, 1, 2];
    for last in 1..axes.len() {
        axes.swap(last, random.random_range(0..=last as u32) as usize);
    }
    [along, across, up].map(|direction| {
        let length = dot(direction, direction).sqrt();
        axes.map(|axis| direction[axis] / length)
    })
}
