//! The porosity between a bed's ends, and what is published for beds in tubes.

use std::f64::consts::PI;

use serde::Serialize;

use super::{Bed, WallProfile};
use crate::model::{Axis, Shape, Verified, sauter_mean};

/// The diameters that are left out above the floor, where spheres lie in layers, and under the ragged top.
const ENDS: f64 = 3.0;
/// The correlations are for spheres whose radii are within this ratio, in tubes of at least so many diameters.
const NEARLY_EQUAL: f64 = 1.25;
const NARROWEST_TUBE: f64 = 2.0;
/// The points of a correlation's curve on each side of a tube's own ratio.
const CURVE_STEPS: i32 = 8;
/// Far from any wall, by Benyahia and O'Neill's correlation.
const FAR_POROSITY: f64 = 0.39;

/// A bed without its ends.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Bulk {
    /// The heights between which it lies: three diameters above the floor, and as many under the highest centre.
    pub between: [f64; 2],
    /// The share of the container that is empty there.
    pub porosity: f64,
}

/// What is published for real beds of equal spheres in a tube of this width.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Published {
    /// The tube's diameter over the spheres'.
    pub ratio: f64,
    /// The ratios of the correlations' curves: from half its own to twice, with its own among them.
    pub ratios: Vec<f64>,
    /// The mean porosity by each correlation.
    pub correlations: Vec<Correlation>,
    /// The porosity by de Klerk (2003), at each distance of the [`WallProfile`].
    pub wall: Vec<f64>,
}

/// A fit to the measured porosities of real beds.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Correlation {
    /// Its authors and year.
    pub source: &'static str,
    /// What it gives for this tube.
    pub porosity: f64,
    /// And at each of the [ratios](Published::ratios).
    pub curve: Vec<f64>,
}

impl Bulk {
    pub(crate) fn of(packing: &Verified) -> Option<Self> {
        bulk(&Bed::of(packing, 0.0))
    }
}

pub(super) fn bulk(bed: &Bed) -> Option<Bulk> {
    let (boundary, diameter) = (&bed.boundary, 2.0 * sauter_mean(&bed.radii));
    let floor = boundary.corner(bed.size)[2];
    let highest = (bed.centres.iter().map(|centre| centre[2] - floor)).fold(0.0, f64::max);
    let between @ [low, high] = [ENDS * diameter, highest - ENDS * diameter];
    let volume_under = |level: f64| match boundary.axes[2] {
        Axis::Flat if boundary.has_base() => Some(boundary.volume(level)),
        _ if boundary.is_shaped() => None,
        Axis::Flat => Some(bed.size * bed.size * level),
        Axis::Curved => Some(cap(0.5 * bed.size, level)),
        Axis::Periodic => None,
    };
    let solid_under = |level: f64| {
        let caps = bed
            .spheres()
            .map(|([.., z], radius)| cap(radius, level + floor - z + radius));
        caps.sum::<f64>()
    };
    let volume = volume_under(high)? - volume_under(low)?;
    (high - low >= diameter && volume > 0.0).then(|| Bulk {
        between,
        porosity: 1.0 - (solid_under(high) - solid_under(low)) / volume,
    })
}

/// The volume of a ball up to a height above its bottom.
fn cap(radius: f64, height: f64) -> f64 {
    let height = height.clamp(0.0, 2.0 * radius);
    PI * height * height * (radius - height / 3.0)
}

pub(super) fn published(bed: &Bed, wall: &WallProfile) -> Option<Published> {
    let diameter = 2.0 * sauter_mean(&bed.radii);
    let ratio = bed.sides()[0] / diameter;
    let radii = bed.radii.iter().copied();
    let are_equal =
        radii.clone().fold(0.0, f64::max) <= NEARLY_EQUAL * radii.fold(f64::MAX, f64::min);
    let is_tube = bed.room.container(None).shape == Shape::Cylinder && !bed.boundary.is_shaped();
    let ratios = (-CURVE_STEPS..=CURVE_STEPS)
        .map(|step| ratio * libm::exp2(f64::from(step) / f64::from(CURVE_STEPS)));
    let ratios = Vec::from_iter(ratios.filter(|&ratio| ratio >= NARROWEST_TUBE));
    let correlation = |(index, (source, porosity)): (usize, _)| Correlation {
        source,
        porosity,
        curve: Vec::from_iter(ratios.iter().map(|&ratio| correlations(ratio)[index].1)),
    };
    (is_tube && are_equal && ratio >= NARROWEST_TUBE).then(|| Published {
        ratio,
        ratios: ratios.clone(),
        correlations: Vec::from_iter(correlations(ratio).into_iter().enumerate().map(correlation)),
        wall: (wall
            .distances
            .iter()
            .map(|distance| de_klerk(distance / diameter)))
        .collect(),
    })
}

fn correlations(ratio: f64) -> [(&'static str, f64); 3] {
    let foumeny = 0.254 * libm::pow(ratio, -0.923) / (0.723 * ratio - 1.0).sqrt();
    [
        ("Dixon (1988)", 0.4 + (0.05 + 0.412 / ratio) / ratio),
        ("Foumeny et al. (1991)", 0.383 + foumeny),
        (
            "Benyahia and O'Neill (2005)",
            FAR_POROSITY + 1.74 / ((ratio + 1.14) * (ratio + 1.14)),
        ),
    ]
}

/// The porosity at so many diameters from the wall.
fn de_klerk(depth: f64) -> f64 {
    if depth <= 0.637 {
        return (2.14 * depth - 2.53) * depth + 1.0;
    }
    let swing = 0.29 * libm::exp(-0.6 * depth) * libm::cos(2.3 * PI * (depth - 0.16));
    FAR_POROSITY + swing + 0.15 * libm::exp(-0.9 * depth)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ends_of_a_lattice_are_left_out() {
        assert_eq!(bulk(&Bed::lattice(7, 0.5, None)), None);
        let Bulk { between, porosity } = bulk(&Bed::lattice(9, 0.5, None)).unwrap();
        assert_eq!(between, [3.0, 5.5]);
        assert!((porosity - (1.0 - PI / 6.0)).abs() < 1e-12);
    }

    #[test]
    fn the_correlations_have_their_published_values() {
        for ((_, found), published) in correlations(10.0).into_iter().zip([0.409, 0.395, 0.404]) {
            assert!((found - published).abs() < 5e-4);
        }
        assert_eq!(de_klerk(0.0), 1.0);
        assert!((de_klerk(0.637) - de_klerk(0.638)).abs() < 0.04);
    }
}
