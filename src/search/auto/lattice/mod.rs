//! Close-packed lattices, fitted to the container: the best starts for equal radii.

mod carved;
mod cut;
mod fitted;
mod pattern;
mod stacking;

use rand::RngExt;
use rand::seq::IndexedRandom;

use crate::model::{Boundary, Layout, Problem};
use crate::work::{Meter, Random};
pub(crate) use carved::Carving;
pub(super) use stacking::stacking;

/// The measured cost of fitting every pattern, and of looking at a node of a cut one.
const FITTING_TICKS: u64 = 2_000_000;
const TICKS_PER_NODE: u64 = 80;
/// Cuts are tried until they have cost this much.
const CUTTING_TICKS: u64 = 10_000_000;
/// A start in a cube is any lattice within this share of the least.
const CUBE_SPREAD: f64 = 0.04;
/// Where a cut's middle is put in the pattern's cell: on a sphere, between two, and in the holes.
const SHIFTS: [[f64; 3]; 5] = [
    [0.0, 0.0, 0.0],
    [0.5, 0.0, 0.0],
    [0.25, 0.25, 0.25],
    [0.25, 0.25, 0.0],
    [0.0, 1.0 / 3.0, 0.25],
];

/// The least lattice that the largest radius fits.
pub(crate) fn least_lattice(problem: &Problem, meter: &Meter) -> Option<Layout> {
    lattice(
        problem,
        problem.count(),
        problem.largest_radius,
        None,
        meter,
    )
}

/// The least lattice with places for `count` spheres of `radius`.
/// Given `random`, it is one of the good ones, with its spare places anywhere.
pub(super) fn lattice(
    problem: &Problem,
    count: usize,
    radius: f64,
    mut random: Option<&mut Random>,
    meter: &Meter,
) -> Option<Layout> {
    let boundary = problem.boundary.scaled(radius);
    let mut places = match boundary.curved {
        _ if boundary.is_shaped() => carved::least(&boundary, count, random.as_deref_mut(), meter),
        Some(_) => least_cut(&boundary, count, random.as_deref_mut(), meter),
        None => least_fit(&boundary, count, random.as_deref_mut(), meter),
    }?;
    if let Some(random) = random {
        while places.centres.len() > count {
            let spare = random.random_range(0..places.centres.len() as u32);
            places.centres.swap_remove(spare as usize);
        }
    }
    let centres = places.centres.into_iter().take(count);
    Some(
        problem.close(Layout {
            centres: centres
                .map(|place| place.map(|value| value * radius))
                .collect(),
            size: places.size * radius,
        }),
    )
}

fn least_fit(
    boundary: &Boundary,
    count: usize,
    random: Option<&mut Random>,
    meter: &Meter,
) -> Option<Layout> {
    meter.charge(FITTING_TICKS);
    let mut fits = match boundary.carton {
        Some(carton) => fitted::in_carton(boundary, &carton, count),
        None if boundary.has_base() => fitted::on_base(boundary, count),
        None => fitted::in_cube(boundary.axes[0], count),
    };
    fits.sort_by(|one, other| one.rise.total_cmp(&other.rise));
    let least = fits.first()?;
    // On a base, the radius that the caller draws varies the choice.
    let chosen = random
        .filter(|_| !boundary.has_base() || boundary.carton.is_some())
        .and_then(|random| {
            let good = fits.partition_point(|fit| fit.rise <= least.rise * (1.0 + CUBE_SPREAD));
            fits[..good].choose(random)
        });
    Some(chosen.unwrap_or(least).places(boundary, count))
}

fn least_cut(
    boundary: &Boundary,
    count: usize,
    random: Option<&mut Random>,
    meter: &Meter,
) -> Option<Layout> {
    let cut = |(pattern, shift)| {
        let (layout, nodes) = cut::cut(boundary, pattern, shift, count);
        meter.charge(TICKS_PER_NODE * nodes);
        layout
    };
    if let Some(random) = random {
        let patterns: Vec<_> = pattern::turned().collect();
        return cut((*patterns.choose(random)?, [(); 3].map(|()| random.random())));
    }
    let last_tick = meter.spent() + CUTTING_TICKS;
    // Upright patterns first, in every place, since a ball has no use for the others.
    let patterns = pattern::PATTERNS.into_iter().chain(pattern::turned());
    let trials = patterns.flat_map(|pattern| SHIFTS.map(|shift| (pattern, shift)));
    (trials
        .take_while(|_| meter.spent() < last_tick)
        .filter_map(cut))
    .min_by(|one, other| one.size.total_cmp(&other.size))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Container, Instance, Periodic, Shape, verify};

    fn height(length: f64, width: f64, count: usize) -> f64 {
        size(Container::on_base(length, width), count)
    }

    fn size(container: Container, count: usize) -> f64 {
        let instance = Instance::within(container, 0.0, vec![1.0; count]).unwrap();
        let problem = Problem::new(&instance);
        let layout = lattice(&problem, count, 1.0, None, &Meter::default()).unwrap();
        verify(&instance, problem.packing(&instance, &layout))
            .unwrap()
            .height
    }

    #[test]
    fn finds_the_cube_of_thirty_two() {
        let side = 2.0 + 3.0 * 2.0_f64.sqrt();
        assert!((height(side, side, 32) - side).abs() < 1e-9);
    }

    #[test]
    fn fits_cubes_and_cells_exactly_and_curved_walls_closely() {
        let (cube, edge) = (Container::new(Shape::Cube), 2.0_f64.sqrt());
        let base = Container::on_base(4.0, 6.0);
        for (container, count, least) in [
            (cube, 63, 2.0 + 4.0 * edge),
            (cube.with_periodic(Periodic::Xyz), 108, 6.0 * edge),
            (base.with_periodic(Periodic::Xy), 18, 2.0 + 2.0 * edge),
            (base.with_periodic(Periodic::Xyz), 24, 4.0 * edge),
            (Container::new(Shape::Ball), 13, 6.0),
        ] {
            assert!(
                (size(container, count) - least).abs() < 1e-9,
                "{container:?}"
            );
        }
        let column = Container::cylinder(40.0);
        let volume = column.with_size(size(column, 8000)).volume().unwrap();
        assert!(8000.0 * crate::model::volume_of(1.0) > 0.64 * volume);
    }

    #[test]
    fn a_vast_cylinder_costs_no_more_than_its_spheres_need() {
        assert!((size(Container::cylinder(1e5), 40) - 2.0).abs() < 1e-9);
    }

    #[test]
    fn is_valid_on_any_base() {
        for step in 0..40 {
            let (length, width) = (
                2.0 + 0.37 * f64::from(step),
                2.0 + 0.61 * f64::from(step % 7),
            );
            assert!(height(length, width, 60) <= 120.0 + 1e-9);
        }
    }

    #[test]
    fn a_large_one_is_denser_than_any_random_packing() {
        let density =
            8000.0 * 4.0 / 3.0 * std::f64::consts::PI / (37.0 * 35.0 * height(37.0, 35.0, 8000));
        assert!(density > 0.68, "{density}");
    }
}
