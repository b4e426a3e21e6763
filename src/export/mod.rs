//! From typed values to the instances of ISO 14649, added to a draft.

mod fixture;
pub mod geometry;
mod operation;
mod probing;

pub use fixture::fixture;
pub use operation::{operation, tool};
pub use probing::probing;
