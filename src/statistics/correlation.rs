//! The pair correlation, for unequal spheres in any container.
//!
//! A pair's separation is the distance of its centres over the sum of its radii and the gap, so every
//! touch is at 1. The pairs at each separation are divided by those expected if every sphere lay
//! anywhere in the container, regardless of the others: this cancels the walls, even in a slot or a tube.

use serde::Serialize;

use super::Bed;
use crate::model::{Axis, Point, spread_point, volume_of};

/// Bins are centred on multiples of their width, so that rounding cannot split the peak at 1.
const BINS_PER_UNIT: f64 = 20.0;
const FIRST_BIN: usize = 16;
const BINS: usize = 45;
/// Where the last bin ends.
const REACH: f64 = ((FIRST_BIN + BINS) as f64 - 0.5) / BINS_PER_UNIT;
/// Enough points to integrate each bin's expectation to about 1 %.
const SAMPLES: u32 = 1 << 16;
/// Multiples of the roots of primes fill a cube more evenly than random points do.
const PRIMES: [f64; 7] = [2.0, 3.0, 5.0, 7.0, 11.0, 13.0, 17.0];
/// A sphere that fits exactly still needs some room to divide by, so each is smaller by this share.
const PLAY: f64 = 1e-6;

/// The pair correlation g, from a separation of 0.8 to one of 3.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PairCorrelation {
    /// Each bin's middle: the distance of two centres over the sum of their radii and the gap.
    pub separations: Vec<f64>,
    /// The pairs found in each bin.
    pub pairs: Vec<u32>,
    /// Pairs found over pairs expected: 1 is no order. 0 where there is no room for a pair.
    pub values: Vec<f64>,
}

pub(super) fn pair_correlation(bed: &Bed) -> PairCorrelation {
    let mut pairs = vec![0; BINS];
    bed.close_pairs(
        |radius| REACH * radius,
        |first, second, distance| {
            // A sphere's own images say nothing of the packing.
            if first != second
                && let Some(bin) = bin_of(distance / (bed.radii[first] + bed.radii[second]))
            {
                pairs[bin] += 1;
            }
        },
    );
    let ratio = |(&found, expected): (&u32, f64)| match expected > 0.0 {
        true => f64::from(found) / expected,
        false => 0.0,
    };
    PairCorrelation {
        separations: (FIRST_BIN..FIRST_BIN + BINS)
            .map(|bin| bin as f64 / BINS_PER_UNIT)
            .collect(),
        values: pairs.iter().zip(expected_pairs(bed)).map(ratio).collect(),
        pairs,
    }
}

fn bin_of(separation: f64) -> Option<usize> {
    ((separation * BINS_PER_UNIT + 0.5) as usize)
        .checked_sub(FIRST_BIN)
        .filter(|&bin| bin < BINS)
}

/// Integrates over the choice of two spheres and of their places.
fn expected_pairs(bed: &Bed) -> [f64; BINS] {
    let mut expected = [0.0; BINS];
    let mut radii = bed.radii.clone();
    radii.sort_by(f64::total_cmp);
    let count = radii.len();
    if count < 2 {
        return expected;
    }
    if bed.boundary.is_shaped() {
        return expected_among_walls(bed, &radii);
    }
    // Large spheres have the most neighbours, so the first of a pair is drawn by volume.
    let cube = |radius: f64| radius * radius * radius;
    let mut total = 0.0;
    let running_totals: Vec<f64> = radii
        .iter()
        .map(|&radius| {
            total += cube(radius);
            total
        })
        .collect();
    // The longest side comes last. A curved wall's chords depend on the later axes, which stay ahead.
    let mut axes = [2, 1, 0];
    axes.sort_by(|&one, &other| bed.sides()[one].total_cmp(&bed.sides()[other]));
    let strides = PRIMES.map(f64::sqrt);
    for sample in 1..=SAMPLES {
        let shares = strides.map(|stride| (stride * f64::from(sample)).fract());
        let first = running_totals[..count - 1].partition_point(|&sum| sum <= shares[5] * total);
        let second = (first + 1 + (shares[6] * (count - 1) as f64) as usize) % count;
        let (one, other) = (radii[first], radii[second]);
        let touching = one + other;
        let mut weight =
            total * (count - 1) as f64 / (cube(one) + cube(other)) / f64::from(SAMPLES);
        let mut centre = [0.0; 3];
        for (axis, share) in axes.into_iter().zip(shares) {
            let span = Span::new(bed, axis, centre, one);
            centre[axis] = span.low + share * (span.high - span.low);
            weight *= (span.high - span.low) / span.room;
        }
        weight /= bed.fullness * bed.fullness;
        // Across the two shorter sides the second sphere is drawn within reach of the first.
        let (mut neighbour, mut across_squared) = (centre, 0.0);
        for (axis, share) in axes.into_iter().zip([shares[3], shares[4]]) {
            let span = Span::new(bed, axis, neighbour, other);
            let (low, high) = span.near(centre[axis], REACH * touching);
            let apart = low + share * (high - low);
            neighbour[axis] += apart;
            across_squared += apart * apart;
            weight *= span.chance_near(centre[axis], REACH * touching);
        }
        let last = Span::new(bed, axes[2], neighbour, other);
        // Along the longest side the integral is exact.
        let chance_below = |bin: usize| {
            let edge = touching * ((FIRST_BIN + bin) as f64 - 0.5) / BINS_PER_UNIT;
            last.chance_near(
                centre[axes[2]],
                (edge * edge - across_squared).max(0.0).sqrt(),
            )
        };
        let mut below = chance_below(0);
        for (bin, sum) in expected.iter_mut().enumerate() {
            let next = chance_below(bin + 1);
            *sum += weight * (next - below);
            below = next;
        }
    }
    expected
}

