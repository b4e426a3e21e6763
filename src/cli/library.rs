//! `stepmacro library`.

use std::path::PathBuf;

use super::arguments::refuse;
use super::kind::Kind;
use super::messages::{count, say, shown};
use super::outputs::Force;
use super::target::{Target, TargetOptions};
use super::{Failed, files, footprint};
use crate::control::Options;
use crate::dialect::{File, Part};
use crate::nc;
use crate::translate::{library, self_test};

#[derive(clap::Args)]
pub struct Arguments {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write one file per program into this folder, named as the control needs it
    #[arg(long, value_name = "DIR", conflicts_with = "output")]
    out_dir: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    /// Leave out the comments, to save program memory. Titles and the texts of alarms stay
    #[arg(long)]
    no_comments: bool,
    /// Write the self-test instead: it moves nothing, and checks what the macros assume
    #[arg(long)]
    self_test: bool,
    #[command(flatten)]
    target: TargetOptions,
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let target = arguments.target.read()?;
    let (machine, dialect) = (target.app.machine(), &target.app.dialect);
    target.keep_inputs(arguments.output.as_deref())?;
    arguments.force.check(arguments.output.as_deref(), Kind::Program)?;
    if arguments.self_test && !dialect.is_macro_b() {
        refuse(&format!("the self-test checks Macro B, and the dialect is {}", dialect.name()));
    }
    if dialect.needs_files() && arguments.out_dir.is_none() {
        refuse(&format!("{} needs a file for each macro: add --out-dir DIR", dialect.name()));
    }
    let programs =
        if arguments.self_test { self_test::fitted(machine) } else { library::fitted(machine) };
    let part = if arguments.out_dir.is_some() { Part::LibraryFiles } else { Part::Library };
    let (written, must_shrink) = shown(target.app.loadable(programs, part, arguments.no_comments))?;
    let texts: Vec<_> = written.iter().map(|it| it.text.clone()).collect();
    let bytes: usize = texts.iter().map(String::len).sum();
    write(arguments, &target, &written)?;
    if must_shrink {
        say("The comments are left out, so that the macros fit the program memory.");
    }
    if !dialect.is_macro_b() {
        say(&format!("{}, {bytes} bytes.", count(texts.len(), "file")));
        return Ok(());
    }
    let programs: Vec<_> = texts.iter().flat_map(|it| nc::parse(it)).collect();
    let calls = Options::of(machine).code_calls;
    let calls = dialect.is_fanuc().then_some(&calls[..]);
    footprint::describe(&programs, calls, &texts).iter().for_each(|line| say(line));
    Ok(())
}

fn write(arguments: &Arguments, target: &Target, written: &[File]) -> Result<(), Failed> {
    let Some(folder) = &arguments.out_dir else {
        return written
            .iter()
            .try_for_each(|it| files::write(arguments.output.as_deref(), &it.text));
    };
    arguments.force.write_programs(folder, written, |path| target.keep_inputs(Some(path)))
}
