//! Says what becomes of each face that is not simply made.

use std::collections::BTreeMap;
use std::ops::Range;

use glam::DAffine3;

use super::bores::{is_hollow, is_upright};
use super::cutting::place;
use super::spots::{Spot, State};
use crate::diagnostic::{Code, Finding};
use crate::recognize::Defects;
use crate::recognize::codes::*;
use crate::solid::{Face, Form, Solid};

/// A face counts as unmade if this share of it is, and as a corner if less than that is made.
const SHARE: f64 = 0.25;
/// How many faces a finding points at.
const MOST_SHOWN: usize = 5;

/// What is found on the way. Places are the model's.
#[derive(Default)]
pub struct Notes {
    /// By the radius in micrometres that stays in them: the place of each corner, under its setup and its X and Y there.
    pub corners: BTreeMap<u64, BTreeMap<(crate::compose::Setup, [i64; 2]), String>>,
    /// By what is said of them, the place of one hole.
    pub resized: BTreeMap<String, String>,
    /// The faces of holes that stay too small, or without their thread.
    pub unfinished: Vec<usize>,
    /// By size and thread, how many holes could be tapped.
    pub cores: BTreeMap<String, usize>,
    pub met: super::demands::Met,
}

/// Why a face is not made, with the code that says so.
pub fn reason(
    face: &Face,
    spots: &[Spot],
    is_by_a_hole: bool,
) -> Option<(&'static str, &'static Code)> {
    let share = |is_it: fn(&Spot) -> bool| {
        spots.iter().filter(|it| is_it(it)).count() as f64 / spots.len() as f64
    };
    let is_square = |axis: glam::DVec3| {
        [axis, glam::Vec3Swizzles::yzx(axis), glam::Vec3Swizzles::zxy(axis)]
            .into_iter()
            .any(is_upright)
    };
    let (pending, hopeless) = (
        share(|it| it.state == State::Pending),
        share(|it| it.state == State::Pending && it.possible == 0),
    );
    Some(match face.form {
        Form::Cylinder { axis, .. } if hopeless > SHARE && is_hollow(face) && !is_square(axis) => {
            ("a tilted hole", FACE_UNMADE)
        }
        _ if share(|it| it.state == State::Pending && it.shows == 0) > SHARE / 2.0 => {
            ("an undercut, hidden from all six sides", FACE_UNMADE)
        }
        _ if hopeless > SHARE => (
            "neither a wall, a floor, an even slope nor an even radius from any side that shows it",
            FACE_UNMADE,
        ),
        _ if pending > 0.0 && is_by_a_hole => {
            ("a hole that no drill or cutter makes to its end", NO_TOOL_REACHES)
        }
        _ if pending > SHARE => ("too narrow or too deep for every tool", NO_TOOL_REACHES),
        _ if pending > 0.0 => {
            ("made but for a place that is too narrow or too deep for every tool", NO_TOOL_REACHES)
        }
        _ if share(|it| it.state == State::Made) < SHARE => {
            ("in a corner that is tighter than the cutter", NO_TOOL_REACHES)
        }
        _ => return None,
    })
}

impl Notes {
    /// Tells all that, and gives the labels of the faces that are not made. `solid` lies along its own
    /// axes, from which `to_model` leads back.
    pub fn tell(
        self,
        solid: &Solid,
        to_model: &DAffine3,
        spots: &[Spot],
        ranges: &[Range<usize>],
        holes: &[bool],
        defects: &mut Defects,
    ) -> Vec<String> {
        let mut unmade = BTreeMap::<_, (_, Vec<usize>)>::new();
        for (index, face) in solid.faces.iter().enumerate().filter(|it| !ranges[it.0].is_empty()) {
            let is_by_a_hole = holes[index]
                || face.edges.iter().all(|it| holes[it.beyond])
                || face.edges.iter().any(|it| holes[it.beyond]) && is_hollow(face);
            if let Some((why, code)) = reason(face, &spots[ranges[index].clone()], is_by_a_hole) {
                unmade.entry(why).or_insert((code, Vec::new())).1.push(index);
            }
        }
        for (why, (code, faces)) in &unmade {
            let labels =
                Vec::from_iter(faces.iter().map(|&it| solid.faces[it].label.as_str())).join(", ");
            let first = spots[ranges[faces[0]].clone()].iter().find(|it| it.state != State::Made);
            let at = place(to_model.transform_point3(first.map(|it| it.point).unwrap_or_default()));
            let finding = match faces.len() {
                1 => Finding::new(code, format!("the face {labels}, at {at}, is {why}")),
                count => Finding::new(
                    code,
                    format!("{count} faces, as at {at}, are each {why}: {labels}"),
                ),
            };
            if finding.is_error() {
                let others = faces[1..].iter().take(MOST_SHOWN - 1);
                defects.add(others.fold(finding.at(solid.faces[faces[0]].span), |all, &it| {
                    all.related(solid.faces[it].span, "another")
                }));
            } else {
                defects.findings.push(finding);
            }
        }
        let mut warn = |code, message: String| defects.findings.push(Finding::new(code, message));
        for (radius, places) in self.corners.into_iter().filter(|it| !it.1.is_empty()) {
            let (count, place) = (places.len(), places.into_values().next().unwrap_or_default());
            warn(
                CORNER_ROUNDED,
                format!(
                    "a radius of {} mm stays in inside corners, {count} in all, as at {place}",
                    radius as f64 / 1e3
                ),
            );
        }
        self.resized
            .into_iter()
            .for_each(|(what, place)| warn(HOLE_RESIZED, format!("{what}, as at {place}")));
        if !self.cores.is_empty() {
            let sizes =
                Vec::from_iter(self.cores.iter().map(|(size, count)| format!("{count} of {size}")));
            warn(
                NOT_TAPPED,
                format!(
                    "holes have the size of a tap drill, and are not tapped: {}",
                    sizes.join(", ")
                ),
            );
        }

        let mut faces =
            Vec::from_iter(unmade.into_values().flat_map(|it| it.1).chain(self.unfinished));
        faces.sort_unstable();
        faces.dedup();
        faces.into_iter().map(|it| solid.faces[it].label.clone()).collect()
    }
}
