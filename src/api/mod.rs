//! The public interface. It wraps the stages' own types, so that those stay free to change.

mod finding;
mod outcome;

pub use finding::{Error, Finding};
pub use outcome::{Conversion, Verification};

use crate::app::{App, Converted, Outcome, Trial, Verdict};
use crate::control::Options;
use crate::diagnostic::{Findings, Reported, Source, Sources};
use crate::dialect::{Dialect, Part};
use crate::exchange;
use crate::machine::Machine;
use crate::plan::{Choices, Feeds, Order};
use crate::recognize::Given;
use crate::verify::Effort;

/// Converts and verifies workplans. It starts with the defaults of the command line.
///
/// A workplan is given as the bytes of its file, in Part 21 or XML, with a name for its findings.
///
/// ```
/// # let workplan = include_bytes!("../../fixtures/example1.stp");
/// let converter = stepmacro::Converter::new().optimize_order(true).with_library(true);
/// let conversion = converter.convert("part.stp", workplan)?;
/// assert!(conversion.program().contains("O0142 (FACE)"));
/// # Ok::<(), stepmacro::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Converter {
    choices: Choices,
    with_library: bool,
    verifies: Option<bool>,
    /// It wins over the machine's.
    dialect: Option<Dialect>,
    given: Given,
}

impl Converter {
    /// A converter that keeps the workplan's order, speeds and feeds, and refuses any defect.
    pub fn new() -> Self {
        Self::default()
    }

    /// Orders the steps for the fewest setup changes, then tool changes, then the least travel.
    pub fn optimize_order(mut self, on: bool) -> Self {
        self.choices.order = if on { Order::Optimized } else { Order::Written };
        self
    }

    /// Takes every speed and feed from the material table, and none from the workplan.
    pub fn table_feeds(mut self, on: bool) -> Self {
        self.choices.feeds = if on { Feeds::Table } else { Feeds::File };
        self
    }

    /// Leaves out the steps that have a defect, and those that depend on them. See
    /// [`Conversion::is_complete`].
    pub fn skip_invalid(mut self, on: bool) -> Self {
        self.choices.skip_invalid = on;
        self
    }

    /// Appends to the main program the macros that it calls.
    pub fn with_library(mut self, on: bool) -> Self {
        self.with_library = on;
        self
    }

    /// Whether [`convert`](Converter::convert) verifies a program before it gives it. Unless told, it
    /// does so for a part description, and not for a workplan.
    pub fn verified(mut self, on: bool) -> Self {
        self.verifies = Some(on);
        self
    }

    /// The material of the STEP solids and DXF drawings that it is given in place of workplans, named as
    /// in a part description.
    ///
    /// ```
    /// # let solid = include_bytes!("../../fixtures/bracket.step");
    /// let conversion = stepmacro::Converter::new().material("6082").convert("bracket.step", solid)?;
    /// assert!(conversion.program().contains("COUNTERBORE"));
    /// # Ok::<(), stepmacro::Error>(())
    /// ```
    pub fn material(mut self, name: &str) -> Self {
        self.given.material = Some(name.into());
        self
    }

    /// The thickness of a drawing's sheet, in mm.
    ///
    /// ```
    /// # let drawing = include_bytes!("../../fixtures/panel.dxf");
    /// let converter = stepmacro::Converter::new().material("acetal");
    /// assert!(converter.convert("panel.dxf", drawing).is_err());
    /// let error = converter.clone().thickness(-6.0).convert("panel.dxf", drawing).unwrap_err();
    /// assert!(error.findings()[0].message().contains("not -6"));
    /// assert!(converter.thickness(6.0).convert("panel.dxf", drawing).is_ok());
    /// ```
    pub fn thickness(mut self, millimetres: f64) -> Self {
        self.given.thickness = Some(millimetres);
        self
    }

