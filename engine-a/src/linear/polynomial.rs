//! Monic polynomials over a prime field, as coefficients from the constant term up: what the MeatAxe needs.

use super::field::Field;
use super::module::{Matrix, multiply};

/// The least monic polynomial f with `vector · f(matrix) = 0`, for a nonzero vector.
pub(super) fn order_polynomial<F: Field>(field: F, vector: F::Vector, matrix: &[F::Vector]) -> Vec<u8> {
    // Each entry is a vector in echelon form, its pivot, and the polynomial that gives it.
    let mut known: Vec<(F::Vector, usize, F::Vector)> = Vec::with_capacity(matrix.len());
    let mut power = vector;
    loop {
        let mut rest = power;
        let mut lower_terms = F::Vector::default();
        for (row, pivot, polynomial) in &known {
            let scalar = field.negative(F::entry(&rest, *pivot));
            rest = field.add_multiple(rest, scalar, *row);
            lower_terms = field.add_multiple(lower_terms, scalar, *polynomial);
        }
        let Some(pivot) = F::leading(&rest) else {
            return (0..known.len()).map(|i| F::entry(&lower_terms, i)).chain([1]).collect();
        };
        let scalar = field.reciprocal(F::entry(&rest, pivot));
        let polynomial = field.add(lower_terms, field.unit(known.len()));
        known.push((field.scale(scalar, rest), pivot, field.scale(scalar, polynomial)));
        power = field.apply(power, matrix);
    }
}

/// A factor of least positive degree, which is irreducible, and its cofactor.
///
/// `None` if trial divisors up to the degree `limit` neither find one nor show the polynomial irreducible.
/// There are pᵈ of degree d.
pub(super) fn least_factor<F: Field>(field: F, polynomial: &[u8], limit: usize) -> Option<(Vec<u8>, Vec<u8>)> {
    let mut work = polynomial.to_vec();
    for degree in 1..=(polynomial.len() - 1) / 2 {
        if degree > limit {
            return None;
        }
        let mut divisor = vec![0; degree + 1];
        divisor[degree] = 1;
        loop {
            work.copy_from_slice(polynomial);
            divide(field, &mut work, &divisor);
            if work[..degree].iter().all(|&coefficient| coefficient == 0) {
                return Some((divisor, work.split_off(degree)));
            }
            // The next divisor: its lower coefficients count up in base p.
            let Some(digit) = divisor[..degree].iter().position(|&c| c + 1 < field.prime()) else { break };
            divisor[..digit].fill(0);
            divisor[digit] += 1;
        }
    }
    Some((polynomial.to_vec(), vec![1]))
}

/// Leaves the remainder in the low coefficients of `dividend`, and the quotient in the others.
fn divide<F: Field>(field: F, dividend: &mut [u8], divisor: &[u8]) {
    let degree = divisor.len() - 1;
    for top in (degree..dividend.len()).rev() {
        let scalar = field.negative(dividend[top]);
        for (target, &coefficient) in dividend[top - degree..top].iter_mut().zip(divisor) {
            let sum = *target + field.product(scalar, coefficient);
            *target = if sum >= field.prime() { sum - field.prime() } else { sum };
        }
    }
}

/// `vector · polynomial(matrix)`.
pub(super) fn apply_polynomial<F: Field>(
    field: F,
    vector: F::Vector,
    polynomial: &[u8],
    matrix: &[F::Vector],
) -> F::Vector {
    polynomial
        .iter()
        .rev()
        .fold(F::Vector::default(), |sum, &c| field.add_multiple(field.apply(sum, matrix), c, vector))
}

/// `polynomial(matrix)`, for a polynomial of positive degree.
pub(super) fn evaluate<F: Field>(field: F, polynomial: &[u8], matrix: &[F::Vector]) -> Matrix<F> {
    let mut value = matrix.to_vec();
    for (degree, &coefficient) in polynomial.iter().enumerate().rev().skip(1) {
        for (i, row) in value.iter_mut().enumerate() {
            *row = field.add_multiple(*row, coefficient, field.unit(i));
        }
        if degree > 0 {
            value = multiply(field, &value, matrix);
        }
    }
    value
}
