//! The benchmark's baseline: the same construction and minimisation, and no search at all.

use super::scorer::Scorer;
use super::space::{Draw, Space};
use crate::search::context::Context;
use crate::{Instance, Search, Settings, SettingsError};

/// A search that takes one random sequence after another to its local minimum.
pub fn random_restarts(instance: &Instance, settings: &Settings) -> Result<Search, SettingsError> {
    Search::running(instance, settings, 0, None, async |context: &Context| {
        let space = Space::new(&context.problem.radii);
        let (mut scorer, mut draw) = (Scorer::new(context), Draw::default());
        let mut random = context.random();
        loop {
            space.draw(&mut draw, &mut random);
            scorer.construct(&draw.sequence, &[]).await;
            scorer.minimise(context.best_size()).await;
        }
    })
}
