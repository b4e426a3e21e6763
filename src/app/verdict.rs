//! Verifies programs against the job of a plan.

use glam::DVec3;

use super::meter::stage;
use super::{edits, pipeline};
use crate::control::Options;
use crate::diagnostic::{Finding, Findings, Reported, Source};
use crate::plan::Plan;
use crate::setup::Schedule;
use crate::translate::{alarms, library};
use crate::verify::{self, Effort, Progress, Stopped, Verification, codes};

/// How the machine differs from what the plan takes it to be. Lengths are in mm.
#[derive(Default)]
pub struct Trial {
    /// The T of each sister tool, with that of the tool which it replaces.
    pub sisters: Vec<(u32, u32)>,
    /// How far from its place the work is loaded.
    pub blank_shift: DVec3,
    /// By T, how much less than its diameter a tool has.
    pub undersizes: Vec<(u32, f64)>,
}

impl Trial {
    pub fn schedule(&self, plan: &Plan) -> Schedule {
        let mut schedule = Schedule {
            sisters: self.sisters.clone(),
            blank_shift: self.blank_shift,
            ..plan.schedule()
        };
        for &(number, less) in &self.undersizes {
            schedule
                .tool_numbered(number)
                .into_iter()
                .for_each(|it| schedule.tools[it].diameter -= less);
        }
        schedule
    }
}

pub struct Verdict {
    /// The main program's file first, and the library last.
    programs: Vec<Source>,
    pub outcome: Result<Verification, Stopped>,
}

impl Verdict {
    /// Runs `programs`, or without any the plan's own, with the library resident.
    pub fn new(
        plan: &Plan,
        mut programs: Vec<Source>,
        trial: &Trial,
        options: &Options,
        effort: Effort,
        progress: Progress,
    ) -> Self {
        let is_own = programs.is_empty();
        if is_own {
            programs.push(pipeline::program(plan, false));
        }
        programs.push(library::simulated(&plan.machine));
        let mut outcome = verify::verify(
            &plan.job,
            trial.schedule(plan),
            &Vec::from_iter(&programs),
            options,
            effort,
            progress,
        );
        if let Some(verification) =
            outcome.as_mut().ok().filter(|it| !is_own && !it.faults.is_empty())
        {
            edits::name(verification, &programs[0], &pipeline::program(plan, false));
        }
        if let (Ok(verification), Some(model)) = (&mut outcome, &plan.model) {
            verification.compare(model, progress);
        }
        Verdict { programs, outcome }
    }

    pub fn programs(&self) -> Vec<&Source> {
        Vec::from_iter(&self.programs)
    }

    /// The run's warnings, and then the faults or the reason why nothing can be judged.
    pub fn findings(&self) -> Vec<Finding> {
        match &self.outcome {
            Ok(verification) => {
                let programs = self.programs();
                let faults =
                    verification.faults.iter().map(|it| verification.finding(it, &programs));
                verification.summary.warnings().chain(faults).collect()
            }
            Err(Stopped::Alarm(alarm)) => {
                alarm.summary.warnings().chain([alarms::explain(alarm)]).collect()
            }
            Err(Stopped::Refused(finding)) => vec![*finding.clone()],
        }
    }
}

/// Verifies the plan's own program, and fails if that does. Each finding lies at its step in the input.
pub fn require(plan: &Plan, findings: &mut Findings) -> Result<(), Reported> {
    // The planner has said these in its own words.
    let told = [codes::UNREACHABLE, codes::ALLOWANCE_LEFT, codes::CONCESSION];
    let unverified = |why: &str| {
        Finding::new(codes::NOT_VERIFIED, format!("the program is not verified: {why}"))
    };
    let verify = || {
        Verdict::new(
            plan,
            Vec::new(),
            &Trial::default(),
            &Options::of(&plan.machine),
            // Nothing else shows that the features of a solid are the right ones.
            if plan.model.is_some() { Effort::Any } else { Effort::Limited },
            &|_, _, _| {},
        )
    };
    match stage("verify", verify).outcome {
        Ok(verification) => {
            for fault in verification.faults.iter().filter(|it| !told.contains(&it.code)) {
                let mut finding = Finding::new(fault.code, verification.message(fault));
                finding.span = fault.step.map(|it| plan.steps[it].span);
                findings.push(if fault.is_error() {
                    finding.note("the program was verified, and is not written")
                } else {
                    finding
                });
            }
            if !verification.has_passed() {
                return findings.check();
            }
        }
        Err(Stopped::Alarm(alarm)) => findings.push(unverified(&alarm.to_string())),
        Err(Stopped::Refused(finding)) => findings.push(unverified(&finding.message)),
    }
    Ok(())
}
