//! A table as it was read, to show to its user: each column's role, and the rows left out.

use std::fmt;

use serde::Serialize;

use super::grid::Grid;
use super::layout::Layout;
use crate::formats::read::draft::{Draft, shortened};

/// Of a stretch of rows that are read, so many are shown at its start and at its end.
const FIRST_ROWS: usize = 6;
const LAST_ROWS: usize = 2;
const MOST_ROWS: usize = 300;
/// Past these, only the columns that have a role are shown.
const FIRST_COLUMNS: usize = 60;

/// How a table or a list was read. It displays as text, with each column's role above it.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Preview {
    pub(in crate::formats::read) layout: String,
    columns: Vec<ColumnShown>,
    rows: Vec<RowShown>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct ColumnShown {
    number: usize,
    heading: String,
    /// A layout's word, or `unused`.
    role: &'static str,
    unit: Option<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct RowShown {
    number: usize,
    #[cfg_attr(
        target_arch = "wasm32",
        tsify(type = r#""heading" | "read" | "left out""#)
    )]
    part: &'static str,
    cells: Vec<String>,
}

impl Preview {
    /// The layout that gives this reading with no detection: see
    /// [`ReadOptions::layout`](crate::formats::ReadOptions::layout).
    pub fn layout(&self) -> &str {
        &self.layout
    }

    /// `fault` is the byte at which the reading failed, whose row is shown wherever it is.
    pub(super) fn of(
        draft: &Draft,
        grid: &Grid,
        headings: &[String],
        layout: &Layout,
        fault: Option<usize>,
    ) -> Box<Self> {
        let part = |index: usize| match grid.rows.get(index) {
            Some(row) if layout.head.contains(&row.number) => "heading",
            Some(row) if layout.has_row(row.number) && !row.is_comment => "read",
            _ => "left out",
        };
        let is_shown = |&index: &usize| {
            let (row, near) = (
                &grid.rows[index],
                index.saturating_sub(FIRST_ROWS)..=index + LAST_ROWS,
            );
            let is_faulty = |at: usize| {
                row.cells
                    .iter()
                    .chain([&row.line])
                    .any(|it| draft.span(it).start == at)
            };
            index < FIRST_ROWS
                || near.into_iter().any(|it| part(it) != "read")
                || fault.is_some_and(is_faulty)
        };
        let shown = Vec::from_iter((0..grid.rows.len()).filter(is_shown).take(MOST_ROWS));
        let body = Vec::from_iter(grid.body(layout).take(MOST_ROWS));
        let cells_of = |index: usize| {
            let fitted = (part(index) == "heading")
                .then(|| grid.fitted(draft.text, &grid.rows[index], &body));
            fitted.flatten().unwrap_or(grid.rows[index].cells.clone())
        };
        let cells = Vec::from_iter(shown.iter().map(|&index| cells_of(index)));
        let width = cells
            .iter()
            .map(Vec::len)
            .max()
            .unwrap_or(0)
            .min(super::MOST_COLUMNS);
        let columns = (0..width).filter(|&at| at < FIRST_COLUMNS || layout.column(at).is_some());
        let columns = Vec::from_iter(columns.map(|at| {
            ColumnShown {
                number: at + 1,
                heading: shortened(headings.get(at).map_or("", String::as_str)),
                role: layout
                    .column(at)
                    .map_or("unused", |it| layout.word(it.role)),
                unit: layout.column(at).and_then(|it| it.unit),
            }
        }));
        let rows = shown.iter().zip(cells).map(|(&index, cells)| RowShown {
            number: grid.rows[index].number,
            part: part(index),
            cells: Vec::from_iter(
                columns
                    .iter()
                    .map(|it| shortened(cells.get(it.number - 1).unwrap_or(&""))),
            ),
        });
        let (rows, layout) = (rows.collect(), layout.to_string());
        Box::new(Self {
            layout,
            columns,
            rows,
        })
    }
}

impl fmt::Display for Preview {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let role =
            |it: &ColumnShown| format!("{} {} {}", it.number, it.role, it.unit.unwrap_or(""));
        let mut lines = vec![(String::new(), Vec::from_iter(self.columns.iter().map(role)))];
        for (index, row) in self.rows.iter().enumerate() {
            let last = &self.rows[index.saturating_sub(1)];
            if last.part == "read" && row.part == "read" && last.number + 1 < row.number {
                lines.push(("…".into(), Vec::new()));
            }
            lines.push((format!("{} {:8}", row.number, row.part), row.cells.clone()));
        }
        let width = |at: usize| {
            lines
                .iter()
                .filter_map(|it| Some(it.1.get(at)?.chars().count()))
                .max()
        };
        let widths = Vec::from_iter((0..).map_while(width));
        for (label, cells) in lines.iter().filter(|_| !self.rows.is_empty()) {
            let cells = cells
                .iter()
                .zip(&widths)
                .map(|(cell, width)| format!("  {cell:width$}"));
            writeln!(
                out,
                "{}",
                format!("{label:>15}{}", String::from_iter(cells)).trim_end()
            )?;
        }
        write!(out, "--layout '{}'", self.layout)
    }
}