/// The same where the walls have no chords to integrate along: the second sphere is put at each
/// separation in some direction, and counts if it is clear of them. `radii` are in ascending order.
fn expected_among_walls(bed: &Bed, radii: &[f64]) -> [f64; BINS] {
    const PLACES: u32 = 1 << 15;
    const SAMPLES_IN_A_BIN: u32 = 1 << 11;
    let (boundary, count) = (&bed.boundary, radii.len());
    let (corner, sides) = (boundary.corner(bed.size), bed.sides());
    // Places all over the container, from the roomiest down.
    let (mut found, largest) = (Vec::new(), radii[count - 1]);
    let mut places = Vec::from_iter((0..PLACES).map(|number| {
        let shares = spread_point(number);
        let place = [0, 1, 2].map(|axis| corner[axis] + shares[axis] * sides[axis]);
        boundary.touches(place, largest, bed.size, &mut found);
        let distances = found.iter().map(|touch| touch.distance);
        (distances.fold(largest, f64::min), place)
    }));
    places.sort_by(|one, other| other.0.total_cmp(&one.0));
    let places_for = |radius: f64| places.partition_point(|place| place.0 >= radius);
    let volume_of_place = sides.iter().product::<f64>() / f64::from(PLACES);
    let pairs = count as f64 * (count - 1) as f64 / 2.0;
    let strides = PRIMES.map(f64::sqrt);
    std::array::from_fn(|bin| {
        let chance = |sample: u32| {
            let number = f64::from(sample + bin as u32 * SAMPLES_IN_A_BIN);
            let shares = strides.map(|stride| (stride * number).fract());
            let [one, other] = [0, 1].map(|draw| radii[(shares[draw] * count as f64) as usize]);
            let (firsts, seconds) = (places_for(one), places_for(other));
            let (_, centre) = places[..firsts].get((shares[2] * firsts as f64) as usize)?;
            let [inner, middle, outer] = [-0.5, shares[3] - 0.5, 0.5]
                .map(|edge| (one + other) * ((FIRST_BIN + bin) as f64 + edge) / BINS_PER_UNIT);
            let (up, turn) = (2.0 * shares[4] - 1.0, std::f64::consts::TAU * shares[5]);
            let level = (1.0 - up * up).sqrt();
            let direction = [level * libm::cos(turn), level * libm::sin(turn), up];
            let second = [0, 1, 2].map(|axis| centre[axis] + middle * direction[axis]);
            (seconds > 0 && boundary.admits(second, other, bed.size))
                .then(|| (volume_of(outer) - volume_of(inner)) / (seconds as f64 * volume_of_place))
        };
        pairs * (1..=SAMPLES_IN_A_BIN).filter_map(chance).sum::<f64>() / f64::from(SAMPLES_IN_A_BIN)
    })
}

/// Where along one axis a sphere's centre can be, given where it is along the later ones.
struct Span {
    low: f64,
    high: f64,
    /// The most that it can range over, wherever it is along the others.
    room: f64,
    is_periodic: bool,
}

