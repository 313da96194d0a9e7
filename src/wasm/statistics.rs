//! The figures that the page shows for a packing.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::statistics::Statistics;
use crate::{Bound, Packing, lower_bound, verify};

/// Refuses an invalid packing, whose close pairs may be past counting.
#[wasm_bindgen]
pub fn statistics(packing: Ts<Packing>) -> Result<Ts<Statistics>, JsError> {
    let packing = packing.to_rust()?;
    let packing = verify(&packing.instance()?, packing)?;
    Ok(Statistics::of(&packing).into_ts()?)
}

/// The lower bound for a packing's spheres and base.
#[wasm_bindgen(js_name = lowerBound)]
pub fn bound_for(packing: Ts<Packing>) -> Result<Ts<Bound>, JsError> {
    Ok(lower_bound(&packing.to_rust()?.instance()?).into_ts()?)
}
