//! `dns-adaptive`, which is not the paper's: many neighbourhoods at first and few at the end, each
//! with a radius, a sample size and a share of minimisation of its own.

mod neighbourhood;
mod pace;

use super::course::Course;
use super::sample::{Sample, Trial};
use super::sampler::{Sampler, Scoring};
use super::source::Region;
use super::space::Space;
use crate::search::context::Context;
use crate::search::{CentreReason, ConvergenceReason};
use neighbourhood::Neighbourhood;
use pace::{MOST_NEIGHBOURHOODS, Pace};

struct Adaptive<'a, 'b> {
    context: &'a Context,
    space: &'a Space,
    sampler: &'a mut Sampler<'b>,
    course: Course<'a>,
    pace: Pace<'a>,
    /// The lowest local minimum so far.
    best: f64,
}

/// One search, which lasts as long as the budget does.
pub(super) async fn search<'a>(
    context: &'a Context,
    space: &'a Space,
    sampler: &'a mut Sampler<'_>,
    course: Course<'a>,
) {
    let mut search = Adaptive {
        context,
        space,
        sampler,
        course,
        pace: Pace::new(context, space),
        best: f64::INFINITY,
    };
    let mut neighbourhoods = search.survey().await;
    while !search.pace.is_over() {
        neighbourhoods.sort_by(|one, other| one.standing().total_cmp(&other.standing()));
        neighbourhoods.truncate(search.pace.neighbourhoods());
        search.round(&mut neighbourhoods).await;
    }
    search.course.end(ConvergenceReason::Radius, search.best);
}

impl Adaptive<'_, '_> {
    /// Round 0: samples at every distance from the descending order. The best are the centres.
    async fn survey(&mut self) -> Vec<Neighbourhood> {
        let descending = self.space.canonical(self.context.problem.largest_first());
        let region = Region::Spread(&descending, self.space.beta());
        self.sampler.drawer.given.push(descending.clone());
        // Very many spheres could spend the whole budget on the first sample's extreme points.
        self.sampler.reserve.keep_for(1);
        let (mut leaders, mut credit) = (Vec::<Trial>::new(), 1.0);
        while leaders.is_empty() || self.pace.is_surveying() {
            let mut samples = self
                .draw(vec![(region, self.pace.lambda())], &[f64::INFINITY])
                .await;
            leaders.extend_from_slice(&samples[0].leaders);
            leaders.sort_by(|one, other| one.score.total_cmp(&other.score));
            leaders.dedup_by_key(|leader| leader.fingerprint);
            leaders.truncate(MOST_NEIGHBOURHOODS);
            let count = samples[0].leaders.len().min(credit as usize);
            self.minimise(&mut samples, &[count]).await;
            credit += self.pace.minima_per_sequence() * self.pace.lambda() as f64 - count as f64;
        }
        self.pace.end_survey();
        self.course
            .keep_pace(self.best, false, self.pace.radius(), self.pace.progress());
        leaders.into_iter().map(Neighbourhood::around).collect()
    }

    async fn round(&mut self, neighbourhoods: &mut [Neighbourhood]) {
        let centres =
            (neighbourhoods.iter()).map(|each| (&each.centre, CentreReason::BestOfNeighbourhood));
        self.course.announce(centres);
        self.course.begin_round();
        let (before, count) = (self.best, neighbourhoods.len());
        let regions =
            (neighbourhoods.iter()).map(|each| each.region(self.space, &self.pace, count));
        let limits = Vec::from_iter(neighbourhoods.iter().map(Neighbourhood::limit));
        self.sampler.scorer.is_patient = self.pace.follows_minima();
        let mut samples = self.draw(regions.collect(), &limits).await;
        let counts = (neighbourhoods.iter_mut().zip(&mut samples))
            .map(|(each, sample)| each.learn_from_guides(sample, &self.pace));
        let counts = Vec::from_iter(counts);
        self.minimise(&mut samples, &counts).await;
        for (each, sample) in neighbourhoods.iter_mut().zip(&samples) {
            each.learn_from_minima(sample, &self.pace);
        }
        self.course.keep_pace(
            self.best,
            self.best < before,
            self.pace.radius(),
            self.pace.progress(),
        );
    }

    async fn draw(&mut self, regions: Vec<(Region<'_>, usize)>, limits: &[f64]) -> Vec<Sample> {
        let samples = self
            .sampler
            .round(regions, Scoring::Guides { limits })
            .await;
        let count = samples.iter().map(|sample| sample.heights.len()).sum();
        self.pace.count_sequences(count, self.sampler.progress);
        samples
    }

    /// Leaves so many leaders in each sample, at their local minima.
    async fn minimise(&mut self, samples: &mut [Sample], counts: &[usize]) {
        for (sample, &count) in samples.iter_mut().zip(counts) {
            sample.leaders.truncate(count);
        }
        if let count @ 1.. = counts.iter().sum() {
            self.sampler
                .minimise_leaders(samples, counts, self.best)
                .await;
            self.pace.count_minima(count, self.sampler.progress);
        }
        let minima = samples.iter().flat_map(|sample| sample.minima.first());
        self.best = minima.copied().fold(self.best, f64::min);
        self.course.report(samples);
    }
}
