//! Instances that can be added to and changed, for writing a workplan.

use rustc_hash::FxHashMap;

use super::labels::Labels;
use super::{part21, parts, spelling, warn_of_losses};
use crate::diagnostic::{Finding, Findings, Reported, Source, Span};
use crate::exchange::schema::{self, Attribute};
use crate::exchange::table::{Body, Datum, Node};
use crate::exchange::{Instance, Table};

/// An instance of a draft. It equals the [index](Instance::index) in a table that is read from the
/// draft, or that the draft was made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(pub usize);

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Id(Id),
    List(Vec<Term>),
    /// Any other value, as Part 21 spells it.
    Spelled(String),
}

impl Term {
    pub fn unset() -> Self {
        Term::Spelled("$".into())
    }

    /// Of an enumeration.
    pub fn item(name: &str) -> Self {
        Term::Spelled(format!(".{}.", name.to_uppercase()))
    }

    pub fn list<T: Into<Term>>(members: impl IntoIterator<Item = T>) -> Self {
        Term::List(members.into_iter().map(Into::into).collect())
    }

    pub fn empty() -> Self {
        Term::List(Vec::new())
    }
}

impl From<Id> for Term {
    fn from(id: Id) -> Self {
        Term::Id(id)
    }
}

impl From<f64> for Term {
    fn from(number: f64) -> Self {
        // Twelve places drop the noise of arithmetic, and adding zero drops the sign of -0.
        Term::Spelled(part21::real((number * 1e12).round() / 1e12 + 0.0))
    }
}

impl From<u32> for Term {
    fn from(number: u32) -> Self {
        Term::Spelled(number.to_string())
    }
}

impl From<bool> for Term {
    fn from(is_true: bool) -> Self {
        Term::item(if is_true { "t" } else { "f" })
    }
}

impl From<&str> for Term {
    fn from(text: &str) -> Self {
        Term::Spelled(format!("'{}'", spelling::escaped(text)))
    }
}

impl<T: Into<Term>> From<Option<T>> for Term {
    fn from(value: Option<T>) -> Self {
        value.map_or_else(Term::unset, Into::into)
    }
}

/// Attributes by name: `terms![its_id: "Drill", its_tool: tool]`.
macro_rules! terms {
    ($($name:ident: $value:expr),* $(,)?) => {
        vec![$((stringify!($name), $crate::exchange::Term::from($value))),*]
    };
}
pub(crate) use terms;

