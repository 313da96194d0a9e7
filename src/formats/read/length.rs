//! A size of the container, or the gap, as it is typed into a field of the page.

use super::draft::Draft;
use super::error::{self, ReadError, check_size};
use super::options::ReadOptions;
use super::{marks, spelling};

/// A length, as it was typed.
#[derive(Clone, Debug, PartialEq)]
pub struct Length {
    /// The number, which is positive.
    pub value: f64,
    /// The unit after it.
    pub unit: Option<String>,
    /// How it was read, where there were two ways.
    pub note: Option<String>,
}

/// Reads one length: `10`, `1,5` or `2.5 cm`.
pub fn read_length(text: &str) -> Result<Length, ReadError> {
    check_size(text.len())?;
    let (folded, options) = (spelling::fold(text), ReadOptions::default());
    let (cell, mut draft) = (folded.trim(), Draft::new(&folded, &options));
    let style = marks::style_of_cells(&mut draft, [cell].into_iter(), false);
    // A file or a link may name a unit of its own, which then stands in this field.
    let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphabetic);
    let own_unit = (cell.split_once(' '))
        .filter(|(_, word)| is_word(word) && spelling::unit_named(word).is_none());
    let cause = match spelling::parse(own_unit.map_or(cell, |(number, _)| number), style) {
        Some(length) if length.value > 0.0 && length.value.is_finite() => {
            return Ok(Length {
                value: length.value,
                unit: (length.unit.or(own_unit.map(|(_, word)| word))).map(error::shortened),
                note: draft.finish().notes.pop(),
            });
        }
        _ if cell.is_empty() => "a number is needed".to_owned(),
        _ => format!("{} is not a positive number", error::quoted(cell)),
    };
    Err(ReadError::new(cause, None))
}

#[cfg(test)]
mod tests {
    use super::read_length;

    #[test]
    fn a_side_is_one_positive_number_and_a_unit() {
        for (text, value, unit) in [
            (" 10 ", 10.0, None),
            ("2,5 cm", 2.5, Some("cm")),
            ("3 cubits", 3.0, Some("cubits")),
        ] {
            let side = read_length(text).unwrap();
            assert_eq!((side.value, side.unit.as_deref()), (value, unit));
        }
        assert!(read_length("1,250").unwrap().note.is_some());
        for text in ["", "0", "-1", "ten", "1 2", "1e999", "10 x 8", "1o"] {
            assert!(read_length(text).is_err(), "{text}");
        }
    }
}
