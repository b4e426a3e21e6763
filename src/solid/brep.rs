//! Walks down from a solid to its faces and edges.

use glam::DVec3;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::curve::{Curve, SAG};
use super::entity::{Fault, Fields, Scale, fault};
use super::surface::Chart;
use super::{Edge, Face, Facet, Form, mesh};
use crate::exchange::Instance;

const MOST_FACES: usize = 50_000;
/// Of all edges together, and of all faces.
const MOST_POINTS: usize = 2_000_000;
const MOST_FACETS: usize = 4_000_000;
/// Faces between two counts of their facets.
const BATCH: usize = 64;
/// A straight edge of a free surface is followed in so many steps, since it need not be straight in the chart.
const ALONG_A_LINE: u32 = 8;

/// A face, and its loops of edges, each by its index and whether it is followed forwards.
struct Outline<'t> {
    face: Fields<'t>,
    is_forwards: bool,
    loops: Vec<Vec<(usize, bool)>>,
}

#[derive(Default)]
struct Edges<'t> {
    /// By the instance's index.
    places: FxHashMap<usize, usize>,
    /// Each with its points, and the faces that use it.
    all: Vec<(Instance<'t>, Vec<DVec3>, Vec<usize>)>,
    points: usize,
}

impl<'t> Edges<'t> {
    fn add(&mut self, instance: Instance<'t>, face: usize, scale: Scale) -> Result<usize, Fault> {
        let place = *self.places.entry(instance.index()).or_insert(self.all.len());
        if place == self.all.len() {
            let own = Fields::of(instance);
            let (start, end) = (scale.point(&own.inner(1)?, 1)?, scale.point(&own.inner(2)?, 1)?);
            let (curve, is_forwards) = Curve::read(own.child(3)?, scale)?;
            let points = match is_forwards == own.flag(4)? {
                true => curve.chords(start, end),
                false => curve.chords(end, start).map(|it| it.into_iter().rev().collect()),
            };
            let points = points.map_err(|it| fault(instance, it))?;
            self.points += points.len();
            if self.points > MOST_POINTS {
                return Err(fault(
                    instance,
                    &format!("brings the edges to more than {MOST_POINTS} points"),
                ));
            }
            self.all.push((instance, points, Vec::new()));
        }
        let (.., faces) = &mut self.all[place];
        faces.push(face);
        if faces.len() > 4 {
            Err(fault(instance, "is an edge of more than four faces"))
        } else {
            Ok(place)
        }
    }
}

/// The instance under any number of oriented ones, which hold it at `place`, and whether it keeps its sense.
fn unwrapped(mut instance: Instance, place: usize) -> Result<(Fields, bool), Fault> {
    let mut is_forwards = true;
    for _ in 0..4 {
        let own = Fields::of(instance);
        if !instance.entity().starts_with("oriented_") {
            return Ok((own, is_forwards));
        }
        (instance, is_forwards) = (own.child(place)?, is_forwards == own.flag(place + 1)?);
    }
    Err(fault(instance, "is oriented too many times"))
}

