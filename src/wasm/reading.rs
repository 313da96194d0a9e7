//! A form in, and all that is shown of how it was read out.

use std::mem::take;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::form::FormInput;
use super::sharing::OpenedRequest;
use crate::formats::{
    Alternative, Distribution, Input, Preview, ReadErrorKind, ReadOptions, Reading, RunRecord,
    Sizes,
};
use crate::model::offenders;
use crate::{Note, Question, Refusal, Request, Understood, WholePacking};

/// How a form was read.
#[derive(Default, Serialize, Tsify)]
pub struct FormReading {
    /// Present when there is no error. Its radii are left out, since `sizes` has them.
    #[tsify(optional)]
    request: Option<Request>,
    /// As much of it as was read, when there is an error.
    #[tsify(optional)]
    container: Option<crate::Enclosure>,
    /// The bounding box of a vessel or a mesh.
    #[tsify(optional)]
    bounds: Option<[f64; 3]>,
    /// For a fill, all the spheres that it may place, in their order.
    #[tsify(optional)]
    sequence: Option<Vec<f64>>,
    #[tsify(optional)]
    sizes: Option<SizesRead>,
    #[tsify(optional)]
    distribution: Option<Distribution>,
    /// The name, the container and the gap, as far as the text itself gives them.
    #[tsify(optional)]
    own: Option<Request>,
    /// The text is a request file, which holds this.
    #[tsify(optional)]
    file: Option<OpenedRequest>,
    /// The table as it was read, or as far as it was understood.
    #[tsify(optional)]
    table: Option<Box<Preview>>,
    #[tsify(optional)]
    unit: Option<String>,
    #[tsify(optional)]
    opened: Option<OpenedPacking>,
    notes: Vec<Note>,
    alternatives: Vec<OtherReading>,
    errors: Vec<FieldError>,
}

/// The radii of a list or a table.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct SizesRead {
    radii: Vec<f64>,
    taken_as: Sizes,
    column: Option<String>,
    has_centres: bool,
    /// The least base under spheres that have centres and no container.
    base_under: Option<(f64, f64)>,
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
pub struct FieldError {
    /// A keyword, or `radii` for the sizes.
    field: &'static str,
    /// To stand beside that field.
    message: String,
    /// As the command gives it, and then its hints.
    lines: Vec<String>,
    #[tsify(optional)]
    place: Option<TextPlace>,
}

/// In UTF-16 units, as a text field counts.
#[derive(Serialize, Tsify)]
pub struct TextPlace {
    line: usize,
    start: usize,
    end: usize,
}

/// Bad input is part of the result, not an exception. The core gives nothing for a named format,
/// which is for the module of files to read.
#[wasm_bindgen(js_name = readForm)]
pub fn read_form(form: Ts<FormInput>) -> Result<Option<Ts<FormReading>>, JsError> {
    let form = form.to_rust()?;
    let text = form.text();
    let mut understood = form.form()?.read_all();
    let mut refusals = take(&mut understood.refusals);
    let mut errors = refusals.iter().filter_map(|it| it.0.of_text.as_ref());
    if cfg!(only = "core") && errors.any(|error| error.kind == ReadErrorKind::Unsupported) {
        return Ok(None);
    }
    if (refusals.iter()).any(|refusal| refusal.0.cause == crate::mesh::NEEDS_FILES) {
        return Ok(None);
    }
    let mut out = FormReading::default();
    if refusals.is_empty() {
        let reading = understood.reading();
        out.opened = reading.and_then(|reading| opened(reading, &understood.request));
        refusals.extend(out.check(&mut understood).err());
    }
    for refusal in refusals {
        out.refuse(refusal, text.as_deref());
    }
    out.take(understood);
    Ok(Some(out.into_ts()?))
}

impl FormReading {
    fn check(&mut self, understood: &mut Understood) -> Result<(), Refusal> {
        let (instance, request) = (understood.check()?, &understood.request);
        request.check_for_page()?;
        self.sequence = (request.question.is_fill()).then(|| instance.radii().to_vec());
        Ok(())
    }

    fn take(&mut self, mut understood: Understood) {
        let is_file = understood.is_request_file();
        let (radii, reading) = (take(&mut understood.request.radii), understood.reading());
        let is_bare = (understood.own.as_ref())
            .is_some_and(|own| own.container == crate::Enclosure::default());
        self.sizes = (!radii.is_empty()).then(|| SizesRead {
            radii,
            taken_as: reading.map_or(Sizes::Radii, |reading| reading.sizes),
            column: reading.and_then(|reading| reading.column.clone()),
            has_centres: understood.has_centres(),
            base_under: reading.and_then(Reading::base_under).filter(|_| is_bare),
        });
        match understood.input {
            Some(Input::Spheres(it)) => self.offer(it.alternatives, it.preview),
            Some(Input::Distribution(it)) => self.offer(it.alternatives, it.preview),
            None => {}
        }
        match understood.own {
            Some(own) if is_file => self.file = Some(OpenedRequest::of_file(own)),
            own => {
                self.own = own.map(|own| Request {
                    radii: Vec::new(),
                    ..own
                })
            }
        }
        let request = understood.request;
        (self.unit, self.notes) = (request.unit.clone(), understood.notes);
        self.distribution.clone_from(&request.distribution);
        let container = &request.container;
        self.bounds = (container.top()).and_then(|top| container.with_size(top).sides());
        self.container = (!self.errors.is_empty()).then(|| container.clone());
        self.request = self.errors.is_empty().then_some(request);
    }

    fn offer(&mut self, alternatives: Vec<Alternative>, table: Option<Box<Preview>>) {
        self.table = table.or(self.table.take());
        for Alternative { label, options } in alternatives {
            if self.alternatives.iter().all(|other| other.label != label) {
                self.alternatives.push(OtherReading { label, options });
            }
        }
    }

    fn refuse(&mut self, refusal: Refusal, text: Option<&str>) {
        let lines = [&[refusal.to_string()], refusal.hints()].concat();
        let mut place = None;
        if let Some(error) = refusal.0.of_text {
            place = error.place.zip(text).map(|(place, text)| {
                let [start, end] =
                    [place.start, place.end].map(|bytes| text[..bytes].encode_utf16().count());
                TextPlace {
                    line: place.line,
                    start,
                    end,
                }
            });
            self.offer(error.alternatives, error.preview);
        }
        self.errors.push(FieldError {
            field: refusal.0.key.unwrap_or("radii"),
            message: refusal.0.cause,
            lines,
            place,
        });
    }
}

/// The text's own packing, if it answers the request.
fn opened(reading: &Reading, request: &Request) -> Option<OpenedPacking> {
    let placed = reading.placed_as_written().filter(|placed| {
        let is_same = placed.enclosure().without_size() == request.container.without_size();
        is_same
            && placed.gap == request.gap
            && matches!(request.question, Question::Lowest | Question::Fit)
    })?;
    let (packing, violation, offenders) = match placed.verify() {
        Ok(verified) => (WholePacking::from(&verified), None, Vec::new()),
        Err(fault) => {
            let offenders = offenders(&placed.packing, placed.enclosure(), placed.gap);
            (placed.into(), Some(fault.to_string()), offenders)
        }
    };
    Some(OpenedPacking {
        packing,
        run: reading.run.clone().filter(super::is_exact),
        violation,
        offenders,
    })
}
