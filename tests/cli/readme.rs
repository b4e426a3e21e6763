//! The commands of the README, as it gives them.

use crate::{FIXTURE, Folder};

const README: &str = include_str!("../../README.md");

#[test]
fn the_first_command_converts_the_example() {
    let arguments =
        README.lines().find_map(|it| it.strip_prefix("cargo run --release -- ")).unwrap();
    let folder = Folder::new();
    std::fs::create_dir(folder.path("fixtures")).unwrap();
    folder.write("fixtures/example1.stp", FIXTURE);
    folder.output(arguments);
    assert!(folder.read("part.nc").contains("\nO0142"));
}

#[test]
fn each_command_of_the_table_works_after_those_above_it() {
    let folder = Folder::with("part.toml", include_str!("../../fixtures/example1.toml"));
    folder.write("panel.dxf", include_str!("../../fixtures/panel.dxf"));
    folder.write("clamp.stpnc", include_str!("../../fixtures/clamp.stpnc"));
    folder.write("bracket.step", include_str!("../../fixtures/bracket.step"));

    let rows = README.lines().filter_map(|it| it.strip_prefix("| `stepmacro ")?.split('`').next());
    let commands: Vec<_> = rows.collect();
    assert!(commands.len() >= 4);
    for command in commands {
        folder.output(command);
    }
}

#[test]
fn the_description_becomes_the_program_that_is_shown() {
    let block = |language: &str| {
        README.split(&format!("```{language}\n")).nth(1).unwrap().split("```").next().unwrap()
    };
    let program = Folder::with("part.toml", block("toml")).output("convert part.toml");
    let (mut lines, shown) = (program.lines(), block("text").lines().filter(|&it| it != "..."));
    assert!(shown.clone().count() > 8);
    for line in shown {
        assert!(lines.any(|it| it == line), "{line}\n{program}");
    }
}
