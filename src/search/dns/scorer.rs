//! From a sequence to its extreme point and its local minimum, with only the digits that matter.

use super::source::{mix, shorten, signature};
use crate::construct::Beginnings;
use crate::local::Rough;
use crate::model::{Layout, Point, Problem};
use crate::search::context::Context;
use crate::work::random_stream;

/// A minimum that may be the best is known to about this share, so a smaller gain is none.
pub(super) const LEAST_IMPROVEMENT: f64 = 1e-5;
/// Much lower, and the guide forgets the height; much higher, and it sees nothing else.
const GUIDE_POWER: f64 = 22.0;
const GUIDE_TICKS_PER_SPHERE: u64 = 40;
/// Starting points are the same if their centres round to the same multiples of this.
const SAME_POINT: f64 = 1e-7;

/// An extreme point.
#[derive(Clone, Copy)]
pub(super) struct Start {
    pub height: f64,
    /// Equal for the same point. It has few enough bits to travel as an `f64`.
    pub fingerprint: u64,
}

/// Allocates nothing for a sequence, unless that gives the run a new best.
pub(super) struct Scorer<'a> {
    context: &'a Context,
    beginnings: Beginnings<'a>,
    rough: Option<Rough<'a>>,
    /// Within one search a starting point always leads to the same minimum, whatever the seed:
    /// the nudge that breaks its symmetry depends on the search's number alone.
    pub search: u32,
    /// Whether descents [linger](Rough::linger).
    pub is_patient: bool,
    /// The lowest estimate whose descent was taken all the way, by any of the team.
    pub completed: f64,
}

impl<'a> Scorer<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self {
            context,
            beginnings: Beginnings::new(&context.problem),
            rough: Rough::new(&context.problem),
            search: 0,
            is_patient: false,
            completed: f64::INFINITY,
        }
    }

    /// Builds a sequence's extreme point, sooner if it begins as `centre` does, and offers it.
    pub async fn construct(&mut self, sequence: &[usize], centre: &[usize]) -> Start {
        self.beginnings
            .build(sequence, centre, &self.context.meter)
            .await;
        self.offer_last()
    }

    /// The same with a guide to its local minimum in place of its height: the power mean of the
    /// spheres' tops, weighted by radius, which falls when any of the upper spheres does.
    ///
    /// The guide only grows as spheres are placed. So the construction is given up once it is past
    /// `limit`, and the guide so far is given.
    pub async fn guide(&mut self, sequence: &[usize], centre: &[usize], limit: f64) -> Start {
        let Context { problem, meter, .. } = self.context;
        let weight: f64 = problem.radii.iter().sum();
        let (mut sum, most) = (0.0, weight * libm::pow(limit, GUIDE_POWER));
        let is_within = |index: usize, [.., z]: Point| {
            meter.charge(GUIDE_TICKS_PER_SPHERE);
            sum += problem.radii[index] * libm::pow(z + problem.radii[index], GUIDE_POWER);
            sum <= most
        };
        let is_whole = self
            .beginnings
            .build_while(sequence, centre, is_within, meter)
            .await;
        Start {
            height: libm::pow(sum / weight, 1.0 / GUIDE_POWER),
            fingerprint: if is_whole {
                self.offer_last().fingerprint
            } else {
                signature(sequence)
            },
        }
    }

    fn offer_last(&self) -> Start {
        let start = self.beginnings.last();
        self.context.meter.show(|| start.clone());
        self.context.offer(start);
        Start {
            height: start.size,
            fingerprint: fingerprint(&self.context.problem, start),
        }
    }

    /// The height of the last extreme point's local minimum: to three digits, or to five if it may
    /// be under `bar`. One that may be the run's best is completed and offered.
    pub async fn minimise(&mut self, bar: f64) -> f64 {
        let (context, start) = (self.context, self.beginnings.last());
        let mut nudge = random_stream(0, self.search.into());
        let Some(rough) = self.rough.as_mut().filter(|_| Rough::suits(start)) else {
            return context.minimise(start, &mut nudge).await;
        };
        rough.begin(start, &mut nudge);
        if self.is_patient {
            rough.linger(&context.meter).await;
        }
        let (height, is_close) = rough.estimate(bar, &context.meter).await;
        if is_close {
            let is_new = height < self.completed * (1.0 - LEAST_IMPROVEMENT);
            if is_new && height < context.best_size() * (1.0 + LEAST_IMPROVEMENT) {
                self.completed = height;
                // The search is not told the result: its course must not depend on who did this.
                context.descend(rough.rest_of_the_way(&mut nudge)).await;
            }
        }
        height.min(start.size)
    }
}

/// Equal for layouts that differ only in which of two equal spheres is where.
fn fingerprint(problem: &Problem, layout: &Layout) -> u64 {
    let spheres = layout.centres.iter().zip(&problem.radii);
    let hashes = spheres.map(|(centre, radius)| {
        let rounded = centre.map(|value| (value / SAME_POINT + 0.5) as u64);
        rounded.into_iter().fold(mix(0, radius.to_bits()), mix)
    });
    shorten(hashes.fold(0, u64::wrapping_add))
}
