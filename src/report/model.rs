//! The solid that a part is verified against, with what is left over on it.

use std::io;

use glam::DVec3;

use super::finish::Finish;
use super::mesh::Facet;
use super::notices::Notice;
use super::pack::microns;
use super::scene;
use crate::plan::Plan;
use crate::verify::model::Leftover;
use crate::verify::{Verification, codes};

/// The width of the strip that carries the line of an edge, in mm.
const STRIP: f64 = 0.03;

/// The data of its view, in the frame of the first setup.
pub fn data(
    plan: &Plan,
    verification: &Verification,
    notices: &[Notice],
) -> io::Result<Option<String>> {
    let (Some(model), Some(first)) = (&plan.model, plan.job.parts.first()) else { return Ok(None) };
    let frame = first.workpiece.placement;
    let facet = |corners: &[DVec3], finish, is_wall| Facet {
        corners: corners
            .iter()
            .map(|&it| frame.transform_point3(it).to_array().map(microns))
            .collect(),
        finish,
        is_wall,
    };
    let patches = verification.patches.iter().map(|patch| {
        let finish = match patch.leftover {
            None => Finish::Machined,
            Some(Leftover::Tab) => Finish::Allowance,
            Some(Leftover::Corner | Leftover::Declared) => Finish::Unreachable,
            Some(Leftover::Uncut) => Finish::Uncut,
            Some(Leftover::Missing) => Finish::Gouged,
        };
        facet(&patch.corners, finish, false)
    });
    let edges = model.solid.faces.iter().flat_map(|face| {
        let rim = rustc_hash::FxHashSet::from_iter(
            face.edges
                .iter()
                .flat_map(|it| it.points.windows(2))
                .map(|it| [it[0], it[1]].map(|it| it.to_array().map(f64::to_bits))),
        );
        let sides = face.facets.iter().flat_map(|own| {
            [0, 1, 2].map(|it| ([own.corners[it], own.corners[(it + 1) % 3]], own.normal))
        });
        let sides = Vec::from_iter(
            sides.filter(|it| rim.contains(&it.0.map(|it| it.to_array().map(f64::to_bits)))),
        );
        sides.into_iter().map(|([from, to], normal)| {
            let inwards = normal.cross(to - from).normalize_or_zero() * STRIP;
            facet(&[from, to, to + inwards, from + inwards], Finish::Machined, true)
        })
    });
    let (low, high) = model.solid.placed(&frame).bounds();
    let is_on_it = |it: &&Notice| {
        it.step.is_none()
            && [codes::LEFT_ON_MODEL, codes::MATERIAL_UNCUT, codes::STOCK_MISSES_MODEL]
                .iter()
                .any(|code| code.name == it.code)
    };
    let marks = Vec::from_iter(notices.iter().filter(is_on_it));
    // The view darkens by depth, facet by facet, which would blotch a wall.
    scene::data(
        plan,
        [[low.with_z(-1e9), high], [low, high]],
        &Vec::from_iter(patches.chain(edges)),
        &marks,
        &[],
    )
    .map(Some)
}
