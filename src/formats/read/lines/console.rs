//! What consoles, notebooks and documents print around data.

use super::code::{CLOSING, OPENING};
use crate::formats::read::spelling::{split_digits, starts_number, starts_with_digit};

const PROMPTS: [&str; 4] = [">>>", ">>", ">", "julia>"];
/// What knitr and reprex put before R's output.
const OUTPUT_SIGNS: [&str; 2] = ["## ", "#> "];

/// How Ruby, Rust's `dbg!`, TensorFlow, Astropy and Julia open and close what precedes a value.
const PREAMBLES: [(&str, &str); 5] = [
    ("=> ", ""),
    ("[src/", "] "),
    ("<tf.Tensor:", "numpy="),
    ("<Quantity ", ""),
    ("Union{", "}"),
];

/// What was typed after a prompt.
pub fn command(line: &str) -> Option<&str> {
    let numbered = after_number(line, "In [", "]:").or_else(|| after_number(line, "In[", "]:="));
    let mut plain = PROMPTS.iter().filter_map(|sign| line.strip_prefix(sign));
    // "> 5" is a bound, not a prompt.
    let is_typed =
        |rest: &&str| rest.is_empty() || (rest.starts_with(' ') && !starts_number(&rest[1..]));
    (numbered.or_else(|| plain.find(is_typed))).map(str::trim_start)
}

/// Whether a command holds a whole list or call, which its answer may print again.
pub fn is_complete(command: &str) -> bool {
    let opened = command.matches(OPENING).count();
    opened > 0 && opened == command.matches(CLOSING).count()
}

/// Whether a command only prints the variable of this name.
pub fn prints(command: &str, name: &str) -> bool {
    let argument = (command.strip_prefix("print(")).and_then(|rest| rest.strip_suffix(')'));
    argument.unwrap_or(command) == name
}

/// A line without the number or the type that a console puts before an answer.
pub fn answer(line: &str) -> &str {
    let signs = [
        ("Out[", "]:"),
        ("Out[", "]="),
        ("[", ",] "),
        ("num [1:", "]"),
        ("int [1:", "]"),
    ];
    let numbered =
        (signs.iter()).find_map(|(opening, closing)| after_number(line, opening, closing));
    // Python's `[5,] * 3` is no row of R's matrix.
    let value = numbered.map(str::trim_start);
    let line = (value.filter(|value| !value.starts_with(['*', '+']))).unwrap_or(line);
    let mut values = PREAMBLES
        .iter()
        .filter_map(|(opening, closing)| line.strip_prefix(opening)?.split_once(closing));
    values.next().map_or(line, |(_, value)| value.trim_start())
}

/// Passes the sign that makes a comment of R's output: `## [1] 1.5`.
pub fn uncommented(text: &str) -> &str {
    let mut outputs = (OUTPUT_SIGNS.iter()).filter_map(|sign| text.strip_prefix(sign));
    let is_vector = |rest: &&str| after_number(rest.trim_start_matches(' '), "[", "] ").is_some();
    outputs.find(is_vector).unwrap_or(text)
}

/// The lines that Markdown, SQL consoles and data frames draw in a table.
pub fn is_rule(line: &str) -> bool {
    let strokes = ["--", "==", "__", ":-", "|-"];
    line.chars().all(|c| "-=_+|: \t".contains(c)) && strokes.iter().any(|&two| line.contains(two))
}

/// The name, or an empty one, in the last line of a pandas series: `Name: r, dtype: float64`.
pub fn series_name(line: &str) -> Option<&str> {
    match line.strip_prefix("Name: ") {
        Some(rest) => rest.split(',').next().filter(|_| rest.contains("dtype: ")),
        None => line.starts_with("dtype: ").then_some(""),
    }
}

/// What Markdown, pandas, SQL, R, MATLAB, Julia and Excel say about data, with the text `below`.
pub fn is_remark(line: &str, below: &str) -> bool {
    const COUNTED: [(&str, &str); 7] = [
        ("[", " rows x "),
        ("(", " rows)"),
        ("(", " row)"),
        ("", " rows in set"),
        ("[,", "]"),
        ("Columns ", " through "),
        ("Columns ", " and "),
    ];
    (line.strip_prefix("```")).is_some_and(|language| language.chars().all(char::is_alphabetic))
        || (COUNTED.iter()).any(|(opening, closing)| after_number(line, opening, closing).is_some())
        || matches!(after_number(line, "Column ", ""), Some("" | ":"))
        || (after_number(line, "[[", "]]") == Some("") && below.starts_with("[1] "))
        // pandas heads a column that has no name with its number.
        || (line == ",0" && below.starts_with("0,"))
        || (line == "0" && below.starts_with("0  "))
        || (line.ends_with("}:") && starts_with_digit(line))
        || (line.starts_with("sep=") && line.len() <= "sep=;".len())
}

/// What follows `opening`, a whole number and `closing`.
fn after_number<'a>(line: &'a str, opening: &str, closing: &str) -> Option<&'a str> {
    let (number, rest) = split_digits(line.strip_prefix(opening)?);
    rest.strip_prefix(closing).filter(|_| !number.is_empty())
}
