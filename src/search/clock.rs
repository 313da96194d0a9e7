//! How much of a worker's budget is spent, whether that is seconds or work.

use std::cell::Cell;

use super::{Budget, Settings};
use crate::work::{Meter, TICKS_PER_SECOND, TICKS_PER_WORK};

/// A typical pace counts for this long against the one that is measured.
const TYPICAL_SECONDS: f64 = 0.1;
/// A longer budget is paced as this one of thirty years, so that its ticks stay finite.
const LONGEST_SECONDS: f64 = 1e9;

pub(super) struct Clock {
    budget: Budget,
    workers: u32,
    /// The caller's clock at the start of this step.
    seconds: Cell<f64>,
    /// The ticks spent by then.
    ticks_at_step: Cell<u64>,
    /// The share of the budget that the method may use; the finish gets the rest.
    pub method_share: Cell<f64>,
}

impl Clock {
    pub fn new(settings: &Settings) -> Self {
        Self {
            budget: match settings.budget {
                Budget::Seconds(seconds) => Budget::Seconds(seconds.min(LONGEST_SECONDS)),
                counted => counted,
            },
            workers: settings.workers,
            seconds: Cell::new(0.0),
            ticks_at_step: Cell::new(0),
            method_share: Cell::new(1.0),
        }
    }

    pub fn set(&self, seconds: f64, meter: &Meter) {
        self.seconds.set(seconds);
        self.ticks_at_step.set(meter.spent());
    }

    /// The caller's clock at the start of this step.
    pub fn seconds(&self) -> f64 {
        self.seconds.get()
    }

    /// The whole budget in ticks; for seconds, at the pace so far.
    pub fn budget_ticks(&self) -> f64 {
        match self.budget {
            Budget::Seconds(seconds) => {
                let ticks = self.ticks_at_step.get() as f64 + TYPICAL_SECONDS * TICKS_PER_SECOND;
                seconds * ticks / (self.seconds.get() + TYPICAL_SECONDS)
            }
            Budget::Work(work) => work as f64 * TICKS_PER_WORK as f64 / f64::from(self.workers),
            Budget::WholeSearch => f64::INFINITY,
        }
    }

    /// The share of the method's budget that is spent.
    pub fn progress(&self, meter: &Meter) -> f64 {
        let spent = match self.budget {
            Budget::Seconds(seconds) => {
                let in_step = meter.spent() - self.ticks_at_step.get();
                (self.seconds.get() + in_step as f64 / TICKS_PER_SECOND) / seconds
            }
            Budget::Work(_) | Budget::WholeSearch => meter.spent() as f64 / self.budget_ticks(),
        };
        spent / self.method_share.get()
    }
}
