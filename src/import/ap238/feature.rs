//! Features, patterns and compounds.

use glam::{DAffine3, DVec3};

use super::component::{Component, Link, aspect, description, feature_kind, feature_of};
use super::seat::Seat;
use super::values::{Value, Values};
use super::{Translation, missing, unsupported, workplan};
use crate::exchange::{self, Id, Instance, Kind, Term, Terms, terms};
use crate::export::geometry;
use crate::geometry::{INCREMENT, SAME_DIRECTION};
use crate::machine::Units;
use crate::model::codes::VALUE_IGNORED;
use crate::solid::entity::{Fault, Fields};
use crate::solid::units::{self, LENGTH};

/// How many compounds may lie around a feature.
const DEEPEST_COMPOUND: usize = 16;

fn is_compound(instance: Instance) -> bool {
    matches!(feature_kind(instance), Some("composite_hole" | "compound_feature"))
}

fn is_pattern(instance: Instance) -> bool {
    feature_kind(instance).is_some_and(|it| it.ends_with("_pattern"))
}

fn is_placeholder(instance: Instance) -> bool {
    description(instance) == "toolpath"
}

/// Its entity in ISO 14649.
fn feature_entity(instance: Instance, components: &[Component]) -> Result<&'static str, Fault> {
    let has = |domain| components.iter().any(|it| exchange::fits(&it.entity, domain));
    Ok(match (feature_kind(instance).unwrap_or_default(), &*description(instance)) {
        ("flat_face", _) => "planar_face",
        ("pocket", _) if has("closed_profile") => "closed_pocket",
        ("pocket", _) => "open_pocket",
        ("outside_profile", _) if has("profile_select") => "general_shape_profile",
        ("outside_profile", _) => "general_outside_profile",
        ("thread", _) | ("externally_defined_feature_definition", "thread") => "defined_thread",
        ("composite_hole", "counterbore") => "counterbore_hole",
        ("composite_hole", "countersunk") => "countersunk_hole",
        ("composite_hole", _) => "compound_feature",
        ("feature_pattern", _) => "general_pattern",
        ("outer_round" | "revolved_profile", _) => return Err(workplan::turning(instance)),
        (_, "toolpath") => return Err(missing(instance, "shape, and its operation no toolpath")),
        ("" | "instanced_feature" | "externally_defined_feature_definition", _) => {
            return Err(unsupported(instance, "a feature of a kind"));
        }
        (entity, _) => entity,
    })
}

/// The features that `links` lead to, of those that `is_wanted`.
fn linked<'t>(
    own: Instance,
    links: &[Link<'t>],
    is_wanted: impl Fn(&Link) -> bool,
) -> Vec<Instance<'t>> {
    let others = links.iter().filter(|it| is_wanted(it)).filter_map(|it| feature_of(it.other));
    others.filter(|it| it.index() != own.index()).collect()
}

