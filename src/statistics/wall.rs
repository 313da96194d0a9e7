//! Porosity by distance from the wall of a cylinder or a ball: the swings that decide how a packed
//! column lets its flow pass.

use std::f64::consts::PI;

use serde::Serialize;

use super::Bed;
use crate::model::{Axis, Side, volume_of};

/// In a cylinder, spheres are taken as level discs: this many in all, or at least one for each.
const DISCS: usize = 50_000;
const MOST_DISCS_PER_SPHERE: usize = 200;
const GOLDEN_RATIO: f64 = 0.618_033_988_749_895;

/// The container cut into shells of equal thickness, from the curved wall to the middle.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct WallProfile {
    /// From the wall to each shell's middle.
    pub distances: Vec<f64>,
    /// The share of each shell that is empty, of what rods and obstacles leave of it. Their mean by volume is the packing's porosity.
    pub porosities: Vec<f64>,
}

pub(super) fn porosity_by_depth(bed: &Bed, shells: usize) -> Option<WallProfile> {
    bed.boundary
        .curved
        .filter(|_| bed.room.ceiling.is_infinite())?;
    let is_ball = bed.boundary.axes[2] == Axis::Curved;
    let half = bed.sides()[0] / 2.0;
    let thickness = half / shells as f64;
    // From the middle outwards.
    let mut solid = vec![0.0; shells];
    let mut spread = |volume: f64, off: f64, radius: f64, within: fn(f64, f64) -> f64| {
        let first = ((off - radius) / thickness) as usize;
        let end = (((off + radius) / thickness).ceil() as usize).min(shells);
        let mut inner = 0.0;
        for (solid, edge) in solid[..end].iter_mut().zip(1..).skip(first) {
            let outer = within(f64::from(edge) * thickness / radius, off / radius);
            *solid += volume * (outer - inner);
            inner = outer;
        }
    };
    let discs = (DISCS / bed.radii.len()).clamp(1, MOST_DISCS_PER_SPHERE);
    for (index, (centre, radius)) in bed.spheres().enumerate() {
        let off = half - bed.boundary.touch(Side::Curved, centre, bed.size).distance;
        if is_ball {
            spread(volume_of(radius), off, radius, sphere_within);
            continue;
        }
        // Each disc stands for an equal share of the volume, and no two spheres have the same discs.
        let phase = (0.5 + GOLDEN_RATIO * index as f64).fract();
        for disc in 0..discs {
            let level = 2.0 * libm::sin(libm::asin((disc as f64 + phase) / discs as f64) / 3.0);
            let disc_radius = radius * (1.0 - level * level).sqrt();
            spread(
                volume_of(radius) / discs as f64,
                off,
                disc_radius,
                disc_within,
            );
        }
    }
    let volume_within = |shell: usize| {
        let share = shell as f64 / shells as f64;
        bed.room.gross_volume(bed.size) * share * share * if is_ball { share } else { 1.0 }
    };
    let gross =
        Vec::from_iter((0..shells).map(|shell| volume_within(shell + 1) - volume_within(shell)));
    let usable = (bed.room).less_solids(bed.size, gross, &|point| {
        let round = &point[..if is_ball { 3 } else { 2 }];
        round
            .iter()
            .map(|at| (at - half) * (at - half))
            .sum::<f64>()
            .sqrt()
            / half
    });
    // A shell that no sphere reaches is all pore, however little of it a rod leaves.
    let porosity = |shell: usize| match solid[shell] {
        0.0 => 1.0,
        solid => (1.0 - solid / usable[shell]).clamp(0.0, 1.0),
    };
    Some(WallProfile {
        distances: (0..shells)
            .map(|shell| (shell as f64 + 0.5) * thickness)
            .collect(),
        porosities: (0..shells).rev().map(porosity).collect(),
    })
}

/// The share of a sphere of radius 1 that is within `reach` of a point `off` its centre.
fn sphere_within(reach: f64, off: f64) -> f64 {
    if off <= (reach - 1.0).abs() {
        let least = reach.min(1.0);
        return least * least * least;
    }
    let (depth, unlike) = ((reach + 1.0 - off).max(0.0), reach - 1.0);
    depth * depth * (off * off + 2.0 * off * (reach + 1.0) - 3.0 * unlike * unlike) / (16.0 * off)
}

