//! The options that say what programs are for: a machine file, a dialect, and a shop's tools.

use std::path::{Path, PathBuf};

use super::messages::{self, shown};
use super::recognize::DrawingOptions;
use super::{Failed, files};
use crate::app::{App, Outcome};
use crate::compose::{Level, Roughing};
use crate::compose::{Rules, ToolFile, ToolList};
use crate::diagnostic::{Findings, Reported, Source};
use crate::dialect::Dialect;
use crate::machine::{Machine, Units};
use crate::plan::Choices;

#[derive(clap::Args)]
pub struct MachineFile {
    /// The machine's tools, limits and options. `stepmacro machine` writes such a file, and `check` takes several
    #[arg(long, value_name = "FILE")]
    machine: Vec<PathBuf>,
}

#[derive(clap::Args)]
pub struct TargetOptions {
    #[command(flatten)]
    file: MachineFile,
    #[arg(long, value_name = "NAME|FILE", help = format!(
        "The control to write for, in place of the machine file's: {}, or a dialect file",
        Dialect::NAMES.join(", ")
    ))]
    dialect: Option<PathBuf>,
}

#[derive(clap::Args)]
pub struct ShopOptions {
    /// The tools to choose from for a part description, as a spreadsheet, TOML, or a library of
    /// Fusion or FreeCAD. If they have numbers, they are the magazine. An AP238 file takes from them the tools that it only names
    #[arg(long, value_name = "FILE")]
    tools: Option<PathBuf>,
    /// The rules to choose by. `stepmacro rules` writes the built-in ones
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
    /// How to rough. A feature of a part description may say otherwise
    #[arg(long, value_enum, default_value_t)]
    strategy: Roughing,
    /// How hard to run the tools that are chosen, in place of the rules' setting
    #[arg(long, value_enum)]
    cutting: Option<Level>,
    #[command(flatten)]
    drawing: DrawingOptions,
}

pub struct Target {
    pub app: App,
    /// How many were shown about those files.
    pub warnings: usize,
    /// The files that were read.
    inputs: Vec<PathBuf>,
}

impl TargetOptions {
    /// The same for each machine file alone.
    pub fn each(&self) -> Vec<(&Path, TargetOptions)> {
        let alone = |path: &PathBuf| TargetOptions {
            file: MachineFile { machine: vec![path.clone()] },
            dialect: self.dialect.clone(),
        };
        self.file.machine.iter().map(|it| (it.as_path(), alone(it))).collect()
    }

    pub fn read(&self) -> Result<Target, Failed> {
        self.file.read_for(self.dialect.as_deref())
    }
}

impl ShopOptions {
    pub fn read(&self, target: &TargetOptions) -> Result<Target, Failed> {
        let mut target = target.read()?;
        (target.app.shop.roughing, target.app.shop.level) = (self.strategy, self.cutting);
        target.app.open = std::sync::Arc::new(|file, beside| {
            files::load(&Path::new(beside).with_file_name(file))
        });
        target.app.given = self.drawing.given(target.app.machine().units);
        target.load_tools(self.tools.as_deref())?;
        if let Some(path) = &self.rules {
            target.app.shop.rules = Some(shown(Outcome::of(files::read(path)?, Rules::read))?);
        }
        target.inputs.extend(self.rules.clone());
        Ok(target)
    }
}

impl MachineFile {
    /// With `dialect` in place of the file's.
    pub fn read_for(&self, dialect: Option<&Path>) -> Result<Target, Failed> {
        if self.machine.len() > 1 {
            super::arguments::refuse("only `check` takes several machine files");
        }
        let mut inputs = self.machine.clone();
        let (machine, source) = match self.machine.first() {
            Some(path) => {
                let read = Outcome::of(files::read(path)?, Machine::read);
                messages::show_all(read.findings.iter(), (&read.input).into());
                (read.value.map_err(|_| Failed)?, Some(read.input))
            }
            None => (Machine::default(), None),
        };
        let dialect = match (dialect, &machine.dialect, self.machine.first()) {
            (Some(name), ..) => find(&name.to_string_lossy(), name.into(), None, &mut inputs)?,
            (None, Some(name), Some(file)) => {
                let path = file.parent().unwrap_or(file).join(name);
                find(name, path, source.as_ref(), &mut inputs)?
            }
            _ => Dialect::default(),
        };
        let choices = Choices { machine: machine.into(), ..Choices::default() };
        let app = App::new(&choices, dialect).map_err(|finding| messages::fail(*finding))?;
        Ok(Target { app, warnings: 0, inputs })
    }
}

impl Target {
    pub fn load_tools(&mut self, path: Option<&Path>) -> Result<(), Failed> {
        let Some(path) = path else { return Ok(()) };
        self.inputs.push(path.into());
        with_tools(path, self.app.machine().units, |tools, findings| {
            self.app.choices.machine = tools.load(self.app.machine(), findings)?.into();
            (self.app.shop.tools, self.warnings) = (Some(tools), findings.iter().count());
            Ok(())
        })
    }

    /// Refuses an output that would replace one of its files.
    pub fn keep_inputs(&self, output: Option<&Path>) -> Result<(), Failed> {
        self.inputs.iter().try_for_each(|input| files::keep_input(input, output))
    }
}

/// The built-in dialect `name`, or else the file at `path`, which is added to `inputs`.
fn find(
    name: &str,
    path: PathBuf,
    machine_file: Option<&Source>,
    inputs: &mut Vec<PathBuf>,
) -> Result<Dialect, Failed> {
    if let Some(dialect) = Dialect::built_in(name) {
        return Ok(dialect);
    }
    if !path.exists() || path.is_dir() {
        let finding = Dialect::unknown(name, machine_file);
        messages::show(&finding, machine_file.unwrap_or(&Source::new("", "")));
        return Err(Failed);
    }
    let source = files::read(&path)?;
    inputs.push(path);
    shown(Outcome::of(source, Dialect::read))
}

/// Reads a tool list for a machine of these `units`, hands it to `then`, and shows what both find.
pub fn with_tools<T>(
    path: &Path,
    units: Units,
    then: impl FnOnce(ToolList, &mut Findings) -> Result<T, Reported>,
) -> Result<T, Failed> {
    let file = files::load_bytes(path).and_then(|(name, bytes)| ToolFile::open(&name, bytes));
    let file = file.map_err(|finding| messages::fail(*finding))?;
    let beside = |name: &str| {
        let bit = path.parent()?.join(name);
        bit.is_file().then(|| files::load(&bit).ok())?
    };
    let mut findings = Findings::default();
    let result = ToolList::read(&file, units, &beside, &mut findings)
        .and_then(|tools| then(tools, &mut findings));
    messages::show_all(findings.iter(), (&file.source).into());
    result.map_err(|_| Failed)
}
