//! Puts small spheres into the pores of a packing, whose own spheres stay where they are.

use super::fractions::class_end;
use crate::construct::{Insertion, fill};
use crate::local::soft::{Bed, Quench};
use crate::model::{Layout, Point, Problem, sauter_mean, volume_of};
use crate::tuning::pour::*;
use crate::tuning::rounds::LONGEST_SIDE;
use crate::work::{Meter, Random};

/// The spheres that are placed, by index and centre, and the size that holds them.
pub(super) type Skeleton<'a> = (&'a [(usize, Point)], f64);

/// A valid layout of the skeleton and the `fines`, which run from the largest down. It is larger
/// than the skeleton only if they found no room; after `ticks` they are given room more readily.
pub(super) async fn pour(
    problem: &Problem,
    (placed, size): Skeleton<'_>,
    (fines, ticks): (&[usize], f64),
    random: &mut Random,
    meter: &Meter,
) -> Layout {
    let radii: Vec<f64> = fines.iter().map(|&index| problem.radii[index]).collect();
    let part = problem.part(&radii, sauter_mean(&radii));
    let solid = (placed.iter()).map(|&(index, _)| volume_of(problem.radii[index]));
    let pores = problem.boundary.volume(size) - solid.sum::<f64>();
    let is_crowded = radii.iter().copied().map(volume_of).sum::<f64>() > CROWDED * pores
        && (problem.boundary.sides(size).iter()).all(|side| side / part.unit < LONGEST_SIDE);
    let class = class_end(&radii, 0);
    if is_crowded && class < fines.len() {
        let (larger, smaller) = fines.split_at(class);
        let indices = Vec::from_iter(
            placed
                .iter()
                .map(|&(index, _)| index)
                .chain(larger.to_vec()),
        );
        let radii = Vec::from_iter(indices.iter().map(|&index| problem.radii[index]));
        let skeleton = Vec::from_iter(placed.iter().map(|&(_, centre)| centre).enumerate());
        let larger = Vec::from_iter(placed.len()..indices.len());
        let (part, ticks) = (problem.part(&radii, 1.0), ticks / 2.0);
        let first = Box::pin(pour(
            &part,
            (&skeleton, size),
            (&larger, ticks),
            random,
            meter,
        ))
        .await;
        let placed = Vec::from_iter(indices.into_iter().zip(first.centres));
        let skeleton = (placed.as_slice(), first.size);
        return Box::pin(pour(problem, skeleton, (smaller, ticks), random, meter)).await;
    }
    let mut pouring = Pouring::new(problem, (placed, size), ticks, meter);
    // In a box, dropping finds the holes that chance would miss, but takes far longer.
    let can_drop = problem.boundary.is_box();
    if !is_crowded
        && (!can_drop || fines.len() > FEW)
        && let Some(layout) = pouring.one_by_one(fines, !can_drop, random).await
    {
        return layout;
    }
    let dropped = match can_drop && (!is_crowded || fines.len() <= MOST_DROPPED) {
        true => Some(fill(problem, placed, fines, meter).await),
        false => None,
    };
    match dropped {
        Some(layout) if !is_crowded || !sticks_out(problem, &layout, size) => layout,
        other => {
            let layout = pouring.all_at_once(&part, fines, random).await;
            other
                .filter(|other| other.size < layout.size)
                .unwrap_or(layout)
        }
    }
}

pub(super) fn sticks_out(problem: &Problem, layout: &Layout, size: f64) -> bool {
    layout.size > size + 2.0 * problem.slack()
}

/// A skeleton that grows until its fines fit.
struct Pouring<'a> {
    problem: &'a Problem,
    skeleton: Vec<usize>,
    layout: Layout,
    strain: f64,
    /// What it is meant to take, and the tick from which it hurries.
    ticks: f64,
    due: f64,
    meter: &'a Meter,
}

impl<'a> Pouring<'a> {
    fn new(problem: &'a Problem, (placed, size): Skeleton, ticks: f64, meter: &'a Meter) -> Self {
        let mut centres = vec![[0.0; 3]; problem.count()];
        for &(index, centre) in placed {
            centres[index] = centre;
        }
        Self {
            problem,
            skeleton: placed.iter().map(|&(index, _)| index).collect(),
            layout: Layout { centres, size },
            strain: FIRST_STRAIN,
            ticks,
            due: meter.spent() as f64 + ticks,
            meter,
        }
    }

    fn is_late(&self) -> bool {
        self.meter.spent() as f64 > self.due
    }

