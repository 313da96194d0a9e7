//! The rules of a run, for the page's own thread.

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::model::Score;
use crate::search::coordinator::{Coordinator, Decision, WorkerState};
use crate::{Budget, StopReason};

/// The library's coordinator, whose methods these are.
#[wasm_bindgen]
pub struct Rules(Coordinator);

#[wasm_bindgen]
impl Rules {
    /// With no `work`, the budget is one of seconds.
    #[wasm_bindgen(constructor)]
    pub fn new(workers: u32, work: Option<f64>, spheres: usize) -> Self {
        let budget = work.map_or(Budget::Seconds(1.0), |work| Budget::Work(work as u64));
        Self(Coordinator::new(workers, budget, spheres))
    }

    pub fn workers(&self) -> u32 {
        self.0.workers()
    }

    /// `count` and `height` are those of the worker's best, if it sent one.
    pub fn hear(
        &mut self,
        worker: usize,
        state: Ts<WorkerState>,
        count: Option<usize>,
        height: Option<f64>,
    ) -> Result<Ts<Decision>, JsError> {
        let best = (count.zip(height)).map(|(count, size)| Score { count, size });
        Ok(self.0.hear(worker, state.to_rust()?, best).into_ts()?)
    }

    pub fn stop(&mut self) {
        self.0.stop();
    }

    pub fn leader(&self) -> Option<usize> {
        self.0.leader()
    }

    pub fn reason(&self) -> Result<Ts<StopReason>, JsError> {
        Ok(self.0.reason().into_ts()?)
    }
}

/// A seed short enough to read out and type.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32, JsError> {
    Ok(crate::request::fresh_seed()?)
}

#[wasm_bindgen]
pub fn release() -> String {
    crate::formats::RELEASE.to_owned()
}
