//! What the page is working on.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::{Arc, Mutex};

use serde::{Deserialize, Serialize};

use super::Refusal;
use super::store::{Id, Shelf, Store};
use crate::app::App;
use crate::compose::is_description;
use crate::diagnostic::{Finding, Source};
use crate::exchange;
use crate::plan::{Feeds, Order};
use crate::recognize::{self, Given, SIDES};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Description,
    Workplan,
    Solid,
    Drawing,
}

impl Kind {
    pub fn of(source: &Source) -> Kind {
        match source {
            it if recognize::is_drawing(it) => Kind::Drawing,
            it if crate::solid::is_solid(it) => Kind::Solid,
            it if is_description(it) => Kind::Description,
            _ => Kind::Workplan,
        }
    }
}

/// The `Part` of `page/api.ts`.
#[derive(Clone, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Part {
    /// Of the file that it comes from.
    pub name: String,
    pub kind: Kind,
    /// Its description. A solid or a drawing has one once it is recognized, and a workplan never.
    pub text: Option<String>,
    /// By name: that file unless it is the description, and those that the description names.
    pub files: BTreeMap<String, Id>,
    pub options: Options,
    /// What recognition has said, for the page to show.
    pub recognition: serde_json::Value,
}

/// As the flags of the same names. Lengths are in mm.
#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Options {
    table_feeds: bool,
    optimized_order: bool,
    skip_invalid: bool,
    pub with_library: bool,
    material: Option<String>,
    thickness: Option<f64>,
    drawing_unit: Option<f64>,
    layers: Vec<(String, Option<f64>)>,
    solid: Option<usize>,
    up: Option<String>,
    stock: Option<[f64; 3]>,
    tap: bool,
}

impl Part {
    pub fn described(name: &str, text: &str) -> Self {
        let (files, options, recognition) = Default::default();
        Part {
            name: name.into(),
            kind: Kind::Description,
            text: Some(text.into()),
            files,
            options,
            recognition,
        }
    }

    /// Of uploaded `files`. A description among them is the part, and the others are what it names.
    pub fn of(store: &Store, mut files: BTreeMap<String, Id>) -> Result<Self, Refusal> {
        let sources = files
            .iter()
            .map(|(name, id)| Ok(exchange::decode(name, store.read(Shelf::Uploads, id)?)));
        let mut sources = sources.collect::<Result<Vec<_>, Refusal>>()?;
        if sources.len() > 1 {
            sources.retain(|it| Kind::of(it) == Kind::Description);
        }
        let [source] = &sources[..] else {
            return Err(Refusal::new(
                "Give one part at a time. A description may bring its solid and its drawings.",
            ));
        };
        let (kind, part) = (Kind::of(source), Part::described(source.name(), source.text()));
        if kind == Kind::Description {
            files.remove(source.name());
        }
        Ok(Part { kind, text: part.text.filter(|_| kind == Kind::Description), files, ..part })
    }

    pub fn stem(&self) -> String {
        Path::new(&self.name).file_stem().unwrap_or("part".as_ref()).to_string_lossy().into()
    }

    /// The file that it comes from.
    pub fn original(&self, store: &Store) -> Result<Source, Refusal> {
        let id = self
            .files
            .get(&self.name)
            .ok_or_else(|| Refusal::new("The part has lost its file."))?;
        Ok(exchange::decode(&self.name, store.read(Shelf::Uploads, id)?))
    }

    /// What is converted.
    pub fn input(&self, store: &Store) -> Result<Source, Refusal> {
        match &self.text {
            Some(text) => Ok(Source::new(self.stem() + ".toml", text)),
            None => self.original(store),
        }
    }

    pub fn given(&self) -> Result<Given, Refusal> {
        let own = self.options.clone();
        let lengths = own
            .layers
            .iter()
            .filter_map(|it| it.1)
            .chain(own.drawing_unit)
            .chain(own.stock.into_iter().flatten());
        if !{ lengths }.all(|it| (0.001..=10_000.0).contains(&it)) {
            return Err(Refusal::new("Give each size as a number above zero, and at most 10 m."));
        }
        Ok(Given {
            material: own.material,
            thickness: own.thickness,
            unit: own.drawing_unit,
            layers: own.layers,
            solid: own.solid,
            up: SIDES.iter().position(|it| Some(it.0) == own.up.as_deref()),
            stock: own.stock.map(Into::into),
            taps: own.tap.then(Vec::new),
        })
    }

    /// `app` with its options. It opens no file but the part's own.
    pub fn equip(&self, mut app: App, store: &Store) -> App {
        let own = &self.options;
        app.choices.feeds = if own.table_feeds { Feeds::Table } else { Feeds::File };
        app.choices.order = if own.optimized_order { Order::Optimized } else { Order::Written };
        app.choices.skip_invalid = own.skip_invalid;
        let (files, store, asked) =
            (self.files.clone(), store.clone(), Mutex::new(BTreeMap::new()));
        app.open = Arc::new(move |path, _| {
            // A dropped file has no folder, so it can stand for one path alone.
            let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
            let is_alone = || {
                asked.lock().is_ok_and(|mut it| {
                    it.entry(name.to_owned()).or_insert(path.to_owned()) == path
                })
            };
            let id = files.get(path).or_else(|| files.get(name).filter(|_| is_alone()));
            let bytes = id.and_then(|it| store.read(Shelf::Uploads, it).ok());
            bytes.map(|it| exchange::decode(path, it)).ok_or_else(|| {
                let message = format!("{path} is not open: drop it on the page");
                Finding::new(recognize::codes::BAD_DRAWING, message).into()
            })
        });
        app
    }
}
