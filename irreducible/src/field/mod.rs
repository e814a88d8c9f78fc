//! Finite fields in the Conway convention, which GAP and Magma share, and matrices over them.

mod conway;
mod matrix;
mod primes;

use std::collections::BTreeMap;
use std::sync::Mutex;

pub use matrix::{Matrix, MatrixGroup, NotAMatrixGroup};
pub use primes::{prime_divisors, prime_power};

/// An element of a [`Field`] of order p^d. Its digits in base p are its coefficients as a polynomial in the field's
/// primitive element, so 0 and 1 are what they seem, and so is every element of a prime field.
pub type Element = u16;

/// The field GF(q), with tables of logarithms to the base Z(q), a root of the Conway polynomial.
///
/// ```
/// let field = irreducible::field::Field::of_order(9).unwrap();
/// let z = field.exp(1);
/// assert_eq!(field.mul(z, z), field.add(z, 1));
/// ```
pub struct Field {
    characteristic: usize,
    degree: u32,
    /// Two periods of the powers of Z(q), so that a sum of two logarithms needs no reduction.
    powers: Vec<Element>,
    logarithms: Vec<u16>,
}

impl Field {
    /// The largest order of a field.
    pub const MAX_ORDER: usize = 1 << 16;

    /// The field of this order, built once. `None` unless the order is a prime power, at most [`Field::MAX_ORDER`].
    pub fn of_order(order: usize) -> Option<&'static Field> {
        static FIELDS: Mutex<BTreeMap<usize, &'static Field>> = Mutex::new(BTreeMap::new());
        if order > Self::MAX_ORDER {
            return None;
        }
        let (characteristic, degree) = prime_power(order)?;
        let mut fields = FIELDS.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        Some(fields.entry(order).or_insert_with(|| Box::leak(Box::new(Field::build(characteristic, degree)))))
    }

    fn build(characteristic: usize, degree: u32) -> Field {
        let order = characteristic.pow(degree);
        let prime = characteristic as u64;
        let modulus = conway::conway_polynomial(characteristic, degree);
        let mut powers = Vec::with_capacity(2 * order);
        let mut logarithms = vec![0; order];
        let mut digits = vec![0; modulus.len()];
        digits[0] = 1;
        for exponent in 0..order - 1 {
            let element = digits.iter().rev().fold(0, |value, digit| value * prime + digit);
            powers.push(element as Element);
            logarithms[element as usize] = exponent as u16;
            digits.rotate_right(1);
            let carry = std::mem::take(&mut digits[0]);
            for (digit, coefficient) in digits.iter_mut().zip(&modulus) {
                *digit = (*digit + (prime - carry) * coefficient) % prime;
            }
        }
        powers.extend_from_within(..);
        Field { characteristic, degree, powers, logarithms }
    }

    /// The number of elements, q.
    #[inline]
    pub fn order(&self) -> usize {
        self.logarithms.len()
    }

    /// The prime p of q = p^d.
    #[inline]
    pub fn characteristic(&self) -> usize {
        self.characteristic
    }

    /// The exponent d of q = p^d.
    #[inline]
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// Z(q) to the given power.
    #[inline]
    pub fn exp(&self, exponent: usize) -> Element {
        self.powers[exponent % (self.order() - 1)]
    }

    /// The logarithm to the base Z(q), or `None` for zero.
    #[inline]
    pub fn log(&self, element: Element) -> Option<usize> {
        (element != 0).then(|| self.logarithm(element))
    }

    #[inline]
    fn logarithm(&self, unit: Element) -> usize {
        self.logarithms[unit as usize] as usize
    }

    /// The sum.
    #[inline]
    pub fn add(&self, a: Element, b: Element) -> Element {
        let prime = self.characteristic;
        if prime == 2 {
            a ^ b
        } else if self.degree == 1 {
            let sum = a as usize + b as usize;
            (if sum < prime { sum } else { sum - prime }) as Element
        } else if a == 0 {
            b
        } else {
            // a + b = a (1 + b/a), and adding 1 changes only the lowest digit.
            let ratio = self.mul(b, self.inverse(a));
            let wraps = ratio as u32 % prime as u32 == prime as u32 - 1;
            self.mul(a, if wraps { ratio + 1 - prime as Element } else { ratio + 1 })
        }
    }

    /// The additive inverse.
    #[inline]
    pub fn neg(&self, a: Element) -> Element {
        self.mul(a, (self.characteristic - 1) as Element)
    }

    /// The difference.
    #[inline]
    pub fn sub(&self, a: Element, b: Element) -> Element {
        self.add(a, self.neg(b))
    }

    /// The product.
    #[inline]
    pub fn mul(&self, a: Element, b: Element) -> Element {
        if a == 0 || b == 0 { 0 } else { self.powers[self.logarithm(a) + self.logarithm(b)] }
    }

    /// The multiplicative inverse.
    ///
    /// # Panics
    /// If `unit` is zero.
    #[inline]
    pub fn inverse(&self, unit: Element) -> Element {
        assert!(unit != 0, "zero has no inverse");
        self.powers[self.order() - 1 - self.logarithm(unit)]
    }

    /// The power, where 0^0 = 1.
    pub fn pow(&self, a: Element, exponent: usize) -> Element {
        match self.log(a) {
            Some(logarithm) => self.exp(logarithm * (exponent % (self.order() - 1))),
            None => Element::from(exponent == 0),
        }
    }

    /// The least field that holds both, or `None` if there is none of order up to [`Field::MAX_ORDER`].
    pub fn join(&self, other: &Field) -> Option<&'static Field> {
        let multiple = (1..=other.degree).find(|multiple| (multiple * self.degree).is_multiple_of(other.degree))?;
        Field::of_order(self.order().checked_pow(multiple)?).filter(|_| self.characteristic == other.characteristic)
    }

    /// The least subfield that holds an element, and the element as one of that field.
    pub fn in_least_subfield(&self, element: Element) -> (&'static Field, Element) {
        let mut orders = (1..=self.degree).map(|degree| self.characteristic.pow(degree));
        let subfield = orders.find(|&order| self.pow(element, order) == element).and_then(Field::of_order);
        let subfield = subfield.expect("every element is its own q-th power");
        let index = (self.order() - 1) / (subfield.order() - 1);
        (subfield, self.log(element).map_or(0, |logarithm| subfield.exp(logarithm / index)))
    }

    /// An element of `subfield` as one of this field, or `None` if that is no subfield.
    pub fn embed(&self, subfield: &Field, element: Element) -> Option<Element> {
        let is_subfield = subfield.characteristic == self.characteristic && self.degree.is_multiple_of(subfield.degree);
        let index = (self.order() - 1) / (subfield.order() - 1);
        is_subfield.then(|| subfield.log(element).map_or(0, |logarithm| self.exp(logarithm * index)))
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Field) -> bool {
        self.order() == other.order()
    }
}

