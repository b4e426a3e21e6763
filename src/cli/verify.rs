//! `stepmacro verify`.

use std::path::{Path, PathBuf};

use glam::DVec3;

use super::arguments::{Workplan, refuse, refuse_repeats};
use super::kind::Kind;
use super::messages::{self, count};
use super::outputs::Force;
use super::run::Settings;
use super::{Failed, files, progress};
use crate::app::{Outcome, Trial, Verdict, pipeline};
use crate::diagnostic::{Finding, Source, Sources, json_text, printable};
use crate::dialect::Part;
use crate::plan::Plan;
use crate::report;
use crate::verify::{self, Effort, Verification};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    workplan: Workplan,
    /// Verify this program instead of the generated one. Repeat it for files of subprograms
    #[arg(long, value_name = "FILE")]
    program: Vec<PathBuf>,
    /// Compare the machined part with this STEP solid too, which has the workpiece's coordinates
    #[arg(long, value_name = "FILE")]
    against: Option<PathBuf>,
    /// A tool that the program loads in place of one of the workplan's, such as 14:4. Repeat it for each
    #[arg(long = "sister", value_name = "T:PLANNED", value_parser = sister)]
    sisters: Vec<(u32, u32)>,
    /// Load the blank so far from its place, to try the probing
    #[arg(long, value_name = "X,Y,Z", value_parser = shift, allow_hyphen_values = true)]
    blank_shift: Option<DVec3>,
    /// Cut with a tool whose diameter is so much less than it should be, such as 3:0.04. Repeat it for each
    #[arg(long = "undersize", value_name = "T:LENGTH", value_parser = undersize)]
    undersizes: Vec<(u32, f64)>,
    /// Also write an HTML report, with pictures of the part and a setup sheet
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Also write the machined part as an STL mesh, in the workpiece's coordinates
    #[arg(long, value_name = "FILE")]
    stl: Option<PathBuf>,
    /// Verify even passes that lie so close that it takes very long
    #[arg(long)]
    patient: bool,
    #[command(flatten)]
    force: Force,
    #[command(flatten)]
    settings: Settings,
    #[arg(long, value_enum, default_value_t)]
    format: messages::Format,
}

fn sister(text: &str) -> Result<(u32, u32), &'static str> {
    let number =
        |it: &str| it.trim().trim_start_matches(['T', 't']).parse().ok().filter(|&it| it > 0);
    let pair = text.split_once([':', '=']).and_then(|it| number(it.0).zip(number(it.1)));
    pair.ok_or("give the sister's T number and that of the planned tool, such as 14:4")
}

fn shift(text: &str) -> Result<DVec3, &'static str> {
    let numbers =
        text.split(',').map(|it| it.trim().parse().ok().filter(|it: &f64| it.abs() <= 100.0));
    numbers
        .collect::<Option<Vec<_>>>()
        .and_then(|it| it.try_into().ok())
        .map(DVec3::from_array)
        .ok_or("give three lengths within 100 of zero, such as 1.5,0,0")
}

fn undersize(text: &str) -> Result<(u32, f64), &'static str> {
    let pair = text.split_once([':', '=']).and_then(|it| {
        it.0.trim().trim_start_matches(['T', 't']).parse().ok().zip(it.1.trim().parse().ok())
    });
    pair.filter(|it: &(u32, f64)| it.1.is_finite())
        .ok_or("give the T number and a length, such as 3:0.04")
}

/// The lengths of its options are in the machine's units.
fn trial(arguments: &Arguments, plan: &Plan) -> Trial {
    let unit = plan.machine.units.millimetres();
    refuse_repeats("--undersize", arguments.undersizes.iter().map(|it| it.0));
    for &(number, less) in &arguments.undersizes {
        match plan.stations.iter().position(|it| it.number == number) {
            None => refuse(&format!("--undersize {number}:{less}: the workplan has no T{number}")),
            Some(tool) if less.abs() * unit > plan.tools[tool].diameter / 4.0 => refuse(&format!(
                "--undersize {number}:{less}: that is more than a quarter of the tool"
            )),
            Some(_) => {}
        }
    }
    Trial {
        sisters: arguments.sisters.clone(),
        blank_shift: arguments.blank_shift.unwrap_or_default() * unit,
        undersizes: arguments.undersizes.iter().map(|it| (it.0, it.1 * unit)).collect(),
    }
}

