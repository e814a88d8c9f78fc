//! The certificate of a leaf: strong generators of the relabelled group that depend on the leaf alone.

use super::partition::Partition;
use super::path::Path;
use crate::chain::closure_within;
use crate::simd::Simd;
use crate::{Perm, PointSet};

/// Going up the chain, takes the least element of the least coset that the generators so far do not reach.
/// The partition is discrete, so its colours are the new labels and the path holds a base.
#[inline(always)]
pub(super) fn certify(simd: impl Simd, path: &Path, partition: &Partition, generators: &mut Vec<Perm>) {
    let point_at = &partition.point_at;
    let label = &Perm(partition.colour);
    generators.clear();
    for (at, level) in path.levels.iter().enumerate().rev() {
        // `orbit`, `reached`, `target` and the generators are in the new labels.
        let orbit = simd.preimage(level.orbit, point_at);
        let mut reached = PointSet::single(label.apply(level.base_point()));
        while let Some(target) = (orbit - reached).first() {
            // From the labels of the images back to the points.
            let mut inverse = simd.product(point_at, &level.coset(&path.cosets, point_at.apply(target)).inverse);
            // Each deeper base point in turn gets the least image that is left, which singles out one element.
            for deeper in &path.levels[at + 1..] {
                let least_image = simd.preimage(deeper.orbit, &inverse).0.trailing_zeros() as usize;
                inverse = simd.product(&inverse, &deeper.coset(&path.cosets, inverse.apply(least_image)).inverse);
            }
            // This is the inverse of that element, relabelled. It generates as much.
            generators.push(simd.product(&inverse, label));
            reached.insert(target);
            reached = closure_within(simd, reached, generators, orbit);
        }
    }
}
