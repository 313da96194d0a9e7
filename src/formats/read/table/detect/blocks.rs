//! Finds the blocks of a grid: runs of rows with numbers, each under the rows that head it.

use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::{COMMA, Delimiter, Label};
use crate::formats::read::options::{ALL_COLUMNS, NO_COUNTS, Sizes};
use crate::formats::read::spelling::*;
use crate::formats::read::table::MOST_COLUMNS;
use crate::formats::read::table::grid::*;
use crate::formats::read::table::layout::{Layout, OPEN, Role};

const MOST_BLOCKS: usize = 100;
const MOST_HEADING_ROWS: usize = 5;
/// Each offer is tried, which costs a reading.
const MOST_OFFERED: usize = 10;

/// A layout in the making, with the rows that it reads and what its headings say.
#[derive(Clone)]
pub struct Block<'a> {
    pub grid: &'a Grid<'a>,
    pub layout: Layout,
    pub rows: Vec<&'a Row<'a>>,
    /// Empty where it has no heading.
    pub names: Vec<String>,
    pub headings: Vec<Heading>,
    pub width: usize,
}

/// A row's width, and whether it starts with a name.
pub fn shape(row: &Row) -> (usize, bool) {
    (row.cells.len(), is_name(row.label()))
}

pub fn blocks<'a>(text: &str, grid: &'a Grid<'a>) -> Vec<Block<'a>> {
    let (rows, mut blocks, mut start) = (&grid.rows[..], Vec::new(), 0);
    if !grid.names.is_empty() {
        return vec![Block::new(
            text,
            grid,
            Layout {
                rows: 1..OPEN,
                ..Layout::default()
            },
        )];
    }
    // Samples may be headed by numbers.
    let heads_sizes = |at: usize| {
        let (row, label) = (&rows[at], rows[at].cell(0));
        let is_over = |next: &Row| is_class(next.cell(0)) && next.cells.len() == row.cells.len();
        at < SAMPLE_ROWS
            && is_name(label)
            && rows.get(at + 1).is_some_and(is_over)
            && Heading::of(label).names_sizes()
            && !is_summary(label)
            && Label::signed(row.line).is_none()
    };
    let is_record = |&at: &usize| rows[at].has_value() && !heads_sizes(at);
    let is_apart = |at: usize| {
        rows[at].number > rows[at - 1].number + 1 && shape(&rows[at]) != shape(&rows[at - 1])
    };
    while let Some(first) = (start..rows.len())
        .find(is_record)
        .filter(|_| blocks.len() < MOST_BLOCKS)
    {
        let end = (first + 1..rows.len()).find(|at| !is_record(at) || is_apart(*at));
        let run = &rows[first..end.unwrap_or(rows.len())];
        let mut layout = frame(text, grid, &rows[start..first], run);
        layout.rows.end = end.map_or(OPEN, |end| rows[end - 1].number + 1);
        blocks.push(Block::new(text, grid, layout));
        start = first + run.len();
    }
    blocks
}

/// The heading of a run of rows, and where its data start.
fn frame(text: &str, grid: &Grid, above: &[Row], run: &[Row]) -> Layout {
    let body = Vec::from_iter(run.iter().take(SAMPLE_ROWS));
    let fitted = |row| {
        grid.fitted(text, row, &body)
            .filter(|cells| is_heading(grid, row, cells, &body))
    };
    let names_sizes = |row| {
        fitted(row)
            .into_iter()
            .flatten()
            .map(Heading::of)
            .any(|it| it.meaning.is_size() || it.names_classes())
    };
    // pandas prints the name of its index on a line of its own.
    let has_index_name = matches!(above, [.., head, name] if grid.is_spaced() && name.cells.len() == 1
        && !is_unit_or_type(name.line) && fitted(head).is_some_and(|cells| cells[0].is_empty()));
    let above = &above[..above.len() - usize::from(has_index_name)];
    let (mut top, mut sizes) = (above.len(), None);
    while top > 0 && above.len() - top < MOST_HEADING_ROWS && fitted(&above[top - 1]).is_some() {
        let (row, indent) = (&above[top - 1], |row: &Row| {
            row.cells.iter().position(|it| !it.is_empty())
        });
        if let Some(below) = above.get(top) {
            let is_joined = row.number + 1 == below.number || is_units(&below.cells);
            let is_setting =
                row.label().ends_with([':', '=']) || 2 * row.cells.len() <= below.cells.len();
            if !is_joined || is_setting || (sizes.is_some() && indent(row) <= indent(below)) {
                break;
            }
        }
        top -= 1;
        sizes = sizes.or(names_sizes(row).then_some(top));
    }
    // Under the word for the sizes, a row with a name or a missing value is one whose size is amiss.
    let is_amiss = |row: &Row| {
        let is_named = |(at, cell): (usize, &&str)| {
            is_name(cell) && !is_units(&[cell]) && is_name(run[0].cell(at))
        };
        row.cells.iter().any(|cell| is_missing(cell)) || row.cells.iter().enumerate().any(is_named)
    };
    let end = sizes.and_then(|at| (at + 1..above.len()).find(|&at| is_amiss(&above[at])));
    let (usual, _) = mode(&Vec::from_iter(body.iter().map(|row| shape(row)))).unwrap_or_default();
    let is_title = |row: &&Row| sizes.is_none() && shape(row).1 && shape(row) != usual;
    let titles = run.iter().take_while(is_title).count();
    let head = match &above[top..end.unwrap_or(above.len())] {
        rows @ [first, ..] if titles == 0 || run[0].cells.len() == usual.0 => {
            first.number..rows[rows.len() - 1].number + 1
        }
        _ => 0..0,
    };
    let first = end.map_or(&run[if head.is_empty() { titles } else { 0 }], |end| {
        &above[end]
    });
    Layout {
        cut: grid.cut,
        head,
        rows: first.number..OPEN,
        ..Layout::default()
    }
}

