//! Everything that shows one machined part, and the data that the script draws from.

use std::io;

use serde_json::{Value, json};

use super::above::Above;
use super::engagement::Loads;
use super::finish::Finish;
use super::notices::Notice;
use super::paths::Paths;
use super::relief::Relief;
use super::{fixtures, mesh, pack};
use crate::diagnostic::printable;
use crate::plan::Plan;
use crate::verify::{Progress, Verification};

pub struct Scene {
    pub above: Above,
    /// The `Data` of `script/data.js`, safe inside a script element.
    pub json: String,
    /// Between two nodes of the relief, in mm.
    pub pitch: f64,
    pub measured_moves: usize,
    pub feed_moves: usize,
    pub moves_left_out: usize,
    /// Whether some moves belong to no step.
    pub has_strays: bool,
}

impl Scene {
    pub fn new(
        plan: &Plan,
        verification: &Verification,
        part: usize,
        notices: &[Notice],
        progress: Progress,
    ) -> io::Result<Self> {
        let (piece, parts) = (&verification.pieces[part], verification.pieces.len());
        let notices: Vec<_> = notices.iter().filter(|notice| notice.part == part).collect();
        let relief = Relief::new(piece, parts, progress);
        let held = Vec::from_iter(fixtures::shown(&plan.job.parts[part].workpiece.fixtures));
        let mut facets = mesh::facets(&relief);
        facets.extend(held.iter().flat_map(|it| fixtures::facets(&it.solid)));
        let [low, high] = relief.bounds;
        let margin = (high - low).max_element() / 3.0;
        let around = held
            .iter()
            .map(|it| it.solid.bounds())
            .fold((low, high), |all, it| (all.0.min(it.0), all.1.max(it.1)));
        let loads = Loads::new(&piece.trace, parts, progress);
        let paths = Paths::new(plan, piece, parts, &loads);
        let view = [around.0.max(low - margin), around.1.min(high + margin)];
        Ok(Scene {
            above: Above::new(&relief, &held, &notices)?,
            json: data(plan, [relief.bounds, view], &facets, &notices, &paths.rows)?,
            pitch: relief.pitch.max_element(),
            measured_moves: loads.measured.len(),
            feed_moves: loads.feed_moves,
            moves_left_out: paths.left_out,
            has_strays: paths.rows.iter().any(|row| row[1] == 0),
        })
    }
}

/// The `Data` of `script/data.js`, from the corners of the part and those of its view.
pub fn data(
    plan: &Plan,
    [bounds, view]: [[glam::DVec3; 2]; 2],
    facets: &[mesh::Facet],
    notices: &[&Notice],
    paths: &[[i32; 8]],
) -> io::Result<String> {
    let marks = notices.iter().filter_map(|notice| {
        Some(json!({
            "number": notice.number,
            "point": notice.point?.to_array(),
            "step": notice.step.as_ref().map_or(0, |step| step.0),
            "isError": notice.is_error,
        }))
    });
    let heads =
        facets.iter().map(|it| [it.corners.len() as i32, it.finish as i32, it.is_wall.into()]);
    let finishes = Finish::ALL.map(|it| json!({"colour": it.colour(), "isFault": it.is_fault()}));
    Ok(pack::inert(&json!({
        "bounds": bounds.map(|corner| corner.to_array()),
        "view": view.map(|corner| corner.to_array()),
        "finishes": finishes,
        "steps": Value::from_iter(plan.steps.iter().map(|step| printable(&step.name))),
        "marks": Value::from_iter(marks),
        "facets": pack::table(heads)?,
        "corners": pack::table(facets.iter().flat_map(|it| it.corners.iter().copied()))?,
        "paths": pack::table(paths.iter().copied())?,
    })))
}
