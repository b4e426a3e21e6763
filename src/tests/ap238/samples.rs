//! The files of `../shared/ap238`.

use std::sync::Arc;

use glam::DVec3;

use super::{legs, planned};
use crate::diagnostic::{Findings, Source};
use crate::machine::Machine;
use crate::plan::{Choices, Feeds, Plan};
use crate::tests::shared;

fn by_table(path: &str) -> (Plan, Vec<String>) {
    let tools = "format = 1\n[[tools]]\nnumber = 1\nkind = \"end_mill\"\ndiameter = 20\n[[tools]]\nnumber = 2\nkind = \"end_mill\"\ndiameter = 6";
    let machine = Machine::read(
        &Source::new("", if path.contains("nextnc") { tools } else { "format = 1" }),
        &mut Findings::default(),
    );
    let choices =
        Choices { feeds: Feeds::Table, machine: Arc::new(machine.unwrap()), ..Choices::default() };
    let (plan, findings) = planned(shared(path).text(), &choices);
    (plan.unwrap_or_else(|| panic!("{findings:#?}")), findings)
}

#[test]
#[ignore = "needs ../shared"]
fn the_toolpaths_have_their_measured_lengths_and_bounds() {
    let truth = shared("ap238/TRUTH.tsv");
    let rows =
        Vec::from_iter(truth.text().lines().skip(1).map(|it| Vec::from_iter(it.split('\t'))));
    assert_eq!(rows.len(), 4);
    for row in rows {
        let legs = legs(&by_table(&format!("ap238/{}", row[0])).0);
        let length = |is_rapid| {
            legs.iter().filter(|it| it.1 == is_rapid).map(|it| it.0.length()).sum::<f64>()
        };
        let points = || {
            legs.iter()
                .filter(|it| !it.1)
                .flat_map(|it| (0..=2000).map(|step| it.0.point_at(f64::from(step) / 2000.0)))
        };
        let (low, high) =
            (points().reduce(DVec3::min).unwrap(), points().reduce(DVec3::max).unwrap());
        let found =
            [[length(false), length(true)].as_slice(), &low.to_array(), &high.to_array()].concat();
        for (found, truth) in found.iter().zip(&row[8..]) {
            assert!(
                (found - truth.parse::<f64>().unwrap()).abs() < 0.01,
                "{}: {found} is not {truth}",
                row[0]
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn example_1_has_the_features_of_its_twin() {
    let volumes = |plan: &Plan| {
        Vec::from_iter(
            plan.features
                .iter()
                .map(|it| it.volume.bounds())
                .map(|it| [it.0.round(), it.1.round()]),
        )
    };
    let twin = by_table("corpus/iso/example1.stp").0;
    for path in ["ap238/annexJ6-cc3-milling.stp", "corpus/ap238/example1-aim.stp"] {
        let (plan, findings) = by_table(path);
        assert_eq!((volumes(&plan), plan.steps.len()), (volumes(&twin), 5));
        for code in ["axis-reversed", "stock-doubtful", "radius-assumed"] {
            assert!(findings.iter().any(|it| it.starts_with(code)), "{code}");
        }
        assert!(
            crate::tests::verify(&plan, &crate::tests::program_of(&plan)).unwrap().has_passed()
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_part_and_the_stock_are_solids_and_a_step_in_no_workplan_is_not_run() {
    let plan = by_table("ap238/annexJ5-cc2.stp").0;
    assert_eq!(plan.steps.len(), 1);
    assert_eq!(plan.job.parts[0].raw.bounds(), (DVec3::ZERO, DVec3::new(100.0, 100.0, 25.0)));
    assert!((plan.model.unwrap().solid.volume() - 231_000.0).abs() < 1.0);
}

#[test]
#[ignore = "needs ../shared"]
fn each_work_offset_of_the_fusion_post_stays_apart() {
    let program = crate::tests::program_of(&by_table("ap238/nextnc-mill-inch.stpnc").0);
    assert_eq!([program.matches("G90 G54").count(), program.matches("G90 G55").count()], [3, 1]);
    assert!(program.contains("M07") && program.contains("G04 X0.25"), "{program}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_defects_of_the_samples_are_named() {
    for (file, code) in [
        ("annexJ4-cc1.stp", "impossible-conditions"),
        ("annexJ6-cc3-milling.stp", "feed-mislabelled"),
        ("annexJ6-cc3-milling.stp", "spindle-sign"),
        ("annexJ7-cc3-turning.stp", "turning-workplan"),
        ("nextnc-mill-inch.stpnc", "tool-undescribed"),
    ] {
        let findings = planned(shared(&format!("ap238/{file}")).text(), &Choices::default()).1;
        assert!(
            findings.iter().any(|it| it.starts_with(code) && !it.contains(" 0: ")),
            "{file}: {findings:#?}"
        );
    }
}
