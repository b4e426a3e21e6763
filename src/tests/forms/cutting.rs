//! Features of every shape, translated, run and verified.

use super::*;
use crate::tests::ap238::assert_twin_agrees;
use crate::tests::{convert, edited, plan, try_plan, verify};

const OPEN: &str = "<OPEN_SLOT_END_TYPE()>";
const ROUND: &str = "<RADIUSED_SLOT_END_TYPE()>";
pub const LAPS: &str = "<CONTOUR_PARALLEL($,$,$,.CLIMB.)>";
pub const RAMP: &str = "<PLUNGE_RAMP($,10.)>";
const ELL: [[f64; 2]; 7] =
    [[-40., -30.], [40., -30.], [40., 0.], [0., 0.], [0., 30.], [-40., 30.], [-40., -30.]];

/// Its program, which must pass verification, and make the same moves from AP238.
#[track_caller]
fn verified(text: &str) -> String {
    assert_twin_agrees(text);
    crate::tests::verified(text)
}

/// A workplan on the stock, with a step for each operation of each feature.
pub fn workplan(features: &[(&str, &[&str])]) -> String {
    let (mut nested, mut steps) = (String::new(), Vec::new());
    let last = |nested: &str| nested.matches('>').count();
    for (feature, operations) in features {
        nested += &feature.replace("'it',$,()", "'it',#900001,()");
        let feature = last(&nested);
        for operation in *operations {
            nested +=
                &format!("<MACHINING_WORKINGSTEP('cut',{},#{feature},{operation},$)>", plane(30.0));
            steps.push(format!("#{}", last(&nested)));
        }
    }
    let setup = format!(
        "<SETUP('',$,{},(<WORKPIECE_SETUP(#900001,{},$,$,())>))>",
        plane(30.0),
        at(0.0, 0.0, 0.0)
    );
    nested += &format!(
        "<PROJECT('',<WORKPLAN('test',({}),$,{setup},$)>,(#900001),$,$,$)>",
        steps.join(",")
    );
    nested += &format!("<BLOCK('',{},100.,80.,30.)>", at(0.0, 0.0, -30.0));
    let block = last(&nested);
    nested += "<MATERIAL('C45','steel',())>";
    let workpiece =
        format!("#900001=WORKPIECE('block',#{},$,$,$,#{block},());\nENDSEC;\nEND", block + 1);
    file(&nested).replace("ENDSEC;\nEND", &workpiece)
}

fn tool(body: &str, diameter: f64, corner: f64, rest: &str, neck: &str) -> String {
    let dimension = format!("<TOOL_DIMENSION({diameter:?},45.,$,$,{corner:?},$,$)>");
    format!(
        "<MILLING_CUTTING_TOOL('{body} {diameter}',<{body}({dimension},2,.RIGHT.,.F.,${rest})>,(),$,$,{neck})>"
    )
}

pub fn mill(diameter: f64, corner: f64) -> String {
    tool("ENDMILL", diameter, corner, "", "$")
}

fn common(tool: &str) -> String {
    let technology = "<MILLING_TECHNOLOGY(0.005,.TCP.,$,-50.,$,.F.,.F.,.F.,$)>";
    format!(
        "$,$,'mill',2.,$,{tool},{technology},<MILLING_MACHINE_FUNCTIONS(.T.,$,$,.F.,$,(),.F.,$,$,())>,$"
    )
}

/// `numbers` are the axial and the radial depth, and the allowance on wall and floor.
pub fn milling(
    phase: &str,
    tool: &str,
    [approach, retract]: [&str; 2],
    strategy: &str,
    numbers: [f64; 3],
) -> String {
    let [axial, radial, allowance] = numbers;
    let numbers = format!("{axial:?},{radial:?},{allowance:?},{allowance:?}");
    format!(
        "<BOTTOM_AND_SIDE_{phase}_MILLING({},{approach},{retract},{strategy},{numbers})>",
        common(tool)
    )
}

fn rough(tool: &str, allowance: f64) -> String {
    milling("ROUGH", tool, [RAMP, "$"], LAPS, [4.0, 4.0, allowance])
}

