//! How spheres are poured, and which containers they can be poured into.

use serde::{Deserialize, Serialize};

use super::{Container, Instance, InstanceError, Objective, Shape};

/// Gives the porosities that are published for real beds in tubes.
const USUAL_FRICTION: f64 = 0.1;
/// Far beyond any material's, and small enough that single precision holds its forces.
const MOST_FRICTION: f64 = 100.0;
const MOST_TAPS: u32 = 10_000;

/// How spheres are poured.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Pouring {
    /// Coulomb's coefficient, between spheres and at the walls.
    pub friction: f64,
    /// How often the bed is tapped to shake it down.
    pub taps: u32,
}

impl Default for Pouring {
    fn default() -> Self {
        Self {
            friction: USUAL_FRICTION,
            taps: 0,
        }
    }
}

impl Container {
    /// Refuses a container that nothing can be poured into.
    pub(crate) fn check_floor(&self) -> Result<(), InstanceError> {
        let (shape, [side, _, free]) = (self.shape, self.shape.size_names());
        match shape {
            Shape::Carton => Err(InstanceError::NoBase),
            _ if self.wraps()[2] => Err(InstanceError::NoFloor),
            _ if side == free && self.size().is_none() => {
                Err(InstanceError::MissingSize { shape, side })
            }
            _ => Ok(()),
        }
    }
}

impl Instance {
    /// The same spheres, to be poured in their order until all are in or the container is full.
    /// A height that is free becomes the top of the bed.
    ///
    /// ```
    /// use spherebox::{Budget, Container, Instance, Pouring, Run, Settings, StopReason};
    ///
    /// let tube = Instance::within(Container::cylinder(6.0), 0.0, vec![1.0; 40])?;
    /// let instance = tube.poured(Pouring::default())?;
    /// let outcome = Run::new(&instance, &Settings::new(1, Budget::WholeSearch)).solve()?;
    /// assert_eq!(outcome.reason, StopReason::AtRest);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn poured(mut self, pouring: Pouring) -> Result<Self, InstanceError> {
        self.container().check_floor()?;
        let Pouring { friction, taps } = pouring;
        if !(0.0..=MOST_FRICTION).contains(&friction) {
            return Err(InstanceError::BadFriction { friction });
        }
        if taps > MOST_TAPS {
            return Err(InstanceError::TooManyTaps { taps });
        }
        self.objective = Objective::Poured(pouring);
        Ok(self)
    }

    /// How its spheres are poured, if they are.
    pub fn pouring(&self) -> Option<Pouring> {
        match self.objective {
            Objective::Poured(pouring) => Some(pouring),
            _ => None,
        }
    }
}
