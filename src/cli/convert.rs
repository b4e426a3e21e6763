//! `stepmacro convert`.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf, is_separator};

use super::arguments::{PlanOptions, Verifying, number_part, refuse};
use super::kind::Kind;
use super::messages::{self, count, say};
use super::outputs::{Force, Staged};
use super::target::Target;
use super::{Failed, batch, files};
use crate::app::{App, Converted, Outcome};
use crate::diagnostic::Finding;
use crate::dialect::{Dialect, File, Part};

/// Of several inputs that are numbered: one for the main program, and the rest for its subprograms.
const NUMBERS_OF_A_PART: u32 = 100;

#[derive(clap::Args)]
pub struct Arguments {
    /// ISO 14649 or AP238 workplans, part descriptions, STEP solids, DXF drawings, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    options: PlanOptions,
    #[command(flatten)]
    verifying: Verifying,
    /// Write to this file instead of standard output. With several inputs, into this folder
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    /// Add the macros that the program calls
    #[arg(long)]
    with_library: bool,
    /// Write a file for each program into the folder, or for plain and grbl one for each tool
    #[arg(long, requires = "output")]
    split: bool,
}

/// What there is to write and to say about one workplan.
struct Written {
    files: Vec<File>,
    summary: Vec<String>,
}

impl Written {
    fn of(Converted { plan, files, dry_run, reasons }: Converted, dialect: &Dialect) -> Self {
        let totals = format!(
            "{}, {}, {} bytes. The dry run took {} and {:.2} min.",
            count(plan.steps.len(), "step"),
            count(plan.tools.len(), "tool"),
            files.iter().map(|it| it.text.len()).sum::<usize>(),
            count(dry_run.moves as usize, "move"),
            dry_run.cycle_seconds() / 60.0,
        );
        let reordering = plan.reordering.as_ref().map(|it| it.summary());
        let archive = files.iter().any(|it| dialect.is_archive(&it.text)).then(|| { "This is an archive of several programs. Read it in as an .arc file, or add --split.".into() });
        let summary = [plan.incomplete(), plan.not_run(), reordering, archive, Some(totals)];
        Written {
            files,
            summary: reasons.into_iter().chain(summary.into_iter().flatten()).collect(),
        }
    }

