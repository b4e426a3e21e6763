//! A step's speed and feed: the file's where they are possible, else the material table's.

use std::f64::consts::PI;

use super::limiting;
use super::material::TOP_SPEED;
use super::material::{Material, Work};
use crate::diagnostic::{Finding, Findings, Reported, Span};
use crate::geometry::rounded;
use crate::machine::{Machine, USUAL_TEETH};
use crate::model::{
    Coolant, DrillingKind, Feed, Method, Operation, Speed, Spin, Technology, ToolKind,
};
use crate::plan::codes;

/// No spindle turns faster, in rpm.
pub const FASTEST_SPINDLE: f64 = 60_000.0;
/// The range of a feed, in mm/min.
const POSSIBLE_FEEDS: std::ops::RangeInclusive<f64> = 0.1..=100_000.0;
/// Feeds per tooth, as fractions of the diameter, that are doubtful and that are impossible.
const HEAVY_CHIP: f64 = 0.03;
const IMPOSSIBLE_CHIP: f64 = 0.1;
/// A tap's written feed within this fraction of the true one is that, rounded.
const SAME_FEED: f64 = 0.005;

/// Where speeds and feeds come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Feeds {
    /// The workplan, and the material table where it gives none.
    #[default]
    File,
    /// The material table alone.
    Table,
}

/// What decides a speed and a feed, besides the operation.
#[derive(Clone, Copy)]
pub struct Basis<'a> {
    pub material: &'a Material,
    pub feeds: Feeds,
    pub machine: &'a Machine,
    /// Of the tool in the spindle.
    pub is_carbide: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conditions {
    pub rpm: f64,
    /// In mm/min.
    pub feed: f64,
    pub is_table_speed: bool,
    pub rate: Rate,
    pub work: Work,
    pub spin: Spin,
    pub coolant: Coolant,
}

/// What fixes the feed, and so how it follows a change of material.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rate {
    PerMinute,
    PerTurn,
    Table,
}

impl Conditions {
    pub fn uses_table(&self) -> bool {
        self.is_table_speed || self.rate == Rate::Table
    }
}

/// The top speed of a machine that turns faster than the table takes one to.
pub fn higher_top_speed(machine: &Machine) -> Option<f64> {
    Some(machine.spindle.fastest())
        .filter(|it| it.is_finite() && *it > TOP_SPEED)
        .map(|it| it.min(FASTEST_SPINDLE))
}

/// For a tap, [`follow_thread`] completes them once its cut is planned.
pub fn plan(
    operation: &Operation,
    basis: Basis,
    findings: &mut Findings,
) -> Result<Conditions, Reported> {
    // Toolpaths feed at conditions of their own.
    let ratios = operation.toolpaths.is_empty().then_some([1.0; 2]);
    of_path(operation, &operation.technology, ratios, basis, findings)
}

/// The conditions of `technology` for the operation's tool. The feed is checked at the least and
/// the greatest of its `ratios`, which a path that feeds nowhere does not have.
pub fn of_path(
    operation: &Operation,
    technology: &Technology,
    ratios: Option<[f64; 2]>,
    Basis { material, feeds, machine, is_carbide }: Basis,
    findings: &mut Findings,
) -> Result<Conditions, Reported> {
    let tool = &operation.tool;
    let teeth = tool.teeth.unwrap_or(USUAL_TEETH);
    let work = match &operation.method {
        Method::Milling(_) => Work::Milling { teeth },
        Method::Drilling(it) => match it.kind {
            DrillingKind::Tap { .. } => Work::Tapping,
            DrillingKind::ThreadMill { .. } => Work::Milling { teeth },
            kind if kind.only_widens() || kind == DrillingKind::BackBore => Work::Reaming,
            _ => Work::Drilling,
        },
    };
    let (speed, feed) = match feeds {
        Feeds::File => (technology.speed, technology.feed),
        Feeds::Table => (None, None),
    };
    let rpm = match speed {
        Some(Speed::Rpm(rpm)) => rpm.round(),
        Some(Speed::Surface(speed)) => (speed / (PI * tool.diameter)).round(),
        None => material
            .rpm(work, tool.diameter, is_carbide)
            .min(higher_top_speed(machine).unwrap_or(TOP_SPEED)),
    };
    let (feed, rate) = match feed {
        Some(Feed::PerMinute(feed)) => (feed, Rate::PerMinute),
        Some(Feed::PerTooth(chip)) => (chip * f64::from(teeth) * rpm, Rate::PerTurn),
        None => (material.feed_per_turn(work, tool.diameter) * rpm, Rate::Table),
    };
    let is_tapping = work == Work::Tapping;
    let counts_teeth = (rate == Rate::PerTurn && !is_tapping)
        || (rate == Rate::Table && work == Work::Milling { teeth });
    if counts_teeth && tool.teeth.is_none() {
        let message = format!("'{}' is taken to have {teeth} teeth", tool.name);
        findings.push(Finding::new(codes::DEFAULT_APPLIED, message).at(tool.span));
    }

    let conditions = Conditions {
        rpm,
        feed,
        is_table_speed: speed.is_none(),
        rate,
        work,
        spin: technology.spin,
        coolant: technology.coolant,
    };
    let surface = rpm * PI * tool.diameter / 1000.0;
    if surface > material.most_speed(work)
        && rpm <= FASTEST_SPINDLE
        && tool.kind != ToolKind::BoringBar
    {
        let message = format!(
            "'{}' cuts {} at {surface:.0} m/min, with S{rpm}",
            operation.name, material.name
        );
        findings.push(Finding::new(codes::HIGH_SPEED, message).at(technology.span));
    }
    if is_tapping {
        return Ok(conditions);
    }
    let idle = [*POSSIBLE_FEEDS.start(); 2];
    for feed in ratios.map_or(idle, |ratios| ratios.map(|it| it * feed)) {
        check(operation, technology.span, &Conditions { feed, ..conditions }, teeth, findings)?;
    }
    if feeds == Feeds::File && conditions.uses_table() && ratios.is_some() {
        let missing = match (conditions.is_table_speed, rate) {
            (true, Rate::Table) => "speed and no feed",
            (true, _) => "speed",
            (false, _) => "feed",
        };
        let message = format!(
            "'{}' has no {missing}, and runs at S{rpm} F{} for {}",
            operation.name,
            rounded(feed),
            material.name
        );
        findings.push(Finding::new(codes::TABLE_CONDITIONS, message).at(technology.span));
    }
    let greatest = ratios.map_or(0.0, |it| it[1]);
    limiting::limited(conditions, greatest, machine, (&operation.name, technology.span), findings)
}

