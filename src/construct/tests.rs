//! The fast construction against brute force, on ordinary and awkward instances.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::all_triples::lowest;
use super::walls::walls;
use super::{Beginnings, extreme_point, fill};
use crate::geometry::vector::distance_squared;
use crate::model::{Instance, Layout, Point, Problem, Surface, verify};
use crate::work::{Meter, Random, random_stream};

/// Where a ball only just reaches three surfaces, its place is known to half the digits.
const SAME_PLACE: f64 = 1e-6;

/// Constructs in the order given, checks that the result is valid, and gives the ticks spent.
fn construct(length: f64, width: f64, radii: Vec<f64>, against_brute_force: bool) -> u64 {
    let instance = Instance::new(length, width, radii).unwrap();
    let problem = Problem::new(&instance);
    let order: Vec<usize> = (0..problem.count()).collect();
    let meter = Meter::default();
    let point = meter.run(extreme_point(&problem, &order, &meter));
    verify(&instance, problem.packing(&instance, &point.layout)).unwrap();
    let placed: Vec<_> = (point.layout.centres.iter().copied())
        .zip(problem.radii.iter().copied())
        .collect();
    for (index, &(centre, radius)) in placed.iter().enumerate() {
        for surface in point.supports[index] {
            let distance = if let Surface::Sphere(other) = surface {
                assert!(other < index);
                distance_squared(centre, placed[other].0).sqrt() - placed[other].1
            } else {
                let mut walls = walls(&problem, centre).into_iter();
                walls.find(|wall| wall.0 == surface).unwrap().2
            };
            assert!((distance - radius).abs() < SAME_PLACE, "{instance:?}");
        }
        if against_brute_force {
            let expected = lowest(&problem, &placed[..index], radius).unwrap();
            assert!(
                distance_squared(centre, expected).sqrt() < SAME_PLACE,
                "sphere {index} is at {centre:?}, not {expected:?}, in {instance:?}"
            );
        }
    }
    meter.spent()
}

fn for_seeds(seeds: u64, check: impl Fn(&mut Random)) {
    (0..seeds).for_each(|seed| check(&mut random_stream(seed, 0)));
}

fn uniform(random: &mut Random, count: u32, least: f64) -> Vec<f64> {
    (0..count)
        .map(|_| random.random_range(least..1.0))
        .collect()
}

#[test]
fn each_sphere_is_where_brute_force_puts_it() {
    for_seeds(150, |random| {
        let (count, least) = (random.random_range(1..45), random.random_range(0.01..0.99));
        let [length, width] = [(); 2].map(|()| random.random_range(2.0..7.0));
        construct(length, width, uniform(random, count, least), true);
    });
}

#[test]
fn exact_fits_tubes_and_slots_agree_with_brute_force() {
    const SIZES: [&[f64]; 4] = [&[1.0], &[1.0, 0.5], &[1.0, 0.5, 0.25], &[1.0, 0.9]];
    for_seeds(200, |random| {
        let sizes = SIZES[random.random_range(0..4_u32) as usize];
        let mut radii: Vec<f64> = sizes.iter().copied().cycle().take(30).collect();
        radii.shuffle(random);
        let [length, width] = [(); 2].map(|()| f64::from(random.random_range(2..7_u32)));
        construct(length, width, radii, true);
    });
}

#[test]
fn boulders_on_dust_agree_with_brute_force() {
    for_seeds(9, |random| {
        let ratio = [6.0, 30.0, 1000.0][random.random_range(0..3_u32) as usize];
        let mut radii = uniform(random, 90, 0.4);
        radii.extend(uniform(random, 4, 0.5).iter().map(|size| size * ratio));
        radii.shuffle(random);
        construct(2.0 * ratio, 2.5 * ratio, radii, true);
    });
}

#[test]
fn a_pile_large_enough_for_the_grid_and_for_stages_agrees_with_brute_force() {
    for_seeds(1, |random| {
        let mut radii = uniform(random, 450, 0.4);
        construct(7.0, 6.0, radii.clone(), true);
        radii.sort_by(|one, other| other.total_cmp(one));
        construct(7.0, 6.0, radii, true);
    });
}

