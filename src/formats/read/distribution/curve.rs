//! Makes a curve of one sample's classes, or a mix of its few sizes.

use super::column::refuse;
use super::headings::Heading;
use super::series::{Row, Series, rows_of};
use crate::formats::packing_file::number;
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::options::Sizes;
use crate::formats::{Basis, Distribution};

/// More sizes than this, in order, are the classes of a measurement and no mix of so many kinds.
const MOST_KINDS: usize = 8;
/// Two columns are one sample if their curves are within this many per cent.
const AGREEMENT: f64 = 1.5;
/// A total may pass 1 or 100 by this factor, through rounding.
const ROUNDING: f64 = 1.005;
/// A total that passes them by this factor is no rounding.
const PAST_THE_WHOLE: f64 = 1.1;

/// Sizes, each with the per cent that is finer.
type Points = Vec<(f64, f64)>;

pub fn read(draft: &mut Draft, series: &Series) -> Result<(), Fault> {
    let rows = rows_of(draft, series)?;
    let (sizes, shares) = (series.sizes.0, series.shares.0);
    let is_discrete = rows
        .iter()
        .all(|row| row.class.low == row.class.high && row.class.low > 0.0 && row.share.is_some());
    let is_measured = sizes.names_classes() || shares.is_retained() || is_cumulative(shares, &rows);
    let is_mix = is_discrete && !is_measured && rows.len() <= MOST_KINDS;
    let named = shares.basis().or(sizes.is_sieve().then_some(Basis::Mass));
    let basis = basis(
        draft,
        named,
        if is_mix || shares.is_amount() {
            Basis::Number
        } else {
            Basis::Mass
        },
    );
    let to_radius = to_radius(
        draft,
        sizes.sizes(),
        if is_mix {
            Sizes::Radii
        } else {
            Sizes::Diameters
        },
    );
    draft.found.distribution = Some(if is_mix {
        let line = |row: &Row| {
            format!(
                "{} {}\n",
                number(to_radius * row.class.low),
                number(row.share.unwrap_or(0.0))
            )
        };
        if rows.iter().all(|row| row.share == Some(0.0)) {
            return refuse(draft, Some(rows[0].place), "all its shares are zero");
        }
        Distribution::Mix {
            rows: rows.iter().map(line).collect(),
            basis,
        }
    } else {
        let points = points_of(draft, series, &rows)?.into_iter();
        let passing = points
            .map(|(size, finer)| (2.0 * to_radius * size, finer))
            .collect();
        Distribution::Curve { passing, basis }
    });
    Ok(())
}

/// What the shares are of: as chosen, as named, or else as is usual, with a note.
pub fn basis(draft: &mut Draft, named: Option<Basis>, usual: Basis) -> Basis {
    draft.options.shares_by.or(named).unwrap_or_else(|| {
        let (taken, other, name) = match usual {
            Basis::Mass => ("mass", Basis::Number, "number"),
            Basis::Number => ("number", Basis::Mass, "mass"),
        };
        draft.note(format!(
            "The text does not say what the shares are of: read as by {taken}."
        ));
        draft.offer(format!("Read the shares as by {name}"), |with| {
            with.shares_by = Some(other)
        });
        usual
    })
}

/// The factor from the text's sizes to radii: as chosen, as named, or else as is usual, with a note.
pub fn to_radius(draft: &mut Draft, named: Option<Sizes>, usual: Sizes) -> f64 {
    let sizes = draft.options.sizes.or(named).unwrap_or_else(|| {
        let other = if usual == Sizes::Radii {
            Sizes::Diameters
        } else {
            Sizes::Radii
        };
        draft.note(format!(
            "The text does not say radii or diameters: read as {usual}."
        ));
        draft.offer(format!("Read as {other}"), |with| with.sizes = Some(other));
        usual
    });
    if sizes == Sizes::Radii { 1.0 } else { 0.5 }
}

/// Whether two columns are the same sample in two forms.
pub fn agree(like: &Draft, one: &Series, other: &Series) -> bool {
    let finer = |series: &Series| -> Option<Vec<f64>> {
        let mut draft = Draft::new(like.text, like.options);
        let rows = rows_of(&mut draft, series).ok()?;
        let points = points_of(&mut draft, series, &rows).ok()?.into_iter();
        Some(
            points
                .map(|(_, finer)| finer)
                .filter(|finer| (AGREEMENT..100.0 - AGREEMENT).contains(finer))
                .collect(),
        )
    };
    let is_near = |share: &f64, others: &[f64]| {
        others
            .iter()
            .any(|other| (share - other).abs() <= AGREEMENT)
    };
    let is_same_rows = one.sizes.1.as_ptr() == other.sizes.1.as_ptr();
    let is_named = one.shares.0.names_shares()
        && other.shares.0.names_shares()
        && !one.shares.0.is_like(other.shares.0);
    is_same_rows
        && is_named
        && finer(one)
            .zip(finer(other))
            .is_some_and(|(one, other)| one.iter().all(|share| is_near(share, &other)))
}

fn is_cumulative(heading: &Heading, rows: &[Row]) -> bool {
    let shares: Vec<f64> = rows.iter().filter_map(|row| row.share).collect();
    let (most, sum) = (
        shares.iter().copied().fold(0.0, f64::max),
        shares.iter().sum::<f64>(),
    );
    let whole = if most <= ROUNDING { 1.0 } else { 100.0 };
    let is_ordered = shares.is_sorted() || shares.iter().rev().is_sorted();
    // Shares of classes could not add up to more than the whole.
    heading.is_cumulative()
        || (is_ordered
            && !heading.is_amount()
            && most <= whole * ROUNDING
            && sum > whole * PAST_THE_WHOLE)
}

