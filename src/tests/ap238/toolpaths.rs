//! Curves, their senses and their places, and the runs that repeat.

use std::f64::consts::{PI, TAU};

use glam::DVec3;
use proptest::prelude::*;

use super::aim::{self, Aim};
use super::{following, legs};
use crate::app::App;
use crate::control::MoveKind;
use crate::diagnostic::Source;
use crate::plan::Choices;
use crate::tests::{convert, edited, for_cases, moves, plan, run, verified};

const X: [f64; 3] = [1.0, 0.0, 0.0];
const Z: [f64; 3] = [0.0, 0.0, 1.0];

/// The length of a file's toolpaths, and the point halfway along them.
fn course(text: &str) -> (f64, DVec3) {
    let legs = legs(&plan(text));
    let length: f64 = legs.iter().map(|it| it.0.length()).sum();
    let mut left = length / 2.0;
    let (middle, _) = legs
        .iter()
        .find(|it| {
            left <= it.0.length() + 1e-9 || {
                left -= it.0.length();
                false
            }
        })
        .unwrap();
    (length, middle.point_at(left / middle.length()))
}

#[track_caller]
fn assert_course(text: &str, length: f64, middle: [f64; 3]) {
    let found = course(text);
    assert!(
        (found.0 - length).abs() < 0.011 && found.1.distance(middle.into()) < 0.011,
        "{found:?}"
    );
}

/// Of a circle of radius 10 round the origin, from its X axis to this `end`.
fn arc(aim: &mut Aim, axis: [f64; 3], end: [f64; 3], sense: char) -> String {
    let position = aim.placement("", [[0.0; 3], axis, X]);
    let circle = aim.add(format!("CIRCLE('',{position},10.)"));
    let [start, end] = [[10.0, 0.0, 0.0], end].map(|it| aim.triple("CARTESIAN_POINT", it));
    aim.add(format!("TRIMMED_CURVE('',{circle},({start}),({end}),.{sense}.,.CARTESIAN.)"))
}

fn only(curve: impl FnOnce(&mut Aim) -> String) -> String {
    following(|aim| {
        let curve = curve(aim);
        vec![aim.path(&curve)]
    })
}

#[test]
fn an_arc_turns_about_its_own_axis_in_its_own_sense() {
    let (quarter, half) = ([0.0, 10.0, 0.0], 50_f64.sqrt());
    assert_course(&only(|it| arc(it, Z, quarter, 'T')), 5.0 * PI, [half, half, 0.0]);
    assert_course(&only(|it| arc(it, Z, quarter, 'F')), 15.0 * PI, [-half, -half, 0.0]);
    assert_course(&only(|it| arc(it, [0.0, 0.0, -1.0], quarter, 'F')), 5.0 * PI, [half, half, 0.0]);
    assert_course(
        &only(|it| arc(it, [0.0, 1.0, 0.0], [-10.0, 0.0, 0.0], 'T')),
        10.0 * PI,
        [0.0, 0.0, -10.0],
    );
    for sense in ['T', 'F'] {
        assert_course(
            &only(|it| arc(it, Z, [10.0, 0.0, 0.0], sense)),
            20.0 * PI,
            [-10.0, 0.0, 0.0],
        );
    }
}

#[test]
fn parameters_are_in_the_angle_unit_of_their_context() {
    let text = only(|aim| {
        let position = aim.placement("", [[0.0; 3], Z, X]);
        let circle = aim.add(format!("CIRCLE('',{position},10.)"));
        aim.add(format!("TRIMMED_CURVE('',{circle},(PARAMETER_VALUE(0.)),(PARAMETER_VALUE({PI})),.T.,.PARAMETER.)"))
    });
    assert!((course(&text).0 - 10.0 * PI.to_radians()).abs() < 1e-6);
    assert_course(&edited(&text, "((#1,#6))", "((#1,#3))"), 10.0 * PI, [0.0, 10.0, 0.0]);
}

