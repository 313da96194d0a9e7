//! Finds the samples of a size distribution: in any block, down the page or along it.

use super::blocks::Block;
use super::{Proposal, sideways};
use crate::formats::Basis;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::{Grid, Row, SAMPLE_ROWS, is_numbering};
use crate::formats::read::table::interpret::{cumulative, samples};
use crate::formats::read::table::layout::{AMOUNT, Layout, PER_CENT, PHI, Role};

/// Rounded shares add up to the whole within this share of it.
const ROUNDING: f64 = 0.005;
/// Fewer numbers than this add up, or rise, by chance.
const FEWEST_CLASSES: usize = 3;
/// A table of more rows than this is a mix only if its numbers show it.
const MOST_IN_A_MIX: usize = 30;
/// More sizes than this, in order, are the classes of a measurement and no mix of so many kinds.
const MOST_KINDS: usize = 8;
/// Two columns are one sample if their curves are within this many per cent.
const AGREEMENT: f64 = 1.5;
/// No clay is finer than this on the phi scale.
const FINEST_PHI: f64 = 14.0;
const MOST_SAMPLES: usize = 1000;
const MOST_OFFERED: usize = 8;

/// The shares of one sample in one column.
struct Sample<'a> {
    block: &'a Block<'a>,
    rows: &'a [&'a Row<'a>],
    layout: Layout,
    name: String,
    /// Whether the sizes are named, and how surely these are the shares to take.
    rank: (bool, u8),
    /// What its heading says of the shares, if it is more than a sample's name.
    kind: Option<(Role, [bool; 4])>,
    notes: Vec<&'static str>,
    may_be_phi: bool,
    /// The sizes of the longest sample in its block.
    kinds: usize,
}

/// Nothing if the grid is no size distribution. If `is_forced`, nothing need show that it is one
/// but the user's choice of a sample.
pub fn propose(
    draft: &mut Draft,
    grid: &Grid,
    blocks: &[Block],
    is_forced: bool,
) -> Option<Proposal> {
    if draft.options.column.is_some() || (is_forced && draft.options.sample.is_none()) {
        return None;
    }
    let mut upright = Vec::from_iter(blocks.iter().filter(|it| it.width > 1).cloned());
    upright.iter_mut().for_each(trim);
    let longest = upright
        .iter()
        .chain(blocks.iter().filter(|it| it.width < 2))
        .map(|it| it.rows.len())
        .max()?;
    let along = sideways::classes(grid).map(|found| (grid.turned(), found));
    let along = along.as_ref().map(|(turned, (layout, names))| {
        let mut block = Block::new(draft.text, turned, layout.clone());
        block.names = names
            .iter()
            .map(|it| it.clone().unwrap_or_default())
            .collect();
        block.headings = block.names.iter().map(|it| Heading::of(it)).collect();
        (block, names.iter().take_while(|it| it.is_none()).count())
    });
    let (mut found, mut lack) = (Vec::new(), None);
    for block in &upright {
        match samples_of(draft, block, 0, is_forced) {
            Ok(samples) => found.extend(
                samples
                    .into_iter()
                    .filter(|it| it.rank.0 || block.rows.len() == longest),
            ),
            Err(cause)
                if block.rows.len() == longest && (is_forced || draft.options.sample.is_none()) =>
            {
                lack = Some((block, cause))
            }
            Err(_) => {}
        }
    }
    let classes = |samples: &[Sample]| samples.iter().map(|it| it.rows.len()).max();
    let across = along
        .as_ref()
        .and_then(|(block, first)| samples_of(draft, block, *first, is_forced).ok());
    if let Some(across) = across.filter(|it| {
        classes(it) > classes(&found)
            && (it[0].rank.0
                || found.iter().all(|it| !it.rank.0)
                || it[0].rows.len() > MOST_IN_A_MIX)
    }) {
        found = across;
    }
    let Some(best) = found.iter().rev().max_by_key(|it| it.rank) else {
        let (block, cause) = lack?;
        return Some(Proposal {
            layout: block.layout.clone(),
            question: draft.refuse_shares::<()>(None, cause).err(),
        });
    };
    let is_other = |block: &&Block| {
        block.size_rank().is_some() && found.iter().all(|it| !std::ptr::eq(it.block, *block))
    };
    let spheres = upright
        .iter()
        .filter(is_other)
        .find(|it| it.rows.len() > best.rows.len() && !best.layout.is_across);
    let chosen = choose(draft, &found, best, spheres);
    let size = best.layout.find(Role::is_size).map_or(0, |it| it.at);
    draft.offer_column(
        "Take each row as one sphere",
        spheres
            .and_then(|it| (0..it.width).max_by_key(|&at| it.rank(at)))
            .unwrap_or(size)
            + 1,
    );
    let sample = *chosen.as_ref().unwrap_or(&best);
    let mut layout = sample.layout.clone();
    let question = chosen
        .and_then(|sample| settle(draft, grid, sample, &mut layout))
        .err();
    if found.len() > 1
        && question.is_some()
        && draft.options.sample.is_none()
        && draft.found.is_distribution
    {
        layout.columns.retain(|it| !it.role.is_share());
    }
    Some(Proposal { layout, question })
}

