//! The programs that a main program brings with it. Each has a key, which its caller must show, so
//! that another part's program of the same number alarms.

use rustc_hash::FxHashMap;

use super::alarms;
use super::blocks::{guarded, m, test, whole, words};
use super::repeats::Repeats;
use crate::geometry::rounded;
use crate::nc::{self, Block, Operator, Program};
use crate::plan::Plan;

pub const ANOTHER_PART: u16 = 73;

#[derive(Clone, Copy)]
pub struct Subprogram {
    pub number: u32,
    pub key: u32,
}

pub struct Subprograms {
    /// The key of the part.
    part: u32,
    free: Box<dyn Iterator<Item = u32>>,
    programs: Vec<Program>,
    /// By their text, so that equal ones are written once.
    known: FxHashMap<String, Subprogram>,
    pub repeats: Repeats,
    /// Half of the numbers. The rest are kept for the programs that a job cannot do without.
    most_for_repeats: usize,
}

/// A number of five digits that is the same for the same `texts`.
fn key(texts: impl IntoIterator<Item = String>) -> u32 {
    let mut sum = flate2::Crc::new();
    texts.into_iter().for_each(|it| sum.update(it.as_bytes()));
    10_000 + sum.sum() % 90_000
}

/// The key of the part that `plan` makes.
pub fn part_key(plan: &Plan) -> u32 {
    let steps = plan.steps.iter().map(|step| {
        let (low, high) = plan.features[step.feature].volume.bounds();
        format!("{}{}{}", step.name, low.map(rounded) + 0.0, high.map(rounded) + 0.0)
    });
    key(steps.chain([plan.job.workplan.name.clone()]))
}

impl Subprograms {
    pub fn new(plan: &Plan, part: u32) -> Self {
        Subprograms {
            part,
            free: Box::new(plan.machine.programs.subprograms()),
            programs: Vec::new(),
            known: FxHashMap::default(),
            repeats: Repeats::new(plan),
            most_for_repeats: plan.machine.programs.subprograms().count() / 2,
        }
    }

    /// A program that runs `blocks` and returns, unless all numbers are taken. `end` is the label of
    /// its last block, and `holder` the variable in which it must find its key.
    pub fn add(
        &mut self,
        title: &str,
        blocks: Vec<Block>,
        end: Option<u32>,
        holder: u32,
    ) -> Option<Subprogram> {
        let program = Program { title: Some(nc::comment(title)), blocks, ..Program::default() };
        let text = Program { title: None, ..program.clone() }.to_string();
        if let Some(&known) = self.known.get(&text) {
            return Some(known);
        }
        let own = Subprogram {
            number: self.free.next()?,
            key: key([self.part.to_string(), text.clone()]),
        };
        let guard = alarms::raise(Some(test(holder, Operator::Ne, whole(own.key))), ANOTHER_PART);
        let mut blocks = guarded(program.blocks, |_| Some(guard.clone()));
        blocks.insert(0, guard);
        blocks.push(Block { label: end, ..words([m(99)]) });
        self.known.insert(text, own);
        self.programs.push(Program { number: Some(own.number), blocks, ..program });
        Some(own)
    }

    pub fn has_room_for_repeats(&self) -> bool {
        self.programs.len() < self.most_for_repeats
    }

    pub fn into_programs(self) -> Vec<Program> {
        self.programs
    }
}
