//! `stepmacro export`.

use std::path::PathBuf;

use super::kind::Kind;
use super::messages::{Strictness, count, say};
use super::outputs::Force;
use super::target::MachineFile;
use super::{Failed, files};

use crate::exchange::Form;

#[derive(clap::Args)]
pub struct Arguments {
    /// An ISO 14649 workplan in Part 21 or XML, an AP238 file, or - for standard input
    input: PathBuf,
    /// The form to write
    #[arg(long, value_enum, value_name = "FORM")]
    to: Form,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    machine: MachineFile,
    /// The tools that an AP238 file names but does not describe
    #[arg(long, value_name = "FILE")]
    tools: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    strictness: Strictness,
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let output = arguments.output.as_deref();
    files::keep_input(&arguments.input, output)?;
    let mut target = arguments.machine.read_for(None)?;
    target.load_tools(arguments.tools.as_deref())?;
    target.keep_inputs(output)?;
    arguments.force.check(output, Kind::Workplan(arguments.to))?;
    let outcome = target.app.export(files::read(&arguments.input)?, arguments.to);
    let (export, instances) = arguments.strictness.accept(outcome, target.warnings)?;
    files::write(output, export.text())?;
    say(&format!("{}, {} bytes.", count(instances, "instance"), export.text().len()));
    Ok(())
}
