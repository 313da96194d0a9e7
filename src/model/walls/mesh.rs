//! A mesh, as a container's wall or as a solid in it.

use std::sync::Arc;

use super::room::Shell;
use super::{Solid, Touch, Wall};
use crate::mesh::{Mesh, MeshObstacle};
use crate::model::{Coordinates, Point};

/// A wall that has coordinates of its own, asked in upright ones.
#[derive(Debug)]
struct Turned {
    wall: Arc<dyn Wall>,
    coordinates: Coordinates,
}

impl Wall for Turned {
    fn touches(&self, point: Point, reach: f64, found: &mut Vec<Touch>) {
        let first = found.len();
        self.wall.touches(self.coordinates.own(point), reach, found);
        for touch in &mut found[first..] {
            touch.normal = self.coordinates.axes.map(|axis| touch.normal[axis]);
        }
    }

    fn ticks(&self) -> u64 {
        self.wall.ticks()
    }
}

pub(super) fn shell(mesh: &Mesh, coordinates: Coordinates) -> Shell {
    let (wall, mesh) = (mesh.barrier().clone(), mesh.clone());
    let floor = coordinates.origin[mesh.up()];
    Shell {
        wall: Arc::new(Turned { wall, coordinates }),
        volume_below: Box::new(move |height| mesh.volume_below(floor + height)),
    }
}

pub(super) fn solid(mesh: &MeshObstacle, coordinates: Coordinates) -> Solid {
    let wall = mesh.barrier().clone();
    Solid {
        wall: Arc::new(Turned { wall, coordinates }),
        bounds: mesh.bounds().map(|corner| coordinates.upright(corner)),
        fullness: None,
    }
}
