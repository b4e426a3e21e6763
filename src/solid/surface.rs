//! The surface of a face, as a chart: a map between its points and those of a plane.

use std::f64::consts::TAU;

use glam::{DAffine3, DMat2, DVec2, DVec3};

use super::Form;
use super::curve::{Curve, SAG};
use super::entity::{Fault, Fields, Scale, fault};
use super::spline::{SplineSurface, is_spline};
use crate::exchange::Instance;

/// A blunter cone is charted as it looks along its axis, where its apex is a point like any other. In radians.
const BLUNT: f64 = 0.15;
/// The most seeds along one parameter, for finding a point on a free surface.
const MOST_SEEDS: usize = 48;

enum Shape {
    Plane,
    /// A cylinder or a slender cone, by its angle and its height. The radius grows by `flare` with that.
    Unrolled {
        radius: f64,
        flare: f64,
    },
    /// The frame stands at the apex, and its Z runs into the cone.
    Blunt {
        flare: f64,
    },
    /// Projected from the pole at minus Z, which is no part of the face.
    Sphere(f64),
    Torus([f64; 2]),
    Spline(SplineSurface),
    Extruded(Curve, DVec3),
    /// About the frame's Z.
    Turned(Curve),
}

pub struct Chart {
    shape: Shape,
    frame: DAffine3,
    inverse: DAffine3,
    /// Whether the surface's own normal is against the cross product of the chart's two directions.
    pub is_mirrored: bool,
    /// Of a free surface: places from which a search starts.
    seeds: Vec<(DVec2, DVec3)>,
    /// Each coordinate's least and greatest value, which may be infinite.
    pub range: [DVec2; 2],
    /// After which each coordinate repeats, if it does.
    pub periods: [Option<f64>; 2],
    pub form: Form,
}

fn turned_to(origin: DVec3, z: DVec3) -> DAffine3 {
    let x = z.any_orthonormal_vector();
    DAffine3::from_cols(x, z.cross(x), z, origin)
}

