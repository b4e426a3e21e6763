//! What kind of file a command writes, and whether an existing file is of that kind.

use std::ffi::OsStr;
use std::path::Path;

use crate::compose;
use crate::diagnostic::{Findings, Source};
use crate::exchange::{self, Form};

/// The lines that tell a program from other text.
const TELLING_LINES: usize = 200;
/// The CRC-32 of the rules, the tools and the starter machine file of each release.
const RELEASED_SETTINGS: [u32; 3] = [0x1bb6_573f, 0x8db2_8b3f, 0x0329_18fc];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Program,
    Workplan(Form),
    /// Part 21 or XML that is no workplan, such as a solid.
    OtherExchange,
    Description,
    /// A machine file, rules or a tool list: what a user edits.
    Settings,
    Report,
    Mesh,
    Schema,
    Completions,
    ManualPage,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Kind::Program => "an NC program",
            Kind::Workplan(Form::P21) => "a workplan in Part 21",
            Kind::Workplan(Form::Xml) => "a workplan in XML",
            Kind::OtherExchange => "a STEP or XML file that is no workplan",
            Kind::Description => "a part description",
            Kind::Settings => "a file of settings",
            Kind::Report => "a web page",
            Kind::Mesh => "a mesh of a machined part",
            Kind::Schema => "a JSON Schema",
            Kind::Completions => "a completion script",
            Kind::ManualPage => "a manual page",
        }
    }

    /// By its text, or by its name where a few words of text say nothing.
    pub fn of(source: &Source) -> Option<Kind> {
        let text = source.text().trim_start();
        let start = text.chars().take(16).collect::<String>().to_lowercase();
        let has_line = |wanted: fn(&str) -> bool| text.lines().take(TELLING_LINES).any(wanted);
        Some(if text.starts_with(crate::report::stl::TITLE) {
            Kind::Mesh
        } else if text.contains('\0') {
            return None;
        } else if start.starts_with("<!doctype html") || start.starts_with("<html") {
            Kind::Report
        } else if is_program(text) {
            Kind::Program
        } else if text.starts_with('<') {
            exchanged(source, Form::Xml)
        } else if has_line(|it| it.contains("ISO-10303-21") || it.trim() == "DATA;") {
            exchanged(source, Form::P21)
        } else if text.starts_with('{') && has_line(|it| it.contains("\"$schema\"")) {
            Kind::Schema
        } else if has_line(|it| it.starts_with(".TH ")) {
            Kind::ManualPage
        } else if is_completion_script(text) {
            Kind::Completions
        } else if compose::is_description(&Source::new("", text)) && !text.contains("[[tools]]") {
            Kind::Description
        } else if has_line(|it| it.starts_with('[') || it.contains("diameter")) {
            Kind::Settings
        } else {
            return by_extension(Path::new(source.name()));
        })
    }
}

/// Whether a release wrote this text as settings to start from, and nobody has changed it.
pub fn is_released_settings(text: &str) -> bool {
    let mut sum = flate2::Crc::new();
    sum.update(text.as_bytes());
    RELEASED_SETTINGS.contains(&sum.sum())
}

fn exchanged(source: &Source, form: Form) -> Kind {
    let table = exchange::read(source, &mut Findings::default());
    match table.is_ok_and(|table| table.instances().any(|it| it.entity() == "project")) {
        true => Kind::Workplan(form),
        false => Kind::OtherExchange,
    }
}

/// Its first line outside comments is a block, and it goes on to have a G or M code or a title.
/// A LinuxCNC tool table has blocks, but none of those.
fn is_program(text: &str) -> bool {
    let lines = text
        .lines()
        .take(TELLING_LINES)
        .map(|line| line.split(['(', ';']).next().unwrap_or_default().trim().to_ascii_uppercase());
    let mut blocks = lines.filter(|it| !matches!(&**it, "" | "%")).peekable();
    let is_title = |block: &str| {
        ["%_N_", "PROC ", "O<"].iter().any(|it| block.starts_with(it)) || has_word(block, b"O")
    };
    let is_block = |block: &String| {
        let is_word = matches!(block.as_bytes(), [b'A'..=b'Z' | b'#', b'0'..=b'9' | b'<', ..]);
        (is_word && !block.contains(',')) || is_title(block)
    };
    blocks.peek().is_some_and(is_block) && blocks.any(|it| is_title(&it) || has_word(&it, b"GM"))
}

/// Whether one of the `letters` stands alone before a digit.
fn has_word(block: &str, letters: &[u8]) -> bool {
    format!(" {block}").as_bytes().windows(3).any(|it| {
        !it[0].is_ascii_alphabetic() && letters.contains(&it[1]) && it[2].is_ascii_digit()
    })
}

fn is_completion_script(text: &str) -> bool {
    let marks = ["_stepmacro", "#compdef stepmacro", "complete -c stepmacro", "'stepmacro;"];
    marks.iter().any(|mark| text.contains(mark))
}

fn by_extension(path: &Path) -> Option<Kind> {
    Some(match &*path.extension().and_then(OsStr::to_str)?.to_ascii_lowercase() {
        "nc" | "ngc" | "mpf" | "spf" | "tap" | "cnc" | "gcode" => Kind::Program,
        "stp" | "step" | "p21" => Kind::Workplan(Form::P21),
        "xml" => Kind::Workplan(Form::Xml),
        "html" | "htm" => Kind::Report,
        "toml" | "csv" => Kind::Settings,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_text_tells_the_kind_and_the_name_only_where_the_text_does_not() {
        let solid = "ISO-10303-21;\nHEADER;\nENDSEC;\nDATA;\n#1=PRODUCT('a','a','',());\nENDSEC;";
        let workplan = include_str!("../../fixtures/example1.stp");
        for (name, text, kind) in [
            ("a", "%\nO0012 (LID)\nM99\n%", Some(Kind::Program)),
            ("a.txt", "(LID)\nn10g21g90\n", Some(Kind::Program)),
            ("a.stp", "%_N_LID_MPF\n;$PATH=/_N_MPF_DIR\nR1=2", Some(Kind::Program)),
            ("a", "o<lid> sub\n#1=2", Some(Kind::Program)),
            ("a.nc", "to do", Some(Kind::Program)),
            ("a.txt", "to do", None),
            ("a.md", "Check G54 first", None),
            ("a.pdf", "%PDF-1.4\nG1", None),
            ("a.nc", "CDF\u{1}\0\0", None),
            ("a.stl", "solid lid\nfacet normal 0 0 1", None),
            ("a.stl", "Exported mesh\0\0", None),
            ("a", "stepmacro: the machined part, in mm \0", Some(Kind::Mesh)),
            ("a.tbl", "T1 P1 Z0 D6 ;M6 tap", None),
            ("a.nc", workplan, Some(Kind::Workplan(Form::P21))),
            ("a.stp", solid, Some(Kind::OtherExchange)),
            ("a.xml", "<svg/>", Some(Kind::OtherExchange)),
            ("a.nc", "material = 'steel'", Some(Kind::Description)),
            ("a.nc", "M6,tap\nkind,diameter", Some(Kind::Settings)),
            ("a.nc", "# Mine\n[spindle]\nmax_rpm = 1", Some(Kind::Settings)),
        ] {
            assert_eq!(Kind::of(&Source::new(name, text)), kind, "{name}: {text}");
        }
    }
}