    /// Fits the programs and the library to the machine in a machine file. A converter opens no
    /// file, so if its `dialect` is a path, give that file to [`Converter::dialect_file`].
    ///
    /// # Errors
    ///
    /// If the file has a defect.
    ///
    /// ```
    /// # let workplan = include_bytes!("../../fixtures/example1.stp");
    /// let converter = stepmacro::Converter::new().machine("mill.toml", "format = 1\nunits = 'inch'")?;
    /// assert!(converter.convert("part.stp", workplan)?.program().contains("\nG20\n"));
    /// # Ok::<(), stepmacro::Error>(())
    /// ```
    pub fn machine(mut self, name: &str, file: impl AsRef<[u8]>) -> Result<Self, Error> {
        self.choices.machine = read(name, file.as_ref(), Machine::read)?.into();
        Ok(self)
    }

    /// Writes for a built-in dialect, in place of the machine file's: `fanuc-31i`, `fanuc-0i`,
    /// `haas`, `linuxcnc`, `sinumerik-840d`, `plain`, `grbl` or `numeripath-8000`.
    ///
    /// # Errors
    ///
    /// If there is none of that name.
    ///
    /// ```
    /// # let workplan = include_bytes!("../../fixtures/example1.stp");
    /// let conversion = stepmacro::Converter::new().dialect("linuxcnc")?.convert("part.stp", workplan)?;
    /// assert!(conversion.program().contains("o142 call") && conversion.extension() == "ngc");
    /// assert!(stepmacro::Converter::new().dialect("heidenhain").is_err());
    /// # Ok::<(), stepmacro::Error>(())
    /// ```
    pub fn dialect(mut self, name: &str) -> Result<Self, Error> {
        let dialect = Dialect::built_in(name);
        self.dialect = Some(dialect.ok_or_else(|| Error::of(&Dialect::unknown(name, None)))?);
        Ok(self)
    }

    /// Writes for the control in a dialect file, in place of the machine file's.
    ///
    /// # Errors
    ///
    /// If the file has a defect.
    ///
    /// ```
    /// # let workplan = include_bytes!("../../fixtures/example1.stp");
    /// let converter = stepmacro::Converter::new().machine("mill.toml", "format = 1\ndialect = 'own.toml'")?;
    /// assert!(converter.convert("part.stp", workplan).is_err());
    /// let converter = converter.dialect_file("own.toml", "format = 1\ncodes = { M08 = 'M88' }")?;
    /// assert!(converter.convert("part.stp", workplan)?.program().contains("M88"));
    /// # Ok::<(), stepmacro::Error>(())
    /// ```
    pub fn dialect_file(mut self, name: &str, file: impl AsRef<[u8]>) -> Result<Self, Error> {
        self.dialect = Some(read(name, file.as_ref(), Dialect::read)?);
        Ok(self)
    }

    /// The text of the resident macros, to load into the control once.
    ///
    /// # Errors
    ///
    /// If the dialect has no macros, or needs [a file for each](Converter::library_files).
    ///
    /// ```
    /// let library = stepmacro::Converter::new().library()?;
    /// assert!(library.contains("O0144 (HOLE)"));
    /// # Ok::<(), stepmacro::Error>(())
    /// ```
    pub fn library(&self) -> Result<String, Error> {
        Ok(self.macros(Part::Library)?.into_iter().map(|(_, text)| text).collect())
    }

    /// The same with a file for each macro, as its name and its text.
    ///
    /// # Errors
    ///
    /// If the dialect has no macros.
    ///
    /// ```
    /// let files = stepmacro::Converter::new().dialect("linuxcnc")?.library_files()?;
    /// assert!(files.iter().any(|(name, text)| name == "144.ngc" && text.starts_with("o144 sub")));
    /// # Ok::<(), stepmacro::Error>(())
    /// ```
    pub fn library_files(&self) -> Result<Vec<(String, String)>, Error> {
        self.macros(Part::LibraryFiles)
    }

    fn macros(&self, part: Part) -> Result<Vec<(String, String)>, Error> {
        let (files, ..) = Error::check(self.app()?.library(part))?;
        Ok(files.into_iter().map(|it| (it.name, it.text)).collect())
    }

