//! `census irreducible conjugate`.

use assert_cmd::Command;
use notation::matrix::read_matrix_group;
use serde_json::Value;

const QUARTER_TURN: &str = "Group([[0,1],[2,0]]*Z(3)^0)";

/// The exit status, the output and the messages.
fn run<'a>(arguments: impl IntoIterator<Item = &'a str>) -> (i32, String, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_census")).env_remove("CENSUS_STORE").args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn conjugate(first: &str, second: &str) -> (i32, String, String) {
    run(["irreducible", "conjugate", first, second])
}

#[test]
fn the_conjugator_carries_the_first_group_to_the_second() {
    let second = "MatrixGroup< 2, GF(3) | [1,1, 1,2] >";
    let (status, out, _) = conjugate(QUARTER_TURN, second);
    assert_eq!(status, 0);
    let [from, to, by] =
        [QUARTER_TURN, second, &out].map(|text| read_matrix_group(text).unwrap().group.generators()[0].clone());
    assert!([to.inverse().unwrap(), to].contains(&(&(&by.inverse().unwrap() * &from) * &by)));
    let (status, out, _) = run(["irreducible", "conjugate", QUARTER_TURN, second, "--json"]);
    assert_eq!((status, &serde_json::from_str::<Value>(&out).unwrap()["conjugate"]), (0, &true.into()));
}

#[test]
fn a_group_whose_entries_lie_in_a_subfield_is_compared_in_the_larger_field() {
    let over_gf_4 = "Group([[Z(4), 0*Z(2)], [0*Z(2), Z(4)^2]], [[0,1],[1,0]]*Z(2))";
    assert_eq!(conjugate("Group([[1,1],[0,1]]*Z(2), [[0,1],[1,0]]*Z(2))", over_gf_4).0, 0);
}

#[test]
fn groups_that_are_not_conjugate_give_status_1_and_a_reason() {
    let cases = [
        ("[[0,1],[4,0]]*Z(5)^0", "one lies in GL(2,3) and the other in GL(2,5)"),
        ("[[0,1],[1,1]]*Z(3)^0", "the orders are 4 and 8"),
        ("MatrixGroup<2,3 | [1,0,0,2], [2,0,0,1]>", "no matrix of GL(2,3) carries one to the other"),
    ];
    for (second, reason) in cases {
        assert_eq!(conjugate(QUARTER_TURN, second), (1, format!("not conjugate: {reason}\n"), String::new()));
    }
}

#[test]
fn bad_input_gives_status_2_and_the_cause() {
    let twice = |text| conjugate(text, text);
    let cases = [
        (conjugate(QUARTER_TURN, "[[1,1],[1,1]]*Z(3)"), "the second group: line 1, column 1: generator 1 is singular"),
        (twice("[[1,1],[1]]*Z(3)"), "ragged"),
        (twice("[[1,1],[0,1]]*Z(3)^0"), "in GL(2,3): both groups are reducible"),
        (twice("MatrixGroup<2,5 | [1,1,0,1], [1,0,1,1]>"), "neither group is solvable"),
        (twice("MatrixGroup<2,3 | [0,1,2,0] : Order := 8>"), "the stated order is 8, but the generators give 4"),
        (twice("-"), "only one of the two"),
        (twice("no/such.file"), "cannot read no/such.file"),
    ];
    for ((status, out, errors), cause) in cases {
        assert!(status == 2 && out.is_empty() && errors.contains(cause), "{cause}: {status} {out} {errors}");
    }
}
