//! STL, voxels and Gmsh's script. `npm run check:exports` has the real programs confirm these.

use std::f64::consts::PI;
use std::fs;

use crate::containers::{CELL, COLUMN, exported};
use crate::sandbox::{Ran, Sandbox};

const NPY_HEADER_BYTES: usize = 128;

fn written(packing: &str, name: &str, flags: &str) -> (Vec<u8>, Ran) {
    let sandbox = Sandbox::new();
    let ran = sandbox.pipe(packing, &format!("export - --output {name} {flags}"));
    (fs::read(sandbox.path(name)).unwrap(), ran.succeeded())
}

#[test]
fn stl_has_the_triangles_that_it_announces_on_the_true_spheres() {
    let (bytes, ran) = written(COLUMN, "bed.stl", "--resolution 8");
    ran.assert_says("8 kB: 144 triangles");
    assert_eq!(
        (&bytes[80..84], bytes.len()),
        (&144_u32.to_le_bytes()[..], 84 + 50 * 144)
    );
    for triangle in bytes[84..].chunks(50).take(48) {
        let (numbers, _) = triangle.as_chunks::<4>();
        let point =
            |index: usize| [0, 1, 2].map(|axis| f32::from_le_bytes(numbers[3 * index + axis]));
        for [x, y, z] in [1, 2, 3].map(point) {
            let (outward, normal) = ([x - 1.5, y - 2.75, z - 1.25], point(0));
            let along =
                |other: [f32; 3]| (0..3).map(|axis| outward[axis] * other[axis]).sum::<f32>();
            assert!((along(outward) - 1.0).abs() < 1e-5 && along(normal) > 0.8);
        }
    }
}

#[test]
fn voxels_have_the_volumes_of_solid_pore_and_outside() {
    let (column, beads) = (PI * 2.75 * 2.75 * 6.0, 4.0 / 3.0 * PI * 5.375);
    for (packing, shape, volumes) in [
        (
            COLUMN,
            "(92, 92, 100)",
            [beads, column - beads, 181.5 - column],
        ),
        (
            CELL,
            "(75, 100, 63)",
            [4.0 / 3.0 * PI, 30.0 - 4.0 / 3.0 * PI, 0.0],
        ),
    ] {
        let (bytes, _) = written(packing, "bed.npy", "");
        let (header, rest) = bytes.split_at(NPY_HEADER_BYTES);
        let voxels = rest.split(|&byte| byte > 2).next().unwrap();
        assert!(String::from_utf8_lossy(header).contains(shape));
        for (value, volume) in (0..).zip(volumes) {
            let count = voxels.iter().filter(|&&voxel| voxel == value).count();
            let share = volume / volumes.iter().sum::<f64>();
            assert!(
                (count as f64 / voxels.len() as f64 - share).abs() < 0.003,
                "{shape} {value}"
            );
        }
    }
}

#[test]
fn voxels_run_along_z_fastest_and_a_coarse_grid_is_named_so() {
    let (bytes, ran) = written(CELL, "bed.npy", "--resolution 4");
    ran.assert_says("3 × 4 × 3 voxels");
    ran.assert_says("only 2 voxels across");
    let solid = (0..36).filter(|index| bytes[NPY_HEADER_BYTES + index] == 0);
    // At both ends of x and of y, half way up.
    assert_eq!(solid.collect::<Vec<_>>(), [1, 10, 25, 34]);
}

#[test]
fn the_script_cuts_out_each_image_that_enters_the_cell() {
    let (script, ran) = written(CELL, "bed.geo", "");
    ran.assert_says("cannot mesh spheres that touch");
    let script = String::from_utf8(script).unwrap();
    for numbers in ["0, 0.25", "3, 0.25", "0, 4.25", "3, 4.25"] {
        assert!(
            script.contains(&format!(" = {{{numbers}, 1.25, 1}};")),
            "{script}"
        );
    }
    assert!(script.contains("{Volume{2:5}; Delete;}"), "{script}");
    assert!(exported(COLUMN, "geo").contains("\nCylinder(1) = "));
}

#[test]
fn a_resolution_that_cannot_be_used_is_refused() {
    for (flags, cause) in [
        (
            "--format npy --resolution 2000",
            "would give a file of 6.8 GB",
        ),
        (
            "--format stl --resolution 3",
            "--resolution must be from 4 to 256",
        ),
        ("--resolution 9", "--resolution is for stl and npy"),
    ] {
        Sandbox::new()
            .pipe(COLUMN, &format!("export - {flags}"))
            .assert_refused(cause);
    }
}

#[test]
fn an_extension_that_names_no_format_gets_json_and_a_note() {
    let (bytes, ran) = written(COLUMN, "bed.step", "");
    assert_eq!(bytes, COLUMN.as_bytes());
    ran.assert_says(
        "bed.step gets JSON; the formats are json, csv, xyz, lammps, vtk, glb, stl, npy, geo",
    );
    assert_eq!(written(COLUMN, "bed.step", "--format json").1.stderr, "");
}
