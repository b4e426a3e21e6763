//! One pass: along walls, and steered along the material between them.

use glam::DVec2;

use super::walls::Place;
use super::{Clearing, Pose, poses};
use crate::geometry::planar::Segment;

// Lengths are in radii of the cutter, and angles in radians.
const STEP: f64 = 0.1;
const SHORTEST_STEP: f64 = 0.005;
/// The most that one step turns away from the material, unless it is the shortest.
const SHARPEST_TURN: f64 = 0.12;
/// The radius on which the cutter rolls into the material.
const ROLL_IN: f64 = 0.5;
/// A pass ends once it has met nothing over this length.
const IDLE: f64 = 0.6;
/// The radius on which it comes on to a wall, at most, and as a part of the way since it left one.
const LANDING: f64 = 0.4;
const LANDING_SHARE: f64 = 0.25;
/// On a wall or coming to one, the width may be this many times the set one, so that a pass does not
/// leave it for a trifle.
const ON_A_WALL: f64 = 1.22;
/// In a corner, that is its mean over this length, which is at most 2 mm.
const WINDOW: f64 = 1.0 / 3.0;
/// How far arcs may lie from the steered points, in widths.
const FIT: f64 = 0.008;
const MOST_STEPS: usize = 2_000_000;
/// A pass is watched for going in circles after so many steps.
const SHORTEST_LAP: usize = 1000;

