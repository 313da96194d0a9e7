//! The exports that are plain text. Each lists the spheres in the input's order, numbered from 1.

use std::fmt::{self, Write};

use super::Format;
use super::images::sides_of;
use crate::formats::packing_file::{CONTAINER_VERSION, number, version_for};
use crate::formats::walls::{ENDLESS, LEFT_OUT, OBSTRUCTED, spell_profile, spell_rods};
use crate::model::{Packing, Periodic, Sphere, Verified};

/// VTK's cell type for a single point.
const VTK_VERTEX: u8 = 1;
/// VTK and LAMMPS read titles of 256 characters, of which the container may have so many.
const TITLE_WORDS: usize = 190;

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
    let (low, sides) = own_box(packing);
    let [x, y, z] = sides.map(number);
    writeln!(out, "{}", packing.spheres.len())?;
    write!(out, r#"Lattice="{x} 0 0 0 {y} 0 0 0 {z}" "#)?;
    if low != [0.0; 3] {
        write!(out, r#"Origin="{}" "#, low.map(number).join(" "))?;
    }
    if !packing.is_plain() {
        // Release 0.1 looks for its columns in the first key that ends in `Properties`. So this
        // one makes it refuse a file that it would take for a walled box.
        let version = version_for(&packing.room.enclosure);
        write!(out, "SphereboxProperties={version} ")?;
    }
    // Without `pbc`, readers take the box as periodic.
    let (flags, words) = (
        periodic_flags(packing, "T", "F"),
        container_words(packing, " ", usize::MAX),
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
        container_words(packing, ", ", TITLE_WORDS),
    );
    writeln!(
        out,
        "Spherebox packing, for atom_style sphere and boundary {flags}{words}\n"
    )?;
    writeln!(out, "{} atoms\n1 atom types\n", packing.spheres.len())?;
    let (low, sides) = own_box(packing);
    for ((low, side), axis) in low.into_iter().zip(sides).zip(['x', 'y', 'z']) {
        writeln!(
            out,
            "{} {} {axis}lo {axis}hi",
            number(low),
            number(low + side)
        )?;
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
        false => writeln!(
            out,
            "Spherebox packing, {}",
            container_within(packing, TITLE_WORDS)
        )?,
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
/// Walls are left out where they would make it longer than `room`.
pub(super) fn container_words(packing: &Verified, separator: &str, room: usize) -> String {
    if packing.is_plain() {
        return String::new();
    } else if version_for(&packing.room.enclosure) > CONTAINER_VERSION {
        return format!("{separator}{}", container_within(packing, room));
    }
    let (shape, gap) = (packing.container().shape, number(packing.gap()));
    format!("{separator}container={shape} gap={gap}")
}

/// The container and the gap in a link's words, for a format that has no bounding box.
pub(super) fn whole_container(packing: &Verified) -> String {
    container_within(packing, usize::MAX)
}

/// The same, with a profile and rods only if all fits into `room`. It names what is left out.
pub(super) fn container_within(packing: &Verified, room: usize) -> String {
    /// No commas, which would end a cell of a table.
    const MARKS: [&str; 2] = [":", "/"];
    let container = packing.enclosure();
    let prefix = match (container.is_bare(), container.periodic) {
        (false, _) if container.top().is_none() => OBSTRUCTED,
        (true, Some(Periodic::Z)) => ENDLESS,
        _ => "",
    };
    let sizes = container.sizes().into_iter();
    let mut words = vec![format!("container={prefix}{}", container.shape)];
    words.extend(sizes.filter_map(|(key, size)| Some(format!("{key}={}", number(size?)))));
    words.extend(container.periodic.map(|axes| format!("periodic={axes}")));
    words.push(format!("gap={}", number(packing.gap())));
    let spelt = [
        ("vessel", spell_profile(&container.profile, MARKS)),
        ("rod", spell_rods(&container.rods, MARKS)),
    ];
    let with = |has_room: bool| {
        let (mut words, mut left_out) = (words.clone(), Vec::new());
        for (key, text) in spelt
            .iter()
            .filter_map(|(key, text)| Some((*key, text.as_ref()?)))
        {
            match has_room {
                true => words.push(format!("{key}={text}")),
                false => left_out.push(key),
            }
        }
        left_out.extend(container.mesh.as_ref().map(|_| "mesh"));
        left_out.extend(container.obstacles.first().map(|_| "obstacle"));
        words.extend((!left_out.is_empty()).then(|| format!("{LEFT_OUT}={}", left_out.join("/"))));
        words.join(" ")
    };
    Some(with(true))
        .filter(|words| words.len() <= room)
        .unwrap_or_else(|| with(false))
}

/// What the user of a format that names the container in words must know.
pub(super) fn note_on_walls(packing: &Verified, format: Format) -> Option<String> {
    let room = match format {
        Format::Lammps | Format::Vtk => TITLE_WORDS,
        Format::Csv | Format::Xyz => usize::MAX,
        _ => return None,
    };
    let note = "This format has no room for all of the container's walls and obstacles. \
        JSON keeps them, and glTF draws them.";
    (container_within(packing, room).contains(LEFT_OUT)).then(|| note.to_owned())
}

/// The bounding box's lowest corner and its sides, along the spheres' own axes.
fn own_box(packing: &Verified) -> ([f64; 3], [f64; 3]) {
    let (coordinates, mut sides) = (packing.coordinates(), [0.0; 3]);
    for (axis, side) in coordinates.axes.into_iter().zip(sides_of(packing)) {
        sides[axis] = side;
    }
    (coordinates.origin, sides)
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
