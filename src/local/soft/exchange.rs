//! Metropolis exchanges of radii between sites. Each looks only at the two sites' own neighbours.

use std::ops::Range;

use rand::{Rng, RngExt};
use wide::f32x4;

use super::Bed;
use super::bed::radius_of;
use super::field::Field;
use super::kernel::wall_overlaps;
use super::neighbours::NeighbourList;
use crate::local::lbfgs::Lanes;
use crate::tuning::dynamics::*;
use crate::work::Random;

/// The measured cost of a try.
const TICKS_PER_TRY: u64 = 40;
/// The exponential distribution is drawn from a table of this many values.
const DRAWS: usize = 1024;

pub(super) struct Exchanger {
    /// For each rank that has any, the first of the smaller spheres to try, and their number.
    partners: Vec<[u32; 2]>,
    /// Each site's pairs, padded to whole blocks with one that never touches.
    rows: Vec<u32>,
    row_starts: Vec<u32>,
    cursors: Vec<u32>,
    /// The list of pairs that the rows index.
    edition: u64,
    /// Of each pair, then of that one, then of each site with a curved wall; a gap is negative.
    overlaps: Vec<f32>,
    exponentials: [f32; DRAWS],
}

impl Exchanger {
    pub fn new() -> Self {
        Self {
            partners: Vec::new(),
            rows: Vec::new(),
            row_starts: Vec::new(),
            cursors: Vec::new(),
            edition: 0,
            overlaps: Vec::new(),
            exponentials: std::array::from_fn(|slot| {
                -libm::logf((slot as f32 + 0.5) / DRAWS as f32)
            }),
        }
    }

    /// Pairs each sphere with those smaller by at most `window`, or else with the next size
    /// down if that is not hopeless.
    pub fn choose_partners(&mut self, bed: &Bed, window: f32) {
        const HOPELESS_WINDOWS: f32 = 5.0;
        let count = bed.mobile();
        self.partners.clear();
        let (mut first, mut last, mut hopeful) = (0, 0, false);
        for rank in 0..count {
            let radius = bed.radius(rank);
            while first < count && bed.radius(first) >= radius {
                first += 1;
            }
            if first == count {
                break;
            }
            hopeful |= radius - bed.radius(first) < HOPELESS_WINDOWS * window;
            let least = (radius - window).min(bed.radius(first));
            while last < count && bed.radius(last) >= least {
                last += 1;
            }
            self.partners.push([first as u32, (last - first) as u32]);
        }
        if !hopeful {
            self.partners.clear();
        }
    }

    pub fn sweep(
        &mut self,
        bed: &mut Bed,
        field: &mut Field,
        temperature: f32,
        random: &mut Random,
    ) {
        if self.partners.is_empty() {
            return;
        }
        if self.edition != field.neighbours.edition {
            self.index_rows(bed.count(), field);
        }
        field.measure_pairs(&bed.sites, &mut self.overlaps);
        let walls = (field.sides(&bed.sites), field.flat);
        if let Some(wall) = field.boundary.curved {
            let overlaps = &mut self.overlaps[field.neighbours.pairs.len() + 1..];
            wall.measure(&bed.sites[..bed.count()], walls.0.to_array()[0], overlaps);
        }
        let tries = (self.partners.len() as f64 * TRIES) as usize;
        let start = random.random_range(0..self.partners.len() as u32) as usize;
        for larger in (0..self.partners.len()).cycle().skip(start).take(tries) {
            let bits = random.next_u64();
            let [first, choices] = self.partners[larger];
            let smaller = first as usize + (((bits >> 32) * u64::from(choices)) >> 32) as usize;
            let (shrinking, growing) = (bed.site_index(larger), bed.site_index(smaller));
            let growth = radius_of(bed.sites[shrinking]) - radius_of(bed.sites[growing]);
            let change = self.regrowth(growing, bed.sites[growing], growth, walls)
                + self.regrowth(shrinking, bed.sites[shrinking], -growth, walls);
            if (change.total() as f32)
                < 2.0 * temperature * self.exponentials[bits as usize % DRAWS]
            {
                bed.exchange(larger, smaller);
                for (index, growth) in [(growing, growth), (shrinking, -growth)] {
                    for &pair in &self.rows[self.row(index)] {
                        self.overlaps[pair as usize] += growth;
                    }
                }
            }
        }
        field.ticks += TICKS_PER_TRY * tries as u64 + self.overlaps.len() as u64;
    }

    fn index_rows(&mut self, count: usize, field: &mut Field) {
        let NeighbourList { pairs, images, .. } = &field.neighbours;
        let walled = field.boundary.curved.map_or(0, |_| count);
        self.edition = field.neighbours.edition;
        self.overlaps.resize(pairs.len() + 1 + walled, 0.0);
        self.overlaps[pairs.len()] = f32::NEG_INFINITY;
        self.cursors.clear();
        self.cursors.resize(walled, 1);
        self.cursors.resize(count + 1, 0);
        for &[first, second] in pairs {
            self.cursors[first as usize] += 1;
            self.cursors[images.source(second)] += 1;
        }
        self.row_starts.clear();
        let mut start = 0;
        for cursor in &mut self.cursors {
            self.row_starts.push(start);
            start += std::mem::replace(cursor, start).next_multiple_of(4);
        }
        self.rows.clear();
        self.rows.resize(start as usize, pairs.len() as u32);
        let mut enter = |index: usize, overlap: usize| {
            let cursor = &mut self.cursors[index];
            self.rows[*cursor as usize] = overlap as u32;
            *cursor += 1;
        };
        for (pair, &[first, second]) in pairs.iter().enumerate() {
            enter(first as usize, pair);
            enter(images.source(second), pair);
        }
        (0..walled).for_each(|index| enter(index, pairs.len() + 1 + index));
        field.ticks += 4 * pairs.len() as u64;
    }

    fn row(&self, index: usize) -> Range<usize> {
        self.row_starts[index] as usize..self.row_starts[index + 1] as usize
    }

    /// Twice the energy that a site would gain with another radius, to be summed over the lanes.
    #[inline(always)]
    fn regrowth(
        &self,
        index: usize,
        sphere: f32x4,
        growth: f32,
        (far_corner, flat): (f32x4, f32x4),
    ) -> f32x4 {
        let wall_squares = |radius| {
            let [near, far] = wall_overlaps(sphere, radius, far_corner);
            near * near + far * far
        };
        let mut change =
            (wall_squares(radius_of(sphere) + growth) - wall_squares(radius_of(sphere))) * flat;
        let overlap = |pair: u32| self.overlaps[pair as usize];
        for block in self.rows[self.row(index)].as_chunks::<4>().0 {
            let old = f32x4::new([
                overlap(block[0]),
                overlap(block[1]),
                overlap(block[2]),
                overlap(block[3]),
            ]);
            let new = (old + f32x4::splat(growth)).fast_max(f32x4::ZERO);
            let old = old.fast_max(f32x4::ZERO);
            change += new * new - old * old;
        }
        change
    }
}
