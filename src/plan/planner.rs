//! The walk through the workplan that plans each step in turn.

mod equipment;
mod levels;
mod member;
mod probing;
mod skipping;

use std::cell::Cell;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::cut::{Cut, Profile, choose};
use super::graph::Dependencies;
use super::order::{self, Order};
use super::step::{Member, Plan, Repetition, Step};
use super::tooling::conditions::{self, Basis, Feeds};
use super::tooling::magazine::Magazine;
use super::tooling::material::Material;
use super::{codes, flow};
use crate::diagnostic::progress::Stage;
use crate::diagnostic::{Finding, Findings, Reported};
use crate::machine::Machine;
use crate::model::ToolMaterial;
use crate::model::{self, Action, Command, Method, Operation, Workplan};
use crate::setup::{Feature, Job, Part, axis};
use crate::stock::{FeatureState, Stock};
use crate::toolpath::Memo;
pub use levels::RUN_OUT;
use member::Planned;

/// The most passes, ramps and pecks in a whole plan. It bounds the time of the dry run.
const MOST_PASSES: f64 = 5_000_000.0;

/// What the user decides about a plan.
#[derive(Clone, Debug, Default)]
pub struct Choices {
    pub feeds: Feeds,

    pub order: Order,
    /// Leave out the steps that have a defect, and those that depend on them.
    pub skip_invalid: bool,
    /// Whether more steps are to follow, so that nothing is said of what these leave.
    pub is_partial: bool,
    /// Whether it is a trial of one feature, which says nothing of the whole part.
    pub is_trial: bool,
    /// Plan even a feature that lies in a fixture, so that a verification can show the collision.
    pub shows_collisions: bool,
    /// How many of the part to cut side by side. Without it, one.
    pub copies: Option<usize>,
    pub machine: Arc<Machine>,
    /// The toolpaths of an earlier plan of the same steps.
    pub memo: Arc<Memo>,
}

/// Plans every step, so that one run reports every defect.
pub fn build(job: &Arc<Job>, choices: &Choices, findings: &mut Findings) -> Result<Plan, Reported> {
    let workplan = &job.workplan;
    let (features, profiles) = choose_cuts(job, choices, findings);
    let (sequence, dependencies) = order::first_sequence(job, findings)?;
    let verdicts = dependencies.check(job, &order::inverse(&sequence), findings);
    let dependencies = dependencies.renumbered(&sequence);
    let (material, doubt) = Material::of(&job.parts);
    let basis =
        Basis { material, feeds: choices.feeds, machine: &choices.machine, is_carbide: false };
    let mut planner = Planner::new(job, &features, profiles, &sequence, basis, choices, findings);
    let mut steps: Vec<Result<Step, Reported>> = Vec::with_capacity(sequence.len());
    let stage = Stage::new("Planning", sequence.len());
    for (position, &index) in sequence.iter().enumerate() {
        stage.reach(position);
        let can_run = verdicts[index].and(check_prerequisites(position, &dependencies, &steps));
        planner.stock.advance(position);
        steps.push(planner.step(index, can_run, findings));
        if planner.passes > MOST_PASSES {
            let message = format!("the steps up to here take more than {MOST_PASSES} passes");
            return Err(findings.fail(
                Finding::new(codes::TOO_MANY_PASSES, message).at(workplan.steps[index].span),
            ));
        }
    }
    match doubt.filter(|_| steps.iter().flatten().any(|step| step.conditions.uses_table())) {
        Some(doubt) if doubt.is_error() => return Err(findings.fail(doubt)),
        Some(doubt) => findings.push(doubt),
        None => {}
    }
    if !choices.skip_invalid {
        findings.check()?;
    }
    planner.loading?;
    let mountings = job.parts.iter().map(|it| it.workpiece.mounting.clone()).collect();
    let (mut actions, Magazine { tools, stations, .. }) = (planner.actions, planner.magazine);
    let kept = skipping::keep_valid(workplan, &sequence, steps, features, &dependencies, findings)?;
    // No step is planned on the other side of an action than it is written.
    for action in &mut actions {
        action.position = kept.steps.partition_point(|step| step.request < action.position);
    }
    let mut plan = Plan {
        job: job.clone(),
        model: None,
        material,
        machine: choices.machine.clone(),
        tools,
        stations,

        mountings,
        features: kept.features,
        steps: kept.steps,
        actions,

        idle: Vec::new(),
        dependencies: kept.dependencies,
        left_out: kept.left_out,
        reordering: None,
        probing: Default::default(),
    };
    order::arrange(&mut plan, choices.order, !choices.is_trial, findings)?;
    equipment::fit(&mut plan, choices.copies.unwrap_or(1), findings)?;
    probing::fit(&mut plan, findings)?;
    equipment::check_locals(&plan, findings)?;
    plan.idle = flow::idle_steps(&plan, findings)?;
    Ok(plan)
}

