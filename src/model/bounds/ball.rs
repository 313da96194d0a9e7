//! Bounds on the diameter of a ball.

use std::f64::consts::{PI, SQRT_2};

use super::reason::BoundReason;

/// No more equal spheres than this touch one of their own size.
const KISSING_NUMBER: u32 = 12;

/// The radii are in descending order.
pub(super) fn arguments(radii: &[f64]) -> [(f64, BoundReason); 3] {
    let two_largest: f64 = radii.iter().take(2).sum();
    // The k largest hold k spheres of the least of their radii.
    let spreads = (1..=KISSING_NUMBER + 1).zip(radii).skip(2);
    let spreads = spreads.map(|(count, least)| 2.0 * least * (1.0 + spread(count)));
    let cubes = radii.iter().map(|radius| radius * radius * radius);
    [
        (2.0 * two_largest, BoundReason::Stacking),
        (spreads.fold(0.0, f64::max), BoundReason::Spread),
        (2.0 * libm::cbrt(cubes.sum()), BoundReason::Volume),
    ]
}

/// How far from the middle some centre lies, among three or more spheres of radius one.
/// Within a distance of two, centres can be pushed out onto a sphere without coming nearer.
fn spread(count: u32) -> f64 {
    match count {
        // Rankin: five points on a sphere are no further apart than six.
        5 => SQRT_2,
        // Fejes Tóth's bound on points on a sphere.
        ..=KISSING_NUMBER => {
            let sine = libm::sin(PI / 6.0 * f64::from(count) / f64::from(count - 2));
            2.0 / (4.0 - 1.0 / (sine * sine)).sqrt()
        }
        _ => 2.0,
    }
}
