//! The method of multipliers: all 3n + 1 variables move until the spheres are hard and jammed.

use rand::RngExt;
use wide::f64x4;

use super::lbfgs::Lbfgs;
use super::penalty::{Penalty, to_lanes, to_point};
use super::repair;
use crate::model::{Layout, Problem};
use crate::work::{Meter, Random};

/// The lid's force on each sphere under it, and so about the first overlaps. Soft spheres slide
/// past each other in few iterations; much softer ones settle where hard ones cannot.
const FIRST_PRESSURE: f64 = 0.01;
/// Below this, forces drown in the rounding of the coordinates.
const LEAST_PRESSURE: f64 = 1e-7;
/// Each round must cut the violation by this factor, or the spheres are made this much stiffer:
/// with a fixed stiffness the multipliers can cycle for ever.
const STIFFENING: f64 = 4.0;
/// A nudge, as a share of the radius, that breaks the symmetry of saddles and coincident centres.
const NUDGE: f64 = 1e-3;
/// The violation at which the size is known well enough to compare minima.
const NEAR: f64 = 3e-5;
/// Heights so known are taken for the same minimum if they differ by less than this share.
pub(crate) const SAME_MINIMUM: f64 = 2e-7;
/// A round ends when the forces left are this share of the violation it started with.
const ROUND_ACCURACY: f64 = 0.01;
const MOST_ROUNDS: usize = 40;
/// A round's iterations: a fixed part, and a part for each sphere.
const ITERATIONS: (usize, usize) = (400, 4);
const MEMORY: usize = 6;
/// The measured cost of an iteration apart from its evaluations.
const TICKS_PER_SPHERE: u64 = 22;

/// One descent to a local minimum. [`approach`](Self::approach) tells whether it is worth
/// the further cost of [`complete`](Self::complete).
pub(crate) struct Descent<'a> {
    problem: &'a Problem,
    variables: Vec<f64x4>,
    penalty: Penalty<'a>,
    optimiser: Lbfgs<f64x4>,
    violation: f64,
    hard_size: f64,
    rounds: usize,
    shown: bool,
}

impl<'a> Descent<'a> {
    /// Starts from any layout, overlapping or not.
    pub fn new(problem: &'a Problem, start: &Layout, random: &mut Random) -> Self {
        Self::with_pressure(problem, start, FIRST_PRESSURE, random)
    }

    /// A low `pressure` keeps a start that is already jammed in its own basin.
    pub fn with_pressure(
        problem: &'a Problem,
        start: &Layout,
        pressure: f64,
        random: &mut Random,
    ) -> Self {
        let nudge = NUDGE * pressure / FIRST_PRESSURE;
        let cell = problem.boundary.cell(start.size);
        let nudged = start
            .centres
            .iter()
            .zip(&problem.radii)
            .map(|(&centre, radius)| {
                to_lanes(
                    cell.wrap(centre)
                        .map(|value| value + nudge * radius * random.random_range(-1.0..1.0)),
                )
            });
        Self {
            problem,
            variables: nudged.chain([to_lanes(problem.piston(start))]).collect(),
            penalty: Penalty::new(problem, pressure * problem.spheres_per_layer()),
            optimiser: Lbfgs::new(MEMORY),
            violation: pressure,
            hard_size: start.size,
            rounds: 0,
            shown: true,
        }
    }

    /// Makes no live frames, for a problem that is not the one on show.
    pub fn unseen(self) -> Self {
        Self {
            shown: false,
            ..self
        }
    }

    /// Goes near the local minimum, and gives its size to about six digits.
    pub async fn approach(&mut self, meter: &Meter) -> f64 {
        self.converge(NEAR, meter).await;
        self.hard_size
    }

    /// Goes the rest of the way. The layout is valid even if the descent failed to converge.
    pub async fn complete(mut self, meter: &Meter) -> Layout {
        self.converge(self.problem.slack() / 2.0, meter).await;
        let mut layout = repair(self.problem, self.layout(), meter);
        if self.problem.boundary.is_shaped() {
            return layout;
        }
        if self.problem.boundary.carton.is_some() {
            return layout;
        }
        // Overlaps within the tolerance can put the lid a hair under the exact minimum, and then
        // the exact finish would be a rise. So stay a hair above.
        let lift = (self.hard_size + self.problem.slack() - layout.size)
            .clamp(0.0, self.problem.slack() * self.problem.count() as f64);
        if self.problem.boundary.has_lid() {
            (layout.centres.iter_mut()).for_each(|centre| centre[2] += lift);
        } else {
            let strain = lift / layout.size;
            self.problem.stretch(&mut layout, strain);
        }
        self.problem.close(layout)
    }

    async fn converge(&mut self, tolerance: f64, meter: &Meter) {
        while self.rounds == 0 || (self.violation > tolerance && self.rounds < MOST_ROUNDS) {
            self.relax(meter).await;
            let update = self.penalty.update_multipliers(&self.variables);
            let pressure = self.penalty.force / self.problem.spheres_per_layer();
            if update.violation * STIFFENING > self.violation && pressure > LEAST_PRESSURE {
                self.penalty.stiffen(STIFFENING);
            }
            self.violation = update.violation;
            self.hard_size = update.hard_size;
            self.rounds += 1;
        }
    }

    async fn relax(&mut self, meter: &Meter) {
        let count = self.problem.count();
        let pressure = self.penalty.force / self.problem.spheres_per_layer();
        let tolerance = ROUND_ACCURACY * self.violation.min(pressure);
        // No step may carry spheres through each other.
        let longest_step = 0.2 * (count as f64).sqrt();
        self.penalty.size_origin = self.penalty.size(&self.variables) - 1.0;
        self.optimiser.start(&self.variables, |point, gradient| {
            self.penalty.evaluate(point, gradient)
        });
        for _ in 0..ITERATIONS.0 + ITERATIONS.1 * count {
            let moving = self.optimiser.gradient_squared() > tolerance * tolerance
                && self
                    .optimiser
                    .iterate(&mut self.variables, longest_step, |point, gradient| {
                        self.penalty.evaluate(point, gradient)
                    });
            if self.shown {
                meter.show(|| self.layout());
            }
            meter
                .spend(std::mem::take(&mut self.penalty.ticks) + TICKS_PER_SPHERE * count as u64)
                .await;
            if !moving {
                break;
            }
        }
    }

    fn layout(&self) -> Layout {
        let count = self.problem.count();
        Layout {
            centres: self.variables[..count]
                .iter()
                .map(|&centre| to_point(centre))
                .collect(),
            size: to_point(self.variables[count])[2],
        }
    }
}
