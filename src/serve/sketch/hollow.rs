//! What one feature takes away, near enough to draw it.

use glam::DVec3;
use serde_json::{Value, json};

use super::{corners, flat};
use crate::geometry::planar::{Field, Region};
use crate::geometry::{Cavity, FLUSH, Rectangle};
use crate::model::Bottom;
use crate::setup::{Feature, Shape};

/// A slope or a radius is drawn as at most so many steps, which are at least so high, in mm.
const MOST_STEPS: f64 = 8.0;
const LOWEST_STEP: f64 = 0.25;
/// The rings in a floor radius.
const RINGS: u32 = 5;

pub struct Hollow<'a> {
    pub feature: &'a Feature,
    body: Body,
}

enum Body {
    /// A convex shape, as its outlines from the top down, each with its Z.
    Rings(Vec<(Rectangle, f64)>),
    /// Any other, as regions between a top and a bottom.
    Slabs(Vec<(Region, Field, [f64; 2])>),
}

fn slabs(cavity: &Cavity) -> Body {
    let Cavity { top, bottom, .. } = *cavity;
    let flanks = || cavity.walls.iter().flat_map(|it| it.flank.windows(2));
    let sloped = flanks().filter(|it| it[0].spread != it[1].spread && it[0].z > it[1].z);
    let range = sloped
        .map(|it| (it[1].z.max(bottom), it[0].z.min(top)))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let stairs = range.into_iter().flat_map(|(low, high)| {
        let count = ((high - low) / LOWEST_STEP).ceil().clamp(1.0, MOST_STEPS);
        (0..=count as u32).map(move |it| low + (high - low) * f64::from(it) / count)
    });
    let ledges = flanks().filter(|it| it[0].z == it[1].z).map(|it| it[0].z);
    let tops = cavity.walls.iter().filter_map(|it| Some(it.flank.first()?.z));
    let inside =
        stairs.chain(ledges).chain(tops).filter(|&it| bottom + FLUSH < it && it < top - FLUSH);
    let mut levels = Vec::from_iter(inside.chain([top, bottom]));
    levels.sort_by(|a, b| b.total_cmp(a));
    levels.dedup_by(|lower, upper| *upper - *lower < FLUSH / 2.0);
    let slabs = levels.windows(2).filter_map(|it| {
        let region = cavity.section(it[0].midpoint(it[1])).ok()?;
        Some((region.clone(), region.field(), [it[0], it[1]]))
    });
    Body::Slabs(slabs.collect())
}

impl<'a> Hollow<'a> {
    /// A thread and a toolpath have none.
    pub fn of(feature: &'a Feature) -> Option<Self> {
        let (outline, top, bottom) =
            (feature.volume.outline, feature.volume.top, feature.volume.bottom);
        let radius = outline.size.min_element() / 2.0;
        let narrower = |by: f64| outline.grown(-by.min(radius - FLUSH));
        let floor = match &feature.shape {
            Shape::Cavity(drawn) => return Some(Hollow { feature, body: slabs(&drawn.cavity) }),
            Shape::AlongPaths => return None,
            _ if feature.thread.is_some() => return None,
            Shape::Hole(floor) | Shape::Pocket(floor) => *floor,
            Shape::Face | Shape::UndercutHole => Bottom::Through,
        };
        let lower = match floor {
            Bottom::Flat { radius } if radius > 0.0 => Vec::from_iter((0..=RINGS).map(|it| {
                let (sine, cosine) =
                    (std::f64::consts::FRAC_PI_2 * f64::from(it) / f64::from(RINGS)).sin_cos();
                (narrower(radius * (1.0 - cosine)), bottom + radius * (1.0 - sine))
            })),
            Bottom::Conical { angle } => {
                vec![
                    (outline, bottom),
                    (narrower(radius), bottom - radius * angle.to_radians().tan()),
                ]
            }
            Bottom::Tapered { angle } => {
                vec![(narrower((top - bottom) / angle.to_radians().tan()), bottom)]
            }
            Bottom::Flat { .. } | Bottom::Through => vec![(outline, bottom)],
        };
        Some(Hollow { feature, body: Body::Rings([vec![(outline, top)], lower].concat()) })
    }

    /// `point` is in the frame of its setup.
    pub fn contains(&self, point: DVec3) -> bool {
        let at = point.truncate();
        match &self.body {
            Body::Rings(rings) => rings.windows(2).any(|it| {
                let [(upper, top), (lower, bottom)] = [it[0], it[1]];
                let share = (top - point.z) / (top - bottom);
                (0.0..=1.0).contains(&share)
                    && upper.distance(at) * (1.0 - share) + lower.distance(at) * share < 0.0
            }),
            Body::Slabs(slabs) => slabs.iter().any(|(_, field, [top, bottom])| {
                (*bottom..=*top).contains(&point.z) && field.contains(at)
            }),
        }
    }

    /// The `Hollow` of `page/api.ts`.
    pub fn to_json(&self) -> Value {
        let (is_convex, slabs): (_, Value) = match &self.body {
            Body::Rings(rings) => {
                let ring = |&(it, z): &(Rectangle, f64)| json!({"loops": [flat(&corners(&it.into()))], "top": z, "bottom": z});
                (true, rings.iter().map(ring).collect())
            }
            Body::Slabs(slabs) => {
                let slab = |(region, _, [top, bottom]): &(Region, _, [f64; 2])| json!({"loops": Value::from_iter(region.loops.iter().map(|it| flat(&corners(it)))), "top": top, "bottom": bottom});
                (false, slabs.iter().map(slab).collect())
            }
        };
        let Feature { span, part, exits, .. } = self.feature;
        json!({"owner": span.start, "setup": part, "exits": exits, "isConvex": is_convex, "slabs": slabs})
    }
}
