//! The library's answer, held for `_answer.py`.

use std::path::PathBuf;

use pyo3::prelude::*;
use serde_json::json;
use spherebox::Sphere;
use spherebox::formats::Format;

use crate::errors::InputError;
use crate::{centres, refused, to_bytes};

/// The parts of a container that only its files hold.
const BULKY: [&str; 2] = ["mesh", "obstacles"];

#[pyclass(frozen, module = "spherebox._native")]
pub struct Answer(pub spherebox::Answer);

impl Answer {
    fn spheres(&self) -> &[Sphere] {
        (self.0.packing.as_ref()).map_or(&[], |packing| &packing.spheres)
    }
}

#[pymethods]
impl Answer {
    /// From what `json` gave. The packing passes the verifier again.
    #[new]
    fn new(python: Python<'_>, json: &str) -> PyResult<Self> {
        let answer = python.detach(|| serde_json::from_str(json));
        let damaged = |cause| InputError::new_err(format!("this answer is damaged: {cause}"));
        answer.map(Self).map_err(damaged)
    }

    fn __getnewargs__(&self) -> (String,) {
        (self.json(),)
    }

    fn json(&self) -> String {
        serde_json::to_string(&self.0).expect("an answer is plain data")
    }

    /// As JSON, all that does not grow with the number of spheres.
    fn facts(&self) -> String {
        let (answer, packing) = (&self.0, self.0.packing.as_ref());
        let mut container = match packing {
            Some(packing) => json!(packing.enclosure()),
            None => json!(answer.request.container),
        };
        if let Some(fields) = container.as_object_mut() {
            fields.retain(|name, _| !BULKY.contains(&name.as_str()));
        }
        let facts = json!({
            "judgement": answer.judgement,
            "isMissed": answer.judgement.verdict.is_missed(),
            "run": answer.run,
            "notes": answer.notes,
            "unit": answer.request.unit,
            "gap": answer.request.gap,
            "container": container,
            "size": packing.map(|it| it.height),
        });
        facts.to_string()
    }

    fn centres(&self) -> Vec<u8> {
        centres(self.spheres())
    }

    fn radii(&self) -> Vec<u8> {
        to_bytes(self.spheres().iter().map(|sphere| sphere.radius))
    }

    /// The name of the format that a file's extension stands for.
    #[staticmethod]
    fn format_of(path: PathBuf) -> Option<&'static str> {
        Format::of_path(&path).map(Format::name)
    }

    /// The file, and what its user must know.
    fn export(
        &self,
        python: Python<'_>,
        format: &str,
        resolution: Option<u32>,
    ) -> PyResult<(Vec<u8>, Vec<String>)> {
        let unknown = |cause| InputError::new_err(format!("“{format}” names no format; {cause}"));
        let format: Format = format.parse().map_err(unknown)?;
        (python.detach(|| self.0.export(format, resolution))).map_err(refused)
    }

    fn figures(&self, python: Python<'_>, neighbours: bool) -> PyResult<String> {
        (python.detach(|| self.0.figures().map(|figures| figures.json(neighbours))))
            .map_err(refused)
    }

    fn certificate(&self) -> PyResult<String> {
        self.0.certificate_file().map_err(refused)
    }

    fn link(&self, page: &str) -> PyResult<String> {
        self.0.link(page).map_err(refused)
    }
}
