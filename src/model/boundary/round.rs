//! The wall of a cylinder and of a ball.

use std::f64::consts::PI;

use wide::f32x4;

use super::curved::CurvedWall;
use crate::model::{Point, Touch};

/// Keeps the division finite in the very middle.
const TINY: f32 = 1e-12;

/// A wall at one distance from the middle of the first `AXES` axes.
#[derive(Debug)]
pub(super) struct Round<const AXES: usize>;

impl<const AXES: usize> Round<AXES> {
    /// A point's distance from the middle, and the direction to it.
    fn polar(point: Point) -> (f64, Point) {
        let distance = point[..AXES].iter().map(|at| at * at).sum::<f64>().sqrt();
        let outward = |axis: usize| match (axis < AXES, distance > 0.0) {
            (true, true) => point[axis] / distance,
            _ => f64::from(axis == 0),
        };
        (distance, [0, 1, 2].map(outward))
    }
}

impl<const AXES: usize> CurvedWall for Round<AXES> {
    fn bounds(&self, axis: usize) -> bool {
        axis < AXES
    }

    fn fullness(&self) -> f64 {
        PI / (2 * AXES) as f64
    }

    fn touch(&self, point: Point, width: f64) -> Touch {
        let (distance, outward) = Self::polar(point);
        Touch {
            per_size: 0.5,
            ..Touch::new(0.5 * width - distance, outward.map(|part| -part), 0)
        }
    }

    #[inline(always)]
    fn overlaps(&self, [x, y, z, radius]: [f32x4; 4], width: f32x4) -> (f32x4, [f32x4; 3]) {
        let z = if AXES == 3 { z } else { f32x4::ZERO };
        let distance = ((x * x + y * y) + (z * z + f32x4::splat(TINY))).sqrt();
        let nearness = f32x4::ONE / distance;
        (
            distance + radius - width * f32x4::HALF,
            [x * nearness, y * nearness, z * nearness],
        )
    }

    fn bends(&self, point: Point) -> [Point; 3] {
        let (distance, outward) = Self::polar(point);
        let scale = 1.0 / distance.max(TINY.into()).sqrt();
        [0, 1, 2].map(|row| {
            let unit = |axis| f64::from(axis == row && axis < AXES);
            [0, 1, 2].map(|axis| scale * (unit(axis) - outward[row] * outward[axis]))
        })
    }

    fn turns(&self) -> &'static [usize] {
        if AXES == 3 { &[0, 1, 2] } else { &[2] }
    }

    fn least_width(&self, centre: Point, radius: f64) -> f64 {
        2.0 * (Self::polar(centre).0 + radius)
    }

    fn span(&self, axis: usize, centre: Point, radius: f64, width: f64) -> [f64; 2] {
        let room = 0.5 * width - radius;
        let used: f64 = centre[axis + 1..AXES].iter().map(|at| at * at).sum();
        let end = (room * room - used).max(0.0).sqrt() + radius;
        [-end, end]
    }
}
