//! A B-rep solid of AP203, AP214 or AP242, as faces that are covered with triangles.
//!
//! `context` finds the solids of a file. `brep` walks one, with the geometry of `curve`, `surface` and
//! `spline`, and `mesh` covers each face. Lengths are in mm, in the frame of the whole file.

mod brep;
pub mod codes;
mod context;
mod curve;
pub mod entity;
mod mesh;
mod pmi;
mod spline;
mod surface;
#[cfg(test)]
pub mod tests;
pub mod units;

use glam::{DAffine3, DVec3};

use crate::diagnostic::{Finding, Findings, Reported, Source, Span, abridged};
use crate::exchange::{self, Instance, Table};
use entity::{Fault, fault};
pub use pmi::Demands;

/// The greatest size along an axis, in mm.
const LARGEST: f64 = 10_000.0;
/// How many solids a message lists.
const MOST_LISTED: usize = 50;
/// How many a file may have, of which a workplan needs some.
const MOST_BODIES: usize = 1_000;

#[derive(Clone, Debug)]
pub struct Solid {
    pub faces: Vec<Face>,
}

#[derive(Clone, Debug)]
pub struct Face {
    /// What the file calls it, such as `#12`.
    pub label: String,
    pub span: Span,
    pub form: Form,
    /// Within 0.005 mm of its surface.
    pub facets: Vec<Facet>,
    pub edges: Vec<Edge>,
    pub demands: Demands,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Plane,
    Cylinder {
        origin: DVec3,
        axis: DVec3,
        radius: f64,
    },
    /// Its radius grows by `flare` along the `axis`.
    Cone {
        apex: DVec3,
        axis: DVec3,
        flare: f64,
    },
    Free,
}

#[derive(Clone, Copy, Debug)]
pub struct Facet {
    /// Counter-clockwise as seen from the air.
    pub corners: [DVec3; 3],
    /// A point of the true surface, and the normal there, which points into the air.
    pub middle: DVec3,
    pub normal: DVec3,
}

#[derive(Clone, Debug)]
pub struct Edge {
    /// With the face to their left, as seen from the air.
    pub points: Vec<DVec3>,
    /// The index of the face on its other side.
    pub beyond: usize,
}

/// A solid that a job is to make, in the frame of the job's workpiece.
#[derive(Debug)]
pub struct Model {
    pub name: String,
    pub solid: Solid,
    /// The labels of the faces that the job is known not to make.
    pub unmade: Vec<String>,
    /// Whether any other may stay unmade too.
    pub is_partial: bool,
}

impl Facet {
    fn vector_area(&self) -> DVec3 {
        (self.corners[1] - self.corners[0]).cross(self.corners[2] - self.corners[0]) / 2.0
    }

    pub fn area(&self) -> f64 {
        self.vector_area().length()
    }

    pub fn bounds(&self) -> (DVec3, DVec3) {
        let [a, b, c] = self.corners;
        (a.min(b).min(c), a.max(b).max(c))
    }
}

impl Face {
    pub fn bounds(&self) -> (DVec3, DVec3) {
        around(self.facets.iter().map(Facet::bounds))
    }

    pub fn area(&self) -> f64 {
        self.facets.iter().map(Facet::area).sum()
    }

    fn place(&mut self, frame: &DAffine3) {
        let (point, way) = (|it| frame.transform_point3(it), |it| frame.transform_vector3(it));
        self.form = match self.form {
            Form::Cylinder { origin, axis, radius } => {
                Form::Cylinder { origin: point(origin), axis: way(axis), radius }
            }
            Form::Cone { apex, axis, flare } => {
                Form::Cone { apex: point(apex), axis: way(axis), flare }
            }
            other => other,
        };
        for it in &mut self.facets {
            *it = Facet {
                corners: it.corners.map(point),
                middle: point(it.middle),
                normal: way(it.normal),
            };
        }
        self.edges.iter_mut().flat_map(|it| &mut it.points).for_each(|it| *it = point(*it));
    }
}

fn around(boxes: impl Iterator<Item = (DVec3, DVec3)>) -> (DVec3, DVec3) {
    boxes.fold((DVec3::MAX, DVec3::MIN), |all, it| (all.0.min(it.0), all.1.max(it.1)))
}

impl Solid {
    /// The only solid of a file, or else the one with this `number`, from 1.
    pub fn read(
        source: &Source,
        number: Option<usize>,
        findings: &mut Findings,
    ) -> Result<(Self, usize), Reported> {
        // How a CAD system spells its texts does not matter here.
        let mut own = Findings::default();
        let table = exchange::read(source, &mut own);
        own.iter().filter(|it| it.is_error()).for_each(|it| findings.push(it.clone()));
        own.check()?;
        Solid::of(&table?, number).map_err(|mut it| {
            if it.code.name != codes::SEVERAL_SOLIDS.name {
                it.code = codes::BAD_SOLID;
            }
            findings.fail(*it)
        })
    }

