//! From which end of a lattice of submodules each wanted dimension is reached.

use algebra::PointSet;

/// The wanted dimensions, shared between a walk down from the whole module and a walk up from zero.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    pub(super) from_above: PointSet,
    pub(super) from_below: PointSet,
}

impl Reach {
    /// For a module of this dimension.
    pub(super) fn new(dimension: usize, is_wanted: impl Fn(usize) -> bool) -> Self {
        let wanted: PointSet = (0..=dimension).filter(|&candidate| is_wanted(candidate)).collect();
        // Most submodules lie in the middle. A walk down that must go there may as well go on, as its steps are cheaper.
        let middle = dimension / 2;
        let from_below = if wanted.contains(middle) { PointSet::EMPTY } else { wanted & PointSet::below(middle) };
        Self { from_above: wanted - from_below, from_below }
    }
}
