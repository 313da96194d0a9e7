//! Meshes as containers and as obstacles, through every question.

use spherebox::{
    Amount, Container, Enclosure, Instance, Mesh, MeshObstacle, MeshOptions, Method, Obstacle,
    Periodic, Rod, Sphere, Triangles, Up, Verified, Violation, verify_within,
};

use crate::{assert_close, run, settings};

type Point = [f64; 3];

/// The walls between rectangles about the z axis, each given as half its length and width, and its z.
fn walls_through(rings: &[Point]) -> Vec<[Point; 3]> {
    let corner = |[x, y, z]: Point, side: usize| {
        let [along, across] = [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]][side % 4];
        [along * x, across * y, z]
    };
    let quadrangle = |pair: &[Point], side: usize| {
        let (start, end) = (corner(pair[0], side), corner(pair[1], side + 1));
        [
            [start, corner(pair[0], side + 1), end],
            [start, end, corner(pair[1], side)],
        ]
    };
    let sides = (0..4).flat_map(|side| {
        rings
            .windows(2)
            .flat_map(move |pair| quadrangle(pair, side))
    });
    sides.collect()
}

fn placed(triangles: Vec<[Point; 3]>, place: impl Fn(Point) -> Point) -> Triangles {
    Triangles::new(triangles.into_iter().map(|corners| corners.map(&place))).unwrap()
}

/// With the feature the grid is coarse, which is quicker and no easier.
fn mesh(triangles: Triangles, up: Up) -> Enclosure {
    let mut options = MeshOptions::default();
    options.up = up;
    #[cfg(feature = "internals")]
    let mesh = spherebox::internals::coarse_mesh(triangles, options);
    #[cfg(not(feature = "internals"))]
    let mesh = Mesh::new(triangles, options);
    Enclosure::from(Result::<Mesh, _>::unwrap(mesh))
}

/// A cube from the origin.
fn block(side: f64) -> Obstacle {
    let half = side / 2.0;
    let rings = [
        [0.0; 3],
        [half, half, 0.0],
        [half, half, side],
        [0.0, 0.0, side],
    ];
    let triangles = placed(walls_through(&rings), |[x, y, z]| [x + half, y + half, z]);
    #[cfg(feature = "internals")]
    let block = spherebox::internals::coarse_obstacle(triangles);
    #[cfg(not(feature = "internals"))]
    let block = MeshObstacle::new(triangles, MeshOptions::default());
    Obstacle::Mesh(Result::<MeshObstacle, _>::unwrap(block))
}

pub const KINDS: usize = 4;

/// One of [`KINDS`] of enclosure, as `every_enclosure` has them.
pub fn meshed(kind: usize, length: f64, width: f64, top: f64) -> Enclosure {
    let (small, [x, y]) = (length.min(width), [length, width].map(|side| side / 2.0));
    let base = Container::on_base(length + small, width);
    match kind % KINDS {
        0 => {
            let hopper = walls_through(&[[0.0; 3], [x, y, small], [x, y, top]]);
            mesh(placed(hopper, |at| at), Up::Z)
        }
        1 => {
            let closed =
                walls_through(&[[0.0; 3], [x, y, 0.0], [x, y, top], [0.0, 0.0, top + small]]);
            mesh(
                placed(closed, |[x, y, z]| [y - length, z + width, x]),
                Up::Y,
            )
        }
        2 => Enclosure::from(base).with_obstacle(block(small)),
        _ => Enclosure::from(base.with_periodic(Periodic::Xy)).with_obstacle(block(small / 2.0)),
    }
}

/// Validity against a convex mesh and against blocks, without the library's verifier. `clearance`
/// is the gap less the tolerance.
pub fn assert_clear(packing: &Verified, clearance: f64) {
    let enclosure = packing.enclosure();
    let (sides, wraps) = (
        packing.container().sides().unwrap(),
        packing.container().wraps(),
    );
    for &Sphere { radius, x, y, z } in &packing.spheres {
        if let Some(mesh) = &enclosure.mesh {
            for corners in mesh.triangles() {
                let inward = height_over(corners, mesh.spaces()[0].inside).signum();
                assert!(
                    inward * height_over(corners, [x, y, z]) >= radius + clearance,
                    "{packing:?}"
                );
            }
        }
        for obstacle in &enclosure.obstacles {
            if let Obstacle::Mesh(block) = obstacle {
                let half = block.bounds()[1][0] / 2.0;
                let [x, y, z] = [0, 1, 2].map(|axis| {
                    let period = if wraps[axis] {
                        sides[axis]
                    } else {
                        f64::INFINITY
                    };
                    (libm::remainder([x, y, z][axis] - half, period).abs() - half).max(0.0)
                });
                assert!(x.hypot(y).hypot(z) >= radius + clearance, "{packing:?}");
            }
        }
    }
}

