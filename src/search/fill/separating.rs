//! Makes a valid bed of overlapping spheres: they are pushed apart, and lose some of their number
//! where they jam first.

use super::state::Fill;
use crate::construct::Insertion;
use crate::local::soft::{Bed, Dynamics, Quench, Separation};
use crate::model::{Layout, Problem};
use crate::search::auto::{Fractions, between};

/// After a jam the bed loses this multiple of its excess, as the holes left close only in part; and
/// this share besides.
const THINNING: f64 = 1.3;
const LEAST_THINNING: f64 = 0.002;
/// The excess that is assumed where the large spheres part, but the dust finds no room.
const UNKNOWN_EXCESS: f64 = 0.04;
/// The coldness PV/NkT at which a shaking ends.
const LAST_COLDNESS: f64 = 150.0;
const PRESSURE: f64 = 0.008;
const SHAKING_STEPS: usize = 10;

/// Molecular dynamics that cools a bed under pressure.
#[derive(Clone, Copy)]
pub(super) struct Shaking {
    pub cycles: usize,
    /// PV/NkT at the beginning.
    pub coldness: f64,
}

/// Pushes a bed apart, after any `shaking`. Gives it if that succeeds, and else a copy
/// that was thinned until it fits, unless that would leave no more spheres than `to_beat`.
pub(super) async fn thin_until_it_fits(
    fill: &mut Fill<'_>,
    bed: &mut Layout,
    shaking: Option<Shaking>,
    to_beat: usize,
) -> Option<Layout> {
    let mut separation = separate(fill, bed, shaking).await;
    let mut thinned = bed.clone();
    while let Separation::Jammed { excess } = separation {
        let (count, kept) = (
            thinned.centres.len(),
            1.0 / (1.0 + THINNING * excess + LEAST_THINNING),
        );
        let count = ((count as f64 * kept) as usize).max(1).min(count - 1);
        if count <= to_beat {
            return None;
        }
        thinned.centres.truncate(count);
        separation = separate(fill, &mut thinned, None).await;
    }
    Some(thinned)
}

/// Moves the layout's spheres apart inside the container, after any `shaking`.
async fn separate(
    fill: &mut Fill<'_>,
    layout: &mut Layout,
    shaking: Option<Shaking>,
) -> Separation {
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
    if let Some(Shaking { cycles, coldness }) = shaking {
        quench.loosen(&mut bed, meter).await;
        let mut dynamics = Dynamics::new(problem);
        for step in 0..SHAKING_STEPS {
            dynamics.tune(
                &bed,
                (bed.count(), size),
                PRESSURE,
                between(
                    [coldness, LAST_COLDNESS],
                    step as f64 / SHAKING_STEPS as f64,
                ),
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
    match is_apart && !is_whole {
        true => Separation::Jammed {
            excess: UNKNOWN_EXCESS,
        },
        false => separation,
    }
}

/// Gives places to the spheres in `order` after the first `placed`. False if one finds none.
pub(super) async fn add(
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
