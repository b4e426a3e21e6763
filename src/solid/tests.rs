#[path = "../../tests/support/plates.rs"]
pub mod plates;

use std::f64::consts::PI;

use proptest::prelude::*;

use super::*;
use crate::tests::{edited, seeded};
use plates::{Plate, Spelling, file};

/// The rows of `../shared/cad/solids/TRUTH.tsv`, by their headings.
pub fn truth() -> Vec<std::collections::BTreeMap<String, String>> {
    let text = crate::tests::shared("cad/solids/TRUTH.tsv");
    let mut rows = text.text().lines().map(|it| it.split('\t').map(String::from));
    let headings = rows.next().unwrap();
    rows.map(|it| headings.clone().zip(it).collect()).collect()
}

pub fn read(source: &Source) -> Solid {
    let mut findings = Findings::default();
    let solid = Solid::read(source, None, &mut findings);
    solid
        .unwrap_or_else(|_| {
            panic!("{}: {:?}", source.name(), Vec::from_iter(findings.iter().map(|it| &it.message)))
        })
        .0
}

pub fn source(data: &str) -> Source {
    Source::new("plate.step", file(data))
}

/// A convex outline round a grid of holes.
pub fn random_plates() -> impl Strategy<Value = Plate> {
    let holes = prop::collection::btree_map(
        (0..3, 0..3),
        prop::sample::select(vec![3.0, 4.2, 5.5, 6.13, 9.0]),
        0..6,
    );
    let spellings =
        prop::sample::select(vec![Spelling::Seamless, Spelling::Seam, Spelling::Halves]);
    (3..9_u32, 0.0..PI, 2.0..20.0, holes, spellings, prop::sample::select(vec![1.0, 25.4, 1000.0]))
        .prop_map(|(sides, turn, thickness, holes, spelling, unit)| {
            let corner = |it: u32| {
                (glam::DVec2::from_angle(turn + 2.0 * PI * f64::from(it) / f64::from(sides)) * 50.0)
                    .to_array()
            };
            let holes = holes.into_iter().map(|((x, y), diameter)| {
                [f64::from(x - 1) * 12.0, f64::from(y - 1) * 12.0, diameter]
            });
            Plate {
                outline: (0..sides).map(corner).collect(),
                thickness,
                holes: holes.collect(),
                spelling,
                unit,
            }
        })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_plate_has_its_volume_in_any_unit_and_any_spelling_of_its_holes(plate in random_plates()) {
        let sides = plate.outline.len() as f64;
        let area = sides * 1250.0 * (2.0 * PI / sides).sin() - plate.holes.iter().map(|it| PI * it[2] * it[2] / 4.0).sum::<f64>();
        let solid = read(&source(&plate.written().data));
        prop_assert!((solid.volume() / plate.thickness - area).abs() < 0.25);
        prop_assert!(solid.facets().all(|it| it.vector_area().normalize().dot(it.normal) > 0.99));
    }
}

#[test]
fn curved_faces_have_the_volume_that_opencascade_finds() {
    for (text, volume) in [
        (include_str!("../../fixtures/solids/tray.step"), 59733.2),
        (include_str!("../../fixtures/solids/knob.step"), 33887.1),
        (include_str!("../../fixtures/solids/cam.step"), 16728.0),
        (include_str!("../../fixtures/solids/vase.step"), 26457.2),
    ] {
        let solid = read(&Source::new("", text));
        assert!(
            (solid.volume() - volume).abs()
                < 0.003 * solid.faces.iter().map(Face::area).sum::<f64>(),
            "{volume}: {}",
            solid.volume()
        );
    }
}

