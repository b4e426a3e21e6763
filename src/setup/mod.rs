//! From a workplan to a job: each feature and each stock in the frame of its work offset. It is fixed
//! before any cut is planned, so the planner and the verifier can both start from it.

pub mod cavity;
pub mod codes;
mod drawn;
mod earlier;
mod feature;
pub mod fixtures;
mod job;
pub mod kept;
mod labels;
pub mod loose;
mod neighbours;
mod part;
mod removal;
mod schedule;
mod tipped;

pub use drawn::is_open_to;
pub use feature::{Drawn, Feature, Shape, axis, swept};
pub use job::{Job, check_pairs};
pub use labels::Labels;
pub use neighbours::Bite;
pub use part::Part;
pub use schedule::{Concession, Probes, Rate, Schedule, Scheduled, Way};
