//! Checks a distribution, and makes it ready to give radii.

use super::curve::Curve;
use super::law::Law;
use super::shares::Shares;
use crate::formats::read::read_pairs;
use crate::formats::{Basis, Distribution};

/// A distribution that was checked.
pub(super) enum Source {
    Equal(f64),
    Law(Law),
    Shares(Shares),
    Curve(Curve, Option<&'static str>),
}

impl Distribution {
    pub(super) fn source(&self) -> Result<Source, String> {
        Ok(match *self {
            Self::Equal { radius } => Source::Equal(radius),
            Self::Uniform { smallest, largest } => Source::Law(Law::uniform(smallest, largest)?),
            Self::Normal { mean, deviation } => Source::Law(Law::normal(mean, deviation)?),
            Self::LogNormal {
                median,
                spread,
                basis,
            } => Source::Law(Law::log_normal(median, spread, basis)?),
            Self::Mix { ref rows, basis } => Source::Shares(Shares::new(rows, basis)?),
            Self::Sieve { ref rows } => {
                let (passing, unit) = read_pairs(rows)?;
                Source::Curve(Curve::new(&passing, Basis::Mass)?, unit)
            }
            Self::Curve { ref passing, basis } => Source::Curve(Curve::new(passing, basis)?, None),
        })
    }
}
