//! What hangs on a feature: its profiles, paths and end conditions, and other features.

use glam::DAffine3;

use super::seat::{Seat, travel};
use super::values::{Value, Values};
use super::{Translation, unsupported};
use crate::exchange::{Id, Instance, Terms, terms};
use crate::solid::entity::{Fault, Fields};

/// The entities that are features, each before those that it may also be.
const FEATURES: [&str; 20] = [
    "round_hole",
    "flat_face",
    "pocket",
    "slot",
    "step",
    "boss",
    "rounded_end",
    "outside_profile",
    "thread",
    "externally_defined_feature_definition",
    "composite_hole",
    "compound_feature",
    "circular_pattern",
    "rectangular_pattern",
    "feature_pattern",
    "chamfer",
    "edge_round",
    "outer_round",
    "revolved_profile",
    "instanced_feature",
];

pub fn feature_kind(instance: Instance) -> Option<&'static str> {
    FEATURES.into_iter().find(|it| instance.is_a(it))
}

/// The name, the description and the shape of an aspect.
pub fn aspect(instance: Instance) -> Fields {
    // A simple feature has the name and the description of a characterized object first.
    let inherited = if instance.parameters().count() == 6 { 2 } else { 0 };
    Fields::own(instance, "shape_aspect", inherited)
}

/// In lower case. A feature has two, of which either may be empty.
pub fn description(instance: Instance) -> String {
    let own = Fields::own(instance, "characterized_object", 0).word(1);
    if own.trim().is_empty() { aspect(instance).word(1) } else { own }.trim().to_lowercase()
}

/// The feature that an aspect is, or is part of.
pub fn feature_of(instance: Instance) -> Option<Instance> {
    let whole = || aspect(instance).inner(2).ok()?.child(2).ok();
    [Some(instance), whole()].into_iter().flatten().find(|&it| feature_kind(it).is_some())
}

/// A relationship of a feature, or of one of its aspects.
pub struct Link<'t> {
    /// The name and the description of the relationship, and the description of the feature's aspect.
    words: [String; 3],
    pub other: Instance<'t>,
    /// Whether the feature is its relating side.
    pub is_downward: bool,
}

impl Link<'_> {
    pub fn says(&self, part: &str) -> bool {
        self.words.iter().any(|it| it.contains(part))
    }
}

/// A profile, a path, a taper or an end condition.
pub struct Component<'t> {
    pub entity: String,
    pub link: Link<'t>,
    pub values: Values<'t>,
}

/// Its entity in ISO 14649, if it is a component.
fn component_entity(instance: Instance, values: &Values) -> Option<String> {
    let kind = description(instance).replace(' ', "_");
    Some(match (instance.entity(), &*kind) {
        ("closed_path_profile", _) => "general_closed_profile".into(),
        ("open_path_profile", _) => "general_profile".into(),
        ("ngon_closed_profile", _) => "ngon_profile".into(),
        (entity, _) if entity.ends_with("_profile") => entity.into(),
        ("applied_area", _) => "partial_area_definition".into(),
        ("path_feature_component", "complex") => "general_path".into(),
        ("path_feature_component", _) => kind + "_path",
        ("hole_bottom", "through") => "through_bottom_condition".into(),
        ("hole_bottom", _) => kind + "_hole_bottom",
        ("pocket_bottom", _) if values.has("pocket bottom radius") => {
            "radiused_pocket_bottom_condition".into()
        }
        ("pocket_bottom", "complex") => "general_pocket_bottom_condition".into(),
        ("pocket_bottom", _) => kind + "_pocket_bottom_condition",
        ("profile_floor", "complex") => "general_profile_floor".into(),
        ("profile_floor", _) => kind + "_profile_floor",
        ("slot_end", _) => kind + "_slot_end_type",
        ("taper", _) => kind,
        _ => return None,
    })
}

