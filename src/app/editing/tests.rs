use proptest::prelude::*;
use serde_json::json;

use super::*;
use crate::app::App;
use crate::diagnostic::Source;
use crate::dialect::{Dialect, Part};
use crate::tests::for_cases;

const LID: &str = "# head
name = 'Lid' # called so
material = \"6082\"
stock.size = [100, 60, 20]

# above
[[pocket]] # beside
name = \"Recess\"
at = [50, 30]
size = [40, 24]   # as drawn
corner_radius = 6
# the seal needs it
depth = 5 # no deeper

# a pin
[[hole]]
on = \"Recess\"
at = [40, 30]
diameter = 5
depth = 12
roughness = 3.2
[hole.pattern]
columns = 2
spacing = [20, 0]
";

fn after(text: &str, changes: Value) -> Result<String, String> {
    changed(text, &serde_json::from_value::<Vec<Change>>(changes).unwrap())
}

fn set(text: &str, path: Value, value: Value) -> String {
    after(text, json!([{"do": "set", "path": path, "value": value}])).unwrap()
}

fn program(text: &str) -> String {
    let machine =
        crate::machine::Machine::read(&Source::new("", "format = 1"), &mut Default::default());
    let choices = crate::plan::Choices { machine: machine.unwrap().into(), ..Default::default() };
    let outcome = App::new(&choices, Dialect::default())
        .unwrap()
        .convert(Source::new("a.toml", text), Part::Main);
    outcome.value.unwrap_or_else(|_| panic!("{text}{:?}", outcome.findings)).files.remove(0).text
}

#[test]
fn a_value_changes_and_nothing_else_does() {
    assert_eq!(
        set(LID, json!(["pocket", 0, "size"]), json!([41.5, 24.0])),
        LID.replace("[40, 24]", "[41.5, 24]")
    );
    assert_eq!(set(LID, json!(["stock", "size", 2]), json!(25)), LID.replace("60, 20", "60, 25"));
    let windows = LID.replace('\n', "\r\n");
    assert_eq!(
        set(&windows, json!(["pocket", 0, "depth"]), json!(6)),
        windows.replace("depth = 5", "depth = 6")
    );
}

#[test]
fn a_feature_keeps_those_on_its_floor_when_it_is_renamed() {
    assert_eq!(
        set(LID, json!(["pocket", 0, "name"]), json!("Well")),
        LID.replace("Recess", "Well")
    );
}

#[test]
fn a_copy_has_its_own_pattern() {
    let holes = values(&after(LID, json!([{"do": "copy", "kind": "hole", "index": 0}])).unwrap())
        .unwrap()["hole"]
        .take();
    assert_eq!([&holes[0]["at"], &holes[1]["at"]], [&json!([40, 30]), &json!([50, 30])]);
    assert_eq!(
        [&holes[0]["pattern"], &holes[1]["pattern"]],
        [&json!({"columns": 2, "spacing": [20, 0]}); 2]
    );
}

#[test]
fn a_tapped_hole_is_no_deeper_than_the_hole_was() {
    let tap = json!([{"do": "tap", "index": 0}]);
    let text = after(&LID.replace("roughness = 3.2\n", ""), tap.clone()).unwrap();
    let own = values(&text).unwrap()["tapped_hole"][0].take();
    assert_eq!(
        [&own["thread"], &own["depth"], &own["hole_depth"]],
        [&json!("M6"), &json!(6.99), &json!(12)]
    );
    assert!(program(&text).contains("TAP 6 X 1") && text.contains("# a pin"), "{text}");
    assert!(
        after(&LID.replace("depth = 12", "depth = 4"), tap.clone())
            .unwrap_err()
            .contains("too shallow")
    );
    assert!(
        after(&LID.replace("diameter = 5", "diameter = 7.3"), tap).unwrap_err().contains("7.3")
    );
}

#[test]
fn a_part_in_inches_comes_back_as_it_was() {
    let inches = after(LID, json!([{"do": "units", "to": "inch"}])).unwrap();
    assert!(
        inches.contains("depth = 0.19685 # no")
            && inches.contains("roughness = 125.98")
            && inches.contains("columns = 2\n"),
        "{inches}"
    );
    let back = after(&inches, json!([{"do": "units", "to": "mm"}])).unwrap();
    assert_eq!(back.replace("units = \"mm\"\n", ""), LID);
}

#[test]
fn each_feature_starts_as_one_that_can_be_made() {
    let schema: Value = crate::compose::schema().parse().unwrap();
    let kinds =
        schema["properties"].as_object().unwrap().iter().filter(|it| it.1["type"] == "array");
    let kinds = Vec::from_iter(kinds.map(|it| it.0.as_str()));
    assert_eq!(kinds.len(), 15);
    for blank in [
        include_str!("../../../data/examples/blank.toml"),
        include_str!("../../../data/examples/blank-inch.toml"),
    ] {
        for &kind in &kinds {
            // An edge is that of a hole, and a clamp cuts nothing.
            let first = ["edge", "clamp"].contains(&kind).then_some("hole");
            let adds = first.into_iter().chain([kind]).map(|it| json!({"do": "add", "kind": it}));
            assert!(
                program(&after(blank, adds.collect()).unwrap()).contains("N1 (STEP 1"),
                "{kind}"
            );
        }
    }
}

#[test]
fn a_place_leads_to_its_key() {
    let places = Places::of(LID);
    for (words, path) in [
        ("[[hole]]", json!(["hole", 0])),
        ("24]", json!(["pocket", 0, "size", 1])),
        ("columns", json!(["hole", 0, "pattern", "columns"])),
    ] {
        let start = LID.find(words).unwrap();
        assert_eq!(json!(places.path((start..start + 1).into())), path);
    }
}

#[test]
fn random_changes_leave_toml_with_the_value_and_every_comment() {
    let keys = ["name", "at", "depth", "size", "pattern", "columns", "steps", "a \"b\".c", ""]
        .map(Value::from);
    let key = prop_oneof![4 => proptest::sample::select(keys.to_vec()), 1 => (0..3).prop_map(Value::from)];
    let starts = vec![json!([]), json!(["pocket", 0]), json!(["hole", 0]), json!(["stock"])];
    let values_to_set = vec![
        Value::Null,
        Value::Null,
        json!(2.5),
        json!(true),
        json!("a\n#'\"]"),
        json!([1, ""]),
        json!({"x": [1, 2]}),
    ];
    let change = (
        proptest::sample::select(starts),
        proptest::collection::vec(key, 1..3),
        proptest::sample::select(values_to_set),
    );
    for_cases(400, 0.5, proptest::collection::vec(change, 1..6), |changes| {
        let mut text = LID.to_owned();
        for (start, rest, value) in changes {
            let path = [start.as_array().unwrap().clone(), rest.clone()].concat();
            let Ok(new) = after(&text, json!([{"do": "set", "path": path, "value": value}])) else {
                continue;
            };
            let found = values(&new).unwrap_or_else(|| panic!("{new}"));
            if path.iter().skip(2).all(Value::is_string) && rest.iter().all(Value::is_string) {
                let own =
                    path.iter().fold(&found, |it, key| key.as_str().map_or(&it[0], |key| &it[key]));
                prop_assert_eq!(own, &value, "{}", new);
            }
            text = new;
        }
        for comment in LID.lines().filter_map(|it| Some(&it[it.find('#')?..])) {
            prop_assert!(text.contains(comment), "{comment}\n{text}");
        }
        Ok(text != LID)
    });
}