    fn program(&self) -> &str {
        self.files.first().map_or("", |it| &it.text)
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let target = &arguments.verifying.apply(arguments.options.target()?);
    arguments.options.strictness.check(target.warnings)?;
    match (&arguments.inputs[..], arguments.output.as_deref()) {
        ([input], Some(folder)) if arguments.split && folder != Path::new("-") => {
            split(arguments, target, input, folder)
        }
        _ if arguments.split => refuse("--split takes one input, and a folder as -o"),
        ([input], output) if !output.is_some_and(is_folder) => {
            target.keep_inputs(output)?;
            files::keep_input(input, output)?;
            arguments.force.check(output, Kind::Program)?;
            let converted = accept(arguments, attempt(arguments, &target.app, input))?;
            files::write(output, converted.program())?;
            converted.summary.iter().for_each(|line| say(line));
            Ok(())
        }
        (inputs, _) if inputs.iter().any(|input| input == Path::new("-")) => {
            refuse("standard input has no name to give its program in a folder")
        }
        (_, Some(folder)) if folder != Path::new("-") => into_folder(arguments, target, folder),
        _ => refuse("several inputs need a folder: add -o FOLDER"),
    }
}

/// So that `*.stp -o programs` does the same when it matches only one file.
fn is_folder(path: &Path) -> bool {
    path != Path::new("-") && (path.is_dir() || path.to_string_lossy().ends_with(is_separator))
}

fn into_folder(arguments: &Arguments, target: &Target, folder: &Path) -> Result<(), Failed> {
    let inputs = &arguments.inputs;
    let outputs = batch::outputs(inputs, folder, target.app.dialect.extension())?;
    for output in &outputs {
        target.keep_inputs(Some(output))?;
        arguments.force.check(Some(output), Kind::Program)?;
    }
    let job = |(nth, input): (u32, _)| {
        let (mut app, first) =
            (target.app.clone(), arguments.options.program_number.filter(|_| inputs.len() > 1));
        first.into_iter().for_each(|it| {
            number_part(&mut app, it + nth * NUMBERS_OF_A_PART, Some(NUMBERS_OF_A_PART))
        });
        (input, app)
    };
    let jobs: Vec<(&PathBuf, App)> = (0..).zip(inputs).map(job).collect();
    files::make_folder(folder)?;
    let (mut failures, mut staged, mut is_writable) = (0, Staged::default(), true);
    let finish = |index: usize, attempt| {
        let (input, output) = (inputs[index].display(), &outputs[index]);
        if let Ok(converted) = accept(arguments, attempt) {
            is_writable &= staged.add(output, converted.program()).is_ok();
            converted.summary.iter().for_each(|line| say(&format!("{input}: {line}")));
        } else {
            failures += 1;
            let stale = output.is_file().then(|| format!(" {} is older.", output.display()));
            say(&format!("{input}: Not converted.{}", stale.unwrap_or_default()));
        }
    };
    batch::in_order(&jobs, |(input, app)| attempt(arguments, app, input), finish);
    if !is_writable || staged.commit().is_err() {
        say(&format!("Nothing in {} has changed.", folder.display()));
        return Err(Failed);
    }
    say(&format!("Converted {} of {}.", inputs.len() - failures, count(inputs.len(), "workplan")));
    if failures == 0 { Ok(()) } else { Err(Failed) }
}

fn split(
    arguments: &Arguments,
    target: &Target,
    input: &Path,
    folder: &Path,
) -> Result<(), Failed> {
    let Written { mut files, summary } = accept(arguments, attempt(arguments, &target.app, input))?;
    // Nothing calls a tool's file by its name, so that can say which part it is for.
    let stem = input.file_stem().filter(|&it| it != "-").unwrap_or("part".as_ref());
    let prefix = (!target.app.dialect.has_library()).then(|| format!("{}-", stem.display()));
    files.iter_mut().for_each(|it| it.name.insert_str(0, prefix.as_deref().unwrap_or_default()));
    arguments.force.write_programs(folder, &files, |path| {
        target.keep_inputs(Some(path)).and_then(|()| files::keep_input(input, Some(path)))
    })?;
    summary.iter().for_each(|line| say(line));
    let names = Vec::from_iter(files.iter().map(|it| it.name.as_str()));
    say(&format!("Wrote {}.", names.join(", ")));
    for name in prefix.iter().flat_map(|prefix| tool_files(folder, prefix)) {
        if !names.contains(&name.as_str()) {
            say(&format!("{name} is older, and no part of this job. Remove it."));
        }
    }
    Ok(())
}

/// The names in `folder` that go on from `prefix` as `01-T2.nc` does, in order.
fn tool_files(folder: &Path, prefix: &str) -> BTreeSet<String> {
    let is_for_a_tool = |name: &String| {
        let numbers =
            name.strip_prefix(prefix).and_then(|it| it.split('.').next()?.split_once("-T"));
        numbers.is_some_and(|(file, tool)| [file, tool].iter().all(|it| it.parse::<u32>().is_ok()))
    };
    let entries = folder.read_dir().into_iter().flatten().flatten();
    entries.filter_map(|it| it.file_name().into_string().ok()).filter(is_for_a_tool).collect()
}

fn attempt(
    arguments: &Arguments,
    app: &App,
    input: &Path,
) -> Result<Outcome<Written>, Box<Finding>> {
    let part = Part::of_job(arguments.with_library, arguments.split);
    let Outcome { value, findings, input } = app.convert(files::load(input)?, part);
    Ok(Outcome { value: value.map(|it| Written::of(it, &app.dialect)), findings, input })
}

/// Shows the findings, and gives the program if they let it be written.
fn accept(
    arguments: &Arguments,
    attempt: Result<Outcome<Written>, Box<Finding>>,
) -> Result<Written, Failed> {
    arguments.options.strictness.accept(attempt.map_err(|it| messages::fail(*it))?, 0)
}
