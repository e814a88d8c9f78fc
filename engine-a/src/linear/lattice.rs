//! Steps up and down the lattice of submodules, which is never built as a whole.
//!
//! The submodules just above N are the irreducible submodules of V/N, found from the composition factors of V.
//! Those just below M are the annihilators of those just above M's annihilator in the dual.

use super::factors::composition_factors;
use super::field::Field;
use super::irreducible::Irreducible;
use super::module::Module;
use super::subspace::Subspace;

pub(crate) struct Lattice<F: Field> {
    module: Module<F>,
    dual: Module<F>,
    /// One composition factor of each isomorphism type, by increasing dimension.
    factors: Vec<Irreducible<F>>,
    dual_factors: Vec<Irreducible<F>>,
}

impl<F: Field> Lattice<F> {
    pub(crate) fn new(module: Module<F>) -> Self {
        let mut all = composition_factors(&module);
        all.sort_by_key(|factor| factor.dimension);
        let (mut factors, mut dual_factors) = (Vec::<Irreducible<F>>::new(), Vec::new());
        for factor in all {
            if !factors.iter().any(|known| known.is_isomorphic_to(&factor)) {
                factors.push(Irreducible::new(&factor));
                dual_factors.push(Irreducible::new(&factor.transposed()));
            }
        }
        Self { dual: module.transposed(), module, factors, dual_factors }
    }

    pub(crate) fn module(&self) -> &Module<F> {
        &self.module
    }

    pub(crate) fn maximal_submodules(&self, upper: &Subspace<F>) -> Vec<Subspace<F>> {
        let dimension = self.module.dimension;
        let annihilator = upper.annihilator(dimension);
        let mut found = Vec::new();
        for factor in self.dual_factors.iter().take_while(|factor| factor.dimension() <= upper.dimension()) {
            factor.copies_above(&self.dual, &annihilator, &mut found);
        }
        found.iter().map(|dual| dual.annihilator(dimension)).collect()
    }

    /// The submodules just above `lower`, in lists of one dimension each, the least first. No list is empty.
    pub(crate) fn covers(&self, lower: &Subspace<F>) -> impl Iterator<Item = Vec<Subspace<F>>> {
        let copies = |factors: &[Irreducible<F>]| {
            let mut found = Vec::new();
            factors.iter().for_each(|factor| factor.copies_above(&self.module, lower, &mut found));
            found
        };
        self.factors.chunk_by(|a, b| a.dimension() == b.dimension()).map(copies).filter(|found| !found.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::{Binary, Odd};
    use std::collections::BTreeSet;

    /// The number of submodules of a permutation module, reached by steps down from the whole.
    fn count_submodules<F: Field>(field: F, dimension: usize, generators: &[&dyn Fn(usize) -> usize]) -> usize {
        let matrices = generators.iter().map(|g| (0..dimension).map(|i| field.unit(g(i))).collect()).collect();
        let lattice = Lattice::new(Module { field, dimension, matrices });
        let mut pending = vec![Subspace::full(field, dimension)];
        let mut seen = BTreeSet::new();
        while let Some(upper) = pending.pop() {
            let below = lattice.maximal_submodules(&upper);
            assert_eq!(below.iter().collect::<BTreeSet<_>>().len(), below.len());
            for lower in below {
                assert!(lattice.covers(&lower).flatten().any(|cover| cover == upper));
                if seen.insert(lower.clone()) {
                    pending.push(lower);
                }
            }
        }
        seen.len() + 1
    }

    #[test]
    fn cyclic_codes_are_the_divisors_of_x_to_the_n_minus_one() {
        let cyclic = |n: usize| move |i: usize| (i + 1) % n;
        assert_eq!(count_submodules(Binary, 16, &[&cyclic(16)]), 17);
        assert_eq!(count_submodules(Binary, 19, &[&cyclic(19)]), 4);
        assert_eq!(count_submodules(Binary, 21, &[&cyclic(21)]), 64);
        assert_eq!(count_submodules(Binary, 24, &[&cyclic(24)]), 81);
        assert_eq!(count_submodules(Odd::new(3), 12, &[&cyclic(12)]), 64);
        assert_eq!(count_submodules(Odd::new(3), 16, &[&cyclic(16)]), 128);
        assert_eq!(count_submodules(Odd::new(7), 6, &[&cyclic(6)]), 64);
    }

    #[test]
    fn repeated_factors_give_projective_spaces_over_their_endomorphisms() {
        // The subspaces of a 3-space over F3.
        assert_eq!(count_submodules(Odd::new(3), 3, &[&|i| i]), 28);
        // Two 3-cycles: a plane over F2 beside a plane over F4.
        assert_eq!(count_submodules(Binary, 6, &[&|i| i / 3 * 3 + (i + 1) % 3]), 5 * 7);
    }
}
