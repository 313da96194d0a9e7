//! The values that flags take.

use std::error::Error;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use spherebox::formats::Mark;

pub(super) fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number > 0.0);
    number.ok_or("must be a positive number, such as 2.5")
}

pub(super) fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number >= 0.0);
    number.ok_or("must be zero or a positive number")
}

pub(super) fn marks(names: &'static [&'static str]) -> impl TypedValueParser<Value = Mark> {
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Mark>())
}

pub(super) fn named<T>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: Into<Box<dyn Error + Send + Sync>>> + Copy + Send + Sync,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}

/// A share of the container: `0.42` or `42%`.
pub(super) fn porosity(text: &str) -> Result<f64, &'static str> {
    // Moving the point in the text gives the very number that `0.42` is.
    let share = match text.strip_suffix('%') {
        Some(per_cent) => format!("{}e-2", per_cent.trim_end()).parse(),
        None => text.parse(),
    };
    let share = share.ok().filter(|share| *share > 0.0 && *share < 1.0);
    share.ok_or("must lie between 0 and 1, such as 0.42, or have a per cent sign, such as 42%")
}

/// `SIZE:SHARE`.
pub(super) fn pair(text: &str) -> Result<(f64, f64), &'static str> {
    let pair = text.split_once(':').and_then(|(size, share)| {
        let share = not_negative(share.trim().trim_end_matches('%'));
        positive(size.trim()).ok().zip(share.ok())
    });
    pair.ok_or("must be sizes with their shares, such as 1:30,2.5:70")
}
