//! The contacts between spheres: the neighbour list's pairs, with what each carries over a renewal.

use wide::f32x4;

use super::super::bed::{centre_of, lanes};
use super::super::kernel::{BATCH, TINY};
use super::super::neighbours::NeighbourList;
use super::contact::{Contacts, History, Law, Meeting, Vectors, by_coordinate, by_lane, dot};
use super::{Body, Grain};
use crate::geometry::vector::subtract;
use crate::local::lbfgs::Lanes;
use crate::model::Cell;

/// Pairs whose gap is under this share of their radii share blocks, so that the others' are skipped.
const CLOSE: f64 = 0.01;
/// The measured costs.
const TICKS_PER_LISTED: u64 = 20;
const TICKS_PER_OPEN_BLOCK: u64 = 5;
const TICKS_PER_CLOSED_BLOCK: u64 = 24;
const NONE: u32 = u32::MAX;

struct Block {
    sites: [[u32; 2]; 4],
    /// From the second centre to the first, before either had `moved`.
    apart: Vectors,
    touching: f32x4,
    contacts: Contacts,
}

#[derive(Clone, Copy)]
struct Pair {
    /// The first is the sphere that was poured first.
    sites: [u32; 2],
    /// The reduced radius, and the inverse of the reduced mass.
    radius: f32,
    lightness: f32,
    /// The sum of the radii is in the fourth lane.
    apart: f32x4,
}

/// A closed contact, while the sites are renumbered or the list is renewed.
struct Kept {
    spheres: [u32; 2],
    /// The one kept before it for the same first sphere.
    earlier: u32,
    /// Tells apart the images of one sphere.
    apart: f32x4,
    history: History,
}

#[derive(Default)]
pub(super) struct Pairs {
    blocks: Vec<Block>,
    /// The close pairs, and the others.
    listed: [Vec<Pair>; 2],
    /// Of one batch: the blocks with a closed contact, and their forces and torques.
    closed: Vec<(usize, Meeting)>,
    pushes: Vec<[Vectors; 2]>,
    kept: Vec<Kept>,
    /// For each sphere, the last that was kept with it as the first.
    latest: Vec<u32>,
}

impl Block {
    #[inline(always)]
    fn separations(&self, bodies: &[Body]) -> Vectors {
        let moved = |lane: usize| {
            let [first, second] = self.sites[lane];
            bodies[first as usize].moved - bodies[second as usize].moved
        };
        let [x, y, z] = by_coordinate([moved(0), moved(1), moved(2), moved(3)]);
        [self.apart[0] + x, self.apart[1] + y, self.apart[2] + z]
    }

    #[inline(always)]
    fn meeting(&self, apart: Vectors, squared: f32x4, bodies: &[Body]) -> Meeting {
        let (mut velocities, mut spins) = ([f32x4::ZERO; 4], [f32x4::ZERO; 4]);
        for (lane, [first, second]) in self.sites.into_iter().enumerate() {
            let (one, other) = (&bodies[first as usize], &bodies[second as usize]);
            velocities[lane] = one.velocity - other.velocity;
            spins[lane] = one.spin + other.spin;
        }
        let distance = (squared + f32x4::splat(TINY)).sqrt();
        let nearness = f32x4::ONE / distance;
        Meeting {
            gap: distance - self.touching,
            normal: [
                apart[0] * nearness,
                apart[1] * nearness,
                apart[2] * nearness,
            ],
            velocity: by_coordinate(velocities),
            spin: by_coordinate(spins),
        }
    }
}

impl Pairs {
    pub fn new(spheres: usize) -> Self {
        Self {
            latest: vec![NONE; spheres],
            ..Self::default()
        }
    }

    /// Sets the closed contacts aside, and forgets the rest.
    pub fn set_aside(&mut self, grains: &[Grain], bodies: &[Body]) {
        for block in self.blocks.drain(..) {
            let apart = by_lane(block.separations(bodies));
            for (lane, sites) in block.sites.into_iter().enumerate() {
                let history = block.contacts.history(lane);
                if history != History::default() {
                    let spheres = sites.map(|site| grains[site as usize].index);
                    let latest = &mut self.latest[spheres[0] as usize];
                    self.kept.push(Kept {
                        spheres,
                        earlier: std::mem::replace(latest, self.kept.len() as u32),
                        apart: apart[lane],
                        history,
                    });
                }
            }
        }
    }

    /// Forgets the contacts that were set aside.
    pub fn forget(&mut self) {
        for kept in self.kept.drain(..) {
            self.latest[kept.spheres[0] as usize] = NONE;
        }
    }

