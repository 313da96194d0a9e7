//! How people spell numbers, units and headings. It knows nothing of lists, tables or formats.

mod characters;
mod class;
mod heading;
mod meanings;
mod number;
mod units;
mod vocabulary;

pub(super) use characters::*;
pub(super) use class::*;
pub(super) use heading::*;
pub(super) use meanings::*;
pub(super) use number::*;
pub(crate) use units::*;
pub(super) use vocabulary::{contains, is_error_cell, is_missing, words};
