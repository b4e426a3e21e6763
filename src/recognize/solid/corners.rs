//! What round cutters make of an area whose corners may be sharp and whose gaps may be narrow.

use glam::DVec2;

use crate::geometry::planar::{Failure, Region};
use crate::geometry::{FLUSH, INCREMENT};

// Lengths are in mm.
/// What a rounded corner is larger by than its cutter's radius.
pub const CORNER_PLAY: f64 = 0.05;
/// Half the width of a leftover that matters.
const SLIVER: f64 = 0.005;
/// A corner that turns by less is smooth, in radians.
const SHARP: f64 = 0.1;
/// A cutter takes a whole area of up to so many squares of its diameter. In a larger one it only takes
/// what the larger cutter leaves.
const MOST_SQUARES: f64 = 400.0;

/// Keeps the sides of a box off those of the stock, which are mostly at whole mm.
const OFF_THE_GRID: f64 = 0.3;
/// In radii of a cutter.
const RAMP_ROOM: f64 = 1.2;

/// What is to be cleared at one level.
pub struct Task<'a> {
    /// Where a cutter may be.
    pub free: &'a Region,
    /// The material there.
    pub need: &'a Region,
    /// The diameters of the cutters that reach, rising, and the one that sharp corners are cut to.
    pub cutters: &'a [f64],
    pub sensible: f64,
    /// The smallest that is not slender.
    pub least_stout: f64,
    /// The least radius of a corner, and how far past the material a cut must reach besides its cutter.
    pub least_radius: f64,
    pub overrun: f64,
    /// How much narrower a leaning wall makes it at the floor.
    pub taper: f64,
}

#[derive(Default)]
pub struct Cleared {
    /// What the main cutter takes, and what smaller ones take after it.
    pub main: Region,
    pub details: Vec<Region>,
    /// What stays in each sharp corner, with the radius there.
    pub corners: Vec<(Region, f64)>,
}

/// The parts of `region` that are more than slivers.
pub fn thick(region: &Region) -> Result<Vec<Region>, Failure> {
    Ok(region.offset_within(-SLIVER, INCREMENT)?.offset_within(SLIVER, INCREMENT)?.parts())
}

struct Attempt {
    made: Region,
    corners: Vec<(Region, f64)>,
    /// What it leaves of narrow gaps and tight curves.
    gaps: Vec<Region>,
}

impl Attempt {
    fn missed(&self) -> f64 {
        self.gaps.iter().map(Region::area).sum()
    }
}

