//! Packs spheres of given radii into the least box, cylinder, ball or cube, or fills a given one.
//!
//! A [`Request`] holds a whole question, and natively gives its [`Answer`] in one blocking call. A
//! [`Form`] makes one from keywords and files, as the command, the page and the packages do.
//!
//! Below that, the caller owns the loop: a [`Search`] does a few milliseconds of work in each `step`.
//! Natively, `Run` does the same on several threads, in one blocking call.
//!
//! ```
//! use spherebox::{Budget, Instance, Search, Settings, Status};
//!
//! let instance = Instance::new(4.5, 4.2, vec![2.0, 1.5])?;
//! let settings = Settings::new(1, Budget::Work(50_000));
//! let mut search = Search::new(&instance, &settings, 0, None)?;
//! let start = std::time::Instant::now();
//! while search.status() == Status::Working {
//!     search.step(start.elapsed().as_secs_f64());
//! }
//! let best = search.best().expect("a stopped search has a packing");
//! assert!((best.height - 6.780_243_893).abs() < 1e-8);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#[cfg(all(test, target_arch = "wasm32"))]
#[macro_use]
extern crate browser_harness;

mod answer;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod construct;
pub mod formats;
mod geometry;
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals;
mod local;
mod mesh;
mod model;
mod note;
mod request;
mod search;
pub mod statistics;
mod tuning;
#[cfg(target_arch = "wasm32")]
mod wasm;
mod work;

#[cfg(not(target_arch = "wasm32"))]
pub use answer::Progress;
pub use answer::{Answer, Judgement, PouredBed, Verdict};
pub use local::mend;
pub use mesh::{
    MAX_MESH_BYTES, MAX_TRIANGLES, Mesh, MeshError, MeshObstacle, MeshOptions, Space, Triangles, Up,
};
pub use model::{
    Amount, Bound, BoundReason, Capacity, Certificate, Contact, Container, Coordinates, Enclosure,
    Fit, Instance, InstanceError, MAX_SPHERES, Obstacle, Packing, Periodic, Pouring, Rod, Shape,
    Sphere, Surface, TOLERANCE, Verified, Violation, judge_fit, lower_bound, upper_bound, verify,
    verify_within,
};
pub use note::{Note, NoteKind};
pub use request::{
    Form, KEYWORDS, Keyword, Prepared, Question, Refusal, Request, RunOptions, Takes, Topic,
    Understood, Value, WholePacking,
};
pub use search::{
    Budget, CentreReason, ConvergenceReason, DnsParameters, Event, Frame, Method, Search, Settings,
    SettingsError, Status, StopReason,
};
#[cfg(not(target_arch = "wasm32"))]
pub use search::{Listener, Outcome, Run, RunError};
