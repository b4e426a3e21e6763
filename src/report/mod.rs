//! A verification as one HTML file that needs nothing else.
//!
//! Text, the graph and the picture from above are plain HTML and SVG. The files in `script` add
//! the 3D view and the chart, from the data that `scene` packs.

mod above;
mod engagement;
pub mod film;
mod finish;
mod fixtures;
mod graph;
mod listing;
mod mesh;
mod model;
pub mod notices;
pub mod pack;
mod page;
mod paths;
pub mod plan;
mod relief;
mod scene;
mod sheet;
pub mod stl;
#[cfg(test)]
mod tests;
mod words;

pub use page::html;

pub use sheet::Sheet;

use crate::diagnostic::{Finding, Source};
use crate::dialect::File;
use crate::plan::Plan;
use crate::verify::codes::CONCESSION;
use crate::verify::{Stopped, Verification};

/// What a report is about.
#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub workplan: &'a Source,
    /// What reading and planning the workplan found.
    pub warnings: &'a [Finding],
    pub plan: &'a Plan,
    /// The name of the dialect, and its program if that is made from the one that has run.
    pub control: &'a str,
    pub written: Option<&'a [File]>,
    /// The programs that have run, and last the library.
    pub sources: &'a [&'a Source],
    pub outcome: Result<&'a Verification, &'a Stopped>,
}

/// What the terminal and the page both count.
pub struct Tally {
    pub errors: usize,
    /// Such as "2 warnings and 5 routine repairs". Concessions are named in the verdict, and not counted.
    pub warnings: String,
}

impl Job<'_> {
    pub fn tally(&self) -> Tally {
        let notices = notices::list(self);
        let count = |is_it: fn(&&notices::Notice) -> bool| notices.iter().filter(is_it).count();
        let mut warnings = words::count(
            count(|it| !it.is_error && !it.is_routine && it.code != CONCESSION.name),
            "warning",
        );
        let routine = count(|it| it.is_routine);
        warnings.extend(
            (routine > 0).then(|| format!(" and {}", words::count(routine, "routine repair"))),
        );
        // The defects of steps that are left out say nothing of the program.
        let errors =
            self.outcome.map_or(1, |it| it.faults.iter().filter(|it| it.is_error()).count());
        Tally { errors, warnings }
    }

    /// Says so if the program runs under another work offset than the plan's.
    pub fn other_offset(&self) -> Option<String> {
        let mut pairs = self.outcome.ok()?.schedule.mountings.iter().zip(&self.plan.mountings);
        let (used, planned) = pairs.find(|(used, planned)| used.offset != planned.offset)?;
        Some(format!(
            "The program runs under {}, and not {}.",
            used.offset_name(),
            planned.offset_name()
        ))
    }
}