fn finish(tool: &str, axial: f64) -> String {
    milling("FINISH", tool, [RAMP, "$"], LAPS, [axial, 4.0, 0.0])
}

fn island_pocket(depth: f64) -> String {
    let boss = boss([30.0, 35.0, 0.0], depth, &circle(12.0), 0.0);
    feature(
        "CLOSED_POCKET",
        [50.0, 40.0],
        depth,
        &format!("({boss}),$,{FLAT},$,5.,{}", closed(&polyline(&ELL))),
    )
}

fn slot(origin: [f64; 2], depth: f64, course: &str, section: &str, ends: [&str; 2]) -> String {
    feature("SLOT", origin, depth, &format!("{course},{section},({})", ends.join(",")))
}

fn square(width: f64) -> String {
    format!("<SQUARE_U_PROFILE($,{width:?},0.,0.,0.,0.)>")
}

fn codes(text: &str) -> Vec<String> {
    try_plan(text)
        .1
        .iter()
        .map(|it| it.split(' ').next().unwrap().into())
        .filter(|it| it != "unset-value")
        .collect()
}

/// The errors that verification finds in `program`.
fn errors(text: &str, program: &str) -> Vec<&'static str> {
    let faults = verify(&plan(text), program).unwrap().faults;
    faults.iter().filter(|it| it.is_error()).map(|it| it.code.name).collect()
}

fn roughed_and_finished(feature: &str) -> String {
    workplan(&[(feature, &[&rough(&mill(8.0, 0.0), 0.3), &finish(&mill(8.0, 0.0), 10.0)])])
}

#[test]
fn a_pocket_with_an_island_is_roughed_and_finished_and_its_depth_is_an_input() {
    let text = roughed_and_finished(&island_pocket(10.0));
    assert_eq!(codes(&text), [""; 0]);
    let (program, shallower) = (verified(&text), roughed_and_finished(&island_pocket(6.0)));
    assert_eq!(verified(&shallower).lines().count(), program.lines().count());
    assert_eq!(errors(&shallower, &edited(&program, "#4=10.", "#4=6.")), [""; 0]);
    insta::assert_snapshot!("island_program", program);
}

#[test]
fn a_wear_offset_moves_the_finished_wall_and_a_radius_in_its_place_alarms() {
    for feature in [
        island_pocket(10.0),
        slot([0.0, 40.0], 8.0, &path(60.0, [1.0, 0.0]), &square(14.0), [OPEN, ROUND]),
        pocket(&rectangle(40.0, 30.0)),
        pocket(&circle(30.0)),
    ] {
        let text = roughed_and_finished(&feature);
        let worn =
            |offset: &str| edited(&convert(&text), "G21\n", &format!("G21\n#12001={offset}\n"));
        assert_eq!(errors(&text, &worn("0.04")), ["material-uncut"]);
        assert_eq!(errors(&text, &worn("-0.04")), ["gouge"]);
        assert!(
            crate::tests::try_run(&worn("4."))
                .1
                .unwrap_err()
                .to_string()
                .contains("BAD WEAR OFFSET")
        );
    }
}

#[test]
fn verification_finds_five_hundredths_in_any_wall_or_floor() {
    let sloped = feature(
        "CLOSED_POCKET",
        [50.0, 40.0],
        4.0,
        &format!("(),20.,{FLAT},$,8.,{}", rectangle(40.0, 30.0)),
    );
    let job = |feature: &str| {
        workplan(&[(
            feature,
            &[&milling("ROUGH", &mill(8.0, 0.0), [RAMP, "$"], LAPS, [1.0, 4.0, 0.0])],
        )])
    };
    for (feature, from, to, expected) in [
        (island_pocket(3.0), "(40.0,0.0,0.0)", "(40.0,0.05,0.0)", "gouge"),
        (island_pocket(3.0), "(40.0,0.0,0.0)", "(40.0,-0.05,0.0)", "material-uncut"),
        (island_pocket(3.0), "$,12.0", "$,11.9", "gouge"),
        (island_pocket(3.0), "$,12.0", "$,12.1", "material-uncut"),
        (island_pocket(3.0), "$,5.,", "$,5.15,", "material-uncut"),
        (island_pocket(3.0), "-3.0", "-3.05", "gouge"),
        (island_pocket(3.0), "-3.0", "-2.95", "material-uncut"),
        (sloped.clone(), "$,30.0,", "$,30.1,", "gouge"),
        (sloped, "$,30.0,", "$,29.9,", "material-uncut"),
    ] {
        let wrong = convert(&job(&feature.replace(from, to)));
        assert!(errors(&job(&feature), &wrong).contains(&expected), "{to}");
    }
}

