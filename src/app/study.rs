//! All that there is to know of a part, for a front end that shows it while the user edits.

use super::models::Background;
use super::{App, Outcome, Trial, Verdict, pipeline};
use crate::compose::{Choice, Placed};
use crate::control::Options;
use crate::diagnostic::Source;
use crate::dialect::{File, Part};
use crate::plan::Plan;
use crate::solid::Model;
use crate::verify::Effort;

/// Follows the work.
pub trait Watcher: Sync {
    /// The features of `input` are placed, and have no tools yet.
    fn placed(&self, input: &Source, features: Placed, model: Option<&Model>);
    fn verifying(&self, stage: &str, done: usize, total: usize);
}

pub struct Study {
    pub plan: Plan,
    /// None for a workplan, which has made its own.
    pub choices: Vec<Choice>,
    pub verdict: Verdict,
    files: Vec<File>,
}

impl Study {
    /// What [`App::convert`] gives, if it has passed.
    pub fn program(&self) -> Option<&[File]> {
        self.verdict.outcome.as_ref().is_ok_and(|it| it.has_passed()).then_some(&self.files)
    }
}

impl App {
    /// Converts and verifies. It has a value even if the program fails, to show why.
    pub fn study(&self, input: Source, part: Part, watcher: &dyn Watcher) -> Outcome<Study> {
        self.on_part(input, |input, Background { model, .. }, findings| {
            let show = |placed: Placed| watcher.placed(input, placed, model.as_deref());
            let (plan, choices) =
                pipeline::plan_and_explain(input, &self.choices, &self.shop, &show, findings)?;
            let plan = plan.against(model);
            let (files, _) = pipeline::convert(&plan, &self.dialect, part, findings)?;
            let verdict = Verdict::new(
                &plan,
                Vec::new(),
                &Trial::default(),
                &Options::of(&plan.machine),
                Effort::Any,
                &|stage, done, total| watcher.verifying(stage, done, total),
            );
            Ok(Study { plan, choices, verdict, files })
        })
    }
}
