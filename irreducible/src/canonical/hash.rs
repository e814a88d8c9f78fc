//! The hash that colours and traces are made with.

/// Folds a value into a hash. Hashes only guide the search.
#[inline]
pub(super) fn mix(hash: u64, value: u64) -> u64 {
    let product = u128::from(hash ^ 0x9e37_79b9_7f4a_7c15) * u128::from(value.wrapping_add(0xd1b5_4a32_d192_ed03));
    (product >> 64) as u64 ^ product as u64
}
