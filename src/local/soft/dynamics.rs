//! Molecular dynamics under a piston, with exchanges of radii between runs of a few steps.

use rand::{Rng, RngExt};
use wide::f32x4;

use super::bed::{lanes, radius_of, site};
use super::exchange::Exchanger;
use super::field::Field;
use super::kernel::COORDINATES;
use super::neighbours::Strays;
use super::{Bed, HoleFinder};
use crate::local::lbfgs::Lanes;
use crate::model::Problem;
use crate::tuning::dynamics::*;
use crate::tuning::planes::DYNAMICS_SLIDE;
use crate::work::{Meter, Random};

pub(crate) struct Dynamics {
    /// Whether spheres also change places and leap to holes, as no real ones can.
    pub exchanges: bool,
    field: Field,
    exchanger: Exchanger,
    holes: HoleFinder,
    temperature: f64,
    velocities: Vec<f32x4>,
    gradient: Vec<f32x4>,
    /// The time step over each site's mass, in the lanes that move.
    kicks: Vec<f32x4>,
}

impl Dynamics {
    /// The measured cost of a cycle, for planning.
    pub const CYCLE_TICKS_PER_SPHERE: f64 = 300.0;

    pub fn new(problem: &Problem) -> Self {
        Self {
            exchanges: true,
            field: Field::new(problem, SKIN, DYNAMICS_SLIDE),
            exchanger: Exchanger::new(),
            holes: HoleFinder::new(problem),
            temperature: 0.0,
            velocities: Vec::new(),
            gradient: Vec::new(),
            kicks: Vec::new(),
        }
    }

    /// Sets the lid's pressure, and the temperature by the coldness PV/NkT that `count` spheres have
    /// at the size `jammed`. The bed is all of them, or a slab.
    pub fn tune(&mut self, bed: &Bed, (count, jammed): (usize, f64), pressure: f64, coldness: f64) {
        self.field.pressure = pressure;
        let (boundary, force) = (&self.field.boundary, self.field.force());
        let work = match boundary.is_shaped() {
            true => force * boundary.volume(jammed) / boundary.area(jammed),
            false => force * jammed / boundary.free_axes(),
        };
        self.temperature = work / (count as f64 * coldness);
        self.exchanger
            .choose_partners(bed, (WINDOW * (1.0 / coldness + pressure)) as f32);
        self.field.ticks += 10 * bed.count() as u64;
    }

    /// Runs for some cycles, and gives the mean soft size. Velocities are drawn anew unless the
    /// bed is the `same` as in the last run.
    pub async fn run(
        &mut self,
        bed: &mut Bed,
        same: bool,
        cycles: usize,
        random: &mut Random,
        meter: &Meter,
    ) -> f64 {
        self.velocities.resize(bed.sites.len(), f32x4::ZERO);
        self.gradient.resize(bed.sites.len(), f32x4::ZERO);
        self.field.held = bed.pinned > 0;
        self.field.wrap(bed);
        self.field.refresh(&bed.sites, Strays::NONE);
        let mut total = 0.0;
        for cycle in 0..cycles {
            if self.exchanges && bed.count() <= HoleFinder::MOST_SPHERES && bed.pinned == 0 {
                self.leap(bed, random, meter);
            }
            if self.exchanges {
                (self.exchanger).sweep(bed, &mut self.field, self.temperature as f32, random);
            }
            self.weigh(bed);
            self.shake(if cycle > 0 || same { INERTIA } else { 0.0 }, random);
            let mut energy = self.field.evaluate_loose(&bed.sites, &mut self.gradient);
            for step in 0..2 * STEP_PAIRS {
                self.advance(bed, if step == 0 { 0.5 } else { 1.0 }, TIME_STEP);
                if step % 2 == 1 {
                    self.field.refresh(&bed.sites, Strays::near(STRAYS));
                }
                energy = self.field.evaluate_loose(&bed.sites, &mut self.gradient);
                meter.spend(self.field.take_ticks()).await;
            }
            self.advance(bed, 0.5, 0.0);
            self.field.even_out(bed, &self.gradient, self.temperature);
            total += energy;
        }
        total / (cycles as f64 * self.field.force())
    }

