//! As many as fit. One bed is annealed in stages, and after each gains or loses as many spheres as
//! its size says that the container takes.

use std::cell::Cell;

use super::grid::offer_grid;
use super::state::Fill;
use crate::construct::{shelves, zigzag};
use crate::model::{BOUND_TOLERANCE, Layout, Problem, lower_bound};
use crate::search::auto;
use crate::search::context::Context;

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
/// Among listed walls, lattices are tried for this share of the budget, and at most so many.
const CARVING_SHARE: f64 = 0.12;
const MOST_CARVINGS: usize = 1000;
/// Shelves are soon beaten, and are counted only to this share.
const SHELF_PRECISION: f64 = 0.02;
/// The measured cost of a packing made at once.
const TICKS_PER_SHELVED_SPHERE: u64 = 200;

pub(super) async fn search(fill: &mut Fill<'_>) {
    let context = fill.context;
    fill.top_up().await;
    let problem = &context.problem;
    let is_like = |&radius: &f64| radius > LATTICE_RADII * problem.largest_radius;
    let (are_alike, is_shaped) = (
        problem.radii.iter().all(is_like),
        problem.boundary.is_shaped(),
    );
    if is_shaped && are_alike {
        carve_lattices(fill).await;
    } else if !is_shaped {
        offer_grid(fill);
        context.meter.spend(0).await;
        if are_alike {
            let lattice = |problem: &Problem| auto::least_lattice(problem, &context.meter);
            offer_the_most_of(fill, 0.0, lattice).await;
        }
        offer_the_most_of(fill, SHELF_PRECISION, |problem| Some(shelves(problem))).await;
        offer_the_most_of(fill, 0.0, zigzag).await;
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
            let volume = |size: f64| match is_shaped {
                true => size * size * size,
                false => problem.boundary.volume(size),
            };
            aim = (count as f64 * volume(fill.size) / volume(bed.size) * (1.0 - CAUTION)) as usize;
        }
        if is_shaped {
            fill.top_up().await;
        }
        ticks *= STAGE_GROWTH;
    }
}

/// Offers the lattice that has the most places among the walls, with what fits into the gaps that
/// it leaves along them.
async fn carve_lattices(fill: &mut Fill<'_>) {
    let Context { problem, meter, .. } = fill.context;
    let mut carving = auto::Carving::new(&problem.boundary, problem.largest_radius, fill.size);
    let end = fill.context.progress() + CARVING_SHARE;
    for _ in 0..MOST_CARVINGS {
        let mut centres = carving.next(&mut fill.random, meter);
        centres.truncate(fill.limit);
        fill.offer(Layout {
            centres,
            size: fill.size,
        });
        meter.spend(0).await;
        if fill.context.progress() > end {
            break;
        }
    }
    fill.top_up().await;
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
    let instance = fill.context.instance.stage_of_fill(count);
    let stage = fill.context.stage(instance, until, start);
    // A container that swells is measured by its longest side, and the fill by its height.
    let (swells, slope) = (
        stage.problem.boundary.swells(),
        stage.problem.boundary.slope[2],
    );
    if let Some(start) = stage.start.borrow_mut().as_mut() {
        start.size /= slope;
    }
    let best = || {
        let best = stage.best_layout()?;
        Some(Layout {
            size: best.size * slope,
            ..best
        })
    };
    let least = match swells {
        true => 0.0,
        false => stage.problem.size_of(lower_bound(&stage.instance).height),
    };
    let offered = Cell::new(f64::INFINITY);
    let offer_if_held = || {
        let size = stage.best_size() * slope;
        if fill.placed() < count
            && size <= fill.size + 2.0 * stage.problem.slack()
            && size < offered.replace(size)
        {
            let mut layout = best().expect("it has a size");
            if swells {
                stage.problem.stretch(&mut layout, fill.size / size - 1.0);
            }
            fill.offer(layout);
        }
    };
    let done = || {
        offer_if_held();
        stage.best_size() <= least * (1.0 + BOUND_TOLERANCE)
    };
    stage.run(Box::pin(auto::search(&stage)), done).await;
    offer_if_held();
    best()
}
