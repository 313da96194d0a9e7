//! Between the coordinates that results are given in, and those of the upright bounding box.

use serde::Serialize;

use super::Rod;
use crate::model::{Point, Sphere};

/// Where the bounding box lies in the spheres' own coordinates. *Upright* coordinates count from its
/// lowest corner, with z up. The two are the same unless the container brings coordinates with it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Coordinates {
    /// The box's lowest corner.
    pub origin: [f64; 3],
    /// The own axes that are the box's length, width and height: 0 for x, 1 for y and 2 for z.
    pub axes: [usize; 3],
}

impl Coordinates {
    /// The axes keep their order round, so that nothing is mirrored.
    pub(super) fn new(origin: Point, up: usize) -> Self {
        Self {
            origin,
            axes: [1, 2, 3].map(|step| (up + step) % 3),
        }
    }

    /// A point of the spheres' own coordinates, in upright ones.
    pub fn upright(&self, own: [f64; 3]) -> [f64; 3] {
        self.axes.map(|axis| own[axis] - self.origin[axis])
    }

    /// The way back.
    pub fn own(&self, upright: [f64; 3]) -> [f64; 3] {
        let mut own = self.origin;
        for (axis, value) in self.axes.into_iter().zip(upright) {
            own[axis] += value;
        }
        own
    }

    pub(crate) fn upright_sphere(&self, sphere: &Sphere) -> Sphere {
        let [x, y, z] = self.upright(sphere.centre());
        Sphere { x, y, z, ..*sphere }
    }

    pub(crate) fn upright_rod(&self, rod: &Rod) -> Rod {
        let mut own = [rod.x, rod.y, rod.bottom.unwrap_or(0.0)];
        own[self.axes[2]..].rotate_right(1);
        let [x, y, z] = self.upright(own);
        Rod {
            x,
            y,
            bottom: rod.bottom.map(|_| z),
            ..*rod
        }
    }

    /// The length, width and height of a box that is given by its corners.
    pub(super) fn sides(&self, [low, high]: [Point; 2]) -> Point {
        self.axes.map(|axis| high[axis] - low[axis])
    }
}