impl Task<'_> {
    /// The corners that no cutter gets into: each sharp vertex, and the middle of each arc that is too tight.
    fn sharp(&self) -> Vec<DVec2> {
        let tightest = self.cutters.first().map_or(0.0, |it| it / 2.0) - 3.0 * INCREMENT;
        let pairs =
            self.free.loops.iter().flat_map(|it| it.segments().zip(it.segments().cycle().skip(1)));
        let corners =
            pairs.filter_map(|(one, next)| match one.bulge > 0.0 && one.radius() < tightest {
                true => Some(one.point_at(0.5)),
                false => {
                    (one.tangent_at(1.0).angle_to(next.tangent_at(0.0)) > SHARP).then_some(one.end)
                }
            });
        corners.collect()
    }

    fn attempt(
        &self,
        need: &Region,
        cutter: f64,
        play: f64,
        sharp: &[DVec2],
    ) -> Result<Attempt, Failure> {
        let radius = (cutter / 2.0 + play + self.taper).max(self.least_radius - 2.0 * INCREMENT);
        let reach = need.offset_within(2.5 * radius + self.overrun, FLUSH)?;
        let area = match self.free.difference_within(&reach, FLUSH)?.is_empty() {
            true => self.free.clone(),
            false => self.free.intersection(&plain(need, &reach, 2.5 * radius + self.overrun))?,
        };
        let parts = area.offset(-radius)?.offset(radius)?.parts().into_iter();
        // A cutter needs some play to ramp down.
        let has_room = |it: &Region| {
            it.offset_within(-RAMP_ROOM * cutter / 2.0, INCREMENT).is_ok_and(|it| !it.is_empty())
                || it.area() > 2.0 * cutter * cutter
        };
        let useful = parts
            .filter(has_room)
            .filter(|it| it.intersection_within(need, INCREMENT).is_ok_and(|it| it.area() > FLUSH));
        let made = Region { loops: useful.flat_map(|it| it.loops).collect() };
        let (mut corners, mut gaps, edge) = (Vec::new(), Vec::new(), made.field());
        for piece in thick(&need.difference(&made)?)? {
            let (field, touches) = (
                piece.field(),
                piece.loops[0].points(radius / 4.0).iter().any(|&it| edge.distance(it) < FLUSH),
            );
            // Opening takes the very point off an acute corner.
            let is_one = sharp.iter().filter(|&&it| field.is_within(it, 0.1)).count() == 1
                || piece.area() < FLUSH * radius;
            if touches && is_one && piece.area() < 8.0 * radius * radius {
                corners.push((piece, radius))
            } else {
                gaps.push(piece)
            }
        }
        Ok(Attempt { made, corners, gaps })
    }

    /// By the largest cutter up to the sensible one that misses no more of `need` than a smaller one does.
    fn best(&self, need: &Region, sharp: &[DVec2]) -> Result<Option<(f64, Attempt)>, Failure> {
        let sizes = self.cutters.iter().rev().filter(|&&it| it <= self.sensible);
        let mut best: Option<(f64, Attempt)> = None;
        for (cutter, play) in sizes.flat_map(|&it| [(it, CORNER_PLAY), (it, -INCREMENT / 2.0)]) {
            let own = self.attempt(need, cutter, play, sharp)?;
            if !own.made.is_empty()
                && best.as_ref().is_none_or(|it| own.missed() < 0.9 * it.1.missed())
            {
                best = Some((cutter, own));
            }
            if best.as_ref().is_some_and(|it| it.1.gaps.is_empty()) {
                break;
            }
        }
        Ok(best)
    }

    /// A small area is left to one cutter, unless it `is_outline` of a part in a sheet.
    pub fn clear(&self, is_outline: bool) -> Result<Cleared, Failure> {
        let sharp = self.sharp();
        let Some((cutter, best)) = self.best(self.need, &sharp)? else {
            return Ok(Cleared::default());
        };
        let is_small = !is_outline
            && cutter >= self.least_stout
            && best.made.area() < MOST_SQUARES * cutter * cutter;
        let first = (cutter < self.sensible && !is_small)
            .then(|| self.attempt(self.need, self.sensible, CORNER_PLAY, &sharp))
            .transpose()?;
        let Some(Attempt { made: main, mut corners, gaps }) =
            first.filter(|it| !it.made.is_empty())
        else {
            return Ok(Cleared { main: best.made, details: Vec::new(), corners: best.corners });
        };
        let mut details = Vec::new();
        for gap in gaps {
            if let Some((_, own)) = (Task { overrun: 0.0, ..*self }).best(&gap, &sharp)? {
                details.extend(own.made.parts());
                corners.extend(own.corners);
            }
        }
        // At the mouth of a gap, the main cutter may take nothing that the smaller one does not.
        let left = details.iter().try_fold(self.need.clone(), |left, it| left.difference(it))?;
        let mut useful = Region::default();
        for part in main.parts() {
            if is_outline || !thick(&part.intersection(&left)?)?.is_empty() {
                useful.loops.extend(part.loops);
            }
        }
        Ok(Cleared { main: useful, details, corners })
    }
}

/// Boxes round the parts of `need` in place of their exact `reach`, if those are not much larger. They
/// make shorter outlines.
fn plain(need: &Region, reach: &Region, margin: f64) -> Region {
    let boxes = Vec::from_iter(need.parts().iter().map(|it| {
        let (low, high) = it.bounds();
        let (low, high) =
            ((low - margin).floor() - OFF_THE_GRID, (high + margin).ceil() + OFF_THE_GRID);
        Region::oblong(low, high)
    }));
    Region::union_of(&boxes, INCREMENT)
        .ok()
        .filter(|it| it.area() < 1.6 * reach.area())
        .unwrap_or_else(|| reach.clone())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_main_cutter_does_not_come_for_the_mouth_of_a_notch_alone() {
        let oblong = |low: [f64; 2], high: [f64; 2]| Region::oblong(low.into(), high.into());
        let notch = oblong([20.0, 0.0], [23.5, 12.0]);
        let part = oblong([0.0; 2], [40.0; 2]).difference(&notch).unwrap();
        let free = &oblong([-50.0; 2], [90.0; 2]).difference(&part).unwrap();
        let clear = |need: &Region| {
            let task = Task {
                free,
                need,
                cutters: &[3.0, 6.0],
                sensible: 6.0,
                least_stout: 6.0,
                least_radius: 0.0,
                overrun: 3.0,
                taper: 0.0,
            };
            let cleared = task.clear(false).unwrap();
            (cleared.main.is_empty(), cleared.details.len())
        };
        assert_eq!(clear(&notch), (true, 1));
        let with_margin = oblong([0.0, -3.0], [40.0, 12.0]).difference(&part).unwrap();
        assert_eq!(clear(&with_margin), (false, 1));
    }
}