fn height_over([origin, second, third]: [Point; 3], point: Point) -> f64 {
    let from_origin = |end: Point| [0, 1, 2].map(|axis| end[axis] - origin[axis]);
    let [one, other, offset] = [second, third, point].map(from_origin);
    let normal = [(1, 2), (2, 0), (0, 1)].map(|(u, v)| one[u] * other[v] - one[v] * other[u]);
    let along: f64 = (0..3).map(|axis| normal[axis] * offset[axis]).sum();
    along / normal[0].hypot(normal[1]).hypot(normal[2])
}

fn best(instance: &Instance, work: u64) -> Verified {
    run(instance, &settings(Method::Auto, 1, work), None).best
}

#[test]
fn a_sphere_sinks_into_a_pyramid_as_far_as_its_faces_let_it() {
    let instance = Instance::within(meshed(0, 8.0, 8.0, 20.0), 0.0, vec![1.0]).unwrap();
    assert_close(best(&instance, 20_000).height, 1.0 + 5.0_f64.sqrt(), 1e-8);
}

#[test]
fn spheres_keep_the_coordinates_of_a_mesh_whose_y_is_up() {
    let instance = Instance::within(meshed(1, 2.0, 2.0, 20.0), 0.0, vec![1.0; 2]).unwrap();
    let packing = best(&instance, 20_000);
    assert_close(packing.height, 4.0, 1e-8);
    let Sphere { x, y, z, .. } = packing.spheres[0];
    assert!((x + 2.0).abs() < 1e-8 && ((y - 4.0).abs() - 1.0).abs() < 1e-7 && z.abs() < 1e-8);
}

#[test]
fn a_mesh_takes_a_random_bed_round_a_rod_and_a_box_of_triangles_its_crystal() {
    let hopper = meshed(0, 10.0, 10.0, 16.0).with_rod(Rod::new(0.0, 0.0, 2.0).down_to(11.0));
    let bed = Instance::to_fill(hopper, 0.0, &[1.0], Amount::Porosity(0.55)).unwrap();
    let volume = 1000.0 / 3.0 + 600.0 - 5.0 * std::f64::consts::PI;
    assert_close(bed.volume().unwrap(), volume, 0.01);
    assert_eq!(best(&bed, 300_000).spheres.len(), bed.radii().len());

    let half = 1.0 + 2.0_f64.sqrt();
    let open_box = walls_through(&[[0.0; 3], [half, half, 0.0], [half, half, 2.0 * half]]);
    let most = Instance::to_fill(
        mesh(placed(open_box, |at| at), Up::Z),
        0.0,
        &[0.9999],
        Amount::Most,
    );
    assert_eq!(best(&most.unwrap(), 50_000).spheres.len(), 14);
}

#[test]
fn the_verifier_refuses_a_sphere_in_a_mesh_or_on_its_wrong_side() {
    let judged = |enclosure: &Enclosure, radius, [x, y, z]: Point| {
        let spheres = vec![Sphere { radius, x, y, z }];
        verify_within(enclosure.clone().with_size(20.0), 0.0, spheres).map(|_| ())
    };
    let is_outside = |outcome| matches!(outcome, Err(Violation::Outside { .. }));
    let (hopper, blocked) = (meshed(0, 8.0, 8.0, 20.0), meshed(2, 8.0, 8.0, 20.0));
    assert_eq!(judged(&hopper, 1.0, [0.0, 0.0, 5.0_f64.sqrt()]), Ok(()));
    assert!(is_outside(judged(
        &hopper,
        1.0,
        [0.0, 0.0, 5.0_f64.sqrt() - 1e-8]
    )));
    assert!(is_outside(judged(&hopper, 0.5, [3.0, 3.0, 1.0])));
    assert_eq!(judged(&blocked, 1.0, [9.0, 4.0, 4.0]), Ok(()));
    assert!(is_outside(judged(&blocked, 1.0, [4.0; 3])));
}
