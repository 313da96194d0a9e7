//! A distribution that is given by its statistics alone: percentiles, or a mean and a spread.

mod entries;

use super::table::{basis, to_radius};
use crate::formats::distribution::NORMAL_CUT;
use crate::formats::read::draft::{Draft, Fault, quoted};
use crate::formats::read::marks::style_of_cells;
use crate::formats::read::options::Sizes;
use crate::formats::read::spelling::*;
use crate::formats::{Basis, Distribution};
use entries::{Entry, Statistic, entries_of};

/// A text of statistics is no longer than this.
const MOST_BYTES: usize = 100_000;
const MOST_OFFERED: usize = 8;
const NO_SPREAD: &str = "one percentile gives no spread. Add D10 and D90";

/// Reads the text if it holds statistics and no sizes, and says whether it does.
pub fn read(draft: &mut Draft) -> Result<bool, Fault> {
    let entries = (draft.text.len() <= MOST_BYTES).then(|| entries_of(draft.text));
    let Some(entries) = entries.flatten().filter(|_| draft.options.column.is_none()) else {
        return Ok(false);
    };
    let find = |statistic| entries.iter().find(|entry| entry.statistic == statistic);
    let percentiles: Vec<&Entry> = entries.iter().filter(|it| it.is_percentile()).collect();
    let centre = find(Statistic::Median).or(find(Statistic::Percentile(50.0)));
    let deviations = [
        Statistic::Deviation,
        Statistic::Relative,
        Statistic::Variance,
    ];
    let deviation = deviations.into_iter().find_map(find);
    let used = match (find(Statistic::Mean), deviation, find(Statistic::Spread)) {
        _ if percentiles.len() > 1 => (percentiles.into_iter())
            .chain(find(Statistic::Median))
            .collect(),
        (mean, _, Some(spread)) if centre.or(mean).is_some() => {
            centre.or(mean).into_iter().chain([spread]).collect()
        }
        (Some(mean), Some(deviation), _) => vec![mean, deviation],
        _ => match find(Statistic::Percentile(50.0)) {
            Some(median) => return draft.refuse_shares(Some(median.name), NO_SPREAD),
            None => return Ok(false),
        },
    };
    draft.found.is_distribution = true;
    if let Some(entry) = used.iter().find(|entry| has_word(entry, "phi")) {
        return draft.refuse_shares(Some(entry.name), "it is on the phi scale. Give lengths");
    }
    note_rivals(draft, &entries, &used);
    take_quoted_units(draft)?;
    let values = values_of(draft, &used)?;
    let sizes = entries
        .iter()
        .find_map(|entry| match Meaning::of(entry.name) {
            _ if entry.is_percentile() || has_word(entry, "mmd cmd") => Some(Sizes::Diameters),
            Meaning::Size(sizes, _) => sizes,
            _ => None,
        });
    let to_radius = to_radius(draft, sizes, Sizes::Radii);
    let (centre, spread, named) = (to_radius * values[0], values[1], named_basis(used[0]));
    let text = words(draft.text).concat();
    let is_log_normal = text.contains("lognorm");
    let of_moments =
        |draft: &mut Draft, deviation| of_moments(draft, [centre, deviation], named, is_log_normal);
    let log_normal = |draft: &mut Draft, median, spread| Distribution::LogNormal {
        median,
        spread,
        basis: basis(draft, named, Basis::Number),
    };
    draft.found.distribution = Some(match used[1].statistic {
        Statistic::Spread if spread < 1.0 => {
            return draft.refuse_shares(Some(used[1].name), "a geometric deviation is at least 1");
        }
        Statistic::Spread => {
            if used[0].statistic == Statistic::Mean {
                draft.note("Took the mean for the geometric one, which is the median.");
            }
            log_normal(draft, centre, spread)
        }
        Statistic::Deviation if is_log_normal && has_word(used[0], "mu") => {
            draft.note("Took mu and sigma for those of the size's natural logarithm.");
            log_normal(draft, to_radius * libm::exp(values[0]), libm::exp(spread))
        }
        Statistic::Deviation => of_moments(draft, to_radius * spread),
        Statistic::Variance => of_moments(draft, to_radius * spread.sqrt()),
        Statistic::Relative => {
            let is_per_cent =
                spread >= 1.0 || used[1].name.contains('%') || used[1].values[0].contains('%');
            let per_cent = if is_per_cent { spread } else { 100.0 * spread };
            draft.note(format!(
                "Took the deviation for {per_cent:.1} % of the mean."
            ));
            of_moments(draft, centre * per_cent / 100.0)
        }
        _ => of_percentiles(draft, &used, &values, 2.0 * to_radius)?,
    });
    Ok(true)
}

