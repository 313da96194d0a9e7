//! The roles of a table that has no heading, by what its numbers show.

use super::blocks::{Block, known, shape};
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::{COMMA, Delimiter, is_numbers};
use crate::formats::read::marks::style_of_list;
use crate::formats::read::named::IS_LEFT_OUT;
use crate::formats::read::options::{ALL_COLUMNS, Mark, Sizes};
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::{Row, is_numbering, most};
use crate::formats::read::table::layout::{Layout, OPEN, Role};
use crate::formats::read::table::passed_on;

/// Longer rows than this, of positive numbers, are a list that was wrapped.
const WIDEST_TABLE: usize = 40;
/// Nobody wraps a list of more rows than this at four numbers or fewer.
const MOST_NARROW_ROWS: usize = 9;
/// In fewer rows, columns differ and spheres keep apart by chance.
const FEWEST_COMPARED: usize = 3;
/// A column of a wrapped list lies within so many standard errors of the others, by rank.
const MOST_ERRORS: f64 = 3.0;
/// Soft spheres press into each other, but keep this share of the distance at which they touch.
const LEAST_DISTANCE: f64 = 0.9;
/// Of a packing's two longest sides, one is seldom more than this many times the other.
const MOST_SLENDER: f64 = 10.0;
/// A file of four columns that is called so is hardly a plain grid of radii.
const PACKING_NAMES: &str = "spheres packing pack clump multisphere xyzr positions centres centers";

/// Nothing if the rows are a list.
pub fn propose(draft: &mut Draft, block: &mut Block) -> Result<Option<()>, Fault> {
    let is_sign = |cell: &&str| matches!(*cell, "x" | "X" | "×" | "*" | "@" | "..");
    let is_plain = |cell: &&str| is_blank(cell) || (is_numeric(cell) && !cell.contains('/'));
    let (rows, (width, _)) = (block.sample(), block.shape());
    // In `3 x Ø10` the only plain number is a count.
    let is_repeat = |row: &&Row| matches!(&row.cells[..], [count, sign, _, ..] if is_plain(count) && is_sign(sign));
    let has_names = most(rows, |row| row.cells.iter().any(|cell| is_name(cell)));
    let is_numbered = is_numbering(block.cells(0))
        && rows
            .iter()
            .any(|row| row.cells.len() > 1 && row.cells.last().is_some_and(is_plain));
    let text = String::from_iter(rows.iter().flat_map(|row| [row.line, "\n"]));
    let is_grouped = block.grid.is_spaced()
        && style_of_list(&mut Draft::new(&text, draft.options), &text).space == Mark::Thousands;
    let is_wrapped = block.grid.cut == Some(COMMA)
        && rows.first().is_some_and(|row| row.line.ends_with(','))
        && !text.ends_with(",\n");
    let is_grid = most(rows, |row| row.cells.iter().all(is_plain)) && !is_wrapped;
    let is_all = !has_names
        && draft.options.column.as_deref() == Some(ALL_COLUMNS)
        && draft.options.header.is_none();
    let is_table = (has_names || is_numbered || is_grid) && !most(rows, is_repeat) && !is_grouped;
    if !is_table
        || is_all
        || rows.len() < 2
        || block.width < 2
        || (width < 2 && block.grid.is_spaced())
    {
        return Ok(None);
    }
    if IS_LEFT_OUT {
        return passed_on();
    }
    if let Some(row) = rows.iter().find(|row| is_ellipsis(row.label())) {
        return Err(draft.no_number(row.label()));
    }
    let whole = block.layout.clone();
    let (doubt, is_counted) = frames(draft, block)?;
    draft.apply("header");
    if draft.options.header == Some(true) {
        draft.leave_out(block.rows[0].line, "a heading");
        block.layout.rows.start = block.rows.remove(0).number + 1;
    }
    if roles(draft, block, has_names, is_counted)?.is_none() {
        return Ok(None);
    }
    let Some(row) = doubt else {
        return Ok(Some(()));
    };
    draft.found.alternatives.clear();
    draft.offer_layout(format!("Read only {}", block.lines()), &block.layout);
    draft.offer_layout(
        "Read every row",
        &Layout {
            rows: whole.rows,
            ..block.layout.clone()
        },
    );
    draft.offer_all_columns();
    draft.refuse(row, "this row is unlike those below it: it may hold a count, a time or a box. Choose what to read")
}

