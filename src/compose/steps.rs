//! The steps of each task.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::choice::{Chooser, Recipe, Site};
use super::conditions::Calculator;
use super::demand::{self, Demand};
use super::description::Hints;
use super::explain;
use super::explain::Choice;
use super::inventory::{Inventory, Task};
use super::overrides::{self, Overridden};
use super::rules::{Cutting, Roughing, Rules, Work};
use super::sequence::{Sequence, Steps};
use super::surroundings::Surroundings;
use super::tools::{self, Tool};
use crate::control::{Options, Resident};
use crate::diagnostic::progress::Stage;
use crate::diagnostic::{Findings, Reported};
use crate::exchange::{Draft, Id, Table, Term, terms};
use crate::export::{self, geometry};
use crate::geometry::rounded;
use crate::import::iso14649::additions::{Additions, BareFeatures, Listed, NewStep, Security};
use crate::machine::{Machine, ToolKind};
use crate::model::{Bottom, OperationId, StepId};
use crate::plan::{Choices, SECURITY_CLEARANCE};
use crate::setup::{Job, Shape, fixtures};
use crate::toolpath::Memo;
use crate::translate::library;

/// How many first cutters are simulated in all, and the fewest and the most for one feature.
const TRIALS: usize = 240;
const BREADTHS: [usize; 2] = [3, 24];

pub struct Composer<'a> {
    /// The input, before any step is added.
    pub table: &'a Table<'a>,
    pub inventory: &'a Inventory,
    pub hints: Hints,
    pub rules: &'a Rules,
    pub tools: &'a [Tool],
    pub machine: &'a Arc<Machine>,
    /// For the features that do not say.
    pub roughing: Roughing,
}

pub struct Chosen {
    /// By task.
    pub steps: Vec<Steps>,
    /// Their operations.
    pub additions: Additions,
    /// Why they are what they are.
    pub reasons: String,
    pub choices: Vec<Choice>,
}

