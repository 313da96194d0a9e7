//! Finds the columns of a block that may be a sample's shares.

use super::numbers::{cells, look_like_shares, shares_in};
use super::{FEWEST_CLASSES, MOST_SAMPLES, Sample};
use crate::formats::read::draft::Draft;
use crate::formats::read::spelling::*;
use crate::formats::read::table::detect::blocks::Block;
use crate::formats::read::table::grid::{SAMPLE_ROWS, is_numbering};
use crate::formats::read::table::interpret::samples;
use crate::formats::read::table::layout::Role;

/// Every sample's every column of shares, from the column `first` on, where headings or numbers
/// show them to be such. Fails for a table of sieves that lacks the one or the other.
pub(super) fn samples_of<'a>(
    draft: &Draft,
    block: &'a Block<'a>,
    first: usize,
    is_forced: bool,
) -> Result<Vec<Sample<'a>>, &'static str> {
    let (headings, rows) = (&block.headings, &block.rows[..]);
    let has_values = |&at: &usize| {
        block.holds(at, |it| is_class(it) || is_missing(it)) && block.cells(at).any(is_class)
    };
    let valued = Vec::from_iter((first..headings.len()).filter(has_values));
    let sizes_at = |at: usize| sizes_of(&cells(rows, at));
    let is_named = |&at: &usize| headings[at].names_sizes() && !headings[at].is_no_size();
    let has_ranges = |at: usize| {
        block
            .cells(at)
            .filter_map(class)
            .filter(|it| it.low > 0.0 && it.low < it.high && it.high.is_finite())
            .count()
            > 1
    };
    let is_plain = |&at: &usize| {
        let says_nothing = matches!(
            headings[at].meaning,
            Meaning::Unknown | Meaning::Coordinate(0) | Meaning::Index
        );
        let is_index =
            is_numbering(block.cells(at)) && sizes_at(at)[0] <= 1.0 && !block.layout.is_across;
        has_ranges(at)
            || (says_nothing
                && !is_index
                && !headings[at].is_no_size()
                && !headings[at].names_shares())
    };
    let surest = valued
        .iter()
        .copied()
        .rev()
        .filter(is_named)
        .max_by_key(|&at| headings[at].sureness());
    let Some(main) = surest.or(valued.first().copied().filter(is_plain)) else {
        let has_sieves = headings.iter().any(Heading::is_sieve);
        let is_sieved = |it: &Heading| {
            it.is_passing()
                || it.is_retained()
                || (has_sieves && it.names_shares() && !it.is_sieve())
        };
        return match valued.iter().any(|&at| is_sieved(&headings[at]))
            && headings.iter().any(Heading::names_sizes)
        {
            true => Err("no column gives the openings as lengths. Add one, such as “Opening (mm)”"),
            false => Ok(Vec::new()),
        };
    };
    // Each column of shares goes with the nearest sizes before it, since curves stand side by side.
    let (mut size, mut pairs) = (main, Vec::<(usize, Option<usize>, usize)>::new());
    let edge_of = |size: usize| {
        let (own, heading) = (sizes_at(size), &headings[size]);
        let follows = |one: &[f64], two: &[f64]| {
            one.len() >= FEWEST_CLASSES
                && one.len() == two.len()
                && one[1..] == two[..two.len() - 1]
        };
        let is_edge = |&at: &usize| {
            let is_named = (heading.is_lower() && headings[at].is_upper())
                || (heading.is_upper() && headings[at].is_lower());
            at != size && (is_named || follows(&own, &sizes_at(at)) || follows(&sizes_at(at), &own))
        };
        let near = valued
            .iter()
            .copied()
            .filter(|at| at.abs_diff(size) <= 2 && is_monotone(&own));
        near.rev().find(is_edge)
    };
    let mut edge = edge_of(main);
    for at in valued.iter().copied().filter(|&at| at != main) {
        let heading = &headings[at];
        let is_letter = heading.is_letter()
            && (look_like_shares(&shares_in(rows, at))
                || !is_named(&at)
                || Some(&at) == valued.last()
                || pairs.last().is_none_or(|it| it.0 != size));
        let is_size =
            heading.names_sizes() && !is_letter && (heading.is_sieve() || !heading.names_shares());
        let is_like_main = || {
            if surest.is_some() {
                is_size && is_named(&at)
            } else {
                !heading.names_shares()
                    && !look_like_shares(&shares_in(rows, at))
                    && Some(&at) != valued.last()
            }
        };
        let is_measure = matches!(
            heading.meaning,
            Meaning::Unknown | Meaning::Index | Meaning::Coordinate(_) | Meaning::OtherMeasure
        );
        if Some(at) == edge {
            continue;
        } else if at > main
            && !block.layout.is_across
            && pairs.last().is_some_and(|it| it.0 == size && it.2 > size)
            && is_like_main()
            && is_monotone(&sizes_at(at))
        {
            (size, edge) = (at, edge_of(at));
        } else if !is_size && (is_measure || is_letter || heading.names_shares()) {
            pairs.push((size, edge, at));
        }
    }
    // Samples one below the other each have a name of their own in some column.
    let units = (0..headings.len()).find(|&at| {
        headings[at].names_unit() && block.cells(at).any(|it| unit_named(it).is_some())
    });
    let is_one = is_monotone(&sizes_at(main));
    let parts_samples = |&at: &usize| {
        let is_free = !is_one && at != main && Some(at) != units && !headings[at].names_shares();
        let samples = if is_free {
            samples(block.sample(), at)
        } else {
            Vec::new()
        };
        samples.len() > 1
            && samples[..samples.len() - usize::from(rows.len() > SAMPLE_ROWS)]
                .iter()
                .all(|it| it.len() > 1)
    };
    let names = (0..headings.len()).find(parts_samples);
    pairs.retain(|it| Some(it.2) != names);
    let (groups, mut found) = (names.map_or(vec![rows], |at| samples(rows, at)), Vec::new());
    let kinds = groups.iter().map(|it| it.len()).max().unwrap_or(0);
    for (index, &rows) in groups
        .iter()
        .enumerate()
        .take(MOST_SAMPLES / pairs.len().max(1))
    {
        let mut layout = block.layout.clone();
        units.inspect(|&at| layout.set(at, Role::Unit, None));
        names.inspect(|&at| layout.set(at, Role::Sample, None));
        layout.take = names.map(|_| index + 1);
        let name = names.map_or("", |at| rows[0].cell(at));
        let are_classes = |size: usize, edge: Option<usize>| {
            headings[size].names_classes() || edge.is_some() || has_ranges(size)
        };
        let each = pairs.iter().filter_map(|&(size, edge, at)| {
            let mut sample = Sample {
                block,
                rows,
                layout: layout.clone(),
                name: name.to_owned(),
                rank: (surest.is_some(), 0),
                kind: None,
                notes: Vec::new(),
                may_be_phi: false,
                kinds,
            };
            if pairs.len() > 1 || name.is_empty() {
                let own = block.names.get(at).filter(|it| !it.is_empty()).cloned();
                sample.name = format!("{name} {}", own.unwrap_or(format!("column {}", at + 1)))
                    .trim()
                    .to_owned();
            }
            sample
                .judge(
                    draft,
                    (size, edge, at),
                    are_classes(size, edge),
                    pairs.len(),
                )
                .map(|()| sample)
        });
        let each = Vec::from_iter(each);
        // Of many columns, one may add up by chance.
        let shown = Vec::from_iter(each.iter().filter(|it| it.rank.1 > 0));
        let is_chance = shown.iter().all(|it| it.rank.1 <= 2 && it.kind.is_none())
            && (shown.is_empty() || 2 * shown.len() < pairs.len());
        let is_grid = headings.iter().all(Heading::is_empty) && shown.len() < pairs.len();
        if is_forced || !(is_chance || is_grid) {
            found.extend(each);
        }
    }
    match found.is_empty() && headings[main].is_sieve() && valued.len() > 1 {
        true => Err("no column gives the sieves' shares. Head one “Retained” or “Passing”"),
        false => Ok(found),
    }
}
