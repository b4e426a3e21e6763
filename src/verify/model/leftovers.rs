//! What stands proud of each face of the solid, and what is missing from the stock.

use std::collections::BTreeMap;

use glam::{DAffine3, DVec3};
use rayon::prelude::*;
use rstar::primitives::{GeomWithData, Rectangle as Envelope};
use rstar::{AABB, RTree};

use super::gouges::{Thread, is_in_a_thread, limits};
use super::{Machined, TOLERANCE};
use crate::geometry::planar::Field;
use crate::geometry::{off_chord, rounded};
use crate::model::form::Layout;
use crate::solid::{Facet, Model};
use crate::verify::{Fault, Progress, Verification, codes};

/// About how many patches the faces are divided into, and how often one facet is halved at most.
const PATCHES: f64 = 40_000.0;
const MOST_HALVINGS: u32 = 16;
/// A small facet with a leftover is halved up to so many times, since the leftover may end within it.
const FINER: u32 = 3;
/// How thick a leftover is measured at most, and what a corner may be wider by than its cutter, in mm.
const THICKEST: f64 = 50.0;
const CORNER_PLAY: f64 = 0.2;
/// How far a wall's normal may be from level, in radians.
const UPRIGHT: f64 = 0.001;
/// How many faces a fault names.
const MOST_NAMED: usize = 12;

/// Why material stands on a face, from the least to the most serious.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Leftover {
    Tab,
    /// The face is made but for where a round cutter does not get.
    Corner,
    /// The job says that it does not make the face.
    Declared,
    Uncut,
    /// The stock does not reach the face.
    Missing,
}

/// A triangle of the solid, in the workpiece's frame.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub corners: [DVec3; 3],
    pub leftover: Option<Leftover>,
    face: usize,
    point: DVec3,
    normal: DVec3,
}

/// The solid's triangles, each with its face.
type Facets = RTree<GeomWithData<Envelope<[f64; 3]>, ([DVec3; 3], usize)>>;

fn distance([a, b, c]: [DVec3; 3], point: DVec3) -> f64 {
    let (normal, sides) = ((b - a).cross(c - a), [(a, b), (b, c), (c, a)]);
    if sides.iter().all(|&(from, to)| (to - from).cross(point - from).dot(normal) > 0.0) {
        return normal.normalize().dot(point - a).abs();
    }
    sides.into_iter().map(|(from, to)| off_chord(point, from, to)).fold(f64::MAX, f64::min)
}

struct Survey<'a> {
    machined: &'a Machined<'a>,
    threads: &'a [Thread],
    spacing: f64,
}

impl Survey<'_> {
    fn leftover(&self, point: DVec3, normal: DVec3, proud: f64) -> Option<Leftover> {
        if !self
            .machined
            .is_in_the_stock(point - normal * TOLERANCE - normal.any_orthonormal_vector() * 1e-6)
        {
            return Some(Leftover::Missing);
        }
        // A wall beside it may be as far off as any.
        let (u, v) = normal.any_orthonormal_pair();
        let around =
            [DVec3::ZERO, u, v, -u, -v].map(|it| point + normal * proud + it * TOLERANCE * 0.7);
        (around.iter().all(|&it| self.machined.is_material(it))
            && !is_in_a_thread(self.threads, point))
        .then_some(Leftover::Uncut)
    }

    /// Divides a piece of a `facet`. It stays whole if all of it is right.
    fn divide(
        &self,
        corners: [DVec3; 3],
        facet: &Facet,
        (face, proud): (usize, f64),
        halvings: u32,
        patches: &mut Vec<Patch>,
    ) {
        let first = (0..3)
            .max_by(|&a, &b| {
                corners[a]
                    .distance(corners[(a + 1) % 3])
                    .total_cmp(&corners[b].distance(corners[(b + 1) % 3]))
            })
            .unwrap_or(0);
        let [a, b, c] = [0, 1, 2].map(|it| corners[(first + it) % 3]);
        // The true surface lies as far off the facet here as at its middle.
        let point = (a + b + c) / 3.0
            + (facet.middle - facet.corners.iter().sum::<DVec3>() / 3.0).project_onto(facet.normal);
        let (length, start) = (a.distance(b), patches.len());
        let is_large = halvings > 0
            && length > self.spacing
            && ((b - a).cross(c - a).length() > self.spacing.powi(2) / 8.0
                || length > 8.0 * self.spacing);
        let leftover = (!is_large).then(|| self.leftover(point, facet.normal, proud)).flatten();
        if is_large
            || leftover.is_some()
                && halvings > 0
                && length > self.spacing / f64::from(FINER)
                && halvings + FINER > MOST_HALVINGS
        {
            for half in [[a, a.midpoint(b), c], [a.midpoint(b), b, c]] {
                self.divide(half, facet, (face, proud), halvings - 1, patches);
            }
            if patches[start..].iter().any(|it| it.leftover.is_some()) {
                return;
            }
            patches.truncate(start);
        }
        patches.push(Patch { corners, leftover, face, point, normal: facet.normal });
    }
}

