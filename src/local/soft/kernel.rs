//! Overlaps and forces, four pairs at a time: where `auto` spends its time.
//!
//! A site is one vector, so a pair costs two loads. Four pairs are then turned into a vector for
//! each coordinate. Vectors have 128 bits on every target, so all targets round alike.

use std::hint::black_box;

use wide::f32x4;

use super::bed::{centre_of, radius_of};
use crate::local::lbfgs::Lanes;
use crate::model::Image;

/// Keeps the division finite where centres coincide.
pub(super) const TINY: f32 = 1e-12;
/// Clears the lane of the radius.
pub(super) const COORDINATES: [f32; 4] = [1.0, 1.0, 1.0, 0.0];
/// The blocks of four pairs worked on together; they fit the first cache.
pub(super) const BATCH: usize = 64;

/// For each block, the pairs' separations, and the force for each unit of them.
pub(super) type Batch = [([f32x4; 4], f32x4); BATCH];

/// How far a sphere enters the three near walls and the three far ones. The fourth lanes mean nothing.
fn wall_overlaps(centre: f32x4, radius: f32, far_corner: f32x4) -> [f32x4; 2] {
    let radius = f32x4::splat(radius);
    [radius - centre, centre + radius - far_corner].map(|overlap| overlap.fast_max(f32x4::ZERO))
}

/// Finds the nearest image in a periodic cell.
#[derive(Clone, Copy)]
pub(super) struct Wrap {
    /// Both are zero along an axis that has walls.
    periods: [f32; 4],
    inverses: [f32; 4],
}

impl Wrap {
    pub fn new(periods: f32x4) -> Self {
        let periods = periods.to_array();
        let inverses = periods.map(|period| if period > 0.0 { 1.0 / period } else { 0.0 });
        Self { periods, inverses }
    }

    /// Four separations, a vector for each axis, made as short as the cell allows.
    #[inline(always)]
    pub fn nearest<const WRAPS: bool>(self, apart: [f32x4; 3]) -> [f32x4; 3] {
        let shortest = |axis: usize| {
            let periods = whole(apart[axis] * f32x4::splat(self.inverses[axis]));
            apart[axis] - periods * f32x4::splat(self.periods[axis])
        };
        if WRAPS {
            [shortest(0), shortest(1), shortest(2)]
        } else {
            apart
        }
    }

    /// The image that is nearest to a separation.
    pub fn image(self, apart: f32x4) -> Image {
        centre_of(whole(apart * f32x4::from(self.inverses))).map(|periods| periods as i32)
    }
}

/// Rounds by adding a number so large that no fraction is left, which every target does alike.
#[inline(always)]
fn whole(values: f32x4) -> f32x4 {
    const NO_FRACTIONS: f32 = 12_582_912.0;
    (values + f32x4::splat(NO_FRACTIONS)) - f32x4::splat(NO_FRACTIONS)
}

/// Measures pairs. Its vectors are constants that the compiler must not see: V8 builds a constant
/// vector anew at each use, even in a loop, but keeps a variable in a register.
#[derive(Clone, Copy)]
struct Ruler {
    negate_radius: f32x4,
    tiny: f32x4,
    zero: f32x4,
}

impl Ruler {
    #[inline(always)]
    fn new() -> Self {
        black_box(Self {
            negate_radius: f32x4::from([0.0, 0.0, 0.0, -0.0]),
            tiny: f32x4::splat(TINY),
            zero: f32x4::ZERO,
        })
    }

    /// The differences of four pairs' centres, with the sums of their radii in the fourth lanes.
    #[inline(always)]
    fn separations(self, sites: &[f32x4], block: &[[u32; 2]; 4]) -> [f32x4; 4] {
        let apart = |lane: usize| {
            sites[block[lane][0] as usize] - (sites[block[lane][1] as usize] ^ self.negate_radius)
        };
        [apart(0), apart(1), apart(2), apart(3)]
    }

    /// Four pairs' squared distances, and the distances at which they touch.
    #[inline(always)]
    fn measure(self, separations: [f32x4; 4]) -> (f32x4, f32x4) {
        let [x, y, z, touching] = f32x4::transpose(separations);
        ((x * x + y * y) + (z * z + self.tiny), touching)
    }
}

