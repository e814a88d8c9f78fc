//! F_3, with a vector in one word: the low half marks the entries that are 1, and the high half those that are 2.

use super::Field;
use super::bits::transpose_bits;

const HALF: u32 = 16;
const LOW: u32 = (1 << HALF) - 1;

/// For each byte, the number that its bits give when read in base 3.
static BASE_THREE: [u16; 256] = {
    let mut table = [0; 256];
    let mut byte = 1;
    while byte < 256 {
        table[byte] = 3 * table[byte / 2] + (byte % 2) as u16;
        byte += 1;
    }
    table
};

/// The field with three elements.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ternary;

#[inline]
fn negated(vector: u32) -> u32 {
    vector.rotate_left(HALF)
}

#[inline]
fn sum(a: u32, b: u32) -> u32 {
    let crossed = a | negated(b);
    negated(a | b) ^ crossed ^ negated(crossed)
}

impl Field for Ternary {
    type Vector = u32;
    type Basis = [u32; HALF as usize];
    type Batch = [u32; 8];

    const MAX_DIMENSION: usize = HALF as usize;

    #[inline]
    fn prime(self) -> u8 {
        3
    }

    #[inline]
    fn entry(vector: &u32, position: usize) -> u8 {
        let shifted = vector >> position;
        ((shifted & 1) | ((shifted >> (HALF - 1)) & 2)) as u8
    }

    #[inline]
    fn put(vector: &mut u32, position: usize, scalar: u8) {
        *vector |= (u32::from(scalar & 1) | (u32::from(scalar & 2) << (HALF - 1))) << position;
    }

    #[inline]
    fn clear(vector: &mut u32, position: usize) {
        *vector &= !((1 | (1 << HALF)) << position);
    }

    #[inline]
    fn leading(vector: &u32) -> Option<usize> {
        (*vector != 0).then(|| (vector | (vector >> HALF)).trailing_zeros() as usize)
    }

    #[inline]
    fn add_scaled(self, a: u32, b: u32, scalar: u8) -> u32 {
        let mask = |bit: u8| u32::from(bit).wrapping_neg();
        sum(a, (b & mask(scalar & 1)) | (negated(b) & mask(scalar >> 1)))
    }

    #[inline]
    fn dot(self, a: &u32, b: &u32) -> u8 {
        let sum = (a & b).count_ones() + 2 * (a & negated(*b)).count_ones();
        // The sum is at most 32, where this is the remainder by 3 in operations that vectorise.
        (sum - 3 * ((sum * 43) >> 7)) as u8
    }

    #[inline]
    fn apply(self, vector: &u32, matrix: &[u32]) -> u32 {
        let (mut rest, mut image) = (*vector, 0);
        while rest != 0 {
            let bit = rest.trailing_zeros();
            image = sum(image, matrix[(bit % HALF) as usize].rotate_left(bit & HALF));
            rest &= rest - 1;
        }
        image
    }

    fn transpose_batch(rows: &mut [[u32; 8]], dimension: usize) {
        transpose_bits(rows, dimension.next_power_of_two());
    }

    #[inline]
    fn number(self, vector: &u32) -> usize {
        let [a, b, c, d] = vector.to_le_bytes().map(|byte| usize::from(BASE_THREE[usize::from(byte)]));
        a + 2 * c + 3usize.pow(8) * (b + 2 * d)
    }

    #[inline]
    fn digits(self, vector: &u32, start: usize, count: usize) -> usize {
        let mask = LOW >> (HALF - count as u32);
        self.number(&((vector >> start) & (mask | (mask << HALF))))
    }

    fn numbered(self, mut number: usize) -> u32 {
        let (mut vector, mut position) = (0, 0);
        while number != 0 {
            Self::put(&mut vector, position, (number % 3) as u8);
            number /= 3;
            position += 1;
        }
        vector
    }

    #[inline]
    fn reciprocal(self, scalar: u8) -> u8 {
        scalar
    }

    #[inline]
    fn negative(self, scalar: u8) -> u8 {
        ((scalar & 1) << 1) | (scalar >> 1)
    }
}
