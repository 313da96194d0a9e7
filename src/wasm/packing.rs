//! A packing as the page holds it: with its container and gap, and never trusted.

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::JsError;

use crate::{Container, Packing, Sphere, Verified, verify, verify_within};

/// A [`Packing`] that says what it is packed in.
#[derive(Serialize, Deserialize, Tsify)]
pub struct WholePacking {
    length: f64,
    width: f64,
    height: f64,
    spheres: Vec<Sphere>,
    /// Left out for the paper's box, whose lid rests on the highest sphere.
    #[tsify(optional)]
    container: Option<Container>,
    #[tsify(optional)]
    gap: Option<f64>,
}

impl WholePacking {
    pub(super) fn new(packing: Packing, container: Option<Container>, gap: f64) -> Self {
        Self {
            length: packing.length,
            width: packing.width,
            height: packing.height,
            spheres: packing.spheres,
            container,
            gap: container.map(|_| gap),
        }
    }

    pub(super) fn verified(self) -> Result<Verified, JsError> {
        let Some(container) = self.container else {
            let packing = Packing {
                length: self.length,
                width: self.width,
                height: self.height,
                spheres: self.spheres,
            };
            return Ok(verify(&packing.instance()?, packing)?);
        };
        if container.sides() != Some([self.length, self.width, self.height]) {
            return Err(JsError::new("the packing's sizes are not its container's"));
        }
        Ok(verify_within(
            container,
            self.gap.unwrap_or(0.0),
            self.spheres,
        )?)
    }
}

impl From<&Verified> for WholePacking {
    fn from(packing: &Verified) -> Self {
        let container = (!packing.is_plain()).then(|| packing.container());
        Self::new(Packing::clone(packing), container, packing.gap())
    }
}
