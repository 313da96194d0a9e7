//! The course of one search: its rounds, its radius and its end, each reported as an event.

use super::centres::Centre;
use super::sample::{Sample, Trial};
use super::scorer::LEAST_IMPROVEMENT;
use super::space::Space;
use crate::search::context::Context;
use crate::search::{ConvergenceReason, Event};

/// The paper stops when a sample holds more repeats than this.
const MOST_REPEATS: u32 = 20;

pub(super) struct Course<'a> {
    context: &'a Context,
    space: &'a Space,
    round: u32,
    radius: f64,
}

impl<'a> Course<'a> {
    /// Begins a search and its round 0.
    pub fn begin(context: &'a Context, space: &'a Space, search: u32) -> Self {
        let course = Self {
            context,
            space,
            round: 0,
            radius: space.beta(),
        };
        course.trace(|unit| Event::Search {
            search,
            beta: space.beta() * unit,
            least_distance: space.least_distance() * unit,
        });
        course.report_round();
        course
    }

    pub fn radius(&self) -> f64 {
        self.radius
    }

    pub fn begin_round(&mut self) {
        self.round += 1;
        self.report_round();
    }

    pub fn report(&self, samples: &[Sample]) {
        for (neighbourhood, sample) in (0..).zip(samples) {
            self.report_sample(neighbourhood, sample);
        }
    }

    fn report_sample(&self, neighbourhood: u32, sample: &Sample) {
        let scaled = |values: &[f64], unit| values.iter().map(|value| value * unit).collect();
        self.trace(|unit: f64| Event::Sample {
            round: self.round,
            neighbourhood,
            heights: scaled(&sample.heights, unit),
            distances: scaled(&sample.distances, unit),
            sequences: sample.sequences.clone(),
            mean: sample.mean * unit,
            sigma: sample.sigma * unit,
            chi: sample.chi * unit,
            repeats: sample.repeats,
            minima: scaled(&sample.minima, unit),
        });
    }

    /// Sets the radius to βμ, and gives the search's first best.
    pub fn end_first_round(&mut self, sample: &Sample) -> Trial {
        self.shrink(sample.best(), false);
        sample.best().clone()
    }

    /// Takes the round's best if it is lower, and sets the next radius.
    pub fn end_round(&mut self, samples: &[Sample], best: &mut Trial) {
        let before = best.height;
        for sample in samples {
            if sample.best().height < best.height {
                best.clone_from(sample.best());
            }
        }
        self.shrink(best, best.height < before * (1.0 - LEAST_IMPROVEMENT));
    }

    pub fn announce(&self, centres: &[Centre]) {
        for (neighbourhood, (centre, reason)) in (0..).zip(centres) {
            self.trace(|unit| Event::Centre {
                round: self.round,
                neighbourhood,
                reason: *reason,
                height: centre.height * unit,
                sequence: centre.sequence.clone(),
            });
        }
    }

    pub fn reason_to_stop(&self, samples: &[Sample]) -> Option<ConvergenceReason> {
        if samples.iter().any(|sample| sample.repeats > MOST_REPEATS) {
            return Some(ConvergenceReason::Repeats);
        }
        (self.radius < self.space.least_distance()).then_some(ConvergenceReason::Radius)
    }

    pub fn end(self, reason: ConvergenceReason, best: &Trial) {
        self.trace(|unit| Event::Converged {
            round: self.round,
            reason,
            best: best.height * unit,
        });
    }

    fn shrink(&mut self, best: &Trial, improved: bool) {
        if !improved {
            self.radius *= self.context.settings.dns.mu;
        }
        self.trace(|unit| Event::Shrink {
            round: self.round,
            best: best.height * unit,
            improved,
            radius: self.radius * unit,
        });
    }

    fn report_round(&self) {
        self.trace(|unit| Event::Round {
            round: self.round,
            radius: self.radius * unit,
        });
    }

    /// Emits an event, made from the length of a working unit, if the user asked for them.
    /// The first of a team speaks for all.
    fn trace(&self, event: impl FnOnce(f64) -> Event) {
        if self.context.settings.trace && self.context.team.index == 0 {
            self.context.emit(event(self.context.problem.unit));
        }
    }
}
