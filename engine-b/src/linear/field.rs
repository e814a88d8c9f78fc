//! Prime fields and their short vectors: bits of a word over F_2, and bytes over the other fields.

use std::fmt::Debug;
use std::hash::Hash;

/// A prime field, with the arithmetic of its vectors. A scalar is a byte below the prime.
pub(crate) trait Field: Copy + Send + Sync {
    /// A vector of at most [`Self::MAX_DIMENSION`] entries. The default is zero.
    type Vector: Copy + Debug + Default + Ord + Hash + Send + Sync;

    /// Room for [`Self::MAX_DIMENSION`] vectors.
    type Basis: Copy + Debug + Default + AsRef<[Self::Vector]> + AsMut<[Self::Vector]> + Send + Sync;

    const MAX_DIMENSION: usize;

    fn prime(self) -> u8;

    fn entry(vector: &Self::Vector, position: usize) -> u8;

    /// Writes to a position that holds zero.
    fn put(vector: &mut Self::Vector, position: usize, scalar: u8);

    fn clear(vector: &mut Self::Vector, position: usize);

    /// The position of the first non-zero entry.
    fn leading(vector: &Self::Vector) -> Option<usize>;

    /// `a + scalar · b`.
    fn add_scaled(self, a: Self::Vector, b: Self::Vector, scalar: u8) -> Self::Vector;

    fn dot(self, a: &Self::Vector, b: &Self::Vector) -> u8;

    /// The product of a vector and a matrix.
    fn apply(self, vector: &Self::Vector, matrix: &[Self::Vector]) -> Self::Vector;

    /// The number whose digits in base p, least first, are the entries.
    fn number(self, vector: &Self::Vector) -> usize;

    /// The number of the `count` entries from `start` on.
    fn digits(self, vector: &Self::Vector, start: usize, count: usize) -> usize;

    /// The inverse of [`Self::number`].
    fn numbered(self, number: usize) -> Self::Vector;

    fn reciprocal(self, scalar: u8) -> u8;

    fn negative(self, scalar: u8) -> u8;

    /// The number of vectors in a space of this dimension.
    fn count(self, dimension: usize) -> usize {
        usize::from(self.prime()).pow(dimension as u32)
    }

    fn is_zero(vector: &Self::Vector) -> bool {
        *vector == Self::Vector::default()
    }

    fn unit(position: usize) -> Self::Vector {
        let mut vector = Self::Vector::default();
        Self::put(&mut vector, position, 1);
        vector
    }

    fn from_entries(entries: impl Iterator<Item = u8>) -> Self::Vector {
        let mut vector = Self::Vector::default();
        entries.enumerate().for_each(|(position, scalar)| Self::put(&mut vector, position, scalar));
        vector
    }

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add_scaled(a, b, 1)
    }

    fn subtract(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add_scaled(a, b, self.prime() - 1)
    }

    fn scale(self, vector: Self::Vector, scalar: u8) -> Self::Vector {
        self.add_scaled(Self::Vector::default(), vector, scalar)
    }

    /// `row += scalar · other`, for rows that are several vectors long.
    #[inline]
    fn add_scaled_row(self, row: &mut [Self::Vector], other: &[Self::Vector], scalar: u8) {
        if scalar != 0 {
            row.iter_mut().zip(other).for_each(|(a, &b)| *a = self.add_scaled(*a, b, scalar));
        }
    }
}

/// The field with two elements.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binary;

impl Field for Binary {
    type Vector = u32;
    type Basis = [u32; 32];

    const MAX_DIMENSION: usize = 32;

    #[inline]
    fn prime(self) -> u8 {
        2
    }

    #[inline]
    fn entry(vector: &u32, position: usize) -> u8 {
        (vector >> position & 1) as u8
    }

    #[inline]
    fn put(vector: &mut u32, position: usize, scalar: u8) {
        *vector |= u32::from(scalar) << position;
    }

    #[inline]
    fn clear(vector: &mut u32, position: usize) {
        *vector &= !(1 << position);
    }

    #[inline]
    fn leading(vector: &u32) -> Option<usize> {
        (*vector != 0).then(|| vector.trailing_zeros() as usize)
    }

    #[inline]
    fn add_scaled(self, a: u32, b: u32, scalar: u8) -> u32 {
        a ^ (b & u32::from(scalar).wrapping_neg())
    }

    #[inline]
    fn dot(self, a: &u32, b: &u32) -> u8 {
        ((a & b).count_ones() & 1) as u8
    }

    #[inline]
    fn apply(self, vector: &u32, matrix: &[u32]) -> u32 {
        let (mut rest, mut sum) = (*vector, 0);
        while rest != 0 {
            sum ^= matrix[rest.trailing_zeros() as usize];
            rest &= rest - 1;
        }
        sum
    }

    #[inline]
    fn number(self, vector: &u32) -> usize {
        *vector as usize
    }

    #[inline]
    fn digits(self, vector: &u32, start: usize, count: usize) -> usize {
        (*vector as usize >> start) & ((1 << count) - 1)
    }

