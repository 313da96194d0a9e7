//! What the finish gets of a budget, and how its result becomes the best.

use std::rc::Rc;

use super::context::Context;
use super::{Budget, StopReason};
use crate::local::finish::{Finished, MOST_ALLOWANCES, allowance, finish};
use crate::model::{Certificate, Layout, Verified};

/// The most of the budget that is kept back for the finish.
const MOST_SHARE: f64 = 0.1;
/// A finish that needs more than this share is hopeless, and nothing is kept back for it.
const HOPELESS_SHARE: f64 = 0.3;
/// More spheres than this come to the finish further from their minimum, and take many presses.
/// They get up to this share, where that pays for at least so many allowances.
const FEW_SPHERES: usize = 400;
const LARGE_SHARE: f64 = 0.27;
const LARGE_ALLOWANCES: f64 = 8.0;
/// Under a budget of work it may go on to this multiple of the budget, or of so many ticks for all
/// workers together if that is more.
const OVERRUN: f64 = 1.2;
const SMALL_BUDGET_TICKS: f64 = 1e8;

/// The ticks that the finish typically needs, if there is one: a fill has no size to make least.
fn usual_ticks(context: &Context) -> Option<u64> {
    allowance(&context.problem).filter(|_| context.instance.objective().is_certified())
}

/// The share of the budget to keep back.
pub(super) fn share(context: &Context) -> f64 {
    let usual = usual_ticks(context).map_or(0.0, |ticks| ticks as f64 / context.budget_ticks());
    if context.problem.count() > FEW_SPHERES && usual * LARGE_ALLOWANCES < LARGE_SHARE {
        (usual * MOST_ALLOWANCES as f64).min(LARGE_SHARE)
    } else if usual <= HOPELESS_SHARE {
        usual.min(MOST_SHARE)
    } else {
        0.0
    }
}

/// The tick at which a finish that begins now is given up, if there is to be one.
pub(super) fn last_tick(context: &Context, reason: StopReason) -> Option<u64> {
    usual_ticks(context)?;
    if let Budget::Seconds(_) = context.settings.budget {
        return Some(u64::MAX);
    }
    let small_budget = SMALL_BUDGET_TICKS / f64::from(context.settings.workers);
    let by_budget = (OVERRUN * context.budget_ticks().max(small_budget)) as u64;
    Some(match reason {
        StopReason::Target => by_budget.min(context.meter.spent() + SMALL_BUDGET_TICKS as u64),
        _ => by_budget,
    })
}

pub(super) async fn finish_best(context: Rc<Context>, last_tick: u64) -> Option<Finished> {
    let start = context.best_layout()?;
    let spare_ticks = last_tick.saturating_sub(context.meter.spent());
    let offer = |layout: &Layout| _ = context.offer(layout);
    finish(&context.problem, &start, spare_ticks, offer, &context.meter).await
}

/// The finished packing and its proof, unless it is invalid or above the best `size`.
pub(super) fn verify(
    context: &Context,
    finished: Finished,
    size: f64,
) -> Option<(Verified, Certificate)> {
    // Finishing an exact packing again can end a few last digits higher, and the best never
    // rises: so such a packing is squeezed by those digits.
    const ROUNDING: f64 = 4.0 * f64::EPSILON;
    let (mut layout, mut certificate) = (finished.layout, finished.certificate);
    let problem = &context.problem;
    let mut packing = context.verify(&layout)?;
    if packing.height > size {
        let excess = layout.size * (1.0 + ROUNDING) - problem.size_of(size);
        let share = excess / (layout.size - problem.largest_radius);
        problem.stretch(&mut layout, -share);
        packing = context.verify(&layout)?;
    }
    problem.follow_wrapping(&layout, &mut certificate);
    (packing.height <= size).then_some((packing, certificate))
}
