//! Finds where the titles end and the data start, and which line heads the columns.

use super::grid::{SAMPLE_ROWS, is_numbering, most};
use crate::formats::read::draft::Draft;
use crate::formats::read::lines::code::{common_exponent, opens_list};
use crate::formats::read::lines::{COMMA, Delimiter, Label, is_numbers, is_padding};
use crate::formats::read::options::Mark;
use crate::formats::read::spelling::{
    Role, is_date_or_time, is_missing, is_numeric, is_unit_or_type, starts_number,
    starts_with_digit,
};

/// Instruments write long preambles, but not longer than this.
const MOST_TITLES: usize = 200;
/// After this many rows that fit a header, no later line takes its place.
const SURE_ROWS: usize = 3;

pub struct Header<'a> {
    pub headings: Vec<&'a str>,
    pub delimiter: Delimiter,
}

/// The first line that is neither a title nor a header.
pub fn start_of_data(lines: &[&str]) -> usize {
    let named = size_header(lines).map(|line| line + 1);
    if let Some(below) = named
        && !is_title(lines[below - 1], lines[below])
    {
        return below;
    }
    let mut candidates = named.unwrap_or(0)..lines.len().min(MOST_TITLES);
    let first = candidates.find(|&line| {
        is_data(lines[line], lines.get(line + 1).copied())
            || (line > 0 && is_first_row(lines[line - 1], lines[line]))
    });
    first.or(named).unwrap_or(0)
}

/// Of the lines above the data, the last, if it has only words.
pub fn heading_among(above: &[&str]) -> Option<usize> {
    let last = above.len().checked_sub(1)?;
    (is_words(above[last]) || names_size(above[last], None).is_some()).then_some(last)
}

/// The header that `line` is, if it heads several columns of these rows.
pub fn over<'a>(draft: &Draft, line: &'a str, rows: &[&str]) -> Option<Header<'a>> {
    let rows = &rows[..rows.len().min(SAMPLE_ROWS)];
    let delimiter = Delimiter::of(line, rows.first().copied());
    let is_list = |first: &&str| opens_list(first) && !first.contains(['\t', ';']);
    // The top row of a table that lies on its side heads nothing.
    let is_sideways =
        names_size(line, None).is_none() && rows.iter().copied().any(Label::names_sizes);
    if rows.first().is_none_or(is_list) || is_sideways {
        return None;
    }
    let fitting =
        |delimiter| Some(Header::of(line, delimiter)).filter(|it| it.fits(draft, line, rows));
    match delimiter {
        Delimiter::Space => (beside_index(draft, line, rows))
            .or_else(|| fitting(Delimiter::Gap))
            .or_else(|| fitting(delimiter)),
        _ => fitting(delimiter),
    }
}

/// A data frame aligns its header to the right, past an index that may be in any order.
fn beside_index<'a>(draft: &Draft, line: &'a str, rows: &[&str]) -> Option<Header<'a>> {
    let indent = |line: &str| {
        let before = &draft.text[..draft.span(line).start];
        before.len() - before.trim_end_matches(' ').len()
    };
    let (delimiter, margin) = (Delimiter::Space, indent(line));
    let mut header = Header::of(line, delimiter);
    let end = |line: &str| indent(line) + line.chars().count();
    let has_index = |row: &&str| {
        let cells = delimiter.sample(row);
        cells.len() == header.headings.len() + 1
            && indent(row) + cells[0].len() < margin
            && end(row) == end(line)
            && !cells[0].contains(['.', ','])
    };
    let is_numbered = is_numbering(rows.iter().filter_map(|row| delimiter.cells(row).next()));
    let is_indexed = !is_numbered && most(rows, has_index);
    header.headings.insert(0, &line[..0]);
    is_indexed.then_some(header)
}

/// NumPy and gnuplot write a table's header as a comment.
pub fn in_comment<'a>(draft: &Draft, comment: &'a str, rows: &[&str]) -> Option<Header<'a>> {
    names_size(comment, rows.first().copied())?;
    over(draft, comment, rows)
        .filter(|header| header.known_roles() > 1 || header.headings.len() > 2)
}

impl<'a> Header<'a> {
    fn of(line: &'a str, delimiter: Delimiter) -> Self {
        Self {
            headings: delimiter.sample(line),
            delimiter,
        }
    }

    fn known_roles(&self) -> usize {
        let roles = self.headings.iter().map(|heading| Role::of(heading));
        roles.filter(|&role| role != Role::Unknown).count()
    }

    /// Titles have commas and spaces too, so the rows must bear those out.
    fn fits(&self, draft: &Draft, line: &str, rows: &[&str]) -> bool {
        let mut rows: Vec<Vec<&str>> = rows.iter().map(|row| self.delimiter.sample(row)).collect();
        rows.retain(|row| !row.iter().all(|cell| is_unit_or_type(cell)));
        let (width, known) = (self.headings.len(), self.known_roles());
        let is_numbered = is_numbering(rows.iter().filter_map(|row| row.first().copied()));
        let is_as_wide =
            |row: &Vec<&str>| row.len() == width || (is_numbered && row.len() == width + 1);
        let has_words = most(&rows, |row| row.iter().any(|cell| !starts_number(cell)));
        // "Radius, mm" is one heading.
        if (self.headings.iter().skip(1)).all(|heading| is_unit_or_type(heading)) {
            let is_padded = self.delimiter.cells(line).nth(width).is_some();
            return is_padded && Role::of(line).is_terse_size() && rows.len() > 1;
        }
        let is_prose = line.ends_with([':', '=', '.']) || line.contains(": ");
        match self.delimiter {
            Delimiter::Gap => {
                let is_two =
                    |cell: &&str| starts_number(cell) && cell.contains(' ') && !is_numeric(cell);
                most(&rows, is_as_wide) && !rows.iter().flatten().any(is_two)
            }
            Delimiter::Space if known > 1 && !is_prose => {
                most(&rows, |row| row.len() > 1) && (rows.len() > 1 || is_as_wide(&rows[0]))
            }
            Delimiter::Space => {
                let is_terse = self.headings.iter().all(|heading| heading.len() <= 2);
                !is_prose && most(&rows, is_as_wide) && (has_words || is_numbered || is_terse)
            }
            COMMA if draft.options.comma == Some(Mark::Decimal) && known < 2 => false,
            COMMA => {
                let stands_apart = draft.text[draft.span(line).end..].starts_with("\n\n");
                let is_title = stands_apart && line.contains(", ") && !has_words;
                known > 1 || (!is_title && (!line.contains(", ") || most(&rows, is_as_wide)))
            }
            Delimiter::Sign(_) => most(&rows, |row| row.len() > 1) || known > 0,
        }
    }
}

