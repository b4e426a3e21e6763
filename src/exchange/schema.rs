//! The entities of ISO 14649, read from the table in `schemas/` that is built into the binary.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

const TABLE: &str = include_str!("../../schemas/iso14649.schema");

/// A test holds that the table parses. If it did not, every entity would be reported as unknown.
static SCHEMA: LazyLock<Schema> = LazyLock::new(|| Schema::parse(TABLE).unwrap_or_default());

/// The entity with this lower-case name or alias.
pub fn entity(name: &str) -> Option<&'static Entity> {
    SCHEMA.entity(name)
}

/// In the order of Part 21 parameters. An unknown entity has none.
pub fn attributes(name: &str) -> &'static [Attribute] {
    entity(name).map_or(&[], |it| &it.attributes)
}

/// Whether an instance of the entity `name` may stand for a value of `domain`, or for a member of one.
pub fn fits(name: &str, domain: &'static str) -> bool {
    match kind(domain) {
        Kind::List(member) => fits(name, member),
        Kind::Select(branches) => branches.iter().any(|it| fits(name, it)),
        _ => entity(name).is_some_and(|it| it.lineage.contains(&domain)),
    }
}

/// The name of a type as the schema holds it, if it declares one of this lower-case name.
pub fn type_name(name: &str) -> Option<&'static str> {
    SCHEMA.types.get_key_value(name).map(|(name, _)| *name)
}

/// The type at the end of a chain of simple types, such as `real` for `shape_tolerance`.
pub fn base(name: &'static str) -> &'static str {
    if let Some(Definition::Simple(inner)) = SCHEMA.types.get(name) { base(inner) } else { name }
}

/// Every entity and alias, in the order of the alphabet.
#[cfg(test)]
pub fn entity_names() -> Vec<&'static str> {
    std::collections::BTreeSet::from_iter(SCHEMA.places.keys().copied()).into_iter().collect()
}

#[cfg(test)]
pub fn type_names() -> Vec<&'static str> {
    std::collections::BTreeSet::from_iter(SCHEMA.types.keys().copied()).into_iter().collect()
}

/// What a [domain](Attribute::domain) or a branch of a select holds.
pub fn kind(domain: &'static str) -> Kind {
    if let Some(member) = domain.strip_prefix("list ").or_else(|| domain.strip_prefix("set ")) {
        return Kind::List(member);
    }
    match domain {
        "real" | "integer" | "number" => Kind::Number,
        "boolean" | "logical" => Kind::Boolean,
        "string" => Kind::Text,
        _ => match SCHEMA.types.get(domain) {
            Some(Definition::Simple(base)) => kind(base),
            Some(Definition::Enumeration(items)) => Kind::Enumeration(items),
            Some(Definition::Select(branches)) => Kind::Select(branches),
            None => Kind::Entity,
        },
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Number,
    Text,
    Boolean,
    Enumeration(&'static [&'static str]),
    Select(&'static [&'static str]),
    /// An instance of the entity that the domain names.
    Entity,
    /// A list or a set, with the domain of its members.
    List(&'static str),
}

#[derive(Debug)]
pub struct Entity {
    pub name: &'static str,
    pub is_abstract: bool,
    /// Every supertype, in the order of their attributes, and last the entity itself.
    pub lineage: Vec<&'static str>,
    /// In the order of Part 21 parameters, the inherited ones first.
    pub attributes: Vec<Attribute>,
    inherited: usize,
}

impl Entity {
    /// The attributes that its part of a complex instance holds (ISO 10303-21, external mapping).
    pub fn own_attributes(&self) -> &[Attribute] {
        &self.attributes[self.inherited..]
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Attribute {
    pub name: &'static str,
    pub is_optional: bool,
    /// The name of a type or an entity, after a `list` or `set` for each level of aggregate.
    pub domain: &'static str,
}

/// What the name of a type stands for.
#[derive(Debug)]
enum Definition {
    Simple(&'static str),
    Enumeration(Vec<&'static str>),
    Select(Vec<&'static str>),
}

#[derive(Debug, Default)]
struct Schema {
    entities: Vec<Entity>,
    /// The place in `entities` of each name and alias.
    places: FxHashMap<&'static str, usize>,
    types: FxHashMap<&'static str, Definition>,
}

impl Schema {
    /// Fails with the first line that breaks the format.
    fn parse(table: &'static str) -> Result<Schema, &'static str> {
        let mut schema = Schema::default();
        for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let is_attribute = line.starts_with(' ');
            if is_attribute { schema.add_attribute(line) } else { schema.declare(line) }
                .ok_or(line)?;
        }
        Ok(schema)
    }

    fn entity(&self, name: &str) -> Option<&Entity> {
        self.entities.get(*self.places.get(name)?)
    }

    fn declare(&mut self, line: &'static str) -> Option<()> {
        let words: Vec<_> = line.split_ascii_whitespace().collect();
        match words[..] {
            [kind @ ("entity" | "abstract"), name] => self.add_entity(kind, name, &[]),
            [kind @ ("entity" | "abstract"), name, "<", ref supertypes @ ..] => {
                self.add_entity(kind, name, supertypes)
            }
            ["alias", name, "=", entity] => self.add_name(name, *self.places.get(entity)?),
            ["type", name, "=", base] => self.add_type(name, Definition::Simple(base)),
            ["enumeration", name, "=", ref items @ ..] => {
                self.add_type(name, Definition::Enumeration(items.to_vec()))
            }
            ["select", name, "=", ref branches @ ..] => {
                self.add_type(name, Definition::Select(branches.to_vec()))
            }
            _ => None,
        }
    }

    fn add_entity(&mut self, kind: &str, name: &'static str, supertypes: &[&str]) -> Option<()> {
        let mut lineage = Vec::new();
        let mut attributes = Vec::new();
        for supertype in supertypes {
            for ancestor in &self.entity(supertype)?.lineage {
                if !lineage.contains(ancestor) {
                    lineage.push(*ancestor);
                    attributes.extend_from_slice(self.entity(ancestor)?.own_attributes());
                }
            }
        }
        lineage.push(name);
        let (is_abstract, inherited) = (kind == "abstract", attributes.len());
        self.entities.push(Entity { name, is_abstract, lineage, attributes, inherited });
        self.add_name(name, self.entities.len() - 1)
    }

    fn add_attribute(&mut self, line: &'static str) -> Option<()> {
        let (name, declared) = line.trim().split_once(' ')?;
        let declared = declared.trim_start();
        let optional = declared.strip_prefix("optional ");
        let domain = optional.unwrap_or(declared);
        let attribute = Attribute { name, is_optional: optional.is_some(), domain };
        self.entities.last_mut()?.attributes.push(attribute);
        Some(())
    }

    fn add_name(&mut self, name: &'static str, place: usize) -> Option<()> {
        self.places.insert(name, place).is_none().then_some(())
    }

    fn add_type(&mut self, name: &'static str, definition: Definition) -> Option<()> {
        self.types.insert(name, definition).is_none().then_some(())
    }
}

#[cfg(test)]
mod tests;
