//! Triangle meshes as containers and as obstacles.
//!
//! A file gives [`Triangles`]. A [`Mesh`] adds the choice of the space to fill, and a
//! [`MeshObstacle`] is the same with the outside for its space. Either is a `Region`, which answers
//! the solver in `wall.rs` and the verifier, by other code, in `clearance.rs`.

mod bounds;
mod choice;
mod clearance;
mod error;
#[cfg(feature = "internals")]
pub(crate) mod fuzzing;
mod grid;
mod lids;
mod obstacle;
mod raster;
mod read;
mod recent;
mod region;
mod rims;
#[cfg(test)]
pub(crate) mod samples;
#[cfg(target_arch = "wasm32")]
mod sketch;
mod source;
mod spaces;
mod stored;
#[cfg(test)]
mod tests;
mod tree;
mod triangle;
mod triangles;
mod volume;
mod wall;

use std::fmt;
use std::sync::Arc;

use bounds::Bounds;
use choice::Choice;
pub use choice::Space;
pub(crate) use choice::rounded;
pub use error::MeshError;
pub use obstacle::MeshObstacle;
pub use read::MAX_MESH_BYTES;
use region::Barrier;
use source::Source;
pub use source::{MeshOptions, Up};
pub(crate) use stored::{NEEDS_FILES, StoredMesh};
pub use triangles::{MAX_TRIANGLES, Triangles};

/// How many nodes the grid has that tells one space from another.
const NODES: usize = 500_000;

/// A mesh with the space in it that is to be filled. Clones share it.
///
/// ```
/// use spherebox::{Mesh, MeshOptions, Triangles};
///
/// let obj = "v 0 0 0\nv 6 0 0\nv 0 6 0\nv 0 0 6\nf 1 2 3\nf 1 2 4\nf 1 3 4\nf 2 3 4\n";
/// let mesh = Mesh::new(Triangles::read(obj.as_bytes())?, MeshOptions::default())?;
/// assert!((mesh.volume() - 36.0).abs() < 0.05);
/// # Ok::<(), spherebox::MeshError>(())
/// ```
#[derive(Clone)]
pub struct Mesh(Arc<Parts>);

struct Parts {
    source: Source,
    barrier: Arc<dyn Barrier>,
    bounds: Bounds,
    /// Below the floor, and below the top of each of its equal layers.
    volumes: Vec<f64>,
    /// The one that was taken comes first.
    spaces: Vec<Space>,
}

impl Mesh {
    /// Takes the space round the point `inside`, or else the largest that the triangles enclose or
    /// hold, with its openings closed at their rims.
    pub fn new(triangles: Triangles, options: MeshOptions) -> Result<Self, MeshError> {
        recent::mesh(Source::new(triangles, options))
    }

    fn resolved(source: Source, nodes: usize) -> Result<Self, MeshError> {
        const NODES_PER_LINE: usize = 16;
        let (up, inside) = (source.options.up as usize, source.options.inside);
        let Choice { region, mut spaces } = Choice::of(source.scaled()?, inside, nodes)?;
        let bounds = region.bounds();
        if !bounds.sides().iter().all(|&side| side > 0.0) {
            return Err(MeshError::NoSpace);
        }
        let volumes = volume::volumes_by_level(&region, bounds, up, nodes / NODES_PER_LINE);
        spaces[0].volume = volumes[volumes.len() - 1];
        if spaces[0].volume <= 0.0 {
            return Err(MeshError::NoSpace);
        }
        Ok(Self(Arc::new(Parts {
            source,
            barrier: Arc::new(region),
            bounds,
            volumes,
            spaces,
        })))
    }

    /// What it was made with.
    pub fn options(&self) -> &MeshOptions {
        &self.0.source.options
    }

    /// The corners of each triangle, after the scale.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [[f64; 3]; 3]> {
        self.0.source.triangles()
    }

    /// The lowest and the highest corner of the box round the space.
    pub fn bounds(&self) -> [[f64; 3]; 2] {
        [self.0.bounds.low, self.0.bounds.high]
    }

    /// The volume of the space, to about three digits or better.
    pub fn volume(&self) -> f64 {
        self.0.spaces[0].volume
    }

    /// The space that was taken, and then the largest of the others.
    pub fn spaces(&self) -> &[Space] {
        &self.0.spaces
    }

    /// Says which space was taken, and how to take another.
    pub fn note(&self) -> String {
        choice::note(self.spaces(), self.options().inside.is_some())
    }

    /// The triangles before the scale.
    pub(crate) fn given(&self) -> &Triangles {
        &self.0.source.given
    }

    /// The axis that is up.
    pub(crate) fn up(&self) -> usize {
        self.options().up as usize
    }

    /// The volume of the space under a coordinate along the axis that is up.
    pub(crate) fn volume_below(&self, level: f64) -> f64 {
        let (
            Parts {
                bounds, volumes, ..
            },
            up,
        ) = (&*self.0, self.up());
        let layers = volumes.len() - 1;
        let at = ((level - bounds.low[up]) / bounds.sides()[up]).clamp(0.0, 1.0) * layers as f64;
        let layer = (at as usize).min(layers - 1);
        volumes[layer] + (at - layer as f64) * (volumes[layer + 1] - volumes[layer])
    }

    /// The walls of the space, with all that closes its openings.
    pub(crate) fn barrier(&self) -> &Arc<dyn Barrier> {
        &self.0.barrier
    }
}

impl PartialEq for Mesh {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0.source == other.0.source
    }
}

impl fmt::Debug for Mesh {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Mesh").field(&self.0.source).finish()
    }
}
