//! What is handed from one layer to the next.

use algebra::{Cancelled, Monitor, Order, Perm, PointSet};

/// A subgroup G of L wr H that contains K^m, for K a term of the series of L, with its normaliser S among the
/// permutations that keep the blocks.
pub(crate) struct Stage {
    /// Generators of G modulo K^m.
    pub(crate) generators: Vec<Perm>,
    /// The order of G.
    pub(crate) order: Order,
    /// Generators of S modulo G. They are left out after the last layer.
    pub(crate) symmetries: Vec<Perm>,
    /// The index of G in S.
    pub(crate) index: Order,
    /// How G meets the layer just above K^m.
    pub(crate) meeting: Meeting,
}

/// What the next step needs to know of a group's intersection with a layer.
#[derive(Clone, Copy)]
pub(crate) struct Meeting {
    /// Whether the intersection is abelian and not trivial.
    pub(crate) is_proper_module: bool,
    /// The other blocks on which an element of the intersection is trivial whenever it is so on the first.
    pub(crate) linked_blocks: PointSet,
}

/// Where a step sends the groups that it finds.
#[derive(Clone, Copy)]
pub(crate) struct Onward<'a> {
    pub(crate) visit: &'a (dyn Fn(Stage) -> Result<(), Cancelled> + Sync),
    /// Whether another layer follows, which needs the generators of the normaliser.
    pub(crate) needs_symmetries: bool,
    pub(crate) monitor: &'a dyn Monitor,
}
