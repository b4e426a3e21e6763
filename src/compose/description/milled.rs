//! Faces, pockets, slots, steps, contours and ellipses.

use glam::{DAffine3, DVec2, DVec3};

use super::feature::Writer;
use super::file::{Contour, Edge, Ellipse, Island, Pocket, Slot, Step};
use super::outline::{Outline, single};
use super::values::{End, Length};
use super::{Blank, turned};
use crate::exchange::{Id, Term, Terms, terms};
use crate::export::geometry;
use crate::geometry::FLUSH;
use crate::geometry::planar::{self, PRECISION, Region};
use glam::DAffine2;

/// Further from the stock than any cutter goes, in mm.
const BEYOND: f64 = 150.0;

impl Writer<'_> {
    pub fn face(&mut self, blank: &Blank) -> Id {
        let (own, corner) =
            (self.sweep(blank.size), DAffine3::from_translation(blank.corner.extend(self.depth)));
        self.main("planar_face", self.frame * corner, own)
    }

    /// The attributes of a face of this `size`.
    pub fn sweep(&mut self, size: DVec2) -> Terms {
        let profile = terms![profile_length: self.draft.add("numeric_parameter", terms![parameter_name: "length", its_parameter_value: size.x, its_parameter_unit: "mm"])];
        terms![course_of_travel: self.path(DVec3::Y, size.y), removal_boundary: self.draft.add("linear_profile", profile), its_boss: Term::empty()]
    }

    pub fn pocket(&mut self, pocket: &Pocket) -> Result<Id, String> {
        let Pocket { size, diameter, corner_radius, floor_radius, .. } = *pocket;
        if self.is_through && (floor_radius.is_some() || !pocket.islands.is_empty()) {
            return Err("goes through, and so can have no floor_radius and no islands".into());
        }
        if floor_radius.is_some_and(|it| it.0 > self.depth) {
            return Err("has a floor_radius above its depth".into());
        }
        if pocket.relief.is_some() && corner_radius.is_some() {
            return Err("has both a relief and a corner_radius".into());
        }
        let nominal = Outline::new(size, diameter, pocket.outline.as_deref(), corner_radius)?;
        let outline =
            nominal.clone().resized(|it| self.middle(it))?.relieved(pocket.relief, true)?;
        let islands: Result<Vec<_>, String> = pocket.islands.iter().map(island).collect();
        let (outline, islands) =
            joined(outline, islands.map_err(|it| format!("has an island that {it}"))?)?;
        let draft = pocket.draft.map(|it| it.0).filter(|&it| it > 0.0);
        if pocket.open && self.walls_in_the_stock(&outline.contour())?.is_none() {
            let stock = self.stock.clone().unwrap_or_default();
            let beside = stock
                .difference(&Region::from_outline(outline.contour()))
                .map_err(|it| format!("cannot be laid out: {it}"))?;
            let beside = beside.loops.into_iter().filter(|it| it.area() > FLUSH * it.length());
            return self.all_round(&Vec::from_iter(beside.chain(islands)), draft, floor_radius);
        }
        let bosses = Vec::from_iter(islands.iter().map(|it| self.boss(" island", it, draft)));
        let mut own = terms![its_boss: Term::list(bosses), slope: draft, planar_radius: floor_radius.map(|it| self.length(it.0)), orthogonal_radius: corner_radius.map(|it| self.length(it.0))];
        if pocket.open
            && let Some(walls) = self.walls_in_the_stock(&outline.contour())?
        {
            let walls = geometry::curve(self.draft, &walls);
            own.extend(terms![open_boundary: self.draft.add("general_profile", terms![its_profile: walls])]);
            return Ok(self.any_pocket("open_pocket", own));
        }
        let boundary = match (outline, nominal) {
            (Outline::Rectangle(_), Outline::Rectangle(size)) => {
                let sides = terms![profile_width: self.size(size.y, &[])?.0, profile_length: self.size(size.x, &[])?.0];
                self.draft.add("rectangular_closed_profile", sides)
            }
            (Outline::Circle(_), Outline::Circle(diameter)) => {
                let size = terms![diameter: self.size(diameter, &[])?.0];
                self.draft.add("circular_closed_profile", size)
            }
            (outline, _) => self.profile(&outline.contour()),
        };
        own.extend(terms![feature_boundary: boundary]);
        Ok(self.any_pocket("closed_pocket", own))
    }

    /// The part of an open pocket's `outline` that has material to its left, if that is one hollow run.
    fn walls_in_the_stock(
        &self,
        outline: &planar::Contour,
    ) -> Result<Option<planar::Contour>, String> {
        let stock = self.stock.as_ref().ok_or("is open, and so can have no pattern")?;
        let inside =
            stock.offset(-FLUSH / 2.0).map(|it| it.field().clip(outline).0).unwrap_or_default();
        match &inside[..] {
            [walls] if !walls.is_closed => Ok(Some(walls.reversed()).filter(|it| it.area() <= 0.0)),
            [_] => Err("is open, and does not reach the side of the stock".into()),
            _ => Ok(None),
        }
    }

    /// Takes all the stock round `bosses`. They stand in a step whose own wall misses the stock.
    fn all_round(
        &mut self,
        bosses: &[planar::Contour],
        draft: Option<f64>,
        floor_radius: Option<Length>,
    ) -> Result<Id, String> {
        let (low, high) = self.stock.as_ref().map(Region::bounds).unwrap_or_default();
        let bosses = Vec::from_iter(bosses.iter().map(|it| self.boss(" boss", it, draft)));
        let own = terms![open_boundary: self.path(DVec3::X, high.x - low.x + 2.0 * BEYOND), wall_boundary: self.flank(None, floor_radius)?, its_boss: Term::list(bosses)];
        Ok(self.main(
            "step",
            self.frame * turned(DVec2::new(low.x - BEYOND, high.y + BEYOND), 0.0),
            own,
        ))
    }

    pub fn ellipse(&mut self, ellipse: &Ellipse) -> Result<Id, String> {
        let half =
            DVec2::new(self.middle(ellipse.size.size().x)?, self.middle(ellipse.size.size().y)?)
                / 2.0;
        let position = geometry::at(self.draft, DVec3::ZERO);
        let curve = terms![name: "", position: position, semi_axis_1: half.x, semi_axis_2: half.y];
        let shape = terms![closed_profile_shape: self.draft.add("ellipse", curve)];
        let boundary = self.draft.add("general_closed_profile", shape);
        Ok(self.any_pocket(
            "closed_pocket",
            terms![its_boss: Term::empty(), feature_boundary: boundary],
        ))
    }

    pub fn slot(&mut self, slot: &Slot) -> Result<Id, String> {
        let (from, along) = (slot.from.point(), slot.to.point() - slot.from.point());
        if along.length() < 0.01 {
            return Err("has no length: a round pocket makes that shape".into());
        }
        let width = self.size(slot.width.0, &[])?.0;
        let ends = slot.ends.each().map(|end| match end {
            End::Round => self.plain("radiused_slot_end_type"),
            End::Open => self.plain("open_slot_end_type"),
        });
        let own = terms![
            course_of_travel: self.path(DVec3::X, along.length()),
            swept_shape: self.section(width),
            end_conditions: Term::list(ends),
        ];
        Ok(self.main("slot", self.frame * turned(from, along.to_angle().to_degrees()), own))
    }

    /// That of a slot with upright walls.
    pub fn section(&mut self, width: Id) -> Id {
        let section = terms![width: width, first_radius: self.length(0.0), first_angle: 0.0, second_radius: self.length(0.0), second_angle: 0.0];
        self.draft.add("square_u_profile", section)
    }

    /// The wall of a step, unless it is upright and has a sharp foot.
    fn flank(
        &mut self,
        draft: Option<f64>,
        floor_radius: Option<Length>,
    ) -> Result<Option<Id>, String> {
        if floor_radius.is_some_and(|it| self.is_through || it.0 > self.depth) {
            return Err("needs a floor, and a depth of at least its floor_radius".into());
        }
        Ok((draft.is_some() || floor_radius.is_some()).then(|| {
let vee = terms![profile_radius: self.length(floor_radius.map_or(0.0, |it| it.0)), profile_angle: 90.0 + draft.unwrap_or(0.0), tilt_angle: 0.0];
self.draft.add("vee_profile", vee) }))
    }

    pub fn step(&mut self, step: &Step, blank: &Blank) -> Result<Id, String> {
        let outwards = match step.edge {
            Edge::Left => DVec2::NEG_X,
            Edge::Right => DVec2::X,
            Edge::Front => DVec2::NEG_Y,
            Edge::Back => DVec2::Y,
        };
        // What lies to the right of the path is removed.
        let along = outwards.perp();
        let [across, length] = [outwards, along].map(|it| it.dot(blank.size).abs());
        if step.width.0 >= across {
            return Err(format!("is as wide as the stock, {across}"));
        }
        let centre = blank.corner + blank.size / 2.0;
        let start =
            centre + outwards * (across / 2.0 - self.middle(step.width.0)?) - along * length / 2.0;
        let own = terms![open_boundary: self.path(DVec3::X, length), wall_boundary: self.flank(step.draft.map(|it| it.0), step.floor_radius)?, its_boss: Term::empty()];
        Ok(self.main("step", self.frame * turned(start, along.to_angle().to_degrees()), own))
    }

    pub fn contour(&mut self, contour: &Contour) -> Result<Id, String> {
        let Contour { size, diameter, corner_radius, .. } = *contour;
        let outline = Outline::new(size, diameter, contour.outline.as_deref(), corner_radius)?;
        let outline = outline
            .resized(|it| self.middle(it))?
            .relieved(contour.relief, false)?
            .standing(corner_radius)?;
        let draft = contour.draft.map(|it| it.0).filter(|&it| it > 0.0);
        if draft.is_some() || contour.floor_radius.is_some() {
            // A profile of ISO 14649 is upright. A boss need not be.
            return self.all_round(&[outline], draft, contour.floor_radius);
        }
        let own = terms![profile_swept_shape: self.path(DVec3::NEG_Z, self.depth), feature_boundary: self.profile(&outline)];
        Ok(self.main("general_outside_profile", self.frame, own))
    }

    fn any_pocket(&mut self, entity: &str, mut own: Terms) -> Id {
        let floors = ["planar_pocket_bottom_condition", "through_pocket_bottom_condition"];
        let floor = self.plain(floors[usize::from(self.is_through)]);
        own.extend(terms![bottom_condition: floor]);
        self.main(entity, self.frame, own)
    }

    fn boss(&mut self, suffix: &str, outline: &planar::Contour, draft: Option<f64>) -> Id {
        let own = terms![depth: geometry::level(self.draft, -self.depth), its_boundary: self.profile(outline), slope: draft];
        self.feature("boss", suffix, self.frame, own)
    }

    fn path(&mut self, along: DVec3, length: f64) -> Id {
        let terms = terms![distance: self.length(length), its_direction: geometry::direction(self.draft, along)];
        self.draft.add("linear_path", terms)
    }
}

