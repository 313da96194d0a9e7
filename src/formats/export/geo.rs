//! A Gmsh script of the pore space: true spheres, cut from the container by OpenCASCADE.

use std::fmt::{self, Write};

use super::images::{sides_of, with_images};
use super::text::whole_container;
use crate::formats::packing_file::number;
use crate::model::{Shape, Verified};

/// OpenCASCADE joins what is within 1e-7, whatever the unit. Largest radii outside this range are
/// built at about 1, and the mesh is scaled back as it is saved.
const SAFE_RADII: std::ops::Range<f64> = 0.01..1e4;
/// Elements round a sphere. With these the mesh's volume is within about 1 % of the pore space's.
const ELEMENTS_ROUND: u32 = 36;
/// Of the smallest radius.
const ADVISED_GAP_SHARE: f64 = 0.02;
/// Beyond about this many, the mesh has over a million tetrahedra.
const MANY_SPHERES: usize = 500;
/// Surfaces within this share of the largest radius from a face lie in it.
const FACE_SHARE: f64 = 1e-4;
const FACE_NAMES: [[&str; 2]; 3] = [["left", "right"], ["front", "back"], ["floor", "lid"]];

pub(super) fn notes(packing: &Verified) -> Vec<String> {
    let mut notes = Vec::new();
    if packing.gap() == 0.0 {
        let radii = packing.spheres.iter().map(|sphere| sphere.radius);
        let gap = ADVISED_GAP_SHARE * radii.fold(f64::INFINITY, f64::min);
        let gap = number(format!("{gap:.0e}").parse().unwrap_or(gap));
        notes.push(format!(
            "The packing has no gap, and Gmsh cannot mesh spheres that touch. \
             Pack again with a gap, such as {gap}."
        ));
    }
    if packing.spheres.len() > MANY_SPHERES {
        let many = "Gmsh needs minutes and gigabytes for so many spheres. STL or voxels need less.";
        notes.push(many.to_owned());
    }
    notes
}

pub(super) fn geo(out: &mut String, packing: &Verified) -> fmt::Result {
    let radii = packing.spheres.iter().map(|sphere| sphere.radius);
    let largest = radii.fold(0.0, f64::max);
    let unit = match SAFE_RADII.contains(&largest) {
        true => 1.0,
        false => libm::exp10(libm::log10(largest).floor()),
    };
    let scaled = |length: f64| number(length / unit);
    let (words, count) = (whole_container(packing), packing.spheres.len());
    writeln!(
        out,
        "// The pore space of a Spherebox packing, {words} spheres={count}"
    )?;
    writeln!(out, "SetFactory(\"OpenCASCADE\");")?;
    if unit != 1.0 {
        writeln!(
            out,
            "// Lengths here are in this unit, which the saved mesh is multiplied by."
        )?;
        writeln!(out, "Mesh.ScalingFactor = {};", number(unit))?;
    }
    let [length, width, height] = sides_of(packing).map(scaled);
    writeln!(out, "side[] = {{{length}, {width}, {height}}};")?;
    let (solid, flat_axes) = match packing.container().shape {
        Shape::Box | Shape::Cube | Shape::Carton | Shape::Mesh => {
            ("Box(1) = {0, 0, 0, side[0], side[1], side[2]}", 0..3)
        }
        Shape::Cylinder | Shape::Vessel => (
            "Cylinder(1) = {side[0]/2, side[1]/2, 0, 0, 0, side[2], side[0]/2}",
            2..3,
        ),
        Shape::Ball => (
            "Sphere(1) = {side[0]/2, side[1]/2, side[2]/2, side[0]/2}",
            3..3,
        ),
    };
    writeln!(out, "{solid};")?;
    let mut last = 1;
    for sphere in with_images(packing) {
        last += 1;
        let numbers = [sphere.x, sphere.y, sphere.z, sphere.radius].map(scaled);
        writeln!(out, "Sphere({last}) = {{{}}};", numbers.join(", "))?;
    }
    writeln!(
        out,
        "pore[] = BooleanDifference{{Volume{{1}}; Delete;}}{{Volume{{2:{last}}}; Delete;}};\n\
         Physical Volume(\"pore\") = {{pore[]}};\n\
         Mesh.MeshSizeFromCurvature = {ELEMENTS_ROUND};\n\
         Mesh.MeshSizeMax = {};\n\
         near = {};\n\
         rest[] = Surface{{:}};",
        scaled(largest),
        scaled(FACE_SHARE * largest),
    )?;
    name_surfaces(out, flat_axes)
}

/// Names each flat face, a curved wall and the spheres, for a solver's boundary conditions.
fn name_surfaces(out: &mut String, flat_axes: std::ops::Range<usize>) -> fmt::Result {
    let is_curved = flat_axes.start > 0;
    for axis in flat_axes {
        for (name, place) in FACE_NAMES[axis]
            .into_iter()
            .zip(["0", &format!("side[{axis}]")])
        {
            let end = |along: usize, other: String| {
                if along == axis {
                    place.to_owned()
                } else {
                    other
                }
            };
            let low = [0, 1, 2].map(|along| end(along, "0".into()) + " - near");
            let high = [0, 1, 2].map(|along| end(along, format!("side[{along}]")) + " + near");
            let (low, high) = (low.join(", "), high.join(", "));
            writeln!(out, "{name}[] = Surface In BoundingBox{{{low}, {high}}};")?;
            name_group(out, name)?;
        }
    }
    if is_curved {
        // No sphere that keeps a gap is as wide as the wall.
        writeln!(
            out,
            "wall[] = {{}};\n\
             For index In {{0:#rest[] - 1}}\n  \
               bounds[] = BoundingBox Surface{{rest[index]}};\n  \
               If (bounds[3] - bounds[0] > side[0] - near) wall[] += {{rest[index]}}; EndIf\n\
             EndFor"
        )?;
        name_group(out, "wall")?;
    }
    writeln!(out, "Physical Surface(\"spheres\") = {{rest[]}};")
}

fn name_group(out: &mut String, name: &str) -> fmt::Result {
    writeln!(
        out,
        "Physical Surface(\"{name}\") = {{{name}[]}};\nrest[] -= {{{name}[]}};"
    )
}
