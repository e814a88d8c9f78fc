//! What the generators and the stabiliser chain show at once: parity, transitivity and subdegrees.

use algebra::{Group, Perm};

use crate::cycles::cycle_lengths;

/// Whether the group that the permutations generate lies in the alternating group.
pub fn is_even(generators: &[Perm]) -> bool {
    let transpositions = |perm: &Perm| cycle_lengths(perm, perm.support()).map(|length| length - 1).sum::<usize>();
    generators.iter().all(|perm| transpositions(perm).is_multiple_of(2))
}

/// The largest k for which the group is k-transitive on all its points: 0 if it is intransitive, and n for Sym(n).
pub fn transitivity(group: &Group) -> usize {
    let degree = group.degree();
    let full_levels = group.levels().enumerate().take_while(|(fixed, level)| level.orbit().len() == degree - fixed);
    match full_levels.count() {
        // The last point is an orbit too, though it has no level.
        count if count + 1 == degree => degree,
        count => count,
    }
}

/// The orbit lengths of a point stabiliser, in ascending order, unless the group is intransitive.
pub fn subdegrees(group: &Group) -> Option<Vec<usize>> {
    group.is_transitive().then(|| {
        let mut lengths: Vec<_> = group.stabiliser(0).orbits().into_iter().map(|orbit| orbit.len()).collect();
        lengths.sort_unstable();
        lengths
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::tests::{elements, small_groups};

    #[test]
    fn all_three_agree_with_a_look_at_every_element() {
        for group in small_groups(300, 720).chain((1..6).map(Group::symmetric)) {
            let (degree, elements) = (group.degree(), elements(&group));
            let inversions = |perm: &Perm| -> usize {
                (0..degree).map(|y| (0..y).filter(|&x| perm.apply(x) > perm.apply(y)).count()).sum()
            };
            assert_eq!(is_even(group.generators()), elements.iter().all(|perm| inversions(perm) % 2 == 0));

            let tuples = |k: usize| elements.iter().map(|perm| &perm.images()[..k]).collect::<HashSet<_>>().len();
            let expected = (1..=degree).take_while(|&k| tuples(k) == (degree - k + 1..=degree).product()).count();
            assert_eq!(transitivity(&group), expected, "{group:?}");

            let fixing = || elements.iter().filter(|perm| perm.apply(0) == 0);
            let suborbit = |point| fixing().map(|perm| perm.apply(point)).collect::<algebra::PointSet>();
            let suborbits: HashSet<_> = (0..degree).map(suborbit).collect();
            let mut lengths: Vec<_> = suborbits.into_iter().map(|suborbit| suborbit.len()).collect();
            lengths.sort_unstable();
            assert_eq!(subdegrees(&group), (expected > 0).then_some(lengths));
        }
    }
}
