//! Blocks of two points, four blocks to a machine word. Nearly all groups of degrees 32, 48 and 56 have such blocks.

use algebra::Perm;

/// The low bit of each block's first image.
const FIRST_BITS: u64 = 0x0001_0001_0001_0001;

fn words(perm: &Perm) -> impl Iterator<Item = u64> {
    perm.images().as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes))
}

/// The blocks that an element of the base group swaps, as bits.
#[inline]
pub(super) fn swapped_blocks(element: &Perm) -> u32 {
    // The product moves bit 16i to bit 60 + i. No two of its terms share a bit, so nothing carries.
    let gather = |word: u64| ((word & FIRST_BITS).wrapping_mul(0x1000_2000_4000_8000) >> 60) as u32;
    words(element).enumerate().fold(0, |blocks, (i, word)| blocks | gather(word) << (4 * i))
}

/// The inverse of [`swapped_blocks`].
#[inline]
pub(super) fn swapping(blocks: u32) -> Perm {
    let mut images = *Perm::IDENTITY.bytes();
    for (i, bytes) in images.0.as_chunks_mut().0.iter_mut().enumerate() {
        // The product moves bit i to bit 16i, and 0x0101 copies that to the second point of the block.
        let spread = (u64::from(blocks >> (4 * i) & 15) * 0x0000_2000_4000_8001) & FIRST_BITS;
        *bytes = (u64::from_le_bytes(*bytes) ^ (spread * 0x0101)).to_le_bytes();
    }
    Perm::from_bytes(images)
}

/// The action on the blocks.
#[inline]
pub(super) fn action(element: &Perm) -> Perm {
    let mut images = *Perm::IDENTITY.bytes();
    for (image, &pair) in images.0.iter_mut().zip(element.images().as_chunks().0) {
        *image = u16::from_le_bytes(pair) as u8 / 2;
    }
    Perm::from_bytes(images)
}

#[cfg(test)]
mod tests {
    use algebra::Rng;

    use super::*;

    #[test]
    fn words_agree_with_points() {
        let mut rng = Rng::new(0);
        for _ in 0..1000 {
            let (blocks, top) = (rng.next_u64() as u32, Perm::random(32, &mut rng));
            let swaps = Perm::from_fn(64, |point| point ^ (blocks >> (point / 2) & 1) as usize);
            assert_eq!(swapping(blocks), swaps);
            assert_eq!(swapped_blocks(&swaps), blocks);
            assert_eq!(action(&(swaps * Perm::from_fn(64, |point| 2 * top.apply(point / 2) + point % 2))), top);
        }
    }
}
