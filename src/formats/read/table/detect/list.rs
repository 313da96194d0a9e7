//! Tells a list from a table, and finds where its titles end.

use super::Proposal;
use super::blocks::Block;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::code::{common_exponent, opens_list};
use crate::formats::read::lines::{Label, is_numbers, is_padding};
use crate::formats::read::options::{ALL_COLUMNS, Sizes};
use crate::formats::read::spelling::*;
use crate::formats::read::table::grid::{Grid, Row, SAMPLE_ROWS, is_numbering};
use crate::formats::read::table::layout::{Layout, OPEN};

/// Whether the text has a program's brackets, or labels for its sizes or its base.
pub fn is_list(block: &Block) -> bool {
    let Some(first) = block.rows.first().filter(|_| block.grid.cut.is_some()) else {
        return false;
    };
    let rows = Vec::from_iter(
        block
            .grid
            .rows
            .iter()
            .filter(|row| !row.is_comment)
            .take(SAMPLE_ROWS),
    );
    let is_code = |row: &&Row| opens_list(row.line) || common_exponent(row.line).is_some();
    let labels = Vec::from_iter(block.sample().iter().filter_map(|row| Label::of(row.line)));
    // "Radius 1, 1.5" above "Radius 2, 0.5" is two sizes, not four.
    let numbers = labels
        .iter()
        .map(|label| match label.rest.split_once(is_padding) {
            Some((first, more))
                if !label.is_signed && more.contains(|c: char| c.is_ascii_digit()) =>
            {
                first
            }
            _ => "",
        });
    let sizes = Vec::from_iter(labels.iter().filter(|label| label.role().is_size()));
    // Among rows that are named A, B and C, the next is no diameter.
    let is_letter = |label: &&Label| label.name.matches(char::is_alphabetic).count() == 1;
    let width = block.shape().0;
    let alike = block
        .sample()
        .iter()
        .filter(|row| row.cells.len() == width)
        .count();
    let has_other = labels.iter().any(|it| it.role() == Meaning::Unknown);
    let are_names =
        has_other && sizes.iter().all(is_letter) && (alike > 2 || !block.names.is_empty());
    let is_labelled = !sizes.is_empty() && !are_names && !is_numbering(numbers);
    let is_headed = !block.names.is_empty() && !is_code(first);
    is_labelled
        || labels.iter().any(|label| label.side().is_some())
        || (!is_headed && rows.iter().any(is_code))
}

pub fn propose(draft: &mut Draft, grid: &Grid) -> Proposal {
    let rows = Vec::from_iter(
        grid.rows
            .iter()
            .filter(|row| !row.is_comment)
            .take(SAMPLE_ROWS),
    );
    let below = |at: usize| rows.get(at + 1).map(|row| row.line);
    let has_value = |line: &str| {
        opens_list(line) || Label::of(line).is_some_and(|it| !it.rest.trim().is_empty())
    };
    let is_heading = |row: &&Row| {
        Meaning::of(row.line).is_terse_size() && !row.has_value() && !has_value(row.line)
    };
    let words = rows
        .iter()
        .take_while(|row| !is_numbers(row.line) && !opens_list(row.line))
        .count();
    let heading = rows[..words.min(rows.len().saturating_sub(1))]
        .iter()
        .rposition(is_heading);
    let first = (heading.map_or(0, |at| at + 1)..rows.len())
        .find(|&at| starts_list(rows[at].line, below(at)));
    // Right under "Radius", "about 1.5" is a value gone wrong.
    let is_value = |&at: &usize| {
        let (line, words) = (
            rows[at].line,
            rows[at].line.split(is_padding).filter(|it| !it.is_empty()),
        );
        !is_unit_or_type(line.trim_matches(is_padding))
            && (words.count() == 1 || Label::of(line).is_some_and(|it| !it.is_signed))
    };
    let amiss = heading.and_then(|at| (at + 1..first.unwrap_or(rows.len())).take(2).find(is_value));
    let start = amiss.or(first).unwrap_or(0);
    let list = Some(rows.get(start).map_or(1, |row| row.number)..OPEN);
    let question = match (first.or(amiss), rows.last()) {
        (None, Some(last))
            if Meaning::of(last.line).is_size()
                && !draft.text.contains(|c: char| c.is_ascii_digit()) =>
        {
            draft.refuse(
                last.line,
                format!("there are no sizes under {}", quoted(last.line)),
            )
        }
        _ => check_heading(
            draft,
            rows[..start]
                .last()
                .map(|row| row.line.trim_matches(is_padding)),
        ),
    };
    Proposal {
        layout: Layout {
            list,
            ..Layout::default()
        },
        question: question.err(),
    }
}

