//! The stock of a description, its sides, and the level of each feature in it.

use glam::{DAffine3, DVec2, DVec3};

use super::file::Stock;
use super::hold::Held;
use super::setup::Setup;
use super::{Entry, Kind};
use crate::exchange::{Draft, Id, Term, terms};
use crate::export::{self, geometry};
use crate::geometry::Rectangle;
use crate::geometry::planar::Region;
use crate::geometry::{Bounds, turned_box};
use crate::geometry::{INCREMENT, rounded};
use crate::plan::{SECURITY_CLEARANCE, USUAL_WINDOW};

/// How many features may stand each on the floor of the next.
const DEEPEST_STACK: usize = 64;

/// The box round the stock.
#[derive(Clone, Copy)]
pub struct Blank {
    pub corner: DVec2,
    pub size: DVec2,
    height: f64,
    is_round: bool,
}

impl Blank {
    pub fn region(&self) -> Region {
        let centre = self.corner + self.size / 2.0;
        Region::from_outline(
            if self.is_round {
                Rectangle::circle(centre, self.size.x)
            } else {
                Rectangle::new(centre, self.size, DVec2::X)
            }
            .into(),
        )
    }
}

pub struct Part<'a> {
    pub raw: Blank,
    /// The corners of what the first two setups leave, if that is stated.
    pub finished: Option<(DVec2, DVec2)>,
    /// From the workpiece's coordinates, which are its model's, to those of the first setup.
    placement: DAffine3,
    pub(super) entries: &'a [Entry<'a>],
    /// What is faced off the top, and off the underside.
    pub faced: [f64; 2],
}

