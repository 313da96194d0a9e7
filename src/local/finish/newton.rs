//! Newton steps on the active contacts: close their gaps, then balance their forces.
//!
//! Both are least-squares steps with one factorisation, so a crystal's spare contacts do no harm.
//! A curved wall can also hold what the contacts leave free; then the spheres must move to balance.

use super::cholesky::{AXES, Stiffness};
use super::finished::Finished;
use super::gaps::{Gap, Loaded, moved, net_loads, network};
use crate::model::{Certificate, Layout, Point, Problem};
use crate::work::Meter;

/// A press leaves errors of the square of its reach, and each step squares them again or nearly.
const STEPS: usize = 4;
/// A faint spring from each node to the ground, which keeps clusters that can slide where they are.
const ANCHOR: f64 = 1e-13;
const TICKS_PER_GAP: u64 = 400;
/// Forces that balance worse than this are not held by their contacts alone.
const BALANCED: f64 = 1e-14;
/// The weight of the second-order terms: too faint to outweigh any contact, and well above the anchor.
const SECOND_ORDER: f64 = 1e-7;
const SECOND_ORDER_STEPS: usize = 6;

/// The contacts of a layout, with the force in each.
struct Network<'a> {
    problem: &'a Problem,
    layout: Layout,
    contacts: &'a [Loaded],
    gaps: Vec<Gap>,
    forces: Vec<f64>,
    matrix: Stiffness,
}

/// A claim for the checker to judge, with each contact's gap brought to its play.
pub(super) async fn polish(
    problem: &Problem,
    layout: Layout,
    contacts: &[Loaded],
    meter: &Meter,
) -> Finished {
    let gaps: Vec<Gap> = contacts.iter().map(|contact| contact.gap).collect();
    let mut network = Network {
        problem,
        layout,
        contacts,
        forces: contacts.iter().map(|contact| contact.force).collect(),
        matrix: network(&gaps, problem.count(), meter).await,
        gaps,
    };
    network.measure();
    network.close_and_balance(meter).await;
    if problem.boundary.curved.is_some() && network.residual() > BALANCED {
        for _ in 0..SECOND_ORDER_STEPS {
            network.step_to_second_order(meter).await;
        }
        network.close_and_balance(meter).await;
    }
    Finished {
        certificate: network.certificate(),
        layout: problem.close(network.layout),
    }
}

impl Network<'_> {
    fn measure(&mut self) {
        for gap in &mut self.gaps {
            *gap = Gap::new(self.problem, &self.layout, gap.sphere, gap.other);
        }
    }

    fn errors(&self) -> impl Iterator<Item = f64> {
        (self.gaps.iter().zip(self.contacts)).map(|(gap, contact)| gap.width - contact.play)
    }

    fn loads(&self, forces: impl Iterator<Item = f64>, lid_force: f64) -> Vec<Point> {
        net_loads(&self.gaps, forces, self.problem.count(), lid_force)
    }

    fn unbalanced(&self) -> Vec<Point> {
        self.loads(self.forces.iter().copied(), 1.0)
    }

    fn residual(&self) -> f64 {
        let loads = self.unbalanced();
        (loads.as_flattened().iter()).fold(0.0, |most, load| load.abs().max(most))
    }

    async fn factorise(&mut self, second_order: f64, meter: &Meter) {
        self.matrix.clear();
        for (gap, force) in self.gaps.iter().zip(&self.forces) {
            gap.stiffen(&mut self.matrix, 1.0);
            if second_order > 0.0 {
                gap.bend(
                    self.problem,
                    &self.layout,
                    &mut self.matrix,
                    second_order * force,
                );
            }
        }
        for node in 0..=self.problem.count() {
            for axis in AXES {
                self.matrix.add_spring(node, None, axis, ANCHOR);
            }
        }
        self.matrix.factorise(meter).await;
    }

    async fn close_and_balance(&mut self, meter: &Meter) {
        self.factorise(0.0, meter).await;
        for _ in 0..STEPS {
            let moves = self
                .matrix
                .solve(&self.loads(self.errors(), 0.0), meter)
                .await;
            self.layout = moved(&self.layout, &moves, -1.0);
            self.measure();
        }
        for _ in 0..STEPS {
            let moves = self.matrix.solve(&self.unbalanced(), meter).await;
            for (force, gap) in self.forces.iter_mut().zip(&self.gaps) {
                *force -= gap.widening(&moves);
            }
        }
        meter.spend(TICKS_PER_GAP * self.gaps.len() as u64).await;
    }

    /// A Newton step on the augmented Lagrangian, for the centres and the forces together.
    async fn step_to_second_order(&mut self, meter: &Meter) {
        self.factorise(SECOND_ORDER, meter).await;
        let errors: Vec<f64> = self.errors().collect();
        let pushes =
            (self.forces.iter().zip(&errors)).map(|(force, error)| SECOND_ORDER * force - error);
        let moves = self
            .matrix
            .solve(&self.loads(pushes, SECOND_ORDER), meter)
            .await;
        for ((force, gap), error) in self.forces.iter_mut().zip(&self.gaps).zip(errors) {
            *force -= (error + gap.widening(&moves)) / SECOND_ORDER;
        }
        self.layout = moved(&self.layout, &moves, 1.0);
        self.measure();
    }

    fn certificate(&self) -> Certificate {
        let mut loaded = vec![false; self.problem.count()];
        for gap in &self.gaps {
            loaded[gap.sphere] = true;
            loaded[gap.partner.unwrap_or(gap.sphere)] = true;
        }
        let contacts = self.gaps.iter().zip(&self.forces);
        Certificate {
            contacts: contacts.map(|(gap, &force)| gap.contact(force)).collect(),
            residual: self.residual(),
            rattlers: (0..loaded.len())
                .filter(|&sphere| !loaded[sphere])
                .collect(),
        }
    }
}
