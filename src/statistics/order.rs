//! Bond order: whether the directions to each sphere's neighbours repeat, as they do in a crystal.

use serde::Serialize;

use super::Bed;
use crate::geometry::PairFinder;
use crate::geometry::vector::{dot, subtract};
use crate::model::{Cell, Layout, Point, Problem, Verified};
use crate::work::Meter;

/// Two spheres are bonded within this multiple of the distance at which they touch. That takes in
/// the first shell of any lattice, and not the second of a cubic one, at √2.
const BOND_LENGTH: f64 = 1.3;
/// Nor is either under this share of the other's radius, so that fines do not hide a crystal.
const LIKE_SIZE: f64 = 0.5;
/// Two spheres have like surroundings where their harmonics correlate by more than this (ten Wolde,
/// Ruiz-Montero and Frenkel, 1996).
const CORRELATED: f64 = 0.7;
/// A sphere lies in a crystal if it has such bonds at least so many times, and mostly.
const FEWEST_BONDS: u32 = 4;
/// From this share of its solid a packing is partly a crystal, and from the second a crystal.
const PARTLY: f64 = 0.25;
const MOSTLY: f64 = 0.5;
/// Fewer spheres than a whole shell are a cluster, however regular.
const FEWEST_SPHERES: usize = 12;

/// A bed with no more order than the first is random. Walls or few spheres bring more, which a
/// shaking changes by about the second.
const RANDOM: BondOrder = BondOrder {
    q6: 0.08,
    crystalline: 0.05,
};
const NOISE: BondOrder = BondOrder {
    q6: 0.03,
    crystalline: 0.03,
};

/// The real spherical harmonics of degree six, scaled so that their squares add up to one.
type Harmonics = [f64; 13];

/// How ordered a packing is. A bond joins two near spheres of like size.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct BondOrder {
    /// Steinhardt's Q6 over all bonds: 0.575 for the face-centred cubic lattice, 0.485 for the
    /// hexagonal one, and about one over the root of the number of bonds at random.
    pub q6: f64,
    /// The share of the solid that lies in crystals. Unlike Q6, it also shows crystals that are
    /// turned against each other.
    pub crystalline: f64,
}

impl BondOrder {
    /// Measures a packing.
    pub fn of(packing: &Verified) -> Self {
        Self::of_bed(&Bed::of(packing, packing.gap()))
    }

    /// Measures a search's bed of some first spheres, which may overlap a little.
    pub(crate) fn of_layout(problem: &Problem, layout: &Layout, meter: &Meter) -> Self {
        const TICKS_PER_SPHERE: u64 = 1000;
        let Layout { centres, size, .. } = layout;
        meter.charge(TICKS_PER_SPHERE * centres.len() as u64);
        Self::among(
            centres,
            &problem.radii[..centres.len()],
            problem.boundary.cell(*size),
        )
    }

    pub(super) fn of_bed(bed: &Bed) -> Self {
        Self::among(&bed.centres, &bed.radii, bed.boundary.cell(bed.size))
    }

    fn among(centres: &[Point], radii: &[f64], cell: Cell) -> Self {
        let mut bonds = Vec::new();
        let mut own = vec![Harmonics::default(); radii.len()];
        let balls = (centres.iter().zip(radii)).map(|(&at, radius)| (at, BOND_LENGTH * radius));
        PairFinder::default().find_in(cell, balls, |first, second, image| {
            if radii[first].min(radii[second]) >= LIKE_SIZE * radii[first].max(radii[second]) {
                let bond = harmonics(subtract(
                    cell.shifted(centres[second], image),
                    centres[first],
                ));
                // Harmonics of even degree are the same from either end.
                add(&mut own[first], &bond);
                add(&mut own[second], &bond);
                bonds.push([first, second]);
            }
        });
        let mut all = Harmonics::default();
        own.iter().for_each(|sum| add(&mut all, sum));
        Self {
            q6: product(&all, &all).sqrt() / (2 * bonds.len().max(1)) as f64,
            crystalline: crystalline_share(&own, &bonds, radii),
        }
    }

    /// The order up to which a search takes a bed to be as random as it was.
    pub(crate) fn limit(self) -> Self {
        Self {
            q6: RANDOM.q6.max(self.q6 + NOISE.q6),
            crystalline: RANDOM.crystalline.max(self.crystalline + NOISE.crystalline),
        }
    }

    pub(crate) fn exceeds(self, limit: Self) -> bool {
        self.q6 > limit.q6 || self.crystalline > limit.crystalline
    }

    /// Whether so much of the packing is ordered that it does not stand for a random bed.
    pub fn is_crystal(&self) -> bool {
        self.crystalline >= PARTLY
    }

    /// Says so, if it is a crystal.
    pub fn note(&self) -> Option<String> {
        let partly = if self.crystalline < MOSTLY {
            "partly "
        } else {
            ""
        };
        self.is_crystal().then(|| {
            format!(
                "This packing is {partly}a crystal, not a random bed: {:.0} % of its solid lies in a \
                 lattice, and its bond order Q6 is {:.2}.",
                100.0 * self.crystalline,
                self.q6
            )
        })
    }
}

