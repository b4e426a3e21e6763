//! The tools and the cutting data that a description gives for the steps of a feature.
//!
//! A tool narrows what the chooser may take, so it passes the same checks as any other. Cutting data
//! replaces what was worked out, and is then held against the machine as a workplan's is.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Deserialize;
use toml::Spanned;

use super::choice::{Chooser, Recipe, Site};
use super::description::Length;
use super::operation::Operation;
use super::rules::Work;
use super::{Tool, codes};
use crate::diagnostic::{Finding, Findings, Reported, Span};
use crate::geometry::rounded;
use crate::machine::{Positive, Whole};
use crate::model::Method;

/// What one step takes in place of what would be chosen.
#[derive(Clone, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Override {
    /// Its name in the plan.
    pub tool: Option<String>,
    /// Without a feed, that follows it.
    pub rpm: Option<Whole<1, 99_999>>,
    /// Per minute.
    pub feed: Option<Positive>,
    /// The depth of each layer.
    pub stepdown: Option<Length>,
    /// The width of each pass.
    pub stepover: Option<Length>,
}

/// By the key of each step.
pub type Overrides = BTreeMap<String, Spanned<Override>>;

/// Those of a description's feature, for one of the features that it consists of.
#[derive(Clone, Copy)]
pub struct Overridden<'a> {
    pub all: &'a Overrides,
    /// What its name has after that of the whole, such as "hole".
    pub part: &'a str,
}

impl<'a> Overridden<'a> {
    pub const NONE: Overridden<'static> = Overridden { all: &Overrides::new(), part: "" };

    /// For the feature called `own`, which is a part of the one called `whole`.
    pub fn of(all: &'a Overrides, whole: &str, own: &'a str) -> Self {
        // A key stays the same when its feature is renamed, though "Pin hole hole" is called "Pin hole core".
        let part = own.strip_prefix(whole.trim()).unwrap_or_default().trim();
        Overridden { all, part: if part == "core" { "hole" } else { part } }
    }

    /// Of the `nth` step that does this `work`, from 0: "rough", "rough 2", "hole drill".
    fn key(&self, work: Work, nth: usize) -> String {
        let number = if nth == 0 { String::new() } else { (nth + 1).to_string() };
        format!("{} {} {number}", self.part, work.name()).trim().into()
    }

    pub fn keys(&self, operations: &[Operation]) -> Vec<String> {
        let key = |(place, own): (usize, &Operation)| {
            self.key(own.work, operations[..place].iter().filter(|it| it.work == own.work).count())
        };
        operations.iter().enumerate().map(key).collect()
    }

    pub fn tool(&self, work: Work, nth: usize) -> Option<&'a str> {
        if self.all.is_empty() {
            return None;
        }
        self.all.get(&self.key(work, nth))?.get_ref().tool.as_deref()
    }

    /// Whether `tool` may make the `nth` step that does this `work`.
    pub fn allows(&self, work: Work, nth: usize, tool: &Tool) -> bool {
        self.tool(work, nth).is_none_or(|it| it == tool.name)
    }

    pub fn names(&self, tool: &Tool) -> bool {
        self.all.values().any(|it| it.get_ref().tool.as_ref() == Some(&tool.name))
    }

    /// The first tool that is asked of this feature's own steps, with its step and its place.
    fn first_tool(&self) -> Option<(&'a str, &'a str, Span)> {
        self.all.iter().find_map(|(key, it)| {
            let work = key.strip_prefix(self.part)?.trim_matches(|it: char| !it.is_alphabetic());
            Work::ALL.iter().find(|it| it.name() == work)?;
            Some((it.get_ref().tool.as_deref()?, key.as_str(), it.span().into()))
        })
    }
}

