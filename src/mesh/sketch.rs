//! A mesh with few enough triangles to draw.

use std::collections::HashMap;

use super::Triangles;
use super::bounds::Bounds;
use super::source::Source;
use super::{Mesh, MeshObstacle};

/// A page redraws this many triangles in a few hundredths of a second.
const MOST_DRAWN: usize = 80_000;
const FINEST_CELLS: f64 = 160.0;

impl Mesh {
    pub(crate) fn sketch(&self) -> Triangles {
        sketch(&self.0.source)
    }
}

impl MeshObstacle {
    pub(crate) fn sketch(&self) -> Triangles {
        sketch(&self.source)
    }
}

/// Where there are too many, all vertices in one cell of a grid become the first of them.
fn sketch(source: &Source) -> Triangles {
    let (mut triangles, mut cells) = (source.scaled().unwrap_or_default(), FINEST_CELLS);
    while triangles.count() > MOST_DRAWN {
        let bounds: Bounds = triangles.bounds();
        let (step, mut firsts) = (bounds.longest_side() / cells, HashMap::new());
        let mut merged = |at: [f64; 3]| {
            let cell = [0, 1, 2].map(|axis| ((at[axis] - bounds.low[axis]) / step) as u64);
            *firsts.entry(cell).or_insert(at)
        };
        let coarser = Triangles::new(triangles.iter().map(|corners| corners.map(&mut merged)));
        (triangles, cells) = (coarser.unwrap_or_default(), 0.7 * cells);
    }
    triangles
}
