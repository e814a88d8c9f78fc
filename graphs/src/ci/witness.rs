//! The proof that a group is not CI.

use algebra::{Perm, PointSet};
use rustc_hash::FxHashSet;

use crate::graph::{Graph, image};
use crate::labelling::general::isomorphism;
use crate::minimal_group::MinimalGroup;
use crate::transversal::transversal;

/// Two connection sets with isomorphic Cayley graphs, which no automorphism of the group carries one to the other.
///
/// Point x stands for the element that sends 0 to x. The arcs of a set's graph are the images under the group of
/// those from 0 to the set.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Witness {
    /// The connection sets.
    pub sets: [PointSet; 2],
    /// Carries the first set's graph to the second's.
    pub isomorphism: Perm,
}

impl Witness {
    /// Checks both claims afresh, without the certificates and the orderly search that proposed the sets.
    pub(super) fn confirmed(group: &MinimalGroup, sets: [u64; 2]) -> Option<Self> {
        let [from, to] = sets.map(|set| cayley_graph(group, set));
        let isomorphism = isomorphism(&from, &to)?;
        let (mut equivalent, mut pending) = (FxHashSet::default(), vec![sets[0]]);
        while let Some(set) = pending.pop() {
            if equivalent.insert(set) {
                pending.extend(group.symmetries().iter().map(|automorphism| image(set, automorphism)));
            }
        }
        (!equivalent.contains(&sets[1])).then_some(Self { sets: sets.map(PointSet), isomorphism })
    }
}

fn cayley_graph(group: &MinimalGroup, set: u64) -> Graph {
    let mut graph = Graph::empty(group.degree());
    for (row, element) in graph.rows.iter_mut().zip(transversal(group.generators(), 0)) {
        *row = image(set, &element);
    }
    graph
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{CiTester, groups_of_order};

    #[test]
    fn equivalent_sets_and_different_graphs_are_no_witness() {
        let mut tester = CiTester::new(true);
        let groups = groups_of_order(8).unwrap();
        let witnesses = groups.iter().filter_map(|group| Some((group, tester.test(group).unwrap().witness?)));
        let refused = witnesses.filter(|(group, witness)| {
            let set = witness.sets[0].0;
            let twins = group.symmetries().iter().map(|automorphism| image(set, automorphism));
            twins.chain([set, 0]).all(|other| Witness::confirmed(group, [set, other]).is_none())
        });
        // C8, C4 × C2 and D8 are not DCI.
        assert_eq!(refused.count(), 3);
    }
}
