//! What the lesson and the challenge ask: one sequence, built and settled, with every stage kept.

mod pile;
mod places;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::construct::extreme_point;
use crate::model::{Problem, Surface};
use crate::work::Meter;
use crate::{Certificate, Instance, Search, Status, Verified, verify};

/// Spheres move far at first and hardly at all near the end, so the number of steps between two
/// kept frames grows by this share of the steps so far.
const FRAME_SPACING: f64 = 0.07;

/// The spheres and the lid at one moment.
#[derive(Serialize, Tsify)]
pub struct Snapshot {
    /// x, y and z of each sphere, in the instance's order.
    centres: Vec<f64>,
    height: f64,
}

impl From<&Verified> for Snapshot {
    fn from(packing: &Verified) -> Self {
        let spheres = packing.spheres.iter();
        Self {
            centres: spheres.flat_map(|at| [at.x, at.y, at.z]).collect(),
            height: packing.height,
        }
    }
}

/// What becomes of one sequence.
#[derive(Serialize, Tsify)]
pub struct Attempt {
    /// Its extreme point, verified.
    built: Snapshot,
    /// The three surfaces that each sphere came to rest on, in the instance's order.
    touches: Vec<[Surface; 3]>,
    /// The way from there to `settled`. These may overlap.
    frames: Vec<Snapshot>,
    /// Its local minimum, verified.
    settled: Snapshot,
    #[tsify(optional)]
    certificate: Option<Certificate>,
}

/// Builds the spheres in `order`, which lists their indices, and settles the result.
#[wasm_bindgen(js_name = attemptSequence)]
pub fn attempt_sequence(
    length: f64,
    width: f64,
    radii: Vec<f64>,
    order: Vec<usize>,
) -> Result<Ts<Attempt>, JsError> {
    let instance = Instance::new(length, width, radii)?;
    let (built, touches) = build(&instance, &order)?;
    let mut search = Search::settle(&instance, &built)?;
    let frames = film(&mut search);
    let attempt = Attempt {
        built: Snapshot::from(&built),
        touches,
        frames,
        settled: search.best().unwrap_or(&built).into(),
        certificate: search.certificate().cloned(),
    };
    Ok(attempt.into_ts()?)
}

/// The extreme point of a sequence, and the surfaces that each sphere came to rest on.
fn build(instance: &Instance, order: &[usize]) -> Result<(Verified, Vec<[Surface; 3]>), JsError> {
    let problem = Problem::new(instance);
    if !names_each_once(order, problem.count()) {
        return Err(JsError::new("a sequence must name each sphere once"));
    }
    let meter = Meter::default();
    let point = meter.run(extreme_point(&problem, order, &meter));
    let built = verify(instance, problem.packing(instance, &point.layout))?;
    Ok((built, point.supports))
}

fn names_each_once(order: &[usize], count: usize) -> bool {
    let mut seen = vec![false; count];
    let is_new = |&index: &usize| index < count && !std::mem::replace(&mut seen[index], true);
    order.len() == count && order.iter().all(is_new)
}

/// Runs a search to its end, and keeps some of its frames.
fn film(search: &mut Search) -> Vec<Snapshot> {
    let mut frames = Vec::new();
    let (mut steps, mut next_frame) = (0.0, 0.0);
    while search.status() == Status::Working {
        if steps >= next_frame {
            search.request_frame();
        }
        search.step(0.0);
        steps += 1.0;
        if let Some(frame) = search.take_frame() {
            next_frame = (steps * (1.0 + FRAME_SPACING)).floor();
            frames.push(Snapshot {
                centres: frame.centres.into_iter().map(f64::from).collect(),
                height: frame.height,
            });
        }
    }
    frames
}