#[test]
fn a_smaller_tool_cuts_only_the_corners_that_a_larger_one_left() {
    let feature = pocket(&closed(&polyline(&ELL)));
    let (large, small) = (rough(&mill(16.0, 0.0), 0.0), rough(&mill(6.0, 0.0), 0.0));
    let seconds = |operations: &[&str]| {
        let text = workplan(&[(&feature, operations)]);
        *verify(&plan(&text), &verified(&text)).unwrap().pieces[0]
            .trace
            .step_seconds
            .last()
            .unwrap()
    };
    assert!(seconds(&[&large, &small]) < seconds(&[&small]) / 3.0);
    assert!(codes(&workplan(&[(&feature, &[&small, &large])])).contains(&"nothing-to-cut".into()));
}

#[test]
fn plain_slots_steps_and_ellipses_are_one_call_a_step() {
    let ellipse =
        format!("<ELLIPSE('',{},30.,20.)>", axes([0.0; 3], [0.0, 0.0, 1.0], [1.0, 1.0, 0.0]));
    let flat = "<FLAT_SLOT_END_TYPE(5.,5.)>";
    for (feature, call) in [
        (slot([0.0, 40.0], 9.0, &path(100.0, [1.0, 0.0]), &square(14.0), [OPEN, OPEN]), "P0162"),
        (slot([20.0, 0.0], 9.0, &path(100.0, [3.0, 4.0]), &square(12.0), [OPEN, OPEN]), "P0162"),
        (
            slot([70.0, 50.0], 9.0, &path(40.0, [-2.0, -1.0]), &square(11.001), [ROUND, flat]),
            "P0162",
        ),
        (slot([50.0, 40.0], 9.0, &path(40.0, [0.0, 1.0]), &square(20.0), [ROUND, OPEN]), "P0162"),
        (feature("STEP", [70.0, 0.0], 9.0, &format!("{},$,()", path(80.0, [0.0, 1.0]))), "P0164"),
        (feature("STEP", [0.0, 30.0], 9.0, &format!("{},$,()", path(50.0, [4.0, -3.0]))), "P0164"),
        (pocket(&closed(&ellipse)), "P0160"),
    ] {
        let program = verified(&roughed_and_finished(&feature));
        assert_eq!(
            (
                program.matches("G65").count() - program.matches("P0199").count(),
                program.matches(call).count()
            ),
            (2, 2),
            "{program}"
        );
    }
}

