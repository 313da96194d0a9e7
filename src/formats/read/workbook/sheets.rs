//! A workbook's sheets as text, with a line for each row and tabs between the cells.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{
    Data, DataRef, Ods, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions, Xlsx,
};
use serde::Serialize;

use super::archive::{self, DAMAGED, MOST_CELLS, TOO_LARGE, TOO_MANY_CELLS, Zipped};
use super::looks::Looks;
use crate::formats::packing_file::number;
use crate::formats::read::encoding::ZIP_SIGNATURE;
use crate::formats::read::error::MAX_INPUT_BYTES;
use crate::formats::read::spelling::{fold, is_class};

const MOST_SHEETS: usize = 250;
const TOO_MANY_SHEETS: &str = "the workbook is past the limit of 250 sheets";
pub const LIMITS: [&str; 3] = [TOO_LARGE, TOO_MANY_CELLS, TOO_MANY_SHEETS];
/// What stands for a formula that has no value, which must not pass for an empty cell or a zero.
const UNCALCULATED: &str = "#N/A";
const LOCKED: &str = "this file has a password, is damaged, or is no workbook. \
    Open it in its program, and save it as a workbook with no password or as CSV";

/// A sheet that has numbers.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sheet {
    /// Its place among all the sheets, from 1.
    pub number: usize,
    pub name: String,
    pub text: String,
    #[serde(rename = "isHidden")]
    pub is_hidden: bool,
    /// What of it was left out.
    pub note: Option<String>,
}

type File<'a> = Cursor<&'a [u8]>;
type Outcome<T> = Result<T, &'static str>;

/// At least one sheet, or why there is none.
pub fn sheets_of(bytes: &[u8]) -> Outcome<Vec<Sheet>> {
    if bytes.len() > MAX_INPUT_BYTES {
        return Err(TOO_LARGE);
    }
    // The library trusts some numbers of a damaged file, and may panic on them.
    std::panic::catch_unwind(|| open(bytes)).unwrap_or(Err(DAMAGED))
}

fn open(bytes: &[u8]) -> Outcome<Vec<Sheet>> {
    let file = Cursor::new(bytes);
    let zipped = (bytes.starts_with(ZIP_SIGNATURE)).then(|| archive::check(bytes));
    let sheets = match zipped.transpose()? {
        Some((Zipped::Xlsx, parts)) => each_sheet(
            Xlsx::new(file).map_err(|_| DAMAGED)?,
            Looks::of_xlsx(&parts, MOST_SHEETS),
            write_streamed,
        ),
        Some((Zipped::Ods, parts)) => each_sheet(
            Ods::new(file).map_err(|_| DAMAGED)?,
            Looks::of_ods(&parts),
            write_whole,
        ),
        None => each_sheet(open_xls(file)?, Vec::new(), write_whole),
    }?;
    match sheets.is_empty() {
        true => Err("no sheet of this workbook has a number"),
        false => Ok(sheets),
    }
}

fn open_xls(file: File) -> Outcome<Xls<File>> {
    let mut options = XlsOptions::default();
    options.max_cells = MOST_CELLS as usize;
    Xls::new_with_options(file, options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => TOO_MANY_CELLS,
        _ => LOCKED,
    })
}

fn each_sheet<'a, Book: Reader<File<'a>>>(
    mut book: Book,
    looks: Vec<Looks>,
    write: fn(&mut Book, &str, &mut SheetText) -> Outcome<()>,
) -> Outcome<Vec<Sheet>> {
    let listed = book.sheets_metadata().to_vec();
    if listed.len() > MOST_SHEETS {
        return Err(TOO_MANY_SHEETS);
    }
    let (mut sheets, mut room, mut looks) = (Vec::new(), MAX_INPUT_BYTES, looks.into_iter());
    for (number, sheet) in (1..).zip(listed) {
        let mut written = SheetText {
            room,
            looks: looks.next().unwrap_or_default(),
            ..SheetText::default()
        };
        if sheet.typ == SheetType::WorkSheet {
            write(&mut book, &sheet.name, &mut written)?;
        }
        room -= written.text.len();
        if written.has_numbers {
            let (name, text) = (sheet.name, written.text);
            let note = (written.hidden > 0).then(|| {
                format!(
                    "Left out {} cells in hidden rows or columns.",
                    written.hidden
                )
            });
            let is_hidden = sheet.visible != SheetVisible::Visible;
            sheets.push(Sheet {
                number,
                name,
                text,
                is_hidden,
                note,
            });
        }
    }
    Ok(sheets)
}

