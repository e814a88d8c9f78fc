//! Random subgroups of tiny groups GL(n,q), against a trial of every matrix.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::*;
use crate::linear::Space;

fn closure(space: &Space, generators: &[Map]) -> FxHashSet<Map> {
    let (mut elements, mut pending) = (FxHashSet::from_iter([space.identity()]), vec![space.identity()]);
    while let Some(element) = pending.pop() {
        pending.extend(generators.iter().map(|map| space.product(&element, map)).filter(|&new| elements.insert(new)));
    }
    elements
}

/// Powers of random elements of a random subgroup, which generate small groups too.
fn random_generators(ambient: &Ambient, rng: &mut Rng) -> Vec<Map> {
    let space = &ambient.space;
    let power = |map: &Map, rng: &mut Rng| space.power(map, [1, 2, 3, 4, 5, 6, 7, 12, 13, 15][rng.below(10)]);
    let first = Vec::from_iter((0..2).map(|_| power(&random_invertible(ambient, rng), rng)));
    let second = RandomElements::new(space, &first, rng.next_u64()).sample(1 + rng.below(3));
    second.iter().map(|map| power(map, rng)).collect()
}

#[test]
fn every_verdict_is_that_of_brute_force() {
    let mut rng = Rng::new(2);
    // By whether the groups are irreducible, and whether they are conjugate.
    let mut verdicts = [[0; 2]; 2];
    for (dimension, order) in [(1, 9), (2, 3), (2, 4), (2, 5), (2, 7), (2, 9), (3, 2), (3, 3), (4, 2)] {
        let ambient = ambient(dimension, order);
        let space = &ambient.space;
        let whole = closure(space, &Vec::from_iter((0..12).map(|_| random_invertible(&ambient, &mut rng))));
        assert_eq!(whole.len(), (0..dimension as u32).map(|i| space.size() - order.pow(i)).product());
        let whole = Vec::from_iter(whole.iter().map(|map| (space.inverse(map), map)));
        let mut by_order: BTreeMap<BigUint, Vec<Vec<Map>>> = BTreeMap::new();
        for _ in 0..150 {
            let to = random_generators(&ambient, &mut rng);
            let order = Chain::generated_by(space, &to, None).group.order;
            let earlier = by_order.entry(order.clone()).or_default();
            if earlier.len() > 2 && order > 1000u32.into() {
                continue;
            }
            let elements = closure(space, &to);
            assert_eq!(order, elements.len().into());
            for from in earlier.iter().rev().take(3) {
                let carries =
                    |inverse: &Map, x: &Map| from.iter().all(|g| elements.contains(&space.sandwich(inverse, g, x)));
                let expected = whole.iter().any(|(inverse, x)| carries(inverse, x));
                let public = conjugator(&generated(&ambient, from), &generated(&ambient, &to)).unwrap();
                for answer in searches(&ambient, from, &to).into_iter().chain([public.map(|x| ambient.pack(&x))]) {
                    assert_eq!(answer.is_some(), expected, "{ambient:?}: {from:?} and {to:?}");
                    assert!(answer.is_none_or(|x| carries(&space.inverse(&x), &x)));
                }
                verdicts[usize::from(ambient.is_irreducible(to.iter().copied()))][usize::from(expected)] += 1;
            }
            earlier.push(to);
        }
    }
    assert!(verdicts.as_flattened().iter().all(|&count| count > 30), "{verdicts:?}");
}
