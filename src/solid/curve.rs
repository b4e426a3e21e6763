//! The curves of edges, and the chords that stand for them.

use std::f64::consts::TAU;

use crate::geometry::off_chord;
use glam::{DAffine3, DVec3};

use super::entity::{Fault, Fields, Scale, fault};
use super::spline::{SplineCurve, is_spline};
use crate::exchange::Instance;

/// How far a chord strays from its curve, in mm.
pub const SAG: f64 = 0.002;
/// How far a vertex may lie off the curve of its edge, in mm.
const ASTRAY: f64 = 0.1;
/// How many curves may be wrapped one in another, and how often a chord is halved.
const DEEPEST_WRAPPING: usize = 8;
const MOST_HALVINGS: u32 = 8;
const MOST_STATIONS: usize = 20_000;

pub enum Curve {
    Line(DVec3, DVec3),
    /// With its half axes. A circle's are the same.
    Ellipse(DAffine3, [f64; 2]),
    Hyperbola(DAffine3, [f64; 2]),
    Parabola(DAffine3, f64),
    Spline(SplineCurve),
    Polyline(Vec<DVec3>),
}

impl Curve {
    /// With whether the instance runs the same way as the curve.
    pub fn read(mut instance: Instance, scale: Scale) -> Result<(Self, bool), Fault> {
        let mut is_forwards = true;
        for _ in 0..DEEPEST_WRAPPING {
            let own = Fields::of(instance);
            let halves = |second| Ok::<_, Fault>([scale.size(&own, 2)?, scale.size(&own, second)?]);
            let curve = match instance.entity() {
                _ if is_spline(instance, "curve") => {
                    Curve::Spline(SplineCurve::read(instance, scale)?)
                }
                "line" => Curve::Line(scale.point(&own, 1)?, own.inner(2)?.direction(1)?),
                "circle" => Curve::Ellipse(scale.frame(&own, 1)?, halves(2)?),
                "ellipse" => Curve::Ellipse(scale.frame(&own, 1)?, halves(3)?),
                "hyperbola" => Curve::Hyperbola(scale.frame(&own, 1)?, halves(3)?),
                "parabola" => Curve::Parabola(scale.frame(&own, 1)?, scale.size(&own, 2)?),
                "polyline" => {
                    let points = own.each(1, |it, at| scale.point(it, at))?;
                    if points.len() < 2 {
                        return Err(fault(instance, "needs two points"));
                    }
                    Curve::Polyline(points)
                }
                "trimmed_curve" => {
                    (instance, is_forwards) = (own.child(1)?, is_forwards == own.flag(4)?);
                    continue;
                }
                entity
                    if instance.is_a("surface_curve")
                        || ["seam_curve", "intersection_curve"].contains(&entity) =>
                {
                    instance = Fields::own(instance, "surface_curve", 1).child(0)?;
                    continue;
                }
                _ => break,
            };
            return Ok((curve, is_forwards));
        }
        Err(fault(instance, "is a kind of curve that cannot be read"))
    }

    pub fn at(&self, t: f64) -> DVec3 {
        let flat = |frame: &DAffine3, x, y| frame.transform_point3(DVec3::new(x, y, 0.0));
        match self {
            Curve::Line(start, along) => start + along * t,
            Curve::Ellipse(frame, [a, b]) => flat(frame, a * t.cos(), b * t.sin()),
            Curve::Hyperbola(frame, [a, b]) => flat(frame, a * t.cosh(), b * t.sinh()),
            Curve::Parabola(frame, focus) => flat(frame, focus * t * t, 2.0 * focus * t),
            Curve::Spline(spline) => spline.at(t),
            Curve::Polyline(points) => {
                let first = (t as usize).min(points.len() - 2);
                points[first].lerp(points[first + 1], t - first as f64)
            }
        }
    }

    /// Rising parameters from end to end, unless it is endless.
    pub fn stations(&self) -> Option<Vec<f64>> {
        match self {
            Curve::Ellipse(..) => Some((0..=16).map(|it| TAU * f64::from(it) / 16.0).collect()),
            Curve::Spline(spline) => Some(spline.knots.stations()),
            Curve::Polyline(points) => Some((0..points.len()).map(|it| it as f64).collect()),
            _ => None,
        }
    }

