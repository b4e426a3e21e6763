//! Times the commands as a user runs them, and takes their peak memory.
//!
//! `cargo bench NAME` runs the cases whose name holds NAME. `STEPMACRO_PEER` may hold the path of
//! NIST's ISO 14649 interpreter, and `STEPMACRO_KEEP` that of a folder to leave the plates in.

mod adaptive;
#[path = "../../tests/support/aim.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod aim;
mod cam;
mod inputs;
mod page;
mod plate;
#[path = "../../tests/support/plates.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod plates;
mod process;
mod solids;
#[path = "../../tests/support/writer.rs"]
mod writer;

use std::path::Path;

use inputs::{
    ap238_paths, faced_plate, flat_xml, hundred_features, islands, largest_pattern, long_array,
    long_attribute, nested_xml, outline, polygon, scattered, unused_plate,
};

fn is_wanted(name: &str) -> bool {
    let filter = std::env::args().skip(1).find(|argument| !argument.starts_with('-'));
    filter.is_none_or(|filter| name.contains(&filter))
}

/// Prints what `command` uses on the file that `input` writes.
fn measure(name: &str, command: &str, input: impl FnOnce(&Path)) {
    measure_exit(name, command, 0, input);
}

fn refusal(name: &str, input: impl FnOnce(&Path)) {
    measure_exit(name, "convert", 1, input);
}

fn measure_exit(name: &str, command: &str, code: u8, input: impl FnOnce(&Path)) {
    if !is_wanted(name) {
        return;
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("input");
    input(&path);
    let process = process::stepmacro(folder.path(), &format!("{command} input"));
    let [(usage, _)] = process::medians([process.exiting_with(code)]);
    let megabytes = path.metadata().unwrap().len() as f64 / 1e6;
    println!("{name:42}{usage} {megabytes:6.2} MB of input {:4.0} MB/s", megabytes / usage.seconds);
}

fn file(text: impl FnOnce() -> String) -> impl FnOnce(&Path) {
    |path| std::fs::write(path, text()).unwrap()
}

fn main() {
    process::launch_if_asked();
    measure("compose 100 features with 500 tools", "compose --tools tools.csv", hundred_features);
    measure("convert 1,000 segments and 20 islands", "convert", file(|| outline("ROUGH")));
    measure("convert the same, with a finishing lap", "convert", file(|| outline("FINISH")));
    measure("convert a pocket of 1,000 sides", "convert", file(polygon));
    measure("compose 100 islands", "compose", file(|| islands(10)));
    measure("convert 199,809 holes in a pattern", "convert", file(largest_pattern));
    refusal("refuse a 60 MB XML attribute", long_attribute);
    refusal("refuse a 40 MB TOML array", file(|| long_array(20_000_000)));
    refusal("refuse the longest TOML array that is read", file(|| long_array(2_499_000)));
    let ordering = "plan --order optimized";
    measure("order 10,000 steps, one drill", ordering, file(|| scattered(1, 1)));
    measure("order 10,000 steps, 12 drills, 3 a hole", ordering, file(|| scattered(3, 12)));
    measure("read Part 21", "plan", file(unused_plate));
    measure("read flat XML", "plan", flat_xml);
    measure("read nested XML", "plan", file(nested_xml));
    measure("AP238: convert one polyline", "convert", file(|| ap238_paths(1, 325_000, false)));
    measure("AP238: convert 3,050 polylines", "convert", file(|| ap238_paths(3_050, 100, false)));
    measure("AP238: convert 27,000 polylines", "convert", file(|| ap238_paths(27_000, 6, false)));
    measure(
        "AP238: convert 160,000 arcs by via points",
        "convert",
        file(|| ap238_paths(3_200, 100, true)),
    );
    let example = || include_str!("../../fixtures/example1.stp").into();
    measure("verify Example 1", "verify", file(example));
    measure("verify 1,001 features, flat cutter", "verify", file(|| faced_plate(500, 0.0)));
    measure("verify 1,001 features, bull-nose cutter", "verify", file(|| faced_plate(500, 1.5)));
    let cases: [(_, fn()); 9] = [
        ("page: edits", page::edits),
        ("solids: real", solids::real),
        ("solids: holes", solids::holes),
        ("adaptive, beside FreeCAD", adaptive::beside_freecad),
        ("short moves: analyze", cam::analyze),
        ("plate: convert", plate::convert),
        ("plate: interpret", plate::interpret),
        ("plate: verify", plate::verify),
        ("plate: analyze", plate::analyze),
    ];
    for (name, case) in cases.into_iter().filter(|(name, _)| is_wanted(name)) {
        println!("\n{name}");
        case();
    }
}