fn crystalline_share(own: &[Harmonics], bonds: &[[usize; 2]], radii: &[f64]) -> f64 {
    let lengths = Vec::from_iter(own.iter().map(|sum| product(sum, sum).sqrt()));
    // For each sphere, its bonds to unlike and to like surroundings.
    let mut counts = vec![[0_u32; 2]; radii.len()];
    for &[first, second] in bonds {
        let least = CORRELATED * lengths[first] * lengths[second];
        let is_like = usize::from(product(&own[first], &own[second]) > least);
        counts[first][is_like] += 1;
        counts[second][is_like] += 1;
    }
    let (mut spheres, mut ordered, mut all) = (0, 0.0, 0.0);
    for (&[unlike, like], radius) in counts.iter().zip(radii) {
        let volume = radius * radius * radius;
        all += volume;
        if like >= FEWEST_BONDS && like > unlike {
            (spheres, ordered) = (spheres + 1, ordered + volume);
        }
    }
    if spheres < FEWEST_SPHERES {
        0.0
    } else {
        ordered / all
    }
}

/// Each order m is the m-th derivative of Legendre's polynomial at z, times the parts of (x + iy)^m.
fn harmonics(bond: Point) -> Harmonics {
    let length = dot(bond, bond).sqrt();
    let [x, y, z] = bond.map(|part| part / length);
    let square = z * z;
    let by_order = [
        21.0_f64.sqrt() / 8.0 * z * ((33.0 * square - 30.0) * square + 5.0),
        210.0_f64.sqrt() / 32.0 * ((33.0 * square - 18.0) * square + 1.0),
        210.0_f64.sqrt() / 16.0 * z * (11.0 * square - 3.0),
        63.0_f64.sqrt() / 16.0 * (11.0 * square - 1.0),
        1386.0_f64.sqrt() / 16.0 * z,
        462.0_f64.sqrt() / 32.0,
    ];
    let mut values = [(((231.0 * square - 315.0) * square + 105.0) * square - 5.0) / 16.0; 13];
    let (mut real, mut imaginary) = (1.0, 0.0);
    for (pair, factor) in values[1..].chunks_exact_mut(2).zip(by_order) {
        (real, imaginary) = (real * x - imaginary * y, real * y + imaginary * x);
        pair.copy_from_slice(&[factor * real, factor * imaginary]);
    }
    values
}

fn add(sum: &mut Harmonics, more: &Harmonics) {
    sum.iter_mut()
        .zip(more)
        .for_each(|(sum, more)| *sum += more);
}

fn product(one: &Harmonics, other: &Harmonics) -> f64 {
    one.iter().zip(other).map(|(one, other)| one * other).sum()
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::model::Periodic;
    use crate::work::random_stream;

    /// A face-centred cubic lattice of unit spheres, with `side` cells to an edge.
    fn face_centred(side: usize) -> Vec<Point> {
        let nodes = (0..8 * side.pow(3))
            .map(|at| [1, 2 * side, 4 * side * side].map(|step| at / step % (2 * side)));
        let even = nodes.filter(|node| node.iter().sum::<usize>() % 2 == 0);
        even.map(|node| node.map(|step| step as f64 * 2.0_f64.sqrt()))
            .collect()
    }

    #[test]
    fn the_harmonics_of_two_bonds_multiply_to_legendres_polynomial_of_their_angle() {
        let random = &mut random_stream(1, 0);
        for _ in 0..20 {
            let [one, other] = [(); 2].map(|()| [(); 3].map(|()| random.random_range(-1.0..1.0)));
            let square = dot(one, other).powi(2) / (dot(one, one) * dot(other, other));
            let legendre = (((231.0 * square - 315.0) * square + 105.0) * square - 5.0) / 16.0;
            assert!((product(&harmonics(one), &harmonics(other)) - legendre).abs() < 1e-12);
        }
    }

    #[test]
    fn lattices_have_their_known_order() {
        let cell = Cell([6.0 * 2.0_f64.sqrt(); 3]);
        let close = BondOrder::among(&face_centred(3), &[1.0; 108], cell);
        let simple = BondOrder::of_bed(&Bed::lattice(4, 0.3, Some(Periodic::Xyz)));
        for (order, q6) in [(close, 0.574_524), (simple, 0.353_553)] {
            assert!((order.q6 - q6).abs() < 1e-6, "{order:?}");
            assert_eq!(order.crystalline, 1.0);
            assert!(order.note().unwrap().contains("is a crystal"));
        }
        assert_eq!(BondOrder::of_bed(&Bed::lattice(2, 1.0, None)).note(), None);
        assert_eq!(BondOrder::of_bed(&Bed::lattice(1, 1.0, None)).q6, 0.0);
    }

    #[test]
    fn fines_in_its_holes_do_not_hide_a_crystal() {
        let (large, step) = (face_centred(3), 2.0_f64.sqrt());
        let holes = large.iter().map(|&[x, y, z]| [x + step, y, z]);
        let centres = Vec::from_iter(large.iter().copied().chain(holes));
        let radii = [[1.0; 108], [0.4; 108]].concat();
        let order = BondOrder::among(&centres, &radii, Cell([6.0 * step; 3]));
        assert!(order.q6 > 0.57 && order.crystalline > 0.9, "{order:?}");
    }
}
