//! Draws and scores a round's samples, with the sequences dealt out among the workers.
//!
//! Each sequence has random numbers of its own. So a worker draws only those that it tries, any
//! worker can draw a leader again, and the search is the same however many share it.

use std::collections::{BTreeMap, HashMap};

use rand::RngExt;

use super::sample::{LEADERS, Sample, Trial};
use super::scorer::Scorer;
use super::space::{Draw, Sequence, Space};
use crate::construct::shelves;
use crate::local::Descent;
use crate::model::Layout;
use crate::search::context::Context;
use crate::work::{Meter, Random, random_stream};

/// Low enough to leave a packing that is already jammed in its own basin.
const GENTLE_PRESSURE: f64 = 1e-4;
/// About the measured cost of a whole descent, over the square of the number of spheres.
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

/// Where a sample's sequences come from.
#[derive(Clone, Copy)]
struct Source<'s> {
    /// A centre and a radius; none for the whole space.
    ball: Option<(&'s Sequence, f64)>,
    seed: u64,
}

/// What came of the sequence with this number in its round.
#[derive(Clone, Copy)]
struct Outcome {
    number: usize,
    height: f64,
    fingerprint: u64,
}

/// Draws and tries the sequences of all of a run's searches.
pub(super) struct Sampler<'a> {
    context: &'a Context,
    space: &'a Space,
    pub scorer: Scorer<'a>,
    /// The same for the whole team.
    random: Random,
    draw: Draw,
    /// The next first sample begins with it.
    given: Option<Sequence>,
    /// The local minima that must still fit into the budget; samples end early for them.
    reserved_minima: usize,
    /// Whether the last sample ended for them, for any of the team.
    pub is_out_of_budget: bool,
    /// A run gives way to its budget once; what is then left goes to an ordinary search.
    reserve_was_used: bool,
}

