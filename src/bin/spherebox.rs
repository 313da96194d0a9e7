//! The command line tool.

use std::process::ExitCode;

fn main() -> ExitCode {
    spherebox::cli::run(std::env::args_os()).into()
}
