//! The sides of a solid, what each could make, and the setups that then do.

use std::ops::Range;

use glam::{DAffine3, DMat3};
use rayon::prelude::*;

use super::account::Notes;
use super::bores::{self, Bore};
use super::cutting::Cutting;
use super::lie::{self, SIDES};
use super::role::Role;
use super::spots::{self, Spot, State};
use super::view::View;
use super::{edges, holding, holes};
use crate::compose::{Setup, Tool};
use crate::geometry::planar::Failure;
use crate::geometry::{Bounds, FLUSH, Remnant, rounded, turned_box};
use crate::model::ToolKind;
use crate::recognize::Given;
use crate::recognize::writer::Feature;
use crate::solid::{Form, Solid};

/// A wall that leans by more is made from the side where it is upright, if there is one. In degrees.
const STEEPEST_DRAFT: f64 = 15.0;
const FLATTEST_SLOPE: f64 = 85.0;

/// The fewest spots for which a setup is added.
const WORTH_A_SETUP: usize = 8;

/// One side of the solid, before it is known how the part lies.
pub struct Side {
    /// From the solid's squared coordinates to those of the view.
    pub frame: DAffine3,
    pub view: View,
    pub bores: Vec<Bore>,
}

/// The features of one setup, the keys of its holding, and why it is as it is.
pub struct Described {
    pub setup: Setup,
    pub side: usize,
    pub features: Vec<Feature>,
    pub holding: (String, String),
}

pub struct Job<'a> {
    /// Along its own axes.
    pub solid: Solid,
    pub to_model: DAffine3,
    tools: &'a [Tool],
    given: &'a Given,
    pub spots: Vec<Spot>,
    pub ranges: Vec<Range<usize>>,
    pub sides: Vec<Side>,
    pub notes: Notes,
    /// Whether it has faces that cannot be made, and may not be left out.
    pub is_refused: bool,
}

/// Brings the front left corner of `bounds` to X0 Y0 and its top to Z0, once it is turned.
fn lying(bounds: Bounds, turn: DMat3) -> DAffine3 {
    let (low, high) = turned_box(bounds, &DAffine3::from_mat3(turn));
    DAffine3::from_mat3_translation(turn, -low.with_z(high.z))
}

impl<'a> Job<'a> {
    pub fn new(solid: &Solid, tools: &'a [Tool], given: &'a Given) -> Self {
        let square = DAffine3::from_mat3(lie::squared(solid));
        let solid = solid.placed(&square);
        let (bounds, spots) = (solid.bounds(), spots::scatter(&solid));
        let start = |face: usize| spots.partition_point(|it| it.face < face);
        let ranges = (0..solid.faces.len()).map(|it| start(it)..start(it + 1)).collect();
        let sides = (0..SIDES.len()).into_par_iter().map(|side| {
            let frame = lying(bounds, lie::raised(side, bounds.1 - bounds.0));
            let view = View::new(&solid, &frame);
            Side { frame, bores: bores::upright(&view.solid), view }
        });
        let mut job = Job {
            sides: sides.collect(),
            solid,
            to_model: square.inverse(),
            tools,
            given,
            spots,
            ranges,
            notes: Notes::default(),
            is_refused: false,
        };
        job.survey();
        job
    }

