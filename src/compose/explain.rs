//! The choices, with their reasons, as text.

use std::f64::consts::PI;
use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::choice::Recipe;
use super::operation::Operation;
use super::toolsets::Toolset;
use crate::diagnostic::{Span, printable};
use crate::geometry::rounded;
use crate::model::Method;
use crate::plan::Reordering;

/// How many sets of cutters are shown for a feature.
const MOST_SETS: usize = 20;

/// Why a step is as it is.
#[derive(Clone)]
pub struct Choice {
    /// Of its feature in the input.
    pub span: Span,
    pub step: String,
    /// By which a description overrides it.
    pub key: String,
    /// Why its feature is made by this process.
    pub process: Vec<String>,
    pub operation: Operation,
}

pub fn recipe(name: &str, recipe: &Recipe) -> String {
    let mut lines = vec![name.to_owned()];
    lines.extend(recipe.reasons.iter().map(|it| format!("  {it}")));
    for (number, operation) in (1..).zip(&recipe.operations) {
        let Operation { work, reason, .. } = operation;
        lines.push(format!("  {number}. {} with {}: {reason}", work.name(), operation.title()));
        lines.push(format!("     {}", conditions(operation)));
    }
    if recipe.toolsets.len() > 1 {
        lines.extend(table(&recipe.toolsets).into_iter().map(|it| format!("     {it}")));
    }
    lines.iter().map(|it| printable(it) + "\n").collect()
}

pub fn order(Reordering { before, after, .. }: &Reordering) -> String {
    format!(
        "\nThe optimiser's order has {} tool change{} and {:.0} mm of travel. From the top down, \
         feature by feature, it would be {} and {:.0} mm.\n",
        after.tool_changes,
        if after.tool_changes == 1 { "" } else { "s" },
        after.travel,
        before.tool_changes,
        before.travel
    )
}

pub fn conditions(Operation { tool, conditions: it, method, .. }: &Operation) -> String {
    let speed = PI * tool.diameter * it.rpm / 1000.0;
    let mut text = format!("S{} F{} ({speed:.0} m/min, ", it.rpm, rounded(it.feed));
    let per_turn = it.feed / it.rpm;
    // Writing to a string cannot fail.
    let _ = match method {
        Method::Milling(_) => {
            let chip = per_turn / f64::from(tool.teeth);
            write!(text, "{chip:.3} mm a tooth), {} mm deep, {} mm wide", it.depth, it.width)
        }
        _ => write!(text, "{per_turn:.3} mm a turn), {} mm on the radius", it.depth),
    };
    let limit = it.limit.map(|it| format!(", held by the machine's {it}")).unwrap_or_default();
    let own = match it.is_given {
        true => ", as the description says",
        false if tool.own == Default::default() => "",
        false => ", by the tool's own data",
    };
    format!("{text}, {:.2} kW{own}{limit}", it.power)
}

/// The quickest set of each choice of diameters.
fn table(sets: &[Toolset]) -> Vec<String> {
    let mut seen = FxHashSet::default();
    let sizes = |set: &Toolset| {
        Vec::from_iter(
            set.operations.iter().map(|it| (it.tool.diameter.to_bits(), it.is_adaptive())),
        )
    };
    let rows = sets.iter().filter(|it| seen.insert(sizes(it))).take(MOST_SETS).map(|set| {
        let names: Vec<_> = set.operations.iter().map(Operation::title).collect();
        let minutes: Vec<_> = set.seconds.iter().map(|it| format!("{:.2}", it / 60.0)).collect();
        [
            names.join(" + "),
            minutes.join(" + "),
            set.changes.to_string(),
            format!("{:.2}", set.total_seconds / 60.0),
        ]
    });
    let heading = ["Roughing cutters", "Minutes", "Changes", "Total"].map(String::from);
    let rows: Vec<_> = [heading].into_iter().chain(rows).collect();
    let width = |column: usize| rows.iter().map(|it| it[column].chars().count()).max().unwrap_or(0);
    let [a, b, c, d] = [0, 1, 2, 3].map(width);
    let line = |[names, minutes, changes, total]: &[String; 4]| {
        format!("{names:a$}  {minutes:>b$}  {changes:>c$}  {total:>d$}")
    };
    rows.iter().map(line).collect()
}
