//! Refinement by one pass through all elements of a small group, for colourings that cosets cannot split.

use super::hash::{COLOUR_SALT, stir};
use super::partition::Partition;
use super::path::Path;
use crate::Perm;
use crate::chain::for_each_element;
use crate::simd::{Bytes, Simd};

/// Hashes the colours of `y`, `y^g` and `y^(g²)` for all `y` into a value for each element `g`, and feeds that back
/// to the points. Says whether a cell split, and stirs what it saw into `trace`.
pub(super) fn sweep<S: Simd>(simd: S, path: &Path, partition: &mut Partition, trace: &mut u64) -> bool {
    simd.enter(
        #[inline(always)]
        || {
            let colour = partition.colour;
            let colour_hash = simd.mix(&colour, &colour, COLOUR_SALT);
            let weights = partition.weights(simd);
            // Both are sums, so the order of the elements does not matter.
            let mut evidence = Bytes::ZERO;
            let mut total = 0u64;
            for_each_element(
                simd,
                path.whole(),
                &path.cosets,
                #[inline(always)]
                |element: &Perm| {
                    let square = simd.product(element, element);
                    let once = colours_of_images(simd, &colour, element);
                    let twice = colours_of_images(simd, &colour, &square);
                    let of_point = simd.mix(&simd.add(&colour_hash, &once), &twice, 3);
                    let of_element = stir(1, u64::from(simd.dot(&of_point, &weights)));
                    evidence = simd.add(&evidence, &simd.mix(&of_point, &once, (of_element >> 48) as u16));
                    total = total.wrapping_add(of_element);
                },
            );
            *trace = stir(*trace, total);
            partition.split(simd, &evidence)
        },
    )
}

/// No colour is 64, so that tells a fixed point from one that moves within its cell.
#[inline(always)]
fn colours_of_images(simd: impl Simd, colour: &Bytes, perm: &Perm) -> Bytes {
    simd.select_equal(&perm.0, &Perm::IDENTITY.0, &simd.splat(64), &simd.lookup(colour, &perm.0))
}
