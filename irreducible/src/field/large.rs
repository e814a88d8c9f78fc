//! Arithmetic in a field that is too large for tables: elements are multiplied as polynomials in Z(q).

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::Element;

/// The largest degree of a field of odd order.
const MAX_ODD_DEGREE: usize = 15;

/// How many powers of Z(q) are kept. A logarithm takes up to q / `BABY_STEPS` products.
const BABY_STEPS: usize = 1 << 14;

pub(super) struct LargeField {
    prime: u32,
    order: usize,
    /// The coefficients of Z(q)^d, constant term first.
    carry: Vec<u32>,
    /// In characteristic 2, the polynomial as a word.
    modulus_bits: u32,
    /// The logarithms of the first powers of Z(q), and the inverse of the next power.
    steps: OnceLock<(FxHashMap<Element, u32>, Element)>,
}

impl LargeField {
    /// The field whose polynomial has these coefficients below the leading one.
    pub fn new(prime: usize, modulus: &[u64]) -> Self {
        let carry = modulus.iter().map(|&coefficient| ((prime as u64 - coefficient) % prime as u64) as u32).collect();
        let modulus_bits = modulus.iter().rev().fold(1, |bits, &bit| bits << 1 | bit as u32);
        Self {
            prime: prime as u32,
            order: prime.pow(modulus.len() as u32),
            carry,
            modulus_bits,
            steps: OnceLock::new(),
        }
    }

    /// Z(q).
    pub fn root(&self) -> Element {
        if let [root] = self.carry[..] { root } else { self.prime }
    }

    fn digits(&self, mut element: Element) -> [u32; MAX_ODD_DEGREE] {
        let mut digits = [0; MAX_ODD_DEGREE];
        for digit in &mut digits[..self.carry.len()] {
            (element, *digit) = (element / self.prime, element % self.prime);
        }
        digits
    }

    fn element(&self, coefficients: impl DoubleEndedIterator<Item = u32>) -> Element {
        coefficients.rev().fold(0, |element, coefficient| element * self.prime + coefficient % self.prime)
    }

    /// The sum, in odd characteristic.
    pub fn add(&self, a: Element, b: Element) -> Element {
        let (a, b) = (self.digits(a), self.digits(b));
        self.element((0..self.carry.len()).map(|i| a[i] + b[i]))
    }

    pub fn mul(&self, a: Element, b: Element) -> Element {
        let degree = self.carry.len();
        if degree == 1 {
            return (u64::from(a) * u64::from(b) % u64::from(self.prime)) as Element;
        }
        if self.prime == 2 {
            let times_root = |element: Element| (element << 1) ^ ((element >> (degree - 1)) * self.modulus_bits);
            return (0..degree).rev().fold(0, |product, bit| times_root(product) ^ ((b >> bit & 1) * a));
        }
        let (a, b) = (self.digits(a), self.digits(b));
        let mut product = [0; 2 * MAX_ODD_DEGREE];
        for (i, a) in a[..degree].iter().enumerate() {
            product[i..i + degree].iter_mut().zip(b).for_each(|(term, b)| *term += a * b);
        }
        for top in (degree..2 * degree - 1).rev() {
            let multiple = product[top] % self.prime;
            product[top - degree..].iter_mut().zip(&self.carry).for_each(|(term, carry)| *term += multiple * carry);
        }
        self.element(product[..degree].iter().copied())
    }

    pub fn pow(&self, base: Element, exponent: usize) -> Element {
        if base == 1 || exponent == 0 {
            return 1;
        }
        (0..exponent.ilog2()).rev().fold(base, |power, bit| {
            let square = self.mul(power, power);
            if exponent >> bit & 1 == 1 { self.mul(square, base) } else { square }
        })
    }

    /// The logarithm of a unit, by Shanks's baby steps and giant steps.
    pub fn logarithm(&self, unit: Element) -> usize {
        let (babies, giant) = self.steps.get_or_init(|| {
            let powers = std::iter::successors(Some(1), |&power| Some(self.mul(power, self.root())));
            (powers.zip(0..BABY_STEPS as u32).collect(), self.pow(self.root(), self.order - 1 - BABY_STEPS))
        });
        let (mut rest, mut skipped) = (unit, 0);
        loop {
            match babies.get(&rest) {
                Some(&logarithm) => return skipped + logarithm as usize,
                None => (rest, skipped) = (self.mul(rest, *giant), skipped + BABY_STEPS),
            }
        }
    }
}
