//! The figures that the page shows for a packing.

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::WholePacking;
use crate::statistics::Statistics;

/// Refuses an invalid packing, whose close pairs may be past counting.
#[wasm_bindgen]
pub fn statistics(packing: Ts<WholePacking>) -> Result<Ts<Statistics>, JsError> {
    Ok(Statistics::of(&packing.to_rust()?.verify()?).into_ts()?)
}
