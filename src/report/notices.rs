//! The faults and the warnings, in one numbered list.

use glam::DVec3;

use super::{Job, words};
use crate::control::StackLine;
use crate::diagnostic::{Finding, printable};
use crate::geometry::rounded;
use crate::translate::alarms;
use crate::verify::{Fault, Stopped, Verification};

/// The most characters shown of a program's line.
pub const LONGEST_LINE: usize = 300;

#[derive(Default)]
pub struct Notice {
    /// From 1. The same number marks the place in the pictures and the line in the program.
    pub number: usize,
    pub is_error: bool,
    pub is_routine: bool,
    pub code: &'static str,
    pub message: String,
    pub remedy: String,
    /// Its number and its name.
    pub step: Option<(usize, String)>,
    pub point: Option<DVec3>,
    /// The index of the part in whose frame that is, and its work offset if the plan has several.
    pub part: usize,
    pub offset: Option<String>,
    /// In mm.
    pub size: Option<f64>,
    /// How many moves or places have it.
    pub count: usize,
    /// The block at fault, then its callers.
    pub stack: Vec<Frame>,
    /// The line of the workplan, for a finding about that.
    pub workplan_line: Option<usize>,
    pub span: Option<crate::diagnostic::Span>,
    pub notes: Vec<String>,
}

/// One line of a program.
pub struct Frame {
    pub source: usize,
    pub line: usize,
    pub title: String,
    pub text: String,
}

impl Notice {
    pub fn class(&self) -> &'static str {
        if self.is_error { "error" } else { "warning" }
    }

    pub fn place(&self) -> Option<String> {
        let offset = self.offset.as_ref().map(|it| format!("{it} ")).unwrap_or_default();
        self.point.map(|point| offset + &words::place(point))
    }

    pub fn in_the_input(finding: &Finding) -> Self {
        Notice { span: finding.span, notes: finding.notes.clone(), ..Notice::of(finding) }
    }

    fn of(finding: &Finding) -> Self {
        Notice {
            is_error: finding.is_error(),
            is_routine: finding.is_routine,
            code: finding.code.name,
            message: printable(&finding.message),
            remedy: finding.remedy().into(),
            count: finding.count,
            ..Notice::default()
        }
    }
}

/// Errors first, and routine repairs last.
pub fn list(job: &Job) -> Vec<Notice> {
    let mut notices = match job.outcome {
        Ok(verification) => {
            let faults = verification.faults.iter().map(|it| of_fault(job, verification, it));
            let warnings = verification.summary.warnings();
            faults.chain(warnings.map(|it| of_finding(job, &it))).collect()
        }
        Err(Stopped::Alarm(alarm)) if alarm.stack.is_empty() => {
            vec![of_finding(job, &alarms::explain(alarm))]
        }
        Err(Stopped::Alarm(alarm)) => {
            let stack = frames(job, &alarm.stack);
            vec![Notice { stack, ..Notice::of(&alarms::explain(alarm)) }]
        }
        Err(Stopped::Refused(finding)) => vec![of_finding(job, finding)],
    };
    notices.extend(job.warnings.iter().map(|finding| of_finding(job, finding)));
    notices.sort_by_key(|notice| (!notice.is_error, notice.is_routine));
    notices.into_iter().zip(1..).map(|(notice, number)| Notice { number, ..notice }).collect()
}

fn of_fault(job: &Job, verification: &Verification, fault: &Fault) -> Notice {
    let part = fault.part;
    Notice {
        part,
        offset: job.plan.has_own_offsets().then(|| job.plan.mountings[part].offset_name()),
        step: fault.step.map(|step| (step + 1, printable(&job.plan.steps[step].name))),
        point: fault.has_place.then_some(fault.point),
        size: Some(rounded(fault.size)).filter(|&size| size > 0.0),
        count: fault.count,
        stack: frames(job, &verification.stack(fault, job.sources)),
        ..Notice::of(&Finding::new(fault.code, &fault.what))
    }
}

fn of_finding(job: &Job, finding: &Finding) -> Notice {
    let Some(source) = finding.file().program_index() else {
        let workplan_line = finding.span.map(|span| job.workplan.line(span));
        return Notice { workplan_line, ..Notice::in_the_input(finding) };
    };
    let line = finding.span.map(|span| job.sources[source].line(span));
    let title = |line| format!("line {line} of {}", job.sources[source].name());
    let stack = line.map(|line| frame(job, source, line, &title(line))).into_iter().collect();
    Notice { stack, ..Notice::of(finding) }
}

fn frames(job: &Job, stack: &[StackLine]) -> Vec<Frame> {
    stack.iter().map(|it| frame(job, it.site.source(), it.line, &it.to_string())).collect()
}

fn frame(job: &Job, source: usize, line: usize, title: &str) -> Frame {
    let text = &job.sources[source].text()[job.sources[source].line_range(line)];
    Frame { source, line, title: printable(title), text: words::clipped(text, LONGEST_LINE) }
}
