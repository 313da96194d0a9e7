//! What a search reports.

use serde::{Deserialize, Serialize};

use crate::NoteKind;

/// Something that happened during a step. Heights are in the instance's units.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "event", rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Event {
    /// A better packing passed the verifier.
    #[non_exhaustive]
    Improved {
        /// Its free size, which for a carton is its volume.
        height: f64,
        /// In a fill, its number of spheres.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(target_arch = "wasm32", tsify(optional))]
        count: Option<usize>,
        /// This worker's work so far.
        work: u64,
    },
    /// Something that the user should know.
    #[non_exhaustive]
    Note {
        /// What it is about.
        kind: NoteKind,
        /// A plain sentence.
        text: String,
    },
    /// A round of a [whole search](super::Budget::WholeSearch) ended.
    #[non_exhaustive]
    Progress {
        /// Its number.
        round: u32,
        /// The next round's radius, as a share of β.
        radius_over_beta: f64,
        /// About how much of the search is done, from 0 to 1.
        share: f64,
    },
    /// More spheres were let into a pour.
    #[non_exhaustive]
    Pouring {
        /// How many are in.
        count: usize,
        /// About how much of the pour is done, from 0 to 1.
        share: f64,
    },
    /// The search ended.
    #[non_exhaustive]
    Stopped {
        /// Why.
        reason: StopReason,
    },
    /// A DNS search begins, the first or a restart. This and the rest come only with `trace`.
    #[non_exhaustive]
    Search {
        /// Its number, from zero.
        search: u32,
        /// β: the greatest distance between two sequences.
        beta: f64,
        /// The least distance between two different sequences.
        least_distance: f64,
    },
    /// A round begins. Round 0 draws one sample from all sequences.
    #[non_exhaustive]
    Round {
        /// Its number within the search.
        round: u32,
        /// The neighbourhoods' radius; β in round 0.
        radius: f64,
    },
    /// A sample was drawn and scored.
    #[non_exhaustive]
    Sample {
        /// The round.
        round: u32,
        /// The neighbourhood, from zero.
        neighbourhood: u32,
        /// Its radius; none for a sample of all sequences.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(target_arch = "wasm32", tsify(optional))]
        radius: Option<f64>,
        /// What is scored: heights of local minima in `dns`, guides in `dns-adaptive`, and else
        /// heights of extreme points.
        heights: Vec<f64>,
        /// Each sequence's distance from the centre; empty for a sample of all sequences.
        distances: Vec<f64>,
        /// The sequences themselves; left out if they would come to over 20,000 indices.
        #[serde(skip_serializing_if = "Vec::is_empty")]
        #[cfg_attr(target_arch = "wasm32", tsify(optional))]
        sequences: Vec<Vec<usize>>,
        /// The heights' mean.
        mean: f64,
        /// σ: their standard deviation.
        sigma: f64,
        /// χ = mean − τσ.
        chi: f64,
        /// How many starting points repeat an earlier one of this sample.
        repeats: u32,
        /// The heights of the local minima reached from this sample, lowest first.
        minima: Vec<f64>,
    },
    /// A round ended, and the next radius was set.
    #[non_exhaustive]
    Shrink {
        /// The round that ended.
        round: u32,
        /// The lowest height of this search so far.
        best: f64,
        /// Whether this round lowered it, so that the radius stays. Never so in round 0.
        improved: bool,
        /// The next round's radius.
        radius: f64,
    },
    /// A centre was chosen for the next round.
    #[non_exhaustive]
    Centre {
        /// The round that ended.
        round: u32,
        /// The neighbourhood that it will be the centre of.
        neighbourhood: u32,
        /// Why it was chosen.
        reason: CentreReason,
        /// The lowest height that it has given.
        height: f64,
        /// The spheres' indices, in the order of placing.
        sequence: Vec<usize>,
    },
    /// A DNS search met its stopping rule. Another begins if there is budget left.
    #[non_exhaustive]
    Converged {
        /// Its last round.
        round: u32,
        /// The rule.
        reason: ConvergenceReason,
        /// The lowest height that it found.
        best: f64,
    },
}

/// Why a sequence became the centre of a neighbourhood.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum CentreReason {
    /// It is among the best of the first sample.
    FirstSample,
    /// It gave the lowest height of the search.
    BestSoFar,
    /// It was the centre of the sample of least χ.
    CentreOfLeastChi,
    /// It is the best of that sample.
    BestOfLeastChi,
    /// It is that sample's next best, in place of a centre that was chosen twice.
    RunnerUpOfLeastChi,
    /// In `dns-adaptive`, it is the best that its own neighbourhood has seen.
    BestOfNeighbourhood,
}

/// Why one DNS search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ConvergenceReason {
    /// A sample held more than 20 repeats of starting points.
    Repeats,
    /// The radius fell below the least distance between two sequences, or in `dns-adaptive` to
    /// its last value.
    Radius,
    /// `dns-2003` kept the end of its budget for its local minima.
    Budget,
}

/// Why a search ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum StopReason {
    /// The size met the lower bound, or a fill's count the upper one.
    Optimal,
    /// The size met the target, or a random bed has all its spheres.
    Target,
    /// The seconds ran out.
    Time,
    /// The work ran out.
    Work,
    /// The caller asked.
    Interrupted,
    /// The method had nothing left to try.
    Exhausted,
    /// The whole search that was asked for met its stopping rule.
    Converged,
    /// A poured bed came to rest.
    AtRest,
}

/// A glimpse of the search at work, for drawing only: its spheres may overlap.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// x, y and z of each sphere, in the instance's order and units.
    pub centres: Vec<f32>,
    /// The container's free size, or a carton's height.
    pub height: f64,
    /// A carton's length and width, which change as it is searched.
    pub base: Option<[f64; 2]>,
}
