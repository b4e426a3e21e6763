//! The named values of an object, and the attributes of ISO 14649 that they fill.

use std::cell::Cell;
use std::f64::consts::TAU;

use glam::{DAffine3, DVec3};

use super::{Translation, finding, missing};
use crate::exchange::{self, Attribute, Instance, Kind, Term, Terms, terms};
use crate::export::geometry;
use crate::model::codes::{BAD_VALUE, VALUE_IGNORED};
use crate::solid::entity::{Fault, Fields};
use crate::solid::units::{self, ANGLE, Dimension, LENGTH, NUMBER, TIME};

const SPEED: Dimension = [1.0, -1.0, 0.0];
const FREQUENCY: Dimension = [0.0, -1.0, 0.0];
const MOST_VALUES: usize = 20_000;

/// The names that the mapping tables give an attribute, where they are not its own with spaces.
const NAMES: &[(&str, &[&str])] = &[
    ("allow_multiple_passes", &["multiple passes"]),
    ("angle", &["angle", "plunge angle", "travel angle", "taper angle"]),
    ("angle_increment", &["angular spacing"]),
    ("angle_to_plane", &["offset angle"]),
    ("angular_offset", &["offset"]),
    ("base_feature_diameter", &["diameter"]),
    ("benddist", &["bend distance"]),
    ("corner_radius1", &["first radius"]),
    ("corner_radius2", &["second radius"]),
    ("cutspeed", &["cutting speed", "surface speed"]),
    ("depth_of_testcut", &["testcut depth"]),
    ("diameter", &["diameter", "circumscribed diameter", "diameter across flats"]),
    ("down_dir", &["down direction"]),
    ("feed_on_retract", &["feedrate on retract"]),
    ("feedrate", &["feed speed", "feedrate"]),
    ("feedrate_per_tooth", &["feed per tooth"]),
    ("first_offset_amount", &["offset amount", "first offset"]),
    ("fix_point_dir", &["fix point direction"]),
    ("floor_radius", &["pocket bottom radius", "radius"]),
    ("floor_radius_center", &["pocket bottom radius location"]),
    ("index", &["offset index", "omit index"]),
    ("its_direction", &["direction", "column layout direction"]),
    ("its_index", &["pallet index", "table index"]),
    ("its_secplane", &["security plane"]),
    ("its_text", &["message text"]),
    ("its_type", &["trajectory type"]),
    ("inner_or_outer_thread", &["thread side"]),
    ("number_of_feature", &["number of features"]),
    ("orthogonal_radius", &["orthogonal fillet radius"]),
    ("overlap", &["overlap ratio"]),
    ("profile_length", &["profile length", "length"]),
    ("profile_width", &["width"]),
    ("radius", &["radius", "plunge radius", "travel radius"]),
    ("reduced_feed_at_end", &["reduced feedrate at end"]),
    ("reduced_feed_at_start", &["reduced feedrate at start"]),
    ("second_offset_amount", &["second offset"]),
    ("spacing", &["column spacing"]),
    ("spindle", &["spindle speed", "rotational speed", "spindle"]),
    ("spindle_stop_at_bottom", &["spindle stop"]),
    ("start_point", &["cut start point"]),
    ("thread_hand", &["hand"]),
    ("up_dir", &["up direction"]),
    ("width", &["width", "plunge width"]),
];

/// The words for true and for false.
const TRUTHS: &[[&str; 2]] = &[
    ["beginning to end", "end to beginning"],
    ["chip removal on", "chip removal off"],
    ["compensation chuck used", "compensation chuck not used"],
    ["coolant on", "coolant off"],
    ["helical movement on forward", "no helical movement on forward"],
    ["internal", "external"],
    ["mist on", "mist off"],
    ["multiple passes allowed", "multiple passes not allowed"],
    ["override not allowed", "override allowed"],
    ["required", "suggested"],
    ["spindle stop at bottom", "spindle nonstop"],
    ["synchronized", "not synchronized"],
    ["through spindle coolant on", "through spindle coolant off"],
];

/// The items of enumerations that are not their words with underscores.
const ITEMS: &[(&str, &str)] = &[
    ("clockwise", "cw"),
    ("counterclockwise", "ccw"),
    ("cutter contact point", "ccp"),
    ("tool center point", "tcp"),
    ("tool centre point", "tcp"),
];

/// The starts of the names of values that change no move.
const INFORMATIVE: &[&str] = &[
    "connection strategy",
    "coolant pressure",
    "coolant through tool",
    "cross section area",
    "material removal",
    "next-nc coordinates",
    "next-nc profile",
    "path maximum deviation",
    "through spindle pressure",
    "tool axis maximum deviation",
    "tool reference direction",
    "twin ",
];

/// The properties of a shape whose items may have any name.
const NAMED_BY_PROPERTY: [&str; 4] =
    ["clamping position", "global tolerance", "profile length", "security plane"];

