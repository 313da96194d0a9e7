//! A distribution that is given by its statistics alone: percentiles, or a mean and a spread.

use super::column::{is_value, refuse, style_of};
use super::curve::{basis, to_radius};
use crate::formats::distribution::NORMAL_CUT;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::lines::{Delimiter, Label, is_numbers, is_padding};
use crate::formats::read::marks::style_of_cells;
use crate::formats::read::options::{Mark, Sizes};
use crate::formats::read::spelling::{
    Quantity, Role, Style, contains, is_numeric, parse, scan, starts_number, unit_in, words,
};
use crate::formats::{Basis, Distribution};

/// A text of statistics is no longer than this.
const MOST_BYTES: usize = 100_000;
const MOST_OFFERED: usize = 8;
const NO_SPREAD: &str = "one percentile gives no spread. Add D10 and D90";

#[derive(Clone, Copy, PartialEq)]
enum Statistic {
    /// With the per cent that is finer.
    Percentile(f64),
    Mean,
    Median,
    Deviation,
    /// The geometric standard deviation.
    Spread,
}

/// A statistic, with a value for each sample.
struct Entry<'a> {
    statistic: Statistic,
    name: &'a str,
    values: Vec<&'a str>,
}

/// Reads the text if it holds statistics and no sizes, and says whether it does.
pub fn read(draft: &mut Draft) -> Result<bool, Fault> {
    let entries = (draft.text.len() <= MOST_BYTES).then(|| entries_of(draft.text));
    let Some(entries) = entries.flatten().filter(|_| draft.options.column.is_none()) else {
        return Ok(false);
    };
    let find = |statistic| entries.iter().find(|entry| entry.statistic == statistic);
    let is_percentile = |entry: &&Entry| matches!(entry.statistic, Statistic::Percentile(_));
    let percentiles: Vec<&Entry> = entries.iter().filter(is_percentile).collect();
    let centre = find(Statistic::Median).or(find(Statistic::Percentile(50.0)));
    let used = match (
        find(Statistic::Mean),
        find(Statistic::Deviation),
        find(Statistic::Spread),
    ) {
        _ if percentiles.len() > 1 => percentiles
            .into_iter()
            .chain(find(Statistic::Median))
            .collect(),
        (mean, _, Some(spread)) if centre.or(mean).is_some() => {
            centre.or(mean).into_iter().chain([spread]).collect()
        }
        (Some(mean), Some(deviation), _) => vec![mean, deviation],
        _ => match find(Statistic::Percentile(50.0)) {
            Some(median) => {
                return refuse(draft, Some(median.name), NO_SPREAD);
            }
            None => return Ok(false),
        },
    };
    draft.found.is_distribution = true;
    let values = values_of(draft, &used)?;
    let named = entries.iter().find_map(|entry| match Role::of(entry.name) {
        _ if is_percentile(&entry) => Some(Sizes::Diameters),
        Role::Size(sizes, _) => sizes,
        _ => None,
    });
    let to_radius = to_radius(draft, named, Sizes::Radii);
    let (centre, spread) = (to_radius * values[0], values[1]);
    draft.found.distribution = Some(match used[1].statistic {
        Statistic::Spread if spread < 1.0 => {
            return refuse(
                draft,
                Some(used[1].name),
                "a geometric deviation is at least 1",
            );
        }
        Statistic::Spread => {
            if used[0].statistic == Statistic::Mean {
                draft.note("Took the mean for the geometric one, which is the median.");
            }
            Distribution::LogNormal {
                median: centre,
                spread,
                basis: basis(draft, None, Basis::Number),
            }
        }
        Statistic::Deviation => of_moments(draft, centre, to_radius * spread),
        _ => of_percentiles(draft, &used, &values, 2.0 * to_radius)?,
    });
    Ok(true)
}

/// The chosen sample's value of each statistic.
fn values_of(draft: &mut Draft, used: &[&Entry]) -> Result<Vec<f64>, Fault> {
    let samples = used
        .iter()
        .map(|entry| entry.values.len())
        .max()
        .unwrap_or(0);
    let chosen = draft
        .options
        .sample
        .as_ref()
        .and_then(|number| number.parse::<usize>().ok());
    let Some(sample) = chosen
        .or((samples == 1).then_some(1))
        .filter(|sample| (1..=samples).contains(sample))
    else {
        for number in 1..=samples.min(MOST_OFFERED) {
            draft.offer(format!("Take sample {number}"), |with| {
                with.sample = Some(number.to_string())
            });
        }
        return refuse(
            draft,
            None,
            &format!("it has {samples} samples. Choose one by its number"),
        );
    };
    let cells = Vec::from_iter(
        used.iter()
            .map(|entry| entry.values.get(sample - 1).copied()),
    );
    let style = style_of_cells(draft, cells.iter().flatten().copied(), false);
    let value = |(entry, cell): (&&Entry, Option<&str>)| {
        let cell = cell.unwrap_or(entry.name);
        let is_size = |value: &Quantity| value.value > 0.0 && value.value.is_finite();
        let Some(value) = parse(&cell.replace(['(', ')'], " "), style).filter(is_size) else {
            return refuse(
                draft,
                Some(cell),
                &format!("{} has no positive value", quoted(entry.name)),
            );
        };
        draft
            .use_unit(value.unit.or(unit_in(entry.name)), cell)
            .map(|()| value.value)
    };
    used.iter().zip(cells).map(value).collect()
}

