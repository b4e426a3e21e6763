//! The tools to choose from.
//!
//! `sheet`, `fusion` and `freecad` each give a `record` of text for every tool, and `archive` unpacks
//! their files. `reading` makes a tool of each, in the `units` that the whole `list` has.

mod archive;
mod freecad;
mod fusion;
mod json;
mod list;
mod own_data;
mod presets;
mod quantity;
mod reading;
mod record;
mod sheet;
mod units;
mod words;
mod write;

use rustc_hash::FxHashMap;

use crate::diagnostic::Span;
use crate::geometry::rounded;
use crate::machine::Units;
use crate::machine::{
    Body, ListedTool, Machine, Positive, ToolKind, ToolMaterial, ToolNumber, USUAL_FLANK,
    USUAL_TEETH,
};
use crate::model::{self, Spin};
use std::sync::Arc;

pub use list::{ToolFile, ToolList};
pub use own_data::suited;

const DRILL_POINT: f64 = 180.0 - 2.0 * USUAL_FLANK;
/// In degrees.
const SAME_ANGLE: f64 = 0.1;
const CHAMFER_POINT: f64 = 90.0;

/// A tool of a list, which need not have a number.
type Listed = ListedTool<Option<ToolNumber>>;

/// A tool, with a value for all that choosing needs.
#[derive(Clone, Debug)]
pub struct Tool {
    /// No other in its library has the same.
    pub name: String,
    pub kind: ToolKind,
    pub material: ToolMaterial,
    pub diameter: f64,
    pub corner_radius: f64,
    /// The whole angle, if it has a point.
    pub point_angle: Option<f64>,
    pub pitch: Option<f64>,
    pub teeth: u32,
    pub flute_length: Option<f64>,
    /// Its reach is its flute length, where the list gives none.
    pub body: Body,
    pub length: Option<f64>,
    pub adjusts_to: Option<f64>,
    pub left_hand: bool,
    pub is_forming: bool,
    /// Its own cutting data, once [`suited`] has picked that for the material.
    pub own: own_data::Own,
    listed: Arc<Listed>,
}

impl Tool {
    /// The tools of `list`, or else of the magazine, or else the built-in ones for a part in these `units`.
    pub fn library(list: Option<&ToolList>, machine: &Machine, units: Units) -> Vec<Tool> {
        let listed =
            |list: &ToolList| Vec::from_iter(list.tools().map(|it| Tool::of(it, machine.units)));
        let mut tools: Vec<_> = match list {
            Some(list) => listed(list),
            None if machine.tools().next().is_none() => {
                let mut tools = listed(ToolList::built_in(units));
                // A part may have threads of the other kind, and one in inches metric holes.
                let is_wanted = |it: &Tool| {
                    it.kind == ToolKind::Tap
                        || units == Units::Inch
                            && matches!(
                                it.kind,
                                ToolKind::Drill
                                    | ToolKind::Reamer
                                    | ToolKind::BoringBar
                                    | ToolKind::ThreadMill
                            )
                };
                let others =
                    ToolList::built_in(if units == Units::Inch { Units::Mm } else { Units::Inch });
                tools.extend(listed(others).into_iter().filter(is_wanted));
                tools
            }
            None => machine
                .tools()
                .map(|it| Tool::of(&it.clone().with_number(Some(it.number)), machine.units))
                .collect(),
        };
        let mut seen = FxHashMap::default();
        for tool in &mut tools {
            let count = seen.entry(tool.name.clone()).and_modify(|it| *it += 1).or_insert(1);
            if *count > 1 {
                tool.name += &format!(" no. {count}");
            }
        }
        tools
    }

    /// One without a name is named in these `units`.
    fn of(listed: &Listed, units: Units) -> Self {
        let given = |value: Option<Positive>| value.map(|it| it.0);
        let usual_point = match listed.kind {
            ToolKind::Drill => Some(DRILL_POINT),
            ToolKind::CentreDrill | ToolKind::Countersink => Some(CHAMFER_POINT),
            _ => None,
        };
        let usual_teeth = if listed.kind == ToolKind::BoringBar { 1 } else { USUAL_TEETH };
        let mut tool = Tool {
            name: String::new(),
            kind: listed.kind,
            material: listed.material,
            diameter: listed.diameter.0,
            corner_radius: listed.corner_radius.0,
            point_angle: usual_point.map(|usual| given(listed.point_angle).unwrap_or(usual)),
            pitch: given(listed.pitch).filter(|_| listed.kind == ToolKind::Tap),
            teeth: listed.teeth.map_or(usual_teeth, |it| it.0),
            flute_length: given(listed.flute_length),
            body: Body { reach: given(listed.reach.or(listed.flute_length)), ..listed.body() },
            length: given(listed.length),
            adjusts_to: given(listed.adjusts_to),
            left_hand: listed.left_hand,
            is_forming: listed.forming,
            own: Default::default(),
            listed: Arc::new(listed.clone()),
        };
        let name = listed.name.as_deref().map(str::trim).filter(|it| !it.is_empty());
        tool.name = name.map_or_else(|| tool.title(units), Into::into);
        // The planner finds the tool in the magazine by this.
        tool.name.extend(listed.number.map(|it| format!(" T{}", it.0)));
        tool
    }

