//! Drawings and solids as input.

use super::{FIXTURE, Folder};

const PANEL: &str = include_str!("../../fixtures/panel.dxf");
const SHEET: &str = "--material acetal --thickness 6";

#[test]
fn a_drawing_gives_the_program_of_its_description_which_is_not_written_over() {
    let folder = Folder::with("panel.dxf", PANEL);
    let recognize = format!("recognize panel.dxf {SHEET} -o panel.toml");
    folder.output(&recognize);
    assert_eq!(
        folder.output(&format!("convert panel.dxf {SHEET}")),
        folder.output("convert panel.toml")
    );
    for command in ["check", "plan", "compose", "verify"] {
        folder.output(&format!("{command} panel.dxf {SHEET}"));
    }
    folder.output(&recognize);
    folder.write("panel.toml", folder.read("panel.toml") + "# Mine\n");
    assert!(folder.run(&recognize).code == 1 && folder.read("panel.toml").ends_with("# Mine\n"));
}

#[test]
fn the_options_of_a_drawing_are_needed_for_it_and_refused_for_a_workplan() {
    let folder = Folder::with("panel.dxf", PANEL);
    folder.write("part.stp", FIXTURE);
    for (line, code, words) in [
        ("panel.dxf", 1, "give --thickness"),
        ("panel.dxf --material acetal --thickness 0", 2, "from 0.001"),
        ("part.stp --material acetal", 1, "is no drawing"),
    ] {
        let outcome = folder.run(&format!("convert {line}"));
        assert!(outcome.code == code && outcome.stderr.contains(words), "{}", outcome.stderr);
    }
}

#[test]
fn lengths_are_in_the_machines_units() {
    let folder = Folder::with("panel.dxf", PANEL);
    folder.write("mill.toml", "format = 1\nunits = 'inch'");
    let text =
        folder.output("recognize panel.dxf --material acetal --thickness 0.25 --machine mill.toml");
    assert!(text.contains("size = [230, 150, 6.35]"), "{text}");
}

const BRACKET: &str = include_str!("../../fixtures/bracket.step");

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_description_remembers_its_solid_and_a_workplan_can_be_given_one() {
    let folder = Folder::with("bracket.step", BRACKET);
    folder.output("library --out-dir jobs");
    folder.output("recognize bracket.step --material 6082 -o jobs/bracket.toml");
    assert_eq!(
        folder.output("convert bracket.step --material 6082"),
        folder.output("convert jobs/bracket.toml")
    );
    folder.output("compose bracket.step --material 6082 -o plan.stp");
    assert!(
        folder
            .output("verify plan.stp --against bracket.step")
            .contains("compared with bracket.step")
    );

    let deeper = folder.read("jobs/bracket.toml").replace("depth = 6.5", "depth = 7");
    folder.write("jobs/bracket.toml", &deeper);
    let outcome = folder.run("convert jobs/bracket.toml");
    assert!(
        outcome.code == 1 && outcome.stderr.contains("mm into the face #"),
        "{}",
        outcome.stderr
    );
    folder.write("moved.toml", &deeper);
    let outcome = folder.run("convert moved.toml");
    assert!(outcome.code == 0 && outcome.stderr.contains("solid-missing"), "{}", outcome.stderr);
    assert!(folder.run("convert bracket.step").stderr.contains("--material"));
}

#[test]
fn the_plan_places_the_model_under_each_work_offset() {
    let folder = Folder::with("bracket.step", BRACKET);
    folder.write("panel.dxf", PANEL);
    let placements = |input: &str| {
        let plan = json(&folder.output(&format!("plan {input} --format json")));
        Vec::from_iter(
            plan["stock"]
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it["placement"].to_string().replace(".0", "")),
        )
    };
    // The part is 80 by 50 by 20. Zero is on the raw top, and then at the back left of its bottom.
    assert_eq!(
        placements("bracket.step --material 6082"),
        [
            "[[1,0,0,3],[0,1,0,3],[0,0,1,-21],[0,0,0,1]]",
            "[[1,0,0,0],[0,-1,0,0],[0,0,-1,20],[0,0,0,1]]",
            "[[0,0,1,0],[0,1,0,-50],[-1,0,0,80],[0,0,0,1]]",
        ]
    );
    assert_eq!(
        placements(&format!("panel.dxf {SHEET}")),
        ["[[1,0,0,25],[0,1,0,25],[0,0,1,0],[0,0,0,1]]"]
    );
}

#[test]
fn the_mesh_is_closed_and_has_the_volume_of_the_solid() {
    let folder = Folder::with("bracket.step", BRACKET);
    folder.output("verify bracket.step --material 6082 --stl part.stl --report part.html");
    assert!(folder.read("part.html").contains("The solid, with what is left on it"));
    let bytes = std::fs::read(folder.path("part.stl")).unwrap();
    let (mut volume, mut sides) = (0.0, std::collections::HashMap::<_, i32>::new());
    for facet in bytes[84..].chunks(50) {
        let corners = [1, 2, 3].map(|it| &facet[12 * it..][..12]);
        let [a, b, c] = corners.map(|it| {
            glam::DVec3::from(
                [0, 4, 8]
                    .map(|at| f64::from(f32::from_le_bytes(it[at..][..4].try_into().unwrap()))),
            )
        });
        volume += a.dot(b.cross(c)) / 6.0;
        for (from, to) in [0, 1, 2].map(|it| (corners[it], corners[(it + 1) % 3])) {
            *sides.entry((from.min(to), from.max(to))).or_default() += from.cmp(to) as i32;
        }
    }
    assert!(
        sides.values().all(|&it| it == 0) && (volume / 65625.9 - 1.0_f64).abs() < 0.002,
        "{volume}"
    );
}

#[test]
fn check_says_which_machines_can_make_a_part() {
    let folder = Folder::with("bracket.step", BRACKET);
    folder.write("mill.toml", "format = 1");
    folder.write("small.toml", "format = 1\n[[tools]]\nnumber = 1\nkind = 'drill'\ndiameter = 5");
    let line = "bracket.step --material 6082 --machine small.toml --machine mill.toml";
    let text = folder.output(&format!("check {line}"));
    assert!(
        text.starts_with("small.toml cannot make it: ")
            && text.contains("\nmill.toml can make it, in 1."),
        "{text}"
    );
    assert_eq!(
        json(&folder.output(&format!("check {line} --format json")))["machines"][1]["can_make"],
        true
    );
    assert_eq!(folder.run(&format!("convert {line}")).code, 2);
    // One of its holes may be meant for a tap.
    assert_eq!(folder.run(&format!("check {line} --strict")).code, 1);
}

#[test]
fn a_description_takes_an_outline_from_a_drawing() {
    let folder = Folder::with("panel.dxf", PANEL);
    for (units, size, at, depth) in
        [("mm", "200, 120, 20", 10.0, 5.0), ("inch", "8, 5, 1", 0.5, 0.2)]
    {
        let part = format!(
            "units = '{units}'\nmaterial = 'acetal'\nstock = {{ size = [{size}] }}\n[[contour]]\noutline = {{ drawing = 'panel.dxf' }}\nat = [{at}, {at}]\ndepth = {depth}\n"
        );
        folder.write("part.toml", &part);
        let plan = folder.output("compose part.toml");
        assert!(plan.contains("(180.") || plan.contains("(179.99"), "{plan}");
        folder.write("part.toml", part.replace("dxf'", "dxf', layer = 'none'"));
        assert!(folder.run("check part.toml").stderr.contains("0 outer outlines"));
    }
}
