//! Speed, feed, depth of cut and power, for one material on one machine.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_4, PI, TAU};

use super::rules::{Cutting, Rules, Work};
use super::tools::Tool;
use crate::geometry::rounded;
use crate::machine::{Machine, ToolKind, ToolMaterial};
use crate::model::{ADAPTIVE_PEAK, USUAL_ADAPTIVE, WIDEST_ADAPTIVE, thinning};

/// The rules give feeds for a tool of this diameter. They grow no further past the second, in mm.
const REFERENCE_DIAMETER: f64 = 10.0;
const LARGEST_DIAMETER: f64 = 40.0;
/// Laps this far apart, as a fraction of the cutter's flat, leave no ridge in any cycle.
const RIDGE_FREE: f64 = 0.8;
/// A spindle that is too weak for this depth of cut, in mm, runs slower instead.
const LEAST_DEPTH: f64 = 0.2;
/// Short of torque, a tool runs at no less than this part of its feed.
const LIGHTEST_FEED: f64 = 0.4;
/// In diameters: the deepest and the narrowest adaptive cut, and what stands for the flat of a ball.
const DEEPEST_ADAPTIVE: f64 = 3.0;
/// A necked cutter with shorter flutes gains nothing by adaptive paths, in diameters.
const SHORTEST_ADAPTIVE_FLUTES: f64 = 1.6;
const NARROWEST_ADAPTIVE: f64 = 0.05;
const BALL_STEPOVER: f64 = 0.25;
/// A chip as a part of the feed per tooth: at a width of a quarter, and the least that the feed makes up for.
const CHIP_AT_A_QUARTER: f64 = 0.866;
const THINNEST_CHIP: f64 = 0.6;
/// A form tap's speed, in those of a cutting tap.
const FORMING_SPEED: f64 = 1.5;
/// The section of a 60 degree thread's groove, in square pitches, and a tap's chip, in pitches.
const GROOVE: f64 = 0.3;
const TAP_CHIP: f64 = 0.06;

#[derive(Clone, Copy, Debug, Default)]
pub struct Conditions {
    pub rpm: f64,
    /// In mm/min.
    pub feed: f64,
    /// The axial depth of a milling cut. Of any other, the radial one.
    pub depth: f64,
    /// The stepover of a milling cut.
    pub width: f64,
    /// At the cutting edge, in kW.
    pub power: f64,
    /// What of the machine holds them below the material's.
    pub limit: Option<&'static str>,
    /// Whether the description gives some of them.
    pub is_given: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Pass {
    Layers,
    Adaptive,
    /// With so much on the wall and the floor.
    Finish {
        stock: f64,
    },
}

pub struct Calculator<'a> {
    pub rules: &'a Rules,
    pub cutting: &'a Cutting,
    pub machine: &'a Machine,
}

/// A cut at any speed.
struct Load {
    /// In m/min.
    speed: f64,
    per_turn: f64,
    /// The chip's mean thickness.
    chip: f64,
    /// Of what is removed, square to the feed, in mm^2.
    section: f64,
}

