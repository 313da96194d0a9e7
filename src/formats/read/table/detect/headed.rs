//! The roles of a table of spheres, by its headings.

use super::blocks::Block;
use crate::formats::read::draft::{Draft, Fault};
use crate::formats::read::lines::COMMA;
use crate::formats::read::options::{Mark, NO_COUNTS};
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::is_numbering;
use crate::formats::read::table::layout::Role;

/// A note names this many columns that were not used, and counts the rest.
const MOST_NAMED: usize = 4;
/// So many sizes in strict order may be classes, whatever stands beside them.
const FEWEST_ORDERED: usize = 6;

pub fn propose(draft: &mut Draft, block: &mut Block) -> Result<(), Fault> {
    compare_headings(draft, block);
    // Under "Radii, March", the rows `1,5` and `2,5` may be one column.
    let is_open = block.grid.cut == Some(COMMA) && block.width == 2 && block.known() < 2;
    if is_open && block.sample().iter().all(|row| is_numeric(row.line)) {
        draft.note("Read the commas as parting two columns.");
        draft.offer("Read decimal commas", |with| {
            with.comma = Some(Mark::Decimal)
        });
    }
    for (at, heading) in block.headings.iter().enumerate() {
        if heading.is_material() && block.layout.with(Role::Material).is_none() {
            block.layout.set(at, Role::Material, None);
        }
    }
    let sizes = match block.chosen_sizes(draft)? {
        Some(chosen) => chosen,
        None => vec![named_size(draft, block)?],
    };
    block.take_sizes(draft, &sizes)?;
    let Some(&size) = sizes.first() else {
        return block.ask(draft, &[]);
    };
    if draft.options.counts.is_none() {
        take_count(draft, block, size);
    }
    if block.layout.with(Role::Count).is_none() && sizes.len() == 1 {
        take_centre(draft, block);
    }
    // Of several columns of units, the sizes' is the first after them.
    let is_unit = |cell: &str| !starts_number(cell) && unit_in(cell).is_some();
    let holds_units = |&at: &usize| {
        block.headings[at].names_unit()
            && !block.holds(at, is_numeric)
            && block.cells(at).any(is_unit)
    };
    if let Some(at) = (size + 1..block.width).chain(0..size).find(holds_units) {
        block.layout.set(at, Role::Unit, None);
    }
    note_unused(draft, block, size);
    Ok(())
}

/// What each heading says in the light of the others.
fn compare_headings(draft: &mut Draft, block: &mut Block) {
    let colours = |names: &[String]| names.concat().eq_ignore_ascii_case("rgb");
    let red = block.names.windows(3).position(colours);
    let has_y = block
        .headings
        .iter()
        .any(|it| it.meaning == Meaning::Coordinate(1));
    let sizes = block
        .headings
        .iter()
        .filter(|it| it.meaning.is_size())
        .count();
    for at in 0..block.names.len() {
        let counted = split_count_of(&block.names[at])
            .map(|it| it.1)
            .filter(|it| Meaning::of(it).is_size());
        block.headings[at].meaning = match block.headings[at].meaning {
            _ if Some(at) == red => Meaning::OtherMeasure,
            // Away from the left edge, "#" counts as often as it numbers.
            _ if at > 0 && block.names[at] == "#" && !is_numbering(block.cells(at)) => {
                Meaning::CountOrIndex
            }
            // R heads any lone vector "x".
            Meaning::Coordinate(_) if !has_y => Meaning::Unknown,
            Meaning::Size(..)
                if sizes > 1 && block.headings[at].names_count() && block.is_whole(at) =>
            {
                Meaning::Count
            }
            // In a pivot table, "Count of diameter" says what the first column holds.
            _ if (at, block.width, &draft.options.column) == (1, 2, &None) && counted.is_some() => {
                draft.take_hints(counted.unwrap_or(""));
                block.headings[0].meaning = Meaning::of(counted.unwrap_or(""));
                Meaning::Count
            }
            meaning => meaning,
        };
    }
}

