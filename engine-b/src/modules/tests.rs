//! The lattice walk against sums of cyclic submodules, on permutation modules.

use std::collections::BTreeSet;

use algebra::{Perm, Rng};

use super::*;
use crate::linear::{Binary, Field, Matrix, NARROW_TERNARY, OddPrime, Subspace};

fn matrix<F: Field>(perm: &Perm, degree: usize) -> Matrix<F> {
    (0..degree).map(|point| F::unit(perm.apply(point))).collect()
}

/// Every submodule, by adding one vector at a time.
fn all_submodules<F: Field>(module: &Module<F>) -> BTreeSet<Vec<F::Vector>> {
    let (mut found, mut pending) = (BTreeSet::from([Vec::new()]), vec![Subspace::zero(module.field)]);
    while let Some(submodule) = pending.pop() {
        for number in 1..module.field.count(module.dimension) {
            let mut larger = submodule.clone();
            larger.extend(module.generated_by(module.field.numbered(number)).basis().iter().copied());
            if found.insert(larger.basis().to_vec()) {
                pending.push(larger);
            }
        }
    }
    found
}

fn walk_agrees<F: Field>(field: F, degree: usize, rng: &mut Rng) {
    // The element normalises the group of its power, and so permutes the submodules.
    let symmetry = Perm::random(degree, rng);
    let action = [matrix::<F>(&symmetry.pow(1 + rng.below(3) as u64), degree)];
    let module = || Module { field, dimension: degree, action: action.to_vec() };
    let expected = all_submodules(&module());
    let mut lattice = Lattice::new(module(), (), || vec![matrix::<F>(&symmetry, degree)]);
    let mut count = 0;
    for dimension in 0..=degree {
        for class in lattice.take(dimension).0 {
            assert!(expected.contains(class.submodule.basis()), "{symmetry}");
            lattice.cover(&class.submodule, &());
            count += class.orbit.len();
        }
    }
    assert_eq!(count, expected.len(), "{symmetry}");
}

#[test]
fn the_walk_finds_each_submodule_once() {
    let mut rng = Rng::new(1);
    for _ in 0..25 {
        walk_agrees(Binary, 2 + rng.below(6), &mut rng);
        walk_agrees(NARROW_TERNARY, 2 + rng.below(4), &mut rng);
        walk_agrees(OddPrime::new(5), 2 + rng.below(3), &mut rng);
    }
}