/// Simulations write a line with the count, the time or the box above each frame of rows. Narrows
/// the block to one frame, and gives such a line if nothing explains it, and whether it is a count.
fn frames<'a>(draft: &mut Draft, block: &mut Block<'a>) -> Result<(Option<&'a str>, bool), Fault> {
    let (rows, width) = (
        &block.rows[..],
        block.rows[block.rows.len() - 1].cells.len(),
    );
    let is_even = |row: &&Row| row.cells.len() == width;
    let numbers = |row: &Row| Vec::from_iter(row.cells.iter().filter_map(|it| number_in(it)));
    let mut top = rows.iter().position(is_even).unwrap_or(0);
    let is_between = |row: &&Row| {
        rows[..top]
            .iter()
            .any(|it| it.cells.len() == row.cells.len())
    };
    let is_framed =
        most(&rows[top..], is_even) && rows.iter().all(|row| is_even(row) || is_between(row));
    let frames = rows
        .chunk_by(|one, next| is_even(one) == is_even(next))
        .filter(|it| is_even(&it[0]));
    let mut frames = Vec::from_iter(frames);
    let is_long =
        |frame: &&[&Row]| frame.len() >= FEWEST_COMPARED || (frame.len() > 1 && width > 3);
    let counts = |row: &Row, count: usize| number_in(row.cell(0)) == Some(count as f64);
    let is_short_last = width < block.shape().0;
    if top == 0 && rows.len() > FEWEST_COMPARED && !is_numbering(block.cells(0)) {
        // Such a line may be as wide as the others, and is then whole where they all have fractions.
        let (first, others) = (numbers(rows[0]), &block.sample()[1..]);
        let stands_out = |at: &usize| {
            first[*at].fract() == 0.0
                && others
                    .iter()
                    .all(|row| number_in(row.cell(*at)).is_some_and(|it| it.fract() != 0.0))
        };
        let odd = (0..first.len()).filter(stands_out).count();
        // Or it has other decimals, where all the rest have the same.
        let spelling = |row: &Row| Vec::from_iter(row.cells.iter().map(|it| decimals(it)));
        let usual = spelling(others[others.len() - 1]);
        let unlike = block
            .sample()
            .iter()
            .rposition(|row| spelling(row) != usual)
            .map_or(0, |at| at + 1);
        top = match unlike {
            1..=FEWEST_COMPARED
                if rows.len() - unlike > FEWEST_COMPARED + 1
                    && usual.iter().any(|it| *it > Some(0)) =>
            {
                unlike
            }
            _ => {
                usize::from((odd > 0 && counts(rows[0], rows.len() - 1)) || odd >= FEWEST_COMPARED)
            }
        };
        frames = vec![&rows[top..]];
    }
    if top == 0
        || is_short_last
        || !is_framed
        || !frames.iter().all(is_long)
        || frames[0].len() < top
    {
        return Ok((None, false));
    }
    let (chosen, count) = (draft.chosen_frame(frames.len())?, frames.len());
    let (frame, first) = (frames[chosen.unwrap_or(0)].to_vec(), rows[0]);
    let is_counted = top == 1 && first.cells.len() == 1 && counts(first, frame.len());
    let is_chosen = chosen
        .or(draft.options.column.as_ref().map(|_| 0))
        .is_some()
        && !is_even(&first);
    let end = if count > 1 {
        frame[frame.len() - 1].number + 1
    } else {
        block.layout.rows.end
    };
    block.layout.rows = frame[0].number..end;
    *block = Block::new(draft.text, block.grid, block.layout.clone());
    if count > 1 && chosen.is_none() {
        draft.offer_frame("last", count);
        draft.offer_frame("first", 1);
        return draft.refuse(
            first.line,
            format!("the table seems to have {count} frames. Choose one"),
        );
    }
    Ok((
        (!is_counted && !is_chosen).then_some(first.line),
        is_counted,
    ))
}