/// The line that names a column of sizes, with something below it.
fn size_header(lines: &[&str]) -> Option<usize> {
    let (mut best, mut fitting_rows) = (None, 0);
    for (line, pair) in lines.windows(2).take(MOST_TITLES).enumerate() {
        if is_numbers(pair[0]) || fitting_rows == SURE_ROWS {
            break;
        }
        if let Some((rank, column, delimiter)) = names_size(pair[0], Some(pair[1])) {
            if best.is_none_or(|(_, best, _, _)| fitting_rows == 0 || rank > best) {
                (best, fitting_rows) = (Some((line, rank, column, delimiter)), 0);
            }
        } else if let Some((_, _, column, delimiter)) = best {
            let size = delimiter.cells(pair[0]).nth(column);
            fitting_rows += usize::from(size.is_some_and(is_numeric));
        }
    }
    best.map(|(line, ..)| line)
}

/// The rank and the position of the best heading for sizes in a line of words, and its delimiter.
fn names_size(line: &str, below: Option<&str>) -> Option<(u8, usize, Delimiter)> {
    let delimiter = Delimiter::of(line, below);
    let cells = delimiter.sample(line);
    let is_labelled = Label::of(line).is_some_and(|label| {
        starts_number(label.rest.trim_start()) && (label.is_signed || cells.len() == 1)
    });
    if is_labelled || opens_list(line) || cells.iter().any(|cell| is_numeric(cell)) {
        return None;
    }
    let ranks = (0..)
        .zip(cells)
        .filter_map(|(column, cell)| match Role::of(cell) {
            Role::Size(_, rank) => Some((rank, column)),
            _ => None,
        });
    ranks.max().map(|(rank, column)| (rank, column, delimiter))
}

fn is_words(line: &str) -> bool {
    !Delimiter::of(line, None).shape(line).contains(&true)
}

/// Whether a line that names sizes is only a title, with more words to come below it.
fn is_title(line: &str, below: &str) -> bool {
    let filled = |line| {
        let delimiter = Delimiter::of(line, None);
        let mut cells = delimiter.sample(line);
        cells.retain(|cell| !cell.is_empty() && !is_unit_or_type(cell));
        (delimiter, cells.len())
    };
    match (filled(line), filled(below)) {
        ((_, 1), (_, cells)) => {
            // Right under "Radius", "about 1.5" is a value gone wrong.
            let is_value = Label::of(below).is_some_and(|label| !label.is_signed);
            cells != 1 && !(is_value && Role::of(line).is_terse_size())
        }
        ((Delimiter::Space, _), (Delimiter::Space, _)) => {
            let roles = Delimiter::Space.sample(line).into_iter().map(Role::of);
            let is_aligned = line.contains("  ") && below.contains("  ");
            !is_aligned && roles.filter(|&role| role != Role::Unknown).count() < 2
        }
        ((own, _), (other, _)) => own != other && other != Delimiter::Space,
    }
}

/// Whether a line has several numbers under as many headings as it has cells, however odd it is.
fn is_first_row(above: &str, line: &str) -> bool {
    let delimiter = Delimiter::of(above, Some(line));
    let shape = delimiter.shape(line);
    let numbers = shape.iter().filter(|&&is_number| is_number).count();
    delimiter != Delimiter::Space
        && numbers > 1
        && delimiter.shape(above) == vec![false; shape.len()]
}

fn is_data(line: &str, below: Option<&str>) -> bool {
    let bare = line.trim_matches(is_padding);
    if is_numbers(line) || opens_list(line) || common_exponent(line).is_some() || is_slip(bare) {
        return true;
    }
    let is_above_numbers = below.is_some_and(is_numbers);
    if let Some(label) = Label::of(line).filter(|label| starts_number(label.rest.trim_start())) {
        let words = label.rest.split(is_padding);
        let numbers = words.filter(|word| starts_number(word)).count();
        let is_list = numbers > 1 && (label.is_signed || !label.name.contains(' '));
        // "Radii of batch 7" above a list is its title.
        let is_size = label.role().is_size() && (!is_above_numbers || label.rest.contains('.'));
        let is_count = (label.role() == Role::Count || label.name == "n")
            && below.is_some_and(Label::names_sizes);
        if label.side().is_some() || is_size || is_count || (is_list && is_numbers(label.rest)) {
            return true;
        }
    }
    let delimiter = Delimiter::of(line, below);
    let shape = delimiter.shape(line);
    let is_like_next = below.is_none_or(|below| {
        let next = delimiter.shape(below);
        next == shape
            || (!is_above_numbers && next.len() == shape.len() && delimiter != Delimiter::Space)
    });
    let is_setting =
        Label::signed(line).is_some() && below.is_some_and(|below| Label::signed(below).is_none());
    shape.contains(&true) && is_like_next && !is_setting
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
