//! Refinement by one pass through all elements of a small group, for colourings that cosets cannot split.

use super::partition::Partition;
use super::path::Path;
use super::refine::stir;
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
            let tint = simd.mix(&colour, &colour, 0x51ed);
            let fixed = simd.splat(64);
            let (mut evidence, mut total) = (Bytes::ZERO, 0u64);
            for_each_element(
                simd,
                path.whole(),
                &path.cosets,
                #[inline(always)]
                |element: &Perm| {
                    let square = simd.product(element, element);
                    let once = simd.select(simd.support(element), &simd.lookup(&colour, &element.0), &fixed);
                    let twice = simd.select(simd.support(&square), &simd.lookup(&colour, &square.0), &fixed);
                    let value = simd.mix(&simd.add(&tint, &once), &twice, 3);
                    let whole = stir(1, u64::from(partition.sum(simd, &value)));
                    evidence = simd.add(&evidence, &simd.mix(&value, &once, (whole >> 48) as u16));
                    total = total.wrapping_add(whole);
                },
            );
            *trace = stir(*trace, total);
            partition.split(simd, &evidence)
        },
    )
}
