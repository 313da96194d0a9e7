//! As many as fit. One bed is annealed in stages, and after each gains or loses as many spheres as
//! its size says that the container takes.

use super::state::Fill;
use crate::construct::{shelves, zigzag};
use crate::model::{BOUND_TOLERANCE, Layout, Problem, lower_bound};
use crate::search::auto;

/// The first stage lasts this many ticks for each sphere, and at least so many in all.
const FIRST_TICKS_PER_SPHERE: f64 = 30_000.0;
const SHORTEST_STAGE: f64 = 5e6;
/// Each is this many times as long as the last, but takes at most this share of what is left.
const STAGE_GROWTH: f64 = 2.0;
const LONGEST_SHARE: f64 = 0.4;
/// The density that the first stage aims at.
const FIRST_DENSITY: f64 = 0.55;
/// A stage aims this share below what the last one promised, since it must fit to count.
const CAUTION: f64 = 0.001;
/// Radii down to this share of the largest are tried in its lattices.
const LATTICE_RADII: f64 = 0.7;
/// Shelves are soon beaten, and are counted only to this share.
const SHELF_PRECISION: f64 = 0.02;
/// The measured cost of a packing made at once.
const TICKS_PER_SHELVED_SPHERE: u64 = 200;

pub(super) async fn search(fill: &mut Fill<'_>) {
    let context = fill.context;
    fill.top_up().await;
    offer_the_most_of(fill, SHELF_PRECISION, |problem| Some(shelves(problem))).await;
    offer_the_most_of(fill, 0.0, zigzag).await;
    let problem = &context.problem;
    if problem
        .radii
        .iter()
        .all(|&radius| radius > LATTICE_RADII * problem.largest_radius)
    {
        offer_the_most_of(fill, 0.0, |problem| {
            auto::least_lattice(problem, &context.meter)
        })
        .await;
    }
    let mut bed = context.best_layout().filter(|_| context.continued);
    let mut aim = fill.count_at(FIRST_DENSITY);
    let shortest = (FIRST_TICKS_PER_SPHERE * aim as f64).max(SHORTEST_STAGE);
    let mut ticks = shortest;
    while fill.placed() < fill.limit {
        let count = aim.clamp(fill.placed() + 1, fill.limit);
        if let Some(bed) = &mut bed {
            fill.resize(bed, count);
        }
        let (now, budget) = (context.progress(), context.budget_ticks());
        let share = (ticks / budget).min((LONGEST_SHARE * (1.0 - now)).max(shortest / budget));
        bed = anneal(fill, count, bed, (now + share).min(1.0)).await;
        if let Some(bed) = &bed {
            let volume = |size| problem.boundary.volume(size);
            aim = (count as f64 * volume(fill.size) / volume(bed.size) * (1.0 - CAUTION)) as usize;
        }
        ticks *= STAGE_GROWTH;
    }
}

/// Finds by bisection how many spheres a construction fits into the container, and offers that.
async fn offer_the_most_of(
    fill: &Fill<'_>,
    precision: f64,
    build: impl Fn(&Problem) -> Option<Layout>,
) {
    let (mut fitting, mut too_many, mut best) = (fill.placed(), fill.limit + 1, None);
    while (too_many - fitting) as f64 > (precision * fitting as f64).max(1.0) {
        let count = fitting.midpoint(too_many);
        let Some(layout) = build(&fill.first(count)) else {
            break;
        };
        match fill.holds(&layout) {
            true => (fitting, best) = (count, Some(layout)),
            false => too_many = count,
        }
        fill.context
            .meter
            .spend(TICKS_PER_SHELVED_SPHERE * count as u64)
            .await;
    }
    if let Some(best) = best {
        fill.offer(best);
    }
}

/// Has `auto` pack the first `count` spheres from `start`, until a share of the budget. Offers them
/// as soon as they fit, and gives their least layout.
async fn anneal(
    fill: &Fill<'_>,
    count: usize,
    start: Option<Layout>,
    until: f64,
) -> Option<Layout> {
    let stage = fill
        .context
        .stage(fill.context.instance.first(count), until, start);
    let least = stage.problem.size_of(lower_bound(&stage.instance).height);
    let offer_if_held = || {
        if fill.placed() < count && stage.best_size() <= fill.size + 2.0 * stage.problem.slack() {
            fill.offer(stage.best_layout().expect("it has a size"));
        }
    };
    let done = || {
        offer_if_held();
        stage.best_size() <= least * (1.0 + BOUND_TOLERANCE)
    };
    stage.run(Box::pin(auto::search(&stage)), done).await;
    offer_if_held();
    stage.best_layout()
}