/// Leaves out the totals, and the settings and statistics that follow the classes.
fn trim(block: &mut Block) {
    let first = (0..block.width)
        .find(|&at| block.holds(at, is_class))
        .unwrap_or(0);
    let is_slip = |cell: &str| {
        is_sieve_number(cell) || cell.split(' ').skip(1).any(is_numeric) || starts_number(cell)
    };
    let is_remark = |row: &&Row| is_name(row.cell(first)) && !is_slip(row.cell(first));
    let end = block
        .rows
        .iter()
        .rposition(|row| !is_remark(row))
        .map_or(block.rows.len(), |last| last + 1);
    if block.rows.drain(end..).count() > 0 {
        block.layout.rows.end = block.rows[end - 1].number + 1;
    }
    let is_total = |row: &&Row| {
        is_name(row.label())
            && is_summary(row.label())
            && (first == 0 || !is_class(row.cell(first)))
    };
    let totals = block.sample().iter().copied().filter(is_total);
    block.layout.skip = totals.map(|row| row.number).collect();
    block.rows.retain(|row| block.layout.has_row(row.number));
}

/// The sample that the options name, or else the best, if no other as good says something else.
fn choose<'s, 'a>(
    draft: &mut Draft,
    found: &'s [Sample<'a>],
    best: &'s Sample<'a>,
    spheres: Option<&Block>,
) -> Result<&'s Sample<'a>, Fault> {
    let chosen = match &draft.options.sample {
        Some(name) => match draft.chosen(
            "sample",
            name,
            &Vec::from_iter(found.iter().map(|it| it.name.as_str())),
        ) {
            Some(chosen) => &found[chosen],
            None => {
                return draft.refuse_shares(None, &format!("it has no sample {}", quoted(name)));
            }
        },
        None => {
            let finer = |it: &Sample| cumulative(draft, it.rows, &it.layout);
            let agrees = |other: &Sample| {
                let is_near = |share: &f64, others: &[f64]| {
                    others
                        .iter()
                        .chain(&[0.0, 100.0])
                        .any(|it| (share - it).abs() <= AGREEMENT)
                };
                let is_other_form = std::ptr::eq(best.rows, other.rows)
                    && best.kind.and(other.kind).is_some()
                    && best.kind != other.kind;
                is_other_form
                    && finer(best)
                        .zip(finer(other))
                        .is_some_and(|(one, other)| one.iter().all(|it| is_near(it, &other)))
            };
            let is_rival = |other: &&Sample| {
                !std::ptr::eq(*other, best) && other.rank.0 == best.rank.0 && !agrees(other)
            };
            let rivals = Vec::from_iter(found.iter().filter(is_rival).take(MOST_OFFERED));
            // A column that is headed by a name alone is another sample, if it could be one at all.
            let is_as_good = |it: &&Sample| {
                let is_curve = it.layout.find(Role::is_cumulative).is_some();
                let is_sample =
                    it.kind.is_none() && (it.rank.1 > 1 || is_curve || best.kind.is_none());
                let form = |it: &Sample| (it.kind.map(|it| it.0), it.layout.basis);
                it.rank == best.rank
                    || (it.rank.1 > 1 && form(it) == form(best))
                    || is_sample
                    || (it.rank.1 > 0 && !std::ptr::eq(it.rows, best.rows))
            };
            let is_open = rivals.iter().any(is_as_good) || spheres.is_some();
            let is_offered =
                |it: &Sample| is_open || rivals.iter().any(|rival| std::ptr::eq(*rival, it));
            for (number, other) in (1..)
                .zip(found)
                .filter(|it| is_offered(it.1))
                .take(MOST_OFFERED)
            {
                draft.offer_sample(&other.name, number);
            }
            match spheres {
                Some(spheres) => {
                    return draft.refuse(
                        spheres.rows[0].line,
                        "the text has both spheres and a size distribution. Choose one",
                    );
                }
                None if is_open => {
                    return draft.refuse_shares(
                        None,
                        &format!("it has {} samples. Choose one", found.len()),
                    );
                }
                None => best,
            }
        }
    };
    if found.len() > 1 {
        draft.note(format!("The shares are from {}.", quoted(&chosen.name)));
    }
    Ok(chosen)
}

