//! A packing as it travels between programs: with its container and gap, and never trusted.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::formats::Placed;
use crate::model::{
    Container, Enclosure, Packing, Sphere, Verified, Violation, verify, verify_within,
};

/// A [`Packing`] that says what it is packed in. It is unchecked until it is [verified](Self::verify).
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct WholePacking {
    length: f64,
    width: f64,
    height: f64,
    /// Left out for the paper's box, whose lid rests on the highest sphere.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    container: Option<Enclosure>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    gap: Option<f64>,
    spheres: Vec<Sphere>,
}

impl WholePacking {
    pub(crate) fn new(packing: Packing, container: Option<Enclosure>, gap: f64) -> Self {
        Self {
            length: packing.length,
            width: packing.width,
            height: packing.height,
            gap: container.as_ref().map(|_| gap),
            container,
            spheres: packing.spheres,
        }
    }

    /// The verifier's verdict.
    pub fn verify(&self) -> Result<Verified, Violation> {
        let packing = self.packing();
        match &self.container {
            None => verify(&packing.instance()?, packing),
            Some(whole) if whole.sides() == Some([self.length, self.width, self.height]) => {
                verify_within(whole, self.gap(), packing.spheres)
            }
            Some(_) => Err(Violation::Base),
        }
    }

    pub(crate) fn packing(&self) -> Packing {
        Packing {
            length: self.length,
            width: self.width,
            height: self.height,
            spheres: self.spheres.clone(),
        }
    }

    pub(crate) fn container(&self) -> Enclosure {
        let plain = || {
            Container::on_base(self.length, self.width)
                .with_size(self.height)
                .into()
        };
        self.container.clone().unwrap_or_else(plain)
    }

    pub(crate) fn gap(&self) -> f64 {
        self.gap.unwrap_or(0.0)
    }

    pub(crate) fn radii(&self) -> Vec<f64> {
        self.spheres.iter().map(|sphere| sphere.radius).collect()
    }
}

impl From<&Verified> for WholePacking {
    fn from(packing: &Verified) -> Self {
        let container = (!packing.is_plain()).then(|| packing.enclosure());
        Self::new(Packing::clone(packing), container, packing.gap())
    }
}

impl From<Placed> for WholePacking {
    fn from(placed: Placed) -> Self {
        let container = placed.enclosure();
        Self::new(placed.packing, Some(container), placed.gap)
    }
}

impl Serialize for Verified {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        WholePacking::from(self).serialize(serializer)
    }
}

/// It passes the verifier again on its way in.
impl<'de> Deserialize<'de> for Verified {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let packing = WholePacking::deserialize(deserializer)?;
        packing.verify().map_err(de::Error::custom)
    }
}