    fn title(&self, units: Units) -> String {
        let is_whole = |count: f64| (count - count.round()).abs() < 0.01;
        let inch = Units::Inch.millimetres();
        let per_inch = self.pitch.map(|it| inch / it).filter(|&it| is_whole(it));
        let is_metric = is_whole(self.diameter * 20.0)
            && !is_whole(self.diameter / inch * 64.0)
            && per_inch.is_none();
        let own = if is_metric { Units::Mm } else { units };
        let kind = match self.kind {
            ToolKind::Tap if self.is_forming => "form tap",
            ToolKind::EndMill if self.is_ball() => "ball mill",
            ToolKind::Drill if self.material == ToolMaterial::Carbide => "carbide drill",
            ToolKind::Drill
                if self.flute_length.is_some_and(|it| it < 3.5 * self.diameter + 10.0)
                    && self.diameter < 13.0 =>
            {
                "stub drill"
            }
            ToolKind::Countersink if self.material == ToolMaterial::Carbide => "chamfer mill",
            kind => kind.name(),
        };
        let size = per_inch.map_or_else(
            || own.of(self.diameter).to_string(),
            |it| format!("{}-{it:.0}", unified(self.diameter / inch)),
        );
        let mut words = vec![kind[..1].to_uppercase() + &kind[1..], size];
        words.extend(self.adjusts_to.map(|it| format!("to {}", own.of(it))));
        let second = self.pitch.or(self.body.reach.filter(|_| self.kind == ToolKind::EndMill));
        words.extend(second.filter(|_| per_inch.is_none()).map(|it| format!("x {}", own.of(it))));
        words.extend((own != units).then(|| own.name().into()));
        words.extend(
            (self.corner_radius > 0.0 && !self.is_ball())
                .then(|| format!("R{}", own.of(self.corner_radius))),
        );
        words.extend(
            self.point_angle
                .filter(|&it| self.kind == ToolKind::Countersink && it != CHAMFER_POINT)
                .map(|it| format!("of {it} degrees")),
        );
        words.extend(self.left_hand.then(|| "left".into()));
        words.join(" ")
    }

    /// As a workplan asks for it.
    pub fn request(&self, span: Span) -> model::Tool {
        model::Tool {
            corner_radius: self.corner_radius,
            flank_angle: self.point_angle.map_or(0.0, |whole| 90.0 - whole / 2.0),
            flute_length: self.flute_length,
            length: self.length,
            teeth: Some(self.teeth),
            hand: Some(if self.left_hand { Spin::CounterClockwise } else { Spin::Clockwise }),
            body: self.body,
            material: Some(self.material),
            is_forming: self.is_forming,
            ..model::Tool::new(self.name.clone(), span, self.kind, self.diameter)
        }
    }

    pub fn number(&self) -> Option<u32> {
        self.listed.number.map(|it| it.0)
    }

    pub fn has_point(&self, angle: f64) -> bool {
        self.point_angle.is_some_and(|it| (it - angle).abs() < SAME_ANGLE)
    }

    pub fn is_ball(&self) -> bool {
        self.corner_radius >= self.radius()
    }

    /// Whether it leaves no scallops on a floor.
    pub fn is_flat(&self) -> bool {
        self.corner_radius <= self.radius() / 2.0
    }

    pub fn radius(&self) -> f64 {
        self.diameter / 2.0
    }

    /// From the tip to the shoulder.
    pub fn tip_length(&self) -> f64 {
        self.point_angle.map_or(0.0, |it| self.radius() / (it / 2.0).to_radians().tan())
    }

    /// Whether it goes `depth` deep, as far as is known.
    pub fn reaches(&self, depth: f64) -> bool {
        self.body.reach.or(self.length).is_none_or(|it| rounded(it - depth) >= 0.0)
    }

    /// The rising diameters of the right-hand `tools` of a `kind` that go so deep, and leave a sharp floor.
    pub fn sizes<'a>(
        tools: impl IntoIterator<Item = &'a Tool>,
        kind: ToolKind,
        depth: f64,
    ) -> Vec<f64> {
        let suits = |it: &&Tool| {
            it.kind == kind
                && it.corner_radius == 0.0
                && !it.left_hand
                && it.reaches(depth + 2.0 * super::choice::CLEARANCE)
        };
        let mut sizes = Vec::from_iter(tools.into_iter().filter(suits).map(|it| it.diameter));
        sizes.sort_by(f64::total_cmp);
        sizes.dedup();
        sizes
    }

    /// An adjustable bar, set to `diameter`.
    pub fn set_to(&self, diameter: f64) -> Tool {
        Tool { name: format!("{} at {}", self.name, rounded(diameter)), diameter, ..self.clone() }
    }
}

/// The size of a unified thread of so many `inches`, as in 1/4 or No. 10.
fn unified(inches: f64) -> String {
    let whole = |count: f64| ((count - count.round()).abs() < 0.02).then(|| count.round());
    let fraction = [1.0, 2.0, 4.0, 8.0, 16.0]
        .into_iter()
        .find_map(|parts| Some((whole(inches * parts)?, parts)));
    match (fraction, whole((inches - 0.06) / 0.013).filter(|it| (0.0..=12.0).contains(it))) {
        (_, Some(number)) => format!("No. {}", number.abs()),
        (Some((count, 1.0)), _) => count.to_string(),
        (Some((count, parts)), _) => format!("{count}/{parts}"),
        _ => rounded(inches).to_string(),
    }
}
