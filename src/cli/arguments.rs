//! The commands, and the options that several of them share.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use clap::error::ErrorKind;
use clap::{Args, Parser, Subcommand};

use super::messages::Strictness;
use super::target::{ShopOptions, Target, TargetOptions};
use super::{
    Failed, analyze, check, compose, convert, export, library, machine, manual, plan, recognize,
    run, send, serve, verify,
};
use crate::app::App;
use crate::machine::WORK_OFFSETS;
use crate::plan::{Feeds, Order};

/// Translates STEP-NC (ISO 14649 and AP238) workplans into Fanuc Macro B programs
#[derive(Parser)]
#[command(version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

/// The end of a command's help.
macro_rules! examples {
    ($($arguments:literal),+) => { concat!("Example:", $("\n  stepmacro ", $arguments),+) };
}

#[derive(Subcommand)]
pub enum Command {
    /// Measure depth, width, engagement and force for each move of milling programs
    #[command(after_help = examples!("analyze part.nc --stock 100,80,20 --tool 1:10 --summary"))]
    Analyze(analyze::Arguments),
    /// Choose operations, tools and conditions for bare features, and write the workplan
    #[command(after_help = examples!(
        "compose part.toml -o part.stp",
        "compose features.stp --tools tools.csv --machine mill.toml -o part.xml"
    ))]
    Compose(compose::Arguments),
    /// Write a workplan's main program, after a dry run in the interpreter
    #[command(after_help = examples!(
        "convert part.stp -o part.nc",
        "convert part.stp --machine mill.toml -o part.nc",
"convert bracket.step --material 6082 -o bracket.nc",
        "convert panel.dxf --material acetal --thickness 6 -o panel.nc",
        "convert part.stp --dialect linuxcnc --with-library -o part.ngc",
        "convert base.stp lid.stp -o programs"
    ))]
    Convert(convert::Arguments),
    /// List every defect and repair of a workplan
    #[command(after_help = examples!("check part.stp --strict", "check bracket.step --material 6082 --machine mill.toml --machine router.toml"))]
    Check(check::Arguments),
    /// Write the script that completes commands and options in a shell
    #[command(after_help = examples!("completions bash -o stepmacro.bash"))]
    Completions(manual::Completions),
    /// Write a workplan again, as XML or as Part 21
    #[command(after_help = examples!("export part.stp --to xml -o part.xml"))]
    Export(export::Arguments),
    /// Write the resident macros, and say what they take on the control
    #[command(after_help = examples!(
        "library -o library.nc",
        "library --out-dir card --no-comments",
        "library --dialect linuxcnc --out-dir subroutines",
        "library --self-test -o self-test.nc"
    ))]
    Library(library::Arguments),
    /// Write a machine file to start from, which explains every key
    #[command(after_help = examples!("machine -o mill.toml"))]
    Machine(machine::Arguments),
    /// Write the manual page
    #[command(after_help = examples!("man -o stepmacro.1"))]
    Man(manual::Man),
    /// Show a workplan's tools, steps and dependencies
    #[command(after_help = examples!("plan part.stp --order optimized"))]
    Plan(plan::Arguments),
    /// Write the part description of a STEP solid or a DXF drawing, to edit
    #[command(after_help = examples!("recognize bracket.step --material 6082 -o bracket.toml", "recognize panel.dxf --material acetal --thickness 6 -o panel.toml"))]
    Recognize(recognize::Arguments),
    /// Write the rules by which `compose` chooses, to edit
    #[command(after_help = examples!("rules -o rules.toml"))]
    Rules(compose::Rules),
    /// Execute Macro B programs, with the library resident, and write plain moves
    #[command(after_help = examples!("run part.nc --format csv"))]
    Run(run::Arguments),
    /// Load a file of programs into a control over RS-232
    #[command(after_help = examples!("send library.nc --port /dev/ttyUSB0 --baud 9600"))]
    Send(send::Arguments),
    /// Open a page in the browser, to describe a part by forms and take its program
    #[command(after_help = examples!("serve", "serve part.toml --port 0 --no-open"))]
    Serve(serve::Arguments),
    /// Write the built-in tool library as CSV, or a list of your own as it is understood
    #[command(after_help = examples!("tools -o tools.csv", "tools crib.csv"))]
    Tools(compose::Tools),
    /// Cut a virtual stock with the program, and compare it with the workplan's features
    #[command(after_help = examples!("verify part.stp --report part.html", "verify part.stp --against part.step --stl part.stl"))]
    Verify(Box<verify::Arguments>),
}

