//! The geometry of ISO 10303-42, added to a draft.

use glam::{DAffine3, DVec3};

use crate::exchange::{Draft, Id, Term, terms};
use crate::geometry::Prism;
use crate::geometry::planar::{Contour, Segment};

pub fn point(draft: &mut Draft, at: DVec3) -> Id {
    draft.share("cartesian_point", terms![name: "", coordinates: Term::list(at.to_array())])
}

pub fn direction(draft: &mut Draft, along: DVec3) -> Id {
    draft.share("direction", terms![name: "", direction_ratios: Term::list(along.to_array())])
}

pub fn placement(draft: &mut Draft, frame: DAffine3) -> Id {
    let is_turned = !frame.matrix3.abs_diff_eq(glam::DMat3::IDENTITY, 1e-12);
    let [axis, reference] = [frame.matrix3.z_axis, frame.matrix3.x_axis]
        .map(|along| is_turned.then(|| direction(draft, along)));
    let location = point(draft, frame.translation);
    let terms = terms![name: "", location: location, axis: axis, ref_direction: reference];
    draft.share("axis2_placement_3d", terms)
}

/// A placement that only shifts.
pub fn at(draft: &mut Draft, origin: DVec3) -> Id {
    placement(draft, DAffine3::from_translation(origin))
}

pub fn level(draft: &mut Draft, z: f64) -> Id {
    let position = at(draft, DVec3::Z * z);
    draft.share("plane", terms![name: "", position: position])
}

pub fn curve(draft: &mut Draft, contour: &Contour) -> Id {
    curve_at(draft, contour, 0.0)
}

/// The same at the level `z`.
pub fn curve_at(draft: &mut Draft, contour: &Contour, z: f64) -> Id {
    let segments = contour.segments().map(|segment| {
        let curve = piece(draft, segment, z);
        let terms =
            terms![transition: Term::item("continuous"), same_sense: true, parent_curve: curve];
        draft.add("composite_curve_segment", terms)
    });
    let segments = Term::list(segments.collect::<Vec<_>>());
    draft.add("composite_curve", terms![name: "", segments: segments, self_intersect: false])
}

fn piece(draft: &mut Draft, segment: Segment, z: f64) -> Id {
    let [start, end] = [segment.start, segment.end].map(|it| point(draft, it.extend(z)));
    let Some(centre) = segment.centre() else {
        return draft.add("polyline", terms![name: "", points: Term::list([start, end])]);
    };
    let position = at(draft, centre.extend(z));
    let circle =
        draft.add("circle", terms![name: "", position: position, radius: segment.radius()]);
    let terms = terms![
        name: "",
        basis_curve: circle,
        trim_1: Term::list([start]),
        trim_2: Term::list([end]),
        sense_agreement: segment.bulge > 0.0,
        master_representation: Term::item("cartesian"),
    ];
    draft.add("trimmed_curve", terms)
}

/// A prism with square corners.
pub fn block(draft: &mut Draft, Prism { outline, bottom, top }: Prism) -> Id {
    let corner = DAffine3::from_translation(outline.corner().extend(bottom));
    let position = placement(draft, corner * DAffine3::from_rotation_z(outline.angle.to_radians()));
    draft.add(
        "block",
        terms![name: "", position: position, x: outline.size.x, y: outline.size.y, z: top - bottom],
    )
}
