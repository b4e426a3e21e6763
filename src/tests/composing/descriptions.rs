//! What a part description means, and how a wrong one is refused.

use glam::DVec3;

use super::{Setting, compose, plate};
use crate::geometry::rounded;
use crate::setup::Feature;

/// The box round each feature that starts with `name`, as its low and its high corner.
fn boxes(description: &str, name: &str) -> Vec<[f64; 6]> {
    let plan = compose(description).plan;
    let corners = |feature: &Feature| {
        let (low, high): (DVec3, DVec3) = feature.volume.bounds();
        [low.x, low.y, low.z, high.x, high.y, high.z].map(|it| (it * 100.0).round() / 100.0)
    };
    let mut boxes: Vec<_> =
        plan.features.iter().filter(|it| it.name == name).map(corners).collect();
    boxes.sort_by(|a, b| a.partial_cmp(b).unwrap());
    boxes
}

#[test]
fn the_examples_of_the_docs_compose_and_verify() {
    let page = concat!(
        include_str!("../../../docs/guide/parts.md"),
        include_str!("../../../docs/guide/start.md")
    );
    let examples: Vec<_> =
        page.split("```toml\n").skip(1).map(|it| it.split("```").next().unwrap()).collect();
    assert!(examples.len() >= 3);
    for example in examples {
        assert!(!compose(example).plan.steps.is_empty());
    }
}

#[test]
fn each_feature_lies_where_it_is_described() {
    let cases: [(&str, &str, [f64; 6]); 11] = [
        ("Face", "face = [{ depth = 2 }]", [0.0, 0.0, 0.0, 200.0, 120.0, 2.0]),
        (
            "Step",
            "step = [{ edge = 'left', width = 15, depth = 5 }]",
            [0.0, 0.0, -5.0, 15.0, 120.0, 0.0],
        ),
        (
            "Step",
            "step = [{ edge = 'back', width = 15, depth = 5 }]",
            [0.0, 105.0, -5.0, 200.0, 120.0, 0.0],
        ),
        (
            "Slot",
            "slot = [{ from = [30, 20], to = [30, 70], width = 12, depth = 4 }]",
            [24.0, 14.0, -4.0, 36.0, 76.0, 0.0],
        ),
        (
            "Slot",
            "slot = [{ from = [0, 20], to = [50, 20], width = 12, depth = 4, ends = ['open', 'round'] }]",
            [0.0, 14.0, -4.0, 56.0, 26.0, 0.0],
        ),
        (
            "Pocket",
            "pocket = [{ at = [100, 60], size = [80, 30], angle = 90, corner_radius = 6, depth = 4 }]",
            [85.0, 20.0, -4.0, 115.0, 100.0, 0.0],
        ),
        (
            "Pocket",
            "pocket = [{ outline = [[50, 40], [90, 40], [90, 80, 20], [50, 80]], corner_radius = 6, depth = 4 }]",
            [50.0, 40.0, -4.0, 110.0, 80.0, 0.0],
        ),
        (
            "Ellipse",
            "ellipse = [{ at = [100, 60], size = [80, 50], depth = 4 }]",
            [60.0, 35.0, -4.0, 140.0, 85.0, 0.0],
        ),
        (
            "Hole",
            "face = [{ depth = 2 }]\npocket = [{ at = [50, 50], diameter = 40, depth = 6 }]\n\
             hole = [{ on = 'Pocket', at = [55, 50], diameter = 6, through = true }]",
            [52.0, 47.0, -28.0, 58.0, 53.0, -6.0],
        ),
        (
            "Tapped hole",
            "tapped_hole = [{ at = [50, 50], thread = 'M6', depth = 10 }]",
            [47.0, 47.0, -13.0, 53.0, 53.0, 0.0],
        ),
        (
            "Hole",
            "face = [{ depth = 1 }, { depth = 3, underside = true }]\n\
             hole = [{ at = [20, 10], diameter = 6, depth = 5, underside = true }]",
            [17.0, 7.0, -5.0, 23.0, 13.0, 0.0],
        ),
    ];
    for (name, features, corners) in cases {
        assert_eq!(boxes(&plate(features), name), [corners], "{features}");
    }
}

#[test]
fn the_underside_is_the_part_turned_front_to_back() {
    let features = "face = [{ depth = 1 }, { depth = 3, underside = true }]";
    let plan = compose(&plate(features)).plan;
    let in_part =
        plan.mountings[1].placement.inverse().transform_point3(DVec3::new(20.0, 10.0, 0.0));
    assert_eq!(in_part.to_array().map(rounded), [20.0, 110.0, -26.0]);
    assert_eq!(
        [plan.job.parts[1].stock.top, plan.job.parts[1].stock.bottom].map(rounded),
        [3.0, -26.0]
    );
}

#[test]
fn a_pattern_puts_its_members_in_their_places() {
    let centres = |keys: &str| {
        let boxes =
            boxes(&plate(&format!("hole = [{{ diameter = 6, depth = 5, {keys} }}]")), "Hole");
        Vec::from_iter(boxes.iter().map(|it| [it[0] + 3.0, it[1] + 3.0]))
    };
    let matrix = centres("at = [50, 50], pattern = { columns = 2, rows = 2, spacing = [30, -20] }");
    assert_eq!(matrix, [[50.0, 30.0], [50.0, 50.0], [80.0, 30.0], [80.0, 50.0]]);
    let row = centres("at = [50, 50], pattern = { columns = 2, spacing = [30, 0], angle = 90 }");
    assert_eq!(row, [[50.0, 50.0], [50.0, 80.0]]);
    let arc = centres(
        "at = [50, 50], pattern = { count = 3, diameter = 40, angle = 90, step_angle = -90 }",
    );
    assert_eq!(arc, [[50.0, 30.0], [50.0, 70.0], [70.0, 50.0]]);
    assert_eq!(
        centres("pattern = { points = [[10, 20], [90, 70]] }"),
        [[10.0, 20.0], [90.0, 70.0]]
    );
}

