//! From a solid to a part description.
//!
//! `spots` are scattered over its faces, and `lie` picks the fewest sides that suit them all. In the `view`
//! from each, `holes`, `levels` and `edges` add features until no spot there is pending. `account` names
//! the faces whose spots still are.

mod account;
mod bores;
mod corners;
mod cutting;
mod demands;
mod dues;
mod edges;
mod holding;
mod holes;
mod job;
mod levels;
mod lie;
mod names;
mod role;
mod spots;
#[cfg(test)]
mod tests;
mod view;

use std::ops::Range;

use crate::geometry::Bounds;
use glam::DAffine3;

use super::codes::{BAD_CHOICE, FACE_UNMADE};
use super::writer::{self, point, quoted};
use super::{Defects, Given, Recognized};
use crate::compose::{Setup, Tool};
use crate::diagnostic::{Finding, Reported};
use crate::geometry::{FLUSH, rounded, turned_box};
use crate::machine::Units;
use crate::solid::Solid;
pub use corners::CORNER_PLAY;
pub use holding::SHEET_MARGIN;
pub use holes::{AS_GOOD, NEAREST_DRILL, tapped};
use job::Job;
pub use lie::{SIDES, side_directions};
use spots::{Spot, State};

/// Smaller faces may be made by the way, or lie in a corner, whatever their shape. In mm^2.
const SPECK: f64 = 2.0;

/// What names a solid in its description.
pub struct Title<'a> {
    pub name: &'a str,
    pub file: &'a str,
    pub material: &'a str,
}

/// No warning has a span, so each can stand beside those of the description.
pub(super) fn describe(
    solid: &Solid,
    title: Title,
    given: &Given,
    tools: &[Tool],
    units: Units,
    defects: &mut Defects,
) -> Result<Recognized, Reported> {
    let mut job = Job::new(solid, tools, given);
    let bounds = job.solid.bounds();
    let size_on =
        |side: usize| (lie::raised(side, bounds.1 - bounds.0) * (bounds.1 - bounds.0)).abs();
    // What lies on the stock as it is sawn needs no setup.
    let stands_alone = |side: usize| {
        let (size, sides) = (size_on(side), &job.sides);
        let is_sheet = holding::is_sheet(size)
            && given.stock.is_none_or(|it| {
                (it.min_element() - size.z).abs() < FLUSH
                    && it.max_element() > size.max_element() + SHEET_MARGIN
            });
        let stock = holding::stock(size, is_sheet, given.stock).ok()?;
        let is_cut = |it: &&Spot| {
            (stock.0 - sides[side].frame.transform_point3(it.point))
                .max(sides[side].frame.transform_point3(it.point) - stock.1)
                .max_element()
                < 0.0
        };
        job.spots
            .iter()
            .filter(is_cut)
            .all(|it| it.suits == 0 || it.suits & 1 << side != 0)
            .then_some(is_sheet)
    };
    let alone = Vec::from_iter((0..SIDES.len()).map(stands_alone));
    let first = (0..SIDES.len())
        .filter(|&it| alone[it].is_some() && given.up.is_none_or(|up| up == it))
        .min_by_key(|&it| (size_on(it).z * 10.0) as u64);
    let (first, chosen) = first
        .map_or_else(|| lie::fewest(&job.spots, bounds.1 - bounds.0, given.up), |it| (it, 1 << it));
    let is_sheet = alone[first] == Some(true);
    let stock = holding::stock(size_on(first), is_sheet, given.stock)
        .map_err(|it| defects.findings.fail(Finding::new(BAD_CHOICE, it)))?;
    let shift = DAffine3::from_translation(-stock.0.with_z(0.0));
    let (frame, stock) = (shift * job.sides[first].frame, turned_box(stock, &shift));
    job.leave_raw(&frame, stock);
    let is_hopeless = |it: &(&crate::solid::Face, &Range<usize>)| {
        account::reason(it.0, &job.spots[it.1.clone()], false).is_some_and(|it| it.1 == FACE_UNMADE)
    };
    let hopeless =
        job.solid.faces.iter().zip(&job.ranges).filter(is_hopeless).map(|it| it.0.area());
    job.is_refused = !defects.skips && hopeless.sum::<f64>() > SPECK;
    if job.is_refused {
        job.spots.iter_mut().filter(|it| it.possible != 0).for_each(|it| it.state = State::Made);
    }
    let (setups, finished) = job.cut_all(&frame, stock, chosen, is_sheet).map_err(|why| {
        defects.findings.fail(Finding::new(
            FACE_UNMADE,
            format!("the solid's outlines cannot be worked out: {why}"),
        ))
    })?;
    let bores = || job.sides.iter().flat_map(|it| &it.bores);
    let mut holes = vec![false; job.solid.faces.len()];
    bores().flat_map(|it| &it.faces).for_each(|&it| holes[it] = true);
    if !job.is_refused {
        let untapped = job.notes.met.tell_the_rest(
            &job.solid,
            bores(),
            given.taps.as_deref(),
            defects.findings,
        );
        job.notes.unfinished.extend(untapped);
    }
    let unmade =
        job.notes.tell(&job.solid, &job.to_model, &job.spots, &job.ranges, &holes, defects);
    if setups.is_empty() && !job.is_refused {
        defects.findings.push(Finding::new(BAD_CHOICE, "nothing can be cut from the stock"));
    }
    defects.findings.check()?;

    let layout = Layout { stock, finished, is_sheet, placement: frame * job.to_model.inverse() };
    Ok(written(title, given, units, layout, setups, unmade))
}

