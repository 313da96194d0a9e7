//! Finds the block of classes in a report: down the page, or along its rows.

use super::column::{
    Column, MOST_ROWS, class, is_blank, is_monotone, is_sieve_number, is_value, sizes_of,
};
use super::headings::Heading;
use crate::formats::read::lines::{COMMA, Delimiter, is_rule};
use crate::formats::read::spelling::{is_numeric, is_summary};

const MOST_BYTES: usize = 1_000_000;
const MOST_HEADER_ROWS: usize = 3;
/// The row of classes, where they run along one, is among so many at the top.
const MOST_ROWS_ABOVE: usize = 100;
const FEWEST_ALONG: usize = 3;

pub struct Block<'a> {
    pub columns: Vec<Column<'a>>,
    /// Its first and last line, where there are numbers outside it.
    pub lines: Option<(usize, usize)>,
    /// Whether it goes on past what was looked at.
    pub is_cut: bool,
}

struct Row<'a> {
    /// From 1.
    number: usize,
    line: &'a str,
    cells: Vec<&'a str>,
    values: usize,
}

impl<'a> Row<'a> {
    fn cell(&self, column: usize) -> &'a str {
        self.cells
            .get(column)
            .copied()
            .unwrap_or(&self.line[self.line.len()..])
    }

    /// Settings and statistics have a word and one number.
    fn is_class(&self) -> bool {
        self.values > 1
            || (self.values == 1
                && self
                    .cells
                    .iter()
                    .all(|cell| is_value(cell) || is_blank(cell)))
    }
}

/// The block down the page, and then the one along the rows.
pub fn of(text: &str) -> impl Iterator<Item = Block<'_>> {
    let seen = &text[..(0..=MOST_BYTES.min(text.len()))
        .rfind(|&end| text.is_char_boundary(end))
        .unwrap_or(0)];
    // A header may be a comment, and a sieve's number starts as one does.
    let lines = seen
        .lines()
        .map(|line| line.trim_matches(' '))
        .map(|line| line.strip_prefix("# ").unwrap_or(line));
    let filled = (1..)
        .zip(lines)
        .filter(|(_, line)| line.contains(char::is_alphanumeric) && !is_rule(line));
    let lines: Vec<(usize, &str)> = filled.take(MOST_ROWS + 1).collect();
    let is_cut = seen.len() < text.len() || lines.len() > MOST_ROWS;
    let rows = split(&lines);
    let blocks = [upright(&rows), sideways(&rows)];
    blocks
        .into_iter()
        .flatten()
        .map(move |(columns, first, last)| {
            let has_more = rows[..first]
                .iter()
                .chain(&rows[last + 1..])
                .any(|row| row.values > 0);
            let lines = has_more.then_some((rows[first].number, rows[last].number));
            Block {
                columns,
                lines,
                is_cut: is_cut && last + 2 >= rows.len(),
            }
        })
}

/// By the surest delimiter that parts values in about as many of the first lines as any does.
fn split<'a>(lines: &[(usize, &'a str)]) -> Vec<Row<'a>> {
    const SAMPLE_LINES: usize = 300;
    let row = |delimiter: Delimiter, &(number, line): &(usize, &'a str)| {
        let cells = delimiter.sample(line);
        let values = cells.iter().filter(|cell| is_value(cell)).count();
        Row {
            number,
            line,
            cells,
            values,
        }
    };
    let signs = ['\t', ';', '|'].map(Delimiter::Sign);
    let delimiters = signs
        .into_iter()
        .chain([Delimiter::Gap, COMMA, Delimiter::Space]);
    let is_parted = |delimiter: Delimiter, line| {
        let row = row(delimiter, line);
        // Where `1,5` is one number or `1 2` is two, the delimiter is some other.
        let is_split_wrongly = match delimiter {
            COMMA => {
                line.1.contains(' ')
                    && !line.1.contains(['.', '"', '-'])
                    && !line.1.contains(", ")
                    && !line.1.contains(char::is_alphabetic)
            }
            Delimiter::Gap => row.cells.iter().any(|cell| {
                cell.split(' ').filter(|word| is_numeric(word)).count() > 1 && !cell.contains('-')
            }),
            _ => false,
        };
        row.values + usize::from(is_sieve_number(row.cell(0))) > 1 && !is_split_wrongly
    };
    let score = |delimiter| {
        lines
            .iter()
            .take(SAMPLE_LINES)
            .filter(|line| is_parted(delimiter, line))
            .count()
    };
    let scores: Vec<_> = delimiters
        .map(|delimiter| (delimiter, score(delimiter)))
        .collect();
    let best = scores.iter().map(|&(_, score)| score).max().unwrap_or(0);
    let chosen = scores.iter().find(|&&(_, score)| 2 * score > best);
    chosen.map_or(Vec::new(), |&(delimiter, _)| {
        lines.iter().map(|line| row(delimiter, line)).collect()
    })
}

/// Columns, and the first and the last row that they come from.
type Found<'a> = (Vec<Column<'a>>, usize, usize);