    /// Takes up the list's pairs, and the contacts that were set aside. Gives the ticks spent.
    pub fn take_up(
        &mut self,
        (list, sites): (&mut NeighbourList, &[f32x4]),
        cell: Cell,
        grains: &[Grain],
        finest: f32,
    ) -> u64 {
        self.list(list, sites, cell, grains);
        // The site after the grains' never moves, and its pair with itself is never closed.
        let padding = Pair {
            sites: [grains.len() as u32; 2],
            radius: 1.0,
            lightness: 1.0,
            apart: f32x4::from([1.0, 0.0, 0.0, 0.0]),
        };
        for pairs in self.listed.iter().flat_map(|listed| listed.chunks(4)) {
            let four: [Pair; 4] = std::array::from_fn(|lane| *pairs.get(lane).unwrap_or(&padding));
            let radius = f32x4::from(four.map(|pair| pair.radius));
            let lightness = f32x4::from(four.map(|pair| pair.lightness));
            let [x, y, z, touching] = f32x4::transpose(four.map(|pair| pair.apart));
            let mut contacts = Contacts::new(radius, lightness, touching, finest);
            for (lane, pair) in pairs.iter().enumerate() {
                if let Some(history) = self.history(pair, grains) {
                    contacts.resume(lane, history);
                }
            }
            self.blocks.push(Block {
                sites: four.map(|pair| pair.sites),
                apart: [x, y, z],
                touching,
                contacts,
            });
        }
        self.forget();
        TICKS_PER_LISTED * list.pairs.len() as u64
    }

    /// Measures the pairs of which a sphere moves, in double precision.
    fn list(&mut self, list: &mut NeighbourList, sites: &[f32x4], cell: Cell, grains: &[Grain]) {
        self.listed.iter_mut().for_each(Vec::clear);
        let ghostly = list.images.extend(sites, lanes(cell.0)).to_vec();
        for &[first, second] in &list.pairs {
            let source = list.images.source(second);
            if first as usize == source {
                continue;
            }
            let (one, other) = (&grains[first as usize], &grains[source]);
            if one.is_pinned() && other.is_pinned() {
                continue;
            }
            let mut apart = subtract(one.centre, other.centre);
            if source != second as usize {
                let offset = centre_of(sites[source] - ghostly[second as usize]);
                let middle = [0, 1, 2].map(|axis| offset[axis] + 0.5 * cell.0[axis]);
                apart = cell.shifted(apart, cell.image_of(middle));
            }
            let touching = one.radius + other.radius;
            let (sites, sign) = match one.index < other.index {
                true => ([first, source as u32], 1.0),
                false => ([source as u32, first], -1.0),
            };
            let [x, y, z] = apart.map(|part| sign * part);
            let close = (1.0 + CLOSE) * touching;
            self.listed[usize::from(x * x + y * y + z * z > close * close)].push(Pair {
                sites,
                radius: (one.radius * other.radius / touching) as f32,
                lightness: one.lightness + other.lightness,
                apart: f32x4::from([x, y, z, touching].map(|value| value as f32)),
            });
        }
    }

    fn history(&self, pair: &Pair, grains: &[Grain]) -> Option<History> {
        let [first, second] = pair.sites.map(|site| grains[site as usize].index);
        let mut next = self.latest[first as usize];
        loop {
            let kept = self.kept.get(next as usize)?;
            // The fourth lanes differ by the sum of the radii, and two images by more than that.
            let change = kept.apart - pair.apart;
            let touching = f64::from(pair.apart.as_array()[3]);
            if kept.spheres[1] == second && (change * change).total() < 1.5 * touching * touching {
                return Some(kept.history);
            }
            next = kept.earlier;
        }
    }

    /// Adds the pairs' forces and torques. Gives the ticks spent.
    ///
    /// Three loops, because in a single one each block would wait for its own roots and divisions.
    #[inline(never)]
    pub fn push<L: Law>(&mut self, law: &L, bodies: &mut [Body]) -> u64 {
        let mut ticks = TICKS_PER_OPEN_BLOCK * self.blocks.len() as u64;
        for blocks in self.blocks.chunks_mut(BATCH) {
            self.closed.clear();
            for (index, block) in blocks.iter_mut().enumerate() {
                let apart = block.separations(bodies);
                let (squared, range) = (
                    dot(apart, apart),
                    block.touching + law.range(&block.contacts),
                );
                match squared.simd_lt(range * range).any() {
                    true => self
                        .closed
                        .push((index, block.meeting(apart, squared, bodies))),
                    false => block.contacts.history = Vectors::default(),
                }
            }
            self.pushes.clear();
            let push = |(index, meeting): &(usize, Meeting)| {
                law.push(&mut blocks[*index].contacts, meeting)
            };
            self.pushes.extend(self.closed.iter().map(push));
            for (&(index, _), &[forces, torques]) in self.closed.iter().zip(&self.pushes) {
                let (forces, torques) = (by_lane(forces), by_lane(torques));
                for (lane, [first, second]) in blocks[index].sites.into_iter().enumerate() {
                    bodies[first as usize].force += forces[lane];
                    bodies[second as usize].force -= forces[lane];
                    if L::IS_PHYSICAL {
                        bodies[first as usize].torque += torques[lane];
                        bodies[second as usize].torque += torques[lane];
                    }
                }
            }
            ticks += TICKS_PER_CLOSED_BLOCK * self.closed.len() as u64;
        }
        ticks
    }

    /// Visits each pair's sites, with the gap between them.
    pub fn gaps(&self, bodies: &[Body], mut visit: impl FnMut([usize; 2], f32)) {
        for block in &self.blocks {
            let apart = block.separations(bodies);
            let gaps = dot(apart, apart).sqrt() - block.touching;
            let pairs = block.sites.into_iter().zip(gaps.to_array());
            for (sites, gap) in pairs.filter(|([first, second], _)| first != second) {
                visit(sites.map(|site| site as usize), gap);
            }
        }
    }
}
