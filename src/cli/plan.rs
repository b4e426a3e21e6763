//! `stepmacro plan`.

use super::arguments::Workplan;
use super::{Failed, files};
use crate::report::plan;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    workplan: Workplan,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// The dependency graph, for Graphviz
    Dot,
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let source = files::read(&arguments.workplan.input)?;
    let target = arguments.workplan.options.target()?;
    let (plan, reasons) =
        arguments.workplan.options.strictness.accept(target.app.plan(source), target.warnings)?;
    reasons.iter().for_each(|it| super::messages::say(it));
    let text = match arguments.format {
        Format::Text => plan::to_text(&plan),
        Format::Json => plan::to_json(&plan),
        Format::Dot => plan::to_dot(&plan),
    };
    files::write(None, &text)
}
