//! Beds too large to hop: a few rounds that go on from each other, and then the closing of the gaps.

use super::{Kind, Simulation, Span, round, skeleton};
use crate::local::is_in_contact;
use crate::tuning::budget::*;
use crate::tuning::kinds::Start;

pub(super) async fn search(simulation: &mut Simulation<'_>) {
    let (context, plan) = (simulation.context, simulation.plan);
    let split = skeleton::split(&context.problem).filter(|_| !context.continued);
    // A packing that was given, or a skeleton, would be lost by melting.
    let is_kept = context.continued || split.is_some();
    if let Some(split) = split
        && skeleton::search(context, split, END).await
    {
        return context.is_spent.set(true);
    }
    note_gaps(simulation);
    let closing = closing_share(simulation);
    let end = END - closing;
    let mut fresh = plan.cooling.starts.iter().copied().cycle();
    for number in 0.. {
        let start = match plan.kind {
            _ if is_kept => Start::Best,
            Kind::Graded | Kind::Classes if number > 0 => Start::Melted,
            _ => fresh.next().unwrap_or(Start::Scattered),
        };
        let own = plan.next_round(context, end).map(|span| span.ends()[1]);
        let until = match plan.slabs {
            1 => own,
            _ => context.agree(Vec::from_iter(own)).await.pop(),
        };
        let Some(until) = until else {
            break;
        };
        round(simulation, start, Span::until(context, until)).await;
        context.start.take();
        note_gaps(simulation);
    }
    if closing > 0.0 {
        simulation.close(Span::until(context, END).ticks()).await;
        note_gaps(simulation);
    }
    context.is_spent.set(true);
}

fn note_gaps(simulation: &Simulation) {
    let (context, problem) = (simulation.context, &simulation.fractions.problem);
    let is_loose = |layout| !is_in_contact(problem, &layout, &context.meter);
    (context.is_loose).set(simulation.best_layout().is_some_and(is_loose));
}

/// The share of the budget in which the best packing is brought into contact.
fn closing_share(simulation: &Simulation) -> f64 {
    let (context, problem) = (simulation.context, &simulation.fractions.problem);
    let share = CLOSING_TICKS * problem.count() as f64 / context.budget_ticks();
    match share {
        _ if context.is_stage => 0.0,
        ..MOST_CLOSING_SHARE => share,
        _ if context.continued && context.is_loose.get() && share * HASTIEST_CLOSING < 1.0 => {
            share.min(END)
        }
        _ => 0.0,
    }
}
