//! A text, cut once into cells. Each is a slice of the text, and so knows its place.

use std::ops::Range;

use super::MOST_COLUMNS;
use super::layout::Layout;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::{COMMA, CUTS, Delimiter, Lines, trim_row};
use crate::formats::read::spelling::*;

/// What a column holds is judged from this many rows.
pub const SAMPLE_ROWS: usize = 300;
const MOST_CELLS: usize = 4_000_000;
const TOO_MANY_CELLS: &str = "the table is past the limit of 4,000,000 cells, which is 40 for \
    each of 100,000 spheres. Keep the columns that matter";
/// A line of several numbers says this much more of the cut than a setting with one does.
const WEIGHT_OF_SEVERAL: usize = 5;

pub struct Row<'a> {
    /// From 1. In a text, that of its line.
    pub number: usize,
    pub line: &'a str,
    /// Up to the last that is filled.
    pub cells: Vec<&'a str>,
    /// A comment may head the columns, but holds no data.
    pub is_comment: bool,
}

#[derive(Default)]
pub struct Grid<'a> {
    pub rows: Vec<Row<'a>>,
    pub cut: Option<Delimiter>,
    /// The headings of lists or records, which stand in no row.
    pub names: Vec<String>,
    pub are_records: bool,
}

/// Whether more than half pass the test.
pub fn most<T>(items: &[T], test: impl Fn(&T) -> bool) -> bool {
    2 * items.iter().filter(|item| test(item)).count() > items.len()
}

/// The value that is met most often, and how often. Of several, the last.
pub fn mode<T: PartialEq + Copy>(items: &[T]) -> Option<(T, usize)> {
    let count = |item: &T| items.iter().filter(|other| *other == item).count();
    items
        .iter()
        .map(|it| (*it, count(it)))
        .max_by_key(|it| it.1)
}

/// Whether the cells count up by one, as `1`, `2.` or `3)`. Two rows must start from 0 or 1.
pub fn is_numbering<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let number = |cell: &str| {
        let cell = cell.trim_matches(['(', ')', '[', ']', ':', '#', '.']);
        // NumPy saves row numbers as 1.000e+00.
        (cell.parse().ok()).filter(|number: &f64| number.fract() == 0.0)
    };
    let numbers: Vec<f64> = cells.map(number).collect::<Option<_>>().unwrap_or_default();
    matches!(numbers[..], [..=1.0, ..] | [_, _, _, ..])
        && numbers.windows(2).all(|pair| pair[0] + 1.0 == pair[1])
}

/// The surest cut, apart from `but`, that parts about as many of the first lines as any does.
pub fn likeliest_cut(lines: &[&str], but: Option<Delimiter>) -> Option<Delimiter> {
    let lines = &lines[..lines.len().min(SAMPLE_ROWS)];
    // The weight and the width of a line, if the cut parts it.
    let parted = |cut: Delimiter, line: &str| {
        // Where a cell holds a number and more, the columns are parted by something else.
        let hides_number = |cell: &&str| {
            let mut numbers = cell.split(' ').filter(|word| is_numeric(word));
            let is_hiding = match cut {
                COMMA => cell.contains(' ') && numbers.nth(1).is_some(),
                Delimiter::Gap => numbers.any(|it| cell.starts_with(it) || it.contains('.')),
                _ => cut == Delimiter::Sign('|') && cell.contains("  "),
            };
            is_hiding && !is_class(cell)
        };
        let cells = Vec::from_iter(cut.cells(line).take(MOST_COLUMNS));
        let values = cells.iter().filter(|_| cells.len() > 1);
        let weight = [0, 1, WEIGHT_OF_SEVERAL][values.filter(|it| is_class(it)).take(2).count()];
        (weight > 0 && Some(cut) != but && !cells.iter().any(hides_number))
            .then_some((weight, cells.len()))
    };
    let scores = CUTS.map(|(_, cut)| Vec::from_iter(lines.iter().map(|line| parted(cut, line))));
    let sum =
        |lines: &Vec<Option<(usize, usize)>>| lines.iter().flatten().map(|it| it.0).sum::<usize>();
    let (best, [.., gapped, spaced]) = (scores.iter().map(sum).max()?, &scores);
    let has_digit = |line: &&&str| line.contains(|c: char| c.is_ascii_digit());
    let filled = lines.iter().filter(has_digit).count();
    // Aligned columns may touch in some rows, and then only single spaces part them all.
    let heaviest = spaced.iter().flatten().map(|it| it.0).max();
    let rows = Vec::from_iter(spaced.iter().flatten().filter(|it| Some(it.0) == heaviest));
    let usual = mode(&rows).map(|it| *it.0);
    let do_touch = spaced
        .iter()
        .zip(gapped)
        .any(|(one, other)| *one == usual && other.is_none());
    let fits = |&(&(_, cut), lines): &(&(&str, Delimiter), &Vec<_>)| {
        let parts_most = 4 * lines.iter().flatten().count() > 3 * filled;
        (2 * sum(lines) > best || parts_most) && !(cut == Delimiter::Gap && do_touch)
    };
    Some(CUTS.iter().zip(&scores).find(fits)?.0.1)
}

