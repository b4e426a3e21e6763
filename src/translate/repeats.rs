//! The runs of moves that a plan's toolpaths repeat at other levels. Each becomes one subprogram.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHasher};

use crate::geometry::{INCREMENT, Motion};
use crate::plan::{Leg, Plan, Stretch};

/// The blocks of a subprogram that are no moves, and those of each call.
const FRAME: usize = 3;
const CALL: usize = 2;

/// How often each run occurs, by its shape.
#[derive(Default)]
pub struct Repeats(FxHashMap<u64, usize>);

fn motion(leg: &Leg) -> Option<&Motion> {
    if let Leg::Feed(motion, _) = leg { Some(motion) } else { None }
}

fn is_level(legs: &[Leg]) -> bool {
    legs.iter().flat_map(motion).all(|it| (it.end.z - it.start.z).abs() < INCREMENT / 2.0)
}

/// The runs of a stretch: what it feeds along between its rapids, dwells and plunges, lap by lap.
fn runs(legs: &[Leg]) -> impl Iterator<Item = &[Leg]> {
    let is_across = |leg: &Leg| {
        motion(leg).is_some_and(|it| {
            it.arc.is_some() || it.start.truncate().distance(it.end.truncate()) > INCREMENT
        })
    };
    legs.chunk_by(move |one, next| is_across(one) && is_across(next)).flat_map(|run| {
        let start = motion(&run[0]).map(|it| it.start.truncate());
        run.split_inclusive(move |leg| {
            motion(leg).zip(start).is_some_and(|it| it.0.end.truncate().distance(it.1) < INCREMENT)
        })
    })
}

/// A run that does not repeat as a whole may do so between its ramps.
fn parts(run: &[Leg]) -> impl Iterator<Item = &[Leg]> {
    run.chunk_by(|one, next| is_level(&[*one]) == is_level(&[*next]))
        .filter(move |it| it.len() < run.len())
}

/// The same for runs that give the same blocks from any level. Those of others may meet, at no cost but size.
fn shape(stretch: &Stretch, run: &[Leg]) -> u64 {
    // Sizes in inches fall on half increments, where noise would decide.
    let steps = |it: f64| (it / INCREMENT + 0.01).round() as i64;
    let mut hasher = FxHasher::default();
    stretch.setting.map(|it| it.conditions.feed.to_bits()).hash(&mut hasher);
    let base = motion(&run[0]).map_or(0.0, |it| it.start.z);
    for leg in run {
        if let Leg::Feed(Motion { start, end, arc }, ratio) = leg {
            [start, end].map(|it| [steps(it.x), steps(it.y), steps(it.z - base)]).hash(&mut hasher);
            (ratio.to_bits(), arc.map(|it| steps(it.sweep))).hash(&mut hasher);
        }
    }
    hasher.finish()
}

impl Repeats {
    pub fn new(plan: &Plan) -> Self {
        let stretches =
            || plan.steps.iter().flat_map(|it| it.own_routes()).flat_map(|it| &it.stretches);
        let all = || stretches().flat_map(|it| runs(&it.legs).map(move |run| (it, run)));
        let mut repeats = Repeats::default();
        all().for_each(|(stretch, run)| repeats.count(stretch, run));
        let single = Vec::from_iter(all().filter(|it| !repeats.pays(it.0, it.1)));
        for (stretch, run) in single {
            parts(run).for_each(|it| repeats.count(stretch, it));
        }
        repeats
    }

    fn count(&mut self, stretch: &Stretch, run: &[Leg]) {
        if run.len() > CALL {
            *self.0.entry(shape(stretch, run)).or_default() += 1;
        }
    }

    /// Whether a subprogram for `run` saves blocks.
    fn pays(&self, stretch: &Stretch, run: &[Leg]) -> bool {
        let count = || self.0.get(&shape(stretch, run)).copied().unwrap_or(0);
        run.len() > CALL && count() * (run.len() - CALL) > run.len() + FRAME
    }

    /// All the legs of `stretch` in runs, each with whether it is for a subprogram.
    pub fn divide<'a>(&self, stretch: &'a Stretch) -> Vec<(&'a [Leg], bool)> {
        let mut found = Vec::new();
        for run in runs(&stretch.legs) {
            let count = found.len();
            if !self.pays(stretch, run) {
                found.extend(parts(run).map(|it| (it, self.pays(stretch, it))));
            }
            if found.len() == count {
                found.push((run, self.pays(stretch, run)));
            }
        }
        found
    }
}
