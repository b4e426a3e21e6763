//! Tests that go through several stages.

mod ap238;
mod architecture;
mod catalogue;
mod composing;
mod counterbore;
mod cycles;
mod dialects;
mod economy;
mod example1;
mod example2;
mod forms;
mod holes;
mod hostile;
mod jobs;
mod library;
mod loading;
mod machine;
mod machining;
mod main_program;
mod mutants;
mod operating;
mod ordering;
mod patterns;
mod planner_mutants;
mod random;
mod reading;
mod replicating;
mod safety;
mod skipping;
mod verifying;
#[path = "../../tests/support/writer.rs"]
mod writer;

use std::cell::Cell;
use std::path::Path;

use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestCaseError, TestRunner};

use crate::app::pipeline;
use crate::control::{self, Alarm, Event, Move, Options, Place};
use crate::diagnostic::{Findings, Reported, Source};
use crate::dialect::{Dialect, Part};
use crate::plan::{Choices, Plan};
use crate::verify::{Stopped, Verification};
use crate::{exchange, translate};

pub const FIXTURE: &str = include_str!("../../fixtures/example1.stp");

/// `text` with its plus and minus limits at `limit`.
pub fn with_tolerance(text: &str, limit: f64) -> String {
    let (head, rest) = text.split_once("PLUS_MINUS_VALUE(").unwrap();
    format!("{head}PLUS_MINUS_VALUE({limit},{limit},3){}", rest.split_once(')').unwrap().1)
}

/// A file of the shared material beside the repository.
pub fn shared(path: &str) -> Source {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path);
    exchange::decode(path, std::fs::read(&file).unwrap_or_else(|error| panic!("{file:?}: {error}")))
}

/// `text` with the one place that reads `from` changed.
#[track_caller]
pub fn edited(text: &str, from: &str, to: &str) -> String {
    assert_eq!(text.matches(from).count(), 1, "{from}");
    text.replace(from, to)
}

/// The plan, if there is one, and each finding as "code line: message".
fn try_plan(text: &str) -> (Option<Plan>, Vec<String>) {
    let (source, mut findings) = (Source::new("test", text), Findings::default());
    let plan =
        pipeline::plan(&source, &Choices::default(), &Default::default(), &mut findings).ok();
    let line = |span| source.line(span);
    // Many tests take steps out of a fixture.
    let findings = findings
        .iter()
        .filter(|it| it.code.name != "feature-without-step")
        .map(|it| format!("{} {}: {}", it.code.name, it.span.map_or(0, line), it.message));
    (plan, findings.collect())
}

#[track_caller]
fn plan(text: &str) -> Plan {
    let (plan, findings) = try_plan(text);
    plan.unwrap_or_else(|| panic!("{findings:#?}"))
}

/// The main program of a workplan.
#[track_caller]
pub fn convert(text: &str) -> String {
    program_of(&plan(text))
}

fn program_of(plan: &Plan) -> String {
    pipeline::program(plan, false).text().into()
}

/// What a program does with the library resident, up to its end or its alarm.
fn try_run(program: &str) -> (Vec<(Event, Place)>, Result<control::Summary, Alarm>) {
    let mut events = Vec::new();
    let sources = [&Source::new("test", program), translate::library::source()];
    let result = control::run(&sources, &Options::default(), |event, place| {
        events.push((event.clone(), place.clone()))
    });
    (events, result)
}

#[track_caller]
fn run(program: &str) -> Vec<(Event, Place)> {
    let (events, result) = try_run(program);
    result.unwrap_or_else(|alarm| panic!("{alarm} {:?}\n{program}", alarm.stack));
    events
}

/// Verifies `program`, with the library resident.
fn verify(plan: &Plan, program: &str) -> Result<Verification, Stopped> {
    let sources = [&Source::new("test", program), translate::library::source()];
    crate::verify::verify(
        &plan.job,
        plan.schedule(),
        &sources,
        &Options::default(),
        crate::verify::Effort::Any,
        &|_, _, _| {},
    )
}

/// The main program of a workplan, which must pass verification.
#[track_caller]
fn verified(text: &str) -> String {
    let plan = plan(text);
    let program = program_of(&plan);
    let verification = verify(&plan, &program).unwrap();
    assert!(verification.has_passed(), "{:#?}\n{program}", verification.faults);
    program
}

fn moves(events: &[(Event, Place)]) -> impl Iterator<Item = (&Move, &Place)> {
    events.iter().filter_map(|(event, place)| match event {
        Event::Move(it) => Some((it, place)),
        _ => None,
    })
}

/// A program that calls cycles by hand, with T1 turning at Z50.
fn by_hand(blocks: &str) -> String {
    format!("%\nO0001\nT1 M06\nG90 G54 G00 G43 H1 Z50.\nS1000 M03\n{blocks}\nM30\n%\n")
}

/// Runs `test` on so many seeded `cases`, and requires that `share` of them reach its subject, which
/// it says by giving true.
#[track_caller]
pub fn for_cases<S: Strategy>(
    cases: u32,
    share: f64,
    strategy: S,
    test: impl Fn(S::Value) -> Result<bool, TestCaseError>,
) {
    let (config, reached) = (seeded(cases), Cell::new(0));
    let counted = |case| test(case).map(|it| reached.set(reached.get() + u32::from(it)));
    TestRunner::new(config.clone()).run(&strategy, counted).unwrap();
    let (reached, all) = (reached.get(), config.cases);
    assert!(f64::from(reached) >= share * f64::from(all), "only {reached} of {all} cases count");
}

/// The same cases on every run. `PROPTEST_CASES` asks for more.
pub fn seeded(cases: u32) -> Config {
    let cases =
        std::env::var("PROPTEST_CASES").ok().and_then(|it| it.parse().ok()).unwrap_or(cases);
    Config {
        cases,
        rng_seed: RngSeed::Fixed(14649),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Config::default()
    }
}

/// The main program in `dialect`, which the plan's machine has been fitted to, and its dry run.
fn convert_for(
    plan: &Plan,
    dialect: &Dialect,
    with_library: bool,
    findings: &mut Findings,
) -> Result<(String, control::Summary), Reported> {
    let (files, summary) =
        pipeline::convert(plan, dialect, Part::of_job(with_library, false), findings)?;
    Ok((files.into_iter().map(|it| it.text).collect(), summary))
}