/// Each with the index of its instance.
pub fn faces(brep: &Fields, scale: Scale) -> Result<Vec<(usize, Face)>, Fault> {
    let (mut edges, mut outlines) = (Edges::default(), Vec::new());
    for shell in [brep.child(1)?].into_iter().chain(brep.references(2)) {
        let (shell, is_outwards) = unwrapped(shell, 2)?;
        for face in shell.each(1, Fields::child)? {
            if outlines.len() == MOST_FACES {
                return Err(fault(brep.instance, &format!("has more than {MOST_FACES} faces")));
            }
            let ((face, is_forwards), mut loops) = (unwrapped(face, 2)?, Vec::new());
            for bound in face.each(1, Fields::inner)? {
                let (path, is_along) = (bound.inner(1)?, bound.flag(2)?);
                if path.instance.entity() == "vertex_loop" {
                    continue;
                }
                let mut uses = Vec::new();
                for edge in path.each(1, Fields::child)? {
                    let (edge, is_forwards) = unwrapped(edge, 3)?;
                    uses.push((
                        edges.add(edge.instance, outlines.len(), scale)?,
                        is_forwards == is_along,
                    ));
                }
                if !is_along {
                    uses.reverse();
                }
                loops.push(uses);
            }
            outlines.push(Outline { face, is_forwards: is_forwards == is_outwards, loops });
        }
    }
    let is_open = |(_, points, faces): &&(_, Vec<DVec3>, Vec<usize>)| {
        faces.len() % 2 == 1 && points.iter().any(|it| it.distance(points[0]) > SAG)
    };
    if let Some(open) = edges.all.iter().find(is_open) {
        return Err(fault(open.0, "has a face on one side only, so the solid is not closed"));
    }
    let (mut faces, mut facets) = (Vec::new(), 0);
    for batch in outlines.chunks(BATCH) {
        let made: Vec<_> = batch
            .par_iter()
            .enumerate()
            .map(|(nth, it)| face(it, faces.len() + nth, &edges, scale))
            .collect();
        for (outline, face) in batch.iter().zip(made) {
            faces.push((outline.face.instance.index(), face?));
            facets += faces.last().map_or(0, |it| it.1.facets.len());
        }
        if facets > MOST_FACETS {
            return Err(fault(brep.instance, &format!("needs more than {MOST_FACETS} triangles")));
        }
    }
    Ok(faces)
}

fn face(outline: &Outline, index: usize, edges: &Edges, scale: Scale) -> Result<Face, Fault> {
    let (instance, is_same) = (outline.face.instance, outline.face.flag(3)?);
    let directed = |points: &[DVec3], is_forwards| {
        if is_forwards { points.to_vec() } else { points.iter().rev().copied().collect() }
    };
    // A seam has the same face on both sides, and bounds nothing.
    let loops = Vec::from_iter(outline.loops.iter().map(|uses| {
        Vec::from_iter(uses.iter().filter_map(|&(edge, is_forwards)| {
            let (_, points, faces) = &edges.all[edge];
            Some(Edge {
                beyond: *faces.iter().find(|&&it| it != index)?,
                points: directed(points, is_forwards),
            })
        }))
    }));
    let rings = loops.iter().map(|it| {
        directed(&Vec::from_iter(it.iter().flat_map(|it| it.points.iter().copied())), is_same)
    });
    let chart = Chart::read(outline.face.child(2)?, scale, &Vec::from_iter(rings))?;
    let is_along = is_same != chart.is_mirrored;
    let mut edges = loops.concat();
    let chains = edges.iter().map(|it| match it.points[..] {
        [start, end] if chart.form == Form::Free => {
            let between = (1..ALONG_A_LINE)
                .map(|it| start.lerp(end, f64::from(it) / f64::from(ALONG_A_LINE)));
            directed(&Vec::from_iter([start].into_iter().chain(between).chain([end])), is_along)
        }
        _ => directed(&it.points, is_along),
    });
    let sense = if is_along == outline.is_forwards { 1.0 } else { -1.0 };
    let facets =
        mesh::cover(&chart, &Vec::from_iter(chains), sense).map_err(|it| fault(instance, it))?;
    if !outline.is_forwards {
        edges.iter_mut().for_each(|it| it.points.reverse());
    }
    // Triangles that fill the edges have the same vector area as those.
    let origin =
        edges.first().ok_or_else(|| fault(instance, "has no edge to another face"))?.points[0];
    let sides = || edges.iter().flat_map(|it| it.points.windows(2));
    let within: DVec3 = sides().map(|it| (it[0] - origin).cross(it[1] - origin) / 2.0).sum();
    let miss = facets.iter().map(Facet::vector_area).sum::<DVec3>().distance(within);
    if miss > 2.0 * SAG * sides().map(|it| it[0].distance(it[1])).sum::<f64>() {
        return Err(fault(
            instance,
            "has edges that do not bound a piece of its surface, or that run the wrong way",
        ));
    }
    Ok(Face {
        label: instance.label(),
        span: instance.span(),
        form: chart.form,
        facets,
        edges,
        demands: Default::default(),
    })
}
