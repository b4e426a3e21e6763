//! Who refers to whom. In AP238 an object does not point to its attributes: they point to it.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use crate::exchange::{Instance, Parameter, Table, Value};
use crate::solid::entity::{Fault, Fields, Scale, dangling};
use crate::solid::units::context_scale;

/// How many references may be followed backwards in all. A shared one counts each time.
const MOST_VISITS: usize = 10_000_000;

/// The places of the parameters by which an `entity` attaches itself to another.
fn owner_places(entity: &str) -> &'static [usize] {
    match entity {
        "property_definition_representation" | "shape_definition_representation" => &[0],
        "material_designation" | "context_dependent_shape_representation" => &[1],
        "process_product_association" | "process_property_association" => &[2, 3],
        "make_from_usage_option"
        | "machining_setup_workpiece_relationship"
        | "machining_project_workpiece_relationship" => &[3],
        "action_property"
        | "action_property_representation"
        | "resource_property"
        | "resource_property_representation"
        | "property_definition"
        | "product_definition_shape"
        | "product_definition_process"
        | "property_process"
        | "machining_tool"
        | "applied_document_reference"
        | "shape_aspect"
        | "composite_shape_aspect" => &[2],
        _ if entity.ends_with("_relationship") || entity.ends_with("_membership") => &[2, 3],
        _ => &[],
    }
}

pub struct Index<'t> {
    pub table: &'t Table<'t>,
    /// The instance referred to, the place of the parameter, and the instance that has it. Sorted.
    uses: Vec<(u32, u8, u32)>,
    visits: Cell<usize>,
    /// The units of all contexts that have any, if they agree.
    pub only_scale: Option<Scale>,
}

impl<'t> Index<'t> {
    pub fn new(table: &'t Table<'t>) -> Result<Self, Fault> {
        let (mut uses, mut lost, mut scales) = (Vec::new(), Vec::new(), Vec::new());
        for user in table.instances() {
            for &place in owner_places(user.entity()) {
                let Some(parameter) = user.parameters().nth(place) else { continue };
                let owners = parameter.instances().into_iter();
                uses.extend(owners.map(|it| (it.index() as u32, place as u8, user.index() as u32)));
                if place == owner_places(user.entity())[0] {
                    lost.extend(labels_lost(parameter).into_iter().map(|it| (user, it)));
                }
            }
            if user.is_a("global_unit_assigned_context") {
                scales.extend(context_scale(user).ok().flatten());
            }
        }
        check_owners(table, &lost)?;
        uses.sort_unstable();
        let only_scale = scales
            .first()
            .copied()
            .filter(|first| scales.iter().all(|it| it.length == first.length));
        Ok(Index { table, uses, visits: Cell::new(0), only_scale })
    }

    pub fn is_exhausted(&self) -> bool {
        self.visits.get() > MOST_VISITS
    }

    /// Counts `work` towards the limit.
    pub fn charge(&self, work: usize) {
        self.visits.update(|it| it + work);
    }

    /// The instances of an entity with this `ending` whose parameter at `place` refers to `target`.
    pub fn users(&self, target: Instance, place: usize, ending: &str) -> Vec<Fields<'t>> {
        let key = (target.index() as u32, place as u8);
        let [first, end] = [false, true].map(|is_past| {
            self.uses.partition_point(|it| (it.0, it.1) < key || is_past && (it.0, it.1) == key)
        });
        self.charge(1 + end - first);
        let own = self.uses[first..end].iter().take_while(|_| !self.is_exhausted());
        let users = own.map(|it| self.table.instance(it.2 as usize));
        users.filter(|it| it.entity().ends_with(ending)).map(Fields::of).collect()
    }

    /// What the relationships of this `entity` lead to from `parent`.
    pub fn related(&self, parent: Instance, entity: &str) -> Result<Vec<Instance<'t>>, Fault> {
        self.users(parent, 2, entity).iter().map(|it| it.child(3)).collect()
    }

    /// The same where there may be one.
    pub fn one(&self, parent: Instance, entity: &str) -> Result<Option<Instance<'t>>, Fault> {
        only(parent, self.related(parent, entity)?, &entity.to_uppercase())
    }

    /// The same in the order of their numbers.
    pub fn sequence(&self, parent: Instance, entity: &str) -> Result<Vec<Fields<'t>>, Fault> {
        let numbered = self.users(parent, 2, entity).into_iter().map(|it| Ok((it.number(4)?, it)));
        let mut list = numbered.collect::<Result<Vec<_>, Fault>>()?;
        list.sort_by(|a, b| a.0.total_cmp(&b.0));
        if let Some(pair) = list.windows(2).find(|it| it[0].0 == it[1].0) {
            let what =
                format!("has the same place in its sequence as {}", pair[0].1.instance.label());
            return Err(super::finding(crate::model::codes::BAD_VALUE, pair[1].1.instance, &what));
        }
        Ok(list.into_iter().map(|it| it.1).collect())
    }

    /// The products that `method` is tied to by a process of this `name`.
    pub fn products(&self, method: Instance, name: &str) -> Result<Vec<Instance<'t>>, Fault> {
        let processes = self.users(method, 2, "product_definition_process").into_iter();
        let ties = processes
            .filter(|it| it.word(0) == name)
            .flat_map(|it| self.users(it.instance, 3, "process_product_association"));
        ties.map(|it| it.child(2)).collect()
    }

    /// Each representation of a property of `owner`, with the property.
    pub fn representations(
        &self,
        owner: Instance,
    ) -> Result<Vec<(Fields<'t>, Instance<'t>)>, Fault> {
        let mut found = Vec::new();
        for entity in ["property_definition", "product_definition_shape"] {
            for property in self.users(owner, 2, entity) {
                for tie in self.users(property.instance, 0, "definition_representation") {
                    found.push((property.clone(), tie.child(1)?));
                }
            }
        }
        Ok(found)
    }
}

/// The one instance of `all`, however often it is named.
pub fn only<'t>(
    owner: Instance,
    mut all: Vec<Instance<'t>>,
    what: &str,
) -> Result<Option<Instance<'t>>, Fault> {
    all.dedup_by_key(|it| it.index());
    match all[..] {
        [] | [_] => Ok(all.pop()),
        _ => {
            let what = format!("has more than one {what}");
            Err(super::finding(crate::model::codes::BAD_VALUE, owner, &what))
        }
    }
}

fn labels_lost(parameter: Parameter) -> Vec<String> {
    match parameter.value() {
        Value::Dangling(label) => vec![label],
        Value::List(list) => list.iter().flat_map(labels_lost).collect(),
        _ => Vec::new(),
    }
}

/// Refuses an attribute whose owner is not in the file, since it may be missed by any step. An owner that
/// something else names too is simply gone, and that fails whoever needs it.
fn check_owners(table: &Table, lost: &[(Instance, String)]) -> Result<(), Fault> {
    if lost.is_empty() {
        return Ok(());
    }
    let wanted = FxHashSet::from_iter(table.instances().flat_map(|user| {
        let owner = owner_places(user.entity()).first().copied();
        let others = user.every_parameter().enumerate().filter(move |it| Some(it.0) != owner);
        others.flat_map(|it| labels_lost(it.1))
    }));
    lost.iter().find(|it| !wanted.contains(&it.1)).map_or(Ok(()), |it| Err(dangling(it.0, &it.1)))
}
