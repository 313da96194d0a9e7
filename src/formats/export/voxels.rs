//! The container as voxels, in NumPy's own file. A voxel is what its middle is.
//!
//! The header has no room for more keys. So the container follows as a second array, of one string,
//! which a second `numpy.load` on the open file gives and other readers never reach.

use std::ops::{Range, RangeInclusive};

use super::images::{sides_of, with_images};
use super::size::{USUAL_BYTES, in_words};
use super::text::whole_container;
use crate::formats::packing_file::number;
use crate::model::{Boundary, Coordinates, Point, Sphere, Verified, sauter_mean};

/// The voxels along the longest side.
pub(super) const RESOLUTIONS: RangeInclusive<u32> = 1..=1_000_000;
/// Enough for the porosity to within 0.005, even where a lattice lines up with the voxels.
const VOXELS_PER_DIAMETER: f64 = 20.0;
const FEWEST_USUAL_VOXELS: f64 = 100.0;
/// Under this, the porosity is likely to be off by more than 0.01.
const COARSE_VOXELS_PER_DIAMETER: f64 = 6.0;

/// PoreSpy's values, which leaves any other out of the porosity.
const SOLID: u8 = 0;
const PORE: u8 = 1;
const OUTSIDE: u8 = 2;

const MAGIC_AND_VERSION: &[u8] = b"\x93NUMPY\x01\x00";
/// A multiple of 64, as the format asks, with room for the longest shape.
const HEADER_BYTES: usize = 128;

/// The bounding box in whole voxels, so that a periodic cell tiles. They are as near to cubes as
/// that allows.
#[derive(Clone, Debug)]
pub(super) struct Voxels {
    counts: [u32; 3],
    steps: Point,
    container: String,
}

impl Voxels {
    pub fn new(packing: &Verified, resolution: Option<u32>) -> Self {
        let sides = sides_of(packing);
        let longest = sides.into_iter().fold(0.0, f64::max);
        let with = |resolution: u32| {
            let count = |side: f64| (f64::from(resolution) * side / longest).round().max(1.0);
            Self {
                counts: sides.map(|side| count(side) as u32),
                steps: sides.map(|side| side / count(side)),
                container: whole_container(packing),
            }
        };
        with(resolution.unwrap_or_else(|| {
            let wanted = (VOXELS_PER_DIAMETER * longest / typical_diameter(packing)).round();
            let mut usual = (wanted.max(FEWEST_USUAL_VOXELS) as u32).min(*RESOLUTIONS.end());
            while with(usual).size() > USUAL_BYTES {
                usual -= usual.div_ceil(100);
            }
            usual
        }))
    }

    pub fn size(&self) -> u64 {
        (2 * HEADER_BYTES + self.container.len()) as u64 + self.count()
    }

    fn count(&self) -> u64 {
        self.counts.into_iter().map(u64::from).product()
    }

    pub fn notes(&self, packing: &Verified) -> Vec<String> {
        let [x, y, z] = self.counts;
        let steps = self.steps.map(|step| {
            let rounded = format!("{step:.5e}").parse().unwrap_or(step);
            number(rounded)
        });
        let outside = match Boundary::new(&packing.container(), 0.0).curved {
            _ if !packing.room.is_bare() => ", and 2 is outside the wall or in an obstacle",
            Some(_) => ", and 2 is outside the wall",
            None => "",
        };
        let mut notes = vec![format!(
            "The array takes {}: {x} × {y} × {z} voxels along x, y and z, each {}. \
             0 is solid, 1 is pore{outside}.",
            in_words(self.size()),
            steps.join(" × "),
        )];
        let Coordinates { origin, axes } = packing.coordinates();
        if (origin, axes) != ([0.0; 3], [0, 1, 2]) {
            let (names, corner) = (axes.map(|axis| ["x", "y", "z"][axis]), origin.map(number));
            notes.push(format!(
                "The array's axes are the spheres' {}, and it begins at ({}).",
                names.join(", "),
                corner.join(", ")
            ));
        }
        let across = typical_diameter(packing) / self.steps.into_iter().fold(0.0, f64::max);
        if across < COARSE_VOXELS_PER_DIAMETER {
            let across = number((10.0 * across).round() / 10.0);
            notes.push(format!(
                "A typical sphere is only {across} voxels across, so its shape is rough."
            ));
        }
        notes
    }

