//! Hunts for `auto`'s blind spots by holding it against itself, so that no records are needed.

use std::f64::consts::{PI, TAU};
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use spherebox::{Budget, Container, Instance, Method, Periodic, Run, Settings, Shape};

use crate::Options;
use crate::report::{heading, row};

const CASES: u64 = 240;
const COUNTS: [f64; 2] = [5.0, 20_000.0];
/// A run's work: a fixed part, and a part for each sphere.
const WORK: [f64; 2] = [500_000.0, 100.0];
/// One sphere in this many is taken away.
const TAKEN_ONE_IN: usize = 30;
/// Fines of this share of the smallest radius, and as many as the spheres, fit any pores.
const FINE: f64 = 0.1;
/// A rule is broken by more than this share of the size.
const BROKEN: f64 = 0.01;
const LISTED: usize = 12;

type Draw = fn(&mut Random, f64) -> f64;

/// Each draws a radius, given a ratio of sizes from 2 to 20.
const MIXES: [(&str, Draw); 7] = [
    ("equal", |_, _| 1.0),
    ("nearly equal", |random, _| random.random_range(0.95..1.0)),
    ("two sizes", |random, ratio| {
        of_classes(random, &[1.0, 1.0 / ratio])
    }),
    ("three sizes", |random, ratio| {
        of_classes(random, &[1.0, ratio.powf(-0.5), 1.0 / ratio])
    }),
    ("log-normal", |random, ratio| {
        let normal = (-2.0 * (1.0 - random.random::<f64>()).ln()).sqrt()
            * (TAU * random.random::<f64>()).cos();
        ratio.powf(normal.clamp(-3.0, 3.0) / 6.0)
    }),
    ("power law", |random, ratio| power_law(random, ratio, 2.0)),
    // The volume that passes a sieve goes with the root of its size.
    ("Fuller", |random, ratio| power_law(random, ratio, 2.5)),
];

/// Each class has about the same surface.
fn of_classes(random: &mut Random, radii: &[f64]) -> f64 {
    let chosen = radii.choose_weighted(random, |radius| radius.powi(-2));
    *chosen.expect("the weights are positive")
}

/// The number above a radius falls with this power of it.
fn power_law(random: &mut Random, ratio: f64, power: f64) -> f64 {
    (1.0 + random.random::<f64>() * (ratio.powf(power) - 1.0)).powf(-1.0 / power)
}

fn case(seed: u64) -> (String, Container, Vec<f64>) {
    const DENSITY: f64 = 0.6;
    let random = &mut Random::seed_from_u64(seed);
    let count = COUNTS[0] * (COUNTS[1] / COUNTS[0]).powf(random.random());
    let (mix, draw) = MIXES[seed as usize % MIXES.len()];
    let ratio = 2.0 * 10_f64.powf(random.random());
    let radii: Vec<f64> = (0..count as usize).map(|_| draw(random, ratio)).collect();
    let cubes: f64 = radii.iter().map(|radius| radius.powi(3)).sum();
    let widest = 2.0 * radii.iter().copied().fold(0.0, f64::max);
    let side = |share: f64| (share * (4.0 / 3.0 * PI * cubes / DENSITY).cbrt()).max(1.1 * widest);
    let square = |side| Container::on_base(side, side);
    let cube = Container::new(Shape::Cube);
    let shapes = [
        ("box", square(side(1.0))),
        ("slab", square(side(2.0))),
        ("column", square(side(0.5))),
        ("tube", square(1.3 * widest)),
        ("cylinder", Container::cylinder(side(1.0))),
        ("ball", Container::new(Shape::Ball)),
        ("cube", cube),
        (
            "periodic box",
            square(side(1.0)).with_periodic(Periodic::Xy),
        ),
        ("periodic cube", cube.with_periodic(Periodic::Xyz)),
    ];
    let &(shape, container) = shapes.choose(random).expect("there are shapes");
    let name = format!("{seed}: {} {mix}, ratio {ratio:.1}, {shape}", radii.len());
    (name, container, radii)
}

/// The rule that a case breaks most, and by what share of the size.
fn worst_breach(container: Container, radii: &[f64], options: &Options) -> (&'static str, f64) {
    let work = options.seconds(WORK[0] + WORK[1] * radii.len() as f64);
    let size = |radii: Vec<f64>, method, work: f64| {
        let instance = Instance::within(container, 0.0, radii).expect("the spheres fit");
        let mut settings = Settings::new(1, Budget::Work(work as u64));
        settings.method = method;
        // The DNS methods refuse all but the paper's box.
        let outcome = Run::new(&instance, &settings).solve();
        outcome.map_or(f64::INFINITY, |outcome| outcome.best.height)
    };
    let auto = |radii, work| size(radii, Method::Auto, work);
    let usual = auto(radii.to_vec(), work);
    let fewer = radii[radii.len().div_ceil(TAKEN_ONE_IN)..].to_vec();
    let fine = FINE * radii.iter().copied().fold(f64::INFINITY, f64::min);
    let with_fines = [radii, &vec![fine; radii.len()]].concat();
    let paper = size(radii.to_vec(), Method::DnsEconomy, work);
    let breaches = [
        ("fewer spheres", auto(fewer, work) / usual),
        ("twice the work", auto(radii.to_vec(), 2.0 * work) / usual),
        ("with fines", auto(with_fines, 2.0 * work) / usual),
        ("dns-economy is lower", usual / paper),
    ];
    let worst = breaches
        .into_iter()
        .max_by(|one, other| one.1.total_cmp(&other.1));
    worst
        .map(|(rule, ratio)| (rule, ratio - 1.0))
        .expect("there are rules")
}

pub fn sweep(options: &Options) {
    // Its budgets are of work, so the cases can share the machine.
    let (next, cases) = (AtomicU64::new(0), Mutex::new(Vec::new()));
    let work = || {
        while let seed @ ..CASES = next.fetch_add(1, Ordering::Relaxed) {
            let (name, container, radii) = case(seed);
            let breach = worst_breach(container, &radii, options);
            cases.lock().expect("no case panics").push((name, breach));
        }
    };
    let cores = thread::available_parallelism().map_or(1, usize::from);
    thread::scope(|scope| (0..cores).for_each(|_| _ = scope.spawn(work)));
    let mut cases = cases.into_inner().expect("no case panics");
    cases.sort_by(|(_, one), (_, other)| other.1.total_cmp(&one.1));
    let broken = cases.partition_point(|(_, (_, excess))| *excess > BROKEN);
    heading(
        &format!("{broken} of {CASES} cases break a rule by over 1 % of the size. The worst:"),
        &["case", "rule", "higher by"],
    );
    for (name, (rule, excess)) in cases.into_iter().take(LISTED) {
        row(&[name, rule.into(), format!("{:.2} %", 100.0 * excess)]);
    }
}
