//! The rules by which operations, tools and conditions are chosen. `data/rules.toml` explains them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::codes;
use crate::analyze;
use crate::diagnostic::{Findings, Reported, Source, read_toml};
use crate::machine::{Positive, ToolMaterial, Whole};
use crate::plan::Material;
use crate::setup::Part;

pub const BUILT_IN: &str = include_str!("../../data/rules.toml");

static RULES: LazyLock<Rules> =
    LazyLock::new(|| toml::from_str(BUILT_IN).expect("the built-in rules are tested"));

/// An IT grade of ISO 286.
pub type Grade = Whole<1, 18>;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rules {
    #[serde(rename = "format")]
    _format: Whole<1, 1>,
    pub usual_grade: Grade,
    #[serde(default, rename = "cutting")]
    pub level: Level,
    pub machine: Limits,
    pub milling: Milling,
    pub holes: Holes,
    pub processes: Vec<Process>,
    materials: Materials,
    /// By the name that a workpiece gives.
    #[serde(default)]
    own_materials: BTreeMap<String, Cutting>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    pub max_rpm: Whole<1, 60_000>,
    pub power_kw: Positive,
    pub efficiency: Fraction,
    pub tool_change_seconds: Positive,
    pub full_power_rpm: Option<Positive>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Milling {
    pub side_allowance: Positive,
    pub floor_allowance: Positive,
    pub stepover: Fraction,
    pub finishing_depth: Positive,
    pub finishing_chip: Fraction,
    pub face_mill_depth: Positive,
    pub face_mill_speed: Positive,
    pub overhang: Positive,
    pub ramp_angle: Whole<1, 45>,
    pub hss_load: Option<Fraction>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Holes {
    pub reaming_stock: Between,
    pub boring_stock: Between,
    pub pilot: Between,
    pub peck_beyond: Positive,
    pub peck: Positive,
    pub carbide_peck_beyond: Option<Positive>,
    pub first_peck: Option<Positive>,
    pub spot_beyond: Option<Positive>,
    pub chip_room: Option<Positive>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
struct Materials {
    steel: Cutting,
    aluminium: Cutting,
    cast_iron: Cutting,
    stainless: Cutting,
    plastic: Cutting,
    /// Without these, the built-in ones.
    alloy_steel: Option<Cutting>,
    copper: Option<Cutting>,
    titanium: Option<Cutting>,
}

/// How one material is cut.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cutting {
    pub force: Force,
    pub depth: Positive,
    hss: Speeds,
    carbide: Speeds,
    pub feed: Feeds,
    /// These are for carbide. Without them, its speed and the feed above serve.
    pub adaptive: Option<AdaptiveData>,
    pub finishing: Option<Pace>,
    pub face: Option<Pace>,
}

/// In m/min, and in mm per tooth.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Pace {
    pub speed: Positive,
    pub feed: Fraction,
}

/// The feed is for a cut as wide as a quarter of the cutter.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AdaptiveData {
    pub speed: Positive,
    pub feed: Fraction,
    pub width: Fraction,
}

/// How hard the tools are run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Level {
    Cautious,
    #[default]
    Normal,
    Hard,
}

impl Level {
    /// The factor on speeds and feeds, and that on the size of a roughing cut.
    pub fn factors(self) -> (f64, f64) {
        match self {
            Level::Cautious => (0.8, 0.6),
            Level::Normal => (1.0, 1.0),
            Level::Hard => (1.15, 1.25),
        }
    }
}

/// How a feature is roughed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, schemars::JsonSchema)]
#[serde(rename_all = "snake_case")]
pub enum Roughing {
    /// Whichever of the others is quicker.
    #[default]
    Auto,
    /// With the flutes' whole length, at a bounded width of cut.
    Adaptive,
    /// In shallower layers, each in laps.
    Layers,
}

/// In m/min.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Speeds {
    pub mill: Positive,
    pub drill: Positive,
    pub bore: Positive,
    pub ream: Positive,
    pub tap: Positive,
}

/// In mm for a tool of 10 mm: per tooth for milling, and otherwise per turn.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Feeds {
    pub mill: Fraction,
    pub drill: Fraction,
    pub bore: Fraction,
    pub ream: Fraction,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Force(pub analyze::Material);

impl TryFrom<String> for Force {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse().map(Force)
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "f64")]
pub struct Fraction(pub f64);

impl TryFrom<f64> for Fraction {
    type Error = String;

    fn try_from(value: f64) -> Result<Self, String> {
        let fault = || format!("{value} must be above 0, and at most 1");
        (value > 0.0 && value <= 1.0).then_some(Fraction(value)).ok_or_else(fault)
    }
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "Vec<Positive>")]
pub struct Between {
    pub least: f64,
    pub most: f64,
}

impl TryFrom<Vec<Positive>> for Between {
    type Error = &'static str;

    fn try_from(ends: Vec<Positive>) -> Result<Self, Self::Error> {
        match ends[..] {
            [Positive(least), Positive(most)] if least <= most => Ok(Between { least, most }),
            _ => Err("give two numbers, the least first"),
        }
    }
}