impl Override {
    /// An error is said of the step.
    fn apply(&self, operation: &mut Operation) -> Result<(), String> {
        let Operation { conditions: own, tool, work, method, toolpaths, .. } = operation;
        if let Some(name) = &self.tool {
            if tool.name != *name && !tool.name.starts_with(&format!("{name} at ")) {
                return Err(format!("cannot be made by '{name}'"));
            }
            operation.reason = "the description names it".into();
        }
        if self.feed.is_some() && *work == Work::Tap {
            return Err("takes its feed from the pitch: give only the rpm".into());
        }
        let before = *own;
        own.rpm = self.rpm.map_or(own.rpm, |it| it.0.into());
        own.feed = self.feed.map_or(rounded(own.feed * own.rpm / before.rpm), |it| it.0);
        own.power *= own.feed / before.feed;
        match (method, self.stepdown, self.stepover) {
            (_, None, None) => {}
            (_, _, Some(width)) if width.0 > tool.diameter => {
                return Err("needs a stepover of no more than the cutter's diameter".into());
            }
            (Method::Milling(milling), depth, width) if toolpaths.is_empty() => {
                own.depth = depth.map_or(own.depth, |it| it.0);
                own.width = width.map_or(own.width, |it| it.0);
                own.power *= own.depth / before.depth;
                milling.axial_depth = Some(own.depth);
                milling.radial_depth = milling.radial_depth.and(Some(own.width));
                let overlap = &mut milling.strategy.overlap;
                *overlap = overlap.and(Some(1.0 - own.width / tool.diameter));
            }
            _ => return Err("has no layers, and so no stepdown and no stepover".into()),
        }
        if self.rpm.is_some() || self.feed.is_some() || self.stepdown.or(self.stepover).is_some() {
            (own.limit, own.is_given) = (None, true);
        }
        Ok(())
    }
}

impl Chooser<'_> {
    /// As [`Chooser::choose`], with what the description says of the steps.
    pub fn choose_overridden(
        &mut self,
        site: Site,
        findings: &mut Findings,
    ) -> Result<Recipe, Reported> {
        let (name, overridden) = (&site.feature.name, site.overridden);
        let mut recipe = match overridden.first_tool() {
            None => self.choose(site, findings)?,
            Some((tool, key, span)) => {
                let mut own = Findings::default();
                let chosen = self.choose(site, &mut own);
                for finding in own.iter() {
                    let message = format!("with '{tool}' to {key}, {}", finding.message);
                    findings.push(match finding.is_error() {
                        true => Finding::new(codes::BAD_OVERRIDE, message).at(span),
                        false => finding.clone(),
                    });
                }
                chosen?
            }
        };
        for (key, operation) in
            overridden.keys(&recipe.operations).iter().zip(&mut recipe.operations)
        {
            let Some(own) = overridden.all.get(key) else { continue };
            if let Err(fault) = own.get_ref().apply(operation) {
                let message = format!("the step '{key}' of '{name}' {fault}");
                findings.push(Finding::new(codes::BAD_OVERRIDE, message).at(own.span().into()));
            }
        }
        Ok(recipe)
    }
}

/// Refuses those of a feature's `overrides` that name none of the `tools`.
pub fn check_tools(overrides: &Overrides, tools: &[Tool], findings: &mut Findings) {
    for own in overrides.values() {
        let is_unknown = |name: &&String| tools.iter().all(|it| it.name != **name);
        if let Some(name) = own.get_ref().tool.as_ref().filter(is_unknown) {
            let message = format!("no tool that may cut this material is called '{name}'");
            findings.push(Finding::new(codes::BAD_OVERRIDE, message).at(own.span().into()));
        }
    }
}

/// Refuses those of the feature called `name` that are for none of its steps, which have these `keys`.
pub fn check_keys(name: &str, overrides: &Overrides, keys: &[&str], findings: &mut Findings) {
    for (key, own) in overrides.iter().filter(|it| !keys.contains(&it.0.as_str())) {
        let with = own.get_ref().tool.as_ref().map(|it| format!(" that '{it}' can make"));
        let message = format!(
            "'{name}' has no step '{key}'{}, but: {}",
            with.unwrap_or_default(),
            keys.join(", ")
        );
        findings.push(Finding::new(codes::BAD_OVERRIDE, message).at(own.span().into()));
    }
}
