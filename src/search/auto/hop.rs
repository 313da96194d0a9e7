//! Basin hopping: change a bed at rest, let it settle, and keep it if it is not much higher.

use rand::RngExt;

use super::span::between;
use super::{Simulation, Span};
use crate::local::soft::Bed;
use crate::tuning::hop::*;

/// Gives the lowest bed that it met.
pub(super) async fn hop(simulation: &mut Simulation<'_>, start: Bed, span: Span<'_>) -> Bed {
    let meter = &simulation.context.meter;
    let (mut best, mut current, mut trial) = (start.clone(), start.clone(), start);
    let boldness = simulation.plan.hopping.boldness;
    while let Some(passed) = span.passed() {
        simulation
            .quench
            .press(between([FIRST_HOP_PRESSURE, LAST_HOP_PRESSURE], passed));
        let mut lowest = simulation
            .quench
            .relax(&mut best, f64::INFINITY, ITERATIONS, meter)
            .await;
        let mut size = simulation
            .quench
            .relax(&mut current, f64::INFINITY, ITERATIONS, meter)
            .await;
        let rise =
            boldness * between([FIRST_RISE, LAST_RISE], passed) * size / current.count() as f64;
        while span.passed().is_some_and(|now| now < passed + 1.0 / STAGES) {
            trial.clone_from(&current);
            disturb(simulation, &mut trial);
            let ceiling = size - rise * libm::log(1.0 - simulation.random.random::<f64>());
            let reached = simulation
                .quench
                .relax(&mut trial, ceiling, ITERATIONS, meter)
                .await;
            if reached < ceiling {
                size = reached;
                std::mem::swap(&mut current, &mut trial);
            }
            if size < lowest {
                lowest = size;
                best.clone_from(&current);
            }
            simulation.show(&current);
        }
        simulation.snapshot(&best).await;
    }
    best
}

/// Makes one move, of a sort that suits the kind of bed.
fn disturb(simulation: &mut Simulation<'_>, bed: &mut Bed) {
    let random = &mut simulation.random;
    let hopping = simulation.plan.hopping;
    if random.random_bool(hopping.shakes) {
        bed.shake(between([LEAST_SHAKE, MOST_SHAKE], random.random()), random);
    } else if random.random_bool(hopping.leaps) || !exchange(simulation, bed) {
        leap(simulation, bed);
    }
}

/// Exchanges a sphere with one a little smaller; false if it is among the smallest.
fn exchange(simulation: &mut Simulation<'_>, bed: &mut Bed) -> bool {
    let random = &mut simulation.random;
    let larger = random.random_range(0..bed.count() as u32) as usize;
    let radii = &simulation.fractions.problem.radii;
    let Some(mut smaller) = (larger..radii.len()).find(|&rank| radii[rank] < radii[larger]) else {
        return false;
    };
    while smaller + 1 < radii.len() && random.random_bool(PASS_OVER) {
        smaller += 1;
    }
    // Any of that size will do.
    let alike = radii[smaller..].partition_point(|&radius| radius == radii[smaller]);
    bed.exchange(
        larger,
        smaller + random.random_range(0..alike as u32) as usize,
    );
    true
}

/// Moves a sphere into a hole: a small one more often, or one that is hard pressed.
fn leap(simulation: &mut Simulation<'_>, bed: &mut Bed) {
    let random = &mut simulation.random;
    let rank = if simulation.plan.hopping.pressed_leap {
        simulation.quench.pressed_sphere(bed, PAIRS_DRAWN, random)
    } else {
        let mut draw = || random.random_range(0..bed.count() as u32) as usize;
        draw().max(draw())
    };
    let hole = simulation.find_hole(bed, bed.radius(rank), PROBES);
    bed.place(rank, hole);
}