    fn of(table: &Table, number: Option<usize>) -> Result<(Self, usize), Fault> {
        let bodies = context::bodies(table);
        let chosen = number
            .or((bodies.len() == 1).then_some(1))
            .and_then(|it| bodies.get(it.checked_sub(1)?));
        let Some(body) = chosen else { return Err(choice(table, &bodies).into()) };
        Solid::of_body(
            table,
            body,
            body.placement(&context::links(table)?, None)?.unwrap_or_default(),
        )
    }

    /// All the solids that the representation `whole` holds, in its frame. It may hold none.
    pub fn within(table: &Table, whole: Instance) -> Result<Option<Self>, Fault> {
        let (bodies, links) = (context::bodies(table), context::links(table)?);
        if bodies.len() > MOST_BODIES {
            return Err(fault(whole, &format!("is in a file of more than {MOST_BODIES} solids")));
        }
        let mut faces = Vec::new();
        for body in &bodies {
            let Some(placement) = body.placement(&links, Some(whole))? else { continue };
            let mut own = Solid::of_body(table, body, placement)?.0.faces;
            own.iter_mut().flat_map(|it| &mut it.edges).for_each(|it| it.beyond += faces.len());
            faces.append(&mut own);
        }
        Ok((!faces.is_empty()).then_some(Solid { faces }))
    }

    fn of_body(
        table: &Table,
        body: &context::Body,
        placement: DAffine3,
    ) -> Result<(Self, usize), Fault> {
        let mut faces = brep::faces(&body.brep, body.scale()?)?;
        let unused = pmi::apply(table, &mut faces);
        let mut solid = Solid { faces: faces.into_iter().map(|it| it.1).collect() };
        solid.faces.iter_mut().for_each(|it| it.place(&placement));
        let (low, high) = solid.bounds();
        if solid.volume() <= 0.0 || !solid.volume().is_finite() {
            return Err(fault(body.brep.instance, "encloses nothing, or is inside out"));
        } else if (high - low).max_element() > LARGEST {
            return Err(fault(body.brep.instance, &format!("is more than {LARGEST} mm across")));
        }
        Ok((solid, unused))
    }

    pub fn facets(&self) -> impl Iterator<Item = &Facet> {
        self.faces.iter().flat_map(|it| &it.facets)
    }

    pub fn bounds(&self) -> (DVec3, DVec3) {
        around(self.faces.iter().map(Face::bounds))
    }

    pub fn volume(&self) -> f64 {
        let origin = self.facets().next().map_or(DVec3::ZERO, |it| it.middle);
        self.facets().map(|it| it.vector_area().dot(it.corners[0] - origin) / 3.0).sum()
    }

    /// The same solid seen from the parent of `frame`.
    pub fn placed(&self, frame: &DAffine3) -> Self {
        let mut solid = self.clone();
        solid.faces.iter_mut().for_each(|it| it.place(frame));
        solid
    }
}

/// Lists the solids to choose from.
fn choice(table: &Table, bodies: &[context::Body]) -> Finding {
    if bodies.is_empty() {
        return Finding::new(
            codes::BAD_SOLID,
            "the file has no B-rep solid, but at most surfaces or a mesh",
        );
    }
    let mut finding = Finding::new(
        codes::SEVERAL_SOLIDS,
        format!("the file's solids are numbered 1 to {}", bodies.len()),
    );
    for (number, body) in (1..).zip(bodies).take(MOST_LISTED) {
        let size = Solid::of(table, Some(number)).map(|(it, _)| {
            let size = it.bounds().1 - it.bounds().0;
            format!("{:.1} x {:.1} x {:.1} mm, {} faces", size.x, size.y, size.z, it.faces.len())
        });
        let name = abridged(&body.brep.word(0));
        finding = finding.note(format!(
            "{number}: {} '{name}', {}",
            body.brep.instance.label(),
            size.unwrap_or("damaged".into())
        ));
    }
    finding.at(bodies[0].brep.instance.span())
}

/// Whether `source` is a CAD file with a solid, and no workplan that has one as its workpiece.
pub fn is_solid(source: &Source) -> bool {
    let has = |entity: &str| {
        [entity.to_owned(), entity.to_lowercase()].iter().any(|name| {
            let mut places = memchr::memmem::find_iter(source.text().as_bytes(), name);
            places.any(|at| source.text()[at + name.len()..].trim_start().starts_with('('))
        })
    };
    (has("MANIFOLD_SOLID_BREP") || has("BREP_WITH_VOIDS")) && !has("WORKPIECE") && !has("WORKPLAN")
}
