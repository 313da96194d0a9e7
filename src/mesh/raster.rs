//! Where the lines of a square lattice pierce a triangle.

use super::triangle::Triangle;

/// A line this near to a triangle, in steps of the lattice, pierces it, so that rounding opens no
/// crack between neighbours.
pub(super) const GRAZE: f64 = 1e-9;

/// The lines run along the third coordinate, through the whole numbers of the first two that
/// are within `limits`. `pierce` is given those two numbers and the third coordinate.
pub(super) fn rasterise(
    triangle: Triangle,
    limits: [i64; 2],
    mut pierce: impl FnMut(i64, i64, f64),
) {
    let whole = |low: f64, high: f64| {
        ((low - GRAZE).ceil() as i64).max(limits[0])
            ..=((high + GRAZE).floor() as i64).min(limits[1])
    };
    let rows = triangle.map(|corner| corner[1]);
    let low = rows[0].min(rows[1]).min(rows[2]);
    let high = rows[0].max(rows[1]).max(rows[2]);
    for row in whole(low, high) {
        let at = (row as f64).clamp(low, high);
        // The ends of the row within the triangle, each as its column and its depth.
        let (mut left, mut right) = ([f64::INFINITY, 0.0], [f64::NEG_INFINITY, 0.0]);
        for (start, end) in [(0, 1), (1, 2), (2, 0)] {
            let (start, end) = (triangle[start], triangle[end]);
            let share = (at - start[1]) / (end[1] - start[1]);
            if (0.0..=1.0).contains(&share) {
                let point = [0, 2].map(|axis| start[axis] + share * (end[axis] - start[axis]));
                left = if point[0] < left[0] { point } else { left };
                right = if point[0] > right[0] { point } else { right };
            }
        }
        for column in whole(left[0], right[0]) {
            let share = (column as f64 - left[0]) / (right[0] - left[0]).max(f64::MIN_POSITIVE);
            let depth = left[1] + share.clamp(0.0, 1.0) * (right[1] - left[1]);
            pierce(column, row, depth);
        }
    }
}
