//! The findings, the plan and the verdict, as the page shows them.

use serde_json::{Value, json};

use super::part::Part;
use super::sketch;
use crate::app::editing::{Key, Places};
use crate::app::{App, Outcome, Study};
use crate::compose::{self, Tool};
use crate::diagnostic::{Findings, Source};
use crate::machine::ToolKind;
use crate::model::Method;
use crate::report::{self, Sheet, notices, notices::Notice};
use crate::verify::Verification;

/// The most findings that are sent, of which the errors come first.
const MOST_FINDINGS: usize = 500;

/// What the reader of TOML says, in a machinist's words, with the key that is missing if that is the fault.
pub fn plain_words(message: &str) -> (String, Option<&str>) {
    let quoted = message.split('`').nth(1).unwrap_or_default();
    let words = match message.rsplit_once(", expected ").map(|it| it.1) {
        _ if message.starts_with("missing field") => {
            return ("this must be filled in".into(), Some(quoted));
        }
        _ if message.starts_with("unknown field") => format!("'{quoted}' means nothing here"),
        Some(list) if message.starts_with("unknown variant") => {
            format!("give {}", list.replace('`', ""))
        }
        Some("f64") => "give a number, such as 12.5".into(),
        Some("i64" | "u32") => "give a whole number".into(),
        Some("a string") => "give words here, and not a number".into(),
        _ => message
            .replace("give through = true", "tick Through")
            .replace("through = true", "Through"),
    };
    (words, None)
}

/// The `Finding` of `page/api.ts`.
fn finding(notice: &Notice, input: &Source, places: &Places) -> Value {
    let (mut message, missing) = plain_words(&notice.message);
    let (mut notes, mut remedy) = (&notice.notes[..], notice.remedy.as_str());
    // The page has no rules to add a process to, so what counts is why the last one fails.
    if let Some((_, why)) = notes
        .last()
        .and_then(|it| it.split_once(": cannot "))
        .filter(|_| notice.code == compose::codes::NO_PROCESS.name)
    {
        (message, notes, remedy) = (format!("the tools cannot {why}"), &[], "");
    }
    let mut path = notice.span.map(|it| places.path(it).to_vec()).unwrap_or_default();
    path.extend(missing.map(|it| Key::Name(it.into())));
    json!({
        "isError": notice.is_error,
        "isRoutine": notice.is_routine,
        "code": notice.code,
        "message": message,
        "notes": notes,
        "remedy": remedy,
        "path": path,
        "line": notice.span.map(|it| input.line(it)),
        "step": notice.step.as_ref().map(|it| it.0),
        "setup": notice.part,
        "point": notice.point.map(|it| it.to_array()),
        "programLine": notice.stack.iter().find(|it| it.source == 0).map(|it| it.line),
    })
}

/// Of work that has given no program.
pub fn findings(findings: &Findings, input: &Source) -> Vec<Value> {
    let mut all = Vec::from_iter(findings.iter());
    all.sort_by_key(|it| (!it.is_error(), it.is_routine));
    let places = Places::of(input.text());
    all.into_iter()
        .take(MOST_FINDINGS)
        .map(|it| finding(&Notice::in_the_input(it), input, &places))
        .collect()
}

/// Lends what a report is about to `work`.
pub fn with_job<T>(
    outcome: &Outcome<Study>,
    study: &Study,
    app: &App,
    work: impl FnOnce(&report::Job) -> T,
) -> T {
    work(&report::Job {
        workplan: &outcome.input,
        warnings: &Vec::from_iter(outcome.findings.iter().cloned()),
        plan: &study.plan,
        control: app.dialect.name(),
        written: (!app.dialect.is_source()).then(|| study.program().unwrap_or_default()),
        sources: &study.verdict.programs(),
        outcome: study.verdict.outcome.as_ref(),
    })
}

