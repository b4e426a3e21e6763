//! One piece of work for the page, in a process of its own.
//!
//! It reads a request from standard input, and writes a line of JSON for each `Event` of `page/api.ts`.

use std::io::{self, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use base64::Engine;
use serde::Deserialize;
use serde_json::{Value, json};

use super::part::{Kind, Part};
use super::shop::Shop;
use super::{Refusal, Store, result, sketch};
use crate::app::{App, Outcome, Study, Watcher};
use crate::compose::Placed;
use crate::diagnostic::{Source, progress};
use crate::dialect::{self, File};
use crate::exchange::Form;
use crate::report;
use crate::solid::Model;
use crate::translate::library;

/// After the picture, the worker leaves the cores to the browser for so long. The next key may end it anyway.
const WHILE_IT_DRAWS: Duration = Duration::from_millis(60);
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum Task {
    /// The picture, the plan, the verdict, the program and the film.
    Study,
    Recognize,
    Report,
    Workplan,
    WorkplanXml,
    Library,
}

#[derive(Deserialize)]
struct Request {
    task: Task,
    part: Part,
    shop: Shop,
}

/// It ends the process if the server has gone.
fn send(event: &Value) {
    if io::stdout().lock().write_all(format!("{event}\n").as_bytes()).is_err() {
        std::process::exit(0);
    }
}

struct Messenger;

impl Messenger {
    fn progress(&self, stage: &str, share: f64) {
        static LAST: Mutex<Option<Instant>> = Mutex::new(None);
        let Ok(mut last) = LAST.try_lock() else { return };
        if last.is_none_or(|it| it.elapsed() > BETWEEN_REPORTS) {
            *last = Some(Instant::now());
            send(&json!({"progress": {"stage": stage, "share": share}}));
        }
    }
}

impl progress::Watcher for Messenger {
    fn report(&mut self, stage: &str, share: f64) {
        self.progress(stage, share);
    }

    fn finish(&mut self) {}
}

impl Watcher for Messenger {
    fn placed(&self, input: &Source, features: Placed, model: Option<&Model>) {
        sketch::tell(input, &features, model, &|it| send(&it));
        std::thread::sleep(WHILE_IT_DRAWS);
    }

    fn verifying(&self, stage: &str, done: usize, total: usize) {
        self.progress(stage, done as f64 / total.max(1) as f64);
    }
}

pub fn work(store: Store) -> io::Result<()> {
    progress::watch(Messenger);
    let request = serde_json::from_str(&io::read_to_string(io::stdin())?);
    let done = request
        .map_err(|it| Refusal::new(format!("The request cannot be read: {it}.")))
        .and_then(|it| answer(&it, &store));
    if let Err(refusal) = done {
        send(&json!({"refusal": refusal.message}));
    }
    Ok(())
}

fn answer(Request { task, part, shop }: &Request, store: &Store) -> Result<(), Refusal> {
    let app = part.equip(shop.app(store)?, store);
    let studied = |input| {
        app.study(input, dialect::Part::of_job(part.options.with_library, false), &Messenger)
    };
    let file = |name: String, bytes: &[u8]| json!({"file": {"name": name, "base64": base64::engine::general_purpose::STANDARD.encode(bytes)}});
    let last = match task {
        // Bare stock is no job yet, but it can be drawn, and can have mistakes.
        Task::Study if let Some(faced) = sketch::with_a_token_face(&part.input(store)?) => {
            let Outcome { findings, input, .. } = studied(faced);
            let mut findings = result::findings(&findings, &input);
            findings.retain(|it| it["isError"] == true && it["path"][0] != "face");
            send(
                &json!({"result": {"isBare": findings.is_empty(), "findings": findings, "plan": null, "program": null}}),
            );
            json!({"film": []})
        }
        Task::Study => {
            let outcome = studied(part.input(store)?);
            send(&json!({"result": result::of(&outcome, &app, part)}));
            json!({"film": film(&outcome)?})
        }
        Task::Recognize => {
            let outcome =
                App { given: part.given()?, ..app }.recognize(part.original(store)?, &part.name);
            let (text, reasons) =
                outcome.value.map_or((None, Vec::new()), |it| (Some(it.text), it.reasons));
            json!({"recognized": {"text": text, "reasons": reasons, "findings": result::findings(&outcome.findings, &outcome.input)}})
        }
        Task::Report => {
            let outcome = studied(part.input(store)?);
            let study = outcome
                .value
                .as_ref()
                .map_err(|_| Refusal::new("There is no plan to report on."))?;
            let html = result::with_job(&outcome, study, &app, |it| {
                report::html(it, &|stage, done, all| Messenger.verifying(stage, done, all))
            });
            file(part.stem() + ".html", html?.as_bytes())
        }
        Task::Workplan | Task::WorkplanXml => {
            let (form, extension) =
                if let Task::Workplan = task { (Form::P21, "stp") } else { (Form::Xml, "xml") };
            let workplan = match part.kind {
                Kind::Workplan => value(app.export(part.input(store)?, form))?.0,
                _ => value(app.compose(part.input(store)?, form))?.workplan,
            };
            file(format!("{}-workplan.{extension}", part.stem()), workplan.text().as_bytes())
        }
        Task::Library if app.dialect.needs_files() => {
            let (files, _) = value(app.loadable(
                library::fitted(app.machine()),
                dialect::Part::LibraryFiles,
                false,
            ))?;
            file("library.zip".into(), &zipped(&files)?)
        }
        Task::Library => {
            let (files, _) =
                value(app.loadable(library::fitted(app.machine()), dialect::Part::Library, false))?;
            file(
                format!("library.{}", app.dialect.extension()),
                String::from_iter(files.into_iter().map(|it| it.text)).as_bytes(),
            )
        }
    };
    send(&last);
    Ok(())
}

fn value<T>(Outcome { value, findings, .. }: Outcome<T>) -> Result<T, Refusal> {
    value.map_err(|_| {
        Refusal::new(findings.iter().find(|it| it.is_error()).map_or("", |it| &it.message))
    })
}

/// A reel for each setup, if the program has run to its end.
fn film(outcome: &Outcome<Study>) -> io::Result<Vec<Value>> {
    let Ok(Study { plan, verdict, .. }) = &outcome.value else { return Ok(Vec::new()) };
    let Ok(verification) = &verdict.outcome else { return Ok(Vec::new()) };
    (0..verification.pieces.len())
        .map(|it| report::film::reel(plan, verification, it, verdict.programs()[0]))
        .collect()
}

fn zipped(files: &[File]) -> io::Result<Vec<u8>> {
    let mut archive = zip::ZipWriter::new(io::Cursor::new(Vec::new()));
    for File { name, text } in files {
        archive.start_file(name, zip::write::SimpleFileOptions::default())?;
        archive.write_all(text.as_bytes())?;
    }
    Ok(archive.finish()?.into_inner())
}
