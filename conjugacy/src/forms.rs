//! The two canonical forms, and the budget that chooses between them.

use algebra::{Attempt, Canonical, Group, Order, Perm, SearchTree, canonical_form_within};

use crate::hypergraph::Hypergraph;
use crate::search::{Leaf, least_leaf_and_normaliser, least_leaf_below};
use crate::ties::least_information_sets;

/// The work that the canonical form may spend on an intransitive group: about 0.1 seconds.
const BUDGET: u64 = 4_000_000;
/// The same for the search that knows the normaliser, where the fingerprint is welcome but not needed.
const BUDGET_KNOWING: u64 = 9_000_000;

/// The canonical form, if the group is transitive or the search is short. Conjugate groups may differ in that.
pub fn quick_attempt(group: &Group) -> Attempt {
    canonical_form_within(group, if group.is_transitive() { u64::MAX } else { BUDGET })
}

/// A conjugate of a group, exactly. Two groups have the same one just if they are conjugate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Key(Canonical);

/// What [`guided_form`] finds out about a group.
#[derive(Clone, Debug)]
pub struct GuidedForm {
    /// Stands for the conjugacy class.
    pub key: Key,
    /// Carries the group to the conjugate that the key holds.
    pub conjugator: Perm,
    /// The normaliser in the symmetric group.
    pub normaliser: Group,
}

/// A canonical form for any group, which is quick on those that resemble codes.
///
/// # Cost
/// It lists up to 2¹⁶ words of each of the group's codes. The search tree can still be exponential in the degree.
pub fn guided_form(group: &Group) -> GuidedForm {
    let hypergraph = Hypergraph::of(group);
    let guide = |colours: &_| hypergraph.point_values(colours);
    let (leaf, normaliser) = least_leaf_and_normaliser(SearchTree::new(group, Some(&guide)), group);
    GuidedForm { key: Key(leaf.conjugate), conjugator: leaf.conjugator, normaliser }
}

/// The normaliser in the symmetric group, by whichever form is quick.
///
/// It can take exponential time, as [`guided_form`] can.
pub fn normaliser(group: &Group) -> Group {
    quick_attempt(group).form.map_or_else(|| guided_form(group).normaliser, |form| form.normaliser(group))
}

/// The order of the [`normaliser`].
pub fn normaliser_order(group: &Group) -> Order {
    // Both forms give one order, so the first need not have its whole budget.
    match canonical_form_within(group, BUDGET / 4).form {
        Some(form) => form.normaliser_order,
        None => guided_form(group).normaliser.order(),
    }
}

/// The canonical conjugate of [`algebra::canonical_form`], and a permutation that carries the group to it.
///
/// `normaliser` should be the group's. A subgroup that holds the group costs time, and anything else panics.
///
/// # Cost
/// It visits a node for each orbit of the normaliser on the sequences of points whose traces tie for least, and their
/// number can be exponential. For a code over a prime field, sets of coordinates take the place of most sequences.
pub fn canonical_conjugate_knowing(group: &Group, normaliser: &Group) -> (Canonical, Perm) {
    let leaf = least_leaf_within(group, normaliser, u64::MAX).expect("no count exceeds the greatest");
    (leaf.conjugate, leaf.conjugator)
}

/// The same canonical conjugate, if that search is short. Conjugate groups may differ in that.
pub fn quick_canonical_conjugate(group: &Group) -> Option<Canonical> {
    least_leaf_within(group, &guided_form(group).normaliser, BUDGET_KNOWING).map(|leaf| leaf.conjugate)
}

/// The budget leaves out the root, whose work is bounded: at most one sweep through 2²⁴ elements.
fn least_leaf_within(group: &Group, normaliser: &Group, budget: u64) -> Option<Leaf> {
    let normalises = normaliser.generators().iter().all(|perm| group.is_normalised_by(perm));
    assert!(normalises && normaliser.contains_group(group), "the group must be normal in its normaliser");
    let mut tree = SearchTree::new(group, None);
    let limit = tree.work().saturating_add(budget);
    let starts = least_information_sets(&mut tree, group, normaliser, limit).unwrap_or_else(|| vec![Vec::new()]);
    least_leaf_below(tree, starts, normaliser, limit)
}

#[cfg(test)]
mod tests {
    use algebra::{Rng, canonical_form};

    use super::*;

    #[test]
    fn a_search_that_is_cut_short_gives_no_leaf_rather_than_a_wrong_one() {
        let (mut rng, mut outcomes) = (Rng::new(0), [0; 2]);
        for (orbit_length, orbits) in [(2, 15), (3, 9), (4, 7)].into_iter().cycle().take(30) {
            let word = |_| {
                let parts = Vec::from_iter((0..orbits).map(|_| Perm::random(orbit_length, &mut rng)));
                let image = |x: usize| x - x % orbit_length + parts[x / orbit_length].apply(x % orbit_length);
                Perm::from_fn(orbit_length * orbits, image)
            };
            let group = Group::new(orbit_length * orbits, &Vec::from_iter((0..orbits - 4).map(word)));
            let (expected, normaliser) = (canonical_form(&group).canonical, guided_form(&group).normaliser);
            for budget in (0..18).map(|exponent| 1 << exponent) {
                let leaf = least_leaf_within(&group, &normaliser, budget);
                outcomes[usize::from(leaf.is_some())] += 1;
                assert!(leaf.is_none_or(|leaf| leaf.conjugate == expected), "{group:?} within {budget}");
            }
        }
        assert!(outcomes.iter().all(|&count| count > 30), "{outcomes:?}");
    }
}