impl Composer<'_> {
    /// Adds the steps to `draft`, without listing them in it. `job` has the `bare` features of the tasks.
    pub fn steps(
        &self,
        draft: &mut Draft,
        job: &Job,
        bare: &BareFeatures,
        sequence: &Sequence,
        findings: &mut Findings,
    ) -> Result<Chosen, Reported> {
        for feature in job.features.iter().flatten() {
            // Every feature is checked before the first failure counts.
            let part = &job.parts[feature.part];
            let _ = part
                .check(feature, findings)
                .and_then(|()| fixtures::check(feature, part, findings));
        }
        findings.check()?;
        let surroundings = self.surroundings(job, bare)?;
        let (tasks, sites) =
            (&self.inventory.tasks, self.sites(job, bare, &surroundings, sequence)?);
        let (material, cutting) = self.rules.cutting(&job.parts, findings)?;
        let tools = &tools::suited(self.tools, material);
        let mut chooser = Chooser {
            too_hard_for_some: (tools.len() < self.tools.len()).then_some(material),
            ..self.chooser(job, &sites, cutting, tools)
        };
        let ways_in: FxHashSet<_> = job
            .features
            .iter()
            .flatten()
            .flat_map(|it| it.drawn())
            .flat_map(|it| &it.opens_into)
            .collect();
        let mut additions = Additions::default();
        let mut reasons = format!(
            "Cutting {material} with {} tools to choose from, and at most {} kW.\n",
            tools.len(),
            rounded(chooser.calculator.power())
        );
        let textures = demand::textures(self.table, findings);
        let (mut chosen, mut reused) = (FxHashMap::default(), FxHashSet::default());
        let mut steps: Vec<_> = tasks.iter().map(|_| Steps::default()).collect();
        let stage = Stage::new("Choosing", tasks.len());
        let mut choices = Vec::new();
        self.hints.overrides.values().for_each(|it| overrides::check_tools(&it.1, tools, findings));
        findings.check()?;
        for (done, index) in sequence.tasks().enumerate() {
            stage.reach(done);
            let (task, site) = (&tasks[index], sites[index]);
            draft.origin = task.span;
            let (operations, can_wait) = chosen.entry(task.feature).or_insert_with(|| {
                let recipe = self.recipe(&mut chooser, task, site, &textures, findings);
                reasons += &format!("\n{}", explain::recipe(&task.name, &recipe));
                let can_wait = recipe.operations.last().is_some_and(|it| it.work == Work::Finish)
                    && !(site.feature.is_face || task.is_round || ways_in.contains(&site.index))
                    || recipe.cuts_free;
                additions
                    .points
                    .extend(self.fit_point(draft, task, &recipe).map(|it| (task.feature, it)));
                let added = add(draft, &mut additions, task, &recipe);
                let named = added.iter().zip(site.overridden.keys(&recipe.operations));
                choices.extend(named.zip(recipe.operations).map(
                    |(((_, step), key), operation)| Choice {
                        span: task.span,
                        step: step.clone(),
                        key,
                        process: recipe.reasons.clone(),
                        operation,
                    },
                ));
                (added, can_wait)
            });
            let below = job.parts[site.feature.part].top() - site.feature.volume.top;
            let mut stand_in = task.stand_in.filter(|&it| reused.insert(it));
            let own = operations
                .iter()
                .map(|(id, name)| step(draft, task, *id, name, below, stand_in.take()));
            let mut first: Vec<_> = own.collect();
            steps[index] = Steps { last: first.pop_if(|_| *can_wait), first };
        }
        findings.check()?;
        for (span, (name, own)) in self.hints.overrides.iter().filter(|it| !it.1.1.is_empty()) {
            let keys = choices.iter().filter(|it| it.span == *span).map(|it| it.key.as_str());
            overrides::check_keys(name, own, &Vec::from_iter(keys), findings);
        }
        findings.check().map(|()| Chosen { steps, additions, reasons, choices })
    }

    /// It is empty for a feature that has its own operations, and after a failure.
    fn recipe(
        &self,
        chooser: &mut Chooser,
        task: &Task,
        site: Site,
        textures: &[(usize, f64)],
        findings: &mut Findings,
    ) -> Recipe {
        if !task.operations.is_empty() {
            let reasons = vec!["Its own operations stay, and now have steps.".into()];
            return Recipe { reasons, ..Recipe::default() };
        }
        let hinted = self.hints.demands.get(&task.feature).copied();
        let written = || Demand::of(self.table.instance(task.feature.0), textures, findings);
        let demand = hinted.unwrap_or_else(written);
        let roughing =
            if demand.roughing == Roughing::Auto { self.roughing } else { demand.roughing };
        chooser
            .choose_overridden(Site { demand: Demand { roughing, ..demand }, ..site }, findings)
            .unwrap_or_default()
    }

    fn chooser<'s>(
        &'s self,
        job: &'s Job,
        sites: &[Site],
        cutting: &'s Cutting,
        tools: &'s [Tool],
    ) -> Chooser<'s> {
        let Composer { rules, machine, .. } = *self;
        let is_drilled = |it: &&Site| {
            matches!(it.feature.shape, Shape::Hole(Bottom::Through | Bottom::Conical { .. }))
        };
        let milled =
            sites.iter().filter(|it| !is_drilled(it) && it.feature.thread.is_none()).count();
        let bench = Arc::new(machine.unbounded());
        Chooser {
            job,
            calculator: Calculator { rules, cutting, machine },
            tools,
            control: Resident::new(library::resident(&bench), Options::of(&bench)),
            bench: Choices {
                machine: bench,
                is_trial: true,
                memo: Arc::new(Memo::keeping()),
                ..Choices::default()
            },
            breadth: (TRIALS / milled.max(1)).clamp(BREADTHS[0], BREADTHS[1]),
            in_use: Default::default(),
            too_hard_for_some: None,
        }
    }

    /// By feature, since its uses share their operations.
    fn surroundings<'s>(
        &self,
        job: &'s Job,
        bare: &BareFeatures,
    ) -> Result<FxHashMap<Id, Surroundings<'s>>, Reported> {
        let mut all = FxHashMap::<_, Surroundings>::default();
        for (number, task) in self.inventory.tasks.iter().enumerate() {
            let own = all.entry(task.feature).or_default();
            for member in bare.get(&number).cloned().unwrap_or_default() {
                own.add(job, member, job.feature(member)?);
            }
        }
        Ok(all)
    }

    /// By task. The uses of one feature share their operations, and so the deepest place.
    fn sites<'s>(
        &'s self,
        job: &'s Job,
        bare: &BareFeatures,
        surroundings: &'s FxHashMap<Id, Surroundings<'s>>,
        sequence: &Sequence,
    ) -> Result<Vec<Site<'s>>, Reported> {
        let (mut sites, mut deepest) = (Vec::new(), FxHashMap::default());
        for (number, task) in self.inventory.tasks.iter().enumerate() {
            let members = bare.get(&number).cloned().unwrap_or_default();
            let feature = job.feature(members.start)?;
            let part = &job.parts[feature.part];
            let level = part.faced.filter(|_| !feature.is_face).unwrap_or(part.stock.top);
            let depth = deepest.entry(task.feature).or_insert(feature.volume.height());
            for member in members.clone() {
                *depth = f64::max(*depth, level - job.feature(member)?.volume.bottom);
            }
            let has_floor = matches!(feature.shape, Shape::Hole(it) if it != Bottom::Through);
            sites.push(Site {
                index: members.start,
                feature,
                members: members.len(),
                depth: 0.0,
                exits: !has_floor && feature.exits,
                is_interrupted: job
                    .bites
                    .iter()
                    .any(|it| it.is_deep && members.contains(&it.hole) && it.by < it.hole),
                frees: sequence.frees(number),
                surroundings: &surroundings[&task.feature],
                demand: Demand::default(),
                engraving: self.hints.engravings.get(&task.feature),
                edging: self.hints.edges.get(&task.feature),
                overridden: self
                    .hints
                    .overrides
                    .get(&task.span)
                    .map_or(Overridden::NONE, |(name, all)| Overridden::of(all, name, &task.name)),
                takes_any_point: self.hints.points.contains_key(&task.feature),
            });
        }
        sites
            .iter_mut()
            .zip(&self.inventory.tasks)
            .for_each(|(site, task)| site.depth = deepest[&task.feature]);
        Ok(sites)
    }

    /// Gives a blind hole that takes any point that of its widest drill, and returns its flank's angle.
    fn fit_point(&self, draft: &mut Draft, task: &Task, recipe: &Recipe) -> Option<f64> {
        let widest_drill = recipe.operations.iter().rfind(|it| it.tool.kind == ToolKind::Drill)?;
        let angle = 90.0 - widest_drill.tool.point_angle? / 2.0;
        draft.set(*self.hints.points.get(&task.feature)?, "tip_angle", angle);
        Some(angle)
    }
}

