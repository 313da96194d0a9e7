//! A mesh that spheres stay out of.

use std::fmt;
use std::sync::Arc;

use super::grid::{EVERY_WAY, Grid, Links};
use super::region::{Barrier, Region};
use super::rims::caps_of;
use super::source::Source;
use super::spaces::outside_of;
use super::triangle::{Triangle, normal_of};
use super::{MeshError, MeshOptions, Triangles, recent};
use crate::geometry::vector::dot;

/// A rim round less than this share of the mesh's area is a fault of the file, not an opening.
const LARGEST_HOLE: f64 = 0.02;

/// A mesh that no sphere enters. What it encloses stays empty, and what it only holds, as a cup or
/// an open tube does, may be filled. Clones share it.
#[derive(Clone)]
pub struct MeshObstacle {
    pub(super) source: Arc<Source>,
    barrier: Arc<dyn Barrier>,
    is_open: bool,
}

impl MeshObstacle {
    /// Of the options, only the name and the scale bear on an obstacle.
    pub fn new(triangles: Triangles, options: MeshOptions) -> Result<Self, MeshError> {
        recent::obstacle(Source::new(triangles, options))
    }

    pub(super) fn resolved(source: Source, nodes: usize) -> Result<Self, MeshError> {
        let mut triangles = source.scaled()?;
        let largest = LARGEST_HOLE * area_of(triangles.iter());
        let is_hole =
            |cap: &Vec<Triangle>| cap.len() <= 1 || area_of(cap.iter().copied()) < largest;
        let (holes, openings): (Vec<_>, Vec<_>) =
            caps_of(&triangles).into_iter().partition(is_hole);
        let is_watertight = holes.is_empty() && openings.is_empty();
        triangles.extend(holes.into_iter().flatten());
        let grid = Grid::new(triangles.bounds(), nodes);
        let (mut links, mut outside) = (Links::new(&grid), vec![false; grid.nodes()]);
        links.cut_by(&grid, triangles.iter());
        if is_watertight {
            // It has no cracks to guard against, so its narrow gaps are real ones.
            links.flood([0], (EVERY_WAY, usize::MAX), |node| {
                !std::mem::replace(&mut outside[node], true)
            });
        } else {
            outside = outside_of(&grid, &links, &outside, 0);
        }
        Ok(Self {
            source: Arc::new(source),
            barrier: Arc::new(Region::new(triangles, grid, outside)),
            is_open: !openings.is_empty(),
        })
    }

    /// What it was made with.
    pub fn options(&self) -> &MeshOptions {
        &self.source.options
    }

    /// The corners of each triangle, after the scale.
    pub fn triangles(&self) -> impl ExactSizeIterator<Item = [[f64; 3]; 3]> {
        self.source.triangles()
    }

    /// The lowest and the highest corner of the box round it.
    pub fn bounds(&self) -> [[f64; 3]; 2] {
        let (bounds, scale) = (self.source.given.bounds(), self.options().scale);
        [bounds.low, bounds.high].map(|corner| corner.map(|at| at * scale))
    }

    /// Says so if spheres may lie on both sides of it.
    pub fn note(&self) -> Option<String> {
        let note = "An obstacle's mesh is open, so spheres may lie on both sides of it.";
        self.is_open.then(|| note.to_owned())
    }

    pub(crate) fn barrier(&self) -> &Arc<dyn Barrier> {
        &self.barrier
    }
}

fn area_of(triangles: impl Iterator<Item = Triangle>) -> f64 {
    let normals = triangles.map(normal_of);
    normals.map(|normal| 0.5 * dot(normal, normal).sqrt()).sum()
}

impl PartialEq for MeshObstacle {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.source, &other.source) || self.source == other.source
    }
}

impl fmt::Debug for MeshObstacle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        (formatter.debug_tuple("MeshObstacle").field(&self.source)).finish()
    }
}
