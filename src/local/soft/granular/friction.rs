//! The law of real contacts: a spring and a dashpot along the normal, and across it a spring that
//! slips at Coulomb's limit (Cundall and Strack, 1979). A contact's history is that spring's force.

use wide::f32x4;

use super::contact::{Contacts, Law, Meeting, Vectors, cross, dot};
use crate::local::lbfgs::Lanes;
use crate::tuning::granular::COAT;

/// The share of the normal stiffness at which a solid sphere swings as fast across a contact as along it.
const TANGENTIAL_STIFFNESS: f64 = 2.0 / 7.0;
/// Keeps the division finite where there is no force.
const TINY: f64 = 1e-36;

/// Its constants are fields, since V8 would build a constant vector anew at each use.
#[derive(Clone, Copy)]
pub(crate) struct Friction {
    coefficient: f32x4,
    inertia: f32x4,
    tangential: f32x4,
    tiny: f32x4,
    coat: f32x4,
}

impl Friction {
    /// `drag` is the share of its velocity and spin that a sphere loses in a step.
    pub fn new(coefficient: f64, drag: f64) -> Self {
        Self {
            coefficient: f32x4::repeat(coefficient),
            inertia: f32x4::repeat(1.0 - drag),
            tangential: f32x4::repeat(TANGENTIAL_STIFFNESS),
            tiny: f32x4::repeat(TINY),
            coat: f32x4::repeat(COAT),
        }
    }
}

impl Law for Friction {
    const IS_PHYSICAL: bool = true;

    fn inertia(&self) -> f32x4 {
        self.inertia
    }

    #[inline(always)]
    fn range(&self, contacts: &Contacts) -> f32x4 {
        self.coat * contacts.size
    }

    #[inline(always)]
    fn push(&self, contacts: &mut Contacts, meeting: &Meeting) -> [Vectors; 2] {
        let &Meeting {
            gap,
            normal,
            velocity,
            spin,
        } = meeting;
        let gap = gap - self.range(contacts);
        let pull = contacts.stiffness * gap + contacts.damping * dot(velocity, normal);
        let pressing = (-pull).fast_max(f32x4::ZERO) & gap.simd_lt(f32x4::ZERO);

        let (rolling, stiffness) = (cross(spin, normal), contacts.stiffness * self.tangential);
        let stretch =
            |axis: usize| contacts.history[axis] - stiffness * (velocity[axis] - rolling[axis]);
        let stretched = [stretch(0), stretch(1), stretch(2)];
        let along = dot(stretched, normal);
        let level = |axis: usize| stretched[axis] - along * normal[axis];
        let shear = [level(0), level(1), level(2)];
        let strength = (dot(shear, shear) + self.tiny).sqrt();
        let held = (self.coefficient * pressing / strength).fast_min(f32x4::ONE);
        let shear = [shear[0] * held, shear[1] * held, shear[2] * held];
        contacts.history = shear;

        let force = |axis: usize| shear[axis] + pressing * normal[axis];
        [[force(0), force(1), force(2)], cross(shear, normal)]
    }
}
