//! Findings on standard error.

use std::collections::BTreeSet;
use std::io::{IsTerminal, Write};

use super::{Failed, codes};
use crate::app::Outcome;
use crate::diagnostic::{Finding, Source, Sources, printable, render};

/// How many errors, and how many warnings, are shown.
pub const MOST_SHOWN: usize = 500;

/// The form of a command's own result.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

#[derive(clap::Args)]
pub struct Strictness {
    /// Fail on a warning
    #[arg(long)]
    strict: bool,
    /// Show routine repairs and defaults in full, as --strict does
    #[arg(short, long)]
    verbose: bool,
}

impl Strictness {
    pub fn bars(&self, warnings: usize) -> bool {
        self.strict && warnings > 0
    }

    pub fn check(&self, warnings: usize) -> Result<(), Failed> {
        if self.bars(warnings) {
            return Err(fail(Finding::new(
                codes::STRICT,
                format!("{} under --strict", count(warnings, "warning")),
            )));
        }
        Ok(())
    }

    /// Shows what was found, and gives the value if that and the `earlier` warnings allow it.
    pub fn accept<T>(&self, outcome: Outcome<T>, earlier: usize) -> Result<T, Failed> {
        let warnings = earlier + outcome.findings.iter().count();
        self.show(outcome.findings.iter(), (&outcome.input).into());
        let value = outcome.value.map_err(|_| Failed)?;
        self.check(warnings).map(|()| value)
    }

    /// As [`show_all`], with the routine warnings on one line unless they are asked for.
    pub fn show<'a>(&self, findings: impl IntoIterator<Item = &'a Finding>, sources: Sources) {
        let is_folded = |it: &&Finding| it.is_routine && !self.strict && !self.verbose;
        let (folded, others): (Vec<_>, Vec<_>) = findings.into_iter().partition(is_folded);
        if !folded.is_empty() {
            let codes = Vec::from_iter(BTreeSet::from_iter(folded.iter().map(|it| it.code.name)));
            say(&format!(
                "{} ({}). Add --verbose to see each.",
                count(folded.len(), "routine repair"),
                codes.join(", ")
            ));
        }
        show_all(others, sources);
    }
}

/// Such as "1 step" or "5 steps".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// One line for the user. With standard error closed there is nobody to tell that it failed.
pub fn say(line: &str) {
    let _ = writeln!(std::io::stderr(), "{}", printable(line));
}

pub fn show(finding: &Finding, source: &Source) {
    let mut stderr = std::io::stderr();
    let colour =
        stderr.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|it| it.is_empty());
    let _ = writeln!(stderr, "{}", render(finding, source, colour));
}

/// Shows the warnings and then the errors, which are what stays on the screen.
pub fn show_all<'a>(findings: impl IntoIterator<Item = &'a Finding>, sources: Sources) {
    let findings = Vec::from_iter(findings);
    for (is_error, noun) in [(false, "more warning"), (true, "more error")] {
        let mut chosen = findings.iter().filter(|finding| finding.is_error() == is_error);
        chosen.by_ref().take(MOST_SHOWN).for_each(|it| show(it, sources.get(it.file())));
        match chosen.count() {
            0 => {}
            more => say(&format!("and {}", count(more, noun))),
        }
    }
}

/// Shows an error that lies in no file.
pub fn fail(finding: Finding) -> Failed {
    show(&finding, &Source::new("", ""));
    Failed
}

/// Shows what was found, and gives the value.
pub fn shown<T>(outcome: Outcome<T>) -> Result<T, Failed> {
    show_all(outcome.findings.iter(), (&outcome.input).into());
    outcome.value.map_err(|_| Failed)
}
