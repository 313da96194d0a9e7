//! The default search: rounds of annealing and hopping on soft spheres, hardened into packings.
//!
//! docs/auto.md describes it.

mod anneal;
mod fractions;
mod hop;
mod jam;
mod kind;
mod large;
mod lattice;
mod plan;
mod pour;
mod round;
mod scatter;
mod sections;
mod simulation;
mod skeleton;
mod slabs;
mod span;

pub(super) use fractions::Fractions;
pub(super) use jam::jam;
pub(super) use kind::Kind;
pub(super) use lattice::{Carving, least_lattice};
use plan::Plan;
use round::round;
use simulation::Simulation;
use span::Span;
pub(super) use span::between;

use super::context::{Context, Running, StageMethod};
use crate::construct::{shelves, zigzag};
use crate::tuning::budget::*;
use crate::tuning::kinds::Start;

pub(super) async fn search(context: &Context) {
    let mut simulation = Simulation::new(context, Fractions::new(&context.problem));
    let plan = simulation.plan;
    // On a wide base or in a narrow tube, one of these is already the least, and the driver stops.
    context.offer(&shelves(&context.problem));
    if let Some(zigzag) = zigzag(&context.problem) {
        context.offer(&zigzag);
    }
    context.meter.spend(0).await;
    if plan.kind == Kind::Crystal {
        simulation.offer_lattice().await;
    }
    if !plan.fits_single_precision {
        return sections::search(context, END, search_part).await;
    }
    if !plan.hops {
        return large::search(&mut simulation, search_part).await;
    }
    if context.continued {
        let span = Span::until(context, CONTINUED_SHARE);
        round(&mut simulation, Start::Best, span).await;
        context.start.take();
    }
    if let Some(fractions) = simulation.fractions.at_gap(&context.problem) {
        simulation = better_of(simulation, Simulation::new(context, fractions)).await;
    }
    fresh_rounds(&mut simulation, if context.trades { TRADE_AT } else { END }).await;
    context.trade().await;
    // Whatever is left goes to the best packing, until the driver ends the search.
    loop {
        round(&mut simulation, Start::Best, Span::until(context, END)).await;
    }
}

/// A skeleton or a section is packed as any instance is.
fn search_part(stage: &Context) -> Running<'_> {
    Box::pin(search(stage))
}

/// Gives each a short trial, and keeps the one that got lower.
async fn better_of<'a>(mut one: Simulation<'a>, mut other: Simulation<'a>) -> Simulation<'a> {
    for simulation in [&mut one, &mut other] {
        let end = simulation.context.progress() + TRIAL_SHARE;
        fresh_rounds(simulation, end).await;
    }
    if other.lowest < one.lowest {
        other
    } else {
        one
    }
}

/// Runs rounds from new beds until the share `end` of the budget.
async fn fresh_rounds(simulation: &mut Simulation<'_>, end: f64) {
    for &start in simulation.plan.cooling.starts.iter().cycle() {
        let Some(span) = simulation.plan.next_round(simulation.context, end) else {
            break;
        };
        round(simulation, start, span).await;
    }
}
