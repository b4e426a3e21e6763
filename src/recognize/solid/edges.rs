//! The chamfers and edge radii of a setup, as far along each edge as a tool has room.

use std::collections::BTreeMap;

use glam::DVec2;
use rayon::prelude::*;

use super::cutting::Cutting;
use super::role::Role;
use super::spots::State;
use super::view::{SAG, View};
use crate::compose::{BELOW_A_CHAMFER, Edging, Tool};
use crate::geometry::planar::{Contour, Index, Segment};
use crate::geometry::{FLUSH, rounded};
use crate::recognize::writer::{self, Feature, quoted};

// Lengths are in mm.
/// What a tool keeps from the solid, beyond touching it.
const SLACK: f64 = 0.01;
/// Between the places at which a tool is tried.
const STRIDE: f64 = 0.4;
/// How far a tip goes below a chamfer and a ball below a radius, from the usual down to the least.
const BELOW: [[f64; 3]; 2] = [[BELOW_A_CHAMFER, 0.2, 0.05], [2.0, 1.0, 0.5]];

/// A chamfer or a radius.
#[derive(Clone, Copy, PartialEq)]
pub struct Break {
    top: f64,
    size: f64,
    is_round: bool,
}

/// What breaks an edge to make `face`, if one of the `tools` can.
pub fn edge_of(view: &View, face: usize, tools: &[Tool]) -> Option<Break> {
    let [bottom, top] = view.heights[face];
    let (top, size, is_round) = match view.roles[face] {
        Role::Slope(angle) if (angle - 45.0).abs() < 0.05 => (top, top - bottom, false),
        Role::Round { radius, top } if (top - radius - bottom).abs() < FLUSH => (top, radius, true),
        _ => return None,
    };
    // A slope that runs down into a floor leaves the tip no room.
    let is_foot = |it: &crate::solid::Edge| {
        view.roles[it.beyond] == Role::Floor && view.heights[it.beyond][0] < bottom + FLUSH
    };
    let has_tool = BELOW[usize::from(is_round)]
        .iter()
        .any(|below| !Edging::tools(tools, size, is_round, size + below, -top).is_empty());
    (has_tool && size >= FLUSH && !view.solid.faces[face].edges.iter().any(is_foot))
        .then_some(Break { top: rounded(top), size: rounded(size), is_round })
}

/// Joins `lines` where one ends at the start of another.
fn chains(lines: Vec<Vec<DVec2>>) -> Vec<Contour> {
    let key = |point: DVec2| point.to_array().map(f64::to_bits);
    let mut starts = BTreeMap::from_iter(lines.iter().enumerate().map(|(at, it)| (key(it[0]), at)));
    let ends =
        std::collections::BTreeSet::from_iter(lines.iter().filter_map(|it| Some(key(*it.last()?))));
    let mut firsts = Vec::from_iter(lines.iter().map(|it| it[0]));
    firsts.sort_by_key(|&it| ends.contains(&key(it)));
    let chains = firsts.into_iter().filter_map(|first| {
        let mut points = vec![first];
        while let Some(next) = starts.remove(&key(*points.last()?)) {
            points.extend(&lines[next][1..]);
        }
        let is_closed = points.len() > 3 && points.pop_if(|it| *it == first).is_some();
        (points.len() > 1)
            .then(|| Contour { is_closed, ..Contour::polyline(points) }.with_arcs(SAG))
    });
    chains.collect()
}

/// The pieces of `path` along which `is_clear` holds of a point and the direction there.
fn trimmed(path: &Contour, is_clear: impl Fn(DVec2, DVec2) -> bool + Sync) -> Vec<Contour> {
    let pairs = Vec::from_iter(path.segments().zip(path.segments().cycle().skip(1)));
    let pieces = pairs.into_par_iter().flat_map_iter(|(segment, next)| {
        let mut pieces = Vec::new();
        let is_clear_at = |part: f64| is_clear(segment.point_at(part), segment.tangent_at(part));
        let count = (segment.length() / STRIDE).ceil().max(2.0);
        let (mut from, mut state) = (0.0, is_clear_at(0.0));
        for step in 1..=count as u32 {
            let (mut before, mut after) = (f64::from(step - 1) / count, f64::from(step) / count);
            if is_clear_at(after) != state {
                for _ in 0..7 {
                    let middle = before.midpoint(after);
                    *(if is_clear_at(middle) == state { &mut before } else { &mut after }) = middle;
                }
                let end = if state { before } else { after };
                pieces.push((segment.part(from, end), state));
                (from, state) = (end, !state);
            }
        }
        pieces.push((segment.part(from, 1.0), state));
        // Round a corner the tool swings from one direction to the next.
        let swing = (segment.tangent_at(1.0) + next.tangent_at(0.0)).normalize_or_zero();
        if segment.end == next.start && !is_clear(segment.end, swing) {
            pieces.push((Segment::line(segment.end, segment.end), false));
        }
        pieces
    });
    path.sorted(pieces.collect::<Vec<_>>().into_iter())
        .0
        .into_iter()
        .filter(|it| it.length() > STRIDE / 2.0)
        .collect()
}