pub type Terms = Vec<(&'static str, Term)>;

#[derive(Clone)]
pub struct Draft {
    header: String,
    records: Vec<Record>,
    next_label: u128,
    shared: FxHashMap<String, Id>,
    remarks: FxHashMap<u32, Vec<Finding>>,
    /// The place in the input for which instances are now added.
    pub origin: Span,
}

#[derive(Clone)]
struct Record {
    label: String,
    origin: Span,
    is_complex: bool,
    parts: Vec<Part>,
    /// The text of its parts, in their place, once it is sealed.
    sealed: Box<str>,
}

#[derive(Clone)]
struct Part {
    entity: String,
    attributes: &'static [Attribute],
    terms: Vec<Term>,
}

impl Part {
    fn unset(entity: &str, attributes: &'static [Attribute]) -> Self {
        let terms = vec![Term::unset(); attributes.len()];
        Part { entity: entity.to_ascii_uppercase(), attributes, terms }
    }
}

/// The text of a draft, whose findings have their places in the input that it was made of.
pub struct Drafted {
    source: Source,
    /// Where each instance starts in the text, and its origin.
    origins: Vec<(u32, Span)>,
    remarks: FxHashMap<u32, Vec<Finding>>,
}

impl Default for Draft {
    fn default() -> Self {
        Draft {
            header: part21::header(&Table::default()),
            records: Vec::new(),
            next_label: 1,
            shared: FxHashMap::default(),
            remarks: FxHashMap::default(),
            origin: Span::default(),
        }
    }
}

impl Draft {
    /// Every instance of `table`, under its own label where that is a number.
    pub fn of(table: &Table, findings: &mut Findings) -> Result<Self, Reported> {
        table.instances().flat_map(Instance::remarks).for_each(|it| findings.push(it.clone()));
        findings.check()?;
        let labels = Labels::new(table);
        warn_of_losses(table, &labels, findings);
        let records = table.records.iter().enumerate().map(|(index, record)| {
            let is_complex = matches!(record.body, Body::Complex(_));
            let parts = parts(table, record).into_iter().map(|part| {
                let attributes = part21::attributes(table, part, is_complex);
                let nodes = table.nodes[part.parameters.range()].iter().enumerate();
                let terms = nodes.map(|(at, &it)| term(table, &labels, it, attributes.get(at)));
                let entity = table.name(part.name).lower_case.to_uppercase();
                Part { entity, attributes, terms: terms.collect() }
            });
            let label = labels.of_instance(index).into();
            Record {
                label,
                origin: table.place(record.span),
                is_complex,
                parts: parts.collect(),
                sealed: Box::default(),
            }
        });
        let (header, next_label) = (part21::header(table), labels.highest() + 1);
        Ok(Draft { header, records: records.collect(), next_label, ..Draft::default() })
    }

    /// An empty one whose instances take no label that `table` has.
    pub fn beside(table: &Table) -> Self {
        let numbers = table.records.iter().filter_map(|it| {
            table.text[it.label.range()].trim_start_matches('#').parse::<u64>().ok()
        });
        Draft { next_label: u128::from(numbers.max().unwrap_or(0)) + 1, ..Draft::default() }
    }

    pub fn len(&self) -> usize {
        self.records.len()
    }

    /// Adds an instance of an entity of the schema. The attributes that are not named are unset.
    pub fn add(&mut self, entity: &str, terms: Terms) -> Id {
        self.push(vec![Part::unset(entity, schema::attributes(entity))], false, terms)
    }

    /// The same with the entities of `instance`, which may be complex.
    pub fn add_like(&mut self, instance: Instance, terms: Terms) -> Id {
        if instance.parts().is_empty() {
            return self.add(instance.entity(), terms);
        }
        let known = instance.parts().iter().filter_map(|it| instance.table().name(it.name).entity);
        self.push(known.map(|it| Part::unset(it.name, it.own_attributes())).collect(), true, terms)
    }

    fn push(&mut self, parts: Vec<Part>, is_complex: bool, terms: Terms) -> Id {
        let (label, id) = (self.next_label.to_string(), Id(self.records.len()));
        self.records.push(Record {
            label,
            origin: self.origin,
            is_complex,
            parts,
            sealed: Box::default(),
        });
        self.next_label += 1;
        terms.into_iter().for_each(|(name, term)| self.set(id, name, term));
        id
    }

    /// Gives it the place of `instance`, and its label too if that `is_free`.
    pub fn stand_for(&mut self, id: Id, instance: Instance, is_free: bool) {
        let record = &mut self.records[id.0];
        record.origin = instance.span();
        if is_free && let Ok(number) = instance.label().trim_start_matches('#').parse::<u64>() {
            record.label = number.to_string();
        }
    }

    /// Keeps only the text of the instances from the `first` on, which takes a fraction of the memory. They
    /// can no longer be changed.
    pub fn seal(&mut self, first: usize) {
        let mut text = String::new();
        for index in first..self.len() {
            self.spell_parts(&self.records[index], &mut text);
            (self.records[index].sealed, self.records[index].parts) = (text[..].into(), Vec::new());
            text.clear();
        }
    }

    /// Keeps a finding for whoever reaches the instance.
    pub fn remark(&mut self, id: Id, finding: Finding) {
        self.remarks.entry(id.0 as u32).or_default().push(finding);
    }

    /// As [`add`](Self::add), unless the same has been shared before.
    pub fn share(&mut self, entity: &str, terms: Terms) -> Id {
        let key = format!("{entity}{terms:?}");
        if let Some(&id) = self.shared.get(&key) {
            return id;
        }
        let id = self.add(entity, terms);
        self.shared.insert(key, id);
        id
    }

    pub fn set(&mut self, id: Id, attribute: &str, term: impl Into<Term>) {
        let found = self.records[id.0].parts.iter_mut().find_map(|part| {
            Some((part.attributes.iter().position(|it| it.name == attribute)?, part))
        });
        debug_assert!(found.is_some(), "{id:?} has no {attribute}");
        if let Some((place, part)) = found {
            part.terms.resize(part.terms.len().max(place + 1), Term::unset());
            part.terms[place] = term.into();
        }
    }

    /// The members of a list.
    pub fn members(&self, id: Id, attribute: &str) -> &[Term] {
        let term = self.records[id.0].parts.iter().find_map(|part| {
            part.terms.get(part.attributes.iter().position(|it| it.name == attribute)?)
        });
        if let Some(Term::List(members)) = term { members } else { &[] }
    }

    pub fn finish(&self) -> Drafted {
        let (mut text, mut origins) = (self.header.clone(), Vec::new());
        for record in &self.records {
            origins.push((Span::from(text.len()..text.len()).start, record.origin));
            text.extend(["#", &record.label, if record.is_complex { "=(" } else { "=" }]);
            self.spell_parts(record, &mut text);
            text += if record.is_complex { ");\n" } else { ";\n" };
        }
        let source = Source::new("the composed workplan", text + part21::END);
        Drafted { source, origins, remarks: self.remarks.clone() }
    }

    fn spell_parts(&self, record: &Record, text: &mut String) {
        *text += &record.sealed;
        for part in &record.parts {
            *text += &part.entity;
            self.spell(&part.terms, text);
        }
    }

    fn spell(&self, terms: &[Term], text: &mut String) {
        text.push('(');
        for (place, term) in terms.iter().enumerate() {
            if place > 0 {
                text.push(',');
            }
            match term {
                Term::Id(id) => text.extend(["#", &self.records[id.0].label]),
                Term::List(members) => self.spell(members, text),
                Term::Spelled(value) => *text += value,
            }
        }
        text.push(')');
    }
}

fn term(table: &Table, labels: &Labels, node: Node, attribute: Option<&Attribute>) -> Term {
    match node.datum {
        Datum::Instance(index) => Term::Id(Id(index as usize)),
        Datum::List(place) => {
            let members = &table.nodes[table.lists[place as usize].range()];
            Term::list(members.iter().map(|&it| term(table, labels, it, attribute)))
        }
        _ => Term::Spelled(part21::value(table, labels, node, attribute)),
    }
}

impl Drafted {
    pub fn read(&self, findings: &mut Findings) -> Result<Table<'_>, Reported> {
        let mut own = Findings::default();
        let table = crate::exchange::read(&self.source, &mut own);
        // Only a limit can be passed here, and its place is in no file of the user's.
        for mut finding in own.iter().filter(|it| it.is_error()).cloned() {
            (finding.span, finding.related) = (None, Vec::new());
            findings.push(finding);
        }
        own.check()?;
        let mut table = table?;
        (table.origins, table.remarks) = (&self.origins, self.remarks.clone());
        Ok(table)
    }
}
