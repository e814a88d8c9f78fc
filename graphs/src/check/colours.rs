//! Invariants that show when a semiregular group cannot be normal in a transitive group of automorphisms.
//!
//! They are hashes, but a collision only lets a hopeless group through.

use algebra::{Group, Rng};

use super::semiregular::Semiregular;
use crate::graph::{MAX_VERTICES, members};
use crate::transversal::transversal;

/// A number for each pair of vertices, which automorphisms preserve.
pub(super) struct PairColours(Vec<[u32; MAX_VERTICES]>);

impl PairColours {
    pub(super) fn new(automorphisms: &Group) -> Self {
        let mut rows = vec![[0; MAX_VERTICES]; automorphisms.degree()];
        let mut rng = Rng::new(0);
        let steps = transversal(automorphisms.generators(), 0);
        // One colour for each orbital: a suborbit, carried to each vertex.
        for suborbit in automorphisms.stabiliser(0).orbits() {
            let colour = rng.next_u64() as u32;
            for (row, step) in rows.iter_mut().zip(&steps) {
                suborbit.iter().for_each(|vertex| row[step.apply(vertex)] = colour);
            }
        }
        Self(rows)
    }

    /// An invariant of a set as seen from a vertex.
    pub(super) fn view(&self, from: usize, set: u64) -> u32 {
        members(set).fold(0, |sum, to| sum.wrapping_add(self.0[from][to]))
    }

    /// Sorts the vertices by the colours of the pairs that each element moves them along. The normaliser preserves
    /// this partition, so if it is transitive, each vertex has the same view of its own class.
    pub(super) fn allow_normal(&self, group: &Semiregular) -> bool {
        let moves = |from: usize| {
            let colours = group.elements.iter().map(|element| self.0[from][element.apply(from)]);
            colours.collect::<Vec<_>>()
        };
        let kinds: Vec<_> = (0..self.0.len()).map(moves).collect();
        let class = |of: usize| {
            (0..kinds.len()).fold(0, |class, vertex| class | u64::from(kinds[vertex] == kinds[of]) << vertex)
        };
        let first = self.view(0, class(0));
        (1..kinds.len()).all(|from| self.view(from, class(from)) == first)
    }
}
