//! `census info`. `.ci/checks/gap-info` has GAP confirm each key on many more groups.

mod common;

use common::{json, output};
use serde_json::json;

#[test]
fn the_keys_of_the_square_are_those_of_identify_and_the_documented_ones() {
    let found = json(&output("info (1,2,3,4),(1,3) --json")).remove(0);
    let mut expected = json(&output("identify (1,2,3,4),(1,3) --json")).remove(0);
    let two = json!({"name": "C2", "order": "2"});
    let more = json!({
        "name": "D4", "even": false, "abelian": false, "nilpotent": true, "transitivity": 1, "subdegrees": [1, 1, 2],
        "centraliser_order": "2", "centre_order": "2", "abelian_invariants": [2, 2], "composition_factors": [two, two, two],
        "block_systems": [{"blocks": [[1, 3], [2, 4]], "top": "2T1", "local": "2T1"}],
        "cycle_types": [
            {"type": [1, 1, 1, 1], "count": "1"}, {"type": [1, 1, 2], "count": "2"},
            {"type": [2, 2], "count": "3"}, {"type": [4], "count": "2"},
        ],
        "two_closure": "4T3", "two_closure_order": "8", "minimal": false, "elusive": false,
    });
    expected.as_object_mut().unwrap().append(more.clone().as_object_mut().unwrap());
    assert_eq!(found, expected);
}

#[test]
fn blocks_keep_the_names_of_the_points_and_an_intransitive_group_has_none() {
    let [square, pair] =
        ["(10,20,30,40)", "(1,2),(3,4,5)"].map(|text| json(&output(&format!("info {text} --json"))).remove(0));
    assert_eq!(square["block_systems"][0]["blocks"], json!([[10, 30], [20, 40]]));
    assert!(pair["transitivity"] == 0 && pair["subdegrees"].is_null() && pair["two_closure"].is_null(), "{pair}");
    assert_eq!(pair["block_systems"], json!([]));
}

#[test]
fn cycle_types_that_are_not_counted_have_a_reason() {
    let found = json(&output("info Sym(64) --json")).remove(0);
    assert!(found["cycle_types"].is_null() && found["cycle_types_reason"].as_str().unwrap().contains("order is above"));
    assert_eq!(found["composition_factors"][1]["name"], "A64");
}

#[test]
fn the_pages_of_the_manual_are_what_is_printed() {
    let manual = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/info.md")).unwrap();
    let examples = Vec::from_iter(manual.split("$ census ").skip(1).map(|rest| rest.split("```").next().unwrap()));
    assert!(!examples.is_empty());
    for (call, page) in examples.into_iter().map(|example| example.split_once('\n').unwrap()) {
        assert_eq!(output(call), page);
    }
    assert!(output("info 1T1 11T6").contains("\n\n11T6: M11\n"));
}