fn points_of(draft: &mut Draft, series: &Series, rows: &[Row]) -> Result<Points, Fault> {
    let mut points = match is_cumulative(series.shares.0, rows) {
        true => from_cumulative(draft, series.shares.0, rows)?,
        false => from_classes(draft, series, rows),
    };
    points.retain(|&(size, finer)| size > 0.0 && size.is_finite() && finer.is_finite());
    points.dedup_by(|next, last| next.0 <= last.0);
    // Instruments report empty classes far beyond the sample at both ends.
    let (lowest, highest) = (
        points.first().map(|point| point.1),
        points.last().map(|point| point.1),
    );
    let start = points
        .iter()
        .rposition(|point| Some(point.1) == lowest)
        .unwrap_or(0);
    let end = points
        .iter()
        .position(|point| Some(point.1) == highest)
        .unwrap_or(0);
    match start < end {
        true => Ok(points[start..=end].to_vec()),
        false => refuse(
            draft,
            rows.first().map(|row| row.place),
            "nothing lies between any two of its sizes",
        ),
    }
}

fn from_cumulative(draft: &mut Draft, heading: &Heading, rows: &[Row]) -> Result<Points, Fault> {
    let rows: Vec<(&Row, f64)> = rows
        .iter()
        .filter_map(|row| Some((row, row.share?)))
        .collect();
    let most = rows.iter().map(|&(_, share)| share).fold(0.0, f64::max);
    let whole = match () {
        () if most <= ROUNDING && !heading.is_per_cent() => 1.0,
        () if most > 100.0 * ROUNDING || heading.is_weighed() => most,
        () if most <= ROUNDING && most * ROUNDING >= 1.0 => 1.0,
        () => 100.0,
    };
    let rises = rows.first().map(|row| row.1) <= rows.last().map(|row| row.1);
    let falls = rows.first().map(|row| row.1) >= rows.last().map(|row| row.1);
    let is_reversed = match heading.is_passing() {
        true => !rises,
        false => heading.is_retained() && !falls,
    };
    if is_reversed {
        let cause = "less passes its wider sieves. If those are sieve numbers, give the openings";
        return refuse(draft, Some(rows[0].0.place), cause);
    }
    if let Some(pair) = rows
        .windows(2)
        .find(|pair| pair[0].1 != pair[1].1 && (pair[0].1 < pair[1].1) != rises)
    {
        return refuse(
            draft,
            Some(pair[1].0.place),
            "its cumulative share turns back at this size",
        );
    }
    let point = |&(row, share): &(&Row, f64)| match (rises, (share * (100.0 / whole)).min(100.0)) {
        (true, share) => (row.class.high, share),
        (false, share) => (row.class.low, 100.0 - share),
    };
    let mut points: Points = rows.iter().map(point).collect();
    // A class with two edges has nothing beyond the one that the sum starts from.
    match (rises, rows.first(), rows.last()) {
        (true, Some((first, _)), _) if first.class.low < first.class.high => {
            points.insert(0, (first.class.low, 0.0))
        }
        (false, _, Some((last, _))) if last.class.low < last.class.high => {
            points.push((last.class.high, 100.0))
        }
        _ => {}
    }
    Ok(points)
}

fn from_classes(draft: &mut Draft, series: &Series, rows: &[Row]) -> Points {
    let (sizes, shares) = (series.sizes.0, series.shares.0);
    let [first, .., last] = rows else {
        return Vec::new();
    };
    let is_lower = shares.is_retained()
        || sizes.is_sieve()
        || sizes.is_lower()
        || first.class.low == 0.0
        || last.share.is_none();
    let is_upper =
        sizes.is_upper() || first.share.is_none() || (!is_lower && last.class.high.is_infinite());
    let size = |at: Option<usize>| Some(rows.get(at?)?.class.low);
    let mut sum: f64 = rows.iter().filter_map(|row| row.share).sum();
    let mut finer = 0.0;
    // What no sieve retained has passed the finest.
    if shares.is_retained()
        && shares.is_per_cent()
        && first.class.low > 0.0
        && (2.0..100.0 / ROUNDING).contains(&sum)
    {
        (finer, sum) = (100.0 - sum, 100.0);
    }
    let mut points = Vec::new();
    for (at, row) in rows.iter().enumerate() {
        let (own, below, above) = (row.class.low, size(at.checked_sub(1)), size(Some(at + 1)));
        let (low, high) = match () {
            () if own < row.class.high => (own, row.class.high),
            () if is_upper => (below.unwrap_or(0.0), own),
            () if is_lower => (own, above.unwrap_or(f64::INFINITY)),
            () => {
                draft.note("Took each size for the middle of its class.");
                let [low, high] =
                    [below, above].map(|other| other.map(|other| (own * other).sqrt()));
                let mirrored = |edge: Option<f64>| own * own / edge.unwrap_or(own);
                (low.unwrap_or(mirrored(high)), high.unwrap_or(mirrored(low)))
            }
        };
        points.push((low, (100.0 * finer / sum).min(100.0)));
        finer += row.share.unwrap_or(0.0);
        points.push((high, (100.0 * finer / sum).min(100.0)));
    }
    points
}
