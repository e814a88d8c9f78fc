//! A filter within one part, where the top group settles some properties and the standard blocks speed up others.

use std::cell::LazyCell;

use algebra::{Group, Order, Perm, Signature, Sink, Wanted};

use super::{Filter, Property, may_be_nilpotent};
use crate::{Census, CensusError, Part, PartGroups};

/// The properties by the rising cost of their tests.
const CHEAPEST_FIRST: [Property; 9] = {
    use Property::*;
    [Primitive, Regular, Even, Abelian, Nilpotent, Elusive, Solvable, TwoClosed, Minimal]
};

/// What is left to ask of the groups of one part.
pub struct PartFilter<'a> {
    filter: &'a Filter,
    part: &'a Part,
    /// Each property that varies among the candidates, and whether it must hold.
    demands: Vec<(Property, bool)>,
}

impl<'a> PartFilter<'a> {
    /// `None` if the part settles some property the wrong way.
    pub(super) fn new(filter: &'a Filter, part: &'a Part) -> Option<Self> {
        let mut demands = Vec::new();
        for (property, is_needed) in filter.demands() {
            match settled(property, part) {
                Some(holds) if holds != is_needed => return None,
                Some(_) => {}
                None if property == Property::Minimal && is_needed => {}
                None => demands.push((property, is_needed)),
            }
        }
        demands.sort_by_key(|(property, _)| CHEAPEST_FIRST.iter().position(|other| other == property));
        Some(Self { filter, part, demands })
    }

    /// Whether every group of the part passes.
    pub fn admits_all(&self) -> bool {
        self.demands.is_empty() && !self.filter.prunes() && self.filter.transitivity <= 1
    }

    /// The groups that are worth testing, through the store. If minimal groups are asked for, they are minimal.
    pub fn candidates(&self, census: &Census) -> Result<PartGroups, CensusError> {
        if self.filter.needs(Property::Minimal) {
            census.minimal_groups(self.part)
        } else if self.filter.prunes_orders() {
            census.groups_of_orders(self.part, &self.filter.name_of_orders(), &|order| self.wants_order(order))
        } else {
            census.groups(self.part)
        }
    }

    /// Gives the sink the same classes as the engine makes them, and keeps none.
    pub fn for_each_candidate(&self, census: &Census, sink: Sink) -> Result<(), CensusError> {
        if self.filter.needs(Property::Minimal) {
            census.minimal_groups(self.part)?.iter().for_each(|listed| sink(&listed.generators, listed.order));
            return Ok(());
        }
        let wanted = Wanted { orders: &|order| self.wants_order(order), only_minimal: false };
        census.for_each_group(self.part, self.filter.prunes_orders().then_some(wanted), sink)
    }

    /// Whether a candidate passes.
    pub fn admits(&self, generators: &[Perm], order: Order) -> bool {
        let group = LazyCell::new(|| Group::with_order(self.part.degree(), generators, order));
        let holds = |property: Property| {
            self.without_a_chain(property, generators, order).unwrap_or_else(|| property.holds_of(&group))
        };
        self.wants_order(order)
            && (self.filter.transitivity <= 1 || properties::transitivity(&group) >= self.filter.transitivity)
            && self.demands.iter().all(|&(property, is_needed)| holds(property) == is_needed)
    }

    fn wants_order(&self, order: Order) -> bool {
        self.filter.wants_order(self.part.degree(), order)
    }

    /// Whether a group on the standard blocks has the property, if its generators and its order show that.
    fn without_a_chain(&self, property: Property, generators: &[Perm], order: Order) -> Option<bool> {
        let degree = self.part.degree();
        let primes = || order.factors().count();
        let is_clearly_not_two_closed = |Signature { block_size, top }: &Signature| {
            properties::is_clearly_not_two_closed(degree, generators, *block_size, order / top.order())
        };
        match property {
            Property::Regular => Some(order == Order::of(degree)),
            Property::Even => Some(properties::is_even(generators)),
            Property::Abelian => Some(order == Order::of(degree) && properties::is_abelian(generators)),
            Property::Nilpotent if primes() <= 1 => Some(true),
            Property::Nilpotent if !may_be_nilpotent(order, degree) => Some(false),
            // Burnside's theorem.
            Property::Solvable if primes() <= 2 => Some(true),
            Property::Elusive if properties::is_clearly_not_elusive(degree, generators) => Some(false),
            Property::TwoClosed if self.part.signature().is_some_and(is_clearly_not_two_closed) => Some(false),
            Property::Minimal if properties::is_clearly_not_minimal(degree, generators, order) => Some(false),
            _ => None,
        }
    }
}

