//! What a user asks, as plain data, and its spellings.
//!
//! Every front end fills in a [`Form`] with [`KEYWORDS`], which is read as a [`Request`]. Links and
//! request files are written from the same table, so a new field needs only its keyword.

mod drawing;
mod file;
mod form;
pub(crate) mod grammar;
mod interpreter;
mod keyword;
mod keywords;
pub(crate) mod meshes;
mod obstacles;
mod options;
mod pouring;
mod prepared;
mod question;
mod refusal;
mod start;
mod understood;
mod units;
mod whole_packing;

use serde::{Deserialize, Serialize};

pub use self::form::{Form, Value};
pub(crate) use self::keyword::Draft;
pub use self::keyword::{Keyword, Takes, Topic};
pub use self::keywords::KEYWORDS;
pub use self::options::RunOptions;
pub use self::prepared::Prepared;
#[cfg(any(feature = "cli", target_arch = "wasm32"))]
pub(crate) use self::prepared::fresh_seed;
pub use self::question::Question;
pub use self::refusal::Refusal;
pub(crate) use self::start::is_of_gap;
pub use self::understood::Understood;
pub use self::whole_packing::WholePacking;
use crate::Note;
use crate::formats::{Basis, Distribution, RunRecord};
use crate::model::{Amount, Enclosure, Instance, InstanceError, Shape, Verified};

/// A question with all that it needs. It is unchecked until it is [prepared](Self::prepare).
///
/// ```
/// use spherebox::{Container, Question, Request, Verdict};
///
/// let mut request = Request::default();
/// request.question = Question::Fit;
/// request.container = Container::on_base(2.0, 2.0).with_size(5.0).into();
/// request.radii = vec![1.0, 1.0];
/// request.settings.work = Some(50_000);
/// assert_eq!(request.prepare()?.answer()?.judgement.verdict, Verdict::Fits);
/// # Ok::<(), spherebox::Refusal>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Request {
    /// What is asked.
    #[serde(default)]
    pub question: Question,
    /// A label.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The unit of every length, here and in the answer.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub unit: Option<String>,
    /// Whole, unless the least one is asked for. A vessel or a mesh is whole without a height.
    pub container: Enclosure,
    /// The least distance from a sphere to any other sphere or wall.
    #[serde(default)]
    pub gap: f64,
    /// Of a random bed, unless it has a count.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub porosity: Option<f64>,
    /// The number of spheres in a random bed, or in a pour.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub count: Option<usize>,
    /// Whether a crystal is ruled out: the spheres are jammed at random, or as many placed as fit so.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub random: bool,
    /// Of a pour: Coulomb's coefficient. See [`Pouring`](crate::Pouring) for the default.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub friction: Option<f64>,
    /// Of a pour: how often its bed is tapped.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub taps: Option<u32>,
    /// How to search.
    #[serde(default)]
    pub settings: RunOptions,
    /// For a fill, the sizes in place of radii.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub distribution: Option<Distribution>,
    /// The spheres. For a fill they are a mix, which gives the sizes and their proportions.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub radii: Vec<f64>,
    /// A packing to go on from, or for a fill to add to.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub from: Option<WholePacking>,
}

impl Request {
    /// The question that a packing answers. A fill's own spheres stand for its mix.
    pub(crate) fn answered_by(packing: &Verified, run: Option<&RunRecord>) -> Self {
        if let Some(pouring) = run.and_then(|run| run.pouring) {
            return Self::of_poured(packing, pouring);
        }
        let amount = run.and_then(|run| run.amount);
        let container = match amount {
            Some(_) => packing.enclosure(),
            None => packing.enclosure().without_size(),
        };
        Self {
            random: run.is_some_and(|run| run.random),
            ..Self::of(container, packing.gap(), packing.radii(), amount)
        }
    }

    /// With an amount, a fill. Without one, a whole container asks whether the spheres fit it.
    pub(crate) fn of(
        container: Enclosure,
        gap: f64,
        radii: Vec<f64>,
        amount: Option<Amount>,
    ) -> Self {
        let (question, porosity, count) = match amount {
            None if container.size().is_none() => (Question::Lowest, None, None),
            None => (Question::Fit, None, None),
            Some(Amount::Most) => (Question::Most, None, None),
            Some(Amount::Porosity(porosity)) => (Question::Bed, Some(porosity), None),
            Some(Amount::Count(count)) => (Question::Bed, None, Some(count)),
        };
        Self {
            question,
            container,
            gap,
            radii,
            porosity,
            count,
            ..Self::default()
        }
    }

