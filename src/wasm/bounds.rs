//! What is proved of a task, with no search.

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::formats::link::Task;
use crate::{Bound, Capacity, Fit, judge_fit, lower_bound, upper_bound};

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

/// Whether a task's spheres fit its whole container, given the least free size that was `found`.
#[wasm_bindgen(js_name = judgeFit)]
pub fn fit_of(task: Ts<Task>, found: Option<f64>) -> Result<Option<Ts<Fit>>, JsError> {
    let task = task.to_rust()?;
    let instance = task.instance()?;
    let fit = task.target().map(|size| judge_fit(&instance, size, found));
    Ok(fit.as_ref().map(Ts::from_rust).transpose()?)
}
