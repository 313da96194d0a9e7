//! A class of sizes or a share, as sieves and instruments write them.

use super::number::*;
use super::units::in_unit;
use super::vocabulary::{contains, is_missing};
use crate::formats::read::options::Mark;

/// What lies under the finest sieve.
const PAN: &str = "pan bottom base receiver boden fond fondo fundo rest";

/// The sizes of a class: from 0 for the pan, to infinity above the last edge, or both the same.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Class {
    pub low: f64,
    pub high: f64,
    pub unit: Option<&'static str>,
}

/// A first guess from one cell: its comma is a decimal mark, unless it has a point too.
pub fn style_of(cell: &str) -> Style {
    let comma = if cell.contains('.') {
        Mark::Thousands
    } else {
        Mark::Decimal
    };
    Style {
        comma,
        ..Style::PLAIN
    }
}

pub fn is_pan(cell: &str) -> bool {
    let word = cell.split('(').next().unwrap_or(cell).trim_end();
    word.len() <= "receiver".len()
        && word.ends_with(char::is_alphabetic)
        && contains(PAN, &word.to_lowercase())
}

/// Whether a cell is meant as a number or a class, well spelled or not.
pub fn is_value(cell: &str) -> bool {
    starts_number(cell.trim_start_matches(['<', '>', '≤', '≥', '=', ' ', '"', '\'']))
        || is_pan(cell)
}

/// `No. 4` or `#200`, whose opening depends on the standard.
pub fn is_sieve_number(cell: &str) -> bool {
    let signs = ["#", "No.", "No", "no.", "Nr.", "№"];
    let mut numbers = signs.iter().filter_map(|sign| cell.strip_prefix(sign));
    numbers.any(|number| starts_number(number.trim_start()))
}

/// Whether a cell says that there is nothing.
pub fn is_blank(cell: &str) -> bool {
    cell.bytes().all(|byte| byte == b'-') || is_missing(cell)
}

/// The marks that put sizes in order, where only grouped thousands do, as in `2,000`, `1,000`, `500`.
pub fn ordering_style(cells: &[&str]) -> Option<Style> {
    let is_ordered = |read: &dyn Fn(&str) -> Option<Class>| {
        let sizes = Vec::from_iter(cells.iter().filter_map(|cell| Some(read(cell)?.low)));
        is_monotone(&sizes).then_some(sizes.len())
    };
    if is_ordered(&class).is_some() {
        return None;
    }
    let values = cells.iter().filter(|cell| is_value(cell)).count();
    let grouped = [
        (Mark::Thousands, Mark::Decimal),
        (Mark::Decimal, Mark::Thousands),
    ];
    let mut styles = grouped.into_iter().map(|(comma, point)| Style {
        comma,
        point,
        ..Style::PLAIN
    });
    styles.find(|&style| is_ordered(&|cell| class_in(cell, style)) == Some(values))
}

/// The sizes of the cells that are classes, for telling what a column is.
pub fn sizes_of(cells: &[&str]) -> Vec<f64> {
    let style = ordering_style(cells);
    let size = |cell: &&str| Some(class_in(cell, style.unwrap_or(style_of(cell)))?.low);
    cells.iter().filter_map(size).collect()
}

/// Whether a cell holds a number or a class.
pub fn is_class(cell: &str) -> bool {
    is_value(cell)
        && (is_numeric(cell)
            || class(cell).is_some()
            || cell
                .strip_suffix(['%', 'g'])
                .is_some_and(|it| is_numeric(it.trim_end())))
}

/// Whether a cell holds words or a date, and nothing that is meant as a number.
pub fn is_name(cell: &str) -> bool {
    if starts_number(cell) {
        let is_code = cell.contains('-') && cell.contains(char::is_uppercase) && !is_numeric(cell);
        return is_code || is_date_or_time(cell);
    }
    let is_sign = matches!(cell, "x" | "X" | "and") || !cell.contains(char::is_alphabetic);
    let is_repeat = cell.strip_prefix(['x', 'X']).is_some_and(is_numeric);
    !is_sign && !is_repeat && !is_missing(cell) && !is_pan(cell)
}

/// A cell's number, for telling what a column is.
pub fn number_in(cell: &str) -> Option<f64> {
    Some(parse(cell, style_of(cell))?.value)
}

pub fn share_in(cell: &str, style: Style) -> Option<f64> {
    let share = parse(cell.trim_end_matches(['%', 'g', ' ']), style)?.value;
    (share >= 0.0 && share.is_finite()).then_some(share)
}

/// A size as sieves and reports write it, `1 1/2 in` and `1-1/2"` too, and what follows it.
pub fn scan_size(text: &str, style: Style) -> Option<(Quantity, &str)> {
    let (mut size, mut rest) = scan(text, style)?;
    if let Some(after) = rest.strip_prefix([' ', '-'])
        && size.value >= 1.0
        && size.is_count()
        && split_digits(after).1.starts_with('/')
        && let Some((fraction, after)) = scan(after, style).filter(|(it, _)| it.value < 1.0)
    {
        (size.value, size.unit, rest) = (size.value + fraction.value, fraction.unit, after);
    }
    if size.unit.is_none() && rest.starts_with('"') {
        (size.unit, rest) = (Some("in"), rest.trim_start_matches('"'));
    }
    Some((size, rest))
}

/// A cell that holds one such size. After a unit, the same may follow in brackets: `3/4" (19 mm)`.
pub fn size_in(cell: &str, style: Style) -> Option<Quantity> {
    let (size, rest) = scan_size(cell.trim(), style)?;
    ends(size, rest).then_some(size)
}

fn ends(size: Quantity, rest: &str) -> bool {
    rest.is_empty() || (size.unit.is_some() && rest.trim_start().starts_with('('))
}

/// `2`, `2 mm`, `1 - 2`, `<0.063`, `>4` or `Pan`.
pub fn class(cell: &str) -> Option<Class> {
    class_in(cell, style_of(cell))
}

pub fn class_in(cell: &str, style: Style) -> Option<Class> {
    let number = cell.trim_start_matches(['<', '>', '≤', '≥', '=', ' ']);
    let (first, rest) = if is_pan(cell) {
        (Quantity::bare(0.0), "")
    } else {
        scan_size(number, style)?
    };
    let rest = rest.trim_start();
    let (low, high, unit) = match ["-", "to", "..", "~"]
        .iter()
        .find_map(|sign| rest.strip_prefix(sign))
    {
        Some(to) => {
            let second = size_in(to, style)?;
            let first = match first.unit.zip(second.unit) {
                Some((own, unit)) => in_unit("class", first.value, own, unit).ok()?.0,
                None => first.value,
            };
            (
                first.min(second.value),
                first.max(second.value),
                second.unit,
            )
        }
        None if !ends(first, rest) => return None,
        None if cell.starts_with(['<', '≤']) => (0.0, first.value, None),
        None if cell.starts_with(['>', '≥']) => (first.value, f64::INFINITY, None),
        None => (first.value, first.value, None),
    };
    low.is_finite().then_some(Class {
        low,
        high,
        unit: unit.or(first.unit),
    })
}

/// Whether each number is above the last, or each below.
pub fn is_monotone(values: &[f64]) -> bool {
    values.is_sorted_by(|one, next| one < next) || values.is_sorted_by(|one, next| one > next)
}
