//! What a caller chooses about a run.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::{DnsParameters, SettingsError};

/// A way to search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// The strongest search for the instance's size and shape.
    #[default]
    Auto,
    /// Yaskov's search with three shrinking neighbourhoods (2008).
    Dns,
    /// The same, with only two local minima to a sample.
    DnsEconomy,
    /// Its forerunner with one neighbourhood (2003).
    #[serde(rename = "dns-2003")]
    Dns2003,
    /// Not the paper's: each neighbourhood sets its own parameters, and the search is paced to the
    /// budget.
    DnsAdaptive,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Auto,
        Self::Dns,
        Self::DnsEconomy,
        Self::Dns2003,
        Self::DnsAdaptive,
    ];

    /// Its name on the command line, in links and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Dns => "dns",
            Self::DnsEconomy => "dns-economy",
            Self::Dns2003 => "dns-2003",
            Self::DnsAdaptive => "dns-adaptive",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Method {
    type Err = SettingsError;

    fn from_str(name: &str) -> Result<Self, SettingsError> {
        let known = Self::ALL
            .iter()
            .copied()
            .find(|method| method.name() == name);
        known.ok_or_else(|| {
            SettingsError::new(
                "method",
                format!("must be auto, dns, dns-economy, dns-2003 or dns-adaptive, not {name:?}"),
            )
        })
    }
}

/// How long a run goes on.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Budget {
    /// By the clock that the caller passes to each step.
    Seconds(f64),
    /// Counted work, shared among the workers; such a run repeats bit for bit.
    /// A million is about a second of one core.
    Work(u64),
    /// Until one search of a DNS method stops by its own rule, or a poured bed is at rest. Such a run repeats too.
    WholeSearch,
}

/// The choices for a run; every worker gets the same.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Settings {
    /// The way to search.
    pub method: Method,
    /// The source of every random choice.
    pub seed: u64,
    /// When to stop at the latest.
    pub budget: Budget,
    /// Stop on reaching this free size.
    pub target: Option<f64>,
    /// λ, μ and τ of the DNS methods.
    pub dns: DnsParameters,
    /// How many workers search side by side.
    pub workers: u32,
    /// Whether to report every step of the DNS methods.
    pub trace: bool,
}

impl Settings {
    /// The `auto` method on one worker, with no target.
    pub fn new(seed: u64, budget: Budget) -> Self {
        Self {
            method: Method::Auto,
            seed,
            budget,
            target: None,
            dns: DnsParameters::default(),
            workers: 1,
            trace: false,
        }
    }

    /// Refuses settings that make no sense.
    pub fn check(&self) -> Result<(), SettingsError> {
        self.check_for(false)
    }

    /// The same, for a search that may have an end of its own whatever the method.
    pub(super) fn check_for(&self, has_own_end: bool) -> Result<(), SettingsError> {
        match self.budget {
            Budget::Seconds(seconds) => check_positive("seconds", seconds)?,
            Budget::Work(0) => return Err(SettingsError::new("work", "must be at least 1")),
            Budget::WholeSearch if self.method == Method::Auto && !has_own_end => {
                let cause =
                    "needs a DNS method: auto has no end of its own, so give it seconds or work";
                return Err(SettingsError::new("whole-search", cause));
            }
            Budget::Work(_) | Budget::WholeSearch => {}
        }
        if let Some(target) = self.target {
            check_positive("target", target)?;
        }
        if self.workers == 0 {
            return Err(SettingsError::new("workers", "must be at least 1"));
        }
        self.dns.check()
    }
}

fn check_positive(setting: &'static str, value: f64) -> Result<(), SettingsError> {
    if value.is_finite() && value > 0.0 {
        return Ok(());
    }
    Err(SettingsError::new(
        setting,
        format!("must be a positive number, not {value}"),
    ))
}
