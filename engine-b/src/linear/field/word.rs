//! The machine words that vectors over F_2 and F_3 are packed in.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::{BitAnd, BitOr, BitXor, Not, Shl, Shr};

/// An unsigned integer, as a row of bits.
pub(crate) trait Word:
    Copy
    + Debug
    + Default
    + Ord
    + Hash
    + Send
    + Sync
    + 'static
    + From<u8>
    + Into<u64>
    + Not<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Shl<usize, Output = Self>
    + Shr<usize, Output = Self>
{
    /// Half the number of bits.
    const HALF: usize;

    /// [`Self::HALF`] words.
    type Square: Copy + Debug + Default + AsRef<[Self]> + AsMut<[Self]> + Send + Sync;

    /// The low bits of a number.
    fn truncated(bits: u64) -> Self;

    fn rotated(self, places: usize) -> Self;

    fn ones(self) -> u32;

    /// The position of the lowest bit that is set.
    fn lowest(self) -> usize;

    /// The word, which must not be zero, without its lowest bit.
    fn without_lowest(self) -> Self;
}

macro_rules! word {
    ($word:ty) => {
        impl Word for $word {
            const HALF: usize = <$word>::BITS as usize / 2;

            type Square = [Self; <$word>::BITS as usize / 2];

            #[inline(always)]
            fn truncated(bits: u64) -> Self {
                bits as Self
            }

            #[inline(always)]
            fn rotated(self, places: usize) -> Self {
                self.rotate_left(places as u32)
            }

            #[inline(always)]
            fn ones(self) -> u32 {
                self.count_ones()
            }

            #[inline(always)]
            fn lowest(self) -> usize {
                self.trailing_zeros() as usize
            }

            #[inline(always)]
            fn without_lowest(self) -> Self {
                self & (self - 1)
            }
        }
    };
}

word!(u32);
word!(u64);

/// Transposes the squares of `side` by `side` bits that stand next to each other in the words. `side` is a power of 2,
/// and at most 32.
#[inline]
pub(super) fn transpose_bits<W: Word>(rows: &mut [[W; 8]], side: usize) {
    const MASKS: [u64; 5] = [
        0x5555_5555_5555_5555,
        0x3333_3333_3333_3333,
        0x0f0f_0f0f_0f0f_0f0f,
        0x00ff_00ff_00ff_00ff,
        0x0000_ffff_0000_ffff,
    ];
    for (round, mask) in MASKS.map(W::truncated).into_iter().enumerate().take(side.ilog2() as usize) {
        let half = 1 << round;
        for square in rows[..side].chunks_exact_mut(2 * half) {
            let (upper, lower) = square.split_at_mut(half);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference: [W; 8] = std::array::from_fn(|i| ((upper[i] >> half) ^ lower[i]) & mask);
                *upper = std::array::from_fn(|i| upper[i] ^ (difference[i] << half));
                *lower = std::array::from_fn(|i| lower[i] ^ difference[i]);
            }
        }
    }
}
