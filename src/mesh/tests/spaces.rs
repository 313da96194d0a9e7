//! Which space is taken, and its volume.

use std::f64::consts::PI;

use super::{mesh, mesh_with};
use crate::mesh::samples::{cuboid, polygon_area, torus, turned};
use crate::mesh::triangle::Triangle;
use crate::mesh::{Mesh, MeshError, MeshOptions, Up};

const SIDES: u32 = 24;
const CUP: [[f64; 2]; 6] = [[0., 0.], [5.5, 0.], [5.5, 9.], [5., 9.], [5., 1.], [0., 1.]];

#[track_caller]
fn assert_volume(mesh: &Mesh, expected: f64) {
    let found = mesh.volume();
    assert!(
        (found / expected - 1.0).abs() < 0.01,
        "{found}, not {expected}"
    );
}

fn holds(mesh: &Mesh, point: [f64; 3]) -> bool {
    mesh.barrier().clearance(point, 1e-3) > 0.0
}

fn mapped(triangles: &[Triangle], map: impl Fn([f64; 3]) -> [f64; 3]) -> Vec<Triangle> {
    Vec::from_iter(triangles.iter().map(|triangle| triangle.map(&map)))
}

#[test]
fn a_box_has_its_own_bounds_and_volume_with_or_without_a_top() {
    let corners = [[-1.0, 2.0, 3.0], [3.0, 5.0, 5.0]];
    let triangles = cuboid(corners[0], corners[1]);
    for (triangles, open) in [(&triangles[..], false), (&triangles[..10], true)] {
        let mesh = mesh(triangles);
        assert_eq!((mesh.bounds(), mesh.spaces()[0].open), (corners, open));
        assert!((mesh.volume() - 24.0).abs() < 1e-9);
        assert!((mesh.volume_below(3.5) - 6.0).abs() < 1e-9);
    }
}

#[test]
fn flipped_doubled_and_lost_faces_and_loose_corners_change_nothing() {
    let whole = turned(&CUP, SIDES);
    let mut faulty = Vec::new();
    for (index, &[one, two, three]) in whole.iter().enumerate() {
        match index % 17 {
            0 => {}
            1 => faulty.extend([[one, two, three], [one, three, two]]),
            2 | 3 => faulty.push([one, three, two]),
            4 => faulty.push([one, two, three.map(|at| at + 1e-7)]),
            _ => faulty.push([one, two, three]),
        }
    }
    assert_volume(&mesh(&faulty), mesh(&whole).volume());
}

#[test]
fn a_cup_holds_its_cavity_from_its_floor_to_its_rim_whichever_way_it_lies() {
    let cup = turned(&CUP, SIDES);
    for axis in 0..3 {
        let mesh = mesh(&mapped(&cup, |at| {
            [2, 0, 1].map(|from| at[(from + 3 - axis) % 3])
        }));
        assert_volume(&mesh, 200.0 * polygon_area(SIDES));
        assert_eq!(mesh.bounds().map(|corner| corner[axis]), [1.0, 9.0]);
        assert!(mesh.note().contains("holds"), "{}", mesh.note());
    }
}

#[test]
fn a_tilted_cup_is_closed_at_its_rim() {
    let tilt = |[x, y, z]: [f64; 3]| [0.8 * x + 0.6 * z, y, 0.8 * z - 0.6 * x];
    assert_volume(
        &mesh(&mapped(&turned(&CUP, SIDES), tilt)),
        200.0 * polygon_area(SIDES),
    );
}

#[test]
fn a_funnel_with_a_rounded_lip_is_closed_at_both_ends() {
    let profile = [
        [2., 0.],
        [2.2, 0.1],
        [6.2, 7.9],
        [6., 8.],
        [5.8, 7.9],
        [1.8, 0.1],
        [2., 0.],
    ];
    let mesh = mesh(&turned(&profile, SIDES));
    assert_eq!(mesh.bounds().map(|corner| corner[2]), [0.0, 8.0]);
    assert!(holds(&mesh, [0.0, 0.0, 7.99]) && holds(&mesh, [0.0, 0.0, 0.01]));
    assert!(!holds(&mesh, [0.0, 0.0, 8.01]) && !holds(&mesh, [5.0, 0.0, 1.0]));
}

#[test]
fn a_point_picks_another_space_and_the_note_offers_one() {
    let cup = turned(&CUP, SIDES);
    let at = |inside| MeshOptions {
        inside: Some(inside),
        ..MeshOptions::default()
    };
    let cavity = mesh(&cup);
    let [x, y, z] = cavity.spaces()[1].inside;
    assert!(cavity.note().contains(&format!("{x},{y},{z}")));
    let wall = mesh_with(&cup, at([x, y, z])).unwrap();
    assert_volume(&wall, (5.5 * 5.5 * 9.0 - 200.0) * polygon_area(SIDES));
    let point = [5.4, 5.4, 4.0];
    assert_eq!(
        mesh_with(&cup, at(point)),
        Err(MeshError::NotInside { point })
    );
}

#[test]
fn a_ring_is_taken_and_not_its_hole_nor_an_hourglass_its_waist() {
    let share = polygon_area(SIDES) / PI;
    assert_volume(
        &mesh(&torus(0.2, SIDES)),
        2.0 * PI * PI * 0.04 * share * share,
    );
    let hourglass = turned(&[[0., 0.], [4., 0.], [1., 3.], [4., 6.], [0., 6.]], SIDES);
    assert_volume(&mesh(&hourglass), 42.0 * polygon_area(SIDES));
}

#[test]
fn a_seam_and_a_tube_within_do_not_part_a_hopper() {
    let cone = turned(&[[1., 0.], [4., 3.]], 4 * SIDES);
    let (bin, tube) = (
        turned(&[[4., 3.], [4., 9.]], 2 * SIDES),
        turned(&[[2., 4.], [2., 7.]], SIDES),
    );
    let mesh = mesh(&[cone, bin, tube].concat());
    assert_volume(&mesh, (21.0 + 96.0) * PI);
    for level in [3.0, 4.0, 7.0] {
        assert_eq!(mesh.barrier().clearance([0.0, 0.0, level], 1.0), 1.0);
    }
}

#[test]
fn a_body_that_pierces_the_wall_is_left_out() {
    let mesh = mesh(
        &[
            cuboid([0.0; 3], [4.0; 3]),
            cuboid([1.0, 1.0, 2.0], [3.0, 3.0, 6.0]),
        ]
        .concat(),
    );
    assert_volume(&mesh, 56.0);
}

#[test]
fn heights_are_along_the_axis_that_is_up_and_after_the_scale() {
    let options = MeshOptions {
        up: Up::Y,
        scale: 10.0,
        ..MeshOptions::default()
    };
    let mesh = mesh_with(&cuboid([0.0; 3], [1.0, 2.0, 3.0]), options).unwrap();
    assert!((mesh.volume_below(5.0) - 1500.0).abs() < 1e-6);
}

#[test]
fn a_sheet_has_no_space() {
    let sheet = &cuboid([0.0; 3], [1.0; 3])[..2];
    assert_eq!(
        mesh_with(sheet, MeshOptions::default()),
        Err(MeshError::NoSpace)
    );
}
