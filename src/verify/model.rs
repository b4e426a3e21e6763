//! The machined piece against the solid that it is to be. It knows the solid's triangles and the moves,
//! and nothing of how features were found in the solid.

mod gouges;
mod leftovers;

use glam::{DAffine3, DVec3};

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
        let own = parts.iter().zip(&verification.pieces).enumerate().filter(|(_, it)| it.0.workpiece.mounting.piece == first.workpiece.mounting.piece);
        Some(Machined { setups: own.map(|(index, (part, piece))| (index, piece, part.workpiece.placement)).collect(), raw: first.raw })
    }

    /// The raw stock, and the frame that leads to its coordinates from the workpiece's.
    pub fn stock(&self) -> (Prism, DAffine3) {
        (self.raw, self.setups[0].2)
    }

    fn is_in_the_stock(&self, point: DVec3) -> bool {
        let point = self.setups[0].2.transform_point3(point);
        (self.raw.bottom..self.raw.top).contains(&point.z) && self.raw.outline.distance(point.truncate()) < 0.0
    }

    /// Whether no setup's own moves take `point` away. What a setup takes for granted of earlier ones
    /// does not count.
    pub fn is_material(&self, point: DVec3) -> bool {
        self.is_in_the_stock(point)
            && self.setups.iter().all(|(_, piece, frame)| {
                let point = frame.transform_point3(point);
                let holds = |column: crate::simulate::Column| column.thickness_between(point.z - 1e-6, point.z + 1e-6) > 0.0;
                holds(piece.trace.workpiece.now().column(point.truncate())) || !holds(piece.trace.start(point.truncate()))
            })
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
