//! What a request to pour means: which spheres, how many, and in what order.

use std::collections::BTreeMap;

use super::{Question, Refusal, Request, WholePacking};
use crate::model::{
    Amount, Enclosure, Instance, InstanceError, Pouring, Verified, sequence, verify_within,
};

/// For each of some spheres, the first of its radius in a list that is not yet taken, if the list has them all.
fn places_in(list: &[f64], some: &[f64]) -> Option<Vec<usize>> {
    let mut free = BTreeMap::<u64, Vec<usize>>::new();
    for (index, radius) in list.iter().enumerate().rev() {
        free.entry(radius.to_bits()).or_default().push(index);
    }
    (some
        .iter()
        .map(|radius| free.get_mut(&radius.to_bits())?.pop()))
    .collect()
}

/// A packing's container without its lid, for more to be poured in. A ball and a cube keep their size.
pub(super) fn open(container: Enclosure) -> Enclosure {
    match container.height {
        Some(_) => container.without_size(),
        None => container,
    }
}

impl Request {
    pub(crate) fn pouring(&self) -> Pouring {
        let mut pouring = Pouring::default();
        pouring.friction = self.friction.unwrap_or(pouring.friction);
        pouring.taps = self.taps.unwrap_or(pouring.taps);
        pouring
    }

    /// The pour of a bed's own spheres.
    pub(super) fn of_poured(packing: &Verified, pouring: Pouring) -> Self {
        Self {
            question: Question::Pour,
            friction: Some(pouring.friction),
            taps: Some(pouring.taps),
            ..Self::of(
                open(packing.enclosure()),
                packing.gap(),
                packing.radii(),
                None,
            )
        }
    }

    /// Its container, with a lid at this `height` if it is a pour's that has none.
    pub(crate) fn container_at(&self, height: f64) -> Enclosure {
        match self.needs_whole_container() {
            true => self.container.clone(),
            false => self.container.with_size(height),
        }
    }

    /// How many spheres of a mix are poured. There is no amount where a list is poured as it is.
    pub(super) fn amount_poured(&self) -> Option<Amount> {
        let has_top = self.container.whole().size().is_some();
        let is_filled = self.container.height.is_some() || (has_top && self.distribution.is_some());
        (self.count.map(Amount::Count)).or(is_filled.then_some(Amount::Most))
    }

    /// Refuses a pour that does not say how much, and a pour's fields in another question.
    pub(super) fn check_pouring(&self) -> Result<(), Refusal> {
        if self.question != Question::Pour {
            let given = [self.friction.map(|_| "friction"), self.taps.map(|_| "taps")];
            let mut given = given.into_iter().flatten();
            return given
                .next()
                .map_or(Ok(()), |key| Err(Refusal::of(key, "it is for pouring")));
        }
        if self.random {
            return Err(Refusal::of(
                "random",
                "it is for solve and fill, and a pour falls as it will",
            ));
        }
        self.container.check_floor()?;
        match self.distribution.is_some() && self.amount().is_none() {
            true => Err(Refusal::of(
                "count",
                "give the number of spheres to pour, or the height to pour to",
            )),
            false => Ok(()),
        }
    }

    /// The spheres that are there, and then the others with their sizes mixed evenly.
    pub(super) fn poured(&self, radii: &[f64]) -> Result<Instance, InstanceError> {
        let (container, gap) = (&self.container, self.gap);
        let placed = self.from.as_ref().map_or(Vec::new(), WholePacking::radii);
        let mix = match self.amount() {
            Some(Amount::Most) => {
                return Instance::after(&placed, container, gap, radii, Amount::Most)?
                    .poured(self.pouring());
            }
            Some(_) => radii.to_vec(),
            None => still_to_pour(radii, &placed),
        };
        // A fault is named by its place in the list as it was given.
        self.instance_with(radii.to_vec())?;
        let all = match self.amount() {
            Some(amount) => sequence(&placed, f64::INFINITY, gap, &mix, amount)?,
            None if mix.is_empty() => placed,
            None => [
                placed,
                sequence(&[], f64::INFINITY, gap, &mix, Amount::Count(mix.len()))?,
            ]
            .concat(),
        };
        self.instance_with(all)?.poured(self.pouring())
    }

    fn instance_with(&self, radii: Vec<f64>) -> Result<Instance, InstanceError> {
        let (container, all) = (&self.container, Amount::Count(radii.len()));
        match container.size() {
            Some(_) => Instance::after(&radii, container, self.gap, &radii, all),
            None => Instance::within(container, self.gap, radii),
        }
    }

    /// A list's bed with its spheres in the list's order, and any other packing as it is.
    pub(crate) fn in_given_order(&self, packing: Verified) -> Verified {
        let is_list = self.question == Question::Pour && self.amount().is_none();
        let places = is_list.then(|| places_in(&self.radii, &packing.radii()));
        let Some(places) = places.flatten() else {
            return packing;
        };
        let mut spheres = Vec::from_iter(places.into_iter().zip(packing.spheres.iter().copied()));
        spheres.sort_unstable_by_key(|&(place, _)| place);
        let spheres = spheres.into_iter().map(|(_, sphere)| sphere).collect();
        verify_within(packing.enclosure(), packing.gap(), spheres).unwrap_or(packing)
    }
}

/// Spheres that are `placed` count as the list's own, if it has them all. Otherwise all of it is added.
fn still_to_pour(list: &[f64], placed: &[f64]) -> Vec<f64> {
    let mut left = Vec::from_iter(list.iter().copied().map(Some));
    (places_in(list, placed).into_iter().flatten()).for_each(|place| left[place] = None);
    left.into_iter().flatten().collect()
}