#[test]
fn every_strategy_and_approach_clears_open_and_closed_shapes() {
    let hook = polyline(&[[-20.0, 0.0], [-20.0, 40.0], [25.0, 50.0], [20.0, 0.0]]);
    let open = feature(
        "OPEN_POCKET",
        [50.0, 0.0],
        5.0,
        &format!("(),$,{FLAT},$,$,<GENERAL_PROFILE($,{hook})>,$"),
    );
    let sweep = format!("<LINEAR_PATH($,5.,{})>", direction([0.0, 0.0, 1.0]));
    let outside = feature(
        "GENERAL_OUTSIDE_PROFILE",
        [50.0, 40.0],
        5.0,
        &format!("{sweep},<NGON_PROFILE($,60.,6,.T.)>"),
    );
    let course = format!("{},<LINEAR_PROFILE($,100.)>", path(80.0, [0.0, 1.0]));
    let face = feature(
        "PLANAR_FACE",
        [0.0, 0.0],
        5.0,
        &format!("{course},$,({})", boss([50.0, 40.0, 0.0], 5.0, &rectangle(30.0, 20.0), 0.0)),
    );
    let slanted = direction([2.0, 1.0, 0.0]);
    let ways = [
        ("<CONTOUR_SPIRAL($,$,$,.CONVENTIONAL.)>".into(), ["<PLUNGE_HELIX($,3.,8.)>", "$"]),
        (format!("<BIDIRECTIONAL($,$,{slanted},.RIGHT.,$)>"), ["<PLUNGE_ZIGZAG($,10.,6.)>", "$"]),
        (format!("<UNIDIRECTIONAL($,$,{slanted},.CLIMB.)>"), ["<PLUNGE_TOOLAXIS($)>", "$"]),
        (
            "<CONTOUR_BIDIRECTIONAL($,$,$,$,$,$)>".into(),
            ["<AP_RETRACT_TANGENT($,4.)>", "<AP_RETRACT_ANGLE($,30.,5.)>"],
        ),
        (
            "<BIDIRECTIONAL_CONTOUR($,$,$,$,$,.CLIMB.)>".into(),
            ["<AP_RETRACT_ANGLE($,0.,5.)>", "<AP_RETRACT_TANGENT($,2.)>"],
        ),
        ("<CENTER_MILLING($,$)>".into(), [RAMP, "$"]),
    ];
    for feature in [island_pocket(5.0), open, outside, face] {
        for (strategy, access) in &ways {
            let operations = [("ROUGH", 0.4), ("FINISH", 0.0)].map(|(phase, left)| {
                milling(phase, &mill(10.0, 0.0), *access, strategy, [5.0, 8.0, left])
            });
            verified(&workplan(&[(&feature, &[&operations[0], &operations[1]])]));
        }
    }
}

#[test]
fn slopes_and_curved_floors_are_cut_in_levels_and_their_scallops_reported() {
    let across =
        |section: &str| slot([0.0, 40.0], 6.0, &path(100.0, [1.0, 0.0]), section, [OPEN, OPEN]);
    let bowl = format!("<RADIUSED_POCKET_BOTTOM_CONDITION({},40.)>", point([0.0, 0.0, 34.0]));
    let keyway = "<WOODRUFF_SLOT_END_TYPE(15.)>";
    for (feature, corner) in [
        (
            feature(
                "CLOSED_POCKET",
                [50.0, 40.0],
                6.0,
                &format!("(),30.,{FLAT},$,8.,{}", rectangle(40.0, 30.0)),
            ),
            0.0,
        ),
        (
            feature(
                "CLOSED_POCKET",
                [50.0, 40.0],
                6.0,
                &format!("(),$,{FLAT},5.,8.,{}", rectangle(40.0, 30.0)),
            ),
            1.0,
        ),
        (
            feature(
                "CLOSED_POCKET",
                [50.0, 40.0],
                6.0,
                &format!("(),$,{bowl},$,$,{}", circle(30.0)),
            ),
            3.0,
        ),
        (across("<VEE_PROFILE($,3.,90.,45.)>"), 3.0),
        (across("<ROUNDED_U_PROFILE($,12.)>"), 3.0),
        (across("<SQUARE_U_PROFILE($,10.,1.,20.,2.,40.)>"), 1.0),
        (slot([30.0, 40.0], 6.0, &path(30.0, [1.0, 0.0]), &square(8.0), [keyway, keyway]), 0.0),
    ] {
        let text = workplan(&[(
            &feature,
            &[&milling("ROUGH", &mill(6.0, corner), [RAMP, "$"], LAPS, [1.0, 3.0, 0.0])],
        )]);
        assert!(codes(&text).contains(&"scallop".into()), "{feature}");
        verified(&text);
    }
}

#[test]
fn a_flat_cutter_leaves_steps_whose_height_follows_from_the_slope() {
    let sloped = feature(
        "CLOSED_POCKET",
        [50.0, 40.0],
        6.0,
        &format!("(),30.,{FLAT},$,8.,{}", rectangle(40.0, 30.0)),
    );
    let text = workplan(&[(
        &sloped,
        &[&milling("ROUGH", &mill(6.0, 0.0), [RAMP, "$"], LAPS, [1.0, 3.0, 0.0])],
    )]);
    assert!(try_plan(&text).1.iter().any(|it| it.ends_with("scallops up to 0.5 mm high")));
}

