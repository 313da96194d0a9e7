//! Folds the world's digits, spaces, signs and line ends to plain ones, and finds the way back.

use std::ops::Range;

use crate::formats::read::error::Place;

/// Stands for every no-break or thin space: unlike a plain one, it often groups thousands.
pub const NO_BREAK_SPACE: char = '\u{a0}';

/// The zero of each script's decimal digits, which Unicode keeps in runs of ten.
const ZEROS: [u32; 30] = [
    0x660, 0x6f0, 0x7c0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xde6,
    0xe50, 0xed0, 0xf20, 0x1040, 0x1090, 0x17e0, 0x1810, 0x1946, 0x19d0, 0x1b50, 0x1c50, 0xa9d0,
    0x1d7ce, 0x1d7d8, 0x1d7e2, 0x1d7ec, 0x1d7f6,
];
const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;

/// The plain form of a character, or `None` for one that cannot be seen.
fn plain(character: char) -> Option<char> {
    Some(match character {
        '\r' | '\x0b' | '\x0c' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        // The end-of-file mark of DOS.
        '\x1a' => return None,
        ascii if ascii.is_ascii() => ascii,
        '\u{ad}' | '\u{61c}' | '\u{feff}' | '\u{fe0f}' => return None,
        '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' => return None,
        '\u{a0}' | '\u{2007}' | '\u{2009}' | '\u{202f}' => NO_BREAK_SPACE,
        space if space.is_whitespace() => ' ',
        '！'..='～' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET)?,
        '−' | '‐'..='―' | '﹣' | '─' | '━' | '═' | '╌' => '-',
        '│' | '┃' | '║' | '┆' => '|',
        '┌'..='╋' | '╒'..='╰' => '+',
        '‘' | '’' | '′' | '٬' => '\'',
        '“' | '”' | '„' | '″' | '«' | '»' => '"',
        '、' | '،' => ',',
        '؛' => ';',
        '٫' | '。' => '.',
        '✕' | '✖' | '⨯' => '×',
        '⁄' => '/',
        'μ' => 'µ',
        '\u{212b}' => 'Å',
        '⌀' | '∅' => 'Ø',
        other => digit(other).unwrap_or(other),
    })
}

fn digit(character: char) -> Option<char> {
    let code = character as u32;
    let zero = ZEROS.iter().rfind(|&&zero| zero <= code)?;
    char::from_digit(code - zero, 10)
}

/// Each character of the folded text, with the bytes of `text` that it stands for.
fn folding(text: &str) -> impl Iterator<Item = (Range<usize>, char)> {
    text.char_indices().filter_map(|(start, character)| {
        let end = start + character.len_utf8();
        let is_half_a_line_end = character == '\r' && text[end..].starts_with('\n');
        let folded = plain(character).filter(|_| !is_half_a_line_end)?;
        Some((start..end, folded))
    })
}

pub fn fold(text: &str) -> String {
    // Most texts are plain already, which is seen far sooner than they are folded.
    if text
        .bytes()
        .all(|byte| matches!(byte, b' '..=b'~' | b'\n' | b'\t'))
    {
        return text.to_owned();
    }
    folding(text).map(|(_, character)| character).collect()
}

/// The bytes of `text` from which `span` of its folded form came.
pub fn unfold(text: &str, span: Range<usize>) -> Range<usize> {
    let (mut offset, mut found) = (0, None);
    for (bytes, character) in folding(text) {
        if offset >= span.start {
            let found = found.get_or_insert(bytes.start..bytes.start);
            if offset >= span.end {
                break;
            }
            found.end = bytes.end;
        }
        offset += character.len_utf8();
    }
    found.unwrap_or(text.len()..text.len())
}

/// The line and column of `span`, counting every kind of line end.
pub fn locate(text: &str, span: Range<usize>) -> Place {
    let (mut line, mut column) = (1, 1);
    for (_, character) in folding(text).take_while(|(bytes, _)| bytes.start < span.start) {
        (line, column) = match character {
            '\n' => (line + 1, 1),
            _ => (line, column + 1),
        };
    }
    Place {
        line,
        column,
        start: span.start,
        end: span.end,
    }
}