/// The job's features as they are cut, and for each the cycle that cuts its cavity, if one does.
fn choose_cuts(
    job: &Job,
    choices: &Choices,
    findings: &mut Findings,
) -> (Vec<Result<Feature, Reported>>, Vec<Option<Profile>>) {
    let operations = job.workplan.operations_by_feature();
    let choose = |(index, operations): (usize, &Vec<&Operation>)| {
        let feature = job.feature(index).and_then(|feature| {
            match choose::needs_paths(feature, operations, !choices.is_partial) {
                true => job.as_cavity(index, operations, findings),
                false => Ok(feature.clone()),
            }
        });
        let milled = feature.as_ref().ok().filter(|_| !operations.is_empty());
        let profile = milled.and_then(|it| Profile::of(it, operations));
        (feature, profile)
    };
    operations.iter().enumerate().map(choose).unzip()
}

/// A step cannot run if one that it waits for has failed.
fn check_prerequisites(
    position: usize,
    dependencies: &Dependencies,
    steps: &[Result<Step, Reported>],
) -> Result<(), Reported> {
    for (earlier, _reason) in dependencies.before(position) {
        if let Some(Err(failed)) = steps.get(earlier) {
            return Err(*failed);
        }
    }
    Ok(())
}

struct Planner<'a> {
    job: &'a Job,
    workplan: &'a Workplan,
    features: &'a [Result<Feature, Reported>],
    profiles: Vec<Option<Profile>>,
    basis: Basis<'a>,
    choices: &'a Choices,
    /// By part, the top of the highest stock or fixture on its table.
    stock_tops: Vec<f64>,
    stock: Stock<'a>,
    /// By feature: whether a step on it has failed, and its last step.
    verdicts: Vec<Result<(), Reported>>,
    last_step: Vec<Option<usize>>,
    /// The highest that a feature so far may be which could not be read.
    unread_top: Option<(f64, Reported)>,
    passes: f64,
    /// Of explicit toolpaths.
    moves: Cell<usize>,
    /// Those of the workplan, with the plan's numbers for their tools.
    actions: Vec<Action>,
    magazine: Magazine<'a>,
    /// Whether the magazine has each tool that a function loads.
    loading: Result<(), Reported>,
}

impl<'a> Planner<'a> {
    fn new(
        job: &'a Job,
        features: &'a [Result<Feature, Reported>],
        profiles: Vec<Option<Profile>>,
        sequence: &[usize],
        basis: Basis<'a>,
        choices: &'a Choices,
        findings: &mut Findings,
    ) -> Self {
        let (workplan, mut last_step) = (&job.workplan, vec![None; features.len()]);
        for &index in sequence.iter().filter(|_| !choices.is_partial) {
            last_step[workplan.steps[index].members.clone()].fill(Some(index));
        }
        let stock_top = |own: &Part| {
            let top = |other: &Part| {
                Some(other.top() + other.workpiece.mounting.shift_to(&own.workpiece.mounting)?.z)
            };
            job.parts.iter().filter_map(top).fold(own.top(), f64::max)
        };
        let mut planner = Planner {
            job,
            workplan,
            features,
            profiles,
            basis,
            choices,
            stock_tops: job.parts.iter().map(stock_top).collect(),
            stock: Stock::new(job),
            verdicts: vec![Ok(()); features.len()],
            last_step,
            unread_top: None,
            passes: 0.0,
            moves: Cell::new(0),
            actions: Vec::new(),
            magazine: Magazine::new(basis.machine),
            loading: Ok(()),
        };
        // The tools get their numbers in the written order, whatever order the steps take.
        let mut actions = workplan.actions.iter().cloned().peekable();
        for step in 0..=workplan.steps.len() {
            while let Some(mut action) = actions.next_if(|it| it.position == step) {
                if let Command::LoadTool(tool) = &mut action.command {
                    let loaded =
                        planner.magazine.take(&workplan.loaded_tools[*tool], None, findings);
                    planner.loading = planner.loading.and(loaded.map(drop));
                    *tool = loaded.unwrap_or_default();
                }
                planner.actions.push(action);
            }
            if let Some(Ok(operation)) =
                workplan.steps.get(step).map(|_| workplan.operation_of(step))
            {
                // Its step fails, when it is planned.
                let _ = planner.magazine.take(&operation.tool, workplan.pitch_of(step), findings);
            }
        }
        planner
    }

