//! A distribution cut into classes of size, which is all that drawing from it evenly needs.

use super::passing::Passing;
use crate::formats::Basis;

/// A smooth distribution is cut into so many that the shape within each does not matter.
pub(super) const FINE_CLASSES: u32 = 512;

/// The diameters between two sieves, over whose logarithm the mass is spread evenly.
#[derive(Clone, Copy)]
struct Class {
    finest: f64,
    coarsest: f64,
    /// In proportion to its number of spheres.
    weight: f64,
}

impl Class {
    /// The cube of the diameter that this share of its spheres is finer than.
    fn cube_at(self, share: f64) -> f64 {
        1.0 / ((1.0 - share) / cube(self.finest) + share / cube(self.coarsest))
    }

    /// The sum of those cubes, up to this share.
    fn cubes_to(self, share: f64) -> f64 {
        let range = 1.0 / cube(self.finest) - 1.0 / cube(self.coarsest);
        self.weight * libm::log(self.cube_at(share) / cube(self.finest)) / range
    }
}

/// Ascending, and none of them empty.
#[derive(Default)]
pub(super) struct Classes {
    classes: Vec<Class>,
    /// Before each class and after the last: the weight, and the cubes of the diameters.
    totals: Vec<(f64, f64)>,
}

impl Classes {
    /// From ascending diameters, each with the share that is finer. None if they hold nothing.
    pub fn new(curve: &[(f64, f64)], basis: Basis) -> Option<Self> {
        let mut found = Self::default();
        let (mut weights, mut cubes) = (0.0, 0.0);
        for (&(finest, lower), &(coarsest, upper)) in curve.iter().zip(curve.get(1..)?) {
            let per_share = match basis {
                Basis::Number => 1.0,
                Basis::Mass => {
                    (1.0 / cube(finest) - 1.0 / cube(coarsest)) / libm::log(coarsest / finest)
                }
            };
            let weight = (upper - lower) * per_share;
            if weight > 0.0 && coarsest > finest {
                let class = Class {
                    finest,
                    coarsest,
                    weight,
                };
                found.classes.push(class);
                found.totals.push((weights, cubes));
                (weights, cubes) = (weights + weight, cubes + class.cubes_to(1.0));
            }
        }
        found.totals.push((weights, cubes));
        (cubes > 0.0 && cubes.is_finite()).then_some(found)
    }

    /// The radius that this share of the spheres is finer than.
    pub fn radius_at(&self, share: f64) -> f64 {
        let (index, within) = self.locate(share);
        0.5 * libm::cbrt(self.classes[index].cube_at(within))
    }

    /// The radius of a sphere with the mean volume of those between two shares.
    pub fn radius_between(&self, from: f64, to: f64) -> f64 {
        let cubes_to = |share| {
            let (index, within) = self.locate(share);
            self.totals[index].1 + self.classes[index].cubes_to(within)
        };
        0.5 * libm::cbrt((cubes_to(to) - cubes_to(from)) / ((to - from) * self.weight()))
    }

    pub fn passing(&self, basis: Basis) -> Passing {
        let amount = |&(weight, cubes): &(f64, f64)| match basis {
            Basis::Number => weight,
            Basis::Mass => cubes,
        };
        let total = amount(&self.totals[self.classes.len()]);
        let ends = self.classes.iter().zip(&self.totals[1..]);
        let points = ends.map(|(class, so_far)| (class.coarsest, amount(so_far) / total));
        Passing {
            points: points.collect(),
            basis,
        }
    }

    fn weight(&self) -> f64 {
        self.totals[self.classes.len()].0
    }

    /// The class in which a share of all spheres ends, and the share of that class.
    fn locate(&self, share: f64) -> (usize, f64) {
        let position = share * self.weight();
        let index = self.totals[1..self.classes.len()].partition_point(|&(end, _)| end <= position);
        let within = (position - self.totals[index].0) / self.classes[index].weight;
        (index, within.clamp(0.0, 1.0))
    }
}

/// `steps` equal steps of the logarithm, from `low` to `high`, each with its share of the way.
pub(super) fn log_steps(low: f64, high: f64, steps: u32) -> impl Iterator<Item = (f64, f64)> {
    (0..=steps).map(move |step| {
        let share = f64::from(step) / f64::from(steps);
        (low * libm::pow(high / low, share), share)
    })
}

pub(super) fn cube(value: f64) -> f64 {
    value * value * value
}
