//! Metropolis exchanges of radii between sites. Each looks only at the two sites' own neighbours.

use std::ops::Range;

use rand::{Rng, RngExt};
use wide::f32x4;

use super::Bed;
use super::bed::radius_of;
use super::field::Field;
use super::neighbours::NeighbourList;
use crate::local::lbfgs::Lanes;
use crate::tuning::dynamics::*;
use crate::work::Random;

/// The measured cost of a try.
const TICKS_PER_TRY: u64 = 40;
/// The exponential distribution is drawn from a table of this many values.
const DRAWS: usize = 1024;

/// What a sphere may be exchanged with: a run of smaller ranks.
#[derive(Clone, Copy)]
struct Partners {
    first: u32,
    count: u32,
}

pub(super) struct Exchanger {
    /// For each rank that has any.
    partners: Vec<Partners>,
    /// By rank.
    radii: Vec<f32>,
    /// Each site's overlaps, side by side so that a try gathers nothing; a gap is negative. A row
    /// begins with a block for the walls, and is padded with overlaps that never touch.
    rows: Vec<[f32; 4]>,
    /// In blocks.
    row_starts: Vec<u32>,
    /// For each slot of the rows, the slot that holds the same pair in the other site's row.
    mirrors: Vec<[u32; 4]>,
    /// The two slots of each listed pair.
    slots: Vec<[u32; 2]>,
    cursors: Vec<u32>,
    /// The list of pairs that the rows index.
    edition: u64,
    measured: Vec<f32>,
    exponentials: [f32; DRAWS],
}

impl Exchanger {
    pub fn new() -> Self {
        Self {
            partners: Vec::new(),
            radii: Vec::new(),
            rows: Vec::new(),
            row_starts: Vec::new(),
            mirrors: Vec::new(),
            slots: Vec::new(),
            cursors: Vec::new(),
            edition: 0,
            measured: Vec::new(),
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
        self.radii.clear();
        self.radii.extend((0..count).map(|rank| bed.radius(rank)));
        self.partners.clear();
        let (mut first, mut last, mut hopeful) = (0, 0, false);
        for &radius in &self.radii {
            while first < count && self.radii[first] >= radius {
                first += 1;
            }
            if first == count {
                break;
            }
            hopeful |= radius - self.radii[first] < HOPELESS_WINDOWS * window;
            let least = (radius - window).min(self.radii[first]);
            while last < count && self.radii[last] >= least {
                last += 1;
            }
            self.partners.push(Partners {
                first: first as u32,
                count: (last - first) as u32,
            });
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
        self.fill_rows(bed, field);
        let ranks = self.partners.len();
        let tries = (ranks as f64 * TRIES) as usize;
        let mut larger = random.random_range(0..ranks as u32) as usize;
        for _ in 0..tries {
            larger = if larger + 1 < ranks { larger + 1 } else { 0 };
            let bits = random.next_u64();
            let Partners { first, count } = self.partners[larger];
            let smaller = first as usize + (((bits >> 32) * u64::from(count)) >> 32) as usize;
            let (shrinking, growing) = (bed.site_index(larger), bed.site_index(smaller));
            let growth = self.radii[larger] - self.radii[smaller];
            let change = self.regrowth(growing, growth) + self.regrowth(shrinking, -growth);
            if (change.total() as f32)
                < 2.0 * temperature * self.exponentials[bits as usize % DRAWS]
            {
                bed.exchange(larger, smaller);
                self.regrow(growing, growth);
                self.regrow(shrinking, -growth);
            }
        }
        field.ticks += TICKS_PER_TRY * tries as u64 + self.slots.len() as u64;
    }

    fn index_rows(&mut self, count: usize, field: &mut Field) {
        let NeighbourList { pairs, images, .. } = &field.neighbours;
        self.edition = field.neighbours.edition;
        self.cursors.clear();
        self.cursors.resize(count + 1, 0);
        for &[first, second] in pairs {
            self.cursors[first as usize] += 1;
            self.cursors[images.source(second)] += 1;
        }
        self.row_starts.clear();
        let mut start = 1;
        for cursor in &mut self.cursors {
            self.row_starts.push(start);
            start += 1 + std::mem::replace(cursor, 4 * (start + 1)).div_ceil(4);
        }
        self.rows.clear();
        self.rows.resize(start as usize, [f32::NEG_INFINITY; 4]);
        // What has no other end is mirrored in the first block, which is in no row.
        self.mirrors.clear();
        self.mirrors.resize(start as usize, [0, 1, 2, 3]);
        let mirrors = self.mirrors.as_flattened_mut();
        self.slots.clear();
        self.slots.extend(pairs.iter().map(|&[first, second]| {
            let [one, other] = [first as usize, images.source(second)].map(|index| {
                self.cursors[index] += 1;
                self.cursors[index] - 1
            });
            (mirrors[one as usize], mirrors[other as usize]) = (other, one);
            [one, other]
        }));
        field.ticks += 4 * pairs.len() as u64;
    }

    fn fill_rows(&mut self, bed: &Bed, field: &mut Field) {
        let spheres = &bed.sites[..bed.count()];
        self.measured.resize(self.slots.len(), 0.0);
        field.measure_pairs(&bed.sites, &mut self.measured);
        let rows = self.rows.as_flattened_mut();
        for (&[one, other], &overlap) in self.slots.iter().zip(&self.measured) {
            (rows[one as usize], rows[other as usize]) = (overlap, overlap);
        }
        let (sides, is_flat) = (field.sides(&bed.sites), field.flat.simd_gt(f32x4::ZERO));
        for (&sphere, &start) in spheres.iter().zip(&self.row_starts) {
            let depth = f32x4::splat(radius_of(sphere)) - sphere.fast_min(sides - sphere);
            let none = f32x4::splat(f32::NEG_INFINITY);
            self.rows[start as usize] = ((depth & is_flat) | (none & !is_flat)).to_array();
        }
        if let Some(wall) = field.boundary.curved {
            self.measured.resize(spheres.len(), 0.0);
            wall.measure(spheres, sides.to_array()[0], &mut self.measured);
            for (&overlap, &start) in self.measured.iter().zip(&self.row_starts) {
                self.rows[start as usize][3] = overlap;
            }
        }
        for (index, overlap) in field.planes.overlaps(&bed.sites) {
            let deepest = &mut self.rows[self.row_starts[index] as usize][3];
            *deepest = deepest.max(overlap);
        }
    }

    fn row(&self, index: usize) -> Range<usize> {
        self.row_starts[index] as usize..self.row_starts[index + 1] as usize
    }

    /// Twice the energy that a site would gain with another radius, to be summed over the lanes.
    #[inline(always)]
    fn regrowth(&self, index: usize, growth: f32) -> f32x4 {
        let mut change = f32x4::ZERO;
        for &block in &self.rows[self.row(index)] {
            let old = f32x4::from(block);
            let new = (old + f32x4::splat(growth)).fast_max(f32x4::ZERO);
            let old = old.fast_max(f32x4::ZERO);
            change += new * new - old * old;
        }
        change
    }

    #[inline(always)]
    fn regrow(&mut self, index: usize, growth: f32) {
        let row = self.row(index);
        for block in &mut self.rows[row.clone()] {
            *block = (f32x4::from(*block) + f32x4::splat(growth)).to_array();
        }
        let slots = self.rows.as_flattened_mut();
        for block in &self.mirrors[row.start + 1..row.end] {
            for &mirror in block {
                slots[mirror as usize] += growth;
            }
        }
    }
}
