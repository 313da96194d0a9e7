//! The kinds of bed, and which settings suit each.

use crate::tuning::kinds::*;

/// How a bed sets as it cools.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Nearly equal radii, which freeze early and in order.
    Crystal,
    /// A few sizes, far apart, which cannot change places.
    Classes,
    /// Many sizes, which exchanges keep fluid far longer.
    Graded,
}

impl Kind {
    /// `radii` run from the largest down.
    pub fn of(radii: &[f64]) -> Self {
        let count = radii.len() as f64;
        let mean = radii.iter().sum::<f64>() / count;
        let variance = radii
            .iter()
            .map(|radius| (radius - mean) * (radius - mean))
            .sum::<f64>()
            / count;
        let close_steps = radii
            .windows(2)
            .map(|pair| pair[0] - pair[1])
            .filter(|&step| step < CLOSE_RADII);
        if variance.sqrt() < CRYSTAL_SPREAD * mean {
            Self::Crystal
        } else if close_steps.sum::<f64>() < 2.0 * CLOSE_RADII {
            Self::Classes
        } else {
            Self::Graded
        }
    }

    pub(super) fn cooling(self) -> &'static Cooling {
        match self {
            Self::Crystal => &CRYSTAL_COOLING,
            Self::Classes => &CLASSES_COOLING,
            Self::Graded => &GRADED_COOLING,
        }
    }

    pub(super) fn hopping(self, fillers_decide: bool) -> &'static Hopping {
        match self {
            _ if fillers_decide => &FILLED_HOPPING,
            Self::Crystal => &CRYSTAL_HOPPING,
            Self::Classes => &CLASSES_HOPPING,
            Self::Graded => &GRADED_HOPPING,
        }
    }
}
