//! The load on the tool along the feed moves, or along a share of them on a large job.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::control::MoveKind;
use crate::simulate::Sample;
use crate::verify::{Progress, Trace};

/// The most moves that are measured. Each takes milliseconds.
const MOST_MEASURED: usize = 4_000;
/// Multiples of this fill 0 to 1 evenly and never repeat, so the choice of moves cannot fall into
/// step with a pattern in the program, as every nth move would.
const GOLDEN_SECTION: f64 = 0.618_033_988_749_895;

/// Degrees of engagement, then the width and the depth of cut in hundredths of a millimetre.
pub type Load = [i32; 3];

/// A part of a move under one load.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    /// Where it ends along the move, from 0 to 1.
    pub end: f64,
    pub load: Load,
}

#[derive(Default)]
pub struct Loads {
    /// By the index of the move.
    pub measured: FxHashMap<usize, Vec<Stretch>>,
    pub feed_moves: usize,
}

impl Loads {
    /// `parts` is how many share the limit.
    pub fn new(trace: &Trace, parts: usize, progress: Progress) -> Self {
        let is_feed = |&index: &usize| matches!(trace.moves[index].kind, MoveKind::Feed(_));
        let feeds: Vec<_> = (0..trace.moves.len()).filter(is_feed).collect();
        let (chosen, done) = (spread(&feeds, MOST_MEASURED / parts), AtomicUsize::new(0));
        let measure = |&index: &usize| {
            progress("Engagement", done.fetch_add(1, Ordering::Relaxed), chosen.len());
            let traced = &trace.moves[index];
            let found = trace.workpiece.before(traced.sweep);
            let engagement = found.engagement(&trace.cutters[traced.tool], &traced.motion).ok()?;
            Some((index, stretches(&engagement.samples)))
        };
        Loads { measured: chosen.par_iter().filter_map(measure).collect(), feed_moves: feeds.len() }
    }
}

/// About `most` of `all`, evenly spread, or all of them if they are no more than that.
pub fn spread(all: &[usize], most: usize) -> Vec<usize> {
    let share = most as f64 / all.len() as f64;
    let is_chosen = |&rank: &usize| (rank as f64 * GOLDEN_SECTION).fract() < share;
    (0..all.len()).filter(is_chosen).map(|rank| all[rank]).collect()
}

/// Each sample holds until halfway to the next.
fn stretches(samples: &[Sample]) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    for (index, sample) in samples.iter().enumerate() {
        let end = samples.get(index + 1).map_or(1.0, |it| it.fraction.midpoint(sample.fraction));
        let load =
            [sample.angle, 100.0 * sample.width, 100.0 * sample.depth].map(|it| it.round() as i32);
        match stretches.last_mut() {
            Some(last) if last.load == load => last.end = end,
            _ => stretches.push(Stretch { end, load }),
        }
    }
    if stretches.is_empty() {
        stretches.push(Stretch { end: 1.0, load: [0; 3] });
    }
    stretches
}
