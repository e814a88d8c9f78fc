//! The degrees that no published table reaches: those that take under a second each, and what their rows say.

use std::process::Command;

use serde_json::Value;
use tempfile::tempdir;
use transitive_census::{Census, Table, Verdict, Verification};

const QUICK_DEGREES: &str = "49,51,53,55,57..59,61,62";
/// In degrees 58 and 62 the tests of the properties take seconds.
const QUICK_FOR_PROPERTIES: &str = "49,51,53,55,57,59,61";

#[track_caller]
fn output(call: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_census"));
    let output = command.args(call.split_whitespace()).env_remove("CENSUS_STORE").output().unwrap();
    let [out, errors] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(output.status.success(), "census {call}\n{out}{errors}");
    out
}

#[track_caller]
fn rows(call: &str) -> Vec<Value> {
    let rows =
        Vec::from_iter(output(&format!("{call} --json")).lines().map(|line| serde_json::from_str(line).unwrap()));
    assert!(!rows.is_empty(), "census {call}");
    rows
}

fn verdict_of<'a>(row: &'a Value, check: &str) -> Option<&'a str> {
    row["checks"].as_array().unwrap().iter().find(|found| found["name"] == check)?["verdict"].as_str()
}

#[test]
fn the_engines_agree_with_each_other_with_gap_and_with_the_record() {
    let outside =
        ["primitive groups", "regular groups", "fingerprints of the primitive groups", "counts by order up to 6n"];
    for row in rows(&format!("verify {QUICK_DEGREES}")) {
        assert!(row["verdict"] == "engines_agree" && row["published"].is_null() && row["match"] == "lookup", "{row}");
        assert!(row["count_a"] == row["matched"] && row["count_b"] == row["matched"], "{row}");
        assert_eq!(row["outside_checks"], Value::from(outside.to_vec()));
        let primitive = format!("recorded result for block size {}", row["degree"]);
        assert_eq!(["recorded count", &primitive].map(|check| verdict_of(&row, check)), [Some("agreed"); 2]);
    }
}

#[test]
fn the_match_by_canonical_forms_gives_the_same_sum_and_makes_the_double_count() {
    let (by_forms, by_lookup) = (&rows("verify 57 --match canonical")[0], &rows("verify 57")[0]);
    assert!(by_forms["verdict"] == "engines_agree" && by_forms["labelled"] == by_lookup["labelled"], "{by_forms}");
    assert_eq!(
        ["double count", "digest of fingerprints"].map(|check| verdict_of(by_forms, check)),
        [Some("agreed"); 2]
    );
}

#[test]
fn a_row_past_the_print_never_reads_as_agreed() {
    let text = output("verify 47,53");
    let verdicts = Vec::from_iter(text.lines().filter_map(|line| line.rsplit_once("  ")).map(|(_, last)| last));
    assert_eq!(verdicts[1..3], ["agreed", "engines agree"]);
    assert!(text.contains("no published table has this degree; outside checks passed: primitive groups"), "{text}");
    assert!(text.ends_with("2 rows: 1 agreed, 1 unpublished, where the engines agree\n"), "{text}");

    let page = output("report 53 --table transitive --output -");
    assert!(page.contains(r#"<summary class="engines_agree">"#) && !page.contains(r#"<summary class="agreed">"#));
    assert_eq!(page.matches("<svg").count(), 2);

    let report = Census::new().verify(&Verification::new(Table::Transitive).range([53])).unwrap();
    assert!(report.verdict() == Verdict::EnginesAgree && report.agreed());
}

#[test]
fn one_engine_or_some_parts_are_only_partly_checked() {
    for options in ["--engine a", "--engine b --table minimal", "--engine a --table elusive", "--block-size 3"] {
        let row = &rows(&format!("verify 51 {options}"))[0];
        assert!(row["verdict"] == "partly_checked" && row["outside_checks"].is_null(), "{row}");
    }
}

#[test]
fn a_list_that_lacks_a_group_fails_against_the_engine_and_against_gaps_counts() {
    let mut groups = Vec::from_iter(transitive_census::transitive_groups(53).unwrap());
    groups.remove(1);
    let report = Census::new().verify(&Verification::new(Table::Transitive).against(groups)).unwrap();
    let checks = report.rows().flat_map(|row| &row.checks);
    let failed = Vec::from_iter(checks.filter(|check| check.verdict == Verdict::Disagreed).map(|check| &check.name));
    assert_eq!(
        failed,
        ["match", "primitive groups", "recorded count", "counts by order up to 6n", "digest of fingerprints"]
    );
}

#[test]
fn both_engines_have_the_recorded_minimal_elusive_and_2_closed_groups() {
    for (table, recorded) in [("minimal", "recorded count"), ("elusive", "recorded counts")] {
        for row in rows(&format!("verify {QUICK_FOR_PROPERTIES} --table {table}")) {
            assert!(row["verdict"] == "engines_agree" && row["engine"] == "both", "{row}");
            assert_eq!(
                [recorded, "the engines' fingerprints"].map(|check| verdict_of(&row, check)),
                [Some("agreed"); 2]
            );
        }
    }
    for engine in ["a", "b"] {
        let counts = output(&format!("groups {QUICK_FOR_PROPERTIES} --two-closed --count --engine {engine}"));
        for (degree, count) in counts.lines().map(|line| line.split_once('\t').unwrap()) {
            let recorded = golden::recorded_properties(degree.parse().unwrap()).unwrap();
            assert_eq!(count, recorded.two_closed.to_string(), "degree {degree}");
        }
    }
    let remark = output("verify 47,53 --table minimal");
    assert!(remark.contains("Only engine B ran up to degree 47"), "{remark}");
}

#[test]
fn shards_fill_a_store_from_which_the_degree_is_read_whole() {
    let directory = tempdir().unwrap();
    let store = format!("--store {}", directory.path().display());
    for way in ["lookup", "canonical"] {
        for shard in ["0/2", "1/2"] {
            assert_eq!(
                rows(&format!("verify 55 {store} --match {way} --shard {shard}"))[0]["verdict"],
                "partly_checked"
            );
        }
        let row = &rows(&format!("verify 55 {store} --match {way}"))[0];
        assert!(row["verdict"] == "engines_agree" && row["reused_checks"] == row["parts"], "{row}");
    }
    assert_eq!(output(&format!("groups 55 --engine a {store}")), output("groups 55"));
}

#[test]
fn every_group_of_these_orders_is_read_and_named_by_its_smallgroup_number() {
    for order in 49..=63 {
        let count = golden::Sequence::Regular.at(order).unwrap().printed;
        let names = String::from_iter((1..=count).map(|number| format!(" SmallGroup({order},{number})")));
        let numbers = rows(&format!("identify{names}")).into_iter().map(|row| row["small_group"].as_u64().unwrap());
        assert!(numbers.eq(1..=count), "order {order}");
    }
    let alternating = &rows("identify SmallGroup(60,5)")[0];
    assert!(alternating["solvable"] == false && alternating["label"].is_null(), "{alternating}");
}
