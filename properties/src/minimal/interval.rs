//! The exhaustive search in a layer that is not abelian.
//!
//! A subgroup S grows by one element at a time, from a coset that every transitive subgroup above S must meet: one of
//! the upper term while S does not supplement it, and then one of a point stabiliser. One element is tried from each
//! double coset of S, and at the start from each conjugacy class.

use std::collections::HashSet;

use super::generated::joined;
use crate::cycles::prime_part;
use crate::elements::Elements;
use crate::stabilisers::least_in_coset;
use algebra::{Group, Order, Perm};

/// A proper transitive subgroup that holds `lower` and supplements `upper`.
pub(super) fn search(group: &Group, upper: &Group, lower: &Group, elements: &mut Elements) -> Option<Group> {
    let mut search = IntervalSearch { group, upper, ruled_out: Vec::new() };
    match sylow_generator(group, lower, elements) {
        Some(element) => search.above(&joined(lower, &[element]), &[]),
        None => search.above(lower, group.generators()),
    }
}

/// A generator of a Sylow subgroup of prime order modulo `lower`, of which every transitive subgroup holds a conjugate.
fn sylow_generator(group: &Group, lower: &Group, elements: &mut Elements) -> Option<Perm> {
    let index = group.order() / lower.order();
    // The orbits of `lower` are blocks, so their number divides |M : lower| for each transitive M above it.
    let primes = Order::of(lower.orbits().len()).factors().map(|(prime, _)| prime);
    let prime = primes.filter(|&prime| index.exponent_of(prime) == 1).last()?;
    std::iter::repeat_with(|| prime_part(&group.random_element(&mut elements.rng), prime))
        .find(|power| !lower.contains(power))
}

struct IntervalSearch<'a> {
    group: &'a Group,
    upper: &'a Group,
    /// No proper transitive supplement above the present one holds any of these.
    ruled_out: Vec<Perm>,
}

impl IntervalSearch<'_> {
    /// `symmetries` normalise `subgroup`.
    fn above(&mut self, subgroup: &Group, symmetries: &[Perm]) -> Option<Group> {
        if subgroup.contains_group(self.upper) || self.ruled_out.iter().any(|element| subgroup.contains(element)) {
            return None;
        }
        let Some((start, movers)) = self.coset_to_meet(subgroup) else { return Some(subgroup.clone()) };
        let inherited = self.ruled_out.len();
        let mut tried = HashSet::new();
        for element in orbit(subgroup, start, movers.generators(), &[], &mut HashSet::new()) {
            // All elements of a double coset give the same join, and their images under a symmetry conjugate ones.
            let is_new = !orbit(subgroup, element, subgroup.generators(), symmetries, &mut tried).is_empty();
            if is_new {
                if let Some(found) = self.above(&self.join(subgroup, element), &[]) {
                    return Some(found);
                }
                self.ruled_out.push(element);
            }
        }
        self.ruled_out.truncate(inherited);
        None
    }

    fn join(&self, subgroup: &Group, element: Perm) -> Group {
        Group::with_order(subgroup.degree(), &[subgroup.generators(), &[element]].concat(), self.group.order())
    }

    /// An element g and a group U such that every transitive supplement meets gU and `subgroup` does not, unless it is one.
    fn coset_to_meet(&self, subgroup: &Group) -> Option<(Perm, Group)> {
        let product = joined(self.upper, subgroup.generators());
        if let Some(&missing) = self.group.generators().iter().find(|generator| !product.contains(generator)) {
            return Some((missing, self.upper.clone()));
        }
        let level = self.group.levels().next()?;
        let point = (level.orbit() - subgroup.orbit(level.base_point())).first()?;
        Some((level.coset(point).forward, self.group.stabiliser(point)))
    }
}

/// The orbit of a right coset under multiplication and conjugation. Empty if it has been seen.
pub(super) fn orbit(
    subgroup: &Group,
    start: Perm,
    factors: &[Perm],
    conjugators: &[Perm],
    seen: &mut HashSet<Perm>,
) -> Vec<Perm> {
    let mut unseen = |element: Perm| Some(least_in_coset(subgroup, element)).filter(|&least| seen.insert(least));
    let mut orbit = Vec::from_iter(unseen(start));
    let mut next = 0;
    while let Some(&element) = orbit.get(next) {
        orbit.extend(factors.iter().filter_map(|&factor| unseen(element * factor)));
        orbit.extend(conjugators.iter().filter_map(|conjugator| unseen(element.conjugated_by(conjugator))));
        next += 1;
    }
    orbit
}
