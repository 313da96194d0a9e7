//! Spheres that fall, bounce, slide and roll: the discrete element method.
//!
//! Time is counted in steps. A centre is kept in double precision, and only its move since the
//! pairs were last measured in single, so a gap is as exact at the top of a column as at its foot.

mod contact;
mod friction;
mod hardening;
mod pairs;
mod walls;

use wide::f32x4;

use super::Bed;
use super::bed::{centre_of, lanes, site};
use super::neighbours::{NeighbourList, Strays};
use crate::local::lbfgs::Lanes;
use crate::model::{Cell, Point, Problem, volume_of};
use crate::tuning::granular::*;
pub(crate) use contact::Law;
pub(crate) use friction::Friction;
pub(crate) use hardening::Hardening;
use pairs::Pairs;
use walls::{Surroundings, Walls};

/// The inverse of a solid sphere's moment of inertia, in its mass and radius.
const SPIN_PER_KICK: f32 = 2.5;
/// The measured costs.
const TICKS_PER_MOVE: u64 = 8;
const TICKS_PER_ARRANGED: u64 = 150;

/// The sizes and the pull that set the pace.
#[derive(Clone, Copy)]
pub(crate) struct Scales {
    /// The mean radius by volume.
    pub length: f64,
    /// The steps in which gravity gives a speed of one such length in as many steps.
    pub time: f64,
    /// The least radius that the time step resolves. Smaller spheres are made heavier and softer.
    finest: f64,
}

/// What the steps change of a sphere.
#[derive(Clone, Copy, Default)]
struct Body {
    moved: f32x4,
    velocity: f32x4,
    /// The angular velocity times the radius.
    spin: f32x4,
    force: f32x4,
    torque: f32x4,
}

#[derive(Clone, Default)]
pub(crate) struct Grain {
    pub index: u32,
    pub centre: Point,
    pub radius: f64,
    /// Its speed at the end of the last run, in the [`Scales`].
    pub speed: f64,
    /// Its least gap then to a sphere or a wall, if one was near.
    pub gap: f64,
    /// The inverse of its mass, and zero once it is pinned.
    lightness: f32,
    /// How far above a floor it is held.
    shim: f64,
    walls: Walls,
}

impl Grain {
    fn ask_walls(&mut self, surroundings: &mut Surroundings, body: &Body, finest: f64) {
        let sphere = (self.centre_after(body), self.radius, self.shim);
        (self.walls).ask(surroundings, sphere, self.lightness, finest as f32);
    }

    fn centre_after(&self, body: &Body) -> Point {
        let moved = centre_of(body.moved);
        [0, 1, 2].map(|axis| self.centre[axis] + moved[axis])
    }

    fn is_pinned(&self) -> bool {
        self.lightness == 0.0
    }
}

/// The spheres that move, and the pinned ones under them.
pub(crate) struct Granular {
    pub scales: Scales,
    surroundings: Surroundings,
    cell: Cell,
    bed: Bed,
    /// The level from which the bed's sites count.
    origin: f64,
    neighbours: NeighbourList,
    pairs: Pairs,
    /// In the order of the bed's sites, once they are arranged.
    grains: Vec<Grain>,
    bodies: Vec<Body>,
    is_arranged: bool,
    /// All that are pinned, each with the highest top of those up to it.
    pinned: Vec<(Grain, f64)>,
}

impl Scales {
    fn of(radii: &[f64]) -> Self {
        let by_volume = radii.iter().map(|&radius| radius * volume_of(radius));
        let length = by_volume.sum::<f64>() / radii.iter().copied().map(volume_of).sum::<f64>();
        let finest = radii
            .iter()
            .copied()
            .fold(f64::INFINITY, f64::min)
            .max(FINEST_RADIUS);
        Self {
            length,
            time: STIFFNESS.sqrt() * length / (STEP_PHASE * finest),
            finest,
        }
    }

    /// A speed in these scales, as a move in a step.
    fn step_at(&self, speed: f64) -> f64 {
        speed * self.length / self.time
    }
}

impl Granular {
    /// An empty container of this free size.
    pub fn new(problem: &Problem, size: f64) -> Self {
        let scales = Scales::of(&problem.radii);
        Self {
            scales,
            surroundings: Surroundings {
                boundary: problem.boundary.clone(),
                size,
                touches: Vec::new(),
                ticks: 0,
            },
            cell: problem.boundary.cell(size),
            bed: Bed::default(),
            origin: 0.0,
            neighbours: NeighbourList::new(SKIN * scales.finest),
            pairs: Pairs::new(problem.count()),
            grains: Vec::new(),
            bodies: Vec::new(),
            is_arranged: false,
            pinned: Vec::new(),
        }
    }

    /// A copy with only the spheres before the `count`th of those that move, all halted.
    pub fn first(&self, problem: &Problem, count: usize) -> Self {
        let mut copy = Self::new(problem, self.surroundings.size);
        copy.pinned.clone_from(&self.pinned);
        copy.grains.extend(
            self.mobile()
                .filter(|grain| (grain.index as usize) < count)
                .cloned(),
        );
        copy.bodies.resize(copy.grains.len(), Body::default());
        copy.halt();
        copy
    }

