//! The neighbour list: the pairs that may touch, renewed when spheres have moved or grown out of it.

use wide::f32x4;

use super::bed::{centre_of, radius_of};
use super::images::Images;
use super::kernel::Wrap;
use crate::geometry::PairFinder;
use crate::local::lbfgs::Lanes;
use crate::model::Cell;
use crate::tuning::dynamics::FURTHEST_STRAY;

/// Up to this many sites, four-at-a-time comparison renews the list faster than a grid.
const FEW_SITES: usize = 400;

/// How carelessly the list may be kept.
#[derive(Clone, Copy)]
pub(super) struct Strays {
    /// The share of the sites that may leave their skin.
    pub share: f64,
    /// How many skins those may move.
    pub furthest: f32,
}

impl Strays {
    pub const NONE: Self = Self::near(0.0);

    pub const fn near(share: f64) -> Self {
        Self {
            share,
            furthest: FURTHEST_STRAY as f32,
        }
    }
}

/// Pairs of sites, in blocks of four for the kernel.
#[derive(Default)]
pub(super) struct NeighbourList {
    /// Padded with pairs of the piston and itself, which carry no force. The second may be a ghost.
    pub pairs: Vec<[u32; 2]>,
    pub images: Images,
    /// Changes whenever the list does.
    pub edition: u64,
    /// How far a site may move and grow before pairs could be missed.
    skin: f32,
    listed_at: Vec<f32x4>,
    listed_periods: f32x4,
    columns: Vec<[f32x4; 4]>,
    found: Vec<[u32; 2]>,
    finder: PairFinder,
}

impl NeighbourList {
    pub fn new(skin: f64) -> Self {
        Self {
            skin: skin as f32,
            ..Self::default()
        }
    }

    /// Renews the list if more sites stray, or further, than allowed. Returns the ticks spent.
    /// `periods` is zero along the axes that have walls.
    pub fn refresh(&mut self, sites: &[f32x4], periods: f32x4, strays: Strays) -> u64 {
        let spheres = &sites[..sites.len() - 1];
        // Ghosts move with the cell, and use up the skin as their sources' own moves do.
        let change = periods - self.listed_periods;
        let skin = self.skin - 0.5 * (change * change).total().sqrt() as f32;
        if self.listed_at.len() == spheres.len() && self.holds(spheres, skin, strays) {
            return spheres.len() as u64;
        }
        self.listed_at.clear();
        self.listed_at.extend_from_slice(spheres);
        self.listed_periods = periods;
        self.edition += 1;
        self.found.clear();
        let cell = Cell(centre_of(periods));
        self.images
            .clear(if cell.wraps() { sites.len() } else { 0 });
        let ticks = match (spheres.len() <= FEW_SITES, cell.wraps()) {
            (true, false) => self.find_among_few::<false>(spheres, periods),
            (true, true) if self.meets_one_image(spheres, cell) => {
                self.find_among_few::<true>(spheres, periods)
            }
            _ => self.find_by_grid(spheres, cell),
        };
        self.interleave(spheres.len() as u32);
        ticks + 2 * self.pairs.len() as u64
    }

    /// Whether the cell is so wide that only the nearest image of a sphere can be listed.
    fn meets_one_image(&self, spheres: &[f32x4], cell: Cell) -> bool {
        let largest = spheres.iter().copied().map(radius_of).fold(0.0, f32::max);
        let least_period = 4.0 * f64::from(largest + self.skin);
        (cell.0.iter()).all(|&period| period == 0.0 || period > least_period)
    }

