//! Binary glTF: one mesh of a sphere, and a plain node for each of its copies. The instancing
//! extension would be smaller, but slide programs do not read it.

use std::fmt::{self, Write};

use super::text::{centre, sides};
use super::unit_sphere::UnitSphere;
use super::written;
use crate::formats::packing_file::{container_members, number};
use crate::model::Verified;

/// The mesh is stored once, so it can be fine.
const MESH: UnitSphere = UnitSphere { around: 48 };

const CONTAINER_VERSION: u32 = 2;
const FILE_HEADER_BYTES: usize = 12;
const CHUNK_ALIGNMENT: usize = 4;

const FLOAT: u32 = 5126;
const UNSIGNED_SHORT: u32 = 5123;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

const MESH_AND_MATERIAL: &str = concat!(
    r#""meshes":[{"name":"Sphere","primitives":[{"#,
    r#""attributes":{"POSITION":0,"NORMAL":0},"indices":1,"material":0}]}],"#,
    r#""materials":[{"name":"Sphere","pbrMetallicRoughness":{"#,
    r#""baseColorFactor":[0.12,0.3,0.62,1],"metallicFactor":0,"roughnessFactor":0.4}}],"#,
);

pub(super) fn glb(packing: &Verified) -> Vec<u8> {
    let vertices: Vec<_> = (MESH.vertices().iter())
        .map(|vertex| vertex.map(|at| at as f32))
        .collect();
    let triangles = MESH.triangles();
    let mut binary: Vec<u8> = vertices
        .iter()
        .flatten()
        .flat_map(|at| at.to_le_bytes())
        .collect();
    binary.extend(
        triangles
            .iter()
            .flatten()
            .flat_map(|index| index.to_le_bytes()),
    );
    let json = written(|out| {
        write!(
            out,
            r#"{{"asset":{{"version":"2.0","generator":"Spherebox"}},"#
        )?;
        write_scene(out, packing)?;
        out.write_str(MESH_AND_MATERIAL)?;
        write_layout(out, &vertices, triangles.as_flattened())?;
        out.write_char('}')
    });

    let chunks = [chunk(b"JSON", json, b' '), chunk(b"BIN\0", binary, 0)].concat();
    let file_bytes = size(FILE_HEADER_BYTES + chunks.len());
    [
        b"glTF".as_slice(),
        &CONTAINER_VERSION.to_le_bytes(),
        &file_bytes,
        &chunks,
    ]
    .concat()
}

/// Node 0 is the parent of the rest, so that the packing moves as one object.
fn write_scene(out: &mut String, packing: &Verified) -> fmt::Result {
    let [length, width, height] = sides(packing);
    write!(
        out,
        r#""scene":0,"scenes":[{{"nodes":[0]}}],"nodes":[{{"name":"Packing","#
    )?;
    write!(
        out,
        r#""extras":{{"length":{length},"width":{width},"height":{height}"#
    )?;
    if !packing.is_plain() {
        let members = container_members(&packing.container(), packing.gap());
        write!(out, ",{}", members.join(","))?;
    }
    write!(out, r#"}},"children":[1"#)?;
    (2..=packing.spheres.len()).try_for_each(|node| write!(out, ",{node}"))?;
    write!(out, "]}}")?;
    for (id, sphere) in (1..).zip(&packing.spheres) {
        let [x, _, z] = centre(sphere);
        // glTF has y up. Turning about x, rather than swapping y and z, avoids a mirror image.
        let depth = number(-sphere.y);
        let radius = number(sphere.radius);
        write!(
            out,
            r#",{{"name":"Sphere {id}","mesh":0,"translation":[{x},{z},{depth}],"#
        )?;
        write!(out, r#""scale":[{radius},{radius},{radius}]}}"#)?;
    }
    write!(out, "],")
}

/// Says where the vertices and then the indices lie in the binary chunk.
fn write_layout(out: &mut String, vertices: &[[f32; 3]], indices: &[u16]) -> fmt::Result {
    let (vertex_count, index_count) = (vertices.len(), indices.len());
    let (vertex_bytes, index_bytes) = (size_of_val(vertices), size_of_val(indices));
    let stride = size_of::<[f32; 3]>();
    write!(
        out,
        r#""accessors":[{{"bufferView":0,"componentType":{FLOAT},"type":"VEC3","#
    )?;
    write!(
        out,
        r#""count":{vertex_count},"min":[-1,-1,-1],"max":[1,1,1]}},"#
    )?;
    write!(
        out,
        r#"{{"bufferView":1,"componentType":{UNSIGNED_SHORT},"type":"SCALAR","#
    )?;
    write!(out, r#""count":{index_count}}}],"#)?;
    write!(
        out,
        r#""bufferViews":[{{"buffer":0,"byteLength":{vertex_bytes},"#
    )?;
    write!(out, r#""byteStride":{stride},"target":{ARRAY_BUFFER}}},"#)?;
    write!(
        out,
        r#"{{"buffer":0,"byteOffset":{vertex_bytes},"byteLength":{index_bytes},"#
    )?;
    write!(out, r#""target":{ELEMENT_ARRAY_BUFFER}}}],"#)?;
    write!(
        out,
        r#""buffers":[{{"byteLength":{}}}]"#,
        vertex_bytes + index_bytes
    )
}

fn chunk(kind: &[u8; 4], mut data: Vec<u8>, padding: u8) -> Vec<u8> {
    data.resize(data.len().next_multiple_of(CHUNK_ALIGNMENT), padding);
    [size(data.len()).as_slice(), kind, &data].concat()
}

fn size(bytes: usize) -> [u8; 4] {
    u32::try_from(bytes)
        .expect("the limit on spheres keeps a file under 4 GB")
        .to_le_bytes()
}