/// The longest run of rows of values, under its header.
fn upright<'a>(rows: &[Row<'a>]) -> Option<Found<'a>> {
    // A row with a slip in it does not end the run, so that it is refused and not passed over.
    let is_within = |at: usize| {
        let is_like = |other: &Row| other.is_class() && other.cells.len() == rows[at].cells.len();
        let is_between = at > 0 && is_like(&rows[at - 1]) && rows.get(at + 1).is_none_or(is_like);
        let is_first = at > 0
            && rows[at - 1].values == 0
            && rows[at - 1].cells.len() == rows[at].cells.len()
            && rows.get(at + 1).is_some_and(is_like)
            && is_slip(rows[at].cell(0));
        let is_sieve = is_sieve_number(rows[at].cell(0));
        rows[at].is_class() || (rows[at].values == 1 && (is_between || is_first || is_sieve))
    };
    let within: Vec<bool> = (0..rows.len()).map(is_within).collect();
    let (mut start, mut longest) = (0, 0..0);
    for run in within.chunk_by(|one, next| one == next) {
        if run[0] && run.len() > longest.len() {
            longest = start..start + run.len();
        }
        start += run.len();
    }
    // Samples may be headed by numbers.
    let top = rows.get(longest.start)?.cell(0);
    let is_header = !is_value(top)
        && Heading::of(top).names_sizes()
        && is_value(rows.get(longest.start + 1)?.cell(0));
    let (above, body) =
        rows[..longest.end].split_at((longest.start + usize::from(is_header)).min(longest.end));
    let body: Vec<&Row> = body
        .iter()
        .filter(|row| is_value(row.cell(0)) || !is_summary(row.cell(0)))
        .collect();
    let width = body.iter().map(|row| row.cells.len()).max()?;
    let headings = headings(above, width);
    let columns = (headings.iter().enumerate())
        .map(|(column, heading)| Column::new(heading, body.iter().map(|row| row.cell(column))));
    let is_list = headings.concat().is_empty() && is_in_order(body.iter().copied());
    (!is_list).then(|| (columns.collect(), longest.start, longest.end - 1))
}

/// `about 1`, where a size should be.
fn is_slip(cell: &str) -> bool {
    cell.split_once(' ')
        .is_some_and(|(_, rest)| is_numeric(rest))
}

/// Whether the numbers rise or fall as they are read, as those of a sorted list do.
fn is_in_order<'a>(rows: impl Iterator<Item = &'a Row<'a>>) -> bool {
    let cells = rows.flat_map(|row| &row.cells);
    let values: Vec<f64> = cells.filter_map(|cell| Some(class(cell)?.low)).collect();
    values.is_sorted() || values.iter().rev().is_sorted()
}

/// Each column's words from the rows just above it.
fn headings(above: &[Row], width: usize) -> Vec<String> {
    let mut headings = vec![String::new(); width];
    let Some(last) = above.last() else {
        return headings;
    };
    if last.cells.len() == 1 || (last.cells.len() > width && last.cells.join(" ") == last.line) {
        // Spaces part the words of a heading too, so the second starts where the shares are named.
        let starts = last
            .line
            .match_indices(' ')
            .map(|(at, _)| last.line.split_at(at));
        let mut halves = starts.take(width * 10).filter(|(_, rest)| {
            Heading::of(rest.split_whitespace().next().unwrap_or("")).names_shares()
        });
        if let (Some((sizes, shares)), 2) = (halves.next(), width) {
            return vec![sizes.into(), shares.into()];
        }
        return headings;
    }
    let is_header = |&(up, row): &(usize, &Row)| {
        let is_setting = row.values > 0
            || row.cell(0).ends_with([':', '='])
            || row.cells.len() + 1 < last.cells.len();
        up == 0 || (row.number + up == last.number && row.cells.len() > 1 && !is_setting)
    };
    for (_, row) in above
        .iter()
        .rev()
        .take(MOST_HEADER_ROWS)
        .enumerate()
        .take_while(is_header)
    {
        for (column, heading) in headings.iter_mut().enumerate() {
            *heading = format!("{} {heading}", row.cell(column)).trim().to_owned();
        }
    }
    headings
}

/// A row of rising or falling sizes, with a sample's shares in each row below it.
fn sideways<'a>(rows: &[Row<'a>]) -> Option<Found<'a>> {
    let run_of = |row: &Row| {
        let end = row.cells.iter().rposition(|cell| class(cell).is_some())? + 1;
        let start = (0..end)
            .rev()
            .take_while(|&at| class(row.cells[at]).is_some())
            .last()?;
        let sizes = sizes_of(&row.cells[start..end]);
        (sizes.len() >= FEWEST_ALONG && is_monotone(&sizes)).then_some(start..end)
    };
    let (top, run) = (0..rows.len().min(MOST_ROWS_ABOVE))
        .filter_map(|at| Some((at, run_of(&rows[at])?)))
        .rev()
        .max_by_key(|(_, run)| run.len())?;
    let is_sample =
        |row: &&Row| run.clone().filter(|&at| is_value(row.cell(at))).count() + 1 >= run.len();
    let samples = rows[top + 1..].iter().take_while(is_sample).count();
    let block = &rows[top..=top + samples];
    let over = top
        .checked_sub(1)
        .map_or("", |above| rows[above].cell(run.start));
    let column = |(index, row): (usize, &Row<'a>)| {
        let mut words = row
            .cells
            .iter()
            .take(run.start)
            .filter(|cell| !cell.is_empty());
        let heading = match index {
            0 => format!("{over} {}", words.next_back().unwrap_or(&"")),
            _ => words.take(1).copied().collect(),
        };
        Column::new(heading.trim(), run.clone().map(|at| row.cell(at)))
    };
    let is_list = run.start == 0 && is_in_order(block.iter());
    (samples > 0 && !is_list).then(|| {
        (
            block.iter().enumerate().map(column).collect(),
            top,
            top + samples,
        )
    })
}
