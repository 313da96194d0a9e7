//! The default search: rounds of annealing and hopping on soft spheres, hardened into packings.
//!
//! docs/auto.md describes it.

mod anneal;
mod hop;
mod kind;
mod lattice;
mod plan;
mod sections;
mod sieve;
mod span;
mod workshop;

use anneal::{Start, anneal};
use hop::hop;
use kind::Kind;
use plan::Plan;
use sieve::Sieve;
use span::Span;
use workshop::Workshop;

use super::context::Context;
use crate::construct::{shelves, zigzag};

/// Going on from a packing, this share of the budget stays near it before fresh rounds begin.
const CONTINUED_SHARE: f64 = 0.4;
/// Where the spheres can be sieved in two ways, each is tried with this share of the budget.
const TRIAL_SHARE: f64 = 0.06;
/// Several workers share their best at this point, and all spend the rest on it.
const TRADE_AT: f64 = 0.88;
/// What the last round leaves, so that its result is not lost to a slow step.
const END: f64 = 0.995;

pub(super) async fn search(context: &Context) {
    let mut workshop = Workshop::new(context, Sieve::new(&context.problem));
    let plan = workshop.plan;
    // On a wide base or in a narrow tube, one of these is already the least, and the driver stops.
    context.offer(&shelves(&context.problem));
    if let Some(zigzag) = zigzag(&context.problem) {
        context.offer(&zigzag);
    }
    context.meter.spend(0).await;
    if plan.kind == Kind::Crystal {
        workshop.offer_lattice().await;
    }
    if !plan.fits_single_precision {
        return sections::search(context, END).await;
    }
    if context.continued {
        let share = if plan.hops { CONTINUED_SHARE } else { END };
        round(&mut workshop, Start::Best, Span::until(context, share)).await;
        context.start.take();
    }
    if let Some(sieve) = workshop.sieve.at_gap(&context.problem) {
        workshop = better_of(workshop, Workshop::new(context, sieve)).await;
    }
    let together = context.trades && plan.hops;
    fresh_rounds(&mut workshop, if together { TRADE_AT } else { END }).await;
    if together {
        context.trade().await;
    }
    // Whatever is left goes to the best packing, until the driver ends the search.
    loop {
        round(&mut workshop, Start::Best, Span::until(context, END)).await;
    }
}

/// Gives each a short trial, and keeps the one that got lower.
async fn better_of<'a>(mut one: Workshop<'a>, mut other: Workshop<'a>) -> Workshop<'a> {
    for workshop in [&mut one, &mut other] {
        let end = workshop.context.progress() + TRIAL_SHARE;
        fresh_rounds(workshop, end).await;
    }
    if other.lowest < one.lowest {
        other
    } else {
        one
    }
}

/// Runs rounds from new beds until the share `end` of the budget.
async fn fresh_rounds(workshop: &mut Workshop<'_>, end: f64) {
    for &start in workshop.plan.cooling.starts.iter().cycle() {
        let Some(span) = workshop.plan.next_round(workshop.context, end) else {
            break;
        };
        round(workshop, start, span).await;
    }
}

/// Anneals the large spheres, adds the small ones, hops between local minima, and hardens the best.
async fn round(workshop: &mut Workshop<'_>, start: Start, span: Span<'_>) {
    let plan = workshop.plan;
    let soft = span.short_by(workshop.hardening_ticks(span.ticks()));
    let beds = anneal(workshop, start, soft.first(plan.annealing_share)).await;
    let mut bed = workshop.fill_and_choose(beds).await;
    if plan.hops {
        bed = hop(workshop, bed, soft.rest()).await;
    }
    workshop.harden(bed, span.rest().ticks()).await;
}
