//! The command line tool. Results go to standard output; progress and notes go to standard error.

mod arguments;
mod ask;
mod console;
mod failure;
mod flags;
mod interrupt;
mod output;
mod tools;
mod trace;
mod verify;

use std::ffi::OsString;
use std::time::Instant;

use clap::{ArgMatches, FromArgMatches};

use self::arguments::{Ask, Tool};
use self::failure::{Failure, Kind};
use crate::{Form, Request};

/// Runs a command line, whose first word names the program, and gives its exit status.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    // A budget of seconds is what the user waits, so it includes reading the input.
    let start = Instant::now();
    let matches = match arguments::command().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(usage) => {
            // With standard error closed there is nobody to tell.
            let _ = usage.print();
            return if usage.use_stderr() {
                Kind::Refused as u8
            } else {
                0
            };
        }
    };
    carry_out(&matches, start).map_or_else(|failure| failure.report(), |()| 0)
}

/// The request that a command line of `solve`, `fit` or `fill` makes.
pub fn request_of(arguments: &[String]) -> Result<Request, String> {
    let matches = arguments::command().try_get_matches_from(arguments);
    let matches = matches.map_err(|usage| usage.to_string())?;
    let (verb, given) = matches.subcommand().expect("a command is required");
    let file = given.get_one::<std::path::PathBuf>("file");
    let form = flags::form(Form::of(verb), given, file.map(AsRef::as_ref));
    let understood = form.map_err(|failure| failure.message)?.read();
    Ok(understood.map_err(|refusal| refusal.to_string())?.request)
}

fn carry_out(matches: &ArgMatches, start: Instant) -> Result<(), Failure> {
    let (name, given) = matches.subcommand().expect("a command is required");
    let Ok(tool) = Tool::from_arg_matches(matches) else {
        let arguments = Ask::from_arg_matches(given).map_err(Failure::refused)?;
        return ask::ask(name, &arguments, given, start);
    };
    match tool {
        Tool::Generate(arguments) => tools::generate(&arguments, given),
        Tool::Read { file, explain } if explain => tools::explain(&file, given),
        Tool::Read { file, .. } => tools::read(&file, given),
        Tool::Verify { packings } => verify::verify_each(&packings, given),
        Tool::Stats(arguments) => tools::stats(&arguments, given),
        Tool::Export { packing, output } => tools::export(&packing, &output, given),
        Tool::Link(arguments) => tools::link(&arguments, given),
    }
}
