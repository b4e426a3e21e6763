//! Reads a bounded curve of any kind.

use std::f64::consts::TAU;

use glam::DVec3;

use super::{spline, trim};
use crate::diagnostic::Reported;
use crate::import::iso14649::{Field, Node, frame};
use crate::model::codes;
use crate::model::form::curve::{Conic, Curve, JOINED, Piece};
use crate::model::form::place;

/// How deeply composite and trimmed curves may nest.
const DEEPEST_CURVE: usize = 16;
const MOST_PIECES: usize = 1_000_000;

pub fn read(field: Field) -> Result<Curve, Reported> {
    nested(field, 0)
}

/// A spline in one dimension, which becomes X.
pub fn profile(field: Field) -> Result<Curve, Reported> {
    spline::read(field.node("b_spline_curve")?, |point| {
        let list = point.node("cartesian_point")?.required("coordinates")?;
        match list.members()?[..] {
            [only] => Ok(DVec3::X * only.length()?),
            ref other => Err(list.bad(format!("a list of {}", other.len()), "one number")),
        }
    })
}

/// Counts work towards the limit on the whole reading.
pub fn charge(node: Node, work: usize) -> Result<(), Reported> {
    node.reading.members.set(node.reading.members.get() + work);
    node.reading.check_limit()
}

pub(super) fn nested(field: Field, depth: usize) -> Result<Curve, Reported> {
    let node = field.node("curve")?;
    let holds_curves = node.is_a("composite_curve") || node.is_a("trimmed_curve");
    if holds_curves && depth == DEEPEST_CURVE {
        let message = format!("composite curves nest more than {DEEPEST_CURVE} deep");
        return Err(node.fail(codes::WORKPLAN_LIMIT, message));
    }
    let curve = match node.entity() {
        _ if node.is_a("polyline") => polyline(node.required("points")?)?,
        _ if node.is_a("composite_curve") => composite(node, depth)?,
        _ if node.is_a("trimmed_curve") => trim::read(node, depth)?,
        _ if node.is_a("b_spline_curve") => spline::read(node, frame::point)?,
        "circle" => conic(node, ["radius", "radius"])?,
        "ellipse" => conic(node, ["semi_axis_1", "semi_axis_2"])?,
        "line" | "helix" => return Err(field.wrong_type("a curve with ends")),
        _ => return Err(node.unsupported()),
    };
    check_size(node, &curve.pieces)?;
    charge(node, curve.pieces().map(Piece::cost).sum())?;
    Ok(curve)
}

fn check_size(node: Node, pieces: &[(Piece, f64)]) -> Result<(), Reported> {
    if pieces.len() <= MOST_PIECES {
        return Ok(());
    }
    Err(node.fail(codes::WORKPLAN_LIMIT, format!("{node} has more than {MOST_PIECES} pieces")))
}

fn polyline(list: Field) -> Result<Curve, Reported> {
    let points: Vec<_> = list.members()?.into_iter().map(frame::point).collect::<Result<_, _>>()?;
    if points.len() < 2 {
        return Err(list.bad(format!("a list of {}", points.len()), "at least two points"));
    }
    let pieces = points.windows(2).map(|pair| (Piece::Line([pair[0], pair[1]]), 1.0));
    Ok(Curve { pieces: pieces.collect(), first: 0.0 })
}

/// Its parameter is in degrees, the angle unit of ISO 14649.
fn conic(node: Node, [first, second]: [&'static str; 2]) -> Result<Curve, Reported> {
    let frame = frame::placement(node.required("position")?)?;
    let axes = [
        frame.matrix3.x_axis * node.required(first)?.size()?,
        frame.matrix3.y_axis * node.required(second)?.size()?,
    ];
    let conic = Conic { centre: frame.translation, axes, angles: [0.0, TAU] };
    Ok(Curve { pieces: vec![(Piece::Conic(conic), 360.0)], first: 0.0 })
}

fn composite(node: Node, depth: usize) -> Result<Curve, Reported> {
    let list = node.required("segments")?;
    let mut whole = Curve { pieces: Vec::new(), first: 0.0 };
    for member in list.members()? {
        let segment = member.any_node("a segment")?;
        let part = if segment.is_a("composite_curve_segment") {
            let part = nested(segment.required("parent_curve")?, depth + 1)?;
            if segment.required("same_sense")?.boolean()? { part } else { part.reversed() }
        } else {
            member.warn(codes::BARE_SEGMENT, "a curve stands directly in a composite curve");
            nested(member, depth + 1)?
        };
        let gap = whole.end().distance(part.start());
        if !whole.pieces.is_empty() && gap > JOINED {
            let fault =
                format!("broken by a gap of {gap:.3} mm at {}", place(whole.end().truncate()));
            return Err(member.bad(fault, "joined"));
        }
        whole.pieces.extend(part.pieces);
        check_size(node, &whole.pieces)?;
    }
    if whole.pieces.is_empty() { Err(list.bad("empty", "at least one segment")) } else { Ok(whole) }
}
