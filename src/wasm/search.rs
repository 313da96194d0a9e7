//! One worker's search, with a clock, and packings as typed arrays.

use js_sys::{Float32Array, Float64Array};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::{Performance, WorkerGlobalScope};

use crate::formats::RunRecord;
use crate::{
    Bound, Certificate, Container, Event, Instance, Request, Search, Shape, Sphere, Status,
    StopReason, Verified, verify_within,
};

const MILLISECONDS_PER_SECOND: f64 = 1000.0;

/// A packing without the container and radii that both sides know, and so cheap to send at any size.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Placement {
    /// x, y and z of each sphere, in the instance's order. A fill has only its first spheres.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Float64Array")]
    centres: Float64Array,
    /// The length and the width, which only a carton's search needs to be told.
    #[tsify(optional)]
    base: Option<[f64; 2]>,
    height: f64,
    /// Of the spheres in their container. A search does not need it.
    #[tsify(optional)]
    density: Option<f64>,
}

impl Placement {
    fn of(packing: &Verified) -> Self {
        let spheres = packing.spheres.iter();
        let centres: Vec<f64> = spheres.flat_map(|at| [at.x, at.y, at.z]).collect();
        Self {
            centres: centres.as_slice().into(),
            base: Some([packing.length, packing.width]),
            height: packing.height,
            density: Some(packing.density()),
        }
    }

    fn verified(&self, instance: &Instance) -> Result<Verified, JsError> {
        let centres = self.centres.to_vec();
        let spheres = instance.radii().iter().zip(centres.as_chunks().0);
        let spheres = spheres.map(|(&radius, &[x, y, z])| Sphere { radius, x, y, z });
        let container = match (instance.container().shape, self.base) {
            (Shape::Carton, Some([length, width])) => Container::on_base(length, width).into(),
            _ => instance.enclosure(),
        };
        let container = container.with_size(self.height);
        let within = verify_within(container, instance.gap(), spheres.collect());
        (within.and_then(|within| within.as_start_of(instance))).map_err(|fault| {
            JsError::new(&format!("the packing to go on from is invalid: {fault}"))
        })
    }
}

/// The search's spheres as they are this moment. They may overlap.
#[derive(Serialize, Tsify)]
pub struct LiveFrame {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Float32Array")]
    centres: Float32Array,
    /// A carton's length and width.
    #[tsify(optional)]
    base: Option<[f64; 2]>,
    height: f64,
}

/// What came of a slice of work.
#[derive(Serialize, Tsify)]
pub struct Advance {
    events: Vec<Event>,
    trading: bool,
    #[tsify(optional)]
    stopped: Option<StopReason>,
}

/// A search in a Web Worker. The methods without a comment are those of the core's `Search`.
#[wasm_bindgen]
pub struct WorkerSearch {
    instance: Instance,
    search: Search,
    record: RunRecord,
    clock: Performance,
    /// The clock's reading at the start of the run.
    began: f64,
}

#[wasm_bindgen]
impl WorkerSearch {
    /// `spent` is the seconds that the run had already lasted when the order reached this worker.
    #[wasm_bindgen(constructor)]
    pub fn new(
        request: Ts<Request>,
        worker: u32,
        from: Option<Ts<Placement>>,
        spent: f64,
    ) -> Result<Self, JsError> {
        let scope: WorkerGlobalScope = js_sys::global().unchecked_into();
        let clock = scope.performance().expect("a worker has a clock");
        let began = clock.now() - spent * MILLISECONDS_PER_SECOND;
        let mut prepared = request.to_rust()?.prepare()?;
        if let Some(from) = from {
            prepared.start = Some(from.to_rust()?.verified(&prepared.instance)?);
        }
        let (record, instance) = (prepared.record(), prepared.instance);
        let mut search = Search::in_team(
            &instance,
            &prepared.settings,
            worker,
            prepared.start.as_ref(),
        )?;
        if prepared.request.settings.paced {
            search.pace();
        }
        Ok(Self {
            instance,
            search,
            record,
            clock,
            began,
        })
    }

    /// Steps at least once, and on for about `seconds` unless the search needs something else.
    pub fn advance(&mut self, seconds: f64) -> Result<Ts<Advance>, JsError> {
        let mut now = self.seconds();
        let until = now + seconds;
        let mut events = Vec::new();
        loop {
            events.append(&mut self.search.step(now));
            now = self.seconds();
            if self.search.status() != Status::Working || now > until {
                break;
            }
        }
        let (trading, stopped) = match self.search.status() {
            Status::Working => (false, None),
            Status::Trading => (true, None),
            Status::Stopped(reason) => (false, Some(reason)),
        };
        let advance = Advance {
            events,
            trading,
            stopped,
        };
        Ok(advance.into_ts()?)
    }

    pub fn trade(&mut self, lowest: Option<Ts<Placement>>) -> Result<(), JsError> {
        let lowest = lowest.map(|lowest| lowest.to_rust()?.verified(&self.instance));
        self.search.trade(lowest.transpose()?.as_ref());
        Ok(())
    }

    #[wasm_bindgen(js_name = takePart)]
    pub fn take_part(&mut self) -> Option<Vec<f64>> {
        self.search.take_part()
    }

    pub fn gather(&mut self, parts: Option<Vec<Float64Array>>) {
        (self.search).gather(parts.map(|parts| parts.iter().map(Float64Array::to_vec).collect()));
    }

    pub fn stop(&mut self) {
        self.search.stop();
    }

    /// The best's free size alone, which costs nothing to ask for.
    #[wasm_bindgen(js_name = bestHeight)]
    pub fn best_height(&self) -> Option<f64> {
        (self.search.best()).map(|best| self.instance.score(best).size)
    }

    /// The same for its number of spheres.
    #[wasm_bindgen(js_name = bestCount)]
    pub fn best_count(&self) -> usize {
        self.search.best().map_or(0, |best| best.spheres.len())
    }

    pub fn best(&self) -> Result<Option<Ts<Placement>>, JsError> {
        optional(self.search.best().map(Placement::of).as_ref())
    }

    pub fn certificate(&self) -> Result<Option<Ts<Certificate>>, JsError> {
        optional(self.search.certificate())
    }

    pub fn bound(&self) -> Result<Ts<Bound>, JsError> {
        Ok(self.search.bound().into_ts()?)
    }

    /// The record of the run, still without its outcome.
    pub fn record(&self) -> Result<Ts<RunRecord>, JsError> {
        Ok(Ts::from_rust(&self.record)?)
    }

    pub fn work(&self) -> f64 {
        self.search.work() as f64
    }

    #[wasm_bindgen(js_name = requestFrame)]
    pub fn request_frame(&mut self) {
        self.search.request_frame();
    }

    #[wasm_bindgen(js_name = takeFrame)]
    pub fn take_frame(&mut self) -> Result<Option<Ts<LiveFrame>>, JsError> {
        let frame = self.search.take_frame().map(|frame| LiveFrame {
            centres: frame.centres.as_slice().into(),
            base: frame.base,
            height: frame.height,
        });
        optional(frame.as_ref())
    }

    fn seconds(&self) -> f64 {
        (self.clock.now() - self.began) / MILLISECONDS_PER_SECOND
    }
}

fn optional<T: Tsify + Serialize>(value: Option<&T>) -> Result<Option<Ts<T>>, JsError> {
    Ok(value.map(Ts::from_rust).transpose()?)
}
