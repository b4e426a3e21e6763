//! Clears a setup level by level: at each floor, whatever a cutter can come down to.

use glam::{DVec2, DVec3};

use super::bores::Bore;
use super::corners::{Task, thick};
use super::cutting::{Cut, Cutting};
use super::dues::{Due, Flank, OVERRUN, Only};
use super::role::Role;
use super::spots::{OFF_THE_FACE, State};
use super::view::SAG;
use crate::compose::Setup;
use crate::compose::Tool;
use crate::geometry::Rectangle;
use crate::geometry::planar::{Failure, Region};
use crate::geometry::{FLUSH, INCREMENT, rounded};
use crate::model::ToolKind;
use crate::solid::Form;

// Lengths are in mm.
/// How far past the stock a step or an open slot is drawn.
const BEYOND: f64 = 50.0;
/// Sharp corners are cut by a cutter of at least this diameter. In a large
/// part and a large pocket it is larger, up to the second.
const SENSIBLE: [f64; 2] = [2.0, 6.0];
/// A cutter that reaches further, in diameters, is slow, and only cuts what no other can.
const STOUT: f64 = 5.0;

impl Cutting<'_> {
    /// Where a cut of this `flank` may have its outline, and `within` an area if that is given.
    fn room(&self, floor: f64, flank: Flank, within: Option<&Region>) -> Result<Region, Failure> {
        if flank == Flank::default() {
            return self.view.free(floor);
        }
        let rim = flank.rim(floor);
        // A flank that ends in a flat has its outline just under that.
        let is_flat = self
            .view
            .roles
            .iter()
            .zip(&self.view.heights)
            .any(|it| *it.0 == Role::Floor && (it.1[0] - rim).abs() < SAG);
        let mut room = self.view.free(if is_flat { rim - 1.5 * SAG } else { rim })?;
        room = room.offset(f64::from(is_flat) * 1.5 * SAG * flank.draft.to_radians().tan())?;
        if let Some(area) = within {
            room = room.intersection(area)?;
        }
        // What stands beside it comes nearest to the flank where it ends, unless it is curved.
        let ends = self
            .view
            .heights
            .iter()
            .flatten()
            .map(|it| rounded(it - 2.0 * SAG))
            .filter(|&it| floor < it && it < rim - FLUSH);
        let mut levels = Vec::from_iter(
            ends.chain([0.0, 0.1, 0.3, 0.5, 0.75].map(|it| floor + (rim - floor) * it)),
        );
        levels.sort_by(f64::total_cmp);
        levels.dedup();
        for z in levels {
            let spread = flank.spread(z, floor);
            // On a flat slope, a little in height is much across.
            let slack = FLUSH + (spread - flank.spread(z + 0.004, floor));
            let excess = room.offset(-spread - slack)?.difference(&self.view.free(z)?)?;
            room = room.difference(&excess.offset(spread + slack)?)?;
        }
        Ok(room)
    }

    pub fn mill(&mut self, bores: &[Bore]) -> Result<(), Failure> {
        let mut dues = self.dues();
        // A step or an open slot has a cycle, if the outline is cut first and not with it.
        if let Some(last) = dues.last().filter(|it| {
            self.setup == Setup::Top
                && !self.is_sheet
                && it.floor < self.view.bounds.0.z
                && it.flank == Flank::default()
        }) && self.has_a_step(&dues)?
        {
            dues.insert(0, Due { faces: last.faces.clone(), only: Only::Outline, ..*last });
        }
        for due in dues {
            let spots = Vec::from_iter(
                due.faces.iter().flat_map(|&it| self.pending(it)).filter(|it| it.z > due.floor),
            );
            if spots.is_empty() {
                continue;
            }
            let spots =
                rstar::RTree::bulk_load(spots.iter().map(|it| it.truncate().to_array()).collect());
            let within = |area: &Region, reach: f64| {
                let ((low, high), field) = (area.bounds(), area.field());
                let near = spots.locate_in_envelope(rstar::AABB::from_corners(
                    (low - reach).into(),
                    (high + reach).into(),
                ));
                near.into_iter().any(|&it| field.is_within(it.into(), reach))
            };
            let clear_in = |own: &mut Self, due: &Due, room: &Region| {
                let left = own.remnant.above(&own.frame, due.floor)?;
                room.parts().into_iter().filter(|it| within(it, 0.0)).try_for_each(|free| {
                    let pieces = thick(&free.intersection(&left)?)?
                        .into_iter()
                        .filter(|it| within(it, 2.0 * FLUSH));
                    own.clear(
                        due,
                        &free,
                        Region { loops: pieces.flat_map(|it| it.loops).collect() },
                        bores,
                    )
                })
            };
            let room = self.room(due.floor, due.flank, None)?;
            clear_in(self, &due, &room)?;
            // Where the flank would cut into a mitre or a ledge it stands off the wall, which is upright above it.
            if due.flank.fillet > 0.0 && due.flank.draft == 0.0 {
                for &face in &due.faces {
                    if let Some(strip) = self.strip(face, due.floor) {
                        let room = self.room(due.floor, due.flank, Some(&strip))?;
                        clear_in(
                            self,
                            &Due { only: Only::Strip, faces: Vec::new(), ..due },
                            &room,
                        )?;
                    }
                }
                let rim = Due { floor: due.flank.rim(due.floor), flank: Flank::default(), ..due };
                let (free, left) =
                    (self.view.free(rim.floor)?, self.remnant.above(&self.frame, rim.floor)?);
                let proud = free.difference(&room)?.intersection(&left)?;
                for free in free.parts().into_iter().filter(|it| within(it, 0.0)) {
                    let need = Region {
                        loops: thick(&proud.intersection(&free)?)?
                            .into_iter()
                            .flat_map(|it| it.loops)
                            .collect(),
                    };
                    self.clear(&rim, &free, need, bores)?;
                }
            }
        }
        Ok(())
    }

    /// A strip along the wall of a straight floor radius, past both its ends. Where two radii meet in a mitre,
    /// a cutter that follows the outline must stand off, but one that runs straight on need not.
    fn strip(&self, face: usize, floor: f64) -> Option<Region> {
        let own = &self.view.solid.faces[face];
        let Form::Cylinder { origin, axis, radius } = own.form else { return None };
        let is_pending = matches!(self.view.roles[face], Role::Fillet { .. })
            && self.pending(face).next().is_some();
        let (origin, way) =
            (origin.truncate(), axis.truncate().try_normalize().filter(|_| is_pending)?);
        let along = || {
            own.edges.iter().flat_map(|it| &it.points).map(|it| (it.truncate() - origin).dot(way))
        };
        let (from, to) = (along().fold(f64::MAX, f64::min), along().fold(f64::MIN, f64::max));
        let away = way.perp()
            * own
                .facets
                .iter()
                .map(|it| it.normal.truncate().dot(way.perp()))
                .sum::<f64>()
                .signum();
        let width = 3.0 * (radius + self.cutters(floor).first()?);
        let centre = origin + way * from.midpoint(to) + away * (width / 2.0 - radius);
        Some(Region::from_outline(
            Rectangle::new(centre, DVec2::new(to - from + 2.0 * width, width), way).into(),
        ))
    }

    fn clear(
        &mut self,
        due: &Due,
        free: &Region,
        mut need: Region,
        bores: &[Bore],
    ) -> Result<(), Failure> {
        let &Due { floor, flank, .. } = due;
        let is_outer = free.bounds().0.x < self.view.bounds.0.x - 1.0;
        let is_outline = self.is_sheet && is_outer && floor < self.stock.0.z + FLUSH;
        if self.is_sheet && is_outer {
            need = need.intersection(&self.silhouette()?.offset(if is_outline {
                SENSIBLE[1]
            } else {
                0.0
            })?)?;
        }
        let is_beside = self.is_beside(need.bounds(), FLUSH);
        if need.is_empty()
            || (is_beside && floor < self.lowest_open)
            || (due.only == Only::Open && !is_beside)
            || (due.only == Only::Outline && !is_outer)
        {
            return Ok(());
        }
        let is_through =
            floor < self.stock.0.z + FLUSH || floor < self.view.bounds.0.z && !self.has_carrier();
        let lowest = if is_through { self.stock.0.z - 1.0 } else { floor };
        let Some((cutters, sensible, least_stout)) = self.cutters_for(free, [floor, lowest], flank)
        else {
            return Ok(());
        };
        let margin = (self.view.bounds.0 - self.stock.0)
            .max(self.stock.1 - self.view.bounds.1)
            .truncate()
            .max_element();
        let spread = flank.spread(floor, floor);
        let (mut straight, mut rest) = (Vec::new(), Vec::new());
        for piece in need.parts() {
            let area = self.right_across(&piece, free, cutters[0] - INCREMENT / 2.0);
            match area.filter(|_| is_outer && !self.is_sheet) {
                Some(area) => straight.push(area),
                None => rest.extend(piece.loops),
            }
        }
        let need = Region { loops: rest };
        let task = Task {
            free,
            need: &need,
            cutters: &cutters,
            sensible,
            least_stout,
            least_radius: flank.fillet,
            taper: if flank.draft > 0.0 { spread } else { 0.0 },
            overrun: spread + if is_outer && !self.is_sheet { margin } else { 0.0 },
        };
        let mut cleared =
            if need.is_empty() { Default::default() } else { task.clear(is_outline)? };
        match due.only {
            Only::Outline => cleared.details.clear(),
            Only::Strip => cleared.corners.clear(),
            _ => {}
        }
        cleared.details.splice(..0, straight);

        cleared
            .corners
            .iter()
            .for_each(|(piece, radius)| self.leave_corner(piece, *radius, floor, spread));
        let (main, details) = (
            cleared.main.parts().into_iter().map(|it| (it, is_outline)),
            cleared.details.into_iter().map(|it| (it, false)),
        );
        // A profile comes last, after the notches beside it.
        let areas = if is_outline {
            Vec::from_iter(details.chain(main))
        } else {
            main.chain(details).collect()
        };
        for (area, is_outline) in areas {
            // A round cutter needs a floor to ramp down to.
            let is_cramped = spread > 0.0 && area.offset(-spread - cutters[0] / 4.0)?.is_empty();
            if is_cramped || self.is_beside(area.bounds(), FLUSH) && floor < self.lowest_open {
                continue;
            }
            let field = area.field();
            let is_made_here = |&it: &usize| {
                self.view.solid.faces[it].demands.roughness.is_some()
                    && self.pending(it).any(|it| it.z > floor && field.contains(it.truncate()))
            };
            let faces = Vec::from_iter((0..self.view.roles.len()).filter(is_made_here));
            let mut roughness = self.take_roughness(&faces);
            if due.only == Only::Strip {
                // It takes the corners that the outline had where it stood off a mitre. Their places are in whole mm.
                let is_taken = |(setup, at): (Setup, [i64; 2])| {
                    setup == self.setup && field.distance(at.map(|it| it as f64).into()) < -0.75
                };
                self.notes.corners.values_mut().for_each(|all| all.retain(|&at, _| !is_taken(at)));
            }
            let mut top = match self.same_cut(&area).filter(|_| flank.draft == 0.0) {
                // The profile comes last, and so nothing may start under it.
                _ if self.is_sheet && is_outer => 0.0,
                // It goes deeper, in place of a second cut under it.
                Some(place) => {
                    let above = self.cuts.remove(place);
                    self.features[above.feature] = None;
                    roughness = roughness.into_iter().chain(above.roughness).reduce(f64::min);
                    above.top
                }
                None => {
                    self.top_of(&area, if flank.draft > 0.0 { flank.top - FLUSH } else { floor })?
                }
            };
            if flank.draft > 0.0 && top > flank.top + FLUSH {
                self.record(&area, [top, flank.top], Flank::default(), Shape::default(), bores)?;
                top = flank.top;
            }
            self.record(
                &area,
                [top, floor],
                flank,
                Shape { is_outline, is_through, roughness },
                bores,
            )?;
        }
        Ok(())
    }

    /// The diameters of those that can cut `free` to a `floor` with their tips at `lowest`, the one that its
    /// sharp corners are cut to, and the smallest that is not slender.
    fn cutters_for(
        &self,
        free: &Region,
        [floor, lowest]: [f64; 2],
        flank: Flank,
    ) -> Option<(Vec<f64>, f64, f64)> {
        let mut cutters = self.cutters(lowest);
        if flank != Flank::default() {
            let fits = |it: &&Tool| {
                it.kind == ToolKind::EndMill
                    && it.reaches(1.0 + it.corner_radius - floor)
                    && it.corner_radius > 0.0
                    && (flank.fillet == 0.0 || it.corner_radius < flank.fillet + INCREMENT)
            };
            let least =
                self.tools.iter().filter(fits).map(|it| it.diameter).fold(f64::MAX, f64::min);
            cutters.retain(|&it| it >= least);
        }
        let size = (self.view.bounds.1 - self.view.bounds.0).truncate().element_product().sqrt();
        let wanted =
            (size / 20.0).min(free.area().sqrt() / 10.0).clamp(SENSIBLE[0] + OVERRUN, SENSIBLE[1])
                - OVERRUN;
        let is_stout =
            |it: &&Tool| it.body.reach.is_none_or(|reach| reach < STOUT * it.diameter + FLUSH);
        let stout =
            Tool::sizes(self.tools.iter().filter(is_stout), ToolKind::EndMill, -lowest - 1.0);
        let sensible =
            *cutters.iter().find(|&it| *it >= wanted && stout.contains(it)).or(cutters.last())?;
        Some((cutters, sensible, stout.first().copied().unwrap_or(0.0)))
    }

    /// Notes a `piece` that stays in a corner of this `radius`, whose walls `spread` towards the `floor`.
    fn leave_corner(&mut self, piece: &Region, radius: f64, floor: f64, spread: f64) {
        let (field, (low, high)) = (piece.field(), piece.bounds());
        self.settle((low - OVERRUN, high + OVERRUN), State::InACorner, |it| {
            it.z > floor && field.is_within(it.truncate(), spread + 2.0 * OFF_THE_FACE)
        });
        let place = self.model_place(low.midpoint(high).extend(floor.max(self.view.bounds.0.z)));
        // A corner that runs through several levels is one.
        let key = (self.setup, low.midpoint(high).round().to_array().map(|it| it as i64));
        self.notes.corners.entry((radius * 1e3).round() as u64).or_default().insert(key, place);
    }

    /// Whether the stock goes on under the part, to be faced off.
    pub fn has_carrier(&self) -> bool {
        self.stock.0.z < self.view.bounds.0.z - OVERRUN - FLUSH
    }

    pub fn blank(&self) -> Region {
        let (low, high) = (self.stock.0.truncate(), self.stock.1.truncate());
        Region::oblong(low, high)
    }

    fn has_a_step(&self, dues: &[Due]) -> Result<bool, Failure> {
        let silhouette = self.silhouette()?;
        for due in dues.iter().filter(|it| it.floor > self.view.bounds.0.z) {
            let free = self.room(due.floor, due.flank, None)?;
            if free
                .intersection(&silhouette)?
                .parts()
                .iter()
                .any(|it| self.right_across(it, &free, SENSIBLE[0]).is_some())
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn silhouette(&self) -> Result<Region, Failure> {
        Ok(Region {
            loops: self
                .view
                .free(self.view.bounds.0.z - OVERRUN)?
                .loops
                .iter()
                .skip(1)
                .map(|it| it.reversed())
                .collect(),
        })
    }

    /// The step or the open slot that takes all of `piece`, if there is one that a `cutter` fits.
    fn right_across(&self, piece: &Region, free: &Region, cutter: f64) -> Option<Region> {
        let (mut low, mut high) = piece.bounds();
        let is_full = piece.area() > 0.5 * (high - low).element_product();
        let (near, far) =
            (low - self.view.bounds.0.truncate(), self.view.bounds.1.truncate() - high);
        let [near, far] = [near, far].map(|it| it.cmplt(DVec2::splat(FLUSH)));
        (low, high) = (
            DVec2::select(near, self.stock.0.truncate() - BEYOND, low),
            DVec2::select(far, self.stock.1.truncate() + BEYOND, high),
        );
        let area = Region::oblong(low, high);
        let is_free = || {
            area.offset(-2.0 * INCREMENT)
                .and_then(|it| it.difference(free))
                .is_ok_and(|it| it.is_empty())
        };
        (is_full && (near & far).any() && (high - low).min_element() >= cutter && is_free())
            .then_some(area)
    }

    /// The place of a plain cut that has taken just this `area` of the stock.
    fn same_cut(&self, area: &Region) -> Option<usize> {
        let inside = |it: &Region| it.intersection(&self.blank()).unwrap_or_default();
        let (own, (low, high)) = (inside(area), area.bounds());
        let is_same = |other: Region| {
            (other.area() - own.area()).abs() < FLUSH
                && other.difference(&own).is_ok_and(|it| it.area() < FLUSH)
        };
        let meets = |it: &Region| it.bounds().0.cmplt(high).all() && it.bounds().1.cmpgt(low).all();
        self.cuts
            .iter()
            .rposition(|it| it.is_plain && meets(&it.region) && is_same(inside(&it.region)))
    }

    /// The lowest floor above `z` on which all of `area` lies.
    fn top_of(&self, area: &Region, z: f64) -> Result<f64, Failure> {
        let (area, (low, high)) = (area.intersection(&self.blank())?, area.bounds());
        let meets = |it: &&Cut| {
            it.floor > z + INCREMENT
                && it.region.bounds().0.cmplt(high).all()
                && it.region.bounds().1.cmpgt(low).all()
        };
        let mut near = Vec::from_iter(self.cuts.iter().filter(meets));
        near.sort_by(|a, b| a.floor.total_cmp(&b.floor));
        for level in near.chunk_by(|a, b| a.floor == b.floor) {
            let covered =
                level.iter().try_fold(area.clone(), |left, it| left.difference(&it.region))?;
            if covered.offset(-FLUSH / 3.0)?.is_empty() {
                return Ok(level[0].floor);
            }
        }
        Ok(0.0)
    }

    fn record(
        &mut self,
        area: &Region,
        [top, floor]: [f64; 2],
        flank: Flank,
        shape: Shape,
        bores: &[Bore],
    ) -> Result<(), Failure> {
        if top - floor < flank.fillet - INCREMENT {
            return Ok(());
        }
        let region = area.offset(-flank.spread(floor, floor))?;
        let (field, bounds) = (area.field(), area.bounds());
        self.settle(bounds, State::Made, |it: DVec3| {
            it.z > floor && field.distance(it.truncate()) < -flank.spread(it.z, floor)
        });
        let rim = flank.rim(floor);
        self.remnant.take(&self.frame, area, [rim, self.stock.1.z])?;
        if rim > floor {
            self.remnant.take(&self.frame, &region, [floor, rim])?;
        }
        if self.is_beside(bounds, FLUSH) {
            self.beside = self.beside.min(floor);
        } else if shape.is_through {
            self.exits.push(bounds);
        }
        let recess = self.write_cut(area, [top, floor], flank, shape, bores)?;
        let (feature, is_plain) =
            (self.features.len().saturating_sub(1), flank == Flank::default());
        self.cuts.push(Cut {
            top,
            floor,
            feature,
            is_plain,
            roughness: shape.roughness,
            floor_area: region.field(),
            region,
            recess,
        });
        Ok(())
    }
}

/// What else a cut's feature is written from.
#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// Whether it goes round a part in a sheet.
    pub is_outline: bool,
    pub is_through: bool,
    pub roughness: Option<f64>,
}
