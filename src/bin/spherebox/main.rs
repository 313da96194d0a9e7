//! The command line tool. Results go to standard output; progress and notes go to standard error.

mod arguments;
mod console;
mod failure;
mod fill;
mod fit;
mod input;
mod interrupt;
mod link;
mod mix;
mod output;
mod reading;
mod search;
mod solve;
mod start;
mod stats;
mod trace;
mod verify;
mod wording;

use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use spherebox::formats::{self, Recipe, write_instance};

use crate::arguments::{
    Arguments, Command, ContainerArguments, ExportArguments, GenerateArguments, InputArguments,
};
use crate::failure::Failure;
use crate::output::{Destination, PackingOutput};

fn main() -> ExitCode {
    // A budget of seconds is what the user waits, so it includes reading the input.
    let start = Instant::now();
    let outcome = match Arguments::parse().command {
        Command::Solve(arguments) => solve::solve(&arguments, start),
        Command::Fit(arguments) => fit::fit(&arguments, start),
        Command::Fill(arguments) => fill::fill(&arguments, start),
        Command::Generate(arguments) => generate(&arguments),
        Command::Read(arguments) => read(&arguments),
        Command::Verify(arguments) => verify::verify_each(&arguments),
        Command::Stats(arguments) => stats::stats(&arguments),
        Command::Link(arguments) => link::link(&arguments),
        Command::Export(arguments) => export(&arguments),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            failure.report();
            failure.exit_code()
        }
    }
}

fn generate(arguments: &GenerateArguments) -> Result<(), Failure> {
    let destination = Destination::of(arguments.output.as_deref())?;
    let mix = mix::read_mix(&arguments.mix, ContainerArguments::default())?;
    let seed = arguments.seed.map_or_else(search::fresh_seed, Ok)?;
    let mut recipe = Recipe::new(mix.distribution(), arguments.count, seed);
    recipe.unit = mix.unit;
    let text = formats::generate(&recipe).map_err(Failure::refused)?;
    if arguments.output.is_some() {
        // What became of a curve's ends must not hide in the file.
        let comments = text.lines().filter_map(|line| line.strip_prefix("# "));
        comments.for_each(console::note);
    }
    destination.write(text.as_bytes())
}

fn read(arguments: &InputArguments) -> Result<(), Failure> {
    let (instance, reading) = input::read_instance(arguments)?;
    Destination::Standard.write(write_instance(&instance, reading.unit.as_deref()).as_bytes())
}

fn export(arguments: &ExportArguments) -> Result<(), Failure> {
    let output = PackingOutput::prepare(&arguments.output)?;
    let (packing, reading) =
        input::read_packing(&arguments.packing, arguments.base, &arguments.reading)?;
    output.write(&packing, reading.labels(), reading.run.as_ref())
}