impl Calculator<'_> {
    /// The speed, and the feed per tooth. That of an adaptive cut is the thickness of its chip.
    fn pace(&self, tool: &Tool, pass: Pass) -> (f64, f64) {
        let (rules, cutting, growth) = (&self.rules.milling, self.cutting, growth(tool.diameter));
        let (is_carbide, is_finishing) =
            (tool.material == ToolMaterial::Carbide, matches!(pass, Pass::Finish { .. }));
        let share = if is_finishing { rules.finishing_chip.0 } else { 1.0 };
        let (speed, tooth) = (
            cutting.speeds(tool.material).mill.0,
            cutting.feed.mill.0 * growth * share * self.hss_load(tool),
        );
        let own = match pass {
            _ if !is_carbide => None,
            _ if tool.kind == ToolKind::FaceMill => {
                Some(cutting.face.map_or((speed * rules.face_mill_speed.0, tooth), |it| {
                    (it.speed.0, it.feed.0 * share)
                }))
            }
            Pass::Layers => None,
            Pass::Adaptive => {
                cutting.adaptive.map(|it| (it.speed.0, it.feed.0 * growth * CHIP_AT_A_QUARTER))
            }
            Pass::Finish { .. } => cutting.finishing.map(|it| (it.speed.0, it.feed.0 * growth)),
        };
        let ((speed, tooth), factor) =
            (own.unwrap_or((speed, tooth)), self.rules.level.factors().0);
        (tool.own.speed.unwrap_or(speed * factor), tooth * factor)
    }

    fn hss_load(&self, tool: &Tool) -> f64 {
        self.rules
            .milling
            .hss_load
            .filter(|_| tool.material == ToolMaterial::Hss)
            .map_or(1.0, |it| it.0)
    }

    /// The factor on the size of a cut, for the tool's stick-out.
    fn stiffness(&self, tool: &Tool) -> f64 {
        tool.body
            .reach
            .map_or(1.0, |it| (self.rules.milling.overhang.0 * tool.diameter / it).min(1.0).powi(2))
    }

    /// Whether there is data by which `tool` can cut adaptively without being asked to.
    pub fn may_adapt(&self, tool: &Tool) -> bool {
        own_width(tool).is_some()
            || tool.material == ToolMaterial::Carbide
                && self.cutting.adaptive.is_some()
                && tool.flute_length.is_none_or(|it| it > SHORTEST_ADAPTIVE_FLUTES * tool.diameter)
    }

    /// For a `pass` through `height`. None if the spindle cannot turn so slowly.
    pub fn milling(&self, tool: &Tool, height: f64, pass: Pass) -> Option<Conditions> {
        let (rules, diameter, own) = (&self.rules.milling, tool.diameter, tool.own);
        let flutes = tool
            .flute_length
            .map_or(f64::INFINITY, |it| it - tool.corner_radius)
            .min(height + 0.01);
        let stock = match pass {
            Pass::Adaptive => return self.adaptive(tool, flutes),
            Pass::Layers => None,
            Pass::Finish { stock } => Some(stock),
        };
        let ((speed, tooth), size) = (self.pace(tool, pass), self.rules.level.factors().1);
        let tooth = own.feed_per_tooth.unwrap_or(tooth);
        let usual = match (tool.kind, stock) {
            (ToolKind::FaceMill, _) => rules.face_mill_depth.0 * size,
            (_, Some(_)) => rules.finishing_depth.0 * diameter * self.stiffness(tool),
            (_, None) => {
                self.cutting.depth.0 * diameter * self.stiffness(tool) * self.hss_load(tool) * size
            }
        };
        // A stepdown that goes with a narrow cut is too deep for the full width of a layer.
        let is_narrow = own_width(tool).is_some();
        let wanted = own
            .stepdown
            .map_or(usual, |it| if is_narrow && stock.is_none() { it.min(usual) } else { it });
        let mut depth = wanted.min(flutes);
        let load = |depth: f64| Load {
            speed,
            per_turn: tooth * f64::from(tool.teeth),
            chip: tooth * FRAC_2_PI,
            // The first lap of each layer cuts with the whole diameter.
            section: stock.map_or(depth * diameter, |it| it * (2.0 * depth).max(diameter)),
        };
        let spare = self.spare_power(tool, &load(depth));
        let is_too_deep = stock.is_none() && spare < 1.0 && depth > LEAST_DEPTH;
        if is_too_deep {
            depth = (depth * spare).max(LEAST_DEPTH);
        }
        let depth = down(depth, 0.01).min(rounded(height).max(0.01));
        let flat = if tool.is_flat() {
            diameter - 2.0 * tool.corner_radius
        } else {
            BALL_STEPOVER * diameter
        };
        let width = down(
            own.stepover
                .filter(|_| !is_narrow)
                .unwrap_or(rules.stepover.0 * diameter)
                .min(RIDGE_FREE * flat),
            0.01,
        );
        let conditions =
            self.limited(tool, &load(depth), true).filter(|_| depth.min(width) > 0.0)?;
        let limit = is_too_deep.then_some("power").or(conditions.limit);
        Some(Conditions { depth, width, limit, ..conditions })
    }

    /// It keeps the `flutes`' whole depth, and gives up width to the stick-out and the power.
    fn adaptive(&self, tool: &Tool, flutes: f64) -> Option<Conditions> {
        let ((speed, chip), diameter) = (self.pace(tool, Pass::Adaptive), tool.diameter);
        let depth =
            down(flutes.min(tool.own.stepdown.unwrap_or(DEEPEST_ADAPTIVE * diameter)), 0.01);
        let share = self.cutting.adaptive.map_or(USUAL_ADAPTIVE, |it| it.width.0)
            * self.rules.level.factors().1
            * self.stiffness(tool)
            * self.hss_load(tool);
        let widest = own_width(tool)
            .unwrap_or(share.clamp(NARROWEST_ADAPTIVE, WIDEST_ADAPTIVE) * diameter)
            .min(tool.radius() - tool.corner_radius);
        let load = |width: f64| {
            let tooth = tool
                .own
                .feed_per_tooth
                .unwrap_or(chip / thinning(width, diameter).max(THINNEST_CHIP));
            Load {
                speed,
                per_turn: tooth * f64::from(tool.teeth),
                chip: tooth * (ADAPTIVE_PEAK * width / diameter).sqrt(),
                section: ADAPTIVE_PEAK * width * depth,
            }
        };
        let mut width = widest;
        while self.spare_power(tool, &load(width)) < 1.0 && width > NARROWEST_ADAPTIVE * diameter {
            width *= 0.95;
        }
        let (limit, width) = ((width < widest).then_some("power"), down(width, 0.01));
        let conditions =
            self.limited(tool, &load(width), true).filter(|_| depth.min(width) > 0.0)?;
        Some(Conditions { depth, width, limit: limit.or(conditions.limit), ..conditions })
    }

    /// How many times as much the spindle could give to a milling cut.
    fn spare_power(&self, tool: &Tool, load: &Load) -> f64 {
        let Conditions { rpm, power, .. } = self.free(tool, load);
        self.power().min(self.power_by_torque(rpm, true)) / power
    }

    /// What the torque allows at a speed, in kW. Where it is not known, only `is_milling` is held to a guess.
    fn power_by_torque(&self, rpm: f64, is_milling: bool) -> f64 {
        let limits = &self.rules.machine;
        let known =
            self.machine.spindle.torque_nm.map(|it| it.0 * rpm * TAU / 60e3 * limits.efficiency.0);
        known
            .or(limits.full_power_rpm.filter(|_| is_milling).map(|it| self.power() * rpm / it.0))
            .unwrap_or(f64::INFINITY)
    }

    /// For a tool that takes a hole from the diameter `before` to its own, or cuts a thread of `pitch`.
    pub fn axial(&self, work: Work, tool: &Tool, before: f64, pitch: f64) -> Option<Conditions> {
        let (speeds, feeds) = (self.cutting.speeds(tool.material), &self.cutting.feed);
        let (teeth, growth) = (f64::from(tool.teeth), growth(tool.diameter));
        let ring = FRAC_PI_4 * (tool.diameter.powi(2) - before.powi(2)).max(0.0);
        let factor = self.rules.level.factors().0;
        let plain = |speed: f64, per_turn: f64| {
            let per_turn = tool.own.feed_per_tooth.map_or(per_turn * factor, |it| it * teeth);
            Load {
                speed: tool.own.speed.unwrap_or(speed * factor),
                per_turn,
                chip: per_turn / teeth,
                section: ring,
            }
        };
        let load = match work {
            Work::Bore => plain(speeds.bore.0, feeds.bore.0 * growth.min(2.0)),
            Work::Ream => plain(speeds.ream.0, feeds.ream.0 * growth),
            // A countersink chatters at a drill's speed.
            Work::Countersink => plain(speeds.ream.0, feeds.drill.0 * growth / 2.0),
            Work::Spot => plain(speeds.drill.0, feeds.drill.0 * growth / 2.0),
            Work::Tap => Load {
                chip: TAP_CHIP * pitch,
                section: GROOVE * pitch * PI * tool.diameter,
                per_turn: pitch,
                ..plain(speeds.tap.0 * if tool.is_forming { FORMING_SPEED } else { 1.0 }, pitch)
            },
            Work::ThreadMill => Load {
                section: GROOVE * pitch * pitch,
                ..plain(speeds.mill.0, feeds.mill.0 * growth * teeth / 2.0)
            },
            _ => plain(speeds.drill.0, feeds.drill.0 * growth),
        };
        let mut conditions = self.limited(tool, &load, false)?;
        if work == Work::Tap && conditions.limit == Some("torque") {
            return None;
        }
        if work == Work::Tap {
            conditions.rpm = conditions.rpm.min((self.fastest_feed() / pitch).floor());
            conditions.feed = conditions.rpm * pitch;
        }
        let is_thread = matches!(work, Work::Tap | Work::ThreadMill);
        let depth = rounded(if is_thread { pitch } else { tool.diameter - before } / 2.0);
        (conditions.rpm >= self.slowest()).then_some(Conditions { depth, ..conditions })
    }

    /// What may go into the cut, in kW.
    pub fn power(&self) -> f64 {
        let limits = &self.rules.machine;
        self.machine.spindle.power_kw.unwrap_or(limits.power_kw).0 * limits.efficiency.0
    }

    fn slowest(&self) -> f64 {
        self.machine.spindle.slowest().max(1.0)
    }

    /// A feed at the very limit would come back from metres a second a hair above it.
    fn fastest_feed(&self) -> f64 {
        self.machine.fastest_feed() - 0.01
    }

    /// Within the machine's speed and feed, whatever the power.
    fn free(&self, tool: &Tool, load: &Load) -> Conditions {
        let own = Some(self.machine.spindle.fastest()).filter(|it| it.is_finite());
        let fastest = own.unwrap_or(self.rules.machine.max_rpm.0.into());
        let wanted = (1000.0 * load.speed / (PI * tool.diameter)).floor();
        let limit = (wanted > fastest).then_some("top speed");
        self.at(wanted.min(fastest), load, limit)
    }

    fn limited(&self, tool: &Tool, load: &Load, is_milling: bool) -> Option<Conditions> {
        let mut conditions = self.free(tool, load);
        if conditions.power > self.power() {
            let feed = conditions.feed * self.power() / conditions.power;
            conditions = self.at((feed / load.per_turn).floor(), load, Some("power"));
        }
        // The force falls more slowly than the feed.
        let spare = (self.power_by_torque(conditions.rpm, is_milling) / conditions.power)
            .powf(1.0 / (1.0 - self.cutting.force.0.exponent));
        if spare < 0.999 {
            let lighter =
                Load { per_turn: load.per_turn * spare, chip: load.chip * spare, ..*load };
            conditions = (spare >= LIGHTEST_FEED)
                .then(|| self.at(conditions.rpm, &lighter, Some("torque")))?;
        }
        (conditions.rpm >= self.slowest() && conditions.feed >= 1.0).then_some(conditions)
    }

    fn at(&self, rpm: f64, load: &Load, limit: Option<&'static str>) -> Conditions {
        let wanted = rpm * load.per_turn;
        let feed = down(wanted.min(self.fastest_feed()), 1.0);
        let limit = (wanted > self.fastest_feed()).then_some("top feed").or(limit);
        // N/mm^2 times mm^3/min, in kW.
        let power = self.cutting.force.0.specific_force(load.chip) * load.section * feed / 60e6;
        Conditions { rpm, feed, power, limit, ..Conditions::default() }
    }
}

/// The feed of a tool of this diameter, as a multiple of that in the rules.
fn growth(diameter: f64) -> f64 {
    let ratio = diameter.min(LARGEST_DIAMETER) / REFERENCE_DIAMETER;
    ratio.min(ratio.sqrt())
}

fn down(value: f64, step: f64) -> f64 {
    rounded((value / step + 1e-6).floor() * step)
}

/// An end mill's own stepover, if that is so narrow as to be meant for an adaptive cut.
fn own_width(tool: &Tool) -> Option<f64> {
    tool.own.stepover.filter(|&it| {
        tool.kind == ToolKind::EndMill && it <= WIDEST_ADAPTIVE * tool.diameter + 0.001
    })
}
