//! What a user chooses about a run, before the defaults are filled in.

use serde::{Deserialize, Serialize};

use crate::search::{Budget, DnsParameters, Method, Settings};

const USUAL_SECONDS: f64 = 10.0;

/// The choices for a run. What is left out takes its default, which gives the [`Settings`].
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct RunOptions {
    /// The way to search; `auto` by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub method: Option<Method>,
    /// The source of every random choice; a fresh one by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seed: Option<u64>,
    /// The budget in time; 10 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    /// The budget in work, which replaces the seconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub work: Option<u64>,
    /// Whether a DNS method goes on until one search stops, in place of the seconds or the work.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub whole_search: bool,
    /// How many workers search side by side; one by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub workers: Option<u32>,
    /// The free size at which a search for the least one stops.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<f64>,
    /// The paper's λ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lambda: Option<u32>,
    /// The paper's μ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mu: Option<f64>,
    /// The paper's τ.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tau: Option<f64>,
    /// Whether to report every step of the DNS methods.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub trace: bool,
    /// Whether a pour in the page waits for the clock, so that it can be watched.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub paced: bool,
}

impl RunOptions {
    pub(crate) fn budget(&self) -> Budget {
        match self.work {
            _ if self.whole_search => Budget::WholeSearch,
            Some(work) => Budget::Work(work),
            None => Budget::Seconds(self.seconds.unwrap_or(USUAL_SECONDS)),
        }
    }

    pub(crate) fn settings(&self, target: Option<f64>) -> Settings {
        let usual = DnsParameters::default();
        Settings {
            method: self.method.unwrap_or_default(),
            seed: self.seed.unwrap_or_default(),
            budget: self.budget(),
            target,
            dns: DnsParameters {
                lambda: self.lambda.unwrap_or(usual.lambda),
                mu: self.mu.unwrap_or(usual.mu),
                tau: self.tau.unwrap_or(usual.tau),
            },
            workers: self.workers.unwrap_or(1),
            trace: self.trace,
        }
    }

    /// The keywords that were given and that the method has no use for.
    pub(super) fn unused(&self) -> impl Iterator<Item = &'static str> {
        let is_auto = self.method.unwrap_or_default() == Method::Auto;
        let given = [
            self.lambda.map(|_| "lambda"),
            self.mu.map(|_| "mu"),
            self.tau.map(|_| "tau"),
        ];
        given.into_iter().flatten().filter(move |_| is_auto)
    }
}
