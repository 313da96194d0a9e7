//! Lines with no header above them: a table where they show themselves to be one, or else a list.

use super::grid::{Row, SAMPLE_ROWS, Table, is_numbering, most};
use super::rows::{self, Choice};
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::code::{common_exponent, opens_list};
use crate::formats::read::lines::{COMMA, DELIMITERS, Delimiter, Label, is_padding};
use crate::formats::read::marks::style_of_list;
use crate::formats::read::named::{ROWS_NOTE, Sign};
use crate::formats::read::options::{ALL_COLUMNS, Mark};
use crate::formats::read::spelling::{
    Role, is_date_or_time, is_ellipsis, is_missing, is_numeric, is_setting, starts_number,
    unit_named,
};

/// Longer rows than this are a list that was wrapped.
const WIDEST_TABLE: usize = 40;
/// In fewer rows, columns differ by chance.
const FEWEST_COMPARED: usize = 4;

/// Reads a table. If every number is a size instead, gives how many of the lines are that list.
pub fn read(draft: &mut Draft, lines: &[&str]) -> Result<Option<usize>, Fault> {
    let Some(delimiter) = delimiter_of_table(draft, &lines[..lines.len().min(SAMPLE_ROWS)]) else {
        return Ok(Some(lines.len()));
    };
    let mut table = rows::split(draft, lines, delimiter)?;
    if draft.options.header == Some(true) && !table.rows.is_empty() {
        draft.leave_out(table.rows.remove(0).line, "a heading");
        let sizes = table
            .chosen_sizes(draft)?
            .unwrap_or_else(|| table.measures());
        return table.read(draft, &Choice::new(sizes, None)).map(|()| None);
    }
    match choose(draft, &table)? {
        Some(choice) => table.read(draft, &choice).map(|()| None),
        None => Ok(Some(table.rows.len())),
    }
}

/// The columns to read, or `None` where every number is a size.
pub fn choose(draft: &mut Draft, table: &Table) -> Result<Option<Choice>, Fault> {
    let has_names = (0..table.width()).any(|column| table.holds(column, is_name));
    if !has_names && draft.options.column.as_deref() == Some(ALL_COLUMNS) {
        return Ok(None);
    }
    if let Some(sign) = table
        .rows
        .iter()
        .map(Row::label)
        .find(|cell| is_ellipsis(cell))
    {
        return Err(draft.no_number(sign));
    }
    let (measures, rows) = (table.measures(), table.rows.len());
    let is_numbered = is_numbering(table.column(0)) && !measures.contains(&0);
    let sizes = match (table.chosen_sizes(draft)?, &measures[..]) {
        (Some(chosen), _) => chosen,
        (None, &[column]) if has_names || is_numbered => {
            let name = table.name(column);
            if let Some(setting) = table
                .sample()
                .iter()
                .map(Row::label)
                .find(|name| is_setting(name.trim_end_matches([':', '='])))
            {
                table.offer_columns(draft, &[column]);
                return draft.refuse(
                    setting,
                    format!(
                        "{} seems to name no sphere. Give the radii",
                        quoted(setting)
                    ),
                );
            }
            let others = if has_names { "names" } else { "numbers" };
            draft.note(format!(
                "Took {name} for the sizes, and the rest for the rows' {others}."
            ));
            if !has_names {
                draft.offer_all_columns();
                table.offer_columns(draft, &[0, column]);
            }
            vec![column]
        }
        (None, _) if has_names || (is_numbered && rows > 2) => return table.ask(draft, &measures),
        (None, [] | [_]) => return Ok(None),
        (None, &[0, 1, 2, 3]) if sign_of_centres(draft, table).is_some() => {
            if sign_of_centres(draft, table) == Some(Sign::Open) {
                return table.ask(draft, &[3, 0]);
            }
            draft.note(ROWS_NOTE);
            draft.offer_all_columns();
            let mut choice = Choice::new(vec![3], None);
            choice.centre = Some([0, 1, 2]);
            return Ok(Some(choice));
        }
        (None, _) => {
            check_grid(draft, table, &measures)?;
            draft.note(format!("Took every number in the {rows} rows as a size."));
            table.offer_columns(draft, &measures);
            return Ok(None);
        }
    };
    read_names(draft, table, &sizes)?;
    let mut choice = Choice::new(sizes, table.chosen_count(draft)?);
    let is_unit = |cell: &str| unit_named(cell).is_some();
    choice.unit = (0..table.width()).find(|&column| table.holds(column, is_unit));
    Ok(Some(choice))
}

