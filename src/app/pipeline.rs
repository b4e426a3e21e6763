//! The stages, joined: from a workplan's text to a program that has run.

use std::sync::Arc;

use super::meter::stage;
use crate::compose::Roughing;
use crate::compose::{self, Choice, Composition, Placed, Shop};
use crate::control::{self, Cause, Options, Place, Summary};
use crate::diagnostic::progress::Stage;
use crate::diagnostic::{Finding, Findings, Reported, Source};
use crate::dialect::{Dialect, File, Part};
use crate::exchange::{self, Form};
use crate::import::{ap238, iso14649};
use crate::machine::{self, Machine};
use crate::model::Command;
use crate::plan::{self, Choices, Feeds, Plan, Probed};
use crate::setup::{self, Job, Labels, kept};
use crate::solid::Model;
use crate::translate::{self, LAST_STEP, START_STEP, library};
use crate::{nc, verify};

crate::diagnostic::codes! {
    DRY_RUN_FAILED: Error "dry-run-failed",
        "The generated program alarmed in the interpreter, so it is not written.",
        "Look for an extreme value in the step. If there is none, report the workplan as a fault in stepmacro.";
}

/// Of a dry run, between two reports of progress.
const EVENTS_PER_REPORT: u32 = 4096;
/// A dry run of so many steps is divided. Each step is written to run from a cold start.
const STEPS_FOR_TWO_CORES: usize = 500;

/// Plans a workplan, or what the `shop` composes of a part description.
pub fn plan(
    source: &Source,
    choices: &Choices,
    shop: &Shop,
    findings: &mut Findings,
) -> Result<Plan, Reported> {
    Ok(plan_and_explain(source, choices, shop, &|_| {}, findings)?.0)
}

/// The same with the reason for each step that is chosen. `show` sees the features as soon as they are placed.
pub fn plan_and_explain(
    source: &Source,
    choices: &Choices,
    shop: &Shop,
    show: &dyn Fn(Placed),
    findings: &mut Findings,
) -> Result<(Plan, Vec<Choice>), Reported> {
    let composition = compose::is_description(source)
        .then(|| compose::compose(source, shop, &choices.machine, show, findings))
        .transpose()?;
    let has_other_feeds = choices.feeds == Feeds::Table;
    let given = || ap238::Given { has_other_feeds, ..shop.for_ap238(&choices.machine) };
    let mut translated = None;
    let held = &mut translated;
    let table = stage("read", || match &composition {
        Some(composition) => composition.workplan.read(findings),
        None => ap238::read(source, &given, held, findings),
    })?;
    let mut workplan = stage("model", || iso14649::read(&table, findings))?;
    if composition.is_none() {
        compose::check_steps(&table, findings);
        if shop.roughing == Roughing::Adaptive {
            plan::make_adaptive(&mut workplan);
        }
    }
    drop(table);
    let model = translated.and_then(|it| it.part);
    let model = model.map(|it| Arc::new(Model { is_partial: choices.skip_invalid, ..it }));
    // A description that cuts what it keeps is refused, unless its solid is the judge of that.
    let is_composed = composition.is_some();
    let (memo, machine, chosen) = composition
        .map_or((Arc::default(), choices.machine.clone(), Vec::new()), |it| {
            (it.memo, it.machine, it.choices)
        });
    let choices = &Choices { memo, machine, ..choices.clone() };
    let job = Arc::new(stage("setup", || Job::new(workplan, findings))?);
    if !is_composed {
        show(Placed { job: &job, lines: Vec::new() });
        kept::clashes(&job, setup::codes::KEPT_CUT).into_iter().for_each(|it| findings.push(it));
    }
    let plan = stage("plan", || plan::build(&job, choices, findings))?;
    verify::check_tools(plan.steps.iter().map(|it| it.tool), &plan.tools, findings)
        .map(|()| (Plan { model, ..plan }, chosen))
}