/// A cut that may leave something.
struct Cut {
    area: Field,
    floor: f64,
    /// Whether it runs round a piece that tabs hold.
    is_loop: bool,
    /// The widest corner that it may leave.
    radius: f64,
}

/// By setup.
fn cuts(verification: &Verification, machined: &Machined) -> Vec<Vec<Cut>> {
    let (job, schedule) = (&verification.job, &verification.schedule);
    let mut radii = BTreeMap::<usize, f64>::new();
    for step in &schedule.steps {
        let tool = &schedule.tools[step.tool];
        for member in job.workplan.steps[step.request].members.clone().filter(|_| {
            tool.is_milling_cutter() || tool.kind == crate::model::ToolKind::Countersink
        }) {
            radii
                .entry(member)
                .and_modify(|it| *it = it.min(tool.radius()))
                .or_insert(tool.radius());
        }
    }
    let of_part = |part: usize| {
        let own = radii.iter().filter_map(|(&index, &radius)| {
            Some((job.feature(index).ok().filter(|it| it.part == part && !it.is_face)?, radius))
        });
        Vec::from_iter(own.map(|(it, radius)| {
            let is_loop = it.drawn().is_some_and(
                |it| matches!(&it.form.layout, Layout::Slot(slot) if slot.spine.is_closed),
            );
            // A corner may be drawn rounder than the cutter that the job happens to take.
            let footprint = it.footprint();
            let drawn = footprint
                .loops
                .iter()
                .flat_map(|it| it.segments())
                .filter(|it| it.bulge > 0.0 && it.radius() < 3.0 * radius + 1.0);
            let radius = drawn.map(|it| it.radius()).fold(radius, f64::max);
            Cut {
                area: footprint.field(),
                floor: it.volume.bottom,
                is_loop,
                radius: radius + CORNER_PLAY,
            }
        }))
    };
    machined.setups.iter().map(|it| of_part(it.0)).collect()
}

