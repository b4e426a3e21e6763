//! The outlines that a part description takes from drawings.

use glam::DAffine2;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::codes::{DRAWING_UNSTATED, OUTLINE_BROKEN};
use super::dxf::Drawing;
use super::{Defects, Opener, loops, strokes, writer};
use crate::compose::DrawnOutline;
use crate::diagnostic::{Finding, Findings, Reported, Source};
use crate::geometry::planar::Contour;

/// The most outlines of one description that come from drawings.
const MOST: usize = 200;

/// Each `outline` that is a table, and not a list of points.
fn references<'a>(value: &'a Spanned<DeValue<'a>>, found: &mut Vec<&'a Spanned<DeValue<'a>>>) {
    match value.get_ref() {
        DeValue::Array(members) => members.iter().for_each(|it| references(it, found)),
        DeValue::Table(table) => {
            for (key, value) in table {
                if key.get_ref() == "outline" && value.get_ref().is_table() {
                    found.push(value)
                } else {
                    references(value, found)
                }
            }
        }
        _ => {}
    }
}

/// The one outline of a drawing, in mm.
fn only(
    source: &Source,
    wanted: &DrawnOutline,
    findings: &mut Findings,
) -> Result<Contour, Reported> {
    let drawing = Drawing::read(source.text()).map_err(|it| findings.fail(*it))?;
    let unit = wanted.units.map(|it| it.millimetres()).or(drawing.unit);
    let unit = unit.ok_or_else(|| {
        findings.fail(Finding::new(
            DRAWING_UNSTATED,
            "it does not say its units: add units = \"mm\" or \"inch\"",
        ))
    })?;
    let mut strokes = strokes::all(&drawing, unit, findings)?;
    strokes.retain(|it| {
        wanted.layer.as_ref().is_none_or(|layer| it.layer.eq_ignore_ascii_case(layer))
    });
    let loops = loops::chain(&strokes, &mut Defects { findings, skips: false });
    findings.check()?;
    match Vec::from_iter(loops.into_iter().filter(|it| it.level == 0))[..] {
        [ref only] => Ok(only.contour.clone()),
        ref others => Err(findings.fail(Finding::new(
            OUTLINE_BROKEN,
            format!("it has {} outer outlines, and one is needed: name its layer", others.len()),
        ))),
    }
}

/// `source` with their points in the place of the drawings that it names, if it names any. Each line keeps
/// its number.
pub fn filled_in(
    source: &Source,
    open: &Opener,
    findings: &mut Findings,
) -> Result<Option<Source>, Reported> {
    let Some(Ok(document)) =
        source.text().contains("drawing").then(|| DeTable::parse(source.text()))
    else {
        return Ok(None);
    };
    let is_inch =
        document.get_ref().get("units").and_then(|it| it.get_ref().as_str()) == Some("inch");
    let (mut found, mut text) = (Vec::new(), source.text().to_owned());
    document.get_ref().values().for_each(|it| references(it, &mut found));
    found.sort_by_key(|it| std::cmp::Reverse(it.span().start));
    for (nth, value) in found.iter().enumerate() {
        let mut fail = |code, message: String| {
            findings.fail(Finding::new(code, message).at(value.span().into()))
        };
        let written = &source.text()[value.span()];
        let wanted = toml::de::ValueDeserializer::parse(written)
            .and_then(<DrawnOutline as serde::Deserialize>::deserialize)
            .ok()
            .filter(|_| nth < MOST);
        let wanted = wanted.ok_or_else(|| fail(DRAWING_UNSTATED, format!("up to {MOST} outlines may each be {{ drawing = \"file.dxf\" }}, with a layer and units")))?;
        let file = open(&wanted.drawing, source.name()).map_err(|it| fail(it.code, it.message))?;
        let mut own = Findings::default();
        let outline = only(&file, &wanted, &mut own);
        own.iter()
            .for_each(|it| findings.push(super::elsewhere(it, &file).at(value.span().into())));
        let scale = if is_inch { 1.0 / crate::machine::Units::Inch.millimetres() } else { 1.0 };
        let points = writer::outline(
            &outline?.placed(&DAffine2::from_scale(glam::DVec2::splat(scale))),
            false,
        )
        .replace('\n', "");
        text.replace_range(
            value.span(),
            &points.replacen('[', &format!("[{}", "\n".repeat(written.matches('\n').count())), 1),
        );
    }
    Ok((!found.is_empty()).then(|| Source::new(source.name(), text)))
}
