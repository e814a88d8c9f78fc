//! Composition factors, by the MeatAxe with Holt and Rees's form of Norton's irreducibility test.
//!
//! Random choices decide only how soon a module is split or proved irreducible.

use super::field::Field;
use super::module::{Matrix, Module, multiply};
use super::polynomial::{apply_polynomial, evaluate, least_factor, order_polynomial};
use super::subspace::Subspace;
use algebra::Rng;

/// The composition factors of a module with at least one matrix, with repeats.
pub(super) fn composition_factors<F: Field>(module: &Module<F>) -> Vec<Module<F>> {
    let mut rng = Rng::new(1);
    let mut pending = vec![module.clone()];
    let mut factors = Vec::new();
    while let Some(module) = pending.pop() {
        if let Some(submodule) = proper_submodule(&module, &mut rng) {
            pending.push(module.section(&submodule, &Subspace::zero(module.field)));
            pending.push(module.section(&Subspace::full(module.field, module.dimension), &submodule));
        } else {
            factors.push(module);
        }
    }
    factors
}

/// A submodule other than zero and the whole, or `None` once the module is proved irreducible.
fn proper_submodule<F: Field>(module: &Module<F>, rng: &mut Rng) -> Option<Subspace<F>> {
    let field = module.field;
    let dimension = module.dimension;
    if dimension == 1 {
        return None;
    }
    let proper_span = |module: &Module<F>, seed| {
        let mut span = Subspace::zero(field);
        module.spin(&mut span, seed);
        (span.dimension() < dimension).then_some(span)
    };
    let mut words = module.matrices.clone();
    loop {
        let element = random_element(field, &mut words, rng);
        let vector = random_vector(field, dimension, rng);
        // Another element is cheaper than a long trial division, so the limit starts low.
        let limit = 1 + words.len() - module.matrices.len();
        let Some((factor, cofactor)) = least_factor(field, &order_polynomial(field, vector, &element), limit) else {
            continue;
        };
        // The cofactor takes the vector to a nonzero one in the kernel of factor(element).
        if let Some(submodule) = proper_span(module, apply_polynomial(field, vector, &cofactor, &element)) {
            return Some(submodule);
        }
        // Norton: a proper submodule meets that kernel, or its annihilator meets the kernel of the transpose.
        let singular = evaluate(field, &factor, &element);
        let dual_kernel = Subspace::zero(field).with(singular.iter().copied()).annihilator(dimension);
        let dual_seed = dual_kernel.basis().next().expect("the factor divides the minimal polynomial");
        if let Some(dual_submodule) = proper_span(&module.transposed(), dual_seed) {
            return Some(dual_submodule.annihilator(dimension));
        }
        // A kernel of the factor's degree is irreducible under the element, so one vector of each kernel decides.
        if dual_kernel.dimension() == factor.len() - 1 {
            return None;
        }
    }
}

/// A random combination of group elements. The list of those grows by one product each time.
fn random_element<F: Field>(field: F, words: &mut Vec<Matrix<F>>, rng: &mut Rng) -> Matrix<F> {
    words.push(multiply(field, &words[rng.below(words.len())], &words[rng.below(words.len())]));
    let mut element = vec![F::Vector::default(); words[0].len()];
    for word in words.iter() {
        field.add_row_multiple(&mut element, rng.below(field.prime().into()) as u8, word);
    }
    element
}

pub(super) fn random_vector<F: Field>(field: F, dimension: usize, rng: &mut Rng) -> F::Vector {
    loop {
        let mut vector = F::Vector::default();
        for i in 0..dimension {
            field.write(&mut vector, i, rng.below(field.prime().into()) as u8);
        }
        if F::support(&vector) != 0 {
            return vector;
        }
    }
}
