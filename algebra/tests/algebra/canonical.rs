use std::collections::{BTreeMap, BTreeSet};

use algebra::simd::VectorPath;
use algebra::{
    Canonical, Fingerprint, Group, Order, Perm, Rng, canonical_conjugate, canonical_form, canonical_form_with,
};
use serde_json::Value;

use crate::samples::{disguise, elements, large_group, small_group};

fn permutation_of(cycles: &Value) -> Perm {
    let cycles: Vec<Vec<usize>> = serde_json::from_value(cycles.clone()).unwrap();
    crate::samples::cycles(&Vec::from_iter(cycles.iter().map(Vec::as_slice)))
}

/// The groups of a file of JSON lines, each with its record.
fn read_groups(text: &str) -> impl Iterator<Item = (Group, Value)> {
    text.lines().map(|line| {
        let record: Value = serde_json::from_str(line).unwrap();
        let generators = Vec::from_iter(record["generators"].as_array().unwrap().iter().map(permutation_of));
        let group = Group::new(record["degree"].as_u64().unwrap() as usize, &generators);
        assert_eq!(record["order"], group.order().to_string());
        (group, record)
    })
}

/// 200 small 2-groups of degree 32 that defeat a weak canonical form.
fn hard_groups() -> Vec<Group> {
    read_groups(include_str!("../data/hard-32.jsonl")).map(|(group, _)| group).collect()
}

/// Groups of our census, of degrees 32 to 60, with many nodes that tie and are not symmetric. The fingerprints,
/// conjugators and normalisers' orders come from a plain depth-first search of the same tree.
fn groups_with_many_ties() -> impl Iterator<Item = (Group, Value)> {
    read_groups(include_str!("../data/many-ties.jsonl"))
}

/// The canonical conjugate and the normaliser's order, after their witnesses are checked.
fn checked_form(group: &Group) -> (Canonical, Order) {
    let form = canonical_form(group);
    assert_eq!(group.conjugated_by(&form.conjugator), Group::new(group.degree(), &form.canonical.generators()));
    assert!(form.normaliser_generators.iter().all(|perm| group.is_normalised_by(perm)), "{group:?}");
    let generators = [group.generators(), &form.normaliser_generators].concat();
    assert_eq!(Group::new(group.degree(), &generators).order(), form.normaliser_order, "{group:?}");
    (form.canonical, form.normaliser_order)
}

#[test]
fn normalisers_are_those_of_the_definition() {
    for seed in 0..120 {
        let (group, mut rng) = small_group(seed);
        let mut colours = vec![0; group.degree()];
        for orbit in group.orbits() {
            let colour = rng.below(2) as u32;
            orbit.iter().for_each(|point| colours[point] = colour);
        }
        let members = elements(group.generators());
        let (mut plain, mut coloured) = (0, 0);
        Group::symmetric(group.degree()).for_each_element(|perm| {
            if group.generators().iter().all(|generator| members.contains(&generator.conjugated_by(perm))) {
                plain += 1;
                coloured += u64::from((0..group.degree()).all(|point| colours[perm.apply(point)] == colours[point]));
            }
        });
        assert_eq!(checked_form(&group).1.to_u64(), Some(plain), "seed {seed}");
        let form = canonical_form_with(&group, &colours, &[]);
        assert_eq!(form.normaliser_order.to_u64(), Some(coloured), "seed {seed}");
        assert!((0..group.degree()).map(|label| colours[form.conjugator.inverse().apply(label)]).is_sorted());
    }
}

#[test]
fn the_subgroups_of_sym_6_fall_into_their_56_classes() {
    // OEIS A000638 counts the classes and A005432 the subgroups.
    let everything = elements(Group::symmetric(6).generators());
    let mut classes = BTreeMap::new();
    let mut pending = vec![Group::trivial(6)];
    while let Some(group) = pending.pop() {
        let form = canonical_form(&group);
        if classes.insert(form.canonical, (Order::factorial(6) / form.normaliser_order).to_u64().unwrap()).is_none() {
            for perm in &everything {
                let mut larger = group.clone();
                if larger.extend(perm) {
                    pending.push(larger);
                }
            }
        }
    }
    assert_eq!((classes.len(), classes.values().sum()), (56, 1455));
}

