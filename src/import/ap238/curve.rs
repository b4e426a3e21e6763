//! Geometry, which both standards take from ISO 10303-42. It is copied in mm and degrees, into a frame.

use std::f64::consts::TAU;

use glam::{DAffine3, DVec3};

use super::codes::UNIT_ASSUMED;
use super::values::Value;
use super::{Translation, finding, unsupported};
use crate::exchange::{self, Id, Instance, Parameter, Term, Terms, terms};
use crate::export::geometry;
use crate::geometry::rounded;
use crate::model::codes::{BAD_VALUE, WRONG_TYPE};
use crate::solid::entity::{Fault, Fields, Scale, dangling, fault};
use crate::solid::units::context_scale;

/// How far a point may lie from the arc or the helix that it is on, in mm.
const ON_CURVE: f64 = 0.01;
/// Points closer than this are one, in mm.
const SAME_POINT: f64 = 1e-6;
/// A via point closer than this to its chord gives lines, in mm.
const FLAT: f64 = 5e-4;
/// The entities that lend a spline their attributes.
const SPLINES: [&str; 2] = ["b_spline_curve_with_knots", "rational_b_spline_curve"];

/// How the numbers of one representation become coordinates.
#[derive(Clone, Copy)]
struct Space {
    scale: Scale,
    frame: DAffine3,
}

/// It turns counter-clockwise about its `axis`, by a `sweep` in radians.
struct Arc {
    centre: DVec3,
    axis: DVec3,
    start: DVec3,
    sweep: f64,
    /// Along the axis, from start to end.
    rise: f64,
}

/// Two or three numbers.
fn numbers(instance: Instance) -> Result<DVec3, Fault> {
    match Fields::of(instance).each(1, Fields::number)?[..] {
        [x] => Ok(DVec3::X * x),
        [x, y] => Ok(DVec3::new(x, y, 0.0)),
        [x, y, z] => Ok(DVec3::new(x, y, z)),
        _ => Err(fault(instance, "needs three numbers")),
    }
}

pub fn unit_vector(instance: Instance) -> Result<DVec3, Fault> {
    if instance.entity() != "direction" {
        return Err(finding(WRONG_TYPE, instance, "stands where a DIRECTION belongs"));
    }
    numbers(instance)?.try_normalize().ok_or_else(|| fault(instance, "has no length"))
}

fn is_point(instance: Instance) -> bool {
    ["cartesian_point", "via_arc_point", "via_helix_point"].contains(&instance.entity())
}

impl Space {
    fn point(&self, instance: Instance) -> Result<DVec3, Fault> {
        if !is_point(instance) {
            return Err(finding(WRONG_TYPE, instance, "stands where a CARTESIAN_POINT belongs"));
        }
        let point = self.frame.transform_point3(numbers(instance)? * self.scale.length);
        if point.abs().max_element() < 1e9 {
            Ok(point)
        } else {
            Err(fault(instance, "lies too far out"))
        }
    }

    fn placement(&self, instance: Instance) -> Result<DAffine3, Fault> {
        let own = Fields::of(instance);
        if !instance.is_a("placement") {
            return Err(finding(WRONG_TYPE, instance, "stands where a placement belongs"));
        }
        let way = |place| own.is_set(place).then(|| unit_vector(own.child(place)?)).transpose();
        let (z, x) = (way(2)?.unwrap_or(DVec3::Z), way(3)?);
        let across = |it: DVec3| Some(it.reject_from_normalized(z)).filter(|it| it.length() > 1e-6);
        let x = match x {
            Some(x) => across(x)
                .ok_or_else(|| fault(instance, "has a reference direction along its axis"))?,
            None => across(DVec3::X).unwrap_or(DVec3::Y),
        };
        let axes = glam::DMat3::from_cols(x.normalize(), z.cross(x.normalize()), z);
        Ok(DAffine3::from_mat3_translation(self.frame.matrix3 * axes, self.point(own.child(1)?)?))
    }

