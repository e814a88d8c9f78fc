//! Finite fields in the Conway convention, which GAP and Magma share, and matrices over them.

mod conway;
mod large;
mod matrix;
mod polynomial;
mod primes;

use std::collections::BTreeMap;
use std::sync::RwLock;

use large::LargeField;
pub use matrix::{Matrix, MatrixGroup, NotAMatrixGroup};
pub(crate) use polynomial::Polynomial;
pub(crate) use primes::prime_factors;
pub use primes::{prime_divisors, prime_power};

/// An element of a [`Field`] of order p^d. Its digits in base p are its coefficients as a polynomial in the field's
/// primitive element, so 0 and 1 are what they seem, and so is every element of a prime field.
pub type Element = u32;

/// The largest order of a field that has tables of its powers and logarithms.
const MAX_TABULATED: usize = 1 << 16;

/// The field GF(q), with logarithms to the base Z(q), a root of the Conway polynomial.
///
/// ```
/// let field = irreducible::field::Field::of_order(9).unwrap();
/// let z = field.exp(1);
/// assert_eq!(field.mul(z, z), field.add(z, 1));
/// ```
pub struct Field {
    characteristic: usize,
    degree: u32,
    order: usize,
    arithmetic: Arithmetic,
}

enum Arithmetic {
    /// There are two periods of the powers of Z(q), so that a sum of two logarithms needs no reduction.
    Tables {
        powers: Vec<u16>,
        logarithms: Vec<u16>,
    },
    Large(LargeField),
}

impl Field {
    /// The largest order of a field.
    pub const MAX_ORDER: usize = 1 << 24;