/// A workplan, and how to read it.
#[derive(Args)]
pub struct Workplan {
    /// An ISO 14649 or AP238 workplan, a part description, a STEP solid, a DXF drawing, or - for standard input
    pub input: PathBuf,
    #[command(flatten)]
    pub options: PlanOptions,
}

#[derive(Args)]
pub struct PlanOptions {
    /// Where speeds and feeds come from
    #[arg(long, value_enum, default_value_t)]
    feeds: Feeds,
    /// The order of the steps
    #[arg(long, value_enum, default_value_t)]
    order: Order,
    /// Leave out the steps that have a defect, and those that depend on them
    #[arg(long)]
    skip_invalid: bool,
    /// Cut so many of the part side by side, each under its own work offset
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=WORK_OFFSETS as i64))]
    copies: Option<u8>,
    /// Put M01 before each tool change
    #[arg(long)]
    optional_stops: bool,
    /// The number of the main program, from which its subprograms count on. Several inputs are 100 apart
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=9999))]
    pub program_number: Option<u32>,
    #[command(flatten)]
    pub target: TargetOptions,
    #[command(flatten)]
    shop: ShopOptions,
    #[command(flatten)]
    pub strictness: Strictness,
}

impl PlanOptions {
    pub fn target(&self) -> Result<Target, Failed> {
        self.target_for(&self.target)
    }

    pub fn target_for(&self, machine: &TargetOptions) -> Result<Target, Failed> {
        let mut target = self.shop.read(machine)?;
        let choices = &mut target.app.choices;
        (choices.feeds, choices.order) = (self.feeds, self.order);
        choices.skip_invalid = self.skip_invalid;
        choices.copies = self.copies.map(usize::from);
        Arc::make_mut(&mut choices.machine).options.optional_stops |= self.optional_stops;
        self.program_number.into_iter().for_each(|it| number_part(&mut target.app, it, None));
        Ok(target)
    }
}

/// Gives the part the number `main`, and at most `count` numbers in all.
pub fn number_part(app: &mut App, main: u32, count: Option<u32>) {
    let numbered = Arc::make_mut(&mut app.choices.machine).programs.number_part(main, count);
    numbered.unwrap_or_else(|why| refuse(&format!("--program-number: {why}")));
}

/// Ends the process as any other wrong usage does.
pub fn refuse(message: &str) -> ! {
    clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")).exit()
}

#[derive(Args)]
pub struct Verifying {
    /// Verify a workplan's program before it is written, as that of a part description always is
    #[arg(long)]
    verify: bool,
    /// Write the program without verifying it
    #[arg(long, conflicts_with = "verify")]
    no_verify: bool,
}

impl Verifying {
    pub fn apply(&self, mut target: Target) -> Target {
        target.app.verifies = (self.verify || self.no_verify).then_some(self.verify);
        target
    }
}

pub fn refuse_repeats(option: &str, mut numbers: impl Iterator<Item = u32>) {
    let mut seen = BTreeSet::new();
    if let Some(number) = numbers.find(|&number| !seen.insert(number)) {
        refuse(&format!("{option} {number} is given twice"));
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn every_command_that_writes_a_file_takes_force() {
        for command in Arguments::command().get_subcommands() {
            let has = |name| command.get_arguments().any(|it| it.get_long() == Some(name));
            assert_eq!(has("force"), has("output") || has("report"), "{}", command.get_name());
        }
    }

    #[test]
    fn every_command_has_an_example_that_parses() {
        for command in Arguments::command().get_subcommands() {
            let name = command.get_name();
            let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
            let examples: Vec<_> = help.lines().skip(1).collect();
            assert!(!examples.is_empty(), "{name} has no example");
            for example in examples {
                let parsed = Arguments::command().try_get_matches_from(example.split_whitespace());
                assert_eq!(parsed.unwrap().subcommand_name(), Some(name), "{example}");
            }
        }
    }
}
