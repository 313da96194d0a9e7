//! Vessels, rods, obstacles and the endless tube, through every question.

use std::f64::consts::PI;

use spherebox::statistics::Statistics;
use spherebox::{
    Amount, Container, Enclosure, Event, Fit, Instance, Method, NoteKind, Obstacle, Periodic, Rod,
    Search, Shape, Sphere, Status, Verified, judge_fit, lower_bound, verify_within,
};

use crate::{assert_close, run, settings};

const HOPPER: [[f64; 2]; 3] = [[0.0, 3.0], [5.0, 10.0], [9.0, 10.0]];
const FLASK: [[f64; 2]; 3] = [[-2.0, 12.0], [5.0, 4.5], [9.0, 4.5]];

fn boulder(radius: f64, [x, y, z]: [f64; 3]) -> Obstacle {
    Obstacle::Spheres([Sphere { radius, x, y, z }].into())
}

/// One of each kind, with room for any number of spheres that are no wider than the base. `length`
/// and `width` are the least that the open part of it has.
pub fn every_enclosure(length: f64, width: f64, top: f64) -> Vec<Enclosure> {
    let small = length.min(width);
    let bare = |container: Container| Enclosure::from(container);
    let (base, tube) = (
        Container::on_base(length + small, width),
        Container::cylinder(3.0 * small),
    );
    let (beside, middle) = (
        Rod::new(0.0, 0.0, small),
        Rod::new(1.5 * small, 1.5 * small, small),
    );
    let rock = || boulder(0.7 * small, [0.3 * small; 3]);
    let hourglass = [[0.0, 2.0], [1.0, 0.5], [2.0, 1.0]].map(|point| point.map(|it| it * small));
    vec![
        Enclosure::vessel([[0.0, 0.0], [small, small], [top, small]]),
        Enclosure::vessel([&hourglass[..], &[[top, small]]].concat()),
        bare(tube).with_rod(middle),
        bare(base)
            .with_rod(beside.down_to(small))
            .with_obstacle(rock()),
        bare(base.with_periodic(Periodic::Xy)).with_rod(beside),
        bare(base.with_periodic(Periodic::Xyz)).with_obstacle(rock()),
        bare(Container::cylinder(length).with_periodic(Periodic::Z)),
        bare(Container::on_base(length, width).with_periodic(Periodic::Z)),
        bare(tube.with_periodic(Periodic::Z)).with_rod(middle),
        bare(Container::new(Shape::Ball)).with_rod(Rod::new(small, small, 0.3 * small)),
        bare(Container::new(Shape::Cube)).with_obstacle(rock()),
    ]
}

/// Validity against the profile, the rods and the obstacles, without the library's verifier.
/// `clearance` is the gap less the tolerance.
pub fn assert_clear(packing: &Verified, clearance: f64) {
    let enclosure = packing.enclosure();
    let (sides, wraps) = (
        [packing.length, packing.width, packing.height],
        packing.container().wraps(),
    );
    let apart = |axis: usize, step: f64| match wraps[axis] {
        true => libm::remainder(step, sides[axis]),
        false => step,
    };
    for &Sphere { radius, x, y, z } in &packing.spheres {
        let reach = radius + clearance;
        let out = (x - sides[0] / 2.0).hypot(y - sides[0] / 2.0);
        for pair in enclosure.profile.windows(2) {
            let [[low, start], [high, end]] = [pair[0], pair[1]].map(|[at, wide]| [at, wide / 2.0]);
            let (rise, widening) = (high - low, end - start);
            let share =
                ((z - low) * rise + (out - start) * widening) / rise.hypot(widening).powi(2);
            let share = share.clamp(0.0, 1.0);
            let distance = (z - low - share * rise).hypot(out - start - share * widening);
            let is_outside = (low..high).contains(&z) && out > start + widening * (z - low) / rise;
            assert!(distance >= reach && !is_outside, "{packing:?}");
        }
        for rod in &enclosure.rods {
            let beside = apart(0, x - rod.x).hypot(apart(1, y - rod.y)) - rod.diameter / 2.0;
            let below = rod.bottom.map_or(0.0, |bottom| bottom - z);
            assert!(
                beside.max(0.0).hypot(below.max(0.0)) >= reach,
                "{packing:?}"
            );
        }
        for obstacle in &enclosure.obstacles {
            let Obstacle::Spheres(fixed) = obstacle else {
                continue;
            };
            for other in fixed.iter() {
                let level = apart(0, x - other.x).hypot(apart(1, y - other.y));
                assert!(
                    level.hypot(apart(2, z - other.z)) >= reach + other.radius,
                    "{packing:?}"
                );
            }
        }
    }
}