    /// Each member that is cut along paths takes a subprogram. Too many are refused before any path
    /// is worked out.
    fn check_subprograms(&self, index: usize, findings: &mut Findings) -> Result<(), Reported> {
        let (step, operation) = (&self.workplan.steps[index], self.workplan.operation_of(index));
        let mills =
            |it: &Operation| matches!(it.method, Method::Milling(_)) && it.toolpaths.is_empty();
        if step.members.len() < 2 || !operation.is_ok_and(mills) {
            return Ok(());
        }
        let along_paths = step.members.clone().filter(|&it| self.profiles[it].is_none());
        let cavities =
            along_paths.flat_map(|it| &self.features[it]).filter(|it| it.drawn().is_some());
        let needed = FxHashSet::from_iter(cavities.map(|it| axis(it.origin))).len();
        if self.basis.machine.programs.subprograms().take(needed).count() == needed {
            return Ok(());
        }
        let most = self.basis.machine.programs.subprograms().count();
        let message =
            format!("'{}' needs {needed} subprograms, and there are numbers for {most}", step.name);
        let finding = Finding::new(model::codes::WORKPLAN_LIMIT, message).at(step.span);
        Err(findings.fail(finding))
    }

    /// Plans a step even if it cannot run, for the sake of its findings.
    fn step(
        &mut self,
        index: usize,
        can_run: Result<(), Reported>,
        findings: &mut Findings,
    ) -> Result<Step, Reported> {
        if let Some(unread) = self.workplan.unread_top(index) {
            self.unread_top =
                self.unread_top.filter(|highest| highest.0 > unread.0).or(Some(unread));
        }
        let written = &self.workplan.steps[index];
        let operation = self.workplan.operation_of(index);
        let pitch = self.workplan.pitch_of(index);
        let tool = operation.and_then(|it| self.magazine.take(&it.tool, pitch, findings));
        self.basis.is_carbide =
            tool.is_ok_and(|it| self.magazine.tools[it].material == Some(ToolMaterial::Carbide));
        let conditions = operation.and_then(|it| conditions::plan(it, self.basis, findings));
        let first = written.feature?;
        self.check_subprograms(index, findings)?;
        let stage = Stage::new("Planning", written.members.len());
        let member = |slot| {
            stage.reach(slot - written.members.start);
            self.member(index, slot, findings)
        };
        let planned: Result<Vec<_>, _> = written.members.clone().map(member).collect();
        let conditions = conditions.and_then(|conditions| {
            match &planned.as_ref().map_err(|&failed| failed)?[0].member.cut {
                Cut::Thread(tap) if tap.is_tapped() => conditions::follow_thread(
                    operation?, conditions, tap.pitch, tap.hand, self.basis, findings,
                ),
                _ => Ok(conditions),
            }
        });
        let outcome = can_run.and(self.verdicts[first]).and(tool).and(conditions).and(planned);
        written.members.clone().for_each(|slot| self.stock.start(slot));
        let planned = outcome.inspect_err(|&failed| self.verdicts[first] = Err(failed))?;
        let (mut members, mut security) = (Vec::new(), f64::MIN);
        let arrival = planned.first().and_then(|it| it.arrival.clone());
        let departure = planned.last().and_then(|it| it.departure.clone());
        for Planned { member, security: own_security, state, .. } in planned {
            let is_done = self.last_step[member.feature] == Some(index);
            let state = FeatureState {
                is_started: true,
                is_done,
                step: Some(index),
                is_doubtful: false,
                ..state
            };
            self.stock.record(member.feature, state);
            security = security.max(own_security);
            members.push(member);
        }
        let operation = operation?;
        let Member { retract, stock_on_top, cut, concession, .. } = members[0].clone();
        let mut step = Step {
            request: index,
            concession,
            name: written.name.clone(),
            span: written.span,
            feature: first,
            repetition: None,
            tool: tool?,
            security,
            retract,
            stock_on_top,
            method: operation.method.clone(),

            conditions: conditions?,
            cut,
            arrival,
            departure,
            gauging: None,
        };
        if members.len() > 1 {
            let feature = self.workplan.features[first].as_ref().map_err(|&failed| failed)?;
            let mut patterns = written.patterns.to_vec();
            patterns[0].placement =
                self.workplan.workpiece_of(feature)?.placement * patterns[0].placement;
            step.stock_on_top =
                members.iter().map(|it| it.stock_on_top).fold(stock_on_top, f64::max);
            step.repetition = Some(Arc::new(Repetition { patterns, members }));
        }
        Ok(step)
    }
}
