//! The plan and its steps.

use std::sync::Arc;

use super::cut::{Cut, Route, Setting};
use super::graph::Dependencies;
use super::tooling::conditions::Conditions;
use super::tooling::material::Material;
use super::touches::{Gauging, Probes};
use crate::diagnostic::Span;
use crate::machine::{Machine, Station};
use crate::model::{Action, Method, Mounting, Pattern, Tool};
use crate::setup::{Concession, Feature, Job};

#[derive(Clone, Debug)]
pub struct Plan {
    pub job: Arc<Job>,
    pub material: &'static Material,
    pub machine: Arc<Machine>,
    /// In the order of first use in the workplan as written.
    pub tools: Vec<Tool>,
    /// By tool.
    pub stations: Vec<Station>,
    /// By the job's parts, with the machine's work offsets.
    pub mountings: Vec<Mounting>,
    /// Those of the job that have a step. One that is cut along paths is a cavity here.
    pub features: Vec<Feature>,
    pub steps: Vec<Step>,
    /// What happens between the steps, in order.
    pub actions: Vec<Action>,

    /// The steps that do not run while the variables start at their initial values, in order.
    pub idle: Vec<usize>,
    pub dependencies: Dependencies,
    /// The workplan's steps that are not in the plan, for a defect.
    pub left_out: Vec<usize>,
    /// Present if any of the steps were free to move.
    pub reordering: Option<Reordering>,
    pub probing: Probes,
    /// The solid that it is to make, if one is known.
    pub model: Option<Arc<crate::solid::Model>>,
}

#[derive(Clone, Debug)]
pub struct Step {
    /// The index of the workplan's step.
    pub request: usize,
    pub name: String,
    pub span: Span,
    /// An index into [`Plan::features`]: of a pattern, its first member.
    pub feature: usize,
    pub repetition: Option<Arc<Repetition>>,
    /// An index into [`Plan::tools`].
    pub tool: usize,
    /// The Z at which the tool travels.
    pub security: f64,
    /// The Z below which it feeds.
    pub retract: f64,
    /// The allowance that an earlier step has left on the floor on which the feature starts.
    pub stock_on_top: f64,

    pub method: Method,

    pub conditions: Conditions,
    pub cut: Cut,
    pub concession: Option<Concession>,
    /// The rapid movements before its cut and after it.
    pub arrival: Option<Arc<Route>>,
    pub departure: Option<Arc<Route>>,
    /// How its size is measured afterwards, if it is.
    pub gauging: Option<Gauging>,
}

/// A step on a pattern.
#[derive(Clone, Debug)]
pub struct Repetition {
    /// Outermost first, and that one placed in the setup's frame.
    pub patterns: Vec<Pattern>,
    pub members: Vec<Member>,
}

/// What may differ from one member of a pattern to the next. The fields are those of [`Step`].
#[derive(Clone, Debug)]
pub struct Member {
    pub feature: usize,
    pub retract: f64,
    pub stock_on_top: f64,
    pub cut: Cut,
    pub concession: Option<Concession>,
}

/// How many steps a sentence lists.
const MOST_NAMED: usize = 20;

impl Plan {
    /// With this solid to be verified against, in place of any that its file has.
    pub fn against(self, model: Option<Arc<crate::solid::Model>>) -> Self {
        Plan { model: model.or(self.model), ..self }
    }

    /// What to tell the user if steps are left out.
    pub fn incomplete(&self) -> Option<String> {
        let (missing, all) = (self.left_out.len(), self.left_out.len() + self.steps.len());
        let unmade = self.model.as_ref().map_or(0, |it| it.unmade.len());
        let lacks = [
            (missing > 0).then(|| format!("{missing} of {all} steps left out")),
            (unmade > 0).then(|| format!("{unmade} of the solid's faces not fully made")),
        ];
        lacks
            .into_iter()
            .flatten()
            .reduce(|a, b| a + ", and " + &b)
            .map(|it| format!("The part is incomplete: {it}."))
    }

    /// What to tell the user if the variables pass over steps.
    pub fn not_run(&self) -> Option<String> {
        let mut numbers: Vec<_> =
            self.idle.iter().take(MOST_NAMED).map(|step| (step + 1).to_string()).collect();
        numbers.extend((self.idle.len() > MOST_NAMED).then(|| "and more".into()));
        let (idle, all) = (self.idle.len(), self.steps.len());
        let verb = if idle == 1 { "does" } else { "do" };
        (idle > 0).then(|| {
            format!(
                "With the variables as given, {idle} of {all} steps {verb} not run: {}.",
                numbers.join(", ")
            )
        })
    }

