//! How a description's stock is held in each setup, and where the work zero is.

use glam::{DVec2, DVec3};
use schemars::JsonSchema;
use serde::Deserialize;

use super::file::Edge;
use super::outline::Outline;
use super::part::Part;
use super::setup::Setup;
use super::values::{Length, Pair};
use super::{Kind, turned};
use crate::diagnostic::Span;
use crate::geometry::{Bounds, turned_box};
use crate::geometry::{Prism, Rectangle, flattened, rounded};
use crate::machine::Finite;
use crate::machine::Units;
use crate::model::{Fixture, FixtureKind};

/// Of a vice's jaws, in mm.
pub const JAW_WIDTH: f64 = 160.0;
const JAW_THICKNESS: f64 = 20.0;
const JAW_HEIGHT: f64 = 40.0;
pub const PARALLELS: f64 = 3.0;
const GRIP: f64 = 5.0;
/// How far a tool may go into a spoilboard, in mm.
const INTO_A_SPOILBOARD: f64 = 10.0;
/// How far a table or a vice's bed is taken to reach beyond the stock, and downwards, in mm.
const SPREAD: f64 = 100.0;

/// How the stock is held.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Hold {
    /// Without it, nothing is known of the holding but the clamps.
    kind: Option<Holding>,
    /// How much of the stock's height is inside the jaws. Without it, 5 mm or half the stock.
    grip: Option<Length>,
    /// The sides of the stock that the jaws close on. Without it, "front_back".
    jaws: Option<Jaws>,
    /// Along the stock. Without it, 160.
    jaw_width: Option<Length>,
    /// Without it, 20.
    jaw_thickness: Option<Length>,
    /// From the vice's bed. Without it, 40.
    jaw_height: Option<Length>,
    /// The thickness of the parallel along each jaw, or of the step in a soft jaw. Without it, 3.
    parallels: Option<Finite>,
    /// Whether a cutter may cut the jaws.
    soft_jaws: Option<bool>,
    /// How far a tool may go under the stock. Without it, to a vice's bed, or 10 mm into a spoilboard.
    under: Option<Finite>,
    /// Where the program's X0 Y0 Z0 is. The description's own coordinates stay as they are.
    zero: Option<Zero>,
    /// Whether the probe finds that zero on the stock, which may then be loaded up to 5 mm off.
    #[serde(default)]
    probe: bool,
    /// Takes the place of all this after the part is turned over.
    underside: Option<Box<Hold>>,
    /// The same for each side that the part is tipped to show.
    front: Option<Box<Hold>>,
    back: Option<Box<Hold>>,
    left: Option<Box<Hold>>,
    right: Option<Box<Hold>>,
}

#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Holding {
    Vice,
    /// A sheet on a spoilboard.
    Table,
}

#[derive(Clone, Copy, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Jaws {
    FrontBack,
    LeftRight,
}

/// An axis that is not given keeps the description's own zero.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Zero {
    /// "left", "centre", "right" or a coordinate.
    x: Option<Datum>,
    /// "front", "centre", "back" or a coordinate.
    y: Option<Datum>,
    /// "top", "bottom" or a coordinate.
    z: Option<Datum>,
    /// Whether those are faces of the stock as it is loaded, or of the finished part.
    #[serde(default)]
    on: Faces,
}

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "give the name of a side, or a number")]
#[schemars(inline)]
enum Datum {
    At(Finite),
    Named(String),
}

#[derive(Default, PartialEq, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
enum Faces {
    #[default]
    Raw,
    Machined,
}

/// A block that no tool may touch, and that holds down what it stands on.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub struct Clamp {
    /// X and Y of its centre.
    at: Pair<Finite>,
    size: Pair<Length>,
    /// The Z of its top.
    height: Finite,
    /// Turns it about its centre.
    angle: Option<Finite>,
    /// Whether it is there after the part is turned over, and not before.
    #[serde(default)]
    underside: bool,
    /// The setup that has it, in place of `underside`.
    setup: Option<Setup>,
}

/// One setup, in the coordinates of its side.
#[derive(Default)]
pub struct Held {
    pub fixtures: Vec<Fixture>,
    pub zero: DVec3,
    pub is_probed: bool,
    /// For the operator.
    pub instructions: Vec<String>,
    /// Those of the program.
    pub units: Units,
}