fn starts_list(line: &str, below: Option<&str>) -> bool {
    if is_numbers(line)
        || opens_list(line)
        || common_exponent(line).is_some()
        || is_slip(line.trim_matches(is_padding))
    {
        return true;
    }
    let Some(label) = Label::of(line).filter(|label| starts_number(label.rest.trim_start())) else {
        return false;
    };
    let numbers = label
        .rest
        .split(is_padding)
        .filter(|word| starts_number(word))
        .count();
    let is_list =
        numbers > 1 && (label.is_signed || !label.name.contains(' ')) && is_numbers(label.rest);
    // "Radii of batch 7" above a list is its title.
    let is_size =
        label.role().is_size() && (!below.is_some_and(is_numbers) || label.rest.contains('.'));
    let is_count = (label.role() == Meaning::Count || label.name == "n")
        && below.is_some_and(Label::names_sizes);
    label.side().is_some() || is_size || is_count || is_list
}

/// A first value gone wrong must not pass for a heading: `NaN`, `0.7o`, `l.5`.
fn is_slip(line: &str) -> bool {
    let first = line.split(is_padding).next().unwrap_or("");
    let letters = first.chars().filter(|c| c.is_alphabetic()).count();
    let has_fraction = first.split('.').skip(1).any(starts_with_digit);
    let words = (line.split(is_padding)).filter(|word| word.starts_with(char::is_alphabetic));
    let last = line.rsplit_once(' ').map_or("", |(_, last)| last);
    let ends_with_year = last.len() == 4 && last.starts_with("20");
    let is_prose = words.count() > usize::from(!ends_with_year);
    !is_prose
        && !is_date_or_time(first)
        && (is_missing(first) || starts_number(first) || (letters <= 1 && has_fraction))
}

/// A column of masses or volumes is no column of radii, unless the user says so.
fn check_heading(draft: &mut Draft, heading: Option<&str>) -> Result<(), Fault> {
    let (options, heading) = (
        draft.options,
        heading
            .filter(|it| !it.split(is_padding).any(is_numeric))
            .unwrap_or(""),
    );
    let (meaning, name) = (Meaning::of(heading), quoted(heading));
    let is_named = |column: &str| {
        ["1", ALL_COLUMNS].contains(&column)
            || heading.to_lowercase().starts_with(&column.to_lowercase())
    };
    if options.column.as_deref().is_some_and(is_named) {
        draft.apply("column");
    }
    let is_title = heading
        .split_whitespace()
        .filter(|word| word.starts_with(char::is_alphabetic))
        .count()
        > 2;
    if meaning.is_extent() && !is_title && options.sizes.or(draft.found.sizes).is_none() {
        draft.offer_sizes(Sizes::Diameters);
        draft.offer_sizes(Sizes::Radii);
        return draft.refuse(
            heading,
            name + " may be measured across each sphere, or from its centre. Choose which",
        );
    } else if !meaning.is_no_length()
        || is_title
        || options.column.is_some()
        || options.equivalent.is_some()
    {
        draft.take_unit(heading, meaning);
        return Ok(());
    }
    draft.offer_equivalent(meaning, &name, None);
    draft.offer_column("Read as sizes all the same", ALL_COLUMNS);
    draft.refuse(
        heading,
        format!("the column {name} holds neither radii nor diameters"),
    )
}