    fn holds(&self, spheres: &[f32x4], skin: f32, allowed: Strays) -> bool {
        let (skin, furthest) = (f32x4::splat(skin), f32x4::splat(skin * allowed.furthest));
        let mut are_far = f32x4::ZERO;
        let mut strays = |moves: [f32x4; 4]| {
            let [x, y, z, growth] = f32x4::transpose(moves);
            let is_beyond = |limit: f32x4| {
                let room = (limit - growth).fast_max(f32x4::ZERO);
                (x * x + y * y + z * z).simd_ge(room * room)
            };
            are_far |= is_beyond(furthest);
            is_beyond(skin).to_bitmask().count_ones()
        };
        let (now, now_rest) = spheres.as_chunks::<4>();
        let (then, then_rest) = self.listed_at.as_chunks::<4>();
        let mut rest = [f32x4::ZERO; 4];
        for ((moved, &now), &then) in rest.iter_mut().zip(now_rest).zip(then_rest) {
            *moved = now - then;
        }
        let blocks = now
            .iter()
            .zip(then)
            .map(|(now, then)| strays(std::array::from_fn(|lane| now[lane] - then[lane])));
        let count = blocks.sum::<u32>() + strays(rest);
        count <= (allowed.share * spheres.len() as f64) as u32 && !are_far.any()
    }

    fn find_among_few<const WRAPS: bool>(&mut self, spheres: &[f32x4], periods: f32x4) -> u64 {
        fill_columns(&mut self.columns, spheres);
        let wrap = Wrap::new(periods);
        for (second, sphere) in spheres.iter().enumerate() {
            let [x, y, z, radius] = sphere.to_array().map(f32x4::splat);
            let reach = radius + f32x4::splat(2.0 * self.skin);
            // Sixty-four answers at a time, so that the loop over those found is entered seldom.
            for (group, columns) in self.columns[..second.div_ceil(4)].chunks(16).enumerate() {
                let mut near = 0_u64;
                for (block, column) in columns.iter().enumerate() {
                    let [x, y, z] =
                        wrap.nearest::<WRAPS>([column[0] - x, column[1] - y, column[2] - z]);
                    let reach = column[3] + reach;
                    near |= u64::from((x * x + y * y + z * z).simd_lt(reach * reach).to_bitmask())
                        << (4 * block);
                }
                near &= u64::MAX >> (64 * (group + 1)).saturating_sub(second);
                while near != 0 {
                    let first = 64 * group as u32 + near.trailing_zeros();
                    let second = match WRAPS {
                        true => (self.images)
                            .index_of(second, wrap.image(spheres[first as usize] - *sphere)),
                        false => second as u32,
                    };
                    self.found.push([first, second]);
                    near &= near - 1;
                }
            }
        }
        (spheres.len() * (spheres.len() / 5 + 20) * (1 + usize::from(WRAPS))) as u64
    }

    fn find_by_grid(&mut self, spheres: &[f32x4], cell: Cell) -> u64 {
        let balls = spheres
            .iter()
            .map(|&sphere| (centre_of(sphere), f64::from(radius_of(sphere) + self.skin)));
        self.finder.find_in(cell, balls, |first, second, image| {
            self.found
                .push([first as u32, self.images.index_of(second, image)])
        })
    }

    /// Pairs found in a row share a site, and would wait for each other to add to its force.
    fn interleave(&mut self, piston: u32) {
        let blocks = self.found.len().div_ceil(4);
        self.found.resize(4 * blocks, [piston; 2]);
        self.pairs.clear();
        self.pairs.extend(
            (0..blocks)
                .flat_map(|block| [0, 1, 2, 3].map(|lane| self.found[lane * blocks + block])),
        );
    }
}

/// Arranges spheres by coordinate, four to a column; the last is padded with spheres that reach nothing.
pub(super) fn fill_columns(columns: &mut Vec<[f32x4; 4]>, spheres: &[f32x4]) {
    const NOTHING: [f32; 4] = [0.0, 0.0, 0.0, -1e6];
    columns.clear();
    columns.extend(spheres.chunks(4).map(|block| {
        f32x4::transpose(std::array::from_fn(|lane| {
            block.get(lane).copied().unwrap_or(NOTHING.into())
        }))
    }));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lone_stray_is_borne_until_it_has_gone_far() {
        let at = |x: f32| f32x4::from([x, 0.0, 0.0, 1.0]);
        let mut list = NeighbourList::new(0.25);
        let editions = [0.0, 0.3, 0.8].map(|moved| {
            list.refresh(
                &[at(moved), at(2.6), f32x4::ZERO],
                f32x4::ZERO,
                Strays::near(0.5),
            );
            list.edition
        });
        assert_eq!(editions, [1, 1, 2]);
        assert!(list.pairs.contains(&[0, 1]));
    }
}
