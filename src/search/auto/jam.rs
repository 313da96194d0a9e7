//! Jams the spheres at random: they are scattered, pressed together, shaken a little, and let go slowly.
//!
//! No sphere leaves its neighbours on the way, so no crystal grows and no size is sorted.
//! docs/random.md describes it.

use super::anneal::first_bed;
use super::{Context, Fractions, Running, Simulation, Span, between, sections};
use crate::local::is_in_contact;
use crate::local::soft::Bed;
use crate::model::{Layout, Problem};
use crate::statistics::BondOrder;
use crate::tuning::anneal::FIRST_PRESSURE;
use crate::tuning::budget::{END, LAST_SIEVING};
use crate::tuning::kinds::Start;

/// What a step takes: so many ticks for each sphere, or this share of what is left if that is less.
type Allowance = (f64, f64);
const PRESSING: Allowance = (2e5, 0.3);
const SHAKING: Allowance = (5e4, 0.15);
const PARTING: Allowance = (2e4, 0.4);
const CLOSING: Allowance = (1e6, 1.0);

/// A bed is pressed until so many iterations change its size by less than this share.
const ITERATIONS: usize = 100;
const STEADY: f64 = 1e-3;
/// Pressed alone, equal spheres jam at 0.635. Shaking them at this pressure, and at these values of
/// PV/NkT, gives the 0.643 of a fast compression of hard spheres.
const SHAKING_PRESSURE: f64 = 0.008;
const COLDNESS: [f64; 2] = [30.0, 150.0];
const CYCLES: usize = 5;
/// Flat walls soon order spheres that are shaken, so a bed's order is measured this often.
const LOOKS: usize = 8;
/// Few spheres may fall into a lattice by chance. With this share of them in one, they are scattered
/// again, up to so many times.
const MOST_CRYSTALLINE: f64 = 0.05;
const MOST_STARTS: usize = 20;
/// A wide grading is closed up to this many times more tightly than equal spheres are.
const MOST_TIGHTNESS: f64 = 5.0;

/// Ends once the spheres are in contact. A random packing that was given is only brought into contact.
pub(crate) async fn jam(context: &Context) {
    let mut simulation = Simulation::new(context, Fractions::new(&context.problem));
    if !simulation.plan.fits_single_precision {
        return sections::search(context, END, jam_part).await;
    }
    context.is_loose.set(true);
    let given = simulation.best_layout();
    let mut is_scattering = given.is_none_or(|given| order(&simulation, &given).is_crystal());
    while is_scattering {
        let pressed = least_ordered(&mut simulation).await;
        let shaken = shake(&mut simulation, pressed).await;
        let bed = simulation.fill_and_choose(vec![shaken]).await;
        let ticks = span(&simulation, PARTING).ticks();
        simulation.harden(bed, ticks).await;
        is_scattering = simulation.is_dust_stuck && context.progress() < LAST_SIEVING;
        if is_scattering {
            simulation = Simulation::new(context, simulation.fractions.finer(&context.problem));
        }
    }
    let tightness = tightness(&simulation.fractions.problem);
    let closing = span(&simulation, (CLOSING.0 * tightness, CLOSING.1));
    simulation.close(closing, tightness).await;
    let problem = &simulation.fractions.problem;
    let is_loose = |layout| !is_in_contact(problem, &layout, &context.meter);
    (context.is_loose).set(simulation.best_layout().is_none_or(is_loose));
}

fn jam_part(stage: &Context) -> Running<'_> {
    Box::pin(jam(stage))
}

fn span<'a>(simulation: &Simulation<'a>, (ticks_per_sphere, most): Allowance) -> Span<'a> {
    let left = Span::until(simulation.context, END);
    let ticks = ticks_per_sphere * simulation.fractions.problem.count() as f64;
    left.first((ticks / left.ticks()).min(most))
}

/// The gaps that closing leaves go by the larger sphere of a pair, and a touch by the smaller.
fn tightness(problem: &Problem) -> f64 {
    let median = problem.radii[problem.count() / 2];
    (problem.largest_radius / median).min(MOST_TIGHTNESS)
}

fn order(simulation: &Simulation, layout: &Layout) -> BondOrder {
    BondOrder::of_layout(
        &simulation.fractions.problem,
        layout,
        &simulation.context.meter,
    )
}

/// Presses scattered beds until one has no crystal, and else gives the one with the least.
async fn least_ordered(simulation: &mut Simulation<'_>) -> Bed {
    let (ticks, most) = PRESSING;
    let all = span(simulation, (MOST_STARTS as f64 * ticks, most));
    let mut best = (f64::INFINITY, Bed::default());
    for _ in 0..MOST_STARTS {
        let bed = press(simulation).await;
        let share = order(simulation, &bed.layout()).crystalline;
        if share < best.0 {
            best = (share, bed);
        }
        if share < MOST_CRYSTALLINE || all.passed().is_none() {
            break;
        }
    }
    best.1
}

async fn press(simulation: &mut Simulation<'_>) -> Bed {
    let meter = &simulation.context.meter;
    let mut bed = first_bed(simulation, Start::Scattered).await;
    let span = span(simulation, PRESSING);
    simulation.quench.press(FIRST_PRESSURE);
    loop {
        let before = bed.size();
        simulation.quench.settle(&mut bed, ITERATIONS, meter).await;
        simulation.show(&bed);
        if (bed.size() / before - 1.0).abs() < STEADY || span.passed().is_none() {
            return bed;
        }
    }
}

/// Gives the bed as it was at the last look that found no crystal.
async fn shake(simulation: &mut Simulation<'_>, mut kept: Bed) -> Bed {
    let (span, mut bed) = (span(simulation, SHAKING), kept.clone());
    let limit = order(simulation, &bed.layout()).limit();
    let whole = (bed.count(), bed.size());
    simulation.dynamics.exchanges = false;
    let mut same = false;
    for look in 1..=LOOKS {
        let until = look as f64 / LOOKS as f64;
        while let Some(passed) = span.passed().filter(|&passed| passed < until) {
            (simulation.dynamics).tune(&bed, whole, SHAKING_PRESSURE, between(COLDNESS, passed));
            simulation.shake(&mut bed, same, CYCLES).await;
            same = true;
        }
        if order(simulation, &bed.layout()).exceeds(limit) {
            break;
        }
        kept.clone_from(&bed);
    }
    kept
}
