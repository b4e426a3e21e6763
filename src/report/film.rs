//! What a page needs to play one setup: the stock as it is loaded, and the moves.

use std::io;

use glam::DVec2;
use rayon::prelude::*;
use serde_json::{Value, json};

use super::engagement::Loads;
use super::pack::{self, microns};
use super::paths::Paths;
use crate::control::MoveKind;
use crate::diagnostic::Source;
use crate::plan::Plan;
use crate::verify::{Trace, Verification};

/// About how many nodes the stock's grid has, and the most along one side.
const NODES: f64 = 180_000.0;
const MOST_ALONG: f64 = 2000.0;

/// The `Reel` of `src/serve/page/api.ts`. `program` is the main one.
pub fn reel(
    plan: &Plan,
    verification: &Verification,
    part: usize,
    program: &Source,
) -> io::Result<Value> {
    let piece = &verification.pieces[part];
    let paths = Paths::new(plan, piece, verification.pieces.len(), &Loads::default());
    let rows = paths.rows.iter().zip(&paths.moves).map(|(&[travel, step, x, y, z, ..], &index)| {
        let traced = &piece.trace.moves[index];
        // A resident macro has no line in the program, but its call has.
        let site = piece.trace.stack(traced).iter().find(|it| it.source() == 0);
        let line = site.map_or(0, |it| program.line(it.span));
        let feed = if let MoveKind::Feed(feed) = traced.kind { feed.ceil() } else { 0.0 };
        [travel, step, x, y, z, traced.tool as i32, line as i32, feed as i32]
    });
    Ok(
        json!({"stock": stock(&piece.trace)?, "moves": pack::table(rows)?, "leftOut": paths.left_out}),
    )
}

/// The top and the bottom of the material at each node. They are the same where there is none, as on the
/// ring of nodes round it.
fn stock(trace: &Trace) -> io::Result<Value> {
    let (low, high) = (trace.workpiece.stock().min(), trace.workpiece.stock().max());
    let size = (high - low).truncate();
    let pitch = (size.element_product() / NODES).sqrt().max(size.max_element() / MOST_ALONG);
    let [columns, rows] = (size / pitch).ceil().to_array().map(|it| it as usize + 2);
    let origin = low.midpoint(high).truncate()
        - DVec2::new(columns as f64 - 1.0, rows as f64 - 1.0) * pitch / 2.0;
    let nodes = (0..columns * rows).into_par_iter().map(|at| {
        let column =
            trace.start(origin + DVec2::new((at % columns) as f64, (at / columns) as f64) * pitch);
        let ends = column.intervals().last().zip(column.intervals().first());
        ends.map_or([low.z; 2], |(last, first)| [last.top.z, first.bottom.z]).map(microns)
    });
    let heights = pack::table(nodes.collect::<Vec<_>>().into_iter())?;
    Ok(
        json!({"origin": origin.to_array(), "pitch": pitch, "columns": columns, "rows": rows, "heights": heights}),
    )
}
