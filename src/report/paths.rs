//! The toolpaths as one run of straight segments.

use glam::DVec3;

use super::engagement::{Load, Loads, Stretch};
use super::pack::microns;
use crate::control::MoveKind;
use crate::plan::Plan;
use crate::verify::Piece;

/// The most segments on a page. A browser holds each in about 100 bytes.
const MOST_SEGMENTS: usize = 1_500_000;
/// The most that one chord of an arc turns, in degrees.
const CHORD_ANGLE: f64 = 10.0;
/// Rapids are drawn up to this far above the highest security plane, in mm. Beyond it the tool is
/// on its way to or from a home position that is only a guess.
const HEADROOM: f64 = 5.0;

/// How the tool comes to a point. `script/paths.js` has the same numbers.
#[derive(Clone, Copy)]
enum Travel {
    Unseen = 0,
    Rapid = 1,
    Feed = 2,
    MeasuredFeed = 3,
}

pub struct Paths {
    /// The end of each segment: its travel, its step from 1 or else 0, X, Y and Z in microns, and
    /// its load.
    pub rows: Vec<[i32; 8]>,
    /// By row, the index of its move.
    pub moves: Vec<usize>,
    /// How many moves at the end of the program are not drawn.
    pub left_out: usize,
}

impl Paths {
    /// `parts` is how many share the limit.
    pub fn new(
        plan: &Plan,
        Piece { trace, steps, .. }: &Piece,
        parts: usize,
        loads: &Loads,
    ) -> Self {
        let planes = steps.iter().map(|&step| plan.steps[step].security);
        let ceiling = planes.fold(trace.workpiece.stock().max().z, f64::max) + HEADROOM;
        let (mut rows, mut moves, mut position) = (Vec::new(), Vec::new(), None);
        for (index, traced) in trace.moves.iter().enumerate() {
            if rows.len() >= MOST_SEGMENTS / parts {
                return Paths { rows, moves, left_out: trace.moves.len() - index };
            }
            let (mut motion, measured) = (traced.motion, loads.measured.get(&index));
            let travel = match traced.kind {
                MoveKind::Feed(_) if measured.is_some() => Travel::MeasuredFeed,
                MoveKind::Feed(_) => Travel::Feed,
                MoveKind::Home if traced.is_vertical() => continue,
                _ if motion.start.z.min(motion.end.z) > ceiling => continue,
                _ => {
                    let lowered = |high: DVec3, low: DVec3| match high.z - ceiling {
                        excess if excess > 0.0 => high.lerp(low, excess / (high.z - low.z)),
                        _ => high,
                    };
                    (motion.start, motion.end) =
                        (lowered(motion.start, motion.end), lowered(motion.end, motion.start));
                    Travel::Rapid
                }
            };
            let step = traced.step.map_or(0, |step| steps[step] as i32 + 1);
            let mut go = |travel: Travel, point: DVec3, [angle, width, depth]: Load| {
                let [x, y, z] = point.to_array().map(microns);
                rows.push([travel as i32, step, x, y, z, angle, width, depth]);
                moves.push(index);
            };
            if position.replace(motion.end) != Some(motion.start) {
                go(Travel::Unseen, motion.start, [0; 3]);
            }
            let (whole, mut start) = ([Stretch { end: 1.0, load: [0; 3] }], 0.0);
            for &Stretch { end, load } in measured.map_or(&whole[..], Vec::as_slice) {
                let turn = motion.arc.map_or(0.0, |arc| arc.sweep.abs()) * (end - start);
                let chords = (turn / CHORD_ANGLE).ceil().max(1.0);
                for chord in 1..=chords as u32 {
                    let fraction = start + (end - start) * f64::from(chord) / chords;
                    go(travel, motion.point_at(fraction), load);
                }
                start = end;
            }
        }
        Paths { rows, moves, left_out: 0 }
    }
}
