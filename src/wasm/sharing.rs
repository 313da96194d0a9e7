//! Links, and the problem as a file. A packing that comes from the page is verified again before it leaves.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::Method;
use crate::Question;
use crate::WholePacking;
use crate::formats::link::{self, LinkOptions, Task};
use crate::formats::read::length::read_length;
use crate::formats::write_instance;

/// What to make a link of.
#[derive(Deserialize, Tsify)]
pub struct LinkRequest {
    task: Task,
    #[tsify(optional)]
    packing: Option<WholePacking>,
    #[tsify(type = "Partial<LinkOptions>")]
    options: LinkOptions,
}

/// What a link held. Its packing is verified, and its method and unit are known ones.
#[derive(Serialize, Tsify)]
pub struct OpenedLink {
    question: Question,
    task: Task,
    /// Text for the field of radii.
    radii: String,
    #[tsify(optional)]
    packing: Option<WholePacking>,
    options: LinkOptions,
    notes: Vec<String>,
}

/// The link's fragment, without `#`.
#[wasm_bindgen(js_name = writeLink)]
pub fn write_link(request: Ts<LinkRequest>) -> Result<String, JsError> {
    let request = request.to_rust()?;
    request.task.instance()?;
    request.task.start()?;
    let packing = request
        .packing
        .as_ref()
        .map(WholePacking::verify)
        .transpose()?;
    Ok(link::write_link(
        &request.task,
        packing.as_ref(),
        &request.options,
    ))
}

/// Throws a message for whoever followed the link.
#[wasm_bindgen(js_name = readLink)]
pub fn read_link(fragment: &str) -> Result<Ts<OpenedLink>, JsError> {
    let mut link = link::read_link(fragment)?;
    if let Some(Err(error)) = link.options.method.as_deref().map(str::parse::<Method>) {
        return Err(JsError::new(&format!("In this link, the {error}.")));
    }
    if link.options.unit.take_if(|unit| !is_unit(unit)).is_some() {
        let note = "The link's unit is unknown, and was left out.";
        link.notes.push(note.to_owned());
    }
    let opened = OpenedLink {
        question: link.task.question(),
        task: link.task,
        radii: link.radii_text,
        packing: link.packing.as_ref().map(WholePacking::from),
        options: link.options,
        notes: link.notes,
    };
    Ok(opened.into_ts()?)
}

/// The text of an instance file.
#[wasm_bindgen(js_name = exportProblem)]
pub fn export_problem(task: Ts<Task>, unit: Option<String>) -> Result<String, JsError> {
    let instance = task.to_rust()?.instance()?;
    Ok(write_instance(&instance, unit.as_deref()))
}

/// Throws unless the verifier accepts the packing.
#[wasm_bindgen(js_name = checkPacking)]
pub fn check_packing(packing: Ts<WholePacking>) -> Result<(), JsError> {
    Ok(packing.to_rust()?.verify().map(drop)?)
}

/// The page writes a link's unit after each size of the container, where it must change no number.
fn is_unit(text: &str) -> bool {
    let side = read_length(&format!("1 {text}"));
    side.is_ok_and(|side| side.value == 1.0 && side.unit.is_some())
}
