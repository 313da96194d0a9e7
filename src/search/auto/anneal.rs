//! Population annealing: several beds cool side by side, and copies of low ones replace the highest.

use rand::RngExt;

use super::lattice::stacking;
use super::scatter::scatter;
use super::{Simulation, Span, slabs};
use crate::local::soft::Bed;
use crate::tuning::anneal::*;
use crate::tuning::kinds::Start;
use crate::tuning::stacking;

/// Gives the beds of the core that are left at the end, the lowest first.
pub(super) async fn anneal(
    simulation: &mut Simulation<'_>,
    start: Start,
    span: Span<'_>,
) -> Vec<Bed> {
    let plan = simulation.plan;
    if plan.slabs > 1 {
        let bed = first_bed(simulation, start).await;
        return vec![slabs::anneal(simulation, bed, start, span).await];
    }
    let cycles = span.ticks() / plan.cycle_ticks;
    let members = (cycles / (CYCLES_PER_SPHERE * simulation.fractions.core as f64))
        .sqrt()
        .clamp(1.0, LARGEST_POPULATION) as usize;
    let turn = (cycles / (FEWEST_TURNS * members as f64)).clamp(1.0, TURN) as usize;
    let mut population = match start {
        Start::Stacking => {
            lowest_stackings(simulation, members, span.first(stacking::TRIAL_SHARE)).await
        }
        _ => Vec::new(),
    };
    while population.len() < members {
        population.push((0.0, first_bed(simulation, start).await));
    }
    let span = span.rest();
    let mut owed = 0.0;
    let mut same = false;
    while let Some(passed) = span.passed() {
        let (pressure, coldness) = plan.climate(start, passed);
        let whole = (simulation.fractions.core, plan.jammed_size);
        (simulation.dynamics).tune(&population[0].1, whole, pressure, coldness);
        for (size, bed) in &mut population {
            *size = simulation.shake(bed, same, turn).await;
        }
        same = members == 1;
        population.sort_by(|one, other| one.0.total_cmp(&other.0));
        owed += CULL * members as f64;
        let (survivors, culled) =
            population.split_at_mut(members - (owed as usize).min(members - 1));
        owed = owed.fract();
        for (_, bed) in culled {
            let elite = ((ELITE * members as f64) as u32).max(1);
            bed.clone_from(&survivors[simulation.random.random_range(0..elite) as usize].1);
        }
        if plan.hops {
            simulation.snapshot(&population[0].1).await;
        }
    }
    population.into_iter().map(|(_, bed)| bed).collect()
}

pub(super) async fn first_bed(simulation: &mut Simulation<'_>, start: Start) -> Bed {
    let layout = match start {
        Start::Scattered | Start::Quenched => None,
        Start::Lattice | Start::Stacking => simulation.squeezed_lattice(),
        Start::Best | Start::Melted => simulation.last.take().or_else(|| simulation.best_layout()),
    };
    let (problem, core) = (&simulation.fractions.problem, simulation.fractions.core);
    let is_scattered = layout.is_none();
    let looseness = libm::pow(LOOSENESS, 1.0 / problem.boundary.free_axes());
    let size = looseness * simulation.plan.jammed_size;
    let mut bed = match layout {
        Some(layout) => Bed::new(problem, &layout, core),
        None if simulation.plan.hops => Bed::scattered(problem, core, size, &mut simulation.random),
        None => scatter(simulation).await,
    };
    // Deep overlaps would blow a large bed up, and it is slow to come down again. A tube's size is
    // underestimated, so there they must be left to do that.
    if is_scattered && !simulation.plan.hops && !simulation.plan.is_narrow {
        let meter = &simulation.context.meter;
        simulation.quench.loosen(&mut bed, meter).await;
        return bed;
    }
    simulation.quench.press(FIRST_PRESSURE);
    simulation
        .quench
        .settle(&mut bed, FIRST_ITERATIONS, &simulation.context.meter)
        .await;
    bed
}

/// Relaxes random stackings through a span, and gives the `kept` lowest with their soft sizes.
async fn lowest_stackings(
    simulation: &mut Simulation<'_>,
    kept: usize,
    span: Span<'_>,
) -> Vec<(f64, Bed)> {
    let (problem, core) = (&simulation.fractions.problem, simulation.fractions.core);
    let meter = &simulation.context.meter;
    // Among listed walls there may be no packing yet.
    let best = Some(simulation.best_size()).filter(|size| size.is_finite());
    let best = best.unwrap_or(simulation.plan.jammed_size);
    let mut lowest: Vec<(f64, Bed)> = Vec::new();
    simulation.quench.press(stacking::PRESSURE);
    while span.passed().is_some() {
        let random = &mut simulation.random;
        let size = best * (1.0 - stacking::AMBITION * random.random::<f64>());
        let (boundary, size) = problem.start(size, || random.random());
        let Some(layout) = stacking(&boundary, size, core, random, meter) else {
            break;
        };
        let mut bed = Bed::new(problem, &layout, core);
        let ceiling = lowest.get(kept - 1).map_or(f64::INFINITY, |last| last.0);
        let size = (simulation
            .quench
            .relax(&mut bed, ceiling, stacking::ITERATIONS, meter))
        .await;
        let place = lowest.partition_point(|other| other.0 <= size);
        lowest.insert(place, (size, bed));
        lowest.truncate(kept);
    }
    lowest
}
