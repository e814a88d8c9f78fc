//! The involutions of a simple permutation group.

use algebra::{Group, Perm};
use rustc_hash::FxHashSet;

/// All involutions of a simple group. Each is conjugate to one that swaps the first base point with a chosen point of
/// one of its stabiliser's orbits.
pub(super) fn involutions(group: &Group) -> Vec<Perm> {
    let level = group.levels().next().expect("a non-trivial group");
    let stabiliser = group.stabiliser(level.base_point());
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let partners = stabiliser.orbits().into_iter().filter_map(|orbit| (orbit & level.orbit()).first());
    for partner in partners.filter(|&partner| partner != level.base_point()) {
        let step = level.coset(partner).forward;
        stabiliser.for_each_element(|&element| {
            if step.apply(element.apply(partner)) == level.base_point() {
                let swap = element * step;
                found.extend(((swap * swap).is_identity() && seen.insert(swap)).then_some(swap));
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