impl<'t> Translation<'t, '_> {
    pub(super) fn features_of(&self, step: Instance<'t>) -> Result<Vec<Instance<'t>>, Fault> {
        let mut features = Vec::new();
        for process in self.index.related(step, "machining_feature_relationship")? {
            for action in self.index.users(process, 2, "property_process") {
                for tie in self.index.users(action.instance, 2, "process_property_association") {
                    features.push(tie.child(3)?);
                }
            }
        }
        Ok(features)
    }

    /// The workpiece that has it.
    pub(super) fn product_of(&self, feature: Instance<'t>) -> Option<Instance<'t>> {
        let owner = aspect(feature).inner(2).ok()?.child(2).ok()?;
        owner.entity().starts_with("product_definition").then_some(owner)
    }

    /// The compound or the pattern in whose frame a feature is placed.
    fn parent(&self, feature: Instance<'t>) -> Result<Option<Instance<'t>>, Fault> {
        let others = linked(feature, &self.links(feature)?, |it| !it.is_downward);
        Ok(others.into_iter().find(|&it| is_compound(it) || is_pattern(it)))
    }

    /// A feature with the compounds around it, which place it.
    pub(super) fn whole_feature(&mut self, mut feature: Instance<'t>) -> Result<Id, Fault> {
        for _ in 0..DEEPEST_COMPOUND {
            match self.parent(feature)? {
                None => break,
                Some(parent) if is_compound(parent) => feature = parent,
                Some(_) => {
                    return Err(unsupported(feature, "the base of a pattern in a step of its own"));
                }
            }
        }
        let is_new = !self.is_labelled[feature.index()];
        if is_new
            && let Ok((.., Seat { placement, .. })) = self.seated(feature)
            && placement.matrix3.z_axis.z > 0.5
            && !is_pattern(feature)
            && !is_compound(feature)
        {
            let (lowest, top) = (&mut self.workpieces.lowest_top, placement.translation.z);
            *lowest = Some(lowest.map_or(top, |it| it.min(top)));
        }
        self.feature(feature)
    }

    /// Whether it has no other features in it or around it.
    fn stands_alone(&self, feature: Instance<'t>) -> bool {
        self.links(feature).is_ok_and(|links| {
            linked(feature, &links, |it| {
                !it.says("first feature") && !it.says("second feature") && !it.says("applied shape")
            })
            .is_empty()
        }) && !matches!(
            feature_kind(feature),
            Some("chamfer" | "edge_round" | "thread" | "externally_defined_feature_definition")
        )
    }

    /// The feature and its placement, if the cut of toolpaths in `frame` can be compared with it.
    pub(super) fn feature_of_toolpaths(
        &mut self,
        feature: Instance<'t>,
        frame: &DAffine3,
    ) -> Option<(Id, DAffine3)> {
        if is_placeholder(feature) {
            return None;
        }
        let seat = self.stands_alone(feature).then(|| self.seated(feature).ok()).flatten();
        let placement = seat
            .map(|it| it.3.placement)
            .filter(|it| it.matrix3.z_axis.abs_diff_eq(frame.matrix3.z_axis, SAME_DIRECTION));
        let made = placement.and_then(|it| Some((self.feature(feature).ok()?, it)));
        if made.is_none() {
            let message = format!(
                "the feature '{}' is ignored: its toolpaths are followed, and not compared with it",
                aspect(feature).word(0)
            );
            self.warn(VALUE_IGNORED, feature, message);
        }
        made
    }

    /// Those that no step cuts, which `compose` can complete.
    pub(super) fn add_bare_features(&mut self) {
        let is_bare = |it: &Instance| {
            it.is_a("instanced_feature")
                && !is_placeholder(*it)
                && self.index.users(*it, 3, "process_property_association").is_empty()
        };
        for feature in Vec::from_iter(self.index.table.instances().filter(is_bare)) {
            let is_met = self.is_labelled[feature.index()]
                || self.parent(feature).is_ok_and(|it| it.is_some());
            let is_written = is_met || self.stands_alone(feature) && self.feature(feature).is_ok();
            if !is_written {
                let message = format!(
                    "the feature '{}' is ignored: no step cuts it",
                    aspect(feature).word(0)
                );
                self.warn(VALUE_IGNORED, feature, message);
            }
        }
    }

    /// Gives each feature the operations of the steps that name it, also of those that no workplan lists.
    pub(super) fn list_operations(&mut self) {
        let mut places = rustc_hash::FxHashMap::<_, Vec<_>>::default();
        for (place, (operation, _)) in self.operations.iter().enumerate() {
            places.entry(operation.index()).or_default().push(place);
        }
        for &(feature, id) in &self.features {
            let actions = self.index.users(feature, 3, "process_property_association");
            let processes = actions.iter().filter_map(|it| it.inner(2).ok()?.child(2).ok());
            let ties =
                processes.flat_map(|it| self.index.users(it, 3, "machining_feature_relationship"));
            let steps = ties.filter_map(|it| it.child(2).ok());
            let operations = steps.flat_map(|it| {
                self.index.related(it, "machining_operation_relationship").unwrap_or_default()
            });
            let own = std::collections::BTreeSet::from_iter(
                operations.filter_map(|it| places.get(&it.index())).flatten(),
            );
            self.draft.set(
                id,
                "its_operations",
                Term::list(own.into_iter().map(|&it| self.operations[it].1)),
            );
        }
    }

    fn seated(
        &mut self,
        instance: Instance<'t>,
    ) -> Result<(Values<'t>, Vec<Link<'t>>, Vec<Component<'t>>, Seat), Fault> {
        let mut links = self.links(instance)?;
        let components = self.components(&mut links)?;
        let mut aspects = self.aspects(instance);
        // The offsets of a chamfer are aspects beside it.
        if instance.is_a("chamfer") {
            aspects.extend(
                links.iter().map(|it| it.other).filter(|&it| description(it).ends_with(" offset")),
            );
        }
        let values = self.parameters(instance, &aspects)?;
        let seat = self.seat(feature_entity(instance, &components)?, &values, &components)?;
        Ok((values, links, components, seat))
    }

    fn feature(&mut self, instance: Instance<'t>) -> Result<Id, Fault> {
        self.once(instance, &DAffine3::IDENTITY, |own| {
            let (values, links, mut components, mut seat) = own.seated(instance)?;
            let entity = feature_entity(instance, &components)?;
            let has = |name| exchange::attributes(entity).iter().any(|it| it.name == name);
            let name = Some(aspect(instance).word(0)).filter(|it| !it.is_empty());
            let name = name.unwrap_or_else(|| Fields::own(instance, "characterized_object", 0).word(0));
            let mut given = terms![its_id: &*name, its_workpiece: own.workpiece(own.product_of(instance), None)?];
            given.extend(own.others(entity, &values, &links)?);
            given.extend(own.sizes(entity, &values, &mut components, &seat)?);
            if entity == "defined_thread" {
                given.extend(own.thread(&values, &links, &mut components, &mut seat)?);
            }
            if has("feature_placement") {
                given.extend(terms![feature_placement: geometry::placement(&mut own.draft, seat.placement)]);
            }
            if has("depth") {
                given.extend(terms![depth: seat.depth]);
            }
            for attribute in exchange::attributes(entity) {
                let is_list = matches!(exchange::kind(attribute.domain), Kind::List(_));
                let mut ids = Vec::new();
                while (is_list || ids.is_empty())
                    && let Some(place) = components.iter().position(|it| exchange::fits(&it.entity, attribute.domain))
                {
                    ids.push(own.component(&components.remove(place), &seat)?);
                }
                given.extend(ids.first().copied().map(|first| (attribute.name, if is_list { Term::list(ids) } else { first.into() })));
            }
            // The path of a depth has gone into the depth plane.
            if let Some(left) = components.iter().find(|it| it.entity != "linear_path") {
                return Err(unsupported(left.values.owner, &format!("a {} in a {}", left.entity, entity).replace('_', " ")));
            }
            let terms = own.fill(entity, &values, &seat.inner, given)?;
            let id = own.add(instance, entity, terms);
            own.features.push((instance, id));
            Ok(id)
        })
    }

    /// The sizes that ISO 14649 has on the feature itself, and AP238 on its components.
    fn sizes(
        &mut self,
        entity: &str,
        values: &Values<'t>,
        components: &mut Vec<Component<'t>>,
        seat: &Seat,
    ) -> Result<Terms, Fault> {
        let mut take = |entity| {
            components
                .iter()
                .position(|it| it.entity == entity)
                .map(|it| components.remove(it).values)
        };
        let mut given = Terms::new();
        if entity == "round_hole" {
            let profile =
                take("circular_closed_profile").ok_or_else(|| missing(values.owner, "diameter"))?;
            if self.placement_in(&profile, seat)?.translation.truncate().length() > INCREMENT {
                return Err(unsupported(profile.owner, "a profile beside the axis of its hole"));
            }
            given.extend(terms![diameter: self.toleranced(profile.need("diameter")?)?]);
        } else if entity.ends_with("pocket") || entity == "boss" {
            given.extend(terms![slope: take("angle_taper").map(|it| it.need("taper angle")?.angle()).transpose()?]);
        } else if entity == "planar_face" {
            // The depth plane says the same.
            values.get("removal depth")?;
            values.get("removal direction")?;
        }
        if entity.ends_with("pocket") {
            let of = |ending: &str, name| {
                components
                    .iter()
                    .find(|it| it.entity.ends_with(ending))
                    .map_or(Ok(None), |it| it.values.get(name))
            };
            let mut floor = of("planar_pocket_bottom_condition", "radius")?;
            if floor.is_none()
                && seat.is_on_top
                && let Some(radius) = values.get("fillet radius")?
            {
                let message = "the 'fillet radius' of a pocket is read as that of its floor, as in the standard's example";
                self.warn(super::codes::RADIUS_ASSUMED, radius.item, message);
                floor = Some(radius);
            }
            let corner = values
                .get("orthogonal fillet radius")?
                .or(of("rectangular_closed_profile", "corner radius")?);
            for (name, radius) in [("planar_radius", floor), ("orthogonal_radius", corner)] {
                given.push((name, radius.map(|it| self.toleranced(it)).transpose()?.into()));
            }
        } else if let Some(radius) = components.iter().find_map(|it| {
            it.values
                .all("corner radius")
                .next()
                .filter(|_| it.entity == "rectangular_closed_profile")
        }) && radius.length()? > INCREMENT
        {
            return Err(unsupported(
                radius.item,
                "a corner radius of a rectangle that is no pocket",
            ));
        }
        Ok(given)
    }

    /// The attributes that hold other features, or their places.
    fn others(
        &mut self,
        entity: &str,
        values: &Values<'t>,
        links: &[Link<'t>],
    ) -> Result<Terms, Fault> {
        let (instance, mut given) = (values.owner, Terms::new());
        for attribute in exchange::attributes(entity) {
            let (word, is_list) = match attribute.name {
                "its_boss" => ("uncut volume", true),
                "applied_shape" => ("applied shape", true),
                "elements" => ("", true),
                "replicate_base_feature" => ("pattern basis", false),
                "first_feature" => ("first feature", false),
                "second_feature" => ("second feature", false),
                _ => continue,
            };
            let others = linked(instance, links, |it| {
                it.says(word) && (it.is_downward || word == "applied shape")
            });
            let ids =
                others.into_iter().map(|it| self.feature(it)).collect::<Result<Vec<_>, _>>()?;
            given.push((
                attribute.name,
                if is_list { Term::list(ids) } else { ids.first().copied().into() },
            ));
        }
        if entity == "general_pattern" {
            let mut places = Vec::new();
            for value in values.all("base feature placement") {
                places.push(self.geometry(value, &DAffine3::IDENTITY)?);
            }
            given.extend(terms![replicate_locations: Term::list(places)]);
        } else if let Some(kind) = entity.strip_suffix("_pattern") {
            given.extend(self.exceptions(kind, links)?);
        }
        Ok(given)
    }

    /// The members of a pattern that are moved or left out. They may hang on a modified pattern beside it.
    fn exceptions(&mut self, kind: &str, links: &[Link<'t>]) -> Result<Terms, Fault> {
        let mut members = Vec::from_iter(links.iter().map(|it| it.other));
        for link in links.iter().filter(|it| it.other.entity() == "modified_pattern") {
            members.extend(self.links(link.other)?.into_iter().map(|it| it.other));
        }
        members.retain(|&it| feature_kind(it).is_none());
        members.sort_by_key(|it| it.index());
        members.dedup_by_key(|it| it.index());
        let (mut moved, mut omitted) = (Vec::new(), Vec::new());
        for member in members {
            let values = self.parameters(member, &[])?;
            let (list, entity) = if values.has("offset") || values.has("offset distance") {
                (&mut moved, format!("{kind}_offset"))
            } else if values.has("omit index") || values.has("row index") {
                (&mut omitted, format!("{kind}_omit"))
            } else {
                continue;
            };
            let terms = self.fill(&entity, &values, &DAffine3::IDENTITY, Terms::new())?;
            list.push(self.add(member, &entity, terms));
        }
        Ok(
            terms![relocated_base_feature: Term::list(moved), missing_base_feature: Term::list(omitted)],
        )
    }

    fn thread(
        &mut self,
        values: &Values<'t>,
        links: &[Link<'t>],
        components: &mut [Component<'t>],
        seat: &mut Seat,
    ) -> Result<Terms, Fault> {
        let area = components.iter().find(|it| it.entity == "partial_area_definition");
        let area = &area.ok_or_else(|| missing(values.owner, "applied area"))?.values;
        let length = area.need("effective length")?.length()?;
        if let Some(&hole) = linked(values.owner, links, |it| it.says("applied shape")).first() {
            let hole = self.seated(hole)?.3;
            // Beside a hole that starts at its bottom, a thread may start at either of its own ends.
            if !hole.is_on_top {
                let start = (seat.placement * self.placement_in(area, seat)?).translation;
                let start = hole.placement.inverse().transform_point3(start);
                if [0.0, -length].iter().all(|&z| start.distance(DVec3::Z * z) > INCREMENT) {
                    return Err(unsupported(
                        values.owner,
                        "a thread that does not start at the mouth of its hole",
                    ));
                }
                seat.move_to(hole.placement, self.placement_in(area, seat)?);
            }
        }
        seat.depth.get_or_insert_with(|| geometry::level(&mut self.draft, -length));
        let major = units::measure_fields(values.need("major diameter")?.item).child(1)?;
        let is_in_inches = (units::unit(major, 0)?.0 - Units::Inch.millimetres()).abs() < 1e-6;
        // It is the pitch of a metric thread, and the threads per inch of another.
        let pitch =
            values.read("number of threads", |it: &Value| match units::quantity(it.item)? {
                (pitch, LENGTH) => Ok(pitch),
                (count, _) if count < 1e-6 => Err(it.bad("is no pitch")),
                (count, [-1.0, ..]) => Ok(1.0 / count),
                (count, _) => {
                    Ok(if is_in_inches { Units::Inch.millimetres() / count } else { count })
                }
            })?;
        let pitch = pitch.map(
            |it| terms![parameter_name: "pitch", its_parameter_value: it, its_parameter_unit: "mm"],
        );
        Ok(terms![number_of_threads: pitch.map(|it| self.draft.add("numeric_parameter", it))])
    }
}
