//! The data file of LAMMPS and LIGGGHTS, for `atom_style sphere`.

use super::cell::Cell;
use super::fields::*;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::options::Sizes;

/// The header, with its comments, is within this many lines.
const MOST_HEADER_LINES: usize = 200;
const BOUNDS: [&str; 3] = ["xlo", "ylo", "zlo"];

fn uncommented(line: &str) -> &str {
    line.split('#').next().unwrap_or(line).trim_end()
}

/// The line of the header that has this word in this field.
fn header_line<'a>(text: &'a str, field: usize, word: &str) -> Option<&'a str> {
    let mut header = filled_lines(text).take(MOST_HEADER_LINES).map(uncommented);
    header.find(|line| {
        line.split_whitespace().nth(field) == Some(word)
            && line.starts_with(|c: char| !c.is_alphabetic())
    })
}

pub fn is_data(text: &str) -> bool {
    text.contains("xlo")
        && header_line(text, 1, "atoms").is_some()
        && header_line(text, 2, "xlo").is_some()
}

pub fn read(draft: &mut Draft) -> Result<(), Fault> {
    let text = draft.text;
    let mut lines = filled_lines(text).skip_while(|line| uncommented(line) != "Atoms");
    let section = (lines.next()).ok_or(Fault::anywhere(
        "this LAMMPS data file has no section “Atoms”",
    ))?;
    let rows = lines.map(uncommented).filter(|row| !row.is_empty());
    let layout = read_style(draft, section, rows.clone())?;
    let stated = header_line(text, 1, "atoms").and_then(|line| fields(line).next());
    let is_row = |row: &&str| !row.starts_with(char::is_alphabetic);
    layout.read_all(draft, stated.unwrap_or(section), rows.take_while(is_row))?;
    draft.found.sizes = Some(Sizes::Diameters);
    draft.found.is_named_format = true;
    read_cell(draft)
}

/// Without a style after `Atoms #`, rows are spheres only if nothing speaks for molecules.
fn read_style<'a>(
    draft: &mut Draft,
    section: &str,
    mut rows: impl Iterator<Item = &'a str>,
) -> Result<Layout, Fault> {
    let style = section
        .split_once('#')
        .and_then(|(_, style)| fields(style).next());
    let is_sphere = |row: &str| {
        let values = numbers::<4>(draft, row);
        matches!(fields(row).count(), 7 | 10)
            && values.is_ok_and(|[.., diameter, density]| diameter > 0.0 && density > 0.0)
    };
    let has_molecules =
        || filled_lines(draft.text).any(|line| matches!(uncommented(line), "Masses" | "Bonds"));
    match style {
        Some("sphere" | "granular") => Ok(Layout::new(2, 4)),
        Some("bpm/sphere") => Ok(Layout::new(3, 5)),
        None if rows.next().is_some_and(is_sphere) && !has_molecules() => {
            draft.note("The file names no atom style, and was read as “sphere”.");
            Ok(Layout::new(2, 4))
        }
        None => draft.refuse(section, "these atoms seem to have no diameter. If they are of atom_style sphere, write “Atoms # sphere”"),
        Some(style) => {
            let cause = format!("atoms of the style {} are not read", quoted(style));
            draft.refuse(style, cause + ". Only atom_style sphere gives each a diameter")
        }
    }
}

fn read_cell(draft: &mut Draft) -> Result<(), Fault> {
    let text = draft.text;
    let bounds =
        BOUNDS.map(|word| header_line(text, 2, word).map(|line| numbers::<2>(draft, line)));
    let tilts = header_line(text, 3, "xy").map(|line| numbers::<3>(draft, line));
    let ([Some(x), Some(y), Some(z)], None | Some([0.0, 0.0, 0.0])) = (bounds, tilts.transpose()?)
    else {
        draft.note("The box is not an upright one of three dimensions, and was left out.");
        return Ok(());
    };
    let bounds = [x?, y?, z?];
    let mut cell = Cell::between(bounds.map(|[low, _]| low), bounds.map(|[_, high]| high));
    // The format has no place for the boundaries, so Spherebox names them in the title.
    let title = filled_lines(text).next().unwrap_or("");
    if let Some((_, flags)) = title.split_once("boundary ") {
        let flags: Vec<bool> = fields(flags).take(3).map(|flag| flag == "p").collect();
        cell.wraps = flags.try_into().ok();
    }
    cell.take_words(draft, title)?;
    cell.enclose(draft);
    Ok(())
}
