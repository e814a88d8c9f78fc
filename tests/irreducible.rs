//! The solvable irreducible matrix groups: the commands, the published tables and engine A's second opinion.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use algebra::{Engine, Group, Perm, Unwatched, canonical_form};
use assert_cmd::Command;
use irreducible::field::prime_power;
use irreducible::{GeneralLinear, Scope, affine_generators};
use notation::matrix::read_matrix_group;
use serde_json::Value;
use transitive_census::matrices::MatrixFormat;
use transitive_census::{Census, Error, Monitor};

/// The exit status, the output and the messages.
fn run<'a>(arguments: impl IntoIterator<Item = &'a str>) -> (i32, String, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_census")).env_remove("CENSUS_STORE").args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

#[track_caller]
fn output(call: &str) -> String {
    let (status, out, errors) = run(call.split(' '));
    assert_eq!((status, errors.as_str()), (0, ""), "census {call}\n{out}");
    out
}

/// The objects of a call that succeeds. It may make remarks on standard error.
#[track_caller]
fn json(call: &str) -> Vec<Value> {
    let (status, out, errors) = run(call.split(' '));
    assert_eq!(status, 0, "census {call}\n{errors}");
    out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn every_table_agrees_up_to_degree_1000() {
    let rows = json("verify --table irreducible 2..1000 --json");
    let cases = golden::irreducible_cases().into_iter().filter(|&(n, q)| q.pow(n as u32) <= 1000);
    assert_eq!(rows.len(), cases.count());
    assert!(rows.iter().all(|row| row["verdict"] == "agreed"), "{rows:#?}");
}

/// Singer cycles of large prime order, quaternion groups over a field without √−1, and the largest fields.
#[test]
fn irredsol_agrees_in_some_large_fields() {
    let degrees =
        [2usize.pow(17), 2usize.pow(19), 3usize.pow(11), 7usize.pow(7), 1019 * 1019, 1021 * 1021, 101 * 101 * 101];
    let rows =
        json(&format!("verify --table irreducible --json {}", degrees.map(|degree| degree.to_string()).join(",")));
    assert_eq!(rows.len(), degrees.len());
    assert!(rows.iter().all(|row| row["verdict"] == "agreed"), "{rows:#?}");
}

/// GL(1,q) has a subgroup for each divisor of q − 1. GL(17,2) has a Singer cycle of prime order and its normaliser.
#[test]
fn the_largest_spaces_are_covered() {
    let divisors = |number: usize| (1..=number.isqrt()).filter(|d| number.is_multiple_of(*d)).count() * 2;
    for q in [1 << 20, 1_048_573, 16_777_213] {
        assert_eq!(output(&format!("irreducible list 1 {q} --count")), format!("{}\n", divisors(q - 1)));
    }
    let affine = json("irreducible list 17 2 --affine --format json");
    let points = (1u64 << 17) * ((1 << 17) - 1);
    assert!(
        affine.iter().map(|group| group["order"].as_str().unwrap().parse::<u64>().unwrap()).eq([points, 17 * points])
    );
    assert_eq!(affine[0]["generators"][0][0].as_array().unwrap().len(), (1 << 17) - 1);
}

/// The orders are those of the eight constructions: two extensions of fields, and six wreath products.
#[test]
fn gl_12_2_has_eight_maximal_groups() {
    let row = &json("verify --table irreducible 4096 --json")[0];
    assert_eq!((&row["verdict"], &row["classes"]), (&"erratum".into(), &934.into()));
    let wreath = |local: u64, blocks, top| local.pow(blocks) * top;
    let mut orders = [
        15 * 9 * 24 * 4,
        4095 * 12,
        wreath(63 * 6, 2, 2),
        wreath(3 * 9 * 24 * 2, 2, 2),
        wreath(15 * 4, 3, 6),
        wreath(7 * 3, 4, 24),
        wreath(6, 6, 48),
        wreath(6, 6, 72),
    ];
    orders.sort_unstable();
    assert_eq!(row["maximal_orders"], Value::from(orders.map(|order| order.to_string()).to_vec()));
}

#[test]
fn the_affine_groups_are_engine_as_solvable_primitive_groups() {
    for (degree, (prime, dimension)) in (2..=48).filter_map(|degree| Some((degree, prime_power(degree)?))) {
        let theirs = Mutex::new(BTreeSet::new());
        let keep = |generators: &[Perm], _| {
            let group = Group::new(degree, generators);
            theirs.lock().unwrap().extend(group.is_solvable().then(|| canonical_form(&group).canonical));
        };
        engine_a::Descent.primitive_groups(degree, &keep, &Unwatched).unwrap();
        let linear = GeneralLinear::new(dimension as usize, prime).unwrap();
        let mut ours = Vec::new();
        for class in linear.solvable_irreducible_groups(Scope::All, &Unwatched).unwrap() {
            let images = affine_generators(&class.group).unwrap();
            let perms: Vec<Perm> = images.iter().map(|images| Perm::from_fn(degree, |x| images[x] as usize)).collect();
            ours.push(canonical_form(&Group::new(degree, &perms)).canonical);
        }
        ours.sort();
        assert!(ours.iter().eq(&theirs.into_inner().unwrap()), "degree {degree}");
    }
}

#[test]
fn the_options_select_and_count() {
    let count = |options: &str| output(&format!("irreducible list {options} --count"));
    let options = ["4 3", "4 3 --maximal", "1 2", "1 13", "2 4", "2 4 --no-subfield", "2 4 --affine", "2 5 --affine"];
    assert_eq!(options.map(count), ["108\n", "4\n", "1\n", "6\n", "6\n", "5\n", "5\n", "19\n"]);
    assert_eq!(output("irreducible list 1 2 --affine"), "Group([ (1,2) ])\n");
    let orders: Vec<Value> =
        json("irreducible list 3 2 --affine --format json").iter().map(|group| group["order"].clone()).collect();
    assert_eq!(orders, ["56", "168"]);
}

/// A store keeps these very groups: when they change, so must `VERSION` in catalogue/src/matrix_groups/records.rs.
#[test]
fn the_output_is_stable() {
    let calls = ["2 3 --format json", "2 4", "2 9 --maximal --format magma", "2 2 --affine --format magma"];
    insta::assert_snapshot!(calls.map(|call| output(&format!("irreducible list {call}"))).join("\n"));
}

#[test]
fn every_format_reads_back_as_the_same_matrices() {
    for case in ["1 2", "1 9", "2 7", "2 9", "2 16", "3 4"] {
        let lists =
            ["magma", "gap", "json"].map(|format| output(&format!("irreducible list {case} --format {format}")));
        let [magma, gap, json] =
            lists.map(|list| list.lines().map(|line| read_matrix_group(line).unwrap().group).collect::<Vec<_>>());
        assert_eq!(magma, json);
        assert_eq!(gap.iter().map(|group| group.over(magma[0].field()).unwrap()).collect::<Vec<_>>(), magma);
    }
}

#[test]
fn threads_and_the_store_change_no_byte() {
    let directory = tempfile::tempdir().unwrap();
    let store = format!("--store {}", directory.path().display());
    let (all, maximal) = (output("irreducible list 4 5 --threads 1"), output("irreducible list 4 5 --maximal"));
    for _ in 0..2 {
        assert_eq!(output(&format!("irreducible list 4 5 --threads 3 {store}")), all);
        assert!(directory.path().join("irreducible-4-5").is_dir());
    }
    assert_eq!(output(&format!("irreducible list 4 5 --maximal {store}")), maximal);
}

#[test]
fn shards_share_out_one_list_and_leave_nothing_to_compute() {
    let directory = tempfile::tempdir().unwrap();
    let call = format!("irreducible list 4 5 --format json --store {}", directory.path().display());
    let whole = output("irreducible list 4 5 --format json");
    let shares = [0, 1, 2].map(|index| output(&format!("{call} --shard {index}/3")));
    assert!(shares.iter().all(|share| !share.is_empty()));
    let sorted = |text: &str| Vec::from_iter(BTreeSet::from_iter(text.lines().map(str::to_owned)));
    assert_eq!((shares.concat().len(), sorted(&shares.concat())), (whole.len(), sorted(&whole)));
    // A run that computed a group would ask whether to stop.
    let stored = Census::new().store(directory.path()).monitor(Arc::new(StopAfter(0.into()))).irreducible_groups(4, 5);
    assert!(stored.unwrap().iter().map(|class| class.to_text(MatrixFormat::Json)).eq(whole.lines()));
    assert_eq!(output(&format!("{call} --shard 1/3")), shares[1]);
}

/// Cancels once it has been asked that many times, which is once for each group that the descent expands.
struct StopAfter(AtomicI64);

impl Monitor for StopAfter {
    fn is_cancelled(&self) -> bool {
        self.0.fetch_sub(1, Relaxed) <= 0
    }
}

#[test]
fn an_interrupted_list_resumes() {
    let directory = tempfile::tempdir().unwrap();
    let counter = Arc::new(StopAfter(i64::MAX.into()));
    Census::new().monitor(counter.clone()).irreducible_groups(4, 5).unwrap();
    let two_thirds = (i64::MAX - counter.0.load(Relaxed)) * 2 / 3;
    let attempt = || {
        Census::new().store(directory.path()).monitor(Arc::new(StopAfter(two_thirds.into()))).irreducible_groups(4, 5)
    };
    assert!(matches!(attempt(), Err(Error::Cancelled)));
    let classes = attempt().unwrap();
    assert!(classes.iter().map(|class| class.to_text(MatrixFormat::Gap)).eq(output("irreducible list 4 5").lines()));
}

#[test]
fn shards_share_out_the_rows() {
    let directory = tempfile::tempdir().unwrap();
    let call = format!("verify --table irreducible 2..100 --json --store {}", directory.path().display());
    let rows = |shard: &str| json(&format!("{call} --shard {shard}")).len();
    assert_eq!(rows("0/2") + rows("1/2"), json(&call).len());
}

#[test]
fn bad_input_gives_status_2_and_the_cause() {
    let list = |case: &str| run(["irreducible", "list"].into_iter().chain(case.split(' ')));
    let cases = [
        (list("2 6"), "6 is not a prime power"),
        (list("0 2"), "the dimension must be at least 1"),
        (list("25 2"), "q^n may be at most 16777216"),
        (list("2 -3"), "invalid value '-3'"),
    ];
    for ((status, out, errors), cause) in cases {
        assert!(status == 2 && out.is_empty() && errors.contains(cause), "{cause}: {status} {out} {errors}");
    }
}
