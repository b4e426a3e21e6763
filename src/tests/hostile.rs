//! No workplan causes a panic, and one past a limit is refused.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::writer::{Mill, Writer};
use super::{FIXTURE, edited, try_plan, verify};
use crate::app::pipeline;
use crate::diagnostic::{Findings, Source, render};
use crate::plan::Choices;
use crate::verify::Stopped;

#[track_caller]
fn assert_refused(text: &str, code: &str) {
    let (plan, findings) = try_plan(text);
    assert!(
        plan.is_none() && findings.iter().any(|it| it.starts_with(code)),
        "{:?}",
        findings.first()
    );
}

/// The fixture, whose main workplan holds the first of `levels` that each hold `elements`, in
/// which @ is the next one.
fn nested(levels: usize, elements: &str) -> String {
    let level = |it| {
        format!("#{it}=WORKPLAN('',({}),$,$,$);", elements.replace('@', &format!("#{}", it + 1)))
    };
    let plans: String = (1000..1000 + levels).map(level).collect();
    let last = format!("{plans}#{}=WORKPLAN('',(#3),$,$,$);\n#3=", 1000 + levels);
    edited(&edited(FIXTURE, "(#3,#4,#5,#6,#7)", "(#1000)"), "\n#3=", &last)
}

#[test]
fn workplans_that_nest_or_multiply_are_refused() {
    assert!(try_plan(&nested(60, "@")).0.is_some());
    assert_refused(&nested(100_000, "@"), "workplan-limit");
    assert_refused(&nested(40, "@,@"), "workplan-limit");
}

#[test]
fn a_curve_that_contains_itself_or_multiplies_is_refused() {
    let profile = |curves: &str| {
        edited(
            FIXTURE,
            "RECTANGULAR_CLOSED_PROFILE($,#307,#308)",
            &format!("GENERAL_CLOSED_PROFILE($,#900);{curves}"),
        )
    };
    assert_refused(&profile("#900=COMPOSITE_CURVE('',(#900),.F.)"), "workplan-limit");
    let level = |it: u32| {
        format!("#{it}=COMPOSITE_CURVE('',({}),.F.);", vec![format!("#{}", it + 1); 30].join(","))
    };
    let curves: String = (900..910).map(level).collect();
    assert_refused(
        &profile(&format!("{curves}#910=POLYLINE('',(#26,#26,#26,#26,#26,#26))")),
        "workplan-limit",
    );
}

#[test]
fn too_many_passes_in_all_are_refused() {
    let mut writer = Writer::new([900.0, 900.0, 99.0]);
    let tool = writer.tool("ENDMILL", 10.0, 0.0);
    let operation = [writer.milling(&Mill::new(&tool, 0.1, 1.0))];
    for _ in 0..70 {
        writer.pocket([450.0, 450.0, 0.0], 0.0, [800.0, 800.0, 10.0], [5.0, 0.0], &operation);
    }
    assert_refused(&writer.finish([0.0; 3], 0.0), "too-many-passes");
}

#[test]
fn thousands_of_features_over_one_another_are_refused() {
    let mut writer = Writer::new([20.0, 20.0, 99.0]);
    let tool = writer.tool("TWIST_DRILL", 5.0, 0.0);
    let operation = [writer.drilling("DRILLING", &tool, "")];
    for level in 0..2500 {
        writer.hole(
            [9.0, 9.0, -0.02 * f64::from(level)],
            5.0,
            99.0,
            "THROUGH_BOTTOM_CONDITION()",
            &operation,
        );
    }
    assert_refused(&writer.finish([0.0; 3], 0.0), "too-many-dependencies");
}

const FIXTURES: &[&str] = &[
    FIXTURE,
    FIXTURE,
    include_str!("../../fixtures/language.stp"),
    include_str!("../../fixtures/setups.stp"),
];

const VALUES: &[&str] = &[
    "$", "*", "()", "''", "0.", "0.", "-1.", "0.001", "0.011", "0.5", "1.", "2.", "7.", "16.",
    "45.", "90.", "1E-300", "19999.", "1E300", ".T.", ".LEFT.", "#2", "#22", "#30", "#31", "#40",
    "#50", "#101", "#107", "#210", "#311", "#320", "#330", "#333", "#70", "#72", "#9999",
];

/// Why the verifier may refuse a program that has run: a tool or a stock is beyond the simulator.
const NOT_SIMULATED: &[&str] =
    &["cutter-shape", "stock-shape", "stock-too-large", "move-out-of-range"];

/// A Part 21 `text` in which each of the `edits` replaces a parameter.
pub fn with_values(text: &str, edits: Vec<(Index, &str)>) -> Source {
    let (header, data) = text.split_once("DATA;").unwrap();
    let mut pieces = Vec::from_iter(data.split_inclusive([',', '(', ')']).map(String::from));
    for (index, value) in edits {
        let piece = index.get_mut(&mut pieces);
        if piece.len() > 1 && !piece.contains([';', '\n']) {
            piece.replace_range(..piece.len() - 1, value);
        }
    }
    Source::new("", format!("{header}DATA;{}", pieces.concat()))
}

/// The cases that count are those whose program has changed, and is judged.
#[test]
fn a_workplan_with_wrong_values_is_refused_or_runs() {
    let unchanged: Vec<_> = FIXTURES.iter().map(|it| super::convert(it)).collect();
    let edits = prop::collection::vec((any::<Index>(), select(VALUES)), 1..4);
    super::for_cases(
        3000,
        0.05,
        (edits, any::<bool>(), 0..FIXTURES.len()),
        |(edits, skip_invalid, fixture)| {
            let (source, mut findings) =
                (with_values(FIXTURES[fixture], edits), Findings::default());
            let plan = pipeline::plan(
                &source,
                &Choices { skip_invalid, ..Choices::default() },
                &Default::default(),
                &mut findings,
            );
            prop_assert!(
                findings.iter().all(|it| render(it, &source, false).contains(it.code.name))
            );
            prop_assert!(plan.is_ok() || findings.check().is_err());
            let Ok(plan) = plan else { return Ok(false) };
            let program = pipeline::program(&plan, false);
            let summary = pipeline::dry_run(&plan, &program, &mut findings);
            prop_assert!(summary.is_ok(), "{:?}\n{}", findings.iter().last(), program.text());
            if program.text() == unchanged[fixture] || summary.is_ok_and(|it| it.moves >= 2000) {
                return Ok(false);
            }
            let faults = match verify(&plan, program.text()) {
                Ok(verification) => verification.faults,
                Err(Stopped::Refused(why)) if NOT_SIMULATED.contains(&why.code.name) => {
                    return Ok(false);
                }
                Err(stopped) => return Err(TestCaseError::fail(format!("{stopped:?}"))),
            };
            let cuts_wrong =
                faults.iter().find(|it| ["gouge", "rapid-in-material"].contains(&it.code.name));
            let is_told = findings.iter().any(|it| it.code.name == "feature-covered");
            prop_assert!(cuts_wrong.is_none() || is_told, "{:?}\n{}", cuts_wrong, program.text());
            Ok(true)
        },
    );
}