pub struct Value<'t> {
    /// In lower case.
    pub name: String,
    /// An empty representation stands for itself.
    pub item: Instance<'t>,
    pub representation: Instance<'t>,
    is_used: Cell<bool>,
}

pub struct Values<'t> {
    pub owner: Instance<'t>,
    list: Vec<Value<'t>>,
}

/// The name of a representation or of an item.
pub fn name_of(instance: Instance) -> String {
    let name = ["representation_item", "representation"].iter().find_map(|it| instance.part(it));
    let name = name.map_or_else(|| instance.parameters().next(), |mut it| it.next());
    match name.map(|it| it.value()) {
        Some(exchange::Value::Text(name)) => name.trim().to_lowercase(),
        _ => String::new(),
    }
}

impl<'t> Value<'t> {
    /// In mm, seconds and radians.
    pub fn quantity(&self, wanted: Dimension, what: &str) -> Result<f64, Fault> {
        match units::quantity(self.item)? {
            (value, dimension) if dimension == wanted => Ok(value),
            // A revolution may be an angle.
            (value, [length, time, _]) if wanted[2] == 0.0 && [length, time, 0.0] == wanted => {
                Ok(value / TAU.powf(units::quantity(self.item)?.1[2]))
            }
            _ => Err(self.bad(&format!("has a unit that is not one of {what}"))),
        }
    }

    pub fn length(&self) -> Result<f64, Fault> {
        self.quantity(LENGTH, "length")
    }

    /// In degrees, without the error of a file's factor.
    pub fn angle(&self) -> Result<f64, Fault> {
        Ok((self.quantity(ANGLE, "angle")?.to_degrees() * 1e6).round() / 1e6)
    }

    /// A count or a ratio, whatever its unit.
    pub fn number(&self) -> Result<f64, Fault> {
        units::measure_fields(self.item).number(0)
    }

    pub fn text(&self) -> Result<String, Fault> {
        match self.item.is_a("descriptive_representation_item") {
            true => Ok(Fields::own(self.item, "descriptive_representation_item", 1).word(0)),
            false => Err(self.bad("is no text")),
        }
    }

    pub fn word(&self) -> Result<String, Fault> {
        Ok(self.text()?.trim().to_lowercase())
    }

    pub fn bad(&self, what: &str) -> Fault {
        finding(BAD_VALUE, self.item, &format!("as '{}' {what}", self.name))
    }
}

impl<'t> Values<'t> {
    pub fn none(owner: Instance<'t>) -> Self {
        Values { owner, list: Vec::new() }
    }

    fn add(
        &mut self,
        representation: Instance<'t>,
        name: impl Fn(Instance) -> String,
    ) -> Result<(), Fault> {
        let mut items = Fields::own(representation, "representation", 0).each(1, Fields::child)?;
        if items.is_empty() {
            items.push(representation);
        }
        // A measure of `$` is a value that is not given.
        let is_measure = |it: &Instance| it.is_a("measure_representation_item");
        for item in
            items.into_iter().filter(|it| !is_measure(it) || units::measure_fields(*it).is_set(0))
        {
            self.list.push(Value {
                name: name(item),
                item,
                representation,
                is_used: Cell::new(false),
            });
        }
        if self.list.len() > MOST_VALUES {
            let what = format!("has more than {MOST_VALUES} values");
            return Err(finding(crate::model::codes::WORKPLAN_LIMIT, self.owner, &what));
        }
        Ok(())
    }

    pub fn has(&self, name: &str) -> bool {
        self.list.iter().any(|it| it.name == name)
    }

    pub fn all<'v>(&'v self, name: &'v str) -> impl Iterator<Item = &'v Value<'t>> {
        self.list.iter().filter(move |it| it.name == name).inspect(|it| it.is_used.set(true))
    }

    /// The one of this name. Several must be the same.
    pub fn get(&self, name: &str) -> Result<Option<&Value<'t>>, Fault> {
        let mut own =
            self.list.iter().filter(|it| it.name == name).inspect(|it| it.is_used.set(true));
        let Some(first) = own.next() else { return Ok(None) };
        let written = |it: &Value| format!("{:?}", Vec::from_iter(it.item.every_parameter()));
        match own.find(|it| it.item.index() != first.item.index() && written(it) != written(first))
        {
            Some(second) => Err(second.bad(&format!("contradicts {}", first.item.label()))),
            None => Ok(Some(first)),
        }
    }

    pub fn need(&self, name: &str) -> Result<&Value<'t>, Fault> {
        self.get(name)?.ok_or_else(|| missing(self.owner, &format!("'{name}'")))
    }

    /// What `read` makes of the one of this name.
    pub fn read<T>(
        &self,
        name: &str,
        read: impl FnOnce(&Value<'t>) -> Result<T, Fault>,
    ) -> Result<Option<T>, Fault> {
        self.get(name)?.map(read).transpose()
    }

    fn of_attribute(&self, attribute: &str) -> Result<Option<&Value<'t>>, Fault> {
        match NAMES.iter().find(|it| it.0 == attribute) {
            Some((_, names)) => names.iter().find_map(|it| self.get(it).transpose()).transpose(),
            None => self.get(&attribute.trim_start_matches("its_").replace('_', " ")),
        }
    }
}