impl Clearing<'_> {
    /// Cuts from `pose`, which may be a place on a wall, until there is nothing ahead. Gives the length.
    pub(super) fn cut(&mut self, mut pose: Pose, mut wall: Option<Place>) -> f64 {
        let (mut length, mut is_first) = (0.0, true);
        loop {
            if let Some(from) = wall {
                let run = self.follow(from);
                let (moves, to) = (self.walls.piece(from, run), self.walls.ahead(from, run));
                self.walls.mark_run(from, run);
                length += self.add(&moves);
                wall = Some(to);
                pose = poses(moves.last().copied().into_iter(), f64::MAX).pop().unwrap_or(pose);
                if self.walls.uncut_ahead(to) == 0.0 {
                    break;
                }
                self.starts.extend((run > 0.0 || !is_first).then_some((to, 0)));
            }
            let (moves, landing) = self.steer(pose);
            let Some(last) = moves.last() else { break };
            (pose, wall) = (Pose { point: last.end, heading: last.tangent_at(1.0) }, landing);
            let steered = self.add(&moves);
            (length, is_first) = (length + steered, false);
            if landing.is_none() || steered < SHORTEST_STEP * self.radius {
                self.starts.extend(landing.map(|it| (it, 0)));
                break;
            }
        }
        self.material.settle();
        self.end = Some((pose, wall));
        length
    }

    /// How far a wall can be followed from `from`. It takes the material on that way.
    fn follow(&mut self, from: Place) -> f64 {
        let (most, mut run) = (self.walls.uncut_ahead(from), 0.0);
        let (widest, mut step) = (ON_A_WALL * self.level.job.stepover, STEP * self.radius);
        while run < most - 1e-6 {
            let place = self.walls.ahead(from, run);
            let rest = self.walls.rest_of_segment(place);
            let length = step.min(rest.length()).min(most - run);
            let part = length / rest.length();
            let next = Pose { point: rest.point_at(part), heading: rest.tangent_at(part) };
            let is_light =
                !self.material.overloads(next) || self.material.width(next, None) < widest;
            let length = if is_light { Some(length) } else { self.corner(place, most - run) };
            match length {
                Some(length) => {
                    self.take(&self.walls.piece(place, length));
                    run += length;
                }
                None if step > SHORTEST_STEP * self.radius => step /= 2.0,
                None => break,
            }
        }
        run
    }

    /// The length of a heavy stretch of wall, if it is so short that the mean width holds. A corner
    /// ends in one, however small the passes before it.
    fn corner(&self, from: Place, most: f64) -> Option<f64> {
        const PARTS: usize = 12;
        let (width, window) = (self.level.job.stepover, (WINDOW * self.radius).min(2.0));
        let part = window / PARTS as f64;
        let mut widths = vec![super::AIM * width; PARTS];
        let first = self.walls.rest_of_segment(from);
        for done in 0..2 * PARTS {
            let run = done as f64 * part;
            if run >= most {
                return Some(most);
            }
            let pose =
                self.walls.pose(self.walls.ahead(from, (run + part / 2.0).min(run.midpoint(most))));
            let is_round_it =
                run + part / 2.0 > first.length() && first.tangent_at(1.0).dot(pose.heading) < 0.9;
            let own = self.material.width(pose, is_round_it.then_some(first.end));
            if done > 0 && own < super::AIM * width {
                return Some(run);
            }
            widths.push(own * (most - run).min(part) / part);
            if widths[done + 1..].iter().sum::<f64>() > ON_A_WALL * width * PARTS as f64 {
                return None;
            }
        }
        None
    }

    pub(super) fn take(&mut self, moves: &[Segment]) {
        for pose in poses(moves.iter().copied(), STEP * self.radius) {
            self.material.pass(pose.point);
        }
    }

    /// The next pose at the set width. None if the cutter is hemmed in.
    fn next(&self, Pose { point, heading }: Pose) -> Option<Pose> {
        let mut step = STEP * self.radius;
        loop {
            let turned = |turn: f64| {
                let heading = DVec2::from_angle(turn * self.sense).rotate(heading);
                Pose { point: point + heading * step, heading }
            };
            // A step that turns into the material is heavier at its start than at its end.
            let overloads = |turn: f64| {
                let end = turned(turn);
                self.material.overloads(end)
                    || turn < 0.0
                        && self.material.overloads(Pose { point: point.midpoint(end.point), ..end })
            };
            let is_shortest = step < 2.0 * SHORTEST_STEP * self.radius;
            let mut heavy = -step / (ROLL_IN * self.radius);
            let mut light = if is_shortest { 2.0 } else { SHARPEST_TURN };
            if !overloads(heavy) {
                return Some(turned(heavy));
            } else if !overloads(light) {
                while light - heavy > 0.003 {
                    let turn = light.midpoint(heavy);
                    *(if overloads(turn) { &mut heavy } else { &mut light }) = turn;
                }
                return Some(turned(light));
            } else if is_shortest {
                return None;
            }
            step /= 2.0;
        }
    }

    /// The moves along the material from `start`, with the place if they end on a wall.
    fn steer(&mut self, start: Pose) -> (Vec<Segment>, Option<Place>) {
        let (mut path, mut length, mut idle) = (vec![start], 0.0, 0.0);
        let (mut pose, mut useful, mut landing) = (start, 1, None);
        while let Some(next) = self.next(pose).filter(|_| path.len() < MOST_STEPS) {
            let step = Segment::line(pose.point, next.point);
            let radius = (LANDING_SHARE * length).clamp(0.02 * self.radius, LANDING * self.radius);
            landing = self.landing(pose, next, radius);
            if landing.is_some() {
                break;
            } else if !self.is_legal(&step) {
                landing = self.crossing(&step);
                break;
            }
            let cuts = self.material.width(next, None) > 0.0;
            (length, idle) =
                (length + step.length(), if cuts { 0.0 } else { idle + step.length() });
            // Round a speck that the grid keeps, it comes back on its own track.
            let earlier = path[path.len().next_power_of_two() / 2 - usize::from(path.len() > 1)];
            let is_circling = path.len() > SHORTEST_LAP
                && earlier.heading.dot(next.heading) > 0.9
                && path.len() - path.len().next_power_of_two() / 2 > SHORTEST_LAP / 2
                && step.distance(earlier.point)
                    < (self.level.job.stepover / 20.0).min(step.length() / 2.0);
            if is_circling || idle > IDLE * self.radius {
                break;
            }
            path.push(next);
            if cuts {
                path[useful..].iter().for_each(|it| self.material.pass(it.point));
                useful = path.len();
            }
            pose = next;
        }
        if landing.is_some() {
            path[useful..].iter().for_each(|it| self.material.pass(it.point));
        } else {
            path.truncate(useful);
        }
        self.edges.extend(path.iter().skip(1).step_by(4));
        let mut moves = self.fitted(path);
        let Some((arcs, place)) = landing else { return (moves, None) };
        self.take(&arcs);
        moves.extend(arcs);
        (moves, Some(place))
    }

    fn is_legal(&self, segment: &Segment) -> bool {
        self.level.free.approach(segment, 1e-3).is_none() && self.level.free.contains(segment.end)
            || self.level.allows(segment)
    }

    /// The arcs from `pose` on to a wall, if at `next` there would be no room to turn on this `radius`.
    fn landing(&self, pose: Pose, next: Pose, radius: f64) -> Option<(Vec<Segment>, Place)> {
        let centre = next.point + self.away(next.heading) * radius;
        let (place, _) = self.walls.nearest(centre).filter(|it| it.1 < radius)?;
        let onto = self.walls.pose(place);
        let turn = pose.heading.angle_to(onto.heading) * self.sense;
        let is_ahead = (onto.point - pose.point).dot(pose.heading + onto.heading) > 0.0;
        (is_ahead && (0.02..2.6).contains(&turn)).then_some(())?;
        let arcs = Segment::biarc(pose.point, pose.heading, onto.point, onto.heading);
        let widest = ON_A_WALL * self.level.job.stepover;
        let is_light =
            |it: &Pose| !self.material.overloads(*it) || self.material.width(*it, None) < widest;
        let is_sound = arcs.iter().all(|it| it.bulge.abs() < 1.0 && self.level.allows(it))
            && poses(arcs.into_iter(), radius / 3.0).iter().all(is_light);
        is_sound.then(|| (arcs.into(), place))
    }

    /// The part of `step` before it meets a wall.
    fn crossing(&self, step: &Segment) -> Option<(Vec<Segment>, Place)> {
        let (mut inside, mut outside) = (0.0_f64, 1.0);
        for _ in 0..24 {
            let part = inside.midpoint(outside);
            *(if self.level.allows(&step.part(0.0, part)) { &mut inside } else { &mut outside }) =
                part;
        }
        let (place, _) = self.walls.nearest(step.point_at(inside)).filter(|it| it.1 < 0.002)?;
        let onto = Segment::line(step.start, self.walls.pose(place).point);
        self.level.allows(&onto).then(|| (vec![onto], place))
    }

    /// Tangent arcs through the points of `path`, as long as they can be.
    fn fitted(&self, mut path: Vec<Pose>) -> Vec<Segment> {
        for at in 1..path.len().saturating_sub(1) {
            let (before, after) =
                (path[at].point - path[at - 1].point, path[at + 1].point - path[at].point);
            let mean = before * after.length_squared() + after * before.length_squared();
            path[at].heading = mean.normalize_or(path[at].heading);
        }
        let tolerance = FIT * self.level.job.stepover;
        let join = |from: usize, to: usize| {
            let (first, last) = (path[from], path[to]);
            let arcs = Segment::biarc(first.point, first.heading, last.point, last.heading);
            let is_near = |it: &Pose| arcs.iter().any(|arc| arc.distance(it.point) < tolerance);
            let is_sound = arcs.iter().all(|it| it.bulge.abs() < 1.0)
                && path[from + 1..to].iter().all(is_near)
                && arcs.iter().all(|it| self.is_legal(it));
            is_sound.then_some(arcs)
        };
        let (mut moves, mut from) = (Vec::new(), 0);
        while from + 1 < path.len() {
            let (mut best, mut stride, mut grows) = (None, 2, true);
            while stride > 0 {
                let reached = best.map_or(from, |(to, _)| to);
                let to = (reached + stride).min(path.len() - 1);
                match join(from, to).filter(|_| to > reached) {
                    Some(arcs) => best = Some((to, arcs)),
                    None => grows = false,
                }
                stride = if grows { 2 * stride } else { stride / 2 };
            }
            match best {
                Some((_, arcs)) => moves.extend(arcs),
                None => moves.push(Segment::line(path[from].point, path[from + 1].point)),
            }
            from = best.map_or(from + 1, |it| it.0);
        }
        moves
    }
}
