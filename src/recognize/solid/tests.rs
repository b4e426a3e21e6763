use glam::{DAffine3, DVec3};

use rayon::prelude::*;

use super::*;
use crate::app::{App, Converted, Trial, Verdict};
use crate::control::Options;
use crate::diagnostic::{Findings, Source};
use crate::dialect::{Dialect, Part};
use crate::solid::tests::plates::Plate;
use crate::solid::tests::{random_plates, read, source, truth};
use crate::tests::{edited, for_cases, shared};
use crate::verify::Effort;

const BRACKET: &str = include_str!("../../../fixtures/bracket.step");

fn app(given: Given) -> App {
    App {
        given: Given { material: Some("6082".into()), ..given },
        ..App::new(&Default::default(), Dialect::default()).unwrap()
    }
}

fn told(findings: &Findings) -> String {
    String::from_iter(
        findings
            .iter()
            .filter(|it| !it.is_routine)
            .map(|it| format!("{}: {}\n", it.code.name, it.message)),
    )
}

/// The description, the findings and the program, which has passed against its solid.
#[track_caller]
fn cut(app: &App, source: Source) -> (String, String, Converted) {
    let outcome = app.convert(source, Part::Main);
    let (text, told) = (outcome.input.text().to_owned(), told(&outcome.findings));
    let converted =
        outcome.value.unwrap_or_else(|_| panic!("{}\n{told}\n{text}", outcome.input.name()));
    assert!(converted.plan.model.is_some() && !told.contains("not-verified"), "{told}");
    (text, told, converted)
}

fn features(text: &str) -> &str {
    &text[text.find("\n[[").unwrap()..]
}

#[test]
fn the_bracket_is_described_in_the_words_of_the_shop() {
    let (text, told, _) = cut(&app(Given::default()), Source::new("bracket.step", BRACKET));
    assert_eq!(
        told,
        "not-tapped: holes have the size of a tap drill, and are not tapped: 1 of 5 mm for M6\n"
    );
    insta::assert_snapshot!(text);
}

#[test]
fn each_shape_gets_its_name_and_nothing_is_left_of_it() {
    let cases: [(_, &[_]); 6] = [
        (
            include_str!("../../../fixtures/solids/tray.step"),
            &["size = [40, 28]\ncorner_radius = 6\ndepth = 10\nfloor_radius = 2\ndraft = 5"],
        ),
        (include_str!("../../../fixtures/solids/knob.step"), &["edge_radius = 2", "[[slot]]"]),
        (
            include_str!("../../../fixtures/solids/steps.step"),
            &["[[step]]", "width = 12\nends = \"open\"", "[[countersink]]"],
        ),
        (
            include_str!("../../../fixtures/solids/flange.step"),
            &[
                "diameter = 49\nwidth = 3",
                "count = 6, diameter = 62",
                "diameter = 22\nchamfer = 1",
                "[[edge]]",
            ],
        ),
        (
            include_str!("../../../fixtures/solids/v-block.step"),
            &["width = 3\nends = \"open\"\ndepth = 15", "chamfer = 10.5", "top = -10"],
        ),
        (include_str!("../../../fixtures/solids/cam.step"), &["[[profile]]", "kind = \"table\""]),
    ];
    for (solid, words) in cases {
        let (text, told, _) = cut(&app(Given::default()), Source::new("part.step", solid));
        assert!(words.iter().all(|it| text.contains(it)), "{text}");
        assert!(told.lines().all(|it| it.contains("tabs stay")), "{told}");
    }
}

