//! A container in the words of files, links and flags. [`Instance`](super::Instance) checks it.

use std::f64::consts::PI;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// The form of a container. Each stands in its bounding box, which has a corner at the origin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// A given length and width, and a free height.
    #[default]
    Box,
    /// Upright, with a given diameter and a free height.
    Cylinder,
    /// A free diameter.
    Ball,
    /// A free side.
    Cube,
    /// Round and upright, with the profile that an [`Enclosure`](super::Enclosure) gives it, and a
    /// lid at a free height.
    Vessel,
    /// A box with all three sides free, whose free size is its volume. Its packings are plain boxes.
    Carton,
    /// The space in the mesh that an [`Enclosure`](super::Enclosure) gives it, under a lid at a free
    /// height.
    Mesh,
}

/// The axes along which a container repeats instead of having walls.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Periodic {
    /// The sides; the floor and the lid stay.
    Xy,
    /// All three.
    Xyz,
    /// The height; the sides stay, so a cylinder is a tube without ends.
    Z,
}

/// A shape and its sizes. One size is free: a search makes it least, and a packing has it.
///
/// Except in a carton, the free size is the height of the bounding box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Container {
    /// Its form, which says which of the sizes it takes.
    #[serde(default)]
    pub shape: Shape,
    /// A box along x.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub length: Option<f64>,
    /// A box along y.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub width: Option<f64>,
    /// Of a cylinder or a ball.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub diameter: Option<f64>,
    /// Of a cube.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub side: Option<f64>,
    /// Of a box or a cylinder.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub height: Option<f64>,
    /// The most that a carton may measure along x.
    #[serde(
        rename = "max-length",
        default,
        skip_serializing_if = "Option::is_none"
    )]
    pub max_length: Option<f64>,
    /// The same along y.
    #[serde(rename = "max-width", default, skip_serializing_if = "Option::is_none")]
    pub max_width: Option<f64>,
    /// The same along z.
    #[serde(
        rename = "max-height",
        default,
        skip_serializing_if = "Option::is_none"
    )]
    pub max_height: Option<f64>,
    /// Walls all round, unless this is given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub periodic: Option<Periodic>,
}

impl Shape {
    /// Every shape.
    pub const ALL: &[Self] = &[
        Self::Box,
        Self::Cylinder,
        Self::Ball,
        Self::Cube,
        Self::Carton,
        Self::Vessel,
        Self::Mesh,
    ];

    /// Its name on the command line, in links and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Box => "box",
            Self::Cylinder => "cylinder",
            Self::Ball => "ball",
            Self::Cube => "cube",
            Self::Vessel => "vessel",
            Self::Carton => "carton",
            Self::Mesh => "mesh",
        }
    }

    /// The name of the size that is the bounding box's extent along x, y and z.
    pub fn size_names(self) -> [&'static str; 3] {
        match self {
            Self::Box | Self::Carton | Self::Mesh => ["length", "width", "height"],
            Self::Cylinder | Self::Vessel => ["diameter", "diameter", "height"],
            Self::Ball => ["diameter"; 3],
            Self::Cube => ["side"; 3],
        }
    }

    /// The names of the sizes that it takes along x, y and z. A carton's are limits.
    pub(super) fn given_names(self) -> [&'static str; 3] {
        match self {
            Self::Carton => super::LIMIT_NAMES,
            _ => self.size_names(),
        }
    }

    /// The name of the size that a search makes least.
    pub fn free_size(self) -> &'static str {
        match self {
            Self::Carton => "volume",
            _ => self.size_names()[2],
        }
    }

    /// How many axes, from x on, the curved wall of its bounding container goes round.
    pub(crate) fn round_axes(self) -> usize {
        match self {
            Self::Box | Self::Cube | Self::Carton | Self::Mesh => 0,
            Self::Cylinder | Self::Vessel => 2,
            Self::Ball => 3,
        }
    }

    pub(super) fn can_repeat(self, periodic: Periodic) -> bool {
        matches!(
            (self, periodic),
            (Self::Box, _) | (Self::Cube, Periodic::Xyz) | (Self::Cylinder, Periodic::Z)
        )
    }
}

