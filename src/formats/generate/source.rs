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
    /// Says why it is no good, or gives the unit that its rows name.
    #[cfg(target_arch = "wasm32")]
    pub(crate) fn check(&self) -> Result<Option<&'static str>, String> {
        Ok(match self.source()? {
            Source::Curve(_, unit) => unit,
            Source::Shares(shares) => shares.unit,
            Source::Equal(radius) => crate::model::check_radii(&[radius])
                .map(|_| None)
                .map_err(|it| it.to_string())?,
            Source::Law(_) => None,
        })
    }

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
