//! Meshes for tests, with volumes that are known.

use std::f64::consts::TAU;

use super::triangle::Triangle;

/// A profile of (radius, height) turned about z, with this many sides.
pub(crate) fn turned(profile: &[[f64; 2]], sides: u32) -> Vec<Triangle> {
    let point = |[radius, z]: [f64; 2], side: u32| {
        let (sine, cosine) = libm::sincos(TAU * f64::from(side % sides) / f64::from(sides));
        [radius * cosine, radius * sine, z]
    };
    let mut triangles = Vec::new();
    for pair in profile.windows(2) {
        for side in 0..sides {
            let (start, end) = (point(pair[0], side), point(pair[1], side + 1));
            triangles.push([start, point(pair[0], side + 1), end]);
            triangles.push([start, end, point(pair[1], side)]);
        }
    }
    triangles
}

/// The area of the regular polygon within a circle of radius one.
pub(crate) fn polygon_area(sides: u32) -> f64 {
    0.5 * f64::from(sides) * libm::sin(TAU / f64::from(sides))
}

/// A box. Its last two triangles are its top.
pub(crate) fn cuboid(low: [f64; 3], high: [f64; 3]) -> Vec<Triangle> {
    let mut triangles = Vec::new();
    for (axis, end) in (0..3).flat_map(|axis| [(axis, 0), (axis, 1)]) {
        let corner = |ends: [usize; 2]| {
            let ends = [end, ends[0], ends[1]];
            [0, 1, 2].map(|along| [low, high][ends[(along + 3 - axis) % 3]][along])
        };
        triangles.push([[0, 0], [1, 0], [1, 1]].map(corner));
        triangles.push([[0, 0], [1, 1], [0, 1]].map(corner));
    }
    triangles
}

/// A ring about z, of radius one along its middle.
pub(crate) fn torus(radius: f64, sides: u32) -> Vec<Triangle> {
    let point = |side: u32| {
        let (sine, cosine) = libm::sincos(TAU * f64::from(side % sides) / f64::from(sides));
        [1.0 + radius * cosine, radius * sine]
    };
    turned(&Vec::from_iter((0..=sides).map(point)), sides)
}