    /// What tells two copies of one instance apart.
    fn key(&self) -> DAffine3 {
        self.frame
            * DAffine3::from_scale(DVec3::new(
                self.scale.length,
                self.scale.length,
                self.scale.angle,
            ))
    }
}

impl Arc {
    /// From the first of three points through the second to the third, as seen along `axis`.
    fn through([start, via, end]: [DVec3; 3], axis: DVec3) -> Option<Self> {
        let [one, other] = [via, end].map(|it| (it - start).reject_from_normalized(axis));
        let normal = one.cross(other);
        if normal.length() < FLAT * other.length().max(SAME_POINT) {
            return None;
        }
        let towards = (other * one.length_squared() - one * other.length_squared()).cross(normal);
        let (centre, axis) =
            (start + towards / (2.0 * normal.length_squared()), normal.normalize());
        let sweep = turn(start - centre, end - centre, axis);
        Some(Arc { centre, axis, start, sweep, rise: (end - start).dot(axis) })
    }

    /// A flatter one is level, with a step at its end.
    fn is_helix(&self) -> bool {
        self.rise.abs() * TAU / self.sweep > 1.1 * ON_CURVE
    }

    fn passes(&self, point: DVec3) -> bool {
        let part = turn(self.start - self.centre, point - self.centre, self.axis) / self.sweep;
        ((point - self.start).dot(self.axis) - self.rise * part).abs() <= ON_CURVE
    }
}

/// The angle from one spoke to another about `axis`, which is a whole turn if they are the same.
fn turn(from: DVec3, to: DVec3, axis: DVec3) -> f64 {
    let [from, to] = [from, to].map(|it| it.reject_from_normalized(axis));
    let angle = from.cross(to).dot(axis).atan2(from.dot(to));
    if angle * from.length() > SAME_POINT { angle } else { TAU + angle.min(0.0) }
}

fn parameter(value: f64) -> Term {
    let Term::Spelled(number) = value.into() else { return Term::unset() };
    Term::list([Term::Spelled(format!("PARAMETER_VALUE({number})"))])
}

