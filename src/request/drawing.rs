//! Turns a request's distribution into the spheres of its fill.

use super::{Refusal, Request, WholePacking};
use crate::formats::{Distribution, Mix, draw_after};
use crate::model::{Amount, Instance, Room, upper_bound, volume_of};
use crate::{Note, NoteKind};

/// Only so few spheres are ever held back by their largest, far below the usual density.
const FEW_SPHERES: usize = 100;
/// A share of the container that is well within what a porosity may be off.
const NEGLIGIBLE_SOLID: f64 = 0.005;

impl Request {
    /// The instance, and how its radii came about.
    pub(super) fn drawn(
        &self,
        distribution: &Distribution,
        amount: Amount,
    ) -> Result<(Instance, Vec<Note>), Refusal> {
        let placed = self.from.as_ref().map_or(Vec::new(), WholePacking::radii);
        let whole = self.container.whole();
        let volume = match whole.size() {
            Some(size) => Room::new(whole, true)?.volume(size),
            // A count is poured into a container without a top.
            None => f64::INFINITY,
        };
        let draw = |amount| -> Result<(Instance, Mix), Refusal> {
            let mix = draw_after(&placed, distribution, volume, self.gap, amount);
            let mix = mix.map_err(Refusal::new)?;
            Ok((self.instance_of(&mix.radii)?, mix))
        };
        let (mut instance, mut mix) = draw(amount)?;
        // A sample of more spheres than can fit reaches further into the tail than a fill should.
        while amount == Amount::Most
            && mix.is_sample
            && (2..=FEW_SPHERES).contains(&mix.radii.len())
            && let count = placed.len() + mix.radii.len()
            && upper_bound(&instance).is_some_and(|most| most.count < count)
            && let Ok(fewer) = draw(Amount::Count(count - 1))
        {
            (instance, mix) = fewer;
        }
        // What is left over is under one mean sphere, and making it up with fines would skew the sample.
        if let (Amount::Porosity(_), true) = (amount, mix.is_sample)
            && let count = placed.len() + mix.radii.len()
            && let Some(extra @ [_, ..]) = instance.radii().get(count..)
            && extra.iter().copied().map(volume_of).sum::<f64>() < NEGLIGIBLE_SOLID * volume
        {
            let counted = Self {
                count: Some(count),
                ..self.clone()
            };
            instance = counted.instance_of(&mix.radii)?;
        }
        instance.is_sample = mix.is_sample;
        Ok((instance, Note::all(NoteKind::Mix, mix.notes)))
    }
}
