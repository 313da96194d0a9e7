//! One number, as any country or programming language spells it, with its unit.

use super::characters::NO_BREAK_SPACE;
use super::units::unit_named;
use super::vocabulary::{is_error_cell, is_missing};
use crate::formats::read::error::quoted;
use crate::formats::read::options::Mark;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/// What Rust, C, Fortran, Java, R and JavaScript put after a number to give its type. Longest first.
const TYPE_SUFFIXES: [&str; 15] = [
    "_f64", "_f32", "_dp", "_wp", "f64", "f32", "i32", "u32", "i64", "u64", "f", "F", "L", "d", "n",
];
/// Past this, a power of ten makes zero or infinity of any digits that fit in the input.
const LARGEST_EXPONENT: i64 = 1 << 40;
pub const SPACES: [char; 2] = [' ', NO_BREAK_SPACE];

/// Signs that tie two numbers into a repeat.
pub const TIMES: [char; 5] = ['x', 'X', '×', '*', '@'];

const ELIDED: &str = "this print-out leaves numbers out. Print all of them, or save them to a file. For a range, write 1..30";

/// What the marks between digits mean in one text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub comma: Mark,
    pub point: Mark,
    pub space: Mark,
    /// The power of ten that MATLAB prints once above a whole list.
    pub exponent: i64,
}

impl Style {
    pub const PLAIN: Self = Self {
        comma: Mark::Separator,
        point: Mark::Decimal,
        space: Mark::Separator,
        exponent: 0,
    };

    fn meaning(self, mark: char) -> Option<Mark> {
        match mark {
            ',' => Some(self.comma),
            '.' => Some(self.point),
            '\'' => Some(Mark::Thousands),
            ' ' | NO_BREAK_SPACE => Some(self.space).filter(|&space| space == Mark::Thousands),
            _ => None,
        }
    }
}

/// A number with the unit written after it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    pub value: f64,
    pub unit: Option<&'static str>,
}

impl Quantity {
    pub fn bare(value: f64) -> Self {
        Self { value, unit: None }
    }

    /// Whether it could say how many.
    pub fn is_count(self) -> bool {
        self.unit.is_none() && self.value >= 0.0 && self.value.fract() == 0.0
    }
}

/// Reads a cell that holds one quantity and nothing else.
pub fn parse(cell: &str, style: Style) -> Option<Quantity> {
    let is_plain = |byte: u8| byte.is_ascii_digit() || b".-+eE".contains(&byte);
    if style.point == Mark::Decimal
        && style.exponent == 0
        && cell.bytes().all(is_plain)
        && let Ok(value) = cell.parse()
    {
        return Some(Quantity::bare(value));
    }
    // A leading apostrophe or ="…" is how a spreadsheet keeps a number as text.
    let cell = match cell.strip_prefix("=\"") {
        Some(formula) => formula.strip_suffix('"')?,
        None => cell.trim_start_matches('\''),
    };
    let (mut quantity, rest) = scan(cell, style)?;
    match rest.trim_matches(['\'', ' ']) {
        "" => {}
        "\"" | "\"\"" if quantity.unit.is_none() => quantity.unit = Some("in"),
        _ => return None,
    }
    Some(quantity)
}

/// Whether a cell is a number under any meaning of its marks.
pub fn is_numeric(cell: &str) -> bool {
    let marks = [
        (Mark::Decimal, Mark::Decimal),
        (Mark::Thousands, Mark::Decimal),
        (Mark::Decimal, Mark::Thousands),
    ];
    marks.into_iter().any(|(comma, point)| {
        let style = Style {
            comma,
            point,
            space: Mark::Thousands,
            exponent: 0,
        };
        parse(cell, style).is_some()
    })
}

pub fn starts_number(text: &str) -> bool {
    let text = text.strip_prefix(['+', '-']).unwrap_or(text);
    starts_with_digit(text.strip_prefix('.').unwrap_or(text))
}

pub fn starts_with_digit(text: &str) -> bool {
    text.as_bytes().first().is_some_and(u8::is_ascii_digit)
}

/// `2024-03-01`, `1.3.2024` or `12:00:01`, and perhaps more after a space.
pub fn is_date_or_time(text: &str) -> bool {
    const SHORTEST: usize = "1.3.2024".len();
    let first = text.split(' ').next().unwrap_or(text);
    // One sign throughout, unlike in `3x1.5e-03` and `10.5-120`.
    let has_three_parts = |sign: char| {
        let after_part = |text| match split_digits(text) {
            ("", _) => None,
            (_, rest) => rest.strip_prefix(sign),
        };
        let last = after_part(first).and_then(after_part);
        last.is_some_and(|last| starts_with_digit(last) && after_part(last).is_none())
    };
    first.len() >= SHORTEST
        && ['-', '/', '.', ':'].into_iter().any(has_three_parts)
        && !is_numeric(first)
}

