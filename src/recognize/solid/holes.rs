//! The holes that drills make in one setup, with their points, chamfers and threads.

use glam::{DVec2, DVec3};

use super::bores::{Bore, is_hollow, is_upright};
use super::cutting::Cutting;
use super::demands::{self, Demand};
use super::view::View;
use crate::compose::Tool;
use crate::geometry::planar::Failure;
use crate::geometry::{FLUSH, INCREMENT, rounded};
use crate::machine::USUAL_FLANK;
use crate::model::{LEAD_TURNS, ToolKind, coarse_pitch, minor_diameters};
use crate::recognize::writer::{Feature, quoted};
use crate::solid::{Demands, Form};

// Lengths are in mm.
/// A drill this near to a hole's diameter makes it within what is verified. A smaller one may be so far
/// off, where no cutter fits.
pub const AS_GOOD: f64 = 0.034;
pub const NEAREST_DRILL: f64 = 0.1;
/// A hole is milled if it has room for so many cutters.
const NARROWEST_BORE: f64 = 1.2;
/// What a drill keeps from the solid beside it, and how far its shoulder goes past the end of a hole.
const SLACK: f64 = 0.012;
const BREAKTHROUGH: f64 = 0.3;
/// Between a holder and the work, and past the underside.
const CLEARANCE: f64 = 1.0;
/// The room round a hole that a spot drill needs to come down.
const SPOT_ROOM: f64 = 3.1;
/// A wider cone is a countersink, and no chamfer.
const WIDEST_CHAMFER: f64 = 1.0;
/// The metric threads that a hole's size may be meant for.
const THREADS: [f64; 12] = [2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 16.0, 20.0, 24.0];

#[derive(Clone, Copy, PartialEq)]
enum End {
    Through,
    /// In what the other side faces off, so far past the part.
    Past(f64),
    /// The Z of its shoulder, and the angle of its point if the model has one.
    Blind(f64, Option<f64>),
}

pub struct Drilled {
    bore: Bore,
    diameter: f64,
    end: End,
    /// The lowest Z that its shoulder could have.
    limit: f64,
}

struct Thread {
    name: String,
    major: f64,
    /// Of its hole, which may be deeper than drawn.
    end: End,
    /// Zero if it goes through.
    depth: f64,
}

/// A cone at the mouth of a hole, by its upper rim.
#[derive(Clone, Copy)]
struct Seat {
    z: f64,
    radius: f64,
    flare: f64,
    /// In degrees.
    angle: f64,
}

impl Seat {
    fn is_square(&self) -> bool {
        (self.angle - 90.0).abs() < 0.1
    }
}

/// The hollow cones on the axis of `bore` that have its radius at the height `z` and open upwards: each
/// with its face and its flare.
fn cones<'a>(view: &'a View, bore: &'a Bore, z: f64) -> impl Iterator<Item = (usize, f64)> + 'a {
    bore.beside(&view.solid).filter_map(move |face| {
        let Form::Cone { apex, axis, flare } = view.solid.faces[face].form else { return None };
        let meets = apex.truncate().distance(bore.centre)
            + ((z - apex.z) * flare - bore.radius).abs()
            < FLUSH;
        (is_upright(axis) && axis.z > 0.0 && meets && is_hollow(&view.solid.faces[face]))
            .then_some((face, flare))
    })
}

/// Whether a cone or a flat ring widens the mouth of `bore`, below the top of the solid.
pub fn has_a_seat(view: &View, bore: &Bore) -> bool {
    let is_ring = |it: usize| {
        view.heights[it][0] > bore.top - FLUSH
            && view.solid.faces[it].area() < 30.0 * bore.radius * bore.radius
    };
    bore.top < view.bounds.1.z - FLUSH && bore.beside(&view.solid).any(is_ring)
}

/// Whether a drill of the size of `bore` can come down all of it.
pub fn is_open(view: &View, bore: &Bore) -> bool {
    view.rest(bore.centre, bore.radius - SLACK, bore.bottom, |_| 0.0) < bore.bottom + FLUSH
}

/// The Z to which `bore` is drilled from each end if no drill goes through it, unless one end is closed.
pub fn half_way(view: &View, bore: &Bore) -> Option<f64> {
    (view.rest(bore.centre, bore.radius - SLACK, f64::MIN, |_| 0.0) == f64::MIN)
        .then(|| bore.top.midpoint(bore.bottom) - BREAKTHROUGH)
}

/// The thread that a hole of this `diameter` is the core of.
pub fn thread_of(diameter: f64) -> Option<(f64, f64)> {
    let threads = THREADS.into_iter().filter_map(|it| Some((it, coarse_pitch(it)?)));
    threads.into_iter().find(|&(major, pitch)| {
        let [least, most] = minor_diameters(major, pitch, 6);
        (least - FLUSH..=most).contains(&diameter)
    })
}