    /// Adds a sphere whose `density` is a multiple of the lightest one's. Its velocity is in the [`Scales`].
    pub fn add(
        &mut self,
        index: usize,
        (centre, radius): (Point, f64),
        density: f64,
        velocity: Point,
    ) {
        self.disarrange();
        let mass = density * radius * radius * radius.max(self.scales.finest);
        self.grains.push(Grain {
            index: index as u32,
            centre,
            radius,
            speed: f64::INFINITY,
            lightness: (1.0 / mass) as f32,
            ..Grain::default()
        });
        self.bodies.push(Body {
            velocity: lanes(velocity.map(|speed| self.scales.step_at(speed))),
            ..Body::default()
        });
    }

    /// Those that move.
    pub fn mobile(&self) -> impl Iterator<Item = &Grain> + Clone {
        self.grains.iter().filter(|grain| !grain.is_pinned())
    }

    /// Those that move, and the pinned ones that reach above a level.
    pub fn above(&self, level: f64) -> impl Iterator<Item = &Grain> {
        self.mobile().chain(self.pinned_above(level))
    }

    fn pinned_above(&self, level: f64) -> impl Iterator<Item = &Grain> {
        let first = self.pinned.partition_point(|&(_, top)| top < level);
        self.pinned[first..].iter().map(|(grain, _)| grain)
    }

    /// One past the highest index of a pinned sphere.
    pub fn pinned_until(&self) -> usize {
        let ends = self
            .pinned
            .iter()
            .map(|(grain, _)| grain.index as usize + 1);
        ends.max().unwrap_or(0)
    }

    /// Adds to the velocity of each sphere that moves, in the [`Scales`].
    pub fn kick(&mut self, mut velocity: impl FnMut(&Grain) -> Point) {
        for (grain, body) in self.grains.iter().zip(&mut self.bodies) {
            if !grain.is_pinned() {
                body.velocity += lanes(velocity(grain).map(|speed| self.scales.step_at(speed)));
            }
        }
    }

    /// Makes each sphere that moves stand higher by so much above a floor, until it is halted.
    pub fn raise(&mut self, mut by: impl FnMut(&Grain) -> f64) {
        for grain in self.grains.iter_mut().filter(|grain| !grain.is_pinned()) {
            grain.shim += by(grain);
        }
        self.end();
    }

    /// Stops every sphere, and clears the contacts' histories for another law.
    pub fn halt(&mut self) {
        self.disarrange();
        self.pairs.forget();
        self.bodies.fill(Body::default());
        (self.grains.iter_mut()).for_each(|grain| (grain.walls, grain.shim) = Default::default());
    }

    /// Pins for good the spheres whose centres are under a level.
    pub fn pin_under(&mut self, level: f64) {
        self.disarrange();
        let mut sunk = Vec::new();
        for grain in self
            .grains
            .iter_mut()
            .filter(|grain| !grain.is_pinned() && grain.centre[2] < level)
        {
            (grain.lightness, grain.walls) = Default::default();
            sunk.push(grain.clone());
        }
        sunk.sort_by(|one, other| one.centre[2].total_cmp(&other.centre[2]));
        for grain in sunk {
            let before = self.pinned.last().map_or(f64::MIN, |&(_, top)| top);
            let top = before.max(grain.centre[2] + grain.radius);
            self.pinned.push((grain, top));
        }
    }

    /// Prepares a run of steps, which lasts no longer than the [`Scales`]' time. Gives the ticks spent.
    pub fn begin(&mut self) -> u64 {
        match self.is_arranged && self.lowest() > self.origin + 0.5 * self.cushion() {
            true => 0,
            false => self.arrange(),
        }
    }

    /// Takes the step of this `number` in a run. Gives the ticks spent.
    pub fn step(&mut self, number: usize, law: &impl Law) -> u64 {
        let mut ticks = 0;
        if number.is_multiple_of(STEPS_PER_LOOK) {
            let strays = Strays {
                share: 1.0,
                furthest: FURTHEST_STRAY as f32,
            };
            let edition = self.neighbours.edition;
            ticks += (self.neighbours).refresh(&self.bed.sites, lanes(self.cell.0), strays);
            if self.neighbours.edition != edition {
                self.anchor();
                ticks += self.measure_pairs();
            }
        }
        ticks + self.pairs.push(law, &mut self.bodies) + self.advance(law)
    }

    /// Ends a run, and brings the grains up to date. Gives the ticks spent.
    pub fn end(&mut self) -> u64 {
        self.anchor();
        let ticks = self.measure_pairs();
        self.survey();
        ticks
    }

    /// Each sphere that moves, with its centre at this step of a run.
    pub fn glimpse(&self) -> impl Iterator<Item = (usize, Point)> {
        let spheres = self.grains[..self.bed.mobile()].iter().zip(&self.bodies);
        spheres.map(|(grain, body)| (grain.index as usize, grain.centre_after(body)))
    }

    /// The pinned spheres are kept at hand down to twice as far under the lowest that moves as that can fall in a run.
    fn cushion(&self) -> f64 {
        2.0 * TERMINAL_SPEED * self.scales.length
    }

