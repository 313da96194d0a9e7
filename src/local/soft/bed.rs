//! The state that the soft searches change and copy.

use rand::RngExt;
use wide::f32x4;

use crate::model::{Layout, Point, Problem};
use crate::work::Random;

/// The largest spheres of a problem, at sites whose radii can be exchanged.
#[derive(Default)]
pub(crate) struct Bed {
    /// x, y, z and radius of each site, then the piston as (0, 0, free size, 0). A carton's has an
    /// x and a y too: see [`Problem::piston`].
    pub(super) sites: Vec<f32x4>,
    /// The site that holds each sphere, from the largest down.
    site_of_rank: Vec<u32>,
    /// So many of the last ranks, and of the last sites, neither move nor change places.
    pub(super) pinned: usize,
}

impl Clone for Bed {
    fn clone(&self) -> Self {
        Self {
            sites: self.sites.clone(),
            site_of_rank: self.site_of_rank.clone(),
            pinned: self.pinned,
        }
    }

    /// Reuses the memory, which the derived one would not.
    fn clone_from(&mut self, source: &Self) {
        self.sites.clone_from(&source.sites);
        self.site_of_rank.clone_from(&source.site_of_rank);
        self.pinned = source.pinned;
    }
}

pub(super) fn site(centre: [f32; 3], radius: f32) -> f32x4 {
    f32x4::from([centre[0], centre[1], centre[2], radius])
}

pub(super) fn lanes(point: Point) -> f32x4 {
    site(point.map(|value| value as f32), 0.0)
}

pub(super) fn centre_of(site: f32x4) -> Point {
    let [x, y, z, _] = site.to_array();
    [x, y, z].map(f64::from)
}

pub(super) fn radius_of(site: f32x4) -> f32 {
    site.to_array()[3]
}

impl Bed {
    /// The first `count` spheres of a layout. The problem's radii run from the largest down.
    pub fn new(problem: &Problem, layout: &Layout, count: usize) -> Self {
        let spheres = (layout.centres.iter().copied()).zip(problem.radii.iter().copied());
        let mut bed = Self::among(spheres.take(count), &[], layout.size);
        let piston = bed.count();
        bed.sites[piston] = lanes(problem.piston(layout));
        bed
    }

    /// Spheres that move, from the largest down, among `pinned` ones. Each is a centre and a radius.
    pub fn among(
        mobile: impl Iterator<Item = (Point, f64)>,
        pinned: &[(Point, f64)],
        size: f64,
    ) -> Self {
        let sites: Vec<f32x4> = (mobile.chain(pinned.iter().copied()))
            .chain([([0.0, 0.0, size], 0.0)])
            .map(|(centre, radius)| site(centre.map(|value| value as f32), radius as f32))
            .collect();
        let mut bed = Self {
            site_of_rank: (0..sites.len() as u32 - 1).collect(),
            sites,
            pinned: pinned.len(),
        };
        bed.sort_sites();
        bed
    }

    /// The first `count` spheres, anywhere in a container of this size.
    pub fn scattered(problem: &Problem, count: usize, size: f64, random: &mut Random) -> Self {
        let (boundary, size) = problem.start(size, || random.random());
        let anywhere = |&radius: &f64| boundary.anywhere(radius, size, || random.random());
        let centres = problem.radii[..count].iter().map(anywhere).collect();
        Self::new(problem, &Layout { centres, size }, count)
    }

    pub fn count(&self) -> usize {
        self.site_of_rank.len()
    }

    /// How many spheres move.
    pub fn mobile(&self) -> usize {
        self.count() - self.pinned
    }

    pub fn size(&self) -> f64 {
        centre_of(self.sites[self.count()])[2]
    }

    /// What a carton's length and width have over those of its nominal base.
    pub(super) fn widening(sites: &[f32x4]) -> f32x4 {
        sites[sites.len() - 1] * f32x4::from([1.0, 1.0, 0.0, 0.0])
    }

    pub(super) fn site_index(&self, rank: usize) -> usize {
        self.site_of_rank[rank] as usize
    }

    pub(super) fn rank_at(&self, index: u32) -> usize {
        let rank = self.site_of_rank.iter().position(|&site| site == index);
        rank.expect("every site but the lid holds a sphere")
    }