#[test]
fn a_blind_hole_takes_the_point_of_its_drill() {
    let tools = "kind,diameter,point_angle,flute_length\ndrill,8,140,40";
    let part = plate("hole = [{ at = [50, 50], diameter = 8, depth = 10 }]");
    let composed = Setting { tools, ..Setting::default() }.compose(&part);
    assert!(composed.workplan.contains("CONICAL_HOLE_BOTTOM(20.,$)"));
}

#[test]
fn a_defect_is_an_error_at_its_line() {
    let features = [
        "",
        "[[hole]]\nat = [9, 9]\ndiametre = 6\ndepth = 5",
        "[[hole]]\nat = [9, 9, 9]\ndiameter = 6\ndepth = 5",
        "[[hole]]\nat = [9, 9]\ndiameter = nan\ndepth = 5",
        "[[hole]]\nat = [9, 9]\ndiameter = 6",
        "[[hole]]\ndiameter = 6\ndepth = 5",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 30",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 29",
        "[[hole]]\nat = [1, 9]\ndiameter = 6\ndepth = 5",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 5\ntop = -4",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 5\non = 'Hole'",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 5\non = 'Bay'",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 5\nfit = 'Q7'",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 5\ntolerance = [0.2, 0.1]",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 5\ntolerance = 0.1\ngrade = 9",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 5\npattern = { columns = 3, count = 2 }",
        "[[hole]]\nat = [9, 9]\ndiameter = 6\ndepth = 5\npattern = { rows = 3, spacing = [9, 0] }",
        "[[tapped_hole]]\nat = [9, 9]\nthread = 'M8'\ndepth = 25",
        "[[tapped_hole]]\nat = [9, 9]\nthread = 'M8'\ndepth = 10\nhole_depth = 11",
        "[[counterbore]]\nat = [9, 9]\ndiameter = 6\nhole = 8\ndepth = 5",
        "[[pocket]]\nat = [50, 50]\nsize = [20, 20]\ndiameter = 9\ndepth = 5",
        "[[pocket]]\noutline = [[9, 9], [50, 50], [50, 9], [9, 50]]\ndepth = 5",
        "[[pocket]]\noutline = [[9, 9], [50, 9, 5], [50, 50]]\ndepth = 5",
        "[[slot]]\nfrom = [9, 9]\nto = [50, 9]\nwidth = 8\ndepth = 5\nends = 'square'",
        "[[step]]\nedge = 'front'\nwidth = 120\ndepth = 5",
        "[[face]]\ndepth = 1\n[[face]]\ndepth = 2",
        "[[face]]\ndepth = 30",
        "format = 2",
    ];
    let parts = features
        .map(plate)
        .into_iter()
        .chain([plate("face = [{ depth = 1 }]").replace("steel", "walnut")]);
    insta::assert_snapshot!(
        Vec::from_iter(parts.map(|it| Setting::default().refusal(&it))).join("\n")
    );
}

#[test]
fn a_cutter_in_a_sunk_groove_rises_clear_before_it_crosses() {
    let groove = "[[groove]]\npath = [[10, 10], [50, 10], [50, 50]]\nwidth = 4\ndepth = 4\n";
    let part = format!("material = 'steel'\nstock.size = [60, 60, 20]\n{groove}{groove}top = -4");
    Setting::default().try_compose(&part).0.unwrap().verify(&part);
}

#[test]
fn the_flat_cutter_fits_the_corners_at_the_foot_of_a_draft() {
    let pocket =
        "[[pocket]]\nat = [30, 30]\nsize = [40, 30]\ncorner_radius = 9\ndraft = 15\ndepth = 4.5";
    let part = format!("material = 'steel'\nstock.size = [60, 60, 20]\n{pocket}");
    let source = crate::diagnostic::Source::new("a.toml", part);
    let plan = crate::app::pipeline::plan(
        &source,
        &Default::default(),
        &Default::default(),
        &mut Default::default(),
    )
    .unwrap();
    // The corners have 7.8 mm there.
    assert!(plan.tools[plan.steps[plan.steps.len() - 2].tool].diameter < 15.6);
}

#[test]
fn each_side_has_the_coordinates_of_the_block_as_it_lies() {
    let sides = ["top", "underside", "front", "back", "left", "right"];
    let holes =
        sides.map(|it| format!("[[hole]]\nsetup = '{it}'\nat = [5, 7]\ndiameter = 3\ndepth = 2\n"));
    let source = crate::diagnostic::Source::new(
        "a.toml",
        format!("material = 'steel'\nstock.size = [60, 40, 30]\n{}", holes.concat()),
    );
    let plan = crate::app::pipeline::plan(
        &source,
        &Default::default(),
        &Default::default(),
        &mut Default::default(),
    )
    .unwrap();
    let mouths = plan.features.iter().map(|it| {
        let mouth = it.volume.outline.centre.extend(it.volume.top);
        plan.job.parts[it.part]
            .workpiece
            .placement
            .inverse()
            .transform_point3(mouth)
            .round()
            .as_ivec3()
            .to_array()
    });
    assert_eq!(
        Vec::from_iter(mouths),
        [[5, 7, 0], [5, 33, -30], [5, 0, -23], [5, 40, -7], [0, 7, -25], [60, 7, -5]]
    );
}
