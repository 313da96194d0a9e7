//! Rows of cells, and what their columns hold.

use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::{Delimiter, trim_row};
use crate::formats::read::spelling::is_numeric;

/// What a column holds is judged from this many rows.
pub const SAMPLE_ROWS: usize = 200;
const MOST_CELLS: usize = 4_000_000;
const TOO_MANY_CELLS: &str =
    "the table is past the limit of 4,000,000 cells. Keep the columns that matter";
/// Columns past these are neither chosen nor offered.
const MOST_COLUMNS: usize = 1000;

pub struct Row<'a> {
    pub line: &'a str,
    pub cells: Vec<&'a str>,
}

pub struct Table<'a> {
    /// Empty where the table has no header.
    pub headings: Vec<&'a str>,
    pub rows: Vec<Row<'a>>,
    pub delimiter: Delimiter,
}

/// Whether more than half pass the test.
pub fn most<T>(items: &[T], test: impl Fn(&T) -> bool) -> bool {
    2 * items.iter().filter(|item| test(item)).count() > items.len()
}

/// Whether the cells count up by one, as `1`, `2.` or `3)`. Two rows must start from 0 or 1.
pub fn is_numbering<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let number = |cell: &str| {
        let cell = cell.trim_matches(['(', ')', '[', ']', ':', '#', '.']);
        // NumPy saves row numbers as 1.000e+00.
        (cell.parse().ok()).filter(|number: &f64| number.fract() == 0.0)
    };
    let Some(numbers) = cells.map(number).collect::<Option<Vec<f64>>>() else {
        return false;
    };
    matches!(numbers[..], [..=1.0, ..] | [_, _, _, ..])
        && numbers.windows(2).all(|pair| pair[0] + 1.0 == pair[1])
}

impl<'a> Row<'a> {
    /// An empty cell has its place at the end of the line.
    pub fn cell(&self, column: usize) -> &'a str {
        (self.cells.get(column).copied()).unwrap_or(&self.line[self.line.len()..])
    }

    pub fn label(&self) -> &'a str {
        (self.cells.iter().copied().find(|cell| !cell.is_empty())).unwrap_or("")
    }
}

impl<'a> Table<'a> {
    pub fn new(rows: Vec<Row<'a>>, delimiter: Delimiter) -> Self {
        Self {
            headings: Vec::new(),
            rows,
            delimiter,
        }
    }

    pub fn split(draft: &Draft, lines: &[&'a str], delimiter: Delimiter) -> Result<Self, Fault> {
        let (mut rows, mut room) = (Vec::new(), MOST_CELLS);
        for &line in lines {
            let mut cells: Vec<&str> = delimiter.cells(line).take(room).collect();
            room -= cells.len();
            if room == 0 {
                return draft.refuse(line, TOO_MANY_CELLS);
            }
            trim_row(&mut cells);
            rows.push(Row { line, cells });
        }
        Ok(Self::new(rows, delimiter))
    }

    pub fn sample(&self) -> &[Row<'a>] {
        &self.rows[..self.rows.len().min(SAMPLE_ROWS)]
    }

    pub fn width(&self) -> usize {
        let widths = self.sample().iter().map(|row| row.cells.len());
        (widths.fold(self.headings.len(), usize::max)).min(MOST_COLUMNS)
    }

    pub fn column(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows.iter().map(move |row| row.cell(column))
    }

    /// Whether most of the column's filled cells pass the test.
    pub fn holds(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        let cells = self.column(column).take(SAMPLE_ROWS);
        let filled: Vec<&str> = cells.filter(|cell| !cell.is_empty()).collect();
        most(&filled, |cell| test(cell))
    }

    pub fn is_whole(&self, column: usize) -> bool {
        let mut cells = self.column(column).take(SAMPLE_ROWS);
        cells.all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()))
    }

    /// The columns of numbers, apart from one that numbers the rows.
    pub fn measures(&self) -> Vec<usize> {
        let mut columns: Vec<usize> = (0..self.width()).collect();
        columns.retain(|&column| self.holds(column, is_numeric));
        if columns.len() > 1 && self.rows.len() > 1 && is_numbering(self.column(columns[0])) {
            columns.remove(0);
        }
        columns
    }

    pub fn heading(&self, column: usize) -> Option<&'a str> {
        (self.headings.get(column).copied()).filter(|heading| !heading.is_empty())
    }

    /// `column 2` or `column “Radius”`.
    pub fn name(&self, column: usize) -> String {
        let name = self.heading(column).map(quoted);
        format!("column {}", name.unwrap_or((column + 1).to_string()))
    }
}
