//! One instance of the table, seen through the schema.

use std::fmt;

use super::schema::{self, Attribute, Entity};
use super::table::{Body, Datum, Name, Node, Part, Record, Run};
use super::xml::clipped;
use super::{Parameter, Table, Value};
use crate::diagnostic::{Finding, Span};

/// A bracket of parameters, after the attributes that it stands for.
type Group<'t> = (&'static [Attribute], &'t [Node]);

#[derive(Clone, Copy)]
pub struct Instance<'t> {
    table: &'t Table<'t>,
    index: usize,
}

impl<'t> Instance<'t> {
    pub(super) fn new(table: &'t Table<'t>, index: usize) -> Self {
        Instance { table, index }
    }

    /// Its place in the table, from 0 and without gaps.
    pub fn index(self) -> usize {
        self.index
    }

    /// What the file calls it, such as `#12`. An XML element without an id goes by its `its_id`
    /// in apostrophes, or else by its line.
    pub fn label(self) -> String {
        let written = &self.table.text[self.record().label.range()];
        match self.table.source.filter(|_| written.is_empty()) {
            None => written.to_owned(),
            Some(source) => match self.get("its_id").value() {
                Value::Text(name) if !name.is_empty() => format!("'{}'", clipped(&name)),
                _ => format!("on line {}", source.line(self.span())),
            },
        }
    }

    /// What the reader found in it that matters only if the workplan reaches it.
    pub fn remarks(self) -> &'t [Finding] {
        self.table.remarks.get(&(self.index as u32)).map_or(&[], Vec::as_slice)
    }

    /// Its label and the name of its entity.
    pub fn span(self) -> Span {
        self.table.place(self.record().span)
    }

    /// The name of its entity in lower case, with an alias resolved. For a complex instance, the
    /// most specific known one. Empty if it is broken before the name.
    pub fn entity(self) -> &'t str {
        self.name().canonical()
    }

    pub fn is_known(self) -> bool {
        self.name().entity.is_some()
    }

    pub fn is_abstract(self) -> bool {
        self.name().entity.is_some_and(|entity| entity.is_abstract)
    }

    /// Whether it is of this entity or a subtype. Every part of a complex instance counts.
    pub fn is_a(self, entity: &str) -> bool {
        let is_one = |name: &Name| match name.entity {
            Some(known) => known.lineage.iter().rev().any(|it| *it == entity),
            None => *name.lower_case == *entity,
        };
        is_one(self.name()) || self.parts().iter().any(|part| is_one(self.table.name(part.name)))
    }

    /// Whether it is of one known entity, with a parameter for each attribute and no more.
    pub fn is_regular(self) -> bool {
        self.simple().is_some_and(|(attributes, nodes)| attributes.len() == nodes.len())
    }

    /// The entities of a complex instance that the schema lacks, and whose meaning is thus lost.
    pub fn unknown_parts(self) -> impl Iterator<Item = &'t str> {
        let names = self.parts().iter().map(move |part| self.table.name(part.name));
        names.filter(|name| name.entity.is_none()).map(Name::canonical)
    }

    /// Whether an error in its text, or a second use of its label, has been reported. Its
    /// parameters are then incomplete, and good for naming it and nothing else.
    pub fn is_broken(self) -> bool {
        self.record().is_broken
    }

    /// The parameter for an attribute. Unset, at the instance's span, if it is not written or the
    /// entity has no such attribute.
    pub fn get(self, attribute: &str) -> Parameter<'t> {
        let find = |(attributes, nodes): Group<'t>| {
            nodes.get(attributes.iter().position(|declared| declared.name == attribute)?)
        };
        let written = self.simple().map_or_else(|| self.groups().find_map(find), find);
        let unset = Node { span: self.record().span, datum: Datum::Unset };
        Parameter::new(self.table, written.copied().unwrap_or(unset))
    }

    /// The parameters of a simple instance as they are written, whether or not its entity is known.
    pub fn parameters(self) -> impl Iterator<Item = Parameter<'t>> {
        self.run(if let Body::Simple(nodes) = self.record().body { nodes } else { Run::default() })
    }

    /// Those of all its entities.
    pub fn every_parameter(self) -> impl Iterator<Item = Parameter<'t>> {
        self.parameters().chain(self.parts().iter().flat_map(move |it| self.run(it.parameters)))
    }

    /// Those of one entity of a complex instance.
    pub fn part(self, entity: &str) -> Option<impl Iterator<Item = Parameter<'t>>> {
        let part = self.parts().iter().find(|it| self.table.name(it.name).canonical() == entity)?;
        Some(self.run(part.parameters))
    }

    fn run(self, nodes: Run) -> impl Iterator<Item = Parameter<'t>> {
        self.table.nodes[nodes.range()].iter().map(move |&it| Parameter::new(self.table, it))
    }

    /// The attributes at the end for which no parameter is written. None if it is broken.
    pub fn missing(self) -> impl Iterator<Item = &'static str> {
        let trailing =
            self.groups().flat_map(|(attributes, nodes)| attributes.iter().skip(nodes.len()));
        let absent = self.absent_parts().into_iter().flat_map(Entity::own_attributes);
        trailing.chain(absent).filter(move |_| !self.is_broken()).map(|attribute| attribute.name)
    }

    /// The parameters beyond the last attribute. None if it is broken or unknown.
    pub fn surplus(self) -> Option<Span> {
        self.groups().filter(|_| !self.is_broken()).find_map(|(attributes, nodes)| {
            Some(self.table.place(nodes.get(attributes.len())?.span.to(nodes.last()?.span)))
        })
    }

    fn record(self) -> &'t Record {
        &self.table.records[self.index]
    }

    pub(super) fn table(self) -> &'t Table<'t> {
        self.table
    }

    fn name(self) -> &'t Name {
        self.table.name(self.record().name)
    }

    pub(super) fn parts(self) -> &'t [Part] {
        match self.record().body {
            Body::Simple(_) => &[],
            Body::Complex(parts) => &self.table.parts[parts.range()],
        }
    }

    /// The attributes and the parameters, unless it is complex or unknown.
    fn simple(self) -> Option<Group<'t>> {
        let Body::Simple(nodes) = self.record().body else { return None };
        Some((&self.name().entity?.attributes, &self.table.nodes[nodes.range()]))
    }

    /// Each bracket of parameters whose entity is known.
    fn groups(self) -> impl Iterator<Item = Group<'t>> {
        let table = self.table;
        let parts = self.parts().iter().filter_map(|part| {
            let attributes = table.name(part.name).entity?.own_attributes();
            Some((attributes, &table.nodes[part.parameters.range()]))
        });
        self.simple().into_iter().chain(parts)
    }

    /// The supertypes for which a complex instance has no part, though it should.
    fn absent_parts(self) -> Vec<&'static Entity> {
        let written = self.parts().iter().filter_map(|part| self.table.name(part.name).entity);
        let mut absent: Vec<_> =
            written.clone().flat_map(|entity| entity.lineage.iter().copied()).collect();
        absent.retain(|name| written.clone().all(|entity| entity.name != *name));
        absent.sort_unstable();
        absent.dedup();
        absent.into_iter().filter_map(schema::entity).collect()
    }
}

/// Shallow, because references can form a cycle.
impl fmt::Debug for Instance<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}={}", self.label(), self.entity())
    }
}
