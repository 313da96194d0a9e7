//! The problem, its answers, and the checks on both.

mod boundary;
mod bounds;
mod carton;
mod certificate;
mod container;
mod enclosure;
mod fit;
mod instance;
mod limits;
mod mix;
mod moving;
mod objective;
mod overlaps;
mod packing;
mod point;
mod pouring;
mod problem;
mod verifier;
mod volume;
mod walls;

pub(crate) use boundary::{Axis, Boundary, Cell, HOME, Image, Side};
pub(crate) use bounds::{BOUND_TOLERANCE, pendulum};
pub use bounds::{Bound, BoundReason, Capacity, lower_bound, upper_bound};
pub(crate) use carton::{Carton, LIMIT_NAMES};
pub use certificate::{Certificate, Contact, Surface};
pub use container::{Container, Periodic, Shape};
pub use enclosure::{Coordinates, Enclosure, Obstacle, Rod};
pub use fit::{Fit, judge_fit};
pub use instance::Instance;
pub use limits::{InstanceError, MAX_SPHERES};
pub(crate) use limits::{check_radii, check_words};
pub use mix::Amount;
pub(crate) use mix::likely_count;
pub(crate) use mix::sequence;
pub(crate) use objective::Objective;
pub(crate) use packing::Score;
pub use packing::{Packing, Sphere};
pub(crate) use point::{Point, spread_point};
pub use pouring::Pouring;
pub(crate) use problem::{Layout, Problem, sauter_mean};
#[cfg(target_arch = "wasm32")]
pub(crate) use verifier::offenders;
pub use verifier::{TOLERANCE, Verified, Violation, verify, verify_within};
pub(crate) use volume::volume_of;
pub(crate) use walls::{Room, Touch, Wall};
