//! What the whole search does at each share of its budget. Every worker of a team knows it alike.

use crate::search::Budget;
use crate::search::context::Context;
use crate::search::dns::space::Space;

/// The share of the budget that goes to round 0.
const SURVEY: f64 = 0.12;
/// The search begins with a neighbourhood for each so many sequences a sphere that it can afford.
const SEQUENCES_PER_NEIGHBOURHOOD: f64 = 4.0;
pub(super) const MOST_NEIGHBOURHOODS: usize = 1024;
/// Their number falls geometrically to this one, by that share of the budget.
const LAST_NEIGHBOURHOODS: f64 = 2.0;
const THINNED: f64 = 0.8;
/// The usual radius falls geometrically between these shares of β.
const FIRST_RADIUS: f64 = 0.45;
const LAST_RADIUS: f64 = 0.17;
/// The usual work on minima, over that on extreme points, grows between these.
const FIRST_MINIMISING: f64 = 0.15;
const LAST_MINIMISING: f64 = 1.0;
/// From this share of the budget a centre follows the minima, and no longer the guide; and
/// descents linger.
const FOLLOWS_MINIMA: f64 = 0.5;
/// With no budget, it tries this many λ for each time that `dns` shrinks: about as much work.
const SAMPLES_PER_SHRINKING: f64 = 8.0;

/// How many of a step were made, and the ticks that they took.
#[derive(Clone, Copy, Default)]
struct Account {
    count: f64,
    ticks: f64,
}

pub(super) struct Pace<'a> {
    context: &'a Context,
    space: &'a Space,
    progress: f64,
    /// What stands for the budget where there is none.
    planned_sequences: Option<f64>,
    first_neighbourhoods: f64,
    sequences: Account,
    minima: Account,
    /// The ticks that are accounted for.
    spent: u64,
}

impl<'a> Pace<'a> {
    pub fn new(context: &'a Context, space: &'a Space) -> Self {
        let (lambda, mu) = (context.settings.dns.lambda, context.settings.dns.mu);
        let shrinkings = libm::log(space.last_radius(lambda) / space.beta()) / libm::log(mu);
        let planned = SAMPLES_PER_SHRINKING * f64::from(lambda) * (shrinkings + 1.0);
        Self {
            context,
            space,
            progress: 0.0,
            planned_sequences: (context.settings.budget == Budget::WholeSearch).then_some(planned),
            first_neighbourhoods: 1.0,
            sequences: Account::default(),
            minima: Account::default(),
            spent: context.meter.spent(),
        }
    }

    /// Takes note of sequences that were just scored, and of the budget's share that is spent.
    pub fn count_sequences(&mut self, count: usize, progress: f64) {
        self.sequences.ticks += self.take_ticks();
        self.sequences.count += count as f64;
        self.advance(progress);
    }

    /// The same for local minima.
    pub fn count_minima(&mut self, count: usize, progress: f64) {
        self.minima.ticks += self.take_ticks();
        self.minima.count += count as f64;
        self.advance(progress);
    }

    pub fn progress(&self) -> f64 {
        self.progress
    }

    pub fn is_surveying(&self) -> bool {
        self.progress < SURVEY
    }

    pub fn end_survey(&mut self) {
        let affordable = self.sequences.count / self.progress;
        let spheres = self.context.problem.count() as f64;
        self.first_neighbourhoods = (affordable / (SEQUENCES_PER_NEIGHBOURHOOD * spheres))
            .clamp(1.0, MOST_NEIGHBOURHOODS as f64);
    }

    /// A budget ends the search from outside.
    pub fn is_over(&self) -> bool {
        self.planned_sequences.is_some() && self.progress >= 1.0
    }

    pub fn follows_minima(&self) -> bool {
        self.progress >= FOLLOWS_MINIMA
    }

    pub fn lambda(&self) -> usize {
        self.context.settings.dns.lambda as usize
    }

    pub fn neighbourhoods(&self) -> usize {
        let last = LAST_NEIGHBOURHOODS.min(self.first_neighbourhoods);
        let share = (self.progress - SURVEY) / (THINNED - SURVEY);
        between(self.first_neighbourhoods, last, share).round() as usize
    }

    pub fn radius(&self) -> f64 {
        self.space.beta() * between(FIRST_RADIUS, LAST_RADIUS, self.progress)
    }

    /// The usual share of minimisation, at the costs so far.
    pub fn minima_per_sequence(&self) -> f64 {
        let [sequence, minimum] = [self.sequences, self.minima].map(|each| each.ticks / each.count);
        let work = FIRST_MINIMISING + (LAST_MINIMISING - FIRST_MINIMISING) * self.progress;
        work * sequence / minimum
    }

    fn advance(&mut self, of_budget: f64) {
        let of_plan = |planned| self.sequences.count / planned;
        self.progress = self.planned_sequences.map_or(of_budget, of_plan).min(1.0);
    }

    fn take_ticks(&mut self) -> f64 {
        let spent = self.context.meter.spent();
        (spent - std::mem::replace(&mut self.spent, spent)) as f64
    }
}

/// A share of the way from one number to another, by equal factors.
fn between(first: f64, last: f64, share: f64) -> f64 {
    first * libm::pow(last / first, share.clamp(0.0, 1.0))
}
