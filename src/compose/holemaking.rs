//! The tools for holes, threads and countersinks.

use std::cmp::Ordering;

use glam::DVec3;

use super::choice::{CLEARANCE, Chooser, Lack, Site};
use super::conditions::Conditions;
use super::operation::Operation;
use super::rules::Work;
use super::tools::Tool;
use crate::geometry::{INCREMENT, rounded};
use crate::machine::{ToolKind, ToolMaterial};
use crate::model::Tolerance;
use crate::model::{
    Bottom, Drilling, DrillingKind, LEAD_TURNS, Pecking, Spin, coarse_pitch, forming_holes,
};
use crate::setup::{Feature, Shape, axis};

/// The width of a spot, as a fraction of the smaller of its tool and its hole.
const SPOT: f64 = 0.8;
/// A thinner spot drill is taken only where no other fits, in mm.
const STIFF_SPOT_DRILL: f64 = 6.0;
/// The widest thread mill, as a fraction of the thread's minor diameter. A wider one spoils the flanks.
const THREAD_MILL: f64 = 0.85;

/// The diameters that a tool may have, and why.
struct Sizes {
    least: f64,
    most: f64,
    reason: String,
    is_for_a_reamer: bool,
}

impl Sizes {
    fn text(&self) -> String {
        match [self.least, self.most].map(rounded) {
            [least, most] if least == most => format!("{most} mm"),
            [least, most] => format!("{least} to {most} mm"),
        }
    }

    /// `tool`, set as large as may be, if it is of one of these sizes.
    fn fit(&self, tool: &Tool) -> Option<Tool> {
        let size = tool
            .adjusts_to
            .map_or(tool.diameter, |it| rounded(self.most).min(it).max(tool.diameter));
        let fits = size > self.least - INCREMENT / 2.0 && size < self.most + INCREMENT / 2.0;
        fits.then(|| if tool.adjusts_to.is_some() { tool.set_to(size) } else { tool.clone() })
    }
}