/// One fault for each kind of leftover, and all the patches.
pub fn check(
    verification: &Verification,
    model: &Model,
    machined: &Machined,
    threads: &[Thread],
    progress: Progress,
) -> (Vec<Fault>, Vec<Patch>) {
    progress("Comparing", machined.setups.len(), machined.setups.len() + 1);
    let faces = &model.solid.faces;
    let survey = Survey {
        machined,
        threads,
        spacing: (4.0 * faces.iter().map(|it| it.area()).sum::<f64>() / PATCHES).sqrt(),
    };
    let facets = Vec::from_iter(
        faces
            .iter()
            .enumerate()
            .flat_map(|(index, face)| face.facets.iter().map(move |it| (it, index))),
    );
    let divided = facets.par_iter().flat_map_iter(|&(facet, face)| {
        let mut patches = Vec::new();
        survey.divide(
            facet.corners,
            facet,
            (face, limits(&faces[face])[1]),
            MOST_HALVINGS,
            &mut patches,
        );
        patches
    });
    let mut patches: Vec<Patch> = divided.collect();
    if patches.iter().all(|it| it.leftover.is_none()) {
        return (Vec::new(), patches);
    }
    let mut is_begun = vec![false; faces.len()];
    patches.iter().for_each(|it| is_begun[it.face] |= it.leftover.is_none());
    let boxes = facets.iter().map(|(it, face)| {
        GeomWithData::new(
            Envelope::from_corners(it.bounds().0.to_array(), it.bounds().1.to_array()),
            (it.corners, *face),
        )
    });
    let (tree, cuts) = (RTree::bulk_load(boxes.collect()), cuts(verification, machined));
    let is_declared = Vec::from_iter(faces.iter().map(|it| model.unmade.contains(&it.label)));
    patches.par_iter_mut().filter(|it| it.leftover == Some(Leftover::Uncut)).for_each(|patch| {
        let (mut is_tab, mut is_screened, mut radius) = (false, false, 0.0_f64);
        for (cuts, (.., frame)) in cuts.iter().zip(&machined.setups) {
            let point = frame.transform_point3(patch.point + patch.normal * TOLERANCE);
            for Cut { area, floor, is_loop, radius: own } in
                cuts.iter().filter(|it| it.area.is_within(point.truncate(), 6.0 * it.radius))
            {
                is_tab |= *is_loop
                    && point.z < floor + TOLERANCE
                    && area.is_within(point.truncate(), TOLERANCE);
                radius = radius.max(if point.z > floor - own { *own } else { 0.0 });
                is_screened = is_screened
                    || point.z > *floor
                        && area.is_within(point.truncate(), *own)
                        && is_under_a_corner(patch, &tree, frame, *own);
            }
        }
        let meets = |centre: DVec3, radius: f64, counts: &dyn Fn(usize) -> bool| {
            let mut near = tree.locate_in_envelope_intersecting(AABB::from_corners(
                (centre - radius).into(),
                (centre + radius).into(),
            ));
            near.any(|it| {
                counts(it.data.1) && distance(it.data.0, centre) < radius - TOLERANCE / 2.0
            })
        };
        // No ball of the cutter's size touches the face here without meeting the solid.
        let is_tight = |radius: f64| meets(patch.point + patch.normal * radius, radius, &|_| true);
        patch.leftover = Some(match is_begun[patch.face] {
            _ if is_tab => Leftover::Tab,
            _ if is_declared[patch.face] => Leftover::Declared,
            true if radius > 0.0
                && (is_screened
                    || is_tight(radius)
                    || is_tight(3.0 * radius) && is_tight_at_a_floor(patch, machined, radius)) =>
            {
                Leftover::Corner
            }
            _ if model.is_partial => Leftover::Declared,
            // What stays on such a face covers the rim of its neighbours.
            true if meets(patch.point, 2.0 * radius.max(1.0), &|it| is_declared[it]) => {
                Leftover::Declared
            }
            _ => Leftover::Uncut,
        });
    });
    let kinds =
        [Leftover::Missing, Leftover::Uncut, Leftover::Declared, Leftover::Corner, Leftover::Tab];
    (kinds.into_iter().filter_map(|it| fault(it, &patches, model, machined)).collect(), patches)
}

/// Whether `patch` is on a wall of the setup of `frame`, where a cutter of `radius` would meet another wall
/// higher up. The corner that it leaves there runs on down, although that wall ends.
fn is_under_a_corner(patch: &Patch, facets: &Facets, frame: &DAffine3, radius: f64) -> bool {
    let up = frame.inverse().transform_vector3(DVec3::Z);
    let is_upright = |normal: DVec3| normal.dot(up).abs() < UPRIGHT;
    if !is_upright(patch.normal) {
        return false;
    }
    let tip = patch.point + patch.normal * radius;
    let all = facets.root().envelope();
    let top = tip + up * DVec3::from(all.lower()).distance(all.upper().into());
    let column = AABB::from_corners((tip.min(top) - radius).into(), (tip.max(top) + radius).into());
    facets.locate_in_envelope_intersecting(column).any(|it| {
        let [a, b, c] = it.data.0.map(|it| it - tip);
        let normal = (b - a).cross(c - a).normalize_or_zero();
        let flat = [a, b, c].map(|it| it.reject_from_normalized(up));
        is_upright(normal)
            && normal.dot(patch.normal) < 1.0 - UPRIGHT
            && [a, b, c].iter().any(|it| it.dot(up) > 0.0)
            && (0..3).any(|it| {
                off_chord(DVec3::ZERO, flat[it], flat[(it + 1) % 3]) < radius - TOLERANCE / 2.0
            })
    })
}

/// Whether the face is clear within `radius` of `patch`, as a floor is by a corner of low walls.
fn is_tight_at_a_floor(patch: &Patch, machined: &Machined, radius: f64) -> bool {
    let way = patch.normal.any_orthonormal_vector() * radius / 2.0;
    (0..8).any(|it| {
        !machined.is_material(
            patch.point
                + patch.normal * TOLERANCE
                + way.rotate_axis(patch.normal, f64::from(it) * std::f64::consts::FRAC_PI_4),
        )
    })
}

