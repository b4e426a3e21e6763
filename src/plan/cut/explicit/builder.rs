//! Joins a list of toolpaths into one route.

use glam::{DAffine3, DVec3};

use super::motions::motions;
use super::route::SAME_PLACE;
use super::{Site, Stretch, pace, warnings};
use crate::diagnostic::{Code, Finding, Reported};
use crate::geometry::{INCREMENT, Motion, rounded};
use crate::model::codes::VALUE_IGNORED;
use crate::model::form::curve::{Curve, Piece};
use crate::model::toolpath::{Course, Pace, Role, Toolpath};
use crate::plan::codes;
use crate::plan::context::{Context, RETRACT_CLEARANCE};
use crate::plan::cut::{Leg, Route, Setting};
use crate::plan::tooling::conditions::{self, Feeds};

/// The most moves that the toolpaths of one plan may come to.
const MOST_MOVES: usize = 2_000_000;

pub struct Builder<'a, 'b> {
    context: &'a mut Context<'b>,
    site: Site<'a>,
    is_rapid_movement: bool,
    /// Whether the spindle turns on a toolpath that says it stands.
    is_always_turning: bool,
    at: DVec3,
    /// Of the toolpath in hand.
    legs: Vec<Leg>,
}

impl<'a, 'b> Builder<'a, 'b> {
    pub fn new(context: &'a mut Context<'b>, mut site: Site<'a>, is_rapid_movement: bool) -> Self {
        // A retract plane below the stock's top holds only over its feature, which a path may leave.
        if site.retract < context.stock.top + INCREMENT {
            site.retract = site.security.min(context.stock.top + RETRACT_CLEARANCE);
        }
        Builder {
            context,
            site,
            is_rapid_movement,
            is_always_turning: false,
            at: DVec3::ZERO,
            legs: Vec::new(),
        }
    }

    pub fn build(mut self, paths: &[Toolpath], frame: &DAffine3) -> Result<Route, Reported> {
        self.check_power(paths)?;
        // For each toolpath, the start of the first curve from it on.
        let mut targets = vec![None; paths.len() + 1];
        for (index, path) in paths.iter().enumerate().rev() {
            targets[index] =
                path.curve().map(|it| frame.transform_point3(it.start())).or(targets[index + 1]);
        }
        let start = targets[0].unwrap_or_default();
        let (mut stretches, mut last) = (Vec::new(), None);
        self.at = start;
        for (path, target) in paths.iter().zip(targets) {
            match (&path.course, target.filter(|_| last.is_some())) {
                (Course::Curve(curve), _) => {
                    let curve = curve.placed(frame);
                    if last.replace(path).is_none() {
                        warnings::check_free(self.context, path, start, "starts")?;
                    }
                    self.close_gap(path, curve.start(), &mut stretches)?;
                    self.follow(path, &curve)?;
                }
                (Course::Dwell(seconds), _) => self.legs.push(Leg::Dwell(*seconds)),
                (Course::Direct, Some(to)) => {
                    self.follow(path, &Curve::of([Piece::Line([self.at, to])]))?
                }
                (Course::ViaSecurity { up, down }, Some(to)) => {
                    let slants = [up, down].map(|it| frame.transform_vector3(*it));
                    self.go_over(path, to, slants)?;
                }
                (Course::ViaSecurity { up, down }, None) if [up, down] == [&DVec3::Z; 2] => {}
                (_, None) => {
                    let message = "a connector does not stand between two curves of its list: the tool goes straight up to the security plane, and straight down";
                    self.warn(path, VALUE_IGNORED, message.into());
                }
            }
            let setting = self.setting(path)?;
            stretches.push(Stretch { setting, legs: std::mem::take(&mut self.legs) });
        }
        if let Some(last) = last {
            warnings::check_free(self.context, last, self.at, "ends")?;
        }
        Ok(Route { start, end: self.at, retract: self.site.retract, stretches })
    }

    fn warn(&mut self, path: &Toolpath, code: &'static Code, message: String) {
        self.context.findings.push(Finding::new(code, message).at(path.span));
    }

    /// A spindle that stands for every cut of an operation has not been given its speed.
    fn check_power(&mut self, paths: &[Toolpath]) -> Result<(), Reported> {
        let cuts = || paths.iter().filter(|it| it.cuts());
        let Some(first) = cuts().next().filter(|_| !self.is_rapid_movement) else { return Ok(()) };
        self.is_always_turning = cuts().all(|it| it.change.is_stopped);
        if !self.is_always_turning || self.site.basis.feeds == Feeds::Table {
            return Ok(());
        }
        let message = format!("'{}' cuts at a spindle speed of 0", self.context.operation.name);
        let finding = Finding::new(codes::IMPOSSIBLE_CONDITIONS, message)
            .at(first.change.span.unwrap_or(first.span))
            .with_remedy("Give the toolpaths a speed, or convert with --feeds table.");
        Err(self.context.findings.fail(finding))
    }

