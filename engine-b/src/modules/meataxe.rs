//! Finds a simple submodule by the MeatAxe, with Norton's proof of irreducibility in the form of Holt and Rees
//! (*Testing modules for irreducibility*, 1994). Chance decides how long it takes; the answer is proved.

use algebra::Rng;

use super::Module;
use crate::linear::{Echelon, Field, Matrix, Subspace, null_space, transpose};

/// Coefficients, the constant one first.
type Polynomial = Vec<u8>;

enum Verdict<F: Field> {
    Simple,
    Splits(Subspace<F>),
    Undecided,
}

/// A simple submodule of a non-zero module.
pub(super) fn simple_submodule<F: Field>(mut module: Module<F>, rng: &mut Rng) -> Module<F> {
    let mut words = module.action.clone();
    let mut attempts = 0;
    while module.dimension > 1 {
        attempts += 1;
        let element = random_element(&module, &mut words, rng);
        // Factors of high degree are dear to find, and only needed when those of low degree keep failing.
        match examine(&module, &element, 1 + attempts, rng) {
            Verdict::Simple => break,
            Verdict::Splits(submodule) => {
                module = module.restricted_to(&submodule);
                words.clone_from(&module.action);
                attempts = 0;
            }
            Verdict::Undecided => {}
        }
    }
    module
}

/// A random member of the enveloping algebra. `words` gains a product, so that it comes to span the algebra.
fn random_element<F: Field>(module: &Module<F>, words: &mut Vec<Matrix<F>>, rng: &mut Rng) -> Matrix<F> {
    let field = module.field;
    let mut element = vec![F::Vector::default(); module.dimension];
    if !words.is_empty() {
        let (left, right) = (&words[rng.below(words.len())], &words[rng.below(words.len())]);
        words.push(left.iter().map(|row| field.apply(row, right)).collect());
    }
    for word in words {
        field.add_scaled_row(&mut element, word, rng.below(field.prime().into()) as u8);
    }
    element
}

/// Norton's test, on an irreducible factor f of the element's characteristic polynomial. The module is simple if the
/// kernel of f(element) has dimension deg f, a vector of it generates the module, and one for the transpose generates
/// the dual.
fn examine<F: Field>(module: &Module<F>, element: &Matrix<F>, max_degree: usize, rng: &mut Rng) -> Verdict<F> {
    let field = module.field;
    let start = field.numbered(1 + rng.below(field.count(module.dimension) - 1));
    let polynomial = order_polynomial(field, start, element);
    let Some(factor) = least_factor(field.prime(), polynomial, max_degree) else { return Verdict::Undecided };
    let singular = evaluate(field, &factor, element);
    let kernel = null_space(field, &singular);
    let submodule = module.generated_by(kernel[rng.below(kernel.len())]);
    if submodule.dimension() < module.dimension {
        return Verdict::Splits(submodule);
    }
    let dual = Module::dual_of(field, module.dimension, &module.action)
        .generated_by(null_space(field, &transpose::<F>(&singular))[0]);
    if dual.dimension() < module.dimension {
        Verdict::Splits(dual.annihilator(module.dimension))
    } else if kernel.len() == factor.len() - 1 {
        Verdict::Simple
    } else {
        Verdict::Undecided
    }
}

/// The least monic polynomial f with `vector · f(matrix) = 0`.
fn order_polynomial<F: Field>(field: F, mut vector: F::Vector, matrix: &Matrix<F>) -> Polynomial {
    let mut powers = Echelon::new(field, 1, 2);
    for degree in 0.. {
        // The power that depends on the others may be one more than a vector has room for.
        let label = if degree < F::MAX_DIMENSION { F::unit(degree) } else { F::Vector::default() };
        let mut row = [vector, label];
        if !powers.insert(&mut row) {
            return (0..degree).map(|i| F::entry(&row[1], i)).chain([1]).collect();
        }
        vector = field.apply(&vector, matrix);
    }
    unreachable!("the powers become dependent")
}

/// A monic factor of least degree, which is irreducible, by trial division up to `max_degree`. It may try
/// p^max_degree divisors.
fn least_factor(prime: u8, polynomial: Polynomial, max_degree: usize) -> Option<Polynomial> {
    let mut scratch = Vec::new();
    for degree in 1..=(polynomial.len() - 1) / 2 {
        if degree > max_degree {
            return None;
        }
        let mut divisor = vec![0; degree + 1];
        divisor[degree] = 1;
        loop {
            if divides(prime, &divisor, &polynomial, &mut scratch) {
                return Some(divisor);
            }
            // Count on to the next monic polynomial, with the coefficients as digits.
            let Some(digit) = divisor[..degree].iter().position(|&c| c + 1 < prime) else { break };
            divisor[..digit].fill(0);
            divisor[digit] += 1;
        }
    }
    Some(polynomial)
}

fn divides(prime: u8, monic: &[u8], polynomial: &[u8], remainder: &mut Vec<u32>) -> bool {
    let prime = u32::from(prime);
    remainder.clear();
    remainder.extend(polynomial.iter().map(|&c| u32::from(c)));
    for shift in (0..=polynomial.len() - monic.len()).rev() {
        let multiple = prime - remainder[shift + monic.len() - 1] % prime;
        remainder[shift..].iter_mut().zip(monic).for_each(|(r, &c)| *r += multiple * u32::from(c));
    }
    remainder[..monic.len() - 1].iter().all(|r| r % prime == 0)
}

/// The value of a monic polynomial at a matrix.
fn evaluate<F: Field>(field: F, polynomial: &[u8], matrix: &Matrix<F>) -> Matrix<F> {
    let horner = |unit| {
        let step = |sum, &coefficient| field.add_scaled(field.apply(&sum, matrix), unit, coefficient);
        polynomial.iter().rev().skip(1).fold(unit, step)
    };
    (0..matrix.len()).map(F::unit).map(horner).collect()
}
