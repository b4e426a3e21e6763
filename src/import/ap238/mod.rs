//! AP238 (ISO 10303-238) holds the concepts of ISO 14649 in generic STEP entities. Each object that the
//! main workplan reaches is written again as its ISO 14649 instance, with its own label and place, and
//! [`iso14649`](super::iso14649) reads that. What cannot be translated becomes an instance that carries
//! the finding, so that only its step fails.

pub mod codes;
mod component;
mod curve;
mod feature;
mod index;
mod operation;
mod seat;
mod tool;
mod values;
mod workpiece;
mod workplan;

use glam::DAffine3;
use rustc_hash::FxHashMap;

use crate::diagnostic::{Code, Finding, Findings, Reported, Source};
use crate::exchange::limits::MOST_INSTANCES;
use crate::exchange::{self, Draft, Drafted, Id, Instance, Table, Terms};
use crate::model::Tool;
use crate::model::codes::{NOT_SUPPORTED, WORKPLAN_LIMIT};
use crate::solid::Model;
use crate::solid::entity::Fault;
use index::Index;

/// What the user has said besides the file.
#[derive(Default)]
pub struct Given {
    /// The shop's tools, each with its T number if it has one.
    pub tools: Vec<(Option<u32>, Tool)>,
    /// Whether the file's speeds and feeds go unused.
    pub has_other_feeds: bool,
}

pub struct Translated {
    workplan: Drafted,
    /// The finished part, if the file has its solid.
    pub part: Option<Model>,
}

/// The ISO 14649 instances of a workplan in either standard. Those of an AP238 file live in `translated`.
pub fn read<'a>(
    source: &'a Source,
    given: &dyn Fn() -> Given,
    translated: &'a mut Option<Translated>,
    findings: &mut Findings,
) -> Result<Table<'a>, Reported> {
    let table = exchange::read(source, findings)?;
    if !is_ap238(&table) || source.text().trim_start().starts_with('<') {
        return Ok(table);
    }
    // A relationship that cannot be read could have belonged to any step.
    findings.check()?;
    let done = Translation::run(&table, &given(), findings).map_err(|it| findings.fail(*it))?;
    drop(table);
    let Translated { workplan, .. } = translated.insert(done);
    workplan.read(findings)
}

pub fn is_ap238(table: &Table) -> bool {
    let schemas = table.schemas().join(" ").to_lowercase();
    let has = |entity| table.instances().any(|it| it.entity() == entity);
    !has("project")
        && (schemas.contains("integrated_cnc")
            || schemas.contains("integrated_manufacturing")
            || has("machining_project")
            || has("machining_workplan"))
}

/// An instance, and the frame in which it is wanted.
type Key = (usize, [u64; 12]);

struct Translation<'t, 'a> {
    index: Index<'t>,
    given: &'a Given,
    findings: &'a mut Findings,
    draft: Draft,
    made: FxHashMap<Key, Result<Id, Fault>>,
    /// The instances being translated, outermost first.
    open: Vec<usize>,
    /// By instance, whether its label is in the draft.
    is_labelled: Vec<bool>,
    /// What each operation has become, in the order of first use.
    operations: Vec<(Instance<'t>, Id)>,
    features: Vec<(Instance<'t>, Id)>,
    workpieces: workpiece::Workpieces<'t>,
}

/// How deeply workplans, features and curves may nest, all together.
const DEEPEST_NESTING: usize = 96;

impl<'t, 'a> Translation<'t, 'a> {
    fn run(
        table: &'t Table<'t>,
        given: &'a Given,
        findings: &'a mut Findings,
    ) -> Result<Translated, Fault> {
        let mut own = Translation {
            index: Index::new(table)?,
            given,
            findings,
            draft: Draft::beside(table),
            made: FxHashMap::default(),
            open: Vec::new(),
            is_labelled: vec![false; table.len()],
            operations: Vec::new(),
            features: Vec::new(),
            workpieces: Default::default(),
        };
        let part = own.project()?;
        own.check_limit()?;
        Ok(Translated { workplan: own.draft.finish(), part })
    }

    fn check_limit(&self) -> Result<(), Fault> {
        if self.draft.len() <= MOST_INSTANCES && !self.index.is_exhausted() {
            return Ok(());
        }
        let message = "what the workplan shares expands past the limit on one file";
        Err(Finding::new(WORKPLAN_LIMIT, message).into())
    }

    /// What `make` makes of `instance` in this `frame`, which it does only once.
    fn once(
        &mut self,
        instance: Instance<'t>,
        frame: &DAffine3,
        make: impl FnOnce(&mut Self) -> Result<Id, Fault>,
    ) -> Result<Id, Fault> {
        let key = (instance.index(), frame.to_cols_array().map(|it| (it + 0.0).to_bits()));
        if let Some(known) = self.made.get(&key) {
            return known.clone();
        }
        self.check_limit()?;
        if self.open.contains(&instance.index()) {
            return Err(finding(crate::model::codes::WORKPLAN_LOOP, instance, "contains itself"));
        } else if self.open.len() == DEEPEST_NESTING {
            let what = format!("lies more than {DEEPEST_NESTING} deep");
            return Err(finding(WORKPLAN_LIMIT, instance, &what));
        }
        self.open.push(instance.index());
        let outer = std::mem::replace(&mut self.draft.origin, instance.span());
        let made = make(self);
        self.draft.origin = outer;
        self.open.pop();
        self.made.insert(key, made.clone());
        made
    }

    /// Adds the `entity` that `instance` stands for.
    fn add(&mut self, instance: Instance, entity: &str, terms: Terms) -> Id {
        let id = self.draft.add(entity, terms);
        self.label(id, instance)
    }

    fn label(&mut self, id: Id, instance: Instance) -> Id {
        let is_free = !std::mem::replace(&mut self.is_labelled[instance.index()], true);
        self.draft.stand_for(id, instance, is_free);
        id
    }

    /// What was `made`, or else an `entity` that fails whoever reaches it.
    fn or_failing(&mut self, made: Result<Id, Fault>, entity: &str) -> Id {
        made.unwrap_or_else(|fault| {
            let id = self.draft.add(entity, Terms::new());
            self.draft.remark(id, *fault);
            id
        })
    }

    fn warn(&mut self, code: &'static Code, instance: Instance, message: impl Into<String>) {
        self.findings.push(Finding::new(code, message).at(instance.span()));
    }
}

/// Says `what` of an instance.
fn finding(code: &'static Code, instance: Instance, what: &str) -> Fault {
    let message = format!("{} {} {what}", instance.entity().to_uppercase(), instance.label());
    Finding::new(code, message).at(instance.span()).into()
}

fn unsupported(instance: Instance, what: &str) -> Fault {
    finding(NOT_SUPPORTED, instance, &format!("is {what}, which is not supported"))
}

fn missing(instance: Instance, what: &str) -> Fault {
    finding(crate::model::codes::MISSING_VALUE, instance, &format!("has no {what}"))
}
