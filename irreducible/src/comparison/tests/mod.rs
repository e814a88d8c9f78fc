mod brute_force;
mod families;

use algebra::Rng;

use super::chain::Chain;
use super::random::RandomElements;
use super::search::{Seeds, Side, Tactics, search};
use super::*;
use crate::field::{Element, Field};
use crate::linear::{Ambient, Map};
use crate::smaller_groups;

fn group(order: usize, matrices: &[&[Element]]) -> MatrixGroup {
    let (field, size) = (Field::of_order(order).unwrap(), matrices[0].len().isqrt());
    let matrices = matrices.iter().map(|entries| Matrix::from_fn(field, size, |i, j| entries[i * size + j]));
    MatrixGroup::new(field, size, matrices.collect()).unwrap()
}

pub(super) fn ambient(dimension: usize, order: usize) -> Ambient {
    Ambient::new(Field::of_order(order).unwrap(), dimension)
}

pub(super) fn random_invertible(ambient: &Ambient, rng: &mut Rng) -> Map {
    let field = ambient.field;
    let draw = || Matrix::from_fn(field, ambient.dimension, |_, _| rng.below(field.order()) as Element);
    ambient.pack(&std::iter::repeat_with(draw).find(|matrix| matrix.inverse().is_some()).unwrap())
}

fn generated(ambient: &Ambient, maps: &[Map]) -> MatrixGroup {
    MatrixGroup::new(ambient.field, ambient.dimension, maps.iter().map(|map| ambient.unpack(map)).collect()).unwrap()
}

/// Other generators of the same group, in another basis.
fn disguised(ambient: &Ambient, maps: &[Map], rng: &mut Rng) -> Vec<Map> {
    let (space, mut maps) = (&ambient.space, [maps, &[ambient.space.identity()]].concat());
    for _ in 0..30 {
        let first = rng.below(maps.len());
        let second = (first + 1 + rng.below(maps.len() - 1)) % maps.len();
        maps[first] = space.product(&maps[first], &maps[second]);
    }
    let basis = random_invertible(ambient, rng);
    maps.iter().map(|map| space.sandwich(&space.inverse(&basis), map, &basis)).collect()
}

/// The answers of the search alone, with no invariants before it, and with chains of every length.
fn searches(ambient: &Ambient, from: &[Map], to: &[Map]) -> Vec<Option<Map>> {
    let space = &ambient.space;
    let chains = [from, to].map(|maps| Chain::generated_by(space, maps, None));
    assert_eq!(chains[0].group.order, chains[1].group.order);
    let [from, to] = chains.each_ref().map(|chain| Side::new(space, chain));
    let tactics = [(Seeds::Rare, 1), (Seeds::Generic, 1), (Seeds::Generic, 4), (Seeds::Rare, 64)];
    let answer = |(seeds, small_order)| search(ambient, &from, &to, Tactics { seeds, small_order }, None).unwrap();
    tactics.map(answer).into()
}

#[test]
fn groups_of_every_kind_are_compared() {
    let (reducible, special) = (group(5, &[&[1, 1, 0, 1]]), group(5, &[&[1, 1, 0, 1], &[1, 0, 1, 1]]));
    let (quaternion, general) = (group(5, &[&[0, 1, 4, 0], &[2, 0, 0, 3]]), group(5, &[&[2, 0, 0, 1], &[4, 1, 4, 0]]));
    let identity = Matrix::identity(special.field(), 2);
    assert_eq!(conjugator(&reducible, &reducible), Ok(Some(identity.clone())));
    assert_eq!(conjugator(&special, &special), Ok(Some(identity)));
    assert_eq!(conjugator(&reducible, &quaternion), Ok(None));
    assert_eq!(conjugator(&quaternion, &special), Ok(None));
    assert_eq!(compare(&special, &general), Ok(Conjugacy::Different("the orders are 120 and 480".into())));
    let groups = [&reducible, &quaternion, &special];
    assert_eq!(groups.map(|group| solvable_order(group).unwrap()), [Some(5), Some(8), None]);
    assert_eq!(groups.map(|group| group_order(group).unwrap()), [5u32, 8, 120].map(BigUint::from));
}

#[test]
fn the_check_refuses_a_matrix_that_is_no_conjugator() {
    let subject = |matrices: &[&[Element]]| Subject::new(&group(11, matrices)).unwrap();
    let (identity, shear) = (group(11, &[&[1, 0, 0, 1]]), group(11, &[&[1, 1, 0, 1]]));
    let (identity, shear) = (&identity.generators()[0], &shear.generators()[0]);
    let (turn, icosahedral) = (subject(&[&[0, 1, 10, 0]]), subject(&[&[0, 1, 10, 0], &[0, 2, 5, 1]]));
    assert_eq!(icosahedral.order(), 120u32.into());
    for group in [&turn, &icosahedral] {
        assert!(group.is_carried_to(group, identity) && !group.is_carried_to(group, shear));
    }
    assert!(!turn.is_carried_to(&icosahedral, identity), "a proper subgroup is not the group");
}

/// The lists come from canonical forms, which share nothing with the search.
#[test]
fn the_search_tells_the_listed_solvable_groups_apart() {
    let mut rng = Rng::new(1);
    let mut different_pairs = 0;
    for (dimension, order) in [(2, 9), (2, 13), (3, 4), (4, 3), (6, 2)] {
        let (ambient, classes) = (ambient(dimension, order), smaller_groups(dimension, order));
        let maps = |number: usize| Vec::from_iter(classes[number].group.generators().iter().map(|m| ambient.pack(m)));
        for first in 0..classes.len() {
            let disguise = disguised(&ambient, &maps(first), &mut rng);
            assert_eq!(Chain::generated_by(&ambient.space, &disguise, None).group.order, classes[first].order.into());
            let from = Subject::new(&generated(&ambient, &disguise)).unwrap();
            for second in (first..classes.len()).filter(|&second| classes[second].order == classes[first].order) {
                let to = Subject::new(&classes[second].group).unwrap();
                for answer in searches(&ambient, &disguise, &maps(second)) {
                    assert_eq!(answer.is_some(), first == second, "GL({dimension},{order}): {first}, {second}");
                    assert!(answer.is_none_or(|map| from.is_carried_to(&to, &ambient.unpack(&map))));
                }
                different_pairs += usize::from(first != second);
            }
        }
    }
    assert!(different_pairs > 400, "{different_pairs}");
}
