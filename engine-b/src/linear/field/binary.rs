//! F_2, with a vector in the bits of a word.

use super::Field;
use super::word::transpose_bits;

/// The field with two elements.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Binary;

impl Field for Binary {
    type Vector = u32;
    type Basis = [u32; 32];
    type Batch = [u32; 8];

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

    fn transpose_batch(rows: &mut [[u32; 8]], dimension: usize) {
        transpose_bits(rows, dimension.next_power_of_two());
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
