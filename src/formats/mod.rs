//! What people bring and take away: radii as text, instance and packing files, and exports.

pub(crate) mod certificate_file;
mod distribution;
mod export;
mod extension;
pub(crate) mod figures;
pub(crate) mod generate;
pub(crate) mod link;
pub(crate) mod packing_file;
pub(crate) mod read;
mod run_record;
pub(crate) mod walls;

pub use distribution::{Basis, Distribution};
pub use export::{Export, ExportError, Format, export};
pub use figures::Figures;
pub(crate) use generate::draw_after;
pub use generate::{Mix, Recipe, draw_mix, generate};
pub use link::{Link, LinkError, LinkOptions, Task, read_link, write_link};
pub use packing_file::{Labels, write_instance};
pub use read::{
    Alternative, Equivalent, Grading, Input, MAX_INPUT_BYTES, Mark, Place, Placed, Preview,
    ReadError, ReadErrorKind, ReadOptions, Reading, Sizes, read_bytes, read_input, read_text,
};
pub use run_record::{RELEASE, RunRecord};

pub use crate::request::Question;
