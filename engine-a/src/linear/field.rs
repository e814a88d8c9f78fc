//! Prime fields, with row vectors that fit in one register.

use std::fmt::Debug;
use std::hash::Hash;

/// The largest dimension of a layer: 24 blocks of size 2, or 12 of size 4.
pub(super) const MAX_DIMENSION: usize = 24;

/// A prime field and its row vectors. Scalars are `0..prime`, and the default vector is zero.
pub(crate) trait Field: Copy + Ord + Hash + Debug + Send + Sync {
    type Vector: Copy + Ord + Hash + Default + Debug + Send + Sync;

    /// The most entries that a vector holds.
    const CAPACITY: usize;

    fn prime(self) -> u8;

    fn entry(vector: &Self::Vector, position: usize) -> u8;

    /// The positions of the nonzero entries, as bits.
    fn support(vector: &Self::Vector) -> u32;

    /// Writes the base-p digits of `number` to `width ≥ 1` positions from `start`, which must hold zeros.
    fn write_digits(self, vector: &mut Self::Vector, start: usize, width: usize, number: u32);

    /// The inverse of [`Field::write_digits`].
    fn read_digits(self, vector: &Self::Vector, start: usize, width: usize) -> u32;

    /// Sets an entry that is zero.
    #[inline]
    fn write(self, vector: &mut Self::Vector, position: usize, scalar: u8) {
        self.write_digits(vector, position, 1, scalar.into());
    }

    /// `vector + scalar · other`.
    fn add_multiple(self, vector: Self::Vector, scalar: u8, other: Self::Vector) -> Self::Vector;

    #[inline]
    fn add(self, vector: Self::Vector, other: Self::Vector) -> Self::Vector {
        self.add_multiple(vector, 1, other)
    }

    #[inline]
    fn subtract(self, vector: Self::Vector, other: Self::Vector) -> Self::Vector {
        self.add_multiple(vector, self.prime() - 1, other)
    }

    #[inline]
    fn scale(self, scalar: u8, vector: Self::Vector) -> Self::Vector {
        self.add_multiple(Self::Vector::default(), scalar, vector)
    }

    /// `row += scalar · other`, for rows made of several vectors.
    #[inline]
    fn add_row_multiple(self, row: &mut [Self::Vector], scalar: u8, other: &[Self::Vector]) {
        if scalar == 1 {
            row.iter_mut().zip(other).for_each(|(x, y)| *x = self.add(*x, *y));
        } else if scalar != 0 {
            row.iter_mut().zip(other).for_each(|(x, y)| *x = self.add_multiple(*x, scalar, *y));
        }
    }

    /// The sum of the rows at the positions in `mask`, each times the vector's entry there, which must not be zero.
    fn combine(self, vector: Self::Vector, mask: u32, rows: &[Self::Vector]) -> Self::Vector;

    /// The product of a vector and the matrix with these rows.
    #[inline]
    fn apply(self, vector: Self::Vector, rows: &[Self::Vector]) -> Self::Vector {
        self.combine(vector, Self::support(&vector), rows)
    }

    #[inline]
    fn unit(self, position: usize) -> Self::Vector {
        let mut vector = Self::Vector::default();
        self.write(&mut vector, position, 1);
        vector
    }

    /// The first nonzero position.
    #[inline]
    fn leading(vector: &Self::Vector) -> Option<usize> {
        positions(Self::support(vector)).next()
    }

    #[inline]
    fn negative(self, scalar: u8) -> u8 {
        if scalar == 0 { 0 } else { self.prime() - scalar }
    }

    #[inline]
    fn product(self, a: u8, b: u8) -> u8 {
        (u16::from(a) * u16::from(b) % u16::from(self.prime())) as u8
    }

    /// The inverse of a nonzero scalar, by Fermat's little theorem.
    #[inline]
    fn reciprocal(self, scalar: u8) -> u8 {
        (3..self.prime()).fold(scalar, |power, _| self.product(power, scalar))
    }
}

/// The set bits of a mask, in increasing order.
#[inline]
pub(crate) fn positions(mut mask: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let position = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        position
    })
}

/// The field of two elements. A vector is a word of bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Binary;

impl Field for Binary {
    type Vector = u32;

    const CAPACITY: usize = 32;

    #[inline]
    fn prime(self) -> u8 {
        2
    }

    #[inline]
    fn entry(vector: &u32, position: usize) -> u8 {
        (vector >> position & 1) as u8
    }

    #[inline]
    fn support(vector: &u32) -> u32 {
        *vector
    }

    #[inline]
    fn write_digits(self, vector: &mut u32, start: usize, _width: usize, number: u32) {
        *vector |= number << start;
    }

    #[inline]
    fn read_digits(self, vector: &u32, start: usize, width: usize) -> u32 {
        vector >> start & ((1 << width) - 1)
    }

    #[inline]
    fn add_multiple(self, vector: u32, scalar: u8, other: u32) -> u32 {
        vector ^ (other & u32::from(scalar).wrapping_neg())
    }

    #[inline]
    fn combine(self, _vector: u32, mask: u32, rows: &[u32]) -> u32 {
        positions(mask).fold(0, |sum, i| sum ^ rows[i])
    }
}

