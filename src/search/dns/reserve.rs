//! The end of a short budget, kept for the local minima that a method takes last.

use crate::search::context::Context;

/// About the measured cost of a whole descent, over the square of the number of spheres.
const DESCENT_TICKS_PER_PAIR: f64 = 1600.0;
/// The most of a budget that is kept back.
const MOST_SHARE: f64 = 0.7;

#[derive(Default)]
pub(super) struct Reserve {
    /// The local minima that must still fit into the budget; samples end early for them.
    minima: usize,
    /// Whether the last sample ended for them, for any of the team.
    pub is_reached: bool,
    /// A run gives way to its budget once; what is then left goes to an ordinary search.
    pub was_used: bool,
}

impl Reserve {
    /// Keeps the end of the budget for this many local minima.
    pub fn keep_for(&mut self, minima: usize) {
        if !self.was_used {
            self.minima = minima;
        }
    }

    /// The minima are being taken.
    pub fn release(&mut self) {
        self.was_used |= std::mem::take(&mut self.is_reached);
        self.minima = 0;
    }

    /// Whether, at this worker's pace so far, the rest of the budget is needed for them.
    pub fn is_due(&self, context: &Context) -> bool {
        let count = context.problem.count() as f64;
        let own_minima = self.minima.div_ceil(context.team.size);
        let ticks = own_minima as f64 * DESCENT_TICKS_PER_PAIR * count * count;
        let progress = context.progress();
        let share = progress * ticks / context.meter.spent() as f64;
        self.minima > 0 && progress + share.min(MOST_SHARE) >= 1.0
    }
}
