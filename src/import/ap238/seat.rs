//! Where a feature lies. ISO 14649 puts its origin on its top, with Z out of the material and a depth plane
//! below. AP238 may do so too, or else puts it at the start of the path that sweeps the feature's
//! profile, with Z along that path (ISO 10303-238, 5.2.2.2.1.1).

use std::f64::consts::PI;

use glam::{DAffine3, DVec3};

use super::codes::AXIS_REVERSED;
use super::component::Component;
use super::values::{self, Value, Values};
use super::{Translation, unsupported};
use crate::exchange::{Id, Instance};
use crate::export::geometry;
use crate::geometry::{INCREMENT, SAME_DIRECTION};
use crate::solid::entity::{Fault, Fields};

pub struct Seat {
    /// As the file places the feature.
    written: DAffine3,
    /// As ISO 14649 does.
    pub placement: DAffine3,
    /// From the coordinates of its components in the file to those under `placement`.
    pub inner: DAffine3,
    pub depth: Option<Id>,
    /// Whether the file has it as ISO 14649 would.
    pub is_on_top: bool,
    /// Whether the file's Z runs along its course, across the spindle.
    pub is_along_path: bool,
}

impl Seat {
    fn on_top(written: DAffine3, depth: Option<Id>) -> Self {
        Seat {
            written,
            placement: written,
            inner: DAffine3::IDENTITY,
            depth,
            is_on_top: true,
            is_along_path: false,
        }
    }

    /// Takes this `placement`, with the component that the file has at `own` on its origin.
    pub fn move_to(&mut self, placement: DAffine3, own: DAffine3) {
        (self.placement, self.inner, self.is_on_top) = (placement, own.inverse(), false);
    }

    /// The `placement` of a component, on the feature's top.
    pub fn seen_from_the_top(
        &self,
        entity: &str,
        placement: DAffine3,
        values: &Values,
    ) -> Result<DAffine3, Fault> {
        if self.is_on_top {
            return Ok(placement);
        }
        let mut own = self.inner * placement;
        own.translation.z = 0.0;
        if !self.is_along_path {
            return Ok(own);
        }
        let x = own.matrix3.x_axis;
        match entity {
            "linear_path" => Ok(DAffine3::from_translation(own.translation)),
            "linear_profile" if x.z.abs() < SAME_DIRECTION => {
                Ok(DAffine3::from_cols(x, DVec3::Z.cross(x), DVec3::Z, own.translation))
            }
            "square_u_profile" | "rounded_u_profile" if placement == DAffine3::IDENTITY => {
                Ok(placement)
            }
            _ => Err(unsupported(
                values.owner,
                "a part of this kind in a feature without a depth plane",
            )),
        }
    }
}

impl<'t> Translation<'t, '_> {
    /// Of a component in its feature. Writers repeat the feature's own for none.
    pub(super) fn placement_in(
        &mut self,
        component: &Values<'t>,
        seat: &Seat,
    ) -> Result<DAffine3, Fault> {
        let own = component.read("orientation", |it| self.frame(it))?;
        Ok(own.filter(|it| !it.abs_diff_eq(seat.written, 1e-9)).unwrap_or_default())
    }

    /// Of a feature that becomes this `entity`.
    pub(super) fn seat(
        &mut self,
        entity: &str,
        values: &Values<'t>,
        components: &[Component<'t>],
    ) -> Result<Seat, Fault> {
        let has_depth = crate::exchange::fits(entity, "machining_feature");
        let orientation = if has_depth {
            Some(values.need("orientation")?)
        } else {
            values.get("orientation")?
        };
        let written = orientation.map(|it| self.frame(it)).transpose()?.unwrap_or_default();
        let path = components.iter().find(|it| it.entity == "linear_path");
        let ends_at_the_bottom = components.iter().any(|it| it.link.says("depth end"));
        if let Some(plane) = values.get("maximum feature limit")?
            && (self.frame(plane)?.translation.z < -INCREMENT
                || path.is_none()
                || self.frame(plane)?.matrix3.z_axis.z.abs() < 1.0 - 1e-9)
        {
            let mut seat = Seat::on_top(written, Some(self.geometry(plane, &DAffine3::IDENTITY)?));
            if let Some((orientation, path)) = orientation.zip(path)
                && ends_at_the_bottom
                && written.matrix3.z_axis.z < -0.5
                && is_axis_of(orientation, &path.values)?
            {
                let message = "a feature's axis points down its depth path, away from its depth plane, and is read as pointing up";
                self.warn(AXIS_REVERSED, orientation.item, message);
                seat.placement = written * DAffine3::from_rotation_x(PI);
            }
            return Ok(seat);
        }
        let mut seat = Seat::on_top(written, None);
        if !has_depth || entity.contains("thread") {
            return Ok(seat);
        }
        let refusal = |what: &str| {
            unsupported(values.owner, &format!("{what} without a depth plane below its origin"))
        };
        let path = path.ok_or_else(|| refusal("a feature with no straight path and"))?;
        let own = self.placement_in(&path.values, &seat)?;
        let (along, length) = (travel(&path.values, own)?, path.values.need("distance")?.length()?);
        let (top, depth) = match entity {
            "planar_face" | "slot" => {
                let (up, depth) = if entity == "slot" {
                    let depths = components
                        .iter()
                        .find(|it| it.entity.ends_with("u_profile") && it.values.has("depth"));
                    (
                        DVec3::Y,
                        depths
                            .ok_or_else(|| refusal("a slot with no depth in its profile and"))?
                            .values
                            .need("depth")?
                            .length()?,
                    )
                } else {
                    (
                        values::direction(values.need("removal direction")?)?,
                        values.need("removal depth")?.length()?,
                    )
                };
                if up.dot(along).abs() > SAME_DIRECTION {
                    return Err(refusal("a feature whose course leaves its floor, and"));
                }
                seat.is_along_path = true;
                (DAffine3::from_cols(along.cross(up), along, up, up * depth), depth)
            }
            "step" | "rounded_end" => return Err(refusal("a feature of this kind")),
            _ if components.iter().any(|it| it.entity.ends_with("taper")) => {
                return Err(refusal("a tapered feature"));
            }
            _ if along.truncate().length() > SAME_DIRECTION => {
                return Err(refusal("a slanted feature"));
            }
            _ => {
                let (up, mouth) = if ends_at_the_bottom {
                    (-along, DVec3::ZERO)
                } else {
                    (along, along * length)
                };
                let turn =
                    if up.z > 0.0 { DAffine3::IDENTITY } else { DAffine3::from_rotation_x(PI) };
                (DAffine3::from_translation(mouth + DVec3::Z * own.translation.z) * turn, length)
            }
        };
        (seat.placement, seat.inner, seat.is_on_top) = (written * top, top.inverse(), false);
        seat.depth = Some(geometry::level(&mut self.draft, -depth));
        Ok(seat)
    }
}

/// The way of a linear path that has this `placement`.
pub fn travel(path: &Values, placement: DAffine3) -> Result<DVec3, Fault> {
    Ok(placement.transform_vector3(path.read("direction", values::direction)?.unwrap_or(DVec3::Z)))
}

/// Whether a depth `path` has a feature's very `orientation`, and that one's very axis as its direction.
fn is_axis_of(orientation: &Value, path: &Values) -> Result<bool, Fault> {
    let is_it = |name, own: Option<Instance>| {
        Ok::<_, Fault>(
            path.get(name)?.is_some_and(|it| Some(it.item.index()) == own.map(Instance::index)),
        )
    };
    Ok(is_it("orientation", Some(orientation.item))?
        && is_it("direction", Fields::of(orientation.item).child(2).ok())?)
}
