//! Keys, conjugators and normalisers from the guided form.

use std::collections::HashMap;

use algebra::{Group, Order, Perm, Rng, canonical_form};
use conjugacy::{GuidedForm, guided_form, normaliser_order, quick_attempt};

use crate::samples::*;

/// The form, once a disguise has given the same key and a conjugator, and the normaliser is seen to normalise.
fn checked_form(group: &Group, rng: &mut Rng) -> GuidedForm {
    let other = disguise(group, rng);
    let (form, of_other) = (guided_form(group), guided_form(&other));
    assert_eq!(form.key, of_other.key, "{group:?}");
    assert_eq!(group.conjugated_by(&form.conjugator), other.conjugated_by(&of_other.conjugator));
    assert_eq!(form.normaliser.order(), of_other.normaliser.order(), "{group:?}");
    assert!(form.normaliser.generators().iter().all(|perm| group.is_normalised_by(perm)), "{group:?}");
    form
}

#[test]
fn keys_and_normalisers_are_those_of_the_definition() {
    let mut rng = Rng::new(0);
    let symmetric = Group::symmetric(7);
    let mut conjugate_pairs = 0;
    for names in FAMILIES.iter().cycle().take(64) {
        let [group, other] = [(); 2].map(|()| disguise(&random_product(names, 7, 2, &mut rng), &mut rng));
        let (mut normalising, mut are_conjugate) = (0, false);
        symmetric.for_each_element(|perm| {
            let image = group.conjugated_by(perm);
            normalising += usize::from(image == group);
            are_conjugate |= image == other;
        });
        let form = checked_form(&group, &mut rng);
        assert_eq!(form.normaliser.order(), Order::of(normalising), "{group:?}");
        assert_eq!(form.key == guided_form(&other).key, are_conjugate, "{group:?} and {other:?}");
        conjugate_pairs += usize::from(are_conjugate);
    }
    assert!((10..54).contains(&conjugate_pairs), "{conjugate_pairs}");
}

#[test]
fn the_two_forms_sort_small_groups_alike() {
    let mut rng = Rng::new(1);
    let (mut keys, mut canonicals) = (HashMap::new(), HashMap::new());
    for (number, names) in FAMILIES.iter().cycle().take(800).enumerate() {
        let group = random_product(names, [10, 12, 16, 21][rng.below(4)], 1 + rng.below(4), &mut rng);
        let (guided, form) = (checked_form(&group, &mut rng), canonical_form(&group));
        assert_eq!(guided.normaliser.order(), form.normaliser_order, "{group:?}");
        assert_eq!(keys.entry(guided.key).or_insert(number), canonicals.entry(form.canonical).or_insert(number));
    }
    assert!((200..700).contains(&keys.len()), "{}", keys.len());
}

#[test]
fn disguise_leaves_the_key_of_a_product_on_64_points() {
    let mut rng = Rng::new(2);
    for names in FAMILIES {
        for generators in [3, 6, 12] {
            checked_form(&random_product(names, 64, generators, &mut rng), &mut rng);
        }
    }
}

/// The normaliser of a binary code is the swaps of all coordinates, extended by its automorphisms.
#[test]
fn famous_codes_have_their_automorphism_groups() {
    let golay = extended(2, cyclic_rows(23, &[1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 1, 1]));
    let mathieu_24 = 24 * 23 * 22 * 21 * 20 * 48;
    let affine = 32 * 31 * 30 * 28 * 24 * 16;
    let mut rng = Rng::new(3);
    for (rows, automorphisms) in [
        (golay, mathieu_24),
        (quadratic_residue_rows(), 32 * 31 * 15),
        (reed_muller_rows(1, 5), affine),
        (reed_muller_rows(2, 5), affine),
        (reed_muller_rows(3, 5), affine),
    ] {
        let expected = Order::of(2).pow(rows[0].len()) * Order::of(automorphisms);
        assert_eq!(checked_form(&code(2, &rows), &mut rng).normaliser.order(), expected);
    }
    let ternary_golay = code(3, &extended(3, cyclic_rows(11, &[2, 0, 1, 2, 1, 1])));
    let twice_mathieu_12 = Order::of(2 * 12 * 11 * 10 * 9 * 8);
    assert_eq!(checked_form(&ternary_golay, &mut rng).normaliser.order(), Order::of(3).pow(12) * twice_mathieu_12);
}

/// The extended quadratic residue code of length 32.
fn quadratic_residue_rows() -> Vec<Vec<usize>> {
    let is_square = |number| usize::from((1..31).any(|root| root * root % 31 == number));
    extended(2, cyclic_rows(31, &Vec::from_iter((0..31).map(is_square))))
}

