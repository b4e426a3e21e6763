//! The commands, as a user runs them.

mod analyze;
mod check;
mod compose;
mod convert;
mod dialects;
mod export;
mod install;
mod keeping;
mod language;
mod loading;
mod machine;
mod operating;
mod order;
mod plan;
mod readme;
mod recognize;
mod report;
mod run;
mod safety;
mod serve;
mod verify;
#[path = "../support/writer.rs"]
mod writer;
mod xml;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const FIXTURE: &str = include_str!("../../fixtures/example1.stp");

/// The fixture with tolerances that 0.05 mm is outside of.
fn exact_fixture() -> String {
    edited(FIXTURE, "VALUE(0.1,0.1,3)", "VALUE(0.01,0.01,3)")
}

struct Outcome {
    code: i32,
    stdout: String,
    stderr: String,
}

/// An empty folder to run commands in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Folder(TempDir::new().unwrap())
    }

    /// A folder that holds one file.
    fn with(name: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = Folder::new();
        folder.write(name, content);
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, arguments: &str) -> Outcome {
        self.pipe(arguments, "")
    }

    /// Runs a command that must succeed, for its standard output.
    #[track_caller]
    fn output(&self, arguments: &str) -> String {
        let outcome = self.run(arguments);
        assert_eq!(outcome.code, 0, "{arguments}: {}", outcome.stderr);
        outcome.stdout
    }

    fn pipe(&self, arguments: &str, input: &str) -> Outcome {
        let mut child = Command::new(env!("CARGO_BIN_EXE_stepmacro"))
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            code: output.status.code().unwrap(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

/// A file of the shared material beside the repository.
fn shared(path: &str) -> Vec<u8> {
    let file = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path);
    std::fs::read(&file).unwrap_or_else(|error| panic!("{file:?}: {error}"))
}

/// `text` with the one place that reads `from` changed.
#[track_caller]
fn edited(text: &str, from: &str, to: &str) -> String {
    assert_eq!(text.matches(from).count(), 1, "{from}");
    text.replace(from, to)
}

#[test]
fn wrong_usage_exits_with_2() {
    for arguments in ["", "convert", "convert a.stp --feeds guess", "library -o a --out-dir b"] {
        assert_eq!(Folder::new().run(arguments).code, 2, "{arguments}");
    }
}
