//! From a drawing or a solid to a part description, whose features `writer` spells.
//!
//! `dxf` splits a drawing into records, of which `strokes` makes lines and arcs. `loops` chains and nests
//! those, and `sheet` describes the parts that they outline.

pub mod codes;
mod dxf;
mod loops;
mod outlines;
mod sheet;
mod solid;
mod strokes;
#[cfg(test)]
mod tests;
mod writer;

use crate::compose::Shop;
use crate::diagnostic::{Finding, Findings, Reported, Source, abridged};
use crate::machine::Machine;
use codes::DRAWING_UNSTATED;
use dxf::Drawing;
use sheet::Sheet;
use strokes::Stroke;

use crate::compose::Tool;
use crate::solid::{Solid, is_solid};
pub use dxf::is_drawing;
pub use outlines::filled_in;
pub use solid::{SIDES, side_directions, tapped};

/// The sizes at which a file's own units are believed, in mm.
const LIKELY_SIZES: std::ops::RangeInclusive<f64> = 3.0..=3000.0;

const THICKNESSES: std::ops::RangeInclusive<f64> = 0.001..=1000.0;

/// What a drawing or a solid does not say. Lengths are in mm.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Given {
    pub material: Option<String>,
    pub thickness: Option<f64>,
    /// The length of the drawing's unit, in place of what its file says.
    pub unit: Option<f64>,
    /// Those that are cut, each with its depth unless it goes through. Without any, all go through.
    pub layers: Vec<(String, Option<f64>)>,
    /// Which of a file's solids, from 1.
    pub solid: Option<usize>,
    /// The index in [`SIDES`] of the side that is up first.
    pub up: Option<usize>,
    pub stock: Option<glam::DVec3>,
    /// The major diameters of the metric threads whose cores are tapped, or none for all.
    pub taps: Option<Vec<f64>>,
}

/// Opens a file by the path that the input with the second name gives for it.
pub type Opener = std::sync::Arc<dyn Fn(&str, &str) -> Result<Source, Box<Finding>> + Send + Sync>;

/// A finding about another `file` than the input, with its place there in its words.
pub fn elsewhere(finding: &Finding, file: &Source) -> Finding {
    let line = finding.span.map(|it| format!(", line {}", file.line(it))).unwrap_or_default();
    finding.notes.iter().fold(
        Finding::new(finding.code, format!("{}{line}: {}", file.name(), finding.message)),
        Finding::note,
    )
}

pub struct Recognized {
    pub text: String,
    /// Each choice that an option could change, with its reason.
    pub reasons: Vec<String>,
}

/// Takes what cannot be made, as an error or else as a warning that it is left out.
struct Defects<'a> {
    findings: &'a mut Findings,
    skips: bool,
}

impl Defects<'_> {
    fn add(&mut self, error: Finding) {
        match self.skips {
            true => self
                .findings
                .push(Finding::new(codes::NOT_CUT, format!("left out: {}", error.message))),
            false => self.findings.push(error),
        }
    }
}

/// The description, and the solid if `source` is one, which the description calls `file`. No warning has a
/// span, so each can stand beside those of that text.
pub fn describe(
    source: &Source,
    file: &str,
    given: &Given,
    shop: &Shop,
    machine: &Machine,
    skips: bool,
    findings: &mut Findings,
) -> Result<(Recognized, Option<Solid>), Reported> {
    let name =
        &std::path::Path::new(source.name()).file_stem().unwrap_or_default().to_string_lossy();
    let tools = &shop.tools_for(machine, given.material.as_deref().unwrap_or_default());
    let is_step = is_solid(source) || source.text().trim_start().starts_with("ISO-10303");
    let for_a_drawing = Given { solid: None, up: None, stock: None, taps: None, ..given.clone() };
    let (own, others) = match is_step {
        true => (
            Given { thickness: None, unit: None, layers: Vec::new(), ..given.clone() },
            "--thickness, --drawing-units and --layer are for a drawing",
        ),
        false => (for_a_drawing, "--solid, --up, --stock and --tap are for a solid"),
    };
    if own != *given {
        return Err(findings.fail(Finding::new(
            codes::BAD_CHOICE,
            format!("{others}, which {} is not", source.name()),
        )));
    } else if !is_step {
        return Ok((
            Recognized {
                text: drawn(source, name, given, tools, skips, findings)?,
                reasons: Vec::new(),
            },
            None,
        ));
    }
    let Some(material) = &given.material else {
        let finding = Finding::new(
            crate::model::codes::CAD_MODEL,
            "this is a CAD model, which does not say its material",
        );
        return Err(findings.fail(finding.with_remedy("Give --material, as in --material 6082.")));
    };
    let (read, unused) = Solid::read(source, given.solid, findings)?;
    if unused > 0 {
        let message = format!(
            "tolerances and other PMI that are not on a hole's diameter are not used, {unused} in all"
        );
        findings.push(Finding::new(crate::solid::codes::PMI_UNUSED, message));
    }
    let title = solid::Title { name, file, material };
    Ok((
        solid::describe(
            &read,
            title,
            given,
            tools,
            machine.units,
            &mut Defects { findings, skips },
        )?,
        Some(read),
    ))
}

