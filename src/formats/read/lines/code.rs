//! What programming languages write around a list's numbers.

use super::{cells::is_padding, label::Label};
use crate::formats::read::spelling::{Meaning, split_digits, starts_number};

pub const OPENING: [char; 3] = ['(', '[', '{'];
pub const CLOSING: [char; 3] = [')', ']', '}'];

/// Calls that hold their arguments as they are. Any other, such as `range(1, 5)`, computes.
const CONTAINERS: &str = "c array asarray tensor constant series list tuple set vector vec seq \
    of aslist listof arrayof mutablelistof doublearrayof floatarrayof arraybuffer deque from qw \
    float double decimal float16 float32 float64 int32 int64 float32array float64array @ \
    index dict_values frozenset quantity frame tibble dataframe bigfloat longdouble";
/// Types that stand before a list in Julia: `Int[1, 2]`.
const ELEMENT_TYPES: [&str; 3] = ["Any", "Int", "Real"];
/// Calls that compute from whole numbers, and so look like a name with a tag.
const FUNCTIONS: &str = "sqrt cbrt exp log sin cos tan pow rep range arange ones zeros rand randn \
    runif rnorm seq";
/// Arguments that say how a list is stored.
const STORAGE_KEYS: &str = "dtype shape device requires_grad grad_fn name";
const LONGEST_DECLARATION: usize = 120;

/// Splits off a name such as `np.array`, `vec!` or `std::vector<double>`.
pub fn split_name(text: &str) -> (&str, &str) {
    let mut is_generic = false;
    let end = text.find(|c: char| {
        is_generic = (is_generic || c == '<') && c != '>';
        !(c.is_alphanumeric() || "_.:!<>$@%".contains(c) || (is_generic && ", ".contains(c)))
    });
    text.split_at(end.unwrap_or(text.len()))
}

/// Whether a name, without its module and its type's arguments, is one of `names`.
fn is_among(names: &str, name: &str) -> bool {
    let name = name.trim_start_matches('<');
    let path = name.split(['<', '!']).next().unwrap_or(name);
    let last = path.rsplit(['.', ':', ' ']).next().unwrap_or(path);
    (names.split_ascii_whitespace()).any(|known| known.eq_ignore_ascii_case(last))
}

pub fn is_container(name: &str) -> bool {
    // Scala's `Seq` holds numbers. R's `seq` and `vector`, and C++'s `vector<…>(…)`, make them.
    name != "seq"
        && !name.starts_with("vector")
        && !name.contains("::vector")
        && is_among(CONTAINERS, name)
}

/// Whether the bracket that starts `rest` holds arguments: `range(5)`, or Mathematica's `Range[5]`.
pub fn is_call(name: &str, rest: &str) -> bool {
    let is_square_call = rest.starts_with('[')
        && name.starts_with(char::is_uppercase)
        && !rest.starts_with("[]")
        && !ELEMENT_TYPES.contains(&name)
        && skip_length(rest).is_none()
        && !Meaning::of(name).is_size();
    !name.is_empty() && (rest.starts_with('(') || is_square_call)
}

/// Whether only a type and a name stand between here and a list's bracket: `new double[] {`.
pub fn is_declaration(text: &str) -> bool {
    let mut rest = text;
    while text.len() - rest.len() < LONGEST_DECLARATION {
        let (name, after) = split_name(rest);
        if after.starts_with('(') || name.starts_with(|c: char| !c.is_alphabetic() && c != '%') {
            return after.starts_with('(') && is_container(name);
        }
        let after = after.trim_start();
        let after = after.strip_prefix("[]").map_or(after, str::trim_start);
        if after.starts_with(['[', '{']) || after.len() == rest.len() {
            return after.starts_with(['[', '{']);
        }
        rest = after;
    }
    false
}

