//! Random transitive subgroups, on a few elements of small order.
//!
//! Uniform elements nearly always generate the whole group or a large normal subgroup. Their powers reach the rest.

use algebra::{Group, Perm, PointSet, Rng};
use rayon::prelude::*;

/// Attempts at a proper subgroup before a group is taken to have none.
const ATTEMPTS: usize = 12;
const MOST_GENERATORS: usize = 10;

/// `count` proper transitive subgroups, from descending chains that start at each group in turn.
///
/// There are fewer only if a whole turn finds none.
pub fn subgroups(starts: &[Group], count: usize, rng: &mut Rng) -> Vec<Group> {
    let mut found = Vec::new();
    while found.len() < count {
        let before = found.len();
        for starts in starts.chunks(64) {
            let seeded = Vec::from_iter(starts.iter().map(|start| (start, rng.next_u64())));
            found.par_extend(seeded.into_par_iter().flat_map_iter(|(start, seed)| chain(start, Rng::new(seed))));
            if found.len() >= count {
                break;
            }
        }
        if found.len() == before {
            break;
        }
    }
    found.truncate(count);
    found
}

fn chain(start: &Group, mut rng: Rng) -> Vec<Group> {
    let first = proper_subgroup(start, &mut rng);
    std::iter::successors(first, |group| proper_subgroup(group, &mut rng)).collect()
}

fn proper_subgroup(group: &Group, rng: &mut Rng) -> Option<Group> {
    let attempt = |_| Some(Group::new(group.degree(), &transitive_generators(group, rng)?));
    (0..ATTEMPTS).filter_map(attempt).find(|subgroup| subgroup.order() != group.order())
}

fn transitive_generators(group: &Group, rng: &mut Rng) -> Option<Vec<Perm>> {
    let (mut generators, fewest) = (Vec::new(), 1 + rng.below(3));
    while generators.len() < fewest || PointSet::single(0).closure(&generators).len() < group.degree() {
        if generators.len() == MOST_GENERATORS {
            return None;
        }
        generators.push(random_power(group.random_element(rng), rng));
    }
    Some(generators)
}

/// A power by a random proper divisor of the order.
fn random_power(element: Perm, rng: &mut Rng) -> Perm {
    let order = element.order();
    let small = (1..=order.isqrt()).filter(|&divisor| order.is_multiple_of(divisor));
    let divisors = Vec::from_iter(small.flat_map(|divisor| [divisor, order / divisor]).filter(|&power| power < order));
    if divisors.is_empty() { element } else { element.pow(divisors[rng.below(divisors.len())]) }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use algebra::{canonical_form, wreath_product};

    use super::*;

    #[test]
    fn the_subgroups_are_transitive_and_proper_and_reach_most_classes() {
        let whole = wreath_product(&Group::symmetric(4), &Group::symmetric(2));
        let found = subgroups(std::slice::from_ref(&whole), 3000, &mut Rng::new(0));
        assert!(found.iter().all(|group| group.is_transitive() && whole.contains_group(group) && *group != whole));
        let classes = BTreeSet::from_iter(found.iter().map(|group| canonical_form(group).canonical));
        assert!(found.len() == 3000 && classes.len() >= 30, "{}", classes.len());
    }
}
