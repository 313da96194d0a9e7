//! Eight stand-ins for the paper's instances, whose radii it does not print.
//! No method was tuned on them.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use spherebox::Instance;

/// Count, length and width. The bases make boxes that are roughly cubes.
const RANDOM: [(u32, f64, f64); 4] = [
    (20, 5.0, 5.5),
    (25, 5.5, 6.9),
    (30, 5.9, 6.4),
    (60, 8.5, 9.9),
];
const RANDOM_RADII: std::ops::Range<f64> = 0.5..1.25;
/// The same for the radii 1 to n.
const STEPS: [(u32, f64, f64); 3] = [(20, 70.0, 72.0), (25, 92.0, 96.0), (30, 115.0, 120.0)];
/// The same for equally many of a few sizes.
const GRADED: (u32, f64, f64) = (42, 6.3, 6.9);
const GRADES: [f64; 6] = [0.5, 0.6, 0.75, 0.9, 1.0, 1.25];

pub fn instances() -> Vec<Instance> {
    let named = |kind: &str, (count, length, width): (u32, f64, f64), radii| {
        let instance = Instance::new(length, width, radii).expect("the spheres fit the base");
        instance.with_name(format!("{kind}-{count}"))
    };
    let random = RANDOM.map(|shape| {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(shape.0.into());
        let radii = (0..shape.0).map(|_| random.random_range(RANDOM_RADII));
        named("random", shape, radii.collect())
    });
    let steps = STEPS.map(|shape| named("steps", shape, (1..=shape.0).map(f64::from).collect()));
    let grades = GRADES.into_iter().cycle().take(GRADED.0 as usize);
    let graded = named("graded", GRADED, grades.collect());
    random.into_iter().chain(steps).chain([graded]).collect()
}
