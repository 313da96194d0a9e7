//! The flags that give the spheres and the container.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ArgGroup, Args};
use spherebox::formats::{Basis, Equivalent, Mark};
use spherebox::{Amount, Periodic, Shape};

use super::values::{marks, named, not_negative, pair, porosity, positive};

const SIZES: &str = "Sizes, in place of FILE";
const BED: &str = "A random bed, in place of as many as fit";

/// Each word replaces the file's own.
#[derive(Args, Clone, Copy, Default)]
pub(crate) struct ContainerArguments {
    /// The container's shape [default: the file's own, or box]
    #[arg(long, help_heading = "Container", value_name = "SHAPE", value_parser = named(Shape::ALL, Shape::name))]
    pub(crate) container: Option<Shape>,
    /// A box along x, in the radii's unit; each of these replaces the file's own
    #[arg(long, help_heading = "Container", value_name = "A", value_parser = positive)]
    pub(crate) length: Option<f64>,
    /// A box along y
    #[arg(long, help_heading = "Container", value_name = "B", value_parser = positive)]
    pub(crate) width: Option<f64>,
    /// Of a box or a cylinder, unless solve is to find it
    #[arg(long, help_heading = "Container", value_name = "H", value_parser = positive)]
    pub(crate) height: Option<f64>,
    /// Of a cylinder; or of a ball, unless solve is to find it
    #[arg(long, help_heading = "Container", value_name = "D", value_parser = positive)]
    pub(crate) diameter: Option<f64>,
    /// Of a cube, unless solve is to find it
    #[arg(long, help_heading = "Container", value_name = "S", value_parser = positive)]
    pub(crate) side: Option<f64>,
    /// The axes along which a box or a cube repeats, instead of having walls
    #[arg(long, help_heading = "Container", value_name = "AXES", value_parser = named(Periodic::ALL, Periodic::name))]
    pub(crate) periodic: Option<Periodic>,
    /// The least distance from a sphere to any other sphere or wall
    #[arg(long, help_heading = "Container", value_name = "G", value_parser = not_negative)]
    pub(crate) gap: Option<f64>,
}

#[derive(Args)]
pub(crate) struct InputArguments {
    /// Radii as text, a table or a workbook, an instance file or a packing; - is standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
    #[command(flatten)]
    pub(crate) reading: ReadingArguments,
}

#[derive(Args, Default)]
pub(crate) struct ReadingArguments {
    /// The sizes are diameters
    #[arg(long, help_heading = "Reading")]
    pub(crate) diameters: bool,
    /// The sizes are radii, whatever their header says
    #[arg(long, help_heading = "Reading", conflicts_with = "diameters")]
    pub(crate) radii: bool,
    /// What a comma between digits is
    #[arg(long, help_heading = "Reading", value_name = "MARK")]
    #[arg(value_parser = marks(&["decimal", "thousands", "separator"]))]
    pub(crate) comma: Option<Mark>,
    /// What a point between digits is
    #[arg(long, help_heading = "Reading", value_name = "MARK")]
    #[arg(value_parser = marks(&["decimal", "thousands"]))]
    pub(crate) point: Option<Mark>,
    /// What a space between digits is
    #[arg(long, help_heading = "Reading", value_name = "MARK")]
    #[arg(value_parser = marks(&["thousands", "separator"]))]
    pub(crate) space: Option<Mark>,
    /// The column of sizes: a name, a number from 1, or all
    #[arg(long, help_heading = "Reading")]
    pub(crate) column: Option<String>,
    /// The column of counts: a name, a number from 1, or none; or the side of "3 x 2" that counts
    #[arg(long, help_heading = "Reading", value_name = "COLUMN")]
    pub(crate) counts: Option<String>,
    /// The numbers are this measure, and each gives the sphere that has as much
    #[arg(long, help_heading = "Reading", value_name = "MEASURE")]
    #[arg(value_parser = measures(), conflicts_with_all = ["diameters", "radii"])]
    pub(crate) equivalent: Option<Equivalent>,
    /// A first row of numbers heads the columns
    #[arg(long, help_heading = "Reading")]
    pub(crate) header: bool,
    /// The unit of sizes that name none, such as mm
    #[arg(long, help_heading = "Reading")]
    pub(crate) unit: Option<String>,
    /// The sheet of a workbook: a name, or a number from 1
    #[arg(long, help_heading = "Reading")]
    pub(crate) sheet: Option<String>,
    /// The frame or time step of a trajectory, from 1
    #[arg(long, help_heading = "Reading", value_name = "N")]
    pub(crate) frame: Option<usize>,
    /// One of several size distributions: a name, or a number from 1
    #[arg(long, help_heading = "Reading")]
    pub(crate) sample: Option<String>,
}

