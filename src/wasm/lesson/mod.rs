//! What the lesson and the challenge ask: one sequence, built and settled, with every stage kept.

mod pile;
mod places;

use std::pin::pin;

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::construct::extreme_point;
use crate::local::{Descent, Rough};
use crate::model::{Layout, Problem, Surface};
use crate::work::{Meter, random_stream};
use crate::{Certificate, Instance, Packing, Search, Status, Verified, verify};

/// Spheres move far at first and hardly at all near the end, so the work between two kept frames
/// grows with the work so far.
const FRAMES_TO_DOUBLE: u64 = 10;
const FRAME_TICKS_PER_SPHERE: u64 = 40;

/// The spheres and the lid at one moment.
#[derive(Serialize, Tsify)]
pub struct Snapshot {
    /// x, y and z of each sphere, in the instance's order.
    centres: Vec<f64>,
    height: f64,
}

impl Snapshot {
    fn of(packing: &Packing) -> Self {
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
    let problem = Problem::new(&instance);
    let (built, start, touches) = build(&instance, &order)?;
    let (minimum, frames) = film(&problem, &start);
    let minimum = verify(&instance, problem.packing(&instance, &minimum)).ok();
    let lower = minimum.filter(|minimum| minimum.height < built.height);
    let (settled, certificate) = prove(&instance, lower.as_ref().unwrap_or(&built))?;
    let soft = |layout: &Layout| Snapshot {
        height: problem.user_size(layout.size),
        ..Snapshot::of(&problem.packing(&instance, layout))
    };
    let attempt = Attempt {
        built: Snapshot::of(&built),
        touches,
        frames: frames.iter().map(soft).collect(),
        settled,
        certificate,
    };
    Ok(attempt.into_ts()?)
}

/// An extreme point: verified, as the solver holds it, and with what each sphere rests on.
type Built = (Verified, Layout, Vec<[Surface; 3]>);

fn build(instance: &Instance, order: &[usize]) -> Result<Built, JsError> {
    let problem = Problem::new(instance);
    if !names_each_once(order, problem.count()) {
        return Err(JsError::new("a sequence must name each sphere once"));
    }
    let meter = Meter::default();
    let point = meter.run(extreme_point(&problem, order, &meter));
    let built = verify(instance, problem.packing(instance, &point.layout))?;
    Ok((built, point.layout, point.supports))
}

fn names_each_once(order: &[usize], count: usize) -> bool {
    let mut seen = vec![false; count];
    let is_new = |&index: &usize| index < count && !std::mem::replace(&mut seen[index], true);
    order.len() == count && order.iter().all(is_new)
}

/// The way that the paper's search takes in its first run, so that a dot on the lesson's map opens
/// the very minimum that was counted. Another descent from the same start often ends in another.
async fn descend(problem: &Problem, start: &Layout, meter: &Meter) -> Layout {
    let mut nudge = random_stream(0, 0);
    let descent = match Rough::new(problem).filter(|_| Rough::suits(start)) {
        Some(mut rough) => {
            rough.begin(start, &mut nudge);
            rough.estimate(f64::INFINITY, meter).await;
            rough.rest_of_the_way(&mut nudge)
        }
        None => Descent::new(problem, start, &mut nudge),
    };
    descent.complete(meter).await
}

/// Takes a start to its minimum, and keeps some of the layouts on the way.
fn film(problem: &Problem, start: &Layout) -> (Layout, Vec<Layout>) {
    let meter = Meter::default();
    let mut descent = pin!(descend(problem, start, &meter));
    let mut frames = Vec::new();
    loop {
        meter.request_frame();
        let least = FRAME_TICKS_PER_SPHERE * problem.count() as u64;
        let ticks = least.max(meter.spent() / FRAMES_TO_DOUBLE);
        if let Some(minimum) = meter.advance(descent.as_mut(), ticks) {
            return (minimum, frames);
        }
        frames.extend(meter.take_frame());
    }
}

/// Takes a packing that is nearly a local minimum to a proved one.
fn prove(instance: &Instance, near: &Verified) -> Result<(Snapshot, Option<Certificate>), JsError> {
    let mut search = Search::settle(instance, near)?;
    while search.status() == Status::Working {
        search.step(0.0);
    }
    let settled = Snapshot::of(search.best().unwrap_or(near));
    Ok((settled, search.certificate().cloned()))
}