impl<'a> Row<'a> {
    pub fn new(number: usize, line: &'a str, mut cells: Vec<&'a str>) -> Self {
        trim_row(&mut cells);
        let is_comment = false;
        Self {
            number,
            line,
            cells,
            is_comment,
        }
    }

    /// An empty cell has its place at the end of the line.
    pub fn cell(&self, column: usize) -> &'a str {
        (self.cells.get(column).copied()).unwrap_or(&self.line[self.line.len()..])
    }

    /// The first cell that is filled.
    pub fn label(&self) -> &'a str {
        (self.cells.iter().copied().find(|cell| !cell.is_empty())).unwrap_or("")
    }

    pub fn has_value(&self) -> bool {
        !self.is_comment && self.cells.iter().any(|cell| is_class(cell))
    }
}

impl<'a> Grid<'a> {
    /// Without a cut, each line is one cell.
    pub fn of_lines(
        draft: &Draft,
        lines: &Lines<'a>,
        cut: Option<Delimiter>,
    ) -> Result<Self, Fault> {
        let (mut rows, mut room) = (Vec::new(), MOST_CELLS);
        let (mut comments, mut filled) = (
            lines.comments.iter().peekable(),
            lines.filled.iter().peekable(),
        );
        let (mut number, mut counted) = (1, 0);
        loop {
            let next = filled.peek().map(|line| line.as_ptr());
            let comment = comments.next_if(|it| next.is_some_and(|next| it.as_ptr() < next));
            let Some(&line) = comment.or_else(|| filled.next()) else {
                return Ok(Self {
                    rows,
                    cut,
                    ..Self::default()
                });
            };
            let start = draft.span(line).start;
            number += draft.text[counted..start]
                .bytes()
                .filter(|&it| it == b'\n')
                .count();
            let cells = cut.map_or(vec![line.trim()], |cut| {
                cut.cells(line).take(room).collect()
            });
            (counted, room) = (start, room - cells.len());
            if room == 0 {
                return draft.past_limit(line, TOO_MANY_CELLS);
            }
            let is_comment = comment.is_some();
            rows.push(Row {
                is_comment,
                ..Row::new(number, line, cells)
            });
        }
    }

    /// Records or nested lists, each with the text that it stands in.
    pub fn of_records(names: Vec<String>, records: Vec<(&'a str, Vec<&'a str>)>) -> Self {
        let rows = (1..)
            .zip(records)
            .map(|(number, (line, cells))| Row::new(number, line, cells));
        Self {
            rows: rows.collect(),
            cut: None,
            names,
            are_records: true,
        }
    }

