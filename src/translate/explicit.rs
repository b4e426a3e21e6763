//! A step's routes, with the ways to them and from them.

use std::cell::RefCell;

use super::blocks::{assign, g, length, m, real, whole, word, words};
use super::conditions::Running;
use super::subprograms::Subprograms;
use super::travel::Travel;
use crate::geometry::{Motion, rounded};
use crate::machine::FIRST_COMMON;
use crate::nc::Block;
use crate::plan::{Leg, Plan, Route, Setting, Step};

/// A route of more blocks is a subprogram.
const LONGEST_IN_LINE: usize = 16;

/// Holds the Z at which a repeated run starts, unless it is level. The speed and the feed lie below it.
const LEVEL: u32 = FIRST_COMMON + 3;

/// Whether the step with this index starts where the one before it ends, with nothing between them.
pub fn goes_on(plan: &Plan, index: usize) -> bool {
    let Some([before, step]) = index.checked_sub(1).and_then(|it| plan.steps.get(it..=index))
    else {
        return false;
    };
    before.tool == step.tool
        && plan.copies() == 1
        && before.gauging.is_none()
        && plan.features[before.feature].part == plan.features[step.feature].part
        && plan.actions_before(index).is_empty()
        && before
            .last_route()
            .zip(step.first_route())
            .is_some_and(|(last, first)| last.leads_to(first))
}

/// Writes one step, and knows what is running and where the tool is.
pub struct Driver<'a> {
    pub blocks: Vec<Block>,
    pub running: Running<'a>,
    step: &'a Step,
    subprograms: &'a RefCell<Subprograms>,
    /// The route at whose end the tool stands. Without one, it is at the security plane.
    pub after: Option<&'a Route>,
}

impl<'a> Driver<'a> {
    pub fn new(
        blocks: Vec<Block>,
        running: Running<'a>,
        step: &'a Step,
        subprograms: &'a RefCell<Subprograms>,
    ) -> Self {
        Driver { blocks, running, step, subprograms, after: None }
    }

    pub fn set(&mut self, setting: Setting) {
        self.blocks.extend(self.running.change_to(setting));
    }

    /// Takes the tool to the start of `route`, unless it is there.
    pub fn go_to(&mut self, route: &Route) {
        if self.after.is_some_and(|last| last.leads_to(route)) {
            return;
        }
        self.lift();
        if let Some(setting) = route.stretches.first().and_then(|it| it.setting) {
            self.set(setting);
        }
        let units = self.running.machine.units;
        let (start, security) = (route.start.map(rounded), rounded(self.step.security));
        let rapid_to = |z| words([g(0), word('Z', length(units, z))]);
        let low = start.z.max(rounded(route.retract));
        self.blocks.extend((low > security).then(|| rapid_to(low)));
        self.blocks.push(words([
            g(0),
            word('X', length(units, start.x)),
            word('Y', length(units, start.y)),
        ]));
        self.blocks.extend((low < security).then(|| rapid_to(low)));
        if start.z < low {
            let ratio = route.feeds().next().map_or(1.0, |(_, ratio, _)| ratio.min(1.0));
            let feed = self.running.feed_times(ratio);
            self.blocks.push(words([g(1), word('Z', length(units, start.z)), word('F', feed)]));
        }
    }

    /// From the start of `route` to its end.
    pub fn follow(&mut self, route: &'a Route) {
        if let Some(setting) = route.stretches.first().and_then(|it| it.setting) {
            self.set(setting);
        }
        let mut travel =
            Travel::new(self.after.map_or(route.start, |last| last.end), self.running.machine);
        for stretch in &route.stretches {
            travel
                .blocks
                .extend(stretch.setting.into_iter().flat_map(|it| self.running.change_to(it)));
            travel.forget_table_feed();
            let runs = self.subprograms.borrow().repeats.divide(stretch);
            for (run, is_repeated) in runs {
                if is_repeated { self.call(&mut travel, run) } else { self.write(&mut travel, run) }
            }
        }
        let blocks = travel.finish();
        let call =
            (blocks.len() > LONGEST_IN_LINE).then(|| self.subprogram(&self.step.name, &blocks));
        self.blocks.extend(call.flatten().map_or(blocks, Vec::from));
        self.after = Some(route);
    }

    fn write(&self, travel: &mut Travel, legs: &[Leg]) {
        for leg in legs {
            match leg {
                Leg::Rapid(motion) => travel.go(motion, None),
                Leg::Feed(motion, ratio) => {
                    travel.go(motion, Some(self.running.feed_times(*ratio)))
                }
                Leg::Dwell(seconds) => travel.blocks.push(words([g(4), word('X', real(*seconds))])),
            }
        }
    }

    /// A run that other levels have too, as a call.
    fn call(&self, travel: &mut Travel, run: &[Leg]) {
        let Some(Leg::Feed(first, ratio)) = run.first() else { return self.write(travel, run) };
        travel.go(&Motion::line(first.start, first.start), Some(self.running.feed_times(*ratio)));
        let level = self.running.machine.variables.number(LEVEL);
        let mut own = travel.branch(level);
        self.write(&mut own, run);
        let has_room = self.subprograms.borrow().has_room_for_repeats();
        let (end, blocks) = (own.at(), own.finish());
        let title = format!("one level of {}", self.step.name);
        let Some(call) = has_room.then(|| self.subprogram(&title, &blocks)).flatten() else {
            return self.write(travel, run);
        };
        let start = travel.at().z;
        travel.rejoin(end);
        let is_sloped = blocks.iter().any(|it| it.to_string().contains('Z'));
        travel
            .blocks
            .extend(is_sloped.then(|| assign(level, length(self.running.machine.units, start))));
        travel.blocks.extend(call);
    }

    /// The call of a subprogram with these `blocks`, unless all numbers are taken.
    fn subprogram(&self, title: &str, blocks: &[Block]) -> Option<[Block; 2]> {
        // M98 leaves the subprogram the main program's variables, and so its material code.
        let holder = self.running.machine.variables.number(FIRST_COMMON);
        let own = self.subprograms.borrow_mut().add(title, blocks.to_vec(), None, holder)?;
        Some([assign(holder, whole(own.key)), words([m(98), word('P', whole(own.number))])])
    }

    /// Takes the tool from the end of a route to the security plane.
    pub fn lift(&mut self) {
        let Some(route) = self.after.take() else { return };
        let units = self.running.machine.units;
        let (end, retract) = (rounded(route.end.z), rounded(route.retract));
        if end < retract {
            self.blocks.push(words([
                g(1),
                word('Z', length(units, retract)),
                word('F', self.running.feed()),
            ]));
        }
        if end.max(retract) != rounded(self.step.security) {
            self.blocks.push(words([g(0), word('Z', length(units, self.step.security))]));
        }
    }
}
