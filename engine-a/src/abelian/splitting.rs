//! The test that shows a group, and all that the deeper layers hold under it, not to be minimal transitive.
//!
//! Let G have submodule M, and let C be a complement of M/N in G. It is a proper subgroup with the same top group.
//!
//! - In the last layer, a nonzero N is a normal subgroup of G within the kernel. The local group is primitive, so N is
//!   transitive on each block, and C is transitive. If N is zero, C may be intransitive, and nothing is concluded.
//! - In a higher layer, let X be G or a group under it in the deeper layers. Its kernel is nontrivial, and so holds a
//!   minimal normal subgroup S of X. That acts on each block as the socle of the local group, so it lies in the last
//!   layer, and in C. Then X ∩ C is a proper subgroup of X with the same top group, and S makes it transitive.

use super::complements::Section;
use super::relators::Relators;
use super::stage::Stage;
use crate::linear::{Field, Subspace};

/// The maximal sections of a submodule whose complements are transitive.
pub(super) fn transitive_sections<F: Field>(
    stage: &Stage<F>,
    relators: &Relators<F>,
    upper: &Subspace<F>,
) -> Vec<Section<F>> {
    let mut below = stage.lattice.maximal_submodules(upper);
    below.retain(|lower| has_transitive_complements(stage, lower));
    below.into_iter().map(|lower| Section::new(stage, relators, upper, stage.kernel(lower, false))).collect()
}

/// Whether the group with these offsets splits over one of the sections.
pub(super) fn splits_over_any<F: Field>(
    relators: &Relators<F>,
    sections: &[Section<F>],
    offsets: &[F::Vector],
) -> bool {
    let values = relators.values(offsets);
    sections.iter().any(|section| section.solve(&values, offsets).is_some())
}

/// Whether every complement of a section with this lower end is sure to be transitive.
pub(super) fn has_transitive_complements<F: Field>(stage: &Stage<F>, lower: &Subspace<F>) -> bool {
    lower.dimension() > 0 || !stage.part.is_last(stage.depth)
}
