//! A sample: λ sequences, each taken to an extreme point and perhaps to a local minimum.

use std::collections::BTreeMap;

use super::FINAL_MINIMA;
use super::space::{Sequence, Space};
use crate::construct::{extreme_point, shelves};
use crate::local::Descent;
use crate::model::{Layout, Problem};
use crate::search::context::Context;
use crate::work::{Random, random_stream};

/// No method looks past this many of a sample's best.
const LEADERS: usize = FINAL_MINIMA;
/// Starting points are the same if their centres round to the same multiples of this.
const SAME_POINT: f64 = 1e-7;
/// Low enough to leave a packing that is already jammed in its own basin.
const GENTLE_PRESSURE: f64 = 1e-4;
/// About the measured cost of a descent, over the square of the number of spheres.
const DESCENT_TICKS_PER_PAIR: f64 = 1600.0;
/// The most of a budget that is kept back for local minima.
const MOST_RESERVE: f64 = 0.7;
/// A trace lists a sample's sequences only if they hold no more indices than this.
const MOST_TRACED_INDICES: u64 = 20_000;

/// Which heights a sample is scored by.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scoring {
    LocalMinima,
    /// Afterwards the lowest few are taken to local minima.
    ExtremePoints {
        minima: usize,
    },
}

/// A sequence that has been tried.
#[derive(Clone)]
pub(super) struct Trial {
    pub sequence: Sequence,
    /// Of its local minimum if it was taken there, else of its extreme point.
    pub height: f64,
    start: Layout,
    fingerprint: u64,
}

#[derive(Default)]
pub(super) struct Sample {
    pub heights: Vec<f64>,
    pub distances: Vec<f64>,
    pub sequences: Vec<Sequence>,
    pub repeats: u32,
    pub mean: f64,
    pub sigma: f64,
    pub chi: f64,
    /// Lowest first.
    pub minima: Vec<f64>,
    /// The best few with different starting points, lowest first.
    pub leaders: Vec<Trial>,
}

impl Sample {
    pub fn best(&self) -> &Trial {
        &self.leaders[0]
    }

    /// Ranks a trial among the leaders.
    pub fn admit(&mut self, trial: Trial) {
        let leaders = &mut self.leaders;
        if leaders
            .iter()
            .all(|leader| leader.fingerprint != trial.fingerprint)
        {
            let rank = leaders.partition_point(|leader| leader.height <= trial.height);
            leaders.insert(rank, trial);
            leaders.truncate(LEADERS);
        }
    }

    /// χ = mean − τσ.
    fn score(&mut self, tau: f64) {
        let count = self.heights.len() as f64;
        self.mean = self.heights.iter().sum::<f64>() / count;
        let deviations = self.heights.iter().map(|height| height - self.mean);
        self.sigma = (deviations.map(|value| value * value).sum::<f64>() / count).sqrt();
        self.chi = self.mean - tau * self.sigma;
    }
}

/// Draws and tries the sequences of all of a run's searches.
pub(super) struct Sampler<'a> {
    context: &'a Context,
    space: &'a Space,
    random: Random,
    /// The number of the current search.
    pub search: u32,
    /// The next first sample begins with it.
    given: Option<Sequence>,
    /// The local minima that must still fit into the budget; samples end early for them.
    reserved_minima: usize,
    /// A run gives way to its budget once; what is then left goes to an ordinary search.
    reserve_was_used: bool,
}

impl<'a> Sampler<'a> {
    pub fn new(context: &'a Context, space: &'a Space) -> Self {
        Self {
            context,
            space,
            random: context.random(),
            search: 0,
            given: None,
            reserved_minima: 0,
            reserve_was_used: false,
        }
    }

    /// Settles the packing that the run began with, and keeps its spheres' order from the floor up.
    pub async fn resume_from_given_packing(&mut self) {
        /// A packing no lower than this share of the driver's stand-in has nothing to teach.
        const WORTH_RESUMING: f64 = 0.999;
        let problem = &self.context.problem;
        let useful = |given: &Layout| given.height < WORTH_RESUMING * shelves(problem).height;
        let Some(given) = self.context.best_layout().filter(useful) else {
            return;
        };
        let bottom = |index: usize| given.centres[index][2] - problem.radii[index];
        let mut order = problem.largest_first();
        order.sort_by(|&one, &other| bottom(one).total_cmp(&bottom(other)));
        self.given = Some(self.space.canonical(order));
        let descent = Descent::with_pressure(problem, &given, GENTLE_PRESSURE, &mut self.random);
        self.context.descend(descent).await;
    }

    /// λ sequences from the whole space.
    pub async fn first_sample(&mut self, scoring: Scoring) -> Sample {
        // Very many spheres could spend the whole budget on this sample's extreme points.
        if let Scoring::ExtremePoints { minima } = scoring
            && minima > 0
            && self.search == 0
        {
            self.reserve_for(minima);
        }
        self.sample(None, scoring).await
    }

