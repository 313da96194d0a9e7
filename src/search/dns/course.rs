//! The course of one search: its rounds, its radius and its end, each reported as an event.

use super::sample::{Sample, Trial};
use super::scorer::LEAST_IMPROVEMENT;
use super::space::Space;
use crate::search::context::Context;
use crate::search::{Budget, CentreReason, ConvergenceReason, Event, Method};

/// The paper stops when a sample holds more repeats than this.
const MOST_REPEATS: u32 = 20;

pub(super) struct Course<'a> {
    context: &'a Context,
    space: &'a Space,
    search: u32,
    /// Whether it only uses up what an earlier search, cut short, left of the budget.
    is_encore: bool,
    round: u32,
    radius: f64,
    /// About where the radius will end.
    last_radius: f64,
}

impl<'a> Course<'a> {
    /// Begins a search and its round 0.
    pub fn begin(context: &'a Context, space: &'a Space, search: u32, is_encore: bool) -> Self {
        let course = Self {
            context,
            space,
            search,
            is_encore,
            round: 0,
            radius: space.beta(),
            last_radius: space.last_radius(context.settings.dns.lambda),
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
            radius: sample.radius.map(|radius| radius * unit),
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

    /// Ends a round of a search that sets its own `radius`, and has done a `share` of its work.
    pub fn keep_pace(&mut self, best: f64, improved: bool, radius: f64, share: f64) {
        self.radius = radius;
        self.trace(|unit| Event::Shrink {
            round: self.round,
            best: best * unit,
            improved,
            radius: radius * unit,
        });
        if self.context.settings.budget == Budget::WholeSearch && self.speaks() {
            self.context.emit(Event::Progress {
                round: self.round,
                radius_over_beta: radius / self.space.beta(),
                share,
            });
        }
    }

    pub fn announce<'t>(&self, centres: impl IntoIterator<Item = (&'t Trial, CentreReason)>) {
        for (neighbourhood, (centre, reason)) in (0..).zip(centres) {
            self.trace(|unit| Event::Centre {
                round: self.round,
                neighbourhood,
                reason,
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

    pub fn end(self, reason: ConvergenceReason, best: f64) {
        self.trace(|unit| Event::Converged {
            round: self.round,
            reason,
            best: best * unit,
        });
    }

    fn shrink(&mut self, best: &Trial, improved: bool) {
        let factor = if improved {
            1.0
        } else {
            self.context.settings.dns.mu
        };
        let radius = self.radius * factor;
        // The radius falls by equal factors, and so its logarithm tells how far the search is.
        let fall = |radius: f64| libm::log(self.space.beta() / radius);
        let share = fall(radius) / fall(self.last_radius * self.context.settings.dns.mu);
        self.keep_pace(best.height, improved, radius, share.min(1.0));
    }

    fn report_round(&self) {
        self.trace(|unit| Event::Round {
            round: self.round,
            radius: self.radius * unit,
        });
        // `auto` may borrow a search, and `dns-adaptive` is meant to end with the budget.
        let is_paced = matches!(
            self.context.settings.method,
            Method::Auto | Method::DnsAdaptive
        );
        if self.speaks() && !self.is_encore && !is_paced {
            self.context
                .note_if_cut_short
                .replace(Some(self.where_cut_short()));
        }
    }

    fn where_cut_short(&self) -> String {
        let (round, per_cent) = (self.round, 100.0 * self.radius / self.space.beta());
        let digits = usize::from(per_cent < 10.0) + usize::from(per_cent < 1.0);
        let place = format!("in round {round}, at a radius of {per_cent:.digits$} % of β");
        match self.search {
            0 => format!("The budget cut the search short {place}."),
            1 => format!("One search ran to its end. The budget cut the next short {place}."),
            whole => {
                format!("{whole} searches ran to their end. The budget cut the next short {place}.")
            }
        }
    }

    /// The first of a team speaks for all.
    fn speaks(&self) -> bool {
        self.context.team.index == 0
    }

    /// Emits an event, made from the length of a working unit, if the user asked for them.
    fn trace(&self, event: impl FnOnce(f64) -> Event) {
        if self.context.settings.trace && self.speaks() {
            self.context.emit(event(self.context.problem.unit));
        }
    }
}