    /// The stress in a slab at the end of its run.
    pub fn stress(&mut self, slab: &Bed) -> f64 {
        self.field.stress(slab, &self.gradient)
    }

    /// The strain that takes the whole bed from such a stress towards the pressure.
    pub fn strain_for(&self, stress: f64, size: f64, count: usize) -> f64 {
        (self.field).strain_for(stress, size, count, self.temperature)
    }

    /// Moves one of the smallest spheres to a hole, if there is one. Exchanges move sizes about, but
    /// only this changes how many sites a region has.
    fn leap(&mut self, bed: &mut Bed, random: &mut Random, meter: &Meter) {
        let smallest = (LEAP_RANKS * bed.count() as f64) as u32;
        let rank = bed.count() - 1 - random.random_range(0..=smallest) as usize;
        let hole = self
            .holes
            .find(bed, bed.radius(rank), PROBES, random, meter);
        if hole.energy < LEAP_ENERGY * self.temperature {
            bed.place(rank, hole.centre);
            self.field.refresh(&bed.sites, Strays::NONE);
        }
    }

    /// A share of a step's kick, then a drift for `time`: the leapfrog.
    fn advance(&mut self, bed: &mut Bed, share: f32, time: f64) {
        let (share, time) = (f32x4::splat(share), f32x4::repeat(time));
        let pushes = self.gradient.iter().zip(&self.kicks);
        for ((site, velocity), (&gradient, &kick)) in
            bed.sites.iter_mut().zip(&mut self.velocities).zip(pushes)
        {
            *velocity -= gradient * kick * share;
            *site += *velocity * time;
        }
        self.field.ticks += bed.count() as u64;
    }

    /// Large spheres have more contacts, and must be heavier for the same step to be stable.
    fn weigh(&mut self, bed: &Bed) {
        let kick = |&sphere: &f32x4| {
            f32x4::from(COORDINATES)
                * f32x4::splat(TIME_STEP as f32 / (radius_of(sphere) * radius_of(sphere)).max(1.0))
        };
        self.kicks.clear();
        self.kicks
            .extend(bed.sites[..bed.mobile()].iter().map(kick));
        self.kicks.resize(bed.sites.len(), f32x4::ZERO);
        if !self.field.held {
            self.kicks[bed.count()] =
                lanes(self.field.piston_masses().map(|mass| TIME_STEP / mass));
        }
    }

    /// The thermostat: keeps a share of each velocity, and adds noise for the rest.
    fn shake(&mut self, inertia: f64, random: &mut Random) {
        const NOISE_RANGE: f64 = 32768.0;
        let squares = self
            .velocities
            .iter()
            .fold(f32x4::ZERO, |sum, &velocity| sum + velocity * velocity);
        let allowed = HOTTEST * 3.0 * self.temperature * self.velocities.len() as f64;
        let kept = f32x4::repeat(inertia * (allowed / squares.total()).sqrt().min(1.0));
        // Noise spread evenly over ±1 has a variance of a third.
        let variance = self.temperature * (1.0 - inertia * inertia) / TIME_STEP;
        let strength = f32x4::repeat((3.0 * variance).sqrt() / NOISE_RANGE);
        for (velocity, &kick) in self.velocities.iter_mut().zip(&self.kicks) {
            let bits = random.next_u64();
            let noise = site(
                [0, 16, 32].map(|shift| f32::from((bits >> shift) as i16)),
                0.0,
            );
            *velocity = *velocity * kept + noise * strength * kick.sqrt();
        }
        self.field.ticks += 6 * self.velocities.len() as u64;
    }
}