fn lowest(enclosure: Enclosure, radii: Vec<f64>, work: u64) -> f64 {
    let instance = Instance::within(enclosure, 0.0, radii).unwrap();
    run(&instance, &settings(Method::Auto, 1, work), None)
        .best
        .height
}

fn filled(enclosure: Enclosure, gap: f64, amount: Amount, work: u64) -> Verified {
    let instance = Instance::to_fill(enclosure, gap, &[1.0], amount).unwrap();
    run(&instance, &settings(Method::Auto, 1, work), None).best
}

#[test]
fn closed_forms_are_reached() {
    let cone = || Enclosure::vessel([[0.0, 0.0], [20.0, 40.0 / 3.0_f64.sqrt()]]);
    assert_close(lowest(cone(), vec![1.0], 20_000), 3.0, 1e-8);
    // The larger rests in the cone, and the smaller under it.
    assert_close(lowest(cone(), vec![0.5, 2.0], 40_000), 6.0, 1e-8);
    let annulus = Enclosure::vessel([[0.0, 10.0], [20.0, 10.0]]).with_rod(Rod::new(5.0, 5.0, 6.0));
    assert_close(lowest(annulus, vec![1.0; 12], 200_000), 2.0, 1e-8);
    let tube = || Enclosure::from(Container::cylinder(2.0));
    let plugged = tube().with_obstacle(boulder(3.0, [1.0, 1.0, 1.0]));
    assert_close(lowest(plugged, vec![1.0; 2], 20_000), 8.0, 1e-8);
    let endless = Container::cylinder(3.0).with_periodic(Periodic::Z);
    assert_close(
        lowest(endless.into(), vec![1.0; 4], 40_000),
        4.0 * 3.0_f64.sqrt(),
        1e-8,
    );
}

#[test]
fn one_small_sphere_finds_a_place_beside_a_large_obstacle() {
    let cell = Container::on_base(9.0, 9.0).with_periodic(Periodic::Xyz);
    for container in [cell, Container::new(Shape::Cube)] {
        let enclosure = Enclosure::from(container).with_obstacle(boulder(5.0, [2.0; 3]));
        assert!(lowest(enclosure, vec![1.0], 5000) <= 11.0);
    }
}

#[test]
fn the_volume_counts_only_what_spheres_may_use() {
    let volume = |enclosure: Enclosure| {
        let instance = Instance::to_fill(enclosure, 0.0, &[0.5], Amount::Count(1));
        instance.unwrap().volume().unwrap()
    };
    let tube = || Enclosure::from(Container::cylinder(10.0).with_size(8.0));
    let (well, rock) = (Rod::new(5.0, 5.0, 2.0), || boulder(3.0, [5.0, 5.0, 4.0]));
    assert_close(
        volume(Enclosure::vessel(HOPPER)),
        PI * (100.0 + 34.75 * 5.0 / 3.0),
        1e-14,
    );
    assert_close(
        volume(tube().with_rod(well.down_to(3.0))),
        195.0 * PI,
        1e-14,
    );
    assert_close(volume(tube().with_obstacle(rock())), 164.0 * PI, 1e-14);
    // What two solids share is taken once, and what lies outside not at all.
    assert_close(
        volume(tube().with_rod(well).with_rod(well)),
        192.0 * PI,
        1e-14,
    );
    let ring = 4.0 / 3.0 * 8.0_f64.powf(1.5);
    assert_close(
        volume(tube().with_rod(well).with_obstacle(rock())),
        (192.0 - ring) * PI,
        3e-4,
    );
    let cell = Container::on_base(8.0, 8.0).with_size(8.0);
    let corner = |cell: Container| Enclosure::from(cell).with_obstacle(boulder(3.0, [0.0; 3]));
    assert_close(volume(corner(cell)), 512.0 - 4.5 * PI, 3e-4);
    assert_close(
        volume(corner(cell.with_periodic(Periodic::Xyz))),
        512.0 - 36.0 * PI,
        1e-3,
    );
}

