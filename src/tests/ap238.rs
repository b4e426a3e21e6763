//! AP238 files, from their text to their moves.

#[path = "../../tests/support/aim.rs"]
mod aim;
mod defects;
mod features;
mod samples;
mod toolpaths;
mod twin;

use glam::DVec3;

use super::{convert, moves, run};
use crate::app::pipeline;
use crate::control::MoveKind;
use crate::diagnostic::{Findings, Source};
use crate::geometry::Motion;
use crate::plan::{Choices, Leg, Plan};
use aim::Aim;

pub const CLAMP: &str = include_str!("../../fixtures/clamp.stpnc");

/// The plan, if there is one, and each finding as "code line: message".
fn planned(text: &str, choices: &Choices) -> (Option<Plan>, Vec<String>) {
    let (source, mut findings) = (Source::new("test", text), Findings::default());
    let plan = pipeline::plan(&source, choices, &Default::default(), &mut findings).ok();
    let line = |span| source.line(span);
    let said = findings
        .iter()
        .map(|it| format!("{} {}: {}", it.code.name, it.span.map_or(0, line), it.message));
    (plan, said.collect())
}

/// A file of one step, which follows the toolpaths that `paths` adds.
fn following(paths: impl FnOnce(&mut Aim) -> Vec<String>) -> String {
    let mut aim = Aim::default();
    let paths = paths(&mut aim);
    let step = aim.milling("Mill", &paths);
    let main = aim.workplan("Test", &[step]);
    aim.finish(&main, None)
}

/// The moves of a plan's toolpaths, each with whether it is rapid.
fn legs(plan: &Plan) -> Vec<(Motion, bool)> {
    let routes = plan.steps.iter().flat_map(|it| it.own_routes());
    let legs = routes.flat_map(|it| &it.stretches).flat_map(|it| &it.legs);
    legs.filter_map(|leg| match leg {
        Leg::Feed(motion, _) => Some((*motion, false)),
        Leg::Rapid(motion) => Some((*motion, true)),
        Leg::Dwell(_) => None,
    })
    .collect()
}

/// Where each move of a program ends, and how it gets there.
fn ends(program: &str) -> Vec<(DVec3, MoveKind)> {
    moves(&run(program)).map(|(it, _)| (it.motion.end, it.kind)).collect()
}

#[track_caller]
fn assert_same_moves(program: &str, other: &str) {
    let (own, others) = (ends(program), ends(other));
    assert!(own.len() > 5 && own.len() == others.len(), "{program}\n{other}");
    for (own, other) in own.iter().zip(&others) {
        assert!(
            own.0.distance(other.0) < 0.002 && own.1 == other.1,
            "{own:?} {other:?}\n{program}"
        );
    }
}

/// Requires that an ISO 14649 workplan makes the same moves when it is written as AP238.
#[track_caller]
pub fn assert_twin_agrees(workplan: &str) {
    assert_same_moves(&convert(&twin::twin(workplan)), &convert(workplan));
}

#[test]
fn the_fixture_verifies() {
    insta::assert_snapshot!("clamp_program", super::verified(CLAMP));
}

#[test]
fn an_export_has_the_same_program() {
    let app = crate::app::App::new(&Choices::default(), Default::default()).unwrap();
    for form in [crate::exchange::Form::P21, crate::exchange::Form::Xml] {
        let (export, _) = app.export(Source::new("", CLAMP), form).value.unwrap();
        assert!(!export.text().to_lowercase().contains("action_property"));
        assert_eq!(convert(export.text()), convert(CLAMP));
    }
}
