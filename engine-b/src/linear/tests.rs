//! The packed arithmetic against plain integers, and the laws of subspaces.

use algebra::Rng;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn random_vectors<F: Field>(field: F, dimension: usize, count: usize, rng: &mut Rng) -> Vec<F::Vector> {
    (0..count).map(|_| F::from_entries((0..dimension).map(|_| rng.below(field.prime().into()) as u8))).collect()
}

fn arithmetic<F: Field>(field: F, rng: &mut Rng) {
    let (prime, size) = (usize::from(field.prime()), F::MAX_DIMENSION);
    let entries = |vector: &F::Vector| (0..size).map(|i| usize::from(F::entry(vector, i))).collect::<Vec<_>>();
    let matrix = random_vectors(field, size, size, rng);
    let (a, b, scalar) = (matrix[0], matrix[1], rng.below(prime));
    let (x, y) = (entries(&a), entries(&b));
    let sum: Vec<_> = x.iter().zip(&y).map(|(x, y)| (x + scalar * y) % prime).collect();
    assert_eq!(entries(&field.add_scaled(a, b, scalar as u8)), sum);
    assert_eq!(usize::from(field.dot(&a, &b)), x.iter().zip(&y).map(|(x, y)| x * y).sum::<usize>() % prime);
    let image = F::from_entries(transpose::<F>(&matrix).iter().map(|column| field.dot(&a, column)));
    assert_eq!(field.apply(&a, &matrix), image);
    assert_eq!(F::leading(&a), x.iter().position(|&entry| entry != 0));
    assert_eq!((scalar + usize::from(field.negative(scalar as u8))) % prime, 0);
    assert!(scalar == 0 || scalar * usize::from(field.reciprocal(scalar as u8)) % prime == 1);
    let start = rng.below(size - 2);
    assert_eq!(field.digits(&a, start, 3), x[start] + prime * (x[start + 1] + prime * x[start + 2]));
    let number = rng.below(field.count(if prime == 3 { size } else { 12 }));
    assert_eq!(field.number(&field.numbered(number)), number);
}

fn subspaces<F: Field>(field: F, rng: &mut Rng) {
    let ambient = 1 + rng.below(F::MAX_DIMENSION);
    let vectors = random_vectors(field, ambient, rng.below(F::MAX_DIMENSION + 1), rng);
    let span = Subspace::spanned_by(field, vectors.iter().copied());
    assert_eq!(span.basis(), Subspace::spanned_by(field, vectors.iter().rev().copied()).basis());
    for vector in &vectors {
        assert_eq!(field.apply(&span.coordinates(vector), span.basis()), *vector);
    }
    let annihilator = span.annihilator(ambient);
    assert_eq!(span.dimension() + annihilator.dimension(), ambient);
    assert!(annihilator.basis().iter().all(|form| vectors.iter().all(|vector| field.dot(form, vector) == 0)));
    assert_eq!(annihilator.annihilator(ambient).basis(), span.basis());
    let relations = null_space(field, &vectors);
    assert!(relations.iter().all(|relation| F::is_zero(&field.apply(relation, &vectors))));
    assert_eq!(Subspace::spanned_by(field, relations).dimension() + span.dimension(), vectors.len());
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn packed_arithmetic_agrees_with_integers(seed: u64, prime in prop::sample::select(vec![3, 5, 7, 11, 13, 23, 31])) {
        arithmetic(Binary, &mut Rng::new(seed));
        arithmetic(NARROW_TERNARY, &mut Rng::new(seed));
        arithmetic(WIDE_TERNARY, &mut Rng::new(seed));
        arithmetic(OddPrime::new(prime), &mut Rng::new(seed));
    }

    #[test]
    fn subspaces_obey_duality_and_rank(seed: u64, prime in prop::sample::select(vec![5, 7, 23])) {
        subspaces(Binary, &mut Rng::new(seed));
        subspaces(NARROW_TERNARY, &mut Rng::new(seed));
        subspaces(WIDE_TERNARY, &mut Rng::new(seed));
        subspaces(OddPrime::new(prime), &mut Rng::new(seed));
    }
}
