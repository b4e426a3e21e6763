//! From a place in a TOML file to the key that stands there.

use std::collections::BTreeMap;

use toml::Spanned;
use toml::de::DeValue;

use super::{Key, LONGEST_PATH};
use crate::compose::codes::BAD_DESCRIPTION;
use crate::diagnostic::{Span, toml_document};

/// By the byte at which each key and each value starts, the way to it.
#[derive(Default)]
pub struct Places(BTreeMap<usize, Vec<Key>>);

impl Places {
    /// A text that is no TOML has none.
    pub fn of(text: &str) -> Self {
        let mut places = Places::default();
        if let Ok(document) = toml_document(text, BAD_DESCRIPTION) {
            let root = Spanned::new(0..0, DeValue::Table(document.into_inner()));
            places.enter(&root, &mut Vec::new());
        }
        places
    }

    fn enter(&mut self, value: &Spanned<DeValue>, path: &mut Vec<Key>) {
        let members: Vec<_> = match value.get_ref() {
            _ if path.len() == LONGEST_PATH => Vec::new(),
            DeValue::Table(table) => table
                .iter()
                .map(|(key, it)| (Key::Name(key.get_ref().to_string()), key.span(), it))
                .collect(),
            DeValue::Array(members) => {
                members.iter().enumerate().map(|(at, it)| (Key::Index(at), it.span(), it)).collect()
            }
            _ => Vec::new(),
        };
        for (key, span, member) in members {
            path.push(key);
            self.0.extend([span.start, member.span().start].map(|it| (it, path.clone())));
            self.enter(member, path);
            path.pop();
        }
    }

    /// It is empty for the file as a whole.
    pub fn path(&self, span: Span) -> &[Key] {
        let found = self.0.range(..=span.start as usize).next_back().filter(|_| span.end > 0);
        found.map_or(&[], |it| it.1)
    }
}
