//! `census identify`, `conjugate` and `compare`, as a user's script meets them.

use std::collections::BTreeSet;

use algebra::{Group, Perm, Rng};
use assert_cmd::Command;
use serde_json::{Value, json};

struct Run {
    status: i32,
    out: String,
    errors: String,
}

fn run(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_census"));
    let output = command.args(arguments).env_remove("CENSUS_STORE").write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
}

#[track_caller]
fn answers(arguments: &[&str], input: &str) -> Vec<Value> {
    let run = run(&[arguments, &["--json"]].concat(), input);
    assert!(run.status < 2, "{arguments:?}: {}", run.errors);
    run.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[track_caller]
fn identified(arguments: &[&str]) -> Value {
    let [answer] = answers(&[&["identify"], arguments].concat(), "").try_into().unwrap();
    answer
}

fn perm(cycles: &Value) -> Perm {
    let cycles: Vec<Vec<usize>> = serde_json::from_value(cycles.clone()).unwrap();
    let cycle = |points: &Vec<usize>| Perm::cycle(&Vec::from_iter(points.iter().map(|point| point - 1))).unwrap();
    cycles.iter().map(cycle).fold(Perm::IDENTITY, |product, factor| product * factor)
}

fn group(record: &Value) -> Group {
    let generators = Vec::from_iter(record["generators"].as_array().unwrap().iter().map(perm));
    Group::new(record["degree"].as_u64().unwrap() as usize, &generators)
}

/// A random conjugate, on random generators.
fn disguised(group: &Group, rng: &mut Rng) -> Group {
    let conjugate = group.conjugated_by(&Perm::random(group.degree(), rng));
    Group::new(group.degree(), &conjugate.random_generators(rng))
}

fn magma(groups: &[Group]) -> String {
    let generators = |group: &Group| Vec::from_iter(group.generators().iter().map(Perm::to_string)).join(", ");
    groups.iter().map(|group| format!("PermutationGroup< {} | {} >\n", group.degree(), generators(group))).collect()
}

#[test]
fn every_system_s_square_is_4t3() {
    let squares = [
        "(1 2 3 4), (1 3)",
        "4t3",
        "gap> G := Group((1,2,3,4),(1,3));;",
        "sub< Sym(4) | [2,3,4,1], [3,2,1,4] >",
        "PermutationGroup(['(1,2,3,4)', '(1,3)'])",
        "PermutationGroup([(0 1 2 3), (3)(0 2)])",
        "@permutation_group(4, (1,2,3,4), (1,3))",
        r#"{"n":4,"gens":[[[1,2,3,4]],[[1,3]]]}"#,
    ];
    let found = answers(&[&["identify"], &squares[..]].concat(), "");
    assert_eq!(Vec::from_iter(found.iter().map(|answer| &answer["label"])), ["4T3"; 8]);
    assert!(found.iter().all(|answer| answer["normaliser_order"] == "8" && answer["order"] == "8"));
    assert_eq!(found[0]["blocks"], json!([[1, 3], [2, 4]]));
    assert_eq!((&found[1]["conjugator"], &found[5]["counted_from_zero"]), (&json!([]), &json!(true)));
    let windows = format!("\u{feff}{}\r\n", squares.join(" \r\n\r\n"));
    let saved = run(&["identify", "-"], Vec::from_iter(windows.encode_utf16().flat_map(u16::to_le_bytes)));
    assert_eq!(saved.out, run(&[&["identify"], &squares[..]].concat(), "").out);
    assert_eq!(saved.out.lines().filter(|line| line.starts_with("4T3: degree 4, ")).count(), 8);
}

#[test]
fn well_known_groups_get_the_numbers_of_the_literature() {
    let m11 = "(1,2,3,4,5,6,7,8,9,10,11), (3,7,11,8)(4,10,5,6)";
    let m12 = format!("{m11}, (1,12)(2,11)(3,6)(4,8)(5,9)(7,10)");
    for (text, label) in [
        ("()", "1T1"),
        ("1T1", "1T1"),
        ("(1,2)(2,3)", "3T1"),
        ("(1,2,3,4,5),(1,2,4,3)", "5T3"),
        ("(1,2,3,4,5,6,7),(1,2)(3,6)", "7T5"),
        (m11, "11T6"),
        (&m12, "12T295"),
        ("Alt(16)", "16T1953"),
        ("Sym(36)", "36T121279"),
        ("Alt(40)", "40T315841"),
        ("Sym(47)", "47T6"),
    ] {
        assert_eq!(identified(&[text])["label"], label, "{text}");
    }
}

#[test]
fn the_points_are_those_stated_or_else_those_moved() {
    let moved = identified(&["(1,2,4)"]);
    assert_eq!((&moved["label"], &moved["points"]), (&json!("3T1"), &json!([1, 2, 4])));
    assert_eq!(perm(&moved["conjugator"]).apply(2), 3);
    assert!(run(&["identify", "(1,2,4)"], "").out.starts_with("3T1: degree 3, on the points {1,2,4}, order 3"));

    let stated = identified(&["(1,2,3,4)", "--degree", "5"]);
    assert_eq!((&stated["transitive"], &stated["orbits"]), (&json!(false), &json!([[1, 2, 3, 4], [5]])));
    assert!(stated["label"].is_null() && stated["blocks"].is_null() && stated["primitive"] == false);

    let trivial = run(&["identify", "Group(())", "--degree", "4"], "").out;
    assert!(trivial.starts_with("intransitive: degree 4, order 1, solvable, orbits {1} {2} {3} {4}, "), "{trivial}");
    assert!(identified(&["(1,2),(3,4)"])["small_group"].is_null());
}

#[test]
fn a_degree_without_t_numbers_says_so_and_gives_the_fingerprint() {
    for degree in [32, 48, 64] {
        let text = run(&["identify", &format!("Sym({degree})")], "").out;
        assert!(text.starts_with("no T-number is known here: ") && text.contains("fingerprint 1-"), "{text}");
    }
    let cyclic = identified(&[&format!("[{},1]", Vec::from_iter((2..=32).map(|point| point.to_string())).join(","))]);
    assert!(cyclic["label"].is_null() && cyclic["small_group"] == 1);
}

#[test]
fn bad_input_is_named_after_the_answers_before_it() {
    for (arguments, expected) in [
        (&["identify", "7T8"][..], "degree 7 has 7T1 to 7T7"),
        (&["identify", "4T0"], "degree 4 has 4T1 to 4T5"),
        (&["identify", "32T1"], "32T1 is not available"),
        (&["identify", "0T1"], "degrees 1 to 47"),
        (&["identify", "()", "--degree", "0"], "1..=64"),
        (&["identify", "(1,2)", "[2,2,3]"], "argument 2, line 1, column 4: point 2 is repeated"),
        (&["identify", "-"], "standard input holds no group"),
        (&["identify", "missing/groups.txt"], "cannot read missing/groups.txt"),
        (&["identify", "mistyped"], "the argument names no file; as text, line 1, column 1"),
        (&["conjugate", "(1,2)\n(1,3)", "(1,2)"], "the first input has a second group on line 2"),
        (&["conjugate", "(1,2)", ""], "argument 2 holds no group"),
        (&["compare", "-", "-"], "read only once"),
        (&["compare", "", "-"], "neither list holds a group"),
    ] {
        let run = run(arguments, "");
        assert!(run.status == 2 && run.errors.contains(expected), "{arguments:?}: {}", run.errors);
    }
    let long = run(&["identify", "-"], "(1,2)\n".repeat(3000) + "PermutationGroup< 2 | (1,2) : Order := 3 >\n(1,2)");
    assert_eq!((long.status, long.out.lines().count()), (2, 3000));
    assert!(long.errors.contains("line 3001, column 40: the stated order is 3"), "{}", long.errors);
}

#[test]
fn disguised_groups_get_their_own_record_back_on_any_number_of_threads() {
    let listed = run(&["groups", "2..15", "--format", "json"], "").out;
    let records = Vec::from_iter(listed.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
    assert_eq!(BTreeSet::from_iter(records.iter().map(|record| record["label"].as_str().unwrap())).len(), 650);
    let mut rng = Rng::new(1);
    let groups = Vec::from_iter(records.iter().map(|record| disguised(&group(record), &mut rng)));
    let [one, three] =
        ["1", "3"].map(|threads| run(&["identify", "-", "--json", "--threads", threads], magma(&groups)));
    assert_eq!((one.out.lines().count(), &one.out), (650, &three.out));
    for ((line, record), given) in one.out.lines().zip(listed.lines()).zip(&groups) {
        assert!(line.starts_with(record.trim_end_matches('}')), "{line}");
        let answer: Value = serde_json::from_str(line).unwrap();
        assert_eq!(given.conjugated_by(&perm(&answer["conjugator"])), group(&answer));
    }
}

#[test]
fn a_label_gives_the_group_that_has_it() {
    let labels = Vec::from_iter((1..=301).map(|number| format!("12T{number}")));
    let found = answers(&["identify", "-"], &labels.join("\n"));
    assert_eq!(Vec::from_iter(found.iter().map(|answer| answer["label"].as_str().unwrap())), labels);
}

#[test]
fn conjugate_prints_a_permutation_or_the_reason() {
    let (first, second) = ("(1,2,3,4),(1,3)", "(1,3,2,4),(1,2)");
    let x = perm(&answers(&["conjugate", first, second], "")[0]["conjugator"]);
    let square = |generators| group(&json!({"degree": 4, "generators": generators}));
    assert_eq!(square(json!([[[1, 2, 3, 4]], [[1, 3]]])).conjugated_by(&x), square(json!([[[1, 3, 2, 4]], [[1, 2]]])));
    for (arguments, status, expected) in [
        (&[first, second][..], 0, &format!("{x}\n")[..]),
        (&[first, first], 0, "()\n"),
        (&["(1,2)", "(2,70)"], 0, "(1,2,70)\n"),
        (&["6T5", "9T4"], 1, "not conjugate: the degrees are 6 and 9\n"),
        (&["(1,2)", "(1,2,3)", "--degree", "3"], 1, "not conjugate: the orders are 2 and 3\n"),
        (&["4T1", "4T2"], 1, "not conjugate: both have degree 4 and order 4, but their canonical forms differ\n"),
    ] {
        let run = run(&[&["conjugate"], arguments].concat(), "");
        assert_eq!((run.status, run.out.as_str()), (status, expected));
    }
}

#[test]
fn compare_names_what_is_missing_or_repeated() {
    let differing = run(&["compare", "(1,2)\n\n(1,2,3)\n(3,4)", "-"], "(1,2),(1,3)\n(1,2)");
    let expected = "matched: 2T1 is first #1 (line 1), carried by () to second #2 (line 2)\n\
        missing from the second: 3T1 is first #2 (line 3)\n\
        missing from the first: 3T2 is second #1 (line 1)\n\
        repeated in the first: 2T1 is first #1 (line 1), carried by (1,3)(2,4) to first #3 (line 4)\n\
        different: lists of 3 and 2, 1 matched, 1 missing from the first, 1 missing from the second, \
        1 repeated in the first\n";
    assert_eq!((differing.status, differing.out.as_str()), (1, expected));
    assert_eq!(run(&["compare", "2T1 2T1", "2T1 2T1"], "").status, 1);
    assert_eq!(run(&["compare", "2T1", "-"], "").status, 1);
}

#[test]
fn any_groups_on_up_to_64_points_match_their_disguises() {
    let mut rng = Rng::new(2);
    let mut groups = Vec::new();
    for degree in 1..=64 {
        // Powers that leave only the short cycles give small groups with many orbits.
        let random = |_| Perm::random(1 + rng.below(degree), &mut rng).pow([1, 12, 420, 360_360][degree % 4]);
        groups.push(Group::new(degree, &Vec::from_iter((0..1 + degree % 3).map(random))));
    }
    let disguises = Vec::from_iter(groups.iter().rev().map(|group| disguised(group, &mut rng)));
    let found = answers(&["compare", &magma(&groups), "-"], &magma(&disguises));
    assert_eq!((&found[64]["same"], &found[64]["matched"]), (&json!(true), &json!(64)));
    for (index, pair) in found[..64].iter().enumerate() {
        assert_eq!(pair["conjugate_to"]["number"], 64 - index);
        assert_eq!(groups[index].conjugated_by(&perm(&pair["conjugator"])), disguises[63 - index]);
    }
}

#[test]
fn a_code_is_compared_without_its_fingerprint_and_identify_says_what_it_knows() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;

    let census = || std::process::Command::new(env!("CARGO_BIN_EXE_census"));
    let hamming = concat!(env!("CARGO_MANIFEST_DIR"), "/conjugacy/tests/data/code-hamming-31-26.txt");
    let compared = census().args(["compare", hamming, hamming, "--json"]).output().unwrap();
    assert!(compared.status.success() && String::from_utf8_lossy(&compared.stdout).contains(r#""fingerprint":null"#));
    // Release 0.1.0 prints this fingerprint, after many seconds.
    let product = hamming.replace("code-hamming-31-26", "subdirect-S4x16-3gens");
    let compared = census().args(["compare", &product, &product]).output().unwrap();
    assert!(String::from_utf8_lossy(&compared.stdout).contains("fingerprint 1-7c49d2f71708d1f568f2f15741e40f98 is"));

    let mut child = census().args(["identify", hamming]).stderr(Stdio::piped()).spawn().unwrap();
    let message = BufReader::new(child.stderr.take().unwrap()).lines().next().unwrap().unwrap();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert!(
        message.contains("degree 62, order 67108864, solvable, 31 orbits") && message.contains("linear code"),
        "{message}"
    );
}