/// Splits `text` after its leading digits.
pub fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Reads the quantity at the start of `text`, and gives what follows it.
pub fn scan(text: &str, style: Style) -> Option<(Quantity, &str)> {
    let (digits, rest) = scan_digits(text, style)?;
    let (exponent, rest) = scan_exponent(rest).unwrap_or((0, rest));
    // One conversion from decimal text rounds once, so the value is the nearest there is.
    let mut value: f64 = match exponent + style.exponent {
        0 => digits.parse().ok()?,
        exponent => format!("{digits}e{exponent}").parse().ok()?,
    };
    let mut rest = skip_type_suffix(rest);
    if let Some(after) = rest.strip_prefix("//").or_else(|| rest.strip_prefix('/'))
        && !digits.contains('.')
        && let Ok(denominator) = split_digits(after).0.parse::<f64>()
    {
        value /= denominator;
        rest = split_digits(after).1;
    }
    let spaced = rest.trim_start_matches(SPACES);
    let word_end = spaced.find(|c: char| !c.is_alphabetic() && !"㎜㎝㎛".contains(c));
    let (word, after) = spaced.split_at(word_end.unwrap_or(spaced.len()));
    let unit = unit_named(word);
    Some((
        Quantity { value, unit },
        if unit.is_some() { after } else { rest },
    ))
}

/// The sign, digits and decimal mark, in the form that Rust parses.
fn scan_digits(text: &str, style: Style) -> Option<(String, &str)> {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let (whole, mut rest) = split_digits(unsigned);
    let mut digits = text[..text.len() - rest.len()].to_owned();
    let may_group = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
    while let Some(mark) = rest.chars().next() {
        let (group, after) = split_digits(&rest[mark.len_utf8()..]);
        let meaning = style.meaning(mark);
        let joins = (meaning == Some(Mark::Thousands) && may_group && group.len() == 3)
            || (mark == '_' && !whole.is_empty() && !group.is_empty());
        if joins {
            digits.push_str(group);
            rest = after;
            continue;
        }
        // NumPy prints "2." for 2.0, but "2..5" is a range.
        let is_bare_point = mark == '.' && !after.starts_with('.');
        if meaning == Some(Mark::Decimal) && (!group.is_empty() || is_bare_point) {
            digits.push('.');
            digits.push_str(group);
            rest = after;
        }
        break;
    }
    digits
        .contains(|c: char| c.is_ascii_digit())
        .then_some((digits, rest))
}

/// `e-3`, Fortran's `D-3`, Julia's `f-3`, Mathematica's `*^-3`, and `× 10^-3` or `·10⁻³`.
fn scan_exponent(text: &str) -> Option<(i64, &str)> {
    let text = skip_precision(text);
    let power = (text.trim_start_matches(SPACES))
        .strip_prefix(['x', '×', '*', '·', '⋅'])
        .and_then(|after| after.trim_start_matches(SPACES).strip_prefix("10"));
    if let Some(raised) = power.and_then(scan_superscript) {
        return Some(raised);
    }
    let signed = (power.and_then(|after| after.strip_prefix('^')))
        .or_else(|| text.strip_prefix("*^"))
        .or_else(|| text.strip_prefix(['e', 'E', 'd', 'D', 'f']))
        .filter(|_| !text.starts_with("f32") && !text.starts_with("f64"))?;
    let (_, rest) = split_digits(signed.strip_prefix(['+', '-']).unwrap_or(signed));
    let exponent: i64 = signed[..signed.len() - rest.len()].parse().ok()?;
    Some((exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT), rest))
}

fn scan_superscript(text: &str) -> Option<(i64, &str)> {
    let rest = text.trim_start_matches(|c| c == '⁻' || SUPERSCRIPTS.contains(c));
    let lowered = |raised| match SUPERSCRIPTS.chars().position(|c| c == raised) {
        Some(digit) => char::from(b'0' + digit as u8),
        None => '-',
    };
    let exponent: String = text[..text.len() - rest.len()]
        .chars()
        .map(lowered)
        .collect();
    Some((exponent.parse::<i32>().ok()?.into(), rest))
}

/// Mathematica's ``1.5`16.``
fn skip_precision(text: &str) -> &str {
    match text.strip_prefix('`') {
        Some(precision) => precision.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.'),
        None => text,
    }
}

fn skip_type_suffix(text: &str) -> &str {
    let text = skip_precision(text);
    // Only inside code: in "2 3d" the letter is a slip.
    let closes_item = |rest: &&str| rest.trim_start().starts_with([',', ';', ')', ']', '}']);
    let mut suffixes = TYPE_SUFFIXES.iter();
    (suffixes.find_map(|suffix| text.strip_prefix(suffix).filter(closes_item))).unwrap_or(text)
}

/// `...`, and the signs that Julia and Mathematica print for numbers that they leave out.
pub fn is_ellipsis(text: &str) -> bool {
    ["...", "…", "⋮", "⋯", "<<"]
        .iter()
        .any(|sign| text.contains(sign))
        || text == ".."
}

/// Says why `text` cannot stand for a size.
pub fn not_a_number(text: &str) -> String {
    let shown = quoted(text);
    if is_ellipsis(text) {
        format!("at {shown}, {ELIDED}")
    } else if is_error_cell(text) {
        format!("{shown} is a spreadsheet's error, not a number. Mend that cell or remove it")
    } else if text.contains('±') {
        format!("{shown} is no size. For a size distribution, write “mean 500, sd 25”")
    } else if is_missing(text) {
        format!("{shown} is not a number. Fill in the missing value or remove it")
    } else {
        format!("{shown} is not a number")
    }
}
