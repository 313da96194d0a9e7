//! The questions, and the commands that ask them.

use serde::{Deserialize, Serialize};

/// What is asked about some spheres and a container.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Question {
    /// How small can the container's free size be?
    #[default]
    Lowest,
    /// Do the spheres fit a whole container?
    Fit,
    /// How many of a mix fit a whole container?
    Most,
    /// A random bed of a mix, with a given porosity or count.
    Bed,
    /// The bed that they make when they are poured in.
    Pour,
}

impl Question {
    /// Every question.
    pub const ALL: &[Self] = &[Self::Lowest, Self::Fit, Self::Most, Self::Bed, Self::Pour];

    /// Its name in links.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lowest => "lowest",
            Self::Fit => "fit",
            Self::Most => "most",
            Self::Bed => "bed",
            Self::Pour => "pour",
        }
    }

    /// The command, and the function of each package, that asks it.
    pub fn verb(self) -> &'static str {
        match self {
            Self::Lowest => "solve",
            Self::Fit => "fit",
            Self::Most | Self::Bed => "fill",
            Self::Pour => "pour",
        }
    }

    /// What that command does, in a line.
    pub fn purpose(self) -> &'static str {
        match self {
            Self::Lowest => "Find the lowest or least container for these spheres",
            Self::Fit => "Say whether these spheres fit a container: yes, no or not found",
            Self::Most | Self::Bed => {
                "Fill a container with as many as fit, or with a random bed of a given porosity or count"
            }
            Self::Pour => {
                "Pour spheres into a container, and give the bed in which they come to rest"
            }
        }
    }

    /// Whether its sizes are a mix, of which it takes as many as it needs. A pour may take a list as it is.
    pub(crate) fn is_fill(self) -> bool {
        matches!(self, Self::Most | Self::Bed | Self::Pour)
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let mut all = Self::ALL.iter().copied();
        all.find(|question| question.name().eq_ignore_ascii_case(name))
    }
}