impl Chart {
    /// For the face within `loops`, which run counter-clockwise about the surface's own normal.
    pub fn read(mut instance: Instance, scale: Scale, loops: &[Vec<DVec3>]) -> Result<Self, Fault> {
        if instance.entity() == "rectangular_trimmed_surface"
            && Fields::of(instance).flag(6)? == Fields::of(instance).flag(7)?
        {
            instance = Fields::of(instance).child(1)?;
        }
        let (own, points) = (Fields::of(instance), loops.iter().flatten());
        let mut frame = DAffine3::IDENTITY;
        let (mut range, mut periods) = ([DVec2::NEG_INFINITY, DVec2::INFINITY], [None; 2]);
        let (mut form, mut is_mirrored, mut stations) = (Form::Free, false, None);
        // An endless curve is followed as far as the face can reach.
        let along = |curve: &Curve| {
            let reach = points.clone().map(|it| it.distance(curve.at(0.0))).fold(1.0, f64::max);
            curve.stations().unwrap_or(vec![-2.0 * reach, 0.0, 2.0 * reach])
        };
        let shape = match instance.entity() {
            _ if is_spline(instance, "surface") => {
                let spline = SplineSurface::read(instance, scale)?;
                stations = Some(spline.knots.each_ref().map(|it| it.stations()));
                Shape::Spline(spline)
            }
            "plane" => {
                (frame, form) = (scale.frame(&own, 1)?, Form::Plane);
                Shape::Plane
            }
            "cylindrical_surface" => {
                let radius = scale.size(&own, 2)?;
                (frame, periods[0]) = (scale.frame(&own, 1)?, Some(TAU));
                form = Form::Cylinder { origin: frame.translation, axis: frame.z_axis, radius };
                Shape::Unrolled { radius, flare: 0.0 }
            }
            "conical_surface" => {
                let (radius, angle) = (own.number(2)? * scale.length, own.number(3)? * scale.angle);
                if !(1e-6..TAU / 4.0).contains(&angle.abs()) || radius.abs() > 1e7 {
                    return Err(fault(instance, "has an angle or a radius that no cone has"));
                }
                frame = scale.frame(&own, 1)?;
                let apex = frame.translation - frame.z_axis * radius / angle.tan();
                let side =
                    points.clone().map(|it| frame.z_axis.dot(it - apex)).sum::<f64>().signum();
                let (axis, flare) = (frame.z_axis * side, angle.tan().abs());
                (frame, form) = (turned_to(apex, axis), Form::Cone { apex, axis, flare });
                if angle.abs() < BLUNT {
                    (periods[0], range[0].y) = (Some(TAU), 0.0);
                    Shape::Unrolled { radius: 0.0, flare }
                } else {
                    is_mirrored = true;
                    Shape::Blunt { flare }
                }
            }
            "spherical_surface" => {
                let centre = scale.frame(&own, 1)?.translation;
                let areas = loops.iter().map(|it| {
                    it.windows(2).map(|it| (it[0] - centre).cross(it[1] - centre)).sum::<DVec3>()
                });
                let inwards = areas
                    .max_by(|a, b| a.length().total_cmp(&b.length()))
                    .and_then(DVec3::try_normalize);
                frame = turned_to(
                    centre,
                    inwards.ok_or_else(|| {
                        fault(instance, "is a whole sphere, which cannot be milled")
                    })?,
                );
                Shape::Sphere(scale.size(&own, 2)?)
            }
            "toroidal_surface" | "degenerate_toroidal_surface" => {
                let is_inner = own.word(4) == "f" || own.number(2)? < 0.0;
                let major = (own.number(2)? * scale.length).abs();
                (frame, periods) = (scale.frame(&own, 1)?, [Some(TAU); 2]);
                is_mirrored = own.word(4) == "f";
                Shape::Torus([if is_inner { -major } else { major }, scale.size(&own, 3)?])
            }
            "surface_of_linear_extrusion" => {
                let ((curve, is_forwards), way) =
                    (Curve::read(own.child(1)?, scale)?, own.inner(2)?.direction(1)?);
                let first = along(&curve);
                let ends = first
                    .iter()
                    .map(|&it| way.dot(curve.at(it)).abs())
                    .chain(points.map(|it| way.dot(*it).abs()));
                let reach = 2.0 * ends.fold(1.0, f64::max);
                (stations, is_mirrored) = (Some([first, vec![-reach, reach]]), !is_forwards);
                Shape::Extruded(curve, way)
            }
            "surface_of_revolution" => {
                let (curve, is_forwards) = Curve::read(own.child(1)?, scale)?;
                let round = (0..=16).map(|it| TAU * f64::from(it) / 16.0).collect();
                (frame, stations, is_mirrored) =
                    (scale.frame(&own, 2)?, Some([round, along(&curve)]), !is_forwards);
                Shape::Turned(curve)
            }
            _ => return Err(fault(instance, "is a kind of surface that cannot be read")),
        };
        let mut chart = Chart {
            shape,
            frame,
            inverse: frame.inverse(),
            is_mirrored,
            seeds: Vec::new(),
            range,
            periods,
            form,
        };
        stations.into_iter().for_each(|it| chart.sow(it));
        Ok(chart)
    }

    /// Finds the range, the periods and the seeds of a free surface.
    fn sow(&mut self, stations: [Vec<f64>; 2]) {
        self.range =
            [0, 1].map(|end| stations.each_ref().map(|it| it[end * (it.len() - 1)]).into());
        let [us, vs] = stations.map(|it| {
            let middles = Vec::from_iter(it.windows(2).map(|it| it[0].midpoint(it[1])));
            Vec::from_iter(middles.iter().copied().step_by(middles.len().div_ceil(MOST_SEEDS)))
        });
        let places = us.iter().flat_map(|&u| vs.iter().map(move |&v| DVec2::new(u, v)));
        self.seeds = places.map(|it| (it, self.at(it))).collect();
        for axis in 0..2 {
            let is_closed = [0.1, 0.5, 0.8].iter().all(|&part| {
                let [one, other] = self.range.map(|end| {
                    let mut place = self.range[0].lerp(self.range[1], part);
                    place[axis] = end[axis];
                    self.at(place)
                });
                one.distance(other) < SAG / 2.0
            });
            self.periods[axis] = is_closed.then(|| self.range[1][axis] - self.range[0][axis]);
        }
    }

