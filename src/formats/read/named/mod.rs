//! The formats that have a name. Each is known by its signature and read strictly.

mod cell;
mod fields;
mod geo;
mod glb;
pub(super) mod json;
mod lammps_data;
mod lammps_dump;
mod pac;
mod vtk;
mod xyz;
mod xyzd;
mod yade;

pub(super) use cell::take_container;

use super::draft::{Draft, Fault, ReadErrorKind};

pub(super) type Reader = fn(&mut Draft) -> Result<(), Fault>;

type Signature = fn(&str) -> bool;

/// The page's first module knows the signatures alone, to stay small, and passes such a text on.
pub(super) const IS_LEFT_OUT: bool = cfg!(only = "core");
/// Its refusal then, which a user sees only for such a text in a link.
pub(super) const LEFT_OUT: &str = "a whole file cannot stand here. Give a list of radii";

const FORMATS: [(Signature, Reader); 9] = [
    (json::is_json, unless_left_out(json::read)),
    (xyz::is_xyz, unless_left_out(xyz::read)),
    (lammps_dump::is_dump, unless_left_out(lammps_dump::read)),
    (lammps_data::is_data, unless_left_out(lammps_data::read)),
    (pac::is_pac, unless_left_out(pac::read)),
    (vtk::is_vtk, unless_left_out(vtk::read)),
    (geo::is_geo, unless_left_out(geo::read)),
    (is_mesh, refuse_mesh),
    (yade::is_yade, unless_left_out(yade::read)),
];

const fn unless_left_out(reader: Reader) -> Reader {
    match IS_LEFT_OUT {
        true => |_| Err(Fault::anywhere(LEFT_OUT).of_kind(ReadErrorKind::Unsupported)),
        false => reader,
    }
}

/// The reader of the format whose signature the text has.
pub(super) fn reader_of(text: &str) -> Option<Reader> {
    Some(FORMATS.iter().find(|(is_signed, _)| is_signed(text))?.1)
}

/// A binary file of spheres as text that says the same, or why it is no good.
pub(super) fn text_of_binary(bytes: &[u8]) -> Option<Result<String, &'static str>> {
    let refusal = || vtk::refusal_of(bytes).map(Err);
    (glb::as_text(bytes).or_else(refusal)).or_else(|| xyzd::as_text(bytes))
}

fn is_mesh(text: &str) -> bool {
    text.contains("SetFactory(") || text.contains("facet normal")
}

fn refuse_mesh(_: &mut Draft) -> Result<(), Fault> {
    Err(Fault::anywhere(
        "this is geometry for a mesh, which keeps no record of the spheres. Open the packing file that it was made from",
    ))
}
