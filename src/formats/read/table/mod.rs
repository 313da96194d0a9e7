//! Tables: which line is the header, which column has the sizes, and which rows are spheres.
//!
//! A column is taken only where its heading or its being the only one says so. Otherwise the
//! table is refused, with the columns to choose from.

pub(super) mod bare;
mod choices;
pub(super) mod grid;
pub(super) mod headed;
pub(super) mod header;
pub(super) mod rows;
pub(super) mod series;
pub(super) mod totals;