/// A complete workplan, whose program has run.
pub struct Composed {
    pub workplan: Source,
    /// Why each operation and tool was chosen.
    pub reasons: String,
    pub plan: Plan,
    pub dry_run: Summary,
}

/// Completes a part description or bare features, and writes the workplan in `form`.
pub fn compose(
    source: &Source,
    shop: &Shop,
    machine: &Arc<Machine>,
    form: Form,
    findings: &mut Findings,
) -> Result<Composed, Reported> {
    let Composition { workplan, reasons, memo, machine, .. } =
        compose::compose(source, shop, machine, &|_| {}, findings)?;
    let table = workplan.read(findings)?;
    let choices = Choices { machine, memo, ..Choices::default() };
    let job = Job::new(iso14649::read(&table, findings)?, findings)?;
    let plan = plan::build(&Arc::new(job), &choices, findings)?;
    let dry_run = dry_run(&plan, &program(&plan, false), findings)?;
    // What an export can lose was said when the input was read, and at its place there.
    let mut own = Findings::default();
    let text = exchange::write(&table, form, &mut own);
    own.iter().filter(|it| it.is_error()).for_each(|it| findings.push(it.clone()));
    Ok(Composed { workplan: text?, reasons, plan, dry_run })
}

/// The text of the main program, with the macros that it calls if `with_library`.
pub fn program(plan: &Plan, with_library: bool) -> Source {
    let mut file = translate::main_program(plan);
    if with_library {
        file.programs(&library::called_by(file.so_far(), &plan.machine));
    }
    Source::new("the generated program", file.close())
}

/// The files of a `part` that has the main program, in `dialect`, which the plan's machine has been
/// fitted to, and their dry run.
pub fn convert(
    plan: &Plan,
    dialect: &Dialect,
    part: Part,
    findings: &mut Findings,
) -> Result<(Vec<File>, Summary), Reported> {
    check_probing(plan, dialect).map_err(|it| findings.fail(*it))?;
    let is_as_made = dialect.is_source() && !part.is_split();
    let fanuc = stage("translate", || program(plan, part.has_macros() && is_as_made));
    let summary = stage("dry run", || dry_run(plan, &fanuc, findings))?;
    let translated = |part, findings: &mut Findings| {
        let (own, library) = (nc::parse(fanuc.text()), library::resident(&plan.machine));
        in_dialect(&own, &library, part, &plan.machine, dialect, findings)
    };
    let files = match is_as_made {
        true => vec![File { name: fanuc.name().into(), text: fanuc.text().into() }],
        false => translated(part, findings)?,
    };
    // A program without macros is drip-fed.
    if plan.machine.options.program_memory.is_some() && dialect.has_library() {
        let size = |files: &[File]| files.iter().map(|it| it.text.len()).sum();
        let bytes = match (part.has_macros(), dialect.is_source()) {
            (true, _) => size(&files),
            (false, true) => program(plan, true).text().len(),
            (false, false) => size(&translated(Part::MainWithMacros, findings)?),
        };
        check_memory("the job and the macros that it calls", bytes, &plan.machine)
            .map_err(|finding| findings.fail(*finding))?;
    }
    Ok((files, summary))
}

/// Refuses by name the probing that `dialect` cannot write.
fn check_probing(plan: &Plan, dialect: &Dialect) -> Result<(), Box<Finding>> {
    let probings = plan.actions.iter().filter_map(|action| match action.command {
        Command::Probe(own) if matches!(plan.probing.probed[own], Probed::Tool { .. }) => {
            Some((action.span, "probing a tool", dialect.is_macro_b()))
        }
        Command::Probe(_) => Some((action.span, "probing", dialect.probes())),
        _ => None,
    });
    let measured = plan
        .steps
        .iter()
        .filter(|it| it.gauging.is_some())
        .map(|it| (it.span, "correcting a measured size", dialect.is_macro_b()));
    probings
        .chain(measured)
        .find(|it| !it.2)
        .map_or(Ok(()), |(span, what, _)| Err(dialect.lacks(what).at(span).into()))
}

