//! The involutions of a permutation group.

use algebra::{Group, Perm};
use rustc_hash::FxHashSet;

/// All involutions that move a point of the first basic orbit. In a simple group that is all of them.
///
/// Each is conjugate to one that swaps the first base point with a chosen point of one of its stabiliser's orbits. So it
/// lists that stabiliser once for each such orbit, and its order can be exponential in the degree.
pub(super) fn involutions(group: &Group) -> Vec<Perm> {
    let level = group.levels().next().expect("a non-trivial group");
    let stabiliser = group.stabiliser(level.base_point());
    let mut found = Vec::new();
    let mut seen = FxHashSet::default();
    let partners = stabiliser.orbits().into_iter().filter_map(|orbit| (orbit & level.orbit()).first());
    for partner in partners.filter(|&partner| partner != level.base_point()) {
        let step = level.coset(partner).forward;
        stabiliser.for_each_element(|&element| {
            if step.apply(element.apply(partner)) == level.base_point() {
                let swap = element * step;
                if (swap * swap).is_identity() && seen.insert(swap) {
                    found.push(swap);
                }
            }
        });
    }
    let mut next = 0;
    while let Some(&involution) = found.get(next) {
        let conjugates = group.generators().iter().map(|generator| involution.conjugated_by(generator));
        found.extend(conjugates.filter(|&conjugate| seen.insert(conjugate)));
        next += 1;
    }
    found
}
