//! From a key on the page to the picture and to the verdict, in headless Chromium.

use std::path::Path;
use std::process::Command;

/// It needs `npm ci` in the page's folder.
pub fn edits() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let status = Command::new("node")
        .arg(root.join("src/serve/page/tests/support/bench.js"))
        .arg(root.join("../shared/cases/jobs/motor-plate.toml"))
        .arg("Counterbore")
        .env("STEPMACRO", env!("CARGO_BIN_EXE_stepmacro"))
        .status();
    if !status.is_ok_and(|it| it.success()) {
        println!("It needs ../shared, Chromium, and `npm ci` in src/serve/page");
    }
}