fn value(cell: &str) -> Option<f64> {
    cell.replace(',', ".").parse().ok()
}

/// Rows of `x y z r` that a spreadsheet or a program has spelled in its own way.
fn sign_of_centres(draft: &Draft, table: &Table) -> Option<Sign> {
    let numbers = |row: &Row| {
        Vec::from_iter(row.cells.iter().flat_map(|it| value(it)))
            .try_into()
            .ok()
    };
    let rows: Option<Vec<[f64; 4]>> = table.sample().iter().map(numbers).collect();
    Sign::of(&rows?, false, draft.options)
}

/// Refuses a grid of numbers that shows a sign of being no plain list.
fn check_grid(draft: &mut Draft, table: &Table, measures: &[usize]) -> Result<(), Fault> {
    let column = |&at: &usize| table.column(at).take(SAMPLE_ROWS).flat_map(value).collect();
    let columns: Vec<Vec<f64>> = measures.iter().map(column).collect();
    let cells = table.sample().iter().flat_map(|row| &row.cells);
    let in_rows: Vec<f64> = cells.flat_map(|cell| value(cell)).collect();
    let is_sorted = |all: &[f64]| all.is_sorted() || all.iter().rev().is_sorted();
    let (top, width) = (&table.rows[0], measures.len());
    let stands_out = |below: &f64| below.fract() != 0.0 || *below > 2.0 * width as f64;
    let is_headed =
        is_numbering(top.cells.iter().copied()) && top.cells.len() + table.rows.len() > 4;
    if is_headed
        && draft.options.header.is_none()
        && in_rows.iter().skip(width).any(stands_out)
        && !in_rows.windows(2).all(|pair| pair[0] + 1.0 == pair[1])
    {
        draft.offer("Leave out the first row", |with| with.header = Some(true));
        draft.offer_all_columns();
        return draft.refuse(
            top.line,
            "this row may be sizes, or a heading that numbers the columns. Choose which",
        );
    }
    let range = |all: &[f64]| {
        all.iter().fold((f64::MAX, f64::MIN), |(low, high), &at| {
            (low.min(at), high.max(at))
        })
    };
    let is_whole = |all: &[f64]| all.iter().all(|at| at.fract() == 0.0);
    let differ = |first: &[f64], second: &[f64]| {
        let ((least, most), (low, high)) = (range(first), range(second));
        let is_far_below = 2.0 * most < low
            || (first.len() > 3 * FEWEST_COMPARED
                && 4.0 * most < high
                && 3.0 * first.iter().sum::<f64>() < second.iter().sum());
        let is_curve =
            width == 2 && first.len() > FEWEST_COMPARED && is_sorted(first) && least < most;
        let are_counts = is_whole(first)
            && 2 * second.iter().filter(|at| at.fract() != 0.0).count() > second.len() + 1;
        first.len().min(second.len()) >= FEWEST_COMPARED
            && (is_far_below || is_curve || are_counts || (least == most && 2.0 * low < high))
    };
    let has_odd_column = (0..width)
        .any(|one| (0..width).any(|other| one != other && differ(&columns[one], &columns[other])));
    let has_no_sizes = in_rows.iter().filter(|&&at| at <= 0.0).count() > 1;
    if has_no_sizes || (has_odd_column && !is_sorted(&in_rows) && !is_sorted(&columns.concat())) {
        let question = table.ask(draft, measures);
        draft.offer("Read as a size distribution", |with| {
            with.sample = Some("1".into())
        });
        return question;
    }
    Ok(())
}

