//! A workbook's sheets, each as text for the radii field.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::formats::read::workbook::{Sheet, sheets_of};

#[derive(Serialize, Tsify)]
pub struct Workbook {
    /// Those that have numbers: at least one.
    sheets: Vec<Sheet>,
}

/// Throws for a file that is damaged, past a limit or no workbook, with the cause.
#[wasm_bindgen(js_name = openWorkbook)]
pub fn open_workbook(bytes: &[u8]) -> Result<Ts<Workbook>, JsError> {
    let sheets = sheets_of(bytes).map_err(JsError::new)?;
    Ok(Workbook { sheets }.into_ts()?)
}