/// The one column whose heading names sizes best, or else the only one that measures anything.
fn named_size(draft: &mut Draft, block: &Block) -> Result<usize, Fault> {
    let (best, meaning) = (block.size_rank(), |at: usize| block.headings[at].meaning);
    let mut measures = block.measures();
    measures.retain(|&at| {
        !matches!(
            meaning(at),
            Meaning::Index | Meaning::Count | Meaning::CountOrIndex
        )
    });
    let named =
        Vec::from_iter((0..block.width).filter(|&at| best.is_some() && block.rank(at) == best));
    let mut columns = if named.is_empty() {
        measures.clone()
    } else {
        named
    };
    match columns[..] {
        [size] if best.is_some() => {
            let sizes = Vec::from_iter(block.cells(size).filter_map(number_in));
            let is_open = |&at: &usize| {
                at > size && (meaning(at) == Meaning::Unknown || block.headings[at].names_shares())
            };
            let has_only_open =
                measures.len() > 1 && measures.iter().all(|at| *at == size || is_open(at));
            let is_ordered = sizes.len() >= FEWEST_ORDERED && is_monotone(&sizes);
            let rises =
                |&at: &usize| is_monotone(&Vec::from_iter(block.cells(at).filter_map(number_in)));
            if has_only_open
                && is_ordered
                && !measures.iter().all(|at| {
                    rises(at) && !matches!(meaning(*at), Meaning::Unknown | Meaning::Share)
                })
            {
                draft.offer_column("Take each row as one sphere", size + 1);
                draft.offer("Read as a size distribution", |with| {
                    with.sample = Some("1".into())
                });
                let cause = "these sizes are in order, so they may be spheres or the classes of a size distribution. Choose which";
                return draft.refuse(block.rows[0].line, cause);
            }
            // A title of two words stands over two columns too.
            let is_index = block.grid.is_spaced()
                && block.known() == 1
                && sizes.len() > 2
                && is_numbering(block.cells(size));
            // A letter among many names may be one more, in a table that lies on its side.
            let is_open = |it: &&Heading| {
                it.meaning == Meaning::Unknown
                    || (it.is_letter() && !matches!(it.meaning, Meaning::Coordinate(_)))
            };
            let names = block.headings.iter().filter(is_open).count();
            let is_a_name = block.headings[size].is_letter()
                && names > FEWEST_ORDERED - 2
                && names + 1 >= block.width
                && block.rows.len() < 2 * block.width
                && block.cells(0).all(|it| it.starts_with(char::is_alphabetic));
            if !(is_index || is_a_name) || measures == [size] {
                return Ok(size);
            }
            columns.extend(measures.into_iter().filter(|&at| at != size));
        }
        [only]
            if meaning(only) == Meaning::Unknown
                && block.cells(only).filter_map(number_in).all(|it| it > 0.0) =>
        {
            draft.note(format!(
                "No heading names the sizes. Took {}.",
                block.name(only)
            ));
            draft.offer_all_columns();
            return Ok(only);
        }
        _ => {}
    }
    let order = |at: usize| match meaning(at) {
        it if it.is_size() || it.is_extent() => Some(0),
        Meaning::Unknown if block.headings[at].unit.is_some() => Some(0),
        Meaning::Bulk(_) => Some(1),
        it => (it == Meaning::Unknown && (at > 0 || !block.names[0].is_empty())).then_some(2),
    };
    let ordered = (0..3).flat_map(|rank| {
        columns
            .iter()
            .copied()
            .filter(move |&at| order(at) == Some(rank))
    });
    block.ask(draft, &Vec::from_iter(ordered))
}

fn take_count(draft: &mut Draft, block: &mut Block, size: usize) {
    let is = |at: usize, meaning| {
        block.layout.column(at).is_none() && block.headings[at].meaning == meaning
    };
    let is_whole = |cell: &str| cell.parse().is_ok_and(|number: f64| number.fract() == 0.0);
    let named = (0..block.width).find(|&at| is(at, Meaning::Count));
    let open =
        || (0..block.width).rfind(|&at| is(at, Meaning::CountOrIndex) && block.holds(at, is_whole));
    let Some(column) = named.or_else(open) else {
        return;
    };
    let numbers: Vec<u64> = block.cells(column).flat_map(str::parse).collect();
    let ascends = column < size && numbers.is_sorted_by(|first, second| first < second);
    let is_index = numbers.first() <= Some(&1)
        || is_numbering(block.cells(column))
        || is_ordinal(&block.names[column]);
    let name = block.name(column);
    // A program's records are each one thing, unless they say otherwise.
    if named.is_none() && ((ascends && is_index) || block.grid.are_records) {
        draft.note(format!(
            "Took {name} for the rows' numbers, not for counts."
        ));
        return draft.offer_counts(format!("Counts in {name}"), column + 1);
    }
    draft.note(match named {
        Some(_) => format!("Each size is repeated by its count in {name}."),
        None => format!("Took {name} for counts, not for the rows' numbers."),
    });
    draft.offer_counts("Take each row once", NO_COUNTS);
    block.layout.set(column, Role::Count, None);
}

