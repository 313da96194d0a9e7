//! The choices that settle an ambiguous text, and the other readings that a text offers.

use std::f64::consts::PI;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::formats::Basis;
use crate::model::{Container, Periodic, Shape};

/// The value of [`ReadOptions::column`] that takes every number.
pub(super) const ALL_COLUMNS: &str = "all";
/// The value of [`ReadOptions::counts`] that takes each row once.
pub(super) const NO_COUNTS: &str = "none";

/// What the numbers measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Sizes {
    /// Taken as they are.
    Radii,
    /// Halved, which is exact.
    Diameters,
}

/// What a comma, a point or a space between two digits means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Mark {
    /// `1,250` is one and a quarter.
    Decimal,
    /// `1,250` is 1250.
    Thousands,
    /// `1,250` is two numbers.
    Separator,
}

/// What the numbers measure, where they are no lengths. Each gives the sphere that has as much.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Equivalent {
    /// The area of a particle's outline in an image.
    Area,
    /// The area of its whole surface.
    Surface,
    /// Its volume.
    Volume,
}

impl Equivalent {
    pub(super) fn radius(self, value: f64) -> f64 {
        match self {
            Self::Area => (value / PI).sqrt(),
            Self::Surface => (value / (4.0 * PI)).sqrt(),
            Self::Volume => libm::cbrt(3.0 * value / (4.0 * PI)),
        }
    }
}

/// Gives an enum `Display` and `FromStr` from one list of names.
macro_rules! named {
    ($type:ident: $($variant:ident = $name:literal),+) => {
        impl $type {
            pub(super) fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),+ }
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
                formatter.write_str(self.name())
            }
        }

        impl FromStr for $type {
            type Err = String;

            fn from_str(name: &str) -> Result<Self, String> {
                match name {
                    $($name => Ok(Self::$variant),)+
                    _ => Err(format!("expected one of: {}", [$($name),+].join(", "))),
                }
            }
        }
    };
}

named!(Sizes: Radii = "radii", Diameters = "diameters");
named!(Equivalent: Area = "area", Surface = "surface", Volume = "volume");
named!(Mark: Decimal = "decimal", Thousands = "thousands", Separator = "separator");

/// How to read a text. What is left as `None` is decided from the text.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The base's length, in place of a file's own.
    #[serde(skip)]
    pub length: Option<f64>,
    /// The base's width, in place of a file's own.
    #[serde(skip)]
    pub width: Option<f64>,
    /// The container's shape. If a file has another, its sizes are left out.
    #[serde(skip)]
    pub shape: Option<Shape>,
    /// A cylinder's or a ball's diameter, in place of a file's own.
    #[serde(skip)]
    pub diameter: Option<f64>,
    /// A cube's side, in place of a file's own.
    #[serde(skip)]
    pub side: Option<f64>,
    /// A box's or a cylinder's height, in place of a file's own.
    #[serde(skip)]
    pub height: Option<f64>,
    /// The periodic axes, in place of a file's own.
    #[serde(skip)]
    pub periodic: Option<Periodic>,
    /// The gap, in place of a file's own.
    #[serde(skip)]
    pub gap: Option<f64>,
    /// Whether the numbers are radii or diameters.
    pub sizes: Option<Sizes>,
    /// The meaning of a comma between digits.
    pub comma: Option<Mark>,
    /// The meaning of a point between digits: decimal or thousands.
    pub point: Option<Mark>,
    /// The meaning of a space between digits: thousands or separator.
    pub space: Option<Mark>,
    /// What a table means, in place of detection: words such as
    /// `head=1 rows=2-40 diameter=3:mm count=4`. [`Preview::layout`](super::Preview::layout) gives
    /// those of any reading.
    pub layout: Option<String>,
    /// The column of sizes: its name, its number from 1, or `all`.
    pub column: Option<String>,
    /// The column of counts: its name, its number from 1, or `none`.
    /// In a list, `1` or `2` is the side of `3 x 2` that counts.
    pub counts: Option<String>,
    /// What the numbers measure, if they are no lengths.
    pub equivalent: Option<Equivalent>,
    /// Whether a first row of numbers heads the columns.
    pub header: Option<bool>,
    /// The unit of sizes that name none.
    pub unit: Option<String>,
    /// The sheet of a workbook: its name, or its number from 1.
    pub sheet: Option<String>,
    /// The frame or time step of a trajectory, from 1.
    pub frame: Option<usize>,
    /// One of several size distributions: its name, or its number from 1.
    pub sample: Option<String>,
    /// What a size distribution's shares are of.
    #[serde(rename = "sharesBy")]
    pub shares_by: Option<Basis>,
    /// The name of the text's file, which may say what its numbers are: `diameters.txt`.
    #[serde(rename = "fileName")]
    pub file_name: Option<String>,
}

impl ReadOptions {
    /// The same, with every word of this container and this gap.
    #[must_use]
    pub fn within(self, container: Container, gap: f64) -> Self {
        Self {
            shape: Some(container.shape),
            length: container.length,
            width: container.width,
            diameter: container.diameter,
            side: container.side,
            height: container.height,
            periodic: container.periodic,
            gap: Some(gap),
            ..self
        }
    }
}

/// Another way to read the same text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Alternative {
    /// The reading in a few words.
    pub label: String,
    /// The options that give it, with those that were already set.
    pub options: ReadOptions,
}

impl Alternative {
    /// The answer that sizes which name no unit are in this one.
    pub(crate) fn in_unit(unit: &str, options: &ReadOptions) -> Self {
        let mut options = options.clone();
        options.unit = Some(unit.to_owned());
        let label = format!("The sizes are in {unit}");
        Self { label, options }
    }

    /// This choice together with each answer to the question that it raises.
    pub(super) fn followed_by(&self, mut answers: Vec<Self>) -> Vec<Self> {
        for answer in &mut answers {
            answer.label = format!("{}. {}", self.label, answer.label);
        }
        answers
    }
}
