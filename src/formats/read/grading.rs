//! A text that gives sizes by their shares, and so no spheres.

use super::draft::Findings;
use super::options::{Alternative, ReadOptions};
use super::table::Preview;
use crate::formats::Distribution;
use crate::model::Container;

/// A size distribution, and all else that came with it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Grading {
    /// How the sizes are spread.
    pub distribution: Distribution,
    /// The name in a JSON file.
    pub name: Option<String>,
    /// The unit that the text names.
    pub unit: Option<String>,
    /// The container, from the options or else from the text. Any of its sizes may be missing.
    pub container: Container,
    /// The gap, in the same way.
    pub gap: f64,
    /// How it was read, and every guess that was made, as sentences.
    pub notes: Vec<String>,
    /// The other plausible readings.
    pub alternatives: Vec<Alternative>,
    pub(crate) preview: Option<Box<Preview>>,
}

impl Grading {
    pub(super) fn new(
        distribution: Distribution,
        mut found: Findings,
        options: &ReadOptions,
    ) -> Self {
        let vessel = found.vessel.under(options);
        found.notes.extend(vessel.notes_on_replacing(&found.vessel));
        Self {
            distribution,
            name: found.name,
            unit: found.unit,
            container: *vessel.container,
            gap: vessel.gap.unwrap_or(0.0),
            notes: found.notes,
            alternatives: found.alternatives,
            preview: found.preview,
        }
    }
}