/// Where the part lies in its stock.
struct Layout {
    stock: Bounds,
    /// The box round what the first two setups leave.
    finished: Bounds,
    is_sheet: bool,
    /// From the model's coordinates to those of the first setup.
    placement: DAffine3,
}

fn written(
    title: Title,
    given: &Given,
    units: Units,
    Layout { stock, finished, is_sheet, placement }: Layout,
    setups: Vec<job::Described>,
    unmade: Vec<String>,
) -> Recognized {
    let size = stock.1 - stock.0;
    let why = match (given.stock, is_sheet) {
        (Some(_), _) => "as given",
        (None, true) => "a sheet of the part's thickness, since one side makes all of it",
        (None, false) => {
            "the part with margins, and under it something to grip that the second setup faces off"
        }
    };
    let mut reasons = vec![format!(
        "Stock: {} {}, {why}. --stock changes it.",
        holding::sizes(size, units),
        units.name()
    )];
    reasons.extend((1..).zip(&setups).map(|(number, it)| {
        let why = match it.setup {
            Setup::Top if given.up.is_some() => "as given",
            Setup::Top => "which gives the fewest setups (--up changes it)",
            Setup::Underside => "to finish the other side",
            _ => "for what only that side shows",
        };
        format!(
            "Setup {number}: the model's {} is up, {why}. It is held {}.",
            SIDES[it.side].0, it.holding.1
        )
    }));
    let mut text = String::from_iter(reasons.iter().map(|it| format!("# {it}\n")));
    let corners = format!(
        ", finished = [[{}], [{}]]",
        point(finished.0.truncate()),
        point(finished.1.truncate())
    );
    let [x, y, z] = size.to_array().map(rounded);
    text += &format!("name = {}\nmaterial = {}\n", quoted(title.name), quoted(title.material));
    text += &format!(
        "stock = {{ size = [{x}, {y}, {z}]{} }}\n",
        if setups.len() > 1 { &corners } else { "" }
    );
    text += &format!("\n[model]\nfile = {}\n{}", quoted(title.file), writer::placement(&placement));
    text.extend(given.solid.map(|it| format!("solid = {it}\n")));
    text.extend((!unmade.is_empty()).then(|| format!("unmade = {}\n", toml::Value::from(unmade))));
    for it in &setups {
        let table = if it.setup == Setup::Top {
            String::new()
        } else {
            format!(".{}", it.setup.name().to_lowercase())
        };
        text += &format!("\n[hold{table}]\n{}", it.holding.0);
    }
    text += &writer::tables(&Vec::from_iter(setups.into_iter().flat_map(|it| it.features)));
    Recognized { text, reasons }
}