impl Part<'_> {
    /// The stock as it is loaded for a side.
    fn loaded(&self, setup: Setup) -> Bounds {
        let (blank, [own, other]) = (self.blank(setup), self.facing(setup));
        let bottom = self.far_side(setup) + if setup == Setup::Top { 0.0 } else { other };
        (blank.corner.extend(bottom), (blank.corner + blank.size).extend(own))
    }

    /// The corners of what the top's steps and contours leave of the first `depth`, as a side sees them.
    fn machined(&self, depth: f64, setup: Setup) -> (DVec2, DVec2) {
        let (low, high) = match self.finished {
            _ if setup.is_tipped() => self.loaded(setup),
            stated => {
                let (low, high) = stated.unwrap_or_else(|| self.left_by_the_top(depth));
                turned_box((low.extend(0.0), high.extend(0.0)), &self.lie(setup))
            }
        };
        (low.truncate(), high.truncate())
    }

    fn left_by_the_top(&self, depth: f64) -> (DVec2, DVec2) {
        let (mut low, mut high) = (self.raw.corner, self.raw.corner + self.raw.size);
        let mut contours = Vec::new();
        for entry in self.entries.iter().filter(|it| it.common.setup == Setup::Top) {
            let is_deep = self.level(entry).is_ok_and(|(top, own)| top == 0.0 && own >= depth);
            let place = turned(
                entry.common.at.map_or(DVec2::ZERO, Pair::point),
                entry.common.angle.map_or(0.0, |it| it.0),
            );
            match entry.kind {
                Kind::Step(step) if is_deep => match step.edge {
                    Edge::Left => low.x = low.x.max(self.raw.corner.x + step.width.0),
                    Edge::Front => low.y = low.y.max(self.raw.corner.y + step.width.0),
                    Edge::Right => {
                        high.x = high.x.min(self.raw.corner.x + self.raw.size.x - step.width.0)
                    }
                    Edge::Back => {
                        high.y = high.y.min(self.raw.corner.y + self.raw.size.y - step.width.0)
                    }
                },
                Kind::Contour(it) if is_deep => {
                    let outline =
                        Outline::new(it.size, it.diameter, it.outline.as_deref(), it.corner_radius);
                    let outline =
                        outline.and_then(|outline| outline.standing(it.corner_radius)).ok();
                    contours.extend(
                        outline
                            .zip(flattened(&place))
                            .map(|(it, place)| it.placed(&place).bounds()),
                    );
                }
                _ => {}
            }
        }
        let holds = |a: &(DVec2, DVec2), b: &(DVec2, DVec2)| {
            a != b && a.0.cmple(b.0).all() && a.1.cmpge(b.1).all()
        };
        let inmost = contours.iter().filter(|own| !contours.iter().any(|it| holds(own, it)));
        if let Some((near, far)) = inmost.copied().reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) {
            (low, high) = (low.max(near), high.min(far));
        }
        (low, high)
    }
}

impl Hold {
    /// An error is said of the holding.
    pub fn setup(
        &self,
        part: &Part,
        setup: Setup,
        units: Units,
        span: Span,
    ) -> Result<Held, String> {
        fn others(it: &Hold) -> [Option<&Hold>; 6] {
            [
                None,
                it.underside.as_deref(),
                it.front.as_deref(),
                it.back.as_deref(),
                it.left.as_deref(),
                it.right.as_deref(),
            ]
        }
        if others(self).into_iter().flatten().flat_map(others).any(|it| it.is_some()) {
            return Err("has a setup within a setup".into());
        }
        let own = others(self)[setup as usize].unwrap_or(self);
        let zero = own.zero.as_ref().map_or(Ok(DVec3::ZERO), |it| it.place(part, setup))?;
        if own.probe && own.zero.as_ref().is_some_and(|it| it.on == Faces::Machined) {
            return Err(
                "probes the stock as it is loaded, and so cannot have its zero on machined faces"
                    .into(),
            );
        }
        let mut held = Held { zero, is_probed: own.probe, units, ..Held::default() };
        if [own.under, own.parallels]
            .into_iter()
            .flatten()
            .any(|it| !(0.0..=1000.0).contains(&it.0))
        {
            return Err("needs under and parallels from 0 to 1000 mm".into());
        }
        let sizes = [own.grip, own.jaw_width, own.jaw_thickness, own.jaw_height];
        let is_of_a_vice = sizes.iter().any(Option::is_some)
            || own.jaws.is_some()
            || own.parallels.is_some()
            || own.soft_jaws.is_some();
        let (mut under, mut bed) = (own.under.map(|it| it.0), FixtureKind::Table);
        match own.kind {
            Some(Holding::Vice) => {
                (under, bed) = (Some(own.vice(part, setup, span, &mut held)?), FixtureKind::ViceBed)
            }
            _ if is_of_a_vice => return Err("has keys of a vice, and needs kind = \"vice\"".into()),
            Some(Holding::Table) => held.instructions.push("On a spoilboard".into()),
            None => {}
        }
        if let Some(under) = under.or(own.kind.map(|_| INTO_A_SPOILBOARD)) {
            let (low, high) = part.loaded(setup);
            let solid = Prism::block((
                low - SPREAD - DVec3::Z * under,
                (high + SPREAD).with_z(low.z - under),
            ));
            held.fixtures.push(Fixture { kind: bed, solid, span });
        }
        Ok(held)
    }

