//! Operations, with their strategies, technology, machine functions and toolpaths.

use glam::DAffine3;

use super::codes::{FEED_MISLABELLED, NO_CURVE, OFFSET_RENUMBERED};
use super::values::{self, Value, Values};
use super::workplan::{names, turning};
use super::{Translation, finding, index, missing, unsupported};
use crate::exchange::{self, Id, Instance, Term, Terms, terms};
use crate::geometry::rounded;
use crate::model::workplan_codes::OUT_OF_SCOPE;
use crate::solid::entity::{Fault, Fields};
use crate::solid::units::NUMBER;

/// No cutter is fed more slowly on purpose, in mm/min.
const SLOWEST_FEED: f64 = 5.0;

/// The entity of ISO 14649 for an operation with this description.
fn operation_entity(entity: &str, kind: &str) -> Option<&'static str> {
    Some(match (entity.strip_suffix("_operation")?, kind) {
        ("plane_milling", "roughing") => "plane_rough_milling",
        ("plane_milling", "finishing") => "plane_finish_milling",
        ("side_milling", "roughing") => "side_rough_milling",
        ("side_milling", "finishing") => "side_finish_milling",
        ("bottom_and_side_milling", "roughing") => "bottom_and_side_rough_milling",
        ("bottom_and_side_milling", "finishing") => "bottom_and_side_finish_milling",
        ("drilling", "drilling") => "drilling",
        ("drilling", "center drilling") => "center_drilling",
        ("drilling", "counter sinking") => "counter_sinking",
        ("drilling", "multistep drilling") => "multistep_drilling",
        ("boring", "boring") => "boring",
        ("boring", "reaming") => "reaming",
        ("back_boring", _) => "back_boring",
        ("tapping", "tapping") => "tapping",
        ("tapping", "thread drilling") => "thread_drilling",
        _ => return None,
    })
}

fn strategy_entity(entity: &str, kind: &str) -> Option<String> {
    let entity = match (entity, kind) {
        ("drilling_type_strategy", _) => entity.into(),
        (_, "approach retract angle") => "ap_retract_angle".into(),
        (_, "approach retract tangent") => "ap_retract_tangent".into(),
        _ => kind.replace(' ', "_"),
    };
    let kinds =
        ["drilling_type_strategy", "two5d_milling_strategy", "plunge_strategy", "air_strategy"];
    kinds.iter().any(|it| exchange::fits(&entity, it)).then_some(entity)
}

fn out_of_scope(instance: Instance, what: &str) -> Fault {
    finding(OUT_OF_SCOPE, instance, &format!("asks for {what}, which stepmacro does not program"))
}

