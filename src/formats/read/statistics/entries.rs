//! Finds the statistics that a text gives: percentiles, means and spreads, each with its name.

use crate::formats::read::lines::{Delimiter, Label, is_numbers, is_padding};
use crate::formats::read::options::Mark;
use crate::formats::read::spelling::*;

/// Beside the usual percentiles, so many names such as `D1` or `D100` are percentiles too.
const MOST_UNUSUAL: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub enum Statistic {
    /// With the per cent that is finer.
    Percentile(f64),
    Mean,
    Median,
    Deviation,
    /// The deviation as a share of the mean.
    Relative,
    Variance,
    /// The geometric standard deviation.
    Spread,
    /// Of something else than the size.
    Other,
}

/// A statistic, with a value for each sample.
pub struct Entry<'a> {
    pub statistic: Statistic,
    pub name: &'a str,
    /// As its name or the row below that gives it.
    pub unit: Option<&'static str>,
    pub values: Vec<&'a str>,
}

impl<'a> Entry<'a> {
    fn of(name: &'a str, values: Vec<&'a str>) -> Option<Self> {
        let is_per_cent = |text: &str| text.contains('%');
        let statistic = match statistic(name)? {
            Statistic::Deviation
                if is_per_cent(name) || values.iter().copied().any(is_per_cent) =>
            {
                Statistic::Relative
            }
            statistic => statistic,
        };
        Some(Self {
            statistic,
            name,
            unit: unit_in(name),
            values,
        })
    }

    pub fn is_percentile(&self) -> bool {
        matches!(self.statistic, Statistic::Percentile(_))
    }
}

/// The statistics of a text, unless it has sizes too.
pub fn entries_of(text: &str) -> Option<Vec<Entry<'_>>> {
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (mut entries, mut others, mut unusual) = (Vec::new(), 0, 0);
    while let Some(line) = lines.next() {
        let delimiter = Delimiter::of(line);
        let (cells, before) = (delimiter.sample(line), entries.len());
        let percentiles = cells.iter().filter_map(|cell| percentile(cell)).count();
        if heads_statistics(line, &cells, percentiles) {
            // Beside the measures of each particle, a mean is that of its pixels.
            let is_measure = |cell: &&str| {
                let is_other = matches!(Meaning::of(cell), Meaning::Bulk(_) | Meaning::Extent);
                is_sizes(cell) || (is_other && !cell.contains(' ') && percentiles == 0)
            };
            if percentiles < 2 && cells.iter().any(is_measure) {
                return None;
            }
            let rows: Vec<Vec<&str>> = lines.by_ref().map(|row| delimiter.sample(row)).collect();
            let column = |at: usize| {
                rows.iter()
                    .filter_map(|row| row.get(at).copied())
                    .filter(|cell| is_value(cell))
                    .collect()
            };
            let entry = |at: usize| {
                let mut entry = Entry::of(cells[at], column(at))?;
                let below = rows.first().and_then(|row| row.get(at));
                let unit = below
                    .filter(|cell| is_unit_or_type(cell))
                    .and_then(|cell| unit_in(cell));
                entry.unit = entry.unit.or(unit);
                (!entry.values.is_empty()).then_some(entry)
            };
            entries.extend((0..cells.len()).filter_map(entry));
        } else if let [name, ref values @ ..] = cells[..]
            && !values.is_empty()
            && values.iter().all(|cell| is_numeric(cell))
            && (delimiter != Delimiter::Sign(',') || !has_value(name))
            && statistic(name).is_some()
        {
            entries.extend(Entry::of(name, values.to_vec()));
        } else {
            entries.extend(labelled(line));
        }
        let label = Label::of(line.trim_start_matches('{')).map(|label| label.name);
        if entries.len() == before {
            if line.starts_with(['d', 'D']) && starts_number(&line[1..]) {
                unusual += 1;
            } else if is_numbers(line) || cells.iter().copied().chain(label).any(is_sizes) {
                return None;
            }
            others += usize::from(cells.iter().any(|cell| is_numeric(cell)));
        }
    }
    // Rows of a name and a number above a mean are the sizes that it is the mean of.
    let percentiles = entries.iter().filter(|entry| entry.is_percentile()).count();
    let is_statistics = match unusual {
        0 => percentiles > 0 || others <= 1 || text.trim_start().starts_with('{'),
        _ => unusual <= MOST_UNUSUAL && percentiles > 2,
    };
    is_statistics.then_some(entries)
}

/// Whether what stands before a comma has begun its value, as in `mean 2,5`.
fn has_value(name: &str) -> bool {
    name.contains(['=', ':']) || !labelled(name).is_empty()
}

/// Whether a name heads the sizes themselves, and no statistic of them.
fn is_sizes(name: &str) -> bool {
    let is_plain = statistic(name).is_none() && !name.contains(['[', '(']);
    Meaning::of(name).is_terse_size() && (is_plain || words(name)[0].len() > 1)
}