#[test]
fn a_solid_lies_where_its_assemblies_put_it() {
    // The part is in inches. It is turned about Z in an assembly in mm, and that is tipped in another.
    let frames = "#10=CARTESIAN_POINT('',(0.,0.,0.));#11=DIRECTION('',(0.,0.,1.));#12=DIRECTION('',(0.,1.,0.));#13=DIRECTION('',(1.,0.,0.));
        #14=CARTESIAN_POINT('',(1.,0.,0.));#15=CARTESIAN_POINT('',(0.,0.,500.));
        #20=AXIS2_PLACEMENT_3D('',#14,$,$);#21=AXIS2_PLACEMENT_3D('',#10,#11,#12);#22=AXIS2_PLACEMENT_3D('',#10,$,$);#23=AXIS2_PLACEMENT_3D('',#15,#12,#13);
        #30=(GLOBAL_UNIT_ASSIGNED_CONTEXT((#4))REPRESENTATION_CONTEXT('',''));
        #31=SHAPE_REPRESENTATION('',(#20),#3);#32=SHAPE_REPRESENTATION('',(#21,#22),#30);#34=SHAPE_REPRESENTATION_RELATIONSHIP('','',#31,#2);
        #40=ITEM_DEFINED_TRANSFORMATION('','',#20,#21);
        #41=(REPRESENTATION_RELATIONSHIP('','',#31,#32)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#40)SHAPE_REPRESENTATION_RELATIONSHIP());
        #33=SHAPE_REPRESENTATION('',(#43),#30);#42=REPRESENTATION_MAP(#22,#32);#43=MAPPED_ITEM('',#42,#23);";
    let (low, high) =
        read(&source(&(Plate { unit: 25.4, ..Plate::drilled(1) }.written().data + frames)))
            .bounds();
    assert!(
        low.abs_diff_eq(DVec3::new(-40.0, 0.0, 485.4), 1e-6)
            && high.abs_diff_eq(DVec3::new(0.0, 6.0, 525.4), 1e-6),
        "{low} {high}"
    );
}

#[test]
fn several_solids_are_listed_and_one_is_chosen() {
    let data = Plate::drilled(1).written().data;
    let shell = data.split("BREP('Plate',").nth(1).unwrap().split(')').next().unwrap();
    let two = source(
        &(edited(&data, "(#1),#3", "(#1,#9),#3")
            + &format!("#9=MANIFOLD_SOLID_BREP('Lid',{shell});")),
    );
    for number in [None, Some(3)] {
        let mut findings = Findings::default();
        assert!(Solid::read(&two, number, &mut findings).is_err());
        assert_eq!(
            findings.iter().next().unwrap().notes,
            [
                "1: #1 'Plate', 40.0 x 40.0 x 6.0 mm, 7 faces",
                "2: #9 'Lid', 40.0 x 40.0 x 6.0 mm, 7 faces"
            ]
        );
    }
    assert!(Solid::read(&two, Some(2), &mut Findings::default()).is_ok());
}

#[test]
fn a_damaged_solid_is_refused_at_its_line() {
    let written = Plate::drilled(1).written();
    let (data, wall) = (written.data, format!(",#{},", written.walls[0]));
    for (from, to, words) in [
        (&*wall, ",", "is not closed"),
        (&*wall, ",#99,", "refers to #99"),
        ("CYLINDRICAL_SURFACE", "OFFSET_SURFACE", "kind of surface"),
        ("=CIRCLE", "=CLOTHOID", "kind of curve"),
        (",2.000000000000)", ",2.5)", "does not lie on its curve"),
        (",2.000000000000)", ",-2.)", "a size above zero"),
        (",.F.);\n#", ",.T.);\n#", "run the wrong way"),
        ("CONTEXT((#5))", "CONTEXT(())", "no unit of length"),
        ("(1.0),#4", "(1.0),#5", "no known unit"),
        ("(1.0),#4", "(1000.),#4", "more than 10000 mm"),
    ] {
        let (text, mut findings) = (data.replace(from, to), Findings::default());
        assert!(Solid::read(&source(&text), None, &mut findings).is_err(), "{to}");
        assert!(
            findings.iter().any(|it| it.span.is_some() && it.message.contains(words)),
            "{words}: {:?}",
            findings.iter().next()
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_solids_have_the_faces_the_box_and_the_volume_that_opencascade_finds() {
    let rows = truth();
    assert_eq!(rows.len(), 25);
    for row in rows {
        let solid = read(&crate::tests::shared(&format!("cad/solids/{}", row["file"])));
        let number = |key: &str| row[key].parse::<f64>().unwrap();
        let triple =
            |key: &str| DVec3::from(["x", "y", "z"].map(|it| number(&format!("{key}_{it}"))));
        let ((low, high), area) = (solid.bounds(), solid.faces.iter().map(Face::area).sum::<f64>());
        assert_eq!(solid.faces.len() as f64, number("faces"));
        assert!(
            low.distance(triple("min")) + (high - low).distance(triple("size")) < 0.005,
            "{row:?}"
        );
        assert!((solid.volume() - number("volume_mm3")).abs() < 0.001 * area, "{row:?}");
    }
}