#[test]
fn a_solid_has_the_same_features_wherever_it_lies() {
    let (solid, given, shop) =
        (read(&Source::new("", BRACKET)), Given::default(), crate::compose::Shop::default());
    let described = |frame: DAffine3| {
        let (title, findings) =
            (Title { name: "", file: "", material: "6082" }, &mut Findings::default());
        let tools = shop.tools_for(&Default::default(), "6082");
        describe(
            &solid.placed(&frame),
            title,
            &given,
            &tools,
            Units::Mm,
            &mut Defects { findings, skips: false },
        )
        .unwrap()
        .text
    };
    let askew = DAffine3::from_translation(DVec3::new(500.0, -200.0, 90.0))
        * DAffine3::from_axis_angle(DVec3::new(1.0, 2.0, 3.0).normalize(), 0.6);
    assert_eq!(features(&described(askew)), features(&described(DAffine3::IDENTITY)));
}

#[test]
fn random_plates_get_each_of_their_holes() {
    for_cases(16, 0.6, random_plates(), |plate| {
        let (_, _, Converted { plan, .. }) =
            cut(&app(Given::default()), source(&plate.written().data));
        for &[x, y, diameter] in &plate.holes {
            let is_it = |it: &&crate::setup::Feature| {
                let centre = plan.job.parts[it.part]
                    .workpiece
                    .placement
                    .transform_point3(DVec3::new(x, y, 0.0));
                it.volume.outline.centre.distance(centre.truncate())
                    + (it.volume.outline.size.x - diameter).abs()
                    < 0.035
            };
            assert_eq!(plan.features.iter().filter(is_it).count(), 1, "{plate:?}");
        }
        Ok(!plate.holes.is_empty())
    });
}

#[test]
fn a_hole_is_tapped_only_if_that_is_asked() {
    for (taps, is_tapped) in [(vec![], true), (vec![6.0], true), (vec![5.0], false)] {
        let (text, told, _) =
            cut(&app(Given { taps: Some(taps), ..Given::default() }), Source::new("", BRACKET));
        assert_eq!(
            [text.contains("thread = \"M6\"\ndepth = 8.999\nhole_depth = 14"), told.is_empty()],
            [is_tapped; 2],
            "{text}{told}"
        );
    }
}

#[test]
fn pmi_gives_fits_limits_threads_and_roughness() {
    let holes = vec![[10.0, 10.0, 8.0], [30.0, 10.0, 10.0], [10.0, 30.0, 6.0], [30.0, 30.0, 7.0]];
    let written = Plate { holes, ..Plate::drilled(1) }.written();
    let aspects = (10..).zip(&written.walls).map(|(own, face)| format!("#{own}=SHAPE_ASPECT('','',$,.T.);#{}=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#{own},#2,#{face});", own + 10));
    let pmi = "#30=DIMENSIONAL_SIZE(#10,'diameter');#31=LIMITS_AND_FITS('H','hole','7','');#32=PLUS_MINUS_TOLERANCE(#31,#30);
        #40=DIMENSIONAL_SIZE(#11,'diameter');#41=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.),#4);#42=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.3),#4);
        #43=TOLERANCE_VALUE(#41,#42);#44=PLUS_MINUS_TOLERANCE(#43,#40);
        #50=PROPERTY_DEFINITION('','',#12);#51=MEASURE_REPRESENTATION_ITEM('major diameter',LENGTH_MEASURE(6.),#4);
        #52=REPRESENTATION('',(#51),#3);#53=PROPERTY_DEFINITION_REPRESENTATION(#50,#52);
        #60=PROPERTY_DEFINITION('','',#13);#61=DESCRIPTIVE_REPRESENTATION_ITEM('measuring method','Ra');
        #62=MEASURE_REPRESENTATION_ITEM('characteristic value',LENGTH_MEASURE(0.0016),#4);
        #63=SURFACE_TEXTURE_REPRESENTATION('',(#61,#62),#3);#64=PROPERTY_DEFINITION_REPRESENTATION(#60,#63);
        #70=FLATNESS_TOLERANCE('','',#42,#13);";
    let (text, told, _) = cut(
        &app(Given::default()),
        source(&(written.data.clone() + &String::from_iter(aspects) + pmi)),
    );
    for words in [
        "diameter = 8\nfit = \"H7\"",
        "diameter = 10\ntolerance = [0.0, 0.3]",
        "thread = \"M6\"",
        "diameter = 7\nroughness = 1.6",
    ] {
        assert!(text.contains(words), "{words}\n{text}");
    }
    assert!(told.contains("are not used, 1 in all"), "{told}");
}