    /// The bottom of the lowest that moves.
    pub fn lowest(&self) -> f64 {
        let bottoms = self.mobile().map(|grain| grain.centre[2] - grain.radius);
        bottoms.fold(f64::INFINITY, f64::min)
    }

    /// Leaves only the spheres that move, in no order and with their contacts set aside.
    fn disarrange(&mut self) {
        if std::mem::take(&mut self.is_arranged) {
            self.anchor();
            self.grains.truncate(self.bed.mobile());
            self.bodies.truncate(self.bed.mobile());
        }
    }

    /// Makes a bed of the spheres that move and the pinned ones under them. Gives the ticks spent.
    fn arrange(&mut self) -> u64 {
        self.disarrange();
        self.origin = self.lowest() - self.cushion();
        let pinned = self.pinned_above(self.origin);
        let pinned = Vec::from_iter(pinned.map(|grain| (grain.clone(), Body::default())));
        let mut all = Vec::from_iter(self.grains.drain(..).zip(self.bodies.drain(..)));
        all.retain(|(grain, _)| !grain.is_pinned());
        let sphere = |(grain, _): &(Grain, Body)| (self.in_bed(grain.centre), grain.radius);
        self.bed = Bed::among(
            all.iter().map(sphere),
            &Vec::from_iter(pinned.iter().map(sphere)),
            0.0,
        );
        self.grains.resize_with(self.bed.count(), Grain::default);
        self.bodies.resize_with(self.bed.sites.len(), Body::default);
        for (rank, (grain, body)) in all.into_iter().chain(pinned).enumerate() {
            let site = self.bed.site_index(rank);
            (self.grains[site], self.bodies[site]) = (grain, body);
        }
        self.is_arranged = true;
        let ticks = (self.neighbours).refresh(&self.bed.sites, lanes(self.cell.0), Strays::NONE);
        ticks + self.measure_pairs() + TICKS_PER_ARRANGED * self.grains.len() as u64
    }

    fn in_bed(&self, [x, y, z]: Point) -> Point {
        [x, y, z - self.origin]
    }

    /// Takes the moves into the centres. The pairs must be measured before the next step.
    fn anchor(&mut self) {
        self.pairs.set_aside(&self.grains, &self.bodies);
        for index in 0..self.bed.mobile() {
            let (grain, body) = (&mut self.grains[index], &mut self.bodies[index]);
            let (centre, radius) = (grain.centre_after(body), grain.radius);
            (grain.centre, body.moved) = (centre, f32x4::ZERO);
            self.bed.sites[index] = site(self.in_bed(centre).map(|at| at as f32), radius as f32);
        }
    }

    fn measure_pairs(&mut self) -> u64 {
        let list = (&mut self.neighbours, &self.bed.sites[..]);
        (self.pairs).take_up(list, self.cell, &self.grains, self.scales.finest as f32)
    }

    /// Adds the walls' forces and gravity, and moves the spheres. Gives the ticks spent.
    #[inline(never)]
    fn advance<L: Law>(&mut self, law: &L) -> u64 {
        let (scales, mobile) = (self.scales, self.bed.mobile());
        let weight = lanes([
            0.0,
            0.0,
            f64::from(L::IS_PHYSICAL) * scales.step_at(1.0) / scales.time,
        ]);
        let fastest = -scales.step_at(TERMINAL_SPEED) as f32;
        let terminal = f32x4::from([f32::MIN, f32::MIN, fastest, f32::MIN]);
        let kept = law.inertia();
        let spheres = self.grains[..mobile].iter_mut().zip(&mut self.bodies);
        for ((grain, body), site) in spheres.zip(&mut self.bed.sites) {
            if grain.walls.are_stale() {
                grain.ask_walls(&mut self.surroundings, body, scales.finest);
            }
            grain.walls.push(law, body);
            let lightness = f32x4::splat(grain.lightness);
            let kick = std::mem::take(&mut body.force) * lightness - weight;
            let twist = std::mem::take(&mut body.torque) * lightness * f32x4::splat(SPIN_PER_KICK);
            body.velocity = (body.velocity * kept + kick).fast_max(terminal);
            body.spin = body.spin * kept + twist;
            body.moved += body.velocity;
            grain.walls.travel += body.velocity;
            *site += body.velocity;
        }
        TICKS_PER_MOVE * mobile as u64 + std::mem::take(&mut self.surroundings.ticks)
    }

    /// Notes each sphere's speed and least gap.
    fn survey(&mut self) {
        let (scales, mobile) = (self.scales, self.bed.mobile());
        for (grain, body) in self.grains[..mobile].iter_mut().zip(&self.bodies) {
            if grain.walls.are_near() {
                grain.ask_walls(&mut self.surroundings, body, scales.finest);
            }
            grain.speed = (body.velocity * body.velocity).total().sqrt() / scales.step_at(1.0);
            grain.gap = grain.walls.least_gap().into();
        }
        self.pairs.gaps(&self.bodies, |sites, gap| {
            for site in sites {
                self.grains[site].gap = self.grains[site].gap.min(gap.into());
            }
        });
    }
}
