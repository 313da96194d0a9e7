//! Beds too large to hop: a few rounds that go on from each other, and then the closing of the gaps.

use super::{Kind, Simulation, Span, StageMethod, round, skeleton};
use crate::construct::extreme_point;
use crate::local::is_in_contact;
use crate::tuning::budget::*;
use crate::tuning::kinds::Start;

pub(super) async fn search(simulation: &mut Simulation<'_>, method: StageMethod) {
    let context = simulation.context;
    // Fines that are all dust are poured in after each round anyway.
    let kept = simulation.fractions.problem.count();
    let split = skeleton::split(&context.problem)
        .filter(|(coarse, _)| !context.continued && coarse.len() < kept);
    // A packing that was given, or a skeleton, would be lost by melting.
    let mut is_kept = context.continued || split.is_some();
    if let Some(split) = split
        && skeleton::search(context, split, END, method).await
    {
        return context.is_spent.set(true);
    }
    // A wide grading or a tube is slow to anneal, and the paper's construction packs it well at once.
    // Annealing cannot rearrange boulders, so those stay where it put them.
    let plan = simulation.plan;
    if (plan.is_wide || plan.is_narrow) && context.problem.boundary.is_box() && !context.continued {
        let order = context.problem.largest_first();
        let stacked = extreme_point(&context.problem, &order, &context.meter).await;
        is_kept |= context.offer(&stacked.layout) && plan.is_wide && plan.has_boulders;
    }
    note_gaps(simulation);
    let closing = closing_share(simulation);
    let end = END - closing;
    let mut fresh = simulation.plan.cooling.starts.iter().copied().cycle();
    loop {
        let plan = simulation.plan;
        let start = match plan.kind {
            _ if is_kept => Start::Best,
            Kind::Graded | Kind::Classes if simulation.last.is_some() => Start::Melted,
            _ => fresh.next().unwrap_or(Start::Scattered),
        };
        let own = plan.next_round(context, end).map(|span| span.ends()[1]);
        let Some(&until) = agreed(simulation, Vec::from_iter(own)).await.first() else {
            break;
        };
        round(simulation, start, Span::until(context, until)).await;
        context.start.take();
        let is_stuck = simulation.is_dust_stuck && until < LAST_SIEVING;
        if agreed(simulation, vec![f64::from(is_stuck)]).await == [1.0] {
            *simulation = Simulation::new(context, simulation.fractions.finer(&context.problem));
            // Workers that are apart may not all sieve again, so they must not begin to share.
            simulation.plan.slabs = plan.slabs;
        }
        note_gaps(simulation);
    }
    if closing > 0.0 {
        simulation.close(Span::until(context, END), 1.0).await;
        note_gaps(simulation);
    }
    context.is_spent.set(true);
}

/// The first worker's values where the team shares a bed, and else this one's.
async fn agreed(simulation: &Simulation<'_>, values: Vec<f64>) -> Vec<f64> {
    match simulation.plan.slabs {
        1 => values,
        _ => simulation.context.agree(values).await,
    }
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
    let is_asked = context.continued && context.is_loose.get();
    let most = if is_asked { END } else { MOST_CLOSING_SHARE };
    let is_worth_it = share * HASTIEST_CLOSING[usize::from(is_asked)] < most;
    if is_worth_it && !context.is_stage {
        share.min(most)
    } else {
        0.0
    }
}
