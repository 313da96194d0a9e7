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

    /// Beyond the instance's last sphere its radii go on backwards, for beds that are cut afterwards.
    fn radius(&self, index: usize) -> f64 {
        let radii = &self.context.problem.radii;
        let beyond = || radii[radii.len() - 1 - index % radii.len()];
        radii.get(index).copied().unwrap_or_else(beyond)
    }

    /// The first `count` spheres, in the same units.
    pub fn first(&self, count: usize) -> Problem {
        let radii = Vec::from_iter((0..count).map(|index| self.radius(index)));
        self.context.problem.part(&radii, 1.0)
    }

    /// How many spheres fill this share of the container, gaps included.
    pub fn count_at(&self, density: f64) -> usize {
        self.count_up_to(self.limit, density)
    }

    /// The same, but at least one and at `most` so many.
    pub fn count_up_to(&self, most: usize, density: f64) -> usize {
        let mut room = density * self.context.problem.boundary.volume(self.size);
        let fits = |&index: &usize| {
            room -= volume_of(self.radius(index));
            room >= 0.0
        };
        (0..most).take_while(fits).count().max(1)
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

    /// A bed with no spheres yet.
    pub fn empty(&self) -> Layout {
        Layout {
            centres: Vec::new(),
            size: self.size,
        }
    }

    /// Cuts a layout to `count` spheres, or adds the next ones anywhere, overlapping or not.
    pub fn resize(&mut self, layout: &mut Layout, count: usize) {
        let problem = &self.context.problem;
        let mut added: Vec<usize> = (layout.centres.len()..count).collect();
        added.sort_by(|&one, &other| self.radius(other).total_cmp(&self.radius(one)));
        layout.centres.resize(count, [0.0; 3]);
        for (turn, index) in added.into_iter().enumerate() {
            let radius = self.radius(index);
            layout.centres[index] =
                spread_evenly(problem, radius, layout.size, turn, &mut self.random);
        }
    }
}
