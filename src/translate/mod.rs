//! From a plan to the text of its main program, and the library that this calls.

mod adaptive;
pub mod alarms;
mod blocks;
mod conditions;
mod copies;
mod cycle;
mod dimensions;
mod explicit;
mod fitting;
mod history;
mod hole;
mod inputs;

mod layers;
pub mod library;
mod main_program;
mod options;
mod pattern;
mod probing;
mod profile;
mod repeats;
pub mod self_test;
mod step;
mod subprograms;
mod sum;
mod travel;

pub use main_program::{LAST_STEP, START_STEP, main_program};
