//! Conjugacy classes of elements, and of subgroups of prime order.

use algebra::{Group, Perm, Rng};
use rustc_hash::FxHashSet;

/// One from each conjugacy class of the group among these elements. Each of those classes is listed in full.
pub(crate) fn class_representatives(group: &Group, elements: &[Perm]) -> Vec<Perm> {
    let mut seen = FxHashSet::default();
    let mut representatives = Vec::new();
    for element in elements {
        if !seen.contains(element) {
            representatives.push(*element);
            seen.extend(conjugacy_class(group, *element));
        }
    }
    representatives
}

pub(crate) fn conjugacy_class(group: &Group, element: Perm) -> Vec<Perm> {
    let conjugators: Vec<_> = group.generators().iter().map(|&generator| (generator.inverse(), generator)).collect();
    let mut seen = FxHashSet::from_iter([element]);
    let mut class = vec![element];
    let mut next = 0;
    while let Some(&known) = class.get(next) {
        let conjugates = conjugators.iter().map(|&(inverse, generator)| inverse * known * generator);
        class.extend(conjugates.filter(|&conjugate| seen.insert(conjugate)));
        next += 1;
    }
    class
}

/// Elements of a prime order that divides the group's. Each subgroup of that order has a conjugate that one generates.
///
/// Unless the prime divides the group's order just once, it passes through a point stabiliser once for each suborbit.
pub(crate) fn of_prime_order(group: &Group, prime: usize) -> Vec<Perm> {
    if group.order().exponent_of(prime) == 1 {
        // Sylow's theorem leaves one class.
        return vec![random_of_prime_order(group, prime, &mut Rng::new(0))];
    }
    let level = group.levels().next().expect("the prime divides the group's order");
    let base_point = level.base_point();
    let stabiliser = group.stabiliser(base_point);
    let mut found = Vec::new();
    // Conjugation by the stabiliser moves the base point's image to the first point of its suborbit.
    for image in stabiliser.orbits().into_iter().filter_map(|suborbit| (suborbit & level.orbit()).first()) {
        let coset = level.coset(image).forward;
        stabiliser.for_each_element(|element| {
            // Following two points rules out most elements without a product.
            let returns = |start| (0..prime).fold(start, |point, _| coset.apply(element.apply(point))) == start;
            if returns(0) && returns(group.degree() - 1) {
                found.extend(Some(*element * coset).filter(|product| product.order() == prime as u64));
            }
        });
    }
    class_representatives(group, &found)
}

/// The prime must divide the group's order.
pub(crate) fn random_of_prime_order(group: &Group, prime: usize, rng: &mut Rng) -> Perm {
    loop {
        let element = group.random_element(rng);
        if element.order().is_multiple_of(prime as u64) {
            return element.pow(element.order() / prime as u64);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A class of the symmetric group is a cycle type, and one of prime order is known by its number of cycles.
    #[test]
    fn each_cycle_type_of_prime_order_is_met_once() {
        for prime in [2, 3, 5, 7] {
            let classes = of_prime_order(&Group::symmetric(8), prime);
            let mut cycle_counts: Vec<_> = classes.iter().map(|element| element.cycles().len()).collect();
            cycle_counts.sort_unstable();
            assert_eq!(cycle_counts, Vec::from_iter(1..=8 / prime));
        }
    }
}
