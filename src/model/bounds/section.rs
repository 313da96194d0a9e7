//! Bounds on the height over a given cross-section: a rectangle, a periodic one, or a circle.

use std::f64::consts::{PI, SQRT_2};

use super::reason::BoundReason;
use crate::model::{Axis, Boundary, volume_of};

/// Every order of every subset of this many largest spheres is tried.
const MOST_ORDERED: usize = 10;
/// Spheres that miss lying side by side by less than about the verifier's tolerance count as
/// fitting: the square root would make a real step out of a rounding error.
const LEAST_SQUARED_STEP: f64 = 1e-8;

/// Its methods take the radii in descending order.
pub(super) struct Section {
    length: f64,
    width: f64,
    sides: Axis,
    ends: Axis,
}

/// The order of a least stack, as ranks from the largest: the two largest are its ends, and the
/// smallest is in its middle.
pub(crate) fn pendulum(count: usize) -> impl Iterator<Item = usize> {
    (0..count).step_by(2).chain((1..count).step_by(2).rev())
}

impl Section {
    pub fn new(boundary: &Boundary, size: f64) -> Self {
        let [length, width, _] = boundary.sides(size);
        Self {
            length,
            width,
            sides: boundary.axes[0],
            ends: boundary.axes[2],
        }
    }

    pub fn arguments(&self, radii: &[f64]) -> [(f64, BoundReason); 3] {
        let few = match self.ends {
            Axis::Periodic => radii
                .get(1)
                .map_or(0.0, |next| 2.0 * self.step(radii[0] + next)),
            _ => self.stack_of_the_largest(radii),
        };
        let many = match [self.sides, self.ends].contains(&Axis::Periodic) {
            true => self.stack_of_equals(radii),
            false => self.stack_of_all(radii),
        };
        [
            (few, BoundReason::Stacking),
            (many, BoundReason::Stacking),
            (self.height_for_volume(radii), BoundReason::Volume),
        ]
    }

    /// The best of two arguments about the k largest spheres, over all k.
    fn height_for_volume(&self, radii: &[f64]) -> f64 {
        let rectangle = self.length * self.width;
        // Circles tile no plane, but the hexagons around them do.
        let tile = match self.sides {
            Axis::Curved => 0.5 * 3.0_f64.sqrt() * rectangle,
            _ => rectangle,
        };
        let (mut count, mut volume, mut height) = (0.0, 0.0, 0.0_f64);
        // Of equal radii, all prove more than some.
        for same in radii.chunk_by(|one, other| one == other) {
            let least = same[0];
            count += same.len() as f64;
            volume += same.len() as f64 * volume_of(least);
            // They hold equal spheres of that radius, and copies of the container fill space, so
            // by Hales's theorem each takes up 4√2 r³.
            let kepler = count * 4.0 * SQRT_2 * least * least * least / tile;
            height = height.max(self.height_to_hold(volume, least)).max(kepler);
        }
        height
    }

    /// Spheres lie in the container with its edges rounded to the `least` of their radii.
    fn height_to_hold(&self, volume: f64, least: f64) -> f64 {
        let rectangle = self.length * self.width;
        let [along, across] = [self.length, self.width].map(|side| side - 2.0 * least);
        // The section, and the area and the perimeter of the part that centres can reach.
        let (section, inner, perimeter) = match self.sides {
            Axis::Periodic => return volume / rectangle,
            Axis::Curved => (PI / 4.0 * rectangle, PI / 4.0 * along * across, PI * along),
            Axis::Flat => (
                rectangle - (4.0 - PI) * least * least,
                along * across,
                2.0 * (along + across),
            ),
        };
        if self.ends == Axis::Periodic {
            return volume / section;
        }
        let ends = least * (2.0 * inner + 0.5 * PI * least * perimeter) + volume_of(least);
        2.0 * least + (volume - ends) / section
    }

    /// The least rise between two centres that are `touching` apart: as far sideways as they can be.
    fn step(&self, touching: f64) -> f64 {
        let [along, across] = match self.sides {
            Axis::Flat => [self.length - touching, self.width - touching],
            Axis::Curved => [self.length - touching, 0.0],
            Axis::Periodic => [0.5 * self.length, 0.5 * self.width],
        };
        let squared = touching * touching - along * along - across * across;
        if squared > LEAST_SQUARED_STEP * touching * touching {
            squared.sqrt()
        } else {
            0.0
        }
    }

    /// Any set of spheres stands in some order of height, and needs the steps between neighbours
    /// in that order. This finds each subset's best order by dynamic programming.
    fn stack_of_the_largest(&self, radii: &[f64]) -> f64 {
        let radii = &radii[..radii.len().min(MOST_ORDERED)];
        // If the largest two can lie side by side, all can.
        if radii
            .get(1)
            .is_none_or(|next| self.step(radii[0] + next) == 0.0)
        {
            return 0.0;
        }
        let members = |set: usize| (0..radii.len()).filter(move |member| set >> member & 1 == 1);
        // For each set and each member as the highest, the least height of that member's centre.
        let mut centres = vec![[0.0; MOST_ORDERED]; 1 << radii.len()];
        let mut height = 0.0_f64;
        for set in 1..centres.len() {
            for top in members(set) {
                let rest = set ^ (1 << top);
                let over = |next: usize| centres[rest][next] + self.step(radii[next] + radii[top]);
                let lowest = members(rest).map(over).reduce(f64::min);
                centres[set][top] = lowest.unwrap_or(0.0).max(radii[top]);
            }
            let lids = members(set).map(|top| centres[set][top] + radii[top]);
            height = height.max(lids.fold(f64::INFINITY, f64::min));
        }
        height
    }

    /// The same for any number of spheres that cannot lie beside their own twins. Between walls
    /// the step is concave, and then Supnick's theorem gives the best order.
    fn stack_of_all(&self, radii: &[f64]) -> f64 {
        let count = radii.partition_point(|radius| self.step(2.0 * radius) > 0.0);
        if count < 2 {
            return 0.0;
        }
        let neighbours = pendulum(count).zip(pendulum(count).skip(1));
        let steps = neighbours.map(|(one, next)| self.step(radii[one] + radii[next]));
        steps.sum::<f64>() + radii[0] + radii[1]
    }

    /// The k largest spheres, over all k, stacked as if each were the least of them.
    fn stack_of_equals(&self, radii: &[f64]) -> f64 {
        let heights = (1_u32..).zip(radii).skip(1).map(|(count, &least)| {
            let step = self.step(2.0 * least);
            // Without a floor, one more step closes the ring.
            let ends = if self.ends == Axis::Periodic {
                step
            } else {
                2.0 * least
            };
            f64::from(count - 1) * step + ends
        });
        heights.fold(0.0, f64::max)
    }
}
