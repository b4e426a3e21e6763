//! Chamfers, countersinks and edge radii.

use glam::{DAffine3, DVec2};

use super::feature::Writer;
use super::file::{BrokenEdge, Side};
use super::outline;
use crate::compose::demand::Demand;
use crate::compose::edging::Edging;
use crate::compose::slopes::USUAL_BALL;
use crate::exchange::{Id, Term, Terms, terms};
use crate::export::geometry;
use crate::geometry::rounded;
use crate::geometry::{FLUSH, planar::Contour};
use crate::model::ToolKind;

/// The whole angle of a tool that cuts a chamfer, in degrees.
const CHAMFER: f64 = 90.0;
/// What a countersink keeps from a floor, in mm.
const OFF_THE_FLOOR: f64 = 0.2;

/// How far below a chamfer the tip of its tool runs, and the radius of the ball that rounds an edge, in mm.
pub const BELOW_A_CHAMFER: f64 = 0.5;

impl Writer<'_> {
    /// An edge that belongs to no other feature.
    pub fn broken_edge(&mut self, edge: &BrokenEdge) -> Result<Id, String> {
        let radius = self.common.edge_radius.map(|it| it.0);
        let size = radius
            .or(self.common.chamfer.map(|it| it.0))
            .ok_or("needs a chamfer or an edge_radius")?;
        self.depth = self
            .common
            .depth
            .map_or(size + if radius.is_some() { USUAL_BALL } else { BELOW_A_CHAMFER }, |it| it.0);
        if self.is_through || self.depth < size || size < FLUSH {
            return Err("needs a size, and a depth of at least that".into());
        }
        let path =
            match (edge.diameter.map(|it| Contour::circle(DVec2::ZERO, it.0 / 2.0)), &edge.path) {
                (Some(circle), None) if edge.side == Side::Inside => circle,
                (Some(circle), None) => circle.reversed(),
                (None, Some(points)) if points.len() > 1 => {
                    match points[0].point == points[points.len() - 1].point {
                        true => outline::chain(&points[1..], true)?,
                        false => outline::chain(points, false)?,
                    }
                }
                _ => return Err("needs either a diameter or a path of two points or more".into()),
            };
        if path.length() < FLUSH {
            return Err("has no length".into());
        }
        let id = self.main("toolpath_feature", self.frame, Terms::new());
        self.hints
            .edges
            .insert(id, Edging { path, size, is_round: radius.is_some(), depth: self.depth });
        Ok(id)
    }

    /// A cone of the whole `angle`, from the diameter `top` down to that of a `hole`.
    pub fn cone(&mut self, suffix: &str, frame: DAffine3, [top, hole]: [f64; 2], angle: f64) -> Id {
        let own = terms![depth: geometry::level(self.draft, -(top - hole) / 2.0 / (angle / 2.0).to_radians().tan()), diameter: self.length(top), change_in_diameter: self.draft.share("angle_taper", terms![angle: angle / 2.0]), bottom_condition: self.plain("flat_hole_bottom")];
        let id = self.feature("round_hole", suffix, frame, own);
        self.hints.demands.insert(id, Demand::default());
        id
    }

    /// What breaks the edge of the `hole` at `frame`, which is `wide` there and `narrow` below. A
    /// countersink does, if one is large enough and its point has room in that `depth`.
    pub fn hole_edge(
        &mut self,
        hole: Id,
        frame: DAffine3,
        [wide, narrow]: [f64; 2],
        depth: f64,
    ) -> Option<Id> {
        let is_plunged = |top: &f64| {
            depth > top / 2.0 + OFF_THE_FLOOR
                && self.tools.iter().any(|it| {
                    it.kind == ToolKind::Countersink && it.has_point(CHAMFER) && it.diameter >= *top
                })
        };
        match self
            .chamfer
            .map(|it| rounded(wide + 2.0 * it))
            .filter(|it| wide > narrow || is_plunged(it))
        {
            Some(top) => Some(self.cone(" chamfer", frame, [top, narrow], CHAMFER)),
            None => self.edge(hole, frame),
        }
    }

    /// The chamfer or the radius on the upper edge of the feature at `frame`, if it has one.
    fn edge(&mut self, feature: Id, frame: DAffine3) -> Option<Id> {
        let (entity, suffix, mut own) = match (self.common.edge_radius, self.chamfer) {
            (Some(radius), _) => {
                ("edge_round", "edge radius", terms![radius: self.length(radius.0)])
            }
            (None, width) => (
                "chamfer",
                "chamfer",
                terms![angle_to_plane: CHAMFER / 2.0, first_offset_amount: self.length(width?)],
            ),
        };
        // ISO 14649 knows an edge by the face that it lies in.
        let mut face = self.sweep(DVec2::ONE);
        face.extend(terms![depth: geometry::level(self.draft, 0.0)]);
        own.extend(terms![its_id: &*format!("{} {suffix}", self.name), its_workpiece: self.workpiece, its_operations: Term::empty(), first_feature: self.feature("planar_face", " top", frame, face), second_feature: feature]);
        let id = self.draft.add(entity, own);
        self.hints.demands.insert(id, Demand { cusp: self.demand.cusp, ..Demand::default() });
        Some(id)
    }

    /// A milled `feature` together with its edge.
    pub fn with_edge(&mut self, feature: Id) -> Id {
        let edge = self.edge(feature, self.frame);
        self.compound([feature].into_iter().chain(edge).collect(), DAffine3::IDENTITY)
    }
}
