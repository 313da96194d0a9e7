//! Makes radii from a distribution: so many from a seed, or a mix for a container. The same on
//! every machine.

mod classes;
mod curve;
mod fill;
mod law;
mod passing;
mod require;
mod sample;
mod shares;
mod source;
mod text;

use rand::SeedableRng;
use serde::Deserialize;

pub(crate) use self::fill::draw_after;
pub use self::fill::{Mix, draw_mix};
use self::sample::Sample;
use self::source::Source;
use self::text::{as_list, as_repeats};
use super::Distribution;
use crate::model::{MAX_SPHERES, check_radii};
use crate::work::Random;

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

#[cfg(test)]
mod tests;