/// Sizes in proportions: a file, or one of the distributions.
#[derive(Args)]
#[command(group = ArgGroup::new("sizes").required(true))]
pub(crate) struct MixArguments {
    /// A size distribution, or radii whose numbers give the proportions; - is standard input
    #[arg(group = "sizes")]
    pub(crate) file: Option<PathBuf>,
    /// One size
    #[arg(long, help_heading = SIZES, group = "sizes", value_name = "R", value_parser = positive)]
    #[arg(conflicts_with = "diameters")]
    pub(crate) radius: Option<f64>,
    /// A few radii with their shares, such as 1.5:8,2.5:3
    #[arg(long, help_heading = SIZES, group = "sizes", value_name = "R:SHARE,...")]
    #[arg(value_parser = pair, value_delimiter = ',')]
    pub(crate) mix: Option<Vec<(f64, f64)>>,
    /// Every radius between these two is as likely
    #[arg(long, help_heading = SIZES, group = "sizes", value_names = ["SMALLEST", "LARGEST"])]
    #[arg(value_parser = positive, action = clap::ArgAction::Set)]
    pub(crate) uniform: Option<Vec<f64>>,
    /// Normal radii, cut at three deviations
    #[arg(long, help_heading = SIZES, group = "sizes", value_names = ["MEAN", "DEVIATION"])]
    #[arg(value_parser = not_negative, action = clap::ArgAction::Set)]
    pub(crate) normal: Option<Vec<f64>>,
    /// Log-normal radii; the spread is the geometric standard deviation
    #[arg(long, help_heading = SIZES, group = "sizes", value_names = ["MEDIAN", "SPREAD"])]
    #[arg(value_parser = positive, action = clap::ArgAction::Set)]
    pub(crate) log_normal: Option<Vec<f64>>,
    /// A sieve curve: openings, which are diameters, with the per cent passing, such as 1:0,2:60,4:100
    #[arg(long, help_heading = SIZES, group = "sizes", value_name = "D:PASSING,...")]
    #[arg(value_parser = pair, value_delimiter = ',', conflicts_with = "radii")]
    pub(crate) sieve: Option<Vec<(f64, f64)>>,
    /// What the shares or the median are of [default: number, but mass for a sieve]
    #[arg(long, help_heading = SIZES, value_name = "BASIS", value_parser = basis())]
    #[arg(conflicts_with_all = ["radius", "uniform", "normal"])]
    pub(crate) by: Option<Basis>,
    #[command(flatten)]
    pub(crate) reading: ReadingArguments,
}

#[derive(Args, Clone, Copy)]
#[group(id = "amount", multiple = false)]
pub(crate) struct AmountArguments {
    /// Leave this share of the container empty: 0.42 or 42%
    #[arg(long, help_heading = BED, value_name = "P", value_parser = porosity)]
    porosity: Option<f64>,
    /// Place this many spheres in all
    #[arg(long, help_heading = BED, value_name = "N")]
    count: Option<usize>,
}

impl AmountArguments {
    /// None unless a random bed is asked for.
    pub(crate) fn bed(self) -> Option<Amount> {
        (self.porosity.map(Amount::Porosity)).or(self.count.map(Amount::Count))
    }
}

fn measures() -> impl TypedValueParser<Value = Equivalent> {
    PossibleValuesParser::new(["area", "surface", "volume"])
        .try_map(|name| name.parse::<Equivalent>())
}

fn basis() -> impl TypedValueParser<Value = Basis> {
    PossibleValuesParser::new(["number", "mass", "volume"]).map(|name| match name.as_str() {
        "number" => Basis::Number,
        _ => Basis::Mass,
    })
}