fn roles(
    draft: &mut Draft,
    block: &mut Block,
    has_names: bool,
    is_counted: bool,
) -> Result<Option<()>, Fault> {
    let (measures, rows) = (block.measures(), block.rows.len());
    let is_numbered = is_numbering(block.cells(0)) && !measures.contains(&0);
    let chosen = block.chosen_sizes(draft)?;
    if !has_names && take_centres(draft, block, chosen.as_deref(), is_counted)? {
        return Ok(Some(()));
    }
    let sizes = match (chosen, &measures[..]) {
        (Some(chosen), _) => chosen,
        _ if draft.options.header == Some(true) => measures,
        (None, &[column]) if has_names || is_numbered => {
            let mut labels = block.sample().iter().map(|row| row.label());
            if let Some(setting) = labels.find(|it| is_setting(it.trim_end_matches([':', '=']))) {
                block.offer_columns(draft, &[column]);
                return draft.refuse(
                    setting,
                    quoted(setting) + " seems to name no sphere. Give the radii",
                );
            }
            let others = if has_names { "names" } else { "numbers" };
            draft.note(format!(
                "Took {} for the sizes, and the rest for the rows' {others}.",
                block.name(column)
            ));
            if !has_names {
                draft.offer_all_columns();
                block.offer_columns(draft, &[0, column]);
            }
            measures
        }
        (None, _) if has_names || ((is_numbered || is_counted) && rows > 2) => {
            return block.ask(draft, &measures);
        }
        (None, [] | [_]) => return Ok(None),
        (None, _) => {
            check_grid(draft, block, &measures)?;
            let is_even = most(block.sample(), |row| row.cells.len() == block.width);
            if block.width > WIDEST_TABLE || !is_even || block.grid.cut.is_none() {
                return Ok(None);
            }
            draft.note(format!("Took every number in the {rows} rows as a size."));
            block.offer_columns(draft, &measures);
            (0..block.width).collect()
        }
    };
    block.take_sizes(draft, &sizes)?;
    take_names(draft, block, &sizes).map(Some)
}

/// How many digits follow a number's decimal mark.
fn decimals(cell: &str) -> Option<usize> {
    let fraction = cell.rsplit_once(['.', ',']).map_or("", |(_, it)| it);
    is_numeric(cell).then(|| split_digits(fraction).0.len())
}

/// Whether each of two columns has its own number of decimals throughout.
fn are_spelled_apart(block: &Block, one: usize, other: usize) -> bool {
    let own = |at| {
        let mut all = block.cells(at).filter_map(decimals);
        all.next().filter(|&first| all.all(|it| it == first))
    };
    block.rows.len() > FEWEST_COMPARED
        && own(one)
            .zip(own(other))
            .is_some_and(|(one, other)| one != other)
}

/// Rows of `x y z r` or `r x y z`, known by negative centres or by spheres that keep apart.
fn take_centres(
    draft: &mut Draft,
    block: &mut Block,
    chosen: Option<&[usize]>,
    is_counted: bool,
) -> Result<bool, Fault> {
    let numbers = |row: &&Row| {
        Vec::from_iter(row.cells.iter().filter_map(|it| number_in(it)))
            .try_into()
            .ok()
    };
    let rows: Vec<[f64; 4]> = block.sample().iter().filter_map(numbers).collect();
    let (options, is_four) = (
        draft.options,
        block.width == 4 && rows.len() + 1 >= block.sample().len(),
    );
    if !is_four
        || rows.is_empty()
        || options.counts.is_some()
        || !matches!(chosen, None | Some([0 | 3]))
    {
        return Ok(false);
    }
    let name = options.file_name.as_deref().unwrap_or("").to_lowercase();
    let (is_xyzd, is_named) = (
        name.contains("xyzd"),
        words(&name).iter().any(|it| contains(PACKING_NAMES, it)),
    );
    let is_positive = |column: usize| rows.iter().all(|row| row[column] > 0.0);
    let is_numbered = rows.len() >= FEWEST_COMPARED && is_numbering(block.cells(0));
    let are_apart = |size: usize, share: f64| {
        let clears = |one: &[f64; 4], other: &[f64; 4]| {
            let squares = (0..4)
                .filter(|&at| at != size)
                .map(|at| (one[at] - other[at]).powi(2));
            squares.sum::<f64>().sqrt() >= LEAST_DISTANCE * share * (one[size] + other[size])
        };
        let mut spheres = rows.iter().enumerate();
        rows.len() >= FEWEST_COMPARED
            && !is_numbered
            && is_positive(size)
            && spheres.all(|(index, one)| rows[..index].iter().all(|other| clears(one, other)))
    };
    let has_centres = is_counted || is_xyzd || !(0..3).all(is_positive);
    let signed = (0..3)
        .filter(|&at| rows.iter().any(|row| row[at] < 0.0))
        .count();
    // The axes of a packing are written alike, and two of them are about as long.
    let span = |at: usize| {
        let along = || rows.iter().map(|row| row[at]);
        along().fold(f64::MIN, f64::max) - along().fold(f64::MAX, f64::min)
    };
    let is_long = |&at: &usize| (0..3).all(|other| MOST_SLENDER * span(at) >= span(other));
    let are_axes = (0..3).filter(is_long).count() > 1
        && !is_numbered
        && (0..3).all(|at| {
            span(at) == 0.0
                || !are_spelled_apart(block, at, if at == 0 { 1 } else { 0 })
                || is_counted
        });
    let (is_clear, is_many) = (are_apart(3, 1.0), rows.len() > MOST_NARROW_ROWS);
    // The fewest rows, or a few of whole numbers, are as likely a list.
    let has_fractions = rows.iter().flatten().any(|at| at.fract() != 0.0);
    let is_telling = rows.len() > FEWEST_COMPARED && has_fractions && !are_apart(0, 1.0);
    // The spheres of a clump overlap.
    let is_clump = signed > 1 && is_positive(3) && !is_positive(0) && !are_apart(3, 0.5);
    let is_shown = is_many || is_telling || (has_centres && (is_counted || !are_apart(0, 1.0)));
    let is_sure = is_xyzd || (are_axes && (is_clump || (is_clear && is_shown)));
    let are_spheres =
        is_clear || is_named || are_apart(3, 0.5) && is_many || are_apart(0, 1.0) && is_many;
    if !(is_sure || are_spheres || has_centres && (is_positive(0) || is_positive(3))) {
        return Ok(false);
    }
    let size = chosen.map_or(3, |it| it[0]);
    let is_open = chosen.is_none() && options.sizes.is_none() && !is_xyzd;
    let orders = [
        ("x y z radius", "4", Sizes::Radii),
        ("x y z diameter", "4", Sizes::Diameters),
        ("radius x y z", "1", Sizes::Radii),
    ];
    for (order, column, sizes) in orders
        .into_iter()
        .skip(usize::from(is_sure))
        .filter(|_| is_open)
    {
        draft.offer(format!("Rows of {order}"), |with| {
            (with.column, with.sizes) = (Some(column.into()), Some(sizes))
        });
    }
    if is_open {
        draft.offer_all_columns();
    }
    (0..3).for_each(|axis| {
        block
            .layout
            .set(axis + usize::from(size == 0), Role::Centre(axis), None)
    });
    if is_open && !is_sure {
        let cause = "these rows seem to be spheres with centres. Choose the column of sizes, and radii or diameters";
        return draft.refuse(block.rows[0].line, cause);
    } else if chosen.is_none() {
        draft.note("Read each row as a centre in columns 1 to 3, and a size in column 4.");
    }
    block.layout.sizes = is_xyzd.then_some(Sizes::Diameters);
    block.take_sizes(draft, &[size]).map(|()| true)
}

