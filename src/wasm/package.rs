//! What the JavaScript package needs beyond the page: an answer's own methods, and plain reading.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::formats::Input;
use crate::{Answer, Note, Request, Sphere, Verdict};

/// What a text or a file holds, unchecked.
#[cfg(not(only = "solver"))]
#[derive(Serialize, Tsify)]
pub struct SourceRead {
    request: Request,
    #[tsify(optional)]
    spheres: Option<Vec<Sphere>>,
    notes: Vec<Note>,
}

/// Unlike `readForm`, it asks for no whole question.
#[cfg(not(only = "solver"))]
#[wasm_bindgen(js_name = readSource)]
pub fn read_source(form: Ts<super::form::FormInput>) -> Result<Ts<SourceRead>, JsError> {
    let understood = form.to_rust()?.form()?.read()?;
    let placed = match &understood.input {
        Some(Input::Spheres(reading)) => reading.placed(),
        _ => None,
    };
    let mut request = understood.request;
    if let Some(placed) = &placed {
        request.container = request.container.with_size(placed.packing.height);
    }
    let read = SourceRead {
        request,
        spheres: placed.map(|placed| placed.packing.spheres),
        notes: understood.notes,
    };
    Ok(read.into_ts()?)
}

/// Whether a goal was asked for, and not reached.
#[cfg(not(only = "files"))]
#[wasm_bindgen(js_name = isMissed)]
pub fn is_missed(verdict: Ts<Verdict>) -> Result<bool, JsError> {
    Ok(verdict.to_rust()?.is_missed())
}

/// The bytes of a file. `format` is a name that `--format` takes.
#[cfg(not(only = "files"))]
#[wasm_bindgen(js_name = exportAnswer)]
pub fn export_answer(
    answer: Ts<Answer>,
    format: &str,
    resolution: Option<u32>,
) -> Result<Vec<u8>, JsError> {
    let unknown = |cause| JsError::new(&format!("“{format}” names no format; {cause}"));
    let format = format.parse().map_err(unknown)?;
    Ok(answer.to_rust()?.export(format, resolution)?.0)
}

/// The JSON that `spherebox stats` writes.
#[cfg(not(only = "files"))]
#[wasm_bindgen(js_name = figuresFile)]
pub fn figures_file(answer: Ts<Answer>, neighbours: bool) -> Result<String, JsError> {
    Ok(answer.to_rust()?.figures()?.json(neighbours))
}

/// The JSON that `--certificate` writes.
#[cfg(not(only = "files"))]
#[wasm_bindgen(js_name = certificateFile)]
pub fn certificate_file(answer: Ts<Answer>) -> Result<String, JsError> {
    Ok(answer.to_rust()?.certificate_file()?)
}
