//! A measured distribution: the per cent that passes each of some sieves.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::classes::{Classes, log_steps};
use super::passing::Passing;
use super::require::require;
use super::sample::{Sample, rounded};
use crate::formats::Basis;
use crate::formats::packing_file::number;
use crate::work::Random;

/// A curve by number has each class cut into so many, to spread its number and not its mass.
const STEPS_BY_NUMBER: u32 = 16;
/// An end that is this near to 0 or 100 per cent is there, but for a sum's rounding.
const ROUNDING: f64 = 1e-6;

/// Ascending openings, each with the per cent that passes it.
pub(super) struct Curve {
    points: Vec<(f64, f64)>,
    basis: Basis,
    pub classes: Classes,
}

impl Curve {
    pub fn new(passing: &[(f64, f64)], basis: Basis) -> Result<Self, String> {
        let is_sound = |&(opening, share): &(f64, f64)| {
            opening >= 0.0 && opening.is_finite() && (0.0..=100.0 + ROUNDING).contains(&share)
        };
        require(
            passing.iter().all(is_sound),
            "each opening must be positive, and from 0 to 100 % must pass it",
        )?;
        // The pan has no opening, and so what it caught has no least size.
        let mut points: Vec<_> = passing
            .iter()
            .copied()
            .filter(|point| point.0 > 0.0)
            .collect();
        points.sort_unstable_by(|first, second| first.0.total_cmp(&second.0));
        let mut steps = Vec::new();
        for pair in points.windows(2) {
            let [(finest, lower), (coarsest, upper)] = [pair[0], pair[1]];
            if finest == coarsest || upper < lower {
                let opening = number(coarsest);
                return Err(format!(
                    "at the opening {opening}: openings must differ, and no less can pass a wider one"
                ));
            }
            let within =
                log_steps(finest, coarsest, STEPS_BY_NUMBER).take(STEPS_BY_NUMBER as usize);
            steps.extend(within.map(|(opening, way)| (opening, lower + way * (upper - lower))));
        }
        steps.extend(points.last());
        let classes = Classes::new(
            if basis == Basis::Mass {
                &points
            } else {
                &steps
            },
            basis,
        );
        let classes = classes.ok_or("the curve needs two openings, with something between them")?;
        Ok(Self {
            points,
            basis,
            classes,
        })
    }

    /// One sphere from each equal slice of the number distribution, so that few follow the curve too.
    pub fn sample(&self, count: usize, random: &mut Random) -> Sample {
        let share = |slice| (slice as f64 + random.random::<f64>()) / count as f64;
        let radius = |share| rounded(self.classes.radius_at(share));
        let mut radii: Vec<f64> = (0..count).map(share).map(radius).collect();
        let miss = number((10.0 * self.passing().largest_miss(&radii)).ceil() / 10.0);
        let description = format!("{}, met to within {miss} percentage points", self.name());
        radii.shuffle(random);
        Sample {
            radii,
            description,
            unit: None,
            note: self.note_on_ends(),
        }
    }

    pub fn name(&self) -> String {
        format!("sieve curve {}", self.basis.name())
    }

    /// Nothing says how fine or how coarse the rest is, and a guess could decide the count.
    pub fn note_on_ends(&self) -> Option<String> {
        let [(finest, lowest), (coarsest, highest)] = self.ends();
        let ends = [
            (lowest, "finer", finest),
            (100.0 - highest, "coarser", coarsest),
        ];
        let parts: Vec<String> = (ends.into_iter())
            .filter(|&(share, ..)| share > ROUNDING)
            .map(|(share, side, opening)| {
                format!(
                    "the {} % {side} than {}",
                    number(rounded(share)),
                    number(opening)
                )
            })
            .collect();
        (!parts.is_empty()).then(|| {
            format!(
                "Left out {}, whose sizes the curve does not give. The rest was scaled to 100 %.",
                parts.join(" and ")
            )
        })
    }

    fn ends(&self) -> [(f64, f64); 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// The curve, scaled to run from none to all.
    pub fn passing(&self) -> Passing {
        let [(_, lowest), (_, highest)] = self.ends();
        let scaled =
            |&(opening, share): &(f64, f64)| (opening, (share - lowest) / (highest - lowest));
        Passing {
            points: self.points.iter().map(scaled).collect(),
            basis: self.basis,
        }
    }
}