impl<'t> Translation<'t, '_> {
    fn space(&mut self, value: &Value, frame: &DAffine3) -> Result<Space, Fault> {
        let own = Fields::own(value.representation, "representation", 0);
        let stated = own.is_set(2).then(|| context_scale(own.child(2)?)).transpose()?.flatten();
        let scale = match (stated, self.index.only_scale) {
            (Some(scale), _) => scale,
            _ if value.item.entity() == "direction" => Scale { length: 1.0, angle: 1.0 },
            (None, Some(scale)) => {
                let message =
                    format!("coordinates without a unit are read in units of {} mm", scale.length);
                self.warn(UNIT_ASSUMED, value.representation, message);
                scale
            }
            _ => return Err(value.bad("has no unit of length in its context")),
        };
        Ok(Space { scale, frame: *frame })
    }

    /// A point, a direction, a plane or a curve.
    pub(super) fn geometry(&mut self, value: &Value<'t>, frame: &DAffine3) -> Result<Id, Fault> {
        let space = self.space(value, frame)?;
        let oldest = self.draft.len();
        let made = self.copy(value.item, &space);
        self.draft.seal(oldest);
        made
    }

    /// A curve whose points are directions or factors, and have no unit.
    pub(super) fn plain_curve(&mut self, value: &Value<'t>, frame: &DAffine3) -> Result<Id, Fault> {
        let frame = DAffine3::from_mat3(frame.matrix3);
        self.copy(value.item, &Space { scale: Scale { length: 1.0, angle: 1.0 }, frame })
    }

    /// Of a placement or a plane.
    pub(super) fn frame(&mut self, value: &Value<'t>) -> Result<DAffine3, Fault> {
        let is_plane = value.item.is_a("elementary_surface");
        let placement = if is_plane { Fields::of(value.item).child(1)? } else { value.item };
        self.space(value, &DAffine3::IDENTITY)?.placement(placement)
    }

    /// The same for a placement that no representation lists.
    pub(super) fn frame_in(
        &mut self,
        placement: Instance<'t>,
        list: Option<Instance<'t>>,
    ) -> Result<DAffine3, Fault> {
        let stated = list.and_then(|it| crate::solid::units::scale(it).ok());
        let scale = stated
            .or(self.index.only_scale)
            .ok_or_else(|| fault(placement, "has no unit of length"))?;
        Space { scale, frame: DAffine3::IDENTITY }.placement(placement)
    }

    fn copy(&mut self, instance: Instance<'t>, space: &Space) -> Result<Id, Fault> {
        if is_point(instance) {
            self.check_limit()?;
            let count = instance.parameters().nth(1).map_or(0, |it| match it.value() {
                exchange::Value::List(list) => list.iter().count(),
                _ => 0,
            });
            let coordinates =
                space.point(instance)?.to_array().into_iter().take(if count == 1 { 1 } else { 3 });
            let own = terms![name: "", coordinates: Term::list(coordinates)];
            let id = self.add(instance, "cartesian_point", own);
            self.draft.seal(id.0);
            return Ok(id);
        }
        self.once(instance, &space.key(), |own| match instance.entity() {
            "direction" => {
                let along = space.frame.transform_vector3(unit_vector(instance)?);
                Ok(geometry::direction(&mut own.draft, along))
            }
            "axis2_placement_3d" => {
                Ok(geometry::placement(&mut own.draft, space.placement(instance)?))
            }
            "polyline" => own.polyline(instance, space),
            "trimmed_curve" => own.trimmed(instance, space),
            _ if ["curve", "elementary_surface", "vector", "composite_curve_segment"]
                .iter()
                .any(|it| instance.is_a(it)) =>
            {
                own.copy_attributes(instance, space, Terms::new())
            }
            _ => Err(unsupported(instance, "a kind of geometry")),
        })
    }

    /// With the `given` terms in place of its own.
    fn copy_attributes(
        &mut self,
        instance: Instance<'t>,
        space: &Space,
        mut given: Terms,
    ) -> Result<Id, Fault> {
        let entities =
            SPLINES.into_iter().filter(|it| instance.is_a(it)).chain([instance.entity()]);
        for attribute in entities.flat_map(exchange::attributes) {
            if given.iter().all(|it| it.0 != attribute.name) {
                let term = self.copy_value(
                    instance,
                    instance.get(attribute.name),
                    attribute.domain,
                    space,
                )?;
                given.push((attribute.name, term));
            }
        }
        let id = self.draft.add_like(instance, given);
        Ok(self.label(id, instance))
    }

    fn copy_value(
        &mut self,
        owner: Instance<'t>,
        written: Parameter<'t>,
        domain: &str,
        space: &Space,
    ) -> Result<Term, Fault> {
        use exchange::Value as Written;
        self.index.charge(1);
        Ok(match written.value() {
            Written::Number(number) if number.abs() > 1e15 => {
                return Err(fault(owner, "has too large a number"));
            }
            Written::Number(number) if domain.ends_with("length_measure") => {
                (number * space.scale.length).into()
            }
            Written::Number(number) if domain.ends_with("integer") => {
                Term::Spelled(number.to_string())
            }
            Written::Number(number) => number.into(),
            Written::Text(_) => "".into(),
            Written::Enumeration(name) => Term::item(&name),
            Written::Instance(inner) => self.copy(inner, space)?.into(),
            Written::Dangling(label) => return Err(dangling(owner, &label)),
            Written::List(list) => {
                let members = list.iter().map(|it| self.copy_value(owner, it, domain, space));
                Term::List(members.collect::<Result<_, _>>()?)
            }
            Written::Unset | Written::Binary => Term::unset(),
        })
    }

    /// A via point makes an arc or a helix of the lines to it and from it.
    fn polyline(&mut self, instance: Instance<'t>, space: &Space) -> Result<Id, Fault> {
        let points = Fields::of(instance).each(1, Fields::child)?;
        let is_via = |at: usize| points[at].entity().starts_with("via_");
        if !(0..points.len()).any(is_via) {
            return self.copy_attributes(instance, space, Terms::new());
        }
        let (mut curves, mut from) = (Vec::new(), 0);
        for at in (0..points.len()).filter(|&it| is_via(it)) {
            if at == 0 || at + 1 == points.len() || is_via(at + 1) {
                return Err(finding(
                    BAD_VALUE,
                    points[at],
                    "does not stand between two plain points",
                ));
            }
            let three = [
                space.point(points[at - 1])?,
                space.point(points[at])?,
                space.point(points[at + 1])?,
            ];
            if let Some(arc) = via(points[at], three)? {
                curves.extend(self.lines(&points[from..at], space)?);
                curves.push(self.arc(points[at], &arc));
                if !arc.is_helix() && arc.rise.abs() > SAME_POINT {
                    let ends = [three[2] - arc.axis * arc.rise, three[2]]
                        .map(|it| geometry::point(&mut self.draft, it));
                    curves.push(
                        self.draft.add("polyline", terms![name: "", points: Term::list(ends)]),
                    );
                }
                from = at + 1;
            }
        }
        curves.extend(self.lines(&points[from..], space)?);
        let segments = Vec::from_iter(curves.into_iter().map(|it| {
            let own =
                terms![transition: Term::item("continuous"), same_sense: true, parent_curve: it];
            let id = self.draft.add("composite_curve_segment", own);
            self.draft.seal(id.0);
            id
        }));
        let own = terms![name: "", segments: Term::list(segments), self_intersect: false];
        Ok(self.add(instance, "composite_curve", own))
    }

    fn lines(&mut self, points: &[Instance<'t>], space: &Space) -> Result<Option<Id>, Fault> {
        if points.len() < 2 {
            return Ok(None);
        }
        let points =
            points.iter().map(|&it| self.copy(it, space)).collect::<Result<Vec<_>, _>>()?;
        Ok(Some(self.draft.add("polyline", terms![name: "", points: Term::list(points)])))
    }

    fn trimmed(&mut self, instance: Instance<'t>, space: &Space) -> Result<Id, Fault> {
        let (own, basis) = (Fields::of(instance), Fields::of(instance).inner(1)?);
        let mut trims = Vec::new();
        for place in [2, 3] {
            let number =
                own.each(place, |it, at| Ok(it.number(at).ok()))?.into_iter().flatten().next();
            let point = own
                .references(place)
                .pop()
                .filter(|_| own.word(5) != "parameter" || number.is_none());
            trims.push(match (point, number) {
                (Some(point), _) => Ok(point),
                (_, Some(number)) if number.abs() < 1e9 => Err(number),
                _ => {
                    return Err(own
                        .each(place, Fields::child)
                        .err()
                        .unwrap_or_else(|| fault(instance, "lacks an end")));
                }
            });
        }
        if basis.instance.entity() == "circle" {
            let frame = space.placement(basis.child(1)?)?;
            let (radius, axis) = (space.scale.size(&basis, 2)?, frame.matrix3.z_axis);
            let spoke = |trim: Result<Instance, f64>| match trim {
                Err(angle) => Ok(frame.transform_vector3(
                    glam::DVec2::from_angle(angle * space.scale.angle).extend(0.0),
                ) * radius),
                Ok(point) => {
                    let spoke = space.point(point)? - frame.translation;
                    let miss = spoke.distance(
                        spoke.reject_from_normalized(axis).normalize_or(frame.matrix3.x_axis)
                            * radius,
                    );
                    let off = || {
                        finding(BAD_VALUE, point, &format!("lies {} mm off its arc", rounded(miss)))
                    };
                    if miss <= ON_CURVE { Ok(spoke) } else { Err(off()) }
                }
            };
            let (from, to, axis) =
                (spoke(trims[0])?, spoke(trims[1])?, if own.flag(4)? { axis } else { -axis });
            // The arc goes through both ends as they are written, so that it meets its neighbours.
            let (start, end) = (frame.translation + from, frame.translation + to);
            let mut centre = frame.translation + axis * from.dot(axis);
            let chord = (end - start).reject_from_normalized(axis);
            if chord.length() > ON_CURVE {
                let shift = (start.midpoint(end) - centre).project_onto(chord);
                centre += shift.clamp_length_max(ON_CURVE);
            }
            let sweep = turn(start - centre, end - centre, axis);
            return Ok(self.arc(instance, &Arc { centre, axis, start, sweep, rise: 0.0 }));
        }
        let mut given = Terms::new();
        for (name, trim) in ["trim_1", "trim_2"].into_iter().zip(trims) {
            given.push((
                name,
                match trim {
                    Ok(point) => Term::list([self.copy(point, space)?]),
                    // A whole turn more keeps a small angle from being read as radians.
                    Err(angle) if basis.instance.is_a("conic") => parameter(
                        (angle * space.scale.angle).to_degrees().rem_euclid(360.0) + 360.0,
                    ),
                    Err(angle) if basis.instance.is_a("helix") => {
                        parameter((angle * space.scale.angle).to_degrees())
                    }
                    Err(_)
                        if basis.instance.is_a("composite_curve")
                            || basis.instance.is_a("trimmed_curve")
                            || basis
                                .references(1)
                                .iter()
                                .any(|it| it.entity().starts_with("via_")) =>
                    {
                        return Err(unsupported(
                            instance,
                            "a curve of several kinds that is trimmed by a parameter",
                        ));
                    }
                    Err(at) => parameter(at),
                },
            ));
        }
        self.copy_attributes(instance, space, given)
    }

    fn arc(&mut self, instance: Instance, arc: &Arc) -> Id {
        let &Arc { centre, axis, start, sweep, rise } = arc;
        let outer = std::mem::replace(&mut self.draft.origin, instance.span());
        let oldest = self.draft.len();
        let (x, radius) = (start - centre).normalize_and_length();
        let mut three = |entity, name, it: DVec3| {
            self.draft.add(entity, vec![("name", "".into()), (name, Term::list(it.to_array()))])
        };
        let position = terms![
            name: "",
            location: three("cartesian_point", "coordinates", centre),
            axis: three("direction", "direction_ratios", axis),
            ref_direction: three("direction", "direction_ratios", x),
        ];
        let mut basis = terms![name: "", position: self.draft.add("axis2_placement_3d", position), radius: radius];
        let (entity, first) = if arc.is_helix() { ("helix", 0.0) } else { ("circle", 360.0) };
        basis.extend((entity == "helix").then(|| ("pitch", (rise * TAU / sweep).into())));
        let own = terms![
            name: "",
            basis_curve: self.draft.add(entity, basis),
            trim_1: parameter(first),
            trim_2: parameter(first + sweep.to_degrees()),
            sense_agreement: true,
            master_representation: Term::item("parameter"),
        ];
        self.draft.origin = outer;
        let id = self.add(instance, "trimmed_curve", own);
        self.draft.seal(oldest);
        id
    }
}

/// The arc or the helix through three points, of which the second is `instance`. None for lines.
fn via(instance: Instance, points: [DVec3; 3]) -> Result<Option<Arc>, Fault> {
    let [start, via, end] = points;
    if via.distance(start).min(via.distance(end)) < SAME_POINT {
        return Ok(None);
    }
    let is_helix = instance.entity() == "via_helix_point";
    let gap = if is_helix { (end - start).truncate().length() } else { end.distance(start) };
    if gap < SAME_POINT && (via - start).cross(end - start).length() >= FLAT * end.distance(start) {
        return Err(finding(BAD_VALUE, instance, "makes a whole turn, whose sense is not known"));
    }
    let normal = (via - start).cross(end - start).try_normalize();
    let Some(plane) = normal.and_then(|it| Arc::through(points, it)) else { return Ok(None) };
    if !is_helix {
        return Ok(Some(plane));
    }
    let mut helices =
        [DVec3::Z, DVec3::Y, DVec3::X].into_iter().filter_map(|it| Arc::through(points, it));
    let askew =
        || finding(BAD_VALUE, instance, "lies on no helix about X, Y or Z with its neighbours");
    helices.find(|it| it.passes(via)).map(Some).ok_or_else(askew)
}
