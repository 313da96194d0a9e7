//! A Gmsh script of the pore space: true spheres, cut from the container by OpenCASCADE.

use std::fmt::{self, Write};

use super::images::{and_images, sides_of, with_images};
use super::text::whole_container;
use super::walls::vessel_outline;
use crate::formats::packing_file::number;
use crate::model::{Obstacle, Shape, Sphere, Verified};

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
    if has_mesh(packing) {
        let alone = "The script has the spheres alone, since Gmsh cannot cut them from a mesh. \
            Voxels hold the pore space.";
        notes.push(alone.to_owned());
    }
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
    let enclosure = &packing.room.enclosure;
    let mut last = 1;
    if has_mesh(packing) {
        writeln!(
            out,
            "// The spheres alone: OpenCASCADE cannot cut them from a mesh."
        )?;
        with_images(packing)
            .try_for_each(|sphere| write_sphere(out, &mut last, &sphere, scaled))?;
        return writeln!(out, "Physical Volume(\"spheres\") = {{2:{last}}};");
    }
    let flat_axes = enclosure.shape.round_axes()..3;
    match enclosure.shape {
        Shape::Vessel => write_vessel(out, packing, scaled)?,
        Shape::Cylinder => writeln!(
            out,
            "Cylinder(1) = {{side[0]/2, side[1]/2, 0, 0, 0, side[2], side[0]/2}};"
        )?,
        Shape::Ball => writeln!(
            out,
            "Sphere(1) = {{side[0]/2, side[1]/2, side[2]/2, side[0]/2}};"
        )?,
        _ => writeln!(out, "Box(1) = {{0, 0, 0, side[0], side[1], side[2]}};")?,
    }
    if packing.coordinates().origin != [0.0; 3] {
        writeln!(out, "// Heights count from the vessel's floor.")?;
    }
    let upright = |sphere: Sphere| packing.coordinates().upright_sphere(&sphere);
    with_images(packing)
        .try_for_each(|sphere| write_sphere(out, &mut last, &upright(sphere), scaled))?;
    if !enclosure.is_bare() {
        writeln!(
            out,
            "For index In {{0:{}}}\n  bounds~{{index}}[] = BoundingBox Volume{{index + 2}};\nEndFor",
            last - 2
        )?;
    }
    let placed = last - 1;
    write_obstacles(out, &mut last, packing, scaled)?;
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
    name_faces(out, flat_axes.clone())?;
    match enclosure.is_bare() {
        true => name_the_rest(out, flat_axes.start > 0),
        false => name_spheres_then_walls(out, placed),
    }
}

fn has_mesh(packing: &Verified) -> bool {
    let enclosure = &packing.room.enclosure;
    enclosure.mesh.is_some()
        || (enclosure.obstacles.iter()).any(|it| matches!(it, Obstacle::Mesh(_)))
}

/// `last` is the number of the last volume so far.
fn write_sphere(
    out: &mut String,
    last: &mut usize,
    sphere: &Sphere,
    scaled: impl Fn(f64) -> String,
) -> fmt::Result {
    *last += 1;
    let numbers = [sphere.x, sphere.y, sphere.z, sphere.radius].map(scaled);
    writeln!(out, "Sphere({last}) = {{{}}};", numbers.join(", "))
}

/// A frustum for each stretch of the outline, joined into volume 1.
fn write_vessel(
    out: &mut String,
    packing: &Verified,
    scaled: impl Fn(f64) -> String,
) -> fmt::Result {
    let outline = vessel_outline(packing);
    let stretches = Vec::from_iter(outline.windows(2).filter(|pair| pair[1][1] > pair[0][1]));
    let first = if stretches.len() > 1 { 2 } else { 1 };
    for (pair, number) in stretches.iter().zip(first..) {
        let [[lower, low], [upper, high]] = [pair[0], pair[1]];
        let axis = format!(
            "side[0]/2, side[1]/2, {}, 0, 0, {}",
            scaled(low),
            scaled(high - low)
        );
        match lower == upper {
            true => writeln!(out, "Cylinder({number}) = {{{axis}, {}}};", scaled(lower))?,
            false => writeln!(
                out,
                "Cone({number}) = {{{axis}, {}, {}}};",
                scaled(lower),
                scaled(upper)
            )?,
        }
    }
    if stretches.len() > 1 {
        let last = stretches.len() + 1;
        writeln!(
            out,
            "BooleanUnion(1) = {{Volume{{2}}; Delete;}}{{Volume{{3:{last}}}; Delete;}};"
        )?;
    }
    Ok(())
}

/// Rods and fixed spheres, with their images in a periodic cell.
fn write_obstacles(
    out: &mut String,
    last: &mut usize,
    packing: &Verified,
    scaled: impl Fn(f64) -> String + Copy,
) -> fmt::Result {
    let (enclosure, coordinates) = (&packing.room.enclosure, packing.coordinates());
    for rod in enclosure
        .rods
        .iter()
        .map(|rod| coordinates.upright_rod(rod))
    {
        // It passes the floor and the lid, so that the cut leaves no skin.
        let (bottom, top) = (
            rod.bottom.unwrap_or(-rod.diameter),
            packing.height + rod.diameter,
        );
        let section = Sphere {
            radius: rod.diameter / 2.0,
            x: rod.x,
            y: rod.y,
            z: packing.height / 2.0,
        };
        let images = and_images(packing, vec![section]);
        for Sphere { radius, x, y, .. } in
            images.filter(|it| it.z == section.z && bottom < packing.height)
        {
            *last += 1;
            let [x, y, bottom, length, radius] = [x, y, bottom, top - bottom, radius].map(scaled);
            writeln!(
                out,
                "Cylinder({last}) = {{{x}, {y}, {bottom}, 0, 0, {length}, {radius}}};"
            )?;
        }
    }
    for obstacle in &enclosure.obstacles {
        if let Obstacle::Spheres(spheres) = obstacle {
            let upright = spheres
                .iter()
                .map(|sphere| coordinates.upright_sphere(sphere));
            and_images(packing, upright.collect())
                .try_for_each(|it| write_sphere(out, last, &it, scaled))?;
        }
    }
    Ok(())
}

/// What lies within the bounds of one of the first `count` spheres is theirs, and the rest is wall.
fn name_spheres_then_walls(out: &mut String, count: usize) -> fmt::Result {
    writeln!(
        out,
        "spheres[] = {{}};\n\
         For index In {{0:{}}}\n  \
           box[] = bounds~{{index}}[];\n  \
           spheres[] += Surface In BoundingBox{{box[0] - near, box[1] - near, box[2] - near, \
             box[3] + near, box[4] + near, box[5] + near}};\n\
         EndFor",
        count - 1
    )?;
    name_group(out, "spheres")?;
    writeln!(out, "Physical Surface(\"wall\") = {{rest[]}};")
}

/// Names each flat face, for a solver's boundary conditions.
fn name_faces(out: &mut String, flat_axes: std::ops::Range<usize>) -> fmt::Result {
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
    Ok(())
}

/// Names a bare container's curved wall, and then the spheres.
fn name_the_rest(out: &mut String, is_curved: bool) -> fmt::Result {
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
