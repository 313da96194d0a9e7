//! STL, as text and binary, and OBJ. A file's kind is told from its bytes, never from its name.

mod obj;
mod stl;
mod words;

use super::{MeshError, Triangles};

/// The largest file that is read as a mesh. It holds the most triangles, as text STL.
pub const MAX_MESH_BYTES: usize = 800_000_000;
/// The kind of file shows within this many bytes.
const SAMPLE_BYTES: usize = 1024;

const CONVERT: &str = "Export it as STL or OBJ";
const UNPACK: &str = "Unpack it, or export the model as STL or OBJ";
const RECODE: &str = "Save it as UTF-8";
/// How other files begin, what they are, and what to do.
const OTHER_FORMATS: [(&[u8], &str, &str); 12] = [
    (b"PK\x03\x04", "a ZIP archive or a 3MF file", UNPACK),
    (b"\x1f\x8b", "a compressed file", UNPACK),
    (b"ply", "a PLY file", CONVERT),
    (b"OFF", "an OFF file", CONVERT),
    (b"glTF", "a glTF file", CONVERT),
    (b"ISO-10303", "a STEP file", CONVERT),
    (b"$MeshFormat", "a Gmsh file", CONVERT),
    (b"# vtk", "a VTK file", CONVERT),
    (b"\x89PNG", "a picture", "Give the model itself"),
    (b"\xff\xfe", "UTF-16 text", RECODE),
    (b"\xfe\xff", "UTF-16 text", RECODE),
    (
        b"version https://git-lfs",
        "a pointer of Git LFS",
        "Fetch the file with `git lfs pull`",
    ),
];

impl Triangles {
    /// Reads an STL file, text or binary, or an OBJ file.
    pub fn read(bytes: &[u8]) -> Result<Self, MeshError> {
        if bytes.len() > MAX_MESH_BYTES {
            return Err(MeshError::TooManyBytes);
        }
        // A binary file's header is free text, which may begin like any other kind.
        if stl::has_binary_length(bytes) {
            return stl::read_binary(bytes);
        }
        let mut others = OTHER_FORMATS.iter();
        if let Some(&(_, kind, advice)) = others.find(|(start, ..)| bytes.starts_with(start)) {
            return Err(MeshError::OtherFormat { kind, advice });
        }
        let text = words::without_marks(bytes);
        if text.trim_ascii().is_empty() {
            Err(MeshError::Empty)
        } else if stl::is_text(text) {
            stl::read_text(text)
        } else if text.iter().take(SAMPLE_BYTES).any(|&byte| byte == 0) || stl::has_count(bytes) {
            stl::read_binary(bytes)
        } else {
            obj::read(text)
        }
    }

    /// Whether these bytes are meant as a mesh, sound or not, and not as sizes or a packing.
    pub fn is_mesh(bytes: &[u8]) -> bool {
        let text = words::without_marks(bytes);
        stl::has_binary_length(bytes) || stl::is_text(text) || obj::has_vertex(text)
    }
}
