//! Lattices in a container of any shape: laid through its bounding box, and kept where a sphere is
//! clear of the walls.

use rand::RngExt;

use super::stacking::layers;
use super::{FITTING_TICKS, fitted};
use crate::model::{Axis, Boundary, Layout, Point, volume_of};
use crate::tuning::carving::*;
use crate::work::{Meter, Random};

/// The measured cost of a site, apart from asking the walls.
const TICKS_PER_SITE: u64 = 80;
/// The volume of a close packing for each sphere of radius one.
const CELL_VOLUME: f64 = 4.0 * std::f64::consts::SQRT_2;

/// Which lattice.
#[derive(Clone)]
enum Choice {
    /// The one that fills the bounding box best.
    Fitted,
    /// The stacking that these random numbers give, laid against some faces and then moved.
    Stacked(Random, [bool; 3], Point),
}

impl Choice {
    fn drawn(random: &mut Random) -> Self {
        let own = crate::work::random_stream(random.random(), 0);
        Self::Stacked(
            own,
            RESTING.map(|share| random.random_bool(share)),
            [0.0; 3],
        )
    }

    /// Its sites for spheres of radius one that are clear of the walls.
    fn sites(&self, boundary: &Boundary, size: f64, meter: &Meter) -> Vec<Point> {
        let (corner, sides) = (boundary.corner(size), boundary.sides(size));
        let in_box = sides.iter().product::<f64>() / CELL_VOLUME;
        let longest = sides.into_iter().fold(0.0, f64::max);
        let mut sites = match self {
            _ if in_box > MOST_SITES || boundary.axes[2] == Axis::Periodic => Vec::new(),
            Self::Fitted => {
                meter.charge(FITTING_TICKS);
                fitted::fullest(
                    &boundary.bounding_box(size),
                    size * boundary.slope[2],
                    in_box,
                )
            }
            Self::Stacked(..) if boundary.wraps() || longest > LONGEST_SIDE => Vec::new(),
            Self::Stacked(random, resting, shift) => {
                let half = sides.map(|side| 0.5 * side);
                let mut sites = layers(half.map(|half| half + 1.0), &mut random.clone());
                for axis in 0..3 {
                    let places = sites.iter().map(|site| site[axis] + half[axis]);
                    let first = places.filter(|&at| at >= 0.0).fold(f64::INFINITY, f64::min);
                    let rest = if resting[axis] { 1.0 - first } else { 0.0 };
                    let offset = half[axis] + rest + shift[axis];
                    sites.iter_mut().for_each(|site| site[axis] += offset);
                }
                sites
            }
        };
        meter.charge((TICKS_PER_SITE + boundary.ticks() / 2) * sites.len() as u64);
        sites.retain_mut(|site| {
            *site = [0, 1, 2].map(|axis| site[axis] + corner[axis]);
            boundary.admits(*site, 1.0, size)
        });
        sites
    }

    /// The same lattice, a little way off along the axes on which it rests on no face.
    fn moved(&self, random: &mut Random) -> Self {
        let Self::Stacked(own, resting, shift) = self else {
            return Self::drawn(random);
        };
        let reach = MOST_MOVE * random.random::<f64>();
        let step = |axis: usize| match resting[axis] {
            true => 0.0,
            false => shift[axis] + reach * random.random_range(-1.0..1.0),
        };
        Self::Stacked(own.clone(), *resting, [0, 1, 2].map(step))
    }
}

/// At least `count` places in as small a container as a few guesses find, in units of the radius.
pub(super) fn least(
    boundary: &Boundary,
    count: usize,
    random: Option<&mut Random>,
    meter: &Meter,
) -> Option<Layout> {
    let mut size = boundary.size_for(volume_of(1.0) * count as f64, FIRST_DENSITY) + 2.0;
    let is_boxy = boundary.volume(size) > BOXY * boundary.sides(size).iter().product::<f64>();
    let choice = match random {
        Some(random) if !is_boxy && !boundary.wraps() => Choice::drawn(random),
        _ => Choice::Fitted,
    };
    let mut least: Option<Layout> = None;
    for _ in 0..GUESSES {
        size = size.min(boundary.ceiling());
        let mut centres = choice.sites(boundary, size, meter);
        if centres.is_empty() {
            break;
        }
        let lack = count as f64 / centres.len() as f64;
        if lack <= 1.0 && boundary.has_lid() {
            centres.sort_by(|one, other| one[2].total_cmp(&other[2]));
            centres.truncate(count);
            return Some(Layout { centres, size });
        } else if lack <= 1.0 && least.as_ref().is_none_or(|least| size < least.size) {
            least = Some(Layout { centres, size });
        }
        let room = if lack > 1.0 { lack * EXTRA_ROOM } else { lack };
        size *= libm::pow(room, 1.0 / boundary.free_axes());
    }
    least
}

/// A search for the lattice that has the most places in a container of one size.
pub(crate) struct Carving {
    boundary: Boundary,
    radius: f64,
    size: f64,
    best: Option<(Choice, usize)>,
}

impl Carving {
    pub fn new(boundary: &Boundary, radius: f64, size: f64) -> Self {
        Self {
            boundary: boundary.scaled(radius),
            radius,
            size: size / radius,
            best: None,
        }
    }

    /// Tries one more: a new one, or the best moved a little. Gives its places.
    pub fn next(&mut self, random: &mut Random, meter: &Meter) -> Vec<Point> {
        let choice = match &self.best {
            None => Choice::Fitted,
            Some((best, _)) if random.random_bool(MOVED_SHARE) => best.moved(random),
            Some(_) => Choice::drawn(random),
        };
        let sites = choice.sites(&self.boundary, self.size, meter);
        if self.best.as_ref().is_none_or(|best| sites.len() >= best.1) {
            self.best = Some((choice, sites.len()));
        }
        let scaled = |site: Point| site.map(|value| value * self.radius);
        sites.into_iter().map(scaled).collect()
    }
}
