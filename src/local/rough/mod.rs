//! The descent of `descent.rs` to a few digits and in a tenth of its time, for a search that
//! compares thousands of minima of a few spheres in a walled box.

mod energy;
mod optimiser;

use rand::RngExt;
use wide::f32x4;

use super::Descent;
use crate::model::{Layout, Problem};
use crate::work::{Meter, Random};
use energy::{Energy, MOST_SPHERES};
use optimiser::Optimiser;

/// The lid's force on each sphere under it, and so about the first overlaps.
const FIRST_PRESSURE: f32 = 0.03;
/// The first round only has to bring the spheres near their places: see [`Precision::rest`].
const FIRST_REST: f32 = 0.06;
/// See [`Rough::linger`].
const LINGERING_PRESSURE: f32 = 0.05;
const LINGERING_ROUNDS: usize = 8;
/// Each round makes the spheres this much stiffer, until forces near the coordinates' rounding.
const STIFFENING: f32 = 4.0;
const LEAST_PRESSURE: f32 = 4e-4;
/// Farther from the origin, single precision cannot show such forces.
const FARTHEST_CENTRE: f64 = 100.0;
/// A nudge, as a share of the radius, that breaks the symmetry of saddles.
const NUDGE: f64 = 1e-3;
/// The longest step of a typical sphere; longer ones carry spheres through each other.
const LONGEST_STEP: f32 = 0.2;
/// A round's iterations: a fixed part, and a part for each sphere.
const ITERATIONS: (usize, usize) = (400, 4);
const MOST_ROUNDS: usize = 10;
/// Three digits can put a minimum this share too high.
const DOUBT: f64 = 1e-3;
/// Gentle enough to leave jammed spheres in their basin.
const COMPLETING_PRESSURE: f64 = 5e-4;
/// The measured cost of an iteration apart from its evaluations: a fixed part, and each sphere's.
const TICKS_PER_ITERATION: (u64, u64) = (50, 5);

/// How near a descent goes to its minimum.
#[derive(Clone, Copy)]
pub(crate) struct Precision {
    least_rounds: usize,
    /// The largest overlap, or gap at a contact that was loaded.
    violation: f32,
    /// The share by which the last round may have changed the height.
    change: f64,
    /// A round ends when the force left on a typical sphere is this share of the pressure.
    rest: f32,
}

impl Precision {
    pub const THREE_DIGITS: Self = Self {
        least_rounds: 3,
        violation: 0.01,
        change: 4e-3,
        rest: 0.04,
    };
    pub const FIVE_DIGITS: Self = Self {
        least_rounds: 5,
        violation: 2e-4,
        change: 5e-5,
        rest: 0.01,
    };
}

/// One descent after another, in the same memory.
pub(crate) struct Rough<'a> {
    problem: &'a Problem,
    spheres_per_layer: f32,
    variables: Vec<f32x4>,
    energy: Energy,
    optimiser: Optimiser,
    violation: f32,
    hard_height: f64,
    /// In the last round, as a share of it.
    change: f64,
    rounds: usize,
}

impl<'a> Rough<'a> {
    /// For a walled box; `None` if it has too many spheres.
    pub fn new(problem: &'a Problem) -> Option<Self> {
        (problem.count() <= MOST_SPHERES).then(|| Self {
            problem,
            spheres_per_layer: problem.spheres_per_layer() as f32,
            variables: Vec::new(),
            energy: Energy::new(problem),
            optimiser: Optimiser::default(),
            violation: 0.0,
            hard_height: 0.0,
            change: 0.0,
            rounds: 0,
        })
    }

    /// Whether single precision is enough for this start.
    pub fn suits(start: &Layout) -> bool {
        (start.centres.as_flattened().iter()).all(|&value| value < FARTHEST_CENTRE)
    }

    /// Begins a descent.
    pub fn begin(&mut self, start: &Layout, random: &mut Random) {
        self.variables.clear();
        for (centre, radius) in start.centres.iter().zip(&self.problem.radii) {
            let nudged = |value| (value + NUDGE * radius * random.random_range(-1.0..1.0)) as f32;
            let [x, y, z] = centre.map(nudged);
            self.variables.push(f32x4::from([x, y, z, 0.0]));
        }
        self.variables.push(Energy::lid_at(start.size as f32));
        (self.energy).reset(&self.variables, FIRST_PRESSURE * self.spheres_per_layer);
        self.optimiser.reset(self.variables.len());
        self.rounds = 0;
    }

    /// Spends the first rounds at a higher pressure, without stiffening. Spheres that stay soft
    /// for longer slide further, and the descent ends in a somewhat lower minimum.
    pub async fn linger(&mut self, meter: &Meter) {
        self.energy.force = LINGERING_PRESSURE * self.spheres_per_layer;
        for _ in 0..LINGERING_ROUNDS {
            self.relax(FIRST_REST * LINGERING_PRESSURE, meter).await;
            self.energy.update_multipliers(&self.variables, 1.0);
        }
    }