#[test]
fn a_segment_and_a_toolpath_each_reverse_their_curve() {
    let start = |same_sense, direction| {
        let text = following(|aim| {
            let curve = arc(aim, Z, [0.0, 10.0, 0.0], 'T');
            let segment =
                aim.add(format!("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.{same_sense}.,{curve})"));
            let curve = aim.add(format!("COMPOSITE_CURVE('',({segment}),.F.)"));
            let path = aim.path(&curve);
            aim.say(&path, "direction", direction);
            vec![path]
        });
        legs(&plan(&text))[0].0.start.round().x
    };
    let (forwards, backwards) = ("beginning to end", "end to beginning");
    assert_eq!(
        [start('T', forwards), start('F', forwards), start('T', backwards), start('F', backwards)],
        [10.0, 0.0, 0.0, 10.0]
    );
}

fn through(aim: &mut Aim, via: &str, points: [[f64; 3]; 3]) -> String {
    let points =
        [0, 1, 2].map(|it| aim.triple(if it == 1 { via } else { "CARTESIAN_POINT" }, points[it]));
    aim.add(format!("POLYLINE('',({}))", points.join(",")))
}

#[test]
fn a_via_point_makes_an_arc_or_a_helix() {
    let cases =
        (1.0..50.0, 0.0..TAU, 0.3..6.0, any::<bool>(), 0.1..0.9, prop_oneof![Just(0.0), -5.0..5.0]);
    for_cases(
        200,
        0.3,
        cases,
        |(radius, first, sweep, is_clockwise, share, rise): (f64, f64, f64, _, f64, f64)| {
            let at = |part: f64| {
                let angle = first + part * if is_clockwise { -sweep } else { sweep };
                [5.0 + radius * angle.cos(), radius * angle.sin() - 7.0, rise * part]
            };
            let via = if rise == 0.0 { "VIA_ARC_POINT" } else { "VIA_HELIX_POINT" };
            assert_course(
                &only(|aim| through(aim, via, [0.0, share, 1.0].map(at))),
                (radius * sweep).hypot(rise),
                at(0.5),
            );
            Ok(rise != 0.0)
        },
    );
    let barely = [[10.0, 0.0, 0.0], [0.0, 10.0, -0.002], [-10.0, 0.0, -0.004]];
    let last = legs(&plan(&only(|aim| through(aim, "VIA_HELIX_POINT", barely)))).pop().unwrap();
    assert!(last.0.end.abs_diff_eq(barely[2].into(), 1e-9), "{last:?}");
    let straight = [[0.0; 3], [1.0, 1.0, 1.0], [4.0, 4.0, 4.0]];
    assert_course(&only(|aim| through(aim, "VIA_ARC_POINT", straight)), 48_f64.sqrt(), [2.0; 3]);
}

#[test]
fn orientations_add_up_and_a_disabled_step_is_left_out() {
    let mut aim = Aim::default();
    let steps = ["Kept", "Off"].map(|name| {
        let line = aim.polyline([[0.0; 3], [10.0, 0.0, 0.0]]);
        let path = aim.path(&line);
        aim.milling(name, &[path])
    });
    aim.say(&steps[1], "enabled", "disabled");
    let inner = aim.workplan("Inner", &steps);
    let main = aim.workplan("Test", &[inner.clone(), steps[0].clone()]);
    for (owner, origin, x) in
        [(&steps[0], [1.0, 0.0, -2.0], X), (&inner, [100.0, 0.0, 0.0], [0.0, 1.0, 0.0])]
    {
        let frame = aim.placement("", [origin, Z, x]);
        aim.set(owner, "toolpath orientation", &frame);
    }
    let lines = Vec::from_iter(
        legs(&plan(&aim.finish(&main, None)))
            .iter()
            .map(|it| [it.0.start, it.0.end].map(|it| it.round().to_array())),
    );
    assert_eq!(
        lines,
        [[[100.0, 1.0, -2.0], [100.0, 11.0, -2.0]], [[1.0, 0.0, -2.0], [11.0, 0.0, -2.0]]]
    );
}

/// A star of 20 lines round the origin, which falls by `fall` on its way.
fn lap(z: f64, fall: f64) -> impl Iterator<Item = [f64; 3]> {
    (0..=20).map(move |step| {
        let (radius, angle) = (f64::from(20 + step % 2 * 5), f64::from(step) / 20.0 * TAU);
        [radius * angle.cos(), radius * angle.sin(), z - fall * f64::from(step) / 20.0]
    })
}

