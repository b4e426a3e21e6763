//! From part descriptions and bare features to verified programs.

mod adaptive;
mod bare;
mod choices;
mod cutting;
mod descriptions;
mod everyday;
mod jobs;
mod materials;
mod overrides;
mod papers;
mod random;
mod tool_lists;

use std::sync::Arc;

use super::machine::machine;
use crate::compose::{Rules, Shop, ToolFile, ToolList};
use crate::control::Options;
use crate::diagnostic::{Findings, Source};
use crate::exchange::Form;
use crate::machine::{Machine, Units};
use crate::model::{Method, ToolKind};
use crate::plan::{Choices, Plan};
use crate::translate::library;
use crate::{app::pipeline, verify};

/// The texts of the files beside a part. An empty one is left out.
#[derive(Clone, Copy, Default)]
struct Setting<'a> {
    tools: &'a str,
    rules: &'a str,
    machine: &'a str,
}

#[derive(Debug)]
struct Composed {
    workplan: String,
    reasons: String,
    /// As a second run reads it from `workplan`.
    plan: Plan,
}

/// A steel plate of 200 x 120 x 30 with `features`, which start on line 3.
fn plate(features: &str) -> String {
    format!("material = \"steel\"\nstock = {{ size = [200, 120, 30] }}\n{features}")
}

/// Each finding as "code line: message; notes".
fn told(findings: &Findings, source: &Source) -> Vec<String> {
    let lines = findings.iter().map(|it| {
        let notes: String = it.notes.iter().map(|note| format!("; {note}")).collect();
        let line = it.span.map_or(0, |it| source.line(it));
        format!("{} {line}: {}{notes}", it.code.name, it.message)
    });
    lines.collect()
}

impl Setting<'_> {
    fn read(self) -> (Shop, Arc<Machine>) {
        let findings = &mut Findings::default();
        let given = |text: &str| (!text.is_empty()).then(|| Source::new("", text));
        let tools = given(self.tools).map(|it| {
            let file = ToolFile::open("", it.text().into()).unwrap();
            ToolList::read(&file, Units::Mm, &|_| None, findings).unwrap()
        });
        let rules = given(self.rules).map(|it| Rules::read(&it, findings).unwrap());
        let own = machine(self.machine);
        let machine =
            tools.as_ref().map_or(own.clone(), |it| it.load(&own, findings).unwrap().into());
        (Shop { tools, rules, ..Shop::default() }, machine)
    }

    fn try_compose(self, text: &str) -> (Option<Composed>, Vec<String>) {
        let ((shop, machine), source) = (self.read(), Source::new("test", text));
        let mut findings = Findings::default();
        let outcome = pipeline::compose(&source, &shop, &machine, Form::P21, &mut findings);
        let composed = outcome.ok().map(|pipeline::Composed { workplan, reasons, .. }| {
            let choices = Choices { machine, ..Choices::default() };
            let plan =
                pipeline::plan(&workplan, &choices, &Shop::default(), &mut Findings::default());
            Composed { workplan: workplan.text().into(), reasons, plan: plan.unwrap() }
        });
        (composed, told(&findings, &source))
    }

    /// Composes without a finding, and verifies the result.
    #[track_caller]
    fn compose(self, text: &str) -> Composed {
        let (composed, findings) = self.try_compose(text);
        assert_eq!(findings, [""; 0], "{text}");
        let composed = composed.unwrap();
        composed.verify(text);
        composed
    }

    /// The one finding with which composing fails.
    #[track_caller]
    fn refusal(self, text: &str) -> String {
        let (composed, mut findings) = self.try_compose(text);
        assert!(composed.is_none() && findings.len() == 1, "{findings:#?}\n{text}");
        findings.remove(0)
    }
}

#[track_caller]
fn compose(text: &str) -> Composed {
    Setting::default().compose(text)
}

fn is_ring(message: &str) -> bool {
    let step = message.split('\'').nth(1).unwrap_or_default().to_lowercase();
    ["ream", ": bore", "thread mill"].iter().any(|it| step.contains(it))
        && message.contains("tools do not reach")
}

impl Composed {
    /// The only warning that may remain is of the ring that is left at the end of a blind hole.
    #[track_caller]
    fn verify(&self, input: &str) {
        let plan = &self.plan;
        let sources = [&pipeline::program(plan, false), &library::resident(&plan.machine)];
        let result = verify::verify(
            &plan.job,
            plan.schedule(),
            &sources,
            &Options::of(&plan.machine),
            crate::verify::Effort::Any,
            &|_, _, _| {},
        );
        let result = result.unwrap_or_else(|it| panic!("{it:?}\n{input}"));
        let faults = result.faults.iter().map(|it| result.finding(it, &sources));
        let faults = faults.filter(|it| it.is_error() || !is_ring(&it.message));
        let messages: Vec<_> =
            faults.map(|it| format!("{}: {}", it.code.name, it.message)).collect();
        assert_eq!(messages, [""; 0], "{input}\n{}", self.reasons);
    }

    fn program(&self) -> String {
        crate::tests::program_of(&self.plan)
    }

    fn minutes(&self) -> f64 {
        let sources =
            [&pipeline::program(&self.plan, false), &library::resident(&self.plan.machine)];
        crate::control::run(&sources, &Options::of(&self.plan.machine), |_, _| {})
            .unwrap()
            .cycle_seconds()
            / 60.0
    }

    /// What is done to a feature, as "drill 10.5".
    fn operations(&self, feature: &str) -> Vec<String> {
        let own =
            self.plan.steps.iter().filter(|it| self.plan.features[it.feature].name == feature);
        let words = own.map(|step| {
            let tool = &self.plan.tools[step.tool];
            let verb = match &step.method {
                Method::Milling(it) if it.is_finishing => "finish",
                Method::Milling(_) => "rough",
                Method::Drilling(it) => it.kind.name(),
            };
            let kind = if tool.kind == ToolKind::FaceMill { " face mill" } else { "" };
            format!("{verb} {}{kind}", tool.diameter)
        });
        words.collect()
    }
}
