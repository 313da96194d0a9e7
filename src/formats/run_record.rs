//! The `run` of a packing file.

use serde::{Deserialize, Serialize};

use crate::model::{Amount, Pouring};
use crate::search::{Budget, Method, Settings};

/// This release. Another may find another packing from the same seed and work.
pub const RELEASE: &str = env!("CARGO_PKG_VERSION");

/// How a packing was found. With the same input, it is enough to repeat a run that had a budget of
/// work. To make one, fill in [`new`](Self::new) or the default.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RunRecord {
    /// The method's name, as the command line takes it.
    pub method: String,
    /// The seed of the run.
    pub seed: u64,
    /// The work done, over all workers.
    pub work: u64,
    /// The time taken.
    pub seconds: f64,
    /// Why the run ended.
    pub stopped: String,
    /// How many workers shared the run.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub workers: Option<u32>,
    /// What the run was given, by which it paced itself.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub budget: Option<Budget>,
    /// The size at which it was to stop.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<f64>,
    /// λ of a DNS method.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub lambda: Option<u32>,
    /// μ of a DNS method.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mu: Option<f64>,
    /// τ of a DNS method.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub tau: Option<f64>,
    /// What a fill was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub amount: Option<Amount>,
    /// Whether it was to keep clear of crystals.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub random: bool,
    /// How its spheres were poured.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pouring: Option<Pouring>,
    /// Whether it went on from another packing, which is then a part of its input.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub continued: bool,
    /// The [`RELEASE`] that ran.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub release: Option<String>,
}

impl RunRecord {
    /// The record of a run by this release with these settings, still without its outcome.
    pub fn new(settings: &Settings) -> Self {
        let dns = Some(settings.dns).filter(|_| settings.method != Method::Auto);
        Self {
            method: settings.method.to_string(),
            seed: settings.seed,
            workers: Some(settings.workers),
            budget: Some(settings.budget),
            target: settings.target,
            lambda: dns.map(|dns| dns.lambda),
            mu: dns.map(|dns| dns.mu),
            tau: dns.map(|dns| dns.tau),
            release: Some(RELEASE.to_owned()),
            ..Self::default()
        }
    }
}
