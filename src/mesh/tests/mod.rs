mod reading;
mod spaces;
mod walls;

use super::source::Source;
use super::triangle::Triangle;
use super::{Mesh, MeshError, MeshOptions, Triangles};

/// A coarser grid than users get, which is quicker and no easier.
const NODES: usize = 40_000;

fn source(triangles: &[Triangle], options: MeshOptions) -> Source {
    Source::new(Triangles::new(triangles.iter().copied()).unwrap(), options)
}

fn mesh_with(triangles: &[Triangle], options: MeshOptions) -> Result<Mesh, MeshError> {
    Mesh::resolved(source(triangles, options), NODES)
}

fn mesh(triangles: &[Triangle]) -> Mesh {
    mesh_with(triangles, MeshOptions::default()).unwrap()
}