/// Takes the basis from the instrument's settings, and asks about what the sample leaves open.
fn settle(
    draft: &mut Draft,
    grid: &Grid,
    sample: &Sample,
    layout: &mut Layout,
) -> Result<(), Fault> {
    sample.notes.iter().for_each(|note| draft.note(*note));
    let rows = &grid.rows[..grid.rows.len().min(SAMPLE_ROWS)];
    let shares = layout.find(Role::is_share).map_or(0, |it| it.at);
    let setting = rows.iter().enumerate().find_map(|(index, row)| {
        if grid.is_spaced() && names_basis(row.line) {
            return Some((row.line, Heading::of(row.line).stated_basis()?));
        }
        let at = row
            .cells
            .iter()
            .take(SAMPLE_ROWS)
            .position(|cell| names_basis(cell))?;
        let below = rows.get(if layout.is_across { shares } else { index + 1 });
        let beside = row.cells[at..]
            .iter()
            .copied()
            .filter(|it| !it.is_empty())
            .take(2);
        beside
            .chain(below.map(|row| row.cell(at)))
            .find_map(|cell| Some((cell, Heading::of(cell).stated_basis()?)))
    });
    let own = sample.block.headings[shares]
        .stated_basis()
        .filter(|it| it.is_none() && layout.basis.is_none())
        .map(|it| (sample.rows[0].cell(shares), it));
    match own.or(setting.filter(|_| layout.basis.is_none())) {
        Some((cell, None)) if draft.options.shares_by.is_none() => {
            [Basis::Mass, Basis::Number]
                .into_iter()
                .for_each(|basis| draft.offer_basis(basis));
            return draft.refuse_shares(Some(cell), "its shares are by intensity, area or length, and neither by mass nor by number. Say which to take them for");
        }
        Some((_, basis)) => layout.basis = basis,
        None => {}
    }
    let Some(sizes) = layout.find(Role::is_size) else {
        return Ok(());
    };
    let with = |role, unit| {
        let mut other = layout.clone();
        other.set(sizes.at, role, unit);
        other
    };
    // Where spaces part the words of a heading too, there is no telling whose each is.
    let above = grid
        .within(&(0..layout.rows.start))
        .last()
        .filter(|_| sample.block.names.is_empty());
    let says_more = |row: &&Row| {
        let (it, is_curve) = (
            Heading::of(row.line),
            layout.find(Role::is_cumulative).is_some(),
        );
        let names_edges = it.is_retained()
            || it.is_sieve()
            || it.is_per_width()
            || it.is_upper()
            || it.is_lower();
        it.is_phi()
            || (it.basis() == Some(Basis::Number) && layout.basis.is_none())
            || (names_edges && !(is_curve && it.is_cumulative()))
    };
    if let Some(row) = above.filter(|row| !row.has_value()).filter(says_more) {
        draft.found.alternatives.clear();
        if sizes.role == Role::Class {
            draft.offer_layout(
                "Each size is the lower edge of its class",
                &with(Role::Lower, sizes.unit),
            );
        }
        draft.offer_layout("Read the numbers without this heading", layout);
        return draft.refuse(row.line, "this heading of a size distribution does not fit the columns below it. Choose what they are");
    } else if sample.may_be_phi {
        draft.found.alternatives.clear();
        // A larger phi is a finer size, and 0 is no edge but one millimetre.
        let mut in_phi = layout.clone();
        for column in &mut in_phi.columns {
            column.unit = if column.role.is_size() {
                Some(PHI)
            } else {
                column.unit
            };
            column.role = match column.role {
                Role::Passing => Role::Coarser,
                Role::Coarser => Role::Passing,
                Role::Lower if layout.with(Role::Upper).is_none() => Role::Class,
                role => role,
            };
        }
        draft.offer_layout("The sizes are on the phi scale", &in_phi);
        draft.offer_layout("The sizes are lengths", layout);
        return draft.refuse(sample.rows[0].cell(sizes.at), "this is a size distribution, whose sizes may be on the phi scale. Choose whether they are");
    } else if sizes.role == Role::Class
        && class(sample.rows[0].cell(sizes.at)).is_some_and(|it| it.low == it.high)
    {
        draft.offer_layout(
            "Each size is the lower edge of its class",
            &with(Role::Lower, sizes.unit),
        );
        draft.offer_layout(
            "Each size is the upper edge of its class",
            &with(Role::Upper, sizes.unit),
        );
    }
    Ok(())
}

