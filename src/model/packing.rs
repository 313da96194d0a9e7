//! An answer as plain data, which may be anyone's and may be wrong.

use serde::{Deserialize, Serialize};

use super::{Instance, InstanceError, volume_of};

/// A placed sphere.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sphere {
    /// The radius, as the instance has it.
    pub radius: f64,
    /// The centre along the length.
    pub x: f64,
    /// The centre along the width.
    pub y: f64,
    /// The centre above the floor.
    pub z: f64,
}

impl Sphere {
    pub(crate) fn centre(&self) -> [f64; 3] {
        [self.x, self.y, self.z]
    }
}

/// Spheres in a box: the container, or its bounding box. That has a corner at the origin, unless the
/// container brings [`Coordinates`](crate::Coordinates) of its own.
/// Unchecked: see [`verify`](crate::verify).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Packing {
    /// The box along x.
    pub length: f64,
    /// The box along y.
    pub width: f64,
    /// The box along z, which is the container's free size.
    pub height: f64,
    /// The spheres, in the instance's order.
    pub spheres: Vec<Sphere>,
}

/// How a packing ranks among the answers to its instance.
#[derive(Clone, Copy)]
pub(crate) struct Score {
    pub count: usize,
    pub size: f64,
}

impl Score {
    /// More spheres are better, and of as many the lower.
    pub fn beats(self, other: Self) -> bool {
        let by_count = self.count.cmp(&other.count);
        by_count.then(other.size.total_cmp(&self.size)).is_gt()
    }
}

impl Packing {
    pub(crate) fn score(&self) -> Score {
        Score {
            count: self.spheres.len(),
            size: self.height,
        }
    }

    pub(crate) fn radii(&self) -> Vec<f64> {
        self.spheres.iter().map(|sphere| sphere.radius).collect()
    }

    /// The instance that this claims to pack, taken as a walled box with no gap.
    pub fn instance(&self) -> Result<Instance, InstanceError> {
        Instance::new(self.length, self.width, self.radii())
    }

    /// The share of the box that the spheres fill.
    pub fn density(&self) -> f64 {
        self.solid_volume() / (self.length * self.width * self.height)
    }

    pub(super) fn solid_volume(&self) -> f64 {
        let cubes = self
            .spheres
            .iter()
            .map(|sphere| sphere.radius * sphere.radius * sphere.radius);
        volume_of(1.0) * cubes.sum::<f64>()
    }

    /// Where the highest sphere ends.
    pub(crate) fn top(&self) -> f64 {
        let tops = self.spheres.iter().map(|sphere| sphere.z + sphere.radius);
        tops.fold(0.0, f64::max)
    }
}
