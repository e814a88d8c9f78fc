//! The space GF(p)^d with packed vectors.
//!
//! Over GF(2) a vector is a word of bits. Over an odd prime each entry has a lane wide enough for a sum of several
//! products, so a vector times a matrix takes d multiplications and, as a rule, one reduction of all the lanes together.

use std::cell::RefCell;

use algebra::Rng;
use rustc_hash::FxHashMap;

use crate::field::{Element, Field};

/// The most entries that a vector can have.
const MAX_DIMENSION: usize = 24;

/// A vector of some [`Space`].
pub(crate) type Vector = u64;

/// A linear map of some [`Space`]: the images of the unit vectors, then zeros.
pub(crate) type Map = [Vector; MAX_DIMENSION];

/// GF(p)^d, where p^d ≤ 2^24.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Space {
    field: &'static Field,
    prime: u64,
    dimension: usize,
    lane_bits: u32,
    lane_mask: u64,
    /// ⌈2^16 / `lane_bits`⌉.
    lane_reciprocal: u32,
    /// How many pairs of products can be added to an entry before its lane must be reduced.
    pairs_per_lane: usize,
    even_lanes: u64,
    /// The high word of the even lanes times `reciprocal` has their quotients by p in `quotient_bits`.
    reciprocal: u64,
    quotient_bits: u64,
}

impl Space {
    pub const ZERO: Map = [0; MAX_DIMENSION];

    pub fn new(prime: usize, dimension: usize) -> Self {
        thread_local!(static KNOWN: RefCell<FxHashMap<(usize, usize), Space>> = RefCell::default());
        KNOWN.with_borrow_mut(|known| {
            *known.entry((prime, dimension)).or_insert_with(|| Self::lay_out(prime, dimension))
        })
    }

    fn lay_out(prime: usize, dimension: usize) -> Self {
        assert!(prime.pow(dimension as u32) <= 1 << MAX_DIMENSION, "GF({prime})^{dimension} is too large to pack");
        let field = Field::of_order(prime).expect("the characteristic is a prime");
        let (prime, lane_bits) = (prime as u64, if prime == 2 { 1 } else { 64 / dimension.max(2) as u32 });
        let lane_mask = (1 << lane_bits) - 1;
        let (pairs_per_lane, even_lanes, reciprocal, quotient_bits) = (1, 0, 0, 0);
        let mut space = Self {
            field,
            prime,
            dimension,
            lane_bits,
            lane_mask,
            lane_reciprocal: (1u32 << 16).div_ceil(lane_bits),
            pairs_per_lane,
            even_lanes,
            reciprocal,
            quotient_bits,
        };
        if prime > 2 && dimension > 1 {
            // Division of numbers up to `largest` is multiplication by ⌈2^shift / p⌉ and a shift, within two lanes.
            let shift_for = |pairs: usize| {
                let largest = (prime - 1) * (1 + 2 * pairs as u64 * (prime - 1));
                let is_exact =
                    |&shift: &u32| ((1u64 << shift).next_multiple_of(prime) - (1 << shift)) * largest < 1 << shift;
                let shift = (1..).find(is_exact)?;
                let fits = largest <= lane_mask && (largest * (1u64 << shift).div_ceil(prime)).ilog2() < 2 * lane_bits;
                fits.then_some((pairs, shift))
            };
            let (pairs, shift) =
                (1..=dimension.div_ceil(2)).rev().find_map(shift_for).expect("a lane holds two products");
            let in_even_lanes =
                |bits: u64| (0..dimension as u32).step_by(2).map(|lane| bits << (lane_bits * lane)).sum();
            space.pairs_per_lane = pairs;
            space.even_lanes = in_even_lanes(lane_mask);
            space.reciprocal = (1u64 << shift).div_ceil(prime) << (64 - shift);
            space.quotient_bits = in_even_lanes((1 << lane_bits.min(2 * lane_bits - shift)) - 1);
        }
        space
    }