/// Gives a tap the feed and the direction of its thread. Other cuts keep their `conditions`.
pub fn follow_thread(
    operation: &Operation,
    conditions: Conditions,
    pitch: f64,
    hand: Spin,
    Basis { material, feeds, machine, .. }: Basis,
    findings: &mut Findings,
) -> Result<Conditions, Reported> {
    let rpm = conditions.rpm;
    let feed = rpm * pitch;
    let finding = |code, fault: String| {
        Finding::new(code, format!("'{}' {fault}", operation.name)).at(operation.technology.span)
    };
    let runs = format!("S{rpm} F{}", rounded(feed));
    if !(1.0..=FASTEST_SPINDLE).contains(&rpm) || !POSSIBLE_FEEDS.contains(&feed) {
        let fault = format!("would tap at {runs}");
        return Err(findings.fail(finding(codes::IMPOSSIBLE_CONDITIONS, fault)));
    }
    if conditions.rate != Rate::Table && (conditions.feed / feed - 1.0).abs() > SAME_FEED {
        let fault =
            format!("asks for F{}, but the pitch makes it {runs}", rounded(conditions.feed));
        findings.push(finding(codes::VALUE_LIMITED, fault));
    }
    if feeds == Feeds::File && conditions.is_table_speed {
        let fault = format!("has no speed, and runs at {runs} for {}", material.name);
        findings.push(finding(codes::TABLE_CONDITIONS, fault));
    }
    let conditions = Conditions { feed, rate: Rate::PerTurn, spin: hand, ..conditions };
    let step = (operation.name.as_str(), operation.technology.span);
    limiting::limited(conditions, 1.0, machine, step, findings)
}

fn check(
    operation: &Operation,
    span: Span,
    conditions: &Conditions,
    teeth: u32,
    findings: &mut Findings,
) -> Result<(), Reported> {
    let Conditions { rpm, feed, .. } = *conditions;
    let diameter = operation.tool.diameter;
    let chip = feed / rpm / f64::from(teeth);
    let finding =
        |code, fault: String| Finding::new(code, format!("'{}' {fault}", operation.name)).at(span);
    let chip_fault = || {
        let percent = 100.0 * chip / diameter;
        format!(
            "feeds {chip:.3} mm a tooth at S{rpm} F{feed:.0}, {percent:.1}% of the tool's {diameter} mm"
        )
    };
    let fault = if !(1.0..=FASTEST_SPINDLE).contains(&rpm) {
        format!("turns at {rpm:.0} rpm, outside 1 to {FASTEST_SPINDLE}")
    } else if chip > IMPOSSIBLE_CHIP * diameter {
        chip_fault()
    } else if !POSSIBLE_FEEDS.contains(&feed) {
        format!(
            "feeds at {feed:.3} mm/min, outside {} to {}",
            POSSIBLE_FEEDS.start(),
            POSSIBLE_FEEDS.end()
        )
    } else {
        if chip > HEAVY_CHIP * diameter {
            findings.push(finding(codes::HEAVY_FEED, chip_fault()));
        }
        return Ok(());
    };
    Err(findings.fail(finding(codes::IMPOSSIBLE_CONDITIONS, fault)))
}