/// The files of a `part` in `dialect`. It takes the library as text, since that is what has run.
pub fn in_dialect(
    own: &[nc::Program],
    library: &Source,
    part: Part,
    machine: &Arc<Machine>,
    dialect: &Dialect,
    findings: &mut Findings,
) -> Result<Vec<File>, Reported> {
    dialect.write(own, &nc::parse(library.text()), part, &Options::of(machine), findings)
}

/// Runs the text that [`program`] made of `plan`, and any steps that its variables pass over.
pub fn dry_run(plan: &Plan, text: &Source, findings: &mut Findings) -> Result<Summary, Reported> {
    if !plan.idle.is_empty() {
        let every_step = Plan { actions: Vec::new(), ..plan.clone() };
        run(&every_step, &program(&every_step, false), findings)?;
    }
    run(plan, text, findings)
}

/// Whether `what`, of so many `bytes`, fit in the control.
pub fn check_memory(what: &str, bytes: usize, machine: &Machine) -> Result<(), Box<Finding>> {
    match machine.options.program_memory {
        Some(memory) if bytes > memory.0 as usize => {
            let message = format!("{what} take {bytes} bytes, and the control has {}", memory.0);
            Err(Finding::new(machine::codes::PROGRAM_TOO_LARGE, message).into())
        }
        _ => Ok(()),
    }
}

fn run(plan: &Plan, program: &Source, findings: &mut Findings) -> Result<Summary, Reported> {
    let sources = [program, &library::simulated(&plan.machine)];
    let labels = Labels::new(plan.steps.len());
    let mut options = Options::of(&plan.machine);
    options.block_limit =
        options.block_limit.saturating_mul((plan.most_members() * plan.copies()) as u64);
    let (stage, mut events) = (Stage::new("Dry run", plan.steps.len()), 0_u32);
    let mut report = |_: &_, place: &Place| {
        events = events.wrapping_add(1);
        if events % EVENTS_PER_REPORT == 0 {
            stage.reach(place.label.and_then(|label| labels.step_of(label)).unwrap_or(0));
        }
    };
    // The span of an axis is known only to a whole run, and so is the first alarm.
    if plan.steps.len() >= STEPS_FOR_TWO_CORES
        && plan.actions.is_empty()
        && plan.machine.travel() == [None; 3]
    {
        let (ends, middle) = ([START_STEP, LAST_STEP], plan.steps.len() as u32 / 2);
        if let Some(summary) = control::run_in_halves(&sources, &options, ends, middle, &mut report)
        {
            return Ok(summary);
        }
    }
    control::run(&sources, &options, report).map_err(|alarm| {
        let mut finding = match alarm.cause {
            Cause::Machine(code) => Finding::new(code, &alarm.message),
            // A call is written without a number when there is none left.
            Cause::Macro(171) | Cause::Control(76)
                if nc::parse(program.text()).len()
                    > plan.machine.programs.subprograms().count() =>
            {
                let message = format!(
                    "the job needs more subprograms than the {} numbers that it may take",
                    plan.machine.programs.subprograms().count()
                );
                Finding::new(machine::codes::BEYOND_MACHINE, message)
            }
            _ => Finding::new(DRY_RUN_FAILED, format!("the dry run stopped: {alarm}")),
        };
        finding.notes = alarm.finding().notes;
        // The step is the last one whose label stands above the main program's block.
        let end = alarm.stack.last().map_or(0, |line| line.site.span.start as usize);
        let above = program.text().get(..end).unwrap_or_default().lines().rev();
        let label = |line: &str| line.strip_prefix('N')?.split(' ').next()?.parse().ok();
        let step = above.filter_map(label).next().and_then(|label| labels.step_of(label));
        finding.span = step.map(|step| plan.steps[step].span);
        findings.fail(finding)
    })
}
