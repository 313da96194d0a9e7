//! What the solver asks of a curved wall. The sweeps are compiled for each wall, so the shape is
//! chosen once for all spheres.

use std::fmt::Debug;

use wide::{f32x4, f64x4};

use crate::model::{Point, Touch};

/// A convex wall, centred on zero, whose `width` is the bounding box's along x.
pub(crate) trait CurvedWall: Debug + Sync {
    /// Whether it takes the place of the faces across an axis.
    fn bounds(&self, axis: usize) -> bool;

    /// The share of the bounding box that is inside it.
    fn fullness(&self) -> f64;

    /// Its `per_size` is by the width.
    fn touch(&self, point: Point, width: f64) -> Touch;

    /// The same for four spheres, given as a vector for each of x, y, z and the radius: how far
    /// each enters the wall, and the outward normal. A gap is a negative overlap.
    fn overlaps(&self, spheres: [f32x4; 4], width: f32x4) -> (f32x4, [f32x4; 3]);

    /// How the wall closes in on a point that moves along it: a move d loses ½ Σ (bend · d)².
    fn bends(&self, point: Point) -> [Point; 3];

    /// The axes about which a packing can turn as a whole.
    fn turns(&self) -> &'static [usize];

    /// The least width that holds a sphere.
    fn least_width(&self, centre: Point, radius: f64) -> f64;

    /// The stretch of `axis` that a sphere may cover, given its centre along the later axes.
    fn span(&self, axis: usize, centre: Point, radius: f64, width: f64) -> [f64; 2];

    /// The nearest centre at which a sphere is inside.
    fn confine(&self, centre: Point, radius: f64, width: f64) -> Point {
        let touch = self.touch(centre, width);
        let depth = (radius - touch.distance).max(0.0);
        [0, 1, 2].map(|axis| centre[axis] + depth * touch.normal[axis])
    }

    fn touch_all(&self, centres: &[f64x4], width: f64, touches: &mut Vec<Touch>) {
        touches.clear();
        touches.extend(centres.iter().map(|centre| {
            let [x, y, z, _] = centre.to_array();
            self.touch([x, y, z], width)
        }));
    }

    /// Writes how far each sphere enters the wall.
    fn measure(&self, spheres: &[f32x4], width: f32, overlaps: &mut [f32]) {
        for (block, written) in spheres.chunks(4).zip(overlaps.chunks_mut(4)) {
            let (overlap, _) = self.overlaps(columns(block), f32x4::splat(width));
            written.copy_from_slice(&overlap.to_array()[..written.len()]);
        }
    }

    /// Adds the wall's part of the gradient. Gives Σ overlap² and Σ overlap, to be summed over the lanes.
    fn push(&self, spheres: &[f32x4], width: f32, gradient: &mut [f32x4]) -> [f32x4; 2] {
        let (mut squares, mut sum) = (f32x4::ZERO, f32x4::ZERO);
        let mut push_block = |spheres: [f32x4; 4], gradient: &mut [f32x4]| {
            let (overlap, [x, y, z]) = self.overlaps(spheres, f32x4::splat(width));
            let overlap = overlap.fast_max(f32x4::ZERO);
            squares += overlap * overlap;
            sum += overlap;
            let slopes = f32x4::transpose([x * overlap, y * overlap, z * overlap, f32x4::ZERO]);
            for (gradient, slope) in gradient.iter_mut().zip(slopes) {
                *gradient += slope;
            }
        };
        let (blocks, rest) = spheres.as_chunks::<4>();
        let (slopes, rest_slopes) = gradient[..spheres.len()].as_chunks_mut::<4>();
        for (block, slopes) in blocks.iter().zip(slopes) {
            push_block(f32x4::transpose(*block), slopes);
        }
        push_block(columns(rest), rest_slopes);
        [squares, sum]
    }
}

/// Up to four spheres by coordinate. The rest are points in the middle, which touch nothing.
fn columns(block: &[f32x4]) -> [f32x4; 4] {
    let sphere = |lane| block.get(lane).copied().unwrap_or(f32x4::ZERO);
    f32x4::transpose(std::array::from_fn(sphere))
}
