//! The rims of a mesh's openings, as loops of its edges.

use std::collections::HashMap;

use super::Triangles;
use super::bounds::Bounds;
use super::triangle::{Triangle, normal_of};
use super::triangles::triangulate;
use crate::geometry::vector::dot;
use crate::model::Point;

/// Neighbours whose normals have a greater cosine than this lie in one plane.
const FLAT: f64 = 1.0 - 1e-6;
/// Fewer triangles than this cannot go round a hole.
const LEAST_ROUND_A_HOLE: usize = 6;

/// Triangles that close a rim.
pub(super) type Cap = Vec<Triangle>;

/// The caps of the loops at which the surface ends.
pub(super) fn caps_of(triangles: &Triangles) -> Vec<Cap> {
    let faces = distinct_faces(triangles);
    let is_lone_face = |rim: &[u32]| {
        <[u32; 3]>::try_from(rim).is_ok_and(|mut face| {
            face.sort_unstable();
            faces.binary_search(&face).is_ok()
        })
    };
    let rims = loops(&odd_edges(&faces)).into_iter();
    let rims = rims.filter(|rim| !is_lone_face(rim));
    rims.map(|rim| cap_of(&rim, triangles)).collect()
}

/// The caps of the holes in flat faces, such as the end of a pipe's wall, whichever way they face.
pub(super) fn mouths_of(triangles: &Triangles) -> Vec<Cap> {
    let faces = distinct_faces(triangles);
    let mut edges = Vec::with_capacity(3 * faces.len());
    for (&face, number) in faces.iter().zip(0_u32..) {
        edges.extend(edges_of(face).map(|edge| (edge, number)));
    }
    edges.sort_unstable();
    // Each face leads to an earlier one of its plane, or to itself.
    let mut leaders = Vec::from_iter(0..faces.len());
    let first_of = |leaders: &mut [usize], mut face: usize| {
        while leaders[face] != face {
            leaders[face] = leaders[leaders[face]];
            face = leaders[face];
        }
        face
    };
    for pair in edges.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
        let pair = [pair[0].1 as usize, pair[1].1 as usize];
        let [one, other] = pair.map(|face| normal_of(triangles.corners(faces[face])));
        if dot(one, other).abs() > FLAT * dot(one, one).sqrt() * dot(other, other).sqrt() {
            let [one, other] = pair.map(|face| first_of(&mut leaders, face));
            leaders[one.max(other)] = one.min(other);
        }
    }
    let planes = (0..faces.len()).map(|face| (first_of(&mut leaders, face) as u64, face as u32));
    edges = planes.collect();
    edges.sort_unstable();
    let mut mouths = Vec::new();
    for plane in edges.chunk_by(|one, other| one.0 == other.0) {
        if plane.len() >= LEAST_ROUND_A_HOLE {
            let own = Vec::from_iter(plane.iter().map(|&(_, face)| faces[face as usize]));
            let mut rims = loops(&odd_edges(&own));
            let span = |rim: &Vec<u32>| {
                Bounds::of(corners_of(rim, triangles))
                    .longest_side()
                    .to_bits()
            };
            if let Some(outline) = (0..rims.len()).max_by_key(|&rim| span(&rims[rim])) {
                rims.remove(outline);
            }
            mouths.extend(rims.iter().map(|rim| cap_of(rim, triangles)));
        }
    }
    mouths
}

/// In order, each with its vertices in order. A face that is given for each of its sides is one.
fn distinct_faces(triangles: &Triangles) -> Vec<[u32; 3]> {
    let mut faces = triangles.faces.clone();
    faces.iter_mut().for_each(|face| face.sort_unstable());
    faces.sort_unstable();
    faces.dedup();
    faces
}

fn corners_of(rim: &[u32], triangles: &Triangles) -> Vec<Point> {
    Vec::from_iter(rim.iter().map(|&at| triangles.vertices[at as usize]))
}

fn cap_of(rim: &[u32], triangles: &Triangles) -> Cap {
    triangulate(&corners_of(rim, triangles))
}

/// Each as one number, which sorts quickly.
fn edges_of([first, second, third]: [u32; 3]) -> [u64; 3] {
    let pairs = [(first, second), (second, third), (first, third)];
    pairs.map(|(low, high)| u64::from(low) << 32 | u64::from(high))
}

/// The edges of an odd number of faces, once from each end and in order. They always form loops.
fn odd_edges(faces: &[[u32; 3]]) -> Vec<[u32; 2]> {
    let mut edges = Vec::from_iter(faces.iter().flat_map(|&face| edges_of(face)));
    edges.sort_unstable();
    let odd = edges.chunk_by(u64::eq).filter(|same| same.len() % 2 == 1);
    let ends = odd.map(|same| [(same[0] >> 32) as u32, same[0] as u32]);
    let mut both = Vec::from_iter(ends.flat_map(|[low, high]| [[low, high], [high, low]]));
    both.sort_unstable();
    both
}

/// Walks along unused edges, and takes off a loop whenever the walk meets itself.
fn loops(edges: &[[u32; 2]]) -> Vec<Vec<u32>> {
    let (mut used, mut loops) = (vec![false; edges.len()], Vec::new());
    let mut leave = |vertex: u32| {
        let first = edges.partition_point(|edge| edge[0] < vertex);
        let mut own = (first..edges.len()).take_while(|&at| edges[at][0] == vertex);
        let taken = own.find(|&at| !used[at])?;
        let next = edges[taken][1];
        used[taken] = true;
        used[edges.binary_search(&[next, vertex]).ok()?] = true;
        Some(next)
    };
    for own in edges.chunk_by(|one, other| one[0] == other[0]) {
        let (mut walk, mut places) = (vec![own[0][0]], HashMap::from([(own[0][0], 0)]));
        while let Some(next) = leave(walk[walk.len() - 1]) {
            if let Some(&place) = places.get(&next) {
                let rim = walk.split_off(place);
                for vertex in &rim {
                    places.remove(vertex);
                }
                loops.push(rim);
            }
            places.insert(next, walk.len());
            walk.push(next);
        }
    }
    loops
}