#[test]
fn levels_that_repeat_are_one_subprogram() {
    let levels = || (0..6).map(|it| -f64::from(it));
    let by_paths = following(|aim| {
        let laps =
            levels().map(|z| aim.polyline([[20.0, 0.0, z + 1.0]].into_iter().chain(lap(z, 0.0))));
        Vec::from_iter(laps).iter().map(|it| aim.path(it)).collect()
    });
    let by_steps = {
        let mut aim = Aim::default();
        let steps = Vec::from_iter(levels().map(|z| {
            let curve = aim.polyline(lap(z, 0.0));
            let path = aim.path(&curve);
            aim.milling("Level", &[path])
        }));
        let main = aim.workplan("Test", &steps);
        aim.finish(&main, None)
    };
    let in_one = only(|aim| aim.polyline(levels().flat_map(|z| lap(z, 0.0))));
    let spiral = only(|aim| aim.polyline(levels().flat_map(|z| lap(z, 1.0))));
    for text in [by_paths, by_steps, in_one, spiral] {
        let program = verified(&text);
        assert_eq!(program.matches("X16.18 Y11.756").count(), 1, "{program}");
        // Every point of every level is reached at the feed, in its turn.
        let events = run(&program);
        let mut fed = moves(&events)
            .filter(|it| it.0.kind == MoveKind::Feed(600.0))
            .map(|it| it.0.motion.end);
        for (motion, _) in legs(&plan(&text)).iter().filter(|it| it.0.length() > 0.001) {
            assert!(fed.any(|it| it.distance(motion.end) < 0.001), "{motion:?}\n{program}");
        }
    }
}

#[test]
fn levels_that_differ_are_not_shared() {
    let text =
        only(|aim| {
            aim.polyline((0..3).flat_map(|it| {
                lap(-f64::from(it), 0.0).map(move |[x, y, z]| [x + 0.002 * z, y, z])
            }))
        });
    assert!(!convert(&text).contains("ONE LEVEL"));
}

#[test]
fn toolpaths_are_judged_against_the_files_own_part() {
    let bracket = include_str!("../../../fixtures/bracket.step");
    let (low, high) = crate::solid::tests::read(&Source::new("", bracket)).bounds();
    let data = bracket
        .split_once("DATA;")
        .unwrap()
        .1
        .split_once("ENDSEC;")
        .unwrap()
        .0
        .replace('#', "#900");
    let faults = |z: f64| {
        let mut aim = Aim::default();
        let stock = aim.product("PRODUCT", "Stock");
        let size = high - low + DVec3::Z;
        let mut items = vec![aim.placement("orientation", [low.to_array(), Z, X])];
        items.extend(
            [("length", size.x), ("width", size.y), ("height", size.z)]
                .map(|it| aim.measure(it.0, it.1, aim::MM)),
        );
        aim.describe(&stock, "BLOCK_SHAPE_REPRESENTATION", "", &items);
        aim.add(format!("MAKE_FROM_USAGE_OPTION('','','',#9005,{stock},1,'',$)"));
        let line = aim.polyline([low.with_z(z).to_array(), high.with_z(z).to_array()]);
        let path = aim.path(&line);
        let step = aim.milling("Skim", &[path]);
        let main = aim.workplan("Test", &[step]);
        let text = aim
            .finish(&main, Some("#9005"))
            .replace("ENDSEC;\nEND-", &format!("{data}ENDSEC;\nEND-"));
        let app = App {
            verifies: Some(true),
            ..App::new(&Choices::default(), Default::default()).unwrap()
        };
        let outcome = app
            .convert(Source::new("part.stpnc", text), crate::dialect::Part::of_job(false, false));
        Vec::from_iter(outcome.findings.iter().filter(|it| it.is_error()).map(|it| it.code.name))
    };
    let (level, deep) = (faults(high.z), faults(high.z - 0.1));
    assert!(deep.contains(&"gouge") && !level.contains(&"gouge"), "{deep:?} {level:?}");
    assert!(level.contains(&"material-uncut"), "{level:?}");
}