/// A field of odd prime order up to 37. A vector is 16 bytes, as blocks of size 3 or more number at most 16.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Odd {
    prime: u8,
    /// ⌊2¹⁶/p⌋. Multiplying by it gives a quotient that is at most one too small.
    divider: u16,
}

impl Odd {
    pub(crate) fn new(prime: u8) -> Self {
        debug_assert!(prime % 2 == 1 && prime <= 37);
        Self { prime, divider: u16::MAX / u16::from(prime) }
    }

    #[inline]
    fn remainder(self, value: u16) -> u8 {
        let quotient = ((u32::from(value) * u32::from(self.divider)) >> 16) as u16;
        let rest = value.wrapping_sub(quotient.wrapping_mul(u16::from(self.prime))) as u8;
        rest.min(rest.wrapping_sub(self.prime))
    }
}

impl Field for Odd {
    type Vector = [u8; 16];

    const CAPACITY: usize = 16;

    #[inline]
    fn prime(self) -> u8 {
        self.prime
    }

    #[inline]
    fn entry(vector: &[u8; 16], position: usize) -> u8 {
        vector[position]
    }

    #[inline]
    fn support(vector: &[u8; 16]) -> u32 {
        // Adding 0x7f carries a nonzero entry into its top bit; the product gathers those bits in the top byte.
        let gather = |half: u64| {
            let flags = half.wrapping_add(0x7f7f_7f7f_7f7f_7f7f) & 0x8080_8080_8080_8080;
            (flags.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
        };
        let bytes = u128::from_le_bytes(*vector);
        gather(bytes as u64) | gather((bytes >> 64) as u64) << 8
    }

    #[inline]
    fn write_digits(self, vector: &mut [u8; 16], start: usize, width: usize, mut number: u32) {
        for digit in &mut vector[start..start + width - 1] {
            *digit = (number % u32::from(self.prime)) as u8;
            number /= u32::from(self.prime);
        }
        vector[start + width - 1] = number as u8;
    }

    #[inline]
    fn read_digits(self, vector: &[u8; 16], start: usize, width: usize) -> u32 {
        vector[start..start + width]
            .iter()
            .rev()
            .fold(0, |number, &digit| number * u32::from(self.prime) + u32::from(digit))
    }

    #[inline]
    fn add_multiple(self, mut vector: [u8; 16], scalar: u8, other: [u8; 16]) -> [u8; 16] {
        for (x, y) in vector.iter_mut().zip(other) {
            *x = self.remainder(u16::from(*x).wrapping_add(u16::from(scalar).wrapping_mul(u16::from(y))));
        }
        vector
    }

    #[inline]
    fn subtract(self, mut vector: [u8; 16], other: [u8; 16]) -> [u8; 16] {
        for (x, y) in vector.iter_mut().zip(other) {
            let difference = x.wrapping_sub(y);
            *x = difference.min(difference.wrapping_add(self.prime));
        }
        vector
    }

    /// The sums fit in 16 bits, so one remainder serves all the rows.
    #[inline]
    fn combine(self, vector: [u8; 16], mask: u32, rows: &[[u8; 16]]) -> [u8; 16] {
        let mut sums = [0u16; 16];
        for i in positions(mask) {
            for (sum, entry) in sums.iter_mut().zip(rows[i]) {
                *sum = sum.wrapping_add(u16::from(vector[i]).wrapping_mul(u16::from(entry)));
            }
        }
        let mut combination = [0; 16];
        for (entry, sum) in combination.iter_mut().zip(sums) {
            *entry = self.remainder(sum);
        }
        combination
    }

    #[inline]
    fn add(self, mut vector: [u8; 16], other: [u8; 16]) -> [u8; 16] {
        for (x, y) in vector.iter_mut().zip(other) {
            let sum = x.wrapping_add(y);
            *x = sum.min(sum.wrapping_sub(self.prime));
        }
        vector
    }

    #[inline]
    fn product(self, a: u8, b: u8) -> u8 {
        self.remainder(u16::from(a) * u16::from(b))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn odd_arithmetic_agrees_with_integer_remainders() {
        for prime in [3u8, 5, 7, 11, 13, 17, 19, 23, 37] {
            let field = Odd::new(prime);
            for (a, b) in (0..prime).flat_map(|a| (0..prime).map(move |b| (a, b))) {
                assert_eq!(field.add([a; 16], [b; 16]), [(a + b) % prime; 16]);
                assert_eq!(field.subtract([a; 16], [b; 16]), [(a + prime - b) % prime; 16]);
                let sum = 16 * u32::from(a) * u32::from(b) % u32::from(prime);
                assert_eq!(field.apply([a; 16], &[[b; 16]; 16]), [sum as u8; 16]);
                for scalar in 0..prime {
                    let expected = (u32::from(a) + u32::from(scalar) * u32::from(b)) % u32::from(prime);
                    assert_eq!(field.add_multiple([a; 16], scalar, [b; 16]), [expected as u8; 16]);
                }
            }
            assert!((1..prime).all(|a| field.product(a, field.reciprocal(a)) == 1));
        }
    }

    #[test]
    fn every_support_is_read_back() {
        for mask in 0..1u32 << 16 {
            assert_eq!(Odd::support(&std::array::from_fn(|i| (mask >> i & 1) as u8 * (i as u8 + 1))), mask);
        }
    }
}
