//! Brings a request's lengths to one unit.

use super::Request;
use super::grammar;
use crate::formats::Distribution;
use crate::formats::read::length::read_length;
use crate::formats::read::{in_unit, read_pairs};

/// The one spelling of a unit that has several, such as `um`.
pub(super) fn symbol_of(unit: &str) -> String {
    let length = read_length(&format!("1 {unit}")).ok();
    let symbol = length
        .filter(|length| length.value == 1.0)
        .and_then(|length| length.unit);
    symbol.unwrap_or(unit.to_owned())
}

impl Request {
    /// Converts the sizes and the container from the unit `own`, or says why they cannot be.
    pub(super) fn convert(&mut self, own: &str, unit: &str) -> Result<(), String> {
        in_unit("size", 1.0, own, unit)?;
        let convert = |value: &mut f64| {
            *value = in_unit("size", *value, own, unit).map_or(*value, |(converted, _)| converted);
        };
        let it = &mut self.container;
        let sizes = [
            &mut it.length,
            &mut it.width,
            &mut it.height,
            &mut it.diameter,
            &mut it.side,
        ];
        sizes.into_iter().flatten().for_each(convert);
        self.radii
            .iter_mut()
            .chain([&mut self.gap])
            .for_each(convert);
        match &mut self.distribution {
            None => {}
            Some(
                Distribution::Equal { radius: size } | Distribution::LogNormal { median: size, .. },
            ) => convert(size),
            Some(Distribution::Uniform { smallest, largest }) => {
                [smallest, largest].into_iter().for_each(convert)
            }
            Some(Distribution::Normal { mean, deviation }) => {
                [mean, deviation].into_iter().for_each(convert)
            }
            Some(Distribution::Curve { passing, .. }) => {
                passing.iter_mut().for_each(|(opening, _)| convert(opening));
            }
            Some(Distribution::Mix { rows, .. } | Distribution::Sieve { rows }) => {
                let (mut parts, _) = read_pairs(rows)?;
                parts.iter_mut().for_each(|(size, _)| convert(size));
                *rows = grammar::rows(parts.into_iter());
            }
        }
        self.unit = Some(unit.to_owned());
        Ok(())
    }
}