#[test]
fn slots_follow_arcs_loops_and_splines() {
    let spline = format!(
        "<BEZIER_CURVE('',3,({}),.UNSPECIFIED.,.F.,.F.)>",
        points(&[[-35.0, 0.0], [-10.0, 40.0], [10.0, -40.0], [35.0, 0.0]])
    );
    for width in [8.0, 13.0] {
        let ring =
            format!("<COMPLETE_CIRCULAR_PATH($,25.)>,{},(<LOOP_SLOT_END_TYPE()>)", square(width));
        for feature in [
            feature("SLOT", [50.0, 40.0], 5.0, &ring),
            slot(
                [50.0, 40.0],
                5.0,
                "<PARTIAL_CIRCULAR_PATH($,25.,200.)>",
                &square(width),
                [ROUND, ROUND],
            ),
            slot(
                [50.0, 40.0],
                5.0,
                &format!("<GENERAL_PATH($,{spline})>"),
                &square(width),
                [ROUND, ROUND],
            ),
        ] {
            verified(&workplan(&[(&feature, &[&rough(&mill(8.0, 0.0), 0.0)])]));
        }
    }
}

#[test]
fn a_t_slot_is_undercut_from_its_open_end_and_refused_without_one() {
    let tee = |ends| {
        slot(
            [0.0, 40.0],
            18.0,
            &path(70.0, [1.0, 0.0]),
            "<TEE_PROFILE($,0.,0.,24.,8.,0.,14.,0.,0.)>",
            ends,
        )
    };
    let cutter = milling(
        "ROUGH",
        &tool("T_SLOT_MILL", 22.0, 0.0, ",6.", "10."),
        ["$", "$"],
        LAPS,
        [6.0, 10.0, 0.0],
    );
    let text = workplan(&[(&tee([OPEN, ROUND]), &[&rough(&mill(12.0, 0.0), 0.0), &cutter])]);
    let verification = verify(&plan(&text), &verified(&text)).unwrap();
    let column = verification.pieces[0].trace.workpiece.now().column(dvec2(30.0, 51.9));
    let solids: Vec<_> = column
        .intervals()
        .iter()
        .map(|it| [it.bottom.z, it.top.z].map(crate::geometry::rounded))
        .collect();
    assert_eq!(solids, [[-30.0, -18.0], [-10.0, 0.0]]);
    let closed = tee([ROUND, ROUND]).replacen("(0.0,40.0,0.0)", "(15.0,40.0,0.0)", 1);
    assert!(
        codes(&workplan(&[(&closed, &[&rough(&mill(12.0, 0.0), 0.0), &cutter])]))
            .contains(&"wrong-tool".into())
    );
    assert!(codes(&workplan(&[(&tee([OPEN, ROUND]), &[&cutter])])).contains(&"wrong-tool".into()));
}

#[test]
fn an_edge_is_chamfered_by_a_cone_and_rounded_by_a_ball() {
    let course = format!("{},<LINEAR_PROFILE($,100.)>", path(80.0, [0.0, 1.0]));
    let face = feature("PLANAR_FACE", [0.0, 0.0], 1.0, &format!("{course},$,()"));
    let pocket = feature(
        "CLOSED_POCKET",
        [50.0, 40.0],
        10.0,
        &format!("(),$,{FLAT},$,8.,{}", rectangle(40.0, 30.0)),
    )
    .replacen("40.0,0.0)", "40.0,-1.0)", 1);
    let clear = milling(
        "ROUGH",
        &mill(12.0, 0.0),
        [RAMP, "$"],
        "<BIDIRECTIONAL($,$,$,$,$)>",
        [5.0, 8.0, 0.0],
    );
    let cone = tool("COUNTERSINK", 12.0, 0.0, ",1.", "$");
    for (edge, operation, has_scallops) in [
        (format!("<CHAMFER('it',$,(),{face},{pocket},45.,2.)>"), finish(&cone, 5.0), false),
        (
            format!("<EDGE_ROUND('it',$,(),{face},{pocket},3.,$,$)>"),
            finish(&mill(6.0, 3.0), 0.5),
            true,
        ),
    ] {
        let text = workplan(&[(&face, &[&clear]), (&pocket, &[&clear]), (&edge, &[&operation])]);
        assert_eq!(codes(&text).contains(&"scallop".into()), has_scallops);
        assert!(
            codes(&workplan(&[(&face, &[&clear]), (&edge, &[&operation])]))
                .contains(&"order-broken".into())
        );
        let program = verified(&text);
        assert_eq!(errors(&text, &edited(&program, "#1=3", "#1=2")), ["material-uncut"]);
    }
}