#[test]
fn work_grows_about_linearly() {
    let work = |count, side| {
        let radii = uniform(&mut random_stream(1, 0), count, 0.4);
        construct(side, side, radii, false)
    };
    assert!(work(4000, 24.0) < 16 * work(500, 12.0));
}

#[test]
fn a_boulder_after_much_dust_does_not_pair_all_the_dust() {
    let mut radii = uniform(&mut random_stream(1, 0), 1000, 0.5);
    radii.push(1000.0);
    // All triples would take some 1e10 ticks.
    assert!(construct(2000.0, 2000.0, radii, false) < 500_000_000);
}

/// Drops `small` spheres, largest first, into a loose bed of `large` ones; gives all of them, and the ticks spent.
fn fill_bed(random: &mut Random, side: f64, large: u32, small: u32) -> (Problem, Layout, u64) {
    const SWELLING: f64 = 1.05;
    let mut radii = uniform(random, large, 0.6);
    let swollen = radii.iter().map(|radius| radius * SWELLING).collect();
    let bed = Problem::new(&Instance::new(side, side, swollen).unwrap());
    let (meter, order) = (Meter::default(), Vec::from_iter(0..bed.count()));
    let centres = meter
        .run(extreme_point(&bed, &order, &meter))
        .layout
        .centres;
    radii.extend(uniform(random, small, 0.3).iter().map(|size| 0.4 * size));
    radii[large as usize..].sort_by(|one, other| other.total_cmp(one));
    let instance = Instance::new(side, side, radii).unwrap();
    let problem = Problem::new(&instance);
    let rescale = |centre: Point| centre.map(|value| value * bed.unit / problem.unit);
    let fixed: Vec<_> = centres.into_iter().map(rescale).enumerate().collect();
    let (meter, order) = (
        Meter::default(),
        Vec::from_iter(bed.count()..problem.count()),
    );
    let layout = meter.run(fill(&problem, &fixed, &order, &meter));
    verify(&instance, problem.packing(&instance, &layout)).unwrap();
    assert!(fixed.iter().all(|&(index, at)| layout.centres[index] == at));
    (problem, layout, meter.spent())
}

#[test]
fn filling_a_bed_agrees_with_brute_force() {
    for_seeds(12, |random| {
        let (large, side) = (random.random_range(1..40), random.random_range(2.2..6.0));
        let (problem, layout, _) = fill_bed(random, side, large, 40);
        let placed = Vec::from_iter(layout.centres.into_iter().zip(problem.radii.clone()));
        for (index, &(centre, radius)) in placed.iter().enumerate().skip(large as usize) {
            let expected = lowest(&problem, &placed[..index], radius).unwrap();
            assert!(distance_squared(centre, expected).sqrt() < SAME_PLACE);
        }
    });
}

#[test]
fn the_work_of_filling_grows_about_linearly() {
    let work = |count, side| fill_bed(&mut random_stream(1, 0), side, count, 3 * count).2;
    assert!(work(2000, 20.0) < 16 * work(250, 10.0));
}

#[test]
fn a_shared_beginning_saves_work_and_changes_no_bit() {
    for_seeds(4, |random| {
        let problem = Problem::new(&Instance::new(5.0, 6.0, uniform(random, 30, 0.2)).unwrap());
        let mut beginnings = Beginnings::new(&problem);
        let mut centre = problem.largest_first();
        let (shared, afresh) = (Meter::default(), Meter::default());
        for turn in 0..40 {
            let mut order = centre.clone();
            order[random.random_range(0..30_u32) as usize..].shuffle(random);
            shared.run(beginnings.build(&order, &centre, &shared));
            let expected = afresh.run(extreme_point(&problem, &order, &afresh)).layout;
            assert_eq!(beginnings.last(), &expected);
            if turn % 10 == 9 {
                centre = order;
            }
        }
        assert!(4 * shared.spent() < 3 * afresh.spent());
    });
}
