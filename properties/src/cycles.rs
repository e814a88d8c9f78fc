//! The lengths of a permutation's cycles.

use algebra::{Perm, PointSet};

/// The length of each cycle within a set of points, which must be invariant.
pub(crate) fn cycle_lengths(perm: &Perm, mut points: PointSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let mut point = points.first()?;
        let mut length = 0;
        while points.contains(point) {
            points -= PointSet::single(point);
            point = perm.apply(point);
            length += 1;
        }
        Some(length)
    })
}

/// The power of `perm` whose order is the largest power of `prime` that divides the order of `perm`.
pub(crate) fn prime_part(perm: &Perm, prime: usize) -> Perm {
    let mut exponent = perm.order();
    while exponent.is_multiple_of(prime as u64) {
        exponent /= prime as u64;
    }
    perm.pow(exponent)
}
