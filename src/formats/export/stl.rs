//! Binary STL: a closed surface for each sphere, with its vertices on the true one.

use std::ops::RangeInclusive;

use super::size::{USUAL_BYTES, in_words};
use super::text::{container_words, whole_container};
use super::unit_sphere::UnitSphere;
use crate::formats::packing_file::number;
use crate::geometry::vector::{cross, dot, subtract};
use crate::model::{Point, Verified};

/// The edges round a sphere: from an octahedron to what 16-bit indices allow.
pub(super) const RESOLUTIONS: RangeInclusive<u32> = 4..=256;
/// The first that keeps the file to the usual size is taken, or else the last.
const USUAL_RESOLUTIONS: [u16; 5] = [32, 24, 16, 12, 8];
const TITLE_BYTES: usize = 80;
const HEADER_BYTES: u64 = TITLE_BYTES as u64 + 4;
const TRIANGLE_BYTES: u64 = 50;

#[derive(Clone, Debug)]
pub(super) struct Surfaces {
    mesh: UnitSphere,
    spheres: u64,
}

impl Surfaces {
    pub fn new(packing: &Verified, resolution: Option<u32>) -> Self {
        let with = |around| Self {
            mesh: UnitSphere { around },
            spheres: packing.spheres.len() as u64,
        };
        let [finer @ .., coarsest] = USUAL_RESOLUTIONS;
        let usual = finer
            .into_iter()
            .find(|&around| with(around).size() <= USUAL_BYTES);
        with(
            resolution
                .map(|around| around as u16)
                .or(usual)
                .unwrap_or(coarsest),
        )
    }

    fn triangles(&self) -> u64 {
        self.spheres * self.mesh.triangle_count()
    }

    pub fn size(&self) -> u64 {
        HEADER_BYTES + TRIANGLE_BYTES * self.triangles()
    }

    pub fn notes(&self, packing: &Verified) -> Vec<String> {
        let mut notes = vec![format!(
            "The STL takes {}: {} triangles, at a resolution of {} edges round a sphere. \
             They hold {} % of the spheres' volume.",
            in_words(self.size()),
            self.triangles(),
            self.mesh.around,
            number((1000.0 * self.mesh.fullness()).floor() / 10.0),
        )];
        if packing.container().periodic.is_some() {
            notes.push("A sphere that crosses a periodic face is written once, and whole.".into());
        }
        notes
    }

    pub fn stl(&self, packing: &Verified) -> Vec<u8> {
        let mut file = Vec::with_capacity(self.size() as usize);
        file.extend(title(packing).bytes());
        file.resize(TITLE_BYTES, b' ');
        file.extend((self.triangles() as u32).to_le_bytes());
        let faces = self.mesh.faces();
        let normals: Vec<Point> = faces.iter().map(normal).collect();
        for sphere in &packing.spheres {
            let centre = [sphere.x, sphere.y, sphere.z];
            let placed = |at: Point| [0, 1, 2].map(|axis| centre[axis] + sphere.radius * at[axis]);
            for (face, normal) in faces.iter().zip(&normals) {
                for &value in normal.iter().chain(face.map(placed).as_flattened()) {
                    file.extend((value as f32).to_le_bytes());
                }
                // The count of further bytes, which is always none.
                file.extend(0_u16.to_le_bytes());
            }
        }
        file
    }
}

/// The container's sizes too, where they fit. A title that began with "solid" would be taken for
/// the text form.
fn title(packing: &Verified) -> String {
    let whole = format!("Spherebox {}", whole_container(packing));
    match whole.len() <= TITLE_BYTES {
        true => whole,
        false => format!("Spherebox{}", container_words(packing, " ", 0)),
    }
}

fn normal(&[first, second, third]: &[Point; 3]) -> Point {
    let across = cross(subtract(second, first), subtract(third, first));
    across.map(|part| part / dot(across, across).sqrt())
}
