//! Each argument for a lower bound, on a case where it is the strongest.

use std::f64::consts::{PI, SQRT_2};

use spherebox::{BoundReason, Instance, lower_bound};

use crate::assert_close;

fn bound(length: f64, width: f64, radii: Vec<f64>, reason: BoundReason) -> f64 {
    let bound = lower_bound(&Instance::new(length, width, radii).unwrap());
    assert_eq!(bound.reason, reason);
    bound.height
}

/// The rise between two centres that are `touching` apart, in opposite corners of a base of 2 by 2.
fn step(touching: f64) -> f64 {
    (touching * touching - 2.0 * (2.0 - touching).powi(2))
        .max(0.0)
        .sqrt()
}

#[test]
fn the_largest_diameter() {
    assert_eq!(bound(9.0, 9.0, vec![1.0, 2.0], BoundReason::Diameter), 4.0);
    assert_eq!(bound(0.2, 0.2, vec![0.1], BoundReason::Diameter), 0.2);
}

#[test]
fn equal_spheres_are_no_denser_than_a_crystal() {
    let height = bound(10.0, 10.0, vec![1.0; 500], BoundReason::Volume);
    assert_close(
        500.0 * 4.0 / 3.0 * PI / (100.0 * height),
        PI / (3.0 * SQRT_2),
        1e-12,
    );
}

#[test]
fn unequal_spheres_may_be_denser_than_a_crystal() {
    let radii = [vec![1.0; 100], vec![0.1; 40_000]].concat();
    let height = bound(10.0, 10.0, radii, BoundReason::Volume);
    let density = 140.0 * 4.0 / 3.0 * PI / (100.0 * height);
    assert!((0.99..1.0).contains(&density), "{density}");
    // Steiner's formula: with its edges rounded to the least radius, that box has their volume.
    let (radius, [a, b, c]) = (0.1, [9.8, 9.8, height - 0.2]);
    let rounded = a * b * c
        + 2.0 * radius * (a * b + b * c + c * a)
        + PI * radius * radius * (a + b + c + 4.0 / 3.0 * radius);
    assert_close(rounded, 140.0 * 4.0 / 3.0 * PI, 1e-10);
}

#[test]
fn a_long_column_of_two_sizes_is_bounded_by_its_best_order() {
    let height = bound(2.0, 2.0, [1.0, 0.8].repeat(50), BoundReason::Stacking);
    let sorted = 2.0 + 48.0 * step(2.0) + 2.0 * step(1.8) + 49.0 * step(1.6);
    assert_close(height, sorted, 1e-12);
}

#[test]
fn the_two_largest_end_a_long_column() {
    let height = bound(
        2.0,
        2.0,
        [vec![0.8; 20], vec![1.0]].concat(),
        BoundReason::Stacking,
    );
    assert_close(height, 1.8 + step(1.8) + 19.0 * step(1.6), 1e-12);
}

#[test]
fn dust_does_not_weaken_a_stack() {
    let radii = vec![0.01, 1.0, 0.01, 1.0, 0.01];
    assert_eq!(bound(2.0, 2.0, radii, BoundReason::Stacking), 4.0);
}

#[test]
fn rounding_does_not_stack_spheres_that_just_fit_side_by_side() {
    let side = (2.0 + SQRT_2).next_down().next_down();
    assert_eq!(bound(side, side, vec![1.0; 2], BoundReason::Diameter), 2.0);
}
