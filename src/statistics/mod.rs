//! Figures that describe a packing, each in time linear in the number of spheres.

mod bed;
mod bulk;
mod contacts;
mod correlation;
mod order;
mod profile;
mod wall;

use serde::Serialize;

use self::bed::Bed;
pub use self::bulk::{Bulk, Correlation, Published};
pub use self::contacts::Contacts;
pub use self::correlation::PairCorrelation;
pub use self::order::BondOrder;
pub use self::profile::DensityProfile;
pub use self::wall::WallProfile;
use crate::model::Verified;

/// About one for every two pixels of a chart, which is enough to show layers.
const SLICES: usize = 150;

/// All the figures of a packing.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Statistics {
    /// The share of the container that the spheres fill.
    pub density: f64,
    /// The share that they leave empty.
    pub porosity: f64,
    /// Which spheres touch.
    pub contacts: Contacts,
    /// How ordered the spheres are.
    pub order: BondOrder,
    /// The density by height.
    pub profile: DensityProfile,
    /// In a cylinder or a ball, the porosity by distance from the curved wall.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub wall: Option<WallProfile>,
    /// Of a bed on a floor, if it is deep enough: the porosity between its ends.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub bulk: Option<Bulk>,
    /// For equal spheres in a plain tube, what real beds have.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub published: Option<Published>,
    /// The pair correlation.
    pub correlation: PairCorrelation,
}

impl Statistics {
    /// Measures a packing. Only a valid one bounds the number of close pairs.
    pub fn of(packing: &Verified) -> Self {
        let bed = |gap| Bed::of(packing, gap);
        let (solid, with_gap) = (bed(0.0), bed(packing.gap()));
        let wall = wall::porosity_by_depth(&solid, SLICES);
        Self {
            density: packing.density(),
            porosity: 1.0 - packing.density(),
            contacts: contacts::contacts(&with_gap),
            order: BondOrder::of_bed(&with_gap),
            profile: profile::density_by_height(&solid, SLICES),
            bulk: bulk::bulk(&solid),
            published: wall.as_ref().and_then(|wall| bulk::published(&solid, wall)),
            wall,
            correlation: correlation::pair_correlation(&with_gap),
        }
    }
}