/// Whether a line is a header over statistics, with a sample in each row below it.
fn heads_statistics(line: &str, cells: &[&str], percentiles: usize) -> bool {
    let has_value = |cell: &&str| is_numeric(cell) || cell.contains([':', '=']);
    let statistics = cells.iter().filter_map(|cell| statistic(cell)).count();
    (statistics > 1 || percentiles > 0)
        && !cells.iter().any(has_value)
        && labelled(line).len() < statistics.min(2)
}

/// The statistics in `D10 = 8, D50 = 20 µm` or `mean 2, sd 0.3`.
fn labelled(line: &str) -> Vec<Entry<'_>> {
    let (mut entries, mut start, mut at) = (Vec::new(), 0, 0);
    while let Some(character) = line[at..].chars().next() {
        let is_apart = line[..at].ends_with(|c: char| c.is_whitespace() || "=:".contains(c));
        let name = line[start..at].trim_matches(|c: char| is_padding(c) || "{=:".contains(c));
        let number = (is_apart && starts_number(&line[at..])).then(|| scan_value(&line[at..]));
        at = match number.flatten() {
            // In `3x50, 10` and `d1 = 2, d5 = 3` the numbers are spheres.
            Some(_)
                if is_sizes(name)
                    || (start > 0 && entries.is_empty() && name.starts_with(['x', 'X'])) =>
            {
                return Vec::new();
            }
            // In `x at 10 % = 3` the per cent is a part of the name.
            Some((_, rest)) if !rest.trim_start().starts_with('%') || is_deviation(name) => {
                let rest = rest.trim_start().strip_prefix('%').unwrap_or(rest);
                entries.extend(Entry::of(name, vec![&line[at..line.len() - rest.len()]]));
                start = line.len() - rest.len();
                start
            }
            _ => at + character.len_utf8(),
        };
    }
    entries
}

/// Takes a lone comma between digits into the number, whatever it turns out to mean.
fn scan_value(text: &str) -> Option<(Quantity, &str)> {
    let end = text.find(|c: char| !c.is_ascii_digit() && !"+-,.".contains(c));
    let digits = text[..end.unwrap_or(text.len())].trim_end_matches([',', '.']);
    let style = match (
        digits.matches(',').count(),
        digits.find('.') < digits.find(','),
    ) {
        (1, true) if digits.contains('.') => Style {
            comma: Mark::Decimal,
            point: Mark::Thousands,
            ..Style::PLAIN
        },
        (1, _) => style_of(digits),
        _ => Style::PLAIN,
    };
    scan_size(
        text,
        Style {
            space: Mark::Thousands,
            ..style
        },
    )
}

fn is_deviation(name: &str) -> bool {
    matches!(
        statistic(name),
        Some(Statistic::Deviation | Statistic::Relative)
    )
}

fn statistic(name: &str) -> Option<Statistic> {
    const LONGEST_NAME: usize = 60;
    let words = if name.len() <= LONGEST_NAME {
        words(name)
    } else {
        return None;
    };
    let has = |list| words.iter().any(|word| contains(list, word));
    let is_deviation = has("sd std stdev stddev sigma σ deviation standardabweichung spread");
    let statistic = match percentile(name) {
        Some(finer) => return Some(Statistic::Percentile(finer)),
        None if has("gsd σg") || (is_deviation && has("geometric geo g")) => Statistic::Spread,
        None if has("cv rsd") || (is_deviation && has("relative rel")) => Statistic::Relative,
        None if has("coefficient") && has("variation") => Statistic::Relative,
        None if is_deviation => Statistic::Deviation,
        None if has("variance varianz") => Statistic::Variance,
        None if has("median mmd cmd") || (has("mean") && has("geometric geo")) => Statistic::Median,
        None if has("mean average avg mu mittelwert moyenne") => Statistic::Mean,
        None => return None,
    };
    Some(if measures_other(name) {
        Statistic::Other
    } else {
        statistic
    })
}

/// The per cent in `D10`, `Dv(50)`, `d (0.9)`, `x50` or `x [µm] at Q3=10.0 %`.
fn percentile(name: &str) -> Option<f64> {
    /// Those that are reported. `d1` and `d2` are two diameters.
    const USUAL: [f64; 15] = [
        5.0, 10.0, 15.0, 16.0, 20.0, 25.0, 30.0, 50.0, 60.0, 75.0, 80.0, 84.0, 85.0, 90.0, 95.0,
    ];
    let rest = name.strip_prefix(['d', 'D', 'x', 'X'])?;
    let rest = rest.split_once("Q3=").map_or(rest, |(_, finer)| finer);
    let (finer, _) = scan(
        rest.trim_start_matches(['v', 'V', 'n', 'N', 'x', ' ', '_', '(', ',']),
        Style::PLAIN,
    )?;
    let finer = if finer.value < 1.0 {
        (finer.value * 100.0).round()
    } else {
        finer.value
    };
    USUAL.contains(&finer).then_some(finer)
}
