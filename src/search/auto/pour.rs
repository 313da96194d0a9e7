//! Puts small spheres into the pores of a packing, whose own spheres stay where they are.

use crate::construct::{Insertion, fill, insert_all};
use crate::local::soft::{Bed, Quench};
use crate::model::{Layout, Point, Problem, sauter_mean, volume_of};
use crate::tuning::pour::*;
use crate::tuning::rounds::LONGEST_SIDE;
use crate::work::{Meter, Random};

/// The spheres that are placed, by index and centre, and the size that holds them.
pub(super) type Skeleton<'a> = (&'a [(usize, Point)], f64);

/// A valid layout of the skeleton and the `fines`, which run from the largest down. It is larger
/// than the skeleton only if they found no room.
pub(super) async fn pour(
    problem: &Problem,
    skeleton @ (placed, size): Skeleton<'_>,
    fines: &[usize],
    random: &mut Random,
    meter: &Meter,
) -> Layout {
    let radii: Vec<f64> = fines.iter().map(|&index| problem.radii[index]).collect();
    let part = problem.part(&radii, sauter_mean(&radii));
    let solid = (placed.iter()).map(|&(index, _)| volume_of(problem.radii[index]));
    let pores = problem.boundary.volume(size) - solid.sum::<f64>();
    let is_crowded = radii.iter().copied().map(volume_of).sum::<f64>() > CROWDED * pores
        && (problem.boundary.sides(size).iter()).all(|side| side / part.unit < LONGEST_SIDE);
    let one_by_one = match problem.boundary.is_box() {
        true if !is_crowded || fines.len() <= MOST_DROPPED => {
            Some(fill(problem, placed, fines, meter).await)
        }
        false if !is_crowded => Some(insert_all(problem, skeleton, fines, random, meter).await),
        _ => None,
    };
    match one_by_one {
        Some(layout) if !is_crowded || !sticks_out(problem, &layout, size) => layout,
        other => {
            let layout = all_at_once(problem, &part, skeleton, fines, random, meter).await;
            other
                .filter(|other| other.height < layout.height)
                .unwrap_or(layout)
        }
    }
}

pub(super) fn sticks_out(problem: &Problem, layout: &Layout, size: f64) -> bool {
    layout.height > size + 2.0 * problem.slack()
}

/// Scatters the fines in the pores and pushes them apart. Those that a pore cannot hold leap to
/// another, and once that no longer helps, the container grows.
async fn all_at_once(
    problem: &Problem,
    part: &Problem,
    (placed, size): Skeleton<'_>,
    fines: &[usize],
    random: &mut Random,
    meter: &Meter,
) -> Layout {
    let mut layout = Layout {
        centres: vec![[0.0; 3]; problem.count()],
        height: size,
    };
    for &(index, centre) in placed {
        layout.centres[index] = centre;
    }
    let mut quench = Quench::new(part);
    let (mut leaping, mut crowded) = (fines.to_vec(), fines.len());
    let mut strain = FIRST_STRAIN;
    loop {
        let are_free = leap(problem, &mut layout, &leaping, random, meter).await;
        if are_free && leaping.len() == crowded {
            return problem.close(layout);
        }
        let in_unit = |index: usize| {
            let centre = layout.centres[index].map(|value| value / part.unit);
            (centre, problem.radii[index] / part.unit)
        };
        let pinned: Vec<_> = placed.iter().map(|&(index, _)| in_unit(index)).collect();
        let mobile = fines.iter().copied().map(in_unit);
        let mut bed = Bed::among(mobile, &pinned, layout.height / part.unit);
        let overlaps = quench.spread(&mut bed, MARGIN, ITERATIONS, meter).await;
        for (rank, &index) in fines.iter().enumerate() {
            let centre = bed.centre(rank).map(|value| value * part.unit);
            layout.centres[index] =
                (problem.boundary).hold(centre, problem.radii[index], layout.height);
        }
        meter.show(|| layout.clone());
        let mut ranks: Vec<usize> = (0..fines.len())
            .filter(|&rank| overlaps[rank] > 0.0)
            .collect();
        if ranks.len() as f64 > STUCK * crowded as f64 {
            problem.stretch(&mut layout, strain);
            strain *= STRAIN_GROWTH;
        }
        crowded = ranks.len();
        ranks.sort_by(|&one, &other| overlaps[other].total_cmp(&overlaps[one]));
        ranks.truncate(((LEAPING * crowded as f64) as usize).max(FEW));
        ranks.sort_unstable();
        leaping = ranks.into_iter().map(|rank| fines[rank]).collect();
    }
}

/// Gives these spheres new places, and says whether all of them are free.
async fn leap(
    problem: &Problem,
    layout: &mut Layout,
    leaping: &[usize],
    random: &mut Random,
    meter: &Meter,
) -> bool {
    let mut stays = vec![true; problem.count()];
    leaping.iter().for_each(|&index| stays[index] = false);
    let staying = (layout.centres.iter().copied().enumerate()).filter(|&(index, _)| stays[index]);
    let mut insertion = Insertion::new(problem, layout.height, staying, meter).await;
    let mut are_free = true;
    for &index in leaping {
        if leaping.len() <= FEW
            && let Some(centre) = insertion.insert(index, random, meter).await
        {
            layout.centres[index] = centre;
            continue;
        }
        let (centre, is_free) = insertion.squeeze(index, random, meter).await;
        layout.centres[index] = centre;
        are_free &= is_free;
    }
    are_free
}
