//! Matrix groups as GAP, Magma, Sage, OSCAR and people write them.

use std::collections::HashSet;

use notation::matrix::{MatrixFormat, read_matrix_group};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The order of the field and the generators, as JSON has them.
#[track_caller]
fn read(text: &str) -> (usize, String) {
    let group = read_matrix_group(text).unwrap_or_else(|error| panic!("{text}\n{error}")).group;
    (group.field().order(), group.generators().iter().map(|matrix| MatrixFormat::Json.matrix(matrix)).collect())
}

const QUATERNION: &[&str] = &[
    "Group([ NewMatrix( Is8BitMatrixRep, GF(3), 2, [ [ 0*Z(3), Z(3)^0 ], [ Z(3), 0*Z(3) ] ] ), [[1,1],[1,2]]*Z(3)^0 ])",
    "Group([ [ [ 0*Z(3), Z(3)^0 ], [ Z(3), 0*Z(3) ] ],\n  [ [ Z(3)^0, Z(3)^0 ], [ Z(3)^0, Z(3) ] ] ])",
    "Group([[0,1],[2,0]]*Z(3)^0, Z(3)*[[2,2],[2,1]])",
    "Group([[[0,1],[-1,0]], [[1,1],[1,−1]]] * One(GF(3)))",
    "gap> a := [[0,1],[2,0]]*Z(3)^0;; # a comment\ngap> G := Gro\\\nup(a,\n> [[1,1],[1,2]]*Z(3)^0);\n<matrix group with 2 generators>",
    "Subgroup(GL(2,3), [ImmutableMatrix(3, [[0,1],[2,0]]), [[1,1],[1,Z(9)^4]]])",
    "[[0,1],[2,0]]*Z(3)^0, [[1,1],[1,2]]*Z(3)^0",
    "[[0,1],[2,0]]*Z(3)^0\r\n[[1,1],[1,2]]*Z(3)^0\r\n",
    "<[[0,1],[2,0]]*Z(9)^0, [[1,1],[1,2]]*Z(3)^0>",
    "gens := [[[0,1],[2,0]], [[1,1],[1,2]]]*Z(3)^0;",
    "[ Group([[0,1],[2,0]]*Z(3)^0, [[1,1],[1,2]]*Z(3)^0) ]",
    "MatrixGroup< 2, GF(3) | [0,1, 2,0], [1,1, 1,2] >",
    "MatrixGroup< 2, 3 | [[0,1, 2,0], [1,1, 1,2]] : Order := 2^3 >;",
    "MatrixGroup<2, FiniteField(3) |\n  \\[0,1,2,0],\n  [[1,1],[1,-1]] /* order=8 */\n>",
    "> F := GF(3); // a comment\n> G := sub< GL(2,F) | [0,1,2,0],\n> [1,1,1,F!2] >;",
    "MatrixGroup<2, GF(3) | Matrix(GF(3), 2, 2, [0,1,2,0]), Matrix(2, [1,1,1,2])>",
    "L := GL(2, GF(3)); sub<L | L![0,1,2,0], Matrix([[1,1],[1,2]])>",
    "GL(2, GF(3)) ! [0,1, 2,0], GL(2,3) ! [1,1, 1,2]",
    "MatrixGroup(2, GF(3)) of order 2^3\nGenerators:\n    [0 1]\n    [2 0]\n\n    [1 1]\n    [1 2]\n",
    "MatrixGroup(2, GF(3))\nGenerators:\n[0 1]\n[2 0]\n[1 1]\n[1 2]",
    r#"{"n":2,"q":3,"order":"8","generators":[[[0,1],[2,0]],[[1,1],[1,2]]],"maximal":false}"#,
    "```json\n// a comment\n[\n{\"n\": 2, \"q\": 3, \"order\": 8,\n \"generators\": [[[0,1],[2,0]],[[1,1],[1,2]]]}\n]",
    "\u{feff}Group(\u{a0}[[0,1],[2,0]]*Z(3)^0, [[1,1],[1,2]]*Z(3)^-2,);\u{1a}",
    "a := [[0,1],[2,0]]*Z(3)^0;; b := [[1,1],[1,2]]*Z(3)^0;; c := a*b;;\nG := Group(a^5, a^-1*c);\nSize(G);",
    "\"Group( [ [[0,1],[2,0]]*Z(3)^0, [[1,1],[1,2]]*Z(3)^0 ] )\"",
    "Matrix group over Finite Field of size 3 with 2 generators (\n[0 1]  [1 1]\n[2 0], [1 2]\n)",
    "F = GF(3)\nMS = MatrixSpace(F, 2, 2)\nG = MatrixGroup([MS([[0,1],[2,0]]), matrix(F, 2, [1,1,1,2])])\nG.order()",
    "F = GF(3)\nG = matrix_group(F[0 1; -1 0], matrix(F, 2, 2, [1, 1, 1, 2]))",
    "G = matrix_group([matrix(GF(3), [0 1\n 2 0]), matrix(GF(3), [1 1; 1 -1])])",
    "1 3 2 2\n01\n20\nmatrix field=3 rows=2 cols=2\n11\n12\n",
];

