//! Sorts the spheres into those that carry the load, fillers for its holes, and dust.

use super::Kind;
use crate::local::soft::HoleFinder;
use crate::model::{Layout, Point, Problem, sauter_mean};
use crate::tuning::fractions::*;
use crate::tuning::kinds::{CRYSTAL_HOLE, MANY_FILLERS};

/// Holes are looked for, and hops tried, among at most this many spheres.
pub(super) const SMALL_BED: usize = HoleFinder::MOST_SPHERES;

/// Where the class of size that begins at `first` ends. `radii` run from the largest down.
pub(super) fn class_end(radii: &[f64], first: usize) -> usize {
    radii.partition_point(|radius| radius * SIZE_CLASS > radii[first])
}

pub(crate) struct Fractions {
    /// All but the dust, from the largest down, in units of the core's typical radius.
    /// Its `unit` is in those of the whole problem.
    pub problem: Problem,
    /// How many carry the load. The rest of `problem` are fillers.
    pub core: usize,
    /// The whole problem's indices, from the largest sphere down.
    order: Vec<usize>,
}

impl Fractions {
    pub fn new(whole: &Problem) -> Self {
        let order = whole.largest_first();
        let radii: Vec<f64> = order.iter().map(|&index| whole.radii[index]).collect();
        let mut kept = count_left(&radii, DUST_ROOM, LARGEST_DUST);
        let mut core = count_left(&radii, FILLER_ROOM, LARGEST_FILLER);
        if kept > most_that_hop(&radii[..core]) {
            kept = count_without_dust(&radii);
            core = if kept > most_that_hop(&radii[..core]) {
                kept
            } else {
                core
            };
        }
        Self::split(whole, order, kept, core)
    }

    /// Whether the bed is small enough for fillers and basin hopping.
    pub fn hops(&self) -> bool {
        self.problem.count() <= most_that_hop(&self.problem.radii[..self.core])
    }

    /// The other way to sieve a small bed whose core has a gap in its sizes: all below the widest
    /// gap become fillers. The large spheres then find an order that small ones would disturb.
    pub fn at_gap(&self, whole: &Problem) -> Option<Self> {
        let radii = &self.problem.radii;
        let step = |core: &usize| radii[*core] / radii[core - 1];
        let volume = |radii: &[f64]| radii.iter().map(cube).sum::<f64>();
        let core = (1..self.core).min_by(|one, other| step(one).total_cmp(&step(other)))?;
        let plausible = self.hops()
            && step(&core) < GAP
            && volume(&radii[core..]) < MOST_BELOW_GAP * volume(radii);
        plausible.then(|| Self::split(whole, self.order.clone(), radii.len(), core))
    }

    /// A large bed's fractions with the larger dust in the core.
    pub fn finer(&self, whole: &Problem) -> Self {
        let radius = |index: &usize| whole.radii[*index];
        let largest = FINER_DUST * self.dust().first().map_or(0.0, radius);
        let kept = self.order.partition_point(|index| radius(index) > largest);
        Self::split(whole, self.order.clone(), kept, kept)
    }

    fn split(whole: &Problem, order: Vec<usize>, kept: usize, core: usize) -> Self {
        let radii: Vec<f64> = order.iter().map(|&index| whole.radii[index]).collect();
        let problem = whole.part(&radii[..kept], sauter_mean(&radii[..core]));
        Self {
            problem,
            core,
            order,
        }
    }

    pub fn kind(&self) -> Kind {
        Kind::of(&self.problem.radii[..self.core])
    }

    /// The number of fillers, if a gap in the sizes parts them from the core; else none.
    pub fn fillers_below_gap(&self) -> usize {
        match &self.problem.radii[self.core - 1..] {
            [last, fillers @ ..] if fillers.first().is_some_and(|first| first / last < GAP) => {
                fillers.len()
            }
            _ => 0,
        }
    }

    /// Whether the fillers are so many and so large that their places decide the size.
    pub fn fillers_decide(&self) -> bool {
        let radii = &self.problem.radii;
        self.fillers_below_gap() as f64 >= MANY_FILLERS * self.core as f64
            && radii[self.core] > CRYSTAL_HOLE * radii[self.core - 1]
    }

    /// The dust's indices in the whole problem.
    pub fn dust(&self) -> &[usize] {
        &self.order[self.problem.count()..]
    }

    /// Each sphere of a layout as the whole problem has it: its index and its centre.
    pub fn placed(&self, layout: &Layout) -> Vec<(usize, Point)> {
        let centres = layout
            .centres
            .iter()
            .map(|centre| centre.map(|value| value * self.problem.unit));
        self.order.iter().copied().zip(centres).collect()
    }