    /// Whether this is the paper's problem: the lowest walled box, with no gap.
    pub(crate) fn is_plain(&self) -> bool {
        self.question == Question::Lowest
            && self.container.is_walled_box()
            && self.gap == 0.0
            && !self.random
    }

    /// How many spheres a fill places.
    pub(crate) fn amount(&self) -> Option<Amount> {
        match self.question {
            Question::Lowest | Question::Fit => None,
            Question::Most => Some(Amount::Most),
            Question::Pour => self.amount_poured(),
            Question::Bed => {
                (self.count.map(Amount::Count)).or(self.porosity.map(Amount::Porosity))
            }
        }
    }

    /// The free size that the spheres are to fit.
    pub(crate) fn target(&self) -> Option<f64> {
        match self.question {
            Question::Lowest => self.settings.target,
            Question::Fit => self.container.size().or(self.container.top()),
            Question::Most | Question::Bed | Question::Pour => None,
        }
    }

    /// Whether its container must have every size. A pour's height may be left to the bed.
    pub(crate) fn needs_whole_container(&self) -> bool {
        match self.question {
            Question::Lowest => false,
            Question::Pour => self.container.size().is_some(),
            _ => true,
        }
    }

    /// Whether the answer can be a miss.
    pub fn has_goal(&self) -> bool {
        matches!(self.question, Question::Bed | Question::Pour) || self.target().is_some()
    }

    /// The sizes as a distribution. A list of radii gives their proportions by number.
    pub fn proportions(&self) -> Distribution {
        self.distribution.clone().unwrap_or_else(|| {
            let mut radii = self.radii.clone();
            radii.sort_by(f64::total_cmp);
            let runs = radii.chunk_by(|one, other| one == other);
            Distribution::Mix {
                rows: grammar::rows(runs.map(|run| (run[0], run.len() as f64))),
                basis: Basis::Number,
            }
        })
    }

    /// What a search takes, and how a distribution became its radii.
    pub(crate) fn instance(&self) -> Result<(Instance, Vec<Note>), Refusal> {
        self.check_question()?;
        let (Some(distribution), Some(amount)) = (&self.distribution, self.amount()) else {
            return Ok((self.instance_of(&self.radii)?, Vec::new()));
        };
        self.drawn(distribution, amount)
    }

    pub(crate) fn instance_of(&self, radii: &[f64]) -> Result<Instance, InstanceError> {
        let (container, gap) = (&self.container, self.gap);
        let instance = match self.amount() {
            _ if self.question == Question::Pour => self.poured(radii),
            None => Instance::within(container.without_size(), gap, radii.to_vec()),
            Some(amount) => {
                let placed = self.from.as_ref().map(WholePacking::radii);
                Instance::after(&placed.unwrap_or_default(), container, gap, radii, amount)
            }
        };
        let instance = self.name.iter().fold(instance?, Instance::with_name);
        Ok(if self.random {
            instance.at_random()
        } else {
            instance
        })
    }

    /// Refuses fields that are missing for the question, or that it would pass over.
    fn check_question(&self) -> Result<(), Refusal> {
        let is_bed = self.question == Question::Bed;
        self.check_pouring()?;
        let count = self.count.filter(|_| self.question != Question::Pour);
        let amounts = usize::from(self.porosity.is_some()) + usize::from(count.is_some());
        if amounts != usize::from(is_bed) {
            let cause = "a random bed, and no other question, takes a porosity or a count";
            return Err(Refusal::of("porosity", cause));
        }
        if self.random && self.container.shape == Shape::Carton {
            let cause = "spheres jam at random in a given shape, and a carton has none: use a cube";
            return Err(Refusal::of("random", cause));
        }
        if self.distribution.is_some() && !self.radii.is_empty() {
            return Err(Refusal::new("give radii or a distribution, and not both"));
        }
        if self.distribution.is_some() && !self.question.is_fill() {
            let cause = "a size distribution has no spheres yet. \
                Generate them from it, or fill a container with it";
            let hint = "see `spherebox generate` and `spherebox fill`; \
                a link takes --most, --porosity or --count";
            return Err(Refusal::new(cause).with_hint(hint));
        }
        let container = &self.container;
        container.check(self.needs_whole_container())?;
        match container.size() {
            Some(value) if !(value.is_finite() && value > 0.0) => {
                let side = container.shape.free_size();
                Err(InstanceError::BadSide { side, value }.into())
            }
            _ => Ok(()),
        }
    }
}