impl<'t> Translation<'t, '_> {
    /// The properties of an action.
    pub(super) fn properties(&self, owner: Instance<'t>) -> Result<Values<'t>, Fault> {
        let mut values = Values::none(owner);
        for family in ["action_property", "resource_property"] {
            for property in self.index.users(owner, 2, family) {
                let ties = self.index.users(property.instance, 2, "property_representation");
                if ties.is_empty() {
                    return Err(missing(property.instance, "representation"));
                }
                let name = name_of(property.instance);
                for tie in ties {
                    let representation = tie.child(3)?;
                    // These properties hold values of several kinds.
                    let kinds = |item: Instance| match &*name {
                        "tool body" => vec![name_of(item)],
                        "spindle" | "feedrate" => vec![name_of(representation), name_of(item)],
                        _ => Vec::new(),
                    };
                    let is_said = |it: &String| !["", "constant"].contains(&&**it);
                    values.add(representation, |it| {
                        kinds(it).into_iter().find(is_said).unwrap_or(name.clone())
                    })?;
                }
            }
        }
        self.index.charge(values.list.len());
        Ok(values)
    }

    /// The parameters of a shape, and of the `aspects` that belong to it.
    pub(super) fn parameters(
        &self,
        owner: Instance<'t>,
        aspects: &[Instance<'t>],
    ) -> Result<Values<'t>, Fault> {
        let mut values = Values::none(owner);
        for &shape in [owner].iter().chain(aspects) {
            for (property, representation) in self.index.representations(shape)? {
                let (own, outer) = (name_of(representation), name_of(property.instance));
                values.add(representation, |item| match representation.entity() {
                    "path_shape_representation" => "curve".into(),
                    "direction_shape_representation" if own.ends_with("direction") => own.clone(),
                    "direction_shape_representation" => "direction".into(),
                    _ if own == "maximum feature limit" || own == "floor" => own.clone(),
                    "location_shape_representation" => own.clone(),
                    _ if NAMED_BY_PROPERTY.contains(&&*outer) && !item.is_a("placement") => {
                        outer.clone()
                    }
                    _ => name_of(item),
                })?;
            }
        }
        self.index.charge(values.list.len());
        Ok(values)
    }

    /// The `given` terms of an `entity`, and those that `values` has for its other attributes. Points and
    /// directions are placed in `frame`.
    pub(super) fn fill(
        &mut self,
        entity: &str,
        values: &Values<'t>,
        frame: &DAffine3,
        mut given: Terms,
    ) -> Result<Terms, Fault> {
        for attribute in exchange::attributes(entity) {
            if given.iter().any(|it| it.0 == attribute.name) {
                continue;
            }
            let kind = exchange::kind(attribute.domain);
            let term = match values.of_attribute(attribute.name)? {
                Some(value) => self.term(attribute, value, frame)?,
                None if attribute.is_optional => continue,
                None if kind == Kind::Boolean => false.into(),
                None if matches!(kind, Kind::List(_)) => Term::empty(),
                None => continue,
            };
            given.push((attribute.name, term));
        }
        for value in values.list.iter().filter(|it| !it.is_used.get()) {
            if !INFORMATIVE.iter().any(|it| value.name.starts_with(it)) && !is_for_show(value) {
                let message =
                    format!("'{}' of a {} is ignored", value.name, entity.replace('_', " "));
                self.warn(VALUE_IGNORED, value.item, message);
            }
        }
        Ok(given)
    }

    fn term(
        &mut self,
        attribute: &Attribute,
        value: &Value<'t>,
        frame: &DAffine3,
    ) -> Result<Term, Fault> {
        let outer = std::mem::replace(&mut self.draft.origin, value.item.span());
        let term = match attribute.domain {
            "length_measure" | "positive_length_measure" | "shape_tolerance" => {
                value.length()?.into()
            }
            "toleranced_length_measure" => self.toleranced(value)?,
            "numeric_parameter" => {
                let own = terms![parameter_name: &*value.name, its_parameter_value: value.length()?, its_parameter_unit: "mm"];
                self.draft.add("numeric_parameter", own).into()
            }
            "descriptive_parameter" => {
                let own = terms![parameter_name: &*value.name, descriptive_string: &*value.text()?];
                self.draft.add("descriptive_parameter", own).into()
            }
            // The reader of ISO 14649 takes so small a slope for radians.
            "plane_angle_measure" if attribute.name == "angle" && value.angle()? < 1.6 => {
                value.angle()?.to_radians().into()
            }
            "plane_angle_measure" => value.angle()?.into(),
            "time_measure" => value.quantity(TIME, "time")?.into(),
            "speed_measure" => (speed(value)? / 1000.0).into(),
            "rot_speed_measure" => turns(value)?.into(),
            "ratio_measure" | "positive_ratio_measure" => value.quantity(NUMBER, "a ratio")?.into(),
            "integer" => whole(value)?,
            "cartesian_point" | "elementary_surface" | "plane" | "direction" => {
                self.geometry(value, frame)?.into()
            }
            domain => match exchange::kind(domain) {
                Kind::Text => (&*value.text()?).into(),
                Kind::Boolean => truth(value)?.into(),
                Kind::Enumeration(items) => item(value, items)?,
                _ => {
                    value.is_used.set(false);
                    Term::unset()
                }
            },
        };
        self.draft.origin = outer;
        Ok(term)
    }

    pub(super) fn toleranced(&mut self, value: &Value<'t>) -> Result<Term, Fault> {
        let size = value.length()?;
        let factor = units::unit(units::measure_fields(value.item).child(1)?, 0)?.0;
        let qualifiers = value.item.part("qualified_representation_item").into_iter().flatten();
        let qualifiers = Vec::from_iter(qualifiers.flat_map(|it| it.instances()).map(Fields::of));
        let named = |name| qualifiers.iter().find(|it| name_of(it.instance) == name);
        let limit =
            |name| named(name).map_or(Ok(0.0), |it| Ok::<_, Fault>(it.number(2)?.abs() * factor));
        let grade =
            named("grade").and_then(|it| it.word(2).trim_start_matches("IT").parse::<f64>().ok());
        let letter = named("form variance").map(|it| it.word(2).to_lowercase());
        if let Some(letter) = letter.filter(|it| !["h", "js"].contains(&&**it)) {
            let message = format!(
                "the deviation '{letter}' of a fit is ignored: the size is cut as it is written"
            );
            self.warn(VALUE_IGNORED, value.item, message);
        }
        let tolerance = match grade {
            Some(grade) => {
                self.draft.share("limits_and_fits", terms![deviation: 0.0, grade: grade])
            }
            None => {
                let limits = terms![upper_limit: limit("upper limit")?, lower_limit: limit("lower limit")?, significant_digits: 3];
                self.draft.share("plus_minus_value", limits)
            }
        };
        let own = terms![theoretical_size: size, implicit_tolerance: tolerance];
        Ok(self.add(value.item, "toleranced_length_measure", own).into())
    }

    /// As a term, unless it moves nothing.
    pub(super) fn placement(&mut self, frame: DAffine3) -> Term {
        let is_moved = !frame.abs_diff_eq(DAffine3::IDENTITY, 1e-12);
        is_moved.then(|| geometry::placement(&mut self.draft, frame)).into()
    }
}