/// The `Result` of `page/api.ts`.
pub fn of(outcome: &Outcome<Study>, app: &App, part: &Part) -> Value {
    let Outcome { value, input, .. } = outcome;
    let Ok(study) = value else {
        return json!({"findings": findings(&outcome.findings, input), "plan": null, "program": null});
    };
    let (plan, places) = (&study.plan, Places::of(input.text()));
    let mut notices = with_job(outcome, study, app, notices::list);
    notices.truncate(MOST_FINDINGS);
    for notice in notices.iter_mut().filter(|it| it.span.is_none()) {
        notice.span = notice.step.as_ref().map(|it| plan.steps[it.0 - 1].span);
    }
    let program = study.program().map(|files| {
        let text = String::from_iter(files.iter().map(|it| it.text.as_str()));
        let is_archive = app.dialect.is_archive(&text);
        json!({"name": format!("{}.{}", part.stem(), app.dialect.extension()), "text": text, "isArchive": is_archive})
    });
    let verification = study.verdict.outcome.as_ref().ok();
    let library = Tool::library(app.shop.tools.as_ref(), &plan.machine, sketch::units(input));
    json!({
        "findings": Value::from_iter(notices.iter().map(|it| finding(it, input, &places))),
        "program": program,
        "plan": {
            "control": app.dialect.name(),
            "isTranslated": !app.dialect.is_source(),
            "hasLibrary": app.dialect.has_library(),
            "listing": study.verdict.programs()[0].text(),
            "seconds": verification.map(|it| it.summary.cycle_seconds()),
            "isComplete": plan.incomplete().is_none(),
            "caveats": Value::from_iter([plan.incomplete(), plan.not_run()].into_iter().flatten()),
            "solid": plan.model.as_ref().map(|it| &it.name),
            "unit": plan.machine.units.key(),
            "setups": sketch::setups(&plan.job),
            "steps": steps(study, verification, &places),
            "tools": Value::from_iter(plan.tools.iter().enumerate().map(|(index, it)| tool(plan.tool_number(index), it))),
            "library": Value::from_iter(library.iter().map(|it| json!({"name": it.name, "kind": it.kind, "diameter": it.diameter}))),
        },
    })
}

fn tool(number: u32, tool: &crate::model::Tool) -> Value {
    let sections = tool
        .sections()
        .into_iter()
        .map(|it| json!({"name": it.name, "diameter": it.diameter, "from": it.from}));
    json!({
        "number": number,
        "name": tool.name,
        "kind": tool.kind,
        "diameter": tool.diameter,
        "cornerRadius": tool.corner_radius,
        "tipLength": tool.tip_length(),
        "fluteLength": tool.flute_length,
        "undercuts": matches!(tool.kind, ToolKind::SlotCutter | ToolKind::BackBore),
        "sections": Value::from_iter(sections),
    })
}

/// Lengths are in mm.
fn steps(
    Study { plan, choices, verdict, .. }: &Study,
    verification: Option<&Verification>,
    places: &Places,
) -> Value {
    let sheet = verification.map(|it| Sheet::new(plan, it, verdict.programs()[0]));
    let seconds = verification.map(Verification::step_seconds);
    let choices = rustc_hash::FxHashMap::from_iter(
        choices.iter().map(|it| ((it.span, it.step.as_str()), it)),
    );
    let steps = plan.steps.iter().enumerate().map(|(index, step)| {
        let choice = choices.get(&(step.span, step.name.as_str())).map(|it| {
            let own = &it.operation;
            let has_layers = matches!(own.method, Method::Milling(_)) && own.toolpaths.is_empty();
            json!({
                "key": it.key,
                "process": it.process,
                "tool": own.reason,
                "conditions": compose::explain_conditions(own),
                "layers": has_layers.then_some([own.conditions.depth, own.conditions.width]),
            })
        });
        let after = plan
            .dependencies
            .before(index)
            .into_iter()
            .map(|(before, why)| json!([before + 1, why.text()]));
        let row = sheet.as_ref().map(|it| &it.steps[index]);
        json!({
            "name": step.name,
            "cut": step.cut.name(),
            "path": places.path(step.span),
            "owner": plan.features[step.feature].span.start,
            "setup": plan.features[step.feature].part,
            "tool": step.tool,
            "rpm": step.conditions.rpm,
            "feed": step.conditions.feed,
            "seconds": seconds.as_ref().map(|it| it[index]),
            "line": row.and_then(|it| it.call),
            "actions": row.map(|it| it.actions.clone()).unwrap_or_default(),
            "after": Value::from_iter(after),
            "choice": choice,
        })
    });
    steps.collect()
}
