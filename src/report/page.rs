//! The parts of the report, joined in the templates.

use std::io;

use askama::Template;

use super::finish::Finish;
use super::graph::{self, Graph};
use super::listing::Listing;
use super::notices::{self, Notice};
use super::scene::Scene;
use super::sheet::Sheet;
use super::{Job, Tally, words};
use crate::diagnostic::{Source, printable};
use crate::dialect::File;
use crate::verify::{Progress, TOLERANCE, Verification};

/// The most notices that are written out. The pictures mark them all.
const MOST_NOTICES: usize = 2_000;
/// A part that passes opens with its toolpaths shown, unless it has more steps than this.
const MOST_STEPS_SHOWN: usize = 12;

const STYLE: &str = concat!(include_str!("style/screen.css"), include_str!("style/sheet.css"));

/// Each module comes after those that it imports.
const MODULES: [&str; 12] = [
    include_str!("script/elements.js"),
    include_str!("script/unpack.js"),
    include_str!("script/data.js"),
    include_str!("script/camera.js"),
    include_str!("script/raster.js"),
    include_str!("script/solid.js"),
    include_str!("script/paths.js"),
    include_str!("script/overlay.js"),
    include_str!("script/gestures.js"),
    include_str!("script/viewer.js"),
    include_str!("script/chart.js"),
    include_str!("script/main.js"),
];

#[derive(Template)]
#[template(path = "page.html", config = "src/report/askama.toml")]
struct Page<'a> {
    name: String,
    workplan: String,
    solid: Option<String>,
    program: String,
    control: String,
    /// Whether the control's program is made from the one that has run, and then its files.
    written: Option<Vec<Listing>>,
    /// The word of the verdict, and its class.
    verdict: (&'static str, &'static str),
    tally: String,
    notices: &'a [Notice],
    notices_left_out: usize,
    incomplete: Option<String>,
    /// Missing if the program did not run to its end.
    run: Option<Run>,
    graph: Graph,
    listings: Vec<Listing>,
}

impl Page<'_> {
    /// The notices that are worth reading, and then the routine ones.
    fn groups(&self) -> [&[Notice]; 2] {
        self.notices.split_at(self.notices.partition_point(|it| !it.is_routine)).into()
    }
}

struct Run {
    /// By the plan's parts.
    scenes: Vec<Scene>,
    /// The data of the solid that they are compared with.
    model: Option<String>,
    has_own_offsets: bool,
    sheet: Sheet,
    time: String,
    moves: u64,

    /// What the time leaves out, as the end of a sentence.
    uncounted: String,
    opens_with_paths: bool,
    script: String,
}

impl Run {
    /// The coarsest grid's, in mm.
    fn pitch(&self) -> f64 {
        self.scenes.iter().map(|it| it.pitch).fold(0.0, f64::max)
    }

    fn has_strays(&self) -> bool {
        self.scenes.iter().any(|it| it.has_strays)
    }

    /// How many moves are not drawn, how many are measured, and how many are feeds.
    fn counts(&self) -> (usize, usize, usize) {
        let sum = |count: fn(&Scene) -> usize| self.scenes.iter().map(count).sum();
        (sum(|it| it.moves_left_out), sum(|it| it.measured_moves), sum(|it| it.feed_moves))
    }
}

pub fn html(job: &Job, progress: Progress) -> io::Result<String> {
    let all = notices::list(job);
    let notices = &all[..all.len().min(MOST_NOTICES)];
    let Tally { errors, warnings } = job.tally();
    let run = job.outcome.ok().map(|it| run(job, it, &all, progress)).transpose()?;
    let calls = Vec::from_iter(run.iter().flat_map(|it| &it.sheet.steps).filter_map(|it| it.call));
    let listing = |(index, source): (usize, &&_)| {
        Listing::new(index, source, notices, if index == 0 { &calls } else { &[] })
    };
    let written = |file: &File| {
        let name = if file.name.is_empty() {
            format!("The program for {}", job.control)
        } else {
            file.name.clone()
        };
        Listing::new(usize::MAX, &Source::new(name, file.text.clone()), &[], &[])
    };
    let page = Page {
        name: printable(&job.plan.job.workplan.name),
        incomplete: [job.plan.incomplete(), job.plan.not_run(), job.other_offset()]
            .into_iter()
            .flatten()
            .reduce(|a, b| a + " " + &b),
        workplan: printable(job.workplan.name()),
        solid: job.plan.model.as_ref().map(|it| printable(&it.name)),
        program: match job.written {
            Some(_) => "the Fanuc program".into(),
            None => job.sources.first().map(|it| printable(it.name())).unwrap_or_default(),
        },
        control: printable(job.control),
        written: job.written.map(|it| it.iter().map(written).collect()),
        verdict: match job.outcome {
            Ok(it) if it.has_passed() && it.concessions().next().is_some() => {
                ("PASSED WITH CONCESSIONS", "passed")
            }
            Ok(it) if it.has_passed() => ("PASSED", "passed"),
            Ok(_) => ("FAILED", "failed"),
            Err(_) => ("STOPPED", "failed"),
        },
        tally: format!("{}, {warnings}", words::count(errors, "error")),
        notices,
        notices_left_out: all.len() - notices.len(),
        graph: Graph::new(job.plan, &all),
        listings: job.sources.iter().enumerate().map(listing).collect(),
        run,
    };
    page.render().map_err(io::Error::other)
}

fn run(
    job: &Job,
    verification: &Verification,
    notices: &[Notice],
    progress: Progress,
) -> io::Result<Run> {
    let (summary, machine) = (&verification.summary, &job.plan.machine);
    let tool_changes = words::count(summary.tool_changes as usize, "tool change");
    let uncounted = [
        machine.acceleration().is_none().then_some("acceleration"),
        machine.spindle.tool_change_seconds.is_none().then_some(&*tool_changes),
    ];
    let uncounted = Vec::from_iter(uncounted.into_iter().flatten()).join(" or ");
    let scene = |part| Scene::new(job.plan, verification, part, notices, progress);
    Ok(Run {
        scenes: (0..verification.pieces.len()).map(scene).collect::<Result<_, _>>()?,
        has_own_offsets: job.plan.has_own_offsets(),
        model: super::model::data(job.plan, verification, notices)?,
        sheet: Sheet::new(job.plan, verification, job.sources[0]),
        time: words::clock(summary.cycle_seconds()),
        moves: summary.moves,
        uncounted: if uncounted.is_empty() {
            uncounted
        } else {
            format!(", not counting {uncounted}")
        },
        opens_with_paths: verification.has_passed() && job.plan.steps.len() <= MOST_STEPS_SHOWN,
        script: script(),
    })
}

/// The modules as one. Each import stands on one line, and no two top-level names are the same.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let kept = lines.filter(|line| !line.starts_with("import "));
    kept.flat_map(|line| [line.strip_prefix("export ").unwrap_or(line), "\n"]).collect()
}
