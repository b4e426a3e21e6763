//! A description's own tools and cutting data.

use crate::app::{App, Converted};
use crate::diagnostic::Source;
use crate::dialect::{Dialect, Part};

const POCKET: &str = "[[pocket]]\nat = [60, 40]\nsize = [60, 40]\ncorner_radius = 4\ndepth = 6\nstrategy = 'layers'\ntolerance = 0.05\n";
const THREAD: &str = "[[tapped_hole]]\nat = [60, 40]\nthread = 'M6'\ndepth = 8\n";

/// The verified program, or the errors with their lines.
fn converted(rest: &str) -> Result<Converted, String> {
    let text = format!("material = '6082'\nstock.size = [120, 80, 20]\n{rest}");
    let outcome = App::new(&Default::default(), Dialect::default())
        .unwrap()
        .convert(Source::new("", text), Part::Main);
    let errors = outcome.findings.iter().filter(|it| it.is_error());
    let told = errors.map(|it| {
        format!("{} {}: {}\n", outcome.input.line(it.span.unwrap()), it.code.name, it.message)
    });
    outcome.value.map_err(|_| told.collect())
}

/// The tool, the speed and the feed of each step.
fn steps(rest: &str) -> Vec<(String, f64, f64)> {
    let Converted { plan, .. } = converted(rest).unwrap();
    Vec::from_iter(plan.steps.iter().map(|it| {
        (plan.tools[it.tool].name.clone(), it.conditions.rpm, it.conditions.feed.round())
    }))
}

#[test]
fn each_step_takes_the_tool_that_is_named() {
    let own = "steps.rough.tool = 'End mill 16 x 44'\nsteps.'rough 2'.tool = 'End mill 6 x 21'\nsteps.finish.tool = 'End mill 5 x 13'";
    let names = Vec::from_iter(steps(&format!("{POCKET}{own}")).into_iter().map(|it| it.0));
    assert_eq!(names, ["End mill 16 x 44", "End mill 6 x 21", "End mill 5 x 13"]);
    assert_eq!(
        steps(&format!("{THREAD}steps.'hole drill'.tool = 'Stub drill 5'"))[0].0,
        "Stub drill 5"
    );
}

#[test]
fn the_feed_follows_the_speed_unless_it_is_given() {
    let (_, rpm, feed) = steps(POCKET).remove(0);
    let slower = steps(&format!("{POCKET}steps.rough.rpm = 2000")).remove(0);
    assert_eq!((slower.1, slower.2), (2000.0, (feed * 2000.0 / rpm).round()));
    assert_eq!(steps(&format!("{POCKET}steps.rough = {{ rpm = 2000, feed = 321 }}"))[0].2, 321.0);
    assert_eq!(
        steps(&format!("{THREAD}steps.tap.rpm = 300")).pop().unwrap(),
        ("Tap 6 x 1".into(), 300.0, 300.0)
    );
}

#[test]
fn a_feed_in_inches_is_converted_and_a_speed_is_not() {
    let part = "units = 'inch'\n[[hole]]\nat = [1, 1]\ndiameter = 0.25\ndepth = 0.3\nsteps.drill = { rpm = 3000, feed = 10 }";
    let (_, rpm, feed) = steps(part).pop().unwrap();
    assert_eq!((rpm, feed), (3000.0, 254.0));
}

#[test]
fn the_layers_are_as_deep_and_as_wide_as_asked() {
    let own = "steps.rough = { tool = 'End mill 6 x 21', stepdown = 1.25, stepover = 2.75 }";
    let program = converted(&format!("{POCKET}{own}")).unwrap().files.remove(0).text;
    assert!(program.contains(" D6. V1.25 W2.75 "), "{program}");
}

#[test]
fn what_a_step_cannot_take_is_refused_at_its_line() {
    for (feature, own, words) in [
        (
            POCKET,
            "finish.tool = 'End mill 16 x 44'",
            "with 'End mill 16 x 44' to finish, 'Pocket' needs an end mill of at most 8 mm",
        ),
        (POCKET, "rough.tool = 'Spoon'", "is called 'Spoon'"),
        (POCKET, "rough.tool = 'End mill 1 x 3'", "with 'End mill 1 x 3' to rough"),
        (POCKET, "rough.stepover = 90", "no more than the cutter's diameter"),
        (POCKET, "ream.rpm = 100", "has no step 'ream', but: rough"),
        (THREAD, "'hole drill'.tool = 'Stub drill 6'", "Stub drill 6"),
        (THREAD, "'hole drill'.stepdown = 1", "has no layers"),
        (THREAD, "tap.feed = 500", "takes its feed from the pitch"),
    ] {
        let told = converted(&format!("{feature}steps.{own}")).err().unwrap();
        assert!(
            told.starts_with(&format!("{} bad-override", feature.lines().count() + 3))
                && told.contains(words),
            "{told}"
        );
    }
}

#[test]
fn a_slender_cutter_is_not_taken_where_a_shorter_one_reaches() {
    let text = include_str!("../../../data/examples/bearing-plate.toml");
    let outcome =
        App::new(&Default::default(), Dialect::default()).unwrap().plan(Source::new("", text));
    let tools = outcome.value.unwrap().0.tools;
    let cutters =
        Vec::from_iter(tools.iter().filter(|it| it.kind == crate::machine::ToolKind::EndMill));
    assert!(
        !cutters.is_empty() && cutters.iter().all(|it| it.body.reach.unwrap() <= 4.0 * it.diameter),
        "{cutters:?}"
    );
}