impl<'t> Translation<'t, '_> {
    /// The aspects of a feature's own shape.
    pub(super) fn aspects(&self, feature: Instance<'t>) -> Vec<Instance<'t>> {
        let shapes = self.index.users(feature, 2, "product_definition_shape");
        let aspects = shapes.iter().flat_map(|it| self.index.users(it.instance, 2, "shape_aspect"));
        aspects.map(|it| it.instance).collect()
    }

    /// Those of a feature and of its aspects, but for the ones among them.
    pub(super) fn links(&self, feature: Instance<'t>) -> Result<Vec<Link<'t>>, Fault> {
        let mut links = Vec::new();
        for own in [feature].into_iter().chain(self.aspects(feature)) {
            for (place, is_downward) in [(2, true), (3, false)] {
                let ties =
                    ["_relationship", "_membership"].map(|it| self.index.users(own, place, it));
                for tie in ties.concat() {
                    let role = if own.index() == feature.index() {
                        String::new()
                    } else {
                        description(own)
                    };
                    let words = [tie.word(0).to_lowercase(), tie.word(1).to_lowercase(), role];
                    links.push(Link { words, other: tie.child(5 - place)?, is_downward });
                }
            }
        }
        Ok(links)
    }

    /// Takes the components out of `links`.
    pub(super) fn components(
        &self,
        links: &mut Vec<Link<'t>>,
    ) -> Result<Vec<Component<'t>>, Fault> {
        let mut found = Vec::new();
        for link in std::mem::take(links) {
            let is_feature = feature_kind(link.other).is_some();
            let values = if is_feature {
                Values::none(link.other)
            } else {
                self.parameters(link.other, &[])?
            };
            match component_entity(link.other, &values).filter(|_| !is_feature) {
                Some(entity) => found.push(Component { entity, link, values }),
                None => links.push(link),
            }
        }
        // A slot's start comes before its end, and a pocket's wall after its open side.
        found.sort_by_key(|it| {
            it.link.says("course of travel end") || it.link.says("wall boundary")
        });
        Ok(found)
    }

    pub(super) fn component(
        &mut self,
        Component { entity, values, .. }: &Component<'t>,
        seat: &Seat,
    ) -> Result<Id, Fault> {
        let mut given = Terms::new();
        let has = |name| crate::exchange::attributes(entity).iter().any(|it| it.name == name);
        let placement = self.placement_in(values, seat)?;
        if has("placement") {
            let own = seat.seen_from_the_top(entity, placement, values)?;
            let is_needed = entity == "partial_area_definition";
            given.push((
                "placement",
                if is_needed {
                    crate::export::geometry::placement(&mut self.draft, own).into()
                } else {
                    self.placement(own)
                },
            ));
        }
        if let Some(name) =
            ["closed_profile_shape", "its_profile", "swept_path"].into_iter().find(|it| has(it))
        {
            given.push((name, self.geometry(values.need("curve")?, &DAffine3::IDENTITY)?.into()));
        }
        match &**entity {
            "ngon_profile" => given.extend(
                terms![circumscribed_or_across_flats: values.has("circumscribed diameter")],
            ),
            "linear_path" if seat.is_along_path => {
                let along = seat.inner.transform_vector3(travel(values, placement)?);
                given.extend(terms![its_direction: crate::export::geometry::direction(&mut self.draft, along)]);
            }
            "angle_taper"
                if values.read("taper angle", Value::angle)?.is_some_and(|it| it.abs() < 1.6) =>
            {
                return Err(unsupported(values.owner, "a taper of less than 1.6 degrees"));
            }
            "planar_profile_floor" => {
                let floor = values.read("floor", |it| self.geometry(it, &seat.inner))?;
                given.extend(terms![floor: floor]);
            }
            // The depth of the feature says the same.
            _ => _ = values.get("depth")?,
        }
        let terms = self.fill(entity, values, &DAffine3::IDENTITY, given)?;
        Ok(self.add(values.owner, entity, terms))
    }
}
