//! What every method must do, and what the paper's three report, through the public interface.

#[cfg(target_arch = "wasm32")]
#[macro_use]
extern crate browser_harness;

mod adaptive;
mod auto;
mod bounds;
mod carton;
mod containers;
mod exact;
mod fill;
mod jam;
mod large;
mod meshes;
mod pinned;
mod pour;
mod properties;
mod soak;
mod steps;
#[cfg(not(target_arch = "wasm32"))]
mod team;
mod walls;
mod whole_search;

use spherebox::{
    Budget, Certificate, Container, Event, Instance, Method, Periodic, Search, Settings, Shape,
    Sphere, Status, StopReason, Verified,
};

const DNS_METHODS: [Method; 3] = [Method::Dns, Method::DnsEconomy, Method::Dns2003];
/// No height is under this share of the lower bound. The tolerance lets each contact give a little.
const BOUND_SHARE: f64 = 1.0 - 1e-8;
/// A run may pass its budget by the least that a finish is given, and by a few steps.
const MOST_EXTRA_WORK: u64 = 400_000;

struct Run {
    best: Verified,
    certificate: Option<Certificate>,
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
                certificate: search.certificate().cloned(),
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
    let spheres = &packing.spheres;
    let radii = || spheres.iter().map(|sphere| sphere.radius);
    let may_be_part = instance.amount().is_some() || instance.pouring().is_some();
    let count = if may_be_part {
        spheres.len()
    } else {
        instance.radii().len()
    };
    assert!(radii().eq(instance.radii()[..count].iter().copied()));
    let mut container = instance.container();
    if container.shape == Shape::Carton {
        let limits = [
            container.max_length,
            container.max_width,
            container.max_height,
        ];
        let mut sides = limits
            .into_iter()
            .zip([packing.length, packing.width, packing.height]);
        assert!(sides.all(|(limit, side)| limit.is_none_or(|limit| side <= limit)));
        container = Container::on_base(packing.length, packing.width);
    }
    let container = container.with_size(packing.height);
    assert_eq!(
        (packing.container(), packing.gap()),
        (container, instance.gap())
    );
    assert!(
        instance
            .container()
            .size()
            .is_none_or(|size| size == packing.height)
    );
    let (sides, wraps) = (container.sides().unwrap(), container.wraps());
    let clearance = instance.gap() - 1e-9 * radii().fold(0.0, f64::max);
    walls::assert_clear(packing, clearance);
    meshes::assert_clear(packing, clearance);
    let upright = |sphere: &Sphere| (packing.coordinates()).upright([sphere.x, sphere.y, sphere.z]);
    for (index, one) in spheres.iter().enumerate() {
        let (centre, reach) = (upright(one), one.radius + clearance);
        for ((at, side), wraps) in centre.into_iter().zip(sides).zip(wraps) {
            let inside = match wraps {
                true => at.min(side - at) >= 0.0 && side >= one.radius + reach,
                false => at.min(side - at) >= reach,
            };
            assert!(inside, "{packing:?}");
        }
        let [x, y, z] = centre.map(|at| at - sides[0] / 2.0);
        let from_middle = match container.shape {
            Shape::Cylinder => x.hypot(y),
            Shape::Ball => x.hypot(y).hypot(z),
            _ => 0.0,
        };
        assert!(
            from_middle + reach <= sides[0] / 2.0 || from_middle == 0.0,
            "{packing:?}"
        );
        for other in &spheres[..index] {
            let [x, y, z] = [0, 1, 2].map(|axis| {
                let apart = (centre[axis] - upright(other)[axis]).abs();
                if wraps[axis] {
                    apart.min(sides[axis] - apart)
                } else {
                    apart
                }
            });
            let distance = (x * x + y * y + z * z).sqrt();
            assert!(distance >= reach + other.radius, "{packing:?}");
        }
    }
}

/// One container of each kind. Those with a base have this one.
fn every_container(length: f64, width: f64) -> [Container; 7] {
    let (base, cube) = (
        Container::on_base(length, width),
        Container::new(Shape::Cube),
    );
    [
        base,
        base.with_periodic(Periodic::Xy),
        base.with_periodic(Periodic::Xyz),
        Container::cylinder(length),
        Container::new(Shape::Ball),
        cube,
        cube.with_periodic(Periodic::Xyz),
    ]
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
