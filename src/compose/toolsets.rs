//! The set of roughing cutters that takes the least time, found by running each in the interpreter.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::choice::{Chooser, Lack};
use super::conditions::Calculator;
use super::milling::Clearing;
use super::operation::Operation;
use super::rules::Work;
use crate::diagnostic::progress::Stage;
use crate::plan::Cut;

const MOST_CUTTERS: usize = 3;
/// A cutter that is refused, or does not fit, lets this many more be tried in its place.
const SPARES: usize = 8;
/// A cutter whose rate is less than this share of the best one is tried only if it costs no change.
const HOPELESS: f64 = 0.125;
/// A search of at least this breadth first times the likeliest cutter of each kind. It tries no further
/// adaptive one if that takes so many times as long as the one in layers.
const WIDE_SEARCH: usize = 8;
const SLOWEST_ADAPTIVE: f64 = 1.5;

/// A cycle keeps the program short and its sizes editable, which is worth so many seconds.
const WORTH_OF_A_CYCLE: f64 = 15.0;

/// A cutter that gets into a feature.
#[derive(Clone)]
pub struct Cutter {
    pub operation: Operation,
    /// How quickly it removes material, at a guess.
    pub rate: f64,
    /// Whether it reaches everywhere, so that no smaller one must follow.
    pub clears: bool,
}

#[derive(Clone, Default)]
pub struct Toolset {
    pub operations: Vec<Operation>,
    /// By cutter, on all the members of a pattern.
    pub seconds: Vec<f64>,
    /// How many of the cutters the job would not load anyway.
    pub changes: u32,
    pub total_seconds: f64,
    /// Whether it cuts along worked-out paths.
    is_by_paths: bool,
}

pub struct Search<'a> {
    pub chooser: &'a Chooser<'a>,
    pub clearing: &'a Clearing<'a>,
    /// The widest first.
    pub cutters: &'a [Cutter],
    pub finisher: Option<&'a Operation>,
    /// Whether nothing follows the roughing.
    pub completes: bool,
}

