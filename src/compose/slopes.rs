//! The cutters for slopes, fillets and broken edges.

use super::choice::{CLEARANCE, Chooser, Lack, Recipe, Site};
use super::conditions::Pass;
use super::milling::{Clearing, SWEEP};
use super::operation::Operation;
use super::room::Room;
use super::rules::Work;
use super::tools::Tool;
use crate::geometry::{INCREMENT, rounded};
use crate::model::form::{Edge, EdgeKind, Flank, Layout};
use crate::model::{CutMode, Entry, Milling, Path, ToolKind};

/// In mm: the cusp where none is stated, what flat cutters leave for the round one, and the corner
/// radius that suits a slope with a sharp foot and that of any other.
pub const USUAL_CUSP: f64 = 0.01;
const STOCK: f64 = 0.3;
const BY_A_SHARP_FOOT: f64 = 1.0;
pub const USUAL_BALL: f64 = 3.0;
/// A ball's laps on a floor lie this many times the root of its cusp and its diameter apart.
const ON_A_FLOOR: f64 = 1.5;
/// A chamfer mill does not cut at its tip, which goes so far below the edge if it can, in mm.
const BELOW_THE_EDGE: f64 = 0.5;
/// What any tip keeps from a floor, in mm.
pub const OFF_THE_FLOOR: f64 = 0.1;

/// The floor radius of a feature, if it has one.
fn fillet(site: Site, room: &Room) -> Option<f64> {
    let drawn = site.feature.drawn().and_then(|it| match it.form.layout {
        Layout::Inside { flank: Flank::Sloped { fillet, .. }, .. }
        | Layout::Beside { flank: Flank::Sloped { fillet, .. }, .. } => Some(fillet),
        _ => None,
    });
    room.fillet.or(drawn).filter(|&it| it > 0.0)
}

