//! A neighbourhood that sets its own parameters, each as a multiple of the pace's usual one.

use super::pace::Pace;
use crate::search::dns::sample::{Sample, Trial};
use crate::search::dns::source::Region;
use crate::search::dns::space::Space;

/// No parameter strays from the usual one by more than this factor.
const LEEWAY: f64 = 2.0;
/// A sequence is near if its guide is no more than this share above the centre's.
const NEAR: f64 = 0.013;
/// The radius grows while more than this share of the draws are near, and else it shrinks.
const NEAR_DRAWS: f64 = 0.2;
/// By this power of e for each draw that is near beyond that share.
const WIDENING: f64 = 0.04;
/// The usual sample has at least this many sequences.
const LEAST_SAMPLE: f64 = 8.0;
/// The sample's size, and the share of minimisation, grow by the one factor after a success and
/// shrink by the other after a failure.
const SUCCESS: f64 = 1.4;
const FAILURE: f64 = 0.95;

pub(super) struct Neighbourhood {
    pub centre: Trial,
    /// Its lowest local minimum.
    record: f64,
    radius_factor: f64,
    size_factor: f64,
    minimising_factor: f64,
    /// The local minima that it has earned and not yet taken.
    credit: f64,
}

impl Neighbourhood {
    pub fn around(centre: Trial) -> Self {
        Self {
            centre,
            record: f64::INFINITY,
            radius_factor: 1.0,
            size_factor: 1.0,
            minimising_factor: 1.0,
            credit: 1.0,
        }
    }

    /// The highest are the first to be given up.
    pub fn standing(&self) -> f64 {
        self.centre.score + self.record
    }

    /// A sequence whose guide is above this is of no use.
    pub fn limit(&self) -> f64 {
        self.centre.score * (1.0 + NEAR)
    }

    /// Where its next sample is drawn, and how large that is, if it is one of `count`.
    pub fn region(&self, space: &Space, pace: &Pace, count: usize) -> (Region<'_>, usize) {
        let radius = (self.radius_factor * pace.radius()).min(space.beta());
        let usual_size = LEAST_SAMPLE.max(pace.lambda() as f64 / count as f64);
        (
            Region::Near(&self.centre.sequence, radius.max(space.least_distance())),
            (self.size_factor * usual_size).round() as usize,
        )
    }

    /// Learns from a sample's extreme points, and gives how many of its leaders to minimise.
    pub fn learn_from_guides(&mut self, sample: &mut Sample, pace: &Pace) -> usize {
        let (size, limit) = (sample.heights.len() as f64, self.limit());
        let near = sample
            .heights
            .iter()
            .filter(|&&guide| guide < limit)
            .count();
        let surplus = near as f64 - NEAR_DRAWS * size;
        adjust(&mut self.radius_factor, libm::exp(WIDENING * surplus));

        self.credit += self.minimising_factor * pace.minima_per_sequence() * size;
        let is_new = |trial: &Trial| trial.fingerprint != self.centre.fingerprint;
        (sample.leaders).retain(|trial| trial.score < limit && is_new(trial));
        if self.record.is_infinite() && sample.leaders.is_empty() {
            sample.leaders.push(self.centre.clone());
        }
        let count = sample.leaders.len().min(self.credit as usize);
        self.credit -= count as f64;

        if !pace.follows_minima() {
            let lower = (sample.leaders.first()).filter(|trial| trial.score < self.centre.score);
            self.follow(lower);
        }
        count
    }

    /// Learns from the leaders that were minimised.
    pub fn learn_from_minima(&mut self, sample: &Sample, pace: &Pace) {
        let lower = (sample.leaders.first()).filter(|trial| trial.height < self.record);
        if self.record.is_finite() {
            for trial in &sample.leaders {
                adjust(
                    &mut self.minimising_factor,
                    reward(trial.height < self.record),
                );
            }
        }
        self.record = lower.map_or(self.record, |trial| trial.height);
        if pace.follows_minima() {
            self.follow(lower);
        }
    }

    fn follow(&mut self, lower: Option<&Trial>) {
        adjust(&mut self.size_factor, reward(lower.is_some()));
        if let Some(trial) = lower {
            self.centre.clone_from(trial);
        }
    }
}

fn reward(succeeded: bool) -> f64 {
    if succeeded { SUCCESS } else { FAILURE }
}

fn adjust(factor: &mut f64, by: f64) {
    *factor = (*factor * by).clamp(1.0 / LEEWAY, LEEWAY);
}
