//! The least size that the linearised gaps allow, by Mehrotra's predictor and corrector. A curved
//! wall would be overstated so. But it is convex, and so can be followed from step to step.
//!
//! An interior method ends in the middle of the optimal face. So every gap that can be open is
//! open, which clears the rattlers, and every contact that can carry force does, crystals' too.

use super::cholesky::Stiffness;
use super::gaps::{Gap, moved, net_loads, network};
use crate::model::{Layout, Point, Problem};
use crate::work::Meter;

/// Each gap starts this much wider than it is, as a share of the reach.
const FIRST_OPENING: f64 = 0.1;
/// A step stops this share of the way to the first gap or force that it would take to zero.
const STEP_SHARE: f64 = 0.995;
/// Within a step, a gap gives way by this much for each unit of added force. Without it the stiff
/// contacts of a crystal would drown, in rounding, the faint ones that hold it from the side.
const GIVE: f64 = 1e-11;
/// The measured cost of an iteration apart from the matrix.
const TICKS_PER_GAP: u64 = 80;

/// The unknowns, or a change in them.
pub(super) struct Unknowns {
    pub moves: Vec<Point>,
    /// Each gap's width after the moves, once the iterations have converged.
    pub openings: Vec<f64>,
    pub forces: Vec<f64>,
}

pub(super) struct Programme<'a> {
    problem: &'a Problem,
    start: &'a Layout,
    gaps: Vec<Gap>,
    matrix: Stiffness,
    pub now: Unknowns,
}

impl<'a> Programme<'a> {
    pub async fn new(
        problem: &'a Problem,
        start: &'a Layout,
        gaps: &[Gap],
        reach: f64,
        meter: &Meter,
    ) -> Self {
        let (spheres, typical_force) = (problem.count(), 1.0 / problem.spheres_per_layer());
        let first = FIRST_OPENING * reach;
        let openings: Vec<f64> = gaps.iter().map(|gap| gap.width.max(0.0) + first).collect();
        let forces = openings
            .iter()
            .map(|opening| typical_force * first / opening)
            .collect();
        Self {
            problem,
            start,
            gaps: gaps.to_vec(),
            matrix: network(gaps, spheres, meter).await,
            now: Unknowns {
                moves: vec![[0.0; 3]; spheres + 1],
                openings,
                forces,
            },
        }
    }

    /// The sum of force times opening: how much lower the lid could still be.
    pub fn shortfall(&self) -> f64 {
        self.now
            .openings
            .iter()
            .zip(&self.now.forces)
            .map(|(opening, force)| opening * force)
            .sum()
    }

    /// One step, which takes the products of force and opening no lower than `least_product`.
    pub async fn iterate(&mut self, least_product: f64, meter: &Meter) {
        self.matrix.clear();
        self.follow_curved_wall();
        for (index, gap) in self.gaps.iter().enumerate() {
            let rate = self.now.forces[index] / self.eased_opening(index);
            gap.stiffen(&mut self.matrix, rate);
        }
        self.matrix.factorise(meter).await;

        let count = self.gaps.len();
        let predictor = self.newton_step(&vec![0.0; count], meter).await;
        let (along_moves, along_forces) = self.step_lengths(&predictor, 1.0);
        let predicted = (0..count).map(|index| {
            (self.now.openings[index] + along_moves * predictor.openings[index])
                * (self.now.forces[index] + along_forces * predictor.forces[index])
        });
        let shortfall = self.shortfall();
        let share = predicted.sum::<f64>() / shortfall;
        let aim = (share * share * share * shortfall / count as f64).max(least_product);
        let products: Vec<f64> = (0..count)
            .map(|index| aim - predictor.openings[index] * predictor.forces[index])
            .collect();
        let step = self.newton_step(&products, meter).await;

        let (along_moves, along_forces) = self.step_lengths(&step, STEP_SHARE);
        advance(
            self.now.moves.as_flattened_mut(),
            step.moves.as_flattened(),
            along_moves,
        );
        advance(&mut self.now.openings, &step.openings, along_moves);
        advance(&mut self.now.forces, &step.forces, along_forces);
        meter.spend(TICKS_PER_GAP * count as u64).await;
    }

    /// Linearises the curved wall anew where the moves now end, and adds its curvature.
    fn follow_curved_wall(&mut self) {
        if self.problem.boundary.curved.is_none() {
            return;
        }
        let layout = moved(self.start, &self.now.moves, 1.0);
        let loaded = self.gaps.iter_mut().zip(&self.now.forces);
        for (gap, &force) in loaded.filter(|(gap, _)| gap.is_curved()) {
            *gap = Gap::new(self.problem, &layout, gap.sphere, gap.other);
            gap.width -= gap.widening(&self.now.moves);
            gap.bend(self.problem, &layout, &mut self.matrix, force);
        }
    }

    fn eased_opening(&self, index: usize) -> f64 {
        self.now.openings[index] + GIVE * self.now.forces[index]
    }

    /// The step towards balanced forces, true openings, and these products of the two.
    async fn newton_step(&self, products: &[f64], meter: &Meter) -> Unknowns {
        let Unknowns {
            moves,
            openings,
            forces,
        } = &self.now;
        let indices = 0..self.gaps.len();
        let mut changes: Vec<f64> = (self.gaps.iter().zip(openings))
            .map(|(gap, opening)| gap.width + gap.widening(moves) - opening)
            .collect();
        let added_force = |index: usize, change: f64| {
            (products[index] - forces[index] * (openings[index] + change))
                / self.eased_opening(index)
        };
        let unmoved = indices
            .clone()
            .map(|index| forces[index] + added_force(index, changes[index]));
        let loads = net_loads(&self.gaps, unmoved, moves.len() - 1, 1.0);
        let moves = self.matrix.solve(&loads, meter).await;
        let forces = indices
            .map(|index| {
                changes[index] += self.gaps[index].widening(&moves);
                let added = added_force(index, changes[index]);
                changes[index] += GIVE * added;
                added
            })
            .collect();
        Unknowns {
            moves,
            forces,
            openings: changes,
        }
    }

    fn step_lengths(&self, step: &Unknowns, share: f64) -> (f64, f64) {
        let length = |values: &[f64], changes: &[f64]| {
            let rates = values
                .iter()
                .zip(changes)
                .map(|(value, change)| -change / value);
            share / rates.fold(share, f64::max)
        };
        (
            length(&self.now.openings, &step.openings),
            length(&self.now.forces, &step.forces),
        )
    }
}

fn advance(values: &mut [f64], changes: &[f64], length: f64) {
    for (value, change) in values.iter_mut().zip(changes) {
        *value += length * change;
    }
}
