//! Recognises a layer that is the socle of a primitive quotient of a solvable local group, as C3 is for S4.

use algebra::{Group, Order, Perm, Rng};

/// A complement of the layer `upper / lower` in the solvable group `local`, if the group above the layer acts on it
/// faithfully and irreducibly.
///
/// `lifts` represents the elements of the layer, and `cosets` those above it.
pub(super) fn socle_complement(
    local: &Group,
    [upper, lower]: [&Group; 2],
    lifts: &[Perm],
    cosets: &[Perm],
) -> Option<Group> {
    // Faithful: only the trivial coset centralises the layer. Irreducible: each nonzero vector spans it as a module.
    let acts = |coset: &Perm| lifts.iter().any(|lift| !lower.contains(&lift.commutator(coset)));
    let spans = |&lift: &Perm| local.normal_closure(&[lower.generators(), &[lift]].concat()).order() == upper.order();
    let is_faithful = cosets.iter().all(|coset| upper.contains(coset) || acts(coset));
    let is_irreducible = || lifts.iter().all(|lift| lower.contains(lift) || spans(lift));
    if !is_faithful || !is_irreducible() {
        return None;
    }
    // A solvable group splits over a minimal normal subgroup that is its own centraliser, so some choice works.
    let mut rng = Rng::new(0);
    loop {
        let moved = local.generators().iter().map(|&generator| generator * lifts[rng.below(lifts.len())]);
        let span = Group::new(local.degree(), &moved.chain(lower.generators().iter().copied()).collect::<Vec<_>>());
        if span.order() * Order::of(lifts.len()) == local.order() {
            return Some(span);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn elements(group: &Group) -> Vec<Perm> {
        let mut elements = Vec::new();
        group.for_each_element(|element| elements.push(*element));
        elements
    }

    #[test]
    fn the_middle_layer_of_s4_has_a_dihedral_complement() {
        let symmetric = Group::symmetric(4);
        let alternating = symmetric.derived_subgroup();
        let klein = alternating.derived_subgroup();
        let lifts = elements(&alternating.stabiliser(0));
        let complement = socle_complement(&symmetric, [&alternating, &klein], &lifts, &elements(&symmetric)).unwrap();
        assert_eq!(complement.order(), Order::of(8));
        assert!(complement.contains_group(&klein));
    }

    #[test]
    fn a_central_or_reducible_layer_is_no_socle() {
        let cycle = |points: &[usize]| Perm::cycle(points).unwrap();
        let complement = |generators: &[Perm], layer: &[Perm]| {
            let (group, layer) = (Group::new(6, generators), Group::new(6, layer));
            socle_complement(&group, [&layer, &Group::trivial(6)], &elements(&layer), &elements(&group))
        };
        let (left, right) = (cycle(&[0, 1, 2]), cycle(&[3, 4, 5]));
        assert!(complement(&[left, cycle(&[3, 4])], &[left]).is_none());
        assert!(complement(&[left, right, cycle(&[0, 1]) * cycle(&[3, 4])], &[left, right]).is_none());
    }
}
