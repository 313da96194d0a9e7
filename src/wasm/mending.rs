//! Someone else's packing that overlaps, made a start for a search.

use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::WholePacking;
use crate::formats::link::Task;
use crate::{Packing, mend};

/// The same radii, parted as far as it takes. The result has passed the verifier.
#[wasm_bindgen(js_name = mendPacking)]
pub fn mend_packing(task: Ts<Task>, packing: Ts<Packing>) -> Result<Ts<WholePacking>, JsError> {
    let mended = mend(&task.to_rust()?.instance()?, &packing.to_rust()?)?;
    Ok(WholePacking::from(&mended).into_ts()?)
}
