//! The index of a part against the engine's list, the canonical form and relabellings.

mod common;

use std::collections::BTreeMap;

use algebra::{
    Finder, Group, LookupEngine, Order, PartIndex, Perm, Rng, Signature, Unwatched, canonical_form, wreath_product,
};
use engine_b::Lifting;

use common::{List, listed, parts, parts_of_degree};

fn with_index(signature: &Signature, mut work: impl FnMut(&dyn PartIndex) + Send) {
    let mut calls = 0;
    let mut counted = |index: &dyn PartIndex| {
        calls += 1;
        work(index);
    };
    Lifting.with_index(signature, &Unwatched, &mut counted).unwrap();
    assert_eq!(calls, 1);
}

fn indexed(index: &dyn PartIndex) -> List {
    let mut finder = index.finder();
    let group = |number| {
        let (generators, orders) = finder.group(number as usize);
        (generators.to_vec(), orders.group)
    };
    (0..index.order_counts().values().sum::<u64>()).map(group).collect()
}

/// Sym(k) wr N(H).
fn relabellings(signature: &Signature) -> Group {
    let top = signature.top.group();
    wreath_product(&Group::symmetric(signature.block_size), &canonical_form(&top).normaliser(&top))
}

fn assert_found(finder: &mut dyn Finder, generators: &[Perm], number: usize, expected: &Group) {
    let found = finder.find(generators, expected.order()).unwrap_or_else(|| panic!("{expected:?} is not found"));
    assert_eq!(found.number, number, "{expected:?}");
    assert!(generators.iter().all(|x| expected.contains(&x.conjugated_by(&found.conjugator))), "{expected:?}");
    assert_eq!(finder.number_of(generators, expected.order()), Some(number), "{expected:?}");
}

fn check_part(signature: &Signature) {
    let mut rng = Rng::new(0);
    let mut list = listed(signature);
    list.sort();
    let relabellings = relabellings(signature);
    with_index(signature, |index| {
        let numbered = indexed(index);
        let mut sorted = numbered.clone();
        sorted.sort();
        assert!(sorted == list, "{signature:?}");
        let mut counts = BTreeMap::new();
        list.iter().for_each(|(_, order)| *counts.entry(*order).or_default() += 1);
        assert_eq!(index.order_counts(), counts);

        let finder = &mut *index.finder();
        for (number, (generators, order)) in numbered.iter().enumerate() {
            let group = Group::with_order(signature.degree(), generators, *order);
            assert_eq!(finder.group(number).1.normaliser, canonical_form(&group).normaliser_order, "{group:?}");
            assert_found(finder, generators, number, &group);
            for system in Signature::of(&group).unwrap().1 {
                let standard = group.conjugated_by(&system.standardiser());
                let on_blocks = canonical_form(&system.top_group(&group)).conjugator;
                let size = signature.block_size;
                let to_top = Perm::from_fn(group.degree(), |x| on_blocks.apply(x / size) * size + x % size);
                let relabelled = standard.conjugated_by(&(to_top * relabellings.random_element(&mut rng)));
                assert_found(finder, relabelled.generators(), number, &group);
                assert_found(finder, &relabelled.random_generators(&mut rng), number, &group);
            }
        }
    });
}

#[test]
fn each_group_of_a_small_degree_is_found_with_each_of_its_systems() {
    (4..=18).flat_map(parts_of_degree).for_each(|signature| check_part(&signature));
}

#[test]
fn each_group_with_larger_blocks_is_found() {
    for (block_size, count) in [(4, 5), (5, 4), (7, 3), (8, 3), (9, 3), (11, 2), (12, 2), (13, 2), (16, 2)] {
        parts(block_size, count).for_each(|signature| check_part(&signature));
    }
    parts(3, 8).step_by(4).chain(parts(4, 6).step_by(3)).chain(parts(5, 5)).for_each(|part| check_part(&part));
}

#[test]
fn each_group_of_some_parts_above_degree_48_is_found() {
    let sides = [(25, 2), (27, 2), (29, 2), (3, 17), (3, 19), (2, 31)];
    sides.into_iter().flat_map(|(block_size, count)| parts(block_size, count)).for_each(|part| check_part(&part));
}

#[test]
fn numbers_do_not_depend_on_the_threads() {
    let signatures: Vec<_> = parts(2, 12).step_by(13).chain(parts(3, 8).step_by(7)).chain(parts(6, 4)).collect();
    let numbered = |signature| {
        let mut list = Vec::new();
        with_index(signature, |index| list = indexed(index));
        list
    };
    let run = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| signatures.iter().map(numbered).collect::<Vec<_>>())
    };
    assert!(run(1) == run(3));
}

#[test]
fn bad_input_gives_none_or_some_number_of_the_index() {
    let mut rng = Rng::new(1);
    let signatures: Vec<_> = [8, 12, 15, 16].into_iter().flat_map(parts_of_degree).collect();
    let groups: List = signatures.iter().flat_map(listed).collect();
    for signature in &signatures {
        let relabellings = relabellings(signature);
        with_index(signature, |index| {
            let own = indexed(index);
            let mut finder = index.finder();
            assert!(finder.find(&[], Order::ONE).is_none());
            assert!(finder.find(&[Perm::random(64, &mut rng)], Order::ONE).is_none());
            for round in 0..200 {
                let (other, other_order) = &groups[rng.below(groups.len())];
                let generators = match round % 4 {
                    0 => other.clone(),
                    1 => (0..rng.below(4)).map(|_| relabellings.random_element(&mut rng)).collect(),
                    _ if own.is_empty() => continue,
                    2 => own[rng.below(own.len())].0.clone(),
                    _ => own[rng.below(own.len())].0.iter().copied().filter(|_| rng.below(4) > 0).collect(),
                };
                let relabelling = relabellings.random_element(&mut rng);
                let generators: Vec<_> = generators.iter().map(|x| x.conjugated_by(&relabelling)).collect();
                let near_order = own.get(rng.below(own.len().max(1))).map_or(Order::ONE, |(_, order)| *order);
                for order in [*other_order, near_order, Group::new(64, &generators).order()] {
                    assert!(finder.find(&generators, order).is_none_or(|found| found.number < own.len()));
                }
            }
        });
    }
}

#[test]
fn an_impossible_signature_has_an_empty_index() {
    let signature = Signature { block_size: 2, top: canonical_form(&Group::trivial(3)).canonical };
    with_index(&signature, |index| {
        assert!(index.order_counts().is_empty());
        assert!(index.finder().find(&[Perm::IDENTITY], Order::ONE).is_none());
    });
}
