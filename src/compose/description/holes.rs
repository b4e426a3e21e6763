//! Holes, tapped holes, counterbores and countersinks.

use glam::DAffine3;

use super::feature::Writer;
use super::file::{Counterbore, Countersink, Hole, TappedHole};
use super::values::ThreadSize;
use crate::compose::demand::Demand;
use crate::compose::tools::Tool;
use crate::exchange::{Id, Term, Terms, terms};
use crate::export::geometry;
use crate::geometry::{INCREMENT, rounded};
use crate::machine::{ToolKind, USUAL_FLANK};
use crate::model::{LEAD_TURNS, forming_holes, minor_diameters};

/// How many pitches a floating tap stays above the end of its hole.
const CLEAR_TURNS: f64 = 2.0;
/// From the major diameter to the pitch diameter of a 60 degree thread, in pitches.
const TO_PITCH_LINE: f64 = 0.6495;

impl Writer<'_> {
    pub fn hole(&mut self, hole: &Hole) -> Result<Id, String> {
        let bottom = match (self.is_through, hole.flat_bottom) {
            (true, true) => return Err("goes through, and has a flat_bottom".into()),
            (false, false) if self.may_break_through(hole.diameter.0, self.depth) => {
                return Err("is so deep that the drill's point may break through".into());
            }
            (false, true) => self.plain("flat_hole_bottom"),
            (is_through, false) => self.drilled_bottom(is_through, hole.point_angle.map(|it| it.0)),
        };
        let (diameter, size) =
            self.size(hole.diameter.0, if hole.flat_bottom { &[] } else { self.tools })?;
        let own = terms![diameter: diameter, bottom_condition: bottom];
        let id = self.main("round_hole", self.frame, own);
        self.hints.points.extend(
            (!self.is_through && !hole.flat_bottom && hole.point_angle.is_none())
                .then_some((id, bottom)),
        );
        let edge = self.hole_edge(id, self.frame, [size; 2], self.depth);
        Ok(self.compound([id].into_iter().chain(edge).collect(), DAffine3::IDENTITY))
    }

    pub fn countersink(&mut self, countersink: &Countersink) -> Result<Id, String> {
        let (top, hole, angle) = (
            self.middle(countersink.diameter.0)?,
            countersink.hole.0,
            countersink.cone_angle.map_or(90.0, |it| it.0),
        );
        if hole >= top {
            return Err("must be wider than its hole".into());
        }
        let point = top / 2.0 / (angle / 2.0).to_radians().tan();
        if !self.is_through && (self.depth < point || self.may_break_through(hole, self.depth)) {
            return Err(format!(
                "needs a depth of at least {} for the countersink's point, and a floor under that of its drill",
                rounded(point)
            ));
        }
        let elements = [
            self.pilot(hole, (!self.is_through).then_some(self.depth), None),
            self.cone("", DAffine3::IDENTITY, [top, hole], angle),
        ];
        Ok(self.feature("countersunk_hole", "", self.frame, terms![elements: Term::list(elements)]))
    }

    pub fn counterbore(&mut self, counterbore: &Counterbore) -> Result<Id, String> {
        let Counterbore { diameter, hole, hole_depth, .. } = *counterbore;
        if self.is_through || hole_depth.is_some_and(|it| it.0 <= self.depth) {
            return Err("must be less deep than its hole".into());
        }
        if hole.0 >= diameter.0 {
            return Err("must be wider than its hole".into());
        }
        if hole_depth.is_some_and(|it| self.may_break_through(hole.0, it.0)) {
            return Err("has a hole so deep that the drill's point may break through".into());
        }
        let hole = self.pilot(hole.0, hole_depth.map(|it| it.0), None);
        let (diameter, size) = self.size(diameter.0, &[])?;
        let own = terms![diameter: diameter, bottom_condition: self.plain("flat_hole_bottom")];
        let recess = self.main("round_hole", DAffine3::IDENTITY, own);
        if let Some(edge) = self.hole_edge(recess, DAffine3::IDENTITY, [size; 2], self.depth) {
            return Ok(self.compound(vec![hole, recess, edge], self.frame));
        }
        let own = terms![elements: Term::list([hole, recess])];
        Ok(self.feature("counterbore_hole", "", self.frame, own))
    }

    pub fn tapped_hole(&mut self, tapped: &TappedHole) -> Result<Id, String> {
        let ThreadSize { diameter, pitch, is_metric } = tapped.thread;
        if self.is_finer_than_a_tap(diameter) {
            return Err("has a tolerance that no tap holds: its thread is cut to 6H or 2B".into());
        }
        let with_lead = if self.is_through { self.depth } else { self.depth + LEAD_TURNS * pitch };
        let needed = rounded(with_lead + CLEAR_TURNS * pitch);
        let hole_depth = match tapped.hole_depth.map(|it| it.0) {
            Some(_) if self.is_through => return Err("goes through, and has a hole_depth".into()),
            Some(given) if given < needed.min(self.thickness) => {
                return Err(format!("needs a hole_depth of {needed} for the tap's lead"));
            }
            None if self.common.breakthrough.is_some()
                && self.may_break_through(diameter, needed) =>
            {
                None
            }
            None if !self.is_through && self.may_break_through(diameter, needed) => {
                return Err(format!(
                    "needs a hole {needed} deep, whose point may break through: give through = \
                     true, or a hole_depth"
                ));
            }
            given => {
                Some(given.unwrap_or(needed)).filter(|&it| !self.is_through && it < self.thickness)
            }
        };
        let has_tap = |is_forming| {
            self.tools.iter().any(|it| {
                it.kind == ToolKind::Tap
                    && it.is_forming == is_forming
                    && (it.diameter - diameter).abs() < INCREMENT
                    && it.pitch.is_some_and(|it| (it - pitch).abs() < 1.5 * INCREMENT)
            })
        };
        let core = core(
            diameter,
            pitch,
            tapped.formed.unwrap_or(has_tap(true) && !has_tap(false)),
            self.tools,
        );
        let hole = self.pilot(core, hole_depth, tapped.point_angle.map(|it| it.0));
        let area = terms![
            effective_length: self.depth,
            placement: geometry::placement(self.draft, DAffine3::IDENTITY),
            maximum_length: with_lead.min(self.thickness),
        ];
        let spacing =
            terms![parameter_name: "pitch", its_parameter_value: pitch, its_parameter_unit: "mm"];
        let own = terms![
            partial_profile: self.draft.add("partial_area_definition", area),
            applied_shape: Term::list([hole]),
            inner_or_outer_thread: true,
            fit_class: self.words("fit", if is_metric { "6H" } else { "2B" }),
            form: self.words("form", if is_metric { "M" } else { "UN" }),
            major_diameter: diameter,
            number_of_threads: self.draft.share("numeric_parameter", spacing),
            thread_hand: self.words("hand", if tapped.left_hand { "left" } else { "right" }),
            pitch_diameter: rounded(diameter - TO_PITCH_LINE * pitch),
        ];
        self.depth = with_lead.min(self.thickness);
        let thread = self.main("defined_thread", DAffine3::IDENTITY, own);
        let edge = self.hole_edge(hole, DAffine3::IDENTITY, [diameter, core], self.depth);
        Ok(self.compound([hole, thread].into_iter().chain(edge).collect(), self.frame))
    }

    fn may_break_through(&self, diameter: f64, depth: f64) -> bool {
        depth + diameter / 2.0 * USUAL_FLANK.to_radians().tan() > self.thickness - self.faced_below
    }

    /// A 6H thread's pitch diameter has about IT11.
    fn is_finer_than_a_tap(&self, diameter: f64) -> bool {
        self.demand.tolerance.is_some_and(|it| it.grade(diameter) < 11)
    }

    /// A hole without a tolerance, within a compound. Without a `depth` it goes through.
    fn pilot(&mut self, diameter: f64, depth: Option<f64>, point: Option<f64>) -> Id {
        let bottom = self.drilled_bottom(depth.is_none(), point);
        let own = terms![
            depth: geometry::level(self.draft, -depth.unwrap_or(self.thickness)),
            diameter: self.length(diameter),
            bottom_condition: bottom,
        ];
        let id = self.feature(
            "round_hole",
            if self.name.to_lowercase().ends_with("hole") { " core" } else { " hole" },
            DAffine3::IDENTITY,
            own,
        );
        self.hints.demands.insert(id, Demand::default());
        self.hints.points.extend(depth.filter(|_| point.is_none()).map(|_| (id, bottom)));
        id
    }

    fn drilled_bottom(&mut self, is_through: bool, point: Option<f64>) -> Id {
        match is_through {
            true => self.draft.share("through_bottom_condition", Terms::new()),
            false => self.draft.add(
                "conical_hole_bottom",
                terms![tip_angle: point.map_or(USUAL_FLANK, |it| 90.0 - it / 2.0)],
            ),
        }
    }

    fn words(&mut self, name: &str, text: &str) -> Id {
        self.draft
            .share("descriptive_parameter", terms![parameter_name: name, descriptive_string: text])
    }
}

/// The size of the drill that is nearest to the usual one, if one makes a 6H thread.
fn core(diameter: f64, pitch: f64, is_formed: bool, tools: &[Tool]) -> f64 {
    let formed = forming_holes(diameter, pitch);
    let ([least, most], usual) = if is_formed {
        (formed, formed[0].midpoint(formed[1]))
    } else {
        (minor_diameters(diameter, pitch, 6), diameter - pitch)
    };
    let drills = tools.iter().filter(|it| it.kind == ToolKind::Drill).map(|it| it.diameter);
    // A thread in inches takes a drill in inches, if there is one.
    let is_metric = |size: f64| rounded(size * 20.0).fract() == 0.0;
    let miss = |size: &f64| {
        rounded((size - usual).abs()) + f64::from(is_metric(*size) && !is_metric(pitch))
    };
    let near = drills.filter(|it| (least..=most).contains(it));
    near.min_by(|a, b| miss(a).total_cmp(&miss(b)).then(b.total_cmp(a))).unwrap_or(rounded(usual))
}
