//! Each part as it stands after its last edit, and the file that the user has opened.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::time::{Duration, UNIX_EPOCH};

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Refusal;
use super::part::{Kind, Part};
use super::store::{Id, Shelf, Store};
use crate::app::editing::{self, Change};
use crate::diagnostic::{Findings, Source};
use crate::exchange::{self, limits::LARGEST_FILE};
use crate::recognize::{self, Opener};
use crate::{compose, disk};

const FORMAT: u32 = 1;
/// An upload that no draft has is kept so long, since an undo may want it back.
const SPARE_UPLOADS: Duration = Duration::from_secs(24 * 3600);

#[derive(Deserialize, Serialize)]
pub struct Draft {
    /// The version of this format.
    format: u32,
    /// It rises with each edit, so that a second tab cannot undo the first one's unawares.
    revision: u64,
    part: Part,
    /// The file that it was opened from at the command line.
    path: Option<PathBuf>,
    /// What a description's file held when it was last read or written.
    on_disk: Option<String>,
}

/// The one file outside the settings that may be written.
#[derive(Clone)]
pub struct Opened {
    pub draft: Id,
    path: PathBuf,
}

#[derive(Deserialize)]
pub struct Edit {
    revision: u64,
    part: Part,
    changes: Vec<Change>,
}

impl Draft {
    pub fn new(part: Part) -> Self {
        Draft { format: FORMAT, revision: 0, part, path: None, on_disk: None }
    }

    pub fn read(store: &Store, id: &Id) -> Result<Self, Refusal> {
        let bytes = store.read(Shelf::Drafts, id)?;
        match serde_json::from_slice::<Draft>(&bytes) {
            Ok(draft) if draft.format == FORMAT => Ok(draft),
            Ok(_) => Err(Refusal::new("A later stepmacro has written this draft.")),
            Err(why) => Err(Refusal::new(format!("The draft cannot be read: {why}."))),
        }
    }

    pub fn write(&self, store: &Store, id: &Id) -> Result<(), Refusal> {
        let bytes = serde_json::to_vec(self).map_err(|why| Refusal::new(why.to_string()))?;
        Ok(store.write(Shelf::Drafts, id, &bytes)?)
    }

    /// The `Draft` of `page/api.ts`.
    pub fn to_json(&self, id: &Id, opened: Option<&Opened>) -> Value {
        let file = opened.filter(|it| it.draft == *id && self.on_disk.is_some());
        json!({
            "id": id,
            "revision": self.revision,
            "part": self.part,
            "values": self.part.text.as_deref().and_then(editing::values),
            "file": file.map(|it| json!({"path": it.path.to_string_lossy(), "isSaved": self.on_disk == self.part.text})),
        })
    }

    pub fn edit(&mut self, Edit { revision, part, changes }: Edit) -> Result<(), Refusal> {
        let text = part.text.as_deref().map(|it| editing::changed(it, &changes));
        let part = Part { text: text.transpose().map_err(Refusal::new)?, ..part };
        // The page sends an edit again if it has had no answer.
        if revision + 1 == self.revision && json!(part) == json!(self.part) {
            return Ok(());
        } else if revision != self.revision {
            return Err(Refusal::conflict("This part has been changed in another tab."));
        }
        (self.part, self.revision) = (part, revision + 1);
        Ok(())
    }

    /// Writes the description over its file, unless that has changed and the user has not said to replace it.
    pub fn save(&mut self, opened: &Opened, replaces: bool) -> Result<(), Refusal> {
        let text = self.part.text.clone().filter(|_| self.on_disk.is_some());
        let text = text.ok_or_else(|| Refusal::new("Only a description is saved to its file."))?;
        let found = opened.text()?;
        if !replaces && found.is_some() && found != self.on_disk && found.as_ref() != Some(&text) {
            return Err(Refusal::conflict("The file has been changed since it was opened."));
        }
        disk::replace(&opened.path, text.as_bytes())?;
        self.on_disk = Some(text);
        Ok(())
    }

    /// Takes what the file holds now.
    pub fn reload(&mut self, opened: &Opened) -> Result<(), Refusal> {
        let text = opened.text()?.filter(|_| self.on_disk.is_some());
        let text = text.ok_or_else(|| Refusal::new("The file is no longer there."))?;
        (self.part.text, self.on_disk) = (Some(text.clone()), Some(text));
        self.revision += 1;
        Ok(())
    }
}

impl Opened {
    fn text(&self) -> Result<Option<String>, Refusal> {
        let mut bytes = Vec::new();
        match std::fs::File::open(&self.path) {
            Err(why) if why.kind() == std::io::ErrorKind::NotFound => return Ok(None),
            file => file?.take(LARGEST_FILE as u64).read_to_end(&mut bytes)?,
        };
        Ok(Some(exchange::decode("", bytes).text().into()))
    }
}

