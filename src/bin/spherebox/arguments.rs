//! The commands and their flags. The comments here are the text of `--help`.

use std::error::Error;
use std::path::PathBuf;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, value_parser};
use spherebox::formats::{Format, Mark};
use spherebox::{Method, Periodic, Shape};

/// Far above any machine's cores, and low enough that a slip of the finger does no harm.
const MAX_THREADS: i64 = 1024;

const EXAMPLES: &str = "\
Examples:
  echo \"3x2.1, 6x1.5\" | spherebox solve - --length 10 --width 8 --seconds 2 --output best.json
  spherebox verify best.json
  spherebox export best.json --output best.xyz

Exit status: 0 success, 1 an invalid packing, 2 bad input or usage.";

/// Packs spheres of given radii into the lowest box on a given base.
#[derive(Parser)]
#[command(name = "spherebox", version)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Search for the lowest packing; Ctrl-C writes the best so far
    #[command(allow_negative_numbers = true)]
    Solve(Box<SolveArguments>),
    /// Print the instance file, as understood
    #[command(allow_negative_numbers = true)]
    Read(InputArguments),
    /// Check each packing, and name the lowest valid one
    #[command(allow_negative_numbers = true)]
    Verify(VerifyArguments),
    /// Write a packing in another format, with no search
    #[command(allow_negative_numbers = true)]
    Export(ExportArguments),
}

/// Each word replaces the file's own.
#[derive(Args, Clone, Copy)]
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
    /// Of a whole box or cylinder; solve finds it
    #[arg(long, help_heading = "Container", value_name = "H", value_parser = positive)]
    pub(crate) height: Option<f64>,
    /// Of a cylinder, or of a whole ball
    #[arg(long, help_heading = "Container", value_name = "D", value_parser = positive)]
    pub(crate) diameter: Option<f64>,
    /// Of a whole cube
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
    /// Radii as text or a table, an instance file or a packing file; - is standard input
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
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
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct OutputArguments {
    /// The packing's format [default: by the extension of --output, or json]
    #[arg(long, value_parser = named(Format::ALL, Format::name), ignore_case = true)]
    pub(crate) format: Option<Format>,
    /// For npy, the voxels along the longest side; for stl, the edges round a sphere
    #[arg(long, value_name = "N")]
    pub(crate) resolution: Option<u32>,
    /// Write the packing here, whole or not at all [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,
}

#[derive(Args)]
#[command(next_help_heading = "Search")]
pub(crate) struct SearchArguments {
    /// The way to search
    #[arg(long, value_parser = named(Method::ALL, Method::name), default_value_t)]
    pub(crate) method: Method,
    /// Stop after this long, counted from the command's start
    #[arg(long, value_name = "S", default_value_t = 10.0)]
    pub(crate) seconds: f64,
    /// Stop after this much work, so that the run repeats exactly; 1000000 is about a second
    #[arg(long, value_name = "N", conflicts_with = "seconds")]
    pub(crate) work: Option<u64>,
    /// The source of every random choice [default: a fresh one, which is shown]
    #[arg(long, value_name = "K")]
    pub(crate) seed: Option<u64>,
    /// Searches that run side by side and trade their best
    #[arg(long, value_name = "T", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u32).range(1..=MAX_THREADS))]
    pub(crate) threads: u32,
    /// Go on from this packing, and never return a higher one
    #[arg(long, value_name = "PACKING")]
    pub(crate) from: Option<PathBuf>,
    /// Stop as soon as the spheres fit under this height
    #[arg(long, value_name = "H")]
    pub(crate) target: Option<f64>,
    /// DNS methods: the sequences in a sample [default: 50]
    #[arg(long)]
    pub(crate) lambda: Option<u32>,
    /// DNS methods: the factor by which the neighbourhoods shrink [default: 0.9]
    #[arg(long)]
    pub(crate) mu: Option<f64>,
    /// DNS methods: the weight of a sample's spread in its score [default: 1.5]
    #[arg(long)]
    pub(crate) tau: Option<f64>,
}

#[derive(Args)]
pub(crate) struct SolveArguments {
    #[command(flatten)]
    pub(crate) input: InputArguments,
    #[command(flatten)]
    pub(crate) search: SearchArguments,
    #[command(flatten)]
    pub(crate) output: OutputArguments,
    /// Write the proof of a local minimum here, as JSON
    #[arg(long, help_heading = "Output", value_name = "FILE")]
    pub(crate) certificate: Option<PathBuf>,
    /// Write the search's events here as they happen, as JSON Lines
    #[arg(long, help_heading = "Output", value_name = "FILE")]
    pub(crate) trace: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct VerifyArguments {
    /// Packing files, or XYZ or CSV exports (a CSV needs the base); - is standard input
    #[arg(required = true, value_name = "PACKING")]
    pub(crate) packings: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
}

#[derive(Args)]
pub(crate) struct ExportArguments {
    /// A packing file, or an XYZ or CSV export (a CSV needs the base); - is standard input
    pub(crate) packing: PathBuf,
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
    #[command(flatten)]
    pub(crate) output: OutputArguments,
}

fn positive(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number > 0.0);
    number.ok_or("must be a positive number, such as 2.5")
}

fn not_negative(text: &str) -> Result<f64, &'static str> {
    let number = text
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite() && *number >= 0.0);
    number.ok_or("must be zero or a positive number")
}

fn marks(names: &'static [&'static str]) -> impl TypedValueParser<Value = Mark> {
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Mark>())
}

fn named<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err: Into<Box<dyn Error + Send + Sync>>> + Copy + Send + Sync,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse::<T>())
}
