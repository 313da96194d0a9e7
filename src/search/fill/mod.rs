//! Fills a whole container with the first spheres of an instance: as many as fit, or a random bed.
//!
//! docs/fill.md describes both.

mod most;
mod random_bed;

use super::context::Context;
use super::{Event, StopReason};
use crate::construct::{Insertion, spread_evenly};
use crate::model::{Amount, Layout, MAX_SPHERES, Problem, Verified, volume_of};
use crate::work::Random;

/// A fill in progress.
struct Fill<'a> {
    context: &'a Context,
    /// The container's size, in working units.
    size: f64,
    /// The most spheres that are worth trying.
    limit: usize,
    random: Random,
}

/// `capacity` is the count that is proved to be the most.
pub(super) async fn search(context: &Context, amount: Amount, capacity: Option<usize>) {
    let mut fill = Fill::new(context, capacity.unwrap_or(context.problem.count()));
    match amount {
        Amount::Most => most::search(&mut fill).await,
        _ => random_bed::search(&mut fill).await,
    }
}

/// Offers the first sphere alone, which always fits.
pub(super) fn offer_one(context: &Context) {
    let fill = Fill::new(context, 1);
    let middle = (context.problem.boundary).anywhere(context.problem.radii[0], fill.size, || 0.5);
    fill.offer(Layout {
        centres: vec![middle],
        height: fill.size,
    });
}

/// Why a random bed has fewer spheres than were asked for, if it has.
pub(super) fn shortfall(context: &Context, best: &Verified, reason: StopReason) -> Option<Event> {
    let (placed, asked) = (best.spheres.len(), context.instance.radii().len());
    let cause = match reason {
        StopReason::Exhausted => "At random they jam there; only an ordered packing is much denser",
        StopReason::Optimal => "It is proved that no more fit",
        StopReason::Interrupted => "The run was stopped",
        _ => "The budget ran out: either they jam near there, or a longer run places more",
    };
    let porosity = 1.0 - best.density();
    let text = format!(
        "The bed has {placed} of {asked} spheres, at a porosity of {porosity:.4}. {cause}."
    );
    (context.instance.amount()? != Amount::Most && placed < asked).then_some(Event::Note { text })
}

impl<'a> Fill<'a> {
    fn new(context: &'a Context, limit: usize) -> Self {
        let size = context
            .instance
            .container()
            .size()
            .expect("a fill's container is whole");
        Self {
            context,
            size: context.problem.size_of(size),
            limit: limit.min(MAX_SPHERES),
            random: context.random(),
        }
    }

    /// The number of spheres in the best fill so far.
    fn placed(&self) -> usize {
        self.context.best_count()
    }

    /// The first `count` spheres, in the same units.
    fn first(&self, count: usize) -> Problem {
        let problem = &self.context.problem;
        problem.part(&problem.radii[..count], 1.0)
    }

    /// How many spheres fill this share of the container, gaps included.
    fn count_at(&self, density: f64) -> usize {
        let problem = &self.context.problem;
        let mut room = density * problem.boundary.volume(self.size);
        let fits = |radius: &&f64| {
            room -= volume_of(**radius);
            room >= 0.0
        };
        problem
            .radii
            .iter()
            .take_while(fits)
            .count()
            .clamp(1, self.limit)
    }

    fn holds(&self, layout: &Layout) -> bool {
        layout.height <= self.size + 2.0 * self.context.problem.slack()
    }

    /// Offers a valid layout of some first spheres, if the container holds it.
    fn offer(&self, mut layout: Layout) -> bool {
        if !self.holds(&layout) {
            return false;
        }
        // A periodic cell has no room to spare at its end, so the room is spread through it.
        if self.context.instance.container().wraps()[2] {
            let strain = self.size / layout.height - 1.0;
            self.context.problem.stretch(&mut layout, strain);
        }
        layout.height = self.size;
        self.context.offer_more(&layout)
    }

    /// Adds the next spheres to the best fill, for as long as they find a place with no other moving.
    async fn top_up(&mut self) {
        let Context { problem, meter, .. } = self.context;
        let Some(Layout { mut centres, .. }) = self.context.best_layout() else {
            return;
        };
        let mut insertion = Insertion::new(
            problem,
            self.size,
            centres.iter().copied().enumerate(),
            meter,
        )
        .await;
        while centres.len() < self.limit
            && let Some(centre) = insertion
                .insert(centres.len(), &mut self.random, meter)
                .await
        {
            centres.push(centre);
        }
        self.offer(Layout {
            centres,
            height: self.size,
        });
    }

    /// Cuts a layout to `count` spheres, or adds the next ones anywhere, overlapping or not.
    fn resize(&mut self, layout: &mut Layout, count: usize) {
        let problem = &self.context.problem;
        let mut added: Vec<usize> = (layout.centres.len()..count).collect();
        added.sort_by(|&one, &other| problem.radii[other].total_cmp(&problem.radii[one]));
        layout.centres.resize(count, [0.0; 3]);
        for (turn, index) in added.into_iter().enumerate() {
            let radius = problem.radii[index];
            layout.centres[index] =
                spread_evenly(problem, radius, layout.height, turn, &mut self.random);
        }
    }
}