/// Whether the groups of a part have the property, if the part shows that they all do or that none does.
fn settled(property: Property, part: &Part) -> Option<bool> {
    let Some(Signature { block_size, top }) = part.signature() else {
        return (property == Property::Primitive).then_some(true);
    };
    match property {
        Property::Primitive => Some(false),
        // The top is a quotient.
        Property::Solvable | Property::Nilpotent | Property::Abelian if !property.holds_of(&top.group()) => Some(false),
        // The kernel lies in a power of Sym(4).
        Property::Solvable if *block_size <= 4 => Some(true),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Mutex;

    use algebra::{Fingerprint, Rng, canonical_form};
    use num_bigint::BigUint;

    use super::*;
    use crate::{EngineChoice, OrderRange};

    fn random_filter(degree: usize, rng: &mut Rng) -> Filter {
        let mut filter = Filter { transitivity: [0, 0, 0, 0, 0, 1, 2, 3][rng.below(8)], ..Filter::default() };
        for _ in 0..rng.below(3) {
            let property = CHEAPEST_FIRST[rng.below(CHEAPEST_FIRST.len())];
            if rng.below(2) == 0 { &mut filter.properties } else { &mut filter.lacking }.push(property);
        }
        let [order, other] = [8, 40].map(|most| BigUint::from(degree * (1 + rng.below(most))));
        filter.orders = match rng.below(6) {
            0 => OrderRange::new(order.clone()..=order),
            1 => OrderRange::new(order..other),
            2 => OrderRange::new(other..),
            _ => OrderRange::default(),
        };
        filter
    }

    fn classes(groups: impl IntoIterator<Item = Group>) -> Vec<Fingerprint> {
        let mut classes =
            Vec::from_iter(groups.into_iter().map(|group| canonical_form(&group).canonical.fingerprint()));
        classes.sort();
        classes
    }

    #[test]
    fn pruning_keeps_just_the_groups_that_pass_by_the_definitions() {
        let (mut rng, mut kept) = (Rng::new(15), 0);
        for census in [EngineChoice::A, EngineChoice::B].map(Census::new) {
            for part in [1, 5, 8, 9, 10, 12, 15].into_iter().flat_map(|degree| census.parts(degree).unwrap()) {
                let all = Vec::from_iter(census.groups(&part).unwrap().iter().map(|listed| listed.group()));
                for _ in 0..25 {
                    let filter = random_filter(part.degree(), &mut rng);
                    let expected = classes(all.iter().filter(|group| filter.admits(group)).cloned());
                    kept += expected.len();
                    let Some(within) = filter.for_part(&part) else {
                        assert_eq!(expected, [], "{part}: {filter:?}");
                        continue;
                    };
                    let (listed, streamed) = (within.candidates(&census).unwrap(), Mutex::new(Vec::new()));
                    let listed = listed.iter().filter(|listed| within.admits(&listed.generators, listed.order));
                    assert_eq!(classes(listed.map(|listed| listed.group())), expected, "{part}: {filter:?}");
                    let keep = |generators: &[Perm], order| {
                        let group = within.admits(generators, order).then(|| Group::new(part.degree(), generators));
                        streamed.lock().unwrap().extend(group);
                    };
                    within.for_each_candidate(&census, &keep).unwrap();
                    assert_eq!(classes(streamed.into_inner().unwrap()), expected, "{part}: {filter:?}");
                    assert!(!within.admits_all() || expected.len() == all.len());
                }
            }
        }
        assert!(kept > 1000);
    }
}
