//! The decremental neighbourhood searches. docs/method.md maps them to the paper.

mod adaptive;
mod centres;
mod course;
mod equal;
mod parameters;
mod reserve;
#[cfg(feature = "internals")]
pub(crate) mod restarts;
mod sample;
mod sampler;
mod scorer;
mod source;
mod space;

use centres::{first_centres, next_centres, with_reasons};
use course::Course;
pub use parameters::DnsParameters;
use sample::Sample;
use sampler::{Sampler, Scoring};
use source::Region;
use space::Space;

use super::context::Context;
use super::{Budget, CentreReason, ConvergenceReason, Method};

/// The economy variant takes this many extreme points of each sample to local minima.
const ECONOMY_MINIMA: usize = 2;
/// κ: the 2003 method takes this many extreme points to local minima, at its end.
const FINAL_MINIMA: usize = sample::LEADERS;

/// Runs one search after another, each from a fresh first sample, until the driver ends it;
/// or only one, if that is the budget.
pub(super) async fn search(context: &Context, method: Method) {
    let space = Space::new(&context.problem.radii);
    let mut sampler = Sampler::new(context, &space);
    sampler.resume_from_given_packing().await;
    if space.beta() == 0.0 {
        return equal::search(context).await;
    }
    loop {
        let course = Course::begin(
            context,
            &space,
            sampler.scorer.search,
            sampler.reserve.was_used,
        );
        let lambda = context.settings.dns.lambda as usize;
        match method {
            Method::Dns2003 => one_neighbourhood(&mut sampler, course, lambda).await,
            Method::DnsAdaptive => adaptive::search(context, &space, &mut sampler, course).await,
            _ => three_neighbourhoods(&mut sampler, course, lambda, method).await,
        }
        if context.settings.budget == Budget::WholeSearch {
            return;
        }
        sampler.scorer.search += 1;
    }
}

/// The search of 2008, in full or as the economy variant.
async fn three_neighbourhoods(
    sampler: &mut Sampler<'_>,
    mut course: Course<'_>,
    lambda: usize,
    method: Method,
) {
    // Very many spheres could spend the whole budget on the first sample's extreme points.
    if method == Method::DnsEconomy && sampler.scorer.search == 0 {
        sampler.reserve.keep_for(ECONOMY_MINIMA);
    }
    // 1. λ random sequences; the best three are the centres, and the radius is βμ.
    let mut samples = score(sampler, &[(Region::Whole, lambda)], method, f64::INFINITY).await;
    course.report(&samples);
    let mut best = course.end_first_round(&samples[0]);
    let mut centres = first_centres(&samples[0]);
    loop {
        course.announce(with_reasons(&centres));
        // 6. Stop on too many repeats, or when no other sequence is within the radius.
        if let Some(reason) = course.reason_to_stop(&samples) {
            return course.end(reason, best.height);
        }
        // 2 and 3. λ sequences around each centre, and each sample's χ.
        course.begin_round();
        let balls = (centres.each_ref())
            .map(|(centre, _)| (Region::Ball(&centre.sequence, course.radius()), lambda));
        samples = score(sampler, &balls, method, best.height).await;
        course.report(&samples);
        // 5. The radius shrinks by μ, unless the best improved.
        course.end_round(&samples, &mut best);
        // 4. The best so far, and the centre and the best of the sample of least χ.
        centres = next_centres(&best, &centres, &samples);
    }
}

/// A round of the search of 2008, whose best so far has the height `best`.
async fn score(
    sampler: &mut Sampler<'_>,
    regions: &[(Region<'_>, usize)],
    method: Method,
    best: f64,
) -> Vec<Sample> {
    let regions = regions.iter().copied();
    if method == Method::Dns {
        return sampler.round(regions, Scoring::LocalMinima { best }).await;
    }
    let mut samples = sampler.round(regions, Scoring::ExtremePoints).await;
    let counts = vec![ECONOMY_MINIMA; samples.len()];
    sampler.minimise_leaders(&mut samples, &counts, best).await;
    samples
}

/// The search of 2003.
async fn one_neighbourhood(sampler: &mut Sampler<'_>, mut course: Course<'_>, lambda: usize) {
    sampler.reserve.keep_for(FINAL_MINIMA);
    // (i) and (ii). λ random sequences; the one of the lowest extreme point is the centre.
    let mut samples = sampler
        .round([(Region::Whole, lambda)], Scoring::ExtremePoints)
        .await;
    course.report(&samples);
    let mut best = course.end_first_round(&samples[0]);
    // (iii). One shrinking neighbourhood follows the lowest extreme point.
    let reason = loop {
        course.announce([(&best, CentreReason::BestSoFar)]);
        let out_of_budget = sampler
            .reserve
            .is_reached
            .then_some(ConvergenceReason::Budget);
        if let Some(reason) = course.reason_to_stop(&samples).or(out_of_budget) {
            break reason;
        }
        course.begin_round();
        let ball = Region::Ball(&best.sequence, course.radius());
        samples = sampler
            .round([(ball, lambda)], Scoring::ExtremePoints)
            .await;
        course.report(&samples);
        course.end_round(&samples, &mut best);
    };
    // (iv) and (v). Local minima from the κ lowest extreme points of the last neighbourhood.
    samples[0].admit(best);
    sampler
        .minimise_leaders(&mut samples, &[FINAL_MINIMA], f64::INFINITY)
        .await;
    course.end(reason, samples[0].best().height);
}