/// In its pocket's frame.
fn island(island: &Island) -> Result<planar::Contour, String> {
    let Island { at, angle, size, diameter, corner_radius, .. } = *island;
    let outline = Outline::new(size, diameter, island.outline.as_deref(), corner_radius)?
        .standing(corner_radius)?;
    Ok(outline.placed(&DAffine2::from_angle_translation(
        angle.map_or(0.0, |it| it.0.to_radians()),
        at.map_or(DVec2::ZERO, |it| it.point()),
    )))
}

/// Makes the `islands` that meet a pocket's wall a part of its `outline`, and gives the others.
fn joined(
    outline: Outline,
    islands: Vec<planar::Contour>,
) -> Result<(Outline, Vec<planar::Contour>), String> {
    let area = Region::from_outline(outline.contour());
    let field = area.field();
    let is_free = |it: &planar::Contour| {
        field.contains(it.start()) && it.segments().all(|it| field.approach(&it, FLUSH).is_none())
    };
    let (free, others): (Vec<_>, Vec<_>) = islands.into_iter().partition(is_free);
    if others.is_empty() {
        return Ok((outline, free));
    }
    let others = Vec::from_iter(others.into_iter().map(Region::from_outline));
    if others.iter().any(|it| it.intersection(&area).is_ok_and(|it| it.is_empty())) {
        return Err("has an island that lies outside it".into());
    }
    match single(Region::union_of(&others, PRECISION).and_then(|it| area.difference(&it))) {
Ok(contour) => Ok((Outline::Drawn(contour), free)),
Err(_) => Err("has an island that only touches its wall, or parts it in two: overlap the wall, or give each part as a pocket".into()),
}
}
