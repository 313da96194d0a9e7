//! The exports that are plain text. Each lists the spheres in the input's order, numbered from 1.

use std::fmt::{self, Write};

use crate::formats::packing_file::{CONTAINER_VERSION, number};
use crate::model::{Packing, Sphere, Verified};

/// VTK's cell type for a single point.
const VTK_VERTEX: u8 = 1;

/// Any container but the plain box stands in the first row of a further column, since a line of
/// comment would stop most programs that read tables.
pub(super) fn csv(out: &mut String, packing: &Verified) -> fmt::Result {
    let (heading, comma, mut words) = match packing.is_plain() {
        true => ("", "", String::new()),
        false => (",container", ",", whole_container(packing)),
    };
    writeln!(out, "id,radius,x,y,z{heading}")?;
    for (id, sphere) in (1..).zip(&packing.spheres) {
        let ([x, y, z], radius) = (centre(sphere), number(sphere.radius));
        writeln!(out, "{id},{radius},{x},{y},{z}{comma}{words}")?;
        words.clear();
    }
    Ok(())
}

pub(super) fn xyz(out: &mut String, packing: &Verified) -> fmt::Result {
    let [length, width, height] = sides(packing);
    writeln!(out, "{}", packing.spheres.len())?;
    write!(out, r#"Lattice="{length} 0 0 0 {width} 0 0 0 {height}" "#)?;
    if !packing.is_plain() {
        // Release 0.1 looks for its columns in the first key that ends in `Properties`. So this
        // one makes it refuse a file that it would take for a walled box.
        write!(out, "SphereboxProperties={CONTAINER_VERSION} ")?;
    }
    // Without `pbc`, readers take the box as periodic.
    let (flags, words) = (
        periodic_flags(packing, "T", "F"),
        container_words(packing, " "),
    );
    writeln!(
        out,
        r#"Properties=species:S:1:pos:R:3:radius:R:1 pbc="{flags}"{words}"#
    )?;
    for sphere in &packing.spheres {
        let [x, y, z] = centre(sphere);
        // ASE insists on a chemical symbol, and X is its dummy.
        writeln!(out, "X {x} {y} {z} {}", number(sphere.radius))?;
    }
    Ok(())
}

pub(super) fn lammps(out: &mut String, packing: &Verified) -> fmt::Result {
    let (flags, words) = (
        periodic_flags(packing, "p", "f"),
        container_words(packing, ", "),
    );
    writeln!(
        out,
        "Spherebox packing, for atom_style sphere and boundary {flags}{words}\n"
    )?;
    writeln!(out, "{} atoms\n1 atom types\n", packing.spheres.len())?;
    for (side, axis) in sides(packing).iter().zip(['x', 'y', 'z']) {
        writeln!(out, "0 {side} {axis}lo {axis}hi")?;
    }
    writeln!(out, "\nAtoms # sphere\n")?;
    for (id, sphere) in (1..).zip(&packing.spheres) {
        let [x, y, z] = centre(sphere);
        // The columns are id, type, diameter, density and centre.
        writeln!(out, "{id} 1 {} 1 {x} {y} {z}", diameter(sphere))?;
    }
    Ok(())
}

/// An unstructured grid of vertices, because meshio does not read legacy `POLYDATA`.
pub(super) fn vtk(out: &mut String, packing: &Verified) -> fmt::Result {
    let [length, width, height] = sides(packing);
    let spheres = &packing.spheres;
    let count = spheres.len();
    writeln!(out, "# vtk DataFile Version 3.0")?;
    match packing.is_plain() {
        true => writeln!(
            out,
            "Spherebox packing in a box of {length} x {width} x {height}"
        )?,
        false => writeln!(out, "Spherebox packing, {}", whole_container(packing))?,
    }
    writeln!(
        out,
        "ASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS {count} double"
    )?;
    for [x, y, z] in spheres.iter().map(centre) {
        writeln!(out, "{x} {y} {z}")?;
    }
    writeln!(out, "CELLS {count} {}", 2 * count)?;
    (0..count).try_for_each(|point| writeln!(out, "1 {point}"))?;
    writeln!(out, "CELL_TYPES {count}")?;
    (0..count).try_for_each(|_| writeln!(out, "{VTK_VERTEX}"))?;
    // A glyph is scaled by the active scalars, and VTK's sphere has diameter 1. The radius is a
    // field, because VTK's reader skips a second block of scalars unless told otherwise.
    writeln!(
        out,
        "POINT_DATA {count}\nSCALARS diameter double 1\nLOOKUP_TABLE default"
    )?;
    spheres
        .iter()
        .try_for_each(|sphere| writeln!(out, "{}", diameter(sphere)))?;
    writeln!(out, "FIELD FieldData 1\nradius 1 {count} double")?;
    spheres
        .iter()
        .try_for_each(|sphere| writeln!(out, "{}", number(sphere.radius)))
}

fn periodic_flags(packing: &Verified, periodic: &str, walled: &str) -> String {
    let wraps = packing.container().wraps();
    wraps
        .map(|wraps| if wraps { periodic } else { walled })
        .join(" ")
}

/// What a bounding box leaves unsaid, after `separator`. Nothing for the plain box.
pub(super) fn container_words(packing: &Verified, separator: &str) -> String {
    if packing.is_plain() {
        return String::new();
    }
    let (shape, gap) = (packing.container().shape, number(packing.gap()));
    format!("{separator}container={shape} gap={gap}")
}

/// The container and the gap in a link's words, for a format that has no bounding box.
pub(super) fn whole_container(packing: &Verified) -> String {
    let container = packing.container();
    let sizes = container.sizes().into_iter();
    let mut words = vec![format!("container={}", container.shape)];
    words.extend(sizes.filter_map(|(key, size)| Some(format!("{key}={}", number(size?)))));
    words.extend(container.periodic.map(|axes| format!("periodic={axes}")));
    words.push(format!("gap={}", number(packing.gap())));
    words.join(" ")
}

fn sides(packing: &Packing) -> [String; 3] {
    [packing.length, packing.width, packing.height].map(number)
}

fn centre(sphere: &Sphere) -> [String; 3] {
    [sphere.x, sphere.y, sphere.z].map(number)
}

fn diameter(sphere: &Sphere) -> String {
    number(2.0 * sphere.radius)
}
