//! Each move against each triangle of the solid. A tool comes from the air, so it cannot get into the
//! solid without passing one.

use std::collections::BTreeMap;

use glam::{DAffine3, DVec2, DVec3};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle as Envelope};
use rstar::{AABB, RTree};
use smallvec::SmallVec;

use super::{Machined, TOLERANCE};
use crate::geometry::planar::Segment;
use crate::geometry::{Motion, Plane, Prism, rounded};
use crate::setup::Job;
use crate::simulate::Cutter;
use crate::solid::{Face, Model};
use crate::verify::{Fault, Progress, codes};

/// A sloping move is divided until its pieces rise by less than this, in mm.
const LEVEL: f64 = 0.002;
/// How many heights of a round or a pointed end are tried before the nearest is sought between two.
const SLICES: u32 = 6;
/// The depth of a gouge is sought up to this, in mm.
const DEEPEST: f64 = 50.0;

/// The cylinder that a thread may cut out of the solid, and the frame that leads to its coordinates.
pub type Thread = (Prism, DAffine3);

/// A model shows a thread as a plain hole, of its core's size or of its own.
pub fn threads(job: &Job, machined: &Machined) -> Vec<Thread> {
    let features = job.features.iter().flatten().filter(|it| it.thread.is_some());
    let threads = features.filter_map(|feature| {
        let frame = machined.setups.iter().find(|it| it.0 == feature.part)?.2;
        let is_core = |it: &&crate::setup::Feature| {
            it.part == feature.part
                && it.volume.outline.centre.distance(feature.volume.outline.centre) < TOLERANCE
                && it.hole_bottom().is_some()
        };
        let bottom = job
            .features
            .iter()
            .flatten()
            .filter(is_core)
            .map(|it| it.volume.bottom)
            .fold(feature.volume.bottom, f64::min);
        let outline = feature.volume.outline.grown(2.0 * TOLERANCE);
        Some((
            Prism {
                outline,
                bottom: bottom - outline.size.x / 2.0,
                top: feature.volume.top + TOLERANCE,
            },
            frame,
        ))
    });
    threads.collect()
}

pub fn is_in_a_thread(threads: &[Thread], point: DVec3) -> bool {
    threads.iter().any(|(it, frame)| {
        let point = frame.transform_point3(point);
        (it.bottom..it.top).contains(&point.z) && it.outline.distance(point.truncate()) < 0.0
    })
}

/// How far a face may be cut back, and how far it may stand proud, by the limits on its diameter.
pub fn limits(face: &Face) -> [f64; 2] {
    let (Some((nominal, limits)), crate::solid::Form::Cylinder { origin, axis, radius }) =
        (face.demands.diameter, face.form)
    else {
        return [TOLERANCE; 2];
    };
    let [smaller, larger] =
        [radius - (nominal + limits[0]) / 2.0, (nominal + limits[1]) / 2.0 - radius]
            .map(|it| it.max(0.0) + TOLERANCE);
    let is_hole = face
        .facets
        .first()
        .is_some_and(|it| it.normal.dot((origin - it.middle).reject_from(axis)) > 0.0);
    if is_hole { [larger, smaller] } else { [smaller, larger] }
}

/// From `path` to the part of a triangle that lies above `z`, seen from above, and the nearest point of that.
fn gap(path: &Segment, corners: &[DVec3; 3], z: f64) -> (f64, DVec2) {
    let mut above = SmallVec::<[DVec2; 4]>::new();
    for (from, to) in [0, 1, 2].map(|it| (corners[it], corners[(it + 1) % 3])) {
        above.extend((from.z >= z).then(|| from.truncate()));
        above.extend(
            ((from.z >= z) != (to.z >= z))
                .then(|| from.lerp(to, (z - from.z) / (to.z - from.z)).truncate()),
        );
    }
    let sides = || {
        above.iter().zip(above.iter().cycle().skip(1)).map(|(&from, &to)| Segment::line(from, to))
    };
    let turns = || sides().map(|it| (it.end - it.start).perp_dot(path.start - it.start));
    if above.len() > 2 && (turns().all(|it| it > 0.0) || turns().all(|it| it < 0.0)) {
        return (0.0, path.start);
    }
    sides()
        .map(|it| it.gap(path))
        .fold((f64::MAX, path.start), |best, it| if it.0 < best.0 { it } else { best })
}

/// Where a `cutter` that is `less` smaller all round meets a triangle, with its tip at `z` along `path`.
fn meets(
    cutter: &Cutter,
    path: &Segment,
    z: f64,
    corners: &[DVec3; 3],
    less: f64,
) -> Option<DVec3> {
    let end = cutter.point_length();
    let nearest = gap(path, corners, z + less);
    if nearest.0 >= cutter.radius() - less {
        return None;
    } else if end == 0.0 {
        return Some(nearest.1.extend(z + less));
    }
    // Each point of its end moves in along its own normal.
    let reach = |height: f64| {
        let [below, above] = [height - 1e-6, height + 1e-6].map(|it| cutter.radius_at(it.max(0.0)));
        let inwards = DVec2::new(-2e-6, above - below).normalize();
        let (level, radius) =
            (z + height + less * inwards.y, cutter.radius_at(height) + less * inwards.x);
        let (apart, point) = gap(path, corners, level);
        (radius - apart, point.extend(level))
    };
    let step = end / f64::from(SLICES);
    let best = (0..=SLICES)
        .map(|it| f64::from(it) * step)
        .max_by(|a, b| reach(*a).0.total_cmp(&reach(*b).0))?;
    let (mut low, mut high) = ((best - step).max(0.0), (best + step).min(end + 1e-5));
    for _ in 0..12 {
        let part = (high - low) * 0.49;
        if reach(low + part).0 < reach(high - part).0 { low += part } else { high -= part }
    }
    [reach(best), reach(low)].into_iter().find(|it| it.0 > 0.0).map(|it| it.1)
}

