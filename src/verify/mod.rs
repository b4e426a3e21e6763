//! Runs a program's text, cuts a virtual stock with its moves, and compares what is left with the
//! job's features. Of the plan it knows only the [`Schedule`].

mod brief;
mod carry;
mod cavity;
pub mod codes;
mod collisions;
mod conduct;
mod copies;
mod effort;
mod fault;
mod gauge;
mod hollow;
mod limits;
mod load;
pub mod model;
mod moves;
mod probe;
mod routing;
mod shapes;
mod shortfalls;
mod skips;
mod spot;
mod surfaces;
mod target;
mod threads;
mod tolerances;
mod trace;

pub use effort::Effort;
pub use fault::Fault;
pub use shapes::check_tools;
pub use spot::{Condition, Spot};
pub use trace::{Trace, Traced};

use std::sync::Arc;

use glam::DVec2;

use crate::control::{Alarm, Options, Summary};
use crate::diagnostic::{Finding, Source};
use crate::setup::{Job, Schedule};
use brief::Brief;
use routing::Run;
use target::Target;
use trace::Recorder;

/// A surface or a contact within this of its place is right, in mm. An error of 0.05 in a corner's
/// radius moves the corner by 0.02, and a program's rounding moves a wall by about 0.002.
pub const TOLERANCE: f64 = 0.01;

/// Is told the stage of the work, how much of it is done and how much there is.
pub type Progress<'a> = &'a (dyn Fn(&str, usize, usize) + Sync);

pub struct Verification {
    job: Arc<Job>,
    /// With the work offsets that the program uses.
    pub schedule: Schedule,
    /// By the job's parts.
    pub pieces: Vec<Piece>,
    pub summary: Summary,
    /// Errors first, then in the order of the steps.
    pub faults: Vec<Fault>,
    /// All of the solid, if the part has been compared with one.
    pub patches: Vec<model::Patch>,
}

/// One part, cut and judged in the frame of its work offset.
pub struct Piece {
    /// For each step of `trace`, its index in the schedule.
    pub steps: Vec<usize>,
    pub trace: Trace,
    /// How many moves the pieces before it hold. A fault counts its move through all of them.
    first_move: usize,
    target: Target,
}

/// Why a program cannot be judged.
#[derive(Debug)]
pub enum Stopped {
    Alarm(Alarm),
    /// A finding about the workplan or the program.
    Refused(Box<Finding>),
}

/// Verifies the first program of `sources` against `job`.
pub fn verify(
    job: &Arc<Job>,
    schedule: Schedule,
    sources: &[&Source],
    options: &Options,
    effort: Effort,
    progress: Progress,
) -> Result<Verification, Stopped> {
    let options = &effort::for_patterns(options, &schedule);
    let mut verification = verify_once(job, schedule.clone(), sources, options, effort, progress)?;
    if let Some(options) = skips::turned_over(sources, options) {
        let other = verify_once(job, schedule, sources, &options, effort, progress);
        verification.faults.extend(skips::harm(&verification, &other, &options));
    }
    Ok(verification)
}

