//! Draws and scores a round's samples, with the sequences dealt out among the workers.

use std::collections::{BTreeMap, HashMap};

use rand::RngExt;

use super::reserve::Reserve;
use super::sample::{LEADERS, Sample, Trial};
use super::scorer::Scorer;
use super::source::{Drawer, Region, Source, signature};
use super::space::Space;
use crate::construct::shelves;
use crate::local::Descent;
use crate::model::Layout;
use crate::search::context::Context;
use crate::work::{Meter, Random, random_stream};

/// Low enough to leave a packing that is already jammed in its own basin.
const GENTLE_PRESSURE: f64 = 1e-4;
/// A trace lists a sample's sequences only if they hold no more indices than this.
const MOST_TRACED_INDICES: u64 = 20_000;

/// Which heights a sample is scored by.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scoring<'s> {
    /// Those that may be under `best` get more digits.
    LocalMinima {
        best: f64,
    },
    /// See [`Scorer::guide`]; each sample has its limit.
    Guides {
        limits: &'s [f64],
    },
    ExtremePoints,
}

/// What came of one sequence.
#[derive(Clone, Copy)]
struct Outcome {
    sample: usize,
    /// Within its sample.
    number: usize,
    height: f64,
    fingerprint: u64,
    signature: u64,
}

/// Draws and tries the sequences of all of a run's searches.
pub(super) struct Sampler<'a> {
    context: &'a Context,
    space: &'a Space,
    pub drawer: Drawer<'a>,
    pub scorer: Scorer<'a>,
    pub reserve: Reserve,
    /// The share of the budget that is spent, as the whole team knows it.
    pub progress: f64,
    /// The same for the whole team, whatever its size.
    random: Random,
}

impl<'a> Sampler<'a> {
    pub fn new(context: &'a Context, space: &'a Space) -> Self {
        let first_of_team = u64::from(context.worker) - context.team.index as u64;
        Self {
            context,
            space,
            drawer: Drawer::new(space),
            scorer: Scorer::new(context),
            reserve: Reserve::default(),
            progress: 0.0,
            random: random_stream(context.settings.seed, first_of_team),
        }
    }

    /// Settles the packing that the run began with, and keeps its spheres' order from the floor up.
    pub async fn resume_from_given_packing(&mut self) {
        /// A packing no lower than this share of the driver's stand-in has nothing to teach.
        const WORTH_RESUMING: f64 = 0.999;
        let problem = &self.context.problem;
        let useful = |given: &Layout| given.size < WORTH_RESUMING * shelves(problem).size;
        let Some(given) = self.context.best_layout().filter(useful) else {
            return;
        };
        let bottom = |index: usize| given.centres[index][2] - problem.radii[index];
        let mut order = problem.largest_first();
        order.sort_by(|&one, &other| bottom(one).total_cmp(&bottom(other)));
        self.drawer.given.push(self.space.canonical(order));
        let descent = Descent::with_pressure(problem, &given, GENTLE_PRESSURE, &mut self.random);
        self.context.descend(descent).await;
    }

    /// One sample of the given size from each region.
    pub async fn round<'s>(
        &mut self,
        regions: impl IntoIterator<Item = (Region<'s>, usize)>,
        scoring: Scoring<'_>,
    ) -> Vec<Sample> {
        let seeded = |(region, size)| Source {
            region,
            size,
            seed: self.random.random(),
        };
        let sources = Vec::from_iter(regions.into_iter().map(seeded));
        let part = self.try_own_part(&sources, scoring).await;
        let mut outcomes = Vec::new();
        for mut part in self.gather(part).await {
            self.reserve.is_reached |= part.pop() == Some(true.into());
            outcomes.extend(part.as_chunks().0.iter().map(Outcome::from_numbers));
        }
        outcomes.sort_by_key(|outcome| (outcome.sample, outcome.number));
        let mut samples = Vec::new();
        for outcomes in outcomes.chunk_by(|one, other| one.sample == other.sample) {
            samples.push(
                self.sample_of(sources[outcomes[0].sample], outcomes, scoring)
                    .await,
            );
        }
        let remembered = outcomes
            .iter()
            .filter(|_| matches!(scoring, Scoring::Guides { .. }));
        self.drawer
            .close_round(remembered.map(|outcome| outcome.signature));
        samples
    }