/// Adds the operations of `recipe` to the feature, and gives all that it has, with their names.
fn add(
    draft: &mut Draft,
    additions: &mut Additions,
    task: &Task,
    recipe: &Recipe,
) -> Vec<(Id, String)> {
    let mut added: Vec<(Id, String)> = task.operations.clone();
    for (place, operation) in recipe.operations.iter().enumerate() {
        let is_rest = place > 0 && recipe.operations[place - 1].work == operation.work;
        let work = operation.work.name();
        let name = match is_rest {
            _ if recipe.cuts_free && place + 1 == recipe.operations.len() => {
                format!("{}: cut free", task.name)
            }
            true => format!("{}: {work} {}", task.name, place + 1),
            false => format!("{}: {work}", task.name),
        };
        let request = operation.request(&name, task.span);
        let id = export::operation(draft, &request);
        additions.new_operations.insert(OperationId(id.0), request);
        added.push((id, name));
    }
    draft.set(task.feature, "its_operations", Term::list(added.iter().map(|it| it.0)));
    additions.operations.insert(task.feature, added.iter().map(|it| OperationId(it.0.0)).collect());
    added
}

/// A step on a feature that starts so far `below` the top of the stock and its fixtures. It is `reused` if there is one.
fn step(
    draft: &mut Draft,
    task: &Task,
    operation: Id,
    name: &str,
    below: f64,
    reused: Option<Id>,
) -> Listed {
    let level = rounded(below) + SECURITY_CLEARANCE;
    let usual = || geometry::level(draft, level);
    let own = terms![
        its_id: name,
        its_secplane: task.security.unwrap_or_else(usual),
        its_feature: task.root,
        its_operation: operation,
    ];
    let id = match reused {
        Some(id) => own.into_iter().fold(id, |id, (attribute, term)| {
            draft.set(id, attribute, term);
            id
        }),
        None => draft.add("machining_workingstep", own),
    };
    let security = task.security.and(task.stand_in).map_or(Security::Level(level), Security::AsIn);
    let (id, operation) = (StepId(id.0), OperationId(operation.0));
    Listed::Step(
        task.feature_use(),
        NewStep { id, name: name.into(), span: task.span, operation, security },
    )
}
