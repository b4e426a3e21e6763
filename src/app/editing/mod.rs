//! Changes a description or a machine file key by key, and keeps its comments and its layout.

mod document;
mod features;
mod places;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};
use serde_json::Value;

pub use places::Places;

use crate::compose::codes::BAD_DESCRIPTION;
use crate::diagnostic::toml_document;
use crate::machine::Units;

/// The most keys and indices that lead to a value.
const LONGEST_PATH: usize = 8;

/// One step of the way to a value.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(untagged)]
pub enum Key {
    Index(usize),
    Name(String),
}

#[derive(Debug, Deserialize)]
#[serde(tag = "do", rename_all = "snake_case", deny_unknown_fields)]
pub enum Change {
    /// Null takes the value out. The index after a list's last adds to it.
    Set {
        path: Vec<Key>,
        value: Value,
    },
    /// A feature of a kind, in the middle of the stock.
    Add {
        kind: String,
    },
    Copy {
        kind: String,
        index: usize,
    },
    /// Makes a hole a tapped one.
    Tap {
        index: usize,
    },
    /// Writes every length again, so that the part stays the same.
    Units {
        to: Units,
    },
}

/// The keys and values of `text`, unless it is no TOML.
pub fn values(text: &str) -> Option<Value> {
    toml_document(text, BAD_DESCRIPTION).ok()?;
    serde_json::to_value(text.parse::<toml::Table>().ok()?).ok()
}

/// `text` after all the `changes`. The error says why one cannot be made.
pub fn changed(text: &str, changes: &[Change]) -> Result<String, String> {
    if changes.is_empty() {
        return Ok(text.into());
    }
    toml_document(text, BAD_DESCRIPTION)
        .map_err(|it| format!("Mend the text first: {}.", it.message))?;
    let mut file = text.parse::<toml_edit::DocumentMut>().map_err(|it| it.message().to_owned())?;
    for change in changes {
        match change {
            Change::Set { path, .. } if path.len() > LONGEST_PATH => {
                return Err("No key lies so deep.".into());
            }
            Change::Set { path, value } => {
                features::follow_a_new_name(&mut file, path, value);
                document::set(file.as_item_mut(), path, value)?;
            }
            Change::Add { kind } => features::add(&mut file, kind)?,
            Change::Copy { kind, index } => features::copy(&mut file, kind, *index)?,
            Change::Tap { index } => features::tap(&mut file, *index)?,
            Change::Units { to } => features::convert(&mut file, *to)?,
        }
    }
    let new = file.to_string();
    Ok(if text.contains("\r\n") { new.replace("\r\n", "\n").replace('\n', "\r\n") } else { new })
}
