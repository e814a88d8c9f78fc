//! The ways to ask `census groups` for a list: sorted, as a table, raw and by labels, and what it says before a long one.

mod common;

use std::io::{BufRead, BufReader};
use std::ops::ControlFlow;
use std::process::Stdio;

use common::{census, json, output, run};
use transitive_census::{BigUint, Census, Engine, Error, Format, GroupSelection, Property};

fn labels(call: &str) -> Vec<String> {
    json(&output(&format!("groups {call} --json")))
        .iter()
        .map(|group| group["label"].as_str().unwrap().to_owned())
        .collect()
}

fn numbered(degree: usize, numbers: impl IntoIterator<Item = u32>) -> Vec<String> {
    numbers.into_iter().map(|number| format!("{degree}T{number}")).collect()
}

#[test]
fn a_sorted_list_goes_by_t_number_or_else_by_order_and_fingerprint() {
    assert_eq!(labels("8,16 --sort"), [numbered(8, 1..=50), numbered(16, 1..=1954)].concat());
    let key = |group: &serde_json::Value| {
        (group["order"].as_str().unwrap().parse::<BigUint>().unwrap(), group["fingerprint"].to_string())
    };
    let keys = |call: &str| Vec::from_iter(json(&output(call)).iter().map(key));
    let (mut unsorted, sorted) = (keys("groups 51 --json"), keys("groups 51 --json --sort"));
    assert_ne!(unsorted, sorted);
    unsorted.sort();
    assert_eq!(unsorted, sorted);

    let census = Census::new();
    let lines = census
        .groups(&GroupSelection::new(10).sorted())
        .unwrap()
        .map(|group| group.unwrap().to_text(Format::Gap) + "\n");
    assert_eq!(String::from_iter(lines), output("groups 10 --sort"));
}

#[test]
fn labels_come_once_each_in_the_order_given_and_pass_the_filters() {
    assert_eq!(labels("12T46,6T2..6T4,6t3..5"), ["12T46", "6T2", "6T3", "6T4", "6T5"]);
    assert_eq!(labels("12T46,6T10,6T2 --sort"), ["6T2", "6T10", "12T46"]);
    assert_eq!(output("groups 9T1..9T34"), output("groups 9 --sort"));
    assert_eq!(output("groups 4T1..4T5,5T1 --not abelian --count"), "4\t3\n5\t0\n");
}

/// The expected values are those of GAP's library.
#[test]
fn the_filters_and_their_opposites_select_what_they_name() {
    assert_eq!(labels("8 --sort --abelian"), numbered(8, 1..=3));
    assert_eq!(labels("6 --sort --even"), numbered(6, [4, 7, 10, 12, 15]));
    assert_eq!(labels("12 --sort --transitivity 4"), numbered(12, [295, 300, 301]));
    assert_eq!(labels("6 --sort --not solvable --not even"), numbered(6, [14, 16]));
    assert_eq!(labels("6 --sort --order 12..24"), numbered(6, 3..=8));
    assert_eq!(labels("6 --sort --order ..11"), numbered(6, 1..=2));
    assert_eq!(labels("6 --sort --order 360.."), numbered(6, 15..=16));
    assert_eq!(output("groups 16 --nilpotent --count --json"), "{\"degree\":16,\"count\":1427}\n");
    // Each is a product of a 2-group and a 3-group. GAP has 3 and 5 of degrees 4 and 9, and 1,427 of degree 16.
    assert_eq!(output("groups 36,48 --nilpotent --count"), "36\t15\n48\t1427\n");
    assert_eq!(output("groups 12 --even --not even --count"), "12\t0\n");
    // None of these runs an engine on degree 48.
    for order in ["100", "49..95", "2544", "99999999999999999999999999999999999999999999999999999999999999999.."] {
        assert_eq!(output(&format!("groups 48 --order {order} --count")), "48\t0\n");
    }
}

#[test]
fn a_store_keeps_the_groups_of_some_orders_apart_from_the_whole_parts() {
    let directory = tempfile::tempdir().unwrap();
    let (plain, stored) = (Census::new(), Census::new().store(directory.path()));
    let all = GroupSelection::new(12);
    let narrowed = [
        all.clone().order(24u8),
        all.clone().order(24u8).with(Property::Nilpotent),
        all.clone().with(Property::Regular),
    ];
    for selection in narrowed.iter().chain(&narrowed).chain([&all]).chain(&narrowed) {
        assert_eq!(stored.count_groups(selection).unwrap(), plain.count_groups(selection).unwrap(), "{selection:?}");
    }
    assert!(directory.path().join("orders-b-12").is_dir());
}

