//! Seeded random instances, hard shapes among them, through every method, container and question.
//! `npm run soak` runs all.

use rand::rngs::Xoshiro256PlusPlus as Random;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use spherebox::{Amount, Enclosure, Instance, Method, lower_bound, upper_bound};

use crate::carton::carton;
use crate::meshes::meshed;
use crate::walls::every_enclosure;
use crate::{BOUND_SHARE, every_container, run, settings};

const SHORT_SOAK: u64 = 400;
/// A stacking was cut to the size of a best packing, in a fill that had none yet.
const ONCE_FAILED: [u64; 1] = [8425];
/// From a budget that ends before any method has a packing, to a few local minima.
const BUDGETS: [u64; 4] = [1, 500, 3000, 12_000];
/// One instance in this many has hundreds of spheres.
const LARGE_ONE_IN: u32 = 100;
/// One in this many is followed by a fill, if that is small enough for the tests' own check.
const FILL_ONE_IN: u64 = 3;
const MOST_FILLED: usize = 3000;
/// One in this many is packed into a carton too.
const CARTON_ONE_IN: u64 = 7;
/// An even number, since odd seeds are those that leave the paper's box.
const MESHED_ONE_IN: u64 = 26;
/// In largest radii.
const MOST_AMONG_WALLS: f64 = 100.0;
/// A vessel is this many times as high as a stack of its spheres.
const HEADROOM: f64 = 4.0;

/// The largest is 1.
fn radii(random: &mut Random) -> Vec<f64> {
    let most = match random.random_ratio(1, LARGE_ONE_IN) {
        true => 400,
        false => 24,
    };
    let count = random.random_range(1..=most);
    let kind = random.random_range(0..8);
    let radius = |index: u32| match (index, kind) {
        (0, _) | (_, 0) => 1.0,
        (_, 1) => 1.0 - f64::from(index) / f64::from(count),
        (_, 2) => random.random_range(0.4..1.0),
        (_, 3) => libm::pow(1000.0, -random.random::<f64>()),
        (_, 4) => *[1.0, 0.5, 0.001].choose(random).unwrap(),
        // The limit of the ratio.
        (_, 5) => *[1.0, 0.7, 1e-6].choose(random).unwrap(),
        // Equal but for their last digits.
        (_, 6) => 1.0 - 1e-12 * random.random::<f64>(),
        // The sizes that just fit the holes of a crystal.
        _ => *[1.0, 2_f64.sqrt() - 1.0, 1.5_f64.sqrt() - 1.0]
            .choose(random)
            .unwrap(),
    };
    (0..count).map(radius).collect()
}

/// In largest radii.
fn side(random: &mut Random) -> f64 {
    let rows = f64::from(random.random_range(1..=3_u8));
    let hair = libm::pow(10.0, random.random_range(-13.0..-3.0));
    match random.random_range(0..16) {
        0..=2 => 2.0,
        3 | 4 => 2.0 * rows,
        5 => 2.0 * rows + hair,
        6 => 2.0 * rows + 2.0 - hair,
        7 => 2.0 + rows * 2_f64.sqrt(),
        8 => libm::pow(10.0, random.random_range(1.0..6.0)),
        9..=11 => random.random_range(2.0..3.0),
        _ => random.random_range(3.0..8.0),
    }
}