    /// Of the toolpath in hand, once it has its legs.
    fn setting(&mut self, path: &Toolpath) -> Result<Option<Setting>, Reported> {
        let (operation, change) = (self.context.operation, &path.change);
        if self.is_rapid_movement {
            if change.span.is_some() || change.coolant.is_some() {
                let message =
                    "a rapid movement keeps the spindle and the coolant of its step".into();
                self.warn(path, VALUE_IGNORED, message);
            }
            return Ok(None);
        }
        let is_stopped = change.is_stopped && !self.is_always_turning;
        if is_stopped {
            let message = format!("'{}' stops the spindle for a toolpath", operation.name);
            self.warn(path, codes::PATH_UNPOWERED, message);
        }
        let ratios = self.legs.iter().filter_map(|leg| match leg {
            Leg::Feed(_, ratio) => Some([*ratio; 2]),
            _ => None,
        });
        let ratios = ratios.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let technology = operation.technology.changed(change);
        // The way down to a rapid path and up from it is at that path's feed, if the file gives one.
        let ratios = ratios.or(change.feed.map(|_| [1.0; 2]));
        let conditions = conditions::of_path(
            operation,
            &technology,
            ratios,
            self.site.basis,
            self.context.findings,
        )?;
        Ok(Some(Setting { conditions, is_stopped }))
    }

    /// The tool leaves a path as that path ran, and comes to the next as that one will.
    fn close_gap(
        &mut self,
        path: &Toolpath,
        to: DVec3,
        stretches: &mut [Stretch],
    ) -> Result<(), Reported> {
        let gap = self.at.distance(to);
        if gap <= SAME_PLACE {
            return Ok(());
        }
        let message = format!(
            "a toolpath starts {} mm from the end of the one before, and the tool goes over by the security plane",
            rounded(gap)
        );
        self.warn(path, codes::PATH_GAP, message);
        warnings::check_free(self.context, path, self.at, "breaks off")?;
        warnings::check_free(self.context, path, to, "starts")?;
        let level = self.site.security.max(self.at.z).max(to.z);
        self.climb(self.at.with_z(level), 1.0);
        if let Some(before) = stretches.last_mut() {
            before.legs.append(&mut self.legs);
        }
        self.climb(to.with_z(level), 1.0);
        self.climb(to, 1.0);
        Ok(())
    }

    fn go_over(&mut self, path: &Toolpath, to: DVec3, slants: [DVec3; 2]) -> Result<(), Reported> {
        if slants.iter().any(|it| it.z < INCREMENT) {
            let message = "a connector leads away from the security plane, as the part lies";
            return Err(self
                .context
                .findings
                .fail(Finding::new(crate::model::codes::BAD_VALUE, message).at(path.span)));
        }
        warnings::check_free(self.context, path, self.at, "lifts")?;
        warnings::check_free(self.context, path, to, "comes down")?;
        let level = self.site.security.max(self.at.z).max(to.z);
        let [up, over] = [(self.at, slants[0]), (to, slants[1])]
            .map(|(end, it)| end + it * (level - end.z) / it.z);
        for end in [up, over, to] {
            match path.pace {
                Pace::Rapid => self.rapid(path, end),
                _ => self.climb(end, pace::Ratios::new(&path.pace).least()),
            }
        }
        Ok(())
    }

    /// A straight move, at a feed below the retract plane and rapid above it.
    fn climb(&mut self, to: DVec3, ratio: f64) {
        let part = (self.site.retract - self.at.z) / (to.z - self.at.z);
        let crossing = (part > 0.0 && part < 1.0).then(|| self.at.lerp(to, part));
        for end in crossing.into_iter().chain([to]) {
            let line = Motion::line(std::mem::replace(&mut self.at, end), end);
            let is_low = line.start.z.min(end.z) < self.site.retract - INCREMENT;
            self.legs.push(if is_low { Leg::Feed(line, ratio) } else { Leg::Rapid(line) });
        }
    }

    fn rapid(&mut self, path: &Toolpath, to: DVec3) {
        let axes = (to - self.at).abs().cmpgt(DVec3::splat(SAME_PLACE)).bitmask().count_ones();
        if axes > 1 && to.z.min(self.at.z) < self.site.retract - INCREMENT {
            self.warn(
                path,
                codes::SLANTED_RAPID,
                "a rapid move below the retract plane is not along one axis".into(),
            );
        }
        self.legs.push(Leg::Rapid(Motion::line(std::mem::replace(&mut self.at, to), to)));
    }

    fn follow(&mut self, path: &Toolpath, curve: &Curve) -> Result<(), Reported> {
        let is_unstated = matches!(path.pace, Pace::Unstated);
        let is_rapid = matches!(path.pace, Pace::Rapid) || is_unstated && self.is_rapid_movement;
        let is_free = is_unstated && path.role == Role::Connect && path.change.feed.is_none();
        let ratios = pace::Ratios::new(&path.pace);
        for (whole, shares) in curve.shares() {
            if let Piece::Line([from, to]) = whole
                && (is_rapid || is_free && from.z.min(to.z) > self.site.retract - INCREMENT)
            {
                self.site.moves.update(|it| it + 1);
                self.rapid(path, *to);
                continue;
            }
            if is_rapid {
                self.warn(
                    path,
                    codes::VALUE_LIMITED,
                    "a rapid move cannot follow a curve, which is run at the feed".into(),
                );
            }
            for (piece, ratio) in ratios.parts(whole, shares) {
                let room = MOST_MOVES.saturating_sub(self.site.moves.get());
                let Some(motions) = motions(&piece, room).filter(|it| it.len() <= room) else {
                    return Err(self.too_many());
                };
                self.site.moves.update(|it| it + motions.len());
                self.legs.extend(motions.into_iter().map(|it| Leg::Feed(it, ratio)));
            }
            self.at = whole.point(1.0);
        }
        if self.site.moves.get() > MOST_MOVES { Err(self.too_many()) } else { Ok(()) }
    }

    fn too_many(&mut self) -> Reported {
        self.site.moves.set(MOST_MOVES);
        self.context.fail(
            codes::TOO_MANY_PASSES,
            format!("takes the plan's toolpaths past {MOST_MOVES} moves"),
        )
    }
}
