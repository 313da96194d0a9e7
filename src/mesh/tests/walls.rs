//! The solver's contacts, against the verifier's distances and against closed forms.

use rand::RngExt;

use super::{NODES, mesh, source};
use crate::mesh::region::Barrier;
use crate::mesh::samples::{cuboid, polygon_area, torus, turned};
use crate::mesh::{MeshObstacle, MeshOptions};
use crate::model::{Point, Touch};
use crate::work::random_stream;

fn touches(barrier: &dyn Barrier, point: Point, reach: f64) -> Vec<Touch> {
    let mut found = Vec::new();
    barrier.touches(point, reach, &mut found);
    found
}

fn obstacle(triangles: &[[Point; 3]]) -> MeshObstacle {
    MeshObstacle::resolved(source(triangles, MeshOptions::default()), NODES).unwrap()
}

#[test]
fn a_corner_gives_three_contacts_and_a_face_one_even_on_its_diagonal() {
    let mesh = mesh(&cuboid([0.0; 3], [10.0; 3]));
    let found = touches(&**mesh.barrier(), [0.5, 0.7, 9.1], 1.0);
    let expected = [
        (0.5, [1., 0., 0.]),
        (0.7, [0., 1., 0.]),
        (0.9, [0., 0., -1.]),
    ];
    assert_eq!(found.len(), 3);
    for (touch, (distance, normal)) in found.iter().zip(expected) {
        assert!((touch.distance - distance).abs() < 1e-12);
        assert!((0..3).all(|axis| (touch.normal[axis] - normal[axis]).abs() < 1e-12));
    }
    assert_eq!(touches(&**mesh.barrier(), [5.0, 5.0, 0.5], 2.0).len(), 1);
    assert!(touches(&**mesh.barrier(), [5.0; 3], 2.0).is_empty());
}

#[test]
fn a_shallow_groove_gives_both_its_faces() {
    let mesh = mesh(&turned(&[[0., 0.], [5., 0.], [5., 9.], [0., 9.]], 256));
    assert!((mesh.volume() / (225.0 * polygon_area(256)) - 1.0).abs() < 0.005);
    assert_eq!(touches(&**mesh.barrier(), [4.0, 0.0, 4.0], 1.2).len(), 2);
}

#[test]
fn the_solver_and_the_verifier_agree_with_each_other_and_with_the_ring() {
    let triangles = torus(0.4, 32);
    let (inner, outer) = (mesh(&triangles), obstacle(&triangles));
    let mut random = random_stream(1, 0);
    for _ in 0..500 {
        let point: Point = [1.6, 1.6, 0.6].map(|half| half * random.random_range(-1.0..1.0));
        let depth = 0.4 - libm::hypot(libm::hypot(point[0], point[1]) - 1.0, point[2]);
        for (barrier, depth) in [(inner.barrier(), depth), (outer.barrier(), -depth)] {
            let (touch, clearance) = (
                touches(&**barrier, point, 2.0)[0],
                barrier.clearance(point, 2.0),
            );
            // The way back is exact only near the wall.
            let leeway = if clearance > -0.1 {
                1e-12
            } else {
                0.1 - 0.8 * clearance
            };
            assert!((touch.distance - clearance).abs() < leeway, "{point:?}");
            assert!((clearance - depth).abs() < 0.01, "{point:?}");
        }
    }
}

#[test]
fn the_way_back_leads_through_a_thick_wall() {
    let mesh = mesh(&[cuboid([0.0; 3], [10.0; 3]), cuboid([-1.0; 3], [11.0; 3])].concat());
    for point in [[-0.9, 5.0, 5.0], [-3.0, 4.0, 20.0]] {
        let [back] = touches(&**mesh.barrier(), point, 0.0)[..] else {
            panic!("a point outside has one contact");
        };
        let end = [0, 1, 2].map(|axis| point[axis] - back.distance * back.normal[axis]);
        assert!(mesh.barrier().clearance(end, 1.0) > 0.0);
    }
}

#[test]
fn an_obstacle_keeps_out_of_what_it_encloses_however_thin_but_not_of_an_open_tube() {
    let wire = cuboid([0.0; 3], [0.001, 0.001, 1.0]);
    let parts = obstacle(&[wire, cuboid([0.5; 3], [1.0; 3])[1..].to_vec()].concat());
    for (point, is_free) in [
        ([0.0005, 0.0005, 0.5], false),
        ([0.7; 3], false),
        ([0.3; 3], true),
        ([9.0; 3], true),
    ] {
        assert_eq!(parts.barrier().clearance(point, 0.1) > 0.0, is_free);
        assert_eq!(touches(&**parts.barrier(), point, 0.0).is_empty(), is_free);
    }
    let tube = obstacle(&turned(&[[1.0, 0.0], [1.0, 4.0]], 16));
    assert_eq!(tube.barrier().clearance([0.0, 0.0, 4.0], 0.5), 0.5);
    assert!(tube.note().is_some() && parts.note().is_none());
}
