//! Which feature makes each face of a solid. It goes by where the features lie now, and so follows edits.

use std::collections::BTreeMap;

use glam::DVec3;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::hollow::Hollow;
use crate::geometry::off_chord;
use crate::recognize::{SIDES, side_directions};
use crate::report::pack::{self, microns};
use crate::setup::{Feature, Job};
use crate::solid::{Face, Form, Model};

/// At how many places a face is tried, and how far off it, in mm.
const PLACES: usize = 7;
const OFF_THE_FACE: f64 = 0.15;

/// The `Review` of `page/api.ts`. `lines` are those of edges.
pub fn review(
    job: &Job,
    model: &Model,
    hollows: &[Hollow],
    lines: &[(&Feature, Vec<DVec3>)],
) -> Value {
    let seen = |feature: &Feature, point| {
        job.parts[feature.part].workpiece.placement.transform_point3(point)
    };
    let claim = |face: &Face| {
        let mut votes = BTreeMap::<_, usize>::new();
        for facet in face.facets.iter().step_by(face.facets.len().div_ceil(PLACES).max(1)) {
            let point = facet.middle + facet.normal * OFF_THE_FACE;
            // An edge is broken from its line, which runs along the lower side of the face it makes.
            let (low, high) = face.bounds();
            let along = lines.iter().filter(|(feature, points)| {
                let (at, height) = (
                    seen(feature, facet.middle),
                    (seen(feature, high) - seen(feature, low)).z.abs(),
                );
                let is_near =
                    |it: &[DVec3]| it[0].z > at.z && off_chord(at, it[0], it[1]) < 1.1 * height;
                let up = (seen(feature, point) - at).z / OFF_THE_FACE;
                (0.02..0.999).contains(&up) && points.windows(2).any(is_near)
            });
            let around = hollows
                .iter()
                .filter(|it| it.contains(seen(it.feature, point)))
                .map(|it| it.feature);
            let size = |it: &Feature| it.volume.outline.size.element_product();
            let maker =
                around.min_by(|a, b| size(a).total_cmp(&size(b))).or(along.map(|it| it.0).next());
            maker.into_iter().for_each(|it| *votes.entry(it.span.start).or_default() += 1);
        }
        votes.into_iter().max_by_key(|it| it.1).map(|it| it.0)
    };
    let directions = side_directions(&model.solid);
    let faces = model.solid.faces.par_iter().map(|face| {
        let normal = face.facets.first().filter(|_| face.form == Form::Plane).map(|it| it.normal);
        let side = directions.iter().position(|it| normal.is_some_and(|own| own.dot(*it) > 0.999));
        json!({
            "label": face.label,
            "owner": claim(face),
            "isUnmade": model.unmade.contains(&face.label),
            "side": side.map(|it| SIDES[it].0),
            "triangles": face.facets.len(),
        })
    });
    let row = |it: DVec3| it.to_array().map(microns);
    let chords = model
        .solid
        .faces
        .iter()
        .flat_map(|it| &it.edges)
        .flat_map(|it| it.points.windows(2))
        .flatten();
    json!({
        "faces": faces.collect::<Vec<_>>(),
        "corners": pack::table(model.solid.facets().flat_map(|it| it.corners).map(row)).ok(),
        "edges": pack::table(chords.copied().map(row)).ok(),
    })
}
