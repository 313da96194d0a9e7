//! Tables that lie on their side, so that each line is a column.

use super::blocks::{Block, blocks};
use super::{Proposal, headed, totals};
use crate::formats::read::draft::Draft;
use crate::formats::read::lines::Label;
use crate::formats::read::lines::code::opens_list;
use crate::formats::read::spelling::*;
use crate::formats::read::table::MOST_COLUMNS;
use crate::formats::read::table::grid::{Grid, Row, SAMPLE_ROWS, is_numbering};
use crate::formats::read::table::layout::{Layout, OPEN};

const FEWEST_CLASSES: usize = 3;

/// Whether a line is a program's list, or has its first number in one cell with its label.
fn is_list(row: &Row) -> bool {
    let has_value = |label: Label| label.rest.contains(|c: char| c.is_ascii_digit());
    opens_list(row.line) || Label::signed(row.label()).is_some_and(has_value)
}

/// Spheres, where one line starts with a word for their size and the others are as long.
pub fn spheres(draft: &mut Draft, grid: &Grid, is_headed: bool) -> Option<Proposal> {
    let width = grid.rows.iter().rfind(|row| row.has_value())?.cells.len();
    let is_line = |row: &&Row| {
        !row.is_comment
            && row.cells.len() == width
            && row.label().starts_with(char::is_alphabetic)
            && !is_list(row)
            && Label::signed(row.line).is_none()
    };
    let lines = Vec::from_iter(grid.rows.iter().take(SAMPLE_ROWS).filter(is_line));
    // Settings may stand above, but not a side of the base, nor a second list.
    let is_setting = |row: &Row| {
        row.cells.len() < width.min(3) + usize::from(width > 4)
            && Label::of(row.line).is_some_and(|it| it.side().is_none() && !it.role().is_size())
    };
    let is_whole = || {
        grid.rows.iter().all(|row| {
            !row.has_value() || is_line(&row) || (row.number < lines[0].number && is_setting(row))
        })
    };
    let meanings = Vec::from_iter(
        lines
            .iter()
            .map(|row| Label::new(row.label(), false, "").role()),
    );
    let size = (0..lines.len()).find(|&at| meanings[at].is_size() && lines[at].has_value())?;
    // Among rows that are named A, B and C, the next is no diameter.
    let is_letter = |row: &Row| row.label().matches(char::is_alphabetic).count() == 1;
    let is_open =
        |(row, meaning): (&&Row, &Meaning)| *meaning == Meaning::Unknown && row.has_value();
    let is_a_name =
        is_letter(lines[size]) && (is_headed || lines.iter().zip(&meanings).any(is_open));
    // In "Radius 1" above "Diameter 2", the numbers belong to the names.
    let is_numbered =
        is_numbering(lines.iter().map(|row| row.cell(1))) && meanings.iter().all(|it| it.is_size());
    if width < 3
        || is_numbered
        || lines.len() < 2
        || is_a_name
        || meanings[size + 1..].contains(&meanings[size])
        || !is_whole()
    {
        return None;
    }
    let turned = grid.turned();
    let mut layout = blocks(draft.text, &turned)
        .into_iter()
        .find(|it| it.size_rank().is_some())?
        .layout;
    (layout.is_across, layout.rows.end) = (true, OPEN);
    totals::leave_out(&turned, &mut layout);
    let mut block = Block::new(draft.text, &turned, layout);
    for (heading, row) in block.headings.iter_mut().zip(&grid.rows) {
        if !is_line(&row) {
            heading.meaning = Meaning::OtherMeasure;
        }
    }
    let question = headed::propose(draft, &mut block).err();
    Some(Proposal {
        layout: block.layout,
        question,
    })
}

/// The longest run of rising or falling sizes along a line, with a sample's shares in each line
/// below it. Gives the layout, and the heading of each line: none for those of no sample.
pub fn classes(grid: &Grid) -> Option<(Layout, Vec<Option<String>>)> {
    let rows = &grid.rows[..grid.rows.len().min(MOST_COLUMNS)];
    let names_sizes =
        |row: &Row| !Heading::of(row.label()).is_letter() && Heading::of(row.label()).names_sizes();
    let run_of = |(at, row): (usize, &Row)| {
        let cells = &row.cells[..row.cells.len().min(2 * MOST_COLUMNS)];
        let mut runs = cells.chunk_by(|one, next| is_class(one) == is_class(next));
        let run = runs
            .by_ref()
            .filter(|run| is_class(run[0]))
            .max_by_key(|run| run.len())?;
        let start = cells.iter().position(|cell| std::ptr::eq(cell, &run[0]))?;
        let end = start + run.len();
        // Under numbers, these are one row of many.
        let is_top = at == 0
            || !(start..end).all(|it| is_class(rows[at - 1].cell(it)))
            || (names_sizes(row) && is_numbering((start..end).map(|it| rows[at - 1].cell(it))));
        (run.len() >= FEWEST_CLASSES && is_top && is_monotone(&sizes_of(run)) && !is_list(row))
            .then_some((at, start..end))
    };
    let runs = rows
        .iter()
        .take(SAMPLE_ROWS)
        .enumerate()
        .filter(|_| grid.cut.is_some());
    let (top, run) = Vec::from_iter(runs.filter_map(run_of))
        .into_iter()
        .rev()
        .max_by_key(|it| it.1.len() * 2 + usize::from(names_sizes(&rows[it.0])))?;
    let is_sample = |row: &&Row| {
        let is_share = |&at: &usize| is_class(row.cell(at)) || is_blank(row.cell(at));
        run.clone().filter(is_share).count() + 1 >= run.len()
            && 2 * run.clone().filter(|&at| is_class(row.cell(at))).count()
                >= run.len().min(2 * FEWEST_CLASSES)
    };
    let samples = &rows[top + 1..][..rows[top + 1..].iter().take_while(is_sample).count()];
    let before = |row: &Row| {
        Vec::from_iter(
            row.cells
                .iter()
                .take(run.start)
                .filter(|it| !it.is_empty())
                .map(|it| it.to_string()),
        )
    };
    let (words, over) = (
        before(&rows[top]),
        top.checked_sub(1)
            .map(|at| &rows[at])
            .filter(|row| before(row).is_empty() || Heading::of(row.cell(run.start)).names_sizes())
            .map_or("", |row| row.cell(run.start)),
    );
    // What stands before the sizes may head other columns, such as a depth or a weight.
    let heads = |word: &&String| {
        let it = Heading::of(word);
        it.names_sizes() || it.is_phi()
    };
    let own = words
        .last()
        .filter(heads)
        .or(words.first().filter(heads))
        .map_or("", String::as_str);
    let mut names = vec![None; top];
    names.push(Some(format!(
        "{} {own}",
        if is_name(over) { over } else { "" }
    )));
    let name = |row: &Row| {
        before(row)
            .into_iter()
            .find(|it| is_name(it))
            .or(before(row).into_iter().next())
    };
    names.extend(samples.iter().map(|row| name(row).or(Some(String::new()))));
    let head = rows[top + 1..]
        .first()?
        .cells
        .iter()
        .take(run.start)
        .position(|it| !it.is_empty());
    let (head, rows) = (
        head.map_or(0..0, |at| at + 1..at + 2),
        run.start + 1..run.end + 1,
    );
    (!samples.is_empty()).then(|| {
        (
            Layout {
                cut: grid.cut,
                is_across: true,
                head,
                rows,
                ..Layout::default()
            },
            names,
        )
    })
}