fn is_units(cells: &[&str]) -> bool {
    let is_unit = |cell: &&str| {
        is_unit_or_type(cell) || cell.starts_with(['(', '[']) || matches!(*cell, "" | "-" | "%")
    };
    cells.iter().all(is_unit)
}

/// Titles have commas and spaces too, so the rows must bear those out.
fn is_heading(grid: &Grid, row: &Row, cells: &[&str], body: &[&Row]) -> bool {
    let (line, known) = (
        row.line,
        known(&Vec::from_iter(
            cells.iter().take(SAMPLE_ROWS).map(|it| Heading::of(it)),
        )),
    );
    let has_words = most(body, |row| row.cells.iter().any(|cell| is_name(cell)));
    let is_as_wide = most(body, |row| row.cells.len() == cells.len());
    let is_padded = grid
        .cut
        .is_some_and(|cut| cut.cells(line).nth(cells.len()).is_some());
    match grid.cut {
        _ if row.is_comment => known > 1 || (known == 1 && cells.len() > 2) || is_units(cells),
        _ if is_units(cells) => cells.len() > 1 || body[0].cells.len() > 1,
        // "Radius, mm" is one heading.
        _ if is_units(&cells[1..])
            && (cells.len() == 1 || (grid.cut == Some(COMMA) && known == 1)) =>
        {
            is_padded && Meaning::of(line).is_terse_size() && body.len() > 1 && has_words
        }
        Some(Delimiter::Space | Delimiter::Gap) => {
            let is_prose = line.ends_with([':', '=', '.']) || line.contains(": ");
            let is_terse = cells.iter().all(|cell| cell.len() <= 2) || line.contains("  ");
            let is_numbered = is_numbering(body.iter().map(|row| row.cell(0)));
            !is_prose && (known > 1 || is_terse || has_words || is_numbered || cells[0].is_empty())
        }
        Some(COMMA) if known < 2 && line.contains(", ") => {
            is_as_wide && (has_words || row.number + 1 == body[0].number)
        }
        _ => true,
    }
}

/// How many of the headings say what their numbers are.
pub fn known(headings: &[Heading]) -> usize {
    let is_known =
        |it: &&Heading| it.meaning != Meaning::Unknown || it.names_shares() || it.names_classes();
    headings.iter().filter(is_known).count()
}

impl<'a> Block<'a> {
    pub fn new(text: &str, grid: &'a Grid<'a>, layout: Layout) -> Self {
        let (names, rows) = (
            grid.headings(text, &layout),
            Vec::from_iter(grid.body(&layout)),
        );
        let widths = rows.iter().take(SAMPLE_ROWS).map(|row| row.cells.len());
        let width = widths.fold(names.len(), usize::max).min(MOST_COLUMNS);
        let headings = (0..width)
            .map(|at| Heading::of(names.get(at).map_or("", String::as_str)))
            .collect();
        Self {
            grid,
            layout,
            rows,
            names,
            headings,
            width,
        }
    }

    pub fn sample(&self) -> &[&'a Row<'a>] {
        &self.rows[..self.rows.len().min(SAMPLE_ROWS)]
    }

    /// The usual shape of its rows.
    pub fn shape(&self) -> (usize, bool) {
        mode(&Vec::from_iter(self.sample().iter().map(|row| shape(row))))
            .unwrap_or_default()
            .0
    }

    pub fn known(&self) -> usize {
        known(&self.headings)
    }