fn verify_once(
    job: &Arc<Job>,
    mut schedule: Schedule,
    sources: &[&Source],
    options: &Options,
    effort: Effort,
    progress: Progress,
) -> Result<Verification, Stopped> {
    let briefs = (0..job.parts.len()).map(|part| Brief::new(job, &schedule, part));
    let briefs = briefs.collect::<Result<Vec<_>, _>>().map_err(Stopped::Refused)?;
    let targets =
        briefs.iter().map(Target::new).collect::<Result<Vec<_>, _>>().map_err(Stopped::Refused)?;
    let recorders = briefs.iter().zip(&targets).map(|(brief, target)| Recorder::new(brief, target));
    let mut recorders = recorders.collect::<Result<Vec<_>, _>>()?;
    let Run { summary, mut faults, offset } =
        routing::record(job, &schedule, &mut recorders, sources, options, progress)?;
    let traces: Vec<_> = recorders.into_iter().map(|it| it.trace).collect();
    if effort == Effort::Limited {
        briefs.iter().zip(&traces).try_for_each(|(brief, trace)| effort::check(brief, trace))?;
    }
    let (mut pieces, mut moves) = (Vec::new(), 0);
    faults.extend(shortfalls::missing(job, &schedule));
    for (part, ((brief, target), trace)) in briefs.into_iter().zip(targets).zip(traces).enumerate()
    {
        let steps = brief.steps.iter().map(|it| it.index).collect();
        let mut piece = Piece { steps, trace, first_move: moves, target };
        moves += piece.trace.moves.len();
        faults.extend(piece.judge(brief, progress).into_iter().map(|it| Fault { part, ..it }));
        pieces.push(piece);
    }
    schedule
        .mountings
        .iter_mut()
        .zip(offset)
        .for_each(|(mounting, offset)| mounting.offset = offset);
    faults
        .sort_by_key(|fault| (std::cmp::Reverse(fault.code.severity), fault.step, fault.code.name));
    Ok(Verification { job: job.clone(), schedule, pieces, summary, faults, patches: Vec::new() })
}

impl Verification {
    pub fn has_passed(&self) -> bool {
        !self.faults.iter().any(Fault::is_error)
    }

    /// Where the program does less than the workplan asks, on purpose.
    pub fn concessions(&self) -> impl Iterator<Item = &Fault> {
        self.faults.iter().filter(|it| it.code == codes::CONCESSION)
    }

    /// Feeds, rapids and dwells, by the steps of the schedule.
    pub fn step_seconds(&self) -> Vec<f64> {
        let mut seconds = vec![0.0; self.schedule.steps.len()];
        for Piece { steps, trace, .. } in &self.pieces {
            steps.iter().zip(&trace.step_seconds).for_each(|(&step, &own)| seconds[step] = own);
        }
        seconds
    }
}

impl Piece {
    /// Its faults, with the schedule's numbers for their steps and moves.
    fn judge(&mut self, mut brief: Brief, progress: Progress) -> Vec<Fault> {
        let Piece { target, trace, .. } = self;
        let mut faults = moves::check(&brief, target, trace, progress);
        let mut surfaces = surfaces::check(&brief, target, trace, progress);
        let drawn = surfaces.iter().any(Fault::is_error).then(|| brief.features.clone());
        let tolerated = tolerances::redraw(&mut brief, trace.workpiece.now(), &surfaces);
        let redrawn = (!tolerated.is_empty()).then(|| Target::new(&brief).ok()).flatten();
        match redrawn.map(|it| (surfaces::check(&brief, &it, trace, progress), it)) {
            Some((left, redrawn)) if !left.iter().any(Fault::is_error) => {
                (surfaces, *target) = (left, redrawn);
                faults.extend(tolerated);
            }
            _ => drawn.into_iter().for_each(|it| brief.features = it),
        }
        let brief = &brief;
        tolerances::enforce(brief, target, &mut surfaces);
        faults.extend(surfaces);
        faults.extend(threads::check_tapped(brief, target, trace));
        faults.extend(threads::check_milled(brief, target, trace));
        faults.extend(target::unjudged(brief).chain(shortfalls::conceded(brief)));
        // What stays of a feature on which no step runs is no fault.
        faults.retain(|it| it.step.is_some() || it.code != codes::UNREACHABLE);
        for fault in &mut faults {
            fault.step = fault.step.map(|step| self.steps[step]);
            fault.cause = fault.cause.map(|index| self.first_move + index);
        }
        faults
    }

    /// How the part stands on the vertical line through `point`.
    pub fn inspect(&self, point: DVec2) -> Spot {
        spot::inspect(&self.target, &self.trace, self.trace.workpiece.now(), point)
    }
}
