//! A free text as lines, cells and labels, without what consoles and programs print around them.

mod cells;
pub(super) mod code;
mod console;
mod label;
mod split;

pub(super) use cells::{COMMA, CUTS, Delimiter, is_padding, trim_row};
pub(super) use label::{Label, is_numbers};
pub(super) use split::{Lines, split};