impl<'a> Part<'a> {
    pub(super) fn new(
        stock: &Stock,
        entries: &'a [Entry<'a>],
        placement: DAffine3,
    ) -> Result<Self, String> {
        let blank = match (stock.size.as_deref(), stock.diameter, stock.height) {
            (Some(&[x, y, z]), None, None) => Blank {
                corner: DVec2::ZERO,
                size: DVec2::new(x.0, y.0),
                height: z.0,
                is_round: false,
            },
            (None, Some(diameter), Some(height)) => {
                let size = DVec2::splat(diameter.0);
                Blank { corner: size / -2.0, size, height: height.0, is_round: true }
            }
            _ => {
                return Err(
                    "the stock needs a size of three numbers, or a diameter and a height".into()
                );
            }
        };
        let finished = stock.finished.map(|it| (it[0].point(), it[1].point()));
        if finished.is_some_and(|(low, high)| {
            (low - blank.corner)
                .min(high - low - 1.0)
                .min(blank.corner + blank.size - high)
                .min_element()
                < -INCREMENT
        }) {
            return Err(
                "the stock needs its finished corners inside it, the front left one first".into()
            );
        } else if blank.is_round && entries.iter().any(|it| it.common.setup.is_tipped()) {
            return Err("a bar cannot be tipped on to its side: give a block".into());
        }
        let mut part = Part { raw: blank, finished, placement, entries, faced: [0.0; 2] };
        part.faced = [Setup::Top, Setup::Underside]
            .map(|it| part.face(it).and_then(|it| it.common.depth).map_or(0.0, |it| it.0));
        if part.faced[0] + part.faced[1] >= blank.height {
            return Err("facing leaves nothing of the stock".into());
        }
        if entries.is_empty() { Err("no feature is cut in the stock".into()) } else { Ok(part) }
    }

    fn face(&self, setup: Setup) -> Option<&Entry<'a>> {
        self.entries.iter().find(|it| matches!(it.kind, Kind::Face) && it.common.setup == setup)
    }

    /// The block that the coordinates of a setup go by, in those of the first. Its top is that setup's Z0.
    fn block(&self, setup: Setup) -> Bounds {
        let whole = (self.raw.corner, self.raw.corner + self.raw.size);
        let (low, high) = self.finished.filter(|_| setup.is_tipped()).unwrap_or(whole);
        (low.extend(self.faced[0] + self.faced[1] - self.raw.height), high.extend(0.0))
    }

    /// From the coordinates of the first setup to those of another.
    pub fn lie(&self, setup: Setup) -> DAffine3 {
        let turn = DAffine3::from_mat3(setup.turn());
        let (low, high) = turned_box(self.block(setup), &turn);
        DAffine3::from_translation(self.raw.corner.extend(0.0) - low.with_z(high.z)) * turn
    }

    /// From the coordinates of a setup to the workpiece's.
    pub fn side(&self, setup: Setup) -> DAffine3 {
        (self.lie(setup) * self.placement).inverse()
    }

    /// What is faced off the side that is up in a setup, and off the other.
    pub fn facing(&self, setup: Setup) -> [f64; 2] {
        match setup {
            Setup::Top => self.faced,
            Setup::Underside => [self.faced[1], self.faced[0]],
            _ => [0.0; 2],
        }
    }

    /// The stock in the coordinates of a setup.
    pub fn blank(&self, setup: Setup) -> Blank {
        let (low, high) = turned_box(self.block(setup), &self.lie(setup));
        let tipped = Blank {
            corner: low.truncate(),
            size: (high - low).truncate(),
            height: -low.z,
            is_round: false,
        };
        if setup.is_tipped() { tipped } else { self.raw }
    }

    /// The Z of that stock's other side.
    pub fn far_side(&self, setup: Setup) -> f64 {
        self.facing(setup)[0] - self.blank(setup).height
    }

    /// The Z at which a feature starts, and its depth.
    pub(super) fn level(&self, entry: &Entry) -> Result<(f64, f64), String> {
        let setup = entry.common.setup;
        if matches!(entry.kind, Kind::Face) {
            return match (entry.common.depth, self.face(setup)) {
                _ if setup.is_tipped() => {
                    Err("must be on the top or the underside: a contour sizes the others".into())
                }
                (_, Some(first)) if first.span != entry.span => {
                    Err("is a second face on its side".into())
                }
                (depth, _) => Ok((0.0, depth.ok_or("needs a depth")?.0)),
            };
        }
        let top = self.top(entry, 0)?;
        let thickness = top - self.far_side(setup);
        let finished = rounded(thickness - self.facing(setup)[1]);
        if top > 0.0 || finished <= 0.0 {
            return Err(format!("starts at Z{top}, outside the part"));
        }
        // A step or a contour has nothing that could stay as a floor.
        let may_end_flush = matches!(entry.kind, Kind::Step(_) | Kind::Contour(_));
        match (entry.common.depth, entry.common.through) {
            (None, true) => match entry.common.breakthrough.map(|it| finished + it.0) {
                Some(depth) if depth >= thickness => {
                    Err("has a breakthrough beyond what the other side faces off".into())
                }
                depth => Ok((top, depth.unwrap_or(thickness))),
            },
            _ if entry.common.breakthrough.is_some() => {
                Err("has a breakthrough, which needs through = true and no depth".into())
            }
            // An edge's depth is its tool's, and has a default.
            (_, false) if matches!(entry.kind, Kind::Edge(_)) => Ok((top, finished)),
            (Some(depth), false) if depth.0 < finished - INCREMENT => Ok((top, depth.0)),
            (Some(depth), false) if may_end_flush && depth.0 <= thickness => Ok((top, depth.0)),
            (Some(_), false) => {
                Err(format!("has no floor in {finished} mm of material: give through = true"))
            }
            _ => Err("needs either a depth or through = true".into()),
        }
    }

    fn top(&self, entry: &Entry, stack: usize) -> Result<f64, String> {
        let name = match (entry.common.top, entry.common.on) {
            (top, None) => return Ok(top.map_or(0.0, |it| it.0)),
            (None, Some(name)) if stack < DEEPEST_STACK => name,
            (None, Some(_)) => return Err("stands on itself".into()),
            (Some(_), Some(_)) => return Err("has both top and on".into()),
        };
        let mut named = self.entries.iter().filter(|it| it.name == name);
        let (Some(below), None) = (named.next(), named.next()) else {
            return Err(format!("stands on '{name}', which must be the name of one feature"));
        };
        match (below.common.depth, below.kind) {
            _ if below.common.setup != entry.common.setup => {
                Err(format!("stands on '{name}', which is in another setup"))
            }
            (_, Kind::Face) => Ok(0.0),
            (Some(depth), _) => Ok(self.top(below, stack + 1)? - depth.0),
            (None, _) => Err(format!("stands on '{name}', which has no floor")),
        }
    }

    pub fn workpiece(&self, draft: &mut Draft, name: &str, material: &str) -> Id {
        let Blank { corner, size, height, is_round } = self.raw;
        let (top, bottom) = (self.side(Setup::Top), self.far_side(Setup::Top));
        let solid = if is_round {
            let location = geometry::point(draft, top.transform_point3(DVec3::Z * bottom));
            let along = (top.z_axis != DVec3::Z).then(|| geometry::direction(draft, top.z_axis));
            let axis =
                draft.add("axis1_placement", terms![name: "", location: location, axis: along]);
            let own = terms![name: "", position: axis, height: height, radius: size.x / 2.0];
            draft.add("right_circular_cylinder", own)
        } else {
            let position =
                geometry::placement(draft, top * DAffine3::from_translation(corner.extend(bottom)));
            draft
                .add("block", terms![name: "", position: position, x: size.x, y: size.y, z: height])
        };
        let names = terms![standard_identifier: "", material_identifier: material, material_property: Term::empty()];
        let common =
            terms![its_material: draft.add("material", names), clamping_positions: Term::empty()];
        let mut add = |own: Vec<_>| draft.add("workpiece", [own, common.clone()].concat());
        let raw = add(terms![its_id: "Stock", its_bounding_geometry: solid]);
        add(terms![its_id: name, its_rawpiece: raw])
    }

    /// The main workplan, of the `steps` of each setup.
    pub fn workplan(
        &self,
        draft: &mut Draft,
        name: &str,
        workpiece: Id,
        steps: [Vec<Id>; 6],
        held: [Held; 6],
    ) -> Id {
        let sides = Setup::ALL.into_iter().zip(steps).zip(held);
        let workplans = sides.filter(|it| !it.0.1.is_empty()).zip(1..).map(
            |(((lying, steps), held), number)| {
                // A model's own top and front need not be those of the first setup.
                let side = &*if self.placement.matrix3 == glam::DMat3::IDENTITY {
                    lying.name().into()
                } else {
                    format!("Setup {number}")
                };
                let from_zero = DAffine3::from_translation(-held.zero);
                let texts = held
                    .instructions
                    .iter()
                    .map(|it| draft.add("setup_instruction", terms![description: &**it]));
                let instructions = Term::list(texts.collect::<Vec<_>>());
                let mounting = terms![
                    its_workpiece: workpiece,
                    its_origin: geometry::placement(draft, from_zero * self.side(lying).inverse()),
                    its_instructions: instructions,
                ];
                let mut mountings = vec![draft.add("workpiece_setup", mounting)];
                mountings
                    .extend(held.fixtures.iter().map(|it| export::fixture(draft, it, from_zero)));
                let top = held
                    .fixtures
                    .iter()
                    .map(|it| it.solid.top)
                    .fold(self.facing(lying)[0], f64::max);
                let setup = terms![
                    its_id: side,
                    its_secplane: geometry::level(draft, top - held.zero.z + SECURITY_CLEARANCE),
                    its_workpiece_setup: Term::list(mountings),
                ];
                let setup = draft.add("setup", setup);
                let probing = held.is_probed.then(|| {
                    export::probing(
                        draft,
                        workpiece,
                        top + SECURITY_CLEARANCE - held.zero.z,
                        USUAL_WINDOW,
                    )
                });
                let steps = probing.into_iter().chain(steps);
                draft.add(
                    "workplan",
                    terms![its_id: side, its_elements: Term::list(steps), its_setup: setup],
                )
            },
        );
        let main = match workplans.collect::<Vec<_>>()[..] {
            [only] => only,
            ref both => {
                draft.add("workplan", terms![its_elements: Term::list(both.iter().copied())])
            }
        };
        draft.set(main, "its_id", name);
        main
    }
}
