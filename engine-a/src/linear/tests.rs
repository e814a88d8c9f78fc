//! Seeded random subspaces and modules, against enumeration of their vectors.

use std::collections::BTreeSet;

use algebra::{Perm, Rng};

use super::factors::{composition_factors, random_vector};
use super::{Binary, Field, Lattice, Module, Odd, Rows, Subspace, Ternary};

/// Runs a property over each kind of field, in dimensions small enough to list every vector.
macro_rules! for_each_seed {
    ($property:ident) => {
        for seed in 0..100 {
            println!("seed {seed}");
            let rng = &mut Rng::new(seed);
            $property(Binary, 1 + rng.below(7), rng);
            $property(Odd::new(3), 1 + rng.below(4), rng);
            $property(Odd::new(5), 1 + rng.below(3), rng);
            $property(Ternary, 1 + rng.below(4), rng);
        }
    };
}

fn random_vectors<F: Field>(field: F, dimension: usize, rng: &mut Rng) -> Vec<F::Vector> {
    (0..rng.below(dimension + 2)).map(|_| random_vector(field, dimension, rng)).collect()
}

fn members<F: Field>(subspace: &Subspace<F>) -> BTreeSet<F::Vector> {
    let mut members = BTreeSet::new();
    subspace.for_each(|vector| assert!(members.insert(vector)));
    members
}

/// Monomial matrices: their modules have many submodules, and repeated factors.
fn random_module<F: Field>(field: F, dimension: usize, rng: &mut Rng) -> Module<F> {
    let count = 1 + rng.below(3);
    let matrix = |index| {
        // A diagonal generator can make the module an induced one.
        let perm = if index == 1 { Perm::IDENTITY } else { Perm::random(dimension, rng) };
        let row = |i| field.scale(1 + rng.below(usize::from(field.prime()) - 1) as u8, field.unit(perm.apply(i)));
        (0..dimension).map(row).collect()
    };
    Module { field, dimension, matrices: (0..count).map(matrix).collect() }
}

/// The least submodules that hold `lower` and one more vector.
fn covers_by_enumeration<F: Field>(module: &Module<F>, lower: &Subspace<F>) -> BTreeSet<Subspace<F>> {
    let mut spans = BTreeSet::new();
    Subspace::full(module.field, module.dimension).for_each(|vector| {
        let mut span = lower.clone();
        if module.spin(&mut span, vector) {
            spans.insert(span);
        }
    });
    let is_inside = |a: &Subspace<F>, b: &Subspace<F>| a != b && a.basis().all(|vector| b.contains(vector));
    spans.iter().filter(|span| !spans.iter().any(|other| is_inside(other, span))).cloned().collect()
}

#[test]
fn a_subspace_is_the_set_of_combinations_in_any_order() {
    fn property<F: Field>(field: F, dimension: usize, rng: &mut Rng) {
        let vectors = random_vectors(field, dimension, rng);
        let combinations = vectors.iter().fold(BTreeSet::from([F::Vector::default()]), |sums, &vector| {
            sums.iter().flat_map(|&sum| (0..field.prime()).map(move |c| field.add_multiple(sum, c, vector))).collect()
        });
        let span = Subspace::zero(field).with(vectors.iter().copied());
        assert_eq!(members(&span), combinations);
        assert_eq!(Subspace::zero(field).with(vectors.into_iter().rev()), span);
        Subspace::full(field, dimension).for_each(|x| assert_eq!(span.contains(x), combinations.contains(&x)));
    }
    for_each_seed!(property);
}

#[test]
fn the_annihilator_is_every_vector_with_zero_dot_products() {
    fn property<F: Field>(field: F, dimension: usize, rng: &mut Rng) {
        let vectors = random_vectors(field, dimension, rng);
        let dot = |x, y| (0..dimension).map(|i| F::entry(&x, i) * F::entry(&y, i)).sum::<u8>() % field.prime();
        let mut expected = members(&Subspace::full(field, dimension));
        expected.retain(|&x| vectors.iter().all(|&y| dot(x, y) == 0));
        assert_eq!(members(&Subspace::zero(field).with(vectors).annihilator(dimension)), expected);
    }
    for_each_seed!(property);
}

#[test]
fn a_dependent_row_returns_its_relation() {
    fn property<F: Field>(field: F, dimension: usize, rng: &mut Rng) {
        let vectors = random_vectors(field, dimension, rng);
        let mut rows = Rows::new(field);
        for (i, &vector) in vectors.iter().enumerate() {
            if let Some(relation) = rows.insert(vec![vector, field.unit(i)], 1) {
                assert_eq!(F::entry(&relation[0], i), 1);
                assert_eq!(field.apply(relation[0], &vectors), F::Vector::default());
            }
        }
        assert_eq!(rows.len(), Subspace::zero(field).with(vectors).dimension());
    }
    for_each_seed!(property);
}

#[test]
fn a_random_composition_series_has_the_covers_and_factors_that_enumeration_gives() {
    fn property<F: Field>(field: F, dimension: usize, rng: &mut Rng) {
        let module = random_module(field, dimension, rng);
        let lattice = Lattice::new(module.clone());
        let (mut lower, mut steps) = (Subspace::zero(field), Vec::new());
        while lower.dimension() < dimension {
            let mut covers: Vec<_> = lattice.covers(&lower).flatten().collect();
            covers.sort();
            assert_eq!(covers, Vec::from_iter(covers_by_enumeration(&module, &lower)));
            let upper = covers.swap_remove(rng.below(covers.len()));
            let maximal = lattice.maximal_submodules(&upper);
            assert_eq!(maximal.iter().filter(|&other| *other == lower).count(), 1);
            assert!(maximal.iter().all(|other| covers_by_enumeration(&module, other).contains(&upper)));
            steps.push(upper.dimension() - lower.dimension());
            lower = upper;
        }
        let mut factors: Vec<_> = composition_factors(&module).iter().map(|factor| factor.dimension).collect();
        factors.sort_unstable();
        steps.sort_unstable();
        assert_eq!(factors, steps);
    }
    for_each_seed!(property);
}
