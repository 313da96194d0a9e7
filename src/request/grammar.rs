//! The values that keywords take, from text and back.

use std::str::FromStr;

use super::Draft;
use crate::formats::packing_file::number;
use crate::formats::read::read_pairs;
use crate::formats::{Basis, Distribution, Sizes};

pub(super) fn parsed<T: FromStr>(text: &str) -> Option<T> {
    text.parse().ok()
}

pub(crate) fn finite(text: &str) -> Option<f64> {
    parsed(text).filter(|number: &f64| number.is_finite())
}

pub(crate) fn positive(text: &str) -> Option<f64> {
    finite(text).filter(|number| *number > 0.0)
}

pub(super) fn not_negative(text: &str) -> Option<f64> {
    finite(text).filter(|number| *number >= 0.0).map(f64::abs)
}

/// Its thousands may be grouped, as in `10,000` or `10 000`.
pub(super) fn whole<T: FromStr>(text: &str) -> Option<T> {
    let groups: Vec<&str> = text.split([',', '.', ' ', '\'']).collect();
    let is_grouped = groups.iter().skip(1).all(|group| group.len() == 3);
    parsed(&groups.concat()).filter(|_| is_grouped)
}

pub(crate) fn switch(text: &str) -> Option<bool> {
    match text {
        "" | "1" | "true" => Some(true),
        "0" | "false" => Some(false),
        _ => None,
    }
}

/// No bed has a porosity of one per cent or less, so a number from 1 up can only be in per cent.
pub(super) fn porosity(text: &str) -> Option<f64> {
    let value = finite(&text.trim_end_matches('%').trim_end().replace(',', "."))?;
    let share = match text.ends_with('%') || value >= 1.0 {
        // Through its digits, so that 42.1 % is the very number that 0.421 is.
        true => parsed(&format!("{value}e-2"))?,
        false => value,
    };
    (share > 0.0 && share < 1.0).then_some(share)
}

pub(super) fn basis(text: &str) -> Option<Basis> {
    match text {
        "number" => Some(Basis::Number),
        "mass" | "volume" => Some(Basis::Mass),
        _ => None,
    }
}

fn two(text: &str) -> Option<[f64; 2]> {
    let (first, second) = text.split_once(',')?;
    Some([not_negative(first.trim())?, not_negative(second.trim())?])
}

fn pairs(text: &str) -> Option<Vec<(f64, f64)>> {
    let pair = |text: &str| {
        let (size, share) = text.split_once(':')?;
        not_negative(size.trim()).zip(not_negative(share.trim().trim_end_matches('%')))
    };
    text.split(',').map(pair).collect()
}

/// A size and its share on each line.
pub(super) fn rows(parts: impl Iterator<Item = (f64, f64)>) -> String {
    let row = |(size, share)| format!("{} {}\n", number(size), number(share));
    parts.map(row).collect()
}

/// Sets the distribution that the keyword `name` spells as `text`.
pub(super) fn read_distribution(name: &str, draft: &mut Draft, text: &str) -> Option<()> {
    let are_diameters = draft.reading.sizes == Some(Sizes::Diameters);
    let radius = |size: f64| if are_diameters { size / 2.0 } else { size };
    let by = |usual| draft.reading.shares_by.unwrap_or(usual);
    draft.request.distribution = Some(match name {
        "radius" => positive(text).map(|radius| Distribution::Equal { radius })?,
        "uniform" => {
            let [smallest, largest] = two(text)?.map(radius);
            Distribution::Uniform { smallest, largest }
        }
        "normal" => {
            let [mean, deviation] = two(text)?.map(radius);
            Distribution::Normal { mean, deviation }
        }
        "log-normal" => two(text).map(|[median, spread]| Distribution::LogNormal {
            median: radius(median),
            spread,
            basis: by(Basis::Number),
        })?,
        "mix" => {
            let parts = pairs(text)?.into_iter();
            Distribution::Mix {
                rows: rows(parts.map(|(size, share)| (radius(size), share))),
                basis: by(Basis::Number),
            }
        }
        _ => Distribution::Curve {
            passing: pairs(text)?,
            basis: by(Basis::Mass),
        },
    });
    Some(())
}

/// The keyword of a distribution, its text, and its basis where it has a choice of one.
pub(super) fn spell(distribution: &Distribution) -> (&'static str, String, Option<Basis>) {
    let two = |first: &f64, second: &f64| format!("{},{}", number(*first), number(*second));
    let pair = |&(size, share): &(f64, f64)| format!("{}:{}", number(size), number(share));
    let pairs = |parts: &[(f64, f64)]| parts.iter().map(pair).collect::<Vec<_>>().join(",");
    let rows_of = |rows: &str| pairs(&read_pairs(rows).unwrap_or_default().0);
    match distribution {
        Distribution::Equal { radius } => ("radius", number(*radius), None),
        Distribution::Uniform { smallest, largest } => ("uniform", two(smallest, largest), None),
        Distribution::Normal { mean, deviation } => ("normal", two(mean, deviation), None),
        Distribution::LogNormal {
            median,
            spread,
            basis,
        } => ("log-normal", two(median, spread), Some(*basis)),
        Distribution::Mix { rows, basis } => ("mix", rows_of(rows), Some(*basis)),
        Distribution::Sieve { rows } => ("sieve", rows_of(rows), Some(Basis::Mass)),
        Distribution::Curve { passing, basis } => ("sieve", pairs(passing), Some(*basis)),
    }
}