#[test]
fn a_random_bed_has_its_porosity_and_figures_that_see_the_walls() {
    let flask = [[-4.0, 24.0], [10.0, 9.0], [18.0, 9.0]];
    let probed = Enclosure::vessel(flask).with_rod(Rod::new(12.0, 12.0, 2.0).down_to(4.0));
    let bed = filled(probed, 0.02, Amount::Porosity(0.52), 600_000);
    assert_close(bed.density(), 0.48, 2e-3);
    let figures = Statistics::of(&bed);
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    assert_close(mean(&figures.profile.densities[15..135]), 0.48, 0.08);
}

#[test]
fn a_vessel_that_is_a_cylinder_has_the_figures_of_one() {
    let tube = Container::cylinder(9.0).with_size(12.0);
    let bed = filled(tube.into(), 0.0, Amount::Porosity(0.55), 100_000);
    let vessel = Enclosure::vessel([[0.0, 9.0], [12.0, 9.0]]);
    let same = verify_within(vessel, 0.0, bed.spheres.clone()).unwrap();
    let [exact, found] = [&bed, &same].map(Statistics::of);
    assert_eq!(found.contacts, exact.contacts);
    let pairs = |one: Vec<f64>, other: Vec<f64>| one.into_iter().zip(other);
    pairs(found.profile.densities, exact.profile.densities)
        .for_each(|(found, exact)| assert_close(found, exact, 1e-9));
    pairs(found.correlation.values, exact.correlation.values)
        .for_each(|(found, exact)| assert_close(found, exact, 0.1));
}

#[test]
fn a_fill_presses_under_a_shoulder_where_no_lid_could() {
    let bed = filled(Enclosure::vessel(FLASK), 0.0, Amount::Most, 300_000);
    assert!(bed.density() > 0.48, "{}", bed.density());
}

#[test]
fn spheres_that_a_vessel_cannot_hold_get_a_proof_and_no_packing() {
    let instance = Instance::within(Enclosure::vessel(HOPPER), 0.0, vec![1.0; 200]).unwrap();
    assert!(lower_bound(&instance).height > 9.0);
    assert!(matches!(
        judge_fit(&instance, 9.0, None),
        Fit::Impossible { .. }
    ));
    let mut search = Search::new(&instance, &settings(Method::Auto, 1, u64::MAX), 0, None).unwrap();
    let mut events = Vec::new();
    while search.status() == Status::Working {
        events.extend(search.step(0.0));
    }
    assert!(search.best().is_none());
    let says_so = |event: &Event| {
        matches!(
            event,
            Event::Note {
                kind: NoteKind::NoRoom,
                ..
            }
        )
    };
    assert!(events.iter().any(says_so));
}

