//! From a feature and what it demands, to a process for which there are tools.

use rustc_hash::FxHashSet;

use super::codes;
use super::conditions::Calculator;
use super::demand::Demand;
use super::engraving::Engraving;
use super::operation::Operation;
use super::rules::{Class, Process, Work};
use super::surroundings::Surroundings;
use super::tools::Tool;
use super::toolsets::Toolset;
use crate::control::Resident;
use crate::diagnostic::{Finding, Findings, Reported};
use crate::geometry::rounded;
use crate::model::{Bottom, Method, Tolerance};
use crate::plan::Choices;
use crate::setup::{Feature, Job, Shape};

/// Between a holder and the work, and from the underside to the end of a through cut, in mm.
pub const CLEARANCE: f64 = 1.0;

const FINE_GRADE: u32 = 9;

pub struct Chooser<'a> {
    pub job: &'a Job,
    pub calculator: Calculator<'a>,
    pub tools: &'a [Tool],
    /// The machine on which trials run, and its macros.
    pub bench: Choices,
    pub control: Resident,
    /// How many cutters are tried as the first of a set.
    pub breadth: usize,
    /// The names of the tools that the job has so far.
    pub in_use: FxHashSet<String>,
    /// The material, if some tools are left out because they may not cut it.
    pub too_hard_for_some: Option<&'a str>,
}

/// A feature, with what its surroundings ask of a tool.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    /// In the job.
    pub index: usize,
    pub feature: &'a Feature,
    /// How many times it is made.
    pub members: usize,
    /// From the highest material that a holder may meet, down to its floor.
    pub depth: f64,
    /// Whether it ends at the underside of the stock.
    pub exits: bool,
    /// Whether a drill of any point may make its bottom.
    pub takes_any_point: bool,
    /// Whether an earlier feature takes one side of it away, so that a drill would wander.
    pub is_interrupted: bool,
    /// Whether its cut frees the part or a piece.
    pub frees: bool,
    pub surroundings: &'a Surroundings<'a>,
    pub demand: Demand,
    pub engraving: Option<&'a Engraving>,
    pub edging: Option<&'a super::Edging>,
    pub overridden: super::overrides::Overridden<'a>,
}

#[derive(Default)]
pub struct Recipe {
    /// Why this process.
    pub reasons: Vec<String>,
    pub operations: Vec<Operation>,
    /// The sets of roughing cutters that were simulated, the quickest first.
    pub toolsets: Vec<Toolset>,
    /// Whether the last operation only takes the skin that has held a piece.
    pub cuts_free: bool,
}

/// Why a process cannot make a feature.
#[derive(PartialEq)]
pub enum Lack {
    /// Such as "a reamer of 22 mm".
    Tool(String),
    /// Anything else, as a clause.
    Other(String),
}

impl Lack {
    fn text(&self) -> String {
        match self {
            Lack::Tool(tool) => format!("needs {tool}"),
            Lack::Other(clause) => clause.clone(),
        }
    }
}

