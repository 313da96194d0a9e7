//! The parser for the page: its fields in, and everything that is shown about them out.

use std::mem::take;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::fields::{FieldError, Remarks, TaskText, TextPlace};
use crate::WholePacking;
use crate::formats::link::Task;
use crate::formats::read::{LEFT_OUT, Preview, likely_units, read_field, which_unit};
use crate::formats::{
    Alternative, Distribution, Grading, Input, ReadError, ReadOptions, Reading, RunRecord, Sizes,
    draw_mix,
};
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
    /// For a size distribution, the mix that stands for it in a fill.
    sizes: Option<SizesRead>,
    #[tsify(optional)]
    grading: Option<GradingRead>,
    /// The top of a table that does not say which column holds the sizes.
    #[tsify(optional)]
    table: Option<Box<Preview>>,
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
    /// The least base under spheres that have centres and no container.
    #[serde(rename = "baseUnder")]
    base_under: Option<(f64, f64)>,
}

/// A size distribution in the radii field.
#[derive(Serialize, Tsify)]
pub struct GradingRead {
    distribution: Distribution,
    name: Option<String>,
    container: Container,
    gap: f64,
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

/// Bad input is part of the result, not an exception. The core gives nothing for a named format,
/// which is for the module of files to read.
#[wasm_bindgen(js_name = readProblem)]
pub fn read_problem(text: Ts<ProblemText>) -> Result<Option<Ts<ProblemReading>>, JsError> {
    let text = text.to_rust()?;
    let mut problem = ProblemReading::default();
    let mut remarks = Remarks::default();
    let mut input = read_field(&text.radii, &text.reading);
    (remarks.unit, remarks.notes) = match &mut input {
        Ok(Input::Spheres(it)) => (it.unit.clone(), take(&mut it.notes)),
        Ok(Input::Distribution(it)) => (it.unit.clone(), take(&mut it.notes)),
        Err(error) if error.cause == LEFT_OUT => return Ok(None),
        Err(_) => Default::default(),
    };
    let are_bare = input.is_ok() && remarks.unit.is_none();
    let mut task = text.setup.read(&mut remarks);
    let mut units = Vec::new();
    if let Some((field, unit)) = remarks.first_unit.take().filter(|_| are_bare) {
        let answers = likely_units(&unit).into_iter();
        units.extend(answers.map(|unit| Alternative::in_unit(unit, &text.reading)));
        (task, remarks.unit) = (remarks.refuse("radii", which_unit(field, &unit)), None);
    } else {
        remarks.notes.append(&mut remarks.conversions);
    }
    (problem.unit, problem.notes, problem.errors) = (remarks.unit, remarks.notes, remarks.errors);
    let others = match input {
        Ok(Input::Spheres(reading)) => problem.take(reading, task, &text.radii),
        Ok(Input::Distribution(grading)) => problem.take_grading(grading, task),
        Err(error) => problem.refuse(error, &text.radii),
    };
    problem.alternatives = (units.into_iter().chain(others))
        .map(|other| OtherReading {
            label: other.label,
            options: other.options,
        })
        .collect();
    Ok(Some(problem.into_ts()?))
}

impl ProblemReading {
    fn take(&mut self, mut reading: Reading, task: Option<Task>, text: &str) -> Vec<Alternative> {
        let (container, gap) = (reading.container(), reading.gap());
        let base_under = reading
            .base_under()
            .filter(|_| container == Container::default());
        if let Some(mut task) = task {
            self.notes
                .extend(reading.set_container(task.container, task.gap));
            if task.container.size().is_none() {
                self.notes.extend(reading.note_on_free_size());
            }
            self.opened = judge(&reading, &task);
            task.radii.clone_from(&reading.radii);
            if let Err(error) = self.check(task) {
                self.refuse(reading.explain(&error), text);
            }
        }
        self.sizes = Some(SizesRead {
            has_centres: reading.has_centres(),
            base_under,
            radii: reading.radii,
            taken_as: reading.sizes,
            column: reading.column,
            name: reading.name,
            container,
            gap,
        });
        reading.alternatives
    }

    /// Only a fill takes a distribution, as the mix that suits its container.
    fn take_grading(&mut self, grading: Grading, task: Option<Task>) -> Vec<Alternative> {
        if let Some(Err(message)) = task.map(|task| self.fill(&grading, task)) {
            let (field, place) = ("radii", None);
            self.errors.push(FieldError {
                field,
                message,
                place,
            });
        }
        self.grading = Some(GradingRead {
            distribution: grading.distribution,
            name: grading.name,
            container: grading.container,
            gap: grading.gap,
        });
        grading.alternatives
    }

    fn fill(&mut self, grading: &Grading, mut task: Task) -> Result<(), String> {
        let amount = (task.amount).ok_or(
            "a size distribution has no spheres yet. Generate them from it, or fill a container with it",
        )?;
        let mix = draw_mix(&grading.distribution, &task.container, task.gap, amount)?;
        self.notes.extend(mix.notes);
        task.radii.clone_from(&mix.radii);
        self.sizes = Some(SizesRead {
            radii: mix.radii,
            taken_as: Sizes::Radii,
            column: None,
            name: grading.name.clone(),
            container: grading.container,
            gap: grading.gap,
            has_centres: false,
            base_under: None,
        });
        self.check(task).map_err(|error| error.to_string())
    }

    /// Takes the task if it makes an instance, and else names the field that is at fault. A fault
    /// of the radii is the caller's to place.
    fn check(&mut self, mut task: Task) -> Result<(), InstanceError> {
        let (field, message) = match (task.instance(), task.start()) {
            (Ok(instance), Ok(_)) => {
                self.sequence = task.amount.map(|_| instance.radii().to_vec());
                task.radii.clear();
                self.task = Some(task);
                return Ok(());
            }
            (Err(error), _) if error.key().is_some() => {
                (error.key().unwrap_or_default(), error.to_string())
            }
            (_, Err(fault)) => ("placed", format!("they do not fit this container: {fault}")),
            (Err(InstanceError::TooManySpheres { .. }), _) => {
                ("count", "give a whole number up to 100,000".to_owned())
            }
            (Err(error), _) => return Err(error),
        };
        self.errors.push(FieldError {
            field,
            message,
            place: None,
        });
        Ok(())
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
        self.table = error.preview;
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
