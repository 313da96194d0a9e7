//! The formats that have a name. Each is known by its signature and read strictly.

mod cell;
mod fields;
mod geo;
mod glb;
pub(super) mod json;
mod lammps_data;
mod lammps_dump;
mod pac;
mod rows;
mod vtk;
mod xyz;
mod xyzd;

pub(super) use cell::take_container;
pub(super) use rows::{ROWS_NOTE, Sign};

use super::draft::{Draft, Fault};
use super::options::ReadOptions;

pub(super) type Reader = fn(&mut Draft) -> Result<(), Fault>;

/// The reader of the format whose signature the text has.
pub(super) fn reader_of(text: &str, options: &ReadOptions) -> Option<Reader> {
    Some(match () {
        () if json::is_json(text) => json::read,
        () if xyz::is_xyz(text) => xyz::read,
        () if lammps_dump::is_dump(text) => lammps_dump::read,
        () if lammps_data::is_data(text) => lammps_data::read,
        () if pac::is_pac(text) => pac::read,
        () if vtk::is_vtk(text) => vtk::read,
        () if geo::is_geo(text) => geo::read,
        () if text.contains("SetFactory(") || text.contains("facet normal") => refuse_mesh,
        () if rows::are_rows(text, options) => rows::read,
        () => return None,
    })
}

/// A binary file of spheres as text that says the same, or why it is no good.
pub(super) fn text_of_binary(bytes: &[u8]) -> Option<Result<String, &'static str>> {
    glb::as_text(bytes).or_else(|| xyzd::as_text(bytes))
}

fn refuse_mesh(_: &mut Draft) -> Result<(), Fault> {
    Err(Fault::anywhere(
        "this is geometry for a mesh, which keeps no record of the spheres. Open the packing file that it was made from",
    ))
}
