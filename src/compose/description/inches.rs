//! A description in inches, as one in mm.

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::file::Description;
use crate::compose::codes::BAD_DESCRIPTION;
use crate::diagnostic::{Finding, from_document, toml_document};
use crate::machine::Units;

/// The keys whose numbers are no lengths, or are always in mm.
pub const UNITLESS: [&str; 13] = [
    "rpm",
    "model",
    "point_angle",
    "format",
    "angle",
    "step_angle",
    "cone_angle",
    "draft",
    "columns",
    "rows",
    "count",
    "tabs",
    "grade",
];

/// What makes the numbers of a `key` metric, unless they have no unit. Roughness goes from microinches
/// to micrometres.
pub fn factor(key: &str) -> Option<f64> {
    let inch = Units::Inch.millimetres();
    (!UNITLESS.contains(&key)).then_some(if key == "roughness" { inch / 1000.0 } else { inch })
}

/// Visits each length, with what makes it mm.
fn lengths<'t>(table: &mut DeTable<'t>, visit: &mut dyn FnMut(&mut DeValue<'t>, f64)) {
    fn within<'t>(
        value: &mut DeValue<'t>,
        factor: f64,
        visit: &mut dyn FnMut(&mut DeValue<'t>, f64),
    ) {
        match value {
            DeValue::Table(table) => lengths(table, visit),
            DeValue::Array(members) => {
                members.iter_mut().for_each(|it| within(it.get_mut(), factor, visit))
            }
            DeValue::Integer(_) | DeValue::Float(_) => visit(value, factor),
            _ => {}
        }
    }
    for (key, value) in table.iter_mut() {
        if let Some(factor) = factor(key.get_ref()) {
            within(value.get_mut(), factor, visit);
        }
    }
}

pub fn parse(text: &str) -> Result<Description, Box<Finding>> {
    let mut texts = Vec::new();
    let mut document = toml_document(text, BAD_DESCRIPTION)?;
    if document.get_ref().get("units").and_then(|it| it.get_ref().as_str()) == Some("inch") {
        lengths(document.get_mut(), &mut |value, factor| {
            let number = match value {
                DeValue::Integer(it) => {
                    i64::from_str_radix(it.as_str(), it.radix()).ok().map(|it| it as f64)
                }
                _ => value.as_float().and_then(|it| it.as_str().parse().ok()),
            };
            texts.push(format!("{:.6}", number.unwrap_or(f64::INFINITY) * factor).to_lowercase());
        });
        let mut values = texts.iter().map(|it| DeValue::parse(it).map(Spanned::into_inner));
        // A number that cannot be written again must not pass for mm.
        lengths(document.get_mut(), &mut |value, _| {
            *value = values.next().and_then(Result::ok).unwrap_or(DeValue::Boolean(false))
        });
    }
    from_document(document, BAD_DESCRIPTION)
}
