//! Sets and removes the values of any TOML file.

use serde_json::Value as Json;
use toml_edit::{
    Array, ArrayOfTables, Decor, InlineTable, Item, RawString, Table, TableLike, Value,
};

use super::Key;

pub const GONE: &str = "What was to be changed is no longer there.";

/// A whole number has no point, as a user would write it.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}

fn value_of(json: &Json) -> Value {
    match json {
        Json::Null => "".into(),
        Json::Bool(it) => (*it).into(),
        Json::Number(it) => number(it.as_f64().unwrap_or_default()),
        Json::String(it) => it.into(),
        Json::Array(members) => members.iter().map(value_of).collect(),
        Json::Object(members) => members.iter().map(|(key, it)| (key, value_of(it))).collect(),
    }
}

/// Keeps the spaces and the comment beside the `old` one.
pub fn replace(old: &mut Value, mut new: Value) {
    *new.decor_mut() = old.decor().clone();
    *old = new;
}

/// Sets what `path` leads to from the root of a file.
pub fn set(root: &mut Item, path: &[Key], json: &Json) -> Result<(), String> {
    let Some((last, way)) = path.split_last() else { return Err(GONE.into()) };
    let mut item = root;
    for (depth, (key, next)) in way.iter().zip(&path[1..]).enumerate() {
        if let Key::Name(name) = key {
            let table = item.as_table_like_mut().ok_or(GONE)?;
            if !table.contains_key(name) {
                if json.is_null() {
                    return Ok(());
                }
                insert(item, name, container(next, depth == 0));
            }
        }
        item = match key {
            Key::Name(name) => item.as_table_like_mut().and_then(|it| it.get_mut(name)),
            Key::Index(index) => item.get_mut(*index),
        }
        .ok_or(GONE)?;
    }
    match (last, json) {
        (Key::Name(name), Json::Null) => remove(item, name),
        (Key::Name(name), _) => match item.as_table_like_mut().ok_or(GONE)?.get_mut(name) {
            Some(Item::Value(old)) => replace(old, value_of(json)),
            _ => insert(item, name, Item::Value(value_of(json))),
        },
        (Key::Index(index), Json::Null) => drop(take(item, *index)?),
        (Key::Index(index), _) => match item.get_mut(*index) {
            Some(Item::Value(old)) => replace(old, value_of(json)),
            Some(_) => return Err(GONE.into()),
            None => push(item, value_of(json))?,
        },
    }
    Ok(())
}

/// What the `next` key can lead into. At the top of the file it has a heading.
pub fn container(next: &Key, is_at_the_top: bool) -> Item {
    match (next, is_at_the_top) {
        (Key::Name(_), true) => Item::Table(Table::new()),
        (Key::Name(_), false) => Item::Value(InlineTable::new().into()),
        (Key::Index(_), true) => Item::ArrayOfTables(ArrayOfTables::new()),
        (Key::Index(_), false) => Item::Value(Array::new().into()),
    }
}

fn insert(table: &mut Item, name: &str, new: Item) {
    if let Some(table) = table.as_table_like_mut() {
        table.insert(name, new);
    }
    tidy(table);
}

/// The space before the closing brace belongs to whichever value is last.
fn tidy(table: &mut Item) {
    if let Some(inline) = table.as_inline_table_mut().filter(|it| !it.to_string().contains('#')) {
        inline.fmt();
    }
}

/// Adds a member to a list of either spelling.
pub fn push(list: &mut Item, member: Value) -> Result<(), String> {
    match (list, member) {
        (Item::ArrayOfTables(tables), Value::InlineTable(own)) => tables.push(own.into_table()),
        (Item::Value(Value::Array(members)), mut member) => {
            // It starts a line if the last one does.
            let before = members.iter().last().map_or("", |it| text(it.decor().prefix()));
            match before.rfind('\n') {
                Some(at) => *member.decor_mut() = Decor::new(&before[at..], ""),
                None => member.decor_mut().clear(),
            }
            members.push_formatted(member);
        }
        _ => return Err(GONE.into()),
    }
    Ok(())
}

/// Takes a member out of a list of either spelling.
pub fn take(list: &mut Item, index: usize) -> Result<Item, String> {
    match list {
        Item::ArrayOfTables(tables) if index < tables.len() => {
            Ok(Item::Table(tables.remove(index)))
        }
        Item::Value(Value::Array(members)) if index < members.len() => {
            Ok(Item::Value(members.remove(index)))
        }
        _ => Err(GONE.into()),
    }
}

fn text(raw: Option<&RawString>) -> &str {
    raw.and_then(RawString::as_str).unwrap_or_default()
}

/// The comments of a key stay in its table, since a field is often emptied only to be filled again.
pub fn remove(item: &mut Item, name: &str) {
    let has_lines = item.is_table();
    let Some(table) = item.as_table_like_mut() else { return };
    let Some((key, old)) = table.get_key_value(name) else { return };
    let after = old.as_value().map_or("", |it| text(it.decor().suffix())).trim();
    let comments = format!(
        "{}{after}{}",
        text(key.leaf_decor().prefix()),
        if after.is_empty() { "" } else { "\n" }
    );
    let place = table.iter().take_while(|it| it.0 != name).filter(|it| it.1.is_value()).count();
    table.remove(name);
    if has_lines && comments.contains('#') && !hand_on(table, place, &comments) {
        // Nothing is left in the table but its heading.
        if let Some(decor) = item.as_table_mut().map(Table::decor_mut) {
            decor.set_prefix(format!("{}{comments}", text(decor.prefix())));
        }
    }
    tidy(item);
}

/// Puts `comments` above the value at this `place` in the table, or above its last.
fn hand_on(table: &mut dyn TableLike, place: usize, comments: &str) -> bool {
    let values = table.iter_mut().filter(|it| it.1.is_value());
    let Some((mut key, _)) = values.take(place + 1).last() else { return false };
    let decor = key.leaf_decor_mut();
    decor.set_prefix(format!("{comments}{}", text(decor.prefix())));
    true
}
