//! Each repair and each defect of a workplan, made by one edit of the fixture.

use super::{FIXTURE, convert, edited, try_plan};

/// The text to replace, its replacement, and the code of the one finding that follows.
type Case = (&'static str, &'static str, &'static str);

/// Edits that only warn, and leave the program as it is.
const REPAIRS: &[Case] = &[
    ("#22=PLANE(", "#22=ELEMENTARY_SURFACE(", "abstract-entity"),
    ("#43=CUTTING_COMPONENT(95.,$,$,$,$)", "#43=CUTTING_COMPONENT(95.,$,$,$)", "parameter-count"),
    ("#36=PLUNGE_TOOLAXIS($)", "#36=PLUNGE_TOOLAXIS($,1.)", "parameter-count"),
    ("#108,$,())", "#108,$,$)", "unset-value"),
    ("(22.,#31)", "(22.,$)", "unset-value"),
    ("#101,#103,", "#101,5.,", "depth-as-length"),
    (
        "#301=AXIS2_PLACEMENT_3D('',#302,$,$)",
        "#301=AXIS2_PLACEMENT_3D('',#302,$,#9);#9=DIRECTION('',(0.,0.,2.))",
        "direction-repaired",
    ),
    ("LINEAR_PROFILE($,", "LINEAR_PROFILE(#101,", "placement-ignored"),
    ("BIDIRECTIONAL(0.25", "BIDIRECTIONAL(25.", "ratio-as-percent"),
    ("(21.5,31.,", "(21.5,59.,", "angle-repaired"),
    ("(21.5,31.,", "(21.5,118.,", "angle-repaired"),
    ("(21.5,31.,", "(21.5,0.541052,", "angle-repaired"),
    ("(21.5,31.,", "(21.5,$,", "angle-repaired"),
    ("(0.012,.TCP.,$,-40.,$,", "(0.012,.TCP.,9.,-40.,$,", "value-ignored"),
    ("(0.012,.TCP.,$,-40.,$,", "(0.012,.TCP.,$,-40.,0.5,", "value-ignored"),
    ("#35,$,$,$,$,2.,$,.F.", "#35,$,45.,$,$,2.,$,.F.", "value-limited"),
    ("(#52,2,.RIGHT.", "(#52,2,.LEFT.", "spindle-doubtful"),
    (
        "RECTANGULAR_CLOSED_PROFILE($,#307,#308)",
        "GENERAL_CLOSED_PROFILE($,#890);#890=COMPOSITE_CURVE('',(#891,#892),.F.);#891=POLYLINE('',(#902,#903,#904));\
         #892=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#893);#893=POLYLINE('',(#902,#905,#904));\
         #902=CARTESIAN_POINT('',(25.,40.));#903=CARTESIAN_POINT('',(25.,-40.));\
         #904=CARTESIAN_POINT('',(-25.,-40.));#905=CARTESIAN_POINT('',(-25.,40.))",
        "bare-segment",
    ),
    ("#332=PLUNGE_RAMP($,5.)", "#332=PLUNGE_ZIGZAG($,5.,9.)", "strategy-replaced"),
    ("#35,$,#332", "#35,2.,#332", "value-limited"),
    ("(#21));", "());", "not-set-up"),
    (
        "RECTANGULAR_CLOSED_PROFILE($,#307,#308)",
        "GENERAL_CLOSED_PROFILE($,#900);#900=POLYLINE('',(#901,#902,#903,#904,#905));\
         #901=CARTESIAN_POINT('',(0.,40.));#902=CARTESIAN_POINT('',(25.,40.));#903=CARTESIAN_POINT('',(25.,-40.));\
         #904=CARTESIAN_POINT('',(-25.,-40.));#905=CARTESIAN_POINT('',(-25.,40.))",
        "outline-closed",
    ),
];

/// Edits that warn and change the program.
const WARNINGS: &[Case] = &[
    ("(0.012,.TCP.,$,-40.", "(0.1,.TCP.,$,-40.", "heavy-feed"),
    ("(0.012,.TCP.,$,-40.", "(0.,.TCP.,$,-40.", "table-conditions"),
    ("BIDIRECTIONAL(0.25", "BIDIRECTIONAL(0.", "value-limited"),
    ("#35,$,#36,#36,#112", "#35,5.,#36,#36,#112", "value-limited"),
    ("'Facing',3.", "'Facing',-1.", "value-limited"),
    ("'Facing',3.", "'Facing',$", "default-applied"),
    ("#323,4.,8.", "#323,$,8.", "default-applied"),
    ("PLUNGE_HELIX($,6.,", "PLUNGE_HELIX($,60.,", "value-limited"),
    (
        "#323=BIDIRECTIONAL_CONTOUR($,.T.,#30,.LEFT.,$,.CLIMB.)",
        "#323=TROCHOIDAL(1.)",
        "unknown-strategy",
    ),
    ("#32,(),$,#303", "#32,(),5.,#303", "scallop"),
    ("#305=TOLERANCED_LENGTH_MEASURE(10.", "#305=TOLERANCED_LENGTH_MEASURE(6.", "material-left"),
    ("(#3,#4,#5,#6,#7)", "(#3,#4,#6,#7)", "material-left"),
    ("(#3,#4,#5,#6,#7)", "(#3,#5,#6,#7)", "not-prepared"),
    ("(#3,#4,#5,#6,#7)", "(#3,#4,#5,#7)", "not-prepared"),
];

const DEFECTS: &[Case] = &[
    ("#1=PROJECT('Example 1 block',#2,(#10),$,$,$);", "", "no-workplan"),
    ("(#3,#4,#5,#6,#7)", "()", "no-workplan"),
    ("(#3,#4,#5,#6,#7)", "(#3,#2)", "workplan-loop"),
    ("#7=MACHINING_WORKINGSTEP", "#7=TURNING_WORKINGSTEP", "turning-workplan"),
    ("#330=BOTTOM_AND_SIDE_FINISH_MILLING", "#330=FACING_FINISH", "turning-workplan"),
    ("#32,#203,", "#32,#999,", "dangling-reference"),
    ("#201,#32,", "#201,$,", "missing-value"),
    ("#201,#32,", "#201,#30,", "wrong-type"),
    ("(0.,0.,-5.)", "(0.,0.,0.)", "no-depth"),
    ("(22.,#31)", "(-22.,#31)", "bad-value"),
    ("(22.,#31)", "(1.E300,#31)", "bad-value"),
    ("100.,'mm'", "100.,'inch'", "bad-value"),
    ("#305=TOLERANCED_LENGTH_MEASURE(10.", "#305=TOLERANCED_LENGTH_MEASURE(26.", "bad-value"),
    ("(0.002,.TCP.,$,-7.", "(0.002,.TCP.,$,7.", "spindle-reversed"),
    ("(0.002,.TCP.,$,-7.", "(0.002,.TCP.,$,-1200.", "impossible-conditions"),
    ("(0.002,.TCP.,$,-7.", "(0.2,.TCP.,$,-7.", "impossible-conditions"),
    ("TOOL_DIMENSION(21.5", "TOOL_DIMENSION(22.5", "tool-too-large"),
    ("8.,0.5,0.3", "8.,17.5,0.3", "tool-too-large"),
    ("(#53),180.", "(#53),25.", "tool-too-short"),
    ("'Roughing',3.,$,#40", "'Roughing',3.,$,#50", "wrong-tool"),
    ("8.,0.5,0.3", "8.,0.5,30.", "allowance-too-large"),
    ("#323,4.,8.", "#323,0.01,0.01", "too-many-passes"),
    ("(70.,70.,0.)", "(80.,70.,0.)", "outside-stock"),
    ("(20.,60.,0.)", "(20.,60.,100.)", "outside-stock"),
    ("(#3,#4,#5,#6,#7)", "(#4,#5)", "feature-buried"),
    ("(#3,#4,#5,#6,#7)", "(#6,#3,#7)", "order-broken"),
    ("(#210,#220)", "(#210,#220,#210)", "dependency-cycle"),
];

/// Whether the edited fixture converts, after checking that its only finding is the case's.
#[track_caller]
fn converts((from, to, code): &Case) -> bool {
    let (plan, findings) = try_plan(&edited(FIXTURE, from, to));
    assert!(
        matches!(&findings[..], [only] if only.starts_with(&format!("{code} "))),
        "{to}: {findings:#?}"
    );
    plan.is_some()
}

#[test]
fn a_repair_warns_and_gives_the_same_program() {
    for case in REPAIRS {
        assert!(converts(case));
        assert_eq!(convert(&edited(FIXTURE, case.0, case.1)), convert(FIXTURE), "{}", case.1);
    }
}

#[test]
fn a_default_or_a_limit_warns() {
    assert!(WARNINGS.iter().all(converts));
}

#[test]
fn a_floor_radius_larger_than_the_cutters_is_cut_in_steps() {
    let text =
        edited(FIXTURE, "#304=TOLERANCED_LENGTH_MEASURE(1.", "#304=TOLERANCED_LENGTH_MEASURE(3.");
    let findings = try_plan(&text).1;
    assert!(findings.iter().any(|it| it.starts_with("scallop")), "{findings:#?}");
    super::verified(&text);
}

#[test]
fn a_defect_is_one_error() {
    assert!(!DEFECTS.iter().any(converts));
}

#[test]
fn the_messages() {
    let cases = REPAIRS.iter().chain(WARNINGS).chain(DEFECTS);
    let findings: Vec<_> =
        cases.flat_map(|(from, to, _)| try_plan(&edited(FIXTURE, from, to)).1).collect();
    insta::assert_snapshot!("findings", findings.join("\n"));
}

#[test]
fn the_sign_of_the_spindle_is_read_from_the_whole_file() {
    let positive = FIXTURE.replace(".TCP.,$,-", ".TCP.,$,");
    assert_eq!(convert(&positive), convert(FIXTURE));
    assert!(try_plan(&positive).1[0].starts_with("spindle-sign "));
    // With left-hand tools the sign stands, and climb milling goes round the other way.
    let left_handed = convert(&positive.replace(".RIGHT.,.F.", ".LEFT.,.F."));
    let expected = convert(FIXTURE)
        .replace("M03", "M04")
        .replace("Q13.", "Q12.")
        .replace("Q33.", "Q32.")
        .replace("Q13 = COUNTER-CLOCKWISE, ", "Q12 = ")
        .replace("Q33 = COUNTER-CLOCKWISE, ", "Q32 = ");
    // A shorter comment breaks at other words.
    let [left_handed, expected] = [left_handed, expected].map(|it| it.replace(")\n(", " "));
    assert_eq!(left_handed, expected);
}

#[test]
fn a_broken_order_names_both_steps() {
    let findings = |order| try_plan(&edited(FIXTURE, "(#3,#4,#5,#6,#7)", order)).1;
    let expected = "order-broken 15: step 2 'Finish the pocket' comes before step 3 'Rough the pocket', which its feature lists first";
    assert!(findings("(#3,#7,#6)").contains(&expected.into()));
    let from_above = edited(FIXTURE, "'Drilling',3.", "'Drilling',8.");
    let (plan, findings) = try_plan(&edited(&from_above, "(#3,#4,#5,#6,#7)", "(#4,#3,#5)"));
    assert!(plan.is_some() && findings[0].starts_with("drilled-early "), "{findings:?}");
}

#[test]
fn a_security_plane_is_in_its_features_frame_and_never_in_the_stock() {
    let levels = |text: &str| {
        try_plan(text).0.unwrap().steps.iter().map(|step| step.security).collect::<Vec<_>>()
    };
    assert_eq!(levels(FIXTURE), [35.0, 30.0, 30.0, 30.0, 30.0]);
    assert_eq!(
        levels(&edited(FIXTURE, "(0.,0.,30.)", "(0.,0.,4.)")),
        [9.0, 30.0, 30.0, 30.0, 30.0]
    );
}

#[test]
fn a_drill_stops_with_its_tip_on_a_flat_floor() {
    let flat = convert(&edited(FIXTURE, "CONICAL_HOLE_BOTTOM(31.,$)", "FLAT_HOLE_BOTTOM()"));
    assert!(flat.contains("Z#7 S1. A1.") && convert(FIXTURE).contains("Z#7 S1. K6.459 "), "{flat}");
}

#[test]
fn other_kinds_of_step_file_are_named() {
    let cases = [
        ("CONFIG_CONTROL_DESIGN", "PRODUCT", "cad-model 3: this is a CAD model (AP203)"),
        (
            "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }",
            "PRODUCT",
            "cad-model 3: this is a CAD model (AP214)",
        ),
        (
            "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF",
            "PRODUCT",
            "cad-model 3: this is a CAD model (AP242)",
        ),
        ("", "PRODUCT_DEFINITION", "cad-model 0: this is a CAD model (STEP)"),
        (
            "INTEGRATED_CNC_SCHEMA",
            "PRODUCT",
            "no-workplan 0: the AP238 file names no main workplan",
        ),
        ("", "MACHINING_PROJECT", "no-workplan 0: the AP238 file names no main workplan"),
    ];
    for (schema, entity, expected) in cases {
        let text = format!(
            "ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;\nDATA;\n#1={entity}('');ENDSEC;END-ISO-10303-21;"
        );
        let findings = try_plan(&text).1;
        assert!(matches!(&findings[..], [only] if only.starts_with(expected)), "{findings:?}");
    }
}
