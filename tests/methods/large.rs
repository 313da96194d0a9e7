//! `auto` on mixes, crystals and large beds, and the budgets that it keeps.

use spherebox::{
    Budget, Container, Event, Instance, Method, Search, Settings, Status, Verified,
    statistics::Statistics,
};

use crate::containers::graded;
use crate::{run, settings};

fn best(instance: &Instance, work: u64) -> Verified {
    run(instance, &settings(Method::Auto, 1, work), None).best
}

#[test]
fn fines_that_crowd_the_pores_cost_no_size() {
    for container in [Container::on_base(44.0, 44.0), Container::cylinder(48.0)] {
        let of = |radii: Vec<f64>| Instance::within(container, 0.0, radii).unwrap();
        let coarse = best(&of(vec![10.0; 12]), 400_000);
        let both = best(&of([vec![10.0; 12], vec![1.0; 3500]].concat()), 400_000);
        let cost = both.height / coarse.height - 1.0;
        assert!(cost < 0.005, "{cost}");
    }
}

/// Radii from 1 to `ratio`, with the volume under a size growing as its root.
fn fuller(count: u32, ratio: f64) -> Vec<f64> {
    let above = |rank| (f64::from(rank) + 0.5) / f64::from(count);
    let least = libm::pow(ratio, -2.5);
    let radius = |rank| libm::pow(least + above(rank) * (1.0 - least), -0.4);
    (0..count).map(radius).collect()
}

#[test]
fn a_wide_grading_in_a_tube_is_no_higher_than_by_the_papers_method() {
    let instance = Instance::new(30.0, 30.0, fuller(1500, 12.0)).unwrap();
    let paper = run(&instance, &settings(Method::DnsEconomy, 1, 300_000), None).best;
    assert!(best(&instance, 300_000).height <= paper.height);
}

#[test]
fn large_spheres_that_could_wedge_do_not_loosen_a_wide_grading() {
    let instance = Instance::within(Container::cylinder(30.0), 0.0, fuller(1500, 10.0)).unwrap();
    let density = best(&instance, 500_000).density();
    assert!(density > 0.66, "{density}");
}

#[test]
fn fines_of_two_sizes_are_poured_within_a_short_budget() {
    let radii = [vec![1.0; 12], vec![0.26; 210], vec![0.066; 3000]].concat();
    let instance = Instance::within(Container::cylinder(5.5), 0.0, radii).unwrap();
    let density = best(&instance, 800_000).density();
    // Rows and layers, which are all that a late pouring leaves, give under 0.45.
    assert!(density > 0.56, "{density}");
}

#[test]
fn equal_spheres_find_a_faulted_crystal() {
    // Lai, Hao, Xiao and Glover's record is a cube of this side; perfect lattices need 4 % more.
    let side = 11.428_090_426;
    let instance = Instance::new(side, side, vec![1.0; 220]).unwrap();
    // The stackings are drawn at random, and about one in four such short runs meets the right one.
    let height = |seed| {
        run(&instance, &settings(Method::Auto, seed, 1_200_000), None)
            .best
            .height
    };
    assert!((8..24).any(|seed| height(seed) < 1.015 * side));
}

#[test]
fn a_hurried_bed_says_that_it_is_loose_and_going_on_brings_it_into_contact() {
    let instance = Instance::new(15.0, 15.0, graded(900)).unwrap();
    let is_said = |events: &[Event]| {
        (events.iter())
            .any(|event| matches!(event, Event::Note { text, .. } if text.contains("contact")))
    };
    let hurried = run(&instance, &settings(Method::Auto, 1, 100_000), None);
    assert!(is_said(&hurried.events));
    assert!(Statistics::of(&hurried.best).contacts.mean < 1.0);
    let closed = run(
        &instance,
        &settings(Method::Auto, 1, 700_000),
        Some(&hurried.best),
    );
    assert!(!is_said(&closed.events));
    let contacts = Statistics::of(&closed.best).contacts.mean;
    assert!(contacts > 4.0, "{contacts}");
}

#[test]
fn a_slow_machine_still_brings_a_bed_into_contact() {
    // The clock is made of the work, as on a machine of half the usual pace.
    const WORK_PER_SECOND: f64 = 500_000.0;
    let instance = Instance::new(15.0, 15.0, graded(900)).unwrap();
    let hurried = best(&instance, 100_000);
    let timed = Settings::new(1, Budget::Seconds(2.0));
    let mut search = Search::new(&instance, &timed, 0, Some(&hurried)).unwrap();
    while search.status() == Status::Working {
        search.step(search.work() as f64 / WORK_PER_SECOND);
    }
    let contacts = Statistics::of(search.best().unwrap()).contacts.mean;
    assert!(contacts > 4.0, "{contacts}");
}

#[cfg(not(target_arch = "wasm32"))]
fn on_threads(instance: &Instance, work: u64, workers: u32) -> spherebox::Outcome {
    let mut settings = settings(Method::Auto, 1, work);
    settings.workers = workers;
    spherebox::Run::new(instance, &settings).solve().unwrap()
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn workers_that_share_a_bed_in_slabs_repeat_and_end_dense() {
    let instance = Instance::new(14.0, 14.0, graded(3000)).unwrap();
    let [one, other] = [(); 2].map(|()| on_threads(&instance, 1_200_000, 3).best);
    assert_eq!(one, other);
    assert!(one.density() > 0.62, "{}", one.density());
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn a_budget_of_work_is_kept_on_any_count_of_threads() {
    for (count, side) in [(90, 9.0), (2500, 26.0), (30_000, 60.0)] {
        let instance = Instance::new(side, side, vec![1.0; count]).unwrap();
        for (work, workers) in [(100_000, 1), (200_000, 16)] {
            let spent = on_threads(&instance, work, workers).work;
            assert!(4 * spent <= 5 * work, "{count} on {workers}: {spent}");
        }
    }
}
