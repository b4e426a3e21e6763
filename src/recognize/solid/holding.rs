//! The stock for a solid, and how each setup holds it.

use glam::{DVec2, DVec3};

use super::cutting::Cutting;
use super::dues::OVERRUN;
use crate::compose::{JAW_WIDTH, PARALLELS, Setup};
use crate::geometry::{Bounds, FLUSH, rounded};
use crate::machine::Units;
use crate::solid::Form;

// Lengths are in mm.
/// Round a block's part, and over it.
const MARGIN: f64 = 3.0;
const FACING: f64 = 1.0;
/// Round a sheet's part, for the cutter and for what holds the sheet.
pub const SHEET_MARGIN: f64 = 25.0;
/// A sheet is at most so thick, and at least so many times as long.
const THICKEST_SHEET: f64 = 12.7;
const SLENDER: f64 = 5.0;
/// Of a vice: its least, its usual and its deepest grip, and what a cutter keeps over the jaws.
const GRIPS: [f64; 3] = [3.0, 5.0, 35.0];
const OVER_THE_JAWS: f64 = 1.0;

/// The flats that a jaw holds span at least this share of the part along it.
const SHORTEST_FLAT: f64 = 0.25;

/// The least that stays under the cuts of a piece of this `height`, for the jaws.
pub fn least_left(height: f64) -> f64 {
    GRIPS[0].min(height / 3.0) + OVER_THE_JAWS
}

/// Whether a part of this `size`, as it lies, is cut from a sheet.
pub fn is_sheet(size: DVec3) -> bool {
    size.z <= THICKEST_SHEET + FLUSH && size.truncate().max_element() >= SLENDER * size.z
}

/// The stock round a part of this `size`, whose top is at Z0 and whose front left corner at X0 Y0. One
/// that is `given` is turned to suit the part.
pub fn stock(size: DVec3, is_sheet: bool, given: Option<DVec3>) -> Result<Bounds, String> {
    let whole = match given {
        Some(given) => {
            let orders = [[0, 1, 2], [1, 0, 2], [0, 2, 1], [2, 0, 1], [1, 2, 0], [2, 1, 0]];
            let fits = orders
                .map(|it| DVec3::from(it.map(|axis| given[axis])))
                .into_iter()
                .find(|it| (it - size).min_element() > -FLUSH);
            fits.ok_or_else(|| {
                format!("the part of {} mm does not fit in the stock", sizes(size, Units::Mm))
            })?
            .max(size)
        }
        None if is_sheet => (size + 2.0 * SHEET_MARGIN - FLUSH).ceil().with_z(size.z),
        None => (size
            + DVec2::splat(2.0 * MARGIN).extend(FACING + OVERRUN + OVER_THE_JAWS + GRIPS[1])
            - FLUSH)
            .ceil(),
    };
    let spare = whole - size;
    // Round numbers stay so where the part may be a little off the middle.
    let margin =
        (spare / 2.0).truncate().map(|it| if it > 2.0 { (it + FLUSH).floor() } else { it });
    let above = rounded(FACING.min(spare.z / 2.0));
    Ok(((-margin).extend(above - whole.z), (whole.truncate() - margin).extend(above)))
}

pub fn sizes(size: DVec3, units: Units) -> String {
    size.to_array().map(|it| units.of(it).to_string()).join(" x ")
}

impl Cutting<'_> {
    /// The lowest Z of the flats by which both jaws could hold the finished part along an `axis`.
    fn flats(&self, axis: usize) -> Option<f64> {
        let lowest = |side: f64, at: f64| {
            let faces = self.view.solid.faces.iter().filter(|it| {
                it.form == Form::Plane
                    && it.facets.first().is_some_and(|it| it.normal[axis] * side > 0.9999)
            });
            let outermost =
                faces.map(|it| it.bounds()).filter(|it| (it.0[axis] - at).abs() < FLUSH);
            let (low, high) = outermost.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
            ((high - low)[1 - axis] >= SHORTEST_FLAT * (self.piece.1 - self.piece.0)[1 - axis])
                .then_some(low.z)
        };
        Some(lowest(-1.0, self.piece.0[axis])?.max(lowest(1.0, self.piece.1[axis])?))
    }

    /// The keys of its holding, and why they are so.
    pub fn holding(&self) -> (String, String) {
        if self.is_sheet {
            return ("kind = \"table\"\n".into(), "on a spoilboard, with the part on tabs. Zero is the front left corner of the sheet's top".into());
        }
        let (low, high) = self.piece;
        let deepest = (self.beside.min(self.view.bounds.1.z) - OVER_THE_JAWS - low.z).min(GRIPS[2]);
        let grip_along = |axis: usize| {
            let start =
                if self.setup == Setup::Top { 0.0 } else { (self.flats(axis)? - low.z).max(0.0) };
            let usual =
                GRIPS[1].max(if self.setup == Setup::Top { 0.0 } else { (high.z - low.z) / 3.0 });
            (deepest - start > 0.5).then(|| (axis, start, deepest.min(start + usual)))
        };
        let hard = [1, 0]
            .into_iter()
            .filter_map(grip_along)
            .reduce(|a, b| if b.2 - b.1 > a.2 - a.1 + 1.0 { b } else { a });
        let (axis, start, grip) = hard.unwrap_or((1, 0.0, deepest.min(GRIPS[1])));
        let grip = ((grip + FLUSH / 10.0) * 10.0).floor() / 10.0;
        let is_on_a_parallel = |it: &(DVec2, DVec2)| {
            (it.0[axis] - low[axis]).min(high[axis] - it.1[axis]) < PARALLELS + FLUSH
        };
        let mut keys = format!("kind = \"vice\"\ngrip = {grip}\n");
        keys.extend((axis == 0).then_some("jaws = \"left_right\"\n"));
        keys.extend(
            ((high - low)[1 - axis] > 2.0 * JAW_WIDTH)
                .then(|| format!("jaw_width = {}\n", (high - low)[1 - axis].ceil())),
        );
        keys.extend(hard.is_none().then_some("soft_jaws = true\n"));
        keys.extend(
            (start > 1.0 || self.exits.iter().any(is_on_a_parallel)).then_some("parallels = 0\n"),
        );
        let (zero, place) = match self.setup {
            Setup::Top => {
                ("x = \"left\", y = \"front\", z = \"top\"", "the front left corner of the raw top")
            }
            _ => (
                "x = \"left\", y = \"back\", z = \"bottom\", on = \"machined\"",
                "the back left corner of the box round the part, at the bottom",
            ),
        };
        let how = match hard {
            None => {
                "in soft jaws that are cut to its shape, since no two long flats face each other"
            }
            Some(_) if self.setup == Setup::Top => "in a vice, by the stock",
            Some(_) => "in a vice, by two finished flats",
        };
        (format!("{keys}zero = {{ {zero} }}\n"), format!("{how}. Zero is {place}"))
    }
}
