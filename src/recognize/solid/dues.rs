//! The cuts that the pending faces of a setup call for: each a level, and how the walls stand on it.

use std::collections::BTreeMap;

use super::cutting::Cutting;
use super::role::Role;
use crate::geometry::{FLUSH, rounded};
use crate::model::ToolKind;

/// How far a cutter goes below a wall that ends in the air, in mm.
pub const OVERRUN: f64 = 0.5;
/// A taller face under a wall is no broken edge, in mm.
const TALLEST_BREAK: f64 = 6.0;

/// How a wall stands on its floor.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Flank {
    /// In degrees from upright, and the Z from which it leans.
    pub draft: f64,
    pub top: f64,
    pub fillet: f64,
}

impl Flank {
    /// The Z above which it is upright.
    pub fn rim(&self, floor: f64) -> f64 {
        if self.draft > 0.0 { self.top } else { floor + self.fillet }
    }

    /// How far the wall at `z` stands in from the outline, over a `floor`.
    pub fn spread(&self, z: f64, floor: f64) -> f64 {
        let (lean, radius) = (self.draft.to_radians(), self.fillet);
        let at_the_floor = (self.top - floor) * lean.tan()
            + radius * (std::f64::consts::FRAC_PI_4 - lean / 2.0).tan();
        match z - floor < radius * (1.0 - lean.sin()) {
            true => {
                at_the_floor - (radius * radius - (radius - (z - floor).max(0.0)).powi(2)).sqrt()
            }
            false => (self.top - z).max(0.0) * lean.tan(),
        }
    }
}

/// The faces that one cut is for.
pub struct Due {
    pub floor: f64,
    pub flank: Flank,
    pub faces: Vec<usize>,
    pub only: Only,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Only {
    Any,
    /// An area that leaves by a side.
    Open,
    /// What the main cutter takes all round the part.
    Outline,
    /// A strip along one wall, whose corners are not the part's.
    Strip,
}

impl Cutting<'_> {
    fn neighbours(&self, face: usize) -> impl Iterator<Item = usize> {
        self.view.solid.faces[face].edges.iter().map(|it| it.beyond)
    }

    /// The level and the flank of the cut that makes `face`, of these `floors`.
    fn cut_for(&self, face: usize, floors: &[f64]) -> Option<(f64, Flank)> {
        let (roles, heights) = (&self.view.roles, &self.view.heights);
        // A wall that stands on another is cut with that one.
        let under = |&own: &usize| {
            self.neighbours(own).find(|&it| {
                roles[own] == Role::Wall
                    && roles[it] == Role::Wall
                    && heights[it][1] < heights[own][0] + FLUSH
                    && heights[it][0] < heights[own][0] - FLUSH
            })
        };
        let face = std::iter::successors(Some(face), under).last()?;
        let [bottom, top] = heights[face];
        let below = || {
            self.neighbours(face)
                .filter(|&it| heights[it][1] < bottom + FLUSH && heights[it][0] < bottom - FLUSH)
        };
        let fillet = below().find_map(|it| {
            if let Role::Fillet { radius, floor } = roles[it] {
                Some((radius, floor))
            } else {
                None
            }
        });
        // It goes past a broken lower edge, and stops at any floor.
        let end = below()
            .filter(|&it| roles[it] == Role::Other && heights[it][0] > bottom - TALLEST_BREAK)
            .map(|it| heights[it][0])
            .fold(bottom, f64::min);
        let end =
            floors.iter().copied().filter(|&it| it < bottom + FLUSH).fold(end - OVERRUN, f64::max);
        let end = if below().any(|it| matches!(roles[it], Role::Slope(_))) { bottom } else { end };
        Some(match roles[face] {
            Role::Floor => (bottom, Flank::default()),
            Role::Wall => (
                fillet.map_or(end, |it| it.1),
                Flank { fillet: fillet.map_or(0.0, |it| it.0), ..Flank::default() },
            ),
            Role::Slope(_) if self.edge_of(face).is_some() => return None,
            Role::Slope(draft) => (
                fillet.map_or(end, |it| it.1),
                Flank { draft, top: rounded(top), fillet: fillet.map_or(0.0, |it| it.0) },
            ),
            Role::Fillet { radius, floor } => {
                let slope = self.neighbours(face).find_map(|it| {
                    if let Role::Slope(draft) = roles[it] {
                        Some((draft, rounded(heights[it][1])))
                    } else {
                        None
                    }
                });
                let (draft, top) = slope.filter(|it| it.1 > top + FLUSH).unwrap_or_default();
                (floor, Flank { draft, top, fillet: radius })
            }
            Role::Round { .. } | Role::Other => return None,
        })
    }

    /// From the top down.
    pub fn dues(&self) -> Vec<Due> {
        let faces = 0..self.view.roles.len();
        let mut floors = Vec::from_iter(
            faces
                .clone()
                .filter(|&it| self.view.roles[it] == Role::Floor)
                .map(|it| rounded(self.view.heights[it][0])),
        );
        floors.sort_by(f64::total_cmp);
        floors.dedup();
        let reaches =
            self.tools.iter().filter(|it| it.kind == ToolKind::EndMill && it.corner_radius == 0.0);
        let deepest = 1.0 - reaches.map(|it| it.body.reach.unwrap_or(f64::MAX)).fold(0.0, f64::max);
        let mut dues = BTreeMap::new();
        for face in faces.filter(|&it| self.pending(it).next().is_some()) {
            let Some((floor, flank)) = self.cut_for(face, &floors) else { continue };
            let is_wall = self.view.roles[face] == Role::Wall;
            let floor = floors
                .iter()
                .copied()
                .find(|it| (it - floor).abs() < FLUSH / 2.0)
                .unwrap_or(rounded(floor));
            let mut add = |floor: f64, flank: Flank, only| {
                let order = [-floor, -flank.draft, -flank.top, -flank.fillet]
                    .map(|it| (it * 1e3).round() as i64);
                dues.entry((order, only))
                    .or_insert(Due { floor, flank, faces: Vec::new(), only })
                    .faces
                    .push(face);
            };
            if floor >= deepest {
                add(floor, flank, Only::Any);
                // A wall may have a radius along only a part of its foot.
                if is_wall && flank.fillet > 0.0 {
                    add(floor, Flank::default(), Only::Any);
                }
            } else if is_wall {
                add(deepest, Flank::default(), Only::Any);
            }
            if is_wall && floor.max(deepest) < self.lowest_open {
                add(self.lowest_open, Flank::default(), Only::Open);
            }
        }
        dues.into_values().filter(|it| it.floor < -FLUSH).collect()
    }
}