    /// Goes on until the minimum's height is known so well, and gives it.
    pub async fn approach(&mut self, precision: Precision, meter: &Meter) -> f64 {
        while self.rounds < MOST_ROUNDS && !self.has(precision) {
            let rest = if self.rounds == 0 {
                FIRST_REST
            } else {
                precision.rest
            };
            let pressure = self.energy.force / self.spheres_per_layer;
            self.relax(rest * pressure, meter).await;
            let can_stiffen = pressure >= STIFFENING * LEAST_PRESSURE;
            let stiffening = if can_stiffen { STIFFENING } else { 1.0 };
            let update = self.energy.update_multipliers(&self.variables, stiffening);
            self.change = (self.hard_height / update.hard_height - 1.0).abs();
            (self.violation, self.hard_height) = (update.violation, update.hard_height);
            self.rounds += 1;
        }
        self.hard_height
    }

    /// The minimum's height to three digits, or to five if it may be under `bar`, and whether it may.
    pub async fn estimate(&mut self, bar: f64, meter: &Meter) -> (f64, bool) {
        match self.approach(Precision::THREE_DIGITS, meter).await {
            height if height < bar * (1.0 + DOUBT) => {
                (self.approach(Precision::FIVE_DIGITS, meter).await, true)
            }
            height => (height, false),
        }
    }

    /// The rest of the same descent, in double precision.
    pub fn rest_of_the_way(&self, random: &mut Random) -> Descent<'a> {
        Descent::with_pressure(
            self.problem,
            &layout(&self.variables),
            COMPLETING_PRESSURE,
            random,
        )
    }

    fn has(&self, precision: Precision) -> bool {
        self.rounds >= precision.least_rounds
            && self.violation <= precision.violation
            && self.change <= precision.change
    }

    async fn relax(&mut self, force_at_rest: f32, meter: &Meter) {
        let Self {
            energy,
            optimiser,
            variables,
            ..
        } = self;
        let count = self.problem.count();
        let at_rest = force_at_rest * force_at_rest * count as f32;
        let longest_step = LONGEST_STEP * (count as f32).sqrt();
        let ticks = TICKS_PER_ITERATION.0 + TICKS_PER_ITERATION.1 * count as u64;
        energy.height_origin = Energy::height(variables);
        optimiser.start(variables, |point, gradient| {
            energy.evaluate(point, gradient)
        });
        for _ in 0..ITERATIONS.0 + ITERATIONS.1 * count {
            let moving = optimiser.gradient_squared() > at_rest
                && optimiser.iterate(variables, longest_step, |point, gradient| {
                    energy.evaluate(point, gradient)
                });
            meter.show(|| layout(variables));
            meter.spend(std::mem::take(&mut energy.ticks) + ticks).await;
            if !moving {
                break;
            }
        }
    }
}

fn layout(variables: &[f32x4]) -> Layout {
    let centre = |lanes: &f32x4| std::array::from_fn(|axis| f64::from(lanes.as_array()[axis]));
    Layout {
        centres: variables[..variables.len() - 1]
            .iter()
            .map(centre)
            .collect(),
        size: Energy::height(variables).into(),
    }
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;

    use super::*;
    use crate::Instance;
    use crate::construct::extreme_point;
    use crate::work::random_stream;

    #[test]
    fn few_digits_are_those_of_the_exact_minimum() {
        const SEQUENCES: usize = 30;
        let (meter, mut random) = (Meter::default(), random_stream(1, 0));
        let radii = (0..22).map(|_| random.random_range(0.4..1.2)).collect();
        let problem = Problem::new(&Instance::new(5.0, 5.5, radii).unwrap());
        let (mut rough, mut order) = (Rough::new(&problem).unwrap(), problem.largest_first());
        let mut errors = [Vec::new(), Vec::new()];
        for _ in 0..SEQUENCES {
            order.shuffle(&mut random);
            let start = meter.run(extreme_point(&problem, &order, &meter)).layout;
            rough.begin(&start, &mut random);
            let estimates = [Precision::THREE_DIGITS, Precision::FIVE_DIGITS]
                .map(|precision| meter.run(rough.approach(precision, &meter)));
            let exact = meter.run(rough.rest_of_the_way(&mut random).complete(&meter));
            assert!(exact.size < start.size);
            for (errors, estimate) in errors.iter_mut().zip(estimates) {
                errors.push((estimate / exact.size - 1.0).abs());
            }
        }
        // A descent may pause on a saddle, and so the median is what is promised.
        for (mut errors, promised) in errors.into_iter().zip([1e-3, 1e-5]) {
            errors.sort_by(f64::total_cmp);
            assert!(errors[SEQUENCES / 2] < promised, "{errors:?}");
        }
    }
}
