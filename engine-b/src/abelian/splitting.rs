//! The supplements that lead to no minimal transitive group, because they split over a chief factor.
//!
//! Let G be a final group whose stage meets the layer in M ≠ 0, and splits over M/M′ for a maximal submodule M′. The
//! preimage U in G of a complement is a proper subgroup, and is transitive on the blocks. If U holds a normal subgroup
//! N ≠ 1 of G that fixes each block, it is transitive, since the local group is primitive. In the last layer N = M′ does,
//! unless that is zero. In any other, a minimal normal subgroup of G in its kernel does: it induces the socle on each
//! block, so it lies in the last layer.

use super::cohomology::{Cohomology, Extension};
use crate::linear::{Field, Subspace};

/// The points of a cohomology group whose supplements split in that way: an affine subspace for each M′ that has any.
pub(super) struct SplitPoints<F: Field> {
    /// A point of each, reduced by its directions, and those directions.
    subspaces: Vec<(F::Vector, Subspace<F>)>,
}

impl<F: Field> SplitPoints<F> {
    pub(super) const NONE: Self = Self { subspaces: Vec::new() };

    /// For the maximal submodules with these annihilators. `None` if one of them accounts for all points.
    pub(super) fn new(extension: &Extension<F>, cohomology: &Cohomology<F>, maximal: &[Subspace<F>]) -> Option<Self> {
        let mut subspaces = Vec::new();
        for (point, directions) in maximal.iter().filter_map(|smaller| extension.split_points(cohomology, smaller)) {
            if directions.dimension() == cohomology.dimension {
                return None;
            }
            subspaces.push((directions.reduce(point), directions));
        }
        // The largest are the likeliest to hold a point.
        subspaces.sort_by_key(|(_, directions)| std::cmp::Reverse(directions.dimension()));
        Some(Self { subspaces })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.subspaces.is_empty()
    }

    pub(super) fn contains(&self, point: F::Vector) -> bool {
        self.subspaces.iter().any(|(reduced, directions)| directions.reduce(point) == *reduced)
    }
}