    /// The T of the tool with this index.
    pub fn tool_number(&self, tool: usize) -> u32 {
        self.stations[tool].number
    }

    /// The radius offset under which `step` finishes a wall, if it does.
    pub fn wear_offset(&self, step: &Step) -> Option<u32> {
        let takes_wear = match &step.cut {
            Cut::Layers(paths) => {
                paths.bands.iter().flat_map(|band| &band.passes).any(|it| it.is_compensated())
            }
            cut => cut.takes_wear(),
        };
        self.stations[step.tool].radius_offset.filter(|_| takes_wear)
    }

    /// How many parts one run makes, side by side.
    pub fn copies(&self) -> usize {
        self.mountings.first().map_or(1, |it| 1 + it.copies.len())
    }

    /// The names of the steps that are left out.
    pub fn left_out_names(&self) -> Vec<&str> {
        self.left_out.iter().map(|&it| &*self.job.workplan.steps[it].name).collect()
    }
    /// Of the largest pattern, or 1. Each member runs the same blocks again.
    pub fn most_members(&self) -> usize {
        self.steps
            .iter()
            .flat_map(|it| &it.repetition)
            .map(|it| it.members.len())
            .fold(1, usize::max)
    }
}

impl Step {
    /// The indices of the features that it cuts.
    pub fn members(&self) -> impl Iterator<Item = usize> {
        self.cuts().map(|(feature, _)| feature)
    }

    /// Each of those, with its cut.
    pub fn cuts(&self) -> impl Iterator<Item = (usize, &Cut)> {
        let others = self.repetition.iter().flat_map(|it| it.members.iter().skip(1));
        std::iter::once((self.feature, &self.cut)).chain(others.map(|it| (it.feature, &it.cut)))
    }

    /// This step, on one member alone.
    pub fn on(&self, member: &Member) -> Step {
        let Member { feature, retract, stock_on_top, cut, concession } = member.clone();
        Step { feature, retract, stock_on_top, cut, concession, repetition: None, ..self.clone() }
    }
}

impl Step {
    /// The routes of its own toolpaths, one for each member of a pattern.
    pub fn own_routes(&self) -> impl DoubleEndedIterator<Item = &Route> {
        let others = self.repetition.iter().flat_map(|it| &it.members[1..]);
        self.cut.route().into_iter().chain(others.filter_map(|it| it.cut.route()))
    }

    /// Those, between the routes of its rapid movements.
    pub fn routes(&self) -> impl Iterator<Item = &Route> {
        self.arrival
            .as_deref()
            .into_iter()
            .chain(self.own_routes())
            .chain(self.departure.as_deref())
    }

    /// The route with which it starts, unless it starts with a cycle.
    pub fn first_route(&self) -> Option<&Route> {
        self.arrival.as_deref().or(self.cut.route())
    }

    pub fn last_route(&self) -> Option<&Route> {
        self.departure.as_deref().or(self.own_routes().next_back())
    }

    /// What runs as it starts, and as it ends.
    pub fn settings(&self) -> [Setting; 2] {
        let stretches = self.cut.route().map_or(&[][..], |it| &it.stretches);
        let own = Setting { conditions: self.conditions, is_stopped: false };
        [stretches.first(), stretches.last()].map(|it| it.and_then(|it| it.setting).unwrap_or(own))
    }
}

/// What came of a search for a better order.
#[derive(Clone, Debug)]
pub struct Reordering {
    /// For each step of the plan, its index in the workplan.
    pub written: Vec<usize>,
    pub before: Cost,
    pub after: Cost,
}

impl Reordering {
    pub fn summary(&self) -> String {
        let Reordering { before, after, .. } = self;
        if self.written.is_sorted() {
            return "The written order stands: no better one was found.".into();
        }
        let setups = match before.setup_changes {
            0 => String::new(),
            changes => format!("setup changes from {changes} to {}, ", after.setup_changes),
        };
        format!(
            "The new order takes {setups}tool changes from {} to {}, and travel from {:.0} to {:.0} mm.",
            before.tool_changes, after.tool_changes, before.travel, after.travel
        )
    }
}

/// What an order costs. Each field counts before the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Cost {
    /// How often the operator sets up or turns the work, after the first time.
    pub setup_changes: usize,
    /// The first tool counts as one, as it takes an M06 too.
    pub tool_changes: usize,
    /// From the centre of each step's feature to the next, seen from above, in mm.
    pub travel: f64,
}
