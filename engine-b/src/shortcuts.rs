//! The theorems that spare work, each of which has a plain general twin.

/// Which of them are used. Any choice gives the same classes and the same stabilisers' orders.
#[derive(Clone, Copy)]
pub(crate) struct Shortcuts {
    /// The translations need no cohomology, and split over sets of blocks, if the group meets the layer above them.
    /// The twin takes them as any other layer.
    pub(crate) coprime: bool,
    /// The other systems with blocks of 2 are judged by linear algebra. The twin finds them from the permutations.
    pub(crate) pairs: bool,
    /// Another system can join the first block only to linked blocks. The twin tries all blocks.
    pub(crate) linked_blocks: bool,
    /// The complements for a submodule are found among those for one just above it, and the walk stops where there are
    /// none. The twin visits all submodules, and solves the equations for each afresh.
    pub(crate) inherited_complements: bool,
    /// The local group is whole if the submodule projects onto a block. The twin computes its order.
    pub(crate) covered_block: bool,
    /// A supplement needs generators only for the head of its submodule. The twin adds a basis of the submodule.
    pub(crate) head_generators: bool,
}

impl Shortcuts {
    pub(crate) const ALL: Self = Self::each(true);
    pub(crate) const NONE: Self = Self::each(false);

    const fn each(is_used: bool) -> Self {
        Self {
            coprime: is_used,
            pairs: is_used,
            linked_blocks: is_used,
            inherited_complements: is_used,
            covered_block: is_used,
            head_generators: is_used,
        }
    }
}
