//! What the refinements share of their hashes.

/// Colours are hashed before they are summed, since small numbers have equal sums too often.
pub(super) const COLOUR_SALT: u16 = 0x51ed;

/// Folds a value into a hash.
#[inline(always)]
pub(super) fn stir(hash: u64, value: u64) -> u64 {
    let product = (hash ^ value).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}
