//! What is wrong with a file is told at its place, and no file causes a panic.

use proptest::prelude::*;
use proptest::sample::{Index, select};

use super::aim::Aim;
use super::{CLAMP, planned};
use crate::app::pipeline;
use crate::diagnostic::Findings;
use crate::plan::{Choices, Feeds};
use crate::tests::hostile::with_values;
use crate::tests::{edited, for_cases, program_of};

/// Two steps far apart, of which `change` gets the second, its toolpath and its curve.
fn two_steps(change: impl FnOnce(&mut Aim, [&str; 3])) -> String {
    let mut aim = Aim::default();
    let [good, bad] = [("Good", 0.0), ("Bad", 100.0)].map(|(name, y)| {
        let line = aim.polyline([[0.0, y, -1.0], [10.0, y, -1.0]]);
        let path = aim.path(&line);
        [aim.milling(name, std::slice::from_ref(&path)), path, line]
    });
    change(&mut aim, bad.each_ref().map(String::as_str));
    let main = aim.workplan("Test", &[good[0].clone(), bad[0].clone()]);
    aim.finish(&main, None)
}

/// `text` with the last place that reads `from` changed.
fn last_edited(text: &str, from: &str, to: &str) -> String {
    let (before, after) = text.rsplit_once(from).unwrap();
    [before, to, after].concat()
}

/// Requires a finding of this `code` on a line that has these `words`.
#[track_caller]
fn assert_told(text: &str, findings: &[String], code: &str, words: &str) {
    let is_it = |finding: &String| {
        let Some((line, _)) = finding.strip_prefix(code).and_then(|it| it.split_once(':')) else {
            return false;
        };
        text.lines().nth(line.trim().parse::<usize>().unwrap().max(1) - 1).unwrap().contains(words)
    };
    assert!(findings.iter().any(is_it), "{code} {words}: {findings:#?}");
}

#[test]
fn a_step_that_cannot_be_followed_is_refused_by_name_and_can_be_skipped() {
    let plain = two_steps(|_, _| {});
    let tilted = two_steps(|aim, [_, path, _]| {
        let axes = aim.polyline([[0.0, 0.0, 1.0], [0.1, 0.0, 1.0]]);
        aim.set(path, "tool axis", &axes);
    });
    let turned = two_steps(|aim, [step, ..]| {
        let frame = aim.placement("", [[0.0; 3], [0.0, 1.0, 1.0], [1.0, 0.0, 0.0]]);
        aim.set(step, "toolpath orientation", &frame);
    });
    let twice = two_steps(|aim, [_, path, _]| {
        let other = aim.polyline([[0.0; 3], [1.0; 3]]);
        aim.set(path, "basic curve", &other);
    });
    let unknown = two_steps(|aim, [_, path, _]| aim.say(path, "direction", "sideways"));
    let stopped = two_steps(|aim, [_, path, _]| aim.technology(path, 0.0, 250.0));
    let cases = [
        (tilted, "out-of-scope", "MACHINING_TOOLPATH("),
        (turned, "out-of-scope", "MACHINING_WORKINGSTEP('Bad'"),
        (twice, "bad-value", "POLYLINE"),
        (unknown, "bad-value", "sideways"),
        (stopped, "impossible-conditions", "MACHINING_TECHNOLOGY("),
        (
            last_edited(&plain, "cutter location", "cutter contact"),
            "out-of-scope",
            "cutter contact",
        ),
        (last_edited(&plain, "'basic curve'", "'next-nc arcs'"), "no-curve", "MACHINING_TOOLPATH("),
        (last_edited(&plain, "FREEFORM_MILLING", "FACING_TURNING"), "turning-workplan", "FACING"),
        (
            last_edited(&plain, "'effective cutting diameter'", "''"),
            "tool-undescribed",
            "MACHINING_TOOL(",
        ),
        (last_edited(&plain, "(600.0),#12", "(600.0),#13"), "bad-value", "'feed speed'"),
        (last_edited(&plain, "POLYLINE('',(", "POLYLINE('',(#999,"), "dangling-reference", "#999"),
    ];
    for (text, code, words) in cases {
        let (plan, findings) = planned(&text, &Choices::default());
        assert!(plan.is_none(), "{code}");
        assert_told(&text, &findings, code, words);
        let (plan, findings) =
            planned(&text, &Choices { skip_invalid: true, ..Choices::default() });
        let plan = plan.unwrap_or_else(|| panic!("{code}: {findings:#?}"));
        assert_eq!(Vec::from_iter(plan.steps.iter().map(|it| &*it.name)), ["Good"], "{code}");
        assert!(program_of(&plan).contains("INCOMPLETE, 1 OF 2 STEPS SKIPPED"));
    }
}

