//! The parser for the page: three fields in, and everything that is shown about them out.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::formats::generate::{Recipe, generate};
use crate::formats::read::decode;
use crate::formats::read::length::{Length, read_length};
use crate::formats::{Alternative, ReadError, ReadOptions, Reading, RunRecord, Sizes, read_text};
use crate::model::offenders;
use crate::{Packing, verify};

/// The fields as typed.
#[derive(Deserialize, Tsify)]
pub struct ProblemText {
    radii: String,
    length: String,
    width: String,
    #[tsify(type = "Partial<ReadOptions>")]
    reading: ReadOptions,
}

/// How the fields were read. They make an instance when `errors` has none.
#[derive(Default, Serialize, Tsify)]
pub struct ProblemReading {
    sizes: Option<SizesRead>,
    length: Option<f64>,
    width: Option<f64>,
    unit: Option<String>,
    notes: Vec<String>,
    alternatives: Vec<OtherReading>,
    errors: Vec<FieldError>,
    opened: Option<OpenedPacking>,
}

/// What the radii field holds.
#[derive(Serialize, Tsify)]
pub struct SizesRead {
    radii: Vec<f64>,
    #[serde(rename = "takenAs")]
    taken_as: Sizes,
    column: Option<String>,
    name: Option<String>,
    /// The base that the text itself gives.
    length: Option<f64>,
    width: Option<f64>,
}

#[derive(Serialize, Tsify)]
pub struct OtherReading {
    label: String,
    options: ReadOptions,
}

#[derive(Serialize, Tsify)]
pub struct FieldError {
    #[tsify(type = "\"radii\" | \"length\" | \"width\"")]
    field: &'static str,
    message: String,
    place: Option<TextPlace>,
}

/// In UTF-16 units, as a text field counts.
#[derive(Serialize, Tsify)]
pub struct TextPlace {
    line: usize,
    start: usize,
    end: usize,
}

/// A packing that the text holds. It is valid unless there is a violation.
#[derive(Serialize, Tsify)]
pub struct OpenedPacking {
    packing: Packing,
    run: Option<RunRecord>,
    violation: Option<String>,
    offenders: Vec<usize>,
}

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

/// Bad input is part of the result, not an exception.
#[wasm_bindgen(js_name = readProblem)]
pub fn read_problem(text: Ts<ProblemText>) -> Result<Ts<ProblemReading>, JsError> {
    let text = text.to_rust()?;
    let mut problem = ProblemReading::default();
    let reading = read_text(&text.radii, &text.reading);
    if let Ok(reading) = &reading {
        problem.unit.clone_from(&reading.unit);
        problem.notes.clone_from(&reading.notes);
    }
    problem.length = problem.read_side("length", &text.length);
    problem.width = problem.read_side("width", &text.width);
    let alternatives = match reading {
        Ok(reading) => problem.take(reading, &text.radii),
        Err(error) => problem.refuse(error, &text.radii),
    };
    problem.alternatives = (alternatives.into_iter())
        .map(|other| OtherReading {
            label: other.label,
            options: other.options,
        })
        .collect();
    Ok(problem.into_ts()?)
}

/// A file's text. Throws for one that is not text, saying what to do instead.
#[wasm_bindgen(js_name = decodeFile)]
pub fn decode_file(bytes: &[u8]) -> Result<Ts<DecodedFile>, JsError> {
    let decoded = decode(bytes, |label, bytes| {
        let text = TextDecoder::new(label).ok()?.text_of(bytes);
        (!text.contains(char::REPLACEMENT_CHARACTER)).then_some(text)
    })?;
    let (text, note) = (decoded.text, decoded.note);
    Ok(DecodedFile { text, note }.into_ts()?)
}

/// Text for the radii field. Throws for a bad recipe, with its cause.
#[wasm_bindgen(js_name = generateRadii)]
pub fn generate_radii(recipe: Ts<Recipe>) -> Result<String, JsError> {
    generate(&recipe.to_rust()?).map_err(|cause| JsError::new(&cause))
}

impl ProblemReading {
    fn read_side(&mut self, field: &'static str, text: &str) -> Option<f64> {
        let message = match read_length(text) {
            Ok(Length { value, unit, note }) => match (&self.unit, unit) {
                (Some(other), Some(unit)) if *other != unit => {
                    format!("this is in {unit}, but the rest is in {other}. Use one unit")
                }
                (_, unit) => {
                    self.unit = self.unit.take().or(unit);
                    self.notes
                        .extend(note.filter(|note| !self.notes.contains(note)));
                    return Some(value);
                }
            },
            Err(error) => error.cause,
        };
        self.errors.push(FieldError {
            field,
            message,
            place: None,
        });
        None
    }

    fn take(&mut self, mut reading: Reading, text: &str) -> Vec<Alternative> {
        let (length, width) = (reading.length, reading.width);
        if let (Some(length), Some(width)) = (self.length, self.width) {
            self.notes
                .extend(reading.set_container(crate::Container::on_base(length, width), 0.0));
            match reading.instance() {
                Ok(_) => {}
                Err(error) if error.place.is_some() => drop(self.refuse(error, text)),
                // Only a side's ratio to the radii is left to be at fault, and the length is checked first.
                Err(error) => {
                    let field = if error.cause.contains("length") {
                        "length"
                    } else {
                        "width"
                    };
                    self.errors.push(FieldError {
                        field,
                        message: error.cause,
                        place: None,
                    });
                }
            }
        }
        self.opened = reading.packing.map(|packing| judge(packing, reading.run));
        self.sizes = Some(SizesRead {
            radii: reading.radii,
            taken_as: reading.sizes,
            column: reading.column,
            name: reading.name,
            length,
            width,
        });
        reading.alternatives
    }

    fn refuse(&mut self, error: ReadError, text: &str) -> Vec<Alternative> {
        let units = |bytes| text[..bytes].encode_utf16().count();
        let place = error.place.map(|place| TextPlace {
            line: place.line,
            start: units(place.start),
            end: units(place.end),
        });
        self.errors.push(FieldError {
            field: "radii",
            message: error.cause,
            place,
        });
        error.alternatives
    }
}

fn judge(packing: Packing, run: Option<RunRecord>) -> OpenedPacking {
    let violation = match packing.instance() {
        Ok(instance) => verify(&instance, packing.clone())
            .err()
            .map(|fault| fault.to_string()),
        Err(error) => Some(error.to_string()),
    };
    OpenedPacking {
        offenders: violation.as_ref().map_or(Vec::new(), |_| {
            offenders(
                &packing,
                crate::Container::on_base(packing.length, packing.width),
                0.0,
            )
        }),
        // A seed from the command line may be too large for JavaScript's numbers.
        run: run.filter(|run| run.seed.max(run.work) as f64 <= js_sys::Number::MAX_SAFE_INTEGER),
        violation,
        packing,
    }
}