fn is_whole(total: f64) -> bool {
    [1.0, 100.0]
        .iter()
        .any(|whole| (total - whole).abs() <= ROUNDING * whole)
}

fn is_sorted(values: &[f64]) -> bool {
    values.is_sorted() || values.iter().rev().is_sorted()
}

/// Whether the numbers add up to the whole, or rise to it.
fn look_like_shares(shares: &[f64]) -> bool {
    let most = shares.iter().copied().fold(0.0, f64::max);
    let is_curve =
        is_sorted(shares) && is_whole(most) && shares.iter().any(|&share| 2.0 * share < most);
    shares.len() > 1 && (is_curve || is_whole(shares.iter().sum()))
}

fn cells<'a>(rows: &[&Row<'a>], column: usize) -> Vec<&'a str> {
    rows.iter()
        .take(MOST_SAMPLES + 1)
        .map(|row| row.cell(column))
        .collect()
}

fn shares_in(rows: &[&Row], column: usize) -> Vec<f64> {
    cells(rows, column)
        .into_iter()
        .filter_map(|it| share_in(it, style_of(it)))
        .collect()
}

/// Every sample's every column of shares, from the column `first` on, where headings or numbers
/// show them to be such. Fails for a table of sieves that lacks the one or the other.
fn samples_of<'a>(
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

