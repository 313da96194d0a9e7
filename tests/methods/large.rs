//! `auto` on mixes, crystals and large beds, and the budgets that it keeps.

use spherebox::{Container, Event, Instance, Method, Verified, statistics::Statistics};

use crate::containers::graded;
use crate::{assert_close, run, settings};

fn best(instance: &Instance, work: u64) -> Verified {
    run(instance, &settings(Method::Auto, 1, work), None).best
}

#[test]
fn fines_that_crowd_the_pores_cost_no_size() {
    for container in [Container::on_base(44.0, 44.0), Container::cylinder(48.0)] {
        let of = |radii: Vec<f64>| Instance::within(container, 0.0, radii).unwrap();
        let coarse = best(&of(vec![10.0; 12]), 100_000);
        let both = best(&of([vec![10.0; 12], vec![1.0; 3500]].concat()), 400_000);
        assert_close(both.height, coarse.height, 0.005);
    }
}

#[test]
fn equal_spheres_find_a_faulted_crystal() {
    // Lai, Hao, Xiao and Glover's record is a cube of this side; perfect lattices need 4 % more.
    let side = 11.428_090_426;
    let height = best(
        &Instance::new(side, side, vec![1.0; 220]).unwrap(),
        1_200_000,
    )
    .height;
    assert!(height < 1.015 * side, "{height}");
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