#[test]
fn a_slot_opens_into_an_earlier_step_and_goes_with_it() {
    let step = feature("STEP", [70.0, 0.0], 20.0, &format!("{},$,()", path(80.0, [0.0, 1.0])));
    let slot = slot([70.0, 40.0], 5.0, &path(30.0, [-1.0, 0.0]), &square(10.0), [OPEN, ROUND]);
    let cut = rough(&mill(8.0, 0.0), 0.0);
    assert!(verified(&workplan(&[(&step, &[&cut]), (&slot, &[&cut])])).contains("P0162"));
    assert!(!verified(&workplan(&[(&slot, &[&cut]), (&step, &[&cut])])).contains("P0162"));
    let too_fast = workplan(&[(&step, &[&cut.replace("-50.", "-5000.")]), (&slot, &[&cut])]);
    let choices = crate::plan::Choices { skip_invalid: true, ..Default::default() };
    assert!(
        crate::app::pipeline::plan(
            &Source::new("test", too_fast),
            &choices,
            &Default::default(),
            &mut Findings::default()
        )
        .is_err()
    );
}

#[test]
fn a_plunge_hole_is_drilled_in_a_slot_and_in_a_pocket_of_any_shape() {
    let drill =
        format!("<DRILLING({},$,$,$,$,$)>", common(&tool("TWIST_DRILL", 9.0, 0.0, "", "$")));
    let cut =
        milling("ROUGH", &mill(8.0, 0.0), ["<PLUNGE_TOOLAXIS($)>", "$"], LAPS, [3.0, 4.0, 0.0]);
    for feature in [
        island_pocket(12.0),
        slot([20.0, 40.0], 12.0, &path(40.0, [1.0, 0.0]), &square(10.0), [ROUND, ROUND]),
    ] {
        assert_eq!(verified(&workplan(&[(&feature, &[&drill, &cut])])).matches("P0144").count(), 1);
    }
}

#[test]
fn a_tool_that_fits_nowhere_and_a_crossing_outline_are_located_errors() {
    let errors = |feature: &str, diameter| {
        try_plan(&workplan(&[(feature, &[&rough(&mill(diameter, 0.0), 0.0)])]))
    };
    let (plan, findings) = errors(&island_pocket(5.0), 60.0);
    assert!(
        plan.is_none() && findings.iter().any(|it| it.starts_with("tool-too-large")),
        "{findings:#?}"
    );
    let bow_tie =
        polyline(&[[-20.0, -10.0], [20.0, 10.0], [20.0, -10.0], [-20.0, 10.0], [-20.0, -10.0]]);
    let (plan, findings) = errors(&pocket(&closed(&bow_tie)), 6.0);
    assert!(plan.is_none() && findings.iter().any(|it| it.contains("X0 Y0")), "{findings:#?}");
}

#[test]
fn rounded_ends_and_shape_profiles_are_cut() {
    let course = |z: f64| format!("<LINEAR_PATH($,6.,{})>", direction([0.0, 0.0, z]));
    let floor = format!("<PLANAR_PROFILE_FLOOR(0.,.T.,{})>", plane(-6.0));
    let side = format!(
        "{},{floor},{},<LINEAR_PROFILE($,100.)>",
        course(-1.0),
        direction([0.0, -1.0, 0.0])
    );
    let end = format!("{},<PARTIAL_CIRCULAR_PROFILE($,50.,180.)>", course(1.0));
    for shape in [
        feature("GENERAL_SHAPE_PROFILE", [0.0, 20.0], 6.0, &side),
        feature("ROUNDED_END", [50.0, 25.0], 6.0, &end),
    ] {
        verified(&workplan(&[(&shape, &[&rough(&mill(10.0, 0.0), 0.0)])]));
    }
}
