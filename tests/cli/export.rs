use std::process::Command;

use super::{FIXTURE, Folder, edited, shared};

const PLATE: &str = include_str!("../../fixtures/drilled-plate.xml");

/// Exports `input` to `flat.xml`, and that to `back.stp`.
fn round_trip(folder: &Folder) {
    folder.output("export input --to xml -o flat.xml");
    folder.output("export flat.xml --to p21 -o back.stp");
}

/// Each workplan of the corpus that converts, as `input`, with its name and its `--feeds`.
fn converting_corpus() -> Vec<(String, Folder, &'static str)> {
    let list = String::from_utf8(shared("corpus/SOURCES.tsv")).unwrap();
    let names = list.lines().filter_map(|row| row.split('\t').next());
    let names = names.filter(|name| [".stp", ".p21", ".xml"].iter().any(|it| name.ends_with(it)));
    let cases = names.flat_map(|name| ["file", "table"].map(|feeds| (name, feeds)));
    let converting = cases.filter_map(|(name, feeds)| {
        let folder = Folder::with("input", shared(&format!("corpus/{name}")));
        let converts = folder.run(&format!("convert input --feeds {feeds}")).code == 0;
        converts.then(|| (name.to_owned(), folder, feeds))
    });
    let converting: Vec<_> = converting.collect();
    for wanted in ["iso/example1.stp", "nist/ex1.stp"] {
        assert!(converting.iter().any(|(name, ..)| name == wanted), "{wanted} does not convert");
    }
    converting
}

fn assert_same_program(name: &str, folder: &Folder, feeds: &str) {
    round_trip(folder);
    let program = |file| folder.output(&format!("convert {file} --feeds {feeds}"));
    assert_eq!(program("flat.xml"), program("input"), "{name}");
    assert_eq!(program("back.stp"), program("input"), "{name}");
}

