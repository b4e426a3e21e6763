//! The changes that know what a part description means.

use serde_json::Value as Json;
use toml_edit::{DocumentMut, InlineTable, Item, Value};

use super::Key;
use super::document::{self, GONE, number, replace};
use crate::compose::metric_factor;
use crate::geometry::rounded;
use crate::machine::Units;
use crate::recognize;

const STARTERS: &str = include_str!("../../../data/starters.toml");

fn units(file: &DocumentMut) -> Units {
    if file.get("units").and_then(Item::as_str) == Some("inch") { Units::Inch } else { Units::Mm }
}

fn number_in(item: Option<&Item>) -> Option<f64> {
    item?.as_float().or(item?.as_integer().map(|it| it as f64))
}

fn list<'a>(file: &'a mut DocumentMut, kind: &str) -> &'a mut Item {
    file.entry(kind).or_insert_with(|| document::container(&Key::Index(0), true))
}

/// The middle of the stock and its size, seen from above.
fn stock(file: &DocumentMut) -> Option<([f64; 2], [f64; 2])> {
    let stock = file.get("stock")?;
    match number_in(stock.get("diameter")) {
        Some(diameter) => Some(([0.0; 2], [rounded(diameter / 2.0); 2])),
        None => {
            let size =
                [number_in(stock.get("size")?.get(0))?, number_in(stock.get("size")?.get(1))?];
            Some((size.map(|it| it / 2.0), size))
        }
    }
}

pub fn add(file: &mut DocumentMut, kind: &str) -> Result<(), String> {
    let starters = STARTERS.parse::<DocumentMut>().map_err(|it| it.to_string())?;
    let own = starters.get(units(file).key()).and_then(|it| it.get(kind)?.as_inline_table());
    let mut own = own.ok_or_else(|| format!("A description has no {kind}."))?.clone();
    let (middle, size) = stock(file).ok_or("Give the size of the stock first.")?;
    let pair = |pair: [f64; 2]| Value::from_iter(pair.map(|it| number(rounded(it))));
    if let Some(at) = own.get_mut("at") {
        *at = pair(if kind == "clamp" { [middle[0] + size[0] / 2.0, middle[1]] } else { middle });
    }
    if let Some(margin) = own.remove("margin").and_then(|it| number_in(Some(&Item::Value(it)))) {
        own.insert("size", pair(size.map(|it| (it - 2.0 * margin).max(it / 2.0))));
    }
    document::push(list(file, kind), own.into())
}

fn inline(feature: Item) -> Result<InlineTable, String> {
    match feature.into_value() {
        Ok(Value::InlineTable(table)) => Ok(table),
        _ => Err(GONE.into()),
    }
}

pub fn copy(file: &mut DocumentMut, kind: &str, index: usize) -> Result<(), String> {
    let mut own = inline(file.get(kind).and_then(|it| it.get(index)).ok_or(GONE)?.clone())?;
    if let Some(name) = own.get("name").and_then(Value::as_str) {
        own.insert("name", format!("{name} copy").into());
    }
    // Beside its original, where it can be seen.
    let aside = if units(file) == Units::Inch { 0.5 } else { 10.0 };
    let mut own = Item::Value(own.into());
    if let Some(x) = number_in(own.get("at").and_then(|it| it.get(0))) {
        document::set(&mut own, &[Key::Name("at".into()), Key::Index(0)], &(x + aside).into())?;
    }
    document::push(list(file, kind), inline(own)?.into())
}

pub fn tap(file: &mut DocumentMut, index: usize) -> Result<(), String> {
    let unit = units(file).millimetres();
    let mut hole = document::take(file.get_mut("hole").ok_or(GONE)?, index)?;
    let diameter = number_in(hole.get("diameter")).ok_or("Give the hole's diameter first.")?;
    let (thread, below) = recognize::tapped(diameter * unit).ok_or_else(|| {
        format!("No metric coarse thread has a core or an outside of {diameter}. Add a tapped hole, and name its thread.")
    })?;
    let mut changes = vec![("thread", Json::from(thread.clone()))];
    changes.extend(
        ["diameter", "fit", "tolerance", "grade", "flat_bottom", "steps"]
            .map(|it| (it, Json::Null)),
    );
    if let Some(depth) = number_in(hole.get("depth")) {
        let threaded = ((depth - below / unit) * 100.0).floor() / 100.0;
        if threaded <= 0.0 {
            return Err(format!("The hole is too shallow for the lead of an {thread} tap."));
        }
        changes.extend([("depth", threaded.into()), ("hole_depth", depth.into())]);
    }
    changes
        .iter()
        .try_for_each(|(key, it)| document::set(&mut hole, &[Key::Name((*key).into())], it))?;
    match (list(file, "tapped_hole"), hole) {
        (Item::ArrayOfTables(tables), Item::Table(mut own)) => {
            // A heading of its own would stay where it was.
            for (mut key, it) in own.iter_mut().filter(|it| !it.1.is_value()) {
                it.make_value();
                key.leaf_decor_mut().clear();
            }
            own.set_position(None);
            tables.push(own);
            Ok(())
        }
        (list, hole) => document::push(list, inline(hole)?.into()),
    }
}

/// Where `path` leads to the name of a feature, keeps the others on its floor.
pub fn follow_a_new_name(file: &mut DocumentMut, path: &[Key], new: &Json) {
    let ([Key::Name(kind), Key::Index(index), Key::Name(key)], Json::String(new)) = (path, new)
    else {
        return;
    };
    let old =
        file.get(kind).and_then(|it| it.get(*index)?.get(key)?.as_str()).filter(|_| key == "name");
    let Some(old) = old.map(str::to_owned) else { return };
    let mut bearers = 0;
    visit(file.as_item_mut(), "", &mut |key, it| {
        bearers += usize::from(key == "name" && it.as_str() == Some(&old))
    });
    visit(file.as_item_mut(), "", &mut |key, value| {
        if bearers == 1 && key == "on" && value.as_str() == Some(&old) {
            replace(value, new.into());
        }
    });
}

pub fn convert(file: &mut DocumentMut, to: Units) -> Result<(), String> {
    if units(file) == to {
        return Ok(());
    }
    visit(file.as_item_mut(), "", &mut |key, value| {
        let (Some(old), Some(factor)) =
            (number_in(Some(&Item::Value(value.clone()))), metric_factor(key))
        else {
            return;
        };
        // A micrometre survives the way there and back.
        let new = match to {
            Units::Inch => (old / factor * 1e6).round() / 1e6,
            Units::Mm => (old * factor * 1e4).round() / 1e4,
        };
        replace(value, number(new));
    });
    document::set(file.as_item_mut(), &[Key::Name("units".into())], &to.key().into())
}

/// Each number and each text outside the model, with the `key` that it stands under.
fn visit(item: &mut Item, key: &str, see: &mut dyn FnMut(&str, &mut Value)) {
    if let Some(table) = item.as_table_like_mut() {
        let own = table.iter_mut().filter(|it| it.0.get() != "model");
        own.for_each(|(key, it)| visit(it, key.get(), see));
    } else if item.is_array() || item.is_array_of_tables() {
        let mut index = 0;
        while let Some(member) = item.get_mut(index) {
            visit(member, key, see);
            index += 1;
        }
    } else if let Some(value) = item.as_value_mut() {
        see(key, value);
    }
}