/// Refuses a sister of a tool that the plan lacks, and one that is itself another of its tools.
fn check_sisters(sisters: &[(u32, u32)], plan: &Plan) {
    refuse_repeats("--sister", sisters.iter().map(|it| it.0));
    let is_planned = |number| plan.stations.iter().any(|it| it.number == number);
    for &(own, planned) in sisters {
        if !is_planned(planned) {
            refuse(&format!("--sister {own}:{planned}: the workplan has no T{planned}"));
        } else if is_planned(own) {
            refuse(&format!("--sister {own}:{planned}: T{own} is another of the workplan's tools"));
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let mut target = arguments.workplan.options.target()?;
    target.app.against = arguments.against.as_deref().map(files::read).transpose()?.map(Into::into);
    for (output, kind) in
        [(arguments.report.as_deref(), Kind::Report), (arguments.stl.as_deref(), Kind::Mesh)]
    {
        target.keep_inputs(output)?;
        for input in
            arguments.program.iter().chain([&arguments.workplan.input]).chain(&arguments.against)
        {
            files::keep_input(input, output)?;
        }
        arguments.force.check(output, kind)?;
    }
    if arguments.stl.as_deref() == Some(Path::new("-")) {
        refuse("--stl needs the name of a file");
    }
    let planned = target.app.plan_to_verify(files::read(&arguments.workplan.input)?);
    let Outcome { value: plan, findings, input: workplan } = planned;
    let warnings = Vec::from_iter(findings.iter().cloned());
    arguments.workplan.options.strictness.show(&warnings, (&workplan).into());
    let plan = plan.map_err(|_| Failed)?;
    arguments.workplan.options.strictness.check(target.warnings + warnings.len())?;

    check_sisters(&arguments.sisters, &plan);
    let trial = trial(arguments, &plan);
    let programs: Vec<_> =
        arguments.program.iter().map(|path| files::read(path)).collect::<Result<_, _>>()?;
    let (dialect, mut written) = (&target.app.dialect, Vec::new());
    if programs.is_empty() && !dialect.is_source() {
        messages::say(&format!(
            "Verifying the Fanuc program that the one for {} is made from.",
            dialect.name()
        ));
        if arguments.report.is_some() {
            let write = |_: &_, findings: &mut _| {
                pipeline::convert(&plan, dialect, Part::of_job(false, false), findings)
            };
            written =
                Outcome::of(Source::new("", ""), write).value.map(|it| it.0).unwrap_or_default();
        }
    }
    let verdict = {
        let bar = progress::Bar::new();
        let effort = if arguments.patient { Effort::Any } else { Effort::Limited };
        let options = arguments.settings.options(&plan.machine);
        Verdict::new(&plan, programs, &trial, &options, effort, &|stage, done, total| {
            bar.report(stage, done, total)
        })
    };
    let job = report::Job {
        workplan: &workplan,
        warnings: &warnings,
        plan: &plan,
        control: dialect.name(),
        written: (arguments.program.is_empty() && !dialect.is_source()).then_some(&written),
        sources: &verdict.programs(),
        outcome: verdict.outcome.as_ref(),
    };
    // The report comes first, so that no way out leaves an earlier run's verdict in its file.
    let reported = arguments.report.as_deref().map_or(Ok(()), |path| write_report(path, &job));
    let meshed = arguments.stl.as_deref().map_or(Ok(()), |path| write_mesh(path, &job));
    reported.and(meshed).and(conclude(arguments, &job, &verdict.findings()))
}

fn write_report(path: &Path, job: &report::Job) -> Result<(), Failed> {
    let page = {
        let bar = progress::Bar::new();
        report::html(job, &|stage, done, total| bar.report(stage, done, total))
    };
    files::write(Some(path), &page.map_err(|error| files::cannot_write(path, &error))?)
}

fn write_mesh(path: &Path, job: &report::Job) -> Result<(), Failed> {
    let Some((bytes, pitch)) = job.outcome.ok().and_then(report::stl::mesh) else {
        messages::say(&format!("No part is cut, so {} is not written.", path.display()));
        return Ok(());
    };
    let mut staged = super::outputs::Staged::default();
    staged.add(path, bytes)?;
    messages::say(&format!("The mesh may lack detail under {pitch:.2} mm."));
    staged.commit()
}

/// Shows the findings and the verdict, and fails as the verification did.
fn conclude(arguments: &Arguments, job: &report::Job, findings: &[Finding]) -> Result<(), Failed> {
    let report::Job { workplan, sources, .. } = *job;
    messages::show_all(findings, Sources { input: workplan, programs: sources });
    let verification = job.outcome.map_err(|_| Failed)?;
    let text = match arguments.format {
        messages::Format::Text => verdict(verification, job),
        messages::Format::Json => json_text(&verification.to_json(sources)),
    };
    // A report on standard output takes the verdict's place there.
    if arguments.report.as_deref() != Some(Path::new("-")) {
        files::write(None, &text)?;
    }
    if !verification.has_passed() {
        return Err(Failed);
    }
    arguments.workplan.options.strictness.check(findings.len())
}

fn verdict(verification: &Verification, job: &report::Job) -> String {
    let (plan, report::Tally { errors, warnings }) = (job.plan, job.tally());
    let concessions = Vec::from_iter(
        verification
            .concessions()
            .map(|it| format!("  {}\n", printable(&verification.message(it)))),
    );

    let verdict = match (errors, concessions.len()) {
        (0, 0) => format!("PASSED to {} mm, with {warnings}", verify::TOLERANCE),
        (0, conceded) => format!(
            "PASSED to {} mm BUT FOR {}, with {warnings}",
            verify::TOLERANCE,
            count(conceded, "concession").to_uppercase()
        ),
        _ => format!("FAILED, with {} and {warnings}", count(errors, "error")),
    };
    let summary = &verification.summary;
    let solid = plan.model.as_ref().map(|it| {
        format!("It is compared with {} to {} mm.", printable(&it.name), verify::model::TOLERANCE)
    });
    let notices =
        [plan.incomplete(), plan.not_run(), job.other_offset(), solid].into_iter().flatten();
    let incomplete: String = notices.map(|it| format!(" {it}")).collect();
    format!(
        "{verdict}. {}, {:.2} min.{incomplete}\n{}",
        count(summary.moves as usize, "move"),
        summary.cycle_seconds() / 60.0,
        concessions.concat()
    )
}
