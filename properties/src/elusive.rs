//! Elusive groups: transitive groups in which every element of prime order fixes a point.
//!
//! Random elements nearly always show that a group is not elusive. The proof that it is searches for a
//! derangement cycle by cycle, and tries one image from each orbit of the stabiliser of the points so far. As in the
//! count of cycle types, it searches only once a coset that several choices of cycles lead to.

use algebra::{Group, Order, Perm, PointSet};
use rustc_hash::FxHashSet;

use crate::cycles::cycle_lengths;
use crate::elements::Elements;
use crate::stabilisers::{Stabiliser, Stabilisers};

const RANDOM_ELEMENTS: usize = 64;
const CONJUGATES: usize = 24;

/// Whether the group is transitive on two or more points, and has no derangement of prime order.
pub fn is_elusive(group: &Group) -> bool {
    group.degree() > 1 && group.is_transitive() && prime_order_derangement(group).is_none()
}

/// Whether a quick search, which needs no stabiliser chain, finds a derangement of prime order. `false` proves nothing.
pub fn is_clearly_not_elusive(degree: usize, generators: &[Perm]) -> bool {
    random_derangement(degree, &mut Elements::new(generators)).is_some()
}

/// An element of prime order that moves every point, if there is one.
///
/// # Cost
/// Where random elements find none, a backtrack search decides. That can take time exponential in the degree.
pub fn prime_order_derangement(group: &Group) -> Option<Perm> {
    random_derangement(group.degree(), &mut Elements::new(group.generators())).or_else(|| exhaust(group))
}

pub(super) fn random_derangement(degree: usize, elements: &mut Elements) -> Option<Perm> {
    (0..RANDOM_ELEMENTS).find_map(|_| deranging_power(degree, &elements.draw())).or_else(|| {
        let primes = Order::PRIMES.iter().rev().map(|&prime| u64::from(prime));
        primes.filter(|&prime| (degree as u64).is_multiple_of(prime)).find_map(|p| from_conjugates(degree, p, elements))
    })
}

/// Powers of random elements reach little of a normal p-subgroup, but products of the conjugates of one reach much.
fn from_conjugates(degree: usize, prime: u64, elements: &mut Elements) -> Option<Perm> {
    let element =
        (0..RANDOM_ELEMENTS).map(|_| elements.draw()).find(|element| element.order().is_multiple_of(prime))?;
    let seed = element.pow(element.order() / prime);
    let mut product = seed;
    (0..CONJUGATES).find_map(|_| {
        product *= seed.conjugated_by(&elements.draw());
        deranging_power(degree, &product)
    })
}

/// A power of order p moves every point just if p divides all cycle lengths equally often, and at least once.
fn deranging_power(degree: usize, element: &Perm) -> Option<Perm> {
    let points = PointSet::below(degree);
    if degree == 0 || element.support() != points {
        return None;
    }
    // Each less one, so that 64 fits.
    let lengths: PointSet = cycle_lengths(element, points).map(|length| length - 1).collect();
    let lengths = || lengths.iter().map(|less_one| Order::of(less_one + 1));
    let mut factors = lengths().next()?.factors();
    let (prime, _) = factors.find(|&(p, exponent)| lengths().all(|length| length.exponent_of(p) == exponent))?;
    Some(element.pow(element.order() / prime as u64))
}

fn exhaust(group: &Group) -> Option<Perm> {
    let whole = Stabiliser::new(group.clone());
    if whole.moved.len() < group.degree() {
        return None;
    }
    let mut stabilisers = Stabilisers::default();
    let primes = group.order().factors().map(|(prime, _)| prime);
    primes.filter(|&prime| group.degree().is_multiple_of(prime)).find_map(|prime| {
        let mut search = DerangementSearch { prime, stabilisers: &mut stabilisers, failed: FxHashSet::default() };
        search.next_cycle(&whole, &Perm::IDENTITY)
    })
}

/// A node is a coset `stabiliser * element`, where `stabiliser` fixes the points whose images are chosen.
struct DerangementSearch<'a> {
    prime: usize,
    stabilisers: &'a mut Stabilisers,
    /// Cosets that have no element with only p-cycles on the points that their stabiliser moves.
    failed: FxHashSet<(PointSet, Perm)>,
}

/// The cycle being chosen, in a coset whose stabiliser moved `points`.
#[derive(Clone, Copy)]
struct OpenCycle {
    start: usize,
    length: usize,
    points: PointSet,
}

impl DerangementSearch<'_> {
    /// The element has only p-cycles on the points that the stabiliser fixes.
    fn next_cycle(&mut self, stabiliser: &Stabiliser, element: &Perm) -> Option<Perm> {
        let Some(start) = stabiliser.point_of_shortest_orbit() else { return Some(*element) };
        // A success ends the search, so a coset that is met again has failed.
        if !self.failed.insert(stabiliser.coset_name(element)) {
            return None;
        }
        self.choose_image(stabiliser, element, OpenCycle { start, length: 1, points: stabiliser.moved }, start)
    }

    /// Chooses the image of `point`, the last so far of the cycle.
    fn choose_image(
        &mut self,
        stabiliser: &Stabiliser,
        element: &Perm,
        cycle: OpenCycle,
        point: usize,
    ) -> Option<Perm> {
        let closes = cycle.length == self.prime;
        let is_allowed = |image: usize| (image == cycle.start) == closes;
        if !stabiliser.moved.contains(point) {
            let image = element.apply(point);
            return is_allowed(image).then(|| self.follow(stabiliser, element, cycle, image))?;
        }
        if !element.image_of(stabiliser.orbit(point)).iter().any(is_allowed) {
            return None;
        }
        let split = self.stabilisers.split(stabiliser, point);
        let mut branches = split.branches(element).filter(|&(image, _)| is_allowed(image));
        branches.find_map(|(image, element)| self.follow(&split.subgroup, &element, cycle, image))
    }

    fn follow(&mut self, stabiliser: &Stabiliser, element: &Perm, cycle: OpenCycle, image: usize) -> Option<Perm> {
        if image != cycle.start {
            return self.choose_image(stabiliser, element, OpenCycle { length: cycle.length + 1, ..cycle }, image);
        }
        // Fixing the cycle may have settled other cycles too.
        let mut settled = cycle_lengths(element, cycle.points - stabiliser.moved);
        settled.all(|length| length == self.prime).then(|| self.next_cycle(stabiliser, element))?
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::small_groups;
    use super::*;

    #[test]
    fn the_exhaustive_search_agrees_with_a_look_at_every_element() {
        let mut without = 0;
        for group in small_groups(400, 2_000) {
            let is_witness = |perm: &Perm| {
                perm.support().len() == group.degree() && Order::PRIMES.iter().any(|&p| perm.order() == u64::from(p))
            };
            let mut expected = false;
            group.for_each_element(|perm| expected |= is_witness(perm));
            for found in [exhaust(&group), prime_order_derangement(&group)] {
                assert_eq!(found.is_some(), expected, "{group:?}");
                assert!(found.is_none_or(|perm| is_witness(&perm) && group.contains(&perm)));
            }
            without += usize::from(!expected);
        }
        assert!(without > 10);
    }

    #[test]
    fn it_rules_out_a_prime_without_listing_a_large_kernel() {
        // In 2³⁰:31 each involution swaps the points of an even number of the 31 blocks.
        let swaps = Perm::from_fn(4, |x| x ^ 1);
        let group = Group::new(62, &[swaps, Perm::from_fn(62, |x| (x + 2) % 62)]);
        assert_eq!(exhaust(&group).map(|perm| perm.order()), Some(31));
    }
}