impl Chooser<'_> {
    /// Whether a feature has a slope, or a floor radius that no flat-ended cutter in it has.
    pub fn needs_levels(&self, site: Site) -> bool {
        let Some(room) = Room::of(site.feature, None) else { return false };
        let makes = |radius: f64| {
            self.tools.iter().any(|it| {
                it.kind == ToolKind::EndMill
                    && it.is_flat()
                    && (it.corner_radius - radius).abs() < INCREMENT
                    && room.is_cleared_by(it.radius(), 0.0)
                    && it.reaches(site.depth + CLEARANCE)
            })
        };
        room.is_sloped
            || site.feature.hole_bottom().is_none()
                && room.fillet.is_some_and(|it| it > 0.0 && !makes(it))
    }

    /// Flat cutters rough in stairs and finish what is level or upright, and a round one the rest.
    pub fn by_levels(&self, site: Site) -> Result<Recipe, Lack> {
        let clearing = Clearing { is_partial: true, ..self.clearing(site, None)? };
        let (room, fillet) = (&clearing.room, fillet(site, &clearing.room));
        let has_foot = site.feature.drawn().is_some_and(|it| {
            it.form.floor == crate::model::form::Floor::Flat
                && !matches!(it.form.layout, Layout::Slot(_))
        });
        let best = fillet.unwrap_or(if has_foot { BY_A_SHARP_FOOT } else { USUAL_BALL });
        let fits = |it: &Tool, gap: f64| {
            it.corner_radius < fillet.unwrap_or(f64::INFINITY) + INCREMENT
                && room.is_cleared_by(it.radius() + gap, 0.0)
        };
        let size =
            fillet.map(|it| format!(" with a radius of at most {it} mm")).unwrap_or_default();
        let with = |gap| {
            self.round_cutter(
                site,
                best,
                |it| fits(it, gap),
                |it| if room.is_through { it.corner_radius } else { 0.0 },
                &size,
            )
        };
        let mut last = if room.taper > 0.0 {
            with(room.taper + SWEEP).or_else(|_| with(0.0))
        } else {
            with(0.0)
        }?;
        if let crate::model::Method::Milling(milling) = &mut last.method {
            milling.entry = room.needs_ramp(last.tool.radius(), 0.0).then_some(Entry::Ramp {
                angle: self.calculator.rules.milling.ramp_angle.0.into(),
            });
        }
        let mut recipe = self.clear(clearing, None)?;
        recipe.operations.push(last);
        Ok(recipe)
    }

    /// The finishing by the ball or bull-nose cutter whose radius is nearest to the `best`, of those that
    /// it `fits`. Its tip goes so far `below` the feature.
    fn round_cutter(
        &self,
        site: Site,
        best: f64,
        fits: impl Fn(&Tool) -> bool,
        below: impl Fn(&Tool) -> f64,
        size: &str,
    ) -> Result<Operation, Lack> {
        // On a slope it follows the finishing by a flat cutter.
        let nth = usize::from(site.feature.drawn().is_none_or(|it| it.form.edge.is_none()));
        let is_round = |it: &&Tool| {
            it.kind == ToolKind::EndMill
                && it.corner_radius > 0.0
                && !it.left_hand
                && site.overridden.allows(Work::Finish, nth, it)
        };
        let mut tools = Vec::from_iter(self.tools.iter().filter(is_round).filter(|it| {
            it.reaches(site.depth + below(it) + CLEARANCE) && site.is_cleared_by(it, below(it))
        }));
        let miss = |it: &Tool| (it.corner_radius / best).ln().abs();
        tools.sort_by(|a, b| {
            miss(a).total_cmp(&miss(b)).then(self.preference(
                a,
                b,
                b.diameter.total_cmp(&a.diameter),
            ))
        });
        let cusp = site.demand.cusp.unwrap_or(USUAL_CUSP);
        let found = tools.into_iter().filter(|it| fits(it)).find_map(|tool| {
            let mut conditions = self.calculator.milling(
                tool,
                site.feature.volume.height() + below(tool),
                Pass::Finish { stock: STOCK },
            )?;
            if !tool.is_flat() {
                conditions.width = conditions
                    .width
                    .min(rounded(ON_A_FLOOR * (cusp.min(USUAL_CUSP) * tool.diameter).sqrt()));
            }
            let reason = format!("leaves a cusp of {cusp} mm on each slope{}", self.reuse(tool));
            let milling =
                Milling { cusp: Some(cusp), ..finishing(conditions.depth, conditions.width) };
            Some(Operation {
                reason,
                ..Operation::milling(Work::Finish, tool, conditions, milling)
            })
        });
        found.ok_or_else(|| {
            self.lack(site, format!("a ball or bull-nose mill{size}"), site.depth + CLEARANCE)
        })
    }

    pub fn break_edge(&self, site: Site, edge: Edge) -> Result<Operation, Lack> {
        let height = site.feature.volume.height();
        let room = site
            .feature
            .drawn()
            .map_or(0.0, |it| it.form.depth + edge.z - height - OFF_THE_FLOOR)
            .max(0.0);
        let EdgeKind::Chamfer { angle, .. } = edge.kind else {
            let size = if room < USUAL_BALL {
                format!(" with a radius of at most {} mm", rounded(room))
            } else {
                String::new()
            };
            let operation = self.round_cutter(
                site,
                USUAL_BALL.min(height.max(BY_A_SHARP_FOOT)),
                |it| it.corner_radius <= room && it.is_ball(),
                |it| it.corner_radius,
                &size,
            )?;
            return Ok(Operation { overcut: Some(operation.tool.corner_radius), ..operation });
        };
        let (point, overcut) = (
            if edge.is_face_first { 180.0 - 2.0 * angle } else { 2.0 * angle },
            rounded(BELOW_THE_EDGE.min(room)),
        );
        let depth = rounded(height + overcut);
        let suits = |it: &&Tool| {
            it.has_point(point)
                && it.tip_length() > depth + OFF_THE_FLOOR
                && it.reaches(site.depth + overcut + CLEARANCE)
                && site.is_cleared_by(it, overcut)
        };
        let mut tools =
            Vec::from_iter(self.for_work(site, Work::Chamfer, ToolKind::Countersink).filter(suits));
        tools.sort_by(|a, b| {
            b.material.cmp(&a.material).then(self.preference(
                a,
                b,
                a.diameter.total_cmp(&b.diameter),
            ))
        });
        let found = tools.into_iter().find_map(|tool| {
            let conditions =
                self.calculator.milling(tool, depth, Pass::Finish { stock: height })?;
            let reason = format!("has the chamfer's angle{}", self.reuse(tool));
            Some(Operation {
                overcut: Some(overcut),
                reason,
                ..Operation::milling(
                    Work::Chamfer,
                    tool,
                    conditions,
                    finishing(conditions.depth, conditions.width),
                )
            })
        });
        let least = (2.0 * (depth + OFF_THE_FLOOR) * (point / 2.0).to_radians().tan()).ceil();
        found.ok_or_else(|| {
            self.lack(
                site,
                format!("a chamfer mill of {} degrees and at least {least} mm", rounded(point)),
                site.depth + overcut + CLEARANCE,
            )
        })
    }
}

pub fn finishing(depth: f64, width: f64) -> Milling {
    let mut milling = Milling {
        is_finishing: true,
        axial_depth: Some(depth),
        radial_depth: Some(width),
        ..Milling::default()
    };
    (milling.strategy.path, milling.strategy.cut_mode) = (Some(Path::Laps), Some(CutMode::Climb));
    milling
}
