//! F_3, with a vector in one word: the low half marks the entries that are 1, and the high half those that are 2.

use std::marker::PhantomData;

use super::Field;
use super::word::{Word, transpose_bits};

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

/// The field with three elements, with vectors in words of type `W`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ternary<W>(PhantomData<W>);

/// For vectors of up to 16 entries.
pub(crate) const NARROW_TERNARY: Ternary<u32> = Ternary(PhantomData);

/// For vectors of up to 32 entries. A basis takes four times the room.
pub(crate) const WIDE_TERNARY: Ternary<u64> = Ternary(PhantomData);

#[inline]
fn negated<W: Word>(vector: W) -> W {
    vector.rotated(W::HALF)
}

#[inline]
fn sum<W: Word>(a: W, b: W) -> W {
    let crossed = a | negated(b);
    negated(a | b) ^ crossed ^ negated(crossed)
}

/// Both marks of the first `count` entries.
#[inline]
fn first_entries<W: Word>(count: usize) -> W {
    let low = W::truncated((1 << count) - 1);
    low | (low << W::HALF)
}

impl<W: Word> Field for Ternary<W> {
    type Vector = W;
    type Basis = W::Square;
    type Batch = [W; 8];

    const MAX_DIMENSION: usize = W::HALF;

    #[inline]
    fn prime(self) -> u8 {
        3
    }

    #[inline]
    fn entry(vector: &W, position: usize) -> u8 {
        let shifted = *vector >> position;
        ((shifted & W::from(1)) | ((shifted >> (W::HALF - 1)) & W::from(2))).into() as u8
    }

    #[inline]
    fn put(vector: &mut W, position: usize, scalar: u8) {
        *vector = *vector | ((W::from(scalar & 1) | (W::from(scalar & 2) << (W::HALF - 1))) << position);
    }

    #[inline]
    fn clear(vector: &mut W, position: usize) {
        *vector = *vector & !(first_entries::<W>(1) << position);
    }

    #[inline]
    fn leading(vector: &W) -> Option<usize> {
        (!Self::is_zero(vector)).then(|| (*vector | (*vector >> W::HALF)).lowest())
    }

    #[inline]
    fn add_scaled(self, a: W, b: W, scalar: u8) -> W {
        let mask = |bit: u8| W::truncated(u64::from(bit).wrapping_neg());
        sum(a, (b & mask(scalar & 1)) | (negated(b) & mask(scalar >> 1)))
    }

    #[inline]
    fn dot(self, a: &W, b: &W) -> u8 {
        let sum = (*a & *b).ones() + 2 * (*a & negated(*b)).ones();
        // The sum is at most 64. Below 128 this is the remainder by 3, in operations that vectorise.
        (sum - 3 * ((sum * 43) >> 7)) as u8
    }

    #[inline]
    fn apply(self, vector: &W, matrix: &[W]) -> W {
        let (mut rest, mut image) = (*vector, W::default());
        while !Self::is_zero(&rest) {
            let bit = rest.lowest();
            // A mark in the high half negates its row.
            image = sum(image, matrix[bit % W::HALF].rotated(bit & W::HALF));
            rest = rest.without_lowest();
        }
        image
    }

    fn transpose_batch(rows: &mut [[W; 8]], dimension: usize) {
        transpose_bits(rows, dimension.next_power_of_two());
    }

    #[inline]
    fn number(self, vector: &W) -> usize {
        let marks = |start: usize| usize::from(BASE_THREE[usize::from((*vector >> start).into() as u8)]);
        let eight_digits = |byte: usize| marks(8 * byte) + 2 * marks(W::HALF + 8 * byte);
        (0..W::HALF / 8).rev().fold(0, |number, byte| number * 3usize.pow(8) + eight_digits(byte))
    }

    #[inline]
    fn digits(self, vector: &W, start: usize, count: usize) -> usize {
        self.number(&((*vector >> start) & first_entries(count)))
    }

    fn numbered(self, mut number: usize) -> W {
        let (mut vector, mut position) = (W::default(), 0);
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