    fn app(&self) -> Result<App, Error> {
        let dialect = match (&self.dialect, &self.choices.machine.dialect) {
            (Some(dialect), _) => dialect.clone(),
            (None, Some(name)) => Dialect::built_in(name).ok_or_else(|| {
                let remedy = "Name a built-in dialect, or give the file to `dialect_file`.";
                Error::of(&Dialect::unknown(name, None).with_remedy(remedy))
            })?,
            (None, None) => Dialect::default(),
        };
        let app = App::new(&self.choices, dialect).map_err(|it| Error::of(&it))?;
        Ok(App { verifies: self.verifies, given: self.given.clone(), ..app })
    }

    /// Translates a workplan, and runs the program in the interpreter.
    ///
    /// # Errors
    ///
    /// If the workplan has a defect, the program alarms or fails its verification, or the dialect cannot express it.
    ///
    /// ```
    /// let text = include_str!("../../fixtures/example1.stp").replace("#32,#203,", "#32,#999,");
    /// let error = stepmacro::Converter::new().convert("part.stp", text).unwrap_err();
    /// let defect = error.findings().iter().find(|it| it.is_error()).unwrap();
    /// assert_eq!(defect.file(), "part.stp");
    /// assert!(defect.message().contains("#999") && defect.line().is_some());
    /// ```
    pub fn convert(&self, name: &str, workplan: impl AsRef<[u8]>) -> Result<Conversion, Error> {
        let (app, input) = (self.app()?, exchange::decode(name, workplan.as_ref().to_vec()));
        let outcome = app.convert(input, Part::of_job(self.with_library, false));
        let (Converted { plan, files, dry_run, .. }, warnings, _) = Error::check(outcome)?;
        Ok(Conversion {
            program: files.into_iter().map(|it| it.text).collect(),
            extension: app.dialect.extension().into(),
            warnings,
            is_complete: plan.incomplete().is_none(),
            cycle_seconds: dry_run.cycle_seconds(),
        })
    }

    /// Cuts a virtual stock with `program`, the library being resident, and compares what is left
    /// with the workplan's features. The program may be one that was edited by hand. It is
    /// read as a Fanuc's, whatever the dialect.
    ///
    /// # Errors
    ///
    /// If nothing can be judged: the workplan has a defect, or the program alarms. A part that
    /// comes out wrong is a [`Verification`] that has not passed.
    ///
    /// ```
    /// # let workplan = include_bytes!("../../fixtures/example1.stp");
    /// let converter = stepmacro::Converter::new();
    /// let conversion = converter.convert("part.stp", workplan)?;
    /// assert!(converter.verify("part.stp", workplan, conversion.program())?.has_passed());
    ///
    /// let idle = converter.verify("part.stp", workplan, "%\nO0140\nM30\n%\n")?;
    /// assert!(!idle.has_passed() && idle.findings().iter().any(|it| it.is_error()));
    /// # Ok::<(), stepmacro::Error>(())
    /// ```
    pub fn verify(
        &self,
        name: &str,
        workplan: impl AsRef<[u8]>,
        program: &str,
    ) -> Result<Verification, Error> {
        let input = exchange::decode(name, workplan.as_ref().to_vec());
        let (plan, mut findings, input) = Error::check(self.app()?.plan_to_verify(input))?;
        let (programs, options) =
            (vec![Source::new("the program", program)], Options::of(&plan.machine));
        let verdict =
            Verdict::new(&plan, programs, &Trial::default(), &options, Effort::Any, &|_, _, _| {});
        let sources = Sources { input: &input, programs: &verdict.programs() };
        findings.extend(verdict.findings().iter().map(|it| Finding::new(it, sources)));
        match verdict.outcome {
            Ok(verification) => {
                Ok(Verification { has_passed: verification.has_passed(), findings })
            }
            Err(_) => Err(Error { findings }),
        }
    }
}

/// Reads a machine file or a dialect file.
fn read<T>(
    name: &str,
    file: &[u8],
    reader: fn(&Source, &mut Findings) -> Result<T, Reported>,
) -> Result<T, Error> {
    Ok(Error::check(Outcome::of(exchange::decode(name, file.to_vec()), reader))?.0)
}
