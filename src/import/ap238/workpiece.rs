//! Workpieces with their stock and their solid, and the setups that place them.

use std::f64::consts::PI;

use glam::{DAffine3, DVec3};

use super::codes::{OFFSET_RENUMBERED, STOCK_DOUBTFUL};
use super::values::{Value, Values};
use super::{Translation, index, missing};
use crate::diagnostic::Finding;
use crate::exchange::{Id, Instance, Term, terms};
use crate::export::geometry;
use crate::geometry::rounded;
use crate::model::codes::VALUE_IGNORED;
use crate::solid::codes::SOLID_MISSING;
use crate::solid::entity::{Fault, Fields};
use crate::solid::{Model, Solid};

const MOST_WORKPIECES: usize = 500;
/// A solid within this share of the volume of a block or a cylinder is that.
const SAME_VOLUME: f64 = 0.005;

#[derive(Default)]
pub struct Workpieces<'t> {
    /// That of a step which names none.
    first: Option<Instance<'t>>,
    /// What the main workplan starts from and what it leaves, if it says.
    as_is: Option<Instance<'t>>,
    to_be: Option<Instance<'t>>,
    /// By product, and by the work offset that its steps name.
    list: Vec<(Option<Instance<'t>>, Option<u32>, Id)>,
    /// The first that a step cuts.
    cut: Option<Option<Instance<'t>>>,
    /// Each product that a setup holds, with its place there.
    mountings: Vec<(Instance<'t>, DAffine3)>,
    highest_security: Option<f64>,
    /// The Z of the lowest top of an upright feature that a step cuts.
    pub lowest_top: Option<f64>,
}

/// A block from its corner, or a cylinder from the middle of its base.
struct Blank<'t> {
    instance: Instance<'t>,
    frame: DAffine3,
    size: DVec3,
    is_round: bool,
}

fn is_same(one: Option<Instance>, other: Option<Instance>) -> bool {
    one.map(Instance::index) == other.map(Instance::index)
}

/// The id of a product definition, or else of its product.
fn product_name(definition: Instance) -> String {
    let own = Fields::of(definition);
    let product = own.inner(2).and_then(|it| it.inner(2)).map(|it| it.word(0)).unwrap_or_default();
    if own.word(0).trim().is_empty() { product } else { own.word(0) }
}

