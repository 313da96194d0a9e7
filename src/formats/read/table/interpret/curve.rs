//! Makes a curve of classes, or a mix of single sizes.

use super::classes::Entry;
use crate::formats::packing_file::number;
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::options::Sizes;
use crate::formats::read::table::layout::{AMOUNT, Column, Layout, PER_CENT, Role};
use crate::formats::{Basis, Distribution};

/// A total may pass 1 or 100 by this factor, through rounding.
const ROUNDING: f64 = 1.005;

/// Sizes, each with the per cent that is finer.
type Points = Vec<(f64, f64)>;

pub fn read(
    draft: &mut Draft,
    entries: &[Entry],
    columns: [Column; 2],
    layout: &Layout,
) -> Result<(), Fault> {
    let is_mix = columns.map(|it| it.role) == [Role::Size, Role::Share];
    let is_counted = is_mix || columns[1].unit == Some(AMOUNT);
    let basis = basis(
        draft,
        layout.basis,
        if is_counted {
            Basis::Number
        } else {
            Basis::Mass
        },
    );
    let to_radius = to_radius(
        draft,
        layout.sizes,
        if is_mix {
            Sizes::Radii
        } else {
            Sizes::Diameters
        },
    );
    if !is_mix {
        let points = points_of(draft, entries, columns)?.into_iter();
        let passing = points
            .map(|(size, finer)| (2.0 * to_radius * size, finer))
            .collect();
        draft.found.distribution = Some(Distribution::Curve { passing, basis });
        return Ok(());
    }
    let mut rows = String::new();
    for &Entry {
        class,
        share,
        place,
    } in entries
    {
        let Some(share) = share.filter(|_| class.low == class.high && class.low > 0.0) else {
            return draft.refuse_shares(Some(place), "a mix has one size and a share in each row");
        };
        rows += &format!("{} {}\n", number(to_radius * class.low), number(share));
    }
    if entries.iter().all(|it| it.share == Some(0.0)) {
        return draft.refuse_shares(
            entries.first().map(|it| it.place),
            "all its shares are zero",
        );
    }
    draft.found.distribution = Some(Distribution::Mix { rows, basis });
    Ok(())
}

/// What the shares are of: as chosen, as named, or else as is usual, with a note.
pub fn basis(draft: &mut Draft, named: Option<Basis>, usual: Basis) -> Basis {
    draft.apply("by");
    draft.options.shares_by.or(named).unwrap_or_else(|| {
        let other = if usual == Basis::Mass {
            Basis::Number
        } else {
            Basis::Mass
        };
        draft.note(format!(
            "The text does not say what the shares are of: read as {}.",
            usual.name()
        ));
        draft.offer_basis(other);
        usual
    })
}

/// The factor from the text's sizes to radii: as chosen, as named, or else as is usual, with a note.
pub fn to_radius(draft: &mut Draft, named: Option<Sizes>, usual: Sizes) -> f64 {
    let sizes = draft.options.sizes.or(named).unwrap_or_else(|| {
        draft.note(format!(
            "The text does not say radii or diameters: read as {usual}."
        ));
        draft.offer_sizes(if usual == Sizes::Radii {
            Sizes::Diameters
        } else {
            Sizes::Radii
        });
        usual
    });
    if sizes == Sizes::Radii { 1.0 } else { 0.5 }
}

pub fn points_of(
    draft: &mut Draft,
    entries: &[Entry],
    [sizes, shares]: [Column; 2],
) -> Result<Points, Fault> {
    let mut points = match shares.role.is_cumulative() {
        true => from_cumulative(draft, entries, shares)?,
        false => from_classes(draft, entries, sizes.role, shares),
    };
    points.retain(|&(size, finer)| size > 0.0 && size.is_finite() && finer.is_finite());
    points.dedup_by(|next, last| next.0 <= last.0);
    // Instruments report empty classes far beyond the sample at both ends.
    let start = points.iter().rposition(|it| it.1 == points[0].1);
    let end = points
        .iter()
        .position(|it| it.1 == points[points.len() - 1].1);
    match start.zip(end) {
        Some((start, end)) if start < end => Ok(points[start..=end].to_vec()),
        _ => draft.refuse_shares(
            entries.first().map(|it| it.place),
            "nothing lies between any two of its sizes",
        ),
    }
}