    #[inline]
    fn numbered(self, number: usize) -> u32 {
        number as u32
    }

    #[inline]
    fn reciprocal(self, scalar: u8) -> u8 {
        scalar
    }

    #[inline]
    fn negative(self, scalar: u8) -> u8 {
        scalar
    }
}

const LANES: usize = 16;

/// The field of an odd prime order below 64, so that 16 products of scalars add up within 16 bits.
#[derive(Clone, Copy, Debug)]
pub(crate) struct OddPrime {
    prime: u16,
    /// ⌊2^16 / p⌋, which turns the division by p into a product that vectorises.
    scaled_reciprocal: u16,
}

impl OddPrime {
    pub(crate) fn new(prime: u8) -> Self {
        assert!(prime % 2 == 1 && prime < 64, "{prime} is not an odd prime below 64");
        Self { prime: prime.into(), scaled_reciprocal: ((1 << 16) / u32::from(prime)) as u16 }
    }

    #[inline]
    fn residue(self, value: u16) -> u8 {
        let quotient = ((u32::from(value) * u32::from(self.scaled_reciprocal)) >> 16) as u16;
        // The quotient may be one short.
        let rest = value.wrapping_sub(quotient.wrapping_mul(self.prime)) as u8;
        rest.min(rest.wrapping_sub(self.prime as u8))
    }
}

impl Field for OddPrime {
    type Vector = [u8; LANES];
    type Basis = [[u8; LANES]; LANES];

    const MAX_DIMENSION: usize = LANES;

    #[inline]
    fn prime(self) -> u8 {
        self.prime as u8
    }

    #[inline]
    fn entry(vector: &[u8; LANES], position: usize) -> u8 {
        vector[position]
    }

    #[inline]
    fn put(vector: &mut [u8; LANES], position: usize, scalar: u8) {
        vector[position] = scalar;
    }

    #[inline]
    fn clear(vector: &mut [u8; LANES], position: usize) {
        vector[position] = 0;
    }

    #[inline]
    fn leading(vector: &[u8; LANES]) -> Option<usize> {
        let bytes = u128::from_le_bytes(*vector);
        (bytes != 0).then(|| bytes.trailing_zeros() as usize / 8)
    }

    #[inline]
    fn add_scaled(self, a: [u8; LANES], b: [u8; LANES], scalar: u8) -> [u8; LANES] {
        let mut sum = [0; LANES];
        for i in 0..LANES {
            sum[i] = self.residue(u16::from(a[i]).wrapping_add(u16::from(b[i]).wrapping_mul(scalar.into())));
        }
        sum
    }

    #[inline]
    fn dot(self, a: &[u8; LANES], b: &[u8; LANES]) -> u8 {
        self.residue(a.iter().zip(b).fold(0, |sum, (&x, &y)| sum.wrapping_add(u16::from(x) * u16::from(y))))
    }

    #[inline]
    fn apply(self, vector: &[u8; LANES], matrix: &[[u8; LANES]]) -> [u8; LANES] {
        let mut sums = [0u16; LANES];
        for (&scalar, row) in vector.iter().zip(matrix) {
            for i in 0..LANES {
                sums[i] = sums[i].wrapping_add(u16::from(row[i]).wrapping_mul(scalar.into()));
            }
        }
        let mut image = [0; LANES];
        for i in 0..LANES {
            image[i] = self.residue(sums[i]);
        }
        image
    }

    fn number(self, vector: &[u8; LANES]) -> usize {
        self.digits(vector, 0, LANES - u128::from_le_bytes(*vector).leading_zeros() as usize / 8)
    }

    #[inline]
    fn digits(self, vector: &[u8; LANES], start: usize, count: usize) -> usize {
        let digits = vector[start..start + count].iter().rev();
        digits.fold(0, |number, &digit| number * usize::from(self.prime) + usize::from(digit))
    }

    fn numbered(self, mut number: usize) -> [u8; LANES] {
        let mut vector = [0; LANES];
        let mut position = 0;
        while number != 0 {
            vector[position] = (number % usize::from(self.prime)) as u8;
            number /= usize::from(self.prime);
            position += 1;
        }
        vector
    }

    fn reciprocal(self, scalar: u8) -> u8 {
        (1..self.prime).find(|&other| self.residue(other * u16::from(scalar)) == 1).expect("a non-zero scalar") as u8
    }

    #[inline]
    fn negative(self, scalar: u8) -> u8 {
        if scalar == 0 { 0 } else { self.prime as u8 - scalar }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn residues_agree_with_division() {
        for prime in [3, 5, 7, 11, 13, 17, 19, 23, 61] {
            let field = OddPrime::new(prime);
            assert!((0..=u16::MAX).all(|value| u16::from(field.residue(value)) == value % u16::from(prime)));
        }
    }

    #[test]
    fn numbering_is_a_bijection() {
        let field = OddPrime::new(5);
        assert!((0..field.count(4)).all(|number| field.number(&field.numbered(number)) == number));
    }
}
