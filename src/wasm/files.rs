//! A file's bytes as text for the radii field, or as a packing.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::form::FormInput;
use crate::Answer;
use crate::formats::read::{decode, is_workbook};

#[derive(Serialize, Tsify)]
pub struct DecodedFile {
    text: String,
    note: Option<String>,
}

#[wasm_bindgen]
extern "C" {
    type TextDecoder;

    #[wasm_bindgen(constructor, catch)]
    fn new(label: &str) -> Result<TextDecoder, JsValue>;

    #[wasm_bindgen(method, js_name = decode)]
    fn text_of(this: &TextDecoder, bytes: &[u8]) -> String;
}

/// A file's text, or nothing for a workbook. Throws for any other file, saying what to do instead.
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> Result<Option<Ts<DecodedFile>>, JsError> {
    if is_workbook(bytes) {
        return Ok(None);
    }
    let decoded = decode(bytes, |label, bytes| {
        let text = TextDecoder::new(label).ok()?.text_of(bytes);
        (!text.contains(char::REPLACEMENT_CHARACTER)).then_some(text)
    })?;
    let (text, note) = (decoded.text, decoded.note);
    Ok(Some(DecodedFile { text, note }.into_ts()?))
}

/// Throws the command's message unless the form's sizes are a valid packing.
#[wasm_bindgen(js_name = readPacking)]
pub fn read_packing(form: Ts<FormInput>) -> Result<Ts<Answer>, JsError> {
    let mut answer = form.to_rust()?.form()?.read_packing()?;
    answer.run.take_if(|run| !super::is_exact(run));
    Ok(answer.into_ts()?)
}