/// The numbers of a wrapped list are alike in every column. Asks about a grid whose are not.
fn check_grid(draft: &mut Draft, block: &Block, measures: &[usize]) -> Result<(), Fault> {
    let rows = Vec::from_iter(
        block
            .sample()
            .iter()
            .map(|row| Vec::from_iter(row.cells.iter().filter_map(|it| number_in(it)))),
    );
    let columns = Vec::from_iter(
        measures
            .iter()
            .take(WIDEST_TABLE)
            .map(|&at| Vec::from_iter(block.cells(at).filter_map(number_in))),
    );
    let (all, top, width) = (rows.concat(), block.rows[0], measures.len());
    let is_sorted = |all: &[f64]| all.is_sorted() || all.iter().rev().is_sorted();
    let stands_out = |below: &f64| below.fract() != 0.0 || *below > 2.0 * width as f64;
    let is_headed = is_numbering(top.cells.iter().copied()) && top.cells.len() + rows.len() > 4;
    if is_headed
        && all.iter().skip(width).any(stands_out)
        && !all.windows(2).all(|it| it[0] + 1.0 == it[1])
    {
        draft.offer("Leave out the first row", |with| with.header = Some(true));
        draft.offer_all_columns();
        return draft.refuse(
            top.line,
            "this row may be sizes, or a heading that numbers the columns. Choose which",
        );
    }
    let differ = |one: &[f64], other: &[f64]| {
        let pairs = || {
            one.iter()
                .flat_map(|one| other.iter().map(move |other| (*one, *other)))
        };
        let fractions = |all: &[f64]| all.iter().filter(|it| it.fract() != 0.0).count();
        // The Mann-Whitney test, allowing for the many pairs of columns in a wide grid.
        let lead: f64 = pairs()
            .map(|(one, other)| f64::from(i8::from(one < other) - i8::from(one > other)))
            .sum();
        let variance = (one.len() * other.len() * (one.len() + other.len() + 1)) as f64 / 3.0;
        let is_below = lead > (MOST_ERRORS + width as f64 / WIDEST_TABLE as f64) * variance.sqrt();
        let is_far_below = pairs().all(|(one, other)| 2.0 * one < other);
        let are_counts = fractions(one) == 0 && 2 * fractions(other) > other.len() + 2;
        let is_fixed = one.iter().all(|it| *it == one[0]) && !other.contains(&one[0]);
        let in_step = |at: usize| {
            (0..at).all(|before| {
                one[at].total_cmp(&one[before]) == other[at].total_cmp(&other[before])
            })
        };
        let is_tied = one.len() == other.len()
            && one != other
            && (is_sorted(one) && width == 2 || (0..one.len()).all(in_step));
        match one.len().min(other.len()) {
            ..FEWEST_COMPARED => false,
            rows if rows <= FEWEST_COMPARED + 1 => is_far_below || are_counts,
            _ => is_far_below || are_counts || is_below || is_fixed || is_tied,
        }
    };
    let has_odd_column = || {
        (0..columns.len()).any(|one| {
            (0..columns.len()).any(|other| {
                one != other
                    && (differ(&columns[one], &columns[other])
                        || are_spelled_apart(block, measures[one], measures[other]))
            })
        })
    };
    let is_narrow = width <= 4 && rows.len() > MOST_NARROW_ROWS;
    let is_in_order = is_sorted(&all) || is_sorted(&columns.concat()) && !is_narrow && width > 2;
    if all.iter().filter(|&&it| it <= 0.0).count() > 1
        || (!is_in_order && (is_narrow || has_odd_column()))
    {
        let question = block.ask(draft, measures);
        draft.offer("Read as a size distribution", |with| {
            with.sample = Some("1".into())
        });
        return question;
    }
    Ok(())
}

