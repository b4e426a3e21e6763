//! Drawings, of which the tests write each code and value as a word.

use std::f64::consts::{PI, TAU};

use glam::{DVec2, dvec2};
use proptest::prelude::*;

use super::dxf::Drawing;
use super::loops::{self, Loop};
use super::{Defects, Given, strokes};
use crate::app::App;
use crate::diagnostic::{Findings, Source};
use crate::dialect::{Dialect, Part};
use crate::tests::{for_cases, shared};

const PLATE: &str = "0 LWPOLYLINE 8 CUT 70 1 10 0 20 0 10 100 20 0 10 100 20 60 10 0 20 60";

/// In mm.
fn dxf([tables, blocks]: [&str; 2], entities: &str) -> Source {
    let words = format!(
        "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 TABLES {tables} 0 ENDSEC 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    Source::new("part.dxf", Vec::from_iter(words.split_whitespace()).join("\n"))
}

fn told(findings: &Findings) -> Vec<String> {
    findings
        .iter()
        .filter(|it| !it.is_routine)
        .map(|it| format!("{}: {}", it.code.name, it.message))
        .collect()
}

/// Of all layers, with what does not close left out.
fn outlines(source: &Source, unit: f64) -> (Vec<Loop>, Vec<String>) {
    let (drawing, mut findings) = (Drawing::read(source.text()).unwrap(), Findings::default());
    let strokes = strokes::all(&drawing, unit, &mut findings).unwrap();
    (loops::chain(&strokes, &mut Defects { findings: &mut findings, skips: true }), told(&findings))
}

fn app(thickness: f64, unit: Option<f64>, layers: &[(&str, Option<f64>)]) -> App {
    let layers = layers.iter().map(|it| (it.0.into(), it.1)).collect();
    let given = Given {
        material: Some("acetal".into()),
        thickness: Some(thickness),
        unit,
        layers,
        ..Given::default()
    };
    App { given, ..App::new(&Default::default(), Dialect::default()).unwrap() }
}

/// The description, of which the program is verified, and the findings.
#[track_caller]
fn cut(app: &App, source: Source) -> (String, Vec<String>) {
    let outcome = app.convert(source, Part::Main);
    assert!(outcome.value.is_ok(), "{:#?}\n{}", told(&outcome.findings), outcome.input.text());
    (outcome.input.text().into(), told(&outcome.findings))
}

#[test]
fn each_entity_has_its_area_and_its_place() {
    let block = "0 BLOCK 2 B 10 1 20 0 0 CIRCLE 10 3 20 0 40 1 0 ENDBLK 0 BLOCK 2 C 10 0 20 0 0 INSERT 2 b 10 5 20 0 0 ENDBLK";
    let weight = 0.5_f64.sqrt();
    let quarter = format!(
        "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 {weight} 41 1 10 8 20 0 10 8 20 8 10 0 20 8 0 LWPOLYLINE 10 0 20 8 10 0 20 0 10 8 20 0"
    );
    // With the area, and the least and the greatest X and Y.
    let cases = [
        ("0 CIRCLE 10 5 20 1 40 2 230 -1", 4.0 * PI, [-7.0, -1.0, -3.0, 3.0]),
        (
            "0 ARC 10 5 20 0 40 2 50 270 51 90 230 -1 0 LINE 10 -5 20 2 11 -5 21 -2",
            2.0 * PI,
            [-7.0, -2.0, -5.0, 2.0],
        ),
        (
            "0 LWPOLYLINE 70 1 10 2 20 0 42 2.41421356237 10 0 20 -2",
            3.0 * PI + 2.0,
            [-2.0, -2.0, 2.0, 2.0],
        ),
        (
            "0 POLYLINE 70 1 0 VERTEX 10 0 20 0 42 -1 0 VERTEX 10 4 20 0 0 SEQEND",
            2.0 * PI,
            [0.0, 0.0, 4.0, 2.0],
        ),
        ("0 ELLIPSE 10 1 20 1 11 0 21 6 40 0.5", 18.0 * PI, [-2.0, -5.0, 4.0, 7.0]),
        (
            "0 ELLIPSE 10 1 20 0 11 6 21 0 40 0.5 41 0 42 3.14159265359 230 -1 0 LINE 10 7 20 0 11 -5 21 0",
            9.0 * PI,
            [-5.0, -3.0, 7.0, 0.0],
        ),
        (&quarter, 16.0 * PI, [0.0, 0.0, 8.0, 8.0]),
        ("0 INSERT 2 B 10 10 20 0 50 90 41 2 42 2", 4.0 * PI, [8.0, 2.0, 12.0, 6.0]),
        ("0 INSERT 2 B 10 0 20 0 41 -3", 3.0 * PI, [-9.0, -1.0, -3.0, 1.0]),
        ("0 INSERT 2 C 10 1 20 0 230 -1", PI, [-9.0, -1.0, -7.0, 1.0]),
    ];
    for (entities, area, bounds) in cases {
        let (found, findings) = outlines(&dxf(["", block], entities), 1.0);
        assert!(found.len() == 1 && findings.is_empty(), "{entities}: {findings:?}");
        let (contour, (low, high)) = (&found[0].contour, found[0].contour.bounds());
        assert!(
            (contour.area() - area).abs() < 0.002 * contour.length(),
            "{entities}: {}",
            contour.area()
        );
        assert!(
            low.distance(DVec2::from_slice(&bounds))
                + high.distance(DVec2::from_slice(&bounds[2..]))
                < 0.005,
            "{entities}: {low} {high}"
        );
    }
}

#[test]
fn lines_chain_in_any_order_and_direction_and_however_they_are_repeated() {
    let sides = prop::collection::vec((20.0..60.0, any::<bool>(), 0..4_u8, any::<u16>()), 3..24);
    for_cases(200, 0.8, sides, |sides: Vec<(f64, bool, u8, u16)>| {
        let corner = |at: usize| {
            DVec2::from_angle(TAU * at as f64 / sides.len() as f64) * sides[at % sides.len()].0
        };
        let (mut lines, mut area) = (Vec::new(), 0.0);
        for (at, &(_, is_turned, repeat, rank)) in sides.iter().enumerate() {
            let (from, to) =
                if is_turned { (corner(at + 1), corner(at)) } else { (corner(at), corner(at + 1)) };
            area += corner(at).perp_dot(corner(at + 1)) / 2.0;
            let parts: &[_] = match repeat {
                0 => &[(0.0, 1.0)],
                1 => &[(0.0, 1.0), (1.0, 0.0)],
                2 => &[(0.0, 1.0), (0.3, 0.6)],
                _ => &[(0.0, 0.7), (1.0, 0.4)],
            };
            lines.extend(parts.iter().map(|it| (rank, from.lerp(to, it.0), from.lerp(to, it.1))));
        }
        lines.sort_by_key(|it| it.0);
        let entities = String::from_iter(
            lines
                .iter()
                .map(|(_, a, b)| format!("0 LINE 10 {} 20 {} 11 {} 21 {} ", a.x, a.y, b.x, b.y)),
        );
        let (found, findings) = outlines(&dxf(["", ""], &entities), 1.0);
        prop_assert!(found.len() == 1 && findings.is_empty(), "{findings:?}");
        prop_assert!((found[0].contour.area() - area).abs() < 1e-6);
        Ok(lines.len() > sides.len())
    });
}

#[test]
fn what_is_no_edge_is_left_out_and_named() {
    let tables = "0 LTYPE 2 CENTER 73 4 0 LAYER 2 AXES 6 Center 0 LAYER 2 OLD 62 -7";
    let entities = format!(
        "{PLATE} 0 CIRCLE 8 AXES 10 50 20 30 40 9 0 CIRCLE 8 OLD 10 50 20 30 40 8 0 CIRCLE 67 1 10 50 20 30 40 7 0 TEXT 1 A 0 REGION 0 LINE 10 -5 20 30 11 105 21 30"
    );
    let (found, findings) = outlines(&dxf([tables, ""], &entities), 1.0);
    assert_eq!(found.len(), 1);
    let sorts = [
        "in broken lines on the layer 'AXES'",
        "of the kind REGION",
        "on the layer 'OLD', which is frozen or off",
        "straight lines that join nothing, the first at X-5 Y30",
    ];
    assert_eq!(findings, sorts.map(|it| format!("not-cut: left out: 1 {it}")));
}

#[test]
fn a_defect_is_an_error_with_its_place() {
    let blocks =
        "0 BLOCK 2 B 10 0 20 0 0 INSERT 2 B 10 0 20 0 0 ENDBLK 0 BLOCK 2 E 10 0 20 0 0 ENDBLK";
    let cases = [
        (
            "0 LWPOLYLINE 10 11 20 10 10 30 20 10 10 30 20 30 10 10 20 10",
            "a gap of 1 mm, from X11 Y10 to X10 Y10",
        ),
        ("0 LINE 10 0 20 0 11 9 21 9", "3 lines meet at X0 Y0"),
        ("0 CIRCLE 10 100 20 30 40 5", "two outlines meet at X100"),
        (
            "0 LWPOLYLINE 70 1 10 10 20 10 10 30 20 30 10 30 20 10 10 10 20 30",
            "crosses itself at X20 Y20",
        ),
        ("0 CIRCLE 10 50 20 30 40 20 0 CIRCLE 10 50 20 30 40 9", "lies in a cut-out"),
        ("0 CIRCLE 10 150 20 30 40 2", "too small for a part"),
        ("0 CIRCLE 10 50 20 30 40 0.2", "too narrow for the smallest cutter, of 2 mm"),
        (
            "0 LWPOLYLINE 70 1 10 10 20 10 10 30 20 10 10 30 20 19 10 50 20 19 10 50 20 20 10 30 20 20 10 30 20 30 10 10 20 30",
            "short of X50",
        ),
        ("0 CIRCLE 10 50 20 30 40 2,5", "'2,5' is no number"),
        ("0 CIRCLE 10 50 20 30 40 nan", "'nan' is no number"),
        ("0 CIRCLE 10 50 20 30", "no group 40"),
        ("0 CIRCLE 10 5e9 20 30 40 2", "10 km from the origin"),
        ("0 CIRCLE 10 50 20 30 40 2 210 1 230 0", "does not lie in the XY plane"),
        ("0 LWPOLYLINE 90 3 10 1 20 1", "lacks a part of its vertices"),
        ("0 SPLINE 71 3 11 0 21 0", "no control points"),
        ("0 SPLINE 71 1 10 0 20 0 10 1 20 1 40 0", "do not agree"),
        ("0 INSERT 2 A 10 0 20 0", "no block 'A'"),
        ("0 INSERT 2 B 10 0 20 0", "more than 16 deep"),
        ("0 INSERT 2 E 10 0 20 0 70 30000 71 30000", "more than 200000"),
        ("x LINE", "'x' is no group code"),
    ];
    for (entities, words) in cases {
        let outcome =
            app(6.0, None, &[]).recognize(dxf(["", blocks], &format!("{PLATE} {entities}")), "");
        let is_told = outcome
            .findings
            .iter()
            .any(|it| it.is_error() && it.span.is_some() && it.message.contains(words));
        assert!(outcome.value.is_err() && is_told, "{entities}: {:?}", told(&outcome.findings));
    }
}

#[test]
fn a_cut_out_of_a_broken_outline_is_never_taken_for_a_part() {
    let window = "0 CIRCLE 10 250 20 30 40 20";
    let broken = [
        "0 LWPOLYLINE 10 201 20 0 10 300 20 0 10 300 20 60 10 200 20 60 10 200 20 0",
        "0 LINE 10 201 20 0 11 299 21 0 0 LINE 10 201 20 60 11 299 21 60",
    ];
    for outline in broken {
        let (found, findings) =
            outlines(&dxf(["", ""], &format!("{PLATE} {outline} {window}")), 1.0);
        assert!(found.len() == 1 && found[0].contour.area() == 6000.0, "{outline}");
        assert!(findings.iter().any(|it| it.contains("may be a part or a cut-out")));
    }
}

#[test]
fn nothing_that_a_drawing_lacks_is_guessed() {
    let with = |from, to| {
        Source::new("a.dxf", crate::tests::edited(dxf(["", ""], PLATE).text(), from, to))
    };
    let cases = [
        (with("$INSUNITS", "$OTHER"), &[][..], "its units"),
        (with("70\n4\n", "70\n6\n"), &[], "100000.0 mm across"),
        (with("EOF", "ENDSEC"), &[], "ends before its EOF"),
        (dxf(["", ""], PLATE), &[("Cutting", None)], "but on: CUT"),
        (dxf(["", ""], PLATE), &[("cut", Some(7.0))], "deeper than the sheet"),
        (dxf(["", ""], PLATE), &[("cut", Some(2.0))], "no closed outline"),
    ];
    for (source, layers, words) in cases {
        let outcome = app(6.0, None, layers).recognize(source, "");
        assert!(outcome.value.is_err() && told(&outcome.findings)[0].contains(words), "{words}");
    }
    let inches = app(6.0, Some(25.4), &[]).recognize(with("$INSUNITS", "$OTHER"), "");
    assert!(inches.value.unwrap().text.contains("size = [2590, 1574, 6]"));
}

#[test]
fn the_panel_becomes_a_profile_cut_outs_and_holes() {
    let (text, findings) = cut(
        &app(6.0, None, &[]),
        Source::new("panel.dxf", include_str!("../../fixtures/panel.dxf")),
    );
    assert_eq!(findings, [""; 0]);
    insta::assert_snapshot!(text);
}

#[test]
fn a_layer_with_a_depth_has_pockets_and_sharp_corners_are_named() {
    let entities = format!(
        "{PLATE} 0 LWPOLYLINE 8 TRAY 70 1 10 10 20 10 10 70 20 10 10 70 20 50 10 10 20 50 0 CIRCLE 8 TRAY 10 40 20 30 40 6 \
        0 CIRCLE 8 CUT 10 85 20 20 40 1.265 0 CIRCLE 8 CUT 10 85 20 40 40 3.375 0 CIRCLE 8 NOTES 10 0 20 0 40 9"
    );
    let (text, findings) =
        cut(&app(6.0, None, &[("cut", None), ("tray", Some(2.0))]), dxf(["", ""], &entities));
    assert!(
        [
            "depth = 2\n",
            "islands = [{",
            "diameter = 6.75\nthrough = true\nat = [110, 65]",
            "diameter = 2.5\n"
        ]
        .iter()
        .all(|it| text.contains(it)),
        "{text}"
    );
    // A radius of 1.05 leaves 1.05 (√2 - 1).
    assert!(
        findings.len() == 2
            && findings[0].contains("2.53 mm, as at X85 Y20, are drilled to 2.5")
            && findings[1]
                .contains("1.05 mm stays in inside corners, 4 in all. It leaves up to 0.435 mm"),
        "{findings:?}"
    );
}

#[test]
#[ignore = "needs ../shared"]
fn each_real_drawing_converts_or_names_its_defect() {
    let truth = shared("cad/dxf/TRUTH.tsv");
    let rows =
        Vec::from_iter(truth.text().lines().skip(1).map(|it| Vec::from_iter(it.split('\t'))));
    assert_eq!(rows.len(), 12);
    for row in rows {
        let (source, number) = (
            || shared(&format!("cad/dxf/{}", row[0])),
            |at: usize| row[at].parse::<f64>().unwrap(),
        );
        let unit = if row[2] == "inch" { 25.4 } else { 1.0 };
        if [row[8], row[10]] == ["0"; 2] {
            let found = outlines(&source(), unit).0;
            let (low, high) = loops::bounds(&found).unwrap();
            assert_eq!(found.len() as f64, number(7), "{}", row[0]);
            assert!(
                (low / unit).distance(dvec2(number(3), number(4)))
                    + ((high - low) / unit).distance(dvec2(number(5), number(6)))
                    < 0.02,
                "{}",
                row[0]
            );
        }
        // The notches of the switches need a cutter that reaches no deeper.
        let thickness = if row[0] == "switch-plate.dxf" { 1.5 } else { 6.0 };
        let app = app(thickness, (row[2] == "absent").then_some(1.0), &[]);
        let defect = match row[0] {
            "fan-grille.dxf" => "lies in no other",
            "inch-mounts.dxf" => "leave room for the cutter",
            "card-outline.dxf" | "front-panel.dxf" | "printer-frame.dxf" => "lines meet at",
            "nested-parts.dxf" => "confirm or correct",
            "rear-panel.dxf" => "a gap of 1 mm",
            _ => {
                cut(&app, source());
                continue;
            }
        };
        assert!(
            told(&app.convert(source(), Part::Main).findings).iter().any(|it| it.contains(defect)),
            "{}",
            row[0]
        );
    }
}