    /// GF(p).
    pub fn field(&self) -> &'static Field {
        self.field
    }

    pub fn prime(&self) -> u64 {
        self.prime
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of vectors.
    pub fn size(&self) -> usize {
        (self.prime as usize).pow(self.dimension as u32)
    }

    pub fn primitive_root(&self) -> u64 {
        self.field.exp(1).into()
    }

    pub fn reciprocal_of(&self, unit: u64) -> u64 {
        self.field.inverse(unit as Element).into()
    }

    #[inline]
    pub fn unit(&self, axis: usize) -> Vector {
        1 << (self.lane_bits * axis as u32)
    }

    #[inline]
    pub fn entry(&self, vector: Vector, axis: usize) -> u64 {
        vector >> (self.lane_bits * axis as u32) & self.lane_mask
    }

    /// The first axis on which a non-zero vector is not zero.
    #[inline]
    pub fn leading_axis(&self, vector: Vector) -> usize {
        ((vector.trailing_zeros() * self.lane_reciprocal) >> 16) as usize
    }

    pub fn vector_from(&self, mut entry: impl FnMut(usize) -> u64) -> Vector {
        (0..self.dimension).map(|axis| entry(axis) * self.unit(axis)).sum()
    }

    /// The entries from an axis on, moved to the front.
    #[inline]
    pub fn tail(&self, vector: Vector, axis: usize) -> Vector {
        vector >> (self.lane_bits * axis as u32)
    }

    /// A vector of another space over the same field, cut off or filled with zeros.
    pub fn adopt(&self, other: &Space, vector: Vector) -> Vector {
        (0..self.dimension.min(other.dimension)).map(|axis| other.entry(vector, axis) * self.unit(axis)).sum()
    }

    /// The number whose digits in base p are the entries.
    #[inline]
    pub fn index(&self, vector: Vector) -> usize {
        if self.prime == 2 {
            return vector as usize;
        }
        (0..self.dimension).rev().fold(0, |index, axis| index * self.prime + self.entry(vector, axis)) as usize
    }

    /// The inverse of [`Space::index`].
    pub fn vector(&self, index: usize) -> Vector {
        let (mut rest, prime) = (index as u32, self.prime as u32);
        self.vector_from(|_| {
            let digit = rest % prime;
            rest /= prime;
            digit.into()
        })
    }

    pub fn random_vector(&self, rng: &mut Rng) -> Vector {
        self.vector(1 + rng.below(self.size() - 1))
    }

    #[inline]
    fn reduce(&self, lanes: u64) -> Vector {
        if self.dimension == 1 {
            return lanes % self.prime;
        }
        let quotients = |lanes: u64| {
            ((u128::from(lanes & self.even_lanes) * u128::from(self.reciprocal)) >> 64) as u64 & self.quotient_bits
        };
        lanes.wrapping_sub(
            self.prime.wrapping_mul(quotients(lanes) | quotients(lanes >> self.lane_bits) << self.lane_bits),
        )
    }

    /// `vector + scalar · other`.
    #[inline]
    pub fn add_multiple(&self, vector: Vector, scalar: u64, other: Vector) -> Vector {
        let multiple = scalar.wrapping_mul(other);
        if self.prime == 2 { vector ^ multiple } else { self.reduce(vector.wrapping_add(multiple)) }
    }

    /// `vector - scalar · other`.
    #[inline]
    pub fn sub_multiple(&self, vector: Vector, scalar: u64, other: Vector) -> Vector {
        if scalar == 0 { vector } else { self.add_multiple(vector, self.prime - scalar, other) }
    }

    #[inline]
    pub fn add(&self, vector: Vector, other: Vector) -> Vector {
        self.add_multiple(vector, 1, other)
    }

    #[inline]
    pub fn sub(&self, vector: Vector, other: Vector) -> Vector {
        self.sub_multiple(vector, 1, other)
    }

    #[inline]
    pub fn scale(&self, scalar: u64, vector: Vector) -> Vector {
        self.add_multiple(0, scalar, vector)
    }

    pub fn dot(&self, left: Vector, right: Vector) -> u64 {
        (0..self.dimension).map(|axis| self.entry(left, axis) * self.entry(right, axis)).sum::<u64>() % self.prime
    }

    /// `vector · map`. It passes over the zeros at both ends, since most maps are monomial in blocks.
    #[inline(always)]
    pub fn image(&self, vector: Vector, map: &Map) -> Vector {
        if vector == 0 {
            return 0;
        }
        let mut axis = self.leading_axis(vector) & !1;
        let (mut rest, mut sum) = (self.tail(vector, axis), 0);
        if self.prime == 2 {
            while rest != 0 {
                sum ^= map[axis] & (rest & 1).wrapping_neg() ^ map[axis + 1] & (rest >> 1 & 1).wrapping_neg();
                (rest, axis) = (rest >> 2, axis + 2);
            }
            return sum;
        }
        let mut room = self.pairs_per_lane;
        loop {
            let (first, second) = (rest & self.lane_mask, rest >> self.lane_bits);
            sum = sum.wrapping_add(first.wrapping_mul(map[axis]));
            sum = sum.wrapping_add((second & self.lane_mask).wrapping_mul(map[axis + 1]));
            (rest, axis, room) = (second >> self.lane_bits, axis + 2, room - 1);
            if rest == 0 {
                return self.reduce(sum);
            }
            if room == 0 {
                (sum, room) = (self.reduce(sum), self.pairs_per_lane);
            }
        }
    }

    #[inline]
    pub fn map_from(&self, mut row: impl FnMut(usize) -> Vector) -> Map {
        let mut map = Self::ZERO;
        map[..self.dimension].iter_mut().enumerate().for_each(|(axis, image)| *image = row(axis));
        map
    }

    pub fn identity(&self) -> Map {
        self.map_from(|axis| self.unit(axis))
    }

    /// The map that applies `first`, then `second`.
    pub fn product(&self, first: &Map, second: &Map) -> Map {
        self.map_from(|axis| self.image(first[axis], second))
    }

    /// Whether `product` is `first · second`.
    pub fn is_product(&self, product: &Map, first: &Map, second: &Map) -> bool {
        (0..self.dimension).all(|axis| self.image(first[axis], second) == product[axis])
    }

    /// `left · middle · right`.
    pub fn sandwich(&self, left: &Map, middle: &Map, right: &Map) -> Map {
        self.product(&self.product(left, middle), right)
    }

    /// `first · map^exponent`.
    pub fn times_power(&self, first: &Map, map: &Map, mut exponent: usize) -> Map {
        let (mut result, mut square) = (*first, *map);
        while exponent > 0 {
            if exponent % 2 == 1 {
                result = self.product(&result, &square);
            }
            exponent /= 2;
            if exponent > 0 {
                square = self.product(&square, &square);
            }
        }
        result
    }

    pub fn power(&self, map: &Map, exponent: usize) -> Map {
        if exponent == 0 { self.identity() } else { self.times_power(map, map, exponent - 1) }
    }

    /// `map + scalar · other`.
    pub fn add_map(&self, map: &Map, scalar: u64, other: &Map) -> Map {
        self.map_from(|axis| self.add_multiple(map[axis], scalar, other[axis]))
    }

    pub fn transpose(&self, map: &Map) -> Map {
        self.map_from(|row| self.vector_from(|column| self.entry(map[column], row)))
    }
}

#[cfg(test)]
mod tests {
    use crate::field::prime_power;

    use super::*;

    #[test]
    fn packed_images_agree_with_plain_arithmetic() {
        let mut rng = Rng::new(1);
        let primes = (2..4096).chain([65521, 16_777_213]).filter(|&number| prime_power(number) == Some((number, 1)));
        for (prime, dimension) in primes.flat_map(|p| (1..=(1usize << 24).ilog(p)).map(move |d| (p, d))) {
            let space = Space::new(prime, dimension as usize);
            let fullest = space.vector(space.size() - 1);
            for round in 0..20 {
                let mut pick = || if round == 0 { fullest } else { space.random_vector(&mut rng) };
                let (vector, map) = (pick(), space.map_from(|_| pick()));
                let columns = space.transpose(&map);
                assert_eq!(space.image(vector, &map), space.vector_from(|j| space.dot(vector, columns[j])));
                assert_eq!(space.add(space.sub(vector, map[0]), map[0]), vector);
                assert_eq!(space.vector(space.index(vector)), vector);
            }
        }
    }
}
