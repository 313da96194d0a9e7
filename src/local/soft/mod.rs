//! Soft spheres in single precision: the tuned path on which `auto` explores.
//!
//! The energy is ½ Σ overlap² + force × free size. Nothing here is valid until it is hardened.

mod bed;
mod dynamics;
mod exchange;
mod field;
pub(crate) mod granular;
mod holes;
mod images;
mod kernel;
mod neighbours;
mod parting;
#[cfg(any(test, feature = "internals"))]
pub(crate) mod plain;
mod planes;
mod quench;
mod separation;

pub(crate) use bed::Bed;
pub(crate) use dynamics::Dynamics;
pub(crate) use holes::HoleFinder;
pub(crate) use quench::Quench;
pub(crate) use separation::Separation;
