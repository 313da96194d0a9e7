//! Makes spheres of a table's rows, once its columns are chosen.

use super::grid::{Row, Table};
use super::totals;
use crate::formats::read::draft::{Draft, Fault, quoted, shortened};
use crate::formats::read::lines::{COMMA, Delimiter};
use crate::formats::read::marks::style_of_cells;
use crate::formats::read::options::Mark;
use crate::formats::read::spelling::{
    Role, Style, is_ellipsis, is_unit_or_type, parse, starts_number, unit_in, unit_named,
};

/// The columns to read.
#[derive(Default)]
pub struct Choice {
    pub sizes: Vec<usize>,
    pub count: Option<usize>,
    pub unit: Option<usize>,
    pub centre: Option<[usize; 3]>,
}

impl Choice {
    pub fn new(sizes: Vec<usize>, count: Option<usize>) -> Self {
        Self {
            sizes,
            count,
            ..Self::default()
        }
    }
}

/// The table of these lines, without its footer.
pub fn split<'a>(
    draft: &mut Draft,
    lines: &[&'a str],
    delimiter: Delimiter,
) -> Result<Table<'a>, Fault> {
    let mut table = Table::split(draft, lines, delimiter)?;
    totals::drop_footer(draft, &mut table);
    Ok(table)
}

impl Table<'_> {
    pub fn read(&self, draft: &mut Draft, choice: &Choice) -> Result<(), Fault> {
        if let [column] = choice.sizes[..] {
            let number = || (column + 1).to_string();
            draft.found.column = Some(self.heading(column).map_or_else(number, shortened));
        }
        let columns = choice.sizes.iter().chain(choice.centre.iter().flatten());
        let cells = columns.flat_map(|&column| self.column(column));
        let style = style_of_cells(draft, cells, self.delimiter == COMMA);
        let among_numbered = totals::has_numbered_rows(self);
        for row in &self.rows {
            if totals::is_total(row, among_numbered) && row.cells != self.headings {
                draft.leave_out(row.line, "a total");
            } else if self.is_sphere(draft, row, choice)? {
                self.read_row(draft, row, choice, style)?;
            }
        }
        totals::drop_unnamed(draft, self);
        if draft.found.centres.len() != draft.found.values.len() && choice.centre.is_some() {
            draft.found.centres.clear();
            draft.note("Some centres are not numbers, so only the sizes were read.");
        }
        self.drop_centres_in_other_unit(draft, choice);
        Ok(())
    }

    /// Sizes are never converted, and beside such centres they would make another packing.
    fn drop_centres_in_other_unit(&self, draft: &mut Draft, choice: &Choice) {
        let unit_of = |&column: &usize| {
            let mut cells = self
                .heading(column)
                .into_iter()
                .chain(self.column(column).take(1));
            cells.find_map(unit_in)
        };
        let units = choice.centre.iter().flatten().filter_map(unit_of);
        let mut units = draft.found.unit.as_deref().into_iter().chain(units);
        if let Some(first) = units.next()
            && let Some(other) = units.find(|&other| other != first)
        {
            let note =
                format!("The table mixes {first} and {other}, so its centres were left out.");
            draft.found.centres.clear();
            draft.note(note);
        }
    }

    /// Not so a row of units or a repeated header. Refuses a row that is out of line.
    fn is_sphere(&self, draft: &mut Draft, row: &Row, choice: &Choice) -> Result<bool, Fault> {
        let size = row.cell(choice.sizes.first().copied().unwrap_or(0));
        let (label, is_first) = (row.label(), draft.found.values.is_empty());
        let (found, expected) = (row.cells.len(), self.headings.len());
        if !starts_number(label) && !starts_number(size) {
            let all = |test: fn(&str) -> bool| row.cells.iter().all(|cell| test(cell));
            if is_first && (is_unit_or_type(size) || all(is_unit_or_type)) {
                return draft.use_unit(unit_in(size), size).map(|()| false);
            }
            // pandas prints the name of its index on a line of its own.
            let has_index =
                self.delimiter == Delimiter::Space && self.headings.first() == Some(&"");
            let is_unit = |cell: &str| cell.starts_with(['(', '[']) || matches!(cell, "" | "-");
            let is_heading = if found == 1 { has_index } else { all(is_unit) };
            if (is_first && is_heading) || row.cells == self.headings {
                draft.leave_out(row.line, "a heading");
                return Ok(false);
            }
        }
        let is_spaced = matches!(self.delimiter, Delimiter::Space | Delimiter::Gap);
        let advice = match self.delimiter {
            _ if is_ellipsis(label) => return Err(draft.no_number(label)),
            _ if expected == 0 => return Ok(true),
            COMMA if found > expected => "Put quotes around a cell that has a comma",
            _ if is_spaced && found != expected => "Put tabs or commas between the columns",
            _ => return Ok(true),
        };
        let cause = format!("the header has {expected} columns, but this row has {found}");
        draft.refuse(row.line, format!("{cause}. {advice}"))
    }

    fn read_row(
        &self,
        draft: &mut Draft,
        row: &Row,
        choice: &Choice,
        style: Style,
    ) -> Result<(), Fault> {
        let filled = |draft: &Draft, column| {
            let lack = || format!("this row has nothing in {}", self.name(column));
            match row.cell(column) {
                "" => draft.refuse(row.line, lack() + ". Fill it in or remove the row"),
                cell => Ok(cell),
            }
        };
        let count = match choice.count {
            Some(column) => self.read_count(draft, filled(draft, column)?, style)?,
            None => 1.0,
        };
        let unit = choice.unit.map_or("", |column| row.cell(column));
        if !unit.is_empty() {
            draft.use_unit(Some(unit_named(unit).unwrap_or(&shortened(unit))), unit)?;
        }
        for &column in &choice.sizes {
            if choice.sizes.len() == 1 || !row.cell(column).is_empty() {
                let cell = filled(draft, column)?;
                let size = parse(cell, style).ok_or_else(|| draft.no_number(cell))?;
                draft.push(size, count, cell)?;
            }
        }
        let at = |column| Some(parse(row.cell(column), style)?.value).filter(|at| at.is_finite());
        if let Some([Some(x), Some(y), Some(z)]) = choice.centre.map(|columns| columns.map(at)) {
            draft.found.centres.push([x, y, z]);
        }
        Ok(())
    }

    /// `3`, `3x`, `3 pcs`, or `1,000` by whichever mark is not the sizes' decimal mark.
    fn read_count(&self, draft: &mut Draft, cell: &str, sizes: Style) -> Result<f64, Fault> {
        let mut digits = cell.trim_matches(['x', '×', ' ']);
        let bare = digits.trim_end_matches(|c: char| c.is_alphabetic() || c == '.');
        if bare.len() < digits.len() && Role::of(&digits[bare.len()..]) == Role::Count {
            digits = bare.trim_end();
        }
        let with = |comma, point| {
            parse(
                digits,
                Style {
                    comma,
                    point,
                    ..sizes
                },
            )
        };
        let count = match sizes.comma == Mark::Decimal || self.delimiter == Delimiter::Sign(';') {
            true => with(Mark::Decimal, Mark::Thousands),
            false => with(Mark::Thousands, Mark::Decimal),
        };
        let count = count.or_else(|| with(Mark::Decimal, Mark::Decimal));
        let count = count.ok_or_else(|| draft.no_number(cell))?;
        if digits.split([',', '.']).nth(1).map(str::len) == Some(3) {
            let (cell, value) = (quoted(cell), count.value);
            draft.note_once("Read the count", format!("{cell} as {value}."));
        }
        draft.count(count, cell)
    }
}
