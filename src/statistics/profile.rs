//! Density by height, from the exact volume of each sphere in each slab.

use std::f64::consts::PI;

use serde::Serialize;

use super::Bed;

/// The container cut into slabs of equal thickness, from the floor up.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct DensityProfile {
    /// The height of each slab's middle.
    pub heights: Vec<f64>,
    /// The share of each slab that spheres fill. Their mean by volume is the packing's density.
    pub densities: Vec<f64>,
}

pub(super) fn density_by_height(bed: &Bed, slabs: usize) -> DensityProfile {
    let thickness = bed.size / slabs as f64;
    let floor = bed.boundary.corner(bed.size)[2];
    let period = bed.boundary.cell(bed.size).0[2];
    let shifts = if period > 0.0 {
        &[-period, 0.0, period][..]
    } else {
        &[0.0]
    };
    let volumes = slab_volumes(bed, slabs);
    let mut densities = vec![0.0; slabs];
    for ([.., z], radius) in bed.spheres() {
        for bottom in shifts.iter().map(|shift| z + shift - radius - floor) {
            let volume_below = |slab: usize| {
                let cap = (slab as f64 * thickness - bottom).clamp(0.0, 2.0 * radius);
                PI * cap * cap * (radius - cap / 3.0)
            };
            let first = (bottom / thickness) as usize;
            let end = ((bottom + 2.0 * radius) / thickness).ceil() as usize;
            for slab in first..end.min(slabs) {
                densities[slab] += (volume_below(slab + 1) - volume_below(slab)) / volumes[slab];
            }
        }
    }
    if bed.boundary.is_shaped() {
        // A slab that obstacles all but fill has a volume that is only estimated.
        let share = |density: &mut f64| {
            *density = if density.is_nan() {
                0.0
            } else {
                density.min(1.0)
            }
        };
        densities.iter_mut().for_each(share);
    }
    DensityProfile {
        heights: (0..slabs)
            .map(|slab| (slab as f64 + 0.5) * thickness)
            .collect(),
        densities,
    }
}

/// By Simpson's rule, which is exact for a ball too.
fn slab_volumes(bed: &Bed, slabs: usize) -> Vec<f64> {
    if bed.boundary.is_shaped() {
        return bed.room.slab_volumes(bed.size, slabs);
    }
    let floor = bed.boundary.corner(bed.size)[2];
    let section = |slab: f64| {
        let middle = [0.0, 0.0, floor + slab * bed.size / slabs as f64];
        let chords = [0, 1].map(|axis| bed.boundary.span(axis, middle, 0.0, bed.size));
        chords.iter().map(|[low, high]| high - low).product::<f64>()
    };
    let weight = |slab: f64| section(slab) + 4.0 * section(slab + 0.5) + section(slab + 1.0);
    let weights: Vec<f64> = (0..slabs).map(|slab| weight(slab as f64)).collect();
    let scale = bed.volume() / weights.iter().sum::<f64>();
    weights.into_iter().map(|weight| weight * scale).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Container, Periodic, Shape, Sphere};

    #[test]
    fn quarters_of_a_sphere_have_the_volumes_of_caps_at_any_scale() {
        for radius in [1e-9, 1.0, 1e9] {
            let profile = density_by_height(&Bed::lattice(1, radius, None), 4);
            for (found, share) in profile.densities.iter().zip([5.0, 11.0, 11.0, 5.0]) {
                assert!((found - share * PI / 48.0).abs() < 1e-14);
            }
            assert_eq!(profile.heights[0], radius / 4.0);
        }
    }

    #[test]
    fn slabs_that_cut_anywhere_average_to_the_density() {
        let mut shifted = Bed::lattice(5, 0.3, Some(Periodic::Xyz));
        shifted
            .centres
            .iter_mut()
            .for_each(|centre| centre[2] += 0.2);
        for bed in [Bed::lattice(5, 0.3, None), shifted] {
            let sum: f64 = density_by_height(&bed, 37).densities.iter().sum();
            assert!((sum / 37.0 - PI / 6.0).abs() < 1e-13);
        }
    }

    #[test]
    fn a_sphere_fills_every_slab_of_its_ball_and_two_thirds_of_its_cylinder() {
        let sphere = [Sphere {
            radius: 1.0,
            x: 1.0,
            y: 1.0,
            z: 1.0,
        }];
        let profile = |container: Container, slabs| {
            density_by_height(&Bed::new(container.with_size(2.0), 0.0, &sphere), slabs).densities
        };
        let in_ball = profile(Container::new(Shape::Ball), 9);
        assert!(
            in_ball.iter().all(|density| (density - 1.0).abs() < 1e-12),
            "{in_ball:?}"
        );
        assert!((profile(Container::cylinder(2.0), 2)[1] - 2.0 / 3.0).abs() < 1e-12);
    }
}
