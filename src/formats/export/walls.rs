//! A container's own wall, its rods and its obstacles as triangles, for a picture.

use std::f64::consts::TAU;

use super::unit_sphere::UnitSphere;
use crate::model::{Obstacle, Point, Sphere, Verified};

/// The edges round a vessel or a rod.
const ROUND: u32 = 64;
/// The edges round a fixed sphere: the first that keeps all to so many triangles, or else the last.
const SPHERE_EDGES: [u16; 4] = [32, 16, 8, 4];
const USUAL_TRIANGLES: u64 = 500_000;

type Triangle = [Point; 3];

/// In the spheres' own coordinates. A bare container has none.
pub(super) fn triangles(packing: &Verified) -> Vec<Triangle> {
    let (enclosure, coordinates) = (&packing.room.enclosure, packing.coordinates());
    let mut upright = Vec::new();
    let outline = vessel_outline(packing);
    upright.extend(turned([packing.length / 2.0; 2], &outline));
    for rod in enclosure
        .rods
        .iter()
        .map(|rod| coordinates.upright_rod(rod))
    {
        let (half, bottom) = (rod.diameter / 2.0, rod.bottom.unwrap_or(0.0).max(0.0));
        let top = packing.height.max(bottom);
        let outline = [[0.0, bottom], [half, bottom], [half, top], [0.0, top]];
        upright.extend(turned([rod.x, rod.y], &outline));
    }
    let own = |triangle: Triangle| triangle.map(|corner| coordinates.own(corner));
    let mut all = Vec::from_iter(upright.into_iter().map(own));
    all.extend(enclosure.mesh.iter().flat_map(|mesh| mesh.triangles()));
    for obstacle in &enclosure.obstacles {
        match obstacle {
            Obstacle::Spheres(spheres) => add_spheres(spheres, &mut all),
            Obstacle::Mesh(mesh) => all.extend(mesh.triangles()),
        }
    }
    all
}

/// A vessel's radius and upright height at each corner, from the middle of its floor up to the lid.
pub(super) fn vessel_outline(packing: &Verified) -> Vec<[f64; 2]> {
    let floor = packing.coordinates().origin[2];
    let mut outline = Vec::new();
    for &[height, diameter] in &packing.room.enclosure.profile {
        let [radius, height] = [diameter / 2.0, height - floor];
        let [last_radius, last_height] = outline.last().copied().unwrap_or([0.0; 2]);
        if outline.is_empty() {
            outline.push([0.0; 2]);
        } else if height >= packing.height {
            let share = (packing.height - last_height) / (height - last_height);
            outline.push([last_radius + share * (radius - last_radius), packing.height]);
            break;
        }
        outline.push([radius, height]);
    }
    outline.dedup();
    outline
}

/// An outline of radii and heights, turned about an upright axis.
fn turned([x, y]: [f64; 2], outline: &[[f64; 2]]) -> impl Iterator<Item = Triangle> {
    let at = move |[radius, z]: [f64; 2], step: u32| {
        let (sine, cosine) = libm::sincos(TAU * f64::from(step % ROUND) / f64::from(ROUND));
        [x + radius * cosine, y + radius * sine, z]
    };
    let band = move |pair: &[[f64; 2]]| {
        let (low, high) = (pair[0], pair[1]);
        (0..ROUND).flat_map(move |step| {
            let lower = [at(low, step), at(low, step + 1), at(high, step + 1)];
            let upper = [at(low, step), at(high, step + 1), at(high, step)];
            let sound = [
                (low[0] > 0.0).then_some(lower),
                (high[0] > 0.0).then_some(upper),
            ];
            sound.into_iter().flatten()
        })
    };
    outline.windows(2).flat_map(band)
}

fn add_spheres(spheres: &[Sphere], triangles: &mut Vec<Triangle>) {
    let [finer @ .., coarsest] = SPHERE_EDGES.map(|around| UnitSphere { around });
    let fits = |mesh: &UnitSphere| mesh.triangle_count() * spheres.len() as u64 <= USUAL_TRIANGLES;
    let faces = finer.into_iter().find(fits).unwrap_or(coarsest).faces();
    for sphere in spheres {
        let centre = sphere.centre();
        let placed = |at: Point| [0, 1, 2].map(|axis| centre[axis] + sphere.radius * at[axis]);
        triangles.extend(faces.iter().map(|face| face.map(placed)));
    }
}