    /// The first cells of a column.
    pub fn cells(&self, column: usize) -> impl Iterator<Item = &'a str> + Clone {
        self.sample().iter().map(move |row| row.cell(column))
    }

    /// Whether most of the column's filled cells pass the test.
    pub fn holds(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let filled = Vec::from_iter(self.cells(column).filter(|cell| !cell.is_empty()));
        most(&filled, |cell| test(cell))
    }

    pub fn is_whole(&self, column: usize) -> bool {
        self.cells(column)
            .all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// The columns of numbers, apart from one that numbers the rows.
    pub fn measures(&self) -> Vec<usize> {
        let mut columns = Vec::from_iter((0..self.width).filter(|&at| self.holds(at, is_numeric)));
        if columns.len() > 1
            && self.rows.len() > 1
            && !self.grid.has_lists()
            && is_numbering(self.cells(columns[0]))
        {
            columns.remove(0);
        }
        columns
    }

    /// How surely a column holds sizes. A column "Size" of S, M and L gives way to any with numbers.
    pub fn rank(&self, column: usize) -> Option<(bool, u8)> {
        match self.headings[column].meaning {
            Meaning::Size(_, rank) if self.cells(column).any(is_numeric) => Some((true, rank)),
            Meaning::Size(Some(_), rank) => Some((false, rank)),
            _ => None,
        }
    }

    pub fn size_rank(&self) -> Option<(bool, u8)> {
        (0..self.width).filter_map(|at| self.rank(at)).max()
    }

    pub fn name(&self, column: usize) -> String {
        name_of(&self.names, column)
    }

    pub fn lines(&self) -> String {
        format!(
            "lines {} to {}",
            self.rows[0].number,
            self.rows[self.rows.len() - 1].number
        )
    }

    /// The column that an option names, by its number, its heading or its heading's first word.
    fn find(&self, draft: &mut Draft, option: &'static str, name: &str) -> Result<usize, Fault> {
        let mut names = Vec::from_iter(self.names.iter().map(String::as_str));
        names.resize(self.width, "");
        let firsts = Vec::from_iter(names.iter().flat_map(|it| it.split([' ', '(', '[']).next()));
        let found = draft
            .chosen(option, name, &names)
            .or(draft.chosen(option, name, &firsts));
        found.ok_or_else(|| Fault::anywhere(format!("the table has no column {}", quoted(name))))
    }

    /// The columns of sizes that the options name.
    pub fn chosen_sizes(&self, draft: &mut Draft) -> Result<Option<Vec<usize>>, Fault> {
        draft.apply("column");
        Ok(match draft.options.column.as_deref() {
            None => None,
            Some(ALL_COLUMNS) if !self.names.is_empty() => Some(self.measures()),
            Some(ALL_COLUMNS) => Some(
                (0..self.width)
                    .filter(|&at| self.holds(at, is_numeric))
                    .collect(),
            ),
            Some(name) => Some(vec![self.find(draft, "column", name)?]),
        })
    }

    /// Gives their roles to the sizes, and to the counts that the options name.
    pub fn take_sizes(&mut self, draft: &mut Draft, columns: &[usize]) -> Result<(), Fault> {
        draft.apply("counts");
        if let Some(name) = draft
            .options
            .counts
            .as_deref()
            .filter(|&it| it != NO_COUNTS)
        {
            self.layout
                .set(self.find(draft, "counts", name)?, Role::Count, None);
        }
        columns
            .iter()
            .for_each(|&at| self.layout.set(at, Role::Size, None));
        Ok(())
    }

    /// Offers each of these columns for the sizes, in the way that its heading suggests.
    pub fn offer_columns(&self, draft: &mut Draft, columns: &[usize]) {
        let number = |column: usize| Some((column + 1).to_string());
        let meaning = |column: usize| self.headings[column].meaning;
        for (&size, &count) in columns.iter().zip(columns.iter().rev()) {
            let may_count = meaning(count) == Meaning::Unknown && self.is_whole(count);
            if columns.len() == 2 && may_count && !meaning(size).is_no_length() {
                let label = format!(
                    "Sizes in {}, counts in {}",
                    self.name(size),
                    self.name(count)
                );
                draft.offer(label, |with| {
                    (with.column, with.counts) = (number(size), number(count))
                });
            }
        }
        for &column in columns.iter().take(MOST_OFFERED) {
            let name = self.name(column);
            match meaning(column) {
                bulk @ Meaning::Bulk(_) => draft.offer_equivalent(bulk, &name, number(column)),
                extent if extent.is_extent() => draft
                    .offer(format!("Diameters in {name}"), |with| {
                        (with.column, with.sizes) = (number(column), Some(Sizes::Diameters))
                    }),
                _ => draft.offer_column(format!("Take {name}"), column + 1),
            }
        }
    }

    /// The question of a table whose sizes could be in any of these columns.
    pub fn ask<T>(&self, draft: &mut Draft, columns: &[usize]) -> Result<T, Fault> {
        self.offer_columns(draft, columns);
        let may_be_size = |&at: &usize| {
            matches!(
                self.headings[at].meaning,
                Meaning::Unknown | Meaning::Size(..)
            )
        };
        if columns.len() > 1 && columns.iter().all(may_be_size) {
            draft.offer_all_columns();
        }
        let kind = if self.grid.has_lists() {
            "list"
        } else {
            "column"
        };
        let cause = format!(
            "there is no telling which {kind} holds the sizes. Choose one, or head it “radius” or “diameter”"
        );
        let top = self
            .grid
            .within(&self.layout.head)
            .first()
            .or(self.rows.first().copied());
        Err(top.map_or(Fault::anywhere(&cause), |row| draft.fault(row.line, cause)))
    }
}