impl Eq for Field {}

impl std::fmt::Debug for Field {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "GF({})", self.order())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_prime_powers_are_orders() {
        let orders: Vec<usize> = (0..20).filter(|&order| Field::of_order(order).is_some()).collect();
        assert_eq!(orders, [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 19]);
        assert!(Field::of_order(65537).is_none());
    }

    #[test]
    fn the_field_laws_hold() {
        for order in [2, 3, 4, 7, 8, 9, 25, 27] {
            let field = Field::of_order(order).unwrap();
            let elements = || 0..order as Element;
            for (a, b) in elements().flat_map(|a| elements().map(move |b| (a, b))) {
                assert_eq!(field.sub(field.add(a, b), b), a);
                assert!(b == 0 || field.mul(field.mul(a, b), field.inverse(b)) == a);
                for c in elements() {
                    assert_eq!(field.mul(field.add(a, b), c), field.add(field.mul(a, c), field.mul(b, c)));
                    assert_eq!(field.add(field.add(a, b), c), field.add(a, field.add(b, c)));
                }
            }
        }
    }

    #[test]
    fn the_join_is_the_least_common_extension() {
        let join = |a, b| Field::of_order(a).unwrap().join(Field::of_order(b).unwrap()).map(Field::order);
        assert_eq!(
            [join(4, 8), join(9, 3), join(3, 81), join(2, 3), join(32, 16)],
            [Some(64), Some(9), Some(81), None, None]
        );
    }

    #[test]
    fn embeddings_respect_addition() {
        for (small, large) in [(4, 64), (8, 64), (9, 729), (27, 729), (5, 625), (25, 625), (256, 65536)] {
            let (subfield, field) = (Field::of_order(small).unwrap(), Field::of_order(large).unwrap());
            let embed = |a| field.embed(subfield, a).unwrap();
            assert!((0..small as Element).all(|a| embed(subfield.add(a, 1)) == field.add(embed(a), 1)));
            assert!((0..small as Element).all(|a| field.in_least_subfield(embed(a)) == subfield.in_least_subfield(a)));
            assert_eq!(field.in_least_subfield(embed(subfield.exp(1))), (subfield, subfield.exp(1)));
        }
        assert_eq!(Field::of_order(8).unwrap().embed(Field::of_order(4).unwrap(), 1), None);
    }
}
