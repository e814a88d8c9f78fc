//! Matrices of bits.

/// Transposes the squares of `side` by `side` bits that stand next to each other in the words. `side` is a power of 2.
#[inline]
pub(super) fn transpose_bits(rows: &mut [[u32; 8]], side: usize) {
    const MASKS: [u32; 5] = [0x5555_5555, 0x3333_3333, 0x0f0f_0f0f, 0x00ff_00ff, 0x0000_ffff];
    for (round, mask) in MASKS.into_iter().enumerate().take(side.ilog2() as usize) {
        let half = 1 << round;
        for square in rows[..side].chunks_exact_mut(2 * half) {
            let (upper, lower) = square.split_at_mut(half);
            for (upper, lower) in upper.iter_mut().zip(lower) {
                let difference: [u32; 8] = std::array::from_fn(|i| ((upper[i] >> half) ^ lower[i]) & mask);
                *upper = std::array::from_fn(|i| upper[i] ^ (difference[i] << half));
                *lower = std::array::from_fn(|i| lower[i] ^ difference[i]);
            }
        }
    }
}
