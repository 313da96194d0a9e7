//! Coarse spheres with many fines: the coarse ones are packed alone, and the fines poured in.

use super::fractions::room_taken;
use super::pour::{pour, sticks_out};
use super::{Context, StageMethod};
use crate::model::Problem;
use crate::tuning::skeleton::*;

/// The indices of the spheres above a wide gap in the sizes, and of those below it, largest first.
pub(super) fn split(problem: &Problem) -> Option<(Vec<usize>, Vec<usize>)> {
    let mut coarse = problem.largest_first();
    let radius = |rank: usize| problem.radii[coarse[rank]];
    let cube = |rank| radius(rank) * radius(rank) * radius(rank);
    let volume: f64 = (0..coarse.len()).map(cube).sum();
    let mut below = volume;
    let cut = (1..coarse.len()).find(|&rank| {
        below -= cube(rank - 1);
        radius(rank) < WIDE_GAP * radius(rank - 1) && below < MOST_FINES * volume
    })?;
    let radii = Vec::from_iter((0..coarse.len()).map(radius));
    let fines = coarse.split_off(cut);
    (room_taken(&radii, cut) < MOST_ROOM).then_some((coarse, fines))
}

/// Goes on to the share `end` of the budget and gives true, unless the fines need room of their own.
pub(super) async fn search(
    context: &Context,
    (coarse, fines): (Vec<usize>, Vec<usize>),
    end: f64,
    method: StageMethod,
) -> bool {
    let (whole, problem) = (&context.instance, &context.problem);
    let radii = coarse.iter().map(|&index| whole.radii()[index]).collect();
    let instance = whole.with_radii(radii);
    let mut random = context.random();
    let (mut lowest, mut pouring, mut is_free) = (f64::INFINITY, 0.0, true);
    for until in STAGES {
        let until = (end * until).min(end - POURING_RESERVE * pouring);
        let stage = context.stage(instance.clone(), until, None);
        stage.run(method(&stage), || false).await;
        if let Some(layout) = stage.best_layout().filter(|layout| layout.size < lowest) {
            let placed: Vec<_> = coarse.iter().copied().zip(layout.centres).collect();
            let (size, began) = (layout.size, context.progress());
            let poured = pour(
                problem,
                (&placed, size),
                (&fines, POURING_SHARE * context.budget_ticks()),
                &mut random,
                &context.meter,
            )
            .await;
            context.offer(&poured);
            (lowest, pouring) = (size, context.progress() - began);
            is_free = !sticks_out(problem, &poured, size * (1.0 + NO_COST));
        }
        if context.agree(vec![f64::from(is_free)]).await == [0.0] {
            return false;
        }
    }
    true
}
