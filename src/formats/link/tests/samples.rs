//! Seeded instances and packings for the properties.

use crate::formats::link::LinkOptions;
use crate::{Budget, Instance, Search, Settings, Status, Verified};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Runs of equal radii, runs of whole numbers, short decimals and all 17 digits, mixed.
fn radii(most_runs: usize) -> impl Strategy<Value = Vec<f64>> {
    let run = prop_oneof![
        (1..6usize, 1..4000u32).prop_map(|(count, size)| vec![f64::from(size) / 1000.0; count]),
        (1..6usize, 1..9u32).prop_map(|(count, size)| vec![f64::from(size); count]),
        (1..9u32, 0..6u32).prop_map(|(from, more)| (from..=from + more).map(f64::from).collect()),
        vec(0.01..9.0f64, 1..6),
    ];
    vec(run, 1..=most_runs).prop_map(|runs| runs.concat())
}

/// At any scale, from a tube one sphere wide to a wide tray, and with any name.
pub fn instances(most_runs: usize) -> impl Strategy<Value = Instance> {
    let scale = prop_oneof![
        Just(1.0),
        Just(100.0),
        (-20..20).prop_map(|power| 10f64.powi(power))
    ];
    let side = || prop_oneof![Just(2.0), 2.0..9.0f64];
    let name = proptest::option::of(prop_oneof!["[ -~]{1,12}", "\\PC{1,6}"]);
    (radii(most_runs), scale, side(), side(), name).prop_map(|(radii, scale, a, b, name)| {
        let radii: Vec<f64> = radii.iter().map(|radius| radius * scale).collect();
        let largest = radii.iter().copied().fold(0.0, f64::max);
        let instance = Instance::new(a * largest, b * largest, radii).unwrap();
        name.into_iter().fold(instance, Instance::with_name)
    })
}

pub fn every_option() -> LinkOptions {
    LinkOptions {
        method: Some("dns-2003".into()),
        seed: Some((1 << 53) - 1),
        seconds: Some(0.25),
        work: Some(5000),
        whole_search: false,
        workers: Some(3),
        target: Some(1.5e-7),
        lambda: Some(60),
        mu: Some(0.95),
        tau: Some(0.0),
        unit: Some("µm".into()),
        view: Some("race".into()),
        embed: true,
        present: true,
    }
}

pub fn packed(instance: &Instance, work: u64) -> Verified {
    let mut search = Search::new(instance, &Settings::new(1, Budget::Work(work)), 0, None).unwrap();
    while search.status() == Status::Working {
        search.step(0.0);
    }
    search.best().unwrap().clone()
}
