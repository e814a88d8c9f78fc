//! Steps up and down the lattice of submodules, which is never built as a whole.
//!
//! The submodules just above N are the irreducible submodules of V/N, found from the composition factors of V.
//! Those just below M are the annihilators of those just above M's annihilator in the dual.

use std::sync::OnceLock;

use super::factors::composition_factors;
use super::field::Field;
use super::induced::Induction;
use super::irreducible::Irreducible;
use super::module::Module;
use super::subspace::Subspace;

pub(crate) struct Lattice<F: Field> {
    module: Module<F>,
    /// If the module is induced, the steps are taken in the smaller one.
    induction: Option<(Induction<F>, Module<F>)>,
    dual: Module<F>,
    /// One composition factor of the dual for each isomorphism type, by increasing dimension.
    dual_factors: Vec<(Irreducible<F>, Module<F>)>,
    /// Only steps up need these.
    factors: OnceLock<Vec<Irreducible<F>>>,
}

impl<F: Field> Lattice<F> {
    pub(crate) fn new(module: Module<F>) -> Self {
        let induction = Induction::of(&module);
        Self::with_induction(module, induction)
    }

    /// Takes its steps in the module itself, even if that is induced.
    pub(crate) fn without_induction(module: Module<F>) -> Self {
        Self::with_induction(module, None)
    }

    fn with_induction(module: Module<F>, induction: Option<(Induction<F>, Module<F>)>) -> Self {
        let dual = induction.as_ref().map_or(&module, |(_, component)| component).transposed();
        let mut all = composition_factors(&dual);
        all.sort_by_key(|factor| factor.dimension);
        let mut dual_factors = Vec::<(Irreducible<F>, _)>::new();
        for factor in all {
            if !dual_factors.iter().any(|(known, _)| known.is_isomorphic_to(&factor)) {
                dual_factors.push((Irreducible::new(&factor), factor));
            }
        }
        Self { module, induction, dual, dual_factors, factors: OnceLock::new() }
    }

    pub(crate) fn module(&self) -> &Module<F> {
        &self.module
    }

    /// Their number is exponential in the multiplicity of a factor at the top of `upper`.
    pub(crate) fn maximal_submodules(&self, upper: &Subspace<F>) -> Vec<Subspace<F>> {
        let upper = self.restrict(upper);
        let dimension = self.dual.dimension;
        let annihilator = upper.annihilator(dimension);
        let mut found = Vec::new();
        for (factor, _) in self.dual_factors.iter().take_while(|(factor, _)| factor.dimension() <= upper.dimension()) {
            factor.copies_above(&self.dual, &annihilator, &mut found);
        }
        found.iter().map(|dual| self.induce(dual.annihilator(dimension))).collect()
    }

    /// The submodules just above `lower`, in lists of one dimension each, the least first. No list is empty.
    ///
    /// Their number is exponential in the multiplicity of a factor just above `lower`.
    pub(crate) fn covers(&self, lower: &Subspace<F>) -> impl Iterator<Item = Vec<Subspace<F>>> {
        let module = self.induction.as_ref().map_or(&self.module, |(_, component)| component);
        let lower = self.restrict(lower);
        let copies = move |factors: &[Irreducible<F>]| -> Vec<_> {
            let mut found = Vec::new();
            factors.iter().for_each(|factor| factor.copies_above(module, &lower, &mut found));
            found.into_iter().map(|cover| self.induce(cover)).collect()
        };
        let factors = self
            .factors
            .get_or_init(|| self.dual_factors.iter().map(|(_, dual)| Irreducible::new(&dual.transposed())).collect());
        factors.chunk_by(|a, b| a.dimension() == b.dimension()).map(copies).filter(|found| !found.is_empty())
    }

    fn restrict(&self, submodule: &Subspace<F>) -> Subspace<F> {
        self.induction.as_ref().map_or_else(|| submodule.clone(), |(induction, _)| induction.restrict(submodule))
    }

    fn induce(&self, part: Subspace<F>) -> Subspace<F> {
        self.induction.as_ref().map(|(induction, _)| induction.induce(&part)).unwrap_or(part)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::linear::{Binary, Odd, Ternary};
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
        // 2 has order 28 modulo 29, and order 5 modulo 31.
        assert_eq!(count_submodules(Binary, 29, &[&cyclic(29)]), 4);
        assert_eq!(count_submodules(Binary, 31, &[&cyclic(31)]), 128);
        // Over F3, x²¹ − 1 is the cube of x⁷ − 1, which has two factors.
        assert_eq!(count_submodules(Ternary, 21, &[&cyclic(21)]), 16);
        assert_eq!(count_submodules(Odd::new(3), 12, &[&cyclic(12)]), 64);
        assert_eq!(count_submodules(Odd::new(3), 16, &[&cyclic(16)]), 128);
        assert_eq!(count_submodules(Odd::new(7), 6, &[&cyclic(6)]), 64);
    }

    #[test]
    fn an_induced_module_has_the_submodules_of_its_component() {
        // A 12-cycle and signs of period 3: the component is F3[C4], and x⁴ − 1 has three factors.
        let field = Odd::new(3);
        let cycle = (0..12).map(|i| field.unit((i + 1) % 12)).collect();
        let signs = (0..12).map(|i| field.scale(if i % 3 == 0 { 2 } else { 1 }, field.unit(i))).collect();
        let lattice = Lattice::new(Module { field, dimension: 12, matrices: vec![cycle, signs] });
        assert_eq!(lattice.dual.dimension, 4);
        let maximal = lattice.maximal_submodules(&Subspace::full(field, 12));
        assert_eq!(maximal.iter().map(Subspace::dimension).collect::<Vec<_>>(), [9, 9, 6]);
    }

    #[test]
    fn a_component_need_not_be_monomial() {
        // Four planes over F2 in a cycle, and order 3 on every second one: the component is the uniserial F4[C2].
        let cycle = (0..8).map(|i| 1 << ((i + 2) % 8)).collect();
        let rotation = vec![0b10, 0b11, 1 << 2, 1 << 3, 0b10 << 4, 0b11 << 4, 1 << 6, 1 << 7];
        let lattice = Lattice::new(Module { field: Binary, dimension: 8, matrices: vec![cycle, rotation] });
        assert_eq!(lattice.dual.dimension, 4);
        let diagonals = Subspace::zero(Binary).with((0..4).map(|i| 0b1_0001 << i));
        assert_eq!(lattice.maximal_submodules(&Subspace::full(Binary, 8)), std::slice::from_ref(&diagonals));
        assert_eq!(lattice.maximal_submodules(&diagonals), [Subspace::zero(Binary)]);
    }

    #[test]
    fn repeated_factors_give_projective_spaces_over_their_endomorphisms() {
        // The subspaces of a 3-space over F3.
        assert_eq!(count_submodules(Odd::new(3), 3, &[&|i| i]), 28);
        // Two 3-cycles: a plane over F2 beside a plane over F4.
        assert_eq!(count_submodules(Binary, 6, &[&|i| i / 3 * 3 + (i + 1) % 3]), 5 * 7);
    }
}