/// The same for a disc, in its plane.
fn disc_within(reach: f64, off: f64) -> f64 {
    if off <= (reach - 1.0).abs() {
        return reach.min(1.0) * reach.min(1.0);
    }
    let segment = |own: f64, other: f64| {
        let cosine = ((off * off + own * own - other * other) / (2.0 * off * own)).clamp(-1.0, 1.0);
        own * own * (libm::acos(cosine) - cosine * (1.0 - cosine * cosine).sqrt())
    };
    (segment(1.0, reach) + segment(reach, 1.0)) / PI
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Container, Shape, Sphere};

    #[test]
    fn a_sphere_in_its_tube_has_the_porosity_of_a_napkin_ring_at_any_scale() {
        for radius in [1e-9, 1.0, 1e9] {
            let sphere = Sphere {
                radius,
                x: radius,
                y: radius,
                z: radius,
            };
            let tube = Container::cylinder(2.0 * radius).with_size(2.0 * radius);
            let found = porosity_by_depth(&Bed::new(tube, 0.0, &[sphere]), 2).unwrap();
            // What is left of a sphere by a bore of half its radius.
            let ring = volume_of(0.75_f64.sqrt());
            let exact = [
                1.0 - ring / (1.5 * PI),
                1.0 - (volume_of(1.0) - ring) / (0.5 * PI),
            ];
            for (found, exact) in found.porosities.iter().zip(exact) {
                assert!((found - exact).abs() < 1e-3, "{found} for {exact}");
            }
            assert_eq!(found.distances[0], radius / 4.0);
        }
    }

    #[test]
    fn a_sphere_off_the_middle_fills_what_a_grid_of_points_finds() {
        const STEPS: u32 = 120;
        let sphere = Sphere {
            radius: 1.2,
            x: 2.5,
            y: 2.3,
            z: 2.1,
        };
        for (container, round) in [
            (Container::cylinder(4.0), 2),
            (Container::new(Shape::Ball), 3),
        ] {
            let bed = Bed::new(container.with_size(4.0), 0.0, &[sphere]);
            let mut tallies = [[0.0; 2]; 4];
            for index in 0..STEPS.pow(3) {
                let steps = [index % STEPS, index / STEPS % STEPS, index / STEPS / STEPS];
                let point = steps.map(|step| (f64::from(step) + 0.5) * 4.0 / f64::from(STEPS));
                let from = |centre: &[f64]| {
                    let squares = centre.iter().zip(point).map(|(at, own)| (at - own).powi(2));
                    squares.sum::<f64>().sqrt()
                };
                let depth = 2.0 - from(&[2.0; 3][..round]);
                if depth > 0.0 {
                    tallies[(2.0 * depth) as usize][usize::from(from(&[2.5, 2.3, 2.1]) < 1.2)] +=
                        1.0;
                }
            }
            let found = porosity_by_depth(&bed, 4).unwrap().porosities;
            for (found, [empty, solid]) in found.iter().zip(tallies) {
                assert!(
                    (found - empty / (empty + solid)).abs() < 0.004,
                    "{round}: {found}"
                );
            }
        }
    }

    #[test]
    fn a_rod_is_no_part_of_the_shells_that_it_stands_in() {
        let sphere = [Sphere {
            radius: 1.0,
            x: 4.0,
            y: 1.5,
            z: 1.0,
        }];
        let tube = crate::Enclosure::from(Container::cylinder(8.0).with_size(2.0));
        let filled = |tube| {
            1.0 - porosity_by_depth(&Bed::new(tube, 0.0, &sphere), 2)
                .unwrap()
                .porosities[1]
        };
        // It takes a quarter of the inner shell.
        let ratio = filled(tube.clone()) / filled(tube.with_rod(crate::Rod::new(4.0, 4.0, 2.0)));
        assert!((ratio - 0.75).abs() < 1e-12, "{ratio}");
    }

    #[test]
    fn a_box_has_no_curved_wall() {
        assert_eq!(porosity_by_depth(&Bed::lattice(2, 1.0, None), 5), None);
    }
}
