//! The project, and the walk from its main workplan. What no workplan lists is not run.

use glam::{DAffine3, DVec3};

use super::values::Values;
use super::{Translation, finding, missing, unsupported};
use crate::diagnostic::Finding;
use crate::exchange::{Id, Instance, Term, Terms, terms};
use crate::export::geometry;
use crate::geometry::SAME_DIRECTION;
use crate::model::codes::{NO_WORKPLAN, TURNING_WORKPLAN, VALUE_IGNORED};
use crate::model::workplan_codes::OUT_OF_SCOPE;
use crate::solid::Model;
use crate::solid::entity::{Fault, Fields};

/// The `nc_function`s, whose descriptions are their names with spaces.
const FUNCTIONS: [&str; 10] = [
    "display_message",
    "exchange_pallet",
    "index_pallet",
    "index_table",
    "load_tool",
    "optional_stop",
    "program_stop",
    "set_mark",
    "unload_tool",
    "wait_for_mark",
];

/// The name and the description of an action.
pub fn names(action: Instance) -> (String, String) {
    let own = Fields::own(action, "action_method", 0);
    (own.word(0), own.word(1).trim().to_lowercase())
}

pub fn turning(instance: Instance) -> Fault {
    finding(TURNING_WORKPLAN, instance, "belongs to a turning workplan")
}

