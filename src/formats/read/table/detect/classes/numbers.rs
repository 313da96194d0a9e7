//! What the numbers of a column show by themselves.

use super::{MOST_SAMPLES, ROUNDING};
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::Row;

pub(super) fn is_whole(total: f64) -> bool {
    [1.0, 100.0]
        .iter()
        .any(|whole| (total - whole).abs() <= ROUNDING * whole)
}

pub(super) fn is_sorted(values: &[f64]) -> bool {
    values.is_sorted() || values.iter().rev().is_sorted()
}

/// Whether the numbers add up to the whole, or rise to it.
pub(super) fn look_like_shares(shares: &[f64]) -> bool {
    let most = shares.iter().copied().fold(0.0, f64::max);
    let is_curve =
        is_sorted(shares) && is_whole(most) && shares.iter().any(|&share| 2.0 * share < most);
    shares.len() > 1 && (is_curve || is_whole(shares.iter().sum()))
}

pub(super) fn cells<'a>(rows: &[&Row<'a>], column: usize) -> Vec<&'a str> {
    rows.iter()
        .take(MOST_SAMPLES + 1)
        .map(|row| row.cell(column))
        .collect()
}

pub(super) fn shares_in(rows: &[&Row], column: usize) -> Vec<f64> {
    cells(rows, column)
        .into_iter()
        .filter_map(|it| share_in(it, style_of(it)))
        .collect()
}

/// Whether the sizes step by one factor, as an instrument's channels do and no real particles.
pub(super) fn is_geometric(sizes: &[f64]) -> bool {
    const FEWEST: usize = 10;
    /// Rounding moves a step's logarithm by this share.
    const SLACK: f64 = 0.1;
    /// Over a shorter range of sizes, equal steps look the same.
    const LEAST_RANGE: f64 = 4.0;
    let [first, .., last] = sizes else {
        return false;
    };
    let step = libm::log(last / first) / (sizes.len() - 1) as f64;
    let is_step = |pair: &[f64]| (libm::log(pair[1] / pair[0]) / step - 1.0).abs() <= SLACK;
    sizes.len() >= FEWEST
        && (last / first).max(first / last) > LEAST_RANGE
        && sizes.windows(2).all(is_step)
}
