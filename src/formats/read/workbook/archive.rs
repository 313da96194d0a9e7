//! Holds a zipped workbook to the limits before anything is built from it.

use std::io::{Cursor, Read};

use quick_xml::events::{BytesStart, Event};

use super::looks::Parts;
use crate::formats::read::error::MAX_INPUT_BYTES;

pub const MOST_CELLS: u64 = 4_000_000;
pub const TOO_MANY_CELLS: &str =
    "the workbook is past the limit of 4,000,000 cells, with the empty ones between its numbers";
pub const TOO_LARGE: &str = "unpacked, the workbook is larger than the limit of 16 MB. \
    Keep the sheet and the columns that matter, or save them as CSV";
pub const DAMAGED: &str = "this workbook is damaged. Open it in its program and save it again";
const FOREIGN: &str = "this is an archive, or a document that is no .xlsx, .xls or .ods workbook. \
    Unpack it, or copy the sizes from it and paste them";

pub enum Zipped {
    Xlsx,
    Ods,
}

/// Unpacks every part, since the sizes that an archive states need not be true.
pub fn check(bytes: &[u8]) -> Result<(Zipped, Parts), &'static str> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| DAMAGED)?;
    let (mut room, mut kind, mut parts) = (MAX_INPUT_BYTES, None, Parts::new());
    for index in 0..archive.len() {
        let file = archive.by_index(index).map_err(|_| DAMAGED)?;
        let name = file.name_raw().to_ascii_lowercase();
        let mut part = Vec::new();
        let unpacked = file.take(room as u64 + 1).read_to_end(&mut part);
        room = (room.checked_sub(unpacked.map_err(|_| DAMAGED)?)).ok_or(TOO_LARGE)?;
        if name == b"content.xml" {
            check_repeats(&part)?;
            kind = Some(Zipped::Ods);
        } else if name.ends_with(b"workbook.xml") {
            kind = Some(Zipped::Xlsx);
        }
        parts.insert(String::from_utf8_lossy(&name).into_owned(), part);
    }
    Ok((kind.ok_or(FOREIGN)?, parts))
}

/// What the sheets of an OpenDocument file come to, with their repeats written out.
#[derive(Default)]
struct Extent {
    /// Of the sheets before this one.
    earlier_cells: u64,
    /// The rows of this sheet and the columns of this row, up to the cell being read.
    reached: [u64; 2],
    /// The same, up to the last that is filled.
    filled: [u64; 2],
    /// How often this row and this cell are repeated.
    repeats: [u64; 2],
    bytes: u64,
}

/// One cell of OpenDocument may stand for billions, and all are made when the file is opened.
fn check_repeats(xml: &[u8]) -> Result<(), &'static str> {
    let (mut reader, mut extent) = (quick_xml::Reader::from_reader(xml), Extent::default());
    reader.config_mut().check_end_names = false;
    loop {
        let start = reader.buffer_position();
        let content = match reader.read_event().map_err(|_| DAMAGED)? {
            Event::Eof => return Ok(()),
            Event::Start(tag) | Event::Empty(tag) => extent.enter(&tag),
            Event::End(_) => 0,
            _ => reader.buffer_position() - start,
        };
        let [rows, columns] = extent.repeats;
        let written_out = content.saturating_mul(rows).saturating_mul(columns);
        extent.bytes = extent.bytes.saturating_add(written_out);
        if extent.cells() > MOST_CELLS {
            return Err(TOO_MANY_CELLS);
        } else if extent.bytes > MAX_INPUT_BYTES as u64 {
            return Err(TOO_LARGE);
        }
    }
}

impl Extent {
    fn cells(&self) -> u64 {
        (self.filled[0].saturating_mul(self.filled[1])).saturating_add(self.earlier_cells)
    }

    /// Takes a tag, and gives the bytes that it adds to its cell.
    fn enter(&mut self, tag: &BytesStart) -> u64 {
        let (mut repeats, mut content) = (1, None);
        for attribute in tag.attributes().with_checks(false).flatten() {
            match attribute.key.as_ref() {
                "table:number-rows-repeated" | "table:number-columns-repeated" | "text:c" => {
                    repeats = repeats.max(attribute.value.parse().unwrap_or(u64::MAX));
                }
                key if key.contains("value") || key == "table:formula" => {
                    *content.get_or_insert(0) += attribute.value.len() as u64;
                }
                _ => {}
            }
        }
        let axis = match tag.name().as_ref() {
            "table:table" => {
                (self.earlier_cells, self.repeats) = (self.cells(), [1; 2]);
                (self.reached, self.filled) = ([0; 2], [0; 2]);
                return 0;
            }
            "text:s" => return repeats,
            "table:table-row" => 0,
            "table:table-cell" | "table:covered-table-cell" => 1,
            _ => return 0,
        };
        if axis == 0 {
            self.reached[1] = 0;
        }
        self.reached[axis] = self.reached[axis].saturating_add(repeats);
        // Programs repeat empty cells to the sheet's edge, and those are never made.
        self.repeats[axis] = repeats;
        self.repeats[1] = if content.is_some() { repeats } else { 0 };
        if content.is_some() {
            self.filled = [self.reached[0], self.filled[1].max(self.reached[1])];
        }
        content.unwrap_or(0)
    }
}
