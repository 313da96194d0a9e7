//! What the fuzzer and the soak reach of a mesh.

use super::stored::{decode, encode};
use super::{Mesh, MeshError, MeshObstacle, MeshOptions, Source, Triangles};

/// As few as a grid can have, so that an input takes milliseconds.
const NODES: usize = 14_000;

/// The mesh on a coarse grid.
pub fn coarse_mesh(triangles: Triangles, options: MeshOptions) -> Result<Mesh, MeshError> {
    Mesh::resolved(Source::new(triangles, options), NODES)
}

/// The obstacle on a coarse grid.
pub fn coarse_obstacle(triangles: Triangles) -> Result<MeshObstacle, MeshError> {
    MeshObstacle::resolved(Source::new(triangles, MeshOptions::default()), NODES)
}

/// The triangles after they were stored as in a packing file.
pub fn stored_again(triangles: &Triangles) -> Option<Triangles> {
    decode(&encode(triangles))
}
