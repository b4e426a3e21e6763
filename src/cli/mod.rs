//! The command line: arguments, files and exit codes.

mod analyze;
mod arguments;
mod batch;
mod check;
pub mod codes;
mod compose;
mod convert;
mod export;
mod files;
mod footprint;
mod kind;
mod library;
mod machine;
mod manual;
mod messages;
mod outputs;
mod plan;
mod progress;
mod readings;
mod recognize;
mod run;
mod send;
mod serve;
mod target;
mod values;
mod verify;

use std::process::ExitCode;

use arguments::{Arguments, Command};
use clap::Parser;

/// A command has failed, and has said why on standard error.
pub struct Failed;

/// Runs the command in the process's arguments. Exit 1 is a defect in the input, 2 wrong usage.
pub fn main() -> ExitCode {
    progress::show_stages();
    let result = match Arguments::parse().command {
        Command::Analyze(arguments) => analyze::run(&arguments),
        Command::Compose(arguments) => compose::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Completions(arguments) => manual::completions(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Library(arguments) => library::run(&arguments),
        Command::Machine(arguments) => machine::run(&arguments),
        Command::Man(arguments) => manual::man(&arguments),
        Command::Plan(arguments) => plan::run(&arguments),
        Command::Recognize(arguments) => recognize::run(&arguments),
        Command::Rules(arguments) => compose::rules(&arguments),
        Command::Run(arguments) => run::run(&arguments),
        Command::Send(arguments) => send::run(&arguments),
        Command::Serve(arguments) => serve::run(&arguments),
        Command::Tools(arguments) => compose::tools(&arguments),
        Command::Verify(arguments) => verify::run(&arguments),
    };
    result.map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