/// In GF(9), Z(9) is 3 and Z(9)^2 = Z(9) + 1 is 4.
const OVER_GF_9: &[&str] = &[
    "Group([ [ [ Z(3^2), 0*Z(3) ], [ Z(3), Z(3^2)^2 ] ] ])",
    "[[Z(9)^9, 0], [-Z(9)^0, Z(3,2)+Z(3)^0]]",
    "[[Z(81)^10, 0], [2, Z(9)^-6]]",
    "F<w> := GF(9); MatrixGroup< 2, F | [w,0, 2,w^2] >",
    "MatrixGroup< 2, F | [w,0, -1,w+1] > where w := F.1 where F is GF(3,2)",
    "MatrixGroup< 2, GF(9) | [GF(9).1,0, 2,PrimitiveElement(GF(9))^2] >",
    "MatrixGroup(2, GF(3^2))\nGenerators:\n    [  $.1     0]\n    [    2 $.1^2]",
    "MatrixGroup(2, GF(3^2)) of order 2^3\nGenerators:\n    [  w   0]\n    [  2 w^2]",
    "Matrix group over Finite Field in a of size 3^2 with 1 generators (\n[    a     0]\n[    2 a + 1]\n)",
    "F.<a> = GF(9)\nMatrixGroup(matrix(F, [[a, 0], [2, a**2]]))",
    "F, o = finite_field(3, 2)\nmatrix_group(matrix(F, [o 0; 2 o^2]))",
    "1 9 2 2\n30\n24",
    "F<w> := GF(9); MatrixGroup< 2, F | [w,0, 2,w -2] >",
    "MatrixGroup(2, GF(3^2))\nGenerators:\n    [  w\n 0]\n    [  2 w^2]",
];

#[test]
fn every_notation_gives_the_same_matrices() {
    for text in QUATERNION {
        assert_eq!(read(text), (3, "[[0,1],[2,0]][[1,1],[1,2]]".into()), "{text}");
    }
    for text in OVER_GF_9 {
        assert_eq!(read(text), (9, "[[3,0],[2,4]]".into()), "{text}");
    }
}

#[test]
fn the_field_is_the_stated_one_or_the_least() {
    assert_eq!(read("MatrixGroup<1, GF(9) | [2], [1]>"), (9, "[[2]][[1]]".into()));
    assert_eq!(read("MatrixGroup<1, GF(5) | [GF(5).1]>"), (5, "[[1]]".into()));
    assert_eq!(read("MatrixGroup<2, GF(5) | >"), (5, "[[1,0],[0,1]]".into()));
    assert_eq!(read("Group([[Z(4)]], [[Z(8)]])").0, 64);
    assert_eq!(read("[[Z(1\\\n3)]]"), (13, "[[2]]".into()));
}

#[test]
fn a_whole_linear_group_has_its_order() {
    for (text, order) in
        [("GL(2,3)", 48), ("SL(2,5)", 120), ("SL(3,2)", 168), ("SL(2, GF(4))", 60), ("GL(1,9)", 8), ("SL(3,3)", 5616)]
    {
        let group = read_matrix_group(text).unwrap().group;
        let mut elements = group.generators().to_vec();
        let mut seen: HashSet<String> = elements.iter().map(|matrix| MatrixFormat::Json.matrix(matrix)).collect();
        while let Some(element) = elements.pop() {
            let products = group.generators().iter().map(|generator| &element * generator);
            elements.extend(products.filter(|product| seen.insert(MatrixFormat::Json.matrix(product))));
        }
        assert_eq!(seen.len(), order, "{text}");
    }
}