/// The lines that tie a property with this representation `item` to a `face`.
fn pmi_on(face: usize, item: &str) -> String {
    format!(
        "#10=SHAPE_ASPECT('','',$,.T.);#11=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#10,#2,#{face});
#12=PROPERTY_DEFINITION('','',#10);#13=PROPERTY_DEFINITION_REPRESENTATION(#12,#14);{item}"
    )
}

#[test]
fn a_thread_that_no_tap_can_cut_is_named() {
    let m6 = "#14=REPRESENTATION('',(#15),#3);#15=MEASURE_REPRESENTATION_ITEM('major diameter',LENGTH_MEASURE(6.),#4);";
    // No drill goes through the first, and the second is far too wide.
    for (thickness, diameter, pmi, taps) in [(70.0, 5.0, "", Some(vec![])), (15.0, 45.5, m6, None)]
    {
        let outline = vec![[0.0, 0.0], [120.0, 0.0], [120.0, 120.0], [0.0, 120.0]];
        let written =
            Plate { outline, thickness, holes: vec![[60.0, 60.0, diameter]], ..Plate::drilled(1) }
                .written();
        let pmi = if pmi.is_empty() { String::new() } else { pmi_on(written.walls[0], pmi) };
        let stock = Some(DVec3::new(120.0, 120.0, thickness));
        let (text, told, converted) =
            cut(&app(Given { taps, stock, ..Given::default() }), source(&(written.data + &pmi)));
        assert!(text.contains("[[hole]]") && !text.contains("tapped_hole"), "{text}");
        assert!(
            told.contains(&format!("no thread is cut in the faces #{}", written.walls[0])),
            "{told}"
        );
        assert!(converted.files[0].text.contains("NOT COMPLETE"));
    }
}

#[test]
fn a_tap_stops_in_what_the_second_setup_faces_off() {
    // The M5 tap reaches through the part, but not through the stock.
    let plate = Plate { thickness: 19.0, holes: vec![[20.0, 20.0, 4.2]], ..Plate::drilled(1) };
    let (text, told, _) =
        cut(&app(Given { taps: Some(vec![]), ..Given::default() }), source(&plate.written().data));
    assert!(
        text.contains("thread = \"M5\"\nthrough = true\nbreakthrough = 0.3") && told.is_empty(),
        "{told}{text}"
    );
}

#[test]
fn limits_that_no_feature_takes_are_named() {
    let outline = vec![[0.0, 0.0], [90.0, 0.0], [90.0, 90.0], [0.0, 90.0]];
    let written = Plate { outline, holes: vec![[45.0, 45.0, 60.0]], ..Plate::drilled(1) }.written();
    let fit = "#14=REPRESENTATION('',(),#3);#30=DIMENSIONAL_SIZE(#10,'diameter');#31=LIMITS_AND_FITS('H','hole','7','');#32=PLUS_MINUS_TOLERANCE(#31,#30);";
    let (_, told, _) =
        cut(&app(Given::default()), source(&(written.data + &pmi_on(written.walls[0], fit))));
    assert!(told.contains("and not to their limits"), "{told}");
}

#[test]
fn floor_radii_are_cut_right_up_to_their_mitres() {
    let (text, told, converted) = cut(
        &app(Given::default()),
        Source::new("", include_str!("../../../fixtures/solids/mitre.step")),
    );
    assert!(converted.plan.incomplete().is_none() && !told.contains("corner"), "{told}{text}");
}

#[test]
fn short_flats_ask_for_soft_jaws() {
    for (flat, is_soft) in [(5.0, true), (15.0, false)] {
        let outline = vec![[0.0, 0.0], [40.0, 0.0], [40.0, flat], [20.0, 40.0], [0.0, flat]];
        let plate = Plate { outline, thickness: 15.0, ..Plate::drilled(0) };
        let (text, ..) = cut(&app(Given::default()), source(&plate.written().data));
        assert_eq!(text.contains("soft_jaws = true"), is_soft, "{text}");
    }
}

