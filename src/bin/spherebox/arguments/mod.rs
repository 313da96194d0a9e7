//! The commands and their flags. The comments here are the text of `--help`.

mod input;
mod run;
mod values;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use spherebox::Method;
use spherebox::formats::RELEASE;

pub(crate) use self::input::{
    AmountArguments, ContainerArguments, InputArguments, MixArguments, ReadingArguments,
};
pub(crate) use self::run::{MethodArguments, OutputArguments, RunArguments};
use self::values::{named, positive};

/// A link's numbers must be exact in JavaScript.
const LINK_NUMBERS_END: u64 = 1 << 53;
/// The page refuses more.
const MOST_PAGE_WORKERS: u64 = 64;

const EXAMPLES: &str = "\
Examples:
  echo \"3x2.1, 6x1.5\" | spherebox solve - --length 10 --width 8 --seconds 2 --output best.json
  spherebox verify best.json
  spherebox export best.json --output best.xyz
  spherebox fit best.json --height 9 --seconds 2
  spherebox fill --radius 20 --length 300 --width 200 --height 150 --seconds 2 --output carton.json
  spherebox fill --radius 2.5 --container cylinder --diameter 50 --height 40 --porosity 45% -o bed.stl

Exit status: 0 success, 1 an invalid packing, 2 bad input or usage, 3 a goal missed under --strict.";

/// Packs spheres: how low can the container be, will they fit, how many fit, or a random bed.
#[derive(Parser)]
#[command(name = "spherebox", version = RELEASE)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find the lowest or least container for these spheres; Ctrl-C writes the best so far
    #[command(allow_negative_numbers = true)]
    Solve(Box<SolveArguments>),
    /// Say whether these spheres fit a container: yes, no or not found
    #[command(allow_negative_numbers = true)]
    Fit(Box<FitArguments>),
    /// Fill a container with as many as fit, or with a random bed of a given porosity or count
    #[command(allow_negative_numbers = true)]
    Fill(Box<FillArguments>),
    /// Draw radii from a size distribution
    #[command(allow_negative_numbers = true)]
    Generate(Box<GenerateArguments>),
    /// Print the instance file, as understood
    #[command(allow_negative_numbers = true)]
    Read(Box<InputArguments>),
    /// Check each packing, and name the lowest valid one
    #[command(allow_negative_numbers = true)]
    Verify(VerifyArguments),
    /// Measure a packing: density, porosity, contacts, profiles and the pair correlation
    #[command(allow_negative_numbers = true)]
    Stats(StatsArguments),
    /// Write a packing in another format, with no search
    #[command(allow_negative_numbers = true)]
    Export(ExportArguments),
    /// Print a link that opens a problem or a packing in the page
    #[command(allow_negative_numbers = true)]
    Link(Box<LinkArguments>),
}

#[derive(Args)]
pub(crate) struct SolveArguments {
    #[command(flatten)]
    pub(crate) input: InputArguments,
    #[command(flatten)]
    pub(crate) method: MethodArguments,
    /// Go on from this packing, and never return a higher one; slight overlaps are mended first
    #[arg(long, help_heading = "Search", value_name = "PACKING")]
    pub(crate) from: Option<PathBuf>,
    /// Stop as soon as the spheres fit under this height, side or diameter
    #[arg(long, help_heading = "Search", value_name = "H")]
    pub(crate) target: Option<f64>,
    /// Exit with status 3 unless the target is met
    #[arg(long, help_heading = "Search", requires = "target")]
    pub(crate) strict: bool,
    #[command(flatten)]
    pub(crate) run: RunArguments,
    /// Write the proof of a local minimum here, as JSON
    #[arg(long, help_heading = "Output", value_name = "FILE")]
    pub(crate) certificate: Option<PathBuf>,
}

#[derive(Args)]
#[command(mut_arg("output", |flag| flag.help("Write the packing here, if they fit [default: nowhere]")))]
#[command(mut_arg("format", |flag| flag.requires("output")))]
pub(crate) struct FitArguments {
    #[command(flatten)]
    pub(crate) input: InputArguments,
    #[command(flatten)]
    pub(crate) method: MethodArguments,
    /// Exit with status 3 unless the answer is yes
    #[arg(long, help_heading = "Search")]
    pub(crate) strict: bool,
    #[command(flatten)]
    pub(crate) run: RunArguments,
}