impl Cutting<'_> {
    pub fn edge_of(&self, face: usize) -> Option<Break> {
        edge_of(&self.view, face, self.tools)
    }

    /// What a tool whose tip goes so far `below` a break can follow of `path`, and its radius.
    fn followed(
        &self,
        path: &Contour,
        Break { top, size, is_round }: Break,
        below: f64,
    ) -> Option<(Vec<Contour>, f64)> {
        let tool = *Edging::tools(self.tools, size, is_round, size + below, -top).first()?;
        let (radius, passes) =
            (tool.radius(), Edging::passes(size, is_round, size + below, tool, FLUSH));
        let rise = |apart: f64| {
            if is_round {
                radius - (radius * radius - apart * apart).max(0.0).sqrt()
            } else {
                apart
            }
        };
        let tried = [0, passes.len() / 2, passes.len() - 1].map(|it| passes[it]);
        let is_clear = |point: DVec2, way: DVec2| {
            tried[if is_round { 0 } else { 2 }..].iter().all(|&(aside, z)| {
                let tip = top + z + SLACK;
                self.view
                    .rest(point + way.perp() * aside, radius - SLACK, tip, |it| rise(it + SLACK))
                    <= tip
            })
        };
        let has_offsets = |it: &Contour| tried.iter().all(|pass| it.offset(pass.0).is_ok());
        Some((trimmed(path, is_clear).into_iter().filter(has_offsets).collect(), radius))
    }

    pub fn break_edges(&mut self) {
        let mut breaks = BTreeMap::new();
        for face in (0..self.view.roles.len()).filter(|&it| self.pending(it).next().is_some()) {
            let Some(own) = self.edge_of(face) else { continue };
            let edges = self.view.solid.faces[face].edges.iter();
            let lower =
                edges.filter(|it| it.points.iter().all(|it| it.z < own.top - own.size + FLUSH));
            let (_, lines, faces) = breaks
                .entry((own.top.to_bits(), own.size.to_bits(), own.is_round))
                .or_insert((own, Vec::new(), Vec::new()));
            lines.extend(
                lower.map(|it| Vec::from_iter(it.points.iter().rev().map(|it| it.truncate()))),
            );
            faces.push(face);
        }
        for (own, lines, faces) in breaks.into_values() {
            for path in chains(lines) {
                let mut best: Option<(f64, f64, Vec<Contour>, f64)> = None;
                for below in BELOW[usize::from(own.is_round)] {
                    let Some((pieces, radius)) = self.followed(&path, own, below) else { continue };
                    let length = pieces.iter().map(Contour::length).sum::<f64>();
                    if best.as_ref().is_none_or(|it| length > 1.2 * it.0) {
                        best = Some((length, below, pieces, radius));
                    }
                    if length > 0.85 * path.length() {
                        break;
                    }
                }
                let Some((_, below, pieces, radius)) = best else { continue };
                pieces.iter().for_each(|it| self.write_edge(it, own, below, radius, &faces));
            }
        }
    }

    fn write_edge(
        &mut self,
        path: &Contour,
        Break { top, size, is_round }: Break,
        below: f64,
        radius: f64,
        faces: &[usize],
    ) {
        if self.is_beside(path.bounds(), radius + below) {
            if top - size - below < self.lowest_open {
                return;
            }
            self.beside = self.beside.min(top - size - below);
        }
        let (name, key) =
            if is_round { ("Edge radius", "edge_radius") } else { ("Chamfer", "chamfer") };
        let feature = Feature::new("edge", name).sized(key, size).sized("top", top);
        let feature = if below == BELOW_A_CHAMFER && !is_round {
            feature
        } else {
            feature.sized("depth", size + below)
        };
        self.push(match writer::circle(path, FLUSH / 2.0).filter(|_| path.is_closed) {
            Some((centre, diameter)) if path.area() > 0.0 => {
                feature.round(centre, diameter).with("side", quoted("inside"))
            }
            Some((centre, diameter)) => feature.round(centre, diameter),
            None => feature.with("path", writer::outline(path, true)),
        });
        let index = Index::new(path.segments().collect());
        for spot in faces.iter().flat_map(|&it| self.ranges[it].clone()) {
            let point = self.points[spot].truncate();
            let Some((_, apart)) =
                index.nearest(point).filter(|_| self.spots[spot].state != State::Made)
            else {
                continue;
            };
            let is_past_an_end = !path.is_closed
                && [path.start(), path.end()]
                    .iter()
                    .any(|it| it.distance(point) < apart + FLUSH / 10.0);
            if apart < size + FLUSH && !is_past_an_end {
                self.spots[spot].state = State::Made;
            } else if apart < size + radius {
                self.spots[spot].state = State::InACorner;
            }
        }
    }
}
