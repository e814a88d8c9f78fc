//! Properties of the lists and of the conjugacy test. The published counts are tested where the tables can be seen.

use std::collections::{BTreeSet, HashSet};

use crate::field::{Element, Matrix};
use algebra::Rng;

use super::canonical::{Certificate, canonical_form};
use super::linear::intertwiners;
use super::solvable::{Chain, Polycyclic};
use super::*;

fn classes(dimension: usize, order: usize) -> Vec<Class> {
    GeneralLinear::new(dimension, order).unwrap().solvable_irreducible_groups(Scope::All, &Unwatched).unwrap()
}

fn with_generators(group: &MatrixGroup, generators: impl IntoIterator<Item = Matrix>) -> MatrixGroup {
    MatrixGroup::new(group.field(), group.dimension(), generators.into_iter().collect()).unwrap()
}

fn conjugated(group: &MatrixGroup, by: &Matrix) -> MatrixGroup {
    let inverse = by.inverse().unwrap();
    with_generators(group, group.generators().iter().map(|matrix| &(&inverse * matrix) * by))
}

/// A random conjugate, with other generators by product replacement.
fn disguised(group: &MatrixGroup, rng: &mut Rng) -> MatrixGroup {
    let (field, size) = (group.field(), group.dimension());
    let mut generators = [group.generators(), &[Matrix::identity(field, size)]].concat();
    let count = generators.len();
    for _ in 0..8 * count {
        let i = rng.below(count);
        generators[i] = &generators[i] * &generators[(i + 1 + rng.below(count - 1)) % count];
    }
    let matrices = std::iter::repeat_with(|| Matrix::from_fn(field, size, |_, _| rng.below(field.order()) as Element));
    conjugated(&with_generators(group, generators), &{ matrices }.find(|matrix| matrix.inverse().is_some()).unwrap())
}

fn certificate(ambient: &Ambient, maps: &[Map]) -> Certificate {
    canonical_form(ambient, &Polycyclic::generated_by(&ambient.space, maps).unwrap()).certificate
}

fn assert_disguises_are_recognised(classes: &[Class]) {
    for (seed, class) in classes.iter().enumerate() {
        let disguise = disguised(&class.group, &mut Rng::new(seed as u64));
        let matrix = conjugator(&disguise, &class.group).unwrap().unwrap_or_else(|| panic!("seed {seed}: {class:?}"));
        let image = conjugated(&disguise, &matrix);
        let join = with_generators(&image, [image.generators(), class.group.generators()].concat());
        for group in [&class.group, &image, &join] {
            assert_eq!(solvable_order(group), Ok(Some(class.order)), "seed {seed}: {class:?}");
        }
    }
}

/// The groups of GL(n,p²) that lie over no subfield are those of GL(2n,p) that commute with a field of even degree.
fn assert_lists_agree_across_fields(over_extension: &[Class], over_prime_field: &[Class]) {
    let (ambient, _) = GeneralLinear::containing(&over_prime_field[0].group).unwrap();
    let maps = |class: &Class| GeneralLinear::containing(&class.group).unwrap().1;
    let certificates =
        |groups: Vec<Vec<Map>>| BTreeSet::from_iter(groups.iter().map(|maps| certificate(&ambient, maps)));
    let blown_up = over_extension.iter().filter(|class| class.trace_field == class.group.field().order()).map(maps);
    let commuting = over_prime_field
        .iter()
        .map(maps)
        .filter(|maps| intertwiners(&ambient.space, maps, maps).len().is_multiple_of(2));
    assert_eq!(certificates(blown_up.collect()), certificates(commuting.collect()));
}

#[test]
fn random_conjugates_with_fresh_generators_are_recognised() {
    let cases =
        [(1, 2), (1, 13), (1, 16), (2, 13), (2, 8), (2, 9), (2, 25), (3, 4), (3, 7), (4, 3), (4, 4), (8, 2), (11, 2)];
    cases.into_iter().for_each(|(dimension, order)| assert_disguises_are_recognised(&classes(dimension, order)));
}

/// Each kind of block occurs: a line over a large field, and groups of symplectic type with and without √−1.
#[test]
fn random_conjugates_are_recognised_in_large_spaces() {
    for (dimension, order) in [(1, 1_048_573), (2, 1019), (2, 4093), (2, 512), (3, 97), (4, 7), (6, 3), (6, 4), (19, 2)]
    {
        let classes = classes(dimension, order);
        assert_disguises_are_recognised(&Vec::from_iter(classes.iter().step_by(1 + classes.len() / 100).cloned()));
    }
}

#[test]
fn the_normalising_elements_normalise() {
    for (dimension, order) in [(2, 7), (2, 13), (3, 4), (4, 3), (6, 2)] {
        for class in classes(dimension, order) {
            let (ambient, maps) = GeneralLinear::containing(&disguised(&class.group, &mut Rng::new(1))).unwrap();
            let (space, group) = (&ambient.space, Polycyclic::generated_by(&ambient.space, &maps).unwrap());
            let chain = Chain::of(space, &group);
            for by in canonical_form(&ambient, &group).normalising {
                assert!(space.is_product(&space.product(&by, &ambient.scalar), &ambient.scalar, &by), "{class:?}");
                assert!(maps.iter().all(|map| chain.contains(&space.sandwich(&space.inverse(&by), map, &by))));
            }
        }
    }
}

