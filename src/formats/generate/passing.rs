//! How far some radii are from a distribution.

use super::classes::cube;
use super::source::Source;
use crate::formats::{Basis, Distribution};

/// A cumulative curve: ascending diameters, each with the share that is no larger.
pub(super) struct Passing {
    pub points: Vec<(f64, f64)>,
    pub basis: Basis,
}

impl Passing {
    /// The widest gap between this curve and that of `radii`, in percentage points.
    pub fn largest_miss(&self, radii: &[f64]) -> f64 {
        let weight = |radius: f64| match self.basis {
            Basis::Mass => cube(radius),
            Basis::Number => 1.0,
        };
        let mut radii = radii.to_vec();
        radii.sort_unstable_by(f64::total_cmp);
        let total: f64 = radii.iter().copied().map(weight).sum();
        let (mut radii, mut passed) = (radii.into_iter().peekable(), 0.0);
        let misses = self.points.iter().map(|&(diameter, share)| {
            while let Some(radius) = radii.next_if(|&radius| 2.0 * radius <= diameter) {
                passed += weight(radius);
            }
            100.0 * (passed / total - share).abs()
        });
        misses.fold(0.0, f64::max)
    }
}

impl Distribution {
    /// The widest gap, in percentage points, between the cumulative curves of this distribution and
    /// of `radii`, by number or by mass as the distribution is given. A sieve curve is compared at
    /// its openings. None without radii, for a single size, or for a distribution that is no good.
    pub fn largest_miss(&self, radii: &[f64]) -> Option<f64> {
        let passing = match self.source().ok()? {
            Source::Equal(_) => return None,
            Source::Law(law) => law.passing()?,
            Source::Shares(shares) => shares.passing(),
            Source::Curve(curve, _) => curve.passing(),
        };
        (!radii.is_empty()).then(|| passing.largest_miss(radii))
    }
}
