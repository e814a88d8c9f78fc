//! The outer automorphisms of a non-abelian layer, including those that no permutation of its points induces.
//!
//! An automorphism is known by the image of one fixed generating pair. Both searches are exhaustive, so the size of
//! the group decides only which is the quicker.

use algebra::{Group, Order, Perm, Rng, canonical_form};

use super::simplicity::is_alternating;
use crate::classes::{conjugacy_class, of_prime_order, random_of_prime_order};
use crate::homomorphism::{Homomorphism, conjugator, epimorphisms, test_words};
use crate::quotient::coset_table;

/// Up to this order, every element is tried as an image.
const LARGEST_LISTED: usize = 100_000;

/// How many random pairs may fail to generate a group before the search gives up.
const ATTEMPTS: usize = 10_000;

pub(crate) type GeneratingPair = [Perm; 2];

/// The same group on the first pair from this source that generates it.
pub(super) fn on_two_generators(group: &Group, mut random_pair: impl FnMut(&mut Rng) -> GeneratingPair) -> Group {
    let mut rng = Rng::new(0);
    let mut spans = (0..ATTEMPTS).map(|_| Group::with_order(group.degree(), &random_pair(&mut rng), group.order()));
    let whole = spans.find(|span| span.order() == group.order());
    whole.unwrap_or_else(|| panic!("no generating pair was found for a layer of order {}", group.order()))
}

/// One automorphism of each outer class, the identity first. The group must have two generators.
pub(super) fn outer_automorphisms(group: &Group) -> Vec<GeneratingPair> {
    let automorphisms = if group.order() <= Order::of(LARGEST_LISTED) {
        among_all_elements(group)
    } else if is_alternating(group) && group.degree() != 6 {
        // Hölder's theorem.
        induced_by_permutations(group)
    } else {
        [induced_by_permutations(group), among_involutions(group)].concat()
    };
    one_of_each_outer_class(group, automorphisms)
}

fn fixed_pair(group: &Group) -> GeneratingPair {
    group.generators().try_into().expect("the group has two generators")
}

fn one_of_each_outer_class(group: &Group, automorphisms: Vec<GeneratingPair>) -> Vec<GeneratingPair> {
    let mut classes = vec![fixed_pair(group)];
    for pair in automorphisms {
        if classes.iter().all(|known| conjugator(group, known, &pair).is_none()) {
            classes.push(pair);
        }
    }
    classes
}

/// An epimorphism of a finite group onto itself is an automorphism.
fn among_all_elements(group: &Group) -> Vec<GeneratingPair> {
    epimorphisms(group, group).into_iter().map(|images| [images[0], images[1]]).collect()
}

fn induced_by_permutations(group: &Group) -> Vec<GeneratingPair> {
    let (cosets, _) = coset_table(&canonical_form(group).normaliser(group), group);
    cosets.iter().map(|coset| fixed_pair(group).map(|element| element.conjugated_by(coset))).collect()
}

/// Automorphisms of every outer class, from a generating pair of a Sylow subgroup of prime order and an involution.
///
/// By Sylow's theorem an inner automorphism brings the image of the first back to one of its powers. Each of those is
/// tried with every involution.
fn among_involutions(group: &Group) -> Vec<GeneratingPair> {
    let single_primes = group.order().factors().filter(|&(_, exponent)| exponent == 1);
    let (prime, _) = single_primes.last().expect("a large layer must have a Sylow subgroup of prime order");
    let source = on_two_generators(group, |rng| [prime, 2].map(|order| random_of_prime_order(group, order, rng)));
    let [sylow, involution] = fixed_pair(&source);
    let word_orders = |a, b| test_words(a, b).map(|word| word.order());
    let expected_orders: Vec<_> = word_orders(sylow, involution).collect();
    let powers: Vec<_> = (1..prime as u64).map(|exponent| sylow.pow(exponent)).collect();
    let involutions = of_prime_order(group, 2).into_iter().flat_map(|element| conjugacy_class(group, element));
    involutions
        .flat_map(|image| powers.iter().map(move |&power| [power, image]))
        .filter(|&[a, b]| word_orders(a, b).eq(expected_orders.iter().copied()))
        .filter(|images| Group::with_order(group.degree(), images, group.order()).order() == group.order())
        .filter_map(|images| Homomorphism::new(&source, &images, group.degree()))
        .map(|automorphism| fixed_pair(group).map(|element| automorphism.apply(&element)))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primitive::primitive_groups;

    /// The orders of the outer automorphism groups are from the Atlas of Finite Groups.
    #[test]
    fn both_searches_find_the_outer_automorphisms_that_no_permutation_induces() {
        // A6, L3(2), L2(11), M12 and L3(4).
        for (degree, order, outer) in [(6, 360, 4), (7, 168, 2), (11, 660, 2), (12, 95_040, 2), (21, 20_160, 12)] {
            let simple = primitive_groups(degree).iter().find(|group| group.order() == Order::of(order)).unwrap();
            let simple = on_two_generators(simple, |rng| [simple.random_element(rng), simple.random_element(rng)]);
            let class_count = |search: fn(&Group) -> _| one_of_each_outer_class(&simple, search(&simple)).len();
            assert_eq!(class_count(induced_by_permutations), outer / 2);
            assert_eq!(class_count(among_all_elements), outer);
            assert_eq!(class_count(among_involutions), outer);
        }
    }
}
