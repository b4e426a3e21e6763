//! Outlines of lines and arcs, and the areas that they bound.
//!
//! Offsets and booleans cut arcs into chords within 0.0002 mm, overlay the polygons on a grid of
//! integers, and put the true arcs and corners back. Coinciding edges and tangent circles are therefore
//! no special case. A narrower detail may be lost.

mod bands;
mod chords;
mod contour;
mod field;
mod fit;
mod index;
mod offset;
mod overlay;
mod recover;
mod region;
mod rounding;
mod segment;
#[cfg(test)]
pub mod tests;
mod weld;

pub use contour::Contour;
pub use field::Field;
pub use index::Index;
pub use region::Region;
pub use segment::Segment;

/// An operation on regions may lose or close what is narrower than this.
pub const PRECISION: f64 = 0.0002;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Failure {
    #[error("the outline is more than 60 m across")]
    TooLarge,
    #[error("the outline has too many arcs to work on")]
    TooIntricate,
    #[error("the curve bends or returns too tightly to have one offset at that distance")]
    NoSingleOffset,
}
