//! Several workers anneal one large bed. In each turn it is cut into slabs, and each worker moves the
//! spheres that lie wholly in its own. The cuts shift from turn to turn, so that all get to move.

use rand::RngExt;

use super::plan::longest_side;
use super::{Simulation, Span};
use crate::local::soft::Bed;
use crate::model::Layout;
use crate::tuning::kinds::Start;
use crate::tuning::slabs::*;

/// The measured cost of cutting a slab and of putting the bed together, for each of its spheres.
const TICKS_PER_SPHERE: u64 = 60;
/// The cuts are placed by so many of the spheres.
const SAMPLE: usize = 2000;

/// Cools the first worker's bed over the first worker's span.
pub(super) async fn anneal(
    simulation: &mut Simulation<'_>,
    bed: Bed,
    start: Start,
    span: Span<'_>,
) -> Bed {
    let (context, plan) = (simulation.context, simulation.plan);
    let mut layout = bed.layout();
    let cycles = span.ticks() * plan.slabs as f64 / plan.cycle_ticks;
    let turn = (cycles / FEWEST_TURNS).clamp(SHORTEST_TURN, LONGEST_TURN);
    let [from, to] = span.ends();
    let mut values = layout.centres.as_flattened().to_vec();
    values.extend([layout.size, turn, from, to]);
    let values = context.agree(values).await;
    let (centres, &[size, turn, from, to]) = values.split_last_chunk().expect("they were sent");
    (layout.centres, layout.size) = (centres.as_chunks().0.to_vec(), size);
    let (mut random, mut now) = (context.shared_random(), from);
    while now < to {
        let climate @ (pressure, coldness) = plan.climate(start, (now - from) / (to - from));
        let shift = random.random();
        let part = match context.team.index < plan.slabs {
            true => shake(simulation, &layout, shift, climate, turn as usize).await,
            false => Vec::new(),
        };
        let gathered = context.gather(part).await;
        let mut strain = 0.0;
        for (own, moved) in gathered.parts.iter().filter_map(|part| part.split_first()) {
            strain += own / plan.slabs as f64;
            for &[rank, x, y, z] in moved.as_chunks().0 {
                layout.centres[rank as usize] = [x, y, z];
            }
        }
        let gain = GAIN[0] + GAIN[1] / (pressure * coldness);
        let strain = (gain * strain).clamp(-MOST_STRAIN, MOST_STRAIN);
        (simulation.fractions.problem).stretch(&mut layout, strain);
        context.meter.show(|| simulation.fractions.widen(&layout));
        now = gathered.progress;
    }
    Bed::new(&simulation.fractions.problem, &layout, layout.centres.len())
}

/// Runs the dynamics on this worker's slab. Gives the strain that its stress asks of the whole, and
/// then the rank and the centre of each sphere that moved.
async fn shake(
    simulation: &mut Simulation<'_>,
    layout: &Layout,
    shift: f64,
    (pressure, coldness): (f64, f64),
    cycles: usize,
) -> Vec<f64> {
    let (context, plan) = (simulation.context, simulation.plan);
    let (problem, count) = (&simulation.fractions.problem, layout.centres.len());
    let (axis, length) = longest_side(problem, layout.size);
    let sample = layout.centres.iter().step_by(count.div_ceil(SAMPLE));
    let mut places: Vec<f64> = sample.map(|at| at[axis].rem_euclid(length)).collect();
    places.sort_by(f64::total_cmp);
    let [low, high] = [0, 1].map(|end| {
        let share = (shift + ((context.team.index + end) % plan.slabs) as f64) / plan.slabs as f64;
        places[(share * places.len() as f64) as usize % places.len()]
    });
    // The slab may run on from the far wall to the near one.
    let thickness = (high - low).rem_euclid(length);
    let (mut ranks, mut pinned) = (Vec::new(), Vec::new());
    let sphere = |rank: usize| (layout.centres[rank], problem.radii[rank]);
    for (rank, (centre, radius)) in (0..count).map(sphere).enumerate() {
        let (depth, reach) = ((centre[axis] - low).rem_euclid(length), radius + DRIFT);
        if depth > reach && depth < thickness - reach {
            ranks.push(rank);
        } else if depth < thickness + reach || depth > length - reach {
            pinned.push((centre, radius));
        }
    }
    if pinned.is_empty() {
        return Vec::new();
    }
    let mut slab = Bed::among(ranks.iter().copied().map(sphere), &pinned, layout.size);
    context.meter.charge(TICKS_PER_SPHERE * count as u64);
    let (dynamics, random) = (&mut simulation.dynamics, &mut simulation.random);
    dynamics.tune(&slab, (count, plan.jammed_size), pressure, coldness);
    (dynamics.run(&mut slab, false, cycles, random, &context.meter)).await;
    let stress = dynamics.stress(&slab);
    let moved = ranks.iter().enumerate().flat_map(|(own, &rank)| {
        let [x, y, z] = slab.centre(own);
        [rank as f64, x, y, z]
    });
    let strain = dynamics.strain_for(stress, layout.size, count);
    [strain].into_iter().chain(moved).collect()
}
