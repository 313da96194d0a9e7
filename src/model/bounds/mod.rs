//! Sizes that no packing can go below, and counts that no fill can pass. docs/bounds.md has the proofs.

mod ball;
mod carton;
mod reason;
mod section;

use serde::{Deserialize, Serialize};

use super::{Boundary, Carton, Instance, Room, TOLERANCE, volume_of};
pub use reason::BoundReason;
use section::Section;
pub(crate) use section::pendulum;

/// A size within this share of its lower bound has met it.
pub(crate) const BOUND_TOLERANCE: f64 = 1e-9;
/// A later argument must prove more by this share, which rounding alone never does.
const LEAST_GAIN: f64 = 1e-12;
/// A cube's bound is found to this share.
const PRECISION: f64 = 1e-14;
/// The height that holds a volume is found to this share.
const LEVEL_PRECISION: f64 = 1e-6;

/// A free size that no packing of the instance goes below, and why.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Bound {
    /// The height, side or diameter, or a carton's volume, in the instance's units.
    pub height: f64,
    /// The argument that proves it.
    pub reason: BoundReason,
}

/// A count that no fill of the instance passes, and why.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Capacity {
    /// The most of the instance's spheres, from the first on, that may fit.
    pub count: usize,
    /// The argument that one more needs a larger container.
    pub reason: BoundReason,
}

impl Bound {
    /// Whether no valid packing has this free size. Each contact of a stack may give by the tolerance.
    pub(crate) fn rules_out(&self, size: f64) -> bool {
        self.height > size * (1.0 + 2.0 * TOLERANCE)
    }
}

/// The highest of the lower bounds, for all of the instance's spheres.
///
/// They hold for spheres that do not overlap at all. A valid packing can be lower by as much as
/// the verifier's tolerance allows.
pub fn lower_bound(instance: &Instance) -> Bound {
    bound_near(instance, None)
}

/// Given a `size`, the bound is only good for telling whether that is ruled out, which is quicker.
fn bound_near(instance: &Instance, size: Option<f64>) -> Bound {
    // What fits among walls and obstacles fits the bare container round them.
    let gap = instance.gap();
    let mut radii: Vec<f64> = instance
        .radii()
        .iter()
        .map(|radius| radius + gap / 2.0)
        .collect();
    radii.sort_unstable_by(|one, other| other.total_cmp(one));
    if let Some(carton) = Carton::of(&instance.container(), gap) {
        return carton::bound(&carton, &radii);
    }
    let boundary = Boundary::new(&instance.container(), gap);
    let inside = match (boundary.has_base(), boundary.curved) {
        (true, _) => highest(&radii, Section::new(&boundary, 0.0).arguments(&radii)),
        (false, None) => match size.map(|size| size - boundary.inset(2, gap)) {
            Some(side) => highest(&radii, Section::new(&boundary, side).arguments(&radii)),
            None => of_cube(&boundary, &radii),
        },
        (false, Some(_)) => highest(&radii, ball::arguments(&radii)),
    };
    let bound = Bound {
        height: inside.height + boundary.inset(2, gap),
        ..inside
    };
    match level_holding(&instance.room, radii.into_iter().map(volume_of).sum()) {
        Some(height) if height > bound.height * (1.0 + LEAST_GAIN) => Bound {
            height,
            reason: BoundReason::Volume,
        },
        _ => bound,
    }
}

/// A height under which a container with a wall of its own holds less than this volume. Where all
/// of it holds less, that is above its top in proportion.
fn level_holding(room: &Room, volume: f64) -> Option<f64> {
    let (mut short, mut long) = (0.0, room.enclosure.top()?);
    if room.most_volume(long) < volume {
        return Some(long * volume / room.most_volume(long));
    }
    while long > short * (1.0 + LEVEL_PRECISION) {
        let middle = long.midpoint(short);
        match room.most_volume(middle) < volume {
            true => short = middle,
            false => long = middle,
        }
    }
    Some(short)
}

/// For a fill, the count beyond which its spheres are proved not to fit. None if all of them may.
pub fn upper_bound(instance: &Instance) -> Option<Capacity> {
    // Another sample of the same distribution may have more spheres that fit.
    let size = (instance.container().size()).filter(|_| !instance.is_sample)?;
    let excess = |count| {
        let bound = bound_near(&instance.first(count), Some(size));
        bound.rules_out(size).then_some(bound.reason)
    };
    let (mut count, mut too_many) = (1, instance.radii().len());
    let mut reason = excess(too_many)?;
    while too_many - count > 1 {
        let middle = count.midpoint(too_many);
        match excess(middle) {
            Some(found) => (too_many, reason) = (middle, found),
            None => count = middle,
        }
    }
    Some(Capacity { count, reason })
}

fn highest(radii: &[f64], arguments: [(f64, BoundReason); 3]) -> Bound {
    let mut bound = Bound {
        height: 2.0 * radii[0],
        reason: BoundReason::Diameter,
    };
    for (height, reason) in arguments {
        if height > bound.height * (1.0 + LEAST_GAIN) {
            bound = Bound { height, reason };
        }
    }
    bound
}

/// A side is too short if a box on that base would have to be higher.
fn of_cube(boundary: &Boundary, radii: &[f64]) -> Bound {
    let on_base = |side| highest(radii, Section::new(boundary, side).arguments(radii));
    let mut short = highest(radii, [(0.0, BoundReason::Diameter); 3]);
    let mut long = on_base(short.height).height;
    while long > short.height * (1.0 + PRECISION) {
        let side = (short.height * long).sqrt();
        let Bound { height, reason } = on_base(side);
        if height > side {
            short = Bound {
                height: side,
                reason,
            };
            long = long.min(height);
        } else {
            long = side;
        }
    }
    short
}
