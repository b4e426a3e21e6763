//! The user's machine file and tool list, which the command line can take too.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::store::{Id, Shelf, Store};
use super::{Refusal, result};
use crate::app::editing::{self, Change};
use crate::app::{App, Outcome};
use crate::compose::{ToolFile, ToolList};
use crate::diagnostic::{Findings, Source};
use crate::dialect::Dialect;
use crate::exchange;
use crate::machine::{Machine, Units};
use crate::plan::Choices;

const MACHINE: &str = "machine.toml";
const TOOLS: &str = "tools.csv";

/// The texts of both files. Without one, the built-in settings hold.
#[derive(Clone, PartialEq, Deserialize, Serialize)]
pub struct Shop {
    machine: Option<String>,
    tools: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Amendment {
    Machine(Vec<Change>),
    /// The headings, and then a row for each tool.
    Tools(Vec<Vec<String>>),
    /// A machine file, or a tool library with any files that it names.
    Import(BTreeMap<String, Id>),
    /// Both as they are given, for an undo or for the built-in ones.
    Restore(Shop),
}

impl Shop {
    pub fn read(store: &Store) -> Result<Self, Refusal> {
        Ok(Shop { machine: store.setting(MACHINE)?, tools: store.setting(TOOLS)? })
    }

    fn with_machine(&self, store: &Store) -> Outcome<App> {
        Outcome::of(
            Source::new(MACHINE, self.machine.clone().unwrap_or_default()),
            |source, findings| {
                let machine = if self.machine.is_some() {
                    Machine::read(source, findings)?
                } else {
                    Machine::default()
                };
                let dialect = match machine.dialect.as_deref().map(|it| (it, Dialect::built_in(it)))
                {
                    None => Dialect::default(),
                    Some((_, Some(built_in))) => built_in,
                    Some((name, None)) => {
                        let text = store.setting(name).ok().flatten();
                        let text = text
                            .ok_or_else(|| findings.fail(Dialect::unknown(name, Some(source))))?;
                        let Outcome { value, findings: own, input } =
                            Outcome::of(Source::new(name, text), Dialect::read);
                        own.iter()
                            .for_each(|it| findings.push(crate::recognize::elsewhere(it, &input)));
                        value?
                    }
                };
                App::new(&Choices { machine: machine.into(), ..Choices::default() }, dialect)
                    .map_err(|it| findings.fail(*it))
            },
        )
    }

    fn with_tools(&self, mut app: App) -> Outcome<App> {
        Outcome::of(
            Source::new(TOOLS, self.tools.clone().unwrap_or_default()),
            |source, findings| {
                if self.tools.is_some() {
                    let file = ToolFile::open(TOOLS, source.text().into())
                        .map_err(|it| findings.fail(*it))?;
                    let tools = ToolList::read(&file, app.machine().units, &|_| None, findings)?;
                    app.choices.machine = tools.load(app.machine(), findings)?.into();
                    app.shop.tools = Some(tools);
                }
                Ok(app)
            },
        )
    }

    pub fn app(&self, store: &Store) -> Result<App, Refusal> {
        let first = |what: &str, Outcome { value, findings, .. }: Outcome<App>| {
            let why = findings
                .iter()
                .find(|it| it.is_error())
                .map(|it| result::plain_words(&it.message).0);
            value.map_err(|_| {
                Refusal::new(format!(
                    "Your {what} has a mistake, under Shop: {}",
                    why.unwrap_or_default()
                ))
            })
        };
        first("tool list", self.with_tools(first("machine", self.with_machine(store))?))
    }

    /// The `Shop` of `page/api.ts`. `notes` are what an import has found.
    pub fn to_json(&self, store: &Store, notes: &[String]) -> Value {
        let machine = self.with_machine(store);
        let machine_findings = result::findings(&machine.findings, &machine.input);
        let units = machine.value.as_ref().map_or(Units::Mm, |it| it.machine().units);
        let tools = machine.value.ok().map(|it| self.with_tools(it));
        let text = self.tools.clone().unwrap_or_else(|| ToolList::built_in(units).to_csv());
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let rows = reader.records().flatten().map(|it| Value::from_iter(&it));
        json!({
            "files": self,
            "folder": store.folder().to_string_lossy(),
            "machine": editing::values(machine.input.text()),
            "machineFindings": machine_findings,
            "tools": Value::from_iter(rows),
            "toolFindings": tools.map(|it| result::findings(&it.findings, &it.input)).unwrap_or_default(),
            "notes": notes,
        })
    }

    /// Changes the files, unless they are no longer as the page has them. It gives what an import has found.
    pub fn amend(&mut self, store: &Store, amendment: Amendment) -> Result<Vec<String>, Refusal> {
        let (mut new, mut notes) = (self.clone(), Vec::new());
        match amendment {
            Amendment::Machine(changes) => {
                let text = self.machine.as_deref().unwrap_or("format = 1\n");
                new.machine = Some(editing::changed(text, &changes).map_err(Refusal::new)?);
            }
            Amendment::Tools(rows) => {
                let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
                rows.iter()
                    .try_for_each(|it| writer.write_record(it))
                    .map_err(|it| Refusal::new(it.to_string()))?;
                new.tools =
                    Some(String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into());
            }
            Amendment::Import(files) => notes = new.import(store, &files)?,
            Amendment::Restore(other) => new = other,
        }
        let found = Shop::read(store)?;
        if found != *self && found != new {
            return Err(Refusal::conflict(
                "Your shop has been changed elsewhere, and is shown as it is now.",
            ));
        }
        for (name, old, new) in
            [(MACHINE, &found.machine, &new.machine), (TOOLS, &found.tools, &new.tools)]
        {
            if old != new {
                store.set(name, new.as_deref())?;
            }
        }
        *self = new;
        Ok(notes)
    }

    fn import(
        &mut self,
        store: &Store,
        files: &BTreeMap<String, Id>,
    ) -> Result<Vec<String>, Refusal> {
        let first = files
            .iter()
            .find(|it| it.0.ends_with(".fctl"))
            .or(files.first_key_value().filter(|_| files.len() == 1));
        let (name, id) = first
            .ok_or_else(|| Refusal::new("Give one file, or a FreeCAD library with its bits."))?;
        let file = ToolFile::open(name, store.read(Shelf::Uploads, id)?)
            .map_err(|it| Refusal::new(it.message))?;
        let is_a_list = |keys: Value| {
            keys.as_object().is_some_and(|it| {
                it.contains_key("tools")
                    && it.keys().all(|it| ["format", "units", "tools"].contains(&&**it))
            })
        };
        let mut findings = Findings::default();
        if editing::values(file.source.text()).is_some_and(|it| !is_a_list(it)) {
            self.machine =
                Machine::read(&file.source, &mut findings).ok().map(|_| file.source.text().into());
        } else {
            let beside = |path: &str| {
                let id = files.get(path.rsplit('/').next()?)?;
                Some(exchange::decode(path, store.read(Shelf::Uploads, id).ok()?))
            };
            let units = self.with_machine(store).value.map_or(Units::Mm, |it| it.machine().units);
            self.tools =
                ToolList::read(&file, units, &beside, &mut findings).ok().map(|it| it.to_csv());
        }
        let told = |it| crate::recognize::elsewhere(it, &file.source).message;
        match findings.iter().find(|it| it.is_error()) {
            Some(error) => Err(Refusal::new(told(error))),
            None => Ok(findings.iter().map(told).collect()),
        }
    }
}
