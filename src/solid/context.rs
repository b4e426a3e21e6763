//! The solids of a file, each with its units and its place in the whole.

use glam::DAffine3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::entity::{Fault, Fields, Scale, fault};
use crate::exchange::{Instance, Table};

/// How many units may be defined each by the next.
const DEEPEST_UNIT: usize = 8;

/// A solid, with the representation that lists it.
pub struct Body<'t> {
    pub brep: Fields<'t>,
    representation: Instance<'t>,
}

fn representation(instance: Instance) -> Fields {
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

/// A measure with its unit, in mm or radians.
pub fn measure(instance: Instance, depth: usize) -> Result<f64, Fault> {
    let own = Fields::own(
        instance,
        "measure_with_unit",
        usize::from(instance.entity() == "measure_representation_item"),
    );
    Ok(own.number(0)? * unit(own.child(1)?, depth + 1)?)
}

fn unit(instance: Instance, depth: usize) -> Result<f64, Fault> {
    if instance.is_a("conversion_based_unit") && depth < DEEPEST_UNIT {
        return measure(Fields::own(instance, "conversion_based_unit", 1).child(1)?, depth);
    }
    let own = Fields::own(instance, "si_unit", 1);
    match (&*own.word(0), &*own.word(1)) {
        ("", "radian") | ("milli", "metre") => Ok(1.0),
        ("micro", "metre") => Ok(0.001),
        ("centi", "metre") => Ok(10.0),
        ("deci", "metre") => Ok(100.0),
        ("", "metre") => Ok(1000.0),
        _ => Err(fault(instance, "is no known unit of length or angle")),
    }
}

fn scale(list: Instance) -> Result<Scale, Fault> {
    let context = representation(list).child(2)?;
    let units = Fields::own(context, "global_unit_assigned_context", 2).references(0);
    let find = |kind| units.iter().find(|it| it.is_a(kind)).map(|&it| unit(it, 0)).transpose();
    let length = find("length_unit")?.filter(|it| (1e-6..=1e6).contains(it));
    let length = length.ok_or_else(|| fault(context, "gives the solid no unit of length"))?;
    Ok(Scale { length, angle: find("plane_angle_unit")?.unwrap_or(1.0) })
}

/// How one representation lies in another.
struct Link<'t> {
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
fn links<'t>(table: &'t Table<'t>) -> Result<FxHashMap<usize, Vec<Link<'t>>>, Fault> {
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

    /// From its own frame to that of the file, in mm. Of several uses, the first.
    pub fn placement(&self, table: &'t Table<'t>) -> Result<DAffine3, Fault> {
        let mut links = links(table)?;
        let (mut placement, mut level) = (DAffine3::IDENTITY, vec![self.representation]);
        while let Some(child) = level.pop() {
            for Link { parent, ends } in links.remove(&child.index()).unwrap_or_default() {
                let Some([from, to]) = ends else {
                    level.push(parent);
                    continue;
                };
                placement = scale(parent)?.frame(&to.0, to.1)?
                    * scale(child)?.frame(&from.0, from.1)?.inverse()
                    * placement;
                level = vec![parent];
                break;
            }
        }
        Ok(placement)
    }
}