    /// Adds the jaws and the parallels, and gives the room under the stock.
    fn vice(&self, part: &Part, setup: Setup, span: Span, held: &mut Held) -> Result<f64, String> {
        let size = |given: Option<Length>, usual: f64| given.map_or(usual, |it| it.0);
        let (mut low, mut high) = part.loaded(setup);
        let (grip, height) =
            (size(self.grip, GRIP.min((high.z - low.z) / 2.0)), size(self.jaw_height, JAW_HEIGHT));
        if grip > (high.z - low.z).min(height) {
            return Err(format!(
                "grips {grip} mm, and the stock is {} high and the jaws {height}",
                rounded(high.z - low.z)
            ));
        }
        if setup != Setup::Top {
            let (near, far) = part.machined(grip, setup);
            (low, high) = (near.extend(low.z), far.extend(high.z));
        }
        let (across, sides) = if self.jaws == Some(Jaws::LeftRight) {
            (0, "left and right")
        } else {
            (1, "front and back")
        };
        let (width, parallels) =
            (size(self.jaw_width, JAW_WIDTH), self.parallels.map_or(PARALLELS, |it| it.0));
        let is_soft = self.soft_jaws == Some(true);
        let mut add = |kind, [from, to]: [f64; 2], top: f64| {
            let (mut near, mut far) =
                (low.midpoint(high) - width / 2.0, low.midpoint(high) + width / 2.0);
            (near[across], far[across], near.z, far.z) =
                (from.min(to), from.max(to), low.z + grip - height, top);
            let kind = if is_soft { FixtureKind::SoftJaw } else { kind };
            held.fixtures.extend(far.cmpgt(near).all().then(|| Fixture {
                kind,
                solid: Prism::block((near, far)),
                span,
            }));
        };
        for (face, outwards) in [(low[across], -1.0), (high[across], 1.0)] {
            add(
                FixtureKind::Jaw,
                [face, face + outwards * size(self.jaw_thickness, JAW_THICKNESS)],
                low.z + grip,
            );
            add(FixtureKind::Parallel, [face, face - outwards * parallels], low.z);
        }
        let jaws = if is_soft { "soft jaws" } else { "a vice" };
        let on = (parallels > 0.0 && !is_soft && grip < height)
            .then(|| format!(", on parallels of {}", held.units.text(parallels)));
        held.instructions.push(format!(
            "In {jaws}, by {sides}, {} deep{}",
            held.units.text(grip),
            on.unwrap_or_default()
        ));
        Ok(self.under.map_or(height - grip, |it| it.0))
    }
}

impl Zero {
    fn place(&self, part: &Part, setup: Setup) -> Result<DVec3, String> {
        let (mut low, mut high) = part.loaded(setup);
        if self.on == Faces::Machined {
            let is_contour = |it: &&super::Entry| {
                matches!(it.kind, Kind::Contour(_)) && it.common.setup == Setup::Top
            };
            let depths =
                part.entries.iter().filter(is_contour).filter_map(|it| part.level(it).ok());
            let (near, far) = part
                .machined(depths.map(|it| it.1).reduce(f64::max).unwrap_or(f64::INFINITY), setup);
            (low, high) =
                (near.extend(part.far_side(setup) + part.facing(setup)[1]), far.extend(0.0));
        }
        let axes = [
            (&self.x, ["left", "right"]),
            (&self.y, ["front", "back"]),
            (&self.z, ["bottom", "top"]),
        ];
        let mut zero = DVec3::ZERO;
        for (axis, (datum, [near, far])) in axes.into_iter().enumerate() {
            zero[axis] = match datum {
                None => 0.0,
                Some(Datum::At(at)) if at.0.abs() <= 20_000.0 => at.0,
                Some(Datum::Named(name)) if name == near => low[axis],
                Some(Datum::Named(name)) if name == far => high[axis],
                Some(Datum::Named(name)) if name == "centre" || name == "center" => {
                    low[axis].midpoint(high[axis])
                }
                Some(_) => {
                    return Err(format!(
                        "needs {near}, {far}, centre or a number within 20000 as its zero's {}",
                        ["x", "y", "z"][axis]
                    ));
                }
            };
        }
        Ok(zero)
    }
}

impl Clamp {
    pub fn setup(&self) -> Setup {
        Setup::of(self.setup, self.underside)
    }

    /// An error is said of the clamp.
    pub fn add_to(&self, held: &mut Held, part: &Part, span: Span) -> Result<(), String> {
        let (centre, size, top) = (self.at.point(), self.size.size(), self.height.0);
        let bottom = part.loaded(self.setup()).0.z;
        if top <= bottom || top.max(centre.abs().max_element()) > 10_000.0 {
            return Err(format!(
                "needs a height above the stock's underside at Z{}, and a place within 10000 mm",
                rounded(bottom)
            ));
        }
        let outline = Rectangle::new(
            centre,
            size,
            DVec2::from_angle(self.angle.map_or(0.0, |it| it.0.to_radians())),
        );
        held.fixtures.push(Fixture {
            kind: FixtureKind::Clamp,
            solid: Prism { outline, bottom, top },
            span,
        });
        let [x, y, z] = (centre.extend(top) - held.zero).to_array().map(|it| held.units.of(it));
        held.instructions.push(format!(
            "Clamp of {} by {} at X{x} Y{y}, up to Z{z}",
            held.units.of(size.x),
            held.units.text(size.y)
        ));
        Ok(())
    }
}
