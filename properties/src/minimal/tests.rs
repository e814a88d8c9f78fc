use super::super::tests::small_groups;
use super::generated::joined;
use super::*;
use algebra::{PointSet, wreath_product};

/// Tries every way to grow a subgroup by an element that enlarges the orbit of 0.
fn lies_in_proper_transitive_subgroup(subgroup: &Group, elements: &[Perm], order: Order) -> bool {
    let orbit = subgroup.orbit(0);
    let Some(point) = (PointSet::below(subgroup.degree()) - orbit).first() else { return subgroup.order() != order };
    let mut candidates = elements.iter().filter(|element| element.apply(0) == point);
    candidates.any(|&element| lies_in_proper_transitive_subgroup(&joined(subgroup, &[element]), elements, order))
}

fn is_witness(group: &Group, subgroup: &Group) -> bool {
    let subgroup = Group::new(group.degree(), subgroup.generators());
    subgroup.is_transitive() && group.contains_group(&subgroup) && subgroup.order() != group.order()
}

#[test]
fn each_exact_route_agrees_with_brute_force() {
    let mut minimal = [0; 2];
    for group in small_groups(2_500, 400).filter(Group::is_transitive) {
        let (mut elements, trivial) = (Vec::new(), Group::trivial(group.degree()));
        group.for_each_element(|element| elements.push(*element));
        let expected = !lies_in_proper_transitive_subgroup(&trivial, &elements, group.order());
        let by_interval = interval::search(&group, &group, &trivial, &mut Elements::new(group.generators()));
        for found in [search(&group), search_below(&group, group.clone()), by_interval] {
            assert_eq!(found.is_none(), expected, "{group:?}");
            assert!(found.is_none_or(|subgroup| is_witness(&group, &subgroup)), "{group:?}");
        }
        assert_eq!(is_minimal_transitive(&group), expected);
        assert!(!(expected && is_clearly_not_minimal(group.degree(), group.generators(), group.order())));
        minimal[usize::from(expected)] += 1;
    }
    assert!(minimal.iter().all(|&count| count > 50), "{minimal:?}");
}

/// PSL(2,9) on the projective line, and an element that extends it to M10.
fn projective_line() -> (Group, Perm) {
    // The point 3b + a is a + bi in GF(9), and 9 is infinity.
    let times = |x: usize, y: usize| {
        (x % 3 * (y % 3) + 2 * (x / 3) * (y / 3)) % 3 + (x % 3 * (y / 3) + x / 3 * (y % 3)) % 3 * 3
    };
    let affine = |map: &dyn Fn(usize) -> usize| Perm::from_fn(9, map);
    let inversion = Perm::from_fn(10, |x| (1..9).find(|&y| x < 9 && times(x, y) == 2).unwrap_or(9 - x));
    let generators = [affine(&|x| x / 3 * 3 + (x + 1) % 3), affine(&|x| times(x, 3)), inversion];
    (Group::new(10, &generators), affine(&|x| times(4, times(x, times(x, x)))))
}

#[test]
fn a_power_of_a_simple_group_is_minimal_just_if_no_diagonal_is_normalised() {
    let (simple, outer) = projective_line();
    assert_eq!((simple.order(), joined(&simple, &[outer]).order()), (Order::of(360), Order::of(720)));
    let rotation = |degree| Perm::from_fn(degree, |point| (point + 10) % degree);
    let with = |degree, top: Perm| Group::new(degree, &[simple.generators(), &[top]].concat());
    // The first is 20T939, which GAP lists as minimal. In odd numbers of blocks, the outer automorphism has a root.
    for (degree, twist, minimal) in [(20, outer, true), (20, Perm::IDENTITY, false), (30, outer, false)] {
        let group = with(degree, twist * rotation(degree));
        let found = diagonal::search(&group, &group.perfect_residual()).expect("the socle is a power of A6");
        assert_eq!(found.is_none(), minimal, "degree {degree}");
        assert!(found.is_none_or(|subgroup| is_witness(&group, &subgroup)));
    }
}

#[test]
fn groups_far_too_large_to_search_have_witnesses() {
    let alternating = |degree| Group::symmetric(degree).derived_subgroup();
    let cyclic = |degree| Group::new(degree, &[Perm::from_fn(degree, |point| (point + 1) % degree)]);
    let wreath = |local: Group, top: Group| wreath_product(&local, &top);
    let klein = alternating(4).derived_subgroup();
    for group in [
        alternating(22),
        wreath(alternating(5), wreath(cyclic(2), klein.clone())),
        wreath(Group::symmetric(11), klein),
        wreath(cyclic(2), alternating(14)),
    ] {
        let found = proper_transitive_subgroup(&group);
        assert!(found.is_some_and(|subgroup| is_witness(&group, &subgroup)), "{group:?}");
    }
}