/// The same along the part of a `motion` between two fractions.
fn meets_along(
    cutter: &Cutter,
    motion: &Motion,
    [from, to]: [f64; 2],
    corners: &[DVec3; 3],
    less: f64,
) -> Option<DVec3> {
    let (start, end, middle) = (motion.point_at(from), motion.point_at(to), from.midpoint(to));
    let sweep = motion.arc.map_or(0.0, |it| it.sweep * (to - from));
    let is_upright = motion.arc.is_some_and(|it| it.plane != Plane::Xy)
        && motion.point_at(middle).distance(start.midpoint(end)) > LEVEL;
    if sweep.abs() <= 180.0 && !is_upright {
        let bulge = motion
            .arc
            .filter(|it| it.plane == Plane::Xy)
            .map_or(0.0, |_| (sweep.to_radians() / 4.0).tan());
        let path = Segment { start: start.truncate(), end: end.truncate(), bulge };
        let point = meets(cutter, &path, start.z.min(end.z), corners, less)?;
        if (start.z - end.z).abs() < LEVEL || path.length() < LEVEL {
            return Some(point);
        }
    }
    meets_along(cutter, motion, [from, middle], corners, less)
        .or_else(|| meets_along(cutter, motion, [middle, to], corners, less))
}

/// The deepest gouge of each step.
pub fn check(
    model: &Model,
    machined: &Machined,
    threads: &[Thread],
    progress: Progress,
) -> Vec<Fault> {
    let mut faults = Vec::new();
    for (done, &(part, piece, frame)) in machined.setups.iter().enumerate() {
        progress("Comparing", done, machined.setups.len() + 1);
        let facets = model.solid.faces.iter().enumerate().flat_map(|(index, face)| {
            let allowed = limits(face)[0];
            let own = face
                .facets
                .iter()
                .filter(|it| !it.corners.iter().all(|&it| is_in_a_thread(threads, it)));
            own.map(move |facet| {
                let corners = facet.corners.map(|it| frame.transform_point3(it));
                let [low, high] = [DVec3::min, DVec3::max]
                    .map(|pick| pick(pick(corners[0], corners[1]), corners[2]).to_array());
                GeomWithData::new(Envelope::from_corners(low, high), (corners, index, allowed))
            })
        });
        let (tree, back) = (RTree::bulk_load(facets.collect()), frame.inverse());
        // The faces round a hole that may be larger than it is drawn end at that hole.
        let toleranced = Vec::from_iter(
            model
                .solid
                .faces
                .iter()
                .filter(|it| it.demands.diameter.is_some())
                .map(|it| (it.bounds(), limits(it)[0])),
        );
        let slack_at = |point: DVec3| {
            let near = toleranced.iter().filter(|((low, high), slack)| {
                (low - point).max(point - high).max_element() < *slack
            });
            near.map(|it| it.1).fold(0.0, f64::max)
        };
        let deepest = |(index, traced): (usize, &crate::verify::Traced)| {
            let (cutter, motion) = piece.trace.body(traced);
            let points = [0.0, 0.25, 0.5, 0.75, 1.0].map(|it| motion.point_at(it));
            let reach =
                cutter.radius() + if motion.arc.is_some() { motion.length() / 8.0 } else { 0.0 };
            let [low, high] =
                [DVec3::min, DVec3::max].map(|pick| points.into_iter().fold(motion.start, pick));
            let lowest = low.z
                + if motion.arc.is_some_and(|it| it.plane != Plane::Xy) {
                    -reach
                } else {
                    TOLERANCE
                };
            let near = tree.locate_in_envelope_intersecting(AABB::from_corners(
                (low - reach).with_z(lowest).into(),
                (high + reach).with_z(f64::MAX).into(),
            ));
            let mut worst: Option<(f64, DVec3, usize)> = None;
            for (corners, face, allowed) in near.map(|it| &it.data) {
                let hit = |less: f64| meets_along(&cutter, &motion, [0.0, 1.0], corners, less);
                let mut depth = worst.map_or(*allowed, |it| allowed.max(it.0 + TOLERANCE / 4.0));
                let Some(point) = hit(depth) else { continue };
                let own = back.transform_point3(point);
                if is_in_a_thread(threads, own)
                    || slack_at(own) > depth && hit(slack_at(own)).is_none()
                {
                    continue;
                }
                let mut stride = cutter.radius().min(DEEPEST);
                while stride > TOLERANCE / 20.0 {
                    stride /= 2.0;
                    depth += if hit(depth + stride).is_some() { stride } else { 0.0 };
                }
                worst = Some((depth, point, *face));
            }
            worst.map(|it| (traced.step, index, it))
        };
        let mut by_step = BTreeMap::<_, Fault>::new();
        for (step, index, (depth, point, face)) in
            piece.trace.moves.par_iter().enumerate().filter_map(deepest).collect::<Vec<_>>()
        {
            let what = format!(
                "the tool cuts {} mm into the face {} of {}",
                rounded(depth),
                model.solid.faces[face].label,
                model.name
            );
            let (step, cause) = (step.map(|it| piece.steps[it]), Some(piece.first_move + index));
            let own = Fault {
                step,
                cause,
                part,
                size: rounded(depth),
                ..Fault::new(codes::GOUGE, what, point)
            };
            let kept = by_step.entry(step).or_insert(Fault { count: 0, ..own.clone() });
            *kept = Fault {
                count: kept.count + 1,
                ..if own.size > kept.size { own } else { kept.clone() }
            };
        }
        faults.extend(by_step.into_values());
    }
    faults
}