#[test]
fn a_fault_is_named_with_its_place() {
    let cases = [
        ("", "line 1, column 1: there is no matrix"),
        ("[[0,1],[2,0]]", "no field is named"),
        ("Group([[1,0],\n [1]]*Z(3))", "line 2, column 2: the matrix is ragged or not square: row 2 of 2 has length 1"),
        ("[[1,0,0],[0,1,0]]*Z(3)", "row 1 of 2 has length 3"),
        ("Group([[1]]*Z(3), [[1,0],[0,1]]*Z(3))", "column 19: this matrix is 2 × 2, but the group has dimension 1"),
        ("MatrixGroup<2,3 | [1,0,0,1], [1,2,2,1]>", "column 30: generator 2 is singular"),
        ("MatrixGroup<2,3 | [1,0,1]>", "a list of length 3 is no 2 × 2 matrix"),
        ("MatrixGroup<2,GF(6) | [1,0,0,1]>", "6 is not a prime power"),
        ("MatrixGroup<99999999999,2 | >", "q^n may be at most 16777216"),
        ("MatrixGroup<0,2 | >", "expected a positive integer"),
        ("MatrixGroup<1,GF(3) | [Z(9)]>", "this element of GF(9) is not in GF(3)"),
        ("MatrixGroup<1,GF(9) | [w]>", "begin with F<w> := GF(9);"),
        ("[[Z(2),0],[0,Z(3)]]", "GF(2) and GF(3) lie in no field"),
        ("[[Z(2^25)]]", "this field is not available"),
        ("[[(0*Z(3))^-1]]", "zero has no inverse"),
        ("[[99999999999999999999]]", "too large"),
        ("Group([[Z(3)]])\nGroup([[Z(5)]])", "line 2, column 1: this is a second group"),
        ("Group([[Z(3)]]", "line 1, column 6: this `(` is never closed"),
        ("a := [[Z(3)]]; b := [[Z(3)]];", "no group of them"),
        ("a := [[Z(3)]]; Group(a+a)", "`+` is not read for these values"),
        ("a := [[0*Z(3)]]; Group(a^-1)", "a singular matrix has no inverse"),
        ("[ <an immutable 2x2 matrix over GF2> ]", "without the entries"),
        ("1 3 2 2\n01\n23", "line 3, column 1: expected an entry from 0 to 2"),
        ("12 1 2 1\n2 1", "matrices are expected"),
        ("Group((1,2,3))", "this is a permutation"),
        ("Sp(2,3)", "`Sp(…)` is not understood"),
        ("<matrix group of size 48 with 2 generators>", "without the generators"),
        ("\n{\"n\":1,\"q\":3}", "line 2, column 1: missing field `generators`"),
        (r#"{"n":1,"q":4,"generators":[[[4]]]}"#, "entries run from 0 to 3"),
        (r#"{"n":2,"q":3,"generators":[[[1,0],[1]]]}"#, "column 35: the matrix is ragged"),
        (
            "{\"n\":1,\"q\":3,\"generators\":[]}\n{\"n\":1,\"q\":5,\"generators\":[]}",
            "line 2, column 1: this is a second group",
        ),
        (&"[".repeat(100_000), "nest deeper than the limit of 32"),
        (&format!("a := [{}]; b := [{}];", "1,".repeat(3000), "a,".repeat(3000)), "stands for more than"),
    ];
    let outcomes =
        cases.map(|(text, cause)| (format!("{text:.80}"), cause, read_matrix_group(text).unwrap_err().to_string()));
    let faults = Vec::from_iter(outcomes.iter().filter(|(_, cause, error)| !error.contains(cause)));
    assert!(faults.is_empty(), "{faults:#?}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(6), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_text_gives_a_group_or_an_error_inside_it(
        text in prop::sample::select([QUATERNION, OVER_GF_9].concat()),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, any::<prop::sample::Index>()), 1..4),
    ) {
        let mut characters: Vec<char> = text.chars().collect();
        let inserts: Vec<char> = "[]()<>{},;:|!^*-.019 \n\\Zwé".chars().collect();
        for (place, length, insert) in edits {
            let start = place.index(characters.len());
            characters.splice(start..characters.len().min(start + length), [*insert.get(&inserts)]);
        }
        let text = String::from_iter(characters);
        if let Err(error) = read_matrix_group(&text) {
            prop_assert!((1..=text.replace("\r\n", "\n").split(['\n', '\r']).count() as u64).contains(&error.position.line), "{}", error);
        }
    }
}
