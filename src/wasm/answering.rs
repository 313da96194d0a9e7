//! What is said and made of a packing. Each is verified again on its way in.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::verified;
use crate::formats::{Export, Format, Labels, RunRecord};
use crate::statistics::Statistics;
use crate::{Answer, Certificate, Judgement, Request, Verified, WholePacking, mend};

/// A request, and what a search of it found.
#[derive(Deserialize, Tsify)]
pub struct Findings {
    request: Request,
    #[tsify(optional, type = "WholePacking")]
    packing: Option<Verified>,
    #[tsify(optional)]
    certificate: Option<Certificate>,
    #[tsify(optional)]
    run: Option<RunRecord>,
}

/// Without a packing, it gives what the bounds alone say.
#[wasm_bindgen]
pub fn judge(findings: Ts<Findings>) -> Result<Ts<Judgement>, JsError> {
    let it = findings.to_rust()?;
    let (instance, _) = it.request.instance()?;
    let (packing, is_certified) = (it.packing.as_ref(), it.certificate.is_some());
    Ok(Judgement::new(
        &it.request,
        &instance,
        packing,
        is_certified,
        it.run.as_ref(),
    )
    .into_ts()?)
}

/// The whole answer. Its notes are those of preparing the request.
#[wasm_bindgen]
pub fn conclude(findings: Ts<Findings>) -> Result<Ts<Answer>, JsError> {
    let it = findings.to_rust()?;
    Ok((it
        .request
        .prepare()?
        .conclude(it.packing, it.certificate, it.run))
    .into_ts()?)
}

/// Someone else's packing that overlaps, parted as far as it takes to be a start for a search.
#[wasm_bindgen(js_name = mendPacking)]
pub fn mend_packing(
    request: Ts<Request>,
    packing: Ts<WholePacking>,
) -> Result<Ts<WholePacking>, JsError> {
    let mended = mend(
        &request.to_rust()?.instance()?.0,
        &packing.to_rust()?.packing(),
    )?;
    Ok(WholePacking::from(&mended).into_ts()?)
}

/// The text of a file that opens as this request.
#[wasm_bindgen(js_name = requestFile)]
pub fn request_file(request: Ts<Request>) -> Result<String, JsError> {
    Ok(request.to_rust()?.file()?)
}

/// The figures that the page draws.
#[wasm_bindgen]
pub fn statistics(packing: Ts<WholePacking>) -> Result<Ts<Statistics>, JsError> {
    Ok(Statistics::of(&verified(packing)?).into_ts()?)
}

/// A packing with all that its file can say of it.
#[derive(Deserialize, Tsify)]
pub struct ExportRequest {
    #[tsify(type = "WholePacking")]
    packing: Verified,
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

impl ExportRequest {
    fn export(&self, format: &str) -> Result<Export<'_>, JsError> {
        let format: Format = format
            .parse()
            .map_err(|cause: String| JsError::new(&cause))?;
        Ok(Export::new(format, &self.packing, self.resolution)?)
    }
}

/// The bytes of a file. `format` is a name that `--format` takes.
#[wasm_bindgen(js_name = exportPacking)]
pub fn export_packing(format: &str, request: Ts<ExportRequest>) -> Result<Vec<u8>, JsError> {
    let request = request.to_rust()?;
    let labels = Labels {
        name: request.name.as_deref(),
        unit: request.unit.as_deref(),
    };
    Ok(request.export(format)?.write(labels, request.run.as_ref()))
}

/// Throws for a resolution that cannot be used.
#[wasm_bindgen(js_name = planExport)]
pub fn plan_export(format: &str, request: Ts<ExportRequest>) -> Result<Ts<ExportPlan>, JsError> {
    let request = request.to_rust()?;
    let export = request.export(format)?;
    let plan = ExportPlan {
        is_huge: export.is_huge(),
        notes: export.notes(),
    };
    Ok(plan.into_ts()?)
}

/// The whole address, or nothing if it would be too long for a browser.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(
    page: &str,
    request: Ts<Request>,
    packing: Option<Ts<WholePacking>>,
) -> Result<Option<String>, JsError> {
    let packing = packing.map(verified).transpose()?;
    match crate::formats::link::address(page, &request.to_rust()?, packing.as_ref()) {
        Err(refusal) if refusal.key() == Some("link") => Ok(None),
        address => Ok(Some(address?)),
    }
}

/// Throws unless the verifier accepts the packing.
#[wasm_bindgen(js_name = checkPacking)]
pub fn check_packing(packing: Ts<WholePacking>) -> Result<(), JsError> {
    verified(packing).map(drop)
}