impl<'a> Sampler<'a> {
    pub fn new(context: &'a Context, space: &'a Space) -> Self {
        let first_of_team = u64::from(context.worker) - context.team.index as u64;
        Self {
            context,
            space,
            scorer: Scorer::new(context),
            random: random_stream(context.settings.seed, first_of_team),
            draw: Draw::default(),
            given: None,
            reserved_minima: 0,
            is_out_of_budget: false,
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

    /// One sample of λ sequences from the whole space.
    pub async fn first_sample(&mut self, scoring: Scoring) -> Vec<Sample> {
        // Very many spheres could spend the whole budget on this sample's extreme points.
        if let Scoring::ExtremePoints { minima } = scoring
            && minima > 0
            && self.scorer.search == 0
        {
            self.reserve_for(minima);
        }
        let samples = self.round(&[None], scoring, f64::INFINITY).await;
        self.given = None;
        samples
    }

    /// For each centre, λ sequences within `radius`. Minima near `best` get more digits.
    pub async fn around(
        &mut self,
        centres: &[&Sequence],
        radius: f64,
        scoring: Scoring,
        best: f64,
    ) -> Vec<Sample> {
        let balls = Vec::from_iter(centres.iter().map(|&centre| Some((centre, radius))));
        self.round(&balls, scoring, best).await
    }

    /// Keeps the end of the budget for this many local minima.
    pub fn reserve_for(&mut self, minima: usize) {
        if !self.reserve_was_used {
            self.reserved_minima = minima;
        }
    }

    /// Takes each sample's lowest extreme points to local minima, and ranks them by those.
    pub async fn minimise_leaders(&mut self, samples: &mut [Sample], count: usize, best: f64) {
        self.reserve_was_used |= std::mem::take(&mut self.is_out_of_budget);
        self.reserved_minima = 0;
        let team = &self.context.team;
        let leaders = (samples.iter()).flat_map(|sample| sample.leaders.iter().take(count));
        let mut part = Vec::new();
        for leader in leaders.skip(team.index).step_by(team.size) {
            self.scorer.construct(&leader.sequence, &[]).await;
            part.push(self.scorer.minimise(best).await);
        }
        let parts = self.context.gather(part).await.parts;
        let mut minima = (0..).map(|number| parts[number % team.size][number / team.size]);
        for sample in samples {
            for (leader, minimum) in sample.leaders.iter_mut().take(count).zip(&mut minima) {
                leader.height = minimum;
                sample.minima.push(minimum);
            }
            (sample.leaders).sort_by(|one, other| one.height.total_cmp(&other.height));
            sample.minima.sort_by(f64::total_cmp);
        }
    }

    async fn round(
        &mut self,
        balls: &[Option<(&Sequence, f64)>],
        scoring: Scoring,
        best: f64,
    ) -> Vec<Sample> {
        let seeded = |&ball| Source {
            ball,
            seed: self.random.random(),
        };
        let sources = Vec::from_iter(balls.iter().map(seeded));
        let part = self.try_own_part(&sources, scoring, best).await;
        let mut outcomes = Vec::new();
        for mut part in self.context.gather(part).await.parts {
            self.is_out_of_budget |= part.pop() == Some(true.into());
            outcomes.extend(part.as_chunks().0.iter().map(Outcome::received));
        }
        outcomes.sort_by_key(|outcome| outcome.number);
        let lambda = self.lambda();
        let by_sample =
            outcomes.chunk_by(|one, other| one.number / lambda == other.number / lambda);
        let mut samples = Vec::new();
        for (&source, outcomes) in sources.iter().zip(by_sample) {
            samples.push(self.sample_of(source, outcomes, scoring).await);
        }
        if let Scoring::ExtremePoints {
            minima: minima @ 1..,
        } = scoring
        {
            self.minimise_leaders(&mut samples, minima, best).await;
        }
        samples
    }

    /// This worker's outcomes, and last whether it ended for the reserve.
    async fn try_own_part(
        &mut self,
        sources: &[Source<'_>],
        scoring: Scoring,
        best: f64,
    ) -> Vec<f64> {
        let (Context { team, meter, .. }, lambda) = (self.context, self.lambda());
        let own_count = (sources.len() * lambda).div_ceil(team.size);
        let mut part = Vec::with_capacity(own_count * Outcome::LENGTH + 1);
        let mut minima = HashMap::with_capacity(own_count);
        for number in (team.index..sources.len() * lambda).step_by(team.size) {
            let source = sources[number / lambda];
            self.draw(source, number, meter).await;
            let centre = source.ball.map_or(&[][..], |(centre, _)| centre);
            let start = self.scorer.construct(&self.draw.sequence, centre).await;
            let key = (number / lambda, start.fingerprint);
            let height = match (scoring, minima.get(&key)) {
                (Scoring::ExtremePoints { .. }, _) => start.height,
                (Scoring::LocalMinima, Some(&known)) => known,
                (Scoring::LocalMinima, None) => self.scorer.minimise(best).await,
            };
            minima.insert(key, height);
            part.extend([number as f64, height, start.fingerprint as f64]);
            if self.reserve_is_reached() {
                break;
            }
        }
        part.push(self.reserve_is_reached().into());
        part
    }

    async fn sample_of(
        &mut self,
        source: Source<'_>,
        outcomes: &[Outcome],
        scoring: Scoring,
    ) -> Sample {
        let Context {
            meter,
            settings,
            team,
            ..
        } = self.context;
        let mut sample = Sample::default();
        let mut firsts = BTreeMap::new();
        for outcome in outcomes {
            let first = firsts.entry(outcome.fingerprint).or_insert(*outcome);
            sample.repeats += u32::from(first.number != outcome.number);
            sample.heights.push(first.height);
        }
        sample.score(settings.dns.tau);
        let mut different = Vec::from_iter(firsts.into_values());
        different.sort_by(|one, other| {
            (one.height.total_cmp(&other.height)).then(one.number.cmp(&other.number))
        });
        if scoring == Scoring::LocalMinima {
            sample
                .minima
                .extend(different.iter().map(|outcome| outcome.height));
        }
        for outcome in different.iter().take(LEADERS) {
            self.draw(source, outcome.number, meter).await;
            sample.leaders.push(Trial {
                sequence: self.draw.sequence.clone(),
                height: outcome.height,
                fingerprint: outcome.fingerprint,
            });
        }
        if settings.trace && team.index == 0 {
            self.describe(&mut sample, source, outcomes);
        }
        sample
    }

    /// Draws a sample again for the trace. That is not counted, as watching must change nothing.
    fn describe(&mut self, sample: &mut Sample, source: Source<'_>, outcomes: &[Outcome]) {
        let indices = self.lambda() as u64 * self.context.problem.count() as u64;
        let uncounted = Meter::default();
        for outcome in outcomes {
            uncounted.run(self.draw(source, outcome.number, &uncounted));
            let sequence = &self.draw.sequence;
            (sample.distances).extend(
                source
                    .ball
                    .map(|(centre, _)| self.space.distance(centre, sequence)),
            );
            if indices <= MOST_TRACED_INDICES {
                sample.sequences.push(sequence.clone());
            }
        }
    }

    async fn draw(&mut self, source: Source<'_>, number: usize, meter: &Meter) {
        let (draw, random) = (
            &mut self.draw,
            &mut random_stream(source.seed, number as u64),
        );
        match (source.ball, &self.given) {
            (Some(ball), _) => self.space.draw_within(draw, ball, random, meter).await,
            (None, Some(given)) if number == 0 => draw.sequence.clone_from(given),
            (None, _) => self.space.draw(draw, random),
        }
    }

    /// Whether, at the pace so far, the rest of the budget is needed for the reserved minima.
    fn reserve_is_reached(&self) -> bool {
        let count = self.context.problem.count() as f64;
        let own_minima = self.reserved_minima.div_ceil(self.context.team.size);
        let ticks = own_minima as f64 * DESCENT_TICKS_PER_PAIR * count * count;
        let progress = self.context.progress();
        let reserve = progress * ticks / self.context.meter.spent() as f64;
        self.reserved_minima > 0 && progress + reserve.min(MOST_RESERVE) >= 1.0
    }

    fn lambda(&self) -> usize {
        self.context.settings.dns.lambda as usize
    }
}

impl Outcome {
    /// The numbers that it travels as.
    const LENGTH: usize = 3;

    fn received(&[number, height, fingerprint]: &[f64; Self::LENGTH]) -> Self {
        Self {
            number: number as usize,
            height,
            fingerprint: fingerprint as u64,
        }
    }
}
