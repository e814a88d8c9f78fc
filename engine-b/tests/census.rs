//! The engine alone, with its own top groups, against published counts and against itself.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use algebra::{Cancelled, Engine, Group, Monitor, Order, Signature, StabiliserOrders, canonical_form};
use engine_b::Lifting;

use common::{List, groups, listed, listed_by, parts, parts_of_degree, tops};

/// The numbers of transitive groups from degree 1 on (OEIS A002106), with 0 for those that the tests leave out.
const PUBLISHED: [usize; 47] = [
    1, 1, 2, 5, 5, 16, 7, 50, 34, 45, 8, 301, 9, 63, 104, 1954, 10, 983, 8, 1117, 164, 59, 7, 25000, 211, 96, 2392,
    1854, 8, 5712, 12, 0, 162, 115, 407, 0, 11, 76, 306, 0, 10, 9491, 10, 2113, 10923, 56, 6,
];

/// Checks a part's orders and signatures, that no two groups are conjugate, and the stabilisers' orders.
fn check_part(signature: &Signature) {
    let (found, orders) = listed_by(&Lifting, signature);
    let labelled = |order: Order| (Order::factorial(signature.degree()) / order).to_biguint();
    let (mut classes, mut systems_by_order) = (BTreeSet::new(), BTreeMap::new());
    for (generators, order) in found {
        let group = Group::new(signature.degree(), &generators);
        assert_eq!(group.order(), order, "{group:?}");
        let (own, systems) = Signature::of(&group).expect("transitive and imprimitive");
        assert_eq!(own, *signature, "{group:?}");
        let form = canonical_form(&group);
        assert!(classes.insert(form.canonical), "{group:?} is repeated");
        *systems_by_order.entry(form.normaliser_order).or_default() += systems.len() as u64;
    }
    let total = |orders: StabiliserOrders| {
        orders.into_iter().map(|(order, count)| labelled(order) * count).reduce(|a, b| a + b)
    };
    assert_eq!(total(orders), total(systems_by_order), "{signature:?}");
}

#[test]
fn counts_are_the_published_ones() {
    for (degree, published) in (1..).zip(PUBLISHED).filter(|&(_, published)| published > 0) {
        assert_eq!(groups(degree).len(), published, "degree {degree}");
    }
}

#[test]
fn small_parts_count_the_same_both_ways() {
    (4..=18).flat_map(parts_of_degree).for_each(|signature| check_part(&signature));
}

#[test]
fn parts_with_large_blocks_count_the_same_both_ways() {
    // Among them are diagonals twisted by automorphisms that no permutation induces, and insoluble affine groups.
    for (block_size, count) in [(7, 2), (8, 3), (9, 2), (11, 2), (12, 2), (12, 4), (15, 2), (16, 2), (21, 2), (24, 2)] {
        tops(count).iter().for_each(|top| check_part(&Signature { block_size, top: top.clone() }));
    }
}

#[test]
fn parts_above_degree_48_count_the_same_both_ways() {
    let sides =
        (25..=31).map(|block_size| (block_size, 2)).chain([(3, 17), (3, 19), (2, 29), (2, 31), (5, 11), (8, 7)]);
    sides.flat_map(|(block_size, count)| parts(block_size, count)).for_each(|signature| check_part(&signature));
}

/// How many groups have the orders n, 2n, … 6n. GAP counted the core-free subgroups of index n in the groups of its
/// SmallGroups library, up to automorphisms.
#[test]
fn groups_of_small_order_are_as_many_as_gap_counts() {
    for (degree, expected) in [
        (49, [2, 3, 4, 2, 0, 9]),
        (50, [5, 10, 3, 16, 11, 7]),
        (51, [1, 3, 0, 3, 0, 0]),
        (52, [5, 8, 7, 6, 0, 12]),
        (55, [2, 4, 0, 3, 1, 0]),
        (57, [2, 4, 2, 1, 0, 4]),
        (58, [2, 2, 0, 1, 0, 0]),
        (62, [2, 1, 2, 0, 2, 1]),
    ] {
        let list = groups(degree);
        let count = |multiple| list.iter().filter(|(_, order)| *order == Order::of(multiple * degree)).count();
        assert_eq!([1, 2, 3, 4, 5, 6].map(count), expected, "degree {degree}");
    }
}

#[test]
fn generators_do_not_depend_on_the_threads() {
    let signatures: Vec<_> = parts_of_degree(32).step_by(167).chain(parts_of_degree(36).step_by(211)).collect();
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let sorted = |(found, orders): (List, _)| (found.into_iter().collect::<BTreeSet<_>>(), orders);
        pool.install(|| signatures.iter().map(|part| listed_by(&Lifting, part)).map(sorted).collect::<Vec<_>>())
    };
    assert!(run(1) == run(3));
}

/// Cancels once it has seen a group.
struct Impatient(AtomicU64);

impl Monitor for Impatient {
    fn advance(&self, items: u64) {
        self.0.fetch_add(items, Relaxed);
    }

    fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed) > 0
    }
}

#[test]
fn a_part_stops_when_it_is_cancelled() {
    for block_size in [2, 3, 5] {
        let signature = Signature { block_size, top: tops(6).first().unwrap().clone() };
        let monitor = Impatient(AtomicU64::new(0));
        assert_eq!(Lifting.imprimitive_groups(&signature, &|_, _| (), &monitor), Err(Cancelled));
        assert!(monitor.0.into_inner() < listed(&signature).len() as u64);
    }
}

#[test]
fn an_impossible_signature_has_no_groups() {
    for (block_size, top) in
        [(0, Group::symmetric(3)), (1, Group::symmetric(3)), (4, Group::trivial(1)), (2, Group::trivial(3))]
    {
        let (found, orders) = listed_by(&Lifting, &Signature { block_size, top: canonical_form(&top).canonical });
        assert!(found.is_empty() && orders.is_empty());
    }
}
