//! The folder of settings: the shop, the parts that are being worked on, and the files dropped on the page.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::Refusal;
use crate::disk;

/// The name of a draft or of an uploaded file. It is only ever hexadecimal digits, and so leads nowhere else.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
#[serde(try_from = "String")]
pub struct Id(String);

impl TryFrom<String> for Id {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let is_one = text.len() == 16 && text.bytes().all(|it| it.is_ascii_hexdigit());
        is_one.then_some(Id(text)).ok_or("no part and no file has this name")
    }
}

impl std::fmt::Display for Id {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        out.write_str(&self.0)
    }
}

impl Id {
    pub fn random() -> io::Result<Self> {
        Ok(Id(format!("{:016x}", getrandom::u64().map_err(|it| io::Error::other(it.to_string()))?)))
    }
}

#[derive(Clone, Copy)]
pub enum Shelf {
    Drafts,
    Uploads,
}

#[derive(Clone)]
pub struct Store(PathBuf);

impl Store {
    pub fn at(folder: &Path) -> Self {
        Store(folder.into())
    }

    /// With its folders made, which only their owner may enter.
    pub fn prepared(folder: &Path) -> io::Result<Self> {
        let (store, mut builder) = (Store(std::path::absolute(folder)?), fs::DirBuilder::new());
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(store.shelf(Shelf::Drafts))?;
        builder.create(store.shelf(Shelf::Uploads))?;
        Ok(store)
    }

    pub fn folder(&self) -> &Path {
        &self.0
    }

    /// The secret in the page's address. It stays, so that the address does.
    pub fn key(&self) -> io::Result<String> {
        let path = self.shelf(Shelf::Drafts).join("key");
        let is_one = |it: &String| it.len() == 32 && it.bytes().all(|it| it.is_ascii_hexdigit());
        if let Some(key) = fs::read_to_string(&path).ok().filter(is_one) {
            return Ok(key);
        }
        let key = format!("{}{}", Id::random()?, Id::random()?);
        disk::replace(&path, key.as_bytes()).map(|()| key)
    }

    fn shelf(&self, shelf: Shelf) -> PathBuf {
        self.0.join(match shelf {
            Shelf::Drafts => "drafts",
            Shelf::Uploads => "uploads",
        })
    }

    pub fn read(&self, shelf: Shelf, id: &Id) -> Result<Vec<u8>, Refusal> {
        fs::read(self.shelf(shelf).join(&id.0)).map_err(|why| match why.kind() {
            ErrorKind::NotFound => Refusal::new("This part is no longer kept here."),
            _ => why.into(),
        })
    }

    pub fn write(&self, shelf: Shelf, id: &Id, bytes: &[u8]) -> io::Result<()> {
        disk::replace(&self.shelf(shelf).join(&id.0), bytes)
    }

    pub fn upload(&self, bytes: &[u8]) -> io::Result<Id> {
        let id = Id::random()?;
        self.write(Shelf::Uploads, &id, bytes).map(|()| id)
    }

    pub fn remove(&self, shelf: Shelf, id: &Id) -> io::Result<()> {
        fs::remove_file(self.shelf(shelf).join(&id.0))
    }

    /// Each with the time of its last change, the latest first.
    pub fn list(&self, shelf: Shelf) -> io::Result<Vec<(SystemTime, Id)>> {
        let entries = fs::read_dir(self.shelf(shelf))?.flatten().filter_map(|it| {
            Some((
                it.metadata().ok()?.modified().ok()?,
                Id::try_from(it.file_name().into_string().ok()?).ok()?,
            ))
        });
        let mut entries = Vec::from_iter(entries);
        entries.sort_by(|a, b| b.cmp(a));
        Ok(entries)
    }

    /// The text of a file that lies right in the folder, if there is one of that `name`.
    pub fn setting(&self, name: &str) -> io::Result<Option<String>> {
        if Path::new(name).file_name().is_none_or(|it| it != name) {
            return Ok(None);
        }
        match fs::read(self.0.join(name)) {
            Err(why) if why.kind() == ErrorKind::NotFound => Ok(None),
            bytes => Ok(Some(crate::exchange::decode(name, bytes?).text().into())),
        }
    }

    /// Without a `text` the file goes.
    pub fn set(&self, name: &'static str, text: Option<&str>) -> io::Result<()> {
        match text {
            Some(text) => disk::replace(&self.0.join(name), text.as_bytes()),
            None => fs::remove_file(self.0.join(name)),
        }
    }
}
