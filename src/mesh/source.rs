//! A mesh as it was given, from which all else about it follows.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::triangle::Triangle;
use super::triangles::LARGEST_COORDINATE;
use super::{MeshError, Triangles};

const SIZES: RangeInclusive<f64> = 1.0 / LARGEST_COORDINATE..=LARGEST_COORDINATE;
/// Further than this many times its size from the origin, a mesh's coordinates are too coarse.
const FURTHEST: f64 = 1e7;

/// The axis of a mesh that points up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "they are the axes")]
pub enum Up {
    X,
    Y,
    #[default]
    Z,
}

impl FromStr for Up {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "x" | "X" => Ok(Self::X),
            "y" | "Y" => Ok(Self::Y),
            "z" | "Z" => Ok(Self::Z),
            _ => Err(format!("up must be one of x, y, z, not {name:?}")),
        }
    }
}

/// What a mesh's file does not say.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MeshOptions {
    /// What to call it, such as its file's name.
    pub name: Option<String>,
    /// What its coordinates are multiplied by, to be in the unit of the radii.
    pub scale: f64,
    /// The axis along which heights are measured.
    pub up: Up,
    /// A point of the space to fill, after the scale.
    pub inside: Option<[f64; 3]>,
}

impl Default for MeshOptions {
    fn default() -> Self {
        Self {
            name: None,
            scale: 1.0,
            up: Up::Z,
            inside: None,
        }
    }
}

pub(super) struct Source {
    pub given: Triangles,
    pub options: MeshOptions,
    /// The triangles as files and links hold them, once one has asked.
    pub encoded: OnceLock<String>,
}

impl Source {
    pub fn new(given: Triangles, options: MeshOptions) -> Self {
        Self {
            given,
            options,
            encoded: OnceLock::new(),
        }
    }

    pub fn triangles(&self) -> impl ExactSizeIterator<Item = Triangle> {
        let scaled = |corner: [f64; 3]| corner.map(|at| at * self.options.scale);
        self.given.iter().map(move |triangle| triangle.map(scaled))
    }

    pub fn scaled(&self) -> Result<Triangles, MeshError> {
        let (mut triangles, scale) = (self.given.clone(), self.options.scale);
        if !(scale.is_finite() && scale > 0.0) {
            return Err(MeshError::BadScale { scale });
        }
        if triangles.count() == 0 {
            return Err(MeshError::NoTriangles);
        }
        let coordinates = triangles.vertices.as_flattened_mut();
        coordinates.iter_mut().for_each(|at| *at *= scale);
        let furthest = (coordinates.iter()).fold(0.0, |most, at| at.abs().max(most));
        let size = triangles.bounds().longest_side();
        if !SIZES.contains(&size) || furthest > LARGEST_COORDINATE {
            Err(MeshError::OutOfRange)
        } else if furthest > FURTHEST * size {
            Err(MeshError::TooFar)
        } else {
            Ok(triangles)
        }
    }
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        self.options == other.options && self.given == other.given
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (count, options) = (self.given.count(), &self.options);
        write!(formatter, "{count} triangles, {options:?}")
    }
}
