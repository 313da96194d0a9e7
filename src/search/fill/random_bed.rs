//! A random and even bed. Dilute spheres are added one by one where they land. Others are scattered
//! all at once and pushed apart, and where they jam first, they are shaken and lose some of their number.

use super::state::Fill;
use crate::construct::Insertion;
use crate::local::soft::{Bed, Dynamics, Quench, Separation};
use crate::model::{Layout, Problem};
use crate::search::auto::{Fractions, Kind, between};

/// Up to this density, spheres are added one by one.
const DILUTE: f64 = 0.2;
/// A bed above the second density begins with one of the first, so that Stop has something to keep.
const QUICK: f64 = 0.45;
const SLOW: f64 = 0.6;
/// No more than this is tried at first; after a success or a jam, no more than this share beyond the best.
const DENSEST_FIRST: f64 = 0.7;
const BEYOND_THE_BEST: f64 = 0.04;
/// After a jam the bed loses this multiple of its excess, as the holes left close only in part; and
/// this share besides.
const THINNING: f64 = 1.3;
const LEAST_THINNING: f64 = 0.002;
/// The cycles of the first shaking, and how much longer each next one is.
const FIRST_CYCLES: usize = 30;
const CYCLES_GROWTH: usize = 3;
/// Nearly equal spheres would begin to crystallise after more than this many, and others gain little.
const MOST_CRYSTAL_CYCLES: usize = 300;
const MOST_CYCLES: usize = 10_000;
/// The coldness PV/NkT through a shaking: that of a glass, which creeps but does not melt.
const COLDNESS: [f64; 2] = [30.0, 150.0];
const PRESSURE: f64 = 0.008;
const SHAKING_STEPS: usize = 10;

pub(super) async fn search(fill: &mut Fill<'_>) {
    fill.top_up().await;
    if fill.placed() == 0 {
        let first = match fill.count_at(SLOW) < fill.limit {
            true => fill.count_at(QUICK),
            false => fill.limit,
        };
        if first <= fill.count_at(DILUTE) {
            add_one_by_one(fill, first).await;
        } else if first < fill.limit {
            thin_until_it_fits(
                fill,
                &mut Layout {
                    centres: Vec::new(),
                    size: fill.size,
                },
                first,
                0,
            )
            .await;
        }
    }
    let given = fill
        .context
        .best_layout()
        .filter(|_| fill.context.continued);
    let mut layout = Layout {
        centres: given.map_or(Vec::new(), |given| given.centres),
        size: fill.size,
    };
    let (mut count, mut cycles) = (fill.count_at(DENSEST_FIRST), 0);
    let most_cycles = match Fractions::new(&fill.first(count)).kind() {
        Kind::Crystal => MOST_CRYSTAL_CYCLES,
        _ => MOST_CYCLES,
    };
    while fill.placed() < fill.limit && cycles <= most_cycles {
        count = count.clamp(fill.placed() + 1, fill.limit);
        thin_until_it_fits(fill, &mut layout, count, cycles).await;
        if fill.placed() < count {
            cycles = (CYCLES_GROWTH * cycles).max(FIRST_CYCLES);
        }
        count = (fill.placed() as f64 * (1.0 + BEYOND_THE_BEST)) as usize;
    }
}

/// Random sequential addition, from the largest down.
async fn add_one_by_one(fill: &mut Fill<'_>, count: usize) {
    let problem = fill.first(count);
    let mut layout = Layout {
        centres: vec![[0.0; 3]; count],
        size: fill.size,
    };
    if add(fill, &problem, &mut layout, &problem.largest_first(), 0).await {
        fill.offer(layout);
    }
}

/// Gives places to the spheres in `order` after the first `placed`. False if one finds none.
async fn add(
    fill: &mut Fill<'_>,
    problem: &Problem,
    layout: &mut Layout,
    order: &[usize],
    placed: usize,
) -> bool {
    if placed == order.len() {
        return true;
    }
    let meter = &fill.context.meter;
    let spheres = order[..placed]
        .iter()
        .map(|&index| (index, layout.centres[index]));
    let mut insertion = Insertion::new(problem, fill.size, spheres, meter).await;
    for &index in &order[placed..] {
        match insertion.insert(index, &mut fill.random, meter).await {
            Some(centre) => layout.centres[index] = centre,
            None => return false,
        }
    }
    true
}

/// Shakes `count` spheres for some `cycles`, then pushes them apart, with fewer after each jam.
/// Ends with an offer, or once they would be no more than the best has.
async fn thin_until_it_fits(
    fill: &mut Fill<'_>,
    layout: &mut Layout,
    mut count: usize,
    mut cycles: usize,
) {
    while count > fill.placed() {
        fill.resize(layout, count);
        let Separation::Jammed { excess } =
            separate(fill, layout, std::mem::take(&mut cycles)).await
        else {
            return;
        };
        let kept = 1.0 / (1.0 + THINNING * excess + LEAST_THINNING);
        count = ((count as f64 * kept) as usize).max(1).min(count - 1);
    }
}

/// Moves the layout's spheres apart inside the container, and offers them if that succeeds.
async fn separate(fill: &mut Fill<'_>, layout: &mut Layout, cycles: usize) -> Separation {
    let meter = &fill.context.meter;
    let whole = fill.first(layout.centres.len());
    let fractions = Fractions::new(&whole);
    let (problem, size) = (&fractions.problem, fill.size / fractions.problem.unit);
    let start = Layout {
        size,
        ..fractions.narrow(layout)
    };
    let mut bed = Bed::new(problem, &start, problem.count());
    let mut quench = Quench::new(problem);
    let show = |bed: &Bed| meter.show(|| fractions.widen(&bed.layout()));
    if cycles > 0 {
        quench.loosen(&mut bed, meter).await;
        let mut dynamics = Dynamics::new(problem);
        for step in 0..SHAKING_STEPS {
            dynamics.tune(
                &bed,
                (bed.count(), size),
                PRESSURE,
                between(COLDNESS, step as f64 / SHAKING_STEPS as f64),
            );
            dynamics
                .run(
                    &mut bed,
                    step > 0,
                    cycles / SHAKING_STEPS,
                    &mut fill.random,
                    meter,
                )
                .await;
            show(&bed);
        }
        bed.resize(problem.boundary.growth, size);
    }
    let separation = quench.separate(&mut bed, show, meter).await;
    for (index, centre) in fractions.placed(&bed.layout()) {
        layout.centres[index] = whole.boundary.hold(centre, whole.radii[index], fill.size);
    }
    let is_apart = matches!(separation, Separation::Apart);
    let is_whole = is_apart
        && add(
            fill,
            &whole,
            layout,
            &whole.largest_first(),
            problem.count(),
        )
        .await;
    match is_apart && !(is_whole && fill.offer(layout.clone())) {
        true => Separation::Jammed {
            excess: BEYOND_THE_BEST,
        },
        false => separation,
    }
}
