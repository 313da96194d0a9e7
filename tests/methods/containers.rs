//! `auto` in every container: known least sizes, certificates, and every scale.

use std::f64::consts::SQRT_2;

use spherebox::{
    Container, Instance, InstanceError, Method, Packing, Periodic, Search, Shape, StopReason,
    Surface, mend,
};

use crate::{Run, assert_close, assert_valid, every_container, run, settings};

const WORK: u64 = 300_000;

fn solve(container: Container, gap: f64, radii: &[f64], work: u64) -> Run {
    let instance = Instance::within(container, gap, radii.to_vec()).unwrap();
    run(&instance, &settings(Method::Auto, 1, work), None)
}

/// The size is the lower bound, so the run must stop as optimal, and prove its minimum too.
#[track_caller]
fn assert_least(container: Container, gap: f64, radii: &[f64], least: f64) {
    for scale in [1e-6, 1.0, 1e6] {
        let mut scaled = container;
        for size in [&mut scaled.length, &mut scaled.width, &mut scaled.diameter] {
            *size = size.map(|size| size * scale);
        }
        let radii: Vec<f64> = radii.iter().map(|radius| radius * scale).collect();
        let run = solve(scaled, gap * scale, &radii, WORK);
        assert_close(run.best.height / scale, least, 1e-8);
        assert_eq!(run.stopped, StopReason::Optimal, "at {scale:e}");
        assert_balanced(&run);
    }
}

/// Adds up the certificate's forces from the packing, as a user of its file would.
#[track_caller]
fn assert_balanced(
    Run {
        best, certificate, ..
    }: &Run,
) {
    let certificate = certificate.as_ref().expect("a certificate");
    let (sides, shape) = (
        [best.length, best.width, best.height],
        best.container().shape,
    );
    let centre = |index: usize| {
        [
            best.spheres[index].x,
            best.spheres[index].y,
            best.spheres[index].z,
        ]
    };
    let mut loads = vec![[0.0; 3]; best.spheres.len()];
    for contact in &certificate.contacts {
        let own = centre(contact.sphere);
        let face = |axis: usize, at: f64| {
            [0, 1, 2].map(|other| if other == axis { own[axis] - at } else { 0.0 })
        };
        let (apart, other) = match contact.other {
            _ if contact.curved => {
                let is_round = |axis| axis < 2 || shape == Shape::Ball;
                let inward =
                    [0, 1, 2].map(|axis| f64::from(is_round(axis)) * (sides[0] / 2.0 - own[axis]));
                let length = inward.iter().map(|part| part * part).sum::<f64>().sqrt();
                (
                    inward.map(|part| part * (sides[0] / 2.0 / length - 1.0)),
                    None,
                )
            }
            Surface::Left => (face(0, 0.0), None),
            Surface::Right => (face(0, sides[0]), None),
            Surface::Front => (face(1, 0.0), None),
            Surface::Back => (face(1, sides[1]), None),
            Surface::Floor => (face(2, 0.0), None),
            Surface::Lid => (face(2, sides[2]), None),
            Surface::Sphere(other) => {
                let image = contact.image.unwrap_or_default().map(f64::from);
                let apart =
                    |axis: usize| own[axis] - centre(other)[axis] - image[axis] * sides[axis];
                ([0, 1, 2].map(apart), Some(other))
            }
        };
        let distance = apart.iter().map(|part| part * part).sum::<f64>().sqrt();
        let radii = [contact.sphere]
            .into_iter()
            .chain(other)
            .map(|index| best.spheres[index].radius);
        assert_close(distance, radii.sum::<f64>() + best.gap(), 1e-5);
        assert!(contact.force > 0.0);
        for (index, sign) in [(contact.sphere, 1.0)]
            .into_iter()
            .chain(other.map(|other| (other, -1.0)))
        {
            for (load, part) in loads[index].iter_mut().zip(apart) {
                *load += sign * contact.force * part / distance;
            }
        }
    }
    assert!(
        loads.as_flattened().iter().all(|load| load.abs() < 1e-7),
        "{loads:?}"
    );
}

fn periodic_cube() -> Container {
    Container::new(Shape::Cube).with_periodic(Periodic::Xyz)
}

#[test]
fn columns_and_zigzags_in_a_cylinder() {
    assert_least(Container::cylinder(3.0), 0.0, &[1.5; 6], 18.0);
    assert_least(Container::cylinder(3.2), 0.0, &[1.0; 9], 2.0 + 8.0 * 1.6);
    assert_least(
        Container::cylinder(7.0),
        0.0,
        &[2.0, 3.0],
        5.0 + 21.0_f64.sqrt(),
    );
}

#[test]
fn unequal_spheres_in_a_pipe_have_the_largest_at_its_ends() {
    let radii: Vec<f64> = (30..=50).map(f64::from).collect();
    // The answer to Project Euler's problem 222, to its seven digits.
    let run = solve(Container::cylinder(100.0), 0.0, &radii, WORK);
    assert_close(run.best.height, 1590.933, 1e-6);
    assert_eq!(run.stopped, StopReason::Optimal);
}

#[test]
fn a_ring_that_fits_the_floor_exactly() {
    assert_least(Container::cylinder(0.9), 0.0, &[0.15; 7], 0.3);
}

#[test]
fn one_two_and_the_regular_solids_in_a_ball() {
    let ball = Container::new(Shape::Ball);
    let golden = (1.0 + 5.0_f64.sqrt()) / 2.0;
    assert_least(ball, 0.0, &[2.5], 5.0);
    assert_least(ball, 0.0, &[3.0, 0.1, 2.0, 0.2, 0.1], 10.0);
    assert_least(ball, 0.0, &[1.0; 3], 2.0 + 4.0 / 3.0_f64.sqrt());
    assert_least(ball, 0.0, &[1.0; 4], 2.0 + 6.0_f64.sqrt());
    assert_least(ball, 0.0, &[1.0; 6], 2.0 + 2.0 * SQRT_2);
    assert_least(ball, 0.0, &[1.0; 12], 2.0 + 2.0 * (2.0 + golden).sqrt());
}

