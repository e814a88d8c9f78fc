//! Renumbering the two blocks of some pairs changes the shifts of the generators by a coboundary.

use algebra::Perm;

use crate::linear::{Binary, Echelon, Subspace};

/// The coboundaries of a permutation module over F_2, modulo a submodule.
pub(super) struct Coboundaries {
    /// A coboundary's value at each generator, followed by the vector whose coboundary it is.
    echelon: Echelon<Binary>,
}

impl Coboundaries {
    /// For generators that permute `pair_count` pairs by `actions`.
    pub(super) fn new(pair_count: usize, actions: &[Perm], submodule: &Subspace<Binary>) -> Self {
        let mut echelon = Echelon::new(Binary, actions.len(), actions.len() + 1);
        let mut row = Vec::with_capacity(actions.len() + 1);
        for j in submodule.free_columns(pair_count) {
            row.clear();
            row.extend(actions.iter().map(|action| submodule.reduce((1 << j) ^ (1 << action.apply(j)))));
            row.push(1 << j);
            echelon.insert(&mut row);
        }
        Self { echelon }
    }

    /// Replaces shifts that are reduced modulo the submodule by the representative of their class, which is zero for a
    /// coboundary. Returns the vector whose coboundary was added.
    pub(super) fn reduce(&self, shifts: &mut Vec<u32>) -> u32 {
        shifts.push(0);
        self.echelon.reduce(shifts);
        shifts.pop().expect("the place that was added")
    }
}
