//! A mesh in a packing file or a link.
//!
//! Its triangles are base64, with the alphabet for URLs, of raw DEFLATE of: the counts of vertices and
//! of faces, and the bytes of a coordinate (4 or 8), as `u32`; the coordinates; and for each corner
//! of each face its vertex, less that of the corner before, as `i32`. All is little-endian. A list
//! of numbers is stored as all their first bytes, then all their second, and so on, which compresses.

use std::borrow::Cow;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::source::Source;
use super::{MAX_TRIANGLES, Mesh, MeshError, MeshObstacle, MeshOptions, Triangles, Up};

/// Higher levels take several times as long on coordinates, and gain next to nothing.
const LEVEL: u8 = 2;
const HEADER_BYTES: usize = 12;
/// For each corner, its index and a vertex of its own.
const MOST_BYTES: usize = HEADER_BYTES + 3 * MAX_TRIANGLES * (4 + 24);

/// What the page's first module says of a mesh, so that the module of files is asked instead.
pub(crate) const NEEDS_FILES: &str = "for the module of files";

/// A mesh as files hold it.
#[derive(Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
pub(crate) struct StoredMesh<'a> {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    scale: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    up: Option<Up>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    inside: Option<[f64; 3]>,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "string"))]
    triangles: Cow<'a, str>,
}

impl<'a> StoredMesh<'a> {
    fn of(source: &'a Source) -> Self {
        // The page's first module never holds a mesh, and so is spared the code that packs one.
        if cfg!(only = "core") {
            unreachable!("{NEEDS_FILES}");
        }
        let options = &source.options;
        Self {
            name: options.name.clone(),
            scale: Some(options.scale).filter(|&scale| scale != 1.0),
            up: Some(options.up).filter(|&up| up != Up::Z),
            inside: options.inside,
            triangles: source.encoded.get_or_init(|| encode(&source.given)).into(),
        }
    }

    pub fn open(self) -> Result<(Triangles, MeshOptions), MeshError> {
        let options = MeshOptions {
            name: self.name,
            scale: self.scale.unwrap_or(1.0),
            up: self.up.unwrap_or_default(),
            inside: self.inside,
        };
        Ok((decode(&self.triangles).ok_or(MeshError::Damaged)?, options))
    }
}

#[inline(always)]
fn deserialize_with<'de, D: Deserializer<'de>, T>(
    deserializer: D,
    make: fn(Triangles, MeshOptions) -> Result<T, MeshError>,
) -> Result<T, D::Error> {
    if cfg!(only = "core") {
        return Err(D::Error::custom(NEEDS_FILES));
    }
    let opened = StoredMesh::deserialize(deserializer)?.open();
    (opened.and_then(|(triangles, options)| make(triangles, options))).map_err(D::Error::custom)
}

impl Serialize for Mesh {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredMesh::of(&self.0.source).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Mesh {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize_with(deserializer, Self::new)
    }
}

impl Serialize for MeshObstacle {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        StoredMesh::of(&self.source).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for MeshObstacle {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserialize_with(deserializer, Self::new)
    }
}

pub(super) fn encode(triangles: &Triangles) -> String {
    let coordinates = triangles.vertices.as_flattened();
    let is_single = coordinates.iter().all(|&at| f64::from(at as f32) == at);
    let width = if is_single { 4 } else { 8 };
    let header = [triangles.vertices.len(), triangles.count(), width];
    let mut bytes = header.map(|count| (count as u32).to_le_bytes()).concat();
    let bits = |&at: &f64| match is_single {
        true => u64::from((at as f32).to_bits()),
        false => at.to_bits(),
    };
    for byte in 0..width {
        bytes.extend(coordinates.iter().map(|at| bits(at).to_le_bytes()[byte]));
    }
    let corners = triangles.faces.as_flattened();
    for byte in 0..4 {
        let pairs = corners.iter().zip([0].iter().chain(corners));
        bytes.extend(pairs.map(|(vertex, last)| vertex.wrapping_sub(*last).to_le_bytes()[byte]));
    }
    let mut deflated = compress_to_vec(&bytes, LEVEL);
    // Chat programs drop a final `-` or `_`. A zero byte after the stream's end makes it a letter.
    deflated.push(0);
    URL_SAFE_NO_PAD.encode(deflated)
}

pub(super) fn decode(text: &str) -> Option<Triangles> {
    let bytes =
        decompress_to_vec_with_limit(&URL_SAFE_NO_PAD.decode(text).ok()?, MOST_BYTES).ok()?;
    let (header, body) = bytes.split_at_checked(HEADER_BYTES)?;
    let [vertices, faces, width] =
        [0, 1, 2].map(|at| u32::from_le_bytes(header.as_chunks().0[at]) as usize);
    if faces > MAX_TRIANGLES || vertices > 3 * faces || !matches!(width, 4 | 8) {
        return None;
    }
    let (coordinates, corners) = body.split_at_checked(3 * vertices * width)?;
    if corners.len() != 12 * faces {
        return None;
    }
    let number = |list: &[u8], width: usize, at: usize| {
        let byte = |byte: usize| u64::from(list[byte * (list.len() / width) + at]) << (8 * byte);
        (0..width).map(byte).sum::<u64>()
    };
    let coordinate = |at: usize| match width {
        4 => f64::from(f32::from_bits(number(coordinates, width, at) as u32)),
        _ => f64::from_bits(number(coordinates, width, at)),
    };
    let mut last = 0_u32;
    let mut corner = |at: usize| {
        last = last.wrapping_add(number(corners, 4, at) as u32);
        last
    };
    let three = |at: usize| [3 * at, 3 * at + 1, 3 * at + 2];
    let triangles = Triangles {
        vertices: (0..vertices).map(|at| three(at).map(coordinate)).collect(),
        faces: (0..faces).map(|at| three(at).map(&mut corner)).collect(),
    };
    let is_face = |&[one, two, three]: &[u32; 3]| {
        (one.max(two).max(three) as usize) < vertices && one != two && two != three && three != one
    };
    let is_finite = (triangles.vertices.as_flattened().iter()).all(|at| at.is_finite());
    (is_finite && triangles.faces.iter().all(is_face)).then_some(triangles)
}
