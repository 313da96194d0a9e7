//! The commands, and the flags that are no part of a request. The comments are the text of `--help`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Command, Subcommand, ValueEnum};

use super::flags::{flags, of_topics};
use crate::Topic::{Bed, Container, Reading, Search, Sizes, Start};
use crate::formats::{Format, RELEASE};
use crate::{Keyword, Question};

const ABOUT: &str =
    "Packs spheres: how low can the container be, will they fit, how many fit, or a random bed";
const EXAMPLES: &str = "\
Examples:
  echo \"3x2.1, 6x1.5\" | spherebox solve - --length 10 --width 8 --seconds 2 --output best.json
  spherebox verify best.json
  spherebox export best.json --output best.xyz
  spherebox fit best.json --height 9 --seconds 2
  spherebox fill --radius 20 --length 300 --width 200 --height 150 --seconds 2 --output carton.json
  spherebox fill --radius 2.5 --container cylinder --diameter 50 --height 40 --porosity 45% -o bed.stl

Exit status: 0 success, 1 an invalid packing, 2 bad input or usage, 3 a goal missed under --strict.";

pub(super) fn command() -> Command {
    let mut verbs: Vec<_> = Question::ALL.to_vec();
    verbs.dedup_by_key(|question| question.verb());
    let verbs = verbs.into_iter().map(|question| {
        let verb = question.verb();
        let command = Ask::augment_args(Command::new(verb)).about(question.purpose());
        let command = command.mut_arg("certificate", |flag| {
            flag.hide(question != Question::Lowest)
        });
        command.args(flags(|keyword| keyword.is_for(verb)))
    });
    let command = Command::new("spherebox")
        .version(RELEASE)
        .subcommands(verbs);
    let of_packings = |it: &Keyword| of_topics(&[Container, Reading])(it) && it.name != "by";
    Tool::augment_subcommands(command)
        .mut_subcommands(|tool| match tool.get_name() {
            "generate" => tool.args(flags(of_topics(&[Sizes, Reading]))),
            "read" | "verify" | "stats" | "export" => tool.args(flags(of_packings)),
            "link" => tool.args(flags(of_topics(&[
                Container, Bed, Sizes, Reading, Start, Search,
            ]))),
            _ => tool,
        })
        .mut_subcommands(|command| command.allow_negative_numbers(true))
        .about(ABOUT)
        .after_help(EXAMPLES)
        .subcommand_required(true)
        .arg_required_else_help(true)
}

#[derive(Args)]
pub(super) struct Ask {
    /// Radii as text, a table or a workbook, a distribution, a packing or a request; - is standard input
    pub file: Option<PathBuf>,
    /// Exit with status 3 unless the spheres fit, or the target or the bed is met
    #[arg(long, help_heading = "Search")]
    pub strict: bool,
    /// Write the search's events here as they happen, as JSON Lines
    #[arg(long, help_heading = "Output", value_name = "FILE")]
    pub trace: Option<PathBuf>,
    /// Write the proof of a local minimum here, as JSON
    #[arg(long, help_heading = "Output", value_name = "FILE")]
    pub certificate: Option<PathBuf>,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(super) struct Output {
    /// The packing's format [default: by the extension of --output, or json]
    #[arg(long, value_parser = formats(), ignore_case = true)]
    pub format: Option<Format>,
    /// For npy, the voxels along the longest side; for stl, the edges round a sphere
    #[arg(long, value_name = "N")]
    pub resolution: Option<u32>,
    /// Write the packing here, whole or not at all [default: standard output, but nowhere for fit]
    #[arg(long, short, value_name = "PATH")]
    pub output: Option<PathBuf>,
}

#[derive(Subcommand)]
pub(super) enum Tool {
    /// Draw radii from a size distribution
    Generate(Generate),
    /// Print the instance file, as understood
    Read {
        /// Radii as text, a table or a workbook, a packing or a request; - is standard input
        file: PathBuf,
        /// Print the table instead, with each column's role and the --layout that replays it
        #[arg(long)]
        explain: bool,
    },
    /// Check each packing, and name the lowest valid one
    Verify {
        /// Packing files, or exports that hold spheres; - is standard input
        #[arg(required = true, value_name = "PACKING")]
        packings: Vec<PathBuf>,
    },
    /// Measure a packing: density, porosity, contacts, profiles and the pair correlation
    Stats(Stats),
    /// Write a packing in another format, with no search
    Export {
        /// A packing file, or an export that holds spheres; - is standard input
        packing: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Print a link that opens a problem or a packing in the page
    Link(Link),
}

#[derive(Args)]
pub(super) struct Generate {
    /// A size distribution, or radii whose numbers give the proportions; - is standard input
    pub file: Option<PathBuf>,
    /// How many radii
    #[arg(long = "count", value_name = "N")]
    pub radii_count: u32,
    /// The source of every random choice [default: a fresh one, which the text records]
    #[arg(long = "seed", value_name = "K")]
    pub draw_seed: Option<u32>,
    /// Write the radii here [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    pub output: Option<PathBuf>,
}

#[derive(Args)]
pub(super) struct Stats {
    /// A packing file, or an export that holds spheres; - is standard input
    pub packing: PathBuf,
    /// The figures' format [default: by the extension of --output, or json]
    #[arg(long, ignore_case = true)]
    pub format: Option<StatsFormat>,
    /// Also list the spheres that each sphere touches
    #[arg(long)]
    pub neighbours: bool,
    /// Write the figures here [default: standard output]
    #[arg(long, short, value_name = "PATH")]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum StatsFormat {
    Json,
    Csv,
}

#[derive(Args)]
pub(super) struct Link {
    /// A packing, or what a question would take; - is standard input
    pub file: Option<PathBuf>,
    /// Where the page is served; npm start serves it at the default
    #[arg(long, value_name = "URL", default_value = "http://localhost:4173/")]
    pub page: String,
    /// Link to a packing's problem, and not to the packing itself
    #[arg(long)]
    pub problem: bool,
    /// Ask how many fit, as fill does; without it, a whole container asks whether they fit
    #[arg(long, conflicts_with_all = ["porosity", "count"])]
    pub most: bool,
    /// The question by its name, where the other flags do not tell it
    #[arg(long, conflicts_with = "most")]
    pub question: Option<String>,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    let names = Format::ALL.iter().map(|format| format.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Format>())
}
