//! The flags that steer a search, and say where its result goes.

use std::path::PathBuf;

use clap::{Args, value_parser};
use spherebox::Method;
use spherebox::formats::Format;

use super::values::named;

/// Far above any machine's cores, and low enough that a slip of the finger does no harm.
const MAX_THREADS: i64 = 1024;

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
pub(crate) struct RunArguments {
    /// Stop after this long, counted from the command's start
    #[arg(long, value_name = "S", default_value_t = 10.0)]
    pub(crate) seconds: f64,
    /// Stop after this much work, so that the run repeats exactly; 1000000 is about a second
    #[arg(long, value_name = "N", conflicts_with = "seconds")]
    pub(crate) work: Option<u64>,
    /// The source of every random choice [default: a fresh one, which is shown]
    #[arg(long, value_name = "K")]
    pub(crate) seed: Option<u64>,
    /// Workers that search side by side
    #[arg(long, value_name = "T", default_value_t = 1)]
    #[arg(value_parser = value_parser!(u32).range(1..=MAX_THREADS))]
    pub(crate) threads: u32,
    /// Write the search's events here as they happen, as JSON Lines
    #[arg(long, help_heading = "Output", value_name = "FILE")]
    pub(crate) trace: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) output: OutputArguments,
}

#[derive(Args, Clone, Copy, Default)]
#[command(next_help_heading = "Search")]
pub(crate) struct MethodArguments {
    /// The way to search; the DNS methods keep to the paper's box, with walls and no gap
    #[arg(long, value_parser = named(Method::ALL, Method::name), default_value_t)]
    pub(crate) method: Method,
    /// DNS methods: go on until one search stops by its own rule, in place of seconds or work
    #[arg(long, conflicts_with_all = ["seconds", "work"])]
    pub(crate) whole_search: bool,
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