/// Whether a line opens a program's list.
pub fn opens_list(line: &str) -> bool {
    let value = (Label::signed(line).map_or(line, |label| label.rest)).trim_start();
    let Some(at) = value.find(OPENING) else {
        return false;
    };
    let (before, inside) = value.split_at(at);
    let is_aside = inside.starts_with('(') && before.ends_with(' ');
    let first = inside.trim_start_matches(|c: char| OPENING.contains(&c) || " \t'\"/]".contains(c));
    let (name, after_name) = split_name(first);
    let holds_numbers = first.is_empty()
        || starts_number(first)
        || (!name.is_empty() && after_name.starts_with(OPENING))
        || ((inside.starts_with('{') || is_container(before)) && Label::signed(first).is_some());
    // "Bead stock (2024)" is a title, and `range(1, 5)` is code, if only to be refused.
    holds_numbers && !is_aside && !starts_number(before) && !is_tag(before, inside)
}

/// Whether a bracket belongs to a heading or a row's name: `Sample(1)`, `radius;Run[2,3]`.
fn is_tag(before: &str, bracketed: &str) -> bool {
    const CELL_ENDS: [char; 4] = [',', ';', '\t', '|'];
    let Some((inside, after)) = bracketed[1..].split_once(CLOSING) else {
        return false;
    };
    let is_length = (after.trim_start().strip_prefix(OPENING))
        .is_some_and(|list| !list.starts_with(char::is_alphabetic));
    if !before.ends_with(char::is_alphanumeric) || inside.contains(OPENING) || is_length {
        return false;
    }
    let has_cell_before = before.contains(CELL_ENDS) && !before.contains("::");
    let has_cell_after = after.trim_start_matches('"').starts_with(CELL_ENDS)
        && !after.chars().all(is_padding)
        && !after.contains(OPENING);
    let is_numbered = !inside.is_empty() && split_digits(inside).1.is_empty();
    if is_among(FUNCTIONS, before) {
        // "Exp(1),Radius" is a header, and "sqrt(2), 1.5" a list.
        return has_cell_after && !starts_number(after.trim_start_matches(is_padding));
    }
    has_cell_before || has_cell_after || (is_numbered && !is_container(before))
}

/// What follows `dtype=float32` or `shape=(3,)`.
pub fn skip_storage(label: Label<'_>) -> Option<&str> {
    if !STORAGE_KEYS.split(' ').any(|key| key == label.name) {
        return None;
    }
    let mut depth = 0;
    let end = label.rest.find(|c| {
        depth += i32::from(OPENING.contains(&c)) - i32::from(CLOSING.contains(&c));
        depth < 0 || (depth == 0 && c == ',')
    });
    Some(&label.rest[end.unwrap_or(label.rest.len())..])
}

/// What follows a list's length: `(3) [` in JavaScript, `[3]{` in C++, `[3]float64{` in Go.
pub fn skip_length(text: &str) -> Option<&str> {
    if let Some(length) = text.strip_prefix('[') {
        let rest = length.strip_prefix("...").unwrap_or(split_digits(length).1);
        let rest = split_name(rest.strip_prefix(']')?).1.trim_start();
        return rest.starts_with('{').then_some(rest);
    }
    let (length, rest) = split_digits(text.strip_prefix('(')?);
    let rest = rest.strip_prefix(')')?.trim_start();
    (!length.is_empty() && rest.starts_with(['[', '{'])).then_some(rest)
}

/// What follows the position that R and PHP print at the start of a line: `[13] `, `[0] => `.
pub fn skip_position(line: &str) -> Option<&str> {
    let (position, rest) = split_digits(line.strip_prefix('[')?);
    let rest = rest.strip_prefix("] ")?.trim_start();
    let rest = rest.strip_prefix("=>").unwrap_or(rest);
    (!position.is_empty() && !rest.starts_with(['[', '*', '+'])).then_some(rest)
}

/// What follows a comment within a line: `/* … */`, or Mathematica's `(* … *)`.
pub fn skip_comment(text: &str) -> Option<&str> {
    let closing = if text.starts_with('/') { "*/" } else { "*)" };
    Some(text.split_once(closing)?.1)
}

/// The power of ten that MATLAB prints above a list: `1.0e-03 *`.
pub fn common_exponent(line: &str) -> Option<i64> {
    let exponent = line.trim().strip_prefix("1.0e")?.strip_suffix('*')?;
    exponent.trim().parse::<i16>().ok().map(i64::from)
}
