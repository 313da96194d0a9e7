//! The parser for the page: its fields in, and everything that is shown about them out.

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::fields::{FieldError, Remarks, TaskText, TextPlace};
use super::packing::WholePacking;
use crate::formats::generate::{Recipe, generate};
use crate::formats::link::Task;
use crate::formats::read::decode;
use crate::formats::{Alternative, ReadError, ReadOptions, Reading, RunRecord, Sizes, read_text};
use crate::model::offenders;
use crate::{Container, InstanceError};

/// The fields as typed.
#[derive(Deserialize, Tsify)]
pub struct ProblemText {
    radii: String,
    #[tsify(type = "Partial<ReadOptions>")]
    reading: ReadOptions,
    setup: TaskText,
}

/// How the fields were read.
#[derive(Default, Serialize, Tsify)]
pub struct ProblemReading {
    sizes: Option<SizesRead>,
    /// Present when there is no error. Its radii are left out, since `sizes` has them.
    task: Option<Task>,
    /// For a fill, all the spheres that it may place, in their order.
    sequence: Option<Vec<f64>>,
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
    /// As much of a container as the text itself gives, and its gap.
    container: Container,
    gap: f64,
    #[serde(rename = "hasCentres")]
    has_centres: bool,
}

#[derive(Serialize, Tsify)]
pub struct OtherReading {
    label: String,
    options: ReadOptions,
}

/// A packing that the text holds, in the container of the fields. It is valid unless there is a violation.
#[derive(Serialize, Tsify)]
pub struct OpenedPacking {
    packing: WholePacking,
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
    let mut remarks = Remarks::default();
    let reading = read_text(&text.radii, &text.reading);
    if let Ok(reading) = &reading {
        remarks.unit.clone_from(&reading.unit);
        remarks.notes.clone_from(&reading.notes);
    }
    let task = text.setup.read(&mut remarks);
    (problem.unit, problem.notes, problem.errors) = (remarks.unit, remarks.notes, remarks.errors);
    let alternatives = match reading {
        Ok(reading) => problem.take(reading, task, &text.radii),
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
    fn take(&mut self, mut reading: Reading, task: Option<Task>, text: &str) -> Vec<Alternative> {
        let (container, gap) = (reading.container(), reading.gap());
        if let Some(mut task) = task {
            self.notes
                .extend(reading.set_container(task.container, task.gap));
            if task.container.size().is_none() {
                self.notes.extend(reading.note_on_free_size());
            }
            self.opened = judge(&reading, &task);
            task.radii.clone_from(&reading.radii);
            self.check(task, &reading, text);
        }
        self.sizes = Some(SizesRead {
            has_centres: reading.has_centres(),
            radii: reading.radii,
            taken_as: reading.sizes,
            column: reading.column,
            name: reading.name,
            container,
            gap,
        });
        reading.alternatives
    }

    /// Takes the task if it makes an instance, and else names the field that is at fault.
    fn check(&mut self, mut task: Task, reading: &Reading, text: &str) {
        let (field, message) = match (task.instance(), task.start()) {
            (Ok(instance), Ok(_)) => {
                self.sequence = task.amount.map(|_| instance.radii().to_vec());
                task.radii.clear();
                self.task = Some(task);
                return;
            }
            (Err(error), _) if error.key().is_some() => {
                (error.key().unwrap_or_default(), error.to_string())
            }
            (_, Err(fault)) => ("placed", format!("they do not fit this container: {fault}")),
            (Err(InstanceError::TooManySpheres { .. }), _) => {
                ("count", "give a whole number up to 100,000".to_owned())
            }
            (Err(error), _) => return drop(self.refuse(reading.explain(&error), text)),
        };
        self.errors.push(FieldError {
            field,
            message,
            place: None,
        });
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

/// The text's own packing, if it answers the task.
fn judge(reading: &Reading, task: &Task) -> Option<OpenedPacking> {
    let placed = reading.placed_as_written().filter(|placed| {
        let is_same = placed.container.without_size() == task.container.without_size();
        is_same && placed.gap == task.gap && task.amount.is_none()
    })?;
    let (container, gap) = (placed.container, placed.gap);
    let (packing, violation, offenders) = match placed.verify() {
        Ok(verified) => (WholePacking::from(&verified), None, Vec::new()),
        Err(fault) => {
            let offenders = offenders(&placed.packing, container, gap);
            let packing = WholePacking::new(placed.packing, Some(container), gap);
            (packing, Some(fault.to_string()), offenders)
        }
    };
    // A seed from the command line may be too large for JavaScript's numbers.
    let is_safe =
        |run: &RunRecord| run.seed.max(run.work) as f64 <= js_sys::Number::MAX_SAFE_INTEGER;
    Some(OpenedPacking {
        packing,
        run: reading.run.clone().filter(is_safe),
        violation,
        offenders,
    })
}
