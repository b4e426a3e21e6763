//! An operation that has been chosen.

use super::conditions::Conditions;
use super::rules::Work;
use super::tools::Tool;
use crate::diagnostic::Span;
use crate::model::Milling;
use crate::model::toolpath::Toolpath;
use crate::model::{self, Coolant, Drilling, Feed, Method, Speed, Spin, Technology};
use crate::plan::RETRACT_CLEARANCE;

#[derive(Clone, Debug)]
pub struct Operation {
    pub work: Work,
    pub tool: Tool,
    pub conditions: Conditions,
    /// How far the tool runs out of a feature that has no floor.
    pub overcut: Option<f64>,
    pub method: Method,
    pub toolpaths: Vec<Toolpath>,
    /// Why this tool.
    pub reason: String,
}

impl Operation {
    /// By a tool that works along its axis, to the feature's depth.
    pub fn axial(
        work: Work,
        tool: Tool,
        conditions: Conditions,
        drilling: Drilling,
        reason: String,
    ) -> Self {
        Operation {
            work,
            tool,
            conditions,
            overcut: None,
            method: Method::Drilling(drilling),
            toolpaths: Vec::new(),
            reason,
        }
    }
    pub fn milling(work: Work, tool: &Tool, conditions: Conditions, milling: Milling) -> Self {
        Operation {
            work,
            tool: tool.clone(),
            conditions,
            overcut: None,
            method: Method::Milling(milling),
            toolpaths: Vec::new(),
            reason: String::new(),
        }
    }

    pub fn is_adaptive(&self) -> bool {
        matches!(&self.method, Method::Milling(it) if it.is_adaptive())
    }

    /// The tool's name, and how it cuts if that is adaptively.
    pub fn title(&self) -> String {
        format!("{}{}", self.tool.name, if self.is_adaptive() { ", adaptive" } else { "" })
    }

    /// As a workplan asks for it.
    pub fn request(&self, name: &str, span: Span) -> model::Operation {
        let (Conditions { rpm, feed, .. }, tool) = (self.conditions, &self.tool);
        let tool = tool.request(span);
        let spin = tool.hand.unwrap_or(Spin::Clockwise);
        let (speed, feed) = (Some(Speed::Rpm(rpm)), Some(Feed::PerMinute(feed)));
        model::Operation {
            name: name.into(),
            span,
            tool,
            technology: Technology { span, speed, feed, spin, coolant: Coolant::Flood },
            // A toolpath starts at its retract plane.
            retract: self
                .toolpaths
                .first()
                .and_then(Toolpath::curve)
                .map(|it| it.start().z)
                .or(Some(RETRACT_CLEARANCE)),
            overcut: self.overcut,
            start: None,
            method: self.method.clone(),
            toolpaths: self.toolpaths.clone(),
        }
    }
}
