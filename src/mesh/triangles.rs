//! Triangles that share their corners.

use std::collections::HashMap;

use super::MeshError;
use super::bounds::Bounds;
use super::triangle::{Triangle, normal_of};
use crate::geometry::vector::{cross, dot, subtract};
use crate::model::Point;

/// The most triangles that a mesh may have.
pub const MAX_TRIANGLES: usize = 2_000_000;

/// The corners round a few lost faces that lie across an edge.
const MOST_IN_A_FOLD: usize = 8;
/// Within this, areas and volumes stay finite.
pub(super) const LARGEST_COORDINATE: f64 = 1e30;

/// A surface as a file gives it. It need not be closed, and its faces may be turned either way.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Triangles {
    pub(crate) vertices: Vec<Point>,
    pub(crate) faces: Vec<[u32; 3]>,
}

impl Triangles {
    /// The surface of these triangles, each given by its three corners.
    pub fn new(triangles: impl IntoIterator<Item = [[f64; 3]; 3]>) -> Result<Self, MeshError> {
        let mut welder = Welder::default();
        (triangles.into_iter()).try_for_each(|triangle| welder.add(triangle))?;
        welder.finish()
    }

    /// How many triangles there are.
    pub fn count(&self) -> usize {
        self.faces.len()
    }

    /// The corners of each triangle.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = [[f64; 3]; 3]> {
        self.faces.iter().map(|&face| self.corners(face))
    }

    pub(crate) fn corners(&self, face: [u32; 3]) -> Triangle {
        face.map(|vertex| self.vertices[vertex as usize])
    }

    pub(crate) fn bounds(&self) -> Bounds {
        Bounds::of(self.vertices.iter().copied())
    }

    /// Adds triangles with corners of their own.
    pub(super) fn extend(&mut self, triangles: impl IntoIterator<Item = Triangle>) {
        for triangle in triangles {
            let first = self.vertices.len() as u32;
            self.vertices.extend(triangle);
            self.faces.push([first, first + 1, first + 2]);
        }
    }
}

/// Gathers triangles, and makes one vertex of the corners that lie at one place.
#[derive(Default)]
pub(super) struct Welder {
    triangles: Triangles,
    numbers: HashMap<[u64; 3], u32>,
    given: usize,
}

impl Welder {
    pub fn add(&mut self, triangle: Triangle) -> Result<(), MeshError> {
        self.given += 1;
        if self.given > MAX_TRIANGLES {
            return Err(MeshError::TooManyTriangles);
        }
        if !triangle.as_flattened().iter().all(|at| at.is_finite()) {
            return Err(MeshError::NotFinite {
                triangle: self.given,
            });
        }
        let [first, second, third] = triangle;
        if first == second || second == third || third == first {
            return Ok(());
        }
        let vertices = &mut self.triangles.vertices;
        let face = triangle.map(|corner| {
            // Adding zero makes the two zeros one.
            let corner = corner.map(|at| at + 0.0);
            *(self.numbers.entry(corner.map(f64::to_bits))).or_insert_with(|| {
                vertices.push(corner);
                vertices.len() as u32 - 1
            })
        });
        self.triangles.faces.push(face);
        Ok(())
    }

    pub fn add_polygon(&mut self, corners: &[Point]) -> Result<(), MeshError> {
        if (corners.as_flattened().iter()).any(|at| at.abs() > LARGEST_COORDINATE) {
            return Err(MeshError::OutOfRange);
        }
        match *corners {
            [first, second, third] => self.add([first, second, third]),
            _ => (triangulate(corners).into_iter()).try_for_each(|triangle| self.add(triangle)),
        }
    }

    pub fn finish(self) -> Result<Triangles, MeshError> {
        match self.triangles.faces.is_empty() {
            true => Err(MeshError::NoTriangles),
            false => Ok(self.triangles),
        }
    }
}

/// Triangles that span a polygon, which may be concave and need not be flat.
pub(super) fn triangulate(corners: &[Point]) -> Vec<Triangle> {
    let mut normal = [0.0; 3];
    for pair in corners.windows(2) {
        let part = normal_of([corners[0], pair[0], pair[1]]);
        normal = [0, 1, 2].map(|axis| normal[axis] + part[axis]);
    }
    // A polygon that is not flat has several surfaces. Other programs take the fan, so it is first.
    let fan = (corners[1..].windows(2)).map(|pair| [corners[0], pair[0], pair[1]]);
    if (fan.clone()).all(|triangle| dot(normal_of(triangle), normal) >= 0.0) {
        return fan.collect();
    }
    let mut axis = [0.0; 3];
    axis[greatest_axis(normal.map(|part| -part.abs()))] = 1.0;
    let across = cross(normal, axis);
    let ways = [across, cross(normal, across)].map(|way| {
        let longest = way[greatest_axis(way.map(f64::abs))].abs();
        way.map(|part| part / longest.max(f64::MIN_POSITIVE))
    });
    let seen = |&corner: &Point| ways.map(|way| dot(subtract(corner, corners[0]), way));
    let mut indices: Vec<u32> = Vec::new();
    earcut::Earcut::new().earcut(corners.iter().map(seen), &[], &mut indices);
    // Seen flat, a folded polygon may lose corners, and a fan at least leaves no gap.
    if corners.len() <= MOST_IN_A_FOLD && indices.len() < 3 * (corners.len() - 2) {
        return fan.collect();
    }
    let faces = indices.as_chunks::<3>().0.iter();
    Vec::from_iter(faces.map(|face| face.map(|index| corners[index as usize])))
}

pub(super) fn greatest_axis(values: Point) -> usize {
    (1..3).fold(0, |best, axis| match values[axis] > values[best] {
        true => axis,
        false => best,
    })
}
