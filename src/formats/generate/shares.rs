//! Radii from a table of a few sizes and their shares.

use super::classes::cube;
use super::passing::Passing;
use super::require::require;
use super::sample::Sample;
use crate::formats::Basis;
use crate::formats::packing_file::number;
use crate::formats::read::read_pairs;
use crate::model::MAX_SPHERES;

pub(super) struct Shares {
    /// Each radius, and its share as it was given.
    parts: Vec<(f64, f64)>,
    /// Each one's share by number. They add up to one.
    weights: Vec<f64>,
    basis: Basis,
    pub unit: Option<&'static str>,
}

impl Shares {
    pub fn new(rows: &str, basis: Basis) -> Result<Self, String> {
        let (parts, unit) = read_pairs(rows)?;
        let weight = |&(radius, share): &(f64, f64)| match basis {
            Basis::Number => share,
            Basis::Mass => share / cube(radius),
        };
        let total: f64 = parts.iter().map(weight).sum();
        require(
            total > 0.0 && total.is_finite(),
            "give at least one radius with a share above zero",
        )?;
        let weights = parts.iter().map(|part| weight(part) / total).collect();
        Ok(Self {
            parts,
            weights,
            basis,
            unit,
        })
    }

    /// The radius of a sphere with the mean volume.
    pub fn mean_radius(&self) -> f64 {
        let parts = self.parts.iter().zip(&self.weights);
        libm::cbrt(
            parts
                .map(|(&(radius, _), weight)| weight * cube(radius))
                .sum(),
        )
    }

    /// So many spheres have just these proportions, where the shares are whole numbers of them.
    pub fn exact_count(&self) -> Option<usize> {
        let shares = self.parts.iter().map(|&(_, share)| share);
        let total: f64 = shares.clone().sum();
        let is_whole = shares.clone().all(|share| share.fract() == 0.0);
        (self.basis == Basis::Number && is_whole && total <= MAX_SPHERES as f64)
            .then_some(total as usize)
    }

    pub fn passing(&self) -> Passing {
        let mut parts = self.parts.clone();
        parts.sort_by(|one, other| one.0.total_cmp(&other.0));
        let (total, mut passed) = (parts.iter().map(|part| part.1).sum::<f64>(), 0.0);
        let points = parts.chunk_by(|one, other| one.0 == other.0).map(|same| {
            passed += same.iter().map(|part| part.1).sum::<f64>();
            (2.0 * same[0].0, passed / total)
        });
        Passing {
            points: points.collect(),
            basis: self.basis,
        }
    }

    pub fn sample(&self, count: usize) -> Result<Sample, String> {
        // Rounding the running total keeps every count within one of its share, and their sum exact.
        let (mut radii, mut so_far) = (Vec::new(), 0.0);
        for (&(radius, _), &weight) in self.parts.iter().zip(&self.weights) {
            so_far += weight;
            let end = (so_far * count as f64).round() as usize;
            if weight > 0.0 && end == radii.len() {
                let (radius, needed) = (number(radius), number((1.0 / weight - 1e-9).ceil()));
                return Err(format!(
                    "the radius {radius} would get no sphere. Its share needs {needed} spheres in all"
                ));
            }
            radii.resize(end, radius);
        }
        let shares: Vec<String> = self.parts.iter().map(|&(_, share)| number(share)).collect();
        Ok(Sample {
            radii,
            description: format!("mixed {} {}", shares.join(" : "), self.basis.name()),
            unit: self.unit,
            note: None,
        })
    }
}
