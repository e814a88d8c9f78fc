//! The proof that a non-abelian layer is a simple group, or a power of one whose factors the local group permutes
//! transitively. Scott's lemma needs that.

use algebra::{Group, Order};

use crate::classes::of_prime_order;

/// The order of the simple group of which `layer` is a power. It must be a nontrivial normal subgroup of `above`.
///
/// Panics unless the layer is a non-abelian minimal normal subgroup.
pub(super) fn simple_factor_order(layer: &Group, above: &Group) -> Order {
    let smaller = proper_normal_subgroup(layer);
    let is_simple = smaller.as_ref().is_none_or(|factor| proper_normal_subgroup(factor).is_none());
    let factor = smaller.as_ref().unwrap_or(layer);
    // Non-abelian simple normal subgroups generate their direct product.
    assert!(
        is_simple && !factor.is_abelian() && above.normal_closure(factor.generators()).order() == layer.order(),
        "a layer of order {} is not a product of conjugate non-abelian simple groups",
        layer.order()
    );
    factor.order()
}

/// Whether this is the alternating group on all its points, the only subgroup of index 2 in the symmetric group.
pub(super) fn is_alternating(group: &Group) -> bool {
    group.order() * Order::of(2) == Order::factorial(group.degree())
}

/// A small normal subgroup other than 1 and the whole, or `None` if the group is simple.
fn proper_normal_subgroup(group: &Group) -> Option<Group> {
    if group.degree() >= 5 && is_alternating(group) {
        return None;
    }
    let seeds = primes_of_normal_subgroups(group).into_iter().flat_map(|prime| of_prime_order(group, prime));
    let closures = seeds.map(|seed| group.normal_closure(&[seed]));
    closures.filter(|closure| closure.order() != group.order()).min_by_key(Group::order)
}

/// Primes of which one divides the order of each nontrivial normal subgroup.
fn primes_of_normal_subgroups(group: &Group) -> Vec<usize> {
    let primes = |order: Order| order.factors().map(|(prime, _)| prime);
    if !group.is_primitive() {
        return primes(group.order()).collect();
    }
    // Such a subgroup is transitive, so any prime in the degree will do. One with a single class is the cheapest.
    Vec::from_iter(primes(Order::of(group.degree())).min_by_key(|&prime| group.order().exponent_of(prime) > 1))
}

#[cfg(test)]
mod tests {
    use std::panic::catch_unwind;

    use algebra::wreath_product;

    use super::*;
    use crate::primitive::primitive_groups;

    #[test]
    fn a_square_is_accepted_only_if_its_factors_are_swapped() {
        let alternating = Group::symmetric(5).derived_subgroup();
        let square = wreath_product(&alternating, &Group::trivial(2));
        assert_eq!(simple_factor_order(&square, &wreath_product(&alternating, &Group::symmetric(2))), Order::of(60));
        assert!(catch_unwind(|| simple_factor_order(&square, &square)).is_err());
    }

    #[test]
    fn a_perfect_group_with_a_centre_or_translations_is_refused() {
        let affine = primitive_groups(25).iter().find(|group| group.order() == Order::of(25 * 120)).unwrap();
        for perfect in [affine, &affine.stabiliser(0)] {
            assert_eq!(perfect.derived_subgroup(), *perfect);
            assert!(catch_unwind(|| simple_factor_order(perfect, perfect)).is_err());
        }
    }
}
