//! `stepmacro compose`, and the commands that write what it chooses from.

use std::path::{Path, PathBuf};

use super::arguments::Verifying;
use super::kind::Kind;
use super::messages::{Strictness, count, say};
use super::outputs::Force;
use super::target::{MachineFile, ShopOptions, TargetOptions, with_tools};
use super::{Failed, files};
use crate::app::Composed;
use crate::compose::{BUILT_IN_RULES, ToolList};
use crate::diagnostic::Findings;
use crate::exchange::Form;

#[derive(clap::Args)]
pub struct Arguments {
    /// A part description, a STEP solid, a DXF drawing, an ISO 14649 file with bare features, or - for standard input
    input: PathBuf,
    /// Write the workplan to this file, and the choices to standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
    /// The form to write. Without it, XML if the output's name ends in .xml
    #[arg(long, value_enum, value_name = "FORM")]
    to: Option<Form>,
    #[command(flatten)]
    shop: ShopOptions,
    #[command(flatten)]
    verifying: Verifying,
    #[command(flatten)]
    target: TargetOptions,
    #[command(flatten)]
    strictness: Strictness,
}

#[derive(clap::Args)]
pub struct Tools {
    /// A spreadsheet, TOML, or a library of Fusion or FreeCAD, to write as it is understood. Without
    /// it, the built-in tools, which for a machine in inches are of inch sizes
    list: Option<PathBuf>,
    #[command(flatten)]
    machine: MachineFile,
    #[command(flatten)]
    strictness: Strictness,
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

#[derive(clap::Args)]
pub struct Rules {
    /// Write to this file instead of standard output
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    #[command(flatten)]
    force: Force,
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let output = arguments.output.as_deref().filter(|&it| it != Path::new("-"));
    let target = arguments.verifying.apply(arguments.shop.read(&arguments.target)?);
    target.keep_inputs(output)?;
    files::keep_input(&arguments.input, output)?;
    let is_xml = output.and_then(Path::extension).is_some_and(|it| it.eq_ignore_ascii_case("xml"));
    let form = arguments.to.unwrap_or(if is_xml { Form::Xml } else { Form::P21 });
    arguments.force.check(output, Kind::Workplan(form))?;
    let outcome = target.app.compose(files::read(&arguments.input)?, form);
    let Composed { workplan, reasons, plan, dry_run } =
        arguments.strictness.accept(outcome, target.warnings)?;

    files::write(output, workplan.text())?;
    match output {
        Some(_) => files::write(None, &reasons)?,
        None => reasons.lines().for_each(say),
    }
    say(&format!(
        "{}, {}, {}. The dry run took {:.2} min.",
        count(plan.steps.len(), "step"),
        count(plan.tools.len(), "tool"),
        count(dry_run.tool_changes as usize, "tool change"),
        dry_run.cycle_seconds() / 60.0,
    ));
    Ok(())
}

pub fn tools(Tools { list, machine, strictness, output, force }: &Tools) -> Result<(), Failed> {
    let units = machine.read_for(None)?.app.machine().units;
    let built_in = ToolList::built_in(units).to_csv();
    let text = match list {
        Some(path) => {
            files::keep_input(path, output.as_deref())?;
            let counted = |tools, findings: &mut Findings| Ok((tools, findings.iter().count()));
            let (tools, warnings) = with_tools(path, units, counted)?;
            strictness.check(warnings)?;
            tools.to_csv()
        }
        None => built_in.clone(),
    };
    force.write_settings(output.as_deref(), &text, &built_in)
}

pub fn rules(arguments: &Rules) -> Result<(), Failed> {
    arguments.force.write_settings(arguments.output.as_deref(), BUILT_IN_RULES, BUILT_IN_RULES)
}