fn of_moments(draft: &mut Draft, mean: f64, deviation: f64) -> Distribution {
    if NORMAL_CUT * deviation < mean {
        draft
            .note("Took the mean and the deviation for those of a normal distribution, by number.");
        return Distribution::Normal { mean, deviation };
    }
    draft.note("A normal distribution so wide would reach zero: took the log-normal of this mean and deviation.");
    let variance = libm::log(1.0 + (deviation / mean).powi(2));
    let (median, spread) = (mean / libm::exp(variance / 2.0), libm::exp(variance.sqrt()));
    Distribution::LogNormal {
        median,
        spread,
        basis: Basis::Number,
    }
}

/// The curve through the percentiles, drawn on to 0 and 100 % at the slope of its ends.
fn of_percentiles(
    draft: &mut Draft,
    used: &[&Entry],
    values: &[f64],
    to_diameter: f64,
) -> Result<Distribution, Fault> {
    let mut passing: Vec<(f64, f64)> = Vec::new();
    for (entry, value) in used.iter().zip(values) {
        let finer = if let Statistic::Percentile(finer) = entry.statistic {
            finer
        } else {
            50.0
        };
        let (at, size) = (
            passing.partition_point(|point| point.1 < finer),
            to_diameter * value,
        );
        let is_known = passing.get(at).is_some_and(|point| point.1 == finer);
        if is_known && (entry.statistic == Statistic::Median || passing[at].0 == size) {
            continue;
        }
        passing.insert(at, (size, finer));
        if is_known || !passing.is_sorted_by(|one, next| one.0 < next.0) {
            return refuse(
                draft,
                Some(entry.name),
                "this percentile is out of order with the others, or comes twice",
            );
        }
    }
    let onward = |from: (f64, f64), to: (f64, f64), finer: f64| {
        (
            to.0 * libm::pow(to.0 / from.0, (finer - to.1) / (to.1 - from.1)),
            finer,
        )
    };
    let ([first, second, ..], [.., next_to_last, last]) = (&passing[..], &passing[..]) else {
        return refuse(draft, Some(used[0].name), NO_SPREAD);
    };
    let (finest, coarsest) = (
        onward(*second, *first, 0.0),
        onward(*next_to_last, *last, 100.0),
    );
    draft.note("Drew the curve on from the outer percentiles to 0 and 100 %, at the same slope.");
    let named = match used[0].name.as_bytes().get(1) {
        Some(b'n' | b'N') => Some(Basis::Number),
        _ => used[0].name.contains(['v', 'V']).then_some(Basis::Mass),
    };
    let passing = [&[finest], &passing[..], &[coarsest]].concat();
    Ok(Distribution::Curve {
        passing,
        basis: basis(draft, named, Basis::Mass),
    })
}

/// The statistics of a text, unless it has sizes too.
fn entries_of(text: &str) -> Option<Vec<Entry<'_>>> {
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    let (mut entries, mut others) = (Vec::new(), 0);
    while let Some(line) = lines.next() {
        let delimiter = Delimiter::of(line, None);
        let (cells, before) = (delimiter.sample(line), entries.len());
        let entry = |name, values| {
            Some(Entry {
                statistic: statistic(name)?,
                name,
                values,
            })
        };
        let percentiles = cells.iter().filter_map(|cell| percentile(cell)).count();
        if heads_statistics(line, &cells, percentiles) {
            // Beside the measures of each particle, a mean is that of its pixels.
            let is_measure = |cell: &&str| {
                let is_other = matches!(Role::of(cell), Role::Bulk(_) | Role::Extent);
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
            entries.extend(
                (0..cells.len())
                    .filter_map(|at| entry(cells[at], column(at)))
                    .filter(|entry| !entry.values.is_empty()),
            );
        } else if let [name, ref values @ ..] = cells[..]
            && !values.is_empty()
            && values.iter().all(|cell| is_numeric(cell))
            && (!name.contains(['=', ':']) || delimiter != Delimiter::Sign(','))
            && statistic(name).is_some()
        {
            entries.extend(entry(name, values.to_vec()));
        } else {
            entries.extend(labelled(line));
        }
        let label = Label::of(line.trim_start_matches('{')).map(|label| label.name);
        if entries.len() == before {
            if is_numbers(line) || cells.iter().copied().chain(label).any(is_sizes) {
                return None;
            }
            others += usize::from(cells.iter().any(|cell| is_numeric(cell)));
        }
    }
    // Rows of a name and a number above a mean are the sizes that it is the mean of.
    let has_percentiles = entries
        .iter()
        .any(|entry| matches!(entry.statistic, Statistic::Percentile(_)));
    (has_percentiles || others <= 1 || text.trim_start().starts_with('{')).then_some(entries)
}

/// Whether a name heads the sizes themselves, and no statistic of them.
fn is_sizes(name: &str) -> bool {
    let is_plain = statistic(name).is_none() && !name.contains(['[', '(']);
    Role::of(name).is_terse_size() && (is_plain || words(name)[0].len() > 1)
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
            Some((_, rest)) if !rest.trim_start().starts_with('%') => {
                let values = vec![&line[at..line.len() - rest.len()]];
                entries.extend(statistic(name).map(|statistic| Entry {
                    statistic,
                    name,
                    values,
                }));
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
    scan(text, style)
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
    match percentile(name) {
        Some(finer) => Some(Statistic::Percentile(finer)),
        None if has("gsd σg") || (is_deviation && has("geometric geo g")) => {
            Some(Statistic::Spread)
        }
        None if is_deviation => Some(Statistic::Deviation),
        None if has("median") || (has("mean") && has("geometric geo")) => Some(Statistic::Median),
        None => has("mean average avg mu mittelwert moyenne").then_some(Statistic::Mean),
    }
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
