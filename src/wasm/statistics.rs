//! The figures that the page shows for a packing.

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::packing::WholePacking;
use crate::formats::link::Task;
use crate::statistics::Statistics;
use crate::{Bound, Capacity, lower_bound, upper_bound};

/// Refuses an invalid packing, whose close pairs may be past counting.
#[wasm_bindgen]
pub fn statistics(packing: Ts<WholePacking>) -> Result<Ts<Statistics>, JsError> {
    Ok(Statistics::of(&packing.to_rust()?.verified()?).into_ts()?)
}

/// The lower bound on a task's free size.
#[wasm_bindgen(js_name = lowerBound)]
pub fn bound_for(task: Ts<Task>) -> Result<Ts<Bound>, JsError> {
    Ok(lower_bound(&task.to_rust()?.instance()?).into_ts()?)
}

/// The upper bound on a fill's count, unless all of its spheres may fit.
#[wasm_bindgen(js_name = upperBound)]
pub fn capacity_for(task: Ts<Task>) -> Result<Option<Ts<Capacity>>, JsError> {
    let capacity = upper_bound(&task.to_rust()?.instance()?);
    Ok(capacity.as_ref().map(Ts::from_rust).transpose()?)
}
