//! The cutters for a milled feature.

use std::f64::consts::TAU;

use super::choice::{CLEARANCE, Chooser, Lack, Recipe, Site};
use super::conditions::Pass;
use super::operation::Operation;
use super::room::Room;
use super::rules::{Roughing, Work};
use super::tools::Tool;
use super::toolsets::{Cutter, Search};
use crate::geometry::{INCREMENT, rounded};
use crate::machine::ToolKind;
use crate::model::FixtureKind;
use crate::model::{CutMode, Entry, Method, Milling, Path};
use crate::plan::{LEAST_ROUND_ROOM, Profile};
use crate::setup::Shape;

/// A finishing cutter is best this much smaller in radius than a corner, in mm, so that it sweeps
/// the corner and does not dwell in it, and wear compensation has room.
pub const SWEEP: f64 = 0.35;
/// One that does not counts as so much slower.
const TIGHT_FIT: f64 = 0.35;
/// A thinner allowance is not worth a step, in mm.
const LEAST_ALLOWANCE: f64 = 0.04;
/// The room that a cutter needs to be adaptive, in its radii.
const ADAPTIVE_ROOM: f64 = 1.15;
/// The ridges that flat cutters leave on a slope in roughing and in finishing, in mm.
const STAIRS: [f64; 2] = [1.0, 0.3];
/// A narrow helix falls by so many diameters a turn, at up to so many degrees. Without room for one,
/// the cutter plunges at this part of its feed.
const LEAST_PITCH: f64 = 0.01;
const STEEPEST_HELIX: f64 = 10.0;
const PLUNGE_FEED: f64 = 0.25;
/// A cutter that the job has finishes, unless another is this many times as quick.
const WORTH_A_CHANGE: f64 = 2.0;
/// How many finishing cutters are tried before a feature is given up.
const MOST_FINISHERS: usize = 12;
/// A cutter that sticks out further is slender, in diameters.
const SLENDER: f64 = 4.0;
/// The floor that holds a piece until it is cut free, in mm.
const SKIN: f64 = 0.3;
/// Beyond this diameter, in mm, a message names no largest cutter.
const LARGEST_CUTTER: f64 = 100.0;

/// A feature, and what roughing is to leave in it.
pub struct Clearing<'a> {
    pub site: Site<'a>,
    pub room: Room,
    pub side_allowance: f64,
    pub floor_allowance: f64,
    /// Whether a round cutter follows, so that these need not make the floor radius or a slope.
    pub is_partial: bool,
}

