//! Spherebox's own Gmsh script, which has each sphere in full unless it was scaled.

use super::cell::take_container;
use super::fields::{Layout, filled_lines, value_of};
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::options::Sizes;

const TITLE: &str = "// The pore space of a Spherebox packing";

pub fn is_geo(text: &str) -> bool {
    text.trim_start().starts_with(TITLE)
}

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let mut lines = filled_lines(draft.text);
    let title = lines.next().unwrap_or(draft.text);
    if let Some(scaling) = (lines.clone()).find(|line| line.starts_with("Mesh.ScalingFactor")) {
        let cause = "this script's lengths were scaled for Gmsh, and so rounded. \
            Open the packing file that it was made from";
        return draft.refuse(scaling, cause);
    }
    // The first solid is the container, and periodic images follow the spheres announced.
    let spheres =
        lines.filter(|line| line.starts_with("Sphere(") && !line.starts_with("Sphere(1)"));
    let rows = spheres.filter_map(|line| line.split(['{', '}']).nth(1));
    Layout::new(3, 0).read(draft, value_of(title, "spheres").unwrap_or(title), rows)?;
    (draft.found.sizes, draft.found.is_named_format) = (Some(Sizes::Radii), true);
    take_container(draft, title)
}