impl Periodic {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Xy, Self::Xyz, Self::Z];

    /// Its name on the command line, in links and in files.
    pub fn name(self) -> &'static str {
        match self {
            Self::Xy => "xy",
            Self::Xyz => "xyz",
            Self::Z => "z",
        }
    }
}

impl Container {
    /// A shape with no sizes yet: all that a ball or a cube needs for a search.
    pub fn new(shape: Shape) -> Self {
        Self {
            shape,
            ..Self::default()
        }
    }

    /// A box on this base.
    pub fn on_base(length: f64, width: f64) -> Self {
        Self {
            length: Some(length),
            width: Some(width),
            ..Self::default()
        }
    }

    /// An upright cylinder.
    pub fn cylinder(diameter: f64) -> Self {
        Self {
            diameter: Some(diameter),
            ..Self::new(Shape::Cylinder)
        }
    }

    /// The same, repeating along these axes.
    #[must_use]
    pub fn with_periodic(mut self, periodic: Periodic) -> Self {
        self.periodic = Some(periodic);
        self
    }

    /// The whole container, with this free size. A carton is never whole, and stays as it is.
    #[must_use]
    pub fn with_size(self, size: f64) -> Self {
        self.with_free_size(Some(size))
    }

    /// The container to search in, without its free size.
    #[must_use]
    pub fn without_size(self) -> Self {
        self.with_free_size(None)
    }

    /// The free size, if the container is whole.
    pub fn size(&self) -> Option<f64> {
        self.named(self.shape.free_size())
    }

    /// The bounding box, if the container is whole.
    pub fn sides(&self) -> Option<[f64; 3]> {
        let [x, y, z] = self.shape.size_names().map(|name| self.named(name));
        Some([x?, y?, z?])
    }

    /// The volume, if the container is whole and its sizes tell it.
    pub fn volume(&self) -> Option<f64> {
        let [length, width, height] = self.sides()?;
        let share = match self.shape {
            Shape::Box | Shape::Cube => 1.0,
            Shape::Cylinder => PI / 4.0,
            Shape::Ball => PI / 6.0,
            Shape::Vessel | Shape::Mesh | Shape::Carton => return None,
        };
        Some(share * length * width * height)
    }

    /// Whether it repeats along x, y and z.
    pub fn wraps(&self) -> [bool; 3] {
        ['x', 'y', 'z'].map(|axis| self.periodic.is_some_and(|axes| axes.name().contains(axis)))
    }

    /// Every size by its name, whether the shape takes it or not.
    pub(crate) fn sizes(&self) -> [(&'static str, Option<f64>); 8] {
        [
            ("length", self.length),
            ("width", self.width),
            ("diameter", self.diameter),
            ("side", self.side),
            ("height", self.height),
            ("max-length", self.max_length),
            ("max-width", self.max_width),
            ("max-height", self.max_height),
        ]
    }

    pub(crate) fn named(&self, name: &str) -> Option<f64> {
        let mut sizes = self.sizes().into_iter();
        sizes.find(|&(other, _)| other == name)?.1
    }

    pub(crate) fn is_walled_box(&self) -> bool {
        self.shape == Shape::Box && self.periodic.is_none()
    }

    fn with_free_size(mut self, size: Option<f64>) -> Self {
        match self.shape {
            Shape::Box | Shape::Cylinder | Shape::Vessel | Shape::Mesh => self.height = size,
            Shape::Ball => self.diameter = size,
            Shape::Cube => self.side = size,
            Shape::Carton => {}
        }
        self
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl fmt::Display for Periodic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Shape {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        choose("container", Self::ALL, Self::name, name)
    }
}

impl FromStr for Periodic {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        choose("periodic", Self::ALL, Self::name, name)
    }
}

fn choose<T: Copy>(
    key: &str,
    all: &[T],
    name_of: fn(T) -> &'static str,
    name: &str,
) -> Result<T, String> {
    let mut choices = all.iter().copied();
    let found = choices.find(|&choice| name_of(choice).eq_ignore_ascii_case(name));
    found.ok_or_else(|| {
        let names: Vec<_> = all.iter().copied().map(name_of).collect();
        format!("{key} must be one of {}, not {name:?}", names.join(", "))
    })
}
