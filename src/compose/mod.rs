//! From bare features to a complete workplan.
//!
//! `description` and `inventory` find the features that need steps, and `sequence` puts them in an
//! order that works. `choice` picks a process for each by the `rules`, for which `holemaking` and
//! `milling` find `tools` and `conditions`. The planner's optimiser then has the last word on the order.

mod choice;
pub mod codes;
mod conditions;
mod demand;
mod description;

mod edging;
mod engraving;
mod explain;
mod holemaking;
mod inventory;
mod middle;
mod milling;
mod operation;
mod overrides;
mod room;
mod rules;
mod sequence;
mod slopes;
mod steps;
mod surroundings;
mod tools;
mod toolsets;
mod trial;

use std::sync::Arc;

use crate::diagnostic::{Finding, Findings, Reported, Source, Span};
use crate::exchange::{Draft, Drafted, Id, Table, Term};
use crate::geometry::planar::Contour;
use crate::import::iso14649::additions::{Additions, Listed};
use crate::import::{ap238, iso14649};
use crate::machine::{Machine, ToolKind, Units};
use crate::plan::{self, Choices, Order};
use crate::setup::{Job, kept};
use crate::toolpath::Memo;
use description::{Hints, Outlined};
use inventory::Task;
use sequence::{Rank, Sequence, Steps};
use steps::{Chosen, Composer};

pub use description::{
    BELOW_A_CHAMFER, DrawnOutline, JAW_WIDTH, Origin, PARALLELS, Setup, is_description,
};
pub use description::{UNITLESS, factor as metric_factor, schema};
pub use edging::Edging;
pub use explain::{Choice, conditions as explain_conditions};
pub use rules::{BUILT_IN as BUILT_IN_RULES, Level, Roughing, Rules};
pub use tools::{Tool, ToolFile, ToolList};

/// What a shop works with, besides its machine.
#[derive(Clone, Debug, Default)]
pub struct Shop {
    /// Without them, the magazine's, or else the built-in ones.
    pub tools: Option<ToolList>,
    /// Without them, the built-in ones.
    pub rules: Option<Rules>,
    /// In place of the rules'.
    pub level: Option<Level>,
    /// For the features that do not say.
    pub roughing: Roughing,
}

impl Shop {
    /// What an AP238 file may take from the shop. The built-in tools are not the shop's.
    pub fn for_ap238(&self, machine: &Machine) -> ap238::Given {
        let has_tools = self.tools.is_some() || machine.tools().next().is_some();
        let tools = Tool::library(self.tools.as_ref(), machine, machine.units).into_iter();
        let tools =
            tools.filter(|_| has_tools).map(|it| (it.number(), it.request(Span::default())));
        ap238::Given { tools: tools.collect(), has_other_feeds: false }
    }

    /// Those for a part in mm of this `material`.
    pub fn tools_for(&self, machine: &Machine, material: &str) -> Vec<Tool> {
        tools::suited(
            &Tool::library(self.tools.as_ref(), &machine.for_part_in(Units::Mm), Units::Mm),
            material,
        )
    }
}

/// What the description in `source` says of its model, and where. It is nothing for any other source.
pub fn origin(source: &Source) -> Option<(Origin, Span)> {
    let may_say = is_description(source) && source.text().contains("model");
    let model =
        may_say.then(|| description::parse(source, &mut Findings::default()).ok())??.model?;
    Some((model.get_ref().clone(), model.span().into()))
}

pub struct Composition {
    pub workplan: Drafted,
    /// Each choice with its reason, in lines of text.
    pub reasons: String,
    /// The same by step.
    pub choices: Vec<Choice>,
    /// The toolpaths of its steps, for the next plan of them.
    pub memo: Arc<Memo>,
    /// The given one, in the units of the part if no file gives them.
    pub machine: Arc<Machine>,
}

/// The features of a part where they lie, before any has a tool.
pub struct Placed<'a> {
    pub job: &'a Job,
    /// The strokes of texts and the lines of edges, each with its feature's index, in that one's own frame.
    pub lines: Vec<(usize, Contour)>,
}

