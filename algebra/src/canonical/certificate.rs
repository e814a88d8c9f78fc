//! The certificate of a leaf: strong generators of the relabelled group that depend on the leaf alone.

use super::partition::Partition;
use super::path::Path;
use crate::chain::closure_within;
use crate::simd::Simd;
use crate::{MAX_DEGREE, Perm, PointSet};

/// Going up the chain, takes the least element of the least coset that the generators so far do not reach.
/// The partition is discrete, so its colours are the new labels and the path holds a base.
#[inline(always)]
pub(super) fn certify(simd: impl Simd, path: &Path, partition: &Partition, generators: &mut Vec<Perm>) {
    let point_at = &partition.point_at;
    let label = &Perm(partition.colour);
    generators.clear();
    // For each level, the number of generators from it and the deeper ones.
    let mut counts = [0; MAX_DEGREE];
    for (at, level) in path.levels.iter().enumerate().rev() {
        // `orbit`, `reached`, `target` and the generators are in the new labels.
        let orbit = simd.preimage(level.orbit, point_at);
        let mut reached = PointSet::single(label.apply(level.base_point()));
        while let Some(target) = (orbit - reached).first() {
            // The deeper generators generate the next stage, so any element of the coset reaches as much as the least.
            let inverse = simd.product(point_at, &level.coset(&path.cosets, point_at.apply(target)).inverse);
            generators.push(simd.product(&inverse, label));
            reached.insert(target);
            reached = closure_within(simd, reached, generators, orbit);
        }
        counts[at] = generators.len() as u16;
    }
    // For now they lead from the labels of the images back to the points.
    for inverse in &mut *generators {
        *inverse = simd.product(inverse, point_at);
    }
    // Each deeper base point in turn gets the least image that is left, which singles out one element of each coset.
    for (level, &count) in path.levels.iter().zip(&counts) {
        for inverse in &mut generators[usize::from(count)..] {
            let least_image = simd.preimage(level.orbit, inverse).0.trailing_zeros() as usize;
            *inverse = simd.product(inverse, &level.coset(&path.cosets, inverse.apply(least_image)).inverse);
        }
    }
    // These are the inverses of those elements, relabelled. They generate as much.
    for inverse in generators {
        *inverse = simd.product(inverse, label);
    }
}
