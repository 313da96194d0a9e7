//! From a sequence of spheres to a valid packing.

#[cfg(any(test, feature = "internals"))]
pub(crate) mod all_triples;
mod beginnings;
mod candidates;
mod extreme;
mod insertion;
mod neighbours;
mod offers;
mod pile;
mod screen;
mod shelves;
mod strewn;
#[cfg(test)]
mod tests;
mod thinning;
mod walls;

pub(crate) use beginnings::Beginnings;
pub(crate) use extreme::{extreme_point, fill};
pub(crate) use insertion::{Insertion, spread_evenly};
pub(crate) use shelves::{shelves, zigzag};
