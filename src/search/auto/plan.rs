//! What `auto` makes of an instance: its kind, and how the budget is cut into rounds.

use super::fractions::Fractions;
use super::kind::Kind;
use super::{Context, Span, between};
use crate::local::coarseness;
use crate::local::soft::Dynamics;
use crate::model::Problem;
use crate::tuning::anneal::*;
use crate::tuning::kinds::{Cooling, Hopping, Start};
use crate::tuning::rounds::*;
use crate::tuning::slabs::{FEWEST_SPHERES, LARGEST_RADII, THINNEST};
use crate::work::TICKS_PER_SECOND;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub kind: Kind,
    pub cooling: &'static Cooling,
    pub hopping: &'static Hopping,
    pub fits_single_precision: bool,
    /// Whether the bed is small enough for basin hopping.
    pub hops: bool,
    /// The share of a round that annealing gets.
    pub annealing_share: f64,
    /// Whether the container is a tube or a slot.
    pub is_narrow: bool,
    /// Whether most spheres are far under the typical size.
    pub is_wide: bool,
    /// Whether the largest cannot pass each other.
    pub has_boulders: bool,
    /// A guess at the final size.
    pub jammed_size: f64,
    /// The cost of a cycle of the dynamics.
    pub cycle_ticks: f64,
    /// Into how many slabs the team cuts it.
    pub slabs: usize,
    longest_round: f64,
}

impl Plan {
    pub fn new(context: &Context, fractions: &Fractions) -> Self {
        let problem = &fractions.problem;
        let core = &problem.radii[..fractions.core];
        let count = core.len() as f64;
        let kind = fractions.kind();
        let jammed_size = problem.jammed_size(fractions.core);
        let [length, width, _] = problem.boundary.sides(jammed_size);
        let (narrowest, longest) = (length.min(width), length.max(width).max(jammed_size));
        let is_narrow = narrowest < NARROW && longest > SLENDER * narrowest;
        let hops = fractions.hops();
        let hopping = kind.hopping(fractions.fillers_decide());
        let hopping_share =
            (1.0 / (1.0 + libm::pow(count / hopping.half_spheres, 2.0))).max(LEAST_HOPPING);
        let placed = (core.len() + fractions.fillers_below_gap()) as f64;
        Self {
            kind,
            cooling: kind.cooling(),
            hopping,
            fits_single_precision: longest < LONGEST_SIDE,
            is_narrow,
            is_wide: coarseness(problem) < WIDE,
            has_boulders: narrowest < PASSING * problem.largest_radius,
            hops,
            slabs: if hops {
                1
            } else {
                slab_count(context, problem, fractions.core)
            },
            annealing_share: if hops { 1.0 - hopping_share } else { 1.0 },
            jammed_size,
            cycle_ticks: Dynamics::CYCLE_TICKS_PER_SPHERE * count,
            longest_round: TICKS_PER_SECOND
                * libm::pow(placed / hopping.round_spheres, ROUND_POWER),
        }
    }

    /// The lid's pressure and the coldness, when a share of the annealing has `passed`.
    pub fn climate(&self, start: Start, passed: f64) -> (f64, f64) {
        let is_deep = self.kind == Kind::Graded && !self.hops;
        let set = if is_deep {
            LARGE_GRADED_SET
        } else {
            self.cooling.set
        };
        let range = [self.cooling.fluid, set];
        let skipped = match start {
            Start::Scattered => 0.0,
            Start::Melted => MELTED,
            _ => REHEATED,
        };
        let cooling = if self.hops { 1.0 } else { 1.0 - FREEZING_SHARE };
        let cooled = skipped + (1.0 - skipped) * (passed / cooling).min(1.0);
        let frozen = (passed - cooling).max(0.0) / FREEZING_SHARE;
        let softness = if self.is_narrow { NARROW_SOFTNESS } else { 1.0 };
        (
            softness * between([FIRST_PRESSURE, LAST_PRESSURE], cooled),
            between(range, cooled) * between([1.0, FROST], frozen),
        )
    }

    /// The next round's part of the budget before `end`, if one is worth beginning.
    pub fn next_round<'a>(&self, context: &'a Context, end: f64) -> Option<Span<'a>> {
        const SHORTEST_ROUND: f64 = 2e6;
        let (growth, leeway) = match self.hops {
            true => (ROUND_GROWTH, 2.0),
            false if self.slabs > 1 => (SHARED_ROUND_GROWTH, 1.0),
            false => (LARGE_ROUND_GROWTH, 1.0),
        };
        let shortest = (FEWEST_CYCLES * self.cycle_ticks).max(SHORTEST_ROUND);
        let left = Span::until(context, end);
        let spent = context.spent() as f64;
        // However large the bed, each way of starting it gets a long round.
        let rounds = self.cooling.starts.len() as f64;
        let longest = self
            .longest_round
            .min(context.budget_ticks() / rounds)
            .max(shortest);
        if left.ticks() < spent.min(longest) / ROUND_GROWTH || left.passed().is_none() {
            return None;
        }
        // Counted back from the end, so that no stub is left over.
        let mut share = 1.0 / (left.ticks() / longest).round().max(1.0);
        while share * left.ticks() > leeway * growth * spent.max(shortest) {
            share /= growth;
        }
        Some(left.first(share))
    }
}

/// The longest axis, and its length.
pub(super) fn longest_side(problem: &Problem, size: f64) -> (usize, f64) {
    let sides = problem.boundary.sides(size).into_iter().enumerate();
    let longest = sides.max_by(|one, other| one.1.total_cmp(&other.1));
    longest.expect("there are three axes")
}

/// Into how many slabs a team cuts these spheres. With one, its members work apart.
fn slab_count(context: &Context, problem: &Problem, spheres: usize) -> usize {
    let (_, length) = longest_side(problem, problem.jammed_size(spheres));
    let by_length = length / (THINNEST.max(LARGEST_RADII * problem.largest_radius));
    let most = (by_length as usize).min(spheres / FEWEST_SPHERES);
    context.team.size.min(most).max(1)
}