    /// λ sequences within `radius` of a centre.
    pub async fn around(&mut self, centre: &Trial, radius: f64, scoring: Scoring) -> Sample {
        self.sample(Some((&centre.sequence, radius)), scoring).await
    }

    /// Keeps the end of the budget for this many local minima.
    pub fn reserve_for(&mut self, minima: usize) {
        if !self.reserve_was_used {
            self.reserved_minima = minima;
        }
    }

    /// Whether, at the pace so far, the rest of the budget is needed for the reserved minima.
    pub fn reserve_is_reached(&self) -> bool {
        let count = self.context.problem.count() as f64;
        let ticks = self.reserved_minima as f64 * DESCENT_TICKS_PER_PAIR * count * count;
        let progress = self.context.progress();
        let reserve = progress * ticks / self.context.meter.spent() as f64;
        self.reserved_minima > 0 && progress + reserve.min(MOST_RESERVE) >= 1.0
    }

    /// Takes a sample's lowest extreme points to local minima, and ranks them by those.
    pub async fn minimise_leaders(&mut self, sample: &mut Sample, count: usize) {
        self.reserve_was_used |= self.reserve_is_reached();
        self.reserved_minima = 0;
        for leader in sample.leaders.iter_mut().take(count) {
            leader.height = self.minimise(&leader.start).await;
            sample.minima.push(leader.height);
        }
        (sample.leaders).sort_by(|one, other| one.height.total_cmp(&other.height));
    }

    async fn sample(&mut self, ball: Option<(&Sequence, f64)>, scoring: Scoring) -> Sample {
        let Context {
            problem,
            meter,
            settings,
            ..
        } = self.context;
        let mut sample = Sample::default();
        let mut heights_by_start = BTreeMap::new();
        let indices = u64::from(settings.dns.lambda) * problem.count() as u64;
        for _ in 0..settings.dns.lambda {
            let sequence = self.draw(ball, &mut sample.distances).await;
            let start = extreme_point(problem, &sequence, meter).await.layout;
            meter.show(|| start.clone());
            self.context.offer(&start);
            let fingerprint = fingerprint(problem, &start);
            let height = if let Some(&known) = heights_by_start.get(&fingerprint) {
                sample.repeats += 1;
                known
            } else if scoring == Scoring::LocalMinima {
                let minimum = self.minimise(&start).await;
                sample.minima.push(minimum);
                minimum
            } else {
                start.height
            };
            heights_by_start.insert(fingerprint, height);
            sample.heights.push(height);
            if settings.trace && indices <= MOST_TRACED_INDICES {
                sample.sequences.push(sequence.clone());
            }
            sample.admit(Trial {
                sequence,
                height,
                start,
                fingerprint,
            });
            if self.reserve_is_reached() {
                break;
            }
        }
        sample.score(settings.dns.tau);
        if let Scoring::ExtremePoints {
            minima: minima @ 1..,
        } = scoring
        {
            self.minimise_leaders(&mut sample, minima).await;
        }
        sample.minima.sort_by(f64::total_cmp);
        sample
    }

    async fn draw(&mut self, ball: Option<(&Sequence, f64)>, distances: &mut Vec<f64>) -> Sequence {
        let Some((centre, radius)) = ball else {
            return (self.given.take()).unwrap_or_else(|| self.space.draw(&mut self.random));
        };
        let meter = &self.context.meter;
        let sequence = (self.space)
            .draw_within(centre, radius, &mut self.random, meter)
            .await;
        distances.push(self.space.distance(centre, &sequence));
        sequence
    }

    /// Within one search a starting point always leads to the same minimum, whatever the seed:
    /// the nudge that breaks its symmetry depends on the search's number alone.
    async fn minimise(&self, start: &Layout) -> f64 {
        let mut nudge = random_stream(0, self.search.into());
        self.context.minimise(start, &mut nudge).await
    }
}

/// Equal for layouts that differ only in which of two equal spheres is where.
fn fingerprint(problem: &Problem, layout: &Layout) -> u64 {
    const GOLDEN_RATIO_BITS: u64 = 0x9E37_79B9_7F4A_7C15;
    let mix = |hash: u64, value: u64| {
        let product = (hash ^ value).wrapping_mul(GOLDEN_RATIO_BITS);
        product ^ (product >> 29)
    };
    let spheres = layout.centres.iter().zip(&problem.radii);
    let hashes = spheres.map(|(centre, radius)| {
        let rounded = centre.map(|value| (value / SAME_POINT).round() as u64);
        rounded.into_iter().fold(mix(0, radius.to_bits()), mix)
    });
    hashes.fold(0, u64::wrapping_add)
}
