//! Hashes that guide the searches. No answer rests on two of them being unequal.

use algebra::Rng;

#[inline]
pub(crate) fn hash(value: u64) -> u64 {
    Rng::new(value).next_u64()
}

#[inline]
pub(crate) fn hash_all(values: impl IntoIterator<Item = u64>) -> u64 {
    values.into_iter().fold(0, |so_far, value| hash(so_far ^ value))
}
