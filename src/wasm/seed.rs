//! What a run's record takes from the core: a seed where none is named, and the release.

use wasm_bindgen::prelude::*;

/// A seed short enough to read out and type.
#[wasm_bindgen(js_name = freshSeed)]
pub fn fresh_seed() -> Result<u32, JsError> {
    getrandom::u32().map_err(|_| JsError::new("the browser gave no random seed; type one"))
}

#[wasm_bindgen]
pub fn release() -> String {
    crate::formats::RELEASE.to_owned()
}
