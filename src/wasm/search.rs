//! One worker's search, with a clock, and packings as typed arrays.

use js_sys::{Float32Array, Float64Array};
use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;
use web_sys::{Performance, WorkerGlobalScope};

use crate::formats::link::Task;
use crate::{
    Bound, Budget, Certificate, DnsParameters, Event, Instance, Method, Search, Settings, Sphere,
    Status, StopReason, Verified, verify_within,
};

const MILLISECONDS_PER_SECOND: f64 = 1000.0;

/// A run's settings as the page holds them: any number may be nonsense.
#[derive(Deserialize, Tsify)]
pub struct SearchSettings {
    method: Method,
    seed: f64,
    seconds: f64,
    #[tsify(optional)]
    work: Option<f64>,
    #[serde(default, rename = "wholeSearch")]
    #[tsify(optional)]
    whole_search: bool,
    workers: f64,
    #[tsify(optional)]
    target: Option<f64>,
    #[tsify(optional)]
    lambda: Option<f64>,
    #[tsify(optional)]
    mu: Option<f64>,
    #[tsify(optional)]
    tau: Option<f64>,
    trace: bool,
}

impl SearchSettings {
    fn into_settings(self) -> Result<Settings, JsError> {
        let budget = match self.work {
            _ if self.whole_search => Budget::WholeSearch,
            Some(work) => Budget::Work(whole("work", work)?),
            None => Budget::Seconds(self.seconds),
        };
        let usual = DnsParameters::default();
        Ok(Settings {
            method: self.method,
            target: self.target,
            workers: whole("workers", self.workers)?,
            trace: self.trace,
            dns: DnsParameters {
                lambda: whole("lambda", self.lambda.unwrap_or(usual.lambda.into()))?,
                mu: self.mu.unwrap_or(usual.mu),
                tau: self.tau.unwrap_or(usual.tau),
            },
            ..Settings::new(whole("seed", self.seed)?, budget)
        })
    }
}

fn whole<T: TryFrom<u64>>(setting: &str, value: f64) -> Result<T, JsError> {
    let refuse = |cause| JsError::new(&format!("{setting} {cause}"));
    if value < 0.0 || value.fract() != 0.0 {
        return Err(refuse("must be a whole number, and not negative"));
    }
    let fitting = T::try_from(value as u64).ok();
    fitting
        .filter(|_| value <= js_sys::Number::MAX_SAFE_INTEGER)
        .ok_or_else(|| refuse("is too large"))
}

/// A packing without the container and radii that both sides know, and so cheap to send at any size.
#[derive(Serialize, Deserialize, Tsify)]
pub struct Placement {
    /// x, y and z of each sphere, in the instance's order. A fill has only its first spheres.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "Float64Array")]
    centres: Float64Array,
    height: f64,
}

impl Placement {
    fn of(packing: &Verified) -> Self {
        let spheres = packing.spheres.iter();
        let centres: Vec<f64> = spheres.flat_map(|at| [at.x, at.y, at.z]).collect();
        Self {
            centres: centres.as_slice().into(),
            height: packing.height,
        }
    }

    fn verified(&self, instance: &Instance) -> Result<Verified, JsError> {
        let centres = self.centres.to_vec();
        let spheres = instance.radii().iter().zip(centres.as_chunks().0);
        let spheres = spheres.map(|(&radius, &[x, y, z])| Sphere { radius, x, y, z });
        let container = instance.container().with_size(self.height);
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
    clock: Performance,
    /// The clock's reading at the start of the run.
    began: f64,
}

#[wasm_bindgen]
impl WorkerSearch {
    /// `spent` is the seconds that the run had already lasted when the order reached this worker.
    #[wasm_bindgen(constructor)]
    pub fn new(
        task: Ts<Task>,
        settings: Ts<SearchSettings>,
        worker: u32,
        from: Option<Ts<Placement>>,
        spent: f64,
    ) -> Result<Self, JsError> {
        let scope: WorkerGlobalScope = js_sys::global().unchecked_into();
        let clock = scope.performance().expect("a worker has a clock");
        let began = clock.now() - spent * MILLISECONDS_PER_SECOND;
        let task = task.to_rust()?;
        let instance = task.instance()?;
        let mut settings = settings.to_rust()?.into_settings()?;
        if task.container.size().is_some() {
            settings.target = task.target();
        }
        let from = from.map(|from| from.to_rust()?.verified(&instance));
        let from = from.transpose()?.or(task.start()?);
        let search = Search::in_team(&instance, &settings, worker, from.as_ref())?;
        Ok(Self {
            instance,
            search,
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

    /// The best's height alone, which costs nothing to ask for.
    #[wasm_bindgen(js_name = bestHeight)]
    pub fn best_height(&self) -> Option<f64> {
        self.search.best().map(|best| best.height)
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