/// The kinds of feature that the rules tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Class {
    Face,
    Walls,
    Hole,
    Thread,
    Countersink,
}

/// The kinds of operation, in the order in which a process may have them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Work {
    Spot,
    Drill,
    Widen,
    Rough,
    Finish,
    Bore,
    Ream,
    Countersink,
    Tap,
    ThreadMill,
    #[serde(skip)]
    Chamfer,
    #[serde(skip)]
    Engrave,
}

impl Work {
    pub const ALL: [Work; 12] = {
        use Work::*;
        [
            Spot,
            Drill,
            Widen,
            Rough,
            Finish,
            Bore,
            Ream,
            Countersink,
            Tap,
            ThreadMill,
            Chamfer,
            Engrave,
        ]
    };

    pub fn name(self) -> &'static str {
        match self {
            Work::Spot => "spot",
            Work::Drill => "drill",
            Work::Widen => "widen",
            Work::Rough => "rough",
            Work::Finish => "finish",
            Work::Bore => "bore",
            Work::Ream => "ream",
            Work::Countersink => "countersink",
            Work::Tap => "tap",
            Work::ThreadMill => "thread mill",
            Work::Chamfer => "chamfer",
            Work::Engrave => "engrave",
        }
    }
}

/// One way to make a kind of feature.
#[derive(Clone, Debug, Deserialize)]
#[serde(try_from = "WrittenProcess")]
pub struct Process(pub WrittenProcess);

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct WrittenProcess {
    pub feature: Class,
    pub over: Option<Positive>,
    pub up_to: Option<Positive>,
    pub grade: Option<Grade>,
    pub roughness: Option<Positive>,
    pub operations: Vec<Work>,
}

impl TryFrom<WrittenProcess> for Process {
    type Error = &'static str;

    fn try_from(process: WrittenProcess) -> Result<Self, Self::Error> {
        use Work::*;
        let is_possible = match (process.feature, &process.operations[..]) {
            (Class::Face | Class::Walls | Class::Hole, [Rough] | [Rough, Finish]) => true,
            (Class::Hole, [Rough, Bore] | [Rough, Bore, Ream]) => true,
            (Class::Hole, [Spot, Drill, rest @ ..] | [Drill, rest @ ..]) => {
                rest.is_sorted_by(|a, b| a < b)
                    && rest.iter().all(|it| matches!(it, Widen | Bore | Ream))
            }
            (Class::Thread, [Tap | ThreadMill]) | (Class::Countersink, [Countersink]) => true,
            _ => false,
        };
        is_possible.then_some(Process(process)).ok_or("these operations cannot make this feature")
    }
}

impl Process {
    /// Such as "drill, ream".
    pub fn name(&self) -> String {
        self.0.operations.iter().map(|it| it.name()).collect::<Vec<_>>().join(", ")
    }
}

impl Default for Rules {
    fn default() -> Self {
        RULES.clone()
    }
}

impl Rules {
    pub fn read(source: &Source, findings: &mut Findings) -> Result<Self, Reported> {
        read_toml(source, codes::BAD_RULES, findings)
    }

    /// The user's own data for the material of that name, in any case and with any spaces.
    pub fn own(&self, name: &str) -> Option<(&str, &Cutting)> {
        let plain = |name: &str| name.to_lowercase().replace(char::is_whitespace, "");
        let found = self.own_materials.iter().find(|it| plain(it.0) == plain(name));
        found.map(|(name, cutting)| (&**name, cutting))
    }

    /// How all of the `parts` are cut, and as what.
    pub fn cutting(
        &self,
        parts: &[Part],
        findings: &mut Findings,
    ) -> Result<(&str, &Cutting), Reported> {
        let mut own = parts.iter().map(|part| self.own(part.workpiece.material.as_deref()?));
        if let Some(first) = own.next().flatten()
            && own.all(|it| it.is_some_and(|it| it.0 == first.0))
        {
            return Ok(first);
        }
        let (material, doubt) = Material::of(parts);
        doubt.into_iter().for_each(|it| findings.push(it));
        findings.check()?;
        let cutting = self.materials.row(material).or_else(|| RULES.materials.row(material));
        Ok((material.name, cutting.expect("the built-in rules have every row")))
    }
}

impl Materials {
    fn row(&self, material: &Material) -> Option<&Cutting> {
        let Materials {
            steel,
            aluminium,
            cast_iron,
            stainless,
            plastic,
            alloy_steel,
            copper,
            titanium,
        } = self;
        let required = [steel, aluminium, cast_iron, stainless, plastic].map(Some);
        let mut rows =
            required.into_iter().chain([alloy_steel, copper, titanium].map(Option::as_ref));
        rows.nth(usize::from(material.code) - 1)?
    }
}

impl Cutting {
    pub fn speeds(&self, tool: ToolMaterial) -> &Speeds {
        match tool {
            ToolMaterial::Hss => &self.hss,
            ToolMaterial::Carbide => &self.carbide,
        }
    }
}