#[derive(Args)]
pub(crate) struct FillArguments {
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
    #[command(flatten)]
    pub(crate) amount: AmountArguments,
    #[command(flatten)]
    pub(crate) mix: MixArguments,
    /// Add to this packing, in its container unless another is given; its spheres may move
    #[arg(long, help_heading = "Search", value_name = "PACKING")]
    pub(crate) from: Option<PathBuf>,
    /// Exit with status 3 unless the porosity or the count is met
    #[arg(long, help_heading = "Search", requires = "amount")]
    pub(crate) strict: bool,
    /// Taken so that a DNS method can say why it does not fill
    #[arg(long, hide = true, value_parser = named(Method::ALL, Method::name), default_value_t)]
    pub(crate) method: Method,
    #[command(flatten)]
    pub(crate) run: RunArguments,
}

#[derive(Args)]
pub(crate) struct GenerateArguments {
    /// How many radii
    #[arg(long, value_name = "N")]
    pub(crate) count: u32,
    /// The source of every random choice [default: a fresh one, which the text records]
    #[arg(long, value_name = "K")]
    pub(crate) seed: Option<u32>,
    /// Write the radii here [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) mix: MixArguments,
}

#[derive(Args)]
pub(crate) struct VerifyArguments {
    /// Packing files, or exports that hold spheres; - is standard input
    #[arg(required = true, value_name = "PACKING")]
    pub(crate) packings: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
    #[command(flatten)]
    pub(crate) reading: ReadingArguments,
}

#[derive(Args)]
pub(crate) struct StatsArguments {
    /// A packing file, or an export that holds spheres; - is standard input
    pub(crate) packing: PathBuf,
    /// The figures' format [default: by the extension of --output, or json]
    #[arg(long, ignore_case = true)]
    pub(crate) format: Option<StatsFormat>,
    /// Also list the spheres that each sphere touches
    #[arg(long)]
    pub(crate) neighbours: bool,
    /// Write the figures here [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    pub(crate) output: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
    #[command(flatten)]
    pub(crate) reading: ReadingArguments,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum StatsFormat {
    Json,
    Csv,
}

#[derive(Args)]
pub(crate) struct ExportArguments {
    /// A packing file, or an export that holds spheres; - is standard input
    pub(crate) packing: PathBuf,
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
    #[command(flatten)]
    pub(crate) reading: ReadingArguments,
    #[command(flatten)]
    pub(crate) output: OutputArguments,
}

#[derive(Args)]
#[command(mut_arg("file", |file| file.help(
    "A packing, or what solve, fit or fill would take; - is standard input"
)))]
pub(crate) struct LinkArguments {
    /// Where the page is served; npm start serves it at the default
    #[arg(long, value_name = "URL", default_value = "http://localhost:4173/")]
    pub(crate) page: String,
    /// Link to a packing's problem, and not to the packing itself
    #[arg(long)]
    pub(crate) problem: bool,
    /// Ask how many fit, as fill does; without it, a whole container asks whether they fit
    #[arg(long, conflicts_with = "amount")]
    pub(crate) most: bool,
    #[command(flatten)]
    pub(crate) base: ContainerArguments,
    #[command(flatten)]
    pub(crate) amount: AmountArguments,
    #[command(flatten)]
    pub(crate) mix: MixArguments,
    /// The way to search
    #[arg(long, help_heading = "Search", value_parser = named(Method::ALL, Method::name))]
    pub(crate) method: Option<Method>,
    /// The budget in time
    #[arg(long, help_heading = "Search", value_name = "S", value_parser = positive)]
    pub(crate) seconds: Option<f64>,
    /// The budget in work; with --seed and --threads, the page repeats a run exactly
    #[arg(
        long,
        help_heading = "Search",
        value_name = "N",
        conflicts_with = "seconds"
    )]
    #[arg(value_parser = value_parser!(u64).range(1..LINK_NUMBERS_END))]
    pub(crate) work: Option<u64>,
    /// For a DNS method, the budget of one search to its end
    #[arg(long, help_heading = "Search", requires = "method")]
    #[arg(conflicts_with_all = ["seconds", "work"])]
    pub(crate) whole_search: bool,
    /// The source of every random choice
    #[arg(long, help_heading = "Search", value_name = "K")]
    #[arg(value_parser = value_parser!(u64).range(..LINK_NUMBERS_END))]
    pub(crate) seed: Option<u64>,
    /// The page's workers
    #[arg(long, help_heading = "Search", value_name = "T")]
    #[arg(value_parser = value_parser!(u64).range(1..=MOST_PAGE_WORKERS))]
    pub(crate) threads: Option<u64>,
}