    /// A layout of the whole problem, with the spheres not yet placed hidden inside the largest.
    pub fn widen(&self, layout: &Layout) -> Layout {
        let placed = self.placed(layout);
        let mut centres = vec![placed[0].1; self.order.len()];
        for (index, centre) in placed {
            centres[index] = centre;
        }
        Layout {
            centres,
            size: layout.size * self.problem.unit,
        }
    }

    /// A layout of the whole problem, without its dust.
    pub fn narrow(&self, whole: &Layout) -> Layout {
        let centre = |&index: &usize| whole.centres[index].map(|value| value / self.problem.unit);
        self.problem.close(Layout {
            centres: self.order[..self.problem.count()]
                .iter()
                .map(centre)
                .collect(),
            size: whole.size / self.problem.unit,
        })
    }
}

/// The most spheres that hop, with a core of these radii.
fn most_that_hop(core: &[f64]) -> usize {
    let unit = sauter_mean(core);
    match Kind::of(&core.iter().map(|radius| radius / unit).collect::<Vec<_>>()) {
        Kind::Graded => MOST_GRADED_HOPPING,
        _ => SMALL_BED,
    }
}

fn cube(radius: &f64) -> f64 {
    radius * radius * radius
}

/// Radii, largest first, as the source of holes.
struct Holes {
    volume: f64,
    mean: f64,
}

impl Holes {
    fn among(radii: &[f64]) -> Self {
        let volume: f64 = radii.iter().map(cube).sum();
        let moment: f64 = radii.iter().map(|radius| radius * cube(radius)).sum();
        Self {
            volume,
            mean: moment / volume,
        }
    }

    /// The share of their room that one sphere takes.
    fn room_for(&self, radius: &f64) -> f64 {
        cube(radius) / (self.volume * HOLE_VOLUME * libm::exp(-radius / (self.mean * HOLE_RADIUS)))
    }
}

/// The share of the holes' room that all but the `coarse` largest would take.
pub(super) fn room_taken(radii: &[f64], coarse: usize) -> f64 {
    let holes = Holes::among(radii);
    radii[coarse..]
        .iter()
        .map(|radius| holes.room_for(radius))
        .sum()
}

/// How many of the radii, largest first, are left once the smallest have taken `room` in the holes.
fn count_left(radii: &[f64], mut room: f64, largest_share: f64) -> usize {
    let holes = Holes::among(radii);
    let fits = |radius: &&f64| {
        room -= holes.room_for(radius);
        room > 0.0 && **radius < largest_share * holes.mean
    };
    radii.len() - radii.iter().rev().take_while(fits).count()
}

/// The same for a large bed's dust. In a wide grading the middle sizes fill the holes that the
/// largest leave, so it must also be small beside the typical radius of what is left.
fn count_without_dust(radii: &[f64]) -> usize {
    let mut kept = count_left(radii, LARGE_BED_DUST_ROOM, LARGEST_DUST);
    loop {
        let largest = LARGE_BED_DUST * sauter_mean(&radii[..kept]);
        match radii.partition_point(|&radius| radius >= largest) {
            more if more > kept => kept = more,
            _ => return kept,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn problem(groups: &[(usize, f64)]) -> Problem {
        let radii: Vec<f64> = groups
            .iter()
            .flat_map(|&(count, radius)| vec![radius; count])
            .collect();
        Problem::in_unit(&crate::Instance::new(10.0, 10.0, radii).unwrap(), Some(1.0))
    }

    fn fractions(groups: &[(usize, f64)]) -> Fractions {
        Fractions::new(&problem(groups))
    }

    #[test]
    fn a_few_small_spheres_are_fillers_and_tiny_ones_are_dust() {
        let fractions = fractions(&[(300, 0.01), (50, 1.0), (5, 0.35)]);
        assert_eq!(
            (
                fractions.core,
                fractions.problem.count(),
                fractions.dust().len()
            ),
            (50, 55, 300)
        );
    }

    #[test]
    fn a_gap_in_the_sizes_gives_other_fractions_unless_much_lies_below_it() {
        let core_at_gap = |groups: &[(usize, f64)]| {
            let first = fractions(groups);
            let second = first.at_gap(&problem(groups))?;
            assert!(second.core < first.core);
            Some((second.core, second.fillers_below_gap()))
        };
        assert_eq!(core_at_gap(&[(60, 0.6), (40, 1.0)]), Some((40, 60)));
        assert_eq!(core_at_gap(&[(200, 0.6), (40, 1.0)]), None);
        assert_eq!(core_at_gap(&[(20, 0.8), (40, 1.0)]), None);
        assert_eq!(core_at_gap(&[(40, 1.0)]), None);
    }

    #[test]
    fn small_spheres_beyond_what_the_holes_take_carry_load() {
        let fractions = fractions(&[(10, 1.0), (200, 0.35)]);
        assert!(fractions.core > 180, "{}", fractions.core);
    }
}