impl<'t> Translation<'t, '_> {
    /// `frame` leads from the coordinates of its toolpaths to those of its feature.
    pub(super) fn operation(
        &mut self,
        instance: Instance<'t>,
        frame: &DAffine3,
    ) -> Result<Id, Fault> {
        self.once(instance, frame, |own| {
            let ((name, kind), values) = (names(instance), own.properties(instance)?);
            let mut given = own.movement(&values, frame)?;
            let has_paths = !given.is_empty();
            let entity = match operation_entity(instance.entity(), &kind) {
                Some(entity) => entity,
                None if has_paths && instance.entity().ends_with("_operation") => "freeform_operation",
                None if instance.entity() == "freeform_milling_operation" => {
                    return Err(out_of_scope(instance, "freeform milling without a toolpath"));
                }
                None => return Err(unsupported(instance, &format!("an operation of the kind '{kind}' without a toolpath"))),
            };
            let tool = own.tool_of(instance)?.ok_or_else(|| missing(instance, "tool"))?;
            let technology = match own.technology(instance)? {
                Some(technology) => technology,
                None if has_paths => own.without_values(&values, "milling_technology")?,
                None => return Err(missing(instance, "technology")),
            };
            let functions = match own.functions(instance)? {
                Some(functions) => functions,
                None => own.without_values(&values, "milling_machine_functions")?,
            };
            given.extend(terms![its_id: &*name, its_tool: tool, its_technology: technology, its_machine_functions: functions]);
            // A toolpath overrides the strategies.
            for tie in own.index.users(instance, 2, "strategy_relationship").iter().filter(|_| !has_paths) {
                let attribute = match &*tie.word(0) {
                    "machining" => "its_machining_strategy",
                    "approach" => "approach",
                    "retract" => "retract",
                    _ => "",
                };
                if exchange::attributes(entity).iter().all(|it| it.name != attribute) || given.iter().any(|it| it.0 == attribute) {
                    return Err(unsupported(tie.instance, "a strategy in a role that its operation does not have"));
                }
                given.push((attribute, own.strategy(tie.child(3)?)?.into()));
            }
            own.private_properties(&values)?;
            let terms = own.fill(entity, &values, frame, given)?;
            let id = own.add(instance, entity, terms);
            own.operations.push((instance, id));
            Ok(id)
        })
    }

    /// What the Fusion post says of an operation in properties of its own.
    fn private_properties(&mut self, values: &Values<'t>) -> Result<(), Fault> {
        values.get("next-nc work offset")?;
        // It is where the first toolpath starts, which the program goes to from above.
        values.get("next-nc entry point")?;
        if let Some(offset) = values.get("next-nc tool offset")? {
            let tools = self.index.users(values.owner, 2, "machining_tool");
            let (tool, number) =
                (tools.first().map(|it| it.word(0)).unwrap_or_default(), offset.text()?);
            if tool != number {
                let message = format!(
                    "the length offset {number} of the tool '{tool}' is not used: each tool has the H that the program lists"
                );
                self.warn(OFFSET_RENUMBERED, offset.item, message);
            }
        }
        Ok(())
    }

    /// The work offset that the Fusion post gives an operation, from 1.
    pub(super) fn work_offset(&mut self, operation: Instance<'t>) -> Result<Option<u32>, Fault> {
        self.properties(operation)?.read("next-nc work offset", |it| {
            it.word()?.parse::<u32>().map(|it| it.max(1)).map_err(|_| it.bad("is no whole number"))
        })
    }

    /// The toolpaths of an operation or a rapid movement, as terms.
    pub(super) fn movement(
        &mut self,
        values: &Values<'t>,
        frame: &DAffine3,
    ) -> Result<Terms, Fault> {
        for direction in values.all("tool direction") {
            let kind = values::name_of(direction.representation);
            let is_upright = direction.item.entity() == "direction"
                && values::direction(direction)?.abs_diff_eq(glam::DVec3::Z, 1e-6);
            let is_plain = ["two axes", "three axes"].contains(&&*kind);
            if !(is_plain || kind == "three axes tilted tool" && is_upright) {
                return Err(out_of_scope(
                    direction.representation,
                    &format!("a tilted tool, as '{kind}'"),
                ));
            }
        }
        let ties = self.index.sequence(values.owner, "toolpath_sequence_relationship")?;
        if ties.is_empty() {
            return Ok(Terms::new());
        }
        let paths = ties.iter().map(|it| self.toolpath(it.child(3)?, frame));
        let list = terms![its_list: Term::list(paths.collect::<Result<Vec<_>, _>>()?)];
        Ok(terms![its_toolpath: self.draft.add("toolpath_list", list)])
    }

    fn toolpath(&mut self, instance: Instance<'t>, frame: &DAffine3) -> Result<Id, Fault> {
        self.once(instance, frame, |own| {
            let ((name, kind), values) = (names(instance), own.properties(instance)?);
            let entity = match &*kind {
                "cutter location trajectory" => "cutter_location_trajectory",
                "feedstop" => "feedstop",
                "connect direct" => "connect_direct",
                "connect security plane" => "connect_secplane",
                "approach lift path angle" => "ap_lift_path_angle",
                "approach lift path tangent" => "ap_lift_path_tangent",
                "cutter contact trajectory" => {
                    return Err(out_of_scope(instance, "a cutter contact path"));
                }
                "axis trajectory" => {
                    return Err(out_of_scope(instance, "moves of one machine's own axes"));
                }
                _ => {
                    return Err(unsupported(instance, &format!("a toolpath of the kind '{kind}'")));
                }
            };
            let mut given = terms![
                its_technology: own.technology(instance)?,
                its_machine_functions: own.functions(instance)?,
                its_speed: values.read("speed profile", |it| own.pace(it))?,
            ];
            if values.get("priority")?.is_none() {
                given.extend(terms![its_priority: true]);
            }
            if values.get("trajectory type")?.is_none() {
                let role = if kind.starts_with("connect") {
                    "connect"
                } else if entity == "feedstop" {
                    "non_contact"
                } else {
                    "trajectory_path"
                };
                given.extend(terms![its_type: Term::item(role)]);
            }
            if entity == "cutter_location_trajectory" {
                let none = || finding(NO_CURVE, instance, &format!("'{name}' has no basic curve"));
                let curve = values.get("basic curve")?.ok_or_else(none)?;
                given.extend(terms![basiccurve: own.geometry(curve, frame)?]);
                for (attribute, name) in
                    [("its_toolaxis", "tool axis"), ("surface_normal", "surface normal")]
                {
                    given.push((
                        attribute,
                        values.read(name, |it| own.plain_curve(it, frame))?.into(),
                    ));
                }
            }
            let terms = own.fill(entity, &values, frame, given)?;
            Ok(own.add(instance, entity, terms))
        })
    }

    fn pace(&mut self, value: &Value<'t>) -> Result<Term, Fault> {
        if value.item.is_a("curve") {
            let speed = self.plain_curve(value, &DAffine3::IDENTITY)?;
            Ok(self.draft.add("toolpath_speed", terms![speed: speed]).into())
        } else if value.item.is_a("measure_representation_item") {
            Ok(value.quantity(NUMBER, "a ratio")?.into())
        } else if value.word()? == "rapid" {
            Ok(Term::item("rapid"))
        } else {
            Err(value.bad("is not 'rapid', a ratio or a curve"))
        }
    }

    fn strategy(&mut self, instance: Instance<'t>) -> Result<Id, Fault> {
        self.once(instance, &DAffine3::IDENTITY, |own| {
            let kind = names(instance).1;
            let unknown = || unsupported(instance, &format!("a strategy of the kind '{kind}'"));
            let entity = strategy_entity(instance.entity(), &kind).ok_or_else(unknown)?;
            let values = own.properties(instance)?;
            let terms = own.fill(&entity, &values, &DAffine3::IDENTITY, Terms::new())?;
            Ok(own.add(instance, &entity, terms))
        })
    }

    /// An `entity` for an operation that names none, which the planner then tells of.
    fn without_values(&mut self, operation: &Values<'t>, entity: &str) -> Result<Id, Fault> {
        let mut terms =
            self.fill(entity, &Values::none(operation.owner), &DAffine3::IDENTITY, Terms::new())?;
        if entity == "milling_technology" {
            terms.extend(terms![feedrate_reference: Term::item("tcp")]);
        }
        Ok(self.draft.add(entity, terms))
    }

    fn technology(&mut self, owner: Instance<'t>) -> Result<Option<Id>, Fault> {
        let Some(instance) = self.index.one(owner, "machining_technology_relationship")? else {
            return Ok(None);
        };
        let made = self.once(instance, &DAffine3::IDENTITY, |own| {
            if names(instance).1 == "turning" {
                return Err(turning(instance));
            }
            let (values, mut given) = (own.properties(instance)?, Terms::new());
            if values.get("feedrate reference")?.is_none() {
                given.extend(terms![feedrate_reference: Term::item("tcp")]);
            }
            if let Some(feed) = values.get("feed per revolution")? {
                let turns = values.read("spindle speed", values::turns)?.filter(|&it| it != 0.0);
                let turns = turns.ok_or_else(|| feed.bad("needs a spindle speed beside it"))?;
                given.extend(terms![feedrate: feed.length()? * turns.abs() / 1000.0]);
            } else if let Some(feed) =
                values.get("feed speed")?.filter(|_| !own.given.has_other_feeds)
            {
                let per_minute = values::speed(feed)? * 60.0;
                if per_minute > 0.0 && per_minute < SLOWEST_FEED {
                    let message = format!(
                        "the feed comes to {} mm/min, as if a number in m/s had the unit mm/s",
                        rounded(per_minute)
                    );
                    own.warn(FEED_MISLABELLED, feed.item, message);
                }
            }
            let terms = own.fill("milling_technology", &values, &DAffine3::IDENTITY, given)?;
            Ok(own.add(instance, "milling_technology", terms))
        });
        made.map(Some)
    }

    fn functions(&mut self, owner: Instance<'t>) -> Result<Option<Id>, Fault> {
        let all = self.index.related(owner, "machining_functions_relationship")?;
        let Some(instance) = index::only(owner, all, "set of machine functions")? else {
            return Ok(None);
        };
        let made = self.once(instance, &DAffine3::IDENTITY, |own| {
            if Fields::of(instance).word(1) == "turning" {
                return Err(turning(instance));
            }
            let (values, mut given) = (own.properties(instance)?, Terms::new());
            let is_on = values.read("coolant", Value::word)?.is_some_and(|it| it == "coolant on");
            // The Fusion post tells the kind of coolant in a property of its own.
            if values.read("coolant type", Value::word)?.is_some_and(|it| it == "mist") && is_on {
                given.extend(terms![coolant: false, mist: true]);
            }
            let terms =
                own.fill("milling_machine_functions", &values, &DAffine3::IDENTITY, given)?;
            Ok(own.add(instance, "milling_machine_functions", terms))
        });
        made.map(Some)
    }
}
