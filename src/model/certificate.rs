//! The proof that a packing is a local minimum.

use serde::{Deserialize, Serialize};

/// Something that a sphere can touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Surface {
    /// The wall at x = 0.
    Left,
    /// The wall at x = length.
    Right,
    /// The wall at y = 0.
    Front,
    /// The wall at y = width.
    Back,
    /// The plane z = 0.
    Floor,
    /// The plane z = height.
    Lid,
    /// Another sphere, by its index.
    Sphere(usize),
}

/// A touch that carries force.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Contact {
    /// The sphere's index.
    pub sphere: usize,
    /// What it touches. For a curved wall, the face of the bounding box that is nearest.
    pub other: Surface,
    /// Whether it touches the curved wall of a cylinder or a ball.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub curved: bool,
    /// Across a periodic face, how many periods along x, y and z the other sphere's image lies
    /// from the other sphere. A sphere may touch its own image, and several of another.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub image: Option<[i32; 3]>,
    /// Not negative; the free size is pressed with a force of 1.
    pub force: f64,
}

/// Contact forces that hold the lid up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Certificate {
    /// The touches that carry force.
    pub contacts: Vec<Contact>,
    /// The largest force left unbalanced on a sphere or the lid.
    pub residual: f64,
    /// The indices of the spheres that carry no force.
    pub rattlers: Vec<usize>,
}