/// Takes what every row says alike of its size: "diameter" before it, or a strange unit after it.
fn read_names(draft: &mut Draft, table: &Table, sizes: &[usize]) -> Result<(), Fault> {
    const LONGEST_SYMBOL: usize = 2;
    for (column, &first) in table.rows[0].cells.iter().enumerate().take(WIDEST_TABLE) {
        let role = Role::of(first);
        if role.is_size() {
            if let Some(other) = table.column(column).find(|cell| Role::of(cell) != role) {
                return draft.refuse(other, "the rows name different measures. Keep one kind");
            }
            draft.take_hints(first);
        }
        let follows_size =
            table.delimiter == Delimiter::Space && sizes.iter().any(|size| size + 1 == column);
        if follows_size
            && first.len() <= LONGEST_SYMBOL
            && is_name(first)
            && table.holds(column, |cell| cell == first)
        {
            return draft.refuse(first, format!("{} is not a unit of length", quoted(first)));
        }
    }
    Ok(())
}

fn is_name(cell: &str) -> bool {
    let is_sign = matches!(cell, "x" | "X" | "and") || !cell.contains(char::is_alphabetic);
    let is_repeat = cell.strip_prefix(['x', 'X']).is_some_and(is_numeric);
    is_date_or_time(cell) || (!is_sign && !is_repeat && !starts_number(cell) && !is_missing(cell))
}

fn delimiter_of_table(draft: &Draft, lines: &[&str]) -> Option<Delimiter> {
    // "Radius 1, 1.5" above "Radius 2, 0.5" is two sizes, not four.
    let has_numbered_labels = is_numbering(lines.iter().map(|line| {
        let label = Label::of(line).filter(|label| !label.is_signed);
        let numbers = label.and_then(|label| label.rest.split_once(is_padding));
        let numbers = numbers.filter(|(_, more)| more.contains(|c: char| c.is_ascii_digit()));
        numbers.map_or("", |(first, _)| first)
    }));
    let is_labelled = |label: Label| label.role().is_size() && !has_numbered_labels;
    let is_list = |line: &&str| {
        opens_list(line)
            || common_exponent(line).is_some()
            || Label::of(line).is_some_and(|label| is_labelled(label) || label.side().is_some())
    };
    if lines.len() < 2 || lines.iter().any(is_list) {
        return None;
    }
    let text = lines.join("\n");
    let style = style_of_list(&mut Draft::new(&text, draft.options), &text);
    let is_number = |word: &str| is_numeric(word.trim_end_matches(','));
    let has_number = |line: &&str| line.split([' ', '\u{a0}']).any(is_number);
    let may_join = style.comma != Mark::Separator && !text.contains('"');
    let delimiter = DELIMITERS.into_iter().find(|&delimiter| match delimiter {
        COMMA if may_join && most(lines, has_number) => false,
        Delimiter::Space if style.space == Mark::Thousands => false,
        _ => most(lines, |line| delimiter.sample(line).len() > 1),
    })?;
    let rows: Vec<Vec<&str>> = lines.iter().map(|line| delimiter.sample(line)).collect();
    let is_plain = |cell: &&str| cell.is_empty() || (is_numeric(cell) && !cell.contains('/'));
    let is_sign = |cell: &&str| matches!(*cell, "x" | "X" | "×" | "*" | "@" | "..");
    // In `3 x Ø10` the only plain number is a count.
    let is_repeat = |row: &Vec<&str>| matches!(&row[..], [count, sign, size, ..] if is_plain(count) && is_sign(sign) && is_name(size));
    if most(&rows, is_repeat) {
        return None;
    }
    let has_names = most(&rows, |row| row.iter().any(|cell| is_name(cell)));
    let is_even = most(&rows, |row| row.len() == rows[0].len());
    let is_numbered = is_numbering(rows.iter().filter_map(|row| row.first().copied()))
        && is_even
        && rows.iter().any(|row| row.last().is_some_and(is_plain))
        && !rows.iter().flatten().any(is_sign);
    // Spreadsheets part their cells so, and may leave some empty.
    let is_padded = |line: &&str| line.matches(',').count() + 1 == rows[0].len();
    let may_be_ragged = matches!(delimiter, Delimiter::Sign('\t' | ';'))
        || (delimiter == COMMA && lines.iter().all(is_padded));
    let is_wrapped = delimiter == COMMA && lines[0].ends_with(',') && !text.ends_with(',');
    let is_grid = (may_be_ragged || is_even) && most(&rows, |row| row.iter().all(is_plain));
    let is_narrow = rows.iter().all(|row| row.len() <= WIDEST_TABLE);
    (has_names || (is_narrow && (is_numbered || (is_grid && !is_wrapped)))).then_some(delimiter)
}
