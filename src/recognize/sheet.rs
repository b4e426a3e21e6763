//! Describes the loops of a drawing as profiles, cut-outs, holes and pockets in a sheet.

use std::collections::BTreeMap;

use glam::DVec2;

use super::Defects;
use super::codes::{CORNER_ROUNDED, HOLE_RESIZED, OUTLINE_TOO_FINE};
use super::loops::{Loop, broken, enclosed, meetings};
use super::solid::{AS_GOOD, CORNER_PLAY, NEAREST_DRILL, SHEET_MARGIN as MARGIN};
use super::writer::{self, BETWEEN_TABS, Feature, quoted};
use crate::compose::Tool;
use crate::diagnostic::{Finding, Findings};
use crate::geometry::planar::{Contour, Region};
use crate::geometry::{FLUSH, INCREMENT, rounded};
use crate::machine::ToolKind;
use crate::model::form::place;

// Lengths are in mm.

/// A thinner cutter is taken only where there is no other.
const SLENDEREST_CUTTER: f64 = 2.0;

/// What stays further from the cut than so many radii of the cutter is a notch, and no corner.
const DEEPEST_CORNER: f64 = 3.0;
/// A wider hole is milled, and a narrower one if no drill has its size and it has room for so many cutters.
const WIDEST_DRILL: f64 = 13.0;
const NARROWEST_BORE: f64 = 1.25;

/// Round a part that has room for three tabs.
const SHORTEST_OUTLINE: f64 = 45.0;
/// Parts that are closer than this are cut with the smallest cutter, as are short outlines.
const WIDEST_CUT: f64 = 13.0;

pub struct Sheet<'a> {
    text: String,
    thickness: f64,
    /// Where the drawing's origin lies on the sheet.
    shift: DVec2,
    tools: &'a [Tool],
    features: Vec<Feature>,
    /// By the radius in micrometres that stays in them: the corners, the most that is left in one, and where.
    corners: BTreeMap<u64, (usize, f64, DVec2)>,
}

impl<'a> Sheet<'a> {
    pub fn new(
        name: &str,
        material: &str,
        thickness: f64,
        (low, high): (DVec2, DVec2),
        tools: &'a [Tool],
    ) -> Self {
        let shift = (MARGIN - low - INCREMENT).ceil() + 0.0;
        let size = (high + shift + MARGIN - INCREMENT).ceil();
        let text = format!(
            "name = {}\nmaterial = {}\nstock = {{ size = [{}, {}, {}] }}\nhold = {{ kind = \"table\" }}\n\n[model]\n{}",
            quoted(name),
            quoted(material),
            size.x,
            size.y,
            rounded(thickness),
            writer::placement(&glam::DAffine3::from_translation(shift.extend(0.0)))
        );
        Sheet { text, thickness, shift, tools, features: Vec::new(), corners: BTreeMap::new() }
    }

    /// Outer loops are parts, and those in them holes and cut-outs.
    pub fn through(&mut self, loops: &[Loop], defects: &mut Defects) {
        let (cutter, drills) =
            (self.cutter(self.thickness), Tool::sizes(self.tools, ToolKind::Drill, self.thickness));
        let mut resized = BTreeMap::new();
        let is_crowded =
            meetings(&Vec::from_iter(loops.iter().filter(|it| it.level == 0)), WIDEST_CUT)
                .iter()
                .any(Option::is_some);
        for own in loops {
            if own.level > 1 {
                defects.add(broken(
                    own.span,
                    format!(
                        "the outline at {} lies in a cut-out, or in a frame round the drawing",
                        place(own.contour.start())
                    ),
                ));
            } else if own.level == 0 && own.contour.length() < SHORTEST_OUTLINE {
                defects.add(broken(
                    own.span,
                    format!(
                        "the outline at {} is too small for a part on tabs, and lies in no other",
                        place(own.contour.start())
                    ),
                ));
            } else if let Some((centre, diameter)) = writer::circle(&own.contour, FLUSH)
                .filter(|it| own.level == 1 && it.1 <= WIDEST_DRILL)
                && let Some(drill) = drills
                    .iter()
                    .min_by(|a, b| (*a - diameter).abs().total_cmp(&(*b - diameter).abs()))
                && let off = (drill - diameter).abs()
                && (off <= AS_GOOD
                    || off <= NEAREST_DRILL
                        && cutter.is_none_or(|it| diameter < NARROWEST_BORE * it))
            {
                self.features.push(
                    Feature::new("hole", format!("Hole {}", rounded(*drill)))
                        .round(centre + self.shift, *drill)
                        .with("through", true),
                );
                if off > FLUSH {
                    resized.entry((diameter * 1e3) as u64).or_insert(format!(
                        "holes of {diameter} mm, as at {}, are drilled to {}",
                        place(centre),
                        rounded(*drill)
                    ));
                }
            } else if let Some(area) = self.reachable(
                own,
                Region::from_outline(own.contour.clone()),
                own.level == 1,
                cutter,
                defects,
            ) {
                let length = own.contour.length();
                let is_tight = own.level == 0 && (is_crowded || length < BETWEEN_TABS);
                let (cutter, area) =
                    (cutter.filter(|_| is_tight).unwrap_or(0.0), self.on_the_sheet(&area));
                self.features.push(if own.level == 0 {
                    Feature::profile("Part", &area).sized("cutter", cutter)
                } else {
                    Feature::cut_out(&area)
                });
            }
        }
        resized.into_values().for_each(|it| defects.findings.push(Finding::new(HOLE_RESIZED, it)));
    }

