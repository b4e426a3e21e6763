//! The inputs of the cases that time one command each.

use std::path::Path;

use crate::process::stepmacro;
use crate::writer::{Mill, Writer};

/// A faced plate of `cells` cells, each with a roughed and finished pocket and a drilled hole.
pub fn faced_plate(cells: u32, corner_radius: f64) -> String {
    let columns = cells.isqrt() + 1;
    let size = [100.0 * f64::from(columns), 60.0 * f64::from(columns)];
    let mut writer = Writer::new([size[0], size[1], 30.0]);
    let face_mill = writer.tool("FACEMILL", 80.0, 0.8);
    let facing = writer.milling(&Mill {
        strategy: "BIDIRECTIONAL($,$,$,$,$)".into(),
        ..Mill::new(&face_mill, 2.0, 60.0)
    });
    writer.face([size[0], size[1], 1.0], &[facing]);
    let mill = Mill::new(&writer.tool("ENDMILL", 12.0, corner_radius), 4.0, 7.0);
    let milling =
        [writer.milling(&Mill { side: 0.5, floor: 0.3, ..mill.clone() }), writer.milling(&mill)];
    let drill = writer.tool("TWIST_DRILL", 8.0, 0.0);
    let drilling = [writer.drilling("DRILLING", &drill, "")];
    for cell in 0..cells {
        let (x, y) = (100.0 * f64::from(cell % columns), 60.0 * f64::from(cell / columns));
        writer.pocket(
            [x + 40.0, y + 30.0, -1.0],
            0.0,
            [70.0, 50.0, 12.0],
            [8.0, corner_radius],
            &milling,
        );
        writer.hole([x + 88.0, y + 30.0, -1.0], 8.0, 29.0, "THROUGH_BOTTOM_CONDITION()", &drilling);
    }
    writer.finish([0.0; 3], 0.0)
}

/// A large plate whose workplan has only its first step, so that the time is that of reading.
pub fn unused_plate() -> String {
    let text = faced_plate(20_000, 0.0);
    let (before, steps) = text.split_once("WORKPLAN('test',(").unwrap();
    let (first, after) = (steps.split(',').next().unwrap(), steps.split_once(')').unwrap().1);
    format!("{before}WORKPLAN('test',({first}){after}")
}

pub fn flat_xml(path: &Path) {
    std::fs::write(path.with_file_name("source.stp"), unused_plate()).unwrap();
    stepmacro(path.parent().unwrap(), "export --to xml -o input source.stp").once();
}

/// The nested fixture with its last step many times over, each with its own copy of all it uses.
pub fn nested_xml() -> String {
    let text = include_str!("../../fixtures/example1-nested.xml");
    let start = text.rfind("<its_elements").unwrap();
    let end = text.rfind("</its_elements>").unwrap() + "</its_elements>".len();
    [&text[..start], &text[start..end].repeat(4000), &text[end..]].concat()
}

/// 10,000 steps on a faced plate: holes scattered by a fixed rule, each made by `cuts` drills of
/// `sizes` in all.
pub fn scattered(cuts: u32, sizes: u32) -> String {
    let mut writer = Writer::new([4000.0, 4000.0, 30.0]);
    let face_mill = writer.tool("FACEMILL", 80.0, 0.8);
    let strategy = "BIDIRECTIONAL($,$,$,$,$)".into();
    let facing = [writer.milling(&Mill { strategy, ..Mill::new(&face_mill, 2.0, 60.0) })];
    writer.face([4000.0, 4000.0, 1.0], &facing);
    let drill = |size| {
        let tool = writer.tool("TWIST_DRILL", 3.0 + 0.25 * f64::from(size), 0.0);
        writer.drilling("DRILLING", &tool, "")
    };
    let drillings: Vec<_> = (0..sizes).map(drill).collect();
    let mut state = 1_u64;
    let mut below = |limit: u32| {
        state = state * 48_271 % 2_147_483_647;
        (state % u64::from(limit)) as u32
    };
    for _ in 0..9999 / cuts {
        let [x, y] = [(); 2].map(|()| 10.0 + f64::from(below(398_000)) / 100.0);
        let first = below(sizes - cuts + 1);
        let diameter = 3.0 + 0.25 * f64::from(first + cuts - 1);
        let operations = &drillings[first as usize..][..cuts as usize];
        writer.hole([x, y, -1.0], diameter, 29.0, "THROUGH_BOTTOM_CONDITION()", operations);
    }
    writer.finish([0.0; 3], 0.0)
}

