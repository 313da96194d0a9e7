//! The verifier at a curved wall, across a periodic face and with a gap: each on both sides of its
//! tolerance, at every scale.

#[cfg(target_arch = "wasm32")]
#[macro_use]
extern crate browser_harness;

use spherebox::{Container, Periodic, Shape, Sphere, TOLERANCE, Violation, verify_within};

/// `build` gives a container, a gap and centres of unit spheres that go `depth` too far.
#[track_caller]
fn assert_limit(
    build: impl Fn(f64) -> (Container, f64, Vec<[f64; 3]>),
    is_the_fault: impl Fn(&Violation) -> bool,
) {
    for radius in [1e-9, 1.0, 1e9] {
        let fault = |depth| {
            let (mut container, gap, centres) = build(depth);
            let Container {
                length,
                width,
                height,
                diameter,
                side,
                ..
            } = &mut container;
            for size in [length, width, height, diameter, side] {
                *size = size.map(|size| size * radius);
            }
            let spheres = centres.into_iter().map(|centre| {
                let [x, y, z] = centre.map(|at| at * radius);
                Sphere { radius, x, y, z }
            });
            verify_within(container, gap * radius, spheres.collect()).err()
        };
        assert_eq!(fault(0.9 * TOLERANCE), None);
        let refused = fault(1.1 * TOLERANCE);
        assert!(refused.as_ref().is_some_and(&is_the_fault), "{refused:?}");
    }
}

fn cube(side: f64) -> Container {
    Container::new(Shape::Cube).with_size(side)
}

#[test]
fn a_curved_wall_inside_the_bounding_box() {
    let cylinder = Container::cylinder(10.0).with_size(10.0);
    let ball = Container::new(Shape::Ball).with_size(10.0);
    let slanted = [2.0 / 7.0, -3.0 / 7.0, 6.0 / 7.0];
    for (container, outward) in [(cylinder, [0.6, -0.8, 0.0]), (ball, slanted)] {
        let at = |reach: f64| vec![outward.map(|part| 5.0 + reach * part)];
        assert_limit(
            |depth| (container, 0.0, at(4.0 + depth)),
            |fault| matches!(fault, Violation::Outside { .. }),
        );
        assert_limit(
            |depth| (container, 0.5, at(3.5 + depth)),
            |fault| matches!(fault, Violation::WallGap { .. }),
        );
    }
}

#[test]
fn images_across_a_face_an_edge_and_a_corner() {
    let cell = cube(10.0).with_periodic(Periodic::Xyz);
    for across in [
        [1.0, 0.0, 0.0],
        [0.0, 0.6, 0.8],
        [2.0 / 7.0, 3.0 / 7.0, 6.0 / 7.0],
    ] {
        let pair = |distance: f64| {
            let other = across.map(|part: f64| (0.1 - distance * part).rem_euclid(10.0));
            vec![[0.1; 3], other]
        };
        assert_limit(
            |depth| (cell, 0.0, pair(2.0 - depth)),
            |fault| matches!(fault, Violation::Overlap { .. }),
        );
        assert_limit(
            |depth| (cell, 0.5, pair(2.5 - depth)),
            |fault| matches!(fault, Violation::Gap { .. }),
        );
    }
}

#[test]
fn a_sphere_and_its_own_image() {
    let cell = |height| {
        Container::on_base(5.0, 5.0)
            .with_periodic(Periodic::Xyz)
            .with_size(height)
    };
    assert_limit(
        |depth| (cell(2.5 - depth), 0.5, vec![[1.0; 3]]),
        |fault| matches!(fault, Violation::OwnImage { axis: 'z', .. }),
    );
}

#[test]
fn periodic_sides_keep_their_floor_and_their_centres() {
    let cell = Container::on_base(5.0, 5.0)
        .with_periodic(Periodic::Xy)
        .with_size(5.0);
    assert_limit(
        |depth| (cell, 0.0, vec![[0.0, 5.0, 1.0 - depth]]),
        |fault| matches!(fault, Violation::Outside { .. }),
    );
    let strayed = Sphere {
        radius: 1.0,
        x: 5.1,
        y: 1.0,
        z: 1.0,
    };
    let fault = verify_within(cell, 0.0, vec![strayed]).unwrap_err();
    assert!(matches!(fault, Violation::OutsideCell { axis: 'x', .. }));
}

#[test]
fn a_gap_at_each_flat_wall_the_lid_too() {
    for (axis, outward) in (0..3).flat_map(|axis| [(axis, -1.0), (axis, 1.0)]) {
        let at = |depth: f64| {
            let mut centre = [5.0; 3];
            centre[axis] += outward * (3.5 + depth);
            vec![centre]
        };
        assert_limit(
            |depth| (cube(10.0), 0.5, at(depth)),
            |fault| matches!(fault, Violation::WallGap { .. }),
        );
    }
}
