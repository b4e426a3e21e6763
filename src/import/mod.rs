//! Readers, each of which gives a plain [`Workplan`](crate::model::Workplan).

pub mod ap238;
pub mod iso14649;
