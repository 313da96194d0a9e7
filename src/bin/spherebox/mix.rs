//! Sizes in proportions, from a file or from flags.

use std::path::{Path, PathBuf};

use spherebox::formats::{Basis, Distribution, Input, Reading, draw_mix};
use spherebox::{Amount, Container, InstanceError};

use crate::arguments::{ContainerArguments, MixArguments};
use crate::console::{self, in_full};
use crate::failure::Failure;
use crate::input;

/// Sizes in proportions, and all else that came with them.
pub(crate) struct Mix {
    sizes: Sizes,
    /// From the flags, or else from the file. Any of its sizes may be missing.
    pub(crate) container: Container,
    pub(crate) gap: f64,
    pub(crate) name: Option<String>,
    pub(crate) unit: Option<String>,
}

enum Sizes {
    /// Radii, each as often as its proportion says.
    Listed(PathBuf, Box<Reading>),
    Drawn(Distribution),
}

pub(crate) fn read_mix(arguments: &MixArguments, base: ContainerArguments) -> Result<Mix, Failure> {
    let Some(path) = &arguments.file else {
        return Ok(Mix {
            sizes: Sizes::Drawn(distribution_of(arguments)),
            container: container_of(base),
            gap: base.gap.unwrap_or(0.0),
            name: None,
            unit: arguments.reading.unit.clone(),
        });
    };
    let reading = match input::read_either(path, base, &arguments.reading, arguments.by)? {
        Input::Spheres(reading) => reading,
        Input::Distribution(grading) => {
            return Ok(Mix {
                sizes: Sizes::Drawn(grading.distribution),
                container: grading.container,
                gap: grading.gap,
                name: grading.name,
                unit: grading.unit,
            });
        }
        _ => {
            return Err(Failure::refused(
                "this is neither spheres nor a distribution",
            ));
        }
    };
    if arguments.by == Some(Basis::Mass) {
        let cause = "--by mass is for a distribution, and a list of radii counts by number";
        return Err(Failure::refused(cause).with_hint("give shares by mass as --mix 1:30,2.5:70"));
    }
    Ok(Mix {
        container: reading.container(),
        gap: reading.gap(),
        name: reading.name.clone(),
        unit: reading.unit.clone(),
        sizes: Sizes::Listed(path.clone(), Box::new(reading)),
    })
}

impl Mix {
    /// The file that lists each of its radii, if there is one.
    pub(crate) fn listed(&self) -> Option<(&Path, &Reading)> {
        match &self.sizes {
            Sizes::Listed(path, reading) => Some((path, reading)),
            Sizes::Drawn(_) => None,
        }
    }

    pub(crate) fn distribution(&self) -> Distribution {
        match &self.sizes {
            Sizes::Drawn(distribution) => distribution.clone(),
            Sizes::Listed(_, reading) => {
                let mut radii = reading.radii.clone();
                radii.sort_by(f64::total_cmp);
                let runs = radii.chunk_by(|one, other| one == other);
                shares(runs.map(|run| (run[0], run.len() as f64)), Basis::Number)
            }
        }
    }

    /// The radii that stand for it in its container. Says how they came about.
    pub(crate) fn radii(&self, amount: Amount) -> Result<Vec<f64>, Failure> {
        match &self.sizes {
            Sizes::Listed(_, reading) => Ok(reading.radii.clone()),
            Sizes::Drawn(distribution) => {
                let drawn = draw_mix(distribution, &self.container, self.gap, amount);
                let drawn = drawn.map_err(|cause| self.with_hint(Failure::refused(cause)))?;
                drawn.notes.iter().for_each(console::note);
                Ok(drawn.radii)
            }
        }
    }

    /// Why its radii and its container make no instance, with the place in its file if there is one.
    pub(crate) fn explain(&self, error: &InstanceError) -> Failure {
        let failure = match &self.sizes {
            Sizes::Listed(path, reading) => input::unreadable(path, &reading.explain(error)),
            Sizes::Drawn(_) => Failure::refused(error),
        };
        match error {
            InstanceError::MissingSize { .. } | InstanceError::ForeignSize { .. } => {
                self.with_hint(failure)
            }
            _ => failure,
        }
    }

    fn with_hint(&self, mut failure: Failure) -> Failure {
        failure.hints.extend(input::hint_on(self.container));
        failure
    }
}

fn container_of(base: ContainerArguments) -> Container {
    let mut container = Container::new(base.container.unwrap_or_default());
    (container.length, container.width) = (base.length, base.width);
    (container.diameter, container.side) = (base.diameter, base.side);
    (container.height, container.periodic) = (base.height, base.periodic);
    container
}

fn distribution_of(arguments: &MixArguments) -> Distribution {
    let radius = |size: f64| match arguments.reading.diameters {
        true => size / 2.0,
        false => size,
    };
    let basis = arguments.by.unwrap_or(Basis::Number);
    if let Some(passing) = arguments.sieve.clone() {
        let basis = arguments.by.unwrap_or(Basis::Mass);
        Distribution::Curve { passing, basis }
    } else if let Some(parts) = &arguments.mix {
        shares(
            parts.iter().map(|&(size, share)| (radius(size), share)),
            basis,
        )
    } else if let Some(&[smallest, largest]) = arguments.uniform.as_deref() {
        let [smallest, largest] = [smallest, largest].map(radius);
        Distribution::Uniform { smallest, largest }
    } else if let Some(&[mean, deviation]) = arguments.normal.as_deref() {
        let [mean, deviation] = [mean, deviation].map(radius);
        Distribution::Normal { mean, deviation }
    } else if let Some(&[median, spread]) = arguments.log_normal.as_deref() {
        let median = radius(median);
        Distribution::LogNormal {
            median,
            spread,
            basis,
        }
    } else {
        let radius = arguments
            .radius
            .expect("one of the sizes' flags is required");
        Distribution::Equal { radius }
    }
}

fn shares(parts: impl Iterator<Item = (f64, f64)>, basis: Basis) -> Distribution {
    let row = |(radius, share)| format!("{} {}\n", in_full(radius), in_full(share));
    let rows = parts.map(row).collect();
    Distribution::Mix { rows, basis }
}
