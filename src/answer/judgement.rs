//! Holds a packing to its request. Nothing here goes by what a search planned or believed.

use serde::{Deserialize, Serialize};

use super::PouredBed;
use super::wording::Wording;
use crate::formats::RunRecord;
use crate::model::{
    BOUND_TOLERANCE, Bound, Capacity, Fit, Instance, Problem, Shape, Verified, judge_fit,
    lower_bound, upper_bound,
};
use crate::statistics::BondOrder;
use crate::{Question, Request};

/// A bed has its porosity if it is within this of it.
const POROSITY_ALLOWED: f64 = 0.01;
/// It has its distribution if the share that is finer is nowhere off by more percentage points than
/// the first of these. A bed so small that one sphere is a larger share gets that, up to the second.
const POINTS_ALLOWED: [f64; 2] = [5.0, 10.0];

/// An answer in one word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Verdict {
    /// A valid packing, of which no goal was asked.
    #[default]
    Valid,
    /// The spheres fit the container, or the target.
    Fits,
    /// No fit was found, and none is ruled out.
    NotFound,
    /// A bound proves that they do not fit.
    Impossible,
    /// So many spheres fit.
    Count,
    /// The bed is as it was asked for.
    Bed,
    /// The bed misses its count, its porosity or its distribution.
    Short,
}

impl Verdict {
    /// Whether a goal was asked for, and not reached.
    pub fn is_missed(self) -> bool {
        matches!(self, Self::NotFound | Self::Impossible | Self::Short)
    }
}

/// What may be said of a packing, as figures and as words.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Judgement {
    /// In one word.
    pub verdict: Verdict,
    /// Whether it meets its bound, so that none is better.
    pub is_optimal: bool,
    /// The share of the container that the spheres fill.
    pub density: Option<f64>,
    /// The free size that no packing goes below.
    pub bound: Option<Bound>,
    /// The count that no fill passes.
    pub capacity: Option<Capacity>,
    /// The chief figures of a poured bed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub poured: Option<PouredBed>,
    /// The argument behind that bound, as a sentence.
    pub argument: Option<String>,
    /// If the packing is a crystal, wholly or in part, a sentence that says so.
    pub crystal: Option<String>,
    /// The answer as a sentence. It is empty where the free size alone is the answer.
    pub sentence: String,
    /// What that rests on, or leaves open.
    pub detail: String,
    /// How the run ended, and what going on may gain.
    pub ending: String,
    /// The same in short lines, for a log or a script.
    pub summary: Vec<String>,
}

/// How a bed differs from the one that was asked for.
pub(super) enum Shortfall {
    /// It has fewer spheres than this.
    Spheres(usize),
    Porosity(f64),
    Distribution,
}

impl Judgement {
    pub(crate) fn new(
        request: &Request,
        instance: &Instance,
        packing: Option<&Verified>,
        is_certified: bool,
        run: Option<&RunRecord>,
    ) -> Self {
        let mut judgement = Self {
            density: packing.map(Verified::density),
            crystal: packing.and_then(|packing| BondOrder::of(packing).note()),
            ..Self::default()
        };
        let stopped = run.map_or("", |run| run.stopped.as_str());
        let words = Wording { request, stopped };
        match (request.question.is_fill(), packing) {
            (true, Some(packing)) if request.question == Question::Pour => {
                words.of_pour(
                    &mut judgement,
                    instance,
                    packing,
                    distance(request, packing),
                );
            }
            (true, Some(packing)) if request.question == Question::Most => {
                judgement.verdict = Verdict::Count;
                judgement.capacity = upper_bound(instance);
                let is_met = |most: Capacity| most.count <= packing.spheres.len();
                judgement.is_optimal = judgement.capacity.is_some_and(is_met);
                words.of_count(&mut judgement, packing, distance(request, packing));
            }
            (true, Some(packing)) => {
                let distance = distance(request, packing);
                let shortfall = shortfall(request, instance, packing, distance);
                judgement.verdict = shortfall.as_ref().map_or(Verdict::Bed, |_| Verdict::Short);
                words.of_bed(&mut judgement, packing, shortfall, distance);
            }
            (true, None) => {
                judgement.verdict = Verdict::Short;
                judgement.capacity = (request.question == Question::Most)
                    .then(|| upper_bound(instance))
                    .flatten();
            }
            (false, _) => {
                let (bound, size) = (
                    lower_bound(instance),
                    packing.map(|it| size_taken(request, instance, it)),
                );
                // Spheres that have no packing were asked to fit under the container's own top.
                let top = request.container.top().filter(|_| size.is_none());
                let fit =
                    (request.target().or(top)).map(|target| judge_fit(instance, target, size));
                judgement.verdict = match fit {
                    None => Verdict::Valid,
                    Some(Fit::Fits { .. }) => Verdict::Fits,
                    Some(Fit::NotFound { .. }) => Verdict::NotFound,
                    Some(Fit::Impossible { .. }) => Verdict::Impossible,
                };
                judgement.bound = Some(bound);
                judgement.is_optimal =
                    size.is_some_and(|size| size <= bound.height * (1.0 + BOUND_TOLERANCE));
                words.of_size(&mut judgement, size, fit, is_certified);
                if request.container.shape == Shape::Carton {
                    words.of_carton(&mut judgement, instance, packing);
                }
            }
        }
        words.conclude(&mut judgement);
        judgement
    }

    pub(super) fn of_valid(packing: &Verified) -> Self {
        Self {
            density: Some(packing.density()),
            crystal: BondOrder::of(packing).note(),
            summary: vec![super::wording::validity(packing)],
            ..Self::default()
        }
    }
}

/// The free size that the spheres take, which in the whole container of a fit is less than its own.
fn size_taken(request: &Request, instance: &Instance, packing: &Verified) -> f64 {
    if request.question != Question::Fit || request.target() != Some(packing.height) {
        return instance.free_size_of(packing);
    }
    let problem = Problem::new(instance);
    let closed = problem.close(problem.layout_of(packing));
    problem.user_size(closed.size).min(packing.height)
}

fn shortfall(
    request: &Request,
    instance: &Instance,
    packing: &Verified,
    distance: Option<f64>,
) -> Option<Shortfall> {
    let asked = instance.radii().len();
    let allowed = (100.0 / asked as f64).clamp(POINTS_ALLOWED[0], POINTS_ALLOWED[1]);
    let is_off = |porosity: &f64| (1.0 - packing.density() - porosity).abs() > POROSITY_ALLOWED;
    ((packing.spheres.len() < asked).then_some(Shortfall::Spheres(asked)))
        .or(request.porosity.filter(is_off).map(Shortfall::Porosity))
        .or(distance
            .filter(|&points| points > allowed)
            .map(|_| Shortfall::Distribution))
}

/// How many percentage points the spheres that a fill placed are off its distribution, at worst.
fn distance(request: &Request, packing: &Verified) -> Option<f64> {
    let before = request.from.as_ref().map_or(0, |from| from.radii().len());
    let radii = packing.radii();
    let added = radii.get(before..).filter(|added| !added.is_empty())?;
    request.distribution.as_ref()?.largest_miss(added)
}
