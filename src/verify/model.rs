//! The machined piece against the solid that it is to be. It knows the solid's triangles and the moves,
//! and nothing of how features were found in the solid.

mod gouges;
mod leftovers;

use crate::simulate::Column;
use glam::{DAffine3, DVec2, DVec3, USizeVec3};
use rayon::prelude::*;

use super::{Piece, Progress, Verification};
use crate::geometry::Prism;
use crate::solid::Model;
pub use leftovers::{Leftover, Patch};

/// A surface within this of the solid's is right, in mm.
pub const TOLERANCE: f64 = 0.02;

/// The material that all the setups of one piece leave.
pub struct Machined<'a> {
    /// Each with its index among the job's parts, and the frame that leads there from the workpiece's.
    setups: Vec<(usize, &'a Piece, DAffine3)>,
    raw: Prism,
}

impl<'a> Machined<'a> {
    /// Of the job's first piece.
    pub fn new(verification: &'a Verification) -> Option<Self> {
        let parts = &verification.job.parts;
        let first = parts.first()?;
        let own = parts
            .iter()
            .zip(&verification.pieces)
            .enumerate()
            .filter(|(_, it)| it.0.workpiece.mounting.piece == first.workpiece.mounting.piece);
        Some(Machined {
            setups: own
                .map(|(index, (part, piece))| (index, piece, part.workpiece.placement))
                .collect(),
            raw: first.raw,
        })
    }

    /// The raw stock, and the frame that leads to its coordinates from the workpiece's.
    pub fn stock(&self) -> (Prism, DAffine3) {
        (self.raw, self.setups[0].2)
    }

    fn is_in_the_stock(&self, point: DVec3) -> bool {
        let point = self.setups[0].2.transform_point3(point);
        (self.raw.bottom..self.raw.top).contains(&point.z)
            && self.raw.outline.distance(point.truncate()) < 0.0
    }

    /// Whether no setup's own moves take `point` away.
    pub fn is_material(&self, point: DVec3) -> bool {
        self.is_in_the_stock(point)
            && self.setups.iter().all(|(_, piece, frame)| {
                Line::new(piece, frame.transform_point3(point))
                    .keeps(frame.transform_point3(point).z)
            })
    }

    /// The same for the `point` of each node of a grid, X first.
    pub fn on_a_grid(&self, counts: USizeVec3, point: impl Fn(DVec3) -> DVec3 + Sync) -> Vec<bool> {
        let node = |it: usize| {
            USizeVec3::new(it % counts.x, it / counts.x % counts.y, it / counts.x / counts.y)
        };
        let mut is_solid: Vec<_> = (0..counts.element_product())
            .into_par_iter()
            .map(|it| self.is_in_the_stock(point(node(it).as_dvec3())))
            .collect();
        for (_, piece, frame) in &self.setups {
            let own = |it: usize| frame.transform_point3(point(node(it).as_dvec3()));
            // The nodes along the spindle share one line.
            let axis = DVec3::from(
                DVec3::AXES
                    .map(|it| frame.transform_vector3(point(it) - point(DVec3::ZERO)).z.abs()),
            )
            .max_position();
            let stride = [1, counts.x, counts.x * counts.y][axis];
            let cut = (0..is_solid.len())
                .into_par_iter()
                .filter(|&it| node(it)[axis] == 0)
                .flat_map_iter(|first| {
                    let mut line = Line::new(piece, own(first));
                    (0..counts[axis])
                        .map(move |it| first + it * stride)
                        .filter(|&it| is_solid[it])
                        .filter(move |&it| {
                            if line.point.distance(own(it).truncate()) > 1e-6 {
                                line = Line::new(piece, own(it));
                            }
                            !line.keeps(own(it).z)
                        })
                });
            cut.collect::<Vec<_>>().into_iter().for_each(|it| is_solid[it] = false);
        }
        is_solid
    }
}

/// The material on one upright line, before and after a setup.
struct Line {
    point: DVec2,
    columns: [Column; 2],
}

impl Line {
    fn new(piece: &Piece, point: DVec3) -> Self {
        let point = point.truncate();
        Line {
            point,
            columns: [piece.trace.start(point), piece.trace.workpiece.now().column(point)],
        }
    }

    /// What a setup takes for granted of earlier ones does not count as cut.
    fn keeps(&self, z: f64) -> bool {
        let [was, is] =
            self.columns.each_ref().map(|it| it.thickness_between(z - 1e-6, z + 1e-6) > 0.0);
        is || !was
    }
}

impl Verification {
    /// Adds the faults that show against `model`, and keeps what is left over on it.
    pub fn compare(&mut self, model: &Model, progress: Progress) {
        let Some(machined) = Machined::new(self) else { return };
        let threads = gouges::threads(&self.job, &machined);
        let mut faults = gouges::check(model, &machined, &threads, progress);
        let (left, patches) = leftovers::check(self, model, &machined, &threads, progress);
        faults.extend(left);
        self.faults.extend(faults);
        self.faults.sort_by_key(|it| std::cmp::Reverse(it.code.severity));
        self.patches = patches;
    }
}
