//! From a valid layout to a local minimum at machine precision, and the proof that it is one.
//!
//! Presses of the lid find the active contacts, Newton steps close and balance them, and a checker
//! judges the result. Whatever it refuses, a saddle for one, is pressed again.

mod check;
mod cholesky;
mod finished;
mod gaps;
mod interior;
mod newton;
mod ordering;
mod plan;
mod press;
mod rigidity;
#[cfg(test)]
mod tests;

use crate::model::{Axis, Certificate, Layout, Problem, Side};
use crate::work::Meter;
use check::{Flaw, check};
pub(crate) use finished::Finished;
use gaps::{Gap, Loaded, Other};
use newton::polish;
use plan::Plan;
use press::Press;

/// The factorisations grow with the square of the count: beyond this a finish takes many seconds.
const MOST_SPHERES: usize = 3000;
/// A fall by this share of the size is far more than a press's errors.
const CLEAR_FALL: f64 = 1e-8;
/// How often one set of contacts is polished, each time without those that pulled.
const MOST_POLISHES: usize = 3;
/// A finish may always take this many ticks, and beyond that no more than this many allowances.
const LEAST_TICKS: u64 = 200_000_000;
pub(crate) const MOST_ALLOWANCES: u64 = 16;
/// About how many presses an allowance pays for.
const PRESSES_PER_ALLOWANCE: u64 = 8;

/// The ticks that a finish typically needs; none where the instance is too large for it, or has
/// listed walls, whose curvature the proof would need.
pub(crate) fn allowance(problem: &Problem) -> Option<u64> {
    const TICKS_PER_SPHERE: u64 = 60_000;
    const TICKS_PER_PAIR: u64 = 500;
    let count = problem.count() as u64;
    (problem.count() <= MOST_SPHERES && !problem.boundary.is_shaped())
        .then(|| count * (TICKS_PER_SPHERE + TICKS_PER_PAIR * count))
}

/// Takes a valid layout to a proved local minimum, in about `spare_ticks` at most.
/// Lower layouts that it passes on the way go to `offer`, unverified.
pub(crate) async fn finish(
    problem: &Problem,
    start: &Layout,
    spare_ticks: u64,
    offer: impl Fn(&Layout),
    meter: &Meter,
) -> Option<Finished> {
    let allowance = allowance(problem)?;
    let ticks = spare_ticks
        .min(MOST_ALLOWANCES * allowance)
        .max(LEAST_TICKS);
    let last_tick = meter.spent() + ticks.checked_sub(allowance / PRESSES_PER_ALLOWANCE)?;
    if let Some(claim) = held_by_the_largest(problem, start)
        && check(problem, &claim, meter).await.is_ok()
    {
        return Some(claim);
    }
    let mut press = Press::new(problem, start);
    let mut plan = Plan::default();
    while let Some(attempt) = plan.attempt()
        && meter.spent() < last_tick
    {
        let before = press.layout.clone();
        let stopped_by = press.press(attempt.reach, attempt.blur, meter).await;
        // Only a layout that a clearly lower one follows is sure to lie above the exact minimum.
        if press.layout.size < before.size * (1.0 - CLEAR_FALL) {
            offer(&problem.close(before));
        }
        if let Some(gaps) = &stopped_by
            && let Some(proof) = prove(problem, &press.layout, gaps, attempt.play, meter).await
        {
            return Some(proof);
        }
        plan.advance(press.layout.size, stopped_by.is_none());
    }
    offer(&problem.close(press.layout));
    None
}

/// Tries for a proof from the gaps that a press closed, and then from all within `play`.
async fn prove(
    problem: &Problem,
    layout: &Layout,
    gaps: &[Loaded],
    play: f64,
    meter: &Meter,
) -> Option<Finished> {
    // A press leaves force times width equally tiny in every gap, so the smaller is the zero.
    let closed = gaps.iter().filter(|gap| gap.force > gap.play);
    let closed: Vec<Loaded> = closed.map(|&gap| Loaded { play: 0.0, ..gap }).collect();
    let near: Vec<Loaded> = gaps
        .iter()
        .copied()
        .filter(|gap| gap.play <= play)
        .collect();
    let fewest = closed.len();
    let more = (near.len() >= fewest).then_some(near);
    for mut contacts in [closed].into_iter().chain(more) {
        for _ in 0..MOST_POLISHES {
            let claim = polish(problem, layout.clone(), &contacts, meter).await;
            match check(problem, &claim, meter).await {
                Ok(()) => return Some(claim),
                // A rattler may lie within the play of some neighbours: let go of those that pull.
                Err(Flaw::Pull) if contacts.len() > fewest => {
                    let mut balanced = claim.certificate.contacts.iter();
                    contacts.retain(|_| balanced.next().is_some_and(|contact| contact.force > 0.0));
                }
                Err(_) => break,
            }
        }
    }
    None
}

/// Where the largest sphere reaches from floor to lid, it is the whole proof and nothing need move.
fn held_by_the_largest(problem: &Problem, layout: &Layout) -> Option<Finished> {
    let sphere = problem.largest_first()[0];
    let others = match problem.boundary.axes[2] {
        Axis::Periodic => vec![Other::Sphere(sphere, [0, 0, 1])],
        _ => [false, true]
            .map(|far| Other::Wall(Side::Face { axis: 2, far }))
            .to_vec(),
    };
    let contact = |other| Gap::new(problem, layout, sphere, other).contact(1.0);
    (layout.size <= 2.0 * problem.largest_radius + problem.slack()).then(|| Finished {
        layout: layout.clone(),
        certificate: Certificate {
            contacts: others.into_iter().map(contact).collect(),
            residual: 0.0,
            rattlers: (0..problem.count())
                .filter(|&other| other != sphere)
                .collect(),
        },
    })
}