#[test]
fn neither_disguise_nor_known_elements_change_the_form() {
    for seed in 0..300 {
        let (group, mut rng) = large_group(seed);
        let expected = checked_form(&group);
        assert_eq!(checked_form(&disguise(&group, &mut rng)), expected, "seed {seed}");
        let normaliser = canonical_form(&group).normaliser(&group);
        let helped = canonical_form_with(&group, &[], &[normaliser.random_element(&mut rng)]);
        assert_eq!((helped.canonical, helped.normaliser_order), expected, "seed {seed}");
    }
}

#[test]
fn the_hard_groups_have_188_forms_on_every_vector_path() {
    let groups = hard_groups();
    let expected: Vec<_> = groups.iter().map(checked_form).collect();
    assert_eq!(expected.iter().collect::<BTreeSet<_>>().len(), 188);
    let mut rng = Rng::new(0);
    // The last path that the processor has is the fastest, so the other tests go on with that one.
    for path in VectorPath::ALL.into_iter().filter(|path| path.force().is_ok()) {
        assert_eq!(VectorPath::active(), path);
        for (group, expected) in groups.iter().zip(&expected) {
            assert_eq!(&checked_form(&disguise(group, &mut rng)), expected, "{path}: {group:?}");
        }
    }
}

#[test]
fn groups_with_many_ties_keep_their_fingerprints() {
    let mut rng = Rng::new(0);
    for (group, record) in groups_with_many_ties() {
        let expected = checked_form(&group);
        assert_eq!(record["fingerprint"], expected.0.fingerprint().to_string());
        assert_eq!(record["normaliser_order"], expected.1.to_string());
        assert_eq!(checked_form(&disguise(&group, &mut rng)), expected, "{group:?}");
    }
}

#[test]
fn the_conjugator_depends_neither_on_known_elements_nor_on_stopping_early() {
    let mut rng = Rng::new(0);
    for (group, record) in groups_with_many_ties() {
        let form = canonical_form(&group);
        assert_eq!(form.conjugator, permutation_of(&record["conjugator"]), "{group:?}");
        let helped = canonical_form_with(&group, &[], &[form.normaliser(&group).random_element(&mut rng)]);
        assert_eq!((helped.conjugator, helped.normaliser_order), (form.conjugator, form.normaliser_order));
        assert_eq!(canonical_conjugate(&group, |leaf| *leaf == form.canonical).1, form.conjugator);
    }
}

#[test]
fn ties_that_lose_further_down_are_not_searched_one_by_one() {
    // Depth first, these groups take over 100,000 nodes.
    let nodes: u64 = groups_with_many_ties().map(|(group, _)| canonical_form(&group).nodes).sum();
    assert!(nodes < 30_000, "{nodes} nodes");
}

#[test]
fn extreme_groups_have_their_normalisers() {
    for degree in [0, 1, 2, 64] {
        assert_eq!(checked_form(&Group::trivial(degree)).1, Order::factorial(degree));
        assert_eq!(checked_form(&Group::symmetric(degree)).1, Order::factorial(degree));
    }
    let translations: Vec<_> = (0..6).map(|bit| Perm::from_fn(64, |point| point ^ 1 << bit)).collect();
    let affine_order: u64 = 64 * (0..6).map(|i| 64 - (1 << i)).product::<u64>();
    assert_eq!(checked_form(&Group::new(64, &translations)).1.to_u64(), Some(affine_order));
}

#[test]
fn a_random_binary_code_needs_a_small_search() {
    let mut rng = Rng::new(3);
    let word = |bits: u64| Perm::from_fn(64, |point| point ^ (bits >> (point / 2) & 1) as usize);
    let code = Group::new(64, &Vec::from_iter((0..16).map(|_| word(rng.next_u64()))));
    assert_eq!(checked_form(&code), checked_form(&disguise(&code, &mut rng)));
    assert!(canonical_form(&code).nodes < 2000);
}

#[test]
fn fingerprints_are_read_back() {
    let fingerprint = canonical_form(&Group::symmetric(4)).canonical.fingerprint();
    assert_eq!(fingerprint.to_string().parse(), Ok(fingerprint));
    assert!(fingerprint.to_string().replacen('1', "2", 1).parse::<Fingerprint>().is_err());
}