/// A pocket of 1,000 segments, whose wall waves, with 20 round islands.
pub fn outline(phase: &str) -> String {
    let mut writer = Writer::new([400.0, 400.0, 30.0]);
    let mill = Mill::new(&writer.tool("ENDMILL", 10.0, 0.0), 4.0, 6.0);
    let operations = [writer.milling(&mill)];
    let corner = |index: u32| {
        let angle = std::f64::consts::TAU * f64::from(index % 1000) / 1000.0;
        let radius = 170.0 + 12.0 * (23.0 * angle).sin();
        let [x, y] = [angle.cos(), angle.sin()].map(|it| radius * it);
        writer.add(format!("CARTESIAN_POINT('',({x:.3},{y:.3},0.))"))
    };
    let corners = (0..=1000).map(corner).collect::<Vec<_>>().join(",");
    let island = |index: u32| {
        let [x, y] = [index % 5, index / 5].map(|it| 45.0 * f64::from(it));
        let (place, depth) =
            (writer.placement([x + 110.0, y + 132.0, 0.0], 0.0), writer.plane(-12.0));
        let profile = writer.add("CIRCULAR_CLOSED_PROFILE($,16.)");
        writer.add(format!("BOSS('',$,(),{place},{depth},{profile},$)"))
    };
    let islands = (0..20).map(island).collect::<Vec<_>>().join(",");
    let (curve, floor) = (
        writer.add(format!("POLYLINE('',({corners}))")),
        writer.add("PLANAR_POCKET_BOTTOM_CONDITION()"),
    );
    let (profile, place) = (
        writer.add(format!("GENERAL_CLOSED_PROFILE($,{curve})")),
        writer.placement([200.0, 200.0, 0.0], 0.0),
    );
    writer.feature(
        "CLOSED_POCKET",
        &place,
        12.0,
        &operations,
        &format!("({islands}),$,{floor},$,$,{profile}"),
    );
    writer.finish([0.0; 3], 0.0).replace("ROUGH", phase)
}

/// A description of a face and 99 other features, no two alike, with 500 tools in `tools.csv` beside it.
pub fn hundred_features(path: &Path) {
    let mut part =
        "material = 'steel'\nstock.size = [700, 700, 30]\n[[face]]\ndepth = 2\n".to_owned();
    for index in 0..99 {
        let (size, depth) = (f64::from(index) / 10.0, 4.0 + f64::from(index % 13));
        let (long, corner) = (35.0 + size, 3 + index % 7);
        part += &match index % 10 {
            0 | 1 => format!("[[pocket]]\nsize = [{long}, 40]\ncorner_radius = {corner}"),
            2 => format!(
                "[[pocket]]\nsize = [{}, 50]\ncorner_radius = 6\nislands = [{{ diameter = 12 }}]",
                long + 10.0
            ),
            3 => format!("[[slot]]\nfrom = [-20, 0]\nto = [20, 5]\nwidth = {}", 8.0 + size),
            4 => format!("[[ellipse]]\nsize = [{long}, 30]"),
            5 => format!("[[counterbore]]\nhole = 9\ndiameter = {}", 15.0 + size),
            6 => format!("[[tapped_hole]]\nthread = 'M{}'", [4, 5, 6][index as usize % 3]),
            7 => format!("[[hole]]\ndiameter = {}\nfit = 'H7'", 6 + index / 10),
            _ => format!("[[hole]]\ndiameter = {:.1}", 3.0 + size),
        };
        part += &format!(
            "\nat = [{}, {}]\ndepth = {depth}\n",
            35 + index % 10 * 70,
            35 + index / 10 * 70
        );
    }
    std::fs::write(path, part).unwrap();
    let built_in = include_str!("../../data/tools.csv");
    let more = (0..501 - built_in.lines().count()).map(|index| {
        let (diameter, corner) = (3.0 + (index / 4) as f64 / 2.0, (index % 4) as f64 / 5.0);
        format!("end_mill,{diameter},{corner},,,4,{},{},carbide,\n", 2.0 * diameter, 3.0 * diameter)
    });
    std::fs::write(
        path.with_file_name("tools.csv"),
        built_in.to_owned() + &String::from_iter(more),
    )
    .unwrap();
}