#[test]
fn the_derived_subgroup_is_generated_by_all_commutators() {
    for class in [classes(2, 13), classes(4, 3)].concat().iter().filter(|class| class.order <= 200) {
        let (Ambient { space, .. }, maps) = GeneralLinear::containing(&class.group).unwrap();
        let group = Polycyclic::generated_by(&space, &maps).unwrap();
        let elements = group.elements(&space);
        let commutator = |a: &Map, b: &Map| space.sandwich(&space.inverse(&space.product(b, a)), a, b);
        let commutators: HashSet<Map> =
            elements.iter().flat_map(|a| elements.iter().map(|b| commutator(a, b))).collect();
        let expected = Polycyclic::generated_by(&space, &Vec::from_iter(commutators)).unwrap();
        let derived = Chain::of(&space, &group).derived();
        assert!(derived.group().order() == expected.order() && expected.maps().all(|map| derived.contains(&map)));
    }
}

#[test]
fn no_matrix_conjugates_one_listed_group_to_another() {
    for (dimension, order) in [(2, 13), (2, 9), (2, 4), (4, 2)] {
        let GeneralLinear(ambient) = GeneralLinear::new(dimension, order).unwrap();
        let (space, classes) = (&ambient.space, classes(dimension, order));
        let matrix = |rank: usize| {
            Matrix::from_fn(ambient.field, dimension, |i, j| {
                (rank / order.pow((i * dimension + j) as u32) % order) as Element
            })
        };
        let invertible =
            (0..order.pow(dimension.pow(2) as u32)).map(matrix).filter_map(|matrix| Some([matrix.inverse()?, matrix]));
        let all: Vec<[Map; 2]> = invertible.map(|pair| pair.map(|matrix| ambient.pack(&matrix))).collect();
        let maps = |class: &Class| GeneralLinear::containing(&class.group).unwrap().1;
        for (i, class) in classes.iter().enumerate() {
            let elements: HashSet<Map> =
                Polycyclic::generated_by(space, &maps(class)).unwrap().elements(space).into_iter().collect();
            assert_eq!(elements.len() as u64, class.order);
            for other in classes[..i].iter().filter(|other| other.order == class.order) {
                let maps = maps(other);
                let carries = |[inverse, by]: &[Map; 2]| {
                    maps.iter().all(|map| elements.contains(&space.sandwich(inverse, map, by)))
                };
                assert!(!all.iter().any(carries), "{class:?} and {other:?}");
                assert_eq!(conjugator(&class.group, &other.group), Ok(None));
            }
        }
    }
}

#[test]
fn the_lists_agree_across_fields() {
    for (dimension, prime) in [(1, 13), (2, 3), (3, 2), (3, 3), (4, 2), (2, 5)] {
        assert_lists_agree_across_fields(&classes(dimension, prime * prime), &classes(2 * dimension, prime));
    }
}

/// With the published counts, which leave out the groups over subfields, this accounts for every class.
#[test]
fn the_groups_over_a_subfield_are_those_of_its_list_that_stay_irreducible() {
    for (dimension, order, subfield) in
        [(2, 4, 2), (3, 4, 2), (4, 4, 2), (2, 8, 2), (2, 9, 3), (3, 9, 3), (2, 25, 5), (2, 16, 4)]
    {
        let GeneralLinear(ambient) = GeneralLinear::new(dimension, order).unwrap();
        let certificates = |order| {
            let classes = classes(dimension, order).into_iter().filter(|class| class.trace_field == subfield);
            let groups =
                classes.map(|class| GeneralLinear::containing(&class.group.over(ambient.field).unwrap()).unwrap().1);
            let irreducible = groups.filter(|maps| ambient.is_irreducible(maps.iter().copied()));
            let mut certificates: Vec<Certificate> = irreducible.map(|maps| certificate(&ambient, &maps)).collect();
            certificates.sort();
            certificates
        };
        assert_eq!(certificates(order), certificates(subfield));
    }
}

#[test]
#[ignore = "takes minutes"]
fn gl_8_3_and_gl_4_9_are_recognised_and_agree() {
    let lists = [classes(4, 9), classes(8, 3)];
    assert_lists_agree_across_fields(&lists[0], &lists[1]);
    lists.iter().for_each(|list| assert_disguises_are_recognised(list));
}

#[test]
fn the_maximal_groups_alone_are_those_of_the_whole_list() {
    for (dimension, order) in [(1, 7), (2, 5), (4, 3), (4, 5), (6, 3), (8, 2), (2, 9)] {
        let maximal =
            GeneralLinear::new(dimension, order).unwrap().solvable_irreducible_groups(Scope::Maximal, &Unwatched);
        let expected: Vec<Class> = classes(dimension, order).into_iter().filter(|class| class.is_maximal).collect();
        assert_eq!(maximal, Ok(expected));
    }
}

#[test]
fn the_subgroups_of_a_field_have_their_trace_fields() {
    let found: Vec<(u64, usize)> = classes(1, 64).iter().map(|class| (class.order, class.trace_field)).collect();
    assert_eq!(found, [(1, 2), (3, 4), (7, 8), (9, 64), (21, 64), (63, 64)]);
}

#[test]
fn what_is_not_covered_is_refused() {
    let too_large = |dimension, order| Some(NotCovered::TooLarge { dimension, order });
    assert_eq!(GeneralLinear::new(0, 2).err(), Some(NotCovered::NoDimension));
    for order in [0, 1, 6] {
        assert_eq!(GeneralLinear::new(2, order).err(), Some(NotCovered::NoField(order)));
    }
    for (dimension, order) in [(25, 2), (2, 4099), (usize::MAX, 3), (1, usize::MAX)] {
        assert_eq!(GeneralLinear::new(dimension, order).err(), too_large(dimension, order));
    }
}
