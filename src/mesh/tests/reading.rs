//! STL, OBJ and the stored form.

use std::fmt::Write;

use crate::mesh::samples::{cuboid, torus};
use crate::mesh::stored::{decode, encode};
use crate::mesh::triangle::{Triangle, normal_of};
use crate::mesh::{MeshError, Triangles};

fn binary(header: &[u8], count: u32, triangles: &[Triangle]) -> Vec<u8> {
    let mut bytes = header.to_vec();
    bytes.resize(80, b' ');
    bytes.extend(count.to_le_bytes());
    for triangle in triangles {
        bytes.extend([0; 12]);
        bytes.extend((triangle.as_flattened().iter()).flat_map(|&at| (at as f32).to_le_bytes()));
        bytes.extend([0; 2]);
    }
    bytes
}

fn text(name: &str, triangles: &[Triangle]) -> String {
    let mut text = format!("solid{name}\n");
    for triangle in triangles {
        text += "facet normal 0 0 nan\n outer loop\n";
        for [x, y, z] in triangle {
            writeln!(text, "  vertex {x:e} {y} {z:+.2}").unwrap();
        }
        text += " endloop\nendfacet\n";
    }
    text + "endsolid" + name + "\n"
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, words: &str) {
    let message = Triangles::read(bytes.as_ref()).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn stl_is_read_as_programs_write_it() {
    let cube = cuboid([0.0; 3], [1.5, 2.0, -3.0]);
    let plain = text(" a vertex of mine", &cube);
    let files = [
        binary(b"solid cube", 12, &cube),
        binary(b"ply", 12, &cube),
        binary(b"", 0, &cube),
        [binary(b"solid", 12, &cube), vec![0; 70]].concat(),
        text("", &cube).into_bytes(),
        (text(" a", &cube[..5]) + &text(" b", &cube[5..])).into_bytes(),
        format!("\u{feff}{}\0", plain.to_uppercase().replace('\n', "\r\n")).into_bytes(),
        plain.replace('\n', "\r").replace('.', ",").into_bytes(),
        plain.replace('\n', " ").into_bytes(),
    ];
    for (index, file) in files.iter().enumerate() {
        assert_eq!(
            Triangles::read(file),
            Triangles::new(cube.clone()),
            "{index}"
        );
    }
}

#[test]
fn no_beginning_of_an_stl_file_is_read() {
    let cube = &cuboid([0.0; 3], [1.0; 3])[..3];
    for file in [binary(b"solid", 3, cube), text("", cube).into_bytes()] {
        for length in 0..file.len() - "solid\n".len() {
            assert!(Triangles::read(&file[..length]).is_err(), "{length}");
        }
        assert_refused(&file[..file.len() - 30], "cut short");
    }
}

#[test]
fn obj_has_polygons_textures_and_indices_that_count_back() {
    let file = "mtllib lost.mtl\nv 0 0 0\nv 2 0 0 1\nv 2 1 0\nv 1 1 0 # inner\nv 1 2 0\nvt 0 0\n\
                g first\nf 3/1/1 4//1 \\\n -1/1 6 1 2\nv 0 2 0\nl 1 2\n";
    let triangles = Triangles::read(file.as_bytes()).unwrap();
    let areas = triangles
        .iter()
        .map(|triangle| normal_of(triangle)[2].abs() / 2.0);
    assert_eq!(areas.sum::<f64>(), 3.0);
    assert!(Triangles::is_mesh(file.as_bytes()) && !Triangles::is_mesh(b"1 2 3\nv\n"));
}

#[test]
fn refusals_name_the_cause() {
    let lone = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [0.0, f64::NAN, 0.0]];
    assert_refused(" \n", "empty");
    assert_refused("1.5 2.5\n3.5\n", "no mesh");
    assert_refused("ply\nformat ascii 1.0\n", "PLY");
    assert_refused("solid\nendsolid\n", "no triangles");
    assert_refused("v 0 0 0\nv 1 0 0\n", "no faces");
    assert_refused("v 0 0 0\nv 1 x 0\n", "line 2: “x” is not");
    assert_refused("v 0 0 0\nf 1 2 9\n", "line 2: a face names vertex 2, of 1");
    assert_refused("v 0 0 0\nf 1 0 -2\n", "line 2: “0” names no vertex");
    assert_refused("v 0 0 0\nf 1 1", "cut short");
    assert_refused(binary(b"", 1, &[lone]), "triangle 1");
    assert_refused(binary(b"", 1, &[lone, lone]), "room for 2");
    assert_refused(binary(b"", 3_000_000, &[lone]), "2,000,000");
    let endless = std::iter::repeat([[0.0; 3]; 3]);
    assert_eq!(Triangles::new(endless), Err(MeshError::TooManyTriangles));
}

#[test]
fn stored_triangles_come_back_bit_for_bit_and_damaged_ones_do_not() {
    for triangles in [torus(0.3, 8), cuboid([0.0; 3], [1.5; 3])] {
        let triangles = Triangles::new(triangles).unwrap();
        let stored = encode(&triangles);
        assert_eq!(decode(&stored), Some(triangles));
        assert_eq!(decode(&stored[..stored.len() - 8]), None);
    }
}
