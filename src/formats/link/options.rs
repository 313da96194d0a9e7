//! The keys of a link that say how to run and show its problem.

use serde::{Deserialize, Serialize};

use super::LinkError;
use super::fields::Fields;
use crate::formats::packing_file::number;

/// Keys that change only how a link is shown. They may be added to the end of a checked link.
pub(super) const DISPLAY_KEYS: [&str; 3] = ["view", "embed", "present"];

/// A link's optional keys, under their own names. What is left out takes the page's default.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct LinkOptions {
    /// The name of the search method.
    pub method: Option<String>,
    /// The seed, below 2^53.
    pub seed: Option<u64>,
    /// The budget in seconds.
    pub seconds: Option<f64>,
    /// The budget in work, which replaces the seconds.
    pub work: Option<u64>,
    /// Whether a DNS method goes on until one search stops, in place of the seconds or the work.
    #[serde(rename = "wholeSearch")]
    pub whole_search: bool,
    /// How many workers search.
    pub workers: Option<u64>,
    /// The height at which to stop.
    pub target: Option<f64>,
    /// The paper's λ.
    pub lambda: Option<u64>,
    /// The paper's μ.
    pub mu: Option<f64>,
    /// The paper's τ.
    pub tau: Option<f64>,
    /// The unit of every length, for display only.
    pub unit: Option<String>,
    /// The view of the page to open.
    pub view: Option<String>,
    /// Whether to show the bare view for an iframe.
    pub embed: bool,
    /// Whether to show the large figures for a projector.
    pub present: bool,
}

impl LinkOptions {
    pub(super) fn take(fields: &mut Fields) -> Result<Self, LinkError> {
        Ok(Self {
            method: fields.take("method"),
            seed: fields.take_whole("seed")?,
            seconds: fields.take_positive("seconds")?,
            work: fields.take_count("work")?,
            whole_search: fields.take_switch("whole-search")?,
            workers: fields.take_count("workers")?,
            target: fields.take_positive("target")?,
            lambda: fields.take_count("lambda")?,
            mu: fields.take_number("mu")?,
            tau: fields.take_number("tau")?,
            unit: fields.take("unit"),
            view: fields.take("view"),
            embed: fields.take_switch("embed")?,
            present: fields.take_switch("present")?,
        })
    }

    /// Writes all but the unit, which stands beside the name.
    pub(super) fn write(&self, fields: &mut Fields) {
        fields.push_some("method", self.method.as_deref());
        fields.push_some("seed", self.seed);
        fields.push_some("seconds", self.seconds.map(number));
        fields.push_some("work", self.work);
        fields.push_some("whole-search", self.whole_search.then_some(1));
        fields.push_some("workers", self.workers);
        fields.push_some("target", self.target.map(number));
        fields.push_some("lambda", self.lambda);
        fields.push_some("mu", self.mu.map(number));
        fields.push_some("tau", self.tau.map(number));
        fields.push_some("view", self.view.as_deref());
        fields.push_some("embed", self.embed.then_some(1));
        fields.push_some("present", self.present.then_some(1));
    }
}