/// The example part, with a regular polygon of 1,000 sides for its pocket.
pub fn polygon() -> String {
    let text = include_str!("../../fixtures/example1.stp");
    let start = text.find("#306=").unwrap();
    let end = start + text[start..].find(';').unwrap();
    format!("{}#306=NGON_PROFILE($,#308,1000,.T.){}", &text[..start], &text[end..])
}

/// A description of a pocket with `side` by `side` round islands.
pub fn islands(side: u32) -> String {
    let place = |it: u32| 25.0 * f64::from(it) - 12.5 * f64::from(side - 1);
    let island =
        |it| format!("{{ at = [{}, {}], diameter = 10 }},", place(it % side), place(it / side));
    let (islands, size) = (String::from_iter((0..side * side).map(island)), 25 * side + 20);
    format!(
        "material = 'aluminium'\nstock.size = [300, 300, 20]\n[[pocket]]\nat = [150, 150]\n\
         size = [{size}, {size}]\ncorner_radius = 6\ndepth = 5\nislands = [{islands}]\n"
    )
}

/// A description of 199,809 holes, just inside the limit of a pattern.
pub fn largest_pattern() -> String {
    "material = 'aluminium'\nstock.size = [3000, 3000, 20]\n[[hole]]\nat = [5, 5]\ndiameter = 3\n\
     depth = 3\npattern = { columns = 447, rows = 447, spacing = [5, 5] }\n"
        .into()
}

/// The flat XML of the example, with 60 MB of references in one attribute.
pub fn long_attribute(path: &Path) {
    std::fs::write(path.with_file_name("source.stp"), include_str!("../../fixtures/example1.stp"))
        .unwrap();
    stepmacro(path.parent().unwrap(), "export --to xml -o input source.stp").once();
    let (text, name) = (std::fs::read_to_string(path).unwrap(), "oordinates=\"");
    std::fs::write(path, text.replacen(name, &(name.to_owned() + &"1 ".repeat(30_000_000)), 1))
        .unwrap();
}

pub fn long_array(numbers: usize) -> String {
    format!("material = 'steel'\nstock.size = [{}]\n", "1,".repeat(numbers))
}

/// An AP238 file whose one step follows a wavy spiral, in so many `paths` of so many `moves`.
pub fn ap238_paths(paths: u32, moves: u32, has_arcs: bool) -> String {
    let mut aim = super::aim::Aim::default();
    let point = |step: u32| {
        let angle = f64::from(step) / 50.0;
        let radius = 20.0 + angle / 100.0 + (angle * 7.3).sin();
        let z = if has_arcs { -1.0 } else { (angle * 3.1).sin() - 2.0 };
        [radius * angle.cos(), radius * angle.sin(), z].map(|it| (it * 1e4).round() / 1e4)
    };
    let paths = Vec::from_iter((0..paths).map(|path| {
        let points = Vec::from_iter((0..=moves).map(|it| {
            let entity = if has_arcs && it % 2 == 1 { "VIA_ARC_POINT" } else { "CARTESIAN_POINT" };
            aim.triple(entity, point(path * moves + it))
        }));
        let curve = aim.add(format!("POLYLINE('',({}))", points.join(",")));
        aim.path(&curve)
    }));
    let step = aim.milling("Spiral", &paths);
    let main = aim.workplan("Spiral", &[step]);
    aim.finish(&main, None)
}