#[test]
fn the_stock_and_the_first_side_can_be_given() {
    let (text, ..) = cut(
        &app(Given { up: Some(1), stock: Some(DVec3::new(60.0, 90.0, 30.0)), ..Given::default() }),
        Source::new("", BRACKET),
    );
    assert!(
        text.contains("Setup 1: the model's -Z is up, as given")
            && text.contains("size = [90, 60, 30]"),
        "{text}"
    );
    // A plate of the part's own size needs only its holes.
    let (text, ..) = cut(
        &app(Given { stock: Some(DVec3::new(40.0, 40.0, 6.0)), ..Given::default() }),
        source(&Plate::drilled(1).written().data),
    );
    assert_eq!(
        features(&text),
        "\n[[hole]]\nname = \"Hole 4\"\ndiameter = 4\nthrough = true\nat = [20, 20]\n"
    );
    let small = app(Given { stock: Some(DVec3::new(80.0, 50.0, 19.0)), ..Given::default() })
        .recognize(Source::new("", BRACKET), "");
    assert!(small.value.is_err() && told(&small.findings).contains("does not fit"));
}

#[test]
fn a_face_that_three_axes_cannot_make_is_named_and_left_out_only_if_asked() {
    let (vase, mut app) = (
        || Source::new("", include_str!("../../../fixtures/solids/vase.step")),
        app(Given::default()),
    );
    let refused = app.recognize(vase(), "");
    assert!(
        refused.value.is_err()
            && refused.findings.iter().any(|it| it.code == FACE_UNMADE
                && it.span.is_some()
                && it.message.contains("#34"))
    );
    app.choices.skip_invalid = true;
    let (text, _, converted) = cut(&app, vase());
    assert!(
        text.contains("unmade = [\"#34\"")
            && converted.plan.incomplete().is_some()
            && converted.files[0].text.contains("NOT COMPLETE")
    );
}