#[test]
fn the_table_replaces_a_spindle_that_stands_and_a_feed_that_crawls() {
    let table = Choices { feeds: Feeds::Table, ..Choices::default() };
    let stopped = two_steps(|aim, [_, path, _]| aim.technology(path, 0.0, 250.0));
    let plan = planned(&stopped, &table).0.unwrap();
    assert!(crate::tests::verify(&plan, &program_of(&plan)).unwrap().has_passed());
    let slow = two_steps(|aim, [_, path, _]| aim.technology(path, -720.0, 2.4));
    assert_told(&slow, &planned(&slow, &Choices::default()).1, "feed-mislabelled", "(2.4)");
    assert!(!planned(&slow, &table).1.concat().contains("feed-mislabelled"));
}

#[test]
fn a_property_that_is_not_understood_is_named() {
    let text = two_steps(|aim, [_, path, _]| aim.say(path, "cutter compensation", "left"));
    assert_told(&text, &planned(&text, &Choices::default()).1, "value-ignored", "'left'");
}

#[test]
fn a_link_that_has_lost_its_owner_stops_the_whole_file() {
    let text = two_steps(|aim, [_, path, _]| aim.list("TOOLPATH", "#999", &[path.into()]));
    let (plan, findings) = planned(&text, &Choices { skip_invalid: true, ..Choices::default() });
    assert!(plan.is_none());
    assert_told(&text, &findings, "dangling-reference", "#999");
}

#[test]
fn workplans_that_nest_or_multiply_are_refused() {
    let nested = |levels: u32, copies: usize| {
        let mut aim = Aim::default();
        let line = aim.polyline([[0.0; 3], [10.0, 0.0, 0.0]]);
        let path = aim.path(&line);
        let mut inner = aim.milling("Mill", &[path]);
        for level in 0..levels {
            let around = Vec::from_iter((0..copies).map(|copy| {
                let own = aim.workplan("", std::slice::from_ref(&inner));
                let frame = aim.placement(
                    "",
                    [
                        [copy as f64 * 0.5_f64.powi(level as i32), 0.0, 0.0],
                        [0.0, 0.0, 1.0],
                        [1.0, 0.0, 0.0],
                    ],
                );
                aim.set(&own, "toolpath orientation", &frame);
                own
            }));
            inner = aim.workplan("", &around);
        }
        planned(&aim.finish(&inner, None), &Choices::default())
    };
    assert_eq!(nested(3, 2).0.unwrap().steps.len(), 8);
    for (plan, findings) in [nested(5_000, 1), nested(30, 2)] {
        assert!(
            plan.is_none() && findings.iter().any(|it| it.starts_with("workplan-limit")),
            "{:?}",
            findings.first()
        );
    }
    let mut aim = Aim::default();
    let main = aim.workplan("Test", &[]);
    aim.list("PROCESS", &main, std::slice::from_ref(&main));
    assert!(
        planned(&aim.finish(&main, None), &Choices::default()).1.concat().contains("workplan-loop")
    );
}

#[test]
fn both_schema_names_are_read() {
    let second =
        edited(CLAMP, "INTEGRATED_CNC_SCHEMA", "MODEL_BASED_INTEGRATED_MANUFACTURING_SCHEMA");
    assert_eq!(crate::tests::convert(&second), crate::tests::convert(CLAMP));
}

/// The cases that count are those whose program has changed.
#[test]
fn a_file_with_wrong_values_is_refused_or_runs() {
    let values = select(
        &[
            "$",
            "0.",
            "-1.",
            "1.E-9",
            "1.E300",
            "7.5",
            "''",
            "()",
            "#1",
            "#15",
            "#30",
            "#60",
            "#9999",
            ".F.",
            "(#30,#30)",
        ][..],
    );
    let files = [
        CLAMP.into(),
        super::twin::twin(include_str!("../../../fixtures/patterns.stp")),
        super::twin::twin(include_str!("../../../fixtures/threads.stp")),
    ];
    let unchanged = files.each_ref().map(|it: &String| crate::tests::convert(it));
    let edits = prop::collection::vec((any::<Index>(), values), 1..4);
    for_cases(1000, 0.1, (edits, any::<bool>(), 0..files.len()), |(edits, skip_invalid, file)| {
        let (source, mut findings) = (with_values(&files[file], edits), Findings::default());
        let plan = pipeline::plan(
            &source,
            &Choices { skip_invalid, ..Choices::default() },
            &Default::default(),
            &mut findings,
        );
        prop_assert!(plan.is_ok() || findings.check().is_err());
        let Ok(plan) = plan else { return Ok(false) };
        let program = pipeline::program(&plan, false);
        prop_assert!(
            pipeline::dry_run(&plan, &program, &mut findings).is_ok(),
            "{:?}",
            findings.iter().last()
        );
        Ok(program.text() != unchanged[file])
    });
}
