//! Binary glTF: one mesh of a sphere, and a plain node for each of its copies. The instancing
//! extension would be smaller, but slide programs do not read it.

use serde::Serialize;
use serde_json::{Value, json};

use super::unit_sphere::UnitSphere;
use super::walls;
use crate::model::{Point, Sphere, Verified};

/// The mesh is stored once, so it can be fine.
const MESH: UnitSphere = UnitSphere { around: 48 };

const GLB_VERSION: u32 = 2;
const FILE_HEADER_BYTES: usize = 12;
const CHUNK_ALIGNMENT: usize = 4;

const FLOAT: u32 = 5126;
const UNSIGNED_SHORT: u32 = 5123;
const ARRAY_BUFFER: u32 = 34962;
const ELEMENT_ARRAY_BUFFER: u32 = 34963;

/// The nodes have a type of their own, since 100,000 as values would take far more memory.
#[derive(Serialize)]
struct Document {
    #[serde(flatten)]
    all_but_nodes: Value,
    nodes: Vec<Node>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Node {
    Parent {
        name: &'static str,
        extras: Value,
        /// The walls.
        #[serde(skip_serializing_if = "Option::is_none")]
        mesh: Option<u8>,
        children: Vec<usize>,
    },
    Sphere {
        name: String,
        mesh: u8,
        translation: [f64; 3],
        scale: [f64; 3],
    },
}

pub(super) fn glb(packing: &Verified) -> Vec<u8> {
    let vertices: Vec<_> = (MESH.vertices().iter())
        .map(|vertex| vertex.map(|at| at as f32))
        .collect();
    let triangles = MESH.triangles();
    let indices = triangles.as_flattened();
    let coordinates = vertices.iter().flatten();
    let mut binary: Vec<u8> = coordinates.flat_map(|at| at.to_le_bytes()).collect();
    binary.extend(indices.iter().flat_map(|index| index.to_le_bytes()));

    let spheres = (1..).zip(&packing.spheres).map(sphere_node);
    let mut all_but_nodes = all_but_nodes(&vertices, indices);
    add_walls(&walls::triangles(packing), &mut all_but_nodes, &mut binary);
    let document = Document {
        all_but_nodes,
        nodes: [parent_node(packing)].into_iter().chain(spheres).collect(),
    };
    let json = serde_json::to_vec(&document).expect("the document is plain data");

    let chunks = [chunk(b"JSON", json, b' '), chunk(b"BIN\0", binary, 0)].concat();
    let file_bytes = size(FILE_HEADER_BYTES + chunks.len());
    [
        b"glTF".as_slice(),
        &GLB_VERSION.to_le_bytes(),
        &file_bytes,
        &chunks,
    ]
    .concat()
}

/// Node 0 is the parent of the rest, so that the packing moves as one object.
fn parent_node(packing: &Verified) -> Node {
    let mut extras =
        json!({"length": packing.length, "width": packing.width, "height": packing.height});
    if !packing.is_plain() {
        extras["container"] = json!(packing.enclosure());
        extras["gap"] = json!(packing.gap());
    }
    Node::Parent {
        name: "Packing",
        extras,
        mesh: (!packing.room.is_bare()).then_some(1),
        children: (1..=packing.spheres.len()).collect(),
    }
}

fn sphere_node((id, &Sphere { radius, x, y, z }): (usize, &Sphere)) -> Node {
    Node::Sphere {
        name: format!("Sphere {id}"),
        mesh: 0,
        translation: turned([x, y, z]),
        scale: [radius; 3],
    }
}

/// glTF has y up. Turning about x, rather than swapping y and z, avoids a mirror image.
fn turned([x, y, z]: Point) -> Point {
    [x, z, -y]
}

/// Adds a second mesh, of glass.
fn add_walls(triangles: &[[Point; 3]], document: &mut Value, binary: &mut Vec<u8>) {
    let corners = triangles.as_flattened().iter();
    let corners = Vec::from_iter(corners.map(|&corner| turned(corner).map(|at| at as f32)));
    let Some(&first) = corners.first() else {
        return;
    };
    let [least, most] = [f32::min, f32::max].map(|pick| {
        (corners.iter()).fold(first, |end, at| {
            [0, 1, 2].map(|axis| pick(end[axis], at[axis]))
        })
    });
    binary.resize(binary.len().next_multiple_of(CHUNK_ALIGNMENT), 0);
    let offset = binary.len();
    binary.extend(corners.iter().flatten().flat_map(|at| at.to_le_bytes()));
    document["buffers"][0]["byteLength"] = json!(binary.len());
    for (list, item) in [
        (
            "meshes",
            json!({"name": "Walls", "primitives": [{"attributes": {"POSITION": 2}, "material": 1}]}),
        ),
        (
            "materials",
            json!({"name": "Glass", "alphaMode": "BLEND", "doubleSided": true,
            "pbrMetallicRoughness": {"baseColorFactor": [0.7, 0.75, 0.8, 0.25], "metallicFactor": 0}}),
        ),
        (
            "accessors",
            json!({"bufferView": 2, "componentType": FLOAT, "type": "VEC3",
            "count": corners.len(), "min": least, "max": most}),
        ),
        (
            "bufferViews",
            json!({"buffer": 0, "byteOffset": offset,
            "byteLength": binary.len() - offset, "target": ARRAY_BUFFER}),
        ),
    ] {
        (document[list]
            .as_array_mut()
            .expect("the sphere is in each list"))
        .push(item);
    }
}

/// The binary chunk holds the vertices, which are their own normals, and then the indices.
fn all_but_nodes(vertices: &[[f32; 3]], indices: &[u16]) -> Value {
    let (vertex_bytes, index_bytes) = (size_of_val(vertices), size_of_val(indices));
    json!({
        "asset": {"version": "2.0", "generator": "Spherebox"},
        "scene": 0,
        "scenes": [{"nodes": [0]}],
        "meshes": [{
            "name": "Sphere",
            "primitives": [{"attributes": {"POSITION": 0, "NORMAL": 0}, "indices": 1, "material": 0}],
        }],
        "materials": [{
            "name": "Sphere",
            "pbrMetallicRoughness":
                {"baseColorFactor": [0.12, 0.3, 0.62, 1], "metallicFactor": 0, "roughnessFactor": 0.4},
        }],
        "accessors": [
            {"bufferView": 0, "componentType": FLOAT, "type": "VEC3", "count": vertices.len(),
             "min": [-1, -1, -1], "max": [1, 1, 1]},
            {"bufferView": 1, "componentType": UNSIGNED_SHORT, "type": "SCALAR", "count": indices.len()},
        ],
        "bufferViews": [
            {"buffer": 0, "byteLength": vertex_bytes, "byteStride": size_of::<[f32; 3]>(),
             "target": ARRAY_BUFFER},
            {"buffer": 0, "byteOffset": vertex_bytes, "byteLength": index_bytes,
             "target": ELEMENT_ARRAY_BUFFER},
        ],
        "buffers": [{"byteLength": vertex_bytes + index_bytes}],
    })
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
