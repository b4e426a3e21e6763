//! Moves in space as blocks, each without the words that the one before has left in force.

use glam::{DVec2, DVec3};

use super::blocks::{g, length, plus, variable, word, words};
use crate::geometry::{INCREMENT, Motion, Plane};
use crate::machine::{Machine, Units};
use crate::nc::{Block, Expression};

/// An arc with a shorter chord could be rounded into a whole circle, in mm.
const SHORTEST_CHORD: f64 = 0.01;
/// The lines that stand for a helix keep within this of it, in mm.
const OFF_THE_HELIX: f64 = 0.002;

pub struct Travel {
    units: Units,
    has_helices: bool,
    pub blocks: Vec<Block>,
    /// As the control has it: to the increment.
    at: DVec3,
    code: Option<u32>,
    plane: Plane,
    feed: Option<Expression>,
    /// A variable from which Z is counted, and what it holds.
    base: Option<(u32, f64)>,
}

impl Travel {
    pub fn new(start: DVec3, machine: &Machine) -> Self {
        Travel {
            units: machine.units,
            has_helices: machine.options.helical,
            blocks: Vec::new(),
            at: start.map(|it| machine.units.rounded(it)),
            code: None,
            plane: Plane::Xy,
            feed: None,
            base: None,
        }
    }

    pub fn at(&self) -> DVec3 {
        self.at
    }

    /// One that goes on from here in a subprogram, which is called with this Z in the variable `level`.
    pub fn branch(&mut self, level: u32) -> Self {
        if std::mem::replace(&mut self.plane, Plane::Xy) != Plane::Xy {
            self.blocks.push(words([g(17)]));
        }
        Travel {
            blocks: Vec::new(),
            code: None,
            feed: None,
            base: Some((level, self.at.z)),
            ..*self
        }
    }

    /// Goes on from the `end` of a subprogram.
    pub fn rejoin(&mut self, end: DVec3) {
        (self.at, self.code, self.feed) = (end, None, None);
    }

    /// A feed from the material table is a variable, which each look-up changes.
    pub fn forget_table_feed(&mut self) {
        self.feed.take_if(|it| !matches!(it, Expression::Real(_)));
    }

    /// Without a `feed` it is a rapid move.
    pub fn go(&mut self, motion: &Motion, feed: Option<Expression>) {
        // Ends that are taken as one place may differ by more than an arc's radius should.
        if (motion.start - self.at).abs().max_element() > self.units.increment() {
            self.go(&Motion::line(self.at, motion.start), feed.clone());
        }
        let end = motion.end.map(|it| self.units.rounded(it));
        if let Some(arc) = motion.arc.filter(|_| !self.has_helices)
            && arc.plane.split(end - self.at).1 != 0.0
        {
            let radius = arc.plane.split(motion.start).0.distance(arc.centre);
            let count = arc.sweep.abs().to_radians() * (radius / 8.0 / OFF_THE_HELIX).sqrt();
            let count = count.ceil().max(1.0);
            let point = |index: u32| motion.point_at(f64::from(index) / count);
            for index in 0..count as u32 {
                self.go(&Motion::line(point(index), point(index + 1)), feed.clone());
            }
            return;
        }
        let arc = motion.arc.filter(|arc| {
            let (from, to) = (arc.plane.split(self.at).0, arc.plane.split(end).0);
            let sagitta = from.distance(arc.centre) * (1.0 - (arc.sweep / 2.0).to_radians().cos());
            sagitta > INCREMENT / 10.0 && from.distance(to) > SHORTEST_CHORD
        });
        if end == self.at {
            return;
        }
        let code = arc.map_or(u32::from(feed.is_some()), |it| if it.sweep > 0.0 { 3 } else { 2 });
        let mut line = Vec::new();
        if let Some(arc) = arc.filter(|it| it.plane != self.plane) {
            self.plane = arc.plane;
            line.push(g(match arc.plane {
                Plane::Xy => 17,
                Plane::Zx => 18,
                Plane::Yz => 19,
            }));
        }
        if self.code.replace(code) != Some(code) || arc.is_some() {
            line.push(g(code));
        }
        // An arc names both axes of its plane.
        let in_plane = arc.map_or(DVec3::ZERO, |it| it.plane.join(DVec2::ONE, 0.0));
        let axes = (0..3).filter(|&axis| in_plane[axis] > 0.0 || end[axis] != self.at[axis]);
        line.extend(axes.map(|axis| match self.base {
            Some((level, z)) if axis == 2 => {
                word('Z', plus(self.units, variable(level), end.z - z))
            }
            _ => word(['X', 'Y', 'Z'][axis], length(self.units, end[axis])),
        }));
        if let Some(arc) = arc {
            let spoke = arc.plane.join(arc.centre, 0.0) - self.at;
            let axes = (0..3).filter(|&axis| in_plane[axis] > 0.0);
            line.extend(
                axes.map(|axis| word(['I', 'J', 'K'][axis], length(self.units, spoke[axis]))),
            );
        }
        if let Some(feed) = feed.filter(|it| Some(it) != self.feed.as_ref()) {
            line.push(word('F', self.feed.insert(feed).clone()));
        }
        self.blocks.push(words(line));
        self.at = end;
    }

    /// The blocks, which leave G17 in force.
    pub fn finish(mut self) -> Vec<Block> {
        self.blocks.extend((self.plane != Plane::Xy).then(|| words([g(17)])));
        self.blocks
    }
}
