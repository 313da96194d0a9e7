//! The bound on a carton's volume: the least, over all bases, of the bound on the height there.

use std::f64::consts::SQRT_2;

use super::section::Section;
use super::{Bound, BoundReason, LEAST_GAIN, highest};
use crate::model::{Boundary, Carton, Container, volume_of};

/// The bases are split so often, or less often where that would look at more spheres than the third.
const MOST_SPLITS: usize = 160;
const FEWEST_SPLITS: usize = 20;
const MOST_SPHERES_SEEN: usize = 2_000_000;

/// The bases between two, each the shortest side and the next.
#[derive(Clone, Copy)]
struct Bases {
    least: [f64; 2],
    most: [f64; 2],
    /// What holds on the largest holds on all.
    longest_side: Bound,
}

/// `radii` run from the largest down.
pub(super) fn bound(carton: &Carton, radii: &[f64]) -> Bound {
    let between = |least, most @ [length, width]: [f64; 2]| {
        let boundary = Boundary::new(&Container::on_base(length, width), 0.0);
        Bases {
            least,
            most,
            longest_side: highest(radii, Section::new(&boundary, 0.0).arguments(radii)),
        }
    };
    let volume = |bases: &Bases| {
        let width = bases.least[1].max(bases.least[0]);
        let height = bases.longest_side.height.max(width);
        carton.volume([bases.least[0], width, height])
    };
    let are_possible = |bases: &Bases| {
        bases.least[0] <= bases.most[1] && !bases.longest_side.rules_out(carton.limits[2])
    };
    // No side need be longer than a row of all the spheres.
    let (diameter, row) = (2.0 * radii[0], 2.0 * radii.iter().sum::<f64>());
    let most = [0, 1].map(|axis| row.min(carton.limits[axis]).max(diameter));
    let all = between([diameter; 2], most);
    if !are_possible(&all) {
        let [length, width, _] = carton.limits;
        return Bound {
            height: carton.volume([length, width, all.longest_side.height]),
            ..all.longest_side
        };
    }
    let mut open = vec![all];
    for _ in 0..(MOST_SPHERES_SEEN / radii.len()).clamp(FEWEST_SPLITS, MOST_SPLITS) {
        let weakest = open.swap_remove(0);
        let ratios = [0, 1].map(|axis| weakest.most[axis] / weakest.least[axis]);
        let axis = usize::from(ratios[1] > ratios[0]);
        let (mut middle, mut upper) = (weakest.most, weakest);
        middle[axis] = (weakest.least[axis] * weakest.most[axis]).sqrt();
        upper.least[axis] = middle[axis];
        let halves = [between(weakest.least, middle), upper];
        // The largest base is always possible, so some are always left.
        open.extend(halves.into_iter().filter(are_possible));
        open.sort_by(|one, other| volume(one).total_cmp(&volume(other)));
    }
    let by_bases = Bound {
        height: volume(&open[0]),
        ..open[0].longest_side
    };
    match least_room(radii) {
        height if height > by_bases.height * (1.0 + LEAST_GAIN) => Bound {
            height,
            reason: BoundReason::Volume,
        },
        _ => by_bases,
    }
}

/// On any base: the spheres' own volume, and what Hales's theorem gives the largest of them.
fn least_room(radii: &[f64]) -> f64 {
    let kepler =
        |(count, least): (u32, &f64)| f64::from(count) * 4.0 * SQRT_2 * least * least * least;
    let solid = radii.iter().copied().map(volume_of).sum();
    (1..).zip(radii).map(kepler).fold(solid, f64::max)
}