#[test]
fn a_pair_and_a_crystal_in_a_cube() {
    let cube = Container::new(Shape::Cube);
    assert_least(cube, 0.0, &[1.0, 3.0], 4.0 + 4.0 / 3.0_f64.sqrt());
    let crystal = solve(cube, 0.0, &[1.0; 14], WORK);
    assert_close(crystal.best.height, 2.0 + 2.0 * SQRT_2, 1e-9);
    assert_balanced(&crystal);
}

#[test]
fn small_cells_where_spheres_meet_several_images() {
    assert_least(periodic_cube(), 0.0, &[1.5], 3.0);
    assert_least(periodic_cube(), 0.0, &[1.0; 2], 4.0 / 3.0_f64.sqrt());
    assert_least(periodic_cube(), 0.0, &[1.0; 32], 4.0 * SQRT_2);
    let base = Container::on_base(2.0, 2.0);
    assert_least(
        base.with_periodic(Periodic::Xy),
        0.0,
        &[1.0; 4],
        2.0 + 3.0 * SQRT_2,
    );
    assert_least(
        base.with_periodic(Periodic::Xyz),
        0.0,
        &[1.0; 6],
        6.0 * SQRT_2,
    );
}

#[test]
fn a_gap_parts_spheres_from_each_other_and_from_every_wall() {
    assert_least(Container::cylinder(2.4), 0.2, &[1.0; 3], 6.8);
    assert_least(
        Container::on_base(3.0, 2.4),
        0.2,
        &[1.0; 2],
        2.4 + 4.48_f64.sqrt(),
    );
    assert_least(Container::new(Shape::Ball), 0.5, &[1.0, 2.0], 7.5);
    assert_least(periodic_cube(), 0.5, &[1.0], 2.5);
}

/// Radii from 0.5 to 1, in no order.
pub fn graded(count: u32) -> Vec<f64> {
    (0..count)
        .map(|index| 0.5 + 0.5 * (f64::from(index) * 0.618_034).fract())
        .collect()
}

#[test]
fn a_bed_in_any_container_ends_dense_and_certified() {
    for (container, gap) in every_container(5.5, 5.0)
        .into_iter()
        .zip([0.05, 0.0].repeat(4))
    {
        let run = solve(container, gap, &graded(40), 150_000);
        assert!(
            run.best.density() > 0.48,
            "{container:?}: {}",
            run.best.density()
        );
        assert_balanced(&run);
    }
}

#[test]
fn a_large_bed_with_dust_is_dense_in_any_container() {
    let radii = [graded(1200), vec![0.02; 300]].concat();
    for container in every_container(16.0, 14.0) {
        let density = solve(container, 0.0, &radii, 250_000).best.density();
        assert!(density > 0.59, "{container:?}: {density}");
    }
}

#[test]
fn a_column_too_long_for_single_precision_is_packed_in_sections() {
    let density = solve(Container::cylinder(2.4), 0.0, &graded(5000), 600_000)
        .best
        .density();
    assert!(density > 0.36, "{density}");
}

#[test]
fn a_copy_in_single_precision_is_mended_at_little_cost() {
    for container in every_container(5.5, 5.0) {
        let best = solve(container, 0.0, &graded(30), 20_000).best;
        let instance = best.instance().unwrap();
        let mut copy = Packing::clone(&best);
        for sphere in &mut copy.spheres {
            [sphere.x, sphere.y, sphere.z] =
                [sphere.x, sphere.y, sphere.z].map(|at| f64::from(at as f32));
        }
        assert!(spherebox::verify(&instance, copy.clone()).is_err());
        let mended = mend(&instance, &copy).unwrap();
        assert_valid(&instance, &mended);
        assert_close(mended.height, best.height, 1e-3);
    }
}

#[test]
fn the_papers_methods_stay_with_the_papers_box() {
    let instance = Instance::within(Container::cylinder(4.0), 0.0, vec![1.0]).unwrap();
    let error = Search::new(&instance, &settings(Method::Dns, 1, 1), 0, None)
        .err()
        .unwrap();
    assert_eq!(error.setting, "method");
    assert!(error.cause.contains("walled box"), "{error}");
}

#[test]
fn each_fault_of_a_container_is_named() {
    let refusal = |container, gap| Instance::within(container, gap, vec![0.5, 1.0]).unwrap_err();
    let mut wide_ball = Container::new(Shape::Ball);
    wide_ball.width = Some(3.0);
    let cylinder = Container::cylinder(2.1);
    for (error, words) in [
        (refusal(wide_ball, 0.0), "a ball has no width"),
        (
            refusal(Container::new(Shape::Cylinder), 0.0),
            "needs a diameter",
        ),
        (
            refusal(cylinder.with_size(4.0), 0.0),
            "height is what the search finds",
        ),
        (
            refusal(cylinder.with_periodic(Periodic::Xy), 0.0),
            "cannot be periodic in xy",
        ),
        (refusal(cylinder, -0.1), "not -0.1"),
        (
            refusal(cylinder, 0.1),
            "with a gap of 0.1, is wider than the cylinder",
        ),
    ] {
        assert!(error.to_string().contains(words), "{error}");
    }
    assert!(matches!(
        refusal(cylinder, 0.1),
        InstanceError::WiderThanContainer { index: 1, .. }
    ));
}