    pub fn at(&self, mut place: DVec2) -> DVec3 {
        for axis in (0..2).filter(|_| !self.seeds.is_empty()) {
            let first = self.range[0][axis];
            place[axis] = self.periods[axis]
                .map_or(place[axis], |it| first + (place[axis] - first).rem_euclid(it));
        }
        let round = |radius: f64, z: f64| (DVec2::from_angle(place.x) * radius).extend(z);
        self.frame.transform_point3(match &self.shape {
            Shape::Plane => place.extend(0.0),
            Shape::Unrolled { radius, flare } => round(radius + flare * place.y, place.y),
            Shape::Blunt { flare } => place.extend(place.length() / flare),
            Shape::Sphere(radius) => {
                (2.0 * place).extend(1.0 - place.length_squared()) * radius
                    / (1.0 + place.length_squared())
            }
            Shape::Torus([major, minor]) => {
                round(major + minor * place.y.cos(), minor * place.y.sin())
            }
            Shape::Spline(spline) => spline.at(place.into()),
            Shape::Extruded(curve, way) => curve.at(place.x) + way * place.y,
            Shape::Turned(curve) => {
                self.inverse.transform_point3(curve.at(place.y)).rotate_z(place.x)
            }
        })
    }

    /// How the point moves with each coordinate.
    fn slopes(&self, place: DVec2) -> [DVec3; 2] {
        let step = if self.seeds.is_empty() {
            DVec2::splat(1e-5)
        } else {
            (self.range[1] - self.range[0]) * 1e-6
        };
        [0, 1].map(|axis| {
            let step = DVec2::AXES[axis] * step;
            let [before, after] = [place - step, place + step].map(|it| self.within(it));
            (self.at(after) - self.at(before)) / (after - before)[axis]
        })
    }

    fn within(&self, place: DVec2) -> DVec2 {
        let inside = place.max(self.range[0]).min(self.range[1]);
        [0, 1].map(|it| if self.periods[it].is_some() { place[it] } else { inside[it] }).into()
    }

    /// The cross product of its two directions, as a unit vector.
    pub fn normal(&self, place: DVec2) -> Option<DVec3> {
        match self.shape {
            Shape::Plane => Some(self.frame.z_axis),
            _ => {
                let [u, v] = self.slopes(place);
                u.cross(v).try_normalize()
            }
        }
    }

    /// The apex of a cone that is charted round it.
    pub fn apex(&self) -> Option<DVec2> {
        matches!(self.shape, Shape::Blunt { .. }).then_some(DVec2::ZERO)
    }

    /// Where `point` lies. On an axis it keeps the angle of the place that is `near`.
    pub fn place(&self, point: DVec3, near: Option<DVec2>) -> DVec2 {
        let own = self.inverse.transform_point3(point);
        let flat = own.truncate();
        let angle = near.filter(|_| flat.length() < SAG / 10.0).map_or(flat.to_angle(), |it| it.x);
        match self.shape {
            Shape::Plane | Shape::Blunt { .. } => flat,
            Shape::Unrolled { .. } => DVec2::new(angle, own.z),
            Shape::Sphere(_) => flat / (own.length() + own.z).max(1e-9),
            Shape::Torus([major, _]) => DVec2::new(angle, own.z.atan2(flat.length() - major)),
            _ => {
                let miss = |place: &DVec2| self.at(*place).distance(point);
                let close = near.map(|it| self.search(point, it));
                close.filter(|it| miss(it) < SAG).unwrap_or_else(|| {
                    let seed = self.seeds.iter().min_by(|a, b| {
                        a.1.distance_squared(point).total_cmp(&b.1.distance_squared(point))
                    });
                    let found = seed.map(|it| self.search(point, it.0));
                    close
                        .into_iter()
                        .chain(found)
                        .min_by(|a, b| miss(a).total_cmp(&miss(b)))
                        .unwrap_or_default()
                })
            }
        }
    }

    /// By Gauss and Newton, with steps that are halved until they help.
    fn search(&self, point: DVec3, mut place: DVec2) -> DVec2 {
        for _ in 0..20 {
            let ([u, v], miss) = (self.slopes(place), point - self.at(place));
            let damping = 1e-10 * (u.length_squared() + v.length_squared());
            let normal = DMat2::from_cols_array(&[
                u.dot(u) + damping,
                u.dot(v),
                u.dot(v),
                v.dot(v) + damping,
            ]);
            let step = normal.inverse() * DVec2::new(u.dot(miss), v.dot(miss));
            let mut tries =
                [1.0, 0.5, 0.2, 0.05].into_iter().map(|part| self.within(place + step * part));
            match tries
                .find(|&it| step.is_finite() && self.at(it).distance(point) < miss.length() - 1e-7)
            {
                Some(nearer) => place = nearer,
                None => break,
            }
        }
        place
    }
}
