//! The pages of the docs that list what the code holds. `UPDATE_DOCS=1` rewrites their tables.

use std::collections::BTreeSet;
use std::path::Path;

use crate::diagnostic::{Code, Severity};
use crate::translate::alarms;
use crate::{
    analyze, app::pipeline, cli, compose, control, dialect, exchange, machine, model, plan, serial,
    simulate, verify,
};

/// Checks that the page ends with `tables`, from their first line on.
pub fn assert_ends_with(page: &str, tables: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(page);
    let text = std::fs::read_to_string(&path).unwrap();
    let start = text.find(tables.lines().next().unwrap()).unwrap();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, format!("{}{tables}", &text[..start])).unwrap();
    } else {
        assert!(
            text[start..] == *tables,
            "docs/{page} is out of date: run the tests with UPDATE_DOCS=1"
        );
    }
}

#[test]
fn the_docs_list_every_finding() {
    let stages: [(&str, &[&[&Code]]); 11] = [
        ("Files", &[cli::codes::ALL, serial::codes::ALL]),
        ("The machine", &[machine::codes::ALL]),
        ("Dialects", &[dialect::codes::ALL]),
        ("Solids and drawings", &[crate::solid::codes::ALL, crate::recognize::codes::ALL]),
        ("Composing", &[compose::codes::ALL]),
        ("Syntax", &[exchange::codes::ALL]),
        ("The workplan", &[model::codes::ALL, model::workplan_codes::ALL]),
        ("AP238", &[crate::import::ap238::codes::ALL]),
        ("The steps", &[crate::setup::codes::ALL, plan::codes::ALL, pipeline::ALL]),
        ("Running and cutting", &[control::codes::ALL, simulate::codes::ALL, verify::codes::ALL]),
        ("Analysing cuts", &[analyze::codes::ALL]),
    ];
    let mut names = BTreeSet::new();
    let tables = stages.map(|(title, lists)| {
        let rows = lists.iter().copied().flatten().map(|code| {
            assert!(names.insert(code.name), "{} is used twice", code.name);
            let level = if code.severity == Severity::Error { "error" } else { "warning" };
            format!("| `{}` | {level} | {} | {} |\n", code.name, code.meaning, code.remedy)
        });
        format!(
            "## {title}\n\n| Code | Level | Meaning | Remedy |\n|---|---|---|---|\n{}",
            rows.collect::<String>()
        )
    });
    assert_ends_with("reference/findings.md", &tables.join("\n"));
}

#[test]
fn the_schema_of_a_machine_file_is_in_step() {
    assert_ends_with("../schemas/machine.schema.json", &machine::Machine::schema());
}

#[test]
fn the_schema_of_a_dialect_file_is_in_step() {
    assert_ends_with("../schemas/dialect.schema.json", &dialect::Dialect::schema());
}

#[test]
fn the_schema_of_a_part_description_is_in_step() {
    assert_ends_with("../schemas/part.schema.json", &compose::schema());
}

#[test]
fn the_docs_list_every_alarm() {
    let rows = alarms::table()
        .iter()
        .map(|(number, it)| format!("| {number} | {} | {} |\n", it.text, it.remedy));
    assert_ends_with(
        "reference/alarms.md",
        &format!("| Alarm | Text | Remedy |\n|---|---|---|\n{}", rows.collect::<String>()),
    );
}