/// Writes each pair's overlap; a gap is negative.
pub(super) fn measure_overlaps(sites: &[f32x4], pairs: &[[u32; 2]], overlaps: &mut [f32]) {
    let ruler = Ruler::new();
    for (block, overlap) in pairs
        .as_chunks::<4>()
        .0
        .iter()
        .zip(overlaps.as_chunks_mut::<4>().0)
    {
        let (squared, touching) = ruler.measure(ruler.separations(sites, block));
        *overlap = (touching - squared.sqrt()).to_array();
    }
}

/// Copies the pairs that overlap to the front of `touching`, padded to whole blocks, and counts them.
pub(super) fn select_touching(
    sites: &[f32x4],
    pairs: &[[u32; 2]],
    piston: u32,
    touching: &mut [[u32; 2]],
) -> usize {
    let ruler = Ruler::new();
    let mut count = 0;
    for block in pairs.as_chunks::<4>().0 {
        let (squared, reach) = ruler.measure(ruler.separations(sites, block));
        let mask = squared.simd_lt(reach * reach).to_bitmask() as usize & 15;
        let (lanes, found) = &PACKED_LANES[mask];
        for (slot, &lane) in touching[count..count + 4].iter_mut().zip(lanes) {
            *slot = block[lane as usize & 3];
        }
        count += *found as usize;
    }
    touching[count..count + 4].fill([piston; 2]);
    count.next_multiple_of(4)
}

/// For each mask of four bits, the lanes that are set, and how many. Counting them in the loop
/// instead slows a native search by a tenth, which the kernel's own benchmark does not show.
const PACKED_LANES: [([u8; 4], u8); 16] = {
    let mut table = [([0; 4], 0); 16];
    let mut entry = 0;
    while entry < 64 {
        let (mask, lane) = (entry / 4, entry % 4);
        if mask >> lane & 1 == 1 {
            table[mask].0[table[mask].1 as usize] = lane as u8;
            table[mask].1 += 1;
        }
        entry += 1;
    }
    table
};

/// Adds the pairs' part of the gradient, and gives Σ overlap².
///
/// Two loops, because in a single one the additions would wait for each root and division.
pub(super) fn push_pairs(
    sites: &[f32x4],
    pairs: &[[u32; 2]],
    batch: &mut Batch,
    gradient: &mut [f32x4],
) -> f64 {
    let ruler = Ruler::new();
    let mut squares = f32x4::ZERO;
    for blocks in pairs.as_chunks::<4>().0.chunks(BATCH) {
        for (block, (apart, scales)) in blocks.iter().zip(batch.iter_mut()) {
            *apart = ruler.separations(sites, block);
            let (squared, touching) = ruler.measure(*apart);
            let distance = squared.sqrt();
            let overlap = (touching - distance).fast_max(ruler.zero);
            squares += overlap * overlap;
            *scales = overlap / distance;
        }
        for (block, (apart, scales)) in blocks.iter().zip(batch.iter()) {
            for lane in 0..4 {
                let force = apart[lane] * f32x4::splat(scales.as_array()[lane]);
                gradient[block[lane][0] as usize] -= force;
                gradient[block[lane][1] as usize] += force;
            }
        }
    }
    squares.total()
}

/// Adds the part of the gradient from the walls across the `flat` axes, and clears its fourth
/// lanes. Gives Σ overlap², and the push on the far walls.
pub(super) fn push_walls(
    spheres: &[f32x4],
    (far_corner, flat): (f32x4, f32x4),
    gradient: &mut [f32x4],
) -> (f64, f32x4) {
    let (mut squares, mut on_far_walls) = (f32x4::ZERO, f32x4::ZERO);
    for (&sphere, gradient) in spheres.iter().zip(gradient) {
        let [near, far] = wall_overlaps(sphere, radius_of(sphere), far_corner);
        squares += near * near + far * far;
        on_far_walls += far;
        *gradient = *gradient * f32x4::from(COORDINATES) + (far - near) * flat;
    }
    ((squares * flat).total(), on_far_walls * flat)
}
