//! What the planning of one step works from, and how it reports.

use std::fmt::Display;

use super::codes;
use crate::diagnostic::{Code, Finding, Findings, Reported};
use crate::geometry::{Prism, rounded};
use crate::model::{self, DrillingKind, Method, Operation, Tool};
use crate::setup::{Concession, Feature};
use crate::stock::Bore;
use crate::toolpath::Memo;

/// The most passes, ramps or pecks in one step.
const MOST_PASSES: f64 = 100_000.0;

/// The step being planned.
pub struct Context<'a> {
    pub operation: &'a Operation,
    pub feature: &'a Feature,
    /// Whether no later step works on the feature.
    pub is_last: bool,
    /// The allowance that still lies on the feature's top.
    pub stock_on_top: f64,
    /// Whether any operation of the workplan has a flat end mill.
    pub has_end_mills: bool,
    /// The Z of the highest material of the feature's part, once that is faced.
    pub top: f64,
    /// Of the feature's part.
    pub stock: Prism,
    /// What earlier steps have opened on the feature's axis.
    pub bores: &'a [Bore],
    /// What the step opens there, once its cut is planned.
    pub opened: Option<Bore>,
    /// How many passes the step takes, once its cut is planned.
    pub passes: f64,
    /// Where it does less than it is asked to.
    pub concession: Option<Concession>,
    pub memo: &'a Memo,
    pub findings: &'a mut Findings,
}

impl Context<'_> {
    /// The same step, on a `feature` that stands for a part of its own.
    pub fn on<'b>(&'b mut self, feature: &'b Feature) -> Context<'b> {
        let Context { operation, stock_on_top, stock, memo, .. } = *self;
        let findings = &mut *self.findings;
        Context {
            has_end_mills: self.has_end_mills,
            top: self.top,
            operation,
            feature,
            is_last: false,
            stock_on_top,
            stock,
            bores: &[],
            opened: None,
            passes: 0.0,
            concession: None,
            memo,
            findings,
        }
    }

    /// A finding at the operation, whose message is its name and then `fault`.
    fn finding(&self, code: &'static Code, fault: impl Display) -> Finding {
        Finding::new(code, format!("'{}' {fault}", self.operation.name)).at(self.operation.span)
    }

    pub fn warn(&mut self, code: &'static Code, fault: impl Display) {
        self.findings.push(self.finding(code, fault));
    }

    /// Says that a default stands for what the operation leaves open.
    pub fn assume(&mut self, fault: impl Display) {
        self.findings.push(self.finding(codes::DEFAULT_APPLIED, fault).routine());
    }

    /// Says that one of its values is held to a limit.
    pub fn limit(&mut self, fault: impl Display) {
        self.warn(codes::VALUE_LIMITED, fault);
    }

    /// Says that it is cut in another way than it asks.
    pub fn replace(&mut self, fault: impl Display) {
        self.findings.push(self.finding(codes::STRATEGY_REPLACED, fault).routine());
    }

    pub fn fail(&mut self, code: &'static Code, fault: impl Display) -> Reported {
        let finding = self.finding(code, fault).related(self.feature.span, "the feature");
        self.findings.fail(finding.related(self.operation.tool.span, "the tool"))
    }

    /// Refuses the tool, where the feature has room for one of diameter `room`.
    pub fn tool_too_large(&mut self, room: f64) -> Reported {
        let Tool { name, diameter, .. } = &self.operation.tool;
        let fault = format!(
            "uses the {diameter} mm tool '{name}' in '{}', which has room for {room} mm",
            self.feature.name
        );
        self.fail(codes::TOOL_TOO_LARGE, fault)
    }

    pub fn check_reach(&mut self, depth: f64) -> Result<(), Reported> {
        match self.operation.tool.length {
            Some(length) if length < depth => {
                let fault = format!("goes {} mm deep with a tool {length} mm long", rounded(depth));
                Err(self.fail(codes::TOOL_TOO_SHORT, fault))
            }
            _ => Ok(()),
        }
    }

    pub fn check_passes(&mut self, passes: f64) -> Result<(), Reported> {
        if passes <= MOST_PASSES {
            self.passes += passes;
            return Ok(());
        }
        Err(self.fail(
            codes::TOO_MANY_PASSES,
            format!("takes about {passes:.0} passes, and the limit is {MOST_PASSES}"),
        ))
    }

    pub fn check_side(&mut self) -> Result<(), Reported> {
        if self.feature.faces_away && !self.is(DrillingKind::BackBore) {
            let fault = format!(
                "cannot reach '{}', which faces away from the spindle: only back boring can",
                self.feature.name
            );
            return Err(self.fail(model::codes::NOT_SUPPORTED, fault));
        }
        Ok(())
    }

    pub fn is(&self, kind: DrillingKind) -> bool {
        matches!(&self.operation.method, Method::Drilling(it) if it.kind == kind)
    }
}

/// From the top of the stock to a retract plane, where the workplan gives none that is safe.
pub const RETRACT_CLEARANCE: f64 = 3.0;

/// The same for a security plane.
pub const SECURITY_CLEARANCE: f64 = 25.0;
