//! Workers that share one search. All run the same steps; each does its part of a costly one, and
//! then gathers the others' parts.

use std::cell::{Cell, RefCell};

use crate::work::Meter;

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

    /// Gives this worker's part and its share of the budget spent, and waits for everyone's. Waiting
    /// counts as work, so afterwards all have spent the same.
    pub(super) async fn gather(
        &self,
        mut part: Vec<f64>,
        mut progress: f64,
        meter: &Meter,
    ) -> Gathered {
        if self.size == 1 {
            let parts = vec![part];
            return Gathered { parts, progress };
        }
        let mut spent = meter.spent();
        part.extend([progress, spent as f64]);
        self.outgoing.replace(Some(part));
        self.is_waiting.set(true);
        let is_missing = || self.incoming.borrow().is_none();
        meter.pause_while(is_missing).await;
        let mut parts = self.incoming.take().unwrap_or_default();
        for part in &mut parts {
            spent = spent.max(part.pop().unwrap_or_default() as u64);
            progress = progress.max(part.pop().unwrap_or_default());
        }
        meter.charge(spent - meter.spent());
        Gathered { parts, progress }
    }
}
