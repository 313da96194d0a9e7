//! The lines, words and numbers of a mesh that is text.

use crate::mesh::MeshError;
use crate::model::Point;

/// The longest piece of a file that a message repeats, in bytes.
const LONGEST_QUOTE: usize = 40;

/// Without a byte-order mark, or the zeros and the end-of-file sign that old programs append.
pub(super) fn without_marks(bytes: &[u8]) -> &[u8] {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let last = text.iter().rposition(|byte| !matches!(byte, 0 | 0x1a));
    &text[..last.map_or(0, |last| last + 1)]
}

/// Each line with its number, whichever way lines end.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let end = if text.contains(&b'\n') { b'\n' } else { b'\r' };
    (1..).zip(text.split(move |&byte| byte == end))
}

pub(super) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    (line.split(u8::is_ascii_whitespace)).filter(|word| !word.is_empty())
}

/// The next three words, as a point.
pub(super) fn point<'a>(
    line: usize,
    mut words: impl Iterator<Item = &'a [u8]>,
) -> Result<Point, MeshError> {
    let mut coordinate = || {
        let cut = || fault(line, "a vertex is cut short: it needs x, y and z");
        let word = words.next().ok_or_else(cut)?;
        number(word).ok_or_else(|| fault(line, format!("{} is not a finite number", quoted(word))))
    };
    Ok([coordinate()?, coordinate()?, coordinate()?])
}

/// Some programs write the decimal comma of their country.
fn number(word: &[u8]) -> Option<f64> {
    let word = str::from_utf8(word).ok()?;
    let value = word.parse().or_else(|_| word.replace(',', ".").parse());
    value.ok().filter(|value: &f64| value.is_finite())
}

pub(super) fn fault(line: usize, cause: impl Into<String>) -> MeshError {
    let cause = cause.into();
    MeshError::Line { line, cause }
}

/// A word of the file, short and with nothing that a terminal would obey.
pub(super) fn quoted(word: &[u8]) -> String {
    let short = String::from_utf8_lossy(&word[..word.len().min(LONGEST_QUOTE)]);
    format!("“{}”", short.replace(char::is_control, " "))
}