/// Takes what every row says alike of its size: "diameter" before it, or a unit after it.
fn take_names(draft: &mut Draft, block: &mut Block, sizes: &[usize]) -> Result<(), Fault> {
    const LONGEST_SYMBOL: usize = 2;
    for at in (0..block.width.min(WIDEST_TABLE)).filter(|at| !sizes.contains(at)) {
        let (first, is_size) = (block.rows[0].cell(at), |cell: &str| {
            Meaning::of(cell).is_size()
        });
        let is_after = block.grid.is_spaced() && sizes.contains(&at.wrapping_sub(1));
        if block.holds(at, |cell| unit_named(cell).is_some()) {
            block.layout.set(at, Role::Unit, None);
        } else if is_size(first) && block.holds(at, is_size) {
            if let Some(other) = block
                .cells(at)
                .find(|cell| Meaning::of(cell) != Meaning::of(first))
            {
                return draft.refuse(other, "the rows name different measures. Keep one kind");
            }
            draft.take_hints(first);
        } else if is_after
            && first.len() <= LONGEST_SYMBOL
            && is_name(first)
            && block.holds(at, |it| it == first)
        {
            return draft.refuse(first, quoted(first) + " is not a unit of length");
        }
    }
    Ok(())
}

/// Asks about what stands above a table and may belong to it, unless a heading or the user has
/// said where the sizes are: more numbers, or a heading that does not fit the columns.
pub fn check_above(draft: &mut Draft, block: &Block) -> Result<(), Fault> {
    let above = block.grid.within(&(0..block.layout.rows.start));
    let is_settled = block.size_rank().is_some()
        || draft.options.column.is_some()
        || draft.options.header.is_some()
        || draft.options.frame.is_some();
    let is_count =
        |row: &Row| row.line.trim_matches([',', ';', '\t']).parse() == Ok(block.rows.len());
    let numbers = above
        .iter()
        .find(|row| !row.is_comment && !shape(row).1 && is_numbers(row.line) && !is_count(row));
    let names_columns = |row: &&Row| {
        let headings = Vec::from_iter(
            Delimiter::Space
                .sample(row.line)
                .into_iter()
                .map(Heading::of),
        );
        block.layout.head.is_empty()
            && block.layout.columns.len() == block.width
            && known(&headings) > 1
            && headings.len() <= 2 * block.width
            && block.width <= 4
    };
    let Some(row) = numbers
        .or(above.last().filter(names_columns))
        .filter(|_| !is_settled)
    else {
        return Ok(());
    };
    draft.offer_layout(format!("Read only {}", block.lines()), &block.layout);
    draft.offer_layout(
        "Take every number as a size",
        &Layout {
            list: Some(row.number..OPEN),
            ..Layout::default()
        },
    );
    draft.refuse(
        row.line,
        "this line does not fit the columns below it. Choose what to read",
    )
}
