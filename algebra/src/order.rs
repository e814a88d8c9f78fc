//! Exact orders of permutation groups, as exponents of the primes below 64.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Product;
use std::ops::{Div, Mul, MulAssign};

use num_bigint::BigUint;

const PRIME_COUNT: usize = 18;

/// A positive integer whose prime factors are below 64, each to a power below 256. Ordered by value.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Order([u8; PRIME_COUNT]);

static SMALL: [Order; 65] = {
    let mut table = [Order::ONE; 65];
    let mut value = 1;
    while value <= 64 {
        table[value] = Order::factorise(value as u64).unwrap();
        value += 1;
    }
    table
};

impl Order {
    /// The order of the trivial group.
    pub const ONE: Self = Self([0; PRIME_COUNT]);

    /// The primes that can divide an order.
    pub const PRIMES: [u8; PRIME_COUNT] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

    /// The number `value`. Panics if it is 0 or has a prime factor above 64.
    #[inline]
    pub fn of(value: usize) -> Self {
        match value {
            1..=64 => SMALL[value],
            _ => Self::factorise(value as u64).expect("an order is positive, with prime factors below 64"),
        }
    }

    /// The number `value`, unless it is 0 or has a prime factor above 64.
    pub const fn factorise(mut value: u64) -> Option<Self> {
        let mut exponents = [0; PRIME_COUNT];
        let mut i = 0;
        while i < PRIME_COUNT && value > 1 {
            if value.is_multiple_of(Self::PRIMES[i] as u64) {
                value /= Self::PRIMES[i] as u64;
                exponents[i] += 1;
            } else {
                i += 1;
            }
        }
        if value == 1 { Some(Self(exponents)) } else { None }
    }

    /// The product of a chain's orbit lengths, which divides 64! and so cannot overflow.
    #[inline(always)]
    pub(crate) fn of_lengths(lengths: impl Iterator<Item = usize>) -> Self {
        let mut product = Self::ONE;
        for length in lengths {
            product.0 = std::array::from_fn(|i| product.0[i].wrapping_add(SMALL[length].0[i]));
        }
        product
    }

    /// `degree!`, for a degree up to 64.
    pub fn factorial(degree: usize) -> Self {
        (1..=degree).map(Self::of).product()
    }

    /// The number with these exponents of [`Order::PRIMES`].
    pub const fn from_exponents(exponents: [u8; PRIME_COUNT]) -> Self {
        Self(exponents)
    }

    /// The exponents of [`Order::PRIMES`].
    pub const fn exponents(self) -> [u8; PRIME_COUNT] {
        self.0
    }

    /// The prime factors in increasing order, each with its exponent.
    pub fn factors(self) -> impl Iterator<Item = (usize, usize)> {
        Self::PRIMES.into_iter().zip(self.0).filter(|&(_, e)| e > 0).map(|(p, e)| (usize::from(p), usize::from(e)))
    }

    /// How often `prime` divides the number.
    pub fn exponent_of(self, prime: usize) -> usize {
        self.factors().find(|&(p, _)| p == prime).map_or(0, |(_, exponent)| exponent)
    }

    /// The power.
    pub fn pow(self, exponent: usize) -> Self {
        std::iter::repeat_n(self, exponent).product()
    }

    /// Whether the number divides `other`.
    #[inline]
    pub fn divides(self, other: Self) -> bool {
        self.0.iter().zip(other.0).all(|(&mine, theirs)| mine <= theirs)
    }

    /// The value, if it fits.
    pub fn to_u64(self) -> Option<u64> {
        self.to_u128().and_then(|value| value.try_into().ok())
    }

    fn to_u128(self) -> Option<u128> {
        self.factors().try_fold(1u128, |value, (p, e)| value.checked_mul((p as u128).checked_pow(e as u32)?))
    }

    /// The value.
    pub fn to_biguint(self) -> BigUint {
        self.factors().map(|(prime, exponent)| BigUint::from(prime).pow(exponent as u32)).product()
    }
}

impl Mul for Order {
    type Output = Self;

    /// Panics if an exponent passes 255.
    #[inline]
    fn mul(self, other: Self) -> Self {
        let product = Self(std::array::from_fn(|i| self.0[i].wrapping_add(other.0[i])));
        let wrapped = product.0.iter().zip(self.0).fold(false, |wrapped, (&sum, term)| wrapped | (sum < term));
        assert!(!wrapped, "an exponent of an order passed 255");
        product
    }
}

impl MulAssign for Order {
    #[inline]
    fn mul_assign(&mut self, other: Self) {
        *self = *self * other;
    }
}

impl Div for Order {
    type Output = Self;

    /// Panics unless the division is exact.
    #[inline]
    fn div(self, other: Self) -> Self {
        assert!(other.divides(self), "{other} does not divide {self}");
        Self(std::array::from_fn(|i| self.0[i].wrapping_sub(other.0[i])))
    }
}

impl Product for Order {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::ONE, Mul::mul)
    }
}

impl Ord for Order {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.0[1..] == other.0[1..] {
            return self.0[0].cmp(&other.0[0]);
        }
        let excess = |a: &Self, b: &Self| Self(std::array::from_fn(|i| a.0[i].saturating_sub(b.0[i])));
        let (mine, theirs) = (excess(self, other), excess(other, self));
        match (mine.to_u128(), theirs.to_u128()) {
            (Some(mine), Some(theirs)) => mine.cmp(&theirs),
            _ => mine.to_biguint().cmp(&theirs.to_biguint()),
        }
    }
}

impl PartialOrd for Order {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_u128() {
            Some(value) => fmt::Display::fmt(&value, f),
            None => fmt::Display::fmt(&self.to_biguint(), f),
        }
    }
}

impl fmt::Debug for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
