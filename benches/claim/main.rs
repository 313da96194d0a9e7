//! The paper's claim, that its search ends about 1 % lower than that of 2003 in equal time, and
//! its advice on the parameters.
//!
//! `cargo bench --features internals --bench claim [-- --help]`

mod instances;
mod interval;
mod plot;
mod ranking;
mod runs;
mod tables;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use runs::Runs;
use tables::Grid;

/// Studies the DNS methods on one thread, and prints a Markdown table.
#[derive(Parser)]
struct Options {
    #[arg(value_enum, default_value_t = Study::Claim)]
    study: Study,
    /// What gets the time of each whole search of dns; restarts is a method with no search.
    #[arg(
        long,
        value_delimiter = ',',
        default_value = "dns-2003,dns-economy,dns-adaptive,auto,restarts"
    )]
    methods: Vec<String>,
    /// Only these of the eight instances.
    #[arg(long, value_delimiter = ',')]
    instances: Vec<String>,
    /// Runs for each method and instance.
    #[arg(long, default_value_t = 10, value_parser = clap::value_parser!(u64).range(10..))]
    seeds: u64,
    /// The runs so far, which are not made again. Delete it when the solver has changed.
    #[arg(long, default_value = "target/claim/runs.jsonl")]
    runs: PathBuf,
    /// Write the claim's plot here.
    #[arg(long)]
    plot: Option<PathBuf>,
    /// Cargo passes this.
    #[arg(long, hide = true)]
    bench: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Study {
    /// Whole searches of dns, and the other methods in the same time.
    Claim,
    /// Whole searches with other λ, μ and τ.
    Parameters,
    /// Rough minima against exact ones.
    Ranking,
}

fn main() -> std::io::Result<()> {
    let options = Options::parse();
    let mut instances = instances::instances();
    if !options.instances.is_empty() {
        instances.retain(|each| {
            options
                .instances
                .iter()
                .any(|name| each.name() == Some(name))
        });
        assert_eq!(
            instances.len(),
            options.instances.len(),
            "an instance is unknown"
        );
    }
    let mut runs = Runs::open(&options.runs, options.seeds)?;
    match options.study {
        Study::Claim => {
            let mut methods = Vec::new();
            for name in ["dns".to_owned()].into_iter().chain(options.methods) {
                let grid =
                    Grid::from_iter(instances.iter().map(|each| runs.in_equal_time(each, &name)));
                methods.push((name, grid));
            }
            tables::claim(&instances, &methods);
            if let Some(path) = options.plot {
                std::fs::write(path, plot::svg(&methods))?;
            }
        }
        Study::Parameters => tables::parameters(&instances, &mut runs),
        Study::Ranking => ranking::print(&instances),
    }
    Ok(())
}