fn assert_valid(name: &str, folder: &Folder) {
    folder.output("export input --to xml -o flat.xml");
    let schema = concat!(env!("CARGO_MANIFEST_DIR"), "/schemas/iso14649.xsd");
    let mut command = Command::new("xmllint");
    command.args(["--noout", "--nonet", "--schema", schema]).arg(folder.path("flat.xml"));
    let output = command.output().expect("xmllint, from libxml2-utils");
    assert!(output.status.success(), "{name}: {}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn the_fixtures_give_the_same_program_in_every_form() {
    assert_same_program("example1.stp", &Folder::with("input", FIXTURE), "file");
    assert_same_program("drilled-plate.xml", &Folder::with("input", PLATE), "file");
}

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_gives_the_same_program_in_every_form() {
    for (name, folder, feeds) in converting_corpus() {
        assert_same_program(&name, &folder, feeds);
    }
}

#[test]
#[ignore = "needs xmllint"]
fn the_exports_of_the_fixtures_are_valid() {
    assert_valid("example1.stp", &Folder::with("input", FIXTURE));
    assert_valid("drilled-plate.xml", &Folder::with("input", PLATE));
}

#[test]
#[ignore = "needs xmllint and ../shared"]
fn the_exports_of_the_corpus_are_valid() {
    for (name, folder, _) in converting_corpus() {
        assert_valid(&name, &folder);
    }
}

#[test]
fn the_flat_fixture_drills_its_hole() {
    let folder = Folder::with("plate.xml", PLATE);
    folder.output("verify plate.xml --strict");
    folder.output("convert plate.xml --strict -o plate.nc");
    let moves = folder.output("run plate.nc");
    // The tip lies 4.25 tan 31 = 2.554 below the shoulder.
    for word in ["X22.5", "Y15.", "Z-14.554", "F120", "S900"] {
        assert!(moves.contains(word), "{word} is not in\n{moves}");
    }
}

#[test]
fn findings_of_the_workplan_point_into_the_xml() {
    let folder = Folder::with("plate.xml", edited(PLATE, r#"Depth="floor""#, r#"Dept="floor""#));
    let outcome = folder.run("convert plate.xml");
    assert_eq!(outcome.code, 1);
    assert!(outcome.stderr.contains("the attribute Dept in <Round_hole> is not read"));
    folder.write("plate.xml", edited(PLATE, r#"Depth="floor""#, r#"Depth="flor""#));
    let stderr = folder.run("convert plate.xml").stderr;
    assert!(stderr.contains("refers to flor") && stderr.contains("plate.xml:25:"), "{stderr}");
}

#[test]
fn an_export_of_an_export_is_the_same_bytes() {
    let folder = Folder::with("input", FIXTURE);
    round_trip(&folder);
    assert_eq!(folder.output("export back.stp --to xml --strict"), folder.read("flat.xml"));
    assert_eq!(folder.pipe("export - --to p21", FIXTURE).stdout, folder.read("back.stp"));
}

#[test]
fn a_workplan_that_cannot_be_machined_is_exported() {
    let folder = Folder::with("input", edited(FIXTURE, "=CLOSED_POCKET(", "=PRIVATE_POCKET("));
    assert_eq!(folder.run("convert input").code, 1);
    round_trip(&folder);
    assert!(folder.read("back.stp").contains("#300=PRIVATE_POCKET('Pocket',#10,(#320,#330),#301,"));
}

#[test]
fn a_failed_export_leaves_the_files_as_they_were() {
    let folder = Folder::with("good.stp", FIXTURE);
    folder.write("bad.stp", edited(FIXTURE, "100.,120.,55.", "100.,12.0.,55."));
    folder.write("out.xml", "earlier");
    for (arguments, code) in [
        ("bad.stp -o out.xml", "bad-number"),
        ("good.stp -o out.xml --strict", "not-exported"),
        ("good.stp -o ./good.stp", "cannot-write"),
    ] {
        let outcome = folder.run(&format!("export {arguments} --to xml"));
        assert!(outcome.code == 1 && outcome.stderr.contains(code), "{}", outcome.stderr);
    }
    assert_eq!(folder.read("out.xml"), "earlier");
    assert_eq!(folder.read("good.stp"), FIXTURE);
    assert_eq!(folder.run("export good.stp").code, 2);
}

const CLAMP: &str = include_str!("../../fixtures/clamp.stpnc");

#[test]
fn ap238_is_exported_as_iso_14649() {
    let folder = Folder::with("input", CLAMP);
    assert_same_program("clamp", &folder, "file");
    folder.write("composed.stp", folder.output("compose input"));
    assert_eq!(folder.output("convert composed.stp"), folder.output("convert input"));
}

#[test]
fn a_tool_that_ap238_only_names_comes_from_the_tool_list() {
    let folder = Folder::with("input", edited(CLAMP, "('End mill 10','endmill'", "('4',''"));
    folder.write(
        "tools.csv",
        "number,type,diameter,flutes\n2,drill,6.6,2\n3,end mill,12,3\n4,end mill,10,3\n",
    );
    for command in ["convert input", "export input --to p21"] {
        let outcome = folder.run(command);
        assert!(
            outcome.code == 1 && outcome.stderr.contains("tool-undescribed"),
            "{}",
            outcome.stderr
        );
    }
    let program = folder.output("convert input --tools tools.csv");
    assert!(program.contains("\n(T4 D10. ") && program.contains("\nT4 M06\n"), "{program}");
    folder.output("export input --to xml --tools tools.csv -o flat.xml");
    assert_eq!(folder.output("convert flat.xml --tools tools.csv"), program);
}

#[test]
#[ignore = "needs ../shared and xmllint"]
fn the_ap238_samples_are_exported_to_the_same_programs() {
    for name in ["annexJ4-cc1.stp", "annexJ5-cc2.stp", "annexJ6-cc3-milling.stp"] {
        let folder = Folder::with("input", shared(&format!("ap238/{name}")));
        assert_same_program(name, &folder, "table");
        assert_valid(name, &folder);
    }
    assert_valid("clamp", &Folder::with("input", CLAMP));
}
