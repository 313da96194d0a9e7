//! Units of length: their spellings, and how many of one make another.

use super::vocabulary::{LONGEST_HEADING, contains, words};
use crate::formats::packing_file::number;

/// What data frames print under their headings.
const TYPES: &str = "dbl int chr fct num f64 f32 i64 i32 str Float64 Int64 String";
/// In bytes.
const LONGEST_UNIT: usize = "millimeters".len();

/// Each unit's symbol, and its other spellings.
const UNITS: [(&str, &str); 13] = [
    (
        "mm",
        "millimeter millimetre millimeters millimetres мм 毫米 ㎜",
    ),
    (
        "cm",
        "centimeter centimetre centimeters centimetres см 厘米 ㎝",
    ),
    ("dm", ""),
    ("m", "meter metre meters metres м 米"),
    ("km", "kilometer kilometre kilometers kilometres"),
    (
        "µm",
        "um micron microns micrometer micrometre micrometers micrometres мкм 微米 ㎛ µ",
    ),
    ("nm", "nanometer nanometre nanometers nanometres нм 纳米"),
    ("pm", ""),
    ("Å", "å angstrom angstroms ångström"),
    ("in", "inch inches zoll \""),
    ("ft", "foot feet"),
    ("mil", "mils thou"),
    ("px", "pixel pixels"),
];
/// Each unit that has a fixed length, in picometres.
const LENGTHS: [(&str, f64); 12] = [
    ("pm", 1.0),
    ("Å", 1e2),
    ("nm", 1e3),
    ("µm", 1e6),
    ("mm", 1e9),
    ("cm", 1e10),
    ("dm", 1e11),
    ("m", 1e12),
    ("km", 1e15),
    ("mil", 25.4e6),
    ("in", 25.4e9),
    ("ft", 304.8e9),
];

/// Whether a cell under a heading gives its unit or its type: `[mm]`, `<dbl>`, `f64`.
pub fn is_unit_or_type(cell: &str) -> bool {
    let cell = cell.trim_matches(['(', ')', '[', ']', '<', '>', ' ']);
    unit_named(cell.strip_prefix("in ").unwrap_or(cell)).is_some() || is_type(cell)
}

pub fn is_type(cell: &str) -> bool {
    contains(TYPES, cell.trim_matches(['<', '>'])) && cell != "num"
}

/// The symbol of the unit that `word` spells.
pub fn unit_named(word: &str) -> Option<&'static str> {
    if word.is_empty() || word.len() > LONGEST_UNIT {
        return None;
    }
    // The capital of the micro sign is the Greek one.
    let word = word.to_lowercase().replace('μ', "µ");
    let mut units = UNITS.iter();
    let unit = units.find(|(symbol, others)| *symbol == word || contains(others, &word))?;
    Some(unit.0)
}

/// The unit in a heading: "Radius (mm)", "r/µm", "diameter_in", "Radii in mm".
pub fn unit_in(heading: &str) -> Option<&'static str> {
    let heading: String = heading.chars().take(LONGEST_HEADING).collect();
    let parts = heading.split(|c: char| !c.is_alphabetic() && !matches!(c, '㎜' | '㎝' | '㎛'));
    let mut spelled: Vec<String> = parts.map(str::to_owned).collect();
    spelled.retain(|word| !word.is_empty());
    spelled.extend(words(&heading).pop());
    let last = spelled.len().saturating_sub(2);
    // "in" is a unit only at the end, and "pm" or "m" in a title is seldom one.
    (spelled.iter().enumerate().rev())
        .filter(|(position, word)| *position >= last || !contains("in pm PM m M", word))
        .find_map(|(_, word)| unit_named(word))
}

/// Whether a heading's numbers are not plainly in its unit: `d (10^-3 m)`, `d [1/16 in]`, `ln d`.
pub fn is_scaled(heading: &str) -> bool {
    const FACTORS: [&str; 8] = ["10^", "10⁻", "x10", "×10", "*10", "1/", "1e", "0.0"];
    let words = words(heading);
    let is_logarithm = matches!(&words[..], [first, second, ..]
        if contains("log ln lg", first) && second != "normal");
    let bracketed = heading.split_once(['(', '[']).map_or("", |(_, rest)| rest);
    is_logarithm || FACTORS.iter().any(|factor| bracketed.starts_with(factor))
}

/// A length in another unit, if both have a fixed length.
fn convert(value: f64, from: &str, to: &str) -> Option<f64> {
    if from == to {
        return Some(value);
    }
    let length = |unit| Some(LENGTHS.iter().find(|(symbol, _)| *symbol == unit)?.1);
    // Fifteen digits shed the error of binary arithmetic: 0.07 m is 70 mm, and not a hair more.
    format!("{:.14e}", value * length(from)? / length(to)?)
        .parse()
        .ok()
}

/// A size of the container in the radii's unit, with a note if that is not its own.
pub fn in_unit(
    key: &str,
    value: f64,
    own: &str,
    unit: &str,
) -> Result<(f64, Option<String>), String> {
    let converted = convert(value, own, unit).ok_or_else(|| {
        format!("the {key} is in {own}, which cannot be converted to the radii's {unit}")
    })?;
    let (given, used) = (number(value), number(converted));
    let note = format!("Converted the {key}, {given} {own}, to the radii's unit: {used} {unit}.");
    Ok((converted, (own != unit).then_some(note)))
}

/// The question that bare radii raise beside a container with a unit.
pub fn which_unit(key: &str, unit: &str) -> String {
    format!("the {key} is in {unit}, but the radii name no unit. Which are they in?")
}

/// What the radii beside a container in this unit are likely in, that one first.
pub fn likely_units(unit: &str) -> Vec<&str> {
    let others: &[&str] = match unit {
        "m" | "dm" => &["cm", "mm"],
        "cm" | "in" => &["mm"],
        "mm" => &["µm"],
        "µm" => &["nm"],
        "ft" => &["in"],
        _ => &[],
    };
    [&[unit], others].concat()
}
