//! Why a file is no mesh, or a mesh is no container.

use thiserror::Error;

use crate::model::Point;

/// Why a mesh was refused. Lines and triangles count from one.
#[derive(Clone, Debug, PartialEq, Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum MeshError {
    #[error("the file is empty, so it is no mesh")]
    Empty,
    #[error("this is no mesh: it has neither the facets of an STL file nor the faces of an OBJ")]
    NoMesh,
    #[error("this is {kind}, not an STL or OBJ mesh. {advice}")]
    OtherFormat {
        kind: &'static str,
        advice: &'static str,
    },
    #[error("the mesh has no triangles")]
    NoTriangles,
    #[error("the mesh has vertices but no faces: it is a cloud of points, or it is cut short")]
    NoFaces,
    #[error("the mesh has more than the limit of 2,000,000 triangles. Export it more coarsely")]
    TooManyTriangles,
    #[error("the file is larger than the limit of 800 MB for a mesh")]
    TooManyBytes,
    #[error("the mesh is cut short: its header gives {stated} triangles, but it holds {found}")]
    CutShort { stated: u32, found: usize },
    #[error(
        "this is no mesh, or it is cut short: as binary STL it would have {stated} triangles, \
         which is past the limit of 2,000,000, and it has room for {found}"
    )]
    NoBinaryStl { stated: u32, found: usize },
    #[error("the mesh's header gives {stated} triangles, but the file has room for {found}")]
    Overlong { stated: u32, found: usize },
    #[error("triangle {triangle} has a corner that is not a finite number")]
    NotFinite { triangle: usize },
    #[error("line {line}: {cause}")]
    Line { line: usize, cause: String },
    #[error("the mesh's scale must be a positive number, not {scale:?}")]
    BadScale { scale: f64 },
    #[error("the mesh is outside the limits: its coordinates and its size are 1e-30 to 1e30")]
    OutOfRange,
    #[error("the mesh is more than 10,000,000 times its size from the origin. Move it nearer")]
    TooFar,
    #[error("the mesh's triangles are damaged, or were not written by Spherebox")]
    Damaged,
    #[error("the mesh neither encloses nor holds any space")]
    NoSpace,
    #[error(
        "the point {}, {}, {} is in no space that the mesh encloses or holds",
        point[0], point[1], point[2]
    )]
    NotInside { point: Point },
}
