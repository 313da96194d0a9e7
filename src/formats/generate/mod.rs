//! Makes radii from a distribution: so many from a seed, or a mix for a container. The same on
//! every machine.

mod classes;
mod curve;
mod fill;
mod law;
mod shares;

use rand::SeedableRng;
use serde::{Deserialize, Serialize};

use self::curve::Curve;
pub use self::fill::{Mix, draw_mix};
use self::law::Law;
use self::shares::Shares;
use super::packing_file::number;
use super::read::read_pairs;
use crate::model::{MAX_SPHERES, check_radii};
use crate::work::Random;

/// Drawn radii are rounded to this many digits, so that people can read the text.
const DIGITS: usize = 5;
const RADII_TO_A_LINE: usize = 100;

/// What shares and medians are taken over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Basis {
    /// Each sphere counts once.
    Number,
    /// Each counts by its mass, or its volume.
    Mass,
}

/// How sizes are spread. They are radii, but for a sieve's openings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant documents its fields")]
pub enum Distribution {
    /// One radius.
    Equal { radius: f64 },
    /// By number, every radius in the range is as likely.
    Uniform { smallest: f64, largest: f64 },
    /// By number, and cut at three deviations from the mean.
    Normal { mean: f64, deviation: f64 },
    /// `spread` is the geometric standard deviation.
    LogNormal {
        median: f64,
        spread: f64,
        basis: Basis,
    },
    /// A radius and its share on each line.
    Mix { rows: String, basis: Basis },
    /// A [`Curve`](Self::Curve) by mass, with an opening and its per cent on each line.
    Sieve { rows: String },
    /// Diameters, each with the per cent that is finer. What lies beyond the first and the last is
    /// left out, with a note.
    Curve {
        passing: Vec<(f64, f64)>,
        basis: Basis,
    },
}

/// So many radii from a distribution.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Recipe {
    /// How many.
    pub count: u32,
    /// The source of every random choice.
    pub seed: u32,
    /// Their sizes.
    pub distribution: Distribution,
    /// The unit to name, unless the distribution's rows name one.
    #[serde(default)]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub unit: Option<String>,
}

/// A distribution that was checked.
enum Source {
    Equal(f64),
    Law(Law),
    Shares(Shares),
    Curve(Curve, Option<&'static str>),
}

/// Radii, and the words that say how they came about.
struct Sample {
    radii: Vec<f64>,
    description: String,
    unit: Option<&'static str>,
    note: Option<String>,
}

impl Basis {
    fn name(self) -> &'static str {
        match self {
            Self::Number => "by number",
            Self::Mass => "by mass",
        }
    }
}

impl Distribution {
    fn source(&self) -> Result<Source, String> {
        Ok(match *self {
            Self::Equal { radius } => Source::Equal(radius),
            Self::Uniform { smallest, largest } => Source::Law(Law::uniform(smallest, largest)?),
            Self::Normal { mean, deviation } => Source::Law(Law::normal(mean, deviation)?),
            Self::LogNormal {
                median,
                spread,
                basis,
            } => Source::Law(Law::log_normal(median, spread, basis)?),
            Self::Mix { ref rows, basis } => Source::Shares(Shares::new(rows, basis)?),
            Self::Sieve { ref rows } => {
                let (passing, unit) = read_pairs(rows)?;
                Source::Curve(Curve::new(&passing, Basis::Mass)?, unit)
            }
            Self::Curve { ref passing, basis } => Source::Curve(Curve::new(passing, basis)?, None),
        })
    }
}

impl Recipe {
    /// A recipe that names no unit.
    pub fn new(distribution: Distribution, count: u32, seed: u32) -> Self {
        Self {
            count,
            seed,
            distribution,
            unit: None,
        }
    }
}

impl Sample {
    fn new(radii: Vec<f64>, description: impl Into<String>) -> Self {
        Self {
            radii,
            description: description.into(),
            unit: None,
            note: None,
        }
    }
}

/// The radii as text, under comments that record the recipe; or why the recipe is no good.
pub fn generate(recipe: &Recipe) -> Result<String, String> {
    let count = recipe.count as usize;
    if !(1..=MAX_SPHERES).contains(&count) {
        return Err("the number of spheres must be from 1 to the limit of 100,000".into());
    }
    let random = &mut Random::seed_from_u64(recipe.seed.into());
    let sample = match recipe.distribution.source()? {
        Source::Equal(radius) => Sample::new(vec![radius; count], "equal"),
        Source::Law(law) => Sample::new(
            (0..count).map(|_| law.draw(random)).collect(),
            law.description,
        ),
        Source::Shares(shares) => shares.sample(count)?,
        Source::Curve(curve, unit) => Sample {
            unit,
            ..curve.sample(count, random)
        },
    };
    check_radii(&sample.radii).map_err(|error| error.to_string())?;
    let unit = (sample.unit).or(recipe
        .unit
        .as_deref()
        .filter(|unit| !unit.contains(char::is_control)));
    let unit = unit.map_or(String::new(), |unit| format!(" ({unit})"));
    let note = (sample.note).map_or(String::new(), |note| format!("# {note}\n"));
    let list = match recipe.distribution {
        Distribution::Equal { .. } | Distribution::Mix { .. } => as_repeats(&sample.radii),
        _ => format!("# Seed {}\n{}", recipe.seed, as_list(&sample.radii)),
    };
    Ok(format!(
        "# Radii{unit}: {}\n{note}{list}\n",
        sample.description
    ))
}

fn require(holds: bool, otherwise: &str) -> Result<(), String> {
    holds.then_some(()).ok_or_else(|| otherwise.to_owned())
}

fn cube(value: f64) -> f64 {
    value * value * value
}

fn rounded(radius: f64) -> f64 {
    format!("{radius:.*e}", DIGITS - 1)
        .parse()
        .unwrap_or(radius)
}

fn as_list(radii: &[f64]) -> String {
    let line = |radii: &[f64]| {
        radii
            .iter()
            .copied()
            .map(number)
            .collect::<Vec<_>>()
            .join(", ")
    };
    radii
        .chunks(RADII_TO_A_LINE)
        .map(line)
        .collect::<Vec<_>>()
        .join(",\n")
}

fn as_repeats(radii: &[f64]) -> String {
    let runs = radii.chunk_by(|first, second| first == second);
    // A decimal point leaves no doubt which side of the × is the count.
    let repeats: Vec<String> = runs
        .map(|run| format!("{} × {:?}", run.len(), run[0]))
        .collect();
    repeats.join(", ")
}

#[cfg(test)]
mod tests;
