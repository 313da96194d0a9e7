//! A question as it was asked: what a link, the page's fields and a worker's order all hold.

use serde::{Deserialize, Serialize};

use crate::model::{Amount, Container, Instance, InstanceError, Packing, Verified, Violation};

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
}

/// Spheres, a container and a [`Question`]. Unlike an [`Instance`] it is unchecked, and keeps a mix
/// as it was given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Task {
    /// Whole, unless the least one is asked for.
    pub container: Container,
    /// The least distance from a sphere to any other sphere or wall.
    pub gap: f64,
    /// The spheres, or the mix of a fill.
    pub radii: Vec<f64>,
    /// How many spheres of the mix a fill places.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub amount: Option<Amount>,
    /// The spheres that a fill adds to.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub placed: Option<Packing>,
    /// A label.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub name: Option<String>,
}

impl Question {
    pub(super) const ALL: [Self; 4] = [Self::Lowest, Self::Fit, Self::Most, Self::Bed];

    /// Its name in links.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lowest => "lowest",
            Self::Fit => "fit",
            Self::Most => "most",
            Self::Bed => "bed",
        }
    }
}

impl Task {
    /// With an amount, a fill. Without one, a whole container asks whether the spheres fit it.
    pub fn new(container: Container, gap: f64, radii: Vec<f64>, amount: Option<Amount>) -> Self {
        Self {
            container,
            gap,
            radii,
            amount,
            placed: None,
            name: None,
        }
    }

    /// Which of the four it is.
    pub fn question(&self) -> Question {
        match (self.amount, self.container.size()) {
            (None, None) => Question::Lowest,
            (None, Some(_)) => Question::Fit,
            (Some(Amount::Most), _) => Question::Most,
            (Some(_), _) => Question::Bed,
        }
    }

    /// Whether this is the paper's problem: the lowest walled box, with no gap.
    pub fn is_plain(&self) -> bool {
        self.question() == Question::Lowest && self.container.is_walled_box() && self.gap == 0.0
    }

    /// What a search takes. Whether spheres fit is a search with [`target`](Self::target).
    pub fn instance(&self) -> Result<Instance, InstanceError> {
        let (container, gap) = (self.container, self.gap);
        let instance = match self.amount {
            None => Instance::within(container.without_size(), gap, self.radii.clone()),
            Some(amount) => {
                let placed = self.placed.iter().flat_map(|placed| &placed.spheres);
                let placed: Vec<f64> = placed.map(|sphere| sphere.radius).collect();
                Instance::after(&placed, container, gap, &self.radii, amount)
            }
        };
        Ok((self.name.iter()).fold(instance?, Instance::with_name))
    }

    /// The size that the spheres are asked to fit.
    pub fn target(&self) -> Option<f64> {
        self.container.size().filter(|_| self.amount.is_none())
    }

    /// The placed spheres in this container, which may be larger than the one that they came from.
    pub fn start(&self) -> Result<Option<Verified>, Violation> {
        let moved = |placed: &Packing| placed.moved_into(self.container, self.gap);
        self.placed.as_ref().map(moved).transpose()
    }
}

/// For a fill, all the spheres that it may place stand for its mix.
impl From<&Instance> for Task {
    fn from(instance: &Instance) -> Self {
        let (container, radii) = (instance.container(), instance.radii().to_vec());
        Self {
            name: instance.name().map(str::to_owned),
            ..Self::new(container, instance.gap(), radii, instance.amount())
        }
    }
}