    pub fn npy(&self, packing: &Verified) -> Vec<u8> {
        let [x, y, z] = self.counts;
        let mut file = Vec::with_capacity(self.size() as usize);
        file.extend(header("|u1", &format!("{x}, {y}, {z}")));
        file.resize(HEADER_BYTES + self.count() as usize, PORE);
        let voxels = &mut file[HEADER_BYTES..];
        self.mark_outside(voxels, packing);
        for sphere in with_images(packing) {
            self.mark_solid(voxels, packing.coordinates().upright_sphere(&sphere));
        }
        file.extend(header(&format!("|S{}", self.container.len()), ""));
        file.extend(self.container.bytes());
        file
    }

    fn mark_outside(&self, voxels: &mut [u8], packing: &Verified) {
        /// Walls are looked for so many voxels away. Those that are nearer than any are all alike.
        const SIGHT: f64 = 6.0;
        let boundary = Boundary::in_room(&packing.room, Some(packing.height), 0.0);
        if boundary.curved.is_none() && !boundary.is_shaped() {
            return;
        }
        let (corner, reach) = (boundary.corner(packing.height), SIGHT * self.steps[2]);
        let at = |axis: usize, index| corner[axis] + self.middle(axis, index);
        let ([_, rows, layers], mut found) = (self.counts.map(|count| count as usize), Vec::new());
        for (number, column) in voxels.chunks_mut(layers).enumerate() {
            let (x, y, mut layer) = (at(0, number / rows), at(1, number % rows), 0);
            while layer < layers {
                boundary.touches([x, y, at(2, layer)], reach, packing.height, &mut found);
                let distance = found
                    .iter()
                    .map(|touch| touch.distance)
                    .fold(reach, f64::min);
                let end = (layer + 1 + (distance.abs() / self.steps[2]) as usize).min(layers);
                if distance < 0.0 {
                    column[layer..end].fill(OUTSIDE);
                }
                layer = end;
            }
        }
    }

    fn mark_solid(&self, voxels: &mut [u8], Sphere { radius, x, y, z }: Sphere) {
        let [_, rows, layers] = self.counts.map(|count| count as usize);
        let narrowed = |reach: f64, off: f64| (reach * reach - off * off).max(0.0).sqrt();
        for slice in self.within(0, x, radius) {
            let disc = narrowed(radius, self.middle(0, slice) - x);
            for row in self.within(1, y, disc) {
                let chord = narrowed(disc, self.middle(1, row) - y);
                let column = &mut voxels[(slice * rows + row) * layers..];
                column[self.within(2, z, chord)].fill(SOLID);
            }
        }
    }

    fn middle(&self, axis: usize, index: usize) -> f64 {
        (index as f64 + 0.5) * self.steps[axis]
    }

    /// The voxels along an axis whose middles are within `reach` of `centre`.
    fn within(&self, axis: usize, centre: f64, reach: f64) -> Range<usize> {
        let first_from = |at: f64| {
            let index = (at / self.steps[axis] - 0.5).ceil() as usize;
            index.min(self.counts[axis] as usize)
        };
        first_from(centre - reach)..first_from(centre + reach)
    }
}

fn header(kind: &str, shape: &str) -> Vec<u8> {
    let mut header = MAGIC_AND_VERSION.to_vec();
    header.extend(((HEADER_BYTES - header.len() - size_of::<u16>()) as u16).to_le_bytes());
    let layout = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}");
    header.extend(layout.bytes());
    header.resize(HEADER_BYTES - 1, b' ');
    header.push(b'\n');
    header
}

fn typical_diameter(packing: &Verified) -> f64 {
    2.0 * sauter_mean(&packing.radii())
}