/// Each of these descriptions passes against its own features.
#[test]
fn a_description_that_differs_from_its_solid_fails_against_it() {
    let text = app(Given::default()).recognize(Source::new("", BRACKET), "").value.unwrap().text;
    let against = App {
        against: Some(Source::new("bracket.step", BRACKET).into()),
        given: Given::default(),
        ..app(Given::default())
    };
    for (from, to, fault) in [
        ("depth = 8\n", "depth = 8\n", None),
        ("depth = 6.5", "depth = 6.51", None),
        ("depth = 6.5", "depth = 6.53", Some(("gouge", 0.03))),
        ("depth = 6.5", "depth = 6.45", Some(("material-uncut", 0.05))),
        ("size = [36, 24]", "size = [36.08, 24]", Some(("gouge", 0.04))),
        ("size = [36, 24]", "size = [35.8, 24]", Some(("material-uncut", 0.1))),
        ("corner_radius = 6", "corner_radius = 6.2", Some(("gouge", 0.083))),
        ("depth = 14", "depth = 14.1", Some(("gouge", 0.086))),
        ("point_angle = 118", "point_angle = 140", Some(("material-uncut", 0.45))),
        ("columns = 2", "columns = 1", Some(("material-uncut", 10.0))),
        (
            "[[face]]\nname = \"Face 1\"",
            "[[hole]]\nat = [43, 8]\ndiameter = 1\ndepth = 0.2\n\n[[face]]\nname = \"Face 1\"",
            Some(("gouge", 0.43)),
        ),
        ("[1, 0, 0, 3]", "[1, 0, 0, 9]", Some(("stock-misses-model", 0.0))),
    ] {
        let plan =
            against.plan_to_verify(Source::new("a.toml", edited(&text, from, to))).value.unwrap();
        let verdict = Verdict::new(
            &plan,
            Vec::new(),
            &Trial::default(),
            &Options::of(&plan.machine),
            Effort::Any,
            &|_, _, _| {},
        );
        let faults =
            Vec::from_iter(verdict.outcome.unwrap().faults.into_iter().filter(|it| it.is_error()));
        assert!(faults.iter().all(|it| it.what.contains("bracket.step")), "{to}: {faults:?}");
        let is_found = |(code, size): (&str, f64)| {
            faults
                .iter()
                .any(|it| it.code.name == code && (it.size - size).abs() <= 0.008 + 0.25 * size)
        };
        assert!(fault.map_or(faults.is_empty(), is_found), "{to}: {faults:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_solids_pass_against_themselves_or_are_refused_by_face() {
    // Their grooves, pins and deep corners are beyond every built-in tool.
    let incomplete =
        ["arduino-base", "gripper-rail", "nist-ctc01-ap203", "nist-ctc01-ap242", "nx-block"];
    truth().par_iter().for_each(|row| {
        let (name, app) = (&row["file"], app(Given::default()));
        let source = || shared(&format!("cad/solids/{name}"));
        let solid = read(&source());
        let holes = [0, 2, 4].map(|side| {
            bores::upright(&solid.placed(&DAffine3::from_mat3(lie::raised(side, DVec3::ONE)))).len()
        });
        if row["class"] == "not-prismatic" {
            let refused = app.recognize(source(), "");
            return assert!(
                refused.value.is_err() && told(&refused.findings).contains("face-unmade"),
                "{name}"
            );
        }
        assert_eq!(holes.iter().sum::<usize>().to_string(), row["holes"], "{name}");
        let (_, told, converted) = cut(&app, source());
        assert_eq!(
            converted.plan.incomplete().is_some(),
            incomplete.contains(&name.trim_end_matches(".step")),
            "{name}: {told}"
        );
    });
}

#[test]
#[ignore = "needs ../shared"]
fn no_mfcad_block_is_gouged() {
    let labels = shared("cad/mfcad/SOURCES.tsv");
    let names = Vec::from_iter(
        labels
            .text()
            .lines()
            .filter_map(|it| it.split('\t').next().filter(|it| it.ends_with(".step"))),
    );
    assert_eq!(names.len(), 10);
    names.par_iter().for_each(|&name| {
        let outcome =
            app(Given::default()).convert(shared(&format!("cad/mfcad/{name}")), Part::Main);
        let errors = Vec::from_iter(
            outcome.findings.iter().filter(|it| it.is_error()).map(|it| it.code.name),
        );
        assert!(
            errors.is_empty() && !told(&outcome.findings).contains("not-verified"),
            "{name}: {errors:?}"
        );
    });
}

#[test]
#[ignore = "needs ../shared"]
fn the_top_plate_has_the_same_holes_as_a_solid_and_as_a_drawing() {
    let holes = |given, path| {
        let (plan, _) = app(given).plan(shared(path)).value.unwrap();
        let holes = Vec::from_iter(
            plan.features
                .iter()
                .filter(|it| it.hole_bottom().is_some())
                .map(|it| it.volume.outline),
        );
        let middle = holes.iter().map(|it| it.centre).sum::<glam::DVec2>() / holes.len() as f64;
        let mut holes =
            Vec::from_iter(holes.iter().map(|it| [it.size.x, it.centre.distance(middle)]));
        holes.sort_by(|a, b| a.partial_cmp(b).unwrap());
        holes
    };
    let drawn = holes(
        Given { thickness: Some(6.0), unit: Some(1.0), ..Given::default() },
        "cad/dxf/top-plate.dxf",
    );
    let modelled = holes(Given::default(), "cad/solids/top-plate.step");
    assert_eq!([drawn.len(), modelled.len()], [70; 2]);
    assert!(
        drawn.concat().iter().zip(modelled.concat()).all(|(a, b)| (a - b).abs() < 0.01),
        "{drawn:?}\n{modelled:?}"
    );
}