    /// The field of this order, built once. `None` unless the order is a prime power, at most [`Field::MAX_ORDER`].
    pub fn of_order(order: usize) -> Option<&'static Field> {
        static FIELDS: RwLock<BTreeMap<usize, &'static Field>> = RwLock::new(BTreeMap::new());
        if let Some(field) = FIELDS.read().unwrap_or_else(|poisoned| poisoned.into_inner()).get(&order) {
            return Some(field);
        }
        if order > Self::MAX_ORDER {
            return None;
        }
        let (characteristic, degree) = prime_power(order)?;
        let mut fields = FIELDS.write().unwrap_or_else(|poisoned| poisoned.into_inner());
        Some(fields.entry(order).or_insert_with(|| Box::leak(Box::new(Field::build(characteristic, degree)))))
    }

    fn build(characteristic: usize, degree: u32) -> Field {
        let order = characteristic.pow(degree);
        let prime = characteristic as u64;
        let modulus = conway::conway_polynomial(characteristic, degree);
        if order > MAX_TABULATED {
            let arithmetic = Arithmetic::Large(LargeField::new(characteristic, &modulus));
            return Field { characteristic, degree, order, arithmetic };
        }
        let mut powers = Vec::with_capacity(2 * order);
        let mut logarithms = vec![0; order];
        let mut digits = vec![0; modulus.len()];
        digits[0] = 1;
        for exponent in 0..order - 1 {
            let element = digits.iter().rev().fold(0, |value, digit| value * prime + digit);
            powers.push(element as u16);
            logarithms[element as usize] = exponent as u16;
            digits.rotate_right(1);
            let carry = std::mem::take(&mut digits[0]);
            for (digit, coefficient) in digits.iter_mut().zip(&modulus) {
                *digit = (*digit + (prime - carry) * coefficient) % prime;
            }
        }
        powers.extend_from_within(..);
        Field { characteristic, degree, order, arithmetic: Arithmetic::Tables { powers, logarithms } }
    }

    /// The number of elements, q.
    #[inline]
    pub fn order(&self) -> usize {
        self.order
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
        let exponent = exponent % (self.order - 1);
        match &self.arithmetic {
            Arithmetic::Tables { powers, .. } => powers[exponent].into(),
            Arithmetic::Large(field) => field.pow(field.root(), exponent),
        }
    }

    /// The logarithm to the base Z(q), or `None` for zero.
    #[inline]
    pub fn log(&self, element: Element) -> Option<usize> {
        (element != 0).then(|| self.logarithm(element))
    }

    #[inline]
    fn logarithm(&self, unit: Element) -> usize {
        match &self.arithmetic {
            Arithmetic::Tables { logarithms, .. } => logarithms[unit as usize].into(),
            Arithmetic::Large(field) => field.logarithm(unit),
        }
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
        } else if let Arithmetic::Large(field) = &self.arithmetic {
            field.add(a, b)
        } else if a == 0 {
            b
        } else {
            // a + b = a (1 + b/a), and adding 1 changes only the lowest digit.
            let ratio = self.mul(b, self.inverse(a));
            let wraps = ratio % prime as Element == prime as Element - 1;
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
        match &self.arithmetic {
            _ if a == 0 || b == 0 => 0,
            Arithmetic::Tables { powers, logarithms } => {
                powers[usize::from(logarithms[a as usize]) + usize::from(logarithms[b as usize])].into()
            }
            Arithmetic::Large(field) => field.mul(a, b),
        }
    }

    /// The multiplicative inverse.
    ///
    /// # Panics
    /// If `unit` is zero.
    #[inline]
    pub fn inverse(&self, unit: Element) -> Element {
        assert!(unit != 0, "zero has no inverse");
        match &self.arithmetic {
            Arithmetic::Tables { powers, .. } => powers[self.order - 1 - self.logarithm(unit)].into(),
            Arithmetic::Large(field) => field.pow(unit, self.order - 2),
        }
    }

    /// The power, where 0^0 = 1.
    pub fn pow(&self, a: Element, exponent: usize) -> Element {
        match &self.arithmetic {
            _ if a == 0 => Element::from(exponent == 0),
            Arithmetic::Tables { .. } => self.exp(self.logarithm(a) * (exponent % (self.order - 1))),
            Arithmetic::Large(field) => field.pow(a, exponent % (self.order - 1)),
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
        if index == 1 {
            return (subfield, element);
        }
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
        assert!(Field::of_order(1 << 24).is_some() && Field::of_order(1 << 25).is_none());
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
    fn a_large_field_computes_what_tables_would() {
        let mut rng = algebra::Rng::new(1);
        for (prime, degree) in [(2, 16), (3, 10), (13, 4), (251, 2), (65521, 1)] {
            let tabulated = Field::build(prime, degree);
            let large = LargeField::new(prime, &conway::conway_polynomial(prime, degree));
            let large = Field { arithmetic: Arithmetic::Large(large), ..tabulated };
            for _ in 0..200 {
                let [a, b] = [0, 1].map(|least| (least + rng.below(large.order - 1)) as Element);
                let results = |field: &Field| {
                    let powers = [field.exp(a as usize), field.pow(a, b as usize), field.inverse(b)];
                    (field.add(a, b), field.sub(a, b), field.mul(a, b), field.log(a), powers)
                };
                assert_eq!(results(&large), results(&tabulated), "{a} and {b} in {large:?}");
            }
        }
    }

    #[test]
    fn the_join_is_the_least_common_extension() {
        let join = |a, b| Field::of_order(a).unwrap().join(Field::of_order(b).unwrap()).map(Field::order);
        assert_eq!(
            [join(4, 8), join(9, 3), join(3, 81), join(2, 3), join(32, 64)],
            [Some(64), Some(9), Some(81), None, None]
        );
    }

    #[test]
    fn embeddings_respect_addition() {
        for (small, large) in [(4, 64), (8, 64), (9, 729), (27, 729), (5, 625), (25, 625), (256, 65536), (16, 1 << 20)]
        {
            let (subfield, field) = (Field::of_order(small).unwrap(), Field::of_order(large).unwrap());
            let embed = |a| field.embed(subfield, a).unwrap();
            assert!((0..small as Element).all(|a| embed(subfield.add(a, 1)) == field.add(embed(a), 1)));
            assert!((0..small as Element).all(|a| field.in_least_subfield(embed(a)) == subfield.in_least_subfield(a)));
            assert_eq!(field.in_least_subfield(embed(subfield.exp(1))), (subfield, subfield.exp(1)));
        }
        assert_eq!(Field::of_order(8).unwrap().embed(Field::of_order(4).unwrap(), 1), None);
    }
}
