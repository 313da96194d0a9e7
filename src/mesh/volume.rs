//! The volume of a space below each level, from the lengths of upright lines within it.

use super::bounds::Bounds;
use super::raster::rasterise;
use super::region::Region;

const LAYERS: usize = 1024;
/// The lines stand on a square lattice that is turned by this slope, the golden ratio's inverse.
/// No wall along an axis then runs along a row, which would err by half a row's width.
const SLOPE: f64 = 0.618_033_988_749_894_9;

/// The volume below the floor, and below the top of each of its equal layers.
pub(super) fn volumes_by_level(
    region: &Region,
    bounds: Bounds,
    up: usize,
    lines: usize,
) -> Vec<f64> {
    let (axes, sides) = ([(up + 1) % 3, (up + 2) % 3, up], bounds.sides());
    let across = (lines as f64 / (1.0 + SLOPE * SLOPE)).sqrt();
    // Between shares of the bounds' sides and the lattice, on which no line is at a corner.
    let to_lattice = |[x, y, z]: [f64; 3]| {
        let (column, row) = (x + SLOPE * y, y - SLOPE * x);
        [across * column + SLOPE, across * row + 0.5, z]
    };
    let from_lattice = |column: i64, row: i64| {
        let (column, row) = (column as f64 - SLOPE, row as f64 - 0.5);
        [column - SLOPE * row, row + SLOPE * column].map(|at| at / (across * (1.0 + SLOPE * SLOPE)))
    };
    let is_within =
        |column, row| (from_lattice(column, row).iter()).all(|at| (0.0..1.0).contains(at));
    let shares = |point: [f64; 3]| axes.map(|axis| (point[axis] - bounds.low[axis]) / sides[axis]);

    let reach = 2 * across as i64 + 2;
    let mut crossings = Vec::new();
    for column in 0..reach {
        for row in (-reach..reach).filter(|&row| is_within(column, row)) {
            crossings.extend([0.0, 1.0].map(|level| (column, row, level)));
        }
    }
    let area = sides[axes[0]] * sides[axes[1]] / (crossings.len() / 2) as f64;
    region.tree.visit(
        |other| other.meets(&bounds),
        |_, triangle| {
            let seen = triangle.map(|corner| to_lattice(shares(corner)));
            rasterise(seen, [-reach, reach], |column, row, level| {
                if level > 0.0 && level < 1.0 && is_within(column, row) {
                    crossings.push((column, row, level));
                }
            });
        },
    );
    crossings.sort_unstable_by_key(|&(column, row, level)| (column, row, f64::to_bits(level)));

    // How many more lines run through each layer than through the one below, and their stubs in it.
    let (mut changes, mut stubs) = (vec![0.0; LAYERS + 2], vec![0.0; LAYERS + 1]);
    for pair in crossings.windows(2).filter(|pair| pair[0].2 < pair[1].2) {
        let ((column, row, bottom), top) = (pair[0], pair[1].2);
        let ([x, y], mut middle) = (from_lattice(column, row), bounds.low);
        for (axis, share) in axes.into_iter().zip([x, y, 0.5 * (bottom + top)]) {
            middle[axis] += share * sides[axis];
        }
        if region.contains(middle) {
            for (level, sign) in [(bottom * LAYERS as f64, 1.0), (top * LAYERS as f64, -1.0)] {
                stubs[level as usize] += sign * (1.0 - level.fract());
                changes[level as usize + 1] += sign;
            }
        }
    }
    let (mut through, mut volumes) = (0.0, vec![0.0]);
    for layer in 0..LAYERS {
        through += changes[layer];
        let length = f64::max(through + stubs[layer], 0.0) * sides[up] / LAYERS as f64;
        volumes.push(volumes[layer] + area * length);
    }
    volumes
}
