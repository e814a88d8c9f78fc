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

/// Pólya's formula. A cycle of l blocks has each local element as its product in |L|^(l−1) ways, and stretches the
/// cycles of that product l times.
fn of_wreath_product(local: &Group, top: &Group) -> Vec<(Vec<usize>, BigUint)> {
    let local_types = listed(local);
    let mut total = BTreeMap::<_, BigUint>::new();
    for (top_lengths, top_count) in listed(top) {
        let mut partial = BTreeMap::from([(Vec::new(), top_count)]);
        for blocks in top_lengths {
            let ways = local.order().pow(blocks - 1).to_biguint();
            for (earlier, count) in std::mem::take(&mut partial) {
                for (local_lengths, local_count) in &local_types {
                    let mut lengths = Vec::from_iter(local_lengths.iter().map(|length| length * blocks));
                    lengths.extend(&earlier);
                    lengths.sort_unstable();
                    *partial.entry(lengths).or_default() += &count * local_count * &ways;
                }
            }
        }
        partial.into_iter().for_each(|(lengths, count)| *total.entry(lengths).or_default() += count);
    }
    total.into_iter().collect()
}

#[test]
fn large_wreath_products_have_polyas_counts_under_any_labels() {
    let mut rng = Rng::new(2);
    let groups: Vec<_> = small_groups(2_000, 200).filter(Group::is_transitive).collect();
    let pairs = groups.chunks_exact(2).filter(|pair| pair[0].degree() * pair[1].degree() <= 64);
    let mut past_the_limit = 0;
    for pair in pairs.take(40) {
        let product = wreath_product(&pair[0], &pair[1]);
        let relabelled = product.conjugated_by(&Perm::random(product.degree(), &mut rng));
        assert_eq!(types(&relabelled), of_wreath_product(&pair[0], &pair[1]), "{pair:?}");
        past_the_limit += usize::from(product.order().to_biguint() > CYCLE_TYPE_ORDER_LIMIT.into());
    }
    assert!(past_the_limit > 5, "{past_the_limit}");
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