    /// Finds the sides from which each spot shows, and those that suit it best.
    fn survey(&mut self) {
        let reach = |is_it: &dyn Fn(&&Tool) -> bool| {
            self.tools
                .iter()
                .filter(is_it)
                .map(|it| it.body.reach.unwrap_or(f64::MAX) - it.tip_length() - 1.0)
                .fold(0.0, f64::max)
        };
        let milled = reach(&|it| it.kind == ToolKind::EndMill);
        // By side and face: 0 for none of its work, and the higher the better.
        let merits = Vec::from_iter(self.sides.iter().map(|Side { view, bores, .. }| {
            let mut merits =
                Vec::from_iter(view.roles.iter().enumerate().map(|(face, role)| match *role {
                    Role::Floor | Role::Wall | Role::Fillet { .. } => (3, milled),
                    _ if edges::edge_of(view, face, self.tools).is_some() => (3, milled),
                    Role::Slope(angle) if angle <= STEEPEST_DRAFT => (2, milled),
                    Role::Slope(angle) if angle <= FLATTEST_SLOPE => (1, milled),
                    _ => (0, 0.0),
                }));
            for bore in bores {
                let is_open = holes::is_open(view, bore);
                let reach = reach(&|it| match it.kind {
                    ToolKind::Drill => (it.radius() - bore.radius).abs() < 0.05,
                    kind => kind == ToolKind::EndMill && it.radius() < bore.radius,
                });
                // A drill that cannot finish a hole does not begin it.
                let reach = if -bore.bottom < reach {
                    f64::MAX
                } else {
                    holes::half_way(view, bore)
                        .map(|it| -it)
                        .filter(|&it| it < reach)
                        .unwrap_or(0.0)
                };
                let cones = bore.beside(&view.solid).filter(|&it| {
                    is_open
                        && bores::is_hollow(&view.solid.faces[it])
                        && matches!(view.roles[it], Role::Slope(_))
                });
                Vec::from_iter(cones)
                    .into_iter()
                    .chain(bore.faces.iter().copied())
                    .for_each(|it| merits[it] = (if is_open { 3 } else { 1 }, reach));
            }
            merits
        }));
        self.spots.par_iter_mut().for_each(|spot| {
            let mut best = 1;
            for (nth, side) in self.sides.iter().enumerate() {
                let (point, (merit, reach)) =
                    (side.frame.transform_point3(spot.point), merits[nth][spot.face]);
                if side.view.shows(point) {
                    spot.shows |= 1 << nth;
                    spot.possible |= u8::from(merit > 0) << nth;
                    let merit = if -point.z < reach { merit } else { 0 };
                    spot.within_reach |= u8::from(merit > 0) << nth;
                    if merit > best {
                        (best, spot.suits) = (merit, 0);
                    }
                    spot.suits |= u8::from(merit == best) << nth;
                }
            }
        });
    }

    /// Takes as made the spots that lie on the `stock`, in whose coordinates `frame` gives them.
    pub fn leave_raw(&mut self, frame: &DAffine3, (low, high): Bounds) {
        for spot in &mut self.spots {
            let point = frame.transform_point3(spot.point);
            let is_raw = (low - point).max(point - high).max_element() > 0.0;
            spot.state = if is_raw { State::Made } else { State::Pending };
        }
    }

    /// As [`Job::cut`]. Where the `chosen` sides leave something, they try it in other ways, and then others do.
    pub fn cut_all(
        &mut self,
        first: &DAffine3,
        stock: Bounds,
        mut chosen: u8,
        is_sheet: bool,
    ) -> Result<(Vec<Described>, Bounds), Failure> {
        // A radius that is a wall in one of the setups is cut there, and not level by level in another.
        for spot in self.spots.iter_mut().filter(|it| self.solid.faces[it.face].form != Form::Plane)
        {
            let walls = self.sides.iter().enumerate().fold(0, |all, (nth, it)| {
                all | u8::from(it.view.roles[spot.face] == Role::Wall) << nth
            });
            if spot.suits & walls & chosen != 0 {
                spot.suits &= walls;
            }
        }
        let (mut fresh, mut tried) = (self.spots.clone(), chosen);
        let pending = |spots: &[Spot]| spots.iter().filter(|it| it.state == State::Pending).count();
        let mut best = self.cut(first, stock, chosen, is_sheet)?;
        let mut may_widen = true;
        loop {
            let left = || self.spots.iter().filter(|it| it.state == State::Pending);
            let count = |side: &usize| {
                left().filter(|it| it.within_reach & !tried & 1 << side != 0).count()
            };
            let more =
                match (0..SIDES.len()).max_by_key(count).filter(|it| count(it) > 0 && !is_sheet) {
                    _ if std::mem::take(&mut may_widen)
                        && left().any(|it| it.within_reach & !it.suits & chosen != 0) =>
                    {
                        0
                    }
                    Some(side) => 1 << side,
                    None => return Ok(best),
                };
            let faces = std::collections::BTreeSet::from_iter(left().map(|it| it.face));
            fresh
                .iter_mut()
                .filter(|it| faces.contains(&it.face))
                .for_each(|it| it.suits = it.within_reach);
            let before = (
                std::mem::replace(&mut self.spots, fresh.clone()),
                std::mem::take(&mut self.notes),
            );
            let other = self.cut(first, stock, chosen | more, is_sheet)?;
            tried |= more;
            // A setup is not worth a few spots in a corner.
            if pending(&self.spots) + if other.0.len() > best.0.len() { WORTH_A_SETUP } else { 1 }
                <= pending(&before.0)
            {
                (best, chosen) = (other, chosen | more);
            } else {
                (self.spots, self.notes) = before;
            }
        }
    }

