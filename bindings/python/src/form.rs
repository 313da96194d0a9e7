//! A call's arguments, gathered for the library to read.

use pyo3::prelude::*;
use serde_json::json;
use spherebox::formats::Input;
use spherebox::{KEYWORDS, Keyword, Question, Topic, Value};

use crate::answer::Answer;
use crate::{centres, refused, to_bytes, watch};

/// The functions that ask no question.
const READERS: [&str; 2] = ["read", "verify"];

fn functions_of(keyword: &Keyword) -> Vec<&'static str> {
    let mut functions: Vec<_> = Question::ALL.iter().map(|it| it.verb()).collect();
    functions.dedup();
    functions.retain(|verb| keyword.is_for(verb));
    if matches!(keyword.topic, Topic::Container | Topic::Reading) {
        functions.extend(READERS);
    }
    functions
}

/// The table of keywords, as JSON.
#[pyfunction]
pub fn keywords() -> String {
    let row = |keyword: &Keyword| {
        json!({
            "name": keyword.name,
            "takes": format!("{:?}", keyword.takes()),
            "values": keyword.values,
            "is_repeated": keyword.is_repeated(),
            "choices": keyword.choices(),
            "help": keyword.help,
            "functions": functions_of(keyword),
        })
    };
    json!(KEYWORDS.iter().map(row).collect::<Vec<_>>()).to_string()
}

/// A value as `_spelling.py` gives it.
#[derive(FromPyObject)]
pub enum Spelt<'py> {
    Text(String),
    Numbers(Bound<'py, pyo3::types::PyBytes>),
    File(String, Bound<'py, pyo3::types::PyBytes>),
    Packing(Bound<'py, Answer>),
}

impl Spelt<'_> {
    fn value(self) -> PyResult<Value> {
        Ok(match self {
            Self::Text(text) => Value::Text(text),
            Self::Numbers(bytes) => {
                let (numbers, _) = bytes.as_bytes().as_chunks();
                Value::Numbers(numbers.iter().copied().map(f64::from_ne_bytes).collect())
            }
            Self::File(name, bytes) => Value::File {
                name,
                bytes: bytes.as_bytes().to_vec(),
            },
            Self::Packing(answer) => {
                let answer = &answer.get().0;
                Value::Packing {
                    packing: Box::new(answer.packed().map_err(refused)?.into()),
                    unit: answer.request.unit.clone(),
                }
            }
        })
    }
}

/// What a call of one of the package's functions was given.
#[pyclass(frozen, module = "spherebox._native")]
pub struct Form(spherebox::Form);

#[pymethods]
impl Form {
    #[new]
    fn new(
        function: &str,
        sizes: Option<Spelt<'_>>,
        entries: Vec<(String, Spelt<'_>)>,
    ) -> PyResult<Self> {
        let mut form = match READERS.contains(&function) {
            true => spherebox::Form::default(),
            false => spherebox::Form::of(function),
        };
        form.sizes = sizes.map(Spelt::value).transpose()?;
        for (name, value) in entries {
            form.set(&name, value.value()?).map_err(refused)?;
        }
        Ok(Self(form))
    }

    /// Searches without the interpreter's lock. Gives the answer, and whatever Python raised meanwhile.
    fn answer(
        &self,
        python: Python<'_>,
        progress: Option<Py<PyAny>>,
    ) -> PyResult<(Answer, Option<PyErr>)> {
        let (answer, raised) = python.detach(|| watch::answer(&self.0, progress.as_ref()));
        match answer {
            Ok(answer) => Ok((Answer(answer), raised)),
            Err(refusal) => Err(raised.unwrap_or_else(|| refused(refusal))),
        }
    }

    fn verify(&self, python: Python<'_>) -> PyResult<Answer> {
        let answer = python.detach(|| self.0.read_packing());
        answer.map(Answer).map_err(refused)
    }

    /// The request and the notes as JSON, then the radii, then any centres.
    fn read(&self, python: Python<'_>) -> PyResult<(String, Vec<u8>, Option<Vec<u8>>)> {
        let mut understood = python.detach(|| self.0.read()).map_err(refused)?;
        let placed = match &understood.input {
            Some(Input::Spheres(reading)) => reading.placed(),
            _ => None,
        };
        let request = &mut understood.request;
        if let Some(placed) = &placed {
            request.container = request.container.with_size(placed.packing.height);
        }
        let radii = to_bytes(std::mem::take(&mut request.radii));
        let facts = json!({ "request": understood.request, "notes": understood.notes });
        let centres = placed.map(|placed| centres(&placed.packing.spheres));
        Ok((facts.to_string(), radii, centres))
    }
}
