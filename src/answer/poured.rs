//! What is measured and said of a poured bed.

use serde::{Deserialize, Serialize};

use super::numbers::{grouped, per_cent, spheres};
use super::wording::{SENTENCE_DIGITS, Wording, closeness};
use super::{Judgement, Verdict};
use crate::formats::packing_file::number;
use crate::model::{Amount, Instance, Verified};
use crate::statistics::{Bulk, Contacts};

/// The chief figures of a poured bed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PouredBed {
    /// From the floor to the top of the highest sphere.
    pub height: f64,
    /// Between its ends, if it is tall enough to have a [`Bulk`].
    pub porosity: Option<f64>,
    /// The mean number of other spheres that a sphere touches.
    pub contacts: f64,
}

impl PouredBed {
    fn of(packing: &Verified) -> Self {
        let coordinates = packing.coordinates();
        let tops = (packing.spheres.iter())
            .map(|sphere| coordinates.upright(sphere.centre())[2] + sphere.radius);
        Self {
            height: tops.fold(0.0, f64::max),
            porosity: Bulk::of(packing).map(|bulk| bulk.porosity),
            contacts: Contacts::of(packing).mean,
        }
    }
}

impl Wording<'_> {
    /// `distance` is that of the spheres from their distribution.
    pub fn of_pour(
        &self,
        it: &mut Judgement,
        instance: &Instance,
        packing: &Verified,
        distance: Option<f64>,
    ) {
        let (bed, count) = (PouredBed::of(packing), packing.spheres.len());
        let asked = instance.radii().len();
        let lacks = count < asked && self.request.amount() != Some(Amount::Most);
        let trouble = match self.stopped {
            "at-rest" | "" if !lacks => None,
            "at-rest" => Some("The container is full"),
            "" => Some("The pour was not finished"),
            "exhausted" => Some("The bed did not come to rest, and another seed may help"),
            _ => Some("The pour was stopped before the bed came to rest"),
        };
        let trouble = trouble.map(|cause| match lacks {
            true => format!(
                "{cause}: it has {} of the {} spheres.",
                grouped(count),
                grouped(asked)
            ),
            false => format!("{cause}."),
        });
        (it.poured, it.verdict) = (
            Some(bed),
            trouble.as_ref().map_or(Verdict::Bed, |_| Verdict::Short),
        );

        let (noun, height) = (spheres(count), self.measure(bed.height, SENTENCE_DIGITS));
        let porosity = (bed.porosity).map_or(String::new(), |share| {
            format!(", at {} porosity", per_cent(share))
        });
        it.sentence = format!(
            "A bed of {} {noun}, {height} high{porosity}.",
            grouped(count)
        );
        let measured = match bed.porosity {
            Some(_) => "The porosity is measured between the bed's ends.",
            None => "The bed is too shallow to have a porosity between its ends.",
        };
        let touching = format!("A sphere touches {:.1} others on average.", bed.contacts);
        let parts = trouble
            .iter()
            .cloned()
            .chain([measured.to_owned(), touching]);
        it.detail = Vec::from_iter(parts.chain(distance.map(closeness))).join(" ");

        let porosity = match bed.porosity {
            Some(porosity) => format!("porosity {porosity:.4} between the ends"),
            None => "too shallow for a porosity between the ends".to_owned(),
        };
        let (pouring, height) = (self.request.pouring(), self.rounded(bed.height));
        let state = trouble.map_or("at rest".to_owned(), |trouble| {
            format!("not met. {trouble}")
        });
        it.summary = vec![
            format!(
                "{count} {noun}, height {height}, {porosity}, {:.2} contacts a sphere, verified",
                bed.contacts
            ),
            format!(
                "friction {}, taps {}: {state}",
                number(pouring.friction),
                pouring.taps
            ),
        ];
        it.summary.extend(distance.map(closeness));
    }
}
