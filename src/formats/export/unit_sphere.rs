//! A mesh of the sphere of radius 1, with y up.

use std::f64::consts::PI;

use crate::geometry::vector::{cross, dot};
use crate::model::{Point, volume_of};

const NORTH_POLE: u16 = 0;

/// Rings of latitude between two poles.
#[derive(Clone, Copy, Debug)]
pub(super) struct UnitSphere {
    /// The vertices round a ring. With a multiple of four, the mesh reaches ±1 on every axis.
    pub around: u16,
}

impl UnitSphere {
    /// From pole to pole.
    fn bands(self) -> u16 {
        self.around.div_ceil(2)
    }

    pub fn triangle_count(self) -> u64 {
        2 * u64::from(self.around) * u64::from(self.bands() - 1)
    }

    /// The north pole, each ring going south, and the south pole. Each is its own normal.
    pub fn vertices(self) -> Vec<Point> {
        let (bands, around) = (self.bands(), self.around);
        let mut vertices = vec![[0.0, 1.0, 0.0]];
        for ring in 1..bands {
            let (ring_radius, level) = libm::sincos(PI * f64::from(ring) / f64::from(bands));
            for step in 0..around {
                let (sine, cosine) = libm::sincos(2.0 * PI * f64::from(step) / f64::from(around));
                vertices.push([ring_radius * sine, level, ring_radius * cosine]);
            }
        }
        vertices.push([0.0, -1.0, 0.0]);
        vertices
    }

    /// Indices into the vertices, anticlockwise as seen from outside.
    pub fn triangles(self) -> Vec<[u16; 3]> {
        let (bands, around) = (self.bands(), self.around);
        let vertex = |ring: u16, step: u16| match ring {
            0 => NORTH_POLE,
            _ if ring == bands => 1 + (bands - 1) * around,
            _ => 1 + (ring - 1) * around + step % around,
        };
        let mut triangles = Vec::new();
        for upper in 0..bands {
            let lower = upper + 1;
            for step in 0..around {
                let corner = vertex(upper, step);
                if lower < bands {
                    triangles.push([corner, vertex(lower, step), vertex(lower, step + 1)]);
                }
                if upper > 0 {
                    triangles.push([corner, vertex(lower, step + 1), vertex(upper, step + 1)]);
                }
            }
        }
        triangles
    }

    /// The corners of each triangle.
    pub fn faces(self) -> Vec<[Point; 3]> {
        let vertices = self.vertices();
        let corners = |triangle: [u16; 3]| triangle.map(|index| vertices[usize::from(index)]);
        self.triangles().into_iter().map(corners).collect()
    }

    /// The share of the true sphere that it encloses.
    pub fn fullness(self) -> f64 {
        let cones = self
            .faces()
            .into_iter()
            .map(|[a, b, c]| dot(a, cross(b, c)) / 6.0);
        cones.sum::<f64>() / volume_of(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_faces_point_outwards_and_close_up() {
        for around in [4, 7, 48, 256] {
            let mesh = UnitSphere { around };
            assert!(
                mesh.faces()
                    .iter()
                    .all(|&[a, b, c]| dot(a, cross(b, c)) > 0.0)
            );
            let triangles = mesh.triangles();
            assert_eq!(triangles.len() as u64, mesh.triangle_count());
            let mut edges: Vec<_> = (triangles.iter())
                .flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)])
                .collect();
            edges.sort_unstable();
            assert!(
                edges
                    .iter()
                    .all(|&(from, to)| edges.binary_search(&(to, from)).is_ok())
            );
        }
    }

    #[test]
    fn an_octahedron_holds_one_pi_th_and_a_fine_mesh_nearly_all() {
        assert!((UnitSphere { around: 4 }.fullness() * PI - 1.0).abs() < 1e-12);
        assert!((0.99..1.0).contains(&UnitSphere { around: 48 }.fullness()));
    }
}