    /// The setups that make something, and the box round what the first two leave. `first` leads to the
    /// coordinates of the `stock`.
    fn cut(
        &mut self,
        first: &DAffine3,
        stock: Bounds,
        chosen: u8,
        is_sheet: bool,
    ) -> Result<(Vec<Described>, Bounds), Failure> {
        let bottom = turned_box(self.solid.bounds(), first).0.z;
        let faced = (stock.0.with_z(bottom), stock.1.with_z(0.0));
        let (mut remnant, mut finished, mut described) = (Remnant::new(faced), faced, Vec::new());
        let side_of = |setup: Setup| {
            SIDES.iter().position(|it| (setup.turn() * first.matrix3 * it.1).z > 0.5).unwrap_or(0)
        };

        for setup in Setup::ALL.into_iter().take(if is_sheet { 1 } else { 6 }) {
            let (side, later) = (
                side_of(setup),
                Setup::ALL
                    .iter()
                    .filter(|&&it| it > setup)
                    .fold(0, |all, &it| all | 1 << side_of(it)),
            );
            let is_needed =
                |it: &Spot| it.state == State::Pending && it.suits & chosen & 1 << side != 0;
            let facing = match setup {
                Setup::Top => stock.1.z,
                Setup::Underside => bottom - stock.0.z,
                _ => 0.0,
            };
            if !self.spots.iter().any(is_needed) && (facing < FLUSH || self.is_refused) {
                continue;
            }

            let lie = lying(if setup.is_tipped() { finished } else { faced }, setup.turn());
            let (frame, block) = (
                lie * *first,
                turned_box(
                    if setup.is_tipped() {
                        finished
                    } else if setup == Setup::Top {
                        stock
                    } else {
                        (stock.0, faced.1)
                    },
                    &lie,
                ),
            );
            let piece =
                if setup == Setup::Top { block } else { turned_box(remnant.bounds()?, &lie) };
            let points =
                Vec::from_iter(self.spots.iter().map(|it| frame.transform_point3(it.point)));
            let index = points.iter().enumerate().map(|(nth, it)| {
                rstar::primitives::GeomWithData::new(it.truncate().to_array(), nth)
            });
            let mut cutting = Cutting {
                setup,
                bit: 1 << side,
                view: View::new(&self.solid, &frame),
                frame: lie.inverse(),
                to_model: self.to_model * frame.inverse(),
                stock: block,
                piece,
                is_sheet,
                lowest_open: if is_sheet {
                    f64::MIN
                } else {
                    rounded(piece.0.z + holding::least_left(piece.1.z - piece.0.z))
                },
                tools: self.tools,
                taps: self.given.taps.as_deref(),
                remnant: &mut remnant,
                notes: &mut self.notes,
                spots: &mut self.spots,
                index: rstar::RTree::bulk_load(index.collect()),
                points,
                ranges: &self.ranges,
                cuts: Vec::new(),
                features: Vec::new(),
                beside: 0.0,
                exits: Vec::new(),
            };
            if facing >= FLUSH {
                cutting.face(facing);
            }
            // A hole is drilled from the end that has its countersink or its counterbore.
            let other =
                Some(&self.sides[side ^ 1]).filter(|_| chosen & later & 1 << (side ^ 1) != 0);
            let seated = other.iter().flat_map(|it| {
                it.bores.iter().filter(|bore| {
                    holes::has_a_seat(&it.view, bore) && holes::is_open(&it.view, bore)
                })
            });
            let seated = std::collections::BTreeSet::from_iter(seated.flat_map(|it| &it.faces));
            let bores = bores::upright(&cutting.view.solid);
            let (waiting, own): (Vec<_>, Vec<_>) = bores.iter().partition(|it| {
                seated.contains(&it.faces[0]) && !holes::has_a_seat(&cutting.view, it)
            });
            waiting
                .iter()
                .flat_map(|it| &it.faces)
                .flat_map(|&it| cutting.ranges[it].clone())
                .for_each(|it| cutting.spots[it].suits = 1 << (side ^ 1));
            let drilled = cutting.find_holes(own.into_iter());
            cutting.mill(&bores)?;
            drilled.iter().try_for_each(|it| cutting.write_hole(it))?;
            cutting.break_edges();
            let holding = cutting.holding();
            let features = Vec::from_iter(cutting.features.into_iter().flatten());
            described.extend((!features.is_empty()).then_some(Described {
                setup,
                side,
                features,
                holding,
            }));
            if !setup.is_tipped() {
                finished = remnant.bounds()?;
            }
        }
        Ok((described, finished))
    }
}