/// Whether it is the faces of a feature, or a level that its place already gives.
fn is_for_show(value: &Value) -> bool {
    value.item.is_a("topological_representation_item")
        || value.name.ends_with("bottom orientation")
        || value.name.ends_with("floor orientation")
}

/// In mm/s.
pub fn speed(value: &Value) -> Result<f64, Fault> {
    value.quantity(SPEED, "speed")
}

/// In revolutions a second.
pub fn turns(value: &Value) -> Result<f64, Fault> {
    value.quantity(FREQUENCY, "revolutions in a time")
}

pub fn whole(value: &Value) -> Result<Term, Fault> {
    match value.number()? {
        number if number.fract() == 0.0 && number.abs() < 1e9 => {
            Ok(Term::Spelled(format!("{}", number + 0.0)))
        }
        _ => Err(value.bad("is no whole number")),
    }
}

pub fn direction(value: &Value) -> Result<DVec3, Fault> {
    super::curve::unit_vector(value.item)
}

fn truth(value: &Value) -> Result<bool, Fault> {
    let word = value.word()?;
    let place = TRUTHS.iter().find_map(|pair| pair.iter().position(|it| *it == word));
    place
        .map(|it| it == 0)
        .ok_or_else(|| value.bad(&format!("says '{word}', which the standard does not know")))
}

fn item(value: &Value, items: &[&str]) -> Result<Term, Fault> {
    let word = value.word()?;
    let item = ITEMS
        .iter()
        .find(|it| it.0 == word)
        .map_or(word.replace([' ', '-'], "_"), |it| it.1.into());
    match items.contains(&&*item) {
        true => Ok(Term::item(&item)),
        false => Err(value.bad(&format!("says '{word}', which the standard does not know"))),
    }
}