impl Chooser<'_> {
    /// Roughs and finishes a feature, or else only roughs it, and leaves `left` on its wall.
    pub fn mill(&self, site: Site, left: Option<f64>) -> Result<Recipe, Lack> {
        self.clear(self.clearing(site, left)?, left)
    }

    pub fn clear(&self, mut clearing: Clearing, left: Option<f64>) -> Result<Recipe, Lack> {
        let site = clearing.site;
        let finishers = if left.is_none() { self.finishers(&clearing)? } else { Vec::new() };
        // A cutter that nearly fills its feature leaves less for itself to finish, or cuts it to size at once.
        if let Some(radius) =
            finishers.first().map(|it| it.tool.radius()).filter(|_| !clearing.is_plain_face())
        {
            // In a round feature it needs half of that room to go down.
            let share = if site.feature.volume.outline.is_circle() { 0.5 } else { 1.0 };
            clearing.side_allowance =
                rounded(share * clearing.room.play(radius, clearing.side_allowance / share));
            if clearing.side_allowance < LEAST_ALLOWANCE {
                (clearing.side_allowance, clearing.floor_allowance) = (0.0, 0.0);
                return self.clear(clearing, Some(0.0));
            }
        }
        let cutters = self.cutters(&clearing, left.is_some());
        if !cutters.iter().any(|it| it.clears) {
            return Err(self.lack_of_cutter(&clearing, left.is_some()));
        }
        let search = Search {
            chooser: self,
            clearing: &clearing,
            cutters: &cutters,
            finisher: finishers.first(),
            completes: left == Some(0.0) && !clearing.is_partial,
        };
        let toolsets = search.run()?;
        let best = &toolsets[0];
        let count = if toolsets.len() == 1 {
            "the only set that fits".into()
        } else {
            format!("the quickest of {} sets", toolsets.len())
        };
        let reason = |it: &Operation| Operation {
            reason: format!("{count}{}", self.reuse(&it.tool)),
            ..it.clone()
        };
        let mut operations: Vec<_> = best.operations.iter().map(reason).collect();
        let mut refusal = None;
        for finisher in finishers.into_iter().take(MOST_FINISHERS) {
            operations.push(finisher);
            self.give_entries(&clearing, &mut operations);
            match self.trial(site, &operations, !clearing.is_partial) {
                Ok(_) => return Ok(Recipe { operations, toolsets, ..Recipe::default() }),
                Err(why) => refusal = refusal.or(Some(why)),
            }
            operations.pop();
        }
        match refusal {
            None => Ok(Recipe { operations, toolsets, ..Recipe::default() }),
            Some(why) => Err(self.lack_of_room(&clearing, &why)),
        }
    }

    /// Where a cut frees something, leaves a skin until all else is done.
    pub fn with_a_skin(&self, site: Site, recipe: Recipe) -> Recipe {
        let mut operations = recipe.operations.clone();
        let Some(last) = operations.last().filter(|_| site.frees).cloned() else {
            return recipe;
        };
        for operation in &mut operations {
            if let Method::Milling(milling) = &mut operation.method {
                (milling.floor_allowance, operation.overcut) =
                    (SKIN.min(rounded(site.feature.volume.height() / 2.0)), None);
            }
        }
        operations.push(Operation {
            reason: "takes the skin that has held the piece until now".into(),
            ..last
        });
        match self.trial(site, &operations, true) {
            Ok(_) => Recipe { operations, cuts_free: true, ..recipe },
            Err(_) => recipe,
        }
    }

    pub fn clearing<'s>(&self, site: Site<'s>, left: Option<f64>) -> Result<Clearing<'s>, Lack> {
        let room = Room::of(site.feature, Profile::of(site.feature, &[]));
        let clause = if site.feature.drawn().is_some() {
            "cannot cut under an overhang"
        } else {
            "cannot make a pointed or a tapered hole"
        };
        let room = room.ok_or_else(|| Lack::Other(clause.into()))?;
        let (rules, volume) = (&self.calculator.rules.milling, site.feature.volume);
        // A small feature keeps enough of itself to rough.
        let side = rules.side_allowance.0.min(rounded(volume.outline.size.min_element() / 10.0));
        let floor = rules.floor_allowance.0.min(rounded(volume.height() / 2.0));
        let floor_allowance = if left.is_some() || room.is_through { 0.0 } else { floor };
        Ok(Clearing {
            site,
            room,
            side_allowance: left.unwrap_or(side),
            floor_allowance,
            is_partial: false,
        })
    }

    /// Those that get into the feature, the widest first. If they `make_floor`, only one with its
    /// floor radius clears it.
    fn cutters(&self, clearing: &Clearing, make_floor: bool) -> Vec<Cutter> {
        let all = |pass| self.tools.iter().filter_map(move |it| self.operation(clearing, it, pass));
        let (roughing, feature) = (clearing.site.demand.roughing, clearing.site.feature);
        // An adaptive path comes down beside the stock wherever that suits it.
        let mut fixtures = self.job.parts[feature.part].workpiece.fixtures.iter();
        let is_in_soft_jaws = feature.is_open_sided()
            && fixtures
                .any(|it| it.kind == FixtureKind::SoftJaw && it.solid.top > feature.volume.bottom);
        let adapts = |Operation { tool, .. }: &Operation| {
            let is_wanted = roughing == Roughing::Adaptive
                || roughing == Roughing::Auto
                    && self.calculator.may_adapt(tool)
                    && !clearing.is_partial
                    && !is_in_soft_jaws;
            is_wanted
                && !clearing.site.feature.is_face
                && clearing.room.admits(ADAPTIVE_ROOM * tool.radius(), clearing.side_allowance)
        };
        let mut roughers = Vec::from_iter(all(Pass::Adaptive).filter(adapts));
        let clears = |it: &Operation| {
            clearing.room.is_cleared_by(it.tool.radius(), clearing.side_allowance)
                && (!make_floor || clearing.has_fillet_of(&it.tool))
        };
        if roughing != Roughing::Adaptive || !roughers.iter().rev().any(clears) {
            roughers.splice(..0, all(Pass::Layers));
        }
        keep_the_stout(&mut roughers, clearing.site);
        roughers.sort_by(|a, b| b.tool.diameter.total_cmp(&a.tool.diameter));
        let (room, allowance) = (&clearing.room, clearing.side_allowance);
        let first_in = roughers.partition_point(|it| !room.admits(it.tool.radius(), allowance));
        let roughers = roughers.split_off(first_in);
        let first_clear =
            roughers.partition_point(|it| !room.is_cleared_by(it.tool.radius(), allowance));
        let cutters = roughers.into_iter().enumerate().filter_map(|(place, operation)| {
            let clears = place >= first_clear;
            let is_of_use = !(clears && make_floor) || clearing.has_fillet_of(&operation.tool);
            is_of_use.then(|| Cutter { rate: clearing.rate(&operation), clears, operation })
        });
        cutters.collect()
    }

    /// Those that can make the whole feature, the best first.
    fn finishers(&self, clearing: &Clearing) -> Result<Vec<Operation>, Lack> {
        let tools = self.tools.iter().filter(|it| {
            clearing.has_fillet_of(it) && clearing.site.overridden.allows(Work::Finish, 0, it)
        });
        let mut all: Vec<_> = tools
            .filter_map(|it| {
                self.operation(
                    clearing,
                    it,
                    Pass::Finish { stock: clearing.side_allowance.max(clearing.floor_allowance) },
                )
            })
            .collect();
        keep_the_stout(&mut all, clearing.site);
        all.sort_by(|a, b| b.tool.diameter.total_cmp(&a.tool.diameter));
        let first = |gap: f64| {
            all.partition_point(|it| !clearing.room.is_cleared_by(it.tool.radius() + gap, 0.0))
        };
        // It fits the foot of a draft too, if any does.
        let to_the_foot = (clearing.room.taper > 0.0)
            .then(|| first(clearing.room.taper))
            .filter(|&it| it < all.len());
        let (fitting, sweeping) =
            (to_the_foot.unwrap_or_else(|| first(0.0)), first(SWEEP + clearing.room.taper));
        let ranked = all.into_iter().enumerate().skip(fitting).map(|(place, mut it)| {
            let bonus = if self.is_in_use(&it.tool) { WORTH_A_CHANGE } else { 1.0 };
            let what = match clearing.room.fillet {
                _ if clearing.is_plain_face() => "covers the face",
                Some(radius) if radius > 0.0 && !clearing.is_partial => {
                    "fits every corner and gap, and has the floor radius"
                }
                _ => "fits every corner and gap",
            };
            let reuse = self.reuse(&it.tool);
            it.reason = format!(
                "{}{what}{reuse}",
                if reuse.is_empty() { "the quickest that " } else { "" }
            );
            let (is_tight, is_fine) = (place < sweeping, clearing.site.is_fine());
            // A channel has no corner to dwell in.
            let dwells = is_tight
                && (clearing.site.feature.volume.outline.is_circle()
                    && clearing.site.feature.drawn().is_none()
                    || clearing.room.admits(it.tool.radius() + SWEEP, 0.0));
            (
                is_tight && is_fine,
                bonus * if dwells { TIGHT_FIT } else { 1.0 } * clearing.rate(&it),
                it,
            )
        });
        let mut ranked: Vec<_> = ranked.collect();
        ranked.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        if ranked.is_empty() {
            return Err(self.lack_of_cutter(clearing, true));
        }
        Ok(ranked.into_iter().map(|it| it.2).collect())
    }

    /// None for a tool that is no cutter for this feature, whatever its diameter.
    fn operation(&self, clearing: &Clearing, tool: &Tool, pass: Pass) -> Option<Operation> {
        let work = if matches!(pass, Pass::Finish { .. }) { Work::Finish } else { Work::Rough };
        let is_face = clearing.is_plain_face();
        let is_cutter =
            tool.kind == ToolKind::EndMill || (is_face && tool.kind == ToolKind::FaceMill);
        let is_asked_for =
            clearing.site.demand.cutter.is_none_or(|it| (it - tool.diameter).abs() < INCREMENT);
        if !is_cutter
            || !tool.is_flat()
            || !is_asked_for
            || tool.left_hand
            || !(is_face || tool.reaches(clearing.reach(tool.corner_radius)))
        {
            return None;
        }
        let (site, goes_out) = (clearing.site, clearing.room.is_through && clearing.site.exits);
        let overcut = if goes_out { Some(site.overcut(tool.corner_radius)?) } else { None };
        let run_out = if clearing.room.is_through {
            tool.corner_radius + overcut.unwrap_or(0.0)
        } else {
            0.0
        };
        site.is_cleared_by(tool, run_out).then_some(())?;
        let height = site.feature.volume.height() + run_out;
        let (conditions, [side_allowance, floor_allowance]) = if work == Work::Rough {
            let conditions =
                self.calculator.milling(tool, height - clearing.floor_allowance, pass)?;
            (conditions, [clearing.side_allowance, clearing.floor_allowance])
        } else {
            let height = if is_face { clearing.floor_allowance } else { height };
            (self.calculator.milling(tool, height, pass)?, [0.0; 2])
        };
        let (is_finishing, axial_depth) = (work != Work::Rough, Some(conditions.depth));
        let cusp = clearing.is_partial.then_some(STAIRS[usize::from(is_finishing)]);
        let mut cut =
            Milling { is_finishing, axial_depth, floor_allowance, cusp, ..Milling::default() };
        if is_face {
            cut.strategy.path = Some(Path::Zigzag);
            cut.strategy.overlap = Some(1.0 - conditions.width / tool.diameter);
        } else {
            (cut.strategy.path, cut.strategy.cut_mode) = (
                Some(if pass == Pass::Adaptive { Path::Adaptive } else { Path::Laps }),
                Some(CutMode::Climb),
            );
            (cut.radial_depth, cut.side_allowance) = (Some(conditions.width), side_allowance);
        }
        Some(Operation { overcut, ..Operation::milling(work, tool, conditions, cut) })
    }

    /// The widest cutter decides for all, since a feature is cut either by a cycle or along paths.
    pub fn give_entries(&self, clearing: &Clearing, operations: &mut [Operation]) {
        let needs_ramp = operations.iter().any(|it| {
            let allowance = if it.work == Work::Rough { clearing.side_allowance } else { 0.0 };
            clearing.room.needs_ramp(
                if it.is_adaptive() { f64::INFINITY } else { it.tool.radius() },
                allowance,
            )
        });
        let outline = clearing.site.feature.volume.outline;
        for operation in operations {
            let Operation { method: Method::Milling(milling), tool, conditions, .. } = operation
            else {
                continue;
            };
            let mut angle = f64::from(self.calculator.rules.milling.ramp_angle.0);
            let room = (outline.size.x - tool.diameter) / 2.0 - milling.side_allowance;
            let is_round = outline.is_circle() && clearing.site.feature.drawn().is_none();
            if is_round && room < LEAST_ROUND_ROOM * tool.diameter {
                conditions.feed = if milling.entry == Some(Entry::Plunge) {
                    conditions.feed
                } else {
                    (conditions.feed * PLUNGE_FEED).ceil()
                };
                milling.entry = Some(Entry::Plunge);
                continue;
            } else if is_round {
                angle = angle.max(
                    (LEAST_PITCH * tool.diameter)
                        .atan2(TAU * room)
                        .to_degrees()
                        .min(STEEPEST_HELIX)
                        .round(),
                );
            }
            let radius = rounded(0.9 * (tool.radius() - tool.corner_radius));
            milling.entry = if milling.is_adaptive() {
                Some(Entry::Helix { angle, radius })
            } else {
                needs_ramp.then_some(Entry::Ramp { angle })
            };
        }
    }

    pub fn lack_of_cutter(&self, clearing: &Clearing, makes_floor: bool) -> Lack {
        if clearing.is_plain_face() {
            return Lack::Tool(format!(
                "a face mill or an end mill{}",
                clearing.site.surroundings.demand()
            ));
        }
        let largest = clearing.room.largest_cutter(LARGEST_CUTTER);
        let size = match largest {
            ..0.5 => {
                let clause =
                    "cannot make a sharp inside corner, or a gap of no width: give it a radius";
                return Lack::Other(clause.into());
            }
            LARGEST_CUTTER => String::new(),
            size => format!(" of at most {size} mm"),
        };
        let fillet = clearing.room.fillet.filter(|_| makes_floor);
        let corner = match fillet {
            None => String::new(),
            Some(0.0) => " with a sharp corner".into(),
            Some(radius) if 4.0 * radius > largest => {
                return self.lack(
                    clearing.site,
                    format!("a ball mill of {} mm", rounded(2.0 * radius)),
                    clearing.reach(0.0),
                );
            }
            Some(radius) => format!(
                " and at least {} mm, with a corner radius of {radius} mm,",
                rounded(4.0 * radius)
            ),
        };
        self.lack(clearing.site, format!("an end mill{size}{corner}"), clearing.reach(0.0))
    }

    /// For cutters that fit, but that the planner would not use as they are asked to.
    pub fn lack_of_room(&self, clearing: &Clearing, refusal: &str) -> Lack {
        match self.lack_of_cutter(clearing, true) {
            Lack::Tool(tool) => {
                Lack::Tool(format!("{tool}, and the one that there is will not do: {refusal}"))
            }
            other => other,
        }
    }
}