impl Chooser<'_> {
    /// The last of the `works` makes the hole's size, and each before it leaves stock for the next.
    pub fn hole(&self, site: Site, works: &[Work]) -> Result<Vec<Operation>, Lack> {
        if works.contains(&Work::Drill)
            && matches!(site.feature.shape, Shape::Hole(Bottom::Flat { .. }))
        {
            return Err(Lack::Other("cannot make a flat bottom".into()));
        }
        let size = site.feature.volume.outline.size.x;
        let sizes = Sizes {
            least: size,
            most: size,
            reason: "the hole's size".into(),
            is_for_a_reamer: false,
        };
        let Some(longest) = self.calculator.rules.holes.spot_beyond else {
            return self.chain(site, works, sizes, true);
        };
        let mut operations =
            self.chain(site, works.strip_prefix(&[Work::Spot]).unwrap_or(works), sizes, true)?;
        let Operation { work, tool, .. } = &operations[0];
        let is_steel = *work == Work::Drill && tool.material == ToolMaterial::Hss;
        if is_steel && works[0] == Work::Spot {
            operations.insert(0, self.spot(site)?);
        } else if is_steel && tool.flute_length.is_none_or(|it| it > longest.0 * tool.diameter) {
            operations.splice(..0, self.spot(site).ok());
        }
        Ok(operations)
    }

    /// How far a drill may go below the blind hole that a reamer is to finish. It keeps half the floor.
    fn chip_room(&self, site: Site, tool: &Tool) -> f64 {
        let Some(share) = self.calculator.rules.holes.chip_room.filter(|_| site.takes_any_point)
        else {
            return 0.0;
        };
        let (volume, part) = (site.feature.volume, site.feature.part);
        let placement = self.job.parts[part].workpiece.placement;
        // What other setups cut from below.
        let others =
            self.job.features.iter().flatten().filter(|it| it.part != part).filter_map(|it| {
                let frame = placement * self.job.parts[it.part].workpiece.placement.inverse();
                (site.members > 1 || it.volume.outline.placed(&frame).overlaps(&volume.outline))
                    .then(|| frame.transform_point3(DVec3::Z * it.volume.bottom).z)
            });
        let floor = volume.bottom
            - tool.tip_length()
            - others.fold(self.job.parts[part].stock.bottom, f64::max);
        ((share.0 * tool.diameter).min(floor / 2.0).max(0.0) * 10.0).floor() / 10.0
    }

    /// `makes_point` holds until the widest drill is chosen.
    fn chain(
        &self,
        site: Site,
        works: &[Work],
        sizes: Sizes,
        makes_point: bool,
    ) -> Result<Vec<Operation>, Lack> {
        let Some((&work, before)) = works.split_last() else { return Ok(Vec::new()) };
        if work == Work::Spot {
            return self.spot(site).map(|it| vec![it]);
        }
        let kind = match work {
            Work::Bore => ToolKind::BoringBar,
            Work::Ream => ToolKind::Reamer,
            _ => ToolKind::Drill,
        };
        let is_drill = kind == ToolKind::Drill;
        let point = match site.feature.shape {
            Shape::Hole(Bottom::Conical { angle })
                if is_drill && makes_point && !site.takes_any_point =>
            {
                Some(180.0 - 2.0 * angle)
            }
            _ => None,
        };
        let overcut = |tool: &Tool| site.overcut(tool.tip_length()).filter(|_| site.exits);
        let chip_room = |tool: &Tool| {
            if is_drill && makes_point && sizes.is_for_a_reamer {
                self.chip_room(site, tool)
            } else {
                0.0
            }
        };
        let below =
            |tool: &Tool| tool.tip_length() + overcut(tool).unwrap_or(0.0) + chip_room(tool);
        let height = site.feature.volume.height();
        let suits = |tool: &Tool| {
            tool.reaches(site.depth + below(tool) + CLEARANCE)
                && overcut(tool).is_some() == site.exits
                && site.is_cleared_by(tool, below(tool))
                && (!is_drill || tool.flute_length.is_none_or(|it| it >= height + below(tool)))
                && point.is_none_or(|it| tool.has_point(it))
        };
        let mut tools: Vec<_> =
            self.for_work(site, work, kind).filter_map(|it| sizes.fit(it)).filter(suits).collect();
        tools.sort_by(|a, b| self.preference(a, b, b.diameter.total_cmp(&a.diameter)));
        let mut lack = None;
        for tool in tools {
            let earlier =
                self.chain(site, before, self.sizes_before(work, &tool), makes_point && !is_drill);
            let mut operations = match earlier {
                Ok(operations) => operations,
                Err(own) => {
                    lack.get_or_insert(own);
                    continue;
                }
            };
            let rules = &self.calculator.rules.holes;
            let opened =
                operations.last().filter(|it| it.work != Work::Spot).map(|it| it.tool.diameter);
            let opened = opened.unwrap_or(if is_drill {
                0.0
            } else {
                tool.diameter - rules.boring_stock.least
            });
            let Some(conditions) = self.calculator.axial(work, &tool, opened, 0.0) else {
                continue;
            };
            let overcut = overcut(&tool);
            let (chip_room, beyond) = (
                chip_room(&tool),
                rules
                    .carbide_peck_beyond
                    .filter(|_| tool.material == ToolMaterial::Carbide)
                    .unwrap_or(rules.peck_beyond),
            );
            let is_deep = work == Work::Drill
                && height + overcut.unwrap_or(0.0) + chip_room > beyond.0 * tool.diameter;
            let first = rounded(rules.first_peck.unwrap_or(rules.peck).0 * tool.diameter).max(0.01);
            let step = rounded(rules.peck.0 * tool.diameter).max(0.01);
            let cut = Drilling::plain(match work {
                _ if is_deep => {
                    DrillingKind::Peck(Pecking { first, step, back_off: None, dwell: 0.0 })
                }
                Work::Bore => DrillingKind::Bore { stops_spindle: false },
                Work::Ream => DrillingKind::Ream { stops_spindle: false },
                _ => DrillingKind::Drill,
            });
            let pecks = if is_deep { ", pecking in a deep hole" } else { "" };
            let deeper = if chip_room > 0.0 {
                format!(", and goes {chip_room} mm deeper for its chips")
            } else {
                String::new()
            };
            let (cut, reason) = (
                Drilling { chip_room, ..cut },
                format!("{}{deeper}{}{pecks}", sizes.reason, self.reuse(&tool)),
            );
            operations.push(Operation {
                overcut,
                ..Operation::axial(work, tool, conditions, cut, reason)
            });
            return Ok(operations);
        }
        // The tip of the usual drill is 0.3 of its diameter.
        let reach = site.depth
            + f64::from(is_drill) * 0.3 * sizes.most
            + f64::from(site.exits) * CLEARANCE
            + CLEARANCE;
        let point =
            point.map(|it| format!(" with a point of {} degrees", rounded(it))).unwrap_or_default();
        Err(lack.unwrap_or_else(|| {
            let size = if work == Work::Ream { site.reamer(sizes.most) } else { sizes.text() };
            self.lack(site, format!("a {} of {size}{point}", kind.name()), reach)
        }))
    }

    fn sizes_before(&self, work: Work, tool: &Tool) -> Sizes {
        let (rules, size) = (&self.calculator.rules.holes, tool.diameter);
        let (least, most, reason) = match work {
            Work::Ream => (
                size - rules.reaming_stock.most,
                size - rules.reaming_stock.least,
                "leaves stock for the reamer",
            ),
            Work::Bore => (
                size - rules.boring_stock.most,
                size - rules.boring_stock.least,
                "leaves stock for the boring bar",
            ),
            _ => (size * rules.pilot.least, size * rules.pilot.most, "a pilot for the wider drill"),
        };
        Sizes { least, most, reason: reason.into(), is_for_a_reamer: work == Work::Ream }
    }

    fn spot(&self, site: Site) -> Result<Operation, Lack> {
        let (volume, kind) = (site.feature.volume, ToolKind::CentreDrill);
        let above = site.depth - volume.height();
        let depth = |tool: &Tool| {
            let width = SPOT * tool.diameter.min(volume.outline.size.x);
            rounded((tool.tip_length() * width / tool.diameter).min(volume.height()))
        };
        let tools = self.for_work(site, Work::Spot, kind).filter(|it| {
            it.reaches(above + depth(it) + CLEARANCE)
                && site.is_cleared_by(it, depth(it) - volume.height())
                && site.has_room_for(it)
        });
        let found = self.best(tools, Work::Spot, 0.0, 0.0);
        let (tool, conditions) = found.ok_or_else(|| {
            self.lack(site, "a centre drill that passes the walls".into(), above + 2.0 * CLEARANCE)
        })?;
        let cut = Drilling { depth: Some(depth(&tool)), ..Drilling::plain(DrillingKind::Centre) };
        let reason = format!("starts the drill true{}", self.reuse(&tool));
        Ok(Operation::axial(Work::Spot, tool, conditions, cut, reason))
    }

    pub fn countersink(&self, site: Site) -> Result<Operation, Lack> {
        let Shape::Hole(Bottom::Tapered { angle }) = site.feature.shape else {
            return Err(Lack::Other("needs a tapered hole".into()));
        };
        let (size, point) = (site.feature.volume.outline.size.x, 180.0 - 2.0 * angle);
        let tools = self.for_work(site, Work::Countersink, ToolKind::Countersink).filter(|it| {
            it.diameter >= size
                && it.has_point(point)
                && it.reaches(site.depth + CLEARANCE)
                && site.is_cleared_by(it, 0.0)
        });
        let wanted = format!("a countersink of {} degrees and at least {size} mm", rounded(point));
        let found = self.best(tools, Work::Countersink, size / 2.0, 0.0);
        let (tool, conditions) =
            found.ok_or_else(|| self.lack(site, wanted, site.depth + CLEARANCE))?;
        let cut = Drilling::plain(DrillingKind::Countersink);
        let reason = format!("has the cone's angle{}", self.reuse(&tool));
        Ok(Operation::axial(Work::Countersink, tool, conditions, cut, reason))
    }

    pub fn thread(&self, site: Site, work: Work) -> Result<Operation, Lack> {
        let (size, thread) = (site.feature.volume.outline.size.x, site.feature.thread);
        let pitch = thread.and_then(|it| it.pitch).or_else(|| coarse_pitch(size));
        let pitch = pitch.ok_or_else(|| Lack::Other("needs the thread's pitch".into()))?;
        let is_left = thread.is_some_and(|it| it.hand == Some(Spin::CounterClockwise));
        let reach = site.depth + f64::from(site.exits) * LEAD_TURNS * pitch + CLEARANCE;
        let widest = (THREAD_MILL * (size - pitch) * 10.0).floor() / 10.0;
        let is_core = |it: &&Feature| {
            it.part == site.feature.part
                && it.thread.is_none()
                && axis(it.volume.outline.centre) == axis(site.feature.volume.outline.centre)
        };
        let core = self
            .job
            .features
            .iter()
            .flatten()
            .filter(is_core)
            .map(|it| it.volume.outline.size.x)
            .fold(size, f64::min);
        let [least, most] = forming_holes(size, pitch);
        let is_formed = (least..=most).contains(&core);
        if work == Work::ThreadMill && (is_formed || widest < 4.0 * pitch) {
            return Err(Lack::Other("cannot cut this thread in its hole".into()));
        }
        let suits = |tool: &&Tool| match (work, tool.kind, tool.pitch) {
            (Work::Tap, ToolKind::Tap, Some(own)) => {
                (tool.diameter - size).abs() < INCREMENT
                    && (own - pitch).abs() < 1.5 * INCREMENT
                    && tool.left_hand == is_left
                    && tool.is_forming == is_formed
            }
            (Work::ThreadMill, ToolKind::ThreadMill, _) => {
                !tool.left_hand && tool.diameter <= widest && tool.diameter >= 4.0 * pitch
            }
            _ => false,
        };
        let hand = format!(
            "{}{}",
            if is_left { "left-hand " } else { "" },
            if is_formed { "form " } else { "" }
        );
        let (wanted, reason, kind) = match work {
            Work::Tap => {
                let is_floating = !self.calculator.machine.options.rigid_tapping;
                let reason =
                    if is_floating { "the thread's size, in a chuck" } else { "the thread's size" };
                (
                    format!("a {hand}tap of {size} x {pitch} mm"),
                    reason,
                    DrillingKind::Tap { is_floating },
                )
            }
            _ => {
                let wanted = format!("a thread mill of {} to {widest} mm", rounded(4.0 * pitch));
                (wanted, "fits in the core", DrillingKind::ThreadMill { is_downward: false })
            }
        };
        let below = f64::from(site.exits) * LEAD_TURNS * pitch;
        let tools = self.tools.iter().filter(suits).filter(|it| {
            site.overridden.allows(work, 0, it)
                && it.reaches(reach)
                && site.is_cleared_by(it, below)
        });
        let (tool, conditions) = self
            .best(tools, work, size - pitch, pitch)
            .ok_or_else(|| self.lack(site, wanted, reach))?;
        let reason = format!("{reason}{}", self.reuse(&tool));
        Ok(Operation::axial(work, tool, conditions, Drilling::plain(kind), reason))
    }

    /// The first by preference that the spindle can turn, with the smaller tool first but for a thread mill.
    fn best<'t>(
        &self,
        tools: impl Iterator<Item = &'t Tool>,
        work: Work,
        opened: f64,
        pitch: f64,
    ) -> Option<(Tool, Conditions)> {
        let mut tools: Vec<_> = tools.collect();
        let by_size = |a: &Tool, b: &Tool| match work {
            Work::ThreadMill => b.diameter.total_cmp(&a.diameter),
            Work::Spot => (a.diameter < STIFF_SPOT_DRILL)
                .cmp(&(b.diameter < STIFF_SPOT_DRILL))
                .then(a.diameter.total_cmp(&b.diameter)),
            Work::Countersink => {
                b.material.cmp(&a.material).then(a.diameter.total_cmp(&b.diameter))
            }
            _ => a.diameter.total_cmp(&b.diameter),
        };
        tools.sort_by(|a, b| self.preference(a, b, by_size(a, b)));
        tools
            .into_iter()
            .find_map(|it| Some((it.clone(), self.calculator.axial(work, it, opened, pitch)?)))
    }

    /// One that the job has, then `by_size`, then carbide, and then the shorter.
    pub fn preference(&self, a: &Tool, b: &Tool, by_size: Ordering) -> Ordering {
        let is_carbide = |tool: &Tool| tool.material == ToolMaterial::Carbide;
        let reach = |tool: &Tool| tool.body.reach.unwrap_or(f64::INFINITY);
        let by_use = self.is_in_use(b).cmp(&self.is_in_use(a));
        by_use
            .then(by_size)
            .then(is_carbide(b).cmp(&is_carbide(a)))
            .then(reach(a).total_cmp(&reach(b)))
    }

    /// The right-hand tools of a `kind` that may do this `work`.
    pub fn for_work(&self, site: Site, work: Work, kind: ToolKind) -> impl Iterator<Item = &Tool> {
        self.tools.iter().filter(move |it| {
            it.kind == kind && !it.left_hand && site.overridden.allows(work, 0, it)
        })
    }

    /// A `tool` that reaches so deep, that the spindle can turn, and that clears what is round it.
    pub fn lack(&self, site: Site, tool: String, reach: f64) -> Lack {
        let slowest = self.calculator.machine.spindle.slowest();
        let speed =
            if slowest > 0.0 { format!(" and may turn at {slowest} rpm") } else { String::new() };
        let torque = self
            .calculator
            .machine
            .spindle
            .torque_nm
            .map(|it| format!(" and takes under {} Nm", it.0))
            .unwrap_or_default();
        let material =
            self.too_hard_for_some.map(|it| format!(" and may cut {it}")).unwrap_or_default();
        Lack::Tool(format!(
            "{tool} that reaches {} mm{speed}{torque}{material}{}",
            reach.ceil(),
            site.surroundings.demand()
        ))
    }
}

impl Site<'_> {
    /// The reamer for a hole that is cut to `middle`. That of an H fit has the nominal size.
    fn reamer(&self, middle: f64) -> String {
        let is_even = |size: f64| (size * 20.0 - (size * 20.0).round()).abs() < 0.025;
        let least = self
            .demand
            .tolerance
            .map(|it| middle - Tolerance::Grade(it.grade(middle)).limits(middle)[0] / 2.0);
        let nominal = least
            .filter(|&it| is_even(it) && !is_even(middle))
            .map(|it| (it * 20.0).round() / 20.0);
        format!("{} mm", rounded(nominal.unwrap_or(middle)))
    }
}