#[test]
fn a_table_has_one_header_and_a_row_for_each_group() {
    let table = output("groups 4,11 --sort --format table");
    let rows = Vec::from_iter(table.lines().map(|line| Vec::from_iter(line.split_whitespace())));
    assert!(rows.len() == 1 + 5 + 8 && rows.iter().all(|row| row.len() == 8), "{table}");
    assert_eq!(rows[3], ["4T3", "8", "odd", "yes", "no", "1", "D4", "(3,4),(1,4,2,3)"]);
    assert_eq!(rows[11][..7], ["11T6", "7920", "even", "no", "yes", "4", "M11"]);
}

#[test]
fn raw_groups_are_the_same_classes_on_any_number_of_threads() {
    let directory = tempfile::tempdir().unwrap();
    for (engine, wanted) in [("a", "1..12"), ("b", "1..16"), ("b", "18 --order 36..200 --even"), ("a", "16 --minimal")]
    {
        let call = format!("groups {wanted} --engine {engine} --json");
        let raw = output(&format!("{call} --raw --threads 1"));
        assert_eq!(output(&format!("{call} --raw --threads 3")), raw);
        assert!(json(&raw).iter().all(|group| group["label"].is_null() && group["fingerprint"].is_null()));
        std::fs::write(directory.path().join("raw"), raw).unwrap();
        std::fs::write(directory.path().join("canonical"), output(&call)).unwrap();
        assert_eq!(run(census("compare raw canonical").current_dir(&directory)).status, 0, "{call}");
    }
}

#[test]
fn a_visitor_can_stop_the_raw_groups_and_cannot_have_them_sorted() {
    let (census, mut seen) = (Census::new().engine(Engine::B), 0);
    let visit = |group: transitive_census::RawGroup| {
        assert_eq!(group.to_group().order(), group.order());
        seen += 1;
        if seen < 100 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    census.for_each_raw_group(&GroupSelection::new(32), visit).unwrap();
    assert_eq!(seen, 100);
    let sorted = census.for_each_raw_group(&GroupSelection::new(4).sorted(), |_| ControlFlow::Continue(()));
    assert!(matches!(sorted, Err(Error::Request(_))));
}

#[test]
fn a_long_request_says_so_first_with_its_size_and_a_quicker_way() {
    for (call, words) in [
        ("groups 48", &["days", "195,826,352 groups", " GB", "--raw"][..]),
        ("groups 32 --raw", &["2,801,324 groups", " GB", "--count"]),
        ("groups 48 --count", &["minutes", "--order"]),
        ("graphs 47 --directed", &["digraphs", " TB", "--valency"]),
        ("graphs 60 --cayley --count", &["minutes", "--valency"]),
        ("ci 52 --directed", &["hours", "connection sets"]),
        ("irreducible list 8 5", &["130,900 groups", "--maximal"]),
        ("verify 2..1048576 --table irreducible", &["minutes", "--store"]),
        ("verify 48 --table elusive", &["minutes"]),
        ("verify 48 --table graphs", &["minutes"]),
    ] {
        let mut child = census(call).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
        let first = BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
        child.kill().and_then(|()| child.wait()).unwrap();
        assert!(first.starts_with("census: this ") && words.iter().all(|word| first.contains(word)), "{call}: {first}");
    }
}

#[test]
fn a_bad_call_names_its_cause() {
    for (call, cause) in [
        ("groups 12T1..13T2", "different degrees"),
        ("groups 12T5..12T2", "smaller end first"),
        ("groups 12T1..12T4000000000", "12T301"),
        ("groups 12T1,13", "`13` is not a label"),
        ("groups 12T1..", "is not a label"),
        ("groups 4 --order 8..4", "smaller end first"),
        ("groups 4 --order ..", "positive whole number"),
        ("groups 4 --order 1,024", "positive whole number"),
        ("groups 4 --not simple", "nilpotent"),
        ("groups 4 --raw --sort", "--sort"),
        ("groups 4 --raw --format table", "--raw gives no labels"),
        ("groups 4T1 --raw", "--raw takes degrees"),
        ("groups 4 --json --format magma", "--json"),
        ("8T21", "`census info 8T21`"),
        ("M11", "`census info`"),
    ] {
        let run = run(&mut census(call));
        assert!(run.status == 2 && run.out.is_empty() && run.errors.contains(cause), "census {call}: {}", run.errors);
    }
}
