//! A size and a share on each line: the tables that radii are generated from.

use super::draft::Draft;
use super::error::{check_size, quoted};
use super::marks;
use super::options::{Mark, ReadOptions};
use super::spelling::{self, fold, unit_in};

const MOST_ROWS: usize = 1000;

/// Sizes with their shares, and the sizes' unit.
pub(crate) type Pairs = (Vec<(f64, f64)>, Option<&'static str>);

pub(crate) fn read_pairs(text: &str) -> Result<Pairs, String> {
    check_size(text.len()).map_err(|error| error.cause)?;
    let text = fold(text).replace('%', "");
    let mut options = ReadOptions {
        space: Some(Mark::Separator),
        ..ReadOptions::default()
    };
    // With nothing else between them, a comma parts the two.
    if !(text.lines())
        .any(|line| spelling::starts_number(line) && line.trim().contains([' ', '\t', ';']))
    {
        options.comma = Some(Mark::Separator);
    }
    let style = marks::style_of_list(&mut Draft::new(&text, &options), &text);
    let (mut pairs, mut unit) = (Vec::new(), None);
    for (index, line) in text.lines().map(str::trim).enumerate() {
        let refuse = |cause: &str| format!("line {}: {} {cause}", index + 1, quoted(line));
        if line.is_empty() || (index == 0 && line.starts_with(char::is_alphabetic)) {
            unit = unit.or(unit_in(line));
            continue;
        }
        let pair = spelling::scan(line, style).and_then(|(size, rest)| {
            let rest = rest.trim_start_matches(|c: char| c.is_whitespace() || ",;:|".contains(c));
            Some((size, spelling::parse(rest, style)?.value))
        });
        let pair = pair.filter(|(size, share)| size.value > 0.0 && *share >= 0.0);
        let (size, share) = pair.ok_or_else(|| refuse("is not a positive size and a share"))?;
        if size.unit.is_some_and(|own| *unit.get_or_insert(own) != own) {
            return Err(refuse("has another unit than the lines before it"));
        }
        if pairs.len() == MOST_ROWS {
            return Err(refuse("is past the limit of 1,000 rows"));
        }
        pairs.push((size.value, share));
    }
    Ok((pairs, unit))
}