/// Panics unless the run ends with a valid packing that is no lower than the bound.
fn soak(seed: u64) {
    let random = &mut Random::seed_from_u64(seed);
    let scale = libm::pow(10.0, random.random_range(-9..=9).into());
    let radii: Vec<f64> = radii(random).iter().map(|radius| radius * scale).collect();
    // Half of the instances are the paper's, and take the methods in turn.
    let (turn, is_plain) = ((seed / 2) as usize, seed.is_multiple_of(2));
    let gap = *[0.0, 0.0, 1e-7, 0.1, 30.0].choose(random).unwrap();
    let gap = if is_plain { 0.0 } else { gap };
    // Sides that fit the spheres with their gaps as closely as the others do without.
    let [length, width] =
        [(); 2].map(|()| ((side(random) * (1.0 + gap / 2.0)) + gap).min(1e6) * scale);
    let mut containers = Vec::from(every_container(length, width).map(Enclosure::from));
    // Walls stand round a base that is not vast, under a top that any stack of the spheres clears.
    let [length, width] =
        [length, width].map(|side| side.min(MOST_AMONG_WALLS * (1.0 + gap) * scale));
    let top = 4.0 * length + HEADROOM * (2.0 + gap) * scale * radii.len() as f64;
    containers.extend(every_enclosure(length, width, top));
    let (container, method) = match is_plain {
        true => (
            containers.swap_remove(0),
            Method::ALL[turn % Method::ALL.len()],
        ),
        false if seed % MESHED_ONE_IN == 1 => {
            let kind = (seed / MESHED_ONE_IN) as usize;
            (meshed(kind, length, width, top), Method::Auto)
        }
        false => (
            containers.swap_remove(turn % containers.len()),
            Method::Auto,
        ),
    };
    let instance = Instance::within(container.clone(), gap * scale, radii).unwrap();
    let work = *BUDGETS.choose(random).unwrap();
    let height = run(&instance, &settings(method, seed, work), None)
        .best
        .height;
    let bound = lower_bound(&instance).height;
    assert!(
        height >= bound * BOUND_SHARE,
        "seed {seed}: {method} gave {height}, under {bound}, on {instance:?}"
    );
    if seed % FILL_ONE_IN == 1 {
        let whole = container.with_size(height * random.random_range(1.001..1.5));
        let amounts = [
            Amount::Most,
            Amount::Count(9),
            Amount::Porosity(random.random()),
        ];
        let amount = *amounts.choose(random).unwrap();
        // A fill may be refused: for its count, or for a porosity that holds no sphere.
        if let Ok(fill) = Instance::to_fill(whole, instance.gap(), instance.radii(), amount)
            && fill.radii().len() <= MOST_FILLED
        {
            let placed = run(&fill, &settings(Method::Auto, seed, work), None).best;
            let capacity = upper_bound(&fill).map_or(usize::MAX, |capacity| capacity.count);
            assert!(placed.spheres.len() <= capacity, "seed {seed}: {fill:?}");
        }
    }
    if seed % CARTON_ONE_IN == 2 {
        // With no more than two limits there is always a packing.
        let mut limits = [Some(length), Some(width), None];
        limits.rotate_left(turn % 3);
        let container = carton(limits.map(|limit| limit.filter(|_| random.random())));
        let instance = Instance::within(container, instance.gap(), instance.radii().to_vec());
        let instance = instance.unwrap();
        let best = run(&instance, &settings(Method::Auto, seed, work), None).best;
        let bound = lower_bound(&instance).height * BOUND_SHARE;
        assert!(best.volume() >= bound, "seed {seed}: {instance:?}");
    }
}

#[test]
fn a_short_soak() {
    for seed in (0..SHORT_SOAK).chain(ONCE_FAILED) {
        println!("seed {seed}");
        soak(seed);
    }
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
#[ignore = "takes minutes: npm run soak"]
fn the_whole_soak() {
    use std::sync::mpsc;
    use std::time::Duration;

    const INSTANCES: u64 = 100_000;
    /// Hundreds of times the longest run. It is there to name a step that never returns.
    const HUNG: Duration = Duration::from_secs(120);

    // `SEED=5117 npm run soak` runs that one alone.
    if let Ok(seed) = std::env::var("SEED") {
        return soak(seed.parse().expect("a seed is a whole number"));
    }
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let outcomes = Vec::from_iter((0..cores as u64).map(|first| {
        let (sender, outcomes) = mpsc::channel();
        std::thread::spawn(move || {
            let passes = |seed| std::panic::catch_unwind(|| soak(seed)).is_ok();
            let mut seeds = (first..INSTANCES).step_by(cores);
            seeds.try_for_each(|seed| sender.send(passes(seed)))
        });
        outcomes
    }));
    let fails = |seed: &u64| {
        let outcome = outcomes[*seed as usize % cores].recv_timeout(HUNG);
        let passed = outcome.unwrap_or_else(|_| panic!("seed {seed} hangs"));
        if !passed {
            println!("seed {seed} fails");
        }
        !passed
    };
    let failed: Vec<u64> = (0..INSTANCES).filter(fails).collect();
    let passed = INSTANCES - failed.len() as u64;
    println!("{passed} passed, {} failed", failed.len());
    assert!(failed.is_empty(), "the seeds that failed: {failed:?}");
}