impl Search<'_> {
    /// The sets that clear the feature, the best first. There is at least one.
    pub fn run(&self) -> Result<Vec<Toolset>, Lack> {
        let (mut found, mut refusal) = (Vec::new(), None);
        let is_named = self.clearing.site.overridden.tool(Work::Rough, 0).is_some();
        let may_adapt = is_named || self.chooser.breadth < WIDE_SEARCH || self.may_adapt();
        let cutters = self.cutters.iter().filter(|it| may_adapt || !it.operation.is_adaptive());
        let search = Search { cutters: &Vec::from_iter(cutters.cloned()), ..*self };
        search.extend(&Toolset::default(), &mut found, &mut refusal);
        let cost =
            |it: &Toolset| it.total_seconds + if it.is_by_paths { WORTH_OF_A_CYCLE } else { 0.0 };
        found.sort_by(|a, b| cost(a).total_cmp(&cost(b)));
        match refusal {
            _ if !found.is_empty() => Ok(found),
            Some(why) => Err(self.chooser.lack_of_room(self.clearing, &why)),
            None => Err(self.chooser.lack_of_cutter(self.clearing, self.completes)),
        }
    }

    /// Whether adaptive cuts, which take long to work out, have a chance.
    fn may_adapt(&self) -> bool {
        let likeliest = |is_adaptive| {
            let kind = self
                .cutters
                .iter()
                .filter(|it| it.clears && it.operation.is_adaptive() == is_adaptive);
            kind.max_by(|a, b| a.rate.total_cmp(&b.rate))
        };
        let (Some(adaptive), Some(layers)) = (likeliest(true), likeliest(false)) else {
            return true;
        };
        let seconds = |it| Some(self.with(&Toolset::default(), it).ok()?.seconds[0]);
        match rayon::join(|| seconds(adaptive), || seconds(layers)) {
            (Some(adaptive), Some(layers)) => {
                adaptive < SLOWEST_ADAPTIVE * layers + WORTH_OF_A_CYCLE
            }
            _ => true,
        }
    }

    /// Tries each way to end `set`, and then each way to go on that could still be the quickest.
    fn extend(&self, set: &Toolset, found: &mut Vec<Toolset>, refusal: &mut Option<String>) {
        let breadth = (self.chooser.breadth >> (2 * set.operations.len())).max(1);
        found.extend(self.longer(set, true, breadth, refusal));
        if set.operations.len() + 1 == MOST_CUTTERS {
            return;
        }
        let mut starts = self.longer(set, false, breadth, refusal);
        starts.sort_by(|a, b| a.total_seconds.total_cmp(&b.total_seconds));
        let stage = Stage::new("Choosing", starts.len());
        for (done, start) in starts.into_iter().enumerate() {
            stage.reach(done);
            if found.iter().all(|it| start.total_seconds < it.total_seconds) {
                self.extend(&start, found, refusal);
            }
        }
    }

    /// `set` with one more cutter: each of the `breadth` likeliest, and the likeliest that costs no change.
    fn longer(
        &self,
        set: &Toolset,
        clears: bool,
        breadth: usize,
        refusal: &mut Option<String>,
    ) -> Vec<Toolset> {
        let (overridden, nth) = (self.clearing.site.overridden, set.operations.len());
        let last = set.operations.last().map_or(f64::INFINITY, |it| it.tool.diameter);
        let smaller = self
            .cutters
            .iter()
            .filter(|it| it.clears == clears && it.operation.tool.diameter < last)
            .filter(|it| overridden.allows(Work::Rough, nth, &it.operation.tool))
            // A set goes on to each cutter that is asked for.
            .filter(|_| {
                !clears
                    || (nth + 1..MOST_CUTTERS).all(|it| overridden.tool(Work::Rough, it).is_none())
            });
        let mut ranked: Vec<_> = smaller.collect();
        let is_free = |it: &Cutter| self.is_free(&it.operation);
        ranked.sort_by(|a, b| b.rate.total_cmp(&a.rate).then(is_free(b).cmp(&is_free(a))));
        let hopeless = ranked.first().map_or(0.0, |it| it.rate * HOPELESS);
        // Each diameter has its turn before any has a second, with another corner or length.
        let mut turns = FxHashMap::<_, usize>::default();
        ranked.sort_by_cached_key(|it| {
            *turns
                .entry((it.operation.tool.diameter.to_bits(), it.operation.is_adaptive()))
                .and_modify(|it| *it += 1)
                .or_default()
        });
        let (mut ranked, mut rest): (Vec<_>, Vec<_>) =
            ranked.into_iter().partition(|it| it.rate >= hopeless);
        rest.splice(..0, ranked.split_off(breadth.min(ranked.len())));
        ranked.extend(rest.iter().position(|it| is_free(it)).map(|at| rest.remove(at)));
        let results: Vec<_> = ranked.par_iter().map(|it| self.with(set, it)).collect();
        let mut longer = Vec::new();
        for result in results {
            longer.extend(result.map_err(|why| refusal.get_or_insert(why)).ok());
        }
        if longer.is_empty() && clears {
            longer.extend(rest.iter().take(SPARES).find_map(|it| self.with(set, it).ok()));
        }
        longer
    }

    fn is_free(&self, Operation { tool, .. }: &Operation) -> bool {
        self.chooser.is_in_use(tool) || self.finisher.is_some_and(|it| it.tool.name == tool.name)
    }

    /// The error is what the planner has against it.
    fn with(&self, set: &Toolset, cutter: &Cutter) -> Result<Toolset, String> {
        let (mut set, site) = (set.clone(), self.clearing.site);
        set.operations.push(cutter.operation.clone());
        self.chooser.give_entries(self.clearing, &mut set.operations);
        let plan = self.chooser.trial(site, &set.operations, cutter.clears && self.completes)?;
        let seconds = self.chooser.seconds(&plan)? * site.members as f64;
        set.seconds.push(seconds - set.seconds.iter().sum::<f64>());
        set.is_by_paths = plan.steps.iter().any(|it| matches!(it.cut, Cut::Layers(_)));
        set.changes += u32::from(!self.is_free(&cutter.operation));
        let Calculator { rules, machine, .. } = self.chooser.calculator;
        let change =
            machine.spindle.tool_change_seconds.unwrap_or(rules.machine.tool_change_seconds).0;
        set.total_seconds = seconds + f64::from(set.changes) * change;
        Ok(set)
    }
}
