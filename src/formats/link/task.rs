//! A request and its options as release 0.2 gave them to links.

use serde::{Deserialize, Serialize};

use crate::model::{
    Amount, Container, Enclosure, Instance, InstanceError, Packing, Verified, Violation,
};
use crate::request::{Question, Request, RunOptions, WholePacking};

/// Spheres, a container and a [`Question`]: the part of a [`Request`] that has no distribution,
/// unit or settings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Task {
    /// Whole, unless the least one is asked for.
    pub container: Container,
    /// The least distance from a sphere to any other sphere or wall.
    pub gap: f64,
    /// The spheres, or the mix of a fill.
    pub radii: Vec<f64>,
    /// How many spheres of the mix a fill places.
    pub amount: Option<Amount>,
    /// The spheres that a fill adds to.
    pub placed: Option<Packing>,
    /// A label.
    pub name: Option<String>,
    /// The container's own wall and all that stands in it.
    #[serde(skip)]
    walls: Enclosure,
}

/// A link's optional keys, under their own names. What is left out takes the page's default.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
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
            walls: Enclosure::default(),
        }
    }

    fn within(walls: Enclosure, gap: f64, radii: Vec<f64>, amount: Option<Amount>) -> Self {
        Self {
            // The sizes stand once, so that tasks that are alike are equal however they were made.
            walls: walls.with_container(Container::default()),
            ..Self::new(walls.container, gap, radii, amount)
        }
    }

    fn enclosure(&self) -> Enclosure {
        self.walls.with_container(self.container)
    }

    /// Which of the four it is.
    pub fn question(&self) -> Question {
        Request::of(self.enclosure(), self.gap, Vec::new(), self.amount).question
    }

    /// Whether this is the paper's problem: the lowest walled box, with no gap.
    pub fn is_plain(&self) -> bool {
        Request::of(self.enclosure(), self.gap, Vec::new(), self.amount).is_plain()
    }

    /// What a search takes. Whether spheres fit is a search with [`target`](Self::target).
    pub fn instance(&self) -> Result<Instance, InstanceError> {
        self.request(&LinkOptions::default())
            .instance_of(&self.radii)
    }

    /// The size that the spheres are asked to fit.
    pub fn target(&self) -> Option<f64> {
        self.container.size().filter(|_| self.amount.is_none())
    }

    /// The placed spheres in this container, which may be larger than the one that they came from.
    pub fn start(&self) -> Result<Option<Verified>, Violation> {
        let moved = |placed: &Packing| placed.moved_into(self.enclosure(), self.gap);
        self.placed.as_ref().map(moved).transpose()
    }

    /// A method's name is left to the link, which may hold any.
    pub(super) fn request(&self, options: &LinkOptions) -> Request {
        let small = |count: u64| u32::try_from(count).unwrap_or(u32::MAX);
        Request {
            name: self.name.clone(),
            unit: options.unit.clone(),
            from: (self.placed.clone()).map(|placed| WholePacking::new(placed, None, 0.0)),
            settings: RunOptions {
                paced: false,
                method: None,
                seed: options.seed,
                seconds: options.seconds,
                work: options.work,
                whole_search: options.whole_search,
                workers: options.workers.map(small),
                target: options.target,
                lambda: options.lambda.map(small),
                mu: options.mu,
                tau: options.tau,
                trace: false,
            },
            ..Request::of(self.enclosure(), self.gap, self.radii.clone(), self.amount)
        }
    }

    /// `instance` is the request's. Its spheres stand for a distribution.
    pub(super) fn of(request: &Request, instance: &Instance) -> Self {
        let placed = request.from.as_ref().filter(|_| request.question.is_fill());
        let placed = placed.map(WholePacking::packing);
        let before = placed.as_ref().map_or(0, |placed| placed.spheres.len());
        let radii = match request.distribution {
            Some(_) => instance.radii()[before..].to_vec(),
            None => request.radii.clone(),
        };
        let container = match request.question {
            Question::Lowest => request.container.clone(),
            _ => request.container.whole(),
        };
        Self {
            name: request.name.clone(),
            placed,
            ..Self::within(container, request.gap, radii, request.amount())
        }
    }
}

impl LinkOptions {
    /// The same keys of display and the same method, with all else from a request.
    pub(super) fn with(self, request: &Request) -> Self {
        let it = &request.settings;
        Self {
            seed: it.seed,
            seconds: it.seconds,
            work: it.work,
            whole_search: it.whole_search,
            workers: it.workers.map(u64::from),
            target: it.target,
            lambda: it.lambda.map(u64::from),
            mu: it.mu,
            tau: it.tau,
            unit: request.unit.clone(),
            ..self
        }
    }
}

/// For a fill, all the spheres that it may place stand for its mix.
impl From<&Instance> for Task {
    fn from(instance: &Instance) -> Self {
        let (container, radii) = (instance.enclosure(), instance.radii().to_vec());
        Self {
            name: instance.name().map(str::to_owned),
            ..Self::within(container, instance.gap(), radii, instance.amount())
        }
    }
}
