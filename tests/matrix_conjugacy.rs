//! `census irreducible conjugate`.

use assert_cmd::Command;
use notation::matrix::read_matrix_group;
use num_bigint::BigUint;
use serde_json::Value;
use transitive_census::matrices::MatrixGroup;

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

/// The upper unitriangular subgroup of GL(n,2), with some settings.
fn unitriangular(n: usize, settings: &str) -> String {
    let shear = |row| Vec::from_iter((0..n * n).map(|k| u8::from(k % (n + 1) == 0 || k == row * (n + 1) + 1)));
    let generators = Vec::from_iter((0..n - 1).map(|row| format!("{:?}", shear(row))));
    format!("MatrixGroup<{n},2 | {} {settings}>", generators.join(", "))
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
fn insoluble_groups_are_decided() {
    let reason = |reason| (1, format!("not conjugate: {reason}\n"), String::new());
    assert_eq!(conjugate("SL(2,5)", "GL(2,5)"), reason("the orders are 120 and 480"));
    assert_eq!(conjugate("SL(2,5)", "[[0,1],[4,0]]*Z(5)^0"), reason("only one of them is solvable"));
    assert_eq!(conjugate("SL(2,5)", "SL(2,5)"), (0, "[[1,0],[0,1]]*Z(5)^0\n".into(), String::new()));
    // Two copies of SL(2,5) in GL(2,11), the second with its order stated.
    let [first, second] = ["[0,1,10,0], [0,2,5,1]", "[1,1,9,10], [2,2,4,10] : Order := 120"];
    let in_gl_2_11 = |generators: &str| format!("MatrixGroup<2,11 | {generators}>");
    assert_eq!(conjugate(&in_gl_2_11(first), &in_gl_2_11(second)).0, 0);
}

#[test]
fn reducible_groups_are_decided() {
    let [upper, lower] = ["[[1,1],[0,1]]*Z(3)^0", "[[1,0],[1,1]]*Z(3)^0"];
    assert_eq!([upper, lower].map(|second| conjugate(upper, second).0), [0, 0]);
    // The affine group of a line fixes a vector or a functional, and these two actions are not alike.
    let fixing = ["MatrixGroup<2,3 | [1,1,0,1], [2,0,0,1]>", "MatrixGroup<2,3 | [1,1,0,1], [1,0,0,2]>"];
    assert_eq!(conjugate(fixing[0], fixing[1]).1, "not conjugate: no matrix of GL(2,3) carries one to the other\n");
}

/// These are spaces of 8 × 8 matrices up to equivalence, on which orbits say little.
#[test]
fn hard_reducible_groups_give_status_2_and_no_verdict() {
    let mut rng = algebra::Rng::new(1);
    let mut generator = |_| {
        let entry = |k: usize| if k / 16 < 8 && k % 16 >= 8 { rng.below(2) } else { usize::from(k.is_multiple_of(17)) };
        Vec::from_iter((0..256).map(entry))
    };
    let generators = Vec::from_iter((0..16).map(&mut generator));
    let text = |place: fn(usize) -> usize| {
        let matrices =
            generators.iter().map(|entries| format!("{:?}", Vec::from_iter((0..256).map(|k| entries[place(k)]))));
        format!("MatrixGroup<16,2 | {}>", Vec::from_iter(matrices).join(", "))
    };
    // The second is the first with its axes exchanged in pairs.
    let (status, out, errors) = conjugate(&text(|k| k), &text(|k| k ^ 17));
    assert!(
        status == 2 && out.is_empty() && errors.contains("in GL(16,2): both groups are reducible"),
        "{out}{errors}"
    );
}

#[test]
fn an_order_above_64_bits_is_exact() {
    let (status, out, _) = conjugate(&unitriangular(16, ""), "SL(16,2)");
    assert_eq!((status, out.as_str()), (1, "not conjugate: only one of them is solvable\n"));
    let group: MatrixGroup = unitriangular(16, "").parse().unwrap();
    assert_eq!((group.order(), group.solvable_order()), (BigUint::from(2u32).pow(120), None));
    let generators = Vec::from_iter(group.generators().iter().map(|matrix| matrix.rows()));
    let read = |order: BigUint| {
        format!(r#"{{"n":16,"q":2,"order":"{order}","generators":{generators:?}}}"#).parse::<MatrixGroup>()
    };
    assert!(read(group.order()).is_ok() && read(group.order() * 2u32).is_err());
}

#[test]
fn bad_input_gives_status_2_and_the_cause() {
    let twice = |text: &str| conjugate(text, text);
    let cases = [
        (conjugate(QUARTER_TURN, "[[1,1],[1,1]]*Z(3)"), "the second group: line 1, column 1: generator 1 is singular"),
        (twice("[[1,1],[1]]*Z(3)"), "ragged"),
        (twice("MatrixGroup<2,5 | [1,1,0,1], [1,0,1,1] : Order := 60>"), "is 60, but the generators give 120"),
        (twice(&unitriangular(12, ": Order := 1")), "is 1, but the generators give 73786976294838206464"),
        (twice("MatrixGroup<2,3 | [0,1,2,0] : Order := 8>"), "the stated order is 8, but the generators give 4"),
        (twice("-"), "only one of the two"),
        (twice("no/such.file"), "cannot read no/such.file"),
    ];
    for ((status, out, errors), cause) in cases {
        assert!(status == 2 && out.is_empty() && errors.contains(cause), "{cause}: {status} {out} {errors}");
    }
}
