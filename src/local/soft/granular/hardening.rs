//! The law that lifts a bed at rest out of its overlaps, along its own contacts.
//!
//! It seeks the nearest centres at which nothing overlaps and the loaded contacts stay closed, by
//! ascent with momentum on the contacts' multipliers. Each multiplier begins as a multiple of its
//! contact's load, and so may pull until that is used up. Where not all can stay closed, the
//! lightly loaded ones open, as they would between hard spheres.

use wide::f32x4;

use super::contact::{Contacts, Law, Meeting, Vectors, dot};
use crate::local::lbfgs::Lanes;
use crate::tuning::granular::COAT;
use crate::tuning::hardening::*;

/// A contact's history is its multiplier, and that one's last change.
#[derive(Clone, Copy)]
pub(crate) struct Hardening {
    /// The multiple of its overlap that a multiplier gains: zero in all steps but the first.
    load: f32x4,
    least: f32x4,
    momentum: f32x4,
    margin: f32x4,
    gain: f32x4,
    foresight: f32x4,
}

impl Hardening {
    /// Contacts keep a gap of `margin` times their spheres' radius.
    pub fn new(momentum: f64, margin: f64) -> Self {
        Self {
            load: f32x4::ZERO,
            least: f32x4::repeat(LEAST_OVERLAP),
            momentum: f32x4::repeat(momentum),
            margin: f32x4::repeat(margin),
            gain: f32x4::repeat(GAIN),
            foresight: f32x4::repeat(FORESIGHT),
        }
    }

    /// For the first step, which begins with no history and moves nothing.
    pub fn first() -> Self {
        Self {
            load: f32x4::repeat(LOAD),
            gain: f32x4::ZERO,
            ..Self::new(0.0, COAT)
        }
    }
}

impl Law for Hardening {
    const IS_PHYSICAL: bool = false;

    fn inertia(&self) -> f32x4 {
        f32x4::ZERO
    }

    #[inline(always)]
    fn range(&self, contacts: &Contacts) -> f32x4 {
        let held = contacts.history[0].simd_gt(f32x4::ZERO) & contacts.size;
        self.margin * contacts.size + held
    }

    #[inline(always)]
    fn push(&self, contacts: &mut Contacts, meeting: &Meeting) -> [Vectors; 2] {
        let (
            &Meeting {
                gap,
                normal,
                velocity,
                ..
            },
            history,
        ) = (meeting, contacts.history);
        let depth = self.margin * contacts.size - gap;
        let multiplier = history[0]
            + ((self.load * (depth + self.least * contacts.size)) & depth.simd_gt(f32x4::ZERO));
        let wanted = depth - self.foresight * dot(velocity, normal);
        let change = (self.momentum * history[1] + wanted).fast_max(-multiplier);
        contacts.history = [multiplier + change, change, f32x4::ZERO];
        let force = self.gain * contacts.stiffness * change;
        [
            [force * normal[0], force * normal[1], force * normal[2]],
            Vectors::default(),
        ]
    }
}
