//! A packing as a file. It is verified again before it leaves.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::WholePacking;
use crate::formats::{Export, Format, Labels, RunRecord};

/// A packing with all that its file can say of it.
#[derive(Deserialize, Tsify)]
pub struct ExportRequest {
    packing: WholePacking,
    #[tsify(optional)]
    name: Option<String>,
    #[tsify(optional)]
    unit: Option<String>,
    #[tsify(optional)]
    run: Option<RunRecord>,
    #[tsify(optional)]
    resolution: Option<u32>,
}

/// What a file would be, before it is made.
#[derive(Serialize, Tsify)]
pub struct ExportPlan {
    #[serde(rename = "isHuge")]
    is_huge: bool,
    notes: Vec<String>,
}

/// The bytes of a file. `format` is a name that `--format` takes.
#[wasm_bindgen(js_name = exportPacking)]
pub fn export_packing(format: &str, request: Ts<ExportRequest>) -> Result<Vec<u8>, JsError> {
    let request = request.to_rust()?;
    let packing = request.packing.verify()?;
    let labels = Labels {
        name: request.name.as_deref(),
        unit: request.unit.as_deref(),
    };
    let export = Export::new(format_named(format)?, &packing, request.resolution)?;
    Ok(export.write(labels, request.run.as_ref()))
}

/// Throws for a resolution that cannot be used.
#[wasm_bindgen(js_name = planExport)]
pub fn plan_export(format: &str, request: Ts<ExportRequest>) -> Result<Ts<ExportPlan>, JsError> {
    let request = request.to_rust()?;
    let packing = request.packing.verify()?;
    let export = Export::new(format_named(format)?, &packing, request.resolution)?;
    let plan = ExportPlan {
        is_huge: export.is_huge(),
        notes: export.notes(),
    };
    Ok(plan.into_ts()?)
}

fn format_named(name: &str) -> Result<Format, JsError> {
    name.parse().map_err(|cause: String| JsError::new(&cause))
}
