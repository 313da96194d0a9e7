//! Makes a bed of soft spheres valid, and leaves them touching.

use rand::RngExt;

use crate::geometry::PairFinder;
use crate::local::soft::granular::{Grain, Granular, Hardening};
use crate::model::Point;
use crate::search::context::Context;
use crate::tuning::hardening::*;
use crate::work::Random;

/// How close the spheres are to end.
#[derive(Clone, Copy)]
pub(super) enum Care {
    Patient,
    Hasty,
}

/// Lifts the spheres that move out of their overlaps, and writes their `centres`, among which are
/// the pinned ones'. Where exact fits wedge them, slight overlaps may be left.
pub(super) async fn harden(
    context: &Context,
    granular: &mut Granular,
    care: Care,
    centres: &mut [Point],
) {
    let meter = &context.meter;
    let (mut margin, patience, mut closing) = match care {
        Care::Patient => (MARGIN, PATIENT_LEGS, 0..CLOSING_LEGS),
        Care::Hasty => (HASTY_MARGIN, 1, 0..0),
    };
    let (steps, mut random) = ((LEG * granular.scales.time) as usize, context.random());
    let (mut deepest_before, mut widens_from) = (0.0_f64, patience);
    let mut bucklings = 0..MOST_BUCKLINGS;
    granular.halt();
    meter.charge(granular.begin() + granular.step(0, &Hardening::first()));
    for leg in 1..=MOST_LEGS {
        let loss = (FIRST_LOSS / leg as f64).max(LOSS);
        let law = Hardening::new(1.0 - loss / steps as f64, margin);
        for step in 0..steps {
            meter.spend(granular.step(step, &law)).await;
        }
        meter.charge(granular.end());
        let deepest = granular.mobile().map(depth).fold(0.0, f64::max);
        if deepest < 2.0 * margin
            && hold(context, granular, centres)
            && are_apart(context, granular, centres)
        {
            match closing.next().filter(|_| !context.is_ending.get()) {
                Some(_) => continue,
                None => break,
            }
        }
        if leg % LEGS_PER_CHECK == 0 {
            let before = std::mem::replace(&mut deepest_before, deepest);
            if deepest.min(before) > STUCK * deepest.max(before) {
                if bucklings.next().is_none() {
                    break;
                }
                buckle(granular, deepest, margin, &mut random);
                (deepest_before, widens_from) = (0.0, leg + patience);
            }
        }
        if context.is_ending.get() {
            margin = margin.max(HASTY_MARGIN);
        } else if leg >= widens_from {
            margin = (WIDENING * margin).min(HASTY_MARGIN);
        }
    }
    hold(context, granular, centres);
    granular.halt();
}

/// A sphere's deepest overlap, in its radius.
fn depth(grain: &Grain) -> f64 {
    -grain.gap / grain.radius
}

/// A row that is wedged between walls on a level floor can only yield by buckling. This raises some of its
/// spheres, so far that each contact gains the room that it lacks.
fn buckle(granular: &mut Granular, deepest: f64, margin: f64, random: &mut Random) {
    let shim = (SHIM * (deepest + margin)).sqrt().min(THICKEST_SHIM);
    granular.raise(|grain| {
        match depth(grain) > WEDGED * deepest && random.random::<f64>() < RAISED_SHARE {
            true => shim * grain.radius,
            false => 0.0,
        }
    });
}

/// Writes the centres, moved inside the walls. False if one finds no such place.
fn hold(context: &Context, granular: &Granular, centres: &mut [Point]) -> bool {
    let (boundary, size) = (&context.problem.boundary, super::free_size(context));
    let mut are_inside = true;
    for grain in granular.mobile() {
        let centre = boundary.hold(grain.centre, grain.radius, size);
        are_inside &= boundary.admits(centre, grain.radius, size);
        centres[grain.index as usize] = centre;
        context.meter.charge(2 * boundary.ticks());
    }
    are_inside
}

/// Whether no sphere that moves overlaps another at these centres.
fn are_apart(context: &Context, granular: &Granular, centres: &[Point]) -> bool {
    let Context { problem, meter, .. } = context;
    let (mobile, mut are_apart) = (granular.mobile().count(), true);
    let ball = |grain: &Grain| {
        (
            centres[grain.index as usize],
            grain.radius - 0.5 * problem.slack(),
        )
    };
    let balls = granular.above(granular.lowest()).map(ball);
    let cell = problem.boundary.cell(super::free_size(context));
    meter.charge(
        PairFinder::default().find_in(cell, balls, |first, _, _| are_apart &= first >= mobile),
    );
    are_apart
}
