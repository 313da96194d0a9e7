//! The decremental neighbourhood searches. docs/method.md maps them to the paper.

mod centres;
mod course;
mod equal;
mod parameters;
#[cfg(feature = "internals")]
pub(crate) mod restarts;
mod sample;
mod sampler;
mod scorer;
mod space;

use centres::{first_centres, next_centres, only_centre};
use course::Course;
pub use parameters::DnsParameters;
use sampler::{Sampler, Scoring};
use space::Space;

use super::context::Context;
use super::{ConvergenceReason, Method};

/// The economy variant takes this many extreme points of each sample to local minima.
const ECONOMY_MINIMA: usize = 2;
/// κ: the 2003 method takes this many extreme points to local minima, at its end.
const FINAL_MINIMA: usize = sample::LEADERS;

/// Runs one search after another, each from a fresh first sample, until the driver ends it.
pub(super) async fn search(context: &Context, method: Method) {
    let space = Space::new(&context.problem.radii);
    let mut sampler = Sampler::new(context, &space);
    sampler.resume_from_given_packing().await;
    if space.beta() == 0.0 {
        return equal::search(context).await;
    }
    loop {
        let course = Course::begin(context, &space, sampler.scorer.search);
        match method {
            Method::Dns2003 => one_neighbourhood(&mut sampler, course).await,
            Method::DnsEconomy => {
                let scoring = Scoring::ExtremePoints {
                    minima: ECONOMY_MINIMA,
                };
                three_neighbourhoods(&mut sampler, course, scoring).await;
            }
            _ => three_neighbourhoods(&mut sampler, course, Scoring::LocalMinima).await,
        }
        sampler.scorer.search += 1;
    }
}

/// The search of 2008, in full or as the economy variant.
async fn three_neighbourhoods(sampler: &mut Sampler<'_>, mut course: Course<'_>, scoring: Scoring) {
    // 1. λ random sequences; the best three are the centres, and the radius is βμ.
    let mut samples = sampler.first_sample(scoring).await;
    course.report(&samples);
    let mut best = course.end_first_round(&samples[0]);
    let mut centres = first_centres(&samples[0]);
    loop {
        course.announce(&centres);
        // 6. Stop on too many repeats, or when no other sequence is within the radius.
        if let Some(reason) = course.reason_to_stop(&samples) {
            return course.end(reason, &best);
        }
        // 2 and 3. λ sequences around each centre, and each sample's χ.
        course.begin_round();
        let sequences = centres.each_ref().map(|(centre, _)| &centre.sequence);
        samples = sampler
            .around(&sequences, course.radius(), scoring, best.height)
            .await;
        course.report(&samples);
        // 5. The radius shrinks by μ, unless the best improved.
        course.end_round(&samples, &mut best);
        // 4. The best so far, and the centre and the best of the sample of least χ.
        centres = next_centres(&best, &centres, &samples);
    }
}

/// The search of 2003.
async fn one_neighbourhood(sampler: &mut Sampler<'_>, mut course: Course<'_>) {
    const SCORING: Scoring = Scoring::ExtremePoints { minima: 0 };
    sampler.reserve_for(FINAL_MINIMA);
    // (i) and (ii). λ random sequences; the one of the lowest extreme point is the centre.
    let mut samples = sampler.first_sample(SCORING).await;
    course.report(&samples);
    let mut best = course.end_first_round(&samples[0]);
    // (iii). One shrinking neighbourhood follows the lowest extreme point.
    let reason = loop {
        course.announce(&only_centre(&best));
        let out_of_budget = sampler
            .is_out_of_budget
            .then_some(ConvergenceReason::Budget);
        if let Some(reason) = course.reason_to_stop(&samples).or(out_of_budget) {
            break reason;
        }
        course.begin_round();
        samples = sampler
            .around(&[&best.sequence], course.radius(), SCORING, best.height)
            .await;
        course.report(&samples);
        course.end_round(&samples, &mut best);
    };
    // (iv) and (v). Local minima from the κ lowest extreme points of the last neighbourhood.
    samples[0].admit(best);
    sampler
        .minimise_leaders(&mut samples, FINAL_MINIMA, f64::INFINITY)
        .await;
    course.end(reason, samples[0].best());
}
