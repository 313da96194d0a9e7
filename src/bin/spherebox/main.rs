//! The command line tool. Results go to standard output; progress and notes go to standard error.

mod arguments;
mod console;
mod failure;
mod input;
mod interrupt;
mod output;
mod solve;
mod summary;
mod trace;
mod verify;

use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use spherebox::formats::write_instance;

use crate::arguments::{Arguments, Command, ExportArguments, InputArguments};
use crate::failure::Failure;
use crate::output::{Destination, PackingOutput};

fn main() -> ExitCode {
    // A budget of seconds is what the user waits, so it includes reading the input.
    let start = Instant::now();
    let outcome = match Arguments::parse().command {
        Command::Solve(arguments) => solve::solve(&arguments, start),
        Command::Read(arguments) => read(&arguments),
        Command::Verify(arguments) => verify::verify_each(&arguments),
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

fn read(arguments: &InputArguments) -> Result<(), Failure> {
    let (instance, reading) = input::read_instance(arguments)?;
    Destination::Standard.write(write_instance(&instance, reading.unit.as_deref()).as_bytes())
}

fn export(arguments: &ExportArguments) -> Result<(), Failure> {
    let output = PackingOutput::prepare(&arguments.output)?;
    let (packing, reading) = input::read_packing(&arguments.packing, arguments.base)?;
    output.write(&packing, reading.labels(), reading.run.as_ref())
}
