//! Fills a whole container with the first spheres of an instance: as many as fit, or a random bed.
//!
//! docs/fill.md describes both.

mod most;
mod random_bed;
mod state;

use super::context::Context;
use super::{Event, StopReason};
use crate::model::{Amount, Layout, Verified};
use state::Fill;

/// `capacity` is the count that is proved to be the most.
pub(super) async fn search(context: &Context, amount: Amount, capacity: Option<usize>) {
    let mut fill = Fill::new(context, capacity.unwrap_or(context.problem.count()));
    match amount {
        Amount::Most => most::search(&mut fill).await,
        _ => random_bed::search(&mut fill).await,
    }
}

/// Offers the first sphere alone, which always fits.
pub(super) fn offer_one(context: &Context) {
    let fill = Fill::new(context, 1);
    let middle = (context.problem.boundary).anywhere(context.problem.radii[0], fill.size, || 0.5);
    fill.offer(Layout {
        centres: vec![middle],
        size: fill.size,
    });
}

/// Why a random bed has fewer spheres than were asked for, if it has.
pub(super) fn shortfall(context: &Context, best: &Verified, reason: StopReason) -> Option<Event> {
    let (placed, asked) = (best.spheres.len(), context.instance.radii().len());
    let cause = match reason {
        StopReason::Exhausted => "At random they jam there; only an ordered packing is much denser",
        StopReason::Optimal => "It is proved that no more fit",
        StopReason::Interrupted => "The run was stopped",
        _ => "The budget ran out: either they jam near there, or a longer run places more",
    };
    let porosity = 1.0 - best.density();
    let text = format!(
        "The bed has {placed} of {asked} spheres, at a porosity of {porosity:.4}. {cause}."
    );
    (context.instance.amount()? != Amount::Most && placed < asked).then_some(Event::Note { text })
}
