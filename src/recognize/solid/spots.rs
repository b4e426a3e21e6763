//! Places on the faces of a solid, by which it is known what is made.

use glam::DVec3;

use crate::solid::{Face, Form, Solid};

/// About how many a solid has, and the fewest and the most inside one face.
const IN_ALL: f64 = 3000.0;
const ON_A_FACE: [f64; 2] = [12.0, 300.0];
/// How far a spot stands off its face, and how far from an edge the nearest lie, in mm.
pub const OFF_THE_FACE: f64 = 0.015;
const OFF_THE_EDGE: f64 = 0.06;

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Pending,
    /// By a cut, or as a face of the stock.
    Made,
    /// In what a cutter leaves in a corner.
    InACorner,
}

#[derive(Clone, Copy)]
pub struct Spot {
    pub face: usize,
    /// In the air, just off the face.
    pub point: DVec3,
    pub state: State,
    /// A bit for each side from which it shows, for each from which a long enough tool could make it, for
    /// each from which the shop's may, and for each that is meant to.
    pub shows: u8,
    pub possible: u8,
    pub within_reach: u8,
    pub suits: u8,
}

fn on(face: &Face, count: usize) -> Vec<DVec3> {
    let (mut points, mut before, share) = (Vec::new(), 0.0, face.area() / count as f64);
    for facet in &face.facets {
        before += facet.area();
        while (points.len() as f64 + 0.5) * share < before {
            let [s, t] = [0.754_877_666, 0.569_840_291]
                .map(|it| (0.5 + it * points.len() as f64).fract() * 0.9 + 0.05);
            let [a, b, c] = facet.corners;
            points.push(a.lerp(b.lerp(c, t), s.sqrt()) + facet.normal * OFF_THE_FACE);
        }
    }
    for edge in &face.edges {
        let [from, to] = [0, 1].map(|it| edge.points[(edge.points.len() - 2) / 2 + it]);
        let is_beside =
            |it: &&crate::solid::Facet| face.form == Form::Plane || it.corners.contains(&from);
        if let Some(facet) = face
            .facets
            .iter()
            .find(is_beside)
            .filter(|_| face.area() > 4.0 * OFF_THE_EDGE * from.distance(to))
        {
            let inwards = facet.normal.cross(to - from).normalize_or_zero();
            points.push(from.midpoint(to) + inwards * OFF_THE_EDGE + facet.normal * OFF_THE_FACE);
        }
    }
    points
}

/// Face by face.
pub fn scatter(solid: &Solid) -> Vec<Spot> {
    let areas = Vec::from_iter(solid.faces.iter().map(Face::area));
    let density = IN_ALL / areas.iter().sum::<f64>();
    let spots = solid.faces.iter().enumerate().flat_map(|(face, own)| {
        let points = on(own, (areas[face] * density).clamp(ON_A_FACE[0], ON_A_FACE[1]) as usize);
        points.into_iter().map(move |point| Spot {
            face,
            point,
            state: State::Pending,
            shows: 0,
            possible: 0,
            within_reach: 0,
            suits: 0,
        })
    });
    spots.collect()
}