    /// Lists side by side. A cell that one lacks has its place in another.
    pub fn of_lists(names: Vec<String>, lists: &[&[&'a str]]) -> Self {
        let record = |row: usize| {
            let place = *lists.iter().find_map(|list| list.get(row))?;
            let cell = |list: &&[&'a str]| list.get(row).copied().unwrap_or(&place[..0]);
            Some((place, lists.iter().map(cell).collect()))
        };
        let are_records = false;
        Self {
            are_records,
            ..Self::of_records(names, (0..).map_while(record).collect())
        }
    }

    /// The same cells with rows for columns, as far as the limits allow.
    pub fn turned(&self) -> Self {
        let widest = self
            .rows
            .iter()
            .map(|row| row.cells.len())
            .max()
            .unwrap_or(0);
        let lines = self
            .rows
            .iter()
            .take(MOST_COLUMNS.min(MOST_CELLS / widest.max(1)));
        let lists = Vec::from_iter(lines.map(|row| &row.cells[..]));
        Self::of_lists(Vec::new(), &lists)
    }

    /// The rows that a layout reads.
    pub fn body(&self, layout: &Layout) -> impl Iterator<Item = &Row<'a>> + Clone {
        let rows = self.within(layout.list.as_ref().unwrap_or(&layout.rows));
        rows.iter()
            .filter(|row| !row.is_comment && layout.has_row(row.number))
    }

    pub fn within(&self, numbers: &Range<usize>) -> &[Row<'a>] {
        let index = |number| self.rows.partition_point(|row| row.number < number);
        &self.rows[index(numbers.start)..index(numbers.end.max(numbers.start))]
    }

    /// A row's cells as the headings of these rows, if they stand over their columns. Spaces part
    /// the words of a heading too, and R and pandas leave the one over their index out.
    pub fn fitted(&self, text: &str, row: &Row<'a>, body: &[&Row]) -> Option<Vec<&'a str>> {
        let widths = Vec::from_iter(body.iter().map(|row| row.cells.len()));
        let (line, (width, _)) = (row.line, mode(&widths)?);
        let indent = |line: &str| {
            let before = &text[..line.as_ptr().addr() - text.as_ptr().addr()];
            before.len() - before.trim_end_matches(' ').len()
        };
        let end = |line: &str| indent(line) + line.chars().count();
        let is_aligned = |row: &&Row| {
            let (index, is_flush) = (row.cell(0), end(row.line) == end(line));
            is_flush && indent(row.line) + index.len() < indent(line) && !index.contains(['.', ','])
        };
        let has_index =
            || is_numbering(body.iter().map(|row| row.cell(0))) || most(body, is_aligned);
        let fit = |cells: Vec<&'a str>| match width.checked_sub(cells.len()) {
            Some(1) if self.cut != Some(COMMA) && has_index() => {
                Some([vec![&line[..0]], cells].concat())
            }
            Some(0) => Some(cells),
            _ => None,
        };
        if !self.is_spaced() {
            let is_short = self.cut.is_some_and(|cut| cut.cells(line).count() < width);
            return is_short
                .then(|| fit(row.cells.clone()))
                .flatten()
                .or(Some(row.cells.clone()));
        }
        let starts_shares =
            |at: &usize| Heading::of(line[at + 1..].split(' ').next().unwrap_or("")).names_shares();
        let half = || {
            line.match_indices(' ')
                .map(|it| it.0)
                .take(20)
                .find(starts_shares)
        };
        let halves = || {
            half()
                .filter(|_| width == 2)
                .map(|at| vec![&line[..at], &line[at + 1..]])
        };
        let gapped = Some(Delimiter::Gap.sample(line)).filter(|cells| cells.len() > 1);
        let spaced = Delimiter::Space.sample(line);
        let exact = gapped
            .iter()
            .chain([&spaced])
            .find(|it| it.len() == width)
            .cloned();
        let is_indented = indent(line) > 0;
        let indexed = || gapped.clone().and_then(fit).or(fit(spaced.clone()));
        exact
            .or_else(|| indexed().filter(|_| is_indented))
            .or_else(halves)
            .or_else(indexed)
    }

    pub fn has_lists(&self) -> bool {
        !self.names.is_empty() && !self.are_records
    }

    pub fn is_spaced(&self) -> bool {
        matches!(self.cut, Some(Delimiter::Space | Delimiter::Gap))
    }

    /// Each column's words from the rows that the layout takes for headings.
    pub fn headings(&self, text: &str, layout: &Layout) -> Vec<String> {
        let body = Vec::from_iter(self.body(layout).take(SAMPLE_ROWS));
        let mut headings = self.names.clone();
        for row in self.within(&layout.head).iter().take(SAMPLE_ROWS) {
            let cells = self.fitted(text, row, &body).unwrap_or(row.cells.clone());
            headings.resize(
                headings.len().max(cells.len()).min(MOST_COLUMNS),
                String::new(),
            );
            for (heading, cell) in headings.iter_mut().zip(cells) {
                if !is_type(cell) {
                    *heading = format!("{heading} {cell}").trim().to_owned();
                }
            }
        }
        headings
    }
}

/// `column 2` or `column “Radius”`.
pub fn name_of(headings: &[String], column: usize) -> String {
    let heading = headings.get(column).filter(|it| !it.is_empty());
    format!(
        "column {}",
        heading.map_or((column + 1).to_string(), |it| quoted(it))
    )
}
