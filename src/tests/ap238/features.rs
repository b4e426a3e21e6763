//! Features, operations and strategies go to the cycles that ISO 14649 leads to.

use super::aim::{self, Aim};
use super::planned;
use super::twin::twin;
use crate::plan::Choices;
use crate::tests::{FIXTURE, convert, edited, plan};

const UP: [[f64; 3]; 2] = [[0.0, 0.0, 1.0], [1.0, 0.0, 0.0]];

#[test]
fn each_fixture_has_the_same_program_as_ap238() {
    let fixtures = [
        FIXTURE,
        include_str!("../../../fixtures/example2.stp"),
        include_str!("../../../fixtures/holes.stp"),
        include_str!("../../../fixtures/patterns.stp"),
        include_str!("../../../fixtures/setups.stp"),
        include_str!("../../../fixtures/threads.stp"),
    ];
    for workplan in fixtures {
        assert_eq!(convert(&twin(workplan)), convert(workplan));
    }
    // AP238 cannot say where the tip of a back boring tool points.
    let bores = include_str!("../../../fixtures/bores.stp");
    assert_eq!(convert(&twin(bores)), edited(&convert(bores), " A90. Q3.5 S3.", " S3."));
}

#[test]
fn a_shallow_ramp_is_not_read_as_radians() {
    let text = twin(&edited(FIXTURE, "PLUNGE_RAMP($,5.)", "PLUNGE_RAMP($,5.25)"));
    let findings = planned(&edited(&text, "(5.25)", "(0.4)"), &Choices::default()).1.concat();
    assert!(findings.contains("is 0.4, but must be at least 0.5 degrees"), "{findings}");
    assert!(convert(&edited(&text, "(5.25)", "(1.5)")).contains(" A1.5 "));
}

/// Its entity, its role and its sizes.
type Component<'a> = (&'a str, &'a str, &'a [(&'a str, f64)]);

/// A feature without a depth plane. Its path is 8 long, and goes along its Z.
fn swept(entity: &str, frame: [[f64; 3]; 3], components: &[Component]) -> String {
    let mut aim = Aim::default();
    let feature = aim.add(format!(
        "(CHARACTERIZED_OBJECT('','')INSTANCED_FEATURE(){entity}()SHAPE_ASPECT('It','',$,.T.))"
    ));
    let shape = aim.add(format!("PRODUCT_DEFINITION_SHAPE('','',{feature})"));
    let mut items = vec![aim.placement("orientation", frame)];
    if entity == "FLAT_FACE" {
        items.push(aim.measure("removal depth", 2.0, aim::MM));
        let up = aim.triple("DIRECTION", [0.0, 1.0, 0.0]);
        aim.describe(&feature, "DIRECTION_SHAPE_REPRESENTATION", "removal direction", &[up]);
    }
    aim.describe(&feature, "SHAPE_REPRESENTATION_WITH_PARAMETERS", "", &items);
    let path: Component = ("PATH_FEATURE_COMPONENT('','linear'", "", &[("distance", 8.0)]);
    for (entity, role, sizes) in components.iter().chain([&path]) {
        let own = aim.add(format!("{entity},#21,.F.)"));
        let sizes = Vec::from_iter(sizes.iter().map(|it| {
            aim.measure(it.0, it.1, if it.0.ends_with("angle") { aim::DEGREE } else { aim::MM })
        }));
        if !sizes.is_empty() {
            aim.describe(&own, "SHAPE_REPRESENTATION_WITH_PARAMETERS", "", &sizes);
        }
        let aspect = aim.add(format!("SHAPE_ASPECT('','',{shape},.F.)"));
        aim.add(format!("FEATURE_COMPONENT_RELATIONSHIP('{role}','',{own},{aspect})"));
    }
    let kind = if entity == "FLAT_FACE" { "PLANE" } else { "BOTTOM_AND_SIDE" };
    let operation = aim.add(format!("{kind}_MILLING_OPERATION('Mill','roughing','','')"));
    aim.technology(&operation, -6000.0, 600.0);
    let diameter = aim.measure("effective cutting diameter", 4.0, aim::MM);
    aim.tool("Mill", "endmill", std::slice::from_ref(&operation), &[diameter]);
    let step = aim.step("Mill", &operation, Some(&feature));
    let main = aim.workplan("Test", &[step]);
    aim.finish(&main, None)
}

#[track_caller]
fn assert_spans(text: &str, low: [f64; 3], high: [f64; 3]) {
    let bounds = plan(text).features[0].volume.bounds();
    assert!(
        bounds.0.abs_diff_eq(low.into(), 1e-6) && bounds.1.abs_diff_eq(high.into(), 1e-6),
        "{bounds:?}"
    );
}

#[test]
fn a_feature_without_a_depth_plane_starts_where_its_path_does() {
    let circle: Component = ("CIRCULAR_CLOSED_PROFILE('',''", "", &[("diameter", 10.0)]);
    let hole =
        |frame, end| swept("ROUND_HOLE", frame, &[circle, ("HOLE_BOTTOM('','flat'", end, &[])]);
    let down = [[20.0, 30.0, 0.0], [0.0, 0.0, -1.0], UP[1]];
    assert_spans(
        &hole([[20.0, 30.0, -8.0], UP[0], UP[1]], "hole depth start"),
        [15.0, 25.0, -8.0],
        [25.0, 35.0, 0.0],
    );
    assert_spans(&hole(down, "hole depth end"), [15.0, 25.0, -8.0], [25.0, 35.0, 0.0]);

    let rectangle: Component = (
        "RECTANGULAR_CLOSED_PROFILE('',''",
        "",
        &[("length", 30.0), ("width", 20.0), ("corner radius", 3.0)],
    );
    let pocket =
        swept("POCKET", down, &[rectangle, ("POCKET_BOTTOM('','planar'", "pocket depth end", &[])]);
    assert_spans(&pocket, [5.0, 20.0, -8.0], [35.0, 40.0, 0.0]);
    assert_eq!(plan(&pocket).features[0].volume.outline.corner_radius, 3.0);

    // Their Y is up, their X is that of the part, and so their Z runs towards the front.
    let along = [[10.0, 30.0, -2.0], [0.0, -1.0, 0.0], UP[1]];
    let face =
        swept("FLAT_FACE", along, &[("LINEAR_PROFILE('',''", "", &[("profile length", 40.0)])]);
    assert_spans(&face, [10.0, 22.0, -2.0], [50.0, 30.0, 0.0]);
    let sizes = [("width", 6.0), ("depth", 2.0), ("first angle", 0.0), ("second angle", 0.0)];
    let ends = ["course of travel start", "course of travel end"]
        .map(|it| ("SLOT_END('','radiused'", it, &[][..]));
    let slot = swept("SLOT", along, &[("SQUARE_U_PROFILE('',''", "", &sizes), ends[0], ends[1]]);
    assert_spans(&slot, [7.0, 19.0, -2.0], [13.0, 33.0, 0.0]);

    for (text, words) in [
        (swept("STEP", along, &[]), "a feature of this kind without a depth plane"),
        (
            swept(
                "ROUND_HOLE",
                down,
                &[circle, ("TAPER('','angle taper'", "", &[("taper angle", 5.0)])],
            ),
            "a tapered feature",
        ),
    ] {
        let (plan, findings) = planned(&text, &Choices::default());
        assert!(plan.is_none() && findings.iter().any(|it| it.contains(words)), "{findings:?}");
    }
}