impl<'t> Translation<'t, '_> {
    /// Writes all of it, and gives the finished part.
    pub(super) fn project(&mut self) -> Result<Option<Model>, Fault> {
        let processes = Fields::all(self.index.table, &["product_definition_process"]);
        let mut mains = processes.filter(|it| {
            it.word(0) == "machining"
                && it.child(2).ok().is_none_or(|it| it.is_a("machining_workplan"))
        });
        let none = || Finding::new(NO_WORKPLAN, "the AP238 file names no main workplan");
        let process = mains.next().ok_or_else(|| none().with_remedy("Export the whole project: a PRODUCT_DEFINITION_PROCESS 'machining' names its workplan."))?;
        if let Some(second) = mains.next() {
            let mut fault = finding(NO_WORKPLAN, second.instance, "names a second main workplan");
            *fault = fault.with_remedy("Keep one project in each file.");
            return Err(fault);
        }
        let main = process.child(2)?;
        let project = self.index.products(main, "machining")?.pop();
        self.find_workpieces(project, main)?;
        let workplan = self.executable(main, &DAffine3::IDENTITY)?;
        self.add_bare_features();
        self.list_operations();
        let (workpieces, part) = self.finish_workpieces()?;
        let product = project.and_then(|it| Fields::of(it).inner(2).ok()?.inner(2).ok());
        let name = product.map(|it| it.word(0)).unwrap_or_default();
        let own =
            terms![its_id: &*name, main_workplan: workplan, its_workpieces: Term::list(workpieces)];
        self.add(process.instance, "project", own);
        Ok(part)
    }

    /// What each relationship leads to, but for those that are disabled.
    fn elements(&mut self, ties: Vec<Fields<'t>>, frame: &DAffine3) -> Term {
        let mut elements = Vec::new();
        for tie in ties {
            let element = tie.child(3).and_then(|element| {
                let is_off =
                    self.properties(element)?.read("enabled", |it| match &*it.word()? {
                        word @ ("enabled" | "disabled") => Ok(word == "disabled"),
                        _ => Err(it.bad("is neither 'enabled' nor 'disabled'")),
                    })?;
                if is_off == Some(true) {
                    let message = format!("'{}' is disabled, and is left out", names(element).0);
                    self.warn(VALUE_IGNORED, element, message);
                    return Ok(None);
                }
                self.executable(element, frame).map(Some)
            });
            elements
                .extend(element.transpose().map(|it| self.or_failing(it, "machining_workingstep")));
        }
        Term::list(elements)
    }

    /// `frame` is where the workplans around it have put their toolpaths.
    fn executable(&mut self, instance: Instance<'t>, frame: &DAffine3) -> Result<Id, Fault> {
        self.once(instance, frame, |own| {
            let ((name, kind), values) = (names(instance), own.properties(instance)?);
            values.get("enabled")?;
            let turn = values.read("toolpath orientation", |it| own.frame(it))?;
            let frame = &(*frame * turn.unwrap_or_default());
            let mut given = terms![its_id: &*name];
            let function = kind.replace([' ', '-'], "_");
            let entity = match instance.entity() {
                "machining_workingstep" if kind == "turning" => return Err(turning(instance)),
                "machining_workingstep" => return own.step(&values, frame, given),
                "machining_workplan" => {
                    given.extend(terms![its_setup: own.setup_of(instance)?]);
                    let ties =
                        own.index.sequence(instance, "machining_process_sequence_relationship")?;
                    given.extend(terms![its_elements: own.elements(ties, frame)]);
                    "workplan"
                }
                "machining_process_executable"
                    if ["non_sequential", "selective"].contains(&&*function) =>
                {
                    let kinds = ["process_body_relationship", "process_branch_relationship"];
                    let ties =
                        kinds.iter().flat_map(|it| own.index.users(instance, 2, it)).collect();
                    given.extend(terms![its_elements: own.elements(ties, frame)]);
                    &function
                }
                "machining_nc_function" if FUNCTIONS.contains(&&*function) => {
                    if function.ends_with("load_tool") {
                        given.extend(terms![its_tool: own.tool_of(instance)?]);
                    }
                    &function
                }
                "machining_rapid_movement" => {
                    given.extend(own.movement(&values, frame)?);
                    if kind == "return home" { "return_home" } else { "rapid_movement" }
                }
                _ if kind.is_empty() => return Err(unsupported(instance, "a kind of step")),
                _ => return Err(unsupported(instance, &format!("a step of the kind '{kind}'"))),
            };
            let terms = own.fill(entity, &values, &DAffine3::IDENTITY, given)?;
            Ok(own.add(instance, entity, terms))
        })
    }

    fn step(&mut self, values: &Values<'t>, frame: &DAffine3, given: Terms) -> Result<Id, Fault> {
        let step = values.owner;
        let terms = self.fill("machining_workingstep", values, &DAffine3::IDENTITY, given)?;
        values.read("security plane", |it| self.note_security(it))?;
        let cuts = self.cuts(step, frame);
        let (operation, features) = match cuts {
            Ok((operation, features)) => (operation, features),
            Err(fault) => {
                let operation = self.or_failing(Err(fault.clone()), "freeform_operation");
                (operation, vec![self.or_failing(Err(fault), "toolpath_feature")])
            }
        };
        let steps = Vec::from_iter(features.into_iter().map(|feature| {
            let own = terms![its_feature: feature, its_operation: operation];
            self.add(step, "machining_workingstep", [terms.clone(), own].concat())
        }));
        Ok(match steps[..] {
            [only] => only,
            _ => self
                .draft
                .add("workplan", terms![its_id: &*names(step).0, its_elements: Term::list(steps)]),
        })
    }

    /// The operation of a step, and each feature that it is for.
    fn cuts(&mut self, step: Instance<'t>, frame: &DAffine3) -> Result<(Id, Vec<Id>), Fault> {
        let operation = self.index.one(step, "machining_operation_relationship")?;
        let operation = operation.ok_or_else(|| missing(step, "operation"))?;
        if operation.entity().contains("turning") {
            return Err(turning(operation));
        }
        let features = self.features_of(step)?;
        if self.index.users(operation, 2, "toolpath_sequence_relationship").is_empty() {
            if features.is_empty() {
                return Err(missing(step, "feature and no toolpath"));
            }
            let made = self.operation(operation, &DAffine3::IDENTITY);
            let operation = self.or_failing(made, "freeform_operation");
            let features = features.into_iter().map(|it| {
                let made = self.whole_feature(it);
                self.or_failing(made, "toolpath_feature")
            });
            return Ok((operation, features.collect()));
        }
        let owner = features.first().and_then(|&it| self.product_of(it));
        let up = self.mounting(owner).transform_vector3(frame.matrix3.z_axis);
        if [frame.matrix3.z_axis, up].iter().all(|it| !it.abs_diff_eq(DVec3::Z, SAME_DIRECTION)) {
            let what =
                "has a toolpath orientation that tilts the tool, which stepmacro does not program";
            return Err(finding(OUT_OF_SCOPE, step, what));
        }
        // ISO 14649 has toolpaths in the frame of their feature.
        let offset = self.work_offset(operation)?;
        let shaped = match features[..] {
            [only] if offset.is_none() => self.feature_of_toolpaths(only, frame),
            _ => None,
        };
        let (feature, seat) = match shaped {
            Some(shaped) => shaped,
            None => {
                let name = features
                    .first()
                    .map(|&it| super::component::aspect(it).word(0))
                    .filter(|it| !it.is_empty());
                let own = terms![ its_id: &*name.unwrap_or_else(|| names(step).0), its_workpiece: self.workpiece(owner, offset)?,
                    its_operations: Term::empty(),
                    feature_placement: geometry::placement(&mut self.draft, *frame),
                    depth: geometry::level(&mut self.draft, 0.0),
                ];
                (self.draft.add("toolpath_feature", own), *frame)
            }
        };
        let inner = seat.inverse() * *frame;
        let inner =
            if inner.abs_diff_eq(DAffine3::IDENTITY, 1e-9) { DAffine3::IDENTITY } else { inner };
        let made = self.operation(operation, &inner);
        let operation = self.or_failing(made, "freeform_operation");
        if shaped.is_none() {
            self.draft.set(feature, "its_operations", Term::list([operation]));
        }
        Ok((operation, vec![feature]))
    }
}