/// Takes out each slender cutter in whose place a shorter one can cut. A narrow cut may be quicker on paper,
/// but nothing here models chatter.
fn keep_the_stout(operations: &mut Vec<Operation>, site: Site) {
    let all = Vec::from_iter(operations.iter().map(|it| (it.tool.clone(), it.is_adaptive())));
    operations.retain(|own| {
        let tool = &own.tool;
        let is_shorter = |(it, is_adaptive): &(Tool, bool)| {
            (it.kind, it.diameter, it.corner_radius, it.material)
                == (tool.kind, tool.diameter, tool.corner_radius, tool.material)
                && *is_adaptive == own.is_adaptive()
                && it.body.reach.is_some_and(|it| Some(it) < tool.body.reach)
        };
        tool.body.reach.is_none_or(|it| it <= SLENDER * tool.diameter)
            || site.overridden.names(tool)
            || !all.iter().any(is_shorter)
    });
}

impl Clearing<'_> {
    fn is_plain_face(&self) -> bool {
        matches!(self.site.feature.shape, Shape::Face)
    }

    fn has_fillet_of(&self, tool: &Tool) -> bool {
        if self.is_partial {
            return tool.corner_radius == 0.0;
        }
        self.room.fillet.is_none_or(|it| (it - tool.corner_radius).abs() < INCREMENT)
    }

    /// What a cutter with this `corner_radius` needs.
    fn reach(&self, corner_radius: f64) -> f64 {
        let below = if self.room.is_through { corner_radius } else { 0.0 };
        let overcut =
            self.site.overcut(corner_radius).filter(|_| self.room.is_through && self.site.exits);
        self.site.depth + below + overcut.unwrap_or(0.0) + CLEARANCE
    }

    /// The area that it takes to full depth in a minute, by which cutters are ranked before any is tried.
    fn rate(&self, Operation { conditions, work, .. }: &Operation) -> f64 {
        let height = self.site.feature.volume.height() - self.floor_allowance;
        let is_one_layer = self.is_plain_face() && *work == Work::Finish;
        let layers =
            if is_one_layer { 1.0 } else { (height / conditions.depth - 1e-6).ceil().max(1.0) };
        conditions.feed * conditions.width.min(self.room.area.sqrt()) / layers
    }
}
