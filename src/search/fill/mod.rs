//! Fills a whole container with the first spheres of an instance: as many as fit, or a random bed.
//!
//! docs/fill.md describes both.

mod climb;
mod grid;
mod most;
mod random_bed;
mod separating;
mod state;

use super::StopReason;
use super::context::Context;
use crate::model::{Layout, Objective, Verified};
use state::Fill;

/// Places as many spheres as fit. `capacity` is the count that is proved to be the most.
pub(super) async fn most_spheres(context: &Context, capacity: Option<usize>) {
    most::search(&mut Fill::new(context, capacity)).await;
}

/// Places the spheres at random, or as many of them as fit so.
pub(super) async fn random_bed(context: &Context, capacity: Option<usize>) {
    random_bed::search(&mut Fill::new(context, capacity)).await;
}

/// Offers what takes no search: a grid where order is allowed, and else the first sphere alone.
pub(super) fn offer_at_once(context: &Context) {
    let fill = Fill::new(context, None);
    if context.instance.objective() == Objective::MostSpheres {
        grid::offer_grid(&fill);
    }
    let (boundary, radius) = (&context.problem.boundary, context.problem.radii[0]);
    let middle = boundary.anywhere(radius, fill.size, || 0.5);
    let centre = match boundary.admits(middle, radius, fill.size) {
        true => middle,
        false => boundary.some_place(radius, fill.size).unwrap_or(middle),
    };
    fill.offer(Layout {
        centres: vec![centre],
        size: fill.size,
    });
}

/// Why a random bed has fewer spheres than were asked for, if it has.
pub(super) fn shortfall(context: &Context, best: &Verified, reason: StopReason) -> Option<String> {
    let (placed, asked) = (best.spheres.len(), context.instance.radii().len());
    let cause = match reason {
        StopReason::Optimal => "It is proved that no more fit",
        StopReason::Interrupted => "The run was stopped",
        _ => "The budget ran out: either they jam near there, or a longer run places more",
    };
    let porosity = 1.0 - best.density();
    let text = format!(
        "The bed has {placed} of {asked} spheres, at a porosity of {porosity:.4}. {cause}."
    );
    (placed < asked).then_some(text)
}
