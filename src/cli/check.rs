//! `stepmacro check`.

use serde_json::{Value, json};

use super::arguments::{Verifying, Workplan};
use super::messages::{self, Format, MOST_SHOWN, count};
use super::{Failed, files};
use crate::app::Outcome;
use crate::diagnostic::{self, json_text, printable};
use crate::dialect::Part;
use crate::geometry::rounded;
use crate::recognize::codes::NO_TOOL_REACHES;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    workplan: Workplan,
    #[command(flatten)]
    verifying: Verifying,
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(arguments: &Arguments) -> Result<(), Failed> {
    let Workplan { input, options } = &arguments.workplan;
    if options.target.each().len() > 1 {
        return compare(arguments);
    }
    let (source, target) = (files::read(input)?, arguments.verifying.apply(options.target()?));
    let Outcome { value: outcome, findings, input: source } =
        target.app.convert(source, Part::of_job(false, false));
    let (errors, warnings): (Vec<_>, Vec<_>) = findings.iter().partition(|it| it.is_error());
    let text = match arguments.format {
        Format::Text => {
            messages::show_all(findings.iter(), (&source).into());
            let verdict = if outcome.is_ok() { "converts" } else { "does not convert" };
            let counts = [count(errors.len(), "error"), count(warnings.len(), "warning")];
            format!("{} {verdict}: {}.\n", printable(source.name()), counts.join(", "))
        }
        Format::Json => {
            let listed = [&errors, &warnings].into_iter().flat_map(|it| it.iter().take(MOST_SHOWN));
            let document = json!({
                "file": source.name(),
                "converts": outcome.is_ok(),
                "errors": errors.len(),
                "warnings": warnings.len(),
                "findings": Value::from_iter(listed.map(|it| diagnostic::to_json(it, &source))),
            });
            json_text(&document)
        }
    };
    files::write(None, &text)?;
    outcome.map_err(|_| Failed)?;
    options.strictness.check(target.warnings + findings.iter().count())
}

/// Says which of several machines can make the part, and fails if none can.
fn compare(Arguments { workplan, verifying, format }: &Arguments) -> Result<(), Failed> {
    let (source, mut lines, mut entries) =
        (files::read(&workplan.input)?, String::new(), Vec::new());
    for (path, machine) in workplan.options.target.each() {
        let target = verifying.apply(workplan.options.target_for(&machine)?);
        let outcome = target.app.convert(
            diagnostic::Source::new(source.name(), source.text()),
            Part::of_job(false, false),
        );
        let is_barred =
            workplan.options.strictness.bars(target.warnings + outcome.findings.iter().count());
        let mut findings = outcome.findings.iter();
        let lacks = outcome
            .findings
            .iter()
            .find(|it| it.is_error())
            .or_else(|| findings.find(|it| is_barred || it.code == NO_TOOL_REACHES));
        let made = outcome.value.ok().filter(|it| it.plan.incomplete().is_none() && !is_barred);
        let otherwise = if is_barred { "its file has warnings" } else { "some of it is left out" };
        let (name, seconds) =
            (path.display().to_string(), made.map(|it| rounded(it.dry_run.cycle_seconds())));
        let reason = seconds.is_none().then(|| lacks.map_or(otherwise, |it| &it.message));
        lines += &printable(&match seconds {
            Some(seconds) => format!("{name} can make it, in {:.2} min.", seconds / 60.0),
            None => format!("{name} cannot make it: {}.", reason.unwrap_or_default()),
        });
        lines.push('\n');
        entries.push(json!({"machine": name, "can_make": seconds.is_some(), "cycle_s": seconds, "reason": reason}));
    }
    let can_be_made = entries.iter().any(|it| it["can_make"] == true);
    files::write(
        None,
        &match format {
            Format::Text => lines,
            Format::Json => json_text(&json!({"file": source.name(), "machines": entries})),
        },
    )?;
    if can_be_made { Ok(()) } else { Err(Failed) }
}
