//! Spheres that never move, in a tree of boxes.

use std::sync::Arc;

use super::{Solid, Touch, Wall};
use crate::model::{Point, Sphere, TOLERANCE, volume_of};

const LEAF_SIZE: usize = 6;

/// A balanced tree stored as a heap: node `k` has the children `2k` and `2k + 1`.
#[derive(Debug)]
struct FixedSpheres {
    spheres: Vec<Sphere>,
    bounds: Vec<[Point; 2]>,
}

pub(super) fn solid(mut spheres: Vec<Sphere>) -> Solid {
    let nodes = 2 * spheres.len().div_ceil(LEAF_SIZE).next_power_of_two();
    let mut bounds = vec![[[0.0; 3]; 2]; nodes];
    arrange(&mut spheres, 1, &mut bounds);
    let tree = FixedSpheres { spheres, bounds };
    let [low, high] = tree.bounds[1];
    let around: f64 = (0..3).map(|axis| high[axis] - low[axis]).product();
    Solid {
        bounds: [low, high],
        fullness: tree.volume().map(|volume| volume / around),
        wall: Arc::new(tree),
    }
}

fn arrange(spheres: &mut [Sphere], node: usize, bounds: &mut [[Point; 2]]) {
    let (mut low, mut high) = ([f64::INFINITY; 3], [f64::NEG_INFINITY; 3]);
    for sphere in spheres.iter() {
        for (axis, at) in sphere.centre().into_iter().enumerate() {
            low[axis] = low[axis].min(at - sphere.radius);
            high[axis] = high[axis].max(at + sphere.radius);
        }
    }
    bounds[node] = [low, high];
    if spheres.len() > LEAF_SIZE {
        let side = |axis: usize| high[axis] - low[axis];
        let axis = (0..3).max_by(|&one, &other| side(one).total_cmp(&side(other)));
        let at = |sphere: &Sphere| sphere.centre()[axis.unwrap_or(0)];
        spheres.sort_by(|one, other| at(one).total_cmp(&at(other)));
        let (first, second) = spheres.split_at_mut(spheres.len() / 2);
        arrange(first, 2 * node, bounds);
        arrange(second, 2 * node + 1, bounds);
    }
}

impl FixedSpheres {
    /// None if they overlap.
    fn volume(&self) -> Option<f64> {
        let radii = || self.spheres.iter().map(|sphere| sphere.radius);
        let slack = TOLERANCE * radii().fold(0.0, f64::max);
        let mut found = Vec::new();
        let meets_only_itself = |sphere: &Sphere| {
            found.clear();
            self.touches(sphere.centre(), sphere.radius - slack, &mut found);
            found.len() <= 1
        };
        (self.spheres.iter().all(meets_only_itself)).then(|| radii().map(volume_of).sum())
    }

    fn search(
        &self,
        (node, range): (usize, std::ops::Range<usize>),
        point: Point,
        reach: f64,
        found: &mut Vec<Touch>,
    ) {
        let [low, high] = &self.bounds[node];
        if (0..3).any(|axis| point[axis] + reach < low[axis] || point[axis] - reach > high[axis]) {
            return;
        }
        if range.len() > LEAF_SIZE {
            let middle = range.start + range.len() / 2;
            self.search((2 * node, range.start..middle), point, reach, found);
            return self.search((2 * node + 1, middle..range.end), point, reach, found);
        }
        for index in range {
            let Sphere { radius, x, y, z } = self.spheres[index];
            let apart = [point[0] - x, point[1] - y, point[2] - z];
            let length = apart.iter().map(|part| part * part).sum::<f64>().sqrt();
            if length - radius < reach {
                let normal = match length > 0.0 {
                    true => apart.map(|part| part / length),
                    false => [0.0, 0.0, 1.0],
                };
                found.push(Touch::new(length - radius, normal, index as u32));
            }
        }
    }
}

impl Wall for FixedSpheres {
    fn touches(&self, point: Point, reach: f64, found: &mut Vec<Touch>) {
        self.search((1, 0..self.spheres.len()), point, reach, found);
    }

    fn ticks(&self) -> u64 {
        const FOR_EACH_LEVEL: u64 = 40;
        FOR_EACH_LEVEL * u64::from(self.bounds.len().ilog2())
    }
}
