use std::collections::BTreeMap;

use algebra::{Order, Rng, Unwatched, wreath_product};

use super::*;
use crate::tests::small_groups;

fn types(group: &Group) -> Vec<(Vec<usize>, BigUint)> {
    cycle_types(group, &Unwatched).unwrap().unwrap()
}

fn listed(group: &Group) -> Vec<(Vec<usize>, BigUint)> {
    let mut counts = BTreeMap::<_, BigUint>::new();
    group.for_each_element(|element| {
        let mut lengths = vec![1; group.degree() - element.support().len()];
        lengths.extend(element.cycles().iter().map(Vec::len));
        lengths.sort_unstable();
        *counts.entry(lengths).or_default() += 1u8;
    });
    counts.into_iter().collect()
}

#[test]
fn the_counts_agree_with_a_look_at_every_element() {
    for group in small_groups(400, 20_000).chain([Group::trivial(1), Group::trivial(64)]) {
        assert_eq!(types(&group), listed(&group), "{group:?}");
    }
}

#[test]
fn so_do_those_of_subdirect_products_on_up_to_64_points() {
    let mut rng = Rng::new(1);
    for (size, orbits, rank) in [(2, 32, 12), (3, 6, 3), (4, 4, 2), (16, 4, 1), (64, 1, 1)] {
        let product = wreath_product(&Group::symmetric(size), &Group::trivial(orbits));
        let draw = || Group::new(size * orbits, &Vec::from_iter((0..rank).map(|_| product.random_element(&mut rng))));
        for group in std::iter::repeat_with(draw).filter(|group| group.order() < Order::of(50_000)).take(5) {
            assert_eq!(types(&group), listed(&group), "{group:?}");
        }
    }
}

#[test]
fn the_symmetric_group_has_cauchys_counts_past_128_bits() {
    let found = types(&Group::symmetric(35));
    assert_eq!(found.len(), 14_883);
    for (lengths, count) in found {
        let of_one_length = |run: &[usize]| Order::of(run[0]).pow(run.len()) * Order::factorial(run.len());
        let centraliser = lengths.chunk_by(usize::eq).map(of_one_length).product();
        assert_eq!(count, (Order::factorial(35) / centraliser).to_biguint(), "{lengths:?}");
    }
}

#[test]
fn the_limit_is_on_the_number_of_types() {
    // 7 has 15 partitions.
    assert!(count::<u128>(&Group::symmetric(7), 15, &Unwatched).is_ok());
    assert!(matches!(count::<u128>(&Group::symmetric(7), 14, &Unwatched), Err(Stop::TooManyTypes)));
    assert_eq!(cycle_types(&Group::symmetric(64), &Unwatched), Ok(None));
}

#[test]
fn a_monitor_can_cancel_the_count() {
    struct Impatient;
    impl Monitor for Impatient {
        fn is_cancelled(&self) -> bool {
            true
        }
    }
    assert_eq!(cycle_types(&Group::symmetric(9), &Impatient), Err(Cancelled));
}