fn has_word(entry: &Entry, list: &str) -> bool {
    words(entry.name).iter().any(|word| contains(list, word))
}

/// What `Dv50`, `mass median` or `D10 (number)` says that the shares are of.
fn named_basis(entry: &Entry) -> Option<Basis> {
    match () {
        () if has_word(entry, "dn xn n number count cmd") => Some(Basis::Number),
        () if has_word(entry, "dv xv v volume vol mass weight mmd") => Some(Basis::Mass),
        () => None,
    }
}

/// A text may give a second mean, or a second sample.
fn note_rivals(draft: &mut Draft, entries: &[Entry], used: &[&Entry]) {
    let is_used = |entry: &Entry| used.iter().any(|&other| std::ptr::eq(other, entry));
    let is_rival =
        |entry: &&Entry| !is_used(entry) && used.iter().any(|it| it.statistic == entry.statistic);
    for rival in entries.iter().filter(is_rival) {
        draft.leave_out(rival.name, "a statistic that was already given");
    }
}

/// JSON keeps a unit apart from its number, where there is no telling whose it is.
fn take_quoted_units(draft: &mut Draft) -> Result<(), Fault> {
    let text = Some(draft.text).filter(|text| text.trim_start().starts_with('{'));
    let mut strings = text.unwrap_or("").split('"').skip(1).step_by(2);
    strings.try_for_each(|string| draft.use_unit(unit_named(string), string))
}

/// The chosen sample's value of each statistic.
fn values_of(draft: &mut Draft, used: &[&Entry]) -> Result<Vec<f64>, Fault> {
    draft.apply("sample");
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
        return draft.refuse_shares(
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
        let spelled = cell.replace(['(', ')', '%'], " ");
        let Some(value) = size_in(&spelled, style).filter(is_size) else {
            let cause = format!("{} has no positive value", quoted(entry.name));
            return draft.refuse_shares(Some(cell), &cause);
        };
        let is_length = !matches!(entry.statistic, Statistic::Spread | Statistic::Relative);
        let Some(own) = value.unit.or(entry.unit).filter(|_| is_length) else {
            return Ok(value.value);
        };
        if entry.statistic == Statistic::Variance {
            return draft.use_unit(Some(own), cell).map(|()| value.value);
        }
        let unit = draft.found.unit.get_or_insert(own.into()).clone();
        let converted = in_unit("statistic", value.value, own, &unit);
        converted
            .map(|(value, _)| value)
            .or_else(|cause| draft.refuse_shares(Some(cell), &cause))
    };
    used.iter().zip(cells).map(value).collect()
}

fn of_moments(
    draft: &mut Draft,
    [mean, deviation]: [f64; 2],
    named: Option<Basis>,
    is_log_normal: bool,
) -> Distribution {
    let basis = draft.options.shares_by.or(named).unwrap_or(Basis::Number);
    let reason = match () {
        () if is_log_normal => "The text names a log-normal distribution",
        () if basis == Basis::Mass => "The shares are by mass",
        () if NORMAL_CUT * deviation >= mean => "A normal distribution so wide would reach zero",
        () => {
            draft.note(
                "Took the mean and the deviation for those of a normal distribution, by number.",
            );
            return Distribution::Normal { mean, deviation };
        }
    };
    draft.note(format!(
        "{reason}: took the log-normal of this mean and deviation."
    ));
    let variance = libm::log(1.0 + (deviation / mean).powi(2));
    let (median, spread) = (mean / libm::exp(variance / 2.0), libm::exp(variance.sqrt()));
    Distribution::LogNormal {
        median,
        spread,
        basis,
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
            return draft.refuse_shares(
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
        return draft.refuse_shares(Some(used[0].name), NO_SPREAD);
    };
    let (finest, coarsest) = (
        onward(*second, *first, 0.0),
        onward(*next_to_last, *last, 100.0),
    );
    draft.note("Drew the curve on from the outer percentiles to 0 and 100 %, at the same slope.");
    let passing = [&[finest], &passing[..], &[coarsest]].concat();
    Ok(Distribution::Curve {
        passing,
        basis: basis(draft, named_basis(used[0]), Basis::Mass),
    })
}
