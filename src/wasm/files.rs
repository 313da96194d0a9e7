//! A file's bytes as text for the radii field.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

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
