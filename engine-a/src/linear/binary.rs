//! The field of two elements.

use super::field::{Field, positions};

/// A vector is a word of bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Binary;

impl Field for Binary {
    type Vector = u32;
    type Square = [u32; Self::MAX_DIMENSION];

    const MAX_DIMENSION: usize = 31;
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
