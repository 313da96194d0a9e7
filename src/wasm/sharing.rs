//! Links and request files, as they are opened.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::formats::link;
use crate::formats::read::length::read_length;
use crate::{Method, Request, WholePacking};

/// What a link or a request file held. Its packing is verified.
#[derive(Serialize, Tsify)]
pub struct OpenedRequest {
    request: Request,
    /// Text for the field of radii.
    radii: String,
    #[tsify(optional)]
    packing: Option<WholePacking>,
    #[tsify(optional)]
    view: Option<String>,
    notes: Vec<String>,
}

impl OpenedRequest {
    pub fn of_file(request: Request) -> Self {
        let packing = request.valid_start().as_ref().map(WholePacking::from);
        let is_lost = request.from.is_some() && packing.is_none() && !request.question.is_fill();
        let note = "The file's packing to begin with is invalid, and was left out.";
        Self::new(
            link::sizes_text(&request),
            request,
            packing,
            is_lost.then(|| note.to_owned()),
        )
    }

    /// The page writes the unit after each size of the container, where it must change no number.
    fn new(
        radii: String,
        mut request: Request,
        packing: Option<WholePacking>,
        notes: impl IntoIterator<Item = String>,
    ) -> Self {
        let is_unit = |text: &str| {
            read_length(&format!("1 {text}")).is_ok_and(|it| it.value == 1.0 && it.unit.is_some())
        };
        let unknown = request.unit.take_if(|unit| !is_unit(unit));
        let unknown = unknown.map(|_| "The unit is unknown, and was left out.".to_owned());
        Self {
            request,
            radii,
            packing,
            view: None,
            notes: notes.into_iter().chain(unknown).collect(),
        }
    }
}

/// Throws a message for whoever followed the link.
#[wasm_bindgen(js_name = readLink)]
pub fn read_link(fragment: &str) -> Result<Ts<OpenedRequest>, JsError> {
    let link = link::read_link(fragment)?;
    if let Some(Err(error)) = link.options.method.as_deref().map(str::parse::<Method>) {
        return Err(JsError::new(&format!("In this link, the {error}.")));
    }
    let packing = link.packing.or_else(|| link.request.valid_start());
    let packing = packing.as_ref().map(WholePacking::from);
    let mut opened = OpenedRequest::new(link.radii_text, link.request, packing, link.notes);
    opened.view = link.options.view;
    Ok(opened.into_ts()?)
}
