//! A workbook's sheets as text, with a line for each row and tabs between the cells.

use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Reader, SheetType, Xls, XlsError, XlsOptions, Xlsx};
use serde::Serialize;

use super::archive::{self, DAMAGED, MOST_CELLS, TOO_LARGE, TOO_MANY_CELLS, Zipped};
use crate::formats::packing_file::number;
use crate::formats::read::encoding::ZIP_SIGNATURE;
use crate::formats::read::error::MAX_INPUT_BYTES;

const MOST_SHEETS: usize = 250;
const TOO_MANY_SHEETS: &str = "the workbook is past the limit of 250 sheets";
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
        Some(Zipped::Xlsx) => each_sheet(Xlsx::new(file).map_err(|_| DAMAGED)?, write_streamed),
        Some(Zipped::Ods) => each_sheet(Ods::new(file).map_err(|_| DAMAGED)?, write_whole),
        None => each_sheet(open_xls(file)?, write_whole),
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
    write: fn(&mut Book, &str, &mut SheetText) -> Outcome<()>,
) -> Outcome<Vec<Sheet>> {
    let listed = book.sheets_metadata().to_vec();
    if listed.len() > MOST_SHEETS {
        return Err(TOO_MANY_SHEETS);
    }
    let (mut sheets, mut room) = (Vec::new(), MAX_INPUT_BYTES);
    for (number, sheet) in (1..).zip(listed) {
        let mut written = SheetText {
            room,
            ..SheetText::default()
        };
        if sheet.typ == SheetType::WorkSheet {
            write(&mut book, &sheet.name, &mut written)?;
        }
        room -= written.text.len();
        if written.has_numbers {
            let (name, text) = (sheet.name, written.text);
            sheets.push(Sheet { number, name, text });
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
    let (top, left) = range.start().unwrap_or_default();
    (range.used_cells()).try_for_each(|(row, column, value)| {
        out.add((top + row as u32, left + column as u32), value)
    })
}

/// Cell by cell, since two cells far apart would make a range of gigabytes.
fn write_streamed(book: &mut Xlsx<File>, name: &str, out: &mut SheetText) -> Outcome<()> {
    let mut cells = book.worksheet_cells_reader(name).map_err(|_| DAMAGED)?;
    while let Some(cell) = (cells.next_cell_with_formula_metadata()).map_err(|_| DAMAGED)? {
        match cell.value {
            // A script writes a formula without its value, which must not pass for an empty cell.
            DataRef::Empty if cell.formula.is_some() => {
                out.add(cell.pos, &Data::String("#N/A".into()))?;
            }
            DataRef::Empty => {}
            value => out.add(cell.pos, &value.into())?,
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
}

impl SheetText {
    fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Outcome<()> {
        if (row, column) <= self.at && !self.text.is_empty() {
            return Err(DAMAGED);
        }
        let rows = row.saturating_sub(self.at.0) as usize;
        let columns = column.saturating_sub(if rows > 0 { 0 } else { self.at.1 }) as usize;
        if rows.saturating_add(columns) > self.room - self.text.len() {
            return Err(TOO_LARGE);
        }
        self.text.extend(std::iter::repeat_n('\n', rows));
        self.text.extend(std::iter::repeat_n('\t', columns));
        self.at = (row, column);
        let text = spelled(value);
        // Numbers that were typed as text count, and those in a title or a date do not.
        self.has_numbers |= text.starts_with(|c: char| c.is_ascii_digit() || "-.".contains(c))
            && matches!(value, Data::Int(_) | Data::Float(_) | Data::String(_))
            && !text.contains(|c: char| c.is_alphabetic() && !"eEmcnµμ".contains(c));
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