fn from_cumulative(draft: &mut Draft, entries: &[Entry], shares: Column) -> Result<Points, Fault> {
    let rows = Vec::from_iter(entries.iter().filter_map(|it| Some((it, it.share?))));
    let (Some(&(first, _)), Some(&(last, _))) = (rows.first(), rows.last()) else {
        return Ok(Vec::new());
    };
    let most = rows.iter().map(|&(_, share)| share).fold(0.0, f64::max);
    let whole = match shares.unit {
        Some(AMOUNT) => most,
        _ if most <= ROUNDING && (shares.unit != Some(PER_CENT) || most * ROUNDING >= 1.0) => 1.0,
        _ if most > 100.0 * ROUNDING => most,
        _ => 100.0,
    };
    let rises = shares.role == Role::Passing;
    if first.share != last.share && (first.share < last.share) != rises {
        let cause = "less passes its wider sieves. If those are sieve numbers, give the openings";
        return draft.refuse_shares(Some(first.place), cause);
    }
    let turns =
        |pair: &&[(&Entry, f64)]| pair[0].1 != pair[1].1 && (pair[0].1 < pair[1].1) != rises;
    if let Some(pair) = rows.windows(2).find(turns) {
        return draft.refuse_shares(
            Some(pair[1].0.place),
            "its cumulative share turns back at this size",
        );
    }
    let point = |&(it, share): &(&Entry, f64)| match (share * (100.0 / whole)).min(100.0) {
        share if rises => (it.class.high, share),
        share => (it.class.low, 100.0 - share),
    };
    let mut points: Points = rows.iter().map(point).collect();
    // A class with two edges has nothing beyond the one that the sum starts from.
    if rises && first.class.low < first.class.high {
        points.insert(0, (first.class.low, 0.0));
    } else if !rises && last.class.low < last.class.high {
        points.push((last.class.high, 100.0));
    }
    Ok(points)
}

fn from_classes(draft: &mut Draft, entries: &[Entry], sizes: Role, shares: Column) -> Points {
    let size = |at: Option<usize>| Some(entries.get(at?)?.class.low);
    let mut classes = Vec::new();
    for (at, entry) in entries.iter().enumerate() {
        let (own, below, above) = (entry.class.low, size(at.checked_sub(1)), size(Some(at + 1)));
        let (low, high) = match sizes {
            _ if own < entry.class.high => (own, entry.class.high),
            Role::Upper => (below.unwrap_or(0.0), own),
            Role::Lower => (own, above.unwrap_or(f64::INFINITY)),
            _ => {
                draft.note("Took each size for the middle of its class.");
                let [low, high] = [below, above].map(|it| it.map(|other| (own * other).sqrt()));
                let mirrored = |edge: Option<f64>| own * own / edge.unwrap_or(own);
                (low.unwrap_or(mirrored(high)), high.unwrap_or(mirrored(low)))
            }
        };
        let width = Some(high - low).filter(|it| it.is_finite()).unwrap_or(0.0);
        let factor = if shares.role == Role::PerWidth {
            width
        } else {
            1.0
        };
        classes.push((low, high, factor * entry.share.unwrap_or(0.0)));
    }
    let (mut finer, mut sum) = (0.0, classes.iter().map(|it| it.2).sum::<f64>());
    // What no sieve retained has passed the finest.
    let is_retained =
        (sizes, shares.role, shares.unit) == (Role::Lower, Role::Share, Some(PER_CENT));
    if is_retained && size(Some(0)) > Some(0.0) && (2.0..100.0 / ROUNDING).contains(&sum) {
        (finer, sum) = (100.0 - sum, 100.0);
    }
    let mut points = Vec::new();
    for (low, high, share) in classes {
        points.push((low, (100.0 * finer / sum).min(100.0)));
        finer += share;
        points.push((high, (100.0 * finer / sum).min(100.0)));
    }
    points
}