    /// That of its point nearest to `point`.
    fn parameter(&self, point: DVec3, stations: &[f64]) -> f64 {
        let local = |frame: &DAffine3| frame.inverse().transform_point3(point);
        match self {
            Curve::Line(start, along) => along.dot(point - start),
            Curve::Ellipse(frame, [a, b]) => {
                (local(frame).y / b).atan2(local(frame).x / a).rem_euclid(TAU)
            }
            Curve::Hyperbola(frame, [_, b]) => (local(frame).y / b).asinh(),
            Curve::Parabola(frame, focus) => local(frame).y / (2.0 * focus),
            Curve::Spline(_) | Curve::Polyline(_) => {
                let distance = |t: f64| self.at(t).distance(point);
                let mut spans = Vec::from_iter(
                    stations
                        .windows(2)
                        .map(|it| (off_chord(point, self.at(it[0]), self.at(it[1])), it)),
                );
                spans.sort_by(|a, b| a.0.total_cmp(&b.0));
                let nearest = spans.iter().take(3).map(|(_, span)| {
                    let (mut low, mut high) = (span[0], span[1]);
                    for _ in 0..45 {
                        let third = (high - low) / 3.0;
                        if distance(low + third) < distance(high - third) {
                            high -= third
                        } else {
                            low += third
                        }
                    }
                    low
                });
                nearest.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0.0)
            }
        }
    }

    /// The points from `start` to `end` in the curve's own sense, all round if those are one.
    pub fn chords(&self, start: DVec3, end: DVec3) -> Result<Vec<DVec3>, &'static str> {
        let mut stations = self.stations().unwrap_or_default();
        if stations.len() > MOST_STATIONS {
            return Err("has a curve of too many pieces");
        }
        let [mut from, mut to] = [start, end].map(|it| self.parameter(it, &stations));
        if [(from, start), (to, end)].iter().any(|&(t, it)| !self.at(t).abs_diff_eq(it, ASTRAY)) {
            return Err("has a vertex that does not lie on its curve");
        }
        let ends = stations.first().copied().zip(stations.last().copied());
        let closed = ends.filter(|it| self.at(it.0).distance(self.at(it.1)) < SAG);
        if let Some((first, last)) =
            closed.filter(|_| to <= from || start.distance(end) < SAG / 100.0)
        {
            to = if start.distance(end) < SAG / 100.0 { from } else { to } + last - first;
            stations.extend(stations.clone().into_iter().skip(1).map(|it| it + last - first));
        }
        let at = |t: f64| self.at(closed.filter(|it| t > it.1).map_or(t, |it| t - (it.1 - it.0)));
        if let Curve::Ellipse(frame, [radius, other]) = self
            && radius == other
        {
            // Circles on one axis share their angles, so that a wall's two edges look the same from above.
            let count = 4.0 * (TAU / 8.0 / (1.0 - (SAG / radius).min(0.005)).acos()).ceil();
            let zero = DVec3::AXES
                .map(|it| frame.matrix3.transpose() * it)
                .into_iter()
                .find(|it| it.z.abs() < 0.9);
            let (step, zero) = (TAU / count, zero.map_or(0.0, |it| it.y.atan2(it.x)));
            let (first, last) =
                (((from - zero) / step + 0.02).ceil(), ((to - zero) / step - 0.02).floor());
            let between = (first as i64..=last as i64).map(|it| at(zero + step * it as f64));
            return Ok([start].into_iter().chain(between).chain([end]).collect());
        }
        // A curve without a way round runs from its start to its end, whatever its sense.
        let is_reversed = to < from;
        if is_reversed {
            (from, to) = (to, from);
        }
        let margin = (to - from) * 1e-3;
        stations.retain(|&it| it > from + margin && it < to - margin);
        let mut points = Vec::new();
        for span in [&[from], &stations[..], &[to]].concat().windows(2) {
            halve(&at, span[0], span[1], MOST_HALVINGS, &mut points);
        }
        points.pop();
        if is_reversed {
            points.reverse();
        }
        Ok([start].into_iter().chain(points).chain([end]).collect())
    }
}

/// Adds the points after `from`, up to `to`.
fn halve(at: &impl Fn(f64) -> DVec3, from: f64, to: f64, halvings: u32, points: &mut Vec<DVec3>) {
    let middle = from.midpoint(to);
    if halvings > 0 && off_chord(at(middle), at(from), at(to)) > SAG {
        halve(at, from, middle, halvings - 1, points);
        halve(at, middle, to, halvings - 1, points);
    } else {
        points.push(at(to));
    }
}
