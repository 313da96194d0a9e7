//! Newton steps on the active contacts: close their gaps, then balance their forces.
//!
//! Both are least-squares steps with one factorisation, so a crystal's spare contacts do no harm.

use super::Finished;
use super::cholesky::AXES;
use super::gaps::{Gap, Loaded, moved, net_loads, network};
use crate::model::{Certificate, Contact, Layout, Point, Problem};
use crate::work::Meter;

/// A press leaves errors of the square of its reach, and each step squares them again or nearly.
const STEPS: usize = 4;
/// A faint spring from each node to the ground, which keeps clusters that can slide where they are.
const ANCHOR: f64 = 1e-13;
const TICKS_PER_GAP: u64 = 400;

/// A claim for the checker to judge, with each contact's gap brought to its play.
pub(super) async fn polish(
    problem: &Problem,
    mut layout: Layout,
    contacts: &[Loaded],
    meter: &Meter,
) -> Finished {
    let spheres = problem.count();
    let (mut gaps, mut forces): (Vec<Gap>, Vec<f64>) = contacts
        .iter()
        .map(|contact| (contact.gap, contact.force))
        .unzip();
    let measure = |gaps: &mut [Gap], layout: &Layout| {
        for gap in gaps {
            *gap = Gap::new(problem, layout, gap.sphere, gap.other);
        }
    };
    measure(&mut gaps, &layout);
    let mut matrix = network(&gaps, spheres, meter).await;
    for gap in &gaps {
        matrix.add_spring(gap.sphere, gap.partner, gap.normal, 1.0);
    }
    for node in 0..=spheres {
        for axis in AXES {
            matrix.add_spring(node, None, axis, ANCHOR);
        }
    }
    matrix.factorise(meter).await;
    for _ in 0..STEPS {
        let errors = gaps
            .iter()
            .zip(contacts)
            .map(|(gap, contact)| gap.width - contact.play);
        let loads = net_loads(&gaps, errors, spheres, 0.0);
        layout = moved(&layout, &matrix.solve(&loads, meter).await, -1.0);
        measure(&mut gaps, &layout);
    }
    let unbalanced = |forces: &[f64]| net_loads(&gaps, forces.iter().copied(), spheres, 1.0);
    for _ in 0..STEPS {
        let moves = matrix.solve(&unbalanced(&forces), meter).await;
        for (force, gap) in forces.iter_mut().zip(&gaps) {
            *force -= gap.widening(&moves);
        }
    }
    meter.spend(TICKS_PER_GAP * gaps.len() as u64).await;
    Finished {
        certificate: certificate(&gaps, &forces, &unbalanced(&forces)),
        layout: problem.layout(layout.centres),
    }
}

fn certificate(gaps: &[Gap], forces: &[f64], unbalanced: &[Point]) -> Certificate {
    let mut loaded = vec![false; unbalanced.len()];
    for gap in gaps {
        loaded[gap.sphere] = true;
        loaded[gap.partner.unwrap_or(gap.sphere)] = true;
    }
    let contact = |(gap, &force): (&Gap, &f64)| Contact {
        sphere: gap.sphere,
        other: gap.other,
        curved: false,
        image: None,
        force,
    };
    Certificate {
        contacts: gaps.iter().zip(forces).map(contact).collect(),
        residual: unbalanced
            .as_flattened()
            .iter()
            .fold(0.0, |most, load| load.abs().max(most)),
        rattlers: (0..loaded.len() - 1)
            .filter(|&sphere| !loaded[sphere])
            .collect(),
    }
}
