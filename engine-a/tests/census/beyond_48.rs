//! The cases that first occur in degrees 49 to 63, where no census is published.

use std::collections::BTreeSet;

use algebra::{Canonical, Group, Order, Orders, Perm, Rng, Signature, canonical_form, wreath_product};
use engine_a::Descent;

use crate::lists::{primitive, slice};

/// The classes of a part, after checking that they are distinct and have the stated orders and signature.
fn checked_classes(signature: &Signature) -> BTreeSet<Canonical> {
    let mut classes = BTreeSet::new();
    for (generators, orders) in slice(&Descent, signature, &|_| true) {
        let group = Group::new(signature.degree(), &generators);
        let form = canonical_form(&group);
        assert_eq!(orders, Orders { group: group.order(), normaliser: form.normaliser_order });
        assert_eq!(Signature::of(&group).unwrap().0, *signature);
        assert!(classes.insert(form.canonical), "{group:?} is repeated");
    }
    classes
}

fn signature(block_size: usize, top: &Group) -> Signature {
    Signature { block_size, top: canonical_form(top).canonical }
}

/// By Goursat's lemma, a group with two blocks is given by a normal subgroup N of its local group L, an automorphism of
/// L/N, and the square of an element that swaps the blocks. GAP listed those for each of its primitive groups, and the
/// counts are the distinct canonical forms among them that have no smaller block.
#[test]
fn the_groups_with_two_large_blocks_number_as_goursats_lemma_gives() {
    let count = |size| checked_classes(&signature(size, &Group::symmetric(2))).len();
    assert_eq!([25, 26, 27, 28, 29, 30, 31].map(count), [577, 28, 106, 36, 48, 8, 72]);
}

/// Powers of random elements fall into small subgroups more often than the elements do.
fn random_subgroup(group: &Group, rng: &mut Rng) -> Group {
    let generators: Vec<_> = (0..2).map(|_| group.random_element(rng).pow(1 + rng.below(6) as u64)).collect();
    Group::new(group.degree(), &generators)
}

#[test]
fn random_subgroups_of_wreath_products_are_listed() {
    let cyclic = |degree| Group::new(degree, &[Perm::from_fn(degree, |point| (point + 1) % degree)]);
    let mut rng = Rng::new(0);
    for (size, count) in [(25, 2), (27, 2), (28, 2), (2, 29), (2, 31), (3, 19), (3, 21), (4, 15)] {
        let top = cyclic(count);
        let signature = signature(size, &top);
        let classes = checked_classes(&signature);
        let mut met = BTreeSet::new();
        for (generators, _) in primitive(size) {
            let wreath = wreath_product(&Group::new(size, &generators), &top);
            for subgroup in (0..40).map(|_| random_subgroup(&wreath, &mut rng)) {
                if Signature::of(&subgroup).is_some_and(|(own, _)| own == signature) {
                    met.insert(canonical_form(&subgroup).canonical);
                }
            }
        }
        assert!(met.len() > 1 && met.is_subset(&classes), "{count} blocks of {size}");
    }
}

/// The transitive groups whose order divides `bound`. So does that of their top groups.
fn groups_of_order_dividing(degree: usize, bound: Order) -> Vec<Group> {
    let primitive = primitive(degree).into_iter().filter(|(_, order)| order.divides(bound));
    let mut lists: Vec<_> = primitive.map(|(generators, _)| generators).collect();
    for size in (2..degree).filter(|&size| degree.is_multiple_of(size)) {
        for top in groups_of_order_dividing(degree / size, bound) {
            let groups = slice(&Descent, &signature(size, &top), &|order| order.divides(bound));
            lists.extend(groups.into_iter().map(|(generators, _)| generators));
        }
    }
    lists.iter().map(|generators| Group::new(degree, generators)).collect()
}

/// Counted in GAP, as the core-free subgroups of each index in its small groups, up to automorphisms.
#[test]
fn groups_of_small_order_number_as_the_small_groups_give() {
    for (degree, order, expected) in [(50, 200, 16), (54, 162, 85), (57, 342, 4), (62, 310, 2), (63, 189, 9)] {
        let groups = groups_of_order_dividing(degree, Order::of(order));
        let count = groups.iter().filter(|group| group.order() == Order::of(order)).count();
        assert_eq!(count, expected, "degree {degree}, order {order}");
    }
}

/// There are 13 groups of order 60 (OEIS A000001), and only A5 is insoluble.
#[test]
fn a5_is_among_the_regular_groups_of_degree_60() {
    let regular = groups_of_order_dividing(60, Order::of(60));
    assert_eq!(regular.len(), 13);
    assert_eq!(regular.iter().filter(|group| !group.is_solvable()).count(), 1);
}