/// Where the table has several sets of x, y and z, a note says which was taken.
fn take_centre(draft: &mut Draft, block: &mut Block) {
    let ranked = |axis| {
        let free = block
            .names
            .iter()
            .enumerate()
            .rev()
            .filter(|it| block.layout.column(it.0).is_none());
        free.filter_map(move |(at, name)| Some((rank_as_centre(name, axis)?, at)))
    };
    let [Some((_, x)), Some((_, y)), Some((_, z))] =
        [0, 1, 2].map(|axis| ranked(axis).max_by_key(|it| it.0))
    else {
        return;
    };
    if ranked(0).count() > 1 {
        draft.note(format!(
            "The centres are from {}.",
            [x, y, z].map(|at| block.name(at)).join(", ")
        ));
    }
    if !block
        .rows
        .iter()
        .all(|row| [x, y, z].iter().all(|&at| is_numeric(row.cell(at))))
    {
        return draft.note("Some centres are not numbers, so only the sizes were read.");
    }
    (0..)
        .zip([x, y, z])
        .for_each(|(axis, at)| block.layout.set(at, Role::Centre(axis), None));
}

/// Names the columns of numbers that might have mattered. The preview shows them all.
fn note_unused(draft: &mut Draft, block: &Block, size: usize) {
    let is_unused = |at: usize| block.layout.column(at).is_none();
    // Numbers that only their alignment shows to be an index may be sizes under an indented title.
    let has_index = block.grid.is_spaced()
        && block.names[0].is_empty()
        && is_unused(0)
        && block.holds(0, is_numeric);
    if has_index && (block.width == 2 || !is_numbering(block.cells(0))) {
        draft.note(format!(
            "Took column 1 for the rows' index, and column {} for the sizes.",
            size + 1
        ));
        draft.offer_all_columns();
    }
    let meaning = |at: usize| block.headings[at].meaning;
    let is_length = |at: usize| meaning(at).is_size() || meaning(at) == Meaning::Extent;
    let is_listed = block.layout.is_across || block.grid.has_lists();
    let matters = |at: usize| {
        is_length(at)
            || matches!(
                meaning(at),
                Meaning::Count | Meaning::Share | Meaning::Unknown
            )
    };
    let mut unused = if is_listed {
        (0..block.width).collect()
    } else {
        block.measures()
    };
    // Data frames leave the heading above their row numbers empty.
    unused.retain(|&at| {
        is_unused(at) && (is_listed || matters(at)) && (at > 0 || !block.names[0].is_empty())
    });
    let more = unused.split_off(unused.len().min(MOST_NAMED)).len();
    let mut names = Vec::from_iter(unused.iter().map(|&at| block.name(at)));
    names.extend((more > 0).then(|| format!("{more} more")));
    if !names.is_empty() {
        draft.note(format!(
            "The sizes are from {}. Not used: {}.",
            block.name(size),
            names.join(", ")
        ));
    }
    for at in unused {
        if is_length(at) {
            block.offer_columns(draft, &[at]);
        } else if matches!(meaning(at), Meaning::Count | Meaning::Unknown) && block.is_whole(at) {
            draft.offer_counts(format!("Counts in {}", block.name(at)), at + 1);
        }
    }
}

/// A pandas series, whose index is no size, whatever it holds.
pub fn series(draft: &mut Draft, block: &mut Block, name: &str) -> Result<(), Fault> {
    if let Some(statistic) = block.grid.rows.iter().find(|row| is_summary(row.label())) {
        return draft.refuse(
            statistic.line,
            "this series holds statistics of the sizes. Paste the sizes themselves",
        );
    }
    block.layout.head = 0..0;
    match Meaning::of(name) {
        // `value_counts()` has the sizes for its index.
        Meaning::Count => {
            draft.note("Each size in column 1 is repeated by its count in column 2.");
            block.layout.set(1, Role::Count, None);
            block.take_sizes(draft, &[0])
        }
        // Older versions of pandas name the counts after the sizes.
        _ if block
            .cells(0)
            .any(|index| is_numeric(index) && index.contains('.')) =>
        {
            block.ask(draft, &[0, 1])
        }
        meaning if meaning.is_no_length() => block.ask(draft, &[1]),
        _ => {
            draft.note("Took column 2 for the sizes, and column 1 for the series' index.");
            block.take_sizes(draft, &[1])
        }
    }
}
