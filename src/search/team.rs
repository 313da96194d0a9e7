//! Workers that share one search. All run the same steps; each does its part of a costly one, and
//! then gathers the others' parts.

use std::cell::{Cell, RefCell};

use super::context::Context;
use crate::work::{Random, random_stream};

/// One worker's place in its team. A search that is stepped by hand is a team of one.
pub(crate) struct Team {
    pub index: usize,
    pub size: usize,
    /// This worker's part, until the driver takes it.
    pub(super) outgoing: RefCell<Option<Vec<f64>>>,
    pub(super) incoming: RefCell<Option<Vec<Vec<f64>>>>,
    pub(super) is_waiting: Cell<bool>,
}

/// What every member of a team knows alike.
pub(crate) struct Gathered {
    /// Each worker's, in their order.
    pub parts: Vec<Vec<f64>>,
    /// The share of the budget that the slowest had spent. Members' own clocks differ, so a choice
    /// that all must make alike goes by this.
    pub progress: f64,
}

impl Team {
    pub fn new(index: usize, size: usize) -> Self {
        Self {
            index,
            size,
            outgoing: RefCell::default(),
            incoming: RefCell::default(),
            is_waiting: Cell::new(false),
        }
    }
}

impl Context {
    /// Random numbers that are the same for every member of the team.
    pub fn shared_random(&self) -> Random {
        match self.team.size {
            1 => self.random(),
            _ => random_stream(self.settings.seed, u64::MAX),
        }
    }

    /// The first worker's values, for all.
    pub async fn agree(&self, mut values: Vec<f64>) -> Vec<f64> {
        if self.team.index > 0 {
            values.clear();
        }
        self.gather(values).await.parts.swap_remove(0)
    }

    /// Gives this worker's part, and waits for everyone's. Waiting counts as work, so afterwards all
    /// have spent the same.
    pub async fn gather(&self, mut part: Vec<f64>) -> Gathered {
        let (team, mut progress) = (&self.team, self.progress());
        if team.size == 1 {
            let parts = vec![part];
            return Gathered { parts, progress };
        }
        let mut spent = self.meter.spent();
        part.extend([progress, spent as f64]);
        team.outgoing.replace(Some(part));
        team.is_waiting.set(true);
        let is_missing = || team.incoming.borrow().is_none();
        self.meter.pause_while(is_missing).await;
        let mut parts = team.incoming.take().unwrap_or_default();
        for part in &mut parts {
            spent = spent.max(part.pop().unwrap_or_default() as u64);
            progress = progress.max(part.pop().unwrap_or_default());
        }
        self.meter.charge(spent - self.meter.spent());
        Gathered { parts, progress }
    }
}
