//! What every method must do, and what the paper's three report, through the public interface.

#[cfg(target_arch = "wasm32")]
#[macro_use]
extern crate browser_harness;

mod auto;
mod bounds;
mod exact;
mod pinned;
mod properties;
mod soak;
mod steps;

use spherebox::{Budget, Event, Instance, Method, Search, Settings, Status, StopReason, Verified};

const DNS_METHODS: [Method; 3] = [Method::Dns, Method::DnsEconomy, Method::Dns2003];
/// No height is under this share of the lower bound. The tolerance lets each contact give a little.
const BOUND_SHARE: f64 = 1.0 - 1e-8;
/// A run may pass its budget by the least that a finish is given, and by a few steps.
const MOST_EXTRA_WORK: u64 = 400_000;

struct Run {
    best: Verified,
    events: Vec<Event>,
    stopped: StopReason,
    /// The most work that one step did.
    longest_step: u64,
}

fn settings(method: Method, seed: u64, work: u64) -> Settings {
    let mut settings = Settings::new(seed, Budget::Work(work));
    settings.method = method;
    settings
}

fn run(instance: &Instance, settings: &Settings, from: Option<&Verified>) -> Run {
    let mut search = Search::new(instance, settings, 0, from).unwrap();
    let (mut events, mut longest_step) = (Vec::new(), 0);
    loop {
        if let Status::Stopped(stopped) = search.status() {
            let best = search.best().unwrap().clone();
            assert_valid(instance, &best);
            return Run {
                best,
                events,
                stopped,
                longest_step,
            };
        }
        let before = search.work();
        events.extend(search.step(0.0));
        longest_step = longest_step.max(search.work() - before);
        assert!(
            matches!(settings.budget, Budget::Work(work) if search.work() <= work + MOST_EXTRA_WORK),
            "the run does not end"
        );
    }
}

/// Validity by its definition, without the library's verifier.
fn assert_valid(instance: &Instance, packing: &Verified) {
    let slack = 1e-9 * instance.radii().iter().copied().fold(0.0, f64::max);
    let spheres = &packing.spheres;
    assert!(
        spheres
            .iter()
            .map(|sphere| &sphere.radius)
            .eq(instance.radii())
    );
    let sides = [instance.length(), instance.width(), packing.height];
    for (index, one) in spheres.iter().enumerate() {
        for (at, side) in [one.x, one.y, one.z].into_iter().zip(sides) {
            assert!(at.min(side - at) >= one.radius - slack, "{packing:?}");
        }
        for other in &spheres[..index] {
            let [x, y, z] = [one.x - other.x, one.y - other.y, one.z - other.z];
            let distance = (x * x + y * y + z * z).sqrt();
            assert!(distance >= one.radius + other.radius - slack, "{packing:?}");
        }
    }
}

/// The radii 1 to `count` on a square base.
fn ladder(count: u32, side: f64) -> Instance {
    Instance::new(side, side, (1..=count).map(f64::from).collect()).unwrap()
}

#[track_caller]
fn assert_close(found: f64, expected: f64, share: f64) {
    assert!(
        (found - expected).abs() <= share * expected.abs(),
        "{found} is not {expected}"
    );
}
