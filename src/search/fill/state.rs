//! The state of a fill, and the steps that both ways of filling share.

use crate::construct::{Insertion, spread_evenly};
use crate::model::{Layout, MAX_SPHERES, Problem, volume_of};
use crate::search::context::Context;
use crate::work::Random;

/// A fill in progress.
pub(super) struct Fill<'a> {
    pub context: &'a Context,
    /// The container's size, in working units.
    pub size: f64,
    /// The most spheres that are worth trying.
    pub limit: usize,
    pub random: Random,
}

impl<'a> Fill<'a> {
    pub fn new(context: &'a Context, capacity: Option<usize>) -> Self {
        let size = context
            .instance
            .container()
            .size()
            .expect("a fill's container is whole");
        Self {
            context,
            size: context.problem.size_of(size),
            limit: capacity.unwrap_or(context.problem.count()).min(MAX_SPHERES),
            random: context.random(),
        }
    }

    /// The number of spheres in the best fill so far.
    pub fn placed(&self) -> usize {
        self.context.best_count()
    }

    /// The first `count` spheres, in the same units.
    pub fn first(&self, count: usize) -> Problem {
        let problem = &self.context.problem;
        problem.part(&problem.radii[..count], 1.0)
    }

    /// How many spheres fill this share of the container, gaps included.
    pub fn count_at(&self, density: f64) -> usize {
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

    pub fn holds(&self, layout: &Layout) -> bool {
        layout.size <= self.size + 2.0 * self.context.problem.slack()
    }

    /// Offers a valid layout of some first spheres, if the container holds it.
    pub fn offer(&self, mut layout: Layout) -> bool {
        if !self.holds(&layout) {
            return false;
        }
        // A periodic cell has no room to spare at its end, so the room is spread through it.
        if self.context.instance.container().wraps()[2]
            && !self.context.problem.boundary.is_shaped()
        {
            let strain = self.size / layout.size - 1.0;
            self.context.problem.stretch(&mut layout, strain);
        }
        layout.size = self.size;
        self.context.offer_more(&layout)
    }

    /// Adds the next spheres to the best fill, for as long as they find a place with no other moving.
    pub async fn top_up(&mut self) {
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
            size: self.size,
        });
    }

    /// Cuts a layout to `count` spheres, or adds the next ones anywhere, overlapping or not.
    pub fn resize(&mut self, layout: &mut Layout, count: usize) {
        let problem = &self.context.problem;
        let mut added: Vec<usize> = (layout.centres.len()..count).collect();
        added.sort_by(|&one, &other| problem.radii[other].total_cmp(&problem.radii[one]));
        layout.centres.resize(count, [0.0; 3]);
        for (turn, index) in added.into_iter().enumerate() {
            let radius = problem.radii[index];
            layout.centres[index] =
                spread_evenly(problem, radius, layout.size, turn, &mut self.random);
        }
    }
}
