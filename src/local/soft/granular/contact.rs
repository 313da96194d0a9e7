//! Contacts, four at a time, and what a law does with them.

use wide::f32x4;

use crate::tuning::granular::{DAMPING_RATIO, STEP_PHASE};

/// Four vectors, by coordinate.
pub(super) type Vectors = [f32x4; 3];

/// A margin goes by the smaller sphere, but rounding goes by the larger: by this share of both.
const ROUNDING_SHARE: f32 = 0.05;

/// What one contact carries from step to step. Its law gives it a meaning, and an open one has zeros.
pub(super) type History = [f32; 3];

#[derive(Clone, Copy, Default)]
pub(crate) struct Contacts {
    pub(super) stiffness: f32x4,
    pub(super) damping: f32x4,
    /// The length of which a margin is a share.
    pub(super) size: f32x4,
    pub(super) history: Vectors,
}

/// How spheres meet in four contacts.
pub(crate) struct Meeting {
    pub(super) gap: f32x4,
    /// Towards the first sphere.
    pub(super) normal: Vectors,
    /// The first's, relative to the second's.
    pub(super) velocity: Vectors,
    /// The sum of their angular velocities, each times its radius.
    pub(super) spin: Vectors,
}

/// What contacts do to their spheres. The steps are compiled for each law.
pub(crate) trait Law: Copy {
    /// Whether spheres have weight, and turn.
    const IS_PHYSICAL: bool;

    /// The share of its velocity and spin that a sphere keeps in a step.
    fn inertia(&self) -> f32x4;

    /// The gap from which each contact is open.
    fn range(&self, contacts: &Contacts) -> f32x4;

    /// Takes a step. Gives the forces on the first spheres, and the torques on both for each unit of their radii.
    fn push(&self, contacts: &mut Contacts, meeting: &Meeting) -> [Vectors; 2];
}

#[inline(always)]
pub(super) fn dot(one: Vectors, other: Vectors) -> f32x4 {
    (one[0] * other[0] + one[1] * other[1]) + one[2] * other[2]
}

#[inline(always)]
pub(super) fn cross([x, y, z]: Vectors, [u, v, w]: Vectors) -> Vectors {
    [y * w - z * v, z * u - x * w, x * v - y * u]
}

#[inline(always)]
pub(super) fn by_coordinate(vectors: [f32x4; 4]) -> Vectors {
    let [x, y, z, _] = f32x4::transpose(vectors);
    [x, y, z]
}

#[inline(always)]
pub(super) fn by_lane([x, y, z]: Vectors) -> [f32x4; 4] {
    f32x4::transpose([x, y, z, f32x4::ZERO])
}

impl Contacts {
    /// Contacts of these reduced radii and inverse reduced masses, between centres `touching` apart.
    /// They are as stiff as the time step allows for spheres of the `finest` radius.
    pub(super) fn new(radius: f32x4, lightness: f32x4, touching: f32x4, finest: f32) -> Self {
        let diameter = radius + radius;
        let phase = f32x4::splat((STEP_PHASE * STEP_PHASE) as f32 * finest);
        let stiffness = phase * diameter * diameter.fast_min(f32x4::splat(finest));
        Self {
            stiffness,
            damping: f32x4::splat(2.0 * DAMPING_RATIO as f32) * (stiffness / lightness).sqrt(),
            size: diameter + f32x4::splat(ROUNDING_SHARE) * touching,
            history: Vectors::default(),
        }
    }

    pub(super) fn history(&self, lane: usize) -> History {
        [0, 1, 2].map(|part| self.history[part].as_array()[lane])
    }

    pub(super) fn resume(&mut self, lane: usize, history: History) {
        for (part, value) in self.history.iter_mut().zip(history) {
            part.as_mut_array()[lane] = value;
        }
    }
}