/// What a blind hole needs for the tap's lead and its chips.
fn below_a_thread(pitch: f64) -> f64 {
    (LEAD_TURNS + 2.0) * pitch + INCREMENT
}

/// The thread that a hole of this `diameter` is drawn for, by its core or by its outside, and how much
/// deeper than that thread a blind hole must be.
pub fn tapped(diameter: f64) -> Option<(String, f64)> {
    let outside = THREADS.into_iter().find(|it| (it - diameter).abs() < FLUSH);
    let (major, pitch) =
        thread_of(diameter).or_else(|| Some((outside?, coarse_pitch(outside?)?)))?;
    Some((format!("M{major}"), below_a_thread(pitch)))
}

/// With the size and the surface that its model demands.
pub fn demanding(feature: Feature, demands: &Demands) -> Feature {
    match (&demands.fit, demands.diameter) {
        (Some(fit), _) => feature.with("fit", quoted(fit)),
        (None, Some((_, limits))) => feature
            .with("tolerance", format!("{:?}", limits.map(|it| (it * 1e4).round() / 1e4 + 0.0))),
        (None, None) => feature,
    }
    .sized("roughness", demands.roughness.unwrap_or(0.0))
}

impl Cutting<'_> {
    /// Whether a `drill` goes down to the shoulder at `z`.
    fn reaches(drill: &Tool, z: f64) -> bool {
        drill.reaches(drill.tip_length() + CLEARANCE - z)
            && drill.flute_length.is_none_or(|it| it >= drill.tip_length() - z)
    }

    fn drilled(&self, bore: &Bore) -> Option<Drilled> {
        let (view, size) = (&self.view, 2.0 * bore.radius);
        let limit = |flare: f64| {
            view.rest(bore.centre, bore.radius - SLACK, f64::MIN, |it| it / flare)
                + bore.radius / flare
        };
        let drills = || self.tools.iter().filter(|it| it.kind == ToolKind::Drill && !it.left_hand);
        let point = cones(view, bore, bore.bottom)
            .map(|it| (it.1, 2.0 * it.1.atan().to_degrees()))
            .find(|&(flare, _)| limit(flare) < bore.bottom + FLUSH);
        let point = point.and_then(|(_, angle)| {
            drills()
                .filter(|it| (it.diameter - size).abs() < NEAREST_DRILL)
                .find(|it| it.has_point(angle))?
                .point_angle
        });
        let flare = (90.0 - USUAL_FLANK).to_radians().tan();
        let (limit, tip) = (limit(flare), bore.radius / flare);
        let is_millable =
            self.cutters(bore.bottom).first().is_some_and(|it| it * NARROWEST_BORE < size);
        let is_out = limit < view.bounds.0.z - CLEARANCE;
        let half_way =
            half_way(view, bore).filter(|_| !self.is_sheet).map(|it| End::Blind(it, None));
        let ends = match point {
            Some(_) => vec![End::Blind(bore.bottom, point)],
            None if is_out && bore.bottom - tip - BREAKTHROUGH < view.bounds.0.z + bore.radius => {
                let has_room = view.bounds.0.z - BREAKTHROUGH - tip > self.stock.0.z;
                [End::Through]
                    .into_iter()
                    .chain(has_room.then_some(End::Past(BREAKTHROUGH)))
                    .chain(half_way)
                    .collect()
            }
            None if limit < bore.bottom + FLUSH => {
                vec![End::Blind(limit.max(bore.bottom - BREAKTHROUGH), None)]
            }
            None if is_millable => return None,
            None => vec![End::Blind(limit, Some(180.0 - 2.0 * USUAL_FLANK))],
        };
        ends.into_iter().find_map(|end| {
            let (z, angle) = match end {
                End::Through => (self.stock.0.z - CLEARANCE, None),
                End::Past(past) => (view.bounds.0.z - past, None),
                End::Blind(z, angle) => (z, angle),
            };
            let sizes = drills()
                .filter(|it| {
                    Cutting::reaches(it, z) && angle.is_none_or(|angle| it.has_point(angle))
                })
                .map(|it| it.diameter);
            // A reamer, a boring bar or a tap follows a drill that is a little smaller.
            let is_sized = bore.demands.diameter.is_some() || bore.demands.thread.is_some();
            let under = if is_sized {
                size / 5.0
            } else if is_millable && point.is_none() {
                AS_GOOD
            } else {
                NEAREST_DRILL
            };
            let nearest = sizes
                .filter(|it| (-under..AS_GOOD).contains(&(it - size)))
                .min_by(|a, b| (a - size).abs().total_cmp(&(b - size).abs()));
            let diameter = nearest.map(|it| bore.demands.diameter.map_or(it, |it| it.0))?;
            (z < bore.top - FLUSH).then(|| Drilled { bore: bore.clone(), diameter, end, limit })
        })
    }

    /// Finds those of the `bores` that are still to be made and have a drill. The others are left for milling.
    pub fn find_holes<'b>(&mut self, bores: impl Iterator<Item = &'b Bore>) -> Vec<Drilled> {
        let mut holes = Vec::new();
        for bore in bores {
            let is_wanted = bore.faces.iter().any(|&it| self.pending(it).next().is_some())
                && is_open(&self.view, bore);
            let Some(hole) = is_wanted.then(|| self.drilled(bore)).flatten() else { continue };
            let (shoulder, angle) =
                if let End::Blind(z, angle) = hole.end { (z, angle) } else { (f64::MIN, None) };
            let slope = 1.0 / (angle.unwrap_or(179.0) / 2.0).to_radians().tan();
            self.make_round(bore.centre, bore.radius + FLUSH, |apart| {
                shoulder - (bore.radius - apart) * slope
            });
            holes.push(hole);
        }
        holes
    }

    /// The Z from which a hole is cut: the floor that it lies in, or the top of what is left over it.
    fn hole_top(&self, bore: &Bore, wide: f64) -> Result<f64, Failure> {
        let floors = self.cuts.iter().filter(|it| {
            it.floor > bore.top - FLUSH
                && it.floor_area.distance(bore.centre) < FLUSH / 2.0 - bore.radius
        });
        let floor = floors.map(|it| it.floor).fold(0.0, f64::min);
        if !self.setup.is_tipped() || floor < 0.0 {
            return Ok(floor);
        }
        let room = wide + SPOT_ROOM;
        let column = ((bore.centre - room).extend(bore.bottom), (bore.centre + room).extend(0.0));
        let left = self.remnant.within(crate::geometry::turned_box(column, &self.frame))?;
        Ok(left.map_or(0.0, |it| crate::geometry::turned_box(it, &self.frame.inverse()).1.z))
    }

    /// The thread of a `hole` that starts at `top`, if it is to have one and a tap can cut it.
    fn thread(&mut self, Drilled { bore, end, limit, .. }: &Drilled, top: f64) -> Option<Thread> {
        if matches!(*end, End::Blind(z, None) if z > bore.bottom + FLUSH) {
            return None;
        }
        let Some((major, pitch)) = demands::thread(bore, self.taps) else {
            let (major, _) = demands::possible_thread(bore)?;
            let size = rounded(2.0 * bore.radius);
            *self.notes.cores.entry(format!("{size} mm for M{major}")).or_default() += 1;
            return None;
        };
        // A model draws a thread at its major or its minor diameter, or between them.
        if !(major - 1.5 * pitch..major + FLUSH).contains(&(2.0 * bore.radius)) {
            return None;
        }
        let name = match coarse_pitch(major) == Some(pitch) {
            true => format!("M{major}"),
            false => format!("M{}x{}", rounded(major), rounded(pitch)),
        };
        let spare = below_a_thread(pitch);
        let end = match *end {
            End::Blind(z, None) => End::Blind(
                limit.max(z - spare).max(self.view.bounds.0.z + bore.radius).min(z),
                None,
            ),
            // A tap need not go through what the other side faces off.
            End::Through | End::Past(_) if self.has_carrier() => End::Past(BREAKTHROUGH),
            End::Past(_) => End::Through,
            other => other,
        };
        let depth = match end {
            End::Blind(z, _) if top - z - spare < pitch => return None,
            End::Blind(z, _) => (top - z - spare).min(top - bore.bottom),
            _ => 0.0,
        };
        self.notes.met.add(Demand::Thread, &bore.faces);
        Some(Thread { name, major, end, depth })
    }

    /// The Z from which `hole` is cut, and the cone at its mouth if a countersink can make that.
    fn mouth(&self, Drilled { bore, end, .. }: &Drilled) -> Result<(f64, Option<Seat>), Failure> {
        let cone = cones(&self.view, bore, bore.top).find(|it| self.pending(it.0).next().is_some());
        let Some((face, flare)) = cone else {
            return Ok((self.hole_top(bore, bore.radius)?, None));
        };
        let (z, angle) = (self.view.heights[face][1], 2.0 * flare.atan().to_degrees());
        let seat = Seat { z, radius: bore.radius + (z - bore.top) * flare, flare, angle };
        let top = self.hole_top(&Bore { top: z, ..bore.clone() }, seat.radius)?;
        let has_tool = self.tools.iter().any(|it| {
            it.kind == ToolKind::Countersink
                && it.has_point(angle)
                && it.diameter >= 2.0 * seat.radius
                && it.reaches(seat.radius + CLEARANCE - top)
        });
        let apex = z - seat.radius / flare;
        let is_clear = self.view.rest(bore.centre, seat.radius, apex, |it| (it + SLACK) / flare)
            < apex + INCREMENT;
        let has_room = !matches!(*end, End::Blind(shoulder, _) if shoulder >= apex - BREAKTHROUGH);
        let is_cut = (z - top).abs() < FLUSH
            && has_tool
            && is_clear
            && has_room
            && (seat.is_square() || *end == End::Through);
        Ok((top, is_cut.then_some(seat)))
    }

    /// Once the milling is known.
    pub fn write_hole(&mut self, hole: &Drilled) -> Result<(), Failure> {
        let &Drilled { ref bore, diameter, mut end, .. } = hole;
        let (top, seat) = self.mouth(hole)?;
        let is_plain = bore.demands == Demands::default() && end == End::Through;
        let chamfer = |core: f64| {
            seat.filter(Seat::is_square).map_or(0.0, |it| (it.radius - core / 2.0).max(0.0))
        };
        let is_a_countersink =
            |it: &Seat| is_plain && (it.radius - bore.radius > WIDEST_CHAMFER || !it.is_square());
        let thread = self.thread(hole, top);
        let is_tapped = thread.is_some();
        if !is_tapped {
            self.resized(hole);
        }
        let (feature, is_seated, depth_key) =
            if let Some(Thread { name, major, end: own, depth }) = thread {
                end = own;
                let is_seated = chamfer(diameter) > 0.0
                    && (chamfer(major) >= FLUSH || seat.is_some_and(|it| it.radius < major / 2.0));
                let mut feature = Feature::new("tapped_hole", name.clone())
                    .with("thread", quoted(&name))
                    .centred(bore.centre)
                    .sized("depth", depth)
                    .sized("chamfer", chamfer(major) * f64::from(is_seated));
                if bore.demands.thread.is_some_and(|it| it.2) {
                    feature = feature.with("left_hand", true);
                }
                (feature, is_seated, "hole_depth")
            } else if let Some(Seat { radius, angle, .. }) = seat.filter(is_a_countersink) {
                let feature =
                    Feature::new("countersink", format!("Countersink {}", rounded(2.0 * radius)))
                        .round(bore.centre, 2.0 * radius)
                        .sized("hole", diameter)
                        .sized("cone_angle", angle);
                (feature, true, "depth")
            } else if let Some(recess) =
                self.recess(bore.centre, top).filter(|_| is_plain && seat.is_none())
            {
                let (wide, top, depth) = self.take_recess(recess);
                let feature = Feature::new("counterbore", format!("Counterbore {wide}"))
                    .round(bore.centre, wide)
                    .sized("depth", depth)
                    .sized("hole", diameter);
                self.exits.push((bore.centre - bore.radius, bore.centre + bore.radius));
                self.push(feature.sized("top", top));
                return Ok(());
            } else {
                let is_seated = chamfer(diameter) >= FLUSH;
                let feature = Feature::new("hole", format!("Hole {}", rounded(diameter)))
                    .round(bore.centre, diameter)
                    .sized("chamfer", chamfer(diameter) * f64::from(is_seated));
                self.notes.met.add_hole(bore);
                (demanding(feature, &bore.demands), is_seated, "depth")
            };
        let feature = match end {
            End::Through => feature.with("through", true),
            End::Past(past) => feature.with("through", true).sized("breakthrough", past),
            End::Blind(z, angle) => {
                feature.sized(depth_key, top - z).sized("point_angle", angle.unwrap_or(0.0))
            }
        };
        if let Some(Seat { z, radius, flare, .. }) = seat.filter(|_| is_seated) {
            self.make_round(bore.centre, radius + FLUSH, |apart| z - (radius - apart) / flare);
        }
        if end == End::Through || is_tapped && matches!(end, End::Past(_)) {
            self.exits.push((bore.centre - bore.radius, bore.centre + bore.radius));
        }
        self.push(feature.sized("top", top));
        Ok(())
    }

    fn resized(&mut self, Drilled { bore, diameter, .. }: &Drilled) {
        let size = rounded(2.0 * bore.radius);
        if (size - diameter).abs() > FLUSH && bore.demands.diameter.is_none() {
            let place = self.model_place(bore.centre.extend(bore.top));
            self.notes
                .resized
                .entry(format!("holes of {size} mm are drilled to {}", rounded(*diameter)))
                .or_insert(place);
            self.notes.unfinished.extend(bore.faces.iter().filter(|_| size - diameter > AS_GOOD));
        }
    }

    /// Takes as made the spots within `radius` of `centre` that lie above the `floor` at their distance.
    fn make_round(&mut self, centre: DVec2, radius: f64, floor: impl Fn(f64) -> f64) {
        let is_in = |it: DVec3| {
            it.truncate().distance(centre) < radius && it.z > floor(it.truncate().distance(centre))
        };
        self.settle((centre - radius, centre + radius), super::spots::State::Made, is_in);
    }
}
