//! A packing's centres in a link.
//!
//! The first byte is the [`Grid`]. Every x, then every y, then every z follows as a 64-bit word,
//! split into planes: the lowest byte of each word, then the next byte of each, and so on. The
//! upper planes are nearly constant, and compress to nothing.

use super::LinkError;
use super::compressed::{compress, expand};
use crate::model::{Sphere, Verified, verify_within};

/// From coarse to fine. The coarsest moves two spheres together by at most 0.81 of the verifier's
/// slack, so it serves unless the packing has used up the rest: no repair is needed on opening,
/// not even in an exact fit.
const ROUNDING_BITS: [u8; 4] = [31, 35, 39, 43];
const EXACT: u8 = 0;
const WORD_BYTES: usize = size_of::<u64>();
const EXPONENT_MASK: u64 = 0x7ff << 52;

/// What a word stands for: a count of steps of 2^-bits times the largest radius's power of two,
/// or, with no bits, the coordinate's own 64.
#[derive(Clone, Copy)]
struct Grid {
    bits: u8,
    step: f64,
}

impl Grid {
    fn new(radii: &[f64], bits: u8) -> Self {
        let largest = radii.iter().copied().fold(0.0, f64::max);
        let power_of_two = f64::from_bits(largest.to_bits() & EXPONENT_MASK);
        Self {
            bits,
            step: libm::scalbn(power_of_two, -i32::from(bits)),
        }
    }

    fn word(self, coordinate: f64) -> u64 {
        match self.bits {
            EXACT => coordinate.to_bits(),
            _ => (coordinate / self.step).round() as i64 as u64,
        }
    }

    fn coordinate(self, word: u64) -> f64 {
        match self.bits {
            EXACT => f64::from_bits(word),
            _ => word as i64 as f64 * self.step,
        }
    }
}

pub(super) fn write(packing: &Verified) -> String {
    let radii = packing.radii();
    let axes: [fn(&Sphere) -> f64; 3] = [|sphere| sphere.x, |sphere| sphere.y, |sphere| sphere.z];
    let exact: Vec<f64> = axes
        .iter()
        .flat_map(|axis| packing.spheres.iter().map(axis))
        .collect();
    let keeps_packing = |grid: &Grid| {
        let rounded: Vec<f64> = exact
            .iter()
            .map(|&at| grid.coordinate(grid.word(at)))
            .collect();
        let fits_words = rounded
            .iter()
            .zip(&exact)
            .all(|(to, at)| (to - at).abs() <= grid.step);
        let spheres = assemble(&radii, &rounded);
        fits_words
            && verify_within(packing.enclosure(), packing.gap(), spheres)
                .is_ok_and(|opened| opened.is_plain() || !packing.is_plain())
    };
    let mut grids = ROUNDING_BITS.iter().map(|&bits| Grid::new(&radii, bits));
    let grid = grids
        .find(keeps_packing)
        .unwrap_or(Grid::new(&radii, EXACT));

    let mut bytes = vec![grid.bits];
    for plane in 0..WORD_BYTES {
        bytes.extend(exact.iter().map(|&at| grid.word(at).to_le_bytes()[plane]));
    }
    compress(&bytes)
}

/// The spheres as the link gives them, still to be verified.
pub(super) fn read(radii: &[f64], text: &str) -> Result<Vec<Sphere>, LinkError> {
    let words = 3 * radii.len();
    let size = 1 + WORD_BYTES * words;
    let bytes = expand(text, size)
        .ok()
        .filter(|bytes| bytes.len() == size)
        .ok_or(LinkError::Value {
            key: "centres",
            expected: "one centre for each of its radii",
        })?;
    let (grid, planes) = (Grid::new(radii, bytes[0]), &bytes[1..]);
    let coordinates: Vec<f64> = (0..words)
        .map(|word| u64::from_le_bytes(std::array::from_fn(|plane| planes[plane * words + word])))
        .map(|word| grid.coordinate(word))
        .collect();
    Ok(assemble(radii, &coordinates))
}

fn assemble(radii: &[f64], coordinates: &[f64]) -> Vec<Sphere> {
    let spheres = radii.iter().enumerate().map(|(index, &radius)| {
        let [x, y, z] = [0, 1, 2].map(|axis| coordinates[axis * radii.len() + index]);
        Sphere { radius, x, y, z }
    });
    spheres.collect()
}
