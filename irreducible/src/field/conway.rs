//! Conway polynomials, found by search from their definition.
//!
//! Write a monic polynomial over GF(p) as x^d - a_1 x^(d-1) + a_2 x^(d-2) - … and order such polynomials
//! lexicographically by (a_1, …, a_d). The Conway polynomial is the least one whose root z is primitive and, for each
//! subfield GF(p^e), has as its norm z^((p^d-1)/(p^e-1)) a root of the Conway polynomial of degree e.

use super::primes::prime_divisors;

/// GF(p)[x] modulo a monic polynomial. Residues are coefficient lists, constant term first.
struct Residues<'a> {
    prime: u64,
    /// The coefficients below the leading one.
    modulus: &'a [u64],
}

impl Residues<'_> {
    fn constant(&self, value: u64) -> Vec<u64> {
        let mut residue = vec![0; self.modulus.len()];
        residue[0] = value;
        residue
    }

    fn reduce(&self, mut polynomial: Vec<u64>) -> Vec<u64> {
        let degree = self.modulus.len();
        for top in (degree..polynomial.len()).rev() {
            let multiple = self.prime - polynomial[top] % self.prime;
            for (i, coefficient) in self.modulus.iter().enumerate() {
                polynomial[top - degree + i] += multiple * coefficient;
            }
        }
        polynomial.resize(degree, 0);
        polynomial.into_iter().map(|coefficient| coefficient % self.prime).collect()
    }

    fn product(&self, left: &[u64], right: &[u64]) -> Vec<u64> {
        let mut product = vec![0; left.len() + right.len()];
        for (i, a) in left.iter().enumerate() {
            for (j, b) in right.iter().enumerate() {
                product[i + j] += a * b;
            }
        }
        self.reduce(product)
    }

    fn power_of_x(&self, exponent: usize) -> Vec<u64> {
        (0..=exponent.ilog2()).rev().fold(self.constant(1), |power, bit| {
            let square = self.product(&power, &power);
            if exponent >> bit & 1 == 1 { self.product(&square, &[0, 1]) } else { square }
        })
    }

    /// Whether `residue` is a root of the monic polynomial with these lower coefficients.
    fn is_root(&self, residue: &[u64], polynomial: &[u64]) -> bool {
        let value = polynomial.iter().rev().fold(self.constant(1), |value, coefficient| {
            let mut value = self.product(&value, residue);
            value[0] = (value[0] + coefficient) % self.prime;
            value
        });
        value == self.constant(0)
    }
}

/// The coefficients of the Conway polynomial below the leading one, constant term first.
pub(super) fn conway_polynomial(prime: usize, degree: u32) -> Vec<u64> {
    let units = prime.pow(degree) - 1;
    let subfields: Vec<(usize, Vec<u64>)> = prime_divisors(degree as usize)
        .into_iter()
        .map(|index| degree / index as u32)
        .map(|subdegree| (units / (prime.pow(subdegree) - 1), conway_polynomial(prime, subdegree)))
        .collect();
    let primes = prime_divisors(units);
    let candidate = |rank: usize| -> Vec<u64> {
        let digits = (0..degree).map(|i| (degree - i, rank / prime.pow(i) % prime));
        digits.map(|(place, digit)| if place % 2 == 0 { digit } else { (prime - digit) % prime } as u64).collect()
    };
    // The norm to the prime field is a_d, so that is the least primitive root.
    let (first, step) = if degree == 1 { (1, 1) } else { (prime - conway_polynomial(prime, 1)[0] as usize, prime) };
    (first..=units)
        .step_by(step)
        .map(candidate)
        .find(|modulus| {
            let ring = Residues { prime: prime as u64, modulus };
            subfields.iter().all(|(norm, polynomial)| ring.is_root(&ring.power_of_x(*norm), polynomial))
                && ring.power_of_x(units) == ring.constant(1)
                && primes.iter().all(|r| ring.power_of_x(units / r) != ring.constant(1))
        })
        .expect("every finite field has a Conway polynomial")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected values are those of GAP's `ConwayPolynomial`.
    #[test]
    fn agrees_with_the_published_polynomials() {
        assert_eq!(conway_polynomial(2, 1), [1]);
        assert_eq!(conway_polynomial(7, 1), [4]);
        assert_eq!(conway_polynomial(3, 2), [2, 2]);
        assert_eq!(conway_polynomial(5, 4), [2, 4, 4, 0]);
        assert_eq!(conway_polynomial(2, 6), [1, 1, 0, 1, 1, 0]);
        assert_eq!(conway_polynomial(3, 6), [2, 2, 1, 0, 2, 0]);
        assert_eq!(conway_polynomial(2, 12), [1, 1, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0]);
        assert_eq!(conway_polynomial(2, 20), [1, 1, 0, 0, 1, 1, 1, 1, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
        assert_eq!(conway_polynomial(3, 12), [2, 0, 1, 0, 1, 1, 1, 0, 0, 0, 0, 0]);
        assert_eq!(conway_polynomial(5, 8), [2, 4, 3, 0, 1, 0, 0, 0]);
        assert_eq!(conway_polynomial(31, 4), [3, 16, 3, 0]);
        assert_eq!(conway_polynomial(1021, 2), [10, 1020]);
        assert_eq!(conway_polynomial(1048573, 1), [1048571]);
    }
}