fn all(store: &Store) -> Result<impl Iterator<Item = (u64, Id, Draft)>, Refusal> {
    Ok(store.list(Shelf::Drafts)?.into_iter().filter_map(|(time, id)| {
        let draft = Draft::read(store, &id).ok()?;
        Some((time.duration_since(UNIX_EPOCH).map_or(0, |it| it.as_secs()), id, draft))
    }))
}

/// The latest first.
pub fn list(store: &Store) -> Result<Value, Refusal> {
    let entry = |(seconds, id, Draft { part, .. })| {
        let title = part.text.as_deref().and_then(editing::values).map(|mut it| it["name"].take());
        json!({"id": id, "name": part.name, "title": title.filter(Value::is_string), "kind": part.kind, "seconds": seconds})
    };
    Ok(all(store)?.map(entry).collect())
}

/// Removes a draft, its uploads unless another has them, and any that have long been spare.
pub fn remove(store: &Store, id: &Id) -> Result<(), Refusal> {
    let own = Draft::read(store, id)?.part.files;
    store.remove(Shelf::Drafts, id)?;
    let drafts = store.list(Shelf::Drafts)?.into_iter().map(|it| Draft::read(store, &it.1));
    // One that cannot be read may have any of them.
    let Ok(drafts) = drafts.collect::<Result<Vec<_>, _>>() else { return Ok(()) };
    let used = BTreeSet::from_iter(drafts.into_iter().flat_map(|it| it.part.files.into_values()));
    for (time, upload) in store.list(Shelf::Uploads)?.into_iter().filter(|it| !used.contains(&it.1))
    {
        if own.values().any(|it| *it == upload) || time.elapsed().is_ok_and(|it| it > SPARE_UPLOADS)
        {
            store.remove(Shelf::Uploads, &upload)?;
        }
    }
    Ok(())
}

/// The solid and the drawings that a description names, by those names.
fn named(description: &Source, beside: Opener) -> BTreeMap<String, Source> {
    let (sender, names) = std::sync::mpsc::channel();
    let inner = beside.clone();
    let noting: Opener = std::sync::Arc::new(move |file, input| {
        drop(sender.send(file.to_owned()));
        inner(file, input)
    });
    let whole = recognize::filled_in(description, &noting, &mut Findings::default()).ok().flatten();
    let model = compose::origin(whole.as_ref().unwrap_or(description)).and_then(|it| it.0.file);
    let files = names
        .try_iter()
        .chain(model)
        .filter_map(|it| Some((it.clone(), beside(&it, description.name()).ok()?)));
    files.filter(|it| matches!(Kind::of(&it.1), Kind::Solid | Kind::Drawing)).collect()
}

/// The draft of the file at `path`. An earlier one goes on if it has edits that the file lacks.
pub fn open(store: &Store, path: &Path, bytes: Vec<u8>, beside: Opener) -> Result<Opened, Refusal> {
    let path = path.canonicalize()?;
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let source = exchange::decode(&path.to_string_lossy(), bytes.clone());
    let is_description = Kind::of(&source) == Kind::Description;
    let is_its = |it: &Draft| {
        let has_its_bytes = || {
            it.part
                .files
                .get(&name)
                .is_some_and(|id| store.read(Shelf::Uploads, id).is_ok_and(|it| it == bytes))
        };
        it.path.as_ref() == Some(&path)
            && if is_description { it.on_disk.is_some() } else { has_its_bytes() }
    };
    let (id, mut draft) = match all(store)?.find(|it| is_its(&it.2)) {
        Some((_, id, draft)) => (id, draft),
        None if is_description => {
            (Id::random()?, Draft::new(Part { text: None, ..Part::described(&name, "") }))
        }
        None => {
            (Id::random()?, Draft::new(Part::of(store, [(name, store.upload(&bytes)?)].into())?))
        }
    };
    if is_description {
        if draft.part.text == draft.on_disk && draft.on_disk.as_deref() != Some(source.text()) {
            (draft.part.text, draft.on_disk) =
                (Some(source.text().into()), Some(source.text().into()));
            draft.revision += 1;
        }
        for (name, file) in named(&source, beside) {
            let old =
                draft.part.files.get(&name).and_then(|it| store.read(Shelf::Uploads, it).ok());
            if old.as_deref() != Some(file.text().as_bytes()) {
                draft.part.files.insert(name, store.upload(file.text().as_bytes())?);
                draft.revision += 1;
            }
        }
    }
    draft.path = path.to_str().map(Into::into);
    draft.write(store, &id)?;
    Ok(Opened { draft: id, path })
}
