//! A stretch of the budget, whether that is seconds or work.

use super::Context;

/// From one share of the budget to another.
#[derive(Clone, Copy)]
pub(super) struct Span<'a> {
    context: &'a Context,
    from: f64,
    to: f64,
}

impl<'a> Span<'a> {
    /// From now.
    pub fn until(context: &'a Context, to: f64) -> Self {
        Self {
            context,
            from: context.progress(),
            to,
        }
    }

    pub fn ends(self) -> [f64; 2] {
        [self.from, self.to]
    }

    pub fn first(self, share: f64) -> Self {
        Self {
            to: self.from + share * (self.to - self.from),
            ..self
        }
    }

    pub fn rest(self) -> Self {
        Self::until(self.context, self.to)
    }

    pub fn short_by(self, ticks: f64) -> Self {
        Self {
            to: self.to - ticks / self.context.budget_ticks(),
            ..self
        }
    }

    /// About how many ticks it holds.
    pub fn ticks(self) -> f64 {
        (self.to - self.from).max(0.0) * self.context.budget_ticks()
    }

    /// How much of it has passed; nothing once it is over.
    pub fn passed(self) -> Option<f64> {
        let now = self.context.progress();
        (now < self.to && self.from < self.to)
            .then(|| (now - self.from).max(0.0) / (self.to - self.from))
    }
}

/// The value a `share` of the way from the first to the second, by equal ratios.
pub(crate) fn between([first, last]: [f64; 2], share: f64) -> f64 {
    first * libm::pow(last / first, share)
}