/// The direct sum of the doubly even self-dual codes d⁺ with these numbers of pairs of coordinates.
fn sum_of_d_plus(pair_counts: &[usize]) -> Group {
    let length = 2 * pair_counts.iter().sum::<usize>();
    let mut rows = Vec::new();
    let mut start = 0;
    for count in pair_counts {
        let pairs = start..start + count;
        for pair in start + 1..pairs.end {
            rows.push((0..length).map(|at| usize::from(at / 2 == start || at / 2 == pair)).collect());
        }
        rows.push((0..length).map(|at| usize::from(at % 2 == 0 && pairs.contains(&(at / 2)))).collect());
        start = pairs.end;
    }
    code(2, &rows)
}

fn weight_enumerator(group: &Group) -> [usize; 65] {
    let mut counts = [0; 65];
    group.for_each_element(|word| counts[word.support().len()] += 1);
    counts
}

#[test]
fn codes_with_one_weight_enumerator_are_told_apart() {
    let mut rng = Rng::new(4);
    for codes in [
        vec![code(2, &quadratic_residue_rows()), code(2, &reed_muller_rows(2, 5))],
        vec![sum_of_d_plus(&[4, 4, 4, 4]), sum_of_d_plus(&[4, 8, 4]), sum_of_d_plus(&[8, 8])],
    ] {
        let keys: Vec<_> = codes.iter().map(|code| checked_form(code, &mut rng).key).collect();
        for (at, code) in codes.iter().enumerate().skip(1) {
            assert_eq!(weight_enumerator(code), weight_enumerator(&codes[0]));
            assert!(!keys[..at].contains(&keys[at]));
        }
    }
}

#[test]
fn a_code_whose_last_generator_is_one_of_many_has_its_normaliser() {
    // The automorphisms permute the pairs, and turn an even number of them.
    let expected = Order::of(2).pow(32 + 15) * Order::factorial(16);
    assert_eq!(checked_form(&sum_of_d_plus(&[16]), &mut Rng::new(5)).normaliser.order(), expected);
}

#[test]
fn the_slow_cases_have_their_orders_and_differ_from_near_misses() {
    let mut rng = Rng::new(6);
    for (name, order, normaliser) in [
        ("code-cyclic-21-16", 65536, Some(2_113_929_216)),
        ("code-bch-31-11", 2048, Some(332_859_965_440)),
        ("code-hamming-31-26", 1 << 26, Some(21_473_462_090_465_280)),
        ("subdirect-S3x21-5gens", 334_731_302_496, None),
        ("subdirect-S4x16-3gens", 1_521_681_143_169_024, None),
    ] {
        let group = case(name);
        assert_eq!(group.order().to_u64(), Some(order), "{name}");
        let form = checked_form(&group, &mut rng);
        assert_eq!(normaliser_order(&group), form.normaliser.order(), "{name}");
        assert!(normaliser.is_none() || form.normaliser.order().to_u64() == normaliser, "{name}");
        // One generator is changed on one orbit. Normalisers of two orders show that the groups are not conjugate.
        let near_miss = |orbit: algebra::PointSet| {
            let mut generators = group.generators().to_vec();
            generators[0] *= Perm::cycle(&Vec::from_iter(orbit.iter().take(2))).unwrap();
            Group::new(group.degree(), &generators)
        };
        let misses = group.orbits().into_iter().map(near_miss).filter(|miss| miss.order() == group.order());
        let mut forms = misses.map(|miss| checked_form(&miss, &mut rng));
        let miss = forms.find(|miss| miss.normaliser.order() != form.normaliser.order()).expect(name);
        assert_ne!(miss.key, form.key, "{name}");
    }
}

#[test]
fn the_budget_stops_a_long_search_and_leaves_a_short_one_as_it_was() {
    let mut rng = Rng::new(7);
    let slow = case("code-cyclic-21-16");
    let attempts = [quick_attempt(&slow), quick_attempt(&disguise(&slow, &mut rng))];
    assert!(attempts.iter().all(|attempt| attempt.form.is_none()));
    assert_eq!(attempts[0].invariant, attempts[1].invariant);
    let quick = random_product(&["C2"], 42, 8, &mut rng);
    let attempt = quick_attempt(&quick);
    assert_ne!(attempt.invariant, attempts[0].invariant);
    assert_eq!(attempt.form.unwrap().conjugator, canonical_form(&quick).conjugator);
}