/// Completes a part description or an ISO 14649 file. Every finding has its place in `source`. `show` sees
/// the features as soon as they are placed.
pub fn compose(
    source: &Source,
    shop: &Shop,
    machine: &Arc<Machine>,
    show: &dyn Fn(Placed),
    findings: &mut Findings,
) -> Result<Composition, Reported> {
    let mut rules = shop.rules.clone().unwrap_or_default();
    rules.level = shop.level.unwrap_or(rules.level);
    let description =
        is_description(source).then(|| description::parse(source, findings)).transpose()?;
    let (rules, units) = (&rules, description.as_ref().map_or(Units::Mm, |it| it.units));
    let machine = &Arc::new(machine.for_part_in(units));
    let tools = &Tool::library(shop.tools.as_ref(), machine, units);
    let (mut translated, mut file) = (None, None);
    let (mut draft, hints) = match &description {
        Some(description) => {
            description::write(description, tools, rules, machine.units, findings)?
        }
        None => {
            let table =
                ap238::read(source, &|| shop.for_ap238(machine), &mut translated, findings)?;
            (Draft::of(file.insert(table), findings)?, Hints::default())
        }
    };
    if let Some(bare) = file.take_if(|it| inventory::needs_workplan(it)) {
        inventory::add_workplan(&bare, &mut draft);
    }
    let (given, redrawn);
    let mut table = match file {
        Some(table) => table,
        None => {
            given = draft.finish();
            given.read(findings)?
        }
    };
    let mut inventory = inventory::take(&table, findings)?;
    if description.is_none() && middle::redraw(&table, &inventory, tools, &mut draft) {
        redrawn = draft.finish();
        table = redrawn.read(findings)?;
        inventory = inventory::take(&table, findings)?;
    }
    let (table, inventory) = (&table, &inventory);
    if inventory.tasks.is_empty() {
        let reasons = "Every feature has its steps already.\n".into();
        return Ok(Composition {
            workplan: draft.finish(),
            reasons,
            choices: Vec::new(),
            memo: Arc::default(),
            machine: machine.clone(),
        });
    }
    let read = |additions: &Additions, findings: &mut Findings| {
        quietly(findings, |findings| {
            let read = iso14649::read_with(table, additions, findings)?;
            findings.check().map(|()| read)
        })
    };

    // A first reading tells where each feature lies. Cavities need the features in their true order.
    let bare = |(number, task): (usize, &Task)| Steps {
        first: vec![Listed::Bare(task.feature_use(), number)],
        last: None,
    };
    let bare: Vec<_> = inventory.tasks.iter().enumerate().map(bare).collect();
    let listing = |sequence: &Sequence| Additions {
        lists: sequence.lists(&bare, &Default::default()),
        ..Additions::default()
    };
    let unranked =
        Sequence::new(inventory, &draft, vec![Rank::default(); bare.len()], &Default::default());
    let (workplan, features) = read(&listing(&unranked), findings)?;
    let rank = |task| {
        Rank::of(workplan.features.get(features.get(&task)?.start)?.as_ref().ok()?, &workplan)
    };
    let stage = |task: usize| {
        let feature = &inventory.tasks[task].feature;
        let profile = hints.profiles.get(feature).map(|&it| 1 + u8::from(it != Outlined::Inside));
        profile.or(hints.edges.contains_key(feature).then_some(0))
    };
    let ranks = (0..bare.len())
        .map(|task| (rank(task).unwrap_or_default(), stage(task)))
        .map(|(rank, stage)| stage.map_or(rank, |it| rank.late(it)));
    let old = Rank::all(&workplan);
    let mut sequence = Sequence::new(inventory, &draft, ranks.collect(), &old);
    let widest = tools
        .iter()
        .filter(|it| it.kind == ToolKind::EndMill)
        .map(|it| it.diameter)
        .fold(10.0, f64::max);
    let place = |sequence: &Sequence, findings: &mut Findings| {
        let (workplan, features) = read(&listing(sequence), findings)?;
        Ok((quietly(findings, |it| Job::for_cutters(workplan, widest, it))?, features))
    };
    let (mut job, mut features) = place(&sequence, findings)?;
    if let Some(ranks) = sequence.safer_ranks(&job, &features) {
        sequence = Sequence::new(inventory, &draft, ranks, &old);
        (job, features) = place(&sequence, findings)?;
    }
    let lines = inventory.tasks.iter().enumerate().flat_map(|(number, task)| {
        let members = features.get(&number).cloned().unwrap_or_default();
        let own = hints.lines(task.feature);
        members.flat_map(move |member| own.clone().into_iter().map(move |it| (member, it)))
    });
    show(Placed { job: &job, lines: lines.collect() });
    // The solid itself shows what must stay.
    let has_solid = |it: &description::Description| {
        it.model.as_ref().is_some_and(|it| it.get_ref().file.is_some())
    };
    if description.as_ref().is_some_and(|it| !has_solid(it)) {
        let is_outline = |task: &usize| {
            hints.profiles.get(&inventory.tasks[*task].feature) == Some(&Outlined::Outside)
        };
        let outlines = Vec::from_iter(
            (0..bare.len())
                .filter(is_outline)
                .flat_map(|it| features.get(&it).cloned().unwrap_or_default()),
        );
        kept::clashes(&job, codes::FEATURES_CLASH)
            .into_iter()
            .chain(description::spoilt_parts(&job, &outlines))
            .for_each(|it| findings.push(it));
    }
    let composer =
        Composer { table, inventory, hints, rules, tools, machine, roughing: shop.roughing };
    let Chosen { steps, mut additions, mut reasons, choices: chosen } =
        composer.steps(&mut draft, &job, &features, &sequence, findings)?;

    additions.lists = sequence.lists(&steps, &Default::default());
    let (workplan, _) = read(&additions, findings)?;
    let memo = Arc::new(Memo::keeping());
    let choices =
        Choices { order: Order::Optimized, machine: machine.clone(), memo, ..Choices::default() };
    let plan =
        quietly(findings, |it| plan::build(&Arc::new(Job::new(workplan, it)?), &choices, it))?;
    if let Some(reordering) = &plan.reordering {
        let ids = reordering.written.iter().filter_map(|&it| plan.job.workplan.steps[it].id);
        additions.lists = sequence.lists(&steps, &ids.zip(0..).collect());
        reasons += &explain::order(reordering);
    }
    for (&home, list) in &additions.lists {
        let own = draft.members(home, "its_elements");
        let terms = list.iter().filter_map(|listed| match listed {
            Listed::Own(place) => own.get(*place).cloned(),
            Listed::Step(_, step) => Some(Term::Id(Id(step.id.0))),
            Listed::Bare(..) => None,
        });
        draft.set(home, "its_elements", Term::list(terms));
    }
    Ok(Composition {
        workplan: draft.finish(),
        reasons,
        choices: chosen,
        memo: choices.memo,
        machine: choices.machine,
    })
}

/// Warns of the features of a workplan that no step cuts.
pub fn check_steps(table: &Table, findings: &mut Findings) {
    let tasks =
        inventory::take(table, &mut Findings::default()).map(|it| it.tasks).unwrap_or_default();
    let mut idle = tasks.iter().filter(|it| it.stand_in.is_none());
    if let Some(first) = idle.next() {
        let mut finding =
            Finding::new(codes::FEATURE_WITHOUT_STEP, format!("no step cuts '{}'", first.name))
                .at(first.span);
        let others = Vec::from_iter(idle.map(|it| format!("'{}'", it.name)));
        if !others.is_empty() {
            finding = finding.note(format!("nor {}", others.join(", ")));
        }
        findings.push(finding);
    }
}

/// Keeps only the errors. The warnings that hold come again when the result is planned.
fn quietly<T>(
    findings: &mut Findings,
    work: impl FnOnce(&mut Findings) -> Result<T, Reported>,
) -> Result<T, Reported> {
    let mut own = Findings::default();
    let result = work(&mut own);
    own.iter().filter(|it| it.is_error()).for_each(|it| findings.push(it.clone()));
    result
}
