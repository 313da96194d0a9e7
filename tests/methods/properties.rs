//! What holds for every method, over random radii, bases and scales.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use spherebox::{
    Amount, Enclosure, Event, Instance, Method, Search, Status, lower_bound, upper_bound,
};

use crate::carton::carton;
use crate::meshes::{KINDS, meshed};
use crate::walls::every_enclosure;
use crate::{BOUND_SHARE, every_container, ladder, run, settings};

const WORK: u64 = 8000;

fn radii() -> impl Strategy<Value = Vec<f64>> {
    let list = |radius: BoxedStrategy<f64>| {
        (1..20_u32).prop_flat_map(move |count| vec![radius.clone(); count as usize])
    };
    prop_oneof![
        list((0.4..1.0).boxed()),
        list((0.1..1.0).prop_map(|root: f64| root * root * root).boxed()),
        list(prop_oneof![Just(1.0), Just(0.5), Just(0.001)].boxed()),
        list(Just(1.0).boxed()),
    ]
}

fn instances() -> impl Strategy<Value = Instance> {
    // In largest radii: one sphere wide, an exact fit of two, or anything.
    let side = || prop_oneof![Just(2.0), Just(4.0), 2.0..3.0, 2.0..7.0];
    (radii(), side(), side(), -9..=9).prop_map(|(radii, length, width, exponent)| {
        let scale = 10_f64.powi(exponent);
        let largest = scale * radii.iter().copied().fold(0.0, f64::max);
        let radii = radii.iter().map(|radius| radius * scale).collect();
        Instance::new(length * largest, width * largest, radii).unwrap()
    })
}

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        max_shrink_iters: 30,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(seeded(32))]

    #[test]
    fn the_best_is_valid_never_rises_and_respects_the_bound(instance in instances(), seed: u64) {
        for &method in Method::ALL {
            let run = run(&instance, &settings(method, seed, WORK), None);
            let heights = Vec::from_iter(run.events.iter().filter_map(|event| match event {
                Event::Improved { height, .. } => Some(*height),
                _ => None,
            }));
            prop_assert!(heights.is_sorted_by(|earlier, later| later < earlier), "{method}");
            prop_assert_eq!(heights.last(), Some(&run.best.height));
            let bound = lower_bound(&instance).height * BOUND_SHARE;
            prop_assert!(run.best.height >= bound, "{method}: {}", run.best.height);
        }
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn every_container_respects_its_bounds_and_goes_on_no_higher(
        plain in instances(),
        gap_share in prop_oneof![Just(0.0), 0.0..0.5],
        seed: u64,
    ) {
        let gap = gap_share * plain.radii()[0];
        let (length, width) = (plain.length() + 2.0 * gap, plain.width() + 2.0 * gap);
        let mut containers = every_enclosure(length, width, 100.0 * length);
        // Listed walls are slow to search, so each case takes a third of them.
        containers = containers.into_iter().skip((seed % 3) as usize).step_by(3).collect();
        containers.push(meshed((seed % KINDS as u64) as usize, length, width, 100.0 * length));
        containers.extend(every_container(length, width).map(Enclosure::from));
        for container in containers {
            let instance = Instance::within(container.clone(), gap, plain.radii().to_vec()).unwrap();
            let given = run(&instance, &settings(Method::Auto, seed, WORK), None).best;
            let resumed = run(&instance, &settings(Method::Auto, !seed, WORK / 4), Some(&given)).best;
            prop_assert!(resumed.height <= given.height, "{container:?}");
            let bound = lower_bound(&instance).height * BOUND_SHARE;
            prop_assert!(resumed.height >= bound, "{container:?}");
            // A little roomier than what holds them, no proof may say that fewer fit.
            let whole = container.clone().with_size(given.height * 1.001);
            let all = Amount::Count(plain.radii().len());
            let fill = Instance::after(plain.radii(), whole, gap, plain.radii(), all).unwrap();
            let capacity = upper_bound(&fill).map_or(usize::MAX, |capacity| capacity.count);
            prop_assert!(capacity >= plain.radii().len(), "{container:?}");
        }
    }

    #[test]
    fn a_carton_is_no_larger_than_any_box_that_it_goes_on_from(instance in instances(), seed: u64) {
        let given = run(&instance, &settings(Method::Auto, seed, WORK), None).best;
        let limits = [None, Some(given.length), Some(given.height)];
        let instance = Instance::within(carton(limits), 0.0, instance.radii().to_vec()).unwrap();
        let best = run(&instance, &settings(Method::Auto, seed, WORK), Some(&given)).best;
        prop_assert!(best.volume() <= given.volume() * (1.0 + 1e-15));
        prop_assert!(best.volume() >= lower_bound(&instance).height * BOUND_SHARE);
    }

    #[test]
    fn going_on_from_a_packing_never_raises_it(instance in instances(), seed: u64) {
        let given = run(&instance, &settings(Method::DnsEconomy, seed, WORK), None).best;
        for &method in Method::ALL {
            let resumed = run(&instance, &settings(method, !seed, WORK / 4), Some(&given));
            prop_assert!(resumed.best.height <= given.height, "{method}");
        }
    }
}

#[test]
fn a_seed_gives_one_packing_whether_or_not_anyone_watches() {
    let instance = ladder(14, 40.0);
    for &method in Method::ALL {
        let mut settings = settings(method, 5, 3 * WORK);
        let unwatched = run(&instance, &settings, None).best;
        settings.trace = true;
        let mut search = Search::new(&instance, &settings, 0, None).unwrap();
        let mut frames = 0;
        while search.status() == Status::Working {
            search.request_frame();
            search.step(0.0);
            frames += u32::from(search.take_frame().is_some());
        }
        assert_eq!(search.best(), Some(&unwatched), "{method}");
        assert!(frames >= 3, "{method} showed {frames} frames");
        settings.seed += 1;
        assert_ne!(run(&instance, &settings, None).best, unwatched, "{method}");
    }
}

#[test]
fn steps_stay_short_with_ten_thousand_spheres() {
    let radii = (0..10_000).map(|index| 0.5 + 7.5e-5 * f64::from(index));
    let instance = Instance::new(40.0, 40.0, radii.collect()).unwrap();
    let run = run(&instance, &settings(Method::DnsEconomy, 1, 700_000), None);
    let improvements = run
        .events
        .iter()
        .filter(|event| matches!(event, Event::Improved { .. }));
    // The driver's stand-in, then an extreme point.
    assert!(improvements.count() >= 2);
    assert!(run.longest_step < 25_000, "{}", run.longest_step);
}
