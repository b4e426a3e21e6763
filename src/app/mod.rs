//! What a front end can ask for: text goes in, and values and findings come out. Nothing here opens
//! a file or shows anything.

pub mod editing;
mod edits;
mod meter;
mod models;
pub mod pipeline;
mod study;
mod verdict;

pub use pipeline::Composed;
pub use study::{Study, Watcher};
pub use verdict::{Trial, Verdict};

use std::sync::Arc;

use crate::compose::{Shop, is_description};
use crate::control::Summary;
use crate::diagnostic::{Finding, Findings, Reported, Source};
use crate::dialect::{Dialect, File, Part};
use crate::exchange::{self, Form};
use crate::import::ap238;
use crate::machine::Machine;
use crate::nc;
use crate::plan::{Choices, Plan};
use crate::recognize::{Given, Opener};
use crate::translate::library;
use models::Background;

/// What came of work on one input.
pub struct Outcome<T> {
    pub value: Result<T, Reported>,
    pub findings: Findings,
    pub input: Source,
}

impl<T> Outcome<T> {
    pub fn of(
        input: Source,
        work: impl FnOnce(&Source, &mut Findings) -> Result<T, Reported>,
    ) -> Self {
        let mut findings = Findings::default();
        Outcome { value: work(&input, &mut findings), findings, input }
    }
}

/// A program that has run in the interpreter.
pub struct Converted {
    pub plan: Plan,
    /// One, unless they are split.
    pub files: Vec<File>,
    pub dry_run: Summary,
    /// Why a solid has the stock and the setups that it has.
    pub reasons: Vec<String>,
}

/// A shop's machine, control and tools, and the user's choices.
#[derive(Clone)]
pub struct App {
    /// Its machine is without the options that the dialect lacks.
    pub choices: Choices,
    pub dialect: Dialect,
    pub shop: Shop,
    /// Whether a program is verified before it is given out. Without it, that of a part that is composed.
    pub verifies: Option<bool>,
    /// What a drawing or a solid does not say.
    pub given: Given,
    /// The solid to verify against, in place of any that the input is or remembers.
    pub against: Option<Arc<Source>>,
    /// For the solid and the drawings that a description names.
    pub open: Opener,
}

impl App {
    /// With the built-in tools and rules. Fails if the dialect cannot serve the machine.
    pub fn new(choices: &Choices, dialect: Dialect) -> Result<Self, Box<Finding>> {
        let choices = Choices { machine: dialect.fit(&choices.machine)?.into(), ..choices.clone() };
        Ok(App {
            choices,
            dialect,
            shop: Shop::default(),
            verifies: None,
            given: Given::default(),
            against: None,
            open: Arc::new(|file, _| {
                let message = format!("a converter opens no file, and so not {file}");
                Err(Finding::new(crate::recognize::codes::BAD_DRAWING, message).into())
            }),
        })
    }

    pub fn machine(&self) -> &Arc<Machine> {
        &self.choices.machine
    }

    /// With the reasons for a solid's stock and setups.
    pub fn plan(&self, input: Source) -> Outcome<(Plan, Vec<String>)> {
        self.on_part(input, |input, background, findings| {
            Ok((pipeline::plan(input, &self.choices, &self.shop, findings)?, background.reasons))
        })
    }

    /// A feature that lies in a fixture is planned too, so that the verdict shows where they meet.
    pub fn plan_to_verify(&self, input: Source) -> Outcome<Plan> {
        let choices =
            Choices { shows_collisions: !self.choices.skip_invalid, ..self.choices.clone() };
        self.on_part(input, |input, background, findings| {
            Ok(pipeline::plan(input, &choices, &self.shop, findings)?.against(background.model))
        })
    }

    pub fn convert(&self, input: Source, part: Part) -> Outcome<Converted> {
        self.on_part(input, |input, Background { model, reasons }, findings| {
            let plan = pipeline::plan(input, &self.choices, &self.shop, findings)?.against(model);
            let (files, dry_run) = pipeline::convert(&plan, &self.dialect, part, findings)?;
            if self.verifies.unwrap_or_else(|| is_description(input)) {
                verdict::require(&plan, findings)?;
            }
            Ok(Converted { plan, files, dry_run, reasons })
        })
    }

    pub fn compose(&self, input: Source, form: Form) -> Outcome<Composed> {
        self.on_part(input, |input, Background { model, reasons }, findings| {
            let mut composed =
                pipeline::compose(input, &self.shop, self.machine(), form, findings)?;
            composed.plan.model = model;
            composed
                .reasons
                .insert_str(0, &String::from_iter(reasons.iter().map(|it| format!("{it}\n"))));
            if self.verifies != Some(false) {
                verdict::require(&composed.plan, findings)?;
            }
            Ok(composed)
        })
    }

    /// The resident macros.
    pub fn library(&self, part: Part) -> Outcome<Vec<File>> {
        self.in_dialect(library::resident(self.machine()), part)
    }

    /// `macros` as they go into the control, and whether their comments had to go for its memory.
    pub fn loadable(
        &self,
        mut macros: Vec<nc::Program>,
        part: Part,
        drops_comments: bool,
    ) -> Outcome<(Vec<File>, bool)> {
        let written = |macros: &[_]| self.in_dialect(Source::new("", nc::print(macros)), part);
        let fits = |files: &[File]| {
            pipeline::check_memory(
                "the macros",
                files.iter().map(|it| it.text.len()).sum(),
                self.machine(),
            )
        };
        let must_shrink = !drops_comments
            && self.machine().options.program_memory.is_some()
            && written(&macros).value.is_ok_and(|it| fits(&it).is_err());
        if drops_comments || must_shrink {
            macros.iter_mut().for_each(library::drop_comments);
        }
        let Outcome { value, mut findings, input } = written(&macros);
        let remedy = "Convert each job --with-library, which adds only its own macros.";
        let value = value.and_then(|files| match fits(&files) {
            Ok(()) => Ok((files, must_shrink)),
            Err(finding) => Err(findings.fail(finding.with_remedy(remedy))),
        });
        Outcome { value, findings, input }
    }

    /// Fanuc macros as the files of a `part` without a main program.
    fn in_dialect(&self, macros: Source, part: Part) -> Outcome<Vec<File>> {
        Outcome::of(macros, |macros, findings| {
            pipeline::in_dialect(&[], macros, part, self.machine(), &self.dialect, findings)
        })
    }

    /// A workplan written again as ISO 14649 in `form`, with the number of its instances.
    pub fn export(&self, input: Source, form: Form) -> Outcome<(Source, usize)> {
        Outcome::of(input, |input, findings| {
            let (given, mut translated) = (|| self.shop.for_ap238(self.machine()), None);
            let table = ap238::read(input, &given, &mut translated, findings)?;
            Ok((exchange::write(&table, form, findings)?, table.len()))
        })
    }
}