impl<'t> Translation<'t, '_> {
    pub(super) fn find_workpieces(
        &mut self,
        project: Option<Instance<'t>>,
        main: Instance<'t>,
    ) -> Result<(), Fault> {
        let listed =
            project.map(|it| self.index.users(it, 3, "machining_project_workpiece_relationship"));
        self.workpieces = Workpieces {
            first: listed.unwrap_or_default().first().map(|it| it.child(4)).transpose()?,
            as_is: self.index.products(main, "as-is shape")?.pop(),
            to_be: self.index.products(main, "to-be shape")?.pop(),
            ..Workpieces::default()
        };
        Ok(())
    }

    /// Where the latest setup that holds `product` has it.
    pub(super) fn mounting(&self, product: Option<Instance>) -> DAffine3 {
        let product = product.or(self.workpieces.first);
        let latest = self.workpieces.mountings.iter().rfind(|it| is_same(Some(it.0), product));
        latest.map(|it| it.1).unwrap_or_default()
    }

    pub(super) fn note_security(&mut self, plane: &Value<'t>) -> Result<(), Fault> {
        let level = self.frame(plane)?.translation.z;
        let highest = &mut self.workpieces.highest_security;
        *highest = Some(highest.map_or(level, |it| it.max(level)));
        Ok(())
    }

    /// One that a step cuts. Each work `offset` has a workpiece of its own.
    pub(super) fn workpiece(
        &mut self,
        product: Option<Instance<'t>>,
        offset: Option<u32>,
    ) -> Result<Id, Fault> {
        let product = product.or(self.workpieces.first);
        self.workpieces.cut.get_or_insert(product);
        self.held(product, offset)
    }

    fn held(&mut self, product: Option<Instance<'t>>, offset: Option<u32>) -> Result<Id, Fault> {
        let list = &self.workpieces.list;
        if let Some(known) = list.iter().find(|it| is_same(it.0, product) && it.1 == offset) {
            return Ok(known.2);
        } else if list.len() == MOST_WORKPIECES {
            let message = format!("the project has more than {MOST_WORKPIECES} workpieces");
            return Err(Finding::new(crate::model::codes::WORKPLAN_LIMIT, message).into());
        }
        let mut name = product.map_or("workpiece".into(), product_name);
        if let Some(offset) = offset {
            name += &format!(" at offset {offset}");
            let place = list.iter().filter(|it| it.1.is_some()).count() + 1;
            if place != offset as usize {
                let message = format!(
                    "the file's work offset {offset} is the program's work offset {place}, counted from G54"
                );
                self.findings.push(Finding::new(OFFSET_RENUMBERED, message).at(self.draft.origin));
            }
        }
        let own = terms![its_id: &*name, clamping_positions: Term::empty()];
        let id = self.draft.add("workpiece", own);
        product.into_iter().for_each(|it| _ = self.label(id, it));
        self.workpieces.list.push((product, offset, id));
        Ok(id)
    }

    /// Gives each its material and its stock. With them comes the solid of the first that is cut.
    pub(super) fn finish_workpieces(&mut self) -> Result<(Vec<Id>, Option<Model>), Fault> {
        let (list, cut) =
            (std::mem::take(&mut self.workpieces.list), self.workpieces.cut.flatten());
        for &(product, _, id) in &list {
            let Some(product) = product else { continue };
            self.draft.origin = product.span();
            let values = self.parameters(product, &[])?;
            let points =
                values.all("clamping position").map(|it| self.geometry(it, &DAffine3::IDENTITY));
            let points = Term::list(points.collect::<Result<Vec<_>, _>>()?);
            self.draft.set(id, "clamping_positions", points);
            self.draft.set(id, "global_tolerance", values.read("global tolerance", Value::length)?);
            let mut sources = self.made_from(product)?;
            sources.extend(self.workpieces.as_is.filter(|_| is_same(Some(product), cut)));
            // A product without a version is only the holder of a shape.
            let bounds = sources.iter().copied().filter(|&it| !Fields::of(it).is_set(2));
            let bounds = Vec::from_iter(bounds.map(Instance::index));
            let deeper =
                sources.iter().map(|&it| self.made_from(it)).collect::<Result<Vec<_>, _>>()?;
            sources.extend(deeper.concat());
            let material = [product].iter().chain(&sources).find_map(|&it| self.material(it));
            self.draft.set(id, "its_material", material);
            sources.sort_by_key(|it| bounds.contains(&it.index()));
            let blank = sources
                .iter()
                .find_map(|&it| Some(self.blank(it).transpose()?.map(|own| (it, own))));
            let Some((source, blank)) =
                blank.transpose()?.filter(|it| self.is_in_place(product, &it.1))
            else {
                continue;
            };
            let (solid, mut owner) = (self.solid(&blank), id);
            if !bounds.contains(&source.index()) {
                owner = self
                    .draft
                    .add("workpiece", terms![its_id: "stock", clamping_positions: Term::empty()]);
                self.draft.set(id, "its_rawpiece", owner);
            }
            self.draft.set(owner, "its_bounding_geometry", solid);
        }
        let finished = [cut, self.workpieces.to_be].into_iter().flatten();
        let part = finished.into_iter().find_map(|it| Some((it, self.brep(it).transpose()?)));
        let part = part.and_then(|(product, solid)| match solid {
            Ok((_, solid)) => Some(Model {
                name: product_name(product),
                solid,
                unmade: Vec::new(),
                is_partial: false,
            }),
            Err(fault) => {
                let message =
                    format!("the program is not compared with the file's part: {}", fault.message);
                self.findings.push(
                    Finding::new(SOLID_MISSING, message)
                        .at(fault.span.unwrap_or(product.span()))
                        .with_remedy("Mend the solid, or give a sound one to --against."),
                );
                None
            }
        });
        Ok((list.into_iter().map(|it| it.2).collect(), part))
    }

    /// Its raw piece, its bounding shape and its material all hang on this one relationship.
    fn made_from(&self, product: Instance) -> Result<Vec<Instance<'t>>, Fault> {
        self.index
            .users(product, 3, "make_from_usage_option")
            .iter()
            .map(|it| it.child(4))
            .collect()
    }

    fn material(&mut self, product: Instance) -> Option<Id> {
        let designation = self.index.users(product, 1, "material_designation").pop()?;
        let reference =
            self.index.users(designation.instance, 2, "applied_document_reference").pop();
        let standard =
            reference.and_then(|it| it.inner(0).ok()).map(|it| it.word(0)).unwrap_or_default();
        let own = terms![standard_identifier: &*standard, material_identifier: &*designation.word(0), material_property: Term::empty()];
        Some(self.add(designation.instance, "material", own))
    }

    fn brep(&self, product: Instance) -> Result<Option<(Instance<'t>, Solid)>, Fault> {
        for (property, representation) in self.index.representations(product)? {
            if property.instance.entity() == "product_definition_shape" {
                self.index.charge(self.index.table.len() / 8);
                self.check_limit()?;
                if let Some(solid) = Solid::within(self.index.table, representation)? {
                    return Ok(Some((representation, solid)));
                }
            }
        }
        Ok(None)
    }

    fn blank(&mut self, product: Instance<'t>) -> Result<Option<Blank<'t>>, Fault> {
        if let Some(blank) = self.plain_blank(&self.parameters(product, &[])?)? {
            return Ok(Some(blank));
        }
        let found = self.brep(product).unwrap_or_else(|fault| {
            let message = format!("the stock is ignored: {}", fault.message);
            self.findings.push(
                Finding::new(STOCK_DOUBTFUL, message).at(fault.span.unwrap_or(product.span())),
            );
            None
        });
        let Some((instance, solid)) = found else { return Ok(None) };
        let (low, high) = solid.bounds();
        let (size, share) = (high - low, solid.volume() / (high - low).element_product());
        let is_upright = |it: &crate::solid::Facet| !(0.01..0.99).contains(&it.normal.z.abs());
        let middle = low.midpoint(high).truncate();
        let is_inside =
            |it: &crate::solid::Facet| it.middle.truncate().distance(middle) < size.x / 2.0 + 0.02;
        let is_round = (share - PI / 4.0).abs() < SAME_VOLUME
            && (size.x - size.y).abs() < 0.02
            && solid.facets().all(|it| is_upright(it) && is_inside(it));
        if !is_round && share < 1.0 - SAME_VOLUME {
            let message =
                "the stock is no upright block or cylinder, and is read as the box around it";
            self.warn(STOCK_DOUBTFUL, instance, message);
        }
        let origin = if is_round { middle.extend(low.z) } else { low };
        Ok(Some(Blank { instance, frame: DAffine3::from_translation(origin), size, is_round }))
    }

    /// A block or a cylinder that is given by its sizes.
    fn plain_blank(&mut self, values: &Values<'t>) -> Result<Option<Blank<'t>>, Fault> {
        let Some(first) = values.get("length")? else { return Ok(None) };
        let length = |name| values.need(name)?.length();
        let (size, is_round) = match first.representation.entity() {
            "block_shape_representation" => {
                (DVec3::new(length("length")?, length("width")?, length("height")?), false)
            }
            "cylindrical_shape_representation" => {
                (DVec3::splat(length("diameter")?).with_z(length("length")?), true)
            }
            _ => return Ok(None),
        };
        let frame = self.frame(values.need("orientation")?)?;
        Ok(Some(Blank { instance: first.representation, frame, size, is_round }))
    }

    /// A block that lies above a feature, and through which every step would travel, is not where it is
    /// meant. The standard does not say where a block has its origin.
    fn is_in_place(&mut self, product: Instance, blank: &Blank) -> bool {
        let Workpieces { highest_security, lowest_top, .. } = self.workpieces;
        let (bottom, top) =
            (blank.frame.translation.z, blank.frame.transform_point3(DVec3::Z * blank.size.z).z);
        let is_doubtful = blank.instance.entity() == "block_shape_representation"
            && self.mounting(Some(product)).abs_diff_eq(DAffine3::IDENTITY, 1e-9)
            && lowest_top.is_some_and(|it| it <= bottom);
        let Some(security) = highest_security.filter(|&it| it < top && is_doubtful) else {
            return true;
        };
        let message = format!(
            "the stock is ignored: it stands above a feature, from Z{} to Z{}, with the security plane inside it at Z{}",
            rounded(bottom),
            rounded(top),
            rounded(security)
        );
        self.warn(STOCK_DOUBTFUL, blank.instance, message);
        false
    }

    fn solid(&mut self, &Blank { instance, frame, size, is_round }: &Blank) -> Id {
        if !is_round {
            let position = geometry::placement(&mut self.draft, frame);
            return self.add(
                instance,
                "block",
                terms![name: "", position: position, x: size.x, y: size.y, z: size.z],
            );
        }
        let axis = terms![
            name: "",
            location: geometry::point(&mut self.draft, frame.translation),
            axis: geometry::direction(&mut self.draft, frame.matrix3.z_axis),
        ];
        let own = terms![name: "", position: self.draft.add("axis1_placement", axis), height: size.z, radius: size.x / 2.0];
        self.add(instance, "right_circular_cylinder", own)
    }

    pub(super) fn setup_of(&mut self, workplan: Instance<'t>) -> Result<Option<Id>, Fault> {
        let setups = self.index.products(workplan, "setup")?;
        let Some(setup) = index::only(workplan, setups, "setup")? else { return Ok(None) };
        let made = self.once(setup, &DAffine3::IDENTITY, |own| {
            let values = own.parameters(setup, &[])?;
            let entries = own.index.users(setup, 3, "machining_setup_workpiece_relationship");
            let entries = entries.iter().map(|it| own.entry(it)).collect::<Result<Vec<_>, _>>()?;
            let origin = values.read("orientation", |it| own.frame(it))?;
            values.read("security plane", |it| own.note_security(it))?;
            let given = terms![
                its_id: &*product_name(setup),
                its_origin: origin.map(|it| geometry::placement(&mut own.draft, it)),
                its_workpiece_setup: Term::list(entries),
            ];
            let terms = own.fill("setup", &values, &DAffine3::IDENTITY, given)?;
            Ok(own.add(setup, "setup", terms))
        });
        made.map(Some)
    }

    /// A workpiece in its setup.
    fn entry(&mut self, tie: &Fields<'t>) -> Result<Id, Fault> {
        let (product, mut origin) = (tie.child(4)?, DAffine3::IDENTITY);
        let shapes = self.index.users(tie.instance, 2, "product_definition_shape");
        let placings = Vec::from_iter(shapes.iter().flat_map(|it| {
            self.index.users(it.instance, 1, "context_dependent_shape_representation")
        }));
        if let Some(placing) = placings.first() {
            let relation = placing.child(0)?;
            let lists = Fields::own(relation, "representation_relationship", 0);
            let change =
                Fields::own(relation, "representation_relationship_with_transformation", 4)
                    .inner(0)?;
            if !change.is_set(3) {
                return Err(missing(change.instance, "placement to lead to"));
            }
            let mut end = |place| {
                change
                    .is_set(place)
                    .then(|| self.frame_in(change.child(place)?, lists.child(place).ok()))
                    .transpose()
            };
            origin = end(3)?.unwrap_or_default() * end(2)?.unwrap_or_default().inverse();
        }
        self.workpieces.mountings.push((product, origin));
        let area = self.plain_blank(&self.parameters(tie.instance, &[])?)?;
        for (property, representation) in self.index.representations(tie.instance)? {
            if area.as_ref().is_none_or(|it| it.instance.index() != representation.index()) {
                self.warn(
                    VALUE_IGNORED,
                    representation,
                    format!("'{}' of a setup is ignored", property.word(0)),
                );
            }
        }
        let mut instructions = Vec::new();
        for association in self.index.users(tie.instance, 2, "process_product_association") {
            for tie in self
                .index
                .sequence(association.inner(3)?.child(2)?, "operator_instruction_relationship")?
            {
                let step = tie.child(3)?;
                let reference = self.index.users(step, 2, "applied_document_reference").pop();
                let document = reference.map(|it| it.inner(0)).transpose()?.map(|it| it.word(0));
                let words = Some(Fields::of(step).word(1)).filter(|it| !it.is_empty());
                let own =
                    terms![description: words.as_deref(), external_document: document.as_deref()];
                instructions.push(self.add(step, "setup_instruction", own));
            }
        }
        let own = terms![
            its_workpiece: self.held(Some(product), None)?,
            its_origin: geometry::placement(&mut self.draft, origin),
            its_restricted_area: area.map(|it| self.solid(&it)),
            its_instructions: Term::list(instructions),
        ];
        Ok(self.add(tie.instance, "workpiece_setup", own))
    }
}