impl Sample<'_> {
    /// Gives the columns their roles and the sample its rank, unless nothing shows that it is one.
    fn judge(
        &mut self,
        draft: &Draft,
        (size, edge, at): (usize, Option<usize>, usize),
        are_classes: bool,
        columns: usize,
    ) -> Option<()> {
        let (rows, over_sizes, unnamed) = (self.rows, &self.block.headings[size], Heading::of(""));
        // Beside others, a letter is a sample's name.
        let heading = Some(&self.block.headings[at])
            .filter(|it| columns == 1 || !it.is_letter())
            .unwrap_or(&unnamed);
        let (sizes, shares) = (sizes_of(&cells(rows, size)), shares_in(rows, at));
        let (sum, most) = (
            shares.iter().sum::<f64>(),
            shares.iter().copied().fold(0.0, f64::max),
        );
        let is_ordered = sizes.len() >= FEWEST_CLASSES && is_monotone(&sizes);
        let are_classes =
            are_classes || (is_geometric(&sizes) && heading.meaning == Meaning::Unknown);
        let (adds_up, is_small) = (is_whole(sum), columns <= 2 && rows.len() <= MOST_IN_A_MIX);
        let (is_borne_out, is_named) = (
            are_classes || is_ordered || adds_up,
            over_sizes.names_sizes(),
        );
        let are_whole = |all: &[f64]| all.iter().all(|it| it.fract() == 0.0);
        let are_counts =
            are_whole(&shares) && matches!(heading.meaning, Meaning::Count | Meaning::CountOrIndex);
        // `1,25` above `2,75` is likelier two sizes with decimal commas.
        let is_commas = heading.is_empty()
            && !is_named
            && are_whole(&sizes)
            && are_whole(&shares)
            && adds_up
            && !self.block.layout.is_across
            && columns == 1;
        let is_in_order = self.block.known() == 0
            && is_sorted(&Vec::from_iter(
                sizes.iter().zip(&shares).flat_map(|it| [*it.0, *it.1]),
            ));
        let is_list = is_in_order
            || (self.block.layout.is_across
                && self.block.layout.rows.start == 1
                && is_sorted(&[&sizes[..], &shares].concat()));
        let rank = match () {
            () if shares.len() < 2
                || (shares.len() >= FEWEST_CLASSES
                    && shares[0] <= 1.0
                    && is_numbering(cells(rows, at).into_iter())) =>
            {
                return None;
            }
            () if heading.is_passing() && (is_borne_out || is_named) => Some(6),
            () if heading.is_cumulative() && is_borne_out => Some(5),
            () if heading.is_retained() => Some(4),
            () if are_counts && !are_classes => None,
            () if heading.is_share() && (are_classes || adds_up) => Some(4),
            () if heading.is_share()
                && heading.is_terse()
                && (is_ordered || (is_named && is_small)) =>
            {
                Some(4)
            }
            () if are_classes && heading.is_amount() => Some(3),
            () if shares.len() >= FEWEST_CLASSES
                && is_ordered
                && look_like_shares(&shares)
                && !is_commas
                && !is_list =>
            {
                Some(2)
            }
            () if are_classes
                && (is_ordered || adds_up)
                && heading.meaning != Meaning::OtherMeasure =>
            {
                Some(1)
            }
            () => {
                (shares.len() >= FEWEST_CLASSES && is_small && (sum - 1.0).abs() < 1e-9 && !is_list)
                    .then_some(1)
            }
        };
        self.rank.1 = rank.unwrap_or(0);

        let whole = if most <= 1.0 + ROUNDING { 1.0 } else { 100.0 };
        // Shares of classes could not add up to more than the whole.
        let is_summed = is_sorted(&shares)
            && most <= whole * (1.0 + ROUNDING)
            && sum > whole * 1.1
            && (!heading.is_amount() || is_whole(most));
        let is_phi = over_sizes.is_phi();
        let rises = (shares.first() <= shares.last())
            == ((sizes.first() <= sizes.last()) != is_phi)
            || shares.first() == shares.last();
        let role = match () {
            () if heading.is_per_width() => Role::PerWidth,
            () if heading.is_passing() && !is_phi => Role::Passing,
            () if (heading.is_cumulative() || is_summed) && heading.is_retained() && !is_phi => {
                Role::Coarser
            }
            () if (heading.is_cumulative() || is_summed) && rises => Role::Passing,
            () if heading.is_cumulative() || is_summed => Role::Coarser,
            () => Role::Share,
        };
        let is_amount = if role.is_cumulative() {
            heading.is_weighed()
        } else {
            heading.is_amount()
        };
        let classes = Vec::from_iter(
            rows.iter()
                .take(MOST_SAMPLES)
                .filter(|row| !is_blank(row.cell(size)) || !is_blank(row.cell(at)))
                .map(|row| (class(row.cell(size)), is_class(row.cell(at)))),
        );
        let (mut finest, mut coarsest) = (*classes.first()?, *classes.last()?);
        if (sizes.first() > sizes.last()) != is_phi {
            (finest, coarsest) = (coarsest, finest);
        }
        let are_single = classes.iter().all(|(class, has_share)| {
            *has_share && class.is_some_and(|it| it.low == it.high && it.low > 0.0)
        });
        let is_from_nothing = !is_phi && finest.0.is_none_or(|it| it.low == 0.0);
        let is_lower = heading.is_retained()
            || over_sizes.is_sieve()
            || over_sizes.is_lower()
            || is_from_nothing
            || (!coarsest.1 && finest.1);
        let is_upper = over_sizes.is_upper()
            || (!finest.1 && coarsest.1)
            || (!is_lower && coarsest.0.is_some_and(|it| it.high.is_infinite()));
        let unit = if is_phi { Some(PHI) } else { over_sizes.unit };
        let is_mix = are_single
            && self.kinds <= MOST_KINDS
            && !shares.contains(&0.0)
            && (is_named || !self.block.layout.is_across)
            && !over_sizes.names_classes()
            && !heading.is_retained()
            && role == Role::Share
            && !is_phi;
        let is_below_edge =
            edge.is_some_and(|edge| sizes.get(1) < sizes_of(&cells(rows, edge)).get(1));
        let own = match () {
            () if is_below_edge => Role::Lower,
            () if edge.is_some() => Role::Upper,
            () if is_mix || role.is_cumulative() => Role::Size,
            () if is_upper => Role::Upper,
            () if is_lower => Role::Lower,
            () => Role::Class,
        };
        let layout = &mut self.layout;
        layout.set(size, own, unit);
        edge.inspect(|&edge| {
            layout.set(
                edge,
                if is_below_edge {
                    Role::Upper
                } else {
                    Role::Lower
                },
                self.block.headings[edge].unit.or(unit),
            )
        });
        layout.set(
            at,
            role,
            is_amount
                .then_some(AMOUNT)
                .or(heading.is_per_cent().then_some(PER_CENT)),
        );
        (layout.sizes, layout.basis) = (
            over_sizes.sizes(),
            heading
                .basis()
                .or(over_sizes.is_sieve().then_some(Basis::Mass)),
        );
        let named = [
            heading.is_passing(),
            heading.is_retained(),
            heading.is_amount(),
            layout.basis == Some(Basis::Mass),
        ];
        self.kind = heading.names_shares().then_some((role, named));

        let has_unit = unit.is_some()
            || draft.options.unit.is_some()
            || layout.with(Role::Unit).is_some()
            || classes
                .iter()
                .any(|it| it.0.is_some_and(|it| it.unit.is_some()));
        let is_even = sizes
            .windows(3)
            .all(|it| (it[2] + it[0] - 2.0 * it[1]).abs() < 1e-6)
            && sizes.iter().all(|&it| it <= FINEST_PHI);
        self.may_be_phi = !has_unit
            && (sizes.iter().any(|&it| it < 0.0) && is_ordered
                || (is_even && !is_named && layout.is_across));
        if over_sizes.is_sieve() && !is_monotone(&sizes) && !has_unit {
            self.notes
                .push("The sieves are out of order, and were sorted. Are they all in one unit?");
        }
        if over_sizes.is_sieve() && !has_unit && are_whole(&sizes) {
            self.notes
                .push("Took the sieves for openings. If they are mesh numbers, give the openings.");
        }
        Some(())
    }
}

/// Whether the sizes step by one factor, as an instrument's channels do and no real particles.
fn is_geometric(sizes: &[f64]) -> bool {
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
