//! What `auto` makes of an instance: its kind, and how the budget is cut into rounds.

use super::fractions::Fractions;
use super::kind::Kind;
use super::{Context, Span, slabs};
use crate::local::soft::Dynamics;
use crate::tuning::kinds::{Cooling, Hopping};
use crate::tuning::rounds::*;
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
    /// The share of the usual pressure that annealing uses.
    pub softness: f64,
    /// A guess at the final height.
    pub jammed_height: f64,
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
        let jammed_height = problem.jammed_size(fractions.core);
        let [length, width, _] = problem.boundary.sides(jammed_height);
        let (narrowest, longest) = (length.min(width), length.max(width).max(jammed_height));
        let is_narrow = narrowest < NARROW && longest > SLENDER * narrowest;
        let hops = fractions.hops();
        let hopping = kind.hopping(fractions);
        let hopping_share =
            (1.0 / (1.0 + libm::pow(count / hopping.half_spheres, 2.0))).max(LEAST_HOPPING);
        let placed = (core.len() + fractions.fillers_below_gap()) as f64;
        Self {
            kind,
            cooling: kind.cooling(),
            hopping,
            fits_single_precision: longest < LONGEST_SIDE,
            is_narrow,
            softness: if is_narrow { NARROW_SOFTNESS } else { 1.0 },
            hops,
            slabs: if hops {
                1
            } else {
                slabs::count(context, problem, fractions.core)
            },
            annealing_share: if hops { 1.0 - hopping_share } else { 1.0 },
            jammed_height,
            cycle_ticks: Dynamics::CYCLE_TICKS_PER_SPHERE * count,
            longest_round: TICKS_PER_SECOND
                * libm::pow(placed / hopping.round_spheres, ROUND_POWER),
        }
    }

    /// The next round's part of the budget before `end`, if one is worth beginning.
    pub fn next_round<'a>(&self, context: &'a Context, end: f64) -> Option<Span<'a>> {
        const SHORTEST_ROUND: f64 = 2e6;
        let (growth, leeway) = match self.hops {
            true => (ROUND_GROWTH, 2.0),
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