impl Chooser<'_> {
    pub fn choose(&mut self, site: Site, findings: &mut Findings) -> Result<Recipe, Reported> {
        let (Feature { name, span, .. }, demand) = (site.feature, site.demand);
        let edge = site.feature.drawn().and_then(|it| it.form.edge);
        if let Some(only) = site
            .engraving
            .map(|it| self.engrave(site, it))
            .or_else(|| site.edging.map(|it| self.edge_along(site, it)))
            .or_else(|| edge.map(|it| self.break_edge(site, it)))
        {
            let operation = only.map_err(|lack| {
                findings.fail(
                    Finding::new(codes::NO_TOOL, format!("'{name}' {}", lack.text())).at(*span),
                )
            })?;
            let operations = vec![operation];
            self.take(&operations, site, findings);
            return Ok(Recipe { operations, ..Recipe::default() });
        }
        let (processes, wanted) = self.processes(site, demand);
        let mut lacks: Vec<(String, Lack)> = Vec::new();
        for process in &processes {
            match self.follow(process, site) {
                Ok(mut recipe) => {
                    let first = if lacks.is_empty() { "" } else { " and can be done" };
                    let reason = format!(
                        "{}: the first process that reaches {wanted}{first}.",
                        process.name()
                    );
                    let passed =
                        lacks.iter().map(|(name, it)| format!("Not {name}, which {}.", it.text()));
                    recipe.reasons.splice(..0, [reason].into_iter().chain(passed));
                    recipe.reasons.extend(on_a_limit(demand, &recipe.operations));
                    if let Some(Method::Milling(last)) =
                        recipe.operations.last_mut().map(|it| &mut it.method)
                    {
                        last.is_measured = demand.is_measured;
                    }
                    self.take(&recipe.operations, site, findings);
                    return Ok(recipe);
                }
                Err(lack) if lacks.iter().any(|it| it.1 == lack) => {}
                Err(lack) => lacks.push((process.name(), lack)),
            }
        }
        let wanting = lacks.iter().find(|it| matches!(it.1, Lack::Tool(_)));
        let mut finding = match wanting {
            Some((_, lack)) => Finding::new(codes::NO_TOOL, format!("'{name}' {}", lack.text())),
            None => {
                Finding::new(codes::NO_PROCESS, format!("no process makes '{name}' to {wanted}"))
            }
        };
        let others = lacks.iter().filter(|it| wanting.is_none_or(|first| first.1 != it.1));
        finding.notes.extend(others.map(|(name, it)| format!("{name}: {}", it.text())));
        Err(findings.fail(finding.at(*span)))
    }

    /// Those that are fine enough for a feature and suit its size, and how fine that is in words.
    fn processes(&self, site: Site, demand: Demand) -> (Vec<&Process>, String) {
        let (rules, feature) = (self.calculator.rules, site.feature);
        let class = match feature.shape {
            _ if feature.thread.is_some() => Class::Thread,
            _ if feature.is_face => Class::Face,
            Shape::Hole(Bottom::Tapered { .. }) => Class::Countersink,
            Shape::Hole(_) => Class::Hole,
            _ => Class::Walls,
        };
        let size = match class {
            Class::Face => self.job.parts[feature.part].stock.height(),
            _ => rounded(feature.volume.outline.size.min_element()),
        };
        let suits = |Process(it): &&Process| {
            it.feature == class
// Only a cutter's size can be corrected by its offset.
&& (!demand.is_measured || it.operations[..] == [Work::Rough, Work::Finish])
                && it.over.is_none_or(|it| size > it.0)
                && it.up_to.is_none_or(|it| size <= it.0)
                && it.roughness.zip(demand.roughness).is_none_or(|(own, wanted)| own.0 <= wanted)
        };
        let suited = rules.processes.iter().filter(suits);
        let finest = suited.clone().map(|it| it.0.grade.map_or(0, |it| it.0)).min().unwrap_or(0);
        let asked = demand.tolerance.map_or(rules.usual_grade.0, |it| it.grade(size));
        let (grade, source) = match demand.tolerance {
            None => (asked, " (the usual grade)".into()),
            Some(Tolerance::General(_)) if asked < finest => (
                finest,
                format!(" (the finest in the rules: the workpiece's tolerance is IT{asked})"),
            ),
            Some(Tolerance::General(_)) => (asked, " (the workpiece's tolerance)".into()),
            Some(Tolerance::Limits([under, over])) => {
                (asked, format!(" ({} mm on {size})", rounded(under + over)))
            }
            Some(Tolerance::Grade(_)) => (asked, String::new()),
        };
        let roughness = demand.roughness.map(|it| format!(" and Ra {it}")).unwrap_or_default();
        let fine_enough = suited.filter(|it| it.0.grade.is_none_or(|it| it.0 <= grade));
        let mut processes = Vec::from_iter(fine_enough);
        processes.sort_by_key(|it| site.is_interrupted && it.0.operations.contains(&Work::Drill));
        let interrupted = if site.is_interrupted { " in an interrupted hole" } else { "" };
        (processes, format!("IT{grade}{source}{roughness}{interrupted}"))
    }

    fn follow(&self, process: &Process, site: Site) -> Result<Recipe, Lack> {
        match &process.0.operations[..] {
            [Work::Rough, ..] if self.needs_levels(site) => self.by_levels(site),
            [Work::Rough] => self.mill(site, Some(0.0)).map(|it| self.with_a_skin(site, it)),
            [Work::Rough, Work::Finish] => {
                self.mill(site, None).map(|it| self.with_a_skin(site, it))
            }
            [Work::Rough, rest @ ..] => {
                let boring = self.hole(site, rest)?;
                let stock = self.calculator.rules.holes.boring_stock.least;
                let milled = boring[0].tool.diameter - stock;
                let allowance = rounded((site.feature.volume.outline.size.x - milled) / 2.0);
                let mut recipe = self.mill(site, Some(allowance))?;
                recipe.operations.extend(boring);
                Ok(recipe)
            }
            works => {
                let operations = match works {
                    [work @ (Work::Tap | Work::ThreadMill)] => vec![self.thread(site, *work)?],
                    [Work::Countersink] => vec![self.countersink(site)?],
                    _ => self.hole(site, works)?,
                };
                Ok(Recipe { operations, ..Recipe::default() })
            }
        }
    }

    fn take(&mut self, operations: &[Operation], site: Site, findings: &mut Findings) {
        for Operation { tool, .. } in operations {
            self.in_use.insert(tool.name.clone());
            if tool.body.reach.is_none() && !matches!(site.feature.shape, Shape::Face) {
                let message = format!("nothing says how deep '{}' can go", tool.name);
                findings.push(Finding::new(codes::REACH_UNKNOWN, message).at(site.feature.span));
            }
        }
    }

    pub fn is_in_use(&self, tool: &Tool) -> bool {
        self.in_use.contains(&tool.name)
    }

    /// Such as ", already in the job", for the end of a reason.
    pub fn reuse(&self, tool: &Tool) -> &'static str {
        if self.is_in_use(tool) { ", already in the job" } else { "" }
    }
}

/// A drill or a reamer cuts a little over its size, but a milled wall may fall to either side.
fn on_a_limit(demand: Demand, operations: &[Operation]) -> Option<String> {
    let is_milled = matches!(operations.last()?.work, Work::Rough | Work::Finish);
    (is_milled && !demand.is_centred && !matches!(demand.tolerance?, Tolerance::General(_)))
        .then(|| "The nominal size is cut: measure it, and correct it by the tool's offset.".into())
}

impl Site<'_> {
    /// Whether its size must be held by the wear offset.
    pub fn is_fine(&self) -> bool {
        let size = self.feature.volume.outline.size.min_element();
        self.demand.tolerance.is_some_and(|it| it.grade(size) <= FINE_GRADE)
    }
}
