//! A size distribution, as it is read from a file and as radii are made from it.

use serde::{Deserialize, Serialize};

/// A normal distribution is cut this many deviations from its mean, which keeps radii positive.
pub(super) const NORMAL_CUT: f64 = 3.0;

/// What shares and medians are taken over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Basis {
    /// Each sphere counts once.
    Number,
    /// Each counts by its mass, or its volume.
    Mass,
}

impl Basis {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Number => "by number",
            Self::Mass => "by mass",
        }
    }
}

/// How sizes are spread. They are radii, but for a sieve's openings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant documents its fields")]
pub enum Distribution {
    /// One radius.
    Equal { radius: f64 },
    /// By number, every radius in the range is as likely.
    Uniform { smallest: f64, largest: f64 },
    /// By number, and cut at three deviations from the mean.
    Normal { mean: f64, deviation: f64 },
    /// `spread` is the geometric standard deviation.
    LogNormal {
        median: f64,
        spread: f64,
        basis: Basis,
    },
    /// A radius and its share on each line.
    Mix { rows: String, basis: Basis },
    /// A [`Curve`](Self::Curve) by mass, with an opening and its per cent on each line.
    Sieve { rows: String },
    /// Diameters, each with the per cent that is finer. What lies beyond the first and the last is
    /// left out, with a note.
    Curve {
        passing: Vec<(f64, f64)>,
        basis: Basis,
    },
}
