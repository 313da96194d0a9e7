//! From a distribution to the mix for one container. Nothing here is random.

use serde::Serialize;

use super::classes::Classes;
use super::sample::{Sample, rounded};
use super::source::Source;
use crate::formats::Distribution;
use crate::model::{Amount, Container, check_radii, check_words, likely_count, volume_of};

/// About the share of a container that a search fills with unequal spheres.
const LIKELY_DENSITY: f64 = 0.65;

/// Radii that stand for a distribution in a fill.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Mix {
    /// The mix for [`Instance::to_fill`](crate::Instance::to_fill).
    pub radii: Vec<f64>,
    /// The unit, where the distribution's rows name one.
    pub unit: Option<&'static str>,
    /// How the radii came about and what was left out, as sentences.
    pub notes: Vec<String>,
    /// Whether another amount would have other radii, or other proportions.
    #[serde(skip)]
    pub(crate) is_sample: bool,
}

/// About as many radii as a whole container takes, or why the distribution or the container is no good.
///
/// The distribution is cut into slices of equal number, and each gives one sphere of its mean
/// volume. So the radii follow it by number and by mass, however few they are.
pub fn draw_mix(
    distribution: &Distribution,
    container: &Container,
    gap: f64,
    amount: Amount,
) -> Result<Mix, String> {
    check_words(container, true).map_err(|error| error.to_string())?;
    let volume = container.volume().expect("the container is whole");
    draw_after(&[], distribution, volume, gap, amount)
}

/// The same for the spheres that are added to those of the radii `placed`, in a container of this volume.
pub(crate) fn draw_after(
    placed: &[f64],
    distribution: &Distribution,
    volume: f64,
    gap: f64,
    amount: Amount,
) -> Result<Mix, String> {
    // `radius` is that of a sphere with the mean volume.
    let count_of = |radius: f64| {
        let mean = |grown| volume_of(radius + grown);
        let count = likely_count(placed, volume, gap, amount, LIKELY_DENSITY, mean);
        let count = count.map_err(|error| error.to_string())?;
        // With a sphere too many, the fill would drop a wide distribution's fines to make up for it.
        let whole = if amount == Amount::Most {
            count.round()
        } else {
            count.floor()
        };
        Ok::<usize, String>((whole as usize).max(1))
    };
    let slices = |classes: &Classes| {
        let count = count_of(classes.radius_between(0.0, 1.0))?;
        let share = |slice: usize| slice as f64 / count as f64;
        let radius = |slice| rounded(classes.radius_between(share(slice), share(slice + 1)));
        Ok::<Vec<f64>, String>((0..count).map(radius).collect())
    };
    let source = distribution.source()?;
    let is_sample = match &source {
        Source::Equal(_) => false,
        Source::Law(law) => law.only_radius().is_none(),
        Source::Shares(shares) => shares.exact_count().is_none(),
        Source::Curve(..) => true,
    };
    let sample = match source {
        Source::Equal(radius) => Sample::new(vec![radius], "equal"),
        Source::Law(law) => match law.only_radius() {
            Some(radius) => Sample::new(vec![radius], law.description),
            None => {
                let classes = law
                    .classes()
                    .ok_or("the sizes are outside the limits of 1e-30 to 1e30")?;
                Sample::new(slices(&classes)?, law.description)
            }
        },
        Source::Shares(shares) => {
            let needed = count_of(shares.mean_radius())?;
            shares.sample(shares.exact_count().unwrap_or(needed))?
        }
        Source::Curve(curve, unit) => {
            let radii = slices(&curve.classes)?;
            let description = curve.name();
            Sample {
                radii,
                description,
                unit,
                note: curve.note_on_ends(),
            }
        }
    };
    check_radii(&sample.radii).map_err(|error| error.to_string())?;
    let origin = (sample.radii.len() > 1).then(|| {
        format!(
            "The mix is {} radii: {}.",
            sample.radii.len(),
            sample.description
        )
    });
    Ok(Mix {
        is_sample,
        radii: sample.radii,
        unit: sample.unit,
        notes: origin.into_iter().chain(sample.note).collect(),
    })
}
