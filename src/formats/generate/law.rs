//! The distributions that are a formula.

use rand::RngExt;

use super::classes::{Classes, FINE_CLASSES, log_steps};
use super::passing::Passing;
use super::require::require;
use super::sample::rounded;
use crate::formats::Basis;
use crate::formats::distribution::NORMAL_CUT;
use crate::formats::packing_file::number;
use crate::work::Random;

/// Beyond this many deviations lies less than one sphere of the most that there may be.
const LOG_NORMAL_CUT: f64 = 5.0;
/// Sizes within this share of each other are one size, once they are rounded.
const NO_SPREAD: f64 = 1e-6;

#[derive(Clone, Copy)]
enum Form {
    Uniform {
        smallest: f64,
        largest: f64,
    },
    Normal {
        mean: f64,
        deviation: f64,
    },
    /// The logarithm of the radius over `median` is normal by number, about `shift`.
    LogNormal {
        median: f64,
        shift: f64,
        sigma: f64,
    },
}

pub(super) struct Law {
    form: Form,
    basis: Basis,
    pub description: String,
}

impl Law {
    pub fn uniform(smallest: f64, largest: f64) -> Result<Self, String> {
        require(
            0.0 < smallest && smallest <= largest,
            "the smallest must be positive, and not above the largest",
        )?;
        Ok(Self {
            form: Form::Uniform { smallest, largest },
            basis: Basis::Number,
            description: format!(
                "uniform by number, {} to {}",
                number(smallest),
                number(largest)
            ),
        })
    }

    pub fn normal(mean: f64, deviation: f64) -> Result<Self, String> {
        require(
            deviation >= 0.0 && NORMAL_CUT * deviation < mean,
            "the deviation must be under a third of the mean, or radii would reach zero. Log-normal suits a wider spread",
        )?;
        let form = Form::Normal { mean, deviation };
        let (mean, deviation) = (number(mean), number(deviation));
        let description = format!("normal by number, mean {mean}, σ {deviation}, cut at 3σ");
        Ok(Self {
            form,
            basis: Basis::Number,
            description,
        })
    }

    pub fn log_normal(median: f64, spread: f64, basis: Basis) -> Result<Self, String> {
        require(
            median > 0.0 && spread >= 1.0,
            "the median must be positive, and the spread at least 1",
        )?;
        let sigma = libm::log(spread);
        // Weighting a log-normal by the cube moves its median and keeps its spread.
        let shift = if basis == Basis::Mass {
            -3.0 * sigma * sigma
        } else {
            0.0
        };
        let form = Form::LogNormal {
            median,
            shift,
            sigma,
        };
        let (median, by, spread) = (number(median), basis.name(), number(spread));
        let description = format!("log-normal, median {median} {by}, spread {spread}");
        Ok(Self {
            form,
            basis,
            description,
        })
    }

    pub fn draw(&self, random: &mut Random) -> f64 {
        match self.form {
            Form::Uniform { smallest, largest } => {
                rounded(smallest + (largest - smallest) * random.random::<f64>())
                    .clamp(smallest, largest)
            }
            Form::Normal { mean, deviation } => loop {
                let score = standard_normal(random);
                if score.abs() <= NORMAL_CUT {
                    return rounded(mean + deviation * score);
                }
            },
            Form::LogNormal {
                median,
                shift,
                sigma,
            } => rounded(median * libm::exp(shift + sigma * standard_normal(random))),
        }
    }

    /// The least and the greatest radius that matter, by number or by mass.
    fn range(&self) -> (f64, f64) {
        match self.form {
            Form::Uniform { smallest, largest } => (smallest, largest),
            Form::Normal { mean, deviation } => {
                (mean - NORMAL_CUT * deviation, mean + NORMAL_CUT * deviation)
            }
            Form::LogNormal {
                median,
                shift,
                sigma,
            } => {
                let at = |score: f64| median * libm::exp(shift + sigma * score);
                (at(-LOG_NORMAL_CUT), at(LOG_NORMAL_CUT + 3.0 * sigma))
            }
        }
    }

    /// The one radius, where there is no spread.
    pub fn only_radius(&self) -> Option<f64> {
        let (least, greatest) = self.range();
        (greatest <= least * (1.0 + NO_SPREAD)).then_some(least)
    }

    /// None where there is no spread, or no classes.
    pub fn passing(&self) -> Option<Passing> {
        let classes = self.classes().filter(|_| self.only_radius().is_none())?;
        Some(classes.passing(self.basis))
    }

    /// None where its sizes are past what numbers hold.
    pub fn classes(&self) -> Option<Classes> {
        let below = |score: f64| 0.5 * libm::erfc(-score / std::f64::consts::SQRT_2);
        let finer = |radius: f64| match self.form {
            Form::Uniform { .. } => radius,
            Form::Normal { mean, deviation } => below((radius - mean) / deviation),
            Form::LogNormal {
                median,
                shift,
                sigma,
            } => below((libm::log(radius / median) - shift) / sigma),
        };
        let (least, greatest) = self.range();
        let steps = log_steps(least, greatest, FINE_CLASSES);
        let curve: Vec<_> = steps
            .map(|(radius, _)| (2.0 * radius, finer(radius)))
            .collect();
        Classes::new(&curve, Basis::Number)
    }
}

/// By Marsaglia's polar method.
fn standard_normal(random: &mut Random) -> f64 {
    loop {
        let [u, v] = [(); 2].map(|()| 2.0 * random.random::<f64>() - 1.0);
        let square = u * u + v * v;
        if square > 0.0 && square < 1.0 {
            return u * (-2.0 * libm::log(square) / square).sqrt();
        }
    }
}
