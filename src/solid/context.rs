//! The solids of a file, each with its units and its place in the whole.

use glam::DAffine3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::entity::{Fault, Fields, Scale};
use super::units::scale;
use crate::exchange::{Instance, Table};

/// A solid, with the representation that lists it.
pub struct Body<'t> {
    pub brep: Fields<'t>,
    representation: Instance<'t>,
}

pub fn representation(instance: Instance) -> Fields {
    Fields::own(instance, "representation", 0)
}

/// In the order of the file.
pub fn bodies<'t>(table: &'t Table<'t>) -> Vec<Body<'t>> {
    let lists = table
        .instances()
        .filter(|it| it.entity().ends_with("shape_representation") || it.is_a("representation"));
    let mut bodies = Vec::from_iter(lists.flat_map(|list| {
        let items = representation(list).references(1).into_iter();
        let solids =
            items.filter(|it| ["manifold_solid_brep", "brep_with_voids"].contains(&it.entity()));
        solids.map(move |it| Body { brep: Fields::of(it), representation: list })
    }));
    bodies.sort_by_key(|it| it.brep.instance.index());
    bodies.dedup_by_key(|it| it.brep.instance.index());
    bodies
}

/// How one representation lies in another.
pub struct Link<'t> {
    parent: Instance<'t>,
    /// A placement in the child, and where that lies in the parent. Without them the two share a frame.
    ends: Option<[(Fields<'t>, usize); 2]>,
}

/// The relationships that name the assembly first and its part second, against the recommended practice.
fn reversed<'t>(table: &'t Table<'t>) -> FxHashSet<usize> {
    let shapes = Fields::all(table, &["shape_definition_representation"]);
    let shapes = FxHashSet::from_iter(shapes.filter_map(|it| {
        Some((it.inner(0).ok()?.child(2).ok()?.index(), it.child(1).ok()?.index()))
    }));
    let usages = Fields::all(table, &["context_dependent_shape_representation"]).filter_map(|it| {
        let (relation, part) = (it.child(0).ok()?, it.inner(1).ok()?.inner(2).ok()?.child(4).ok()?);
        let second = Fields::own(relation, "representation_relationship", 0).child(3).ok()?;
        shapes.contains(&(part.index(), second.index())).then_some(relation.index())
    });
    usages.collect()
}

/// By the index of the child.
pub type Links<'t> = FxHashMap<usize, Vec<Link<'t>>>;

pub fn links<'t>(table: &'t Table<'t>) -> Result<Links<'t>, Fault> {
    const MOVED: &str = "representation_relationship_with_transformation";
    let (mut links, reversed) = (FxHashMap::<_, Vec<_>>::default(), reversed(table));
    for instance in table.instances() {
        if instance.is_a(MOVED) || instance.is_a("shape_representation_relationship") {
            let own = Fields::own(instance, "representation_relationship", 0);
            let (Ok(one), Ok(other)) = (own.child(2), own.child(3)) else { continue };
            if instance.is_a(MOVED) {
                let change = Fields::own(instance, MOVED, 4).inner(0)?;
                let (child, parent, from, to) = if reversed.contains(&instance.index()) {
                    (other, one, 3, 2)
                } else {
                    (one, other, 2, 3)
                };
                links
                    .entry(child.index())
                    .or_default()
                    .push(Link { parent, ends: Some([(change.clone(), from), (change, to)]) });
            } else {
                for (child, parent) in [(one, other), (other, one)] {
                    links.entry(child.index()).or_default().push(Link { parent, ends: None });
                }
            }
        } else if instance.entity().ends_with("shape_representation") {
            for item in representation(instance)
                .references(1)
                .into_iter()
                .filter(|it| it.entity() == "mapped_item")
            {
                let (item, map) = (Fields::of(item), Fields::of(item).inner(1)?);
                links
                    .entry(map.child(1)?.index())
                    .or_default()
                    .push(Link { parent: instance, ends: Some([(map, 0), (item, 2)]) });
            }
        }
    }
    Ok(links)
}

impl<'t> Body<'t> {
    pub fn scale(&self) -> Result<Scale, Fault> {
        scale(self.representation)
    }

    /// From its own frame to that of the file, in mm. Of several uses, the first. With a `whole`, to the
    /// frame of that representation, unless it is no part of it.
    pub fn placement(
        &self,
        links: &Links<'t>,
        whole: Option<Instance>,
    ) -> Result<Option<DAffine3>, Fault> {
        let mut seen = FxHashSet::default();
        let mut ways = vec![(self.representation, DAffine3::IDENTITY)];
        let mut last = DAffine3::IDENTITY;
        while let Some((child, placement)) = ways.pop() {
            if whole.is_some_and(|it| it.index() == child.index()) {
                return Ok(Some(placement));
            }
            let own = links.get(&child.index()).filter(|_| seen.insert(child.index()));
            for &Link { parent, ref ends } in own.into_iter().flatten() {
                let Some([from, to]) = ends else {
                    ways.push((parent, placement));
                    continue;
                };
                last = scale(parent)?.frame(&to.0, to.1)?
                    * scale(child)?.frame(&from.0, from.1)?.inverse()
                    * placement;
                if whole.is_none() {
                    ways = vec![(parent, last)];
                    break;
                }
                ways.push((parent, last));
            }
        }
        Ok(whole.is_none().then_some(last))
    }
}
