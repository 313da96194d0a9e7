//! Splits a line into cells, which stay slices of the text so that each has its place.

use crate::formats::read::spelling::{starts_number, unit_named};

/// A quotation mark that is not closed within this many bytes quotes nothing.
const LONGEST_QUOTED: usize = 10_000;
/// Enough cells to tell what kind of line it is.
const SAMPLE_CELLS: usize = 1000;

/// What parts the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Delimiter {
    Sign(char),
    /// Two spaces or more, as in aligned columns whose cells have spaces of their own.
    Gap,
    Space,
}

pub const COMMA: Delimiter = Delimiter::Sign(',');
/// From the surest to the least sure, each with its word in a layout.
pub const CUTS: [(&str, Delimiter); 6] = [
    ("tab", Delimiter::Sign('\t')),
    ("semicolon", Delimiter::Sign(';')),
    ("bar", Delimiter::Sign('|')),
    ("comma", COMMA),
    ("gap", Delimiter::Gap),
    ("space", Delimiter::Space),
];

/// What an empty row is made of.
pub fn is_padding(character: char) -> bool {
    character.is_whitespace() || matches!(character, ',' | ';' | '|' | '"')
}

/// The length of the quoted cell that `text` starts with, quotation marks included.
pub fn quoted_length(text: &str) -> Option<usize> {
    let bytes = &text.as_bytes()[..text.len().min(LONGEST_QUOTED)];
    let mut at = 1;
    loop {
        at += bytes.get(at..)?.iter().position(|&byte| byte == b'"')? + 1;
        match bytes.get(at) {
            Some(b'"') => at += 1,
            Some(next) if !b" \t\n,;|)]}:".contains(next) => return None,
            _ => return Some(at),
        }
    }
}

impl Delimiter {
    /// The surest that splits `line`.
    pub fn of(line: &str) -> Self {
        let mut cuts = CUTS.into_iter().map(|(_, cut)| cut);
        let splits = |cut: &Self| *cut != Self::Gap && cut.cells(line).nth(1).is_some();
        cuts.find(splits).unwrap_or(Self::Space)
    }

    pub fn cells(self, line: &str) -> impl Iterator<Item = &str> {
        let mut rest = Some(match self {
            Self::Sign('|') => line.strip_prefix('|').unwrap_or(line),
            Self::Sign(_) => line,
            _ => line.trim(),
        });
        std::iter::from_fn(move || {
            let (cell, after) = self.next_cell(rest?);
            rest = after;
            Some(unquoted(cell.trim()))
        })
        .filter(move |cell| self != Self::Space || *cell != "|")
    }

    /// The first cells, up to the last that is filled.
    pub fn sample(self, line: &str) -> Vec<&str> {
        let mut cells: Vec<&str> = self.cells(line).take(SAMPLE_CELLS).collect();
        trim_row(&mut cells);
        cells
    }

    fn next_cell(self, text: &str) -> (&str, Option<&str>) {
        let text = text.trim_start_matches(' ');
        let quoted = text.starts_with('"').then(|| quoted_length(text)).flatten();
        let from = quoted.unwrap_or(0);
        let end = match self {
            Self::Sign(sign) => text[from..].find(sign).map(|at| from + at),
            Self::Gap => text[from..].find("  ").map(|at| from + at),
            Self::Space => end_of_words(text, from),
        };
        match (end, self) {
            (None, _) => (text, None),
            (Some(end), Self::Sign(_)) => (&text[..end], Some(&text[end + 1..])),
            (Some(end), _) => (&text[..end], Some(text[end..].trim_start())),
        }
    }
}

pub fn trim_row(cells: &mut Vec<&str>) {
    let last = cells.iter().rposition(|cell| !cell.is_empty());
    cells.truncate(last.map_or(0, |last| last + 1));
}

/// A unit stays with the word before it: `1.5 mm`, `Radius (mm)`, `r / mm`.
fn end_of_words(text: &str, mut from: usize) -> Option<usize> {
    loop {
        let end = from + text[from..].find(char::is_whitespace)?;
        let after = text[end..].trim_start();
        if starts_number(after) {
            return Some(end);
        }
        let word = after.split(char::is_whitespace).next().unwrap_or("");
        let is_spaced_once = text[end..text.len() - after.len()].chars().count() == 1;
        let bare = word.trim_matches(['(', ')', '[', ']']);
        let is_aside = bare.len() + 2 == word.len() && !bare.contains(|c: char| c.is_ascii_digit());
        let is_unit = word == "/" || is_aside || unit_named(bare).is_some();
        if !(is_unit && is_spaced_once) {
            return Some(end);
        }
        from = text.len() - after.len();
    }
}

fn unquoted(cell: &str) -> &str {
    let inside = |mark: &str| cell.strip_prefix(mark)?.strip_suffix(mark);
    (["\"", "'", "**", "`"].into_iter().find_map(inside)).map_or(cell, str::trim)
}
