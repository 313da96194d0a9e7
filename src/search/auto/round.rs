//! One round, from a start to an offered packing.

use super::anneal::anneal;
use super::hop::hop;
use super::{Simulation, Span};
use crate::tuning::kinds::Start;

/// Anneals the large spheres, adds the small ones, hops between local minima, and hardens the best.
pub(super) async fn round(simulation: &mut Simulation<'_>, start: Start, span: Span<'_>) {
    let plan = simulation.plan;
    let soft = span.short_by(simulation.hardening_ticks(span.ticks()));
    let beds = anneal(simulation, start, soft.first(plan.annealing_share)).await;
    let mut bed = simulation.fill_and_choose(beds).await;
    if plan.hops {
        bed = hop(simulation, bed, soft.rest()).await;
    } else {
        simulation.last = Some(bed.layout());
    }
    simulation.harden(bed, span.rest().ticks()).await;
}