fn fault(kind: Leftover, patches: &[Patch], model: &Model, machined: &Machined) -> Option<Fault> {
    let own = Vec::from_iter(patches.iter().filter(|it| it.leftover == Some(kind)));
    // To the nearest air, straight out or askew, since a corner's leftover may be as high as its wall.
    let thickness = |patch: &Patch| {
        let side = patch.normal.any_orthonormal_vector();
        let ways = Vec::from_iter(
            (0..16)
                .map(|it| {
                    (patch.normal * f64::from(it / 8 * 9 + 1) / 10.0
                        + side
                            .rotate_axis(patch.normal, f64::from(it) * std::f64::consts::FRAC_PI_4))
                    .normalize()
                })
                .chain([patch.normal]),
        );
        let is_buried = |depth: f64| {
            ways.iter().all(|way| {
                machined.is_material(patch.point + patch.normal * TOLERANCE + way * depth)
            })
        };
        let mut depth = std::iter::successors(Some(TOLERANCE / 4.0), |it| Some(it * 1.1))
            .take_while(|&it| it < THICKEST);
        TOLERANCE + depth.find(|&it| !is_buried(it)).unwrap_or(THICKEST)
    };
    let tried =
        own.par_iter().step_by(own.len().div_ceil(60).max(1)).map(|it| (thickness(it), it.point));
    let (size, point) =
        tried.collect::<Vec<_>>().into_iter().reduce(|a, b| if b.0 > a.0 { b } else { a })?;
    let mut labels = Vec::from_iter(own.iter().map(|it| model.solid.faces[it.face].label.as_str()));
    labels.dedup();
    let more =
        (labels.len() > MOST_NAMED).then(|| format!(" and {} more", labels.len() - MOST_NAMED));
    let faces = format!(
        "{}{} of {}",
        labels[..labels.len().min(MOST_NAMED)].join(", "),
        more.unwrap_or_default(),
        model.name
    );
    let about = (size * 100.0).round() / 100.0;
    let (code, what) = match kind {
        Leftover::Missing => {
            (codes::STOCK_MISSES_MODEL, format!("the stock does not reach the faces {faces}"))
        }
        Leftover::Uncut => {
            (codes::MATERIAL_UNCUT, format!("about {about} mm is left on the faces {faces}"))
        }
        Leftover::Declared => (
            codes::LEFT_ON_MODEL,
            format!("about {about} mm stays on faces that the job does not make: {faces}"),
        ),
        Leftover::Corner => (
            codes::LEFT_ON_MODEL,
            format!("about {about} mm stays in inside corners, on the faces {faces}"),
        ),
        Leftover::Tab => (codes::LEFT_ON_MODEL, format!("tabs stay on the faces {faces}")),
    };
    let (part, _, frame) = machined.setups[0];
    Some(Fault {
        part,
        size: if kind == Leftover::Missing { 0.0 } else { rounded(size) },
        ..Fault::new(code, what, frame.transform_point3(point))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_wall_that_stands_higher_and_turns_leaves_a_corner_under_it() {
        // The patch lies at the origin, on a wall that faces +X.
        let patch = Patch {
            corners: [DVec3::ZERO; 3],
            leftover: None,
            face: 0,
            point: DVec3::ZERO,
            normal: DVec3::X,
        };
        let is_under = |start: [f64; 3], along: DVec3, frame: DAffine3| {
            let start = DVec3::from(start);
            let corners = [start, start + along * 10.0, start + DVec3::Z * 5.0];
            let boxed = |low: DVec3, high: DVec3, corners| {
                GeomWithData::new(Envelope::from_corners(low.into(), high.into()), (corners, 0))
            };
            let own = [DVec3::Y * -50.0, DVec3::Y * 50.0, DVec3::Z * 50.0];
            let facets = RTree::bulk_load(vec![
                boxed(start, corners[1] + DVec3::Z * 5.0, corners),
                boxed(own[0], own[1] + own[2], own),
            ]);
            is_under_a_corner(&patch, &facets, &frame, 3.0)
        };
        let (upright, turned) =
            (DAffine3::IDENTITY, DAffine3::from_rotation_x(180_f64.to_radians()));
        assert!(is_under([0.0, 2.0, 20.0], DVec3::X, upright));
        assert!(!is_under([0.0, 3.0, 20.0], DVec3::X, upright), "beside the cutter");
        assert!(!is_under([0.0, 2.0, -20.0], DVec3::X, upright), "under the cutter");
        assert!(!is_under([0.0, 2.0, 20.0], DVec3::X, turned), "turned over");
        assert!(!is_under([1.0, -5.0, 20.0], DVec3::Y, upright), "an overhang");
    }
}
