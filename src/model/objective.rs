//! What a search is asked to reach.

use super::{Amount, Instance, Pouring, Shape};

/// The aim of a search. It picks the method, says when the search may end, and ranks its packings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Objective {
    /// All the spheres, in the least container.
    LeastSize,
    /// All the spheres, in the box of least volume.
    LeastVolume,
    /// All the spheres, at random, in a container that closes in until they jam.
    Jammed,
    /// As many of the spheres as a whole container takes, in any arrangement.
    MostSpheres,
    /// An amount of the spheres, at random and evenly in a whole container.
    RandomBed(Amount),
    /// The spheres at rest under gravity, or as many of them as the container holds so.
    Poured(Pouring),
}

impl Objective {
    /// The objective of making a container of this shape least.
    pub fn least(shape: Shape) -> Self {
        match shape {
            Shape::Carton => Self::LeastVolume,
            _ => Self::LeastSize,
        }
    }

    /// The objective of filling a whole container with an amount of spheres.
    pub fn filling(amount: Amount) -> Self {
        match amount {
            Amount::Most => Self::MostSpheres,
            Amount::Count(_) | Amount::Porosity(_) => Self::RandomBed(amount),
        }
    }

    /// How many spheres are asked for, where they come from a mix.
    pub fn amount(self) -> Option<Amount> {
        match self {
            Self::LeastSize | Self::LeastVolume | Self::Jammed | Self::Poured(_) => None,
            Self::MostSpheres => Some(Amount::Most),
            Self::RandomBed(amount) => Some(amount),
        }
    }

    /// Whether a packing may hold only the first spheres, so that one with more is better.
    pub fn counts_spheres(self) -> bool {
        match self {
            Self::LeastSize | Self::LeastVolume | Self::Jammed => false,
            Self::MostSpheres | Self::RandomBed(_) | Self::Poured(_) => true,
        }
    }

    /// Whether the method has one course, which workers cannot share and which it winds up itself.
    pub fn is_simulation(self) -> bool {
        matches!(self, Self::Poured(_))
    }

    /// Whether the best packing is at last taken to a proved local minimum of its size.
    pub fn is_certified(self) -> bool {
        match self {
            Self::LeastSize => true,
            Self::LeastVolume
            | Self::Jammed
            | Self::MostSpheres
            | Self::RandomBed(_)
            | Self::Poured(_) => false,
        }
    }
}

impl Instance {
    /// The same question, with no crystal for an answer. Spheres for the least container are jammed
    /// at random, and a fill places as many as fit so. A bed of a count or a porosity is random already,
    /// and a carton stays as it is.
    #[must_use]
    pub fn at_random(mut self) -> Self {
        self.objective = match self.objective {
            Objective::LeastSize => Objective::Jammed,
            Objective::MostSpheres => Objective::RandomBed(Amount::Most),
            other => other,
        };
        self
    }
}
