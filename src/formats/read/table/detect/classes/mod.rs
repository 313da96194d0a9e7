//! Finds the samples of a size distribution: in any block, down the page or along it.

mod finding;
mod judging;
mod numbers;

use self::finding::samples_of;
use super::blocks::Block;
use super::{Proposal, sideways};
use crate::formats::Basis;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::{Grid, Row, SAMPLE_ROWS};
use crate::formats::read::table::interpret::cumulative;
use crate::formats::read::table::layout::{Layout, PHI, Role};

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
