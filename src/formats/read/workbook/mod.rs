//! Workbooks. Each sheet becomes the text that a copy of its cells would paste, and is read as that.

mod archive;
mod looks;
mod sheets;

pub(crate) use sheets::{Sheet, sheets_of};

use super::error::{ReadError, ReadErrorKind, quoted};
use super::input::{self, Input, Wanted};
use super::options::{Alternative, ReadOptions};

/// Each offer is tried, which costs a reading.
const MOST_OFFERED: usize = 12;

/// Reads the sheet that the options name, or else the only one with numbers.
pub(super) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    wanted: Wanted,
) -> Result<Input, ReadError> {
    let sheets = sheets_of(bytes).map_err(|cause| match cause {
        _ if sheets::LIMITS.contains(&cause) => ReadError::of_kind(ReadErrorKind::Limit, cause),
        _ => ReadError::new(cause, None),
    })?;
    let sheet = match (&options.sheet, &sheets[..]) {
        (Some(name), _) => (sheets.iter().find(|sheet| sheet.name == *name))
            .or(sheets.iter().find(|sheet| name.parse() == Ok(sheet.number))),
        (None, [only]) => Some(only),
        (None, _) => {
            let mut shown = sheets.iter().filter(|sheet| !sheet.is_hidden);
            shown.next().filter(|_| shown.next().is_none())
        }
    };
    let Some(sheet) = sheet else {
        return Err(ask(&sheets, options, wanted));
    };
    let name = quoted(&sheet.name);
    let mut input = read_sheet(sheet, options, wanted).map_err(|mut error| {
        error.cause = format!("in the sheet {name}, {}", error.cause);
        error
    })?;
    let (notes, _) = input.remarks();
    notes.insert(0, format!("Read the sheet {name}."));
    notes.extend(sheet.note.clone());
    for other in sheets
        .iter()
        .filter(|it| it.is_hidden && options.sheet.is_none() && it.number != sheet.number)
    {
        notes.push(format!(
            "Left out the hidden sheet {}.",
            quoted(&other.name)
        ));
    }
    Ok(input)
}

fn read_sheet(sheet: &Sheet, options: &ReadOptions, wanted: Wanted) -> Result<Input, ReadError> {
    let mut options = options.clone();
    options.sheet = Some(sheet.number.to_string());
    input::read(&sheet.text, &options, wanted)
}

fn ask(sheets: &[Sheet], options: &ReadOptions, wanted: Wanted) -> ReadError {
    let names: Vec<String> = sheets.iter().map(|sheet| quoted(&sheet.name)).collect();
    let lack = match &options.sheet {
        Some(name) => format!("no sheet {} with numbers", quoted(name)),
        None => "several sheets with numbers".to_owned(),
    };
    let cause = format!("the workbook has {lack}. Choose from {}", names.join(", "));
    let mut error = ReadError::of_kind(ReadErrorKind::Question, &cause);
    for (sheet, name) in sheets.iter().zip(&names).take(MOST_OFFERED) {
        let mut options = options.clone();
        options.sheet = Some(sheet.number.to_string());
        let outcome = read_sheet(sheet, &options, wanted);
        let label = format!("Take the sheet {name}");
        let offer = Alternative { label, options };
        error.alternatives.extend(match outcome {
            Ok(_) => vec![offer],
            Err(further) => offer.followed_by(further.alternatives),
        });
    }
    error
}