fn write_whole<'a, Book: Reader<File<'a>>>(
    book: &mut Book,
    name: &str,
    out: &mut SheetText,
) -> Outcome<()> {
    let range = book.worksheet_range(name).map_err(|_| DAMAGED)?;
    let formulas = book.worksheet_formula(name).unwrap_or_default();
    let moved = |(top, left): (u32, u32), row: usize, column: usize| {
        (top + row as u32, left + column as u32)
    };
    let (start, missing) = (
        range.start().unwrap_or_default(),
        Data::String(UNCALCULATED.into()),
    );
    let mut cells = BTreeMap::from_iter(
        range
            .used_cells()
            .map(|(row, column, value)| (moved(start, row, column), value)),
    );
    for (row, column, _) in formulas.used_cells() {
        let cell = cells
            .entry(moved(formulas.start().unwrap_or_default(), row, column))
            .or_insert(&missing);
        *cell = if **cell == Data::String(String::new()) {
            &missing
        } else {
            *cell
        };
    }
    cells
        .into_iter()
        .try_for_each(|(place, value)| out.add(place, value))
}

/// Cell by cell, since two cells far apart would make a range of gigabytes.
fn write_streamed(book: &mut Xlsx<File>, name: &str, out: &mut SheetText) -> Outcome<()> {
    let mut cells = book.worksheet_cells_reader(name).map_err(|_| DAMAGED)?;
    let is_per_cent = |style: &calamine::Style| {
        let code = style
            .number_format
            .as_ref()
            .map_or("", |it| &it.format_code);
        // A sign in quotation marks or after a backslash is only text.
        code.split('"')
            .step_by(2)
            .any(|it| it.replace("\\%", "").contains('%'))
    };
    let styles = Vec::from_iter(cells.styles().iter().map(is_per_cent));
    while let Some((row, column, style)) = cells.next_style_id().map_err(|_| DAMAGED)? {
        let place = [row..row.saturating_add(1), column..column.saturating_add(1)];
        out.looks
            .per_cents
            .extend((styles.get(style) == Some(&true)).then_some(place));
    }
    drop(cells);
    let mut cells = book.worksheet_cells_reader(name).map_err(|_| DAMAGED)?;
    while let Some(cell) = (cells.next_cell_with_formula_metadata()).map_err(|_| DAMAGED)? {
        let is_blank = cell.value == DataRef::Empty;
        let is_zero = out.looks.is_uncalculated && cell.value == DataRef::Float(0.0);
        if cell.formula.is_some() && (is_blank || is_zero) {
            out.add(cell.pos, &Data::String(UNCALCULATED.into()))?;
        } else if !is_blank {
            out.add(cell.pos, &cell.value.into())?;
        }
    }
    Ok(())
}

#[derive(Default)]
struct SheetText {
    text: String,
    /// The row and the column of the last cell.
    at: (u32, u32),
    /// The bytes that the text may take.
    room: usize,
    has_numbers: bool,
    looks: Looks,
    /// How many cells were left out.
    hidden: usize,
}

impl SheetText {
    fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Outcome<()> {
        if (row, column) <= self.at && !self.text.is_empty() {
            return Err(DAMAGED);
        }
        if self.looks.is_hidden((row, column)) {
            self.hidden += 1;
            return Ok(());
        }
        let rows = row.saturating_sub(self.at.0) as usize;
        let columns = column.saturating_sub(if rows > 0 { 0 } else { self.at.1 }) as usize;
        if rows.saturating_add(columns) > self.room - self.text.len() {
            return Err(TOO_LARGE);
        }
        self.text.extend(std::iter::repeat_n('\n', rows));
        self.text.extend(std::iter::repeat_n('\t', columns));
        self.at = (row, column);
        let text = match value {
            // Fifteen digits shed the error of the multiplication.
            Data::Float(share) if self.looks.is_per_cent((row, column)) => {
                number(format!("{:.14e}", 100.0 * share).parse().unwrap_or(*share)) + "%"
            }
            _ => spelled(value),
        };
        // Numbers that were typed as text count, and those in a title or a date do not.
        self.has_numbers = self.has_numbers || is_class(fold(&text).trim());
        self.text.push_str(&text);
        match self.text.len() > self.room {
            true => Err(TOO_LARGE),
            false => Ok(()),
        }
    }
}

/// A number has all its digits, whatever the cell shows.
fn spelled(value: &Data) -> String {
    match value {
        Data::Float(value) => number(*value),
        // A spreadsheet may have taken `1.5` for the first of May, which it keeps as 45413.
        Data::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        other => other.to_string().replace(char::is_control, " "),
    }
}
