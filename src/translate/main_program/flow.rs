//! The body of a main program that has functions, branches or loops between its steps.
//!
//! It always runs from the top, and passes over what lies before the start step. So the variables,
//! the table and the fixturing are as they would be at that step in a whole run.

use super::{COUNTER, LAST_STEP, START_STEP, logic, setups};
use crate::model::{Action, Command, Indexed};
use crate::nc::{Block, Operator, Statement};
use crate::plan::Plan;
use crate::setup::Labels;
use crate::translate::blocks::{
    assign, binary, comment, commented, g, go_to, go_to_if, m, paragraph, real, variable, whole,
    word, words,
};
use crate::translate::probing;
use crate::translate::step::{self, modes};

const BAD_START_STEP: u16 = 123;

/// Writes blocks, and hands out labels for jumps between them.
pub struct Writer {
    labels: Labels,
    blocks: Vec<Block>,
    taken: u32,
    /// The label of the next block.
    waiting: Option<u32>,
}

impl Writer {
    pub fn label(&mut self) -> u32 {
        self.taken += 1;
        self.labels.jump(self.taken)
    }

    /// Puts `label` at the next block.
    pub fn mark(&mut self, label: u32) {
        let earlier = self.waiting.replace(label);
        self.blocks.extend(earlier.map(|it| Block { label: Some(it), ..Block::default() }));
    }

    pub fn write(&mut self, blocks: impl IntoIterator<Item = Block>) {
        for block in blocks {
            block.label.into_iter().for_each(|own| self.mark(own));
            self.blocks.push(Block { label: self.waiting.take(), ..block });
        }
    }

    fn jump_if(&mut self, setting: u32, operator: Operator, step: usize, label: u32) {
        self.write([go_to_if(binary(variable(setting), operator, whole(step as u32)), label)]);
    }
}

/// A branch or a loop that is open.
struct Fork {
    /// Where a branch goes on if its condition is false, or where a loop starts.
    next: Option<u32>,
    end: u32,
}

/// `step` gives the blocks of the step with an index, its title first. The last block has the label
/// to which the program goes when it is done.
pub fn body(plan: &Plan, labels: Labels, mut step: impl FnMut(usize) -> Vec<Block>) -> Vec<Block> {
    // The counter is below 0 until a start step other than the first is reached.
    let waiting = assign(COUNTER, binary(whole(1), Operator::Subtract, variable(START_STEP)));
    let mut out = Writer { labels, blocks: vec![waiting], taken: 0, waiting: None };
    let mut actions = plan.actions.iter().zip(last_starts(plan)).peekable();
    let (count, mut forks) = (plan.steps.len(), Vec::new());
    for index in 0..=count {
        while let Some((action, last_start)) = actions.next_if(|it| it.0.position == index) {
            match &action.command {
                Command::Message(text) => out.write(paragraph(text)),
                Command::Assign(number, operand) => {
                    let block = assign(logic::number(*number), logic::operand(*operand));
                    out.write([commented(block, &action.name)]);
                }
                command if command.is_jump() => jump(&mut out, action, &mut forks),
                _ => function(&mut out, plan, action, last_start),
            }
        }
        if index == count {
            break;
        }
        let (number, mut blocks) = (index + 1, step(index).into_iter());
        out.write(blocks.next());
        let is_followed = !plan.actions_before(number).is_empty();
        let done =
            (number < count).then(|| if is_followed { out.label() } else { labels.step(number) });
        done.into_iter().for_each(|done| out.jump_if(START_STEP, Operator::Gt, number, done));
        if index > 0 {
            out.jump_if(LAST_STEP, Operator::Lt, number, labels.next_step());
        }
        out.write([assign(COUNTER, whole(number as u32))].into_iter().chain(blocks));
        done.filter(|_| is_followed).into_iter().for_each(|done| out.mark(done));
    }
    out.mark(labels.next_step());
    out.write([comment("end of the steps")]);
    out.blocks
}

fn jump(out: &mut Writer, action: &Action, forks: &mut Vec<Fork>) {
    let name = &action.name;
    let fork = if action.command.nesting() > 0 { None } else { forks.pop() };
    let Fork { next, end } = fork.unwrap_or_else(|| Fork { next: None, end: out.label() });
    match &action.command {
        Command::If(condition) => {
            out.write([comment(&format!("if, {name}"))]);
            let next = out.label();
            logic::jump_when(out, condition, false, next);
            forks.push(Fork { next: Some(next), end });
        }
        Command::Else(condition) => {
            out.write([go_to(whole(end))]);
            next.into_iter().for_each(|it| out.mark(it));
            out.write([comment(&format!("else, {name}"))]);
            check_start(out, action.position);
            let next = condition.as_ref().map(|condition| {
                let next = out.label();
                logic::jump_when(out, condition, false, next);
                next
            });
            forks.push(Fork { next, end });
        }
        Command::While(condition) => {
            let start = out.label();
            out.mark(start);
            out.write([comment(&format!("while, {name}"))]);
            logic::jump_when(out, condition, false, end);
            forks.push(Fork { next: Some(start), end });
        }
        Command::EndWhile => {
            // Once a step has run, the next pass leaves none out.
            let condition = Some(binary(variable(COUNTER), Operator::Gt, whole(0)));
            let reset =
                Statement::Assign { condition, variable: whole(START_STEP), value: whole(1) };
            out.write([reset.into()].into_iter().chain(next.map(|start| go_to(whole(start)))));
            out.mark(end);
            out.write([comment(&format!("end while, {name}"))]);
            check_start(out, action.position);
        }
        _ => {
            // A branch has no else, or ends in one without a condition.
            out.mark(next.unwrap_or(end));
            out.write([comment(&format!("end if, {name}"))]);
            check_start(out, action.position);
        }
    }
}

