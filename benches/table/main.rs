//! The figures of docs/performance.md, each beside its baseline. `npm run bench` runs this.

mod cartons;
mod command;
mod containers;
mod heights;
mod instances;
mod ipopt;
#[path = "../common/published.rs"]
mod published;
mod report;
mod runs;
mod speed;
mod sweep;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Measure {
    /// The SIMD kernel over the plain one
    Kernel,
    /// Two threads over one
    Threads,
    /// The overshoot of a run's seconds, and the wait after Stop
    Stop,
    /// Gaps to the published records, on one thread
    Records,
    /// Densities of other kinds of instance
    Kinds,
    /// The other containers' pace, over the box's
    Containers,
    /// The time to a random bed
    Beds,
    /// 1,000 to 100,000 spheres
    Scale,
    /// Cases in which `auto` contradicts itself; takes a quarter of an hour
    Sweep,
    /// Gaps to the records in a minute on two threads; takes half an hour
    Long,
    /// The same for the volumes of cartons; takes 18 minutes
    Cartons,
}

/// Prints Markdown tables. Give it an idle machine.
#[derive(Parser)]
struct Options {
    /// What to measure; everything by default.
    measures: Vec<Measure>,
    /// Runs of `auto` for each median.
    #[arg(long, default_value_t = 3, value_parser = clap::value_parser!(u64).range(1..))]
    seeds: u64,
    /// Divides every run's seconds, for a quick look.
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    hurry: u32,
    /// A Python that has the packages of scripts/ipopt. Without it Ipopt is left out.
    #[arg(long)]
    python: Option<PathBuf>,
    /// Packmol's program. Without it Packmol is left out.
    #[arg(long)]
    packmol: Option<PathBuf>,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Options {
    fn seconds(&self, usual: f64) -> f64 {
        usual / f64::from(self.hurry)
    }
}

fn main() {
    let options = Options::parse();
    for measure in Measure::value_variants() {
        if !options.measures.is_empty() && !options.measures.contains(measure) {
            continue;
        }
        match measure {
            Measure::Kernel => speed::kernel(),
            Measure::Threads => speed::threads(&options),
            Measure::Stop => speed::stop(&options),
            Measure::Records => heights::records(&options),
            Measure::Kinds => heights::kinds(&options),
            Measure::Containers => containers::pace(&options),
            Measure::Beds => containers::beds(&options),
            Measure::Scale => heights::scale(&options),
            Measure::Sweep => sweep::sweep(&options),
            Measure::Long => heights::long(&options),
            Measure::Cartons => cartons::cartons(&options),
        }
    }
}