    /// Takes so many of each sample's leaders to local minima, and ranks them by those.
    /// Minima that may be under `best` get more digits.
    pub async fn minimise_leaders(&mut self, samples: &mut [Sample], counts: &[usize], best: f64) {
        self.reserve.release();
        let team = &self.context.team;
        let leaders = (samples.iter().zip(counts))
            .flat_map(|(sample, &count)| sample.leaders.iter().take(count));
        let mut part = Vec::new();
        for leader in leaders.skip(team.index).step_by(team.size) {
            self.scorer.construct(&leader.sequence, &[]).await;
            part.push(self.scorer.minimise(best).await);
        }
        let parts = self.gather(part).await;
        let mut minima = (0..).map(|number| parts[number % team.size][number / team.size]);
        for (sample, &count) in samples.iter_mut().zip(counts) {
            for (leader, minimum) in sample.leaders.iter_mut().take(count).zip(&mut minima) {
                leader.height = minimum;
                sample.minima.push(minimum);
            }
            (sample.leaders).sort_by(|one, other| one.height.total_cmp(&other.height));
            sample.minima.sort_by(f64::total_cmp);
        }
    }

    async fn gather(&mut self, mut part: Vec<f64>) -> Vec<Vec<f64>> {
        part.push(self.scorer.completed);
        let mut gathered = self.context.gather(part).await;
        let completed = gathered.parts.iter_mut().filter_map(Vec::pop);
        self.scorer.completed = completed.fold(f64::INFINITY, f64::min);
        self.progress = gathered.progress;
        gathered.parts
    }

    /// This worker's outcomes, and last whether it ended for the reserve.
    async fn try_own_part(&mut self, sources: &[Source<'_>], scoring: Scoring<'_>) -> Vec<f64> {
        let Context { team, meter, .. } = self.context;
        let all = (sources.iter().enumerate())
            .flat_map(|(sample, source)| (0..source.size).map(move |number| (sample, number)));
        let own = all.skip(team.index).step_by(team.size);
        let count = own.clone().count();
        let mut part = Vec::with_capacity(count * Outcome::NUMBERS + 1);
        let mut heights = HashMap::with_capacity(count);
        for (sample, number) in own {
            let sequence = self.drawer.draw(sources[sample], number, meter).await;
            let centre = sources[sample]
                .region
                .centre()
                .map_or(&[][..], |centre| centre);
            let start = match scoring {
                Scoring::Guides { limits } => {
                    self.scorer.guide(sequence, centre, limits[sample]).await
                }
                _ => self.scorer.construct(sequence, centre).await,
            };
            let height = match (heights.get(&(sample, start.fingerprint)), scoring) {
                (Some(&known), _) => known,
                (None, Scoring::LocalMinima { best }) => self.scorer.minimise(best).await,
                (None, Scoring::Guides { .. } | Scoring::ExtremePoints) => start.height,
            };
            heights.insert((sample, start.fingerprint), height);
            let outcome = Outcome {
                sample,
                number,
                height,
                fingerprint: start.fingerprint,
                signature: signature(sequence),
            };
            part.extend(outcome.to_numbers());
            if self.reserve.is_due(self.context) {
                break;
            }
        }
        part.push(self.reserve.is_due(self.context).into());
        part
    }

    async fn sample_of(
        &mut self,
        source: Source<'_>,
        outcomes: &[Outcome],
        scoring: Scoring<'_>,
    ) -> Sample {
        let Context {
            meter,
            settings,
            team,
            ..
        } = self.context;
        let mut sample = Sample {
            radius: source.region.radius(),
            ..Sample::default()
        };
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
        if let Scoring::LocalMinima { .. } = scoring {
            sample
                .minima
                .extend(different.iter().map(|outcome| outcome.height));
        }
        for outcome in different.iter().take(LEADERS) {
            sample.leaders.push(Trial {
                sequence: self
                    .drawer
                    .draw(source, outcome.number, meter)
                    .await
                    .clone(),
                height: outcome.height,
                score: outcome.height,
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
        let indices = source.size as u64 * self.context.problem.count() as u64;
        let uncounted = Meter::default();
        for outcome in outcomes {
            let sequence = uncounted.run(self.drawer.draw(source, outcome.number, &uncounted));
            let centre = source.region.centre();
            (sample.distances).extend(centre.map(|centre| self.space.distance(centre, sequence)));
            if indices <= MOST_TRACED_INDICES {
                sample.sequences.push(sequence.clone());
            }
        }
    }
}

impl Outcome {
    /// It travels between workers as so many numbers.
    const NUMBERS: usize = 5;

    fn to_numbers(self) -> [f64; Self::NUMBERS] {
        let hashes = [self.fingerprint, self.signature].map(|hash| hash as f64);
        [
            self.sample as f64,
            self.number as f64,
            self.height,
            hashes[0],
            hashes[1],
        ]
    }

    fn from_numbers(
        &[sample, number, height, fingerprint, signature]: &[f64; Self::NUMBERS],
    ) -> Self {
        Self {
            sample: sample as usize,
            number: number as usize,
            height,
            fingerprint: fingerprint as u64,
            signature: signature as u64,
        }
    }
}