/// Alarms if the variables have led past the start step, which lies among the first `passed`.
/// To go on would leave out a step that the operator takes as still to come.
fn check_start(out: &mut Writer, passed: usize) {
    if passed > 1 {
        let done = out.label();
        out.jump_if(COUNTER, Operator::Ge, 0, done);
        out.jump_if(START_STEP, Operator::Le, passed, out.labels.alarm(BAD_START_STEP));
        out.mark(done);
    }
}

/// An action that moves the machine or stops it. It runs if the start step is at most `last_start`.
fn function(out: &mut Writer, plan: &Plan, action: &Action, last_start: usize) {
    let (position, count) = (action.position, plan.steps.len());
    if position > 0 && count > 1 {
        out.jump_if(LAST_STEP, Operator::Lt, count.min(position + 1), out.labels.next_step());
    }
    // A start behind a probing would find its variables unmeasured.
    if matches!(action.command, Command::Probe(index) if probing::decides(plan, index))
        && last_start < count
    {
        out.jump_if(START_STEP, Operator::Gt, last_start, out.labels.alarm(BAD_START_STEP));
    }
    let by_pallet = matches!(action.command, Command::Refixture { by_pallet: true });
    let done = (last_start < count || by_pallet).then(|| out.label());
    if let Some(done) = done.filter(|_| last_start < count) {
        out.jump_if(START_STEP, Operator::Gt, last_start, done);
    }
    if let Some(done) = done.filter(|_| by_pallet) {
        out.jump_if(START_STEP, Operator::Le, position, done);
    }
    out.write(step::withdrawal(plan));
    let named = |block| commented(block, &action.name);
    // The operator may have changed any mode by hand.
    let stop =
        |code, text: &str| [commented(words([m(code)]), text)].into_iter().chain(modes(plan));
    let tool = |number| {
        let mut blocks = step::tool_change(plan, number, || None);
        let last = blocks.pop().map(|it| if it.comment.is_none() { named(it) } else { it });
        blocks.into_iter().chain(last)
    };
    match action.command {
        Command::Stop => out.write(stop(0, &action.name)),
        Command::OptionalStop => out.write(stop(1, &action.name)),
        Command::Index(what, index) => {
            out.write(stop(0, &format!("index the {} to position {index}", what.name())));
        }
        Command::Refixture { .. } => {
            out.write(setups::fixturing(plan, plan.mounting(position).fixturing));
            let verb = if action.name.to_lowercase().starts_with("setup") {
                "change to"
            } else {
                "set up"
            };
            out.write(stop(0, &format!("{verb} {}", action.name)));
        }
        Command::ReturnHome => {
            let home = [g(91), g(28), word('X', real(0.0)), word('Y', real(0.0))];
            out.write([named(words(home))]);
        }
        Command::LoadTool(index) => out.write(tool(plan.tool_number(index))),
        Command::UnloadTool => out.write(tool(0)),
        Command::Probe(index) => out.write(
            paragraph(&action.name)
                .into_iter()
                .chain(probing::blocks(plan, &plan.probing.probed[index])),
        ),
        _ => out.write([named(words([m(60)]))]),
    }
    done.into_iter().for_each(|done| out.mark(done));
}

/// For each action, the number of the last start step for which it must run.
fn last_starts(plan: &Plan) -> Vec<usize> {
    // An index or a fixturing holds until the next of its kind that is sure to be met.
    let (mut holds_until, mut depth) = ([plan.steps.len(); 3], 0);
    let mut last_start = |action: &Action| {
        depth += action.command.nesting();
        let kind = match action.command {
            Command::Index(Indexed::Pallet, _) => 0,
            Command::Index(Indexed::Table, _) => 1,
            Command::Refixture { .. } => 2,
            // A run that starts just after an exchange finds it done.
            Command::ExchangePallet => return action.position.max(1),
            _ => return action.position + 1,
        };
        let until = holds_until[kind];
        if depth == 0 {
            holds_until[kind] = action.position;
        }
        until.max(1)
    };
    let mut starts: Vec<_> = plan.actions.iter().rev().map(&mut last_start).collect();
    starts.reverse();
    starts
}