    /// Outer loops are pockets, and those in them islands. Each must lie in one of the parts among `through`.
    pub fn pockets(&mut self, depth: f64, loops: &[Loop], through: &[Loop], defects: &mut Defects) {
        let parts = enclosed(through);
        let cutter = self.cutter(depth);
        for (nth, own) in loops.iter().enumerate().filter(|it| it.1.level % 2 == 0) {
            let islands =
                loops.iter().filter(|it| it.parent == Some(nth)).map(|it| it.contour.reversed());
            let area = Region { loops: [own.contour.clone()].into_iter().chain(islands).collect() };
            if let Some(beyond) = own
                .contour
                .segments()
                .find(|it| parts.approach(it, FLUSH).is_some() || !parts.contains(it.start))
            {
                defects.add(broken(
                    own.span,
                    format!("the pocket at {} does not lie inside a part", place(beyond.start)),
                ));
            } else if let Some(area) = self.reachable(own, area, true, cutter, defects) {
                self.features
                    .push(Feature::hollow(&self.on_the_sheet(&area)).sized("depth", depth));
            }
        }
    }

    pub fn finish(self, findings: &mut Findings) -> String {
        for (&radius, &(count, depth, at)) in &self.corners {
            let message = format!(
                "a radius of {} mm stays in inside corners, {count} in all. It leaves up to {} mm, at {}",
                radius as f64 / 1e3,
                rounded(depth),
                place(at)
            );
            findings.push(Finding::new(CORNER_ROUNDED, message));
        }
        self.text + &writer::tables(&self.features)
    }

    /// The diameter of the smallest sensible one that goes so deep.
    fn cutter(&self, depth: f64) -> Option<f64> {
        let sizes = Tool::sizes(self.tools, ToolKind::EndMill, depth);
        sizes.iter().find(|&&it| it >= SLENDEREST_CUTTER).or(sizes.last()).copied()
    }

    /// With a true circle for an outline that is one, however it is drawn.
    fn on_the_sheet(&self, area: &Region) -> Region {
        match &area.loops[..] {
            [only] if let Some((centre, diameter)) = writer::circle(only, FLUSH) => {
                Region::from_outline(Contour::circle(centre + self.shift, diameter / 2.0))
            }
            _ => area.placed(&glam::DAffine2::from_translation(self.shift)),
        }
    }

    /// `area` as a `cutter` of this diameter makes it, from the inside if it `is_removed`.
    fn reachable(
        &mut self,
        own: &Loop,
        area: Region,
        is_removed: bool,
        cutter: Option<f64>,
        defects: &mut Defects,
    ) -> Option<Region> {
        let at = place(own.contour.start());
        let mut refuse = |why: String| {
            defects.add(Finding::new(OUTLINE_TOO_FINE, why).at(own.span));
            None
        };
        let Some(cutter) = cutter else {
            return refuse(format!(
                "no end mill with a sharp corner reaches the depth of the outline at {at}"
            ));
        };
        let swept = |radius: f64| {
            let way = if is_removed { -radius } else { radius };
            let made = area.offset(way)?.offset(-way)?;
            let left = if is_removed { area.difference(&made) } else { made.difference(&area) }?;
            left.offset(-FLUSH / 8.0).map(|it| (made, it))
        };
        if swept(cutter / 2.0 - INCREMENT).is_ok_and(|it| it.1.is_empty()) {
            return Some(area);
        }
        let radius = cutter / 2.0 + CORNER_PLAY;
        let (mut made, left) = match swept(radius) {
            Ok(both) => both,
            Err(why) => return refuse(format!("the outline at {at} cannot be laid out: {why}")),
        };
        if made.loops.len() != area.loops.len() || made.parts().len() != 1 {
            return refuse(format!(
                "the outline at {at} is too narrow for the smallest cutter, of {} mm",
                rounded(cutter)
            ));
        }
        made.loops.sort_by(|a, b| b.area().total_cmp(&a.area()));
        let field = made.field();
        let corners = area
            .loops
            .iter()
            .flat_map(|it| it.points(radius / 2.0))
            .map(|it| (field.distance(it).abs(), it));
        let (depth, corner) = corners.max_by(|a, b| a.0.total_cmp(&b.0))?;
        if depth > DEEPEST_CORNER * radius {
            return refuse(format!(
                "the smallest cutter, of {} mm, stays {} mm short of {}",
                rounded(cutter),
                rounded(depth),
                place(corner)
            ));
        } else if depth > 2.0 * FLUSH {
            let all = self.corners.entry((radius * 1e3).round() as u64).or_default();
            let (depth, corner) = if depth > all.1 { (depth, corner) } else { (all.1, all.2) };
            *all = (all.0 + left.loops.len(), depth, corner);
        }
        Some(made)
    }
}