    fn grow(&mut self) {
        let boundary = &self.problem.boundary;
        // A stretch would take the skeleton into the listed walls, so the fines go on top of it.
        match boundary.is_shaped() && boundary.has_lid() && self.layout.size < boundary.ceiling() {
            true => self.layout.size *= 1.0 + self.strain,
            false => self.problem.stretch(&mut self.layout, self.strain),
        }
        self.strain *= STRAIN_GROWTH;
    }

    /// The pores between the skeleton and these fines.
    async fn pores(&self, fines: impl Iterator<Item = &usize>) -> Insertion<'a> {
        let placed = |&index: &usize| (index, self.layout.centres[index]);
        let spheres = self.skeleton.iter().map(placed).chain(fines.map(placed));
        Insertion::new(self.problem, self.layout.size, spheres, self.meter).await
    }

    /// Puts each at a random place that is free. If one finds none, it gives up unless it `may_grow`.
    async fn one_by_one(
        &mut self,
        fines: &[usize],
        may_grow: bool,
        random: &mut Random,
    ) -> Option<Layout> {
        let (mut pores, mut added) = (self.pores([].iter()).await, 0);
        while let Some(&index) = fines.get(added) {
            if may_grow && self.is_late() {
                self.due = self.meter.spent() as f64 + RESPITE * self.ticks;
            } else if let Some(centre) = pores.insert(index, random, self.meter).await {
                self.layout.centres[index] = centre;
                added += 1;
                continue;
            } else if !may_grow {
                return None;
            }
            let began = self.meter.spent();
            self.grow();
            pores = self.pores(fines[..added].iter()).await;
            self.due += (self.meter.spent() - began) as f64;
        }
        Some(self.problem.close(self.layout.clone()))
    }

    /// Scatters them in the pores and pushes them apart. Those that a pore cannot hold leap to
    /// another, and once that no longer helps, the container grows. `part` is the fines alone.
    async fn all_at_once(
        &mut self,
        part: &Problem,
        fines: &[usize],
        random: &mut Random,
    ) -> Layout {
        let (problem, meter) = (self.problem, self.meter);
        let mut quench = Quench::new(part);
        let (mut leaping, mut crowded) = (Vec::from_iter(0..fines.len()), fines.len());
        loop {
            if self.leap(fines, &leaping, random).await && leaping.len() == crowded {
                return problem.close(self.layout.clone());
            }
            let layout = &mut self.layout;
            let in_unit = |&index: &usize| {
                let centre = layout.centres[index].map(|value| value / part.unit);
                (centre, problem.radii[index] / part.unit)
            };
            let pinned = Vec::from_iter(self.skeleton.iter().map(in_unit));
            let mut bed = Bed::among(fines.iter().map(in_unit), &pinned, layout.size / part.unit);
            let overlaps = quench.spread(&mut bed, MARGIN, ITERATIONS, meter).await;
            for (rank, &index) in fines.iter().enumerate() {
                let centre = bed.centre(rank).map(|value| value * part.unit);
                layout.centres[index] =
                    (problem.boundary).hold(centre, problem.radii[index], layout.size);
            }
            meter.show(|| layout.clone());
            leaping = Vec::from_iter((0..fines.len()).filter(|&rank| overlaps[rank] > 0.0));
            let stuck = if self.is_late() { HURRIED_STUCK } else { STUCK };
            if leaping.len() as f64 > stuck * crowded as f64 {
                self.grow();
            }
            crowded = leaping.len();
            leaping.sort_by(|&one, &other| overlaps[other].total_cmp(&overlaps[one]));
            leaping.truncate(((LEAPING * crowded as f64) as usize).max(FEW));
            leaping.sort_unstable();
        }
    }

    /// Gives the fines of these sorted ranks new places, and says whether all of those are free.
    async fn leap(&mut self, fines: &[usize], leaping: &[usize], random: &mut Random) -> bool {
        let staying = (0..fines.len()).filter(|rank| leaping.binary_search(rank).is_err());
        let mut pores = self.pores(staying.map(|rank| &fines[rank])).await;
        let mut are_free = true;
        for index in leaping.iter().map(|&rank| fines[rank]) {
            if leaping.len() <= FEW
                && let Some(centre) = pores.insert(index, random, self.meter).await
            {
                self.layout.centres[index] = centre;
                continue;
            }
            let (centre, is_free) = pores.squeeze(index, random, self.meter).await;
            self.layout.centres[index] = centre;
            are_free &= is_free;
        }
        are_free
    }
}