impl Span {
    fn new(bed: &Bed, axis: usize, centre: Point, radius: f64) -> Self {
        let is_periodic = bed.boundary.axes[axis] == Axis::Periodic;
        let margin = if is_periodic {
            0.0
        } else {
            radius * (1.0 - PLAY)
        };
        let [low, high] = bed.boundary.span(axis, centre, margin, bed.size);
        Self {
            low: low + margin,
            high: high - margin,
            room: bed.sides()[axis] - 2.0 * margin,
            is_periodic,
        }
    }

    /// The part of it within `distance` of `place`, measured from there.
    fn near(&self, place: f64, distance: f64) -> (f64, f64) {
        match self.is_periodic {
            true => (-distance, distance),
            false => (
                (self.low - place).max(-distance),
                (self.high - place).min(distance),
            ),
        }
    }

    /// Along a periodic axis, each image counts.
    fn chance_near(&self, place: f64, distance: f64) -> f64 {
        let (low, high) = self.near(place, distance);
        (high - low).max(0.0) / self.room
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use rand::RngExt;

    use super::*;
    use crate::model::{Container, Periodic, Shape, Sphere, verify_within};
    use crate::work::random_stream;

    #[test]
    fn a_cubic_lattice_has_its_shells_at_any_scale() {
        for radius in [1e-9, 1e9] {
            let found = pair_correlation(&Bed::lattice(4, radius, None));
            let at = |separation| found.pairs[bin_of(separation).unwrap()];
            assert_eq!(
                [1.0, 1.2, 2f64.sqrt(), 3f64.sqrt()].map(at),
                [144, 0, 216, 108]
            );
        }
    }

    #[test]
    fn the_expectation_matches_the_known_distances_in_a_cube() {
        // The chance that two points of a unit cube are within `d`, for `d` up to 1.
        let within =
            |d: f64| d.powi(3) * (4.0 * PI / 3.0 - 1.5 * PI * d + 1.6 * d * d - d.powi(3) / 6.0);
        for (bin, found) in expected_pairs(&Bed::lattice(6, 1.0, None))
            .into_iter()
            .enumerate()
        {
            let edge = |offset| within(((FIRST_BIN + bin) as f64 + offset) / BINS_PER_UNIT * 0.2);
            let exact = 216.0 * 215.0 / 2.0 * (edge(0.5) - edge(-0.5));
            assert!(
                (found / exact - 1.0).abs() < 0.015,
                "bin {bin}: {found} for {exact}"
            );
        }
    }

    #[test]
    fn unequal_spheres_placed_at_random_give_one_in_every_container() {
        let mut random = random_stream(1, 0);
        let cube = Container::new(Shape::Cube);
        for (container, gap) in [
            (Container::on_base(20.0, 25.0).with_size(30.0), 0.0),
            (Container::on_base(2.0, 70.0).with_size(70.0), 0.0),
            (Container::on_base(2.0, 2.0).with_size(900.0), 0.0),
            (Container::cylinder(2.0).with_size(900.0), 0.0),
            (Container::cylinder(12.0).with_size(8.0), 0.5),
            (Container::new(Shape::Ball).with_size(9.0), 0.3),
            (cube.with_periodic(Periodic::Xyz).with_size(15.0), 0.0),
            (
                Container::on_base(3.0, 4.0)
                    .with_periodic(Periodic::Xy)
                    .with_size(300.0),
                0.2,
            ),
        ] {
            let (sides, wraps) = (container.sides().unwrap(), container.wraps());
            let spheres = (0..3000).map(|index| {
                loop {
                    let radius = [1.0, 0.5, 0.2][index % 3];
                    let [x, y, z] = [0, 1, 2].map(|axis| {
                        let margin = if wraps[axis] { 0.0 } else { radius };
                        random.random_range(margin..=sides[axis] - margin)
                    });
                    let sphere = Sphere { radius, x, y, z };
                    if verify_within(container, gap, vec![sphere]).is_ok() {
                        break sphere;
                    }
                }
            });
            let spheres: Vec<Sphere> = spheres.collect();
            let values = pair_correlation(&Bed::new(container, gap, &spheres)).values;
            assert!(
                values.iter().all(|value| (value - 1.0).abs() < 0.2),
                "{container:?}: {values:?}"
            );
            assert!(
                (values.iter().sum::<f64>() / BINS as f64 - 1.0).abs() < 0.03,
                "{container:?}"
            );
        }
    }

    #[test]
    fn one_sphere_has_no_pairs() {
        assert_eq!(
            pair_correlation(&Bed::lattice(1, 1.0, None)).values,
            [0.0; BINS]
        );
    }
}