    pub fn radius(&self, rank: usize) -> f32 {
        radius_of(self.sites[self.site_index(rank)])
    }

    pub fn centre(&self, rank: usize) -> Point {
        centre_of(self.sites[self.site_index(rank)])
    }

    pub fn place(&mut self, rank: usize, centre: Point) {
        let index = self.site_index(rank);
        self.sites[index] = site(centre.map(|value| value as f32), self.radius(rank));
    }

    /// Adds the next smaller sphere.
    pub fn push(&mut self, centre: Point, radius: f64) {
        let index = self.count();
        self.sites
            .insert(index, site(centre.map(|value| value as f32), radius as f32));
        self.site_of_rank.push(index as u32);
    }

    /// Two spheres change places.
    pub fn exchange(&mut self, first_rank: usize, second_rank: usize) {
        let (first, second) = (self.site_index(first_rank), self.site_index(second_rank));
        let radius_lane = f32x4::from([0.0, 0.0, 0.0, f32::from_bits(u32::MAX)]);
        let change = (self.sites[first] ^ self.sites[second]) & radius_lane;
        self.sites[first] ^= change;
        self.sites[second] ^= change;
        self.site_of_rank.swap(first_rank, second_rank);
    }

    /// Moves every sphere at random, by up to `reach` along each axis.
    pub fn shake(&mut self, reach: f64, random: &mut Random) {
        let count = self.count();
        for sphere in &mut self.sites[..count] {
            *sphere += site(
                [(); 3].map(|()| random.random_range(-reach..reach) as f32),
                0.0,
            );
        }
    }

    /// Renumbers the sites so that neighbours in space are near in memory.
    fn sort_sites(&mut self) {
        const CELL: f64 = 2.0;
        let mut ranks: Vec<usize> = (0..self.count()).collect();
        ranks.sort_by_cached_key(|&rank| {
            let [x, y, z] = self.centre(rank).map(|value| (value / CELL) as i32);
            (rank >= self.mobile(), [z, y, x])
        });
        let old = self.clone();
        for (index, rank) in ranks.into_iter().enumerate() {
            self.sites[index] = old.sites[old.site_index(rank)];
            self.site_of_rank[rank] = index as u32;
        }
    }

    /// Moves every centre and the piston out along the axes of `growth`, by a share of itself.
    pub(super) fn stretch(&mut self, growth: Point, strain: f64) {
        let strain = lanes(growth.map(|growth| growth * strain));
        self.sites
            .iter_mut()
            .for_each(|site| *site += *site * strain);
    }

    /// Stretches the height only in the layers that the `chosen` sites reach into. Spheres that are
    /// wedged between walls need a large strain, which the rest of a tall bed should not pay for.
    pub(super) fn open_layers(&mut self, chosen: impl Fn(usize) -> bool, strain: f64) {
        let layers = self.size() as usize + 1;
        let layer = |z: f64| (z as usize).min(layers - 1);
        let mut strains = vec![0.0; layers];
        for index in (0..self.count()).filter(|&index| chosen(index)) {
            let sphere = self.sites[index];
            let (z, radius) = (centre_of(sphere)[2], f64::from(radius_of(sphere)));
            strains[layer(z - radius)..=layer(z + radius)].fill(strain);
        }
        let below = Vec::from_iter(strains.iter().scan(0.0, |sum, &strain| {
            Some(std::mem::replace(sum, *sum + strain))
        }));
        for sphere in &mut self.sites {
            let z = centre_of(*sphere)[2];
            let rise = below[layer(z)] + strains[layer(z)] * (z - layer(z) as f64);
            *sphere += lanes([0.0, 0.0, rise]);
        }
    }

    /// Stretches or squeezes the bed to this free size.
    pub fn resize(&mut self, growth: Point, size: f64) {
        self.stretch(growth, size / self.size() - 1.0);
        let piston = self.count();
        self.sites[piston] = lanes([0.0, 0.0, size]);
    }

    /// The centres, from the largest sphere down.
    pub fn layout(&self) -> Layout {
        Layout {
            centres: (0..self.count()).map(|rank| self.centre(rank)).collect(),
            size: self.size(),
        }
    }
}
