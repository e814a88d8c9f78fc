//! Random groups of many shapes, and the brute force to hold them against.

use std::collections::BTreeSet;

use algebra::{Group, Perm, Rng, wreath_product};

/// A subgroup of an iterated wreath product, relabelled. Powers keep it from being the whole product too often.
pub fn random_group(shape: &[usize], rng: &mut Rng) -> Group {
    let ambient = shape.iter().fold(Group::trivial(1), |local, &top| wreath_product(&local, &Group::symmetric(top)));
    let generators: Vec<_> =
        (0..1 + rng.below(3)).map(|_| ambient.random_element(rng).pow([1, 1, 2, 3][rng.below(4)])).collect();
    Group::new(ambient.degree(), &generators).conjugated_by(&Perm::random(ambient.degree(), rng))
}

/// A group of degree at most 8, transitive or not.
pub fn small_group(seed: u64) -> (Group, Rng) {
    const SHAPES: [&[usize]; 9] = [&[1], &[4], &[5], &[6], &[7], &[2, 3], &[3, 2], &[2, 2, 2], &[2, 4]];
    let mut rng = Rng::new(seed);
    (random_group(SHAPES[seed as usize % SHAPES.len()], &mut rng), rng)
}

/// A group of degree 12 to 64, transitive or not.
pub fn large_group(seed: u64) -> (Group, Rng) {
    const SHAPES: [&[usize]; 8] =
        [&[12], &[2, 2, 2, 2], &[2, 3, 4], &[3, 3, 3], &[2, 2, 2, 2, 2], &[3, 2, 3, 2], &[2, 5, 2, 2], &[4, 4, 4]];
    let mut rng = Rng::new(seed);
    (random_group(SHAPES[seed as usize % SHAPES.len()], &mut rng), rng)
}

/// A random conjugate on other generators.
pub fn disguise(group: &Group, rng: &mut Rng) -> Group {
    let relabelling = Perm::random(group.degree(), rng);
    let generators: Vec<_> = group.random_generators(rng).iter().map(|g| g.conjugated_by(&relabelling)).collect();
    Group::new(group.degree(), &generators)
}

/// All products of the generators, found without a chain.
pub fn elements(generators: &[Perm]) -> BTreeSet<Perm> {
    let mut found = BTreeSet::from([Perm::IDENTITY]);
    let mut pending = vec![Perm::IDENTITY];
    while let Some(element) = pending.pop() {
        pending.extend(generators.iter().map(|&generator| element * generator).filter(|&next| found.insert(next)));
    }
    found
}

/// The product of cycles written with points from 1.
pub fn cycles(cycles: &[&[usize]]) -> Perm {
    let from_zero = |cycle: &[usize]| Perm::cycle(&cycle.iter().map(|point| point - 1).collect::<Vec<_>>()).unwrap();
    cycles.iter().fold(Perm::IDENTITY, |product, cycle| product * from_zero(cycle))
}
