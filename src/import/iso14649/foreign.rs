//! Files that look like a milling workplan and are something else.

use crate::diagnostic::Finding;
use crate::exchange::Table;
use crate::model::codes;

/// Words in a schema's name, and the protocol that they stand for.
const CAD_SCHEMAS: [(&str, &str); 4] = [
    ("ap242", "AP242"),
    ("automotive_design", "AP214"),
    ("ap203", "AP203"),
    ("config_control_design", "AP203"),
];

/// What a file without a project is, if that can be told.
pub fn identify(table: &Table) -> Option<Finding> {
    let schemas = table.schemas().join(" ").to_lowercase();
    let find = |entity| table.instances().find(|instance| instance.entity() == entity);
    let (code, message, witness) = if crate::import::ap238::is_ap238(table) {
        let message = "this is an AP238 file in XML, and AP238 is read in Part 21 only".into();
        (codes::AP238_FILE, message, find("machining_project"))
    } else {
        let protocol = CAD_SCHEMAS.iter().find(|(word, _)| schemas.contains(word));
        let protocol =
            protocol.map(|(_, name)| *name).or(find("product_definition").and(Some("STEP")))?;
        let message =
            format!("this is a CAD model ({protocol}), with a shape but no machining steps");
        (codes::CAD_MODEL, message, find("product"))
    };
    let mut finding = Finding::new(code, message);
    finding.span = witness.map(|instance| instance.span());
    Some(finding)
}

/// Whether an entity that the milling schema lacks is one of ISO 14649-12.
pub fn is_turning(entity: &str) -> bool {
    let words = [
        "turning",
        "facing",
        "contouring",
        "grooving",
        "cutting_in",
        "threading",
        "knurl",
        "revol",
        "outer_diameter",
        "cut_in",
    ];
    words.iter().any(|word| entity.contains(word))
}
