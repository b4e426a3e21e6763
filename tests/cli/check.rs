use serde_json::Value;

use crate::{FIXTURE, Folder, edited, shared};

/// The fixture with a dangling reference in its pocket, a bad number in its reamer and one repair.
fn defective() -> String {
    let text = edited(FIXTURE, "#304,#305,", "#304,#999,");
    edited(&edited(&text, "DIMENSION(22.,", "DIMENSION(1.52.3,"), "(21.5,31.,", "(21.5,59.,")
}

#[test]
fn one_run_lists_every_defect_and_repair() {
    let folder = Folder::with("part.stp", defective());
    let text = folder.run("check part.stp");
    assert_eq!(
        (text.code, text.stdout.as_str()),
        (1, "part.stp does not convert: 2 errors, 1 warning.\n")
    );
    let json = folder.run("check part.stp --format json");
    assert_eq!((json.code, json.stderr.as_str()), (1, ""));
    insta::assert_snapshot!("json", json.stdout);
    assert_eq!(
        Folder::with("a", FIXTURE).output("check a --strict"),
        "a converts: 0 errors, 0 warnings.\n"
    );
}

#[test]
fn skip_invalid_says_what_it_leaves_out_and_the_rest_verifies() {
    let folder = Folder::with("part.stp", defective());
    assert_eq!(folder.run("convert part.stp -o part.nc").code, 1);
    assert!(!folder.path("part.nc").exists());
    let outcome = folder.run("convert part.stp --skip-invalid");
    assert_eq!(outcome.code, 0);
    assert!(outcome.stderr.contains("step 5 'Finish the pocket' is left out"));
    assert!(outcome.stderr.contains("The part is incomplete: 3 of 5 steps left out."));
    let top: Vec<_> = outcome.stdout.lines().skip(2).take(7).collect();
    insta::assert_snapshot!("skipped", top.join("\n"));
    let verdict = folder.output("verify part.stp --skip-invalid --report part.html");
    assert!(verdict.starts_with("PASSED") && verdict.contains("3 of 5 steps left out"));
    assert!(folder.read("part.html").contains("3 of 5 steps left out"));
    assert_eq!(folder.run("convert part.stp --skip-invalid --strict").code, 1);
}

#[test]
fn feeds_table_replaces_impossible_feeds() {
    let folder =
        Folder::with("part.stp", edited(FIXTURE, "(0.002,.TCP.,$,-7.", "(0.2,.TCP.,$,-4.2"));
    let refused = folder.run("convert part.stp");
    assert!(refused.code == 1 && refused.stderr.contains("--feeds table"));
    // 28 m/min on 21.5 mm, and 0.016 of that diameter a turn.
    assert!(folder.output("plan part.stp --feeds table --strict").contains("T2 S415 F142.76"));
}

#[test]
fn g_code_is_named_and_control_characters_stay_off_the_terminal() {
    let program = Folder::with("part.stp", FIXTURE).output("convert part.stp");
    assert!(Folder::with("a.stp", program).run("check a.stp").stderr.contains("G-code"));
    let hostile = edited(FIXTURE, "'Facing',3.", "'\x1b[2J\\X\\9B\u{202e}\x07',$");
    for command in ["check a", "check a --format json", "plan a -v", "convert a -v", "verify a -v"]
    {
        let outcome = Folder::with("a", &hostile).run(command);
        let text = outcome.stdout + &outcome.stderr;
        assert!(
            text.contains("[2J") && !text.contains(['\x1b', '\x07', '\u{9b}', '\u{202e}']),
            "{command}"
        );
    }
}

/// Each workplan of the corpus, whether it converts, and words that one of its findings must have.
const CORPUS: &[(&str, bool, &str)] = &[
    ("iso/example1.stp", true, "read as clockwise"),
    ("iso/example2.stp", false, "not supported yet"),
    ("iso/example3.stp", true, "seems drawn from another origin"),
    ("nist/ex1.stp", true, "stock is taken as 100 x 120"),
    ("nist/ex1E.stp", true, "stops the spindle"),
    ("grima/furo.p21", false, "mm a tooth"),
    ("grima/Peca_Defesa.p21", false, "mm a tooth"),
    ("grima/FuroBaseConica.p21", false, "from Z100 to Z90, and the stock from Z50"),
    ("grima/FuroBaseArredondada.p21", false, "and the stock from Z50"),
    ("grima/STEP-NC File.p21", false, "has no depth"),
    ("grima/STEP-NC 2HolesFile.p21", false, "has no depth"),
    ("grima/Cavidade.p21", false, "outside the stock"),
    ("grima/STEP-NC_Slot1 File.p21", false, "mm a tooth"),
    ("grima/RanhuraPerfilBezier.p21", false, "has no depth"),
    ("grima/RanhuraPerfilRoundedU.p21", false, "72000 rpm"),
    ("grima/RanhuraPerfilUQuadrado.p21", false, "90000 rpm"),
    ("grima/oneHoleOneSlotOneStepOnePoket.p21", false, "mm a tooth"),
    ("grima/testePrecedencias.p21", false, "138465 rpm"),
    ("grima/testBoxy.p21", false, "turned right face up"),
    ("xml/project.xml", true, "its_milling_tolerances"),
    ("xml/dt-asset.xml", true, "read as percent"),
    ("ap238/example1-aim.stp", true, "unit mm/s"),
];

#[test]
#[ignore = "needs ../shared"]
fn the_corpus_gets_its_findings() {
    for (path, converts, words) in CORPUS {
        let outcome = Folder::with("input", shared(&format!("corpus/{path}")))
            .run("check input --format json");
        let document: Value = serde_json::from_str(&outcome.stdout).unwrap();
        let line = |it: &Value| {
            let [severity, code, message] =
                ["severity", "code", "message"].map(|name| it[name].as_str().unwrap());
            format!("{severity}[{code}] line {}: {message}\n", it["line"])
        };
        let findings: String = document["findings"].as_array().unwrap().iter().map(line).collect();
        assert_eq!(outcome.code == 0, *converts, "{path}: {findings}");
        assert!(findings.contains(words), "{path}: {findings}");
        insta::assert_snapshot!(path.replace(['/', ' ', '.'], "_"), findings);
    }
}
