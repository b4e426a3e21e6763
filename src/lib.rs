//! Translates STEP-NC (ISO 14649) workplans into Fanuc Macro B programs.
//!
//! A [`Converter`] turns a workplan, in Part 21 or XML, into a short main program. That program
//! calls a [library](Converter::library) of macros, which is loaded into the control once. Every
//! program has run in an interpreter before you get it, and [`Converter::verify`] also cuts a
//! virtual part with it. No output has run on a real control yet.
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! let workplan = std::fs::read("fixtures/example1.stp")?;
//! let conversion = stepmacro::Converter::new().convert("example1.stp", &workplan)?;
//! for warning in conversion.warnings() {
//!     eprintln!("{warning}");
//! }
//! assert!(conversion.program().starts_with("%\nO0140"));
//! # Ok(())
//! # }
//! ```

#![deny(missing_docs)]
// Much of `app` has the command line as its only caller.
#![cfg_attr(not(feature = "cli"), allow(dead_code, unused_imports))]

mod analyze;
mod api;
mod app;
#[cfg(feature = "cli")]
mod cli;
mod compose;
mod control;
mod diagnostic;
mod dialect;
#[cfg(feature = "cli")]
mod disk;
mod exchange;
mod export;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod geometry;
mod import;
mod machine;
mod model;
mod nc;

mod plan;
mod recognize;
mod report;
#[cfg(feature = "cli")]
mod serial;
#[cfg(feature = "cli")]
mod serve;
mod setup;
mod simulate;
mod solid;
mod stock;
#[cfg(test)]
mod tests;
mod toolpath;
mod translate;
mod verify;

pub use api::{Conversion, Converter, Error, Finding, Verification};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