#[test]
fn the_verifier_finds_a_sphere_in_each_kind_of_wall() {
    let cell = Container::on_base(10.0, 10.0).with_size(9.0);
    let rod = Enclosure::from(cell).with_rod(Rod::new(5.0, 5.0, 2.0).down_to(4.0));
    let across = Enclosure::from(cell.with_periodic(Periodic::Xy));
    let step = Enclosure::vessel([[0.0, 4.0], [4.0, 4.0], [4.0, 10.0], [9.0, 10.0]]);
    // Each touches, and is then moved into the wall.
    for (enclosure, touching, into) in [
        (step.clone(), [6.4, 5.0, 4.8], [0.6, 0.0, -0.8]),
        (step.clone(), [8.0, 5.0, 5.0], [0.0, 0.0, -1.0]),
        (rod.clone(), [7.0, 5.0, 6.0], [-1.0, 0.0, 0.0]),
        (rod.clone(), [5.5, 5.0, 3.0], [0.0, 0.0, 1.0]),
        (rod, [6.6, 5.0, 3.2], [-0.6, 0.0, 0.8]),
        (
            across.clone().with_rod(Rod::new(0.5, 5.0, 2.0)),
            [8.5, 5.0, 2.0],
            [1.0, 0.0, 0.0],
        ),
        (
            across.with_obstacle(boulder(2.0, [5.0, 9.0, 2.0])),
            [5.0, 2.0, 2.0],
            [0.0, -1.0, 0.0],
        ),
    ] {
        let is_valid = |gap: f64, depth: f64| {
            let [x, y, z] = [0, 1, 2].map(|axis| touching[axis] + depth * into[axis]);
            let sphere = Sphere {
                radius: 1.0,
                x,
                y,
                z,
            };
            verify_within(enclosure.clone(), gap, vec![sphere]).is_ok()
        };
        assert!(is_valid(0.0, 0.0) && is_valid(0.1, -0.1), "{enclosure:?}");
        assert!(
            !is_valid(0.0, 1e-8) && !is_valid(0.1, -0.09),
            "{enclosure:?}"
        );
        assert!(!is_valid(0.0, 2.0), "{enclosure:?}");
    }
}

#[test]
fn bad_walls_are_refused_with_their_place_and_cause() {
    let tube = || Enclosure::from(Container::cylinder(6.0).with_size(6.0));
    let endless = Enclosure::from(tube().container.with_periodic(Periodic::Z));
    let mut sized = Enclosure::vessel(HOPPER);
    sized.container.diameter = Some(10.0);
    for (enclosure, words) in [
        (Enclosure::vessel([[0.0, 4.0]]), "2 to 1,000 points, not 1"),
        (
            Enclosure::vessel([[3.0, 4.0], [1.0, 4.0]]),
            "point 2 of the profile, 1:4, is lower",
        ),
        (
            Enclosure::vessel([[0.0, 4.0], [4.0, 0.0], [8.0, 4.0]]),
            "0 only at an end",
        ),
        (
            Enclosure::vessel([[0.0, 4.0], [0.0, 9.0]]),
            "encloses no space",
        ),
        (
            Enclosure::vessel([[0.0, 0.0], [2.5, 3.0]]),
            "no room for a sphere of radius 1",
        ),
        (
            Enclosure::vessel(HOPPER).with_size(9.5),
            "more than the vessel's own, 9",
        ),
        (sized, "takes no diameter"),
        (
            tube().with_rod(Rod::new(3.0, 3.0, 2.1)),
            "no room for a sphere",
        ),
        (
            tube().with_rod(Rod::new(30.0, 3.0, 1.0)),
            "rod 1 is wholly outside",
        ),
        (
            tube().with_rod(Rod::new(3.0, 3.0, 0.0)),
            "rod 1 needs a positive diameter",
        ),
        (
            endless.with_rod(Rod::new(3.0, 3.0, 1.0).down_to(1.0)),
            "lower end",
        ),
        (
            tube().with_obstacle(boulder(f64::NAN, [1.0; 3])),
            "for its sphere 1",
        ),
    ] {
        let error = Instance::to_fill(enclosure, 0.0, &[1.0], Amount::Most).unwrap_err();
        assert!(error.to_string().contains(words), "{error}");
    }
}
