//! Polynomials over a finite field, with the constant term first and no leading zero, and their irreducible factors
//! by Cantor and Zassenhaus's method.

use algebra::Rng;

use super::{Element, Field};

pub(crate) type Polynomial = Vec<Element>;

fn trimmed(mut polynomial: Polynomial) -> Polynomial {
    while polynomial.last() == Some(&0) {
        polynomial.pop();
    }
    polynomial
}

impl Field {
    /// A monic irreducible factor of least degree of a monic polynomial that is not constant.
    pub(crate) fn irreducible_factor(&self, polynomial: &[Element]) -> Polynomial {
        let mut frobenius = vec![0, 1];
        for degree in 1..=(polynomial.len() - 1) / 2 {
            // x^(q^degree) − x is the product of the irreducible polynomials whose degree divides `degree`.
            frobenius = self.power_modulo(&frobenius, self.order(), polynomial);
            let common = self.gcd(polynomial.to_vec(), self.difference(frobenius.clone(), &[0, 1]));
            if common.len() > 1 {
                return self.factor_of_degree(common, degree);
            }
        }
        polynomial.to_vec()
    }

    /// A root of a monic polynomial that is a product of different linear ones.
    pub(crate) fn root_of(&self, polynomial: &[Element]) -> Element {
        self.neg(self.factor_of_degree(polynomial.to_vec(), 1)[0])
    }

    /// The quotient by a monic factor.
    pub(crate) fn quotient(&self, polynomial: &[Element], factor: &[Element]) -> Polynomial {
        let mut divided = polynomial.to_vec();
        self.divide(&mut divided, factor);
        divided.split_off(factor.len() - 1)
    }

    /// One factor of a product of different monic irreducible polynomials of this degree.
    fn factor_of_degree(&self, mut product: Polynomial, degree: usize) -> Polynomial {
        let mut rng = Rng::new(0);
        while product.len() - 1 > degree {
            let residue = trimmed((1..product.len()).map(|_| rng.below(self.order()) as Element).collect());
            // Modulo each factor the residue is an element of a field. Half of them have trace 0, or are squares.
            let splitter = if self.characteristic() == 2 {
                let square_and_add = |sum: Polynomial, _| self.difference(self.product(&sum, &sum, &product), &residue);
                (0..degree * self.degree() as usize).fold(Vec::new(), square_and_add)
            } else {
                self.difference(self.power_modulo(&residue, self.order().pow(degree as u32) / 2, &product), &[1])
            };
            let common = self.gcd(product.clone(), splitter);
            if common.len() > 1 {
                product = common;
            }
        }
        product
    }

    fn difference(&self, mut left: Polynomial, right: &[Element]) -> Polynomial {
        left.resize(left.len().max(right.len()), 0);
        left.iter_mut().zip(right).for_each(|(term, &other)| *term = self.sub(*term, other));
        trimmed(left)
    }

    /// Long division by a monic polynomial. It leaves the remainder in the low terms, and the quotient above them.
    fn divide(&self, polynomial: &mut [Element], divisor: &[Element]) {
        let degree = divisor.len() - 1;
        for top in (degree..polynomial.len()).rev() {
            let multiple = self.neg(polynomial[top]);
            for (term, &coefficient) in polynomial[top - degree..top].iter_mut().zip(divisor) {
                *term = self.add(*term, self.mul(multiple, coefficient));
            }
        }
    }

    fn remainder(&self, mut polynomial: Polynomial, modulus: &[Element]) -> Polynomial {
        self.divide(&mut polynomial, modulus);
        polynomial.truncate(modulus.len() - 1);
        trimmed(polynomial)
    }

    fn product(&self, left: &[Element], right: &[Element], modulus: &[Element]) -> Polynomial {
        let mut product = vec![0; (left.len() + right.len()).saturating_sub(1)];
        for (i, &a) in left.iter().enumerate().filter(|(_, a)| **a != 0) {
            product[i..].iter_mut().zip(right).for_each(|(term, &b)| *term = self.add(*term, self.mul(a, b)));
        }
        self.remainder(product, modulus)
    }

    fn power_modulo(&self, base: &[Element], exponent: usize, modulus: &[Element]) -> Polynomial {
        (0..exponent.ilog2()).rev().fold(base.to_vec(), |power, bit| {
            let square = self.product(&power, &power, modulus);
            if exponent >> bit & 1 == 1 { self.product(base, &square, modulus) } else { square }
        })
    }

    /// The monic greatest common divisor of a monic polynomial and any other.
    fn gcd(&self, mut monic: Polynomial, mut other: Polynomial) -> Polynomial {
        while let Some(&leading) = other.last() {
            let scale = self.inverse(leading);
            other.iter_mut().for_each(|term| *term = self.mul(*term, scale));
            (other, monic) = (self.remainder(monic, &other), other);
        }
        monic
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::conway::conway_polynomial;

    #[test]
    fn the_factor_has_the_least_degree_that_trial_division_finds() {
        let mut rng = Rng::new(1);
        for (order, degree) in [(2, 8), (3, 6), (4, 5), (9, 4), (31, 2)] {
            let field = Field::of_order(order).unwrap();
            let monic = |degree: u32, rank: usize| -> Polynomial {
                (0..degree).map(|i| (rank / order.pow(i) % order) as Element).chain([1]).collect()
            };
            for _ in 0..100 {
                let polynomial = monic(degree, rng.below(order.pow(degree)));
                let divides = |factor: &Polynomial| field.remainder(polynomial.clone(), factor).is_empty();
                let mut trials = (1..=degree / 2).flat_map(|low| (0..order.pow(low)).map(move |rank| monic(low, rank)));
                let factor = field.irreducible_factor(&polynomial);
                assert!(divides(&factor));
                assert_eq!(factor.len(), trials.find(divides).map_or(polynomial.len(), |least| least.len()));
            }
        }
    }

    #[test]
    fn a_root_of_conways_polynomial_is_conjugate_to_the_primitive_element() {
        for (prime, degree) in [(2usize, 6), (2, 20), (3, 12), (5, 2), (1021, 2)] {
            let field = Field::of_order(prime.pow(degree)).unwrap();
            let polynomial: Polynomial =
                conway_polynomial(prime, degree).into_iter().map(|term| term as Element).chain([1]).collect();
            let logarithm = field.log(field.root_of(&polynomial));
            assert!((0..degree).any(|power| logarithm == Some(prime.pow(power))), "{field:?}");
        }
    }
}
