//! The shapes from which the page draws a part, before any tool is chosen.

mod claims;
mod hollow;

use std::collections::BTreeMap;

use glam::{DAffine3, DMat4, DVec2};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::app::editing::{self, Places};
use crate::compose::{self, Placed};
use crate::diagnostic::Source;
use crate::geometry::planar::Contour;
use crate::geometry::{Prism, rounded};
use crate::machine::Units;
use crate::model::FixtureKind;
use crate::setup::Job;
use crate::solid::Model;
use hollow::Hollow;

/// Past so many, the features are not drawn.
const MOST_FEATURES: usize = 5000;
/// The most that one chord of an arc turns, in degrees.
const CHORD_ANGLE: f64 = 7.5;

/// The ends of the chords of `contour`.
fn corners(contour: &Contour) -> Vec<DVec2> {
    let ends = contour.segments().flat_map(|it| {
        let count = (it.sweep().abs() / CHORD_ANGLE - 1e-6).ceil().max(1.0);
        (1..=count as u32).map(move |nth| it.point_at(f64::from(nth) / count))
    });
    (!contour.is_closed).then(|| contour.start()).into_iter().chain(ends).collect()
}

/// X and Y of each, in one list.
fn flat(points: &[DVec2]) -> Value {
    points.iter().flat_map(|it| it.to_array().map(rounded)).collect()
}

fn prism(own: &Prism) -> Value {
    json!({"loops": [flat(&corners(&own.outline.into()))], "top": own.top, "bottom": own.bottom})
}

fn matrix(frame: DAffine3) -> [f64; 16] {
    DMat4::from(frame).to_cols_array()
}

pub fn units(input: &Source) -> Units {
    let is_inch = editing::values(input.text()).is_some_and(|it| it["units"] == "inch");
    if is_inch { Units::Inch } else { Units::Mm }
}

/// A description that has no feature, with one that takes next to nothing.
pub fn with_a_token_face(input: &Source) -> Option<Source> {
    let values = editing::values(input.text()).filter(|_| compose::is_description(input))?;
    let is_bare = values.as_object()?.iter().all(|(key, it)| key == "clamp" || !it.is_array());
    is_bare
        .then(|| Source::new(input.name(), format!("{}\n[[face]]\ndepth = 0.01\n", input.text())))
}

/// Each `Setup` of `page/api.ts`.
pub fn setups(job: &Job) -> Value {
    let setups = job.parts.iter().map(|part| {
        let own = &part.workpiece;
        let fixtures = own.fixtures.iter().filter(|it| it.kind != FixtureKind::Table);
        let fixtures = fixtures
            .map(|it| json!({"isBed": it.kind == FixtureKind::ViceBed, "slab": prism(&it.solid)}));
        json!({
            "name": own.mounting.setup,
            "piece": own.mounting.piece,
            "placement": matrix(own.placement),
            // An open cut ends at the stock's side, and must not leave a film there.
            "stock": prism(&Prism { outline: part.raw.outline.grown(-0.02), ..part.raw }),
            "fixtures": Value::from_iter(fixtures),
        })
    });
    setups.collect()
}

/// Sends the `Sketch` of `page/api.ts`, and then the `Review` of any solid.
pub fn tell(
    input: &Source,
    Placed { job, lines }: &Placed,
    model: Option<&Model>,
    send: &dyn Fn(Value),
) {
    let places = Places::of(input.text());
    let features = Vec::from_iter(job.features.iter().flatten().take(MOST_FEATURES));
    let hollows: Vec<_> = features.par_iter().filter_map(|&it| Hollow::of(it)).collect();
    // The parts of one feature, and the members of its pattern, are all written in one place.
    let owners = features.iter().rev().map(|it| (it.span.start, it));
    let owners = BTreeMap::from_iter(owners).into_iter().map(|(id, it)| {
        json!({"id": id, "name": it.name, "path": places.path(it.span), "setup": it.part})
    });
    let lines = Vec::from_iter(lines.iter().filter_map(|(index, line)| {
        let feature = job.feature(*index).ok()?;
        let points =
            corners(line).into_iter().map(|it| feature.path_frame.transform_point3(it.extend(0.0)));
        Some((feature, Vec::from_iter(points)))
    }));
    let drawn = lines.iter().map(|(feature, points)| {
        let points = points.iter().flat_map(|it| it.to_array().map(rounded));
        json!({"owner": feature.span.start, "setup": feature.part, "points": Value::from_iter(points)})
    });
    send(json!({"sketch": {
        "setups": setups(job),
        "owners": Value::from_iter(owners),
        "hollows": Value::from_iter(hollows.iter().map(Hollow::to_json)),
        "lines": Value::from_iter(drawn),
        "leftOut": job.features.len().saturating_sub(MOST_FEATURES),
    }}));
    if let Some(model) = model {
        send(json!({"review": claims::review(job, model, &hollows, &lines)}));
    }
}
