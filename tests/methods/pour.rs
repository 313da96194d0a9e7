//! Beds that are poured under gravity.

use spherebox::statistics::Statistics;
use spherebox::{
    Amount, Container, Enclosure, Instance, InstanceError, Method, Periodic, Pouring, Rod, Search,
    Shape, Status, StopReason, Verified,
};

use crate::pinned::fingerprint;
use crate::{assert_valid, run, settings};

const ENOUGH_WORK: u64 = 5_000_000;

fn poured(instance: Instance, friction: f64, taps: u32) -> Instance {
    let mut pouring = Pouring::default();
    (pouring.friction, pouring.taps) = (friction, taps);
    instance.poured(pouring).unwrap()
}

fn within(container: impl Into<Enclosure>, radii: Vec<f64>) -> Instance {
    Instance::within(container, 0.0, radii).unwrap()
}

fn at_rest(instance: &Instance, from: Option<&Verified>) -> Verified {
    let run = run(instance, &settings(Method::Auto, 1, ENOUGH_WORK), from);
    assert_eq!(run.stopped, StopReason::AtRest, "{instance:?}");
    run.best
}

fn mean_level(bed: &Verified) -> f64 {
    bed.spheres.iter().map(|sphere| sphere.z).sum::<f64>() / bed.spheres.len() as f64
}

/// Each sphere touches a lower one, or a wall.
fn assert_supported(bed: &Verified) {
    let contacts = Statistics::of(bed).contacts;
    for (index, sphere) in bed.spheres.iter().enumerate() {
        let is_lower = |&other: &u32| bed.spheres[other as usize].z < sphere.z;
        let is_held = contacts.walls[index] > 0 || contacts.neighbours[index].iter().any(is_lower);
        assert!(is_held, "{sphere:?} floats in {:?}", bed.container());
    }
}

#[test]
fn friction_loosens_a_bed_and_taps_shake_it_down() {
    let tube = || within(Container::cylinder(10.0), vec![1.0; 150]);
    let smooth = at_rest(&poured(tube(), 0.0, 0), None);
    let rough = at_rest(&poured(tube(), 0.5, 0), None);
    let tapped = at_rest(&poured(tube(), 0.5, 3), Some(&rough));
    assert!(mean_level(&rough) > 1.04 * mean_level(&smooth));
    assert!(mean_level(&rough) > 1.02 * mean_level(&tapped));
    for bed in [smooth, rough, tapped] {
        assert_supported(&bed);
        assert!(Statistics::of(&bed).contacts.mean > 3.5);
    }
}

#[test]
fn a_mix_comes_to_rest_in_every_container_with_a_floor() {
    let mix = || Vec::from_iter((0..40).map(|index| 0.6 + 0.1 * f64::from(index % 5)));
    let whole = |shape, size| {
        let container = Container::new(shape).with_size(size);
        Instance::to_fill(container, 0.0, &mix(), Amount::Count(40)).unwrap()
    };
    let base = Container::on_base(5.0, 4.5);
    for instance in [
        Instance::within(base, 0.1, mix()).unwrap(),
        within(base.with_periodic(Periodic::Xy), mix()),
        within(
            Container::on_base(2.5, 2.0).with_periodic(Periodic::Xy),
            mix(),
        ),
        within(
            Enclosure::vessel([[0.0, 0.0], [6.0, 9.0], [20.0, 9.0]]),
            mix(),
        ),
        within(
            Enclosure::from(Container::cylinder(8.0)).with_rod(Rod::new(4.0, 4.0, 2.0)),
            mix(),
        ),
        whole(Shape::Ball, 9.0),
        whole(Shape::Cube, 7.0),
    ] {
        let bed = at_rest(&poured(instance, 0.2, 0), None);
        assert_eq!(bed.spheres.len(), 40);
        assert_supported(&bed);
    }
}

#[test]
fn a_column_of_several_scoops_rests_as_one() {
    let bed = at_rest(
        &poured(within(Container::cylinder(5.0), vec![1.0; 200]), 0.1, 0),
        None,
    );
    assert!(bed.height > 80.0);
    assert_supported(&bed);
}

#[test]
fn spheres_that_fit_exactly_come_to_rest() {
    let file = at_rest(
        &poured(within(Container::cylinder(2.0), vec![1.0; 8]), 0.3, 0),
        None,
    );
    assert!((file.height - 16.0).abs() < 1e-3, "{}", file.height);
    for container in [
        Container::on_base(4.0, 4.0),
        Container::on_base(6.0, 2.0),
        Container::cylinder(4.0),
    ] {
        let bed = at_rest(&poured(within(container, vec![1.0; 24]), 0.1, 0), None);
        assert_eq!(bed.spheres.len(), 24);
    }
}

#[test]
fn a_whole_container_is_poured_full() {
    let can = Container::cylinder(9.0).with_size(10.0);
    let instance = Instance::to_fill(can, 0.0, &[1.0], Amount::Most).unwrap();
    let bed = at_rest(&poured(instance, 0.1, 0), None);
    assert!((0.42..0.6).contains(&bed.density()), "{}", bed.density());
    assert_supported(&bed);
}

#[test]
fn stop_keeps_the_spheres_that_have_landed() {
    let instance = poured(within(Container::cylinder(10.0), vec![1.0; 400]), 0.1, 0);
    let counts = [0, 12].map(|steps| {
        let mut search =
            Search::new(&instance, &settings(Method::Auto, 1, ENOUGH_WORK), 0, None).unwrap();
        (0..steps).for_each(|_| _ = search.step(0.0));
        search.stop();
        while search.status() == Status::Working {
            search.step(0.0);
        }
        assert_eq!(search.status(), Status::Stopped(StopReason::Interrupted));
        let best = search.best().unwrap();
        assert_valid(&instance, best);
        assert!(best.spheres.len() == 1 || best.density() > 0.4);
        best.spheres.len()
    });
    assert!(
        counts[0] == 1 && (100..400).contains(&counts[1]),
        "{counts:?}"
    );
}

#[test]
fn a_pour_keeps_its_bits_even_if_it_is_paced_and_watched() {
    let instance = poured(within(Container::cylinder(7.0), vec![1.0; 60]), 0.1, 1);
    let settings = settings(Method::Auto, 1, ENOUGH_WORK);
    assert_eq!(fingerprint(&instance, &settings), "e610084dc80df512");
    let mut search = Search::new(&instance, &settings, 0, None).unwrap();
    search.pace();
    let (mut seconds, mut counts) = (0.0, Vec::new());
    while search.status() == Status::Working {
        search.request_frame();
        search.step(seconds);
        seconds += 0.02;
        counts.extend(search.take_frame().map(|frame| frame.centres.len() / 3));
    }
    assert!(
        seconds > 3.0 && counts.is_sorted() && counts[0] < 20,
        "{seconds} {counts:?}"
    );
    assert_eq!(search.best(), Some(&at_rest(&instance, None)));
}

#[test]
fn a_pour_needs_a_floor_and_a_friction() {
    let refusal = |container: Container, friction| {
        let mut pouring = Pouring::default();
        pouring.friction = friction;
        within(container, vec![1.0]).poured(pouring).unwrap_err()
    };
    let base = Container::on_base(4.0, 4.0);
    assert_eq!(
        refusal(base.with_periodic(Periodic::Xyz), 0.1),
        InstanceError::NoFloor
    );
    assert_eq!(
        refusal(Container::new(Shape::Ball), 0.1).key(),
        Some("diameter")
    );
    for friction in [-0.1, f64::NAN, f64::INFINITY] {
        assert_eq!(refusal(base, friction).key(), Some("friction"));
    }
}