fn drawn(
    source: &Source,
    name: &str,
    given: &Given,
    tools: &[Tool],
    skips: bool,
    findings: &mut Findings,
) -> Result<String, Reported> {
    let drawing = Drawing::read(source.text()).map_err(|it| findings.fail(*it))?;
    let mut lack = |what: &str| {
        findings.fail(Finding::new(DRAWING_UNSTATED, format!("the drawing does not say {what}")))
    };
    let material = given.material.as_deref().ok_or_else(|| lack("its material: give --material"));
    let thickness = given.thickness.ok_or_else(|| lack("how thick the sheet is: give --thickness"));
    let unit = given
        .unit
        .or(drawing.unit)
        .ok_or_else(|| lack("its units: give --drawing-units mm or inch"));
    let (material, thickness, unit) = (material?, thickness?, unit?);
    if !THICKNESSES.contains(&thickness) {
        let message = format!(
            "a sheet is from {} to {} mm thick, and not {thickness}",
            THICKNESSES.start(),
            THICKNESSES.end()
        );
        return Err(findings.fail(Finding::new(codes::BAD_CHOICE, message)));
    }

    let strokes = strokes::all(&drawing, unit, findings)?;
    let levels = by_depth(strokes, given, thickness)
        .map_err(|it| findings.fail(Finding::new(DRAWING_UNSTATED, it)))?;
    let mut defects = Defects { findings, skips };
    let levels = Vec::from_iter(
        levels.into_iter().map(|(depth, own)| (depth, loops::chain(&own, &mut defects))),
    );
    defects.findings.check()?;
    let Some((low, high)) = loops::bounds(&levels[0].1) else {
        return Err(findings.fail(Finding::new(
            codes::OUTLINE_BROKEN,
            "the drawing has no closed outline to cut through",
        )));
    };
    let size = (high - low).max_element();
    if given.unit.is_none() && !LIKELY_SIZES.contains(&size) {
        let message = format!(
            "in its own units the drawing is {size:.1} mm across: confirm or correct them with --drawing-units"
        );
        return Err(findings.fail(Finding::new(DRAWING_UNSTATED, message)));
    }
    let mut sheet = Sheet::new(name, material, thickness, (low, high), tools);
    sheet.through(&levels[0].1, &mut defects);
    for (depth, pockets) in &levels[1..] {
        sheet.pockets(*depth, pockets, &levels[0].1, &mut defects);
    }
    findings.check()?;
    Ok(sheet.finish(findings))
}

/// The strokes of each depth, of which the first is the `thickness`.
fn by_depth<'a>(
    strokes: Vec<Stroke<'a>>,
    given: &Given,
    thickness: f64,
) -> Result<Vec<(f64, Vec<Stroke<'a>>)>, String> {
    if given.layers.is_empty() {
        return Ok(vec![(thickness, strokes)]);
    }
    let mut levels = vec![(thickness, Vec::new())];
    for (nth, (name, depth)) in given.layers.iter().enumerate() {
        let own = Vec::from_iter(
            strokes.iter().filter(|it| it.layer.eq_ignore_ascii_case(name)).copied(),
        );
        let depth = depth.unwrap_or(thickness);
        if own.is_empty() {
            let names = std::collections::BTreeSet::from_iter(strokes.iter().map(|it| it.layer));
            return Err(abridged(&format!(
                "no lines are on the layer '{name}', but on: {}",
                Vec::from_iter(names).join(", ")
            )));
        } else if given.layers[..nth].iter().any(|it| it.0.eq_ignore_ascii_case(name)) {
            return Err(format!("the layer '{name}' is given twice"));
        } else if depth > thickness {
            return Err(format!("the layer '{name}' is deeper than the sheet is thick"));
        }
        match levels.iter_mut().find(|it| it.0 == depth) {
            Some(level) => level.1.extend(own),
            None => levels.push((depth, own)),
        }
    }
    Ok(levels)
}
