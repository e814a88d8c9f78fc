//! Elusive groups: transitive groups in which every element of prime order fixes a point.
//!
//! Random elements nearly always show that a group is not elusive. The proof that it is searches for a
//! derangement cycle by cycle, and tries one image from each orbit of the stabiliser of the points so far.

use super::elements::Elements;
use algebra::{Group, Order, Perm, PointSet};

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
    let mut rest = PointSet::below(degree);
    if degree == 0 || element.support() != rest {
        return None;
    }
    // Each less one, so that 64 fits.
    let mut lengths = PointSet::EMPTY;
    while let Some(mut point) = rest.first() {
        let before = rest.len();
        while rest.contains(point) {
            rest -= PointSet::single(point);
            point = element.apply(point);
        }
        lengths.insert(before - rest.len() - 1);
    }
    let lengths = || lengths.iter().map(|less_one| Order::of(less_one + 1));
    let mut factors = lengths().next()?.factors();
    let (prime, _) = factors.find(|&(p, exponent)| lengths().all(|length| length.exponent_of(p) == exponent))?;
    Some(element.pow(element.order() / prime as u64))
}

fn exhaust(group: &Group) -> Option<Perm> {
    let degree = group.degree();
    let mut primes = group.order().factors().map(|(prime, _)| prime).filter(|&prime| degree.is_multiple_of(prime));
    primes.find_map(|prime| DerangementSearch { degree, prime }.next_cycle(group, Perm::IDENTITY, PointSet::EMPTY))
}

/// A node is a coset `stabiliser * element`, where `stabiliser` fixes the points `placed`, whose images are chosen.
struct DerangementSearch {
    degree: usize,
    prime: usize,
}

impl DerangementSearch {
    fn next_cycle(&self, stabiliser: &Group, element: Perm, placed: PointSet) -> Option<Perm> {
        let open = stabiliser.orbits().into_iter().filter(|orbit| !orbit.is_subset(placed));
        let Some(start) = open.min_by_key(|orbit| orbit.len()).and_then(PointSet::first) else { return Some(element) };
        self.choose_image(stabiliser, element, placed, start, start)
    }

    /// Chooses the image of `point`, the last so far of the cycle that began at `start`.
    fn choose_image(&self, group: &Group, element: Perm, placed: PointSet, start: usize, point: usize) -> Option<Perm> {
        let rebased = group.with_base(&[point]);
        let level = rebased.levels().next().filter(|level| level.base_point() == point);
        let stabiliser = rebased.stabiliser(point);
        let placed = placed | PointSet::single(point);
        // The finished cycles have p points each, so the open one is full just if p divides the number placed.
        let closes = placed.len().is_multiple_of(self.prime);
        let mut images = if closes { PointSet::single(start) } else { PointSet::below(self.degree) - placed };
        for source in level.map_or(PointSet::single(point), |level| level.orbit()) {
            let image = element.apply(source);
            if !images.contains(image) {
                continue;
            }
            // The images chosen so far are placed points, so conjugation by the stabiliser keeps those choices.
            images -= stabiliser.orbit(image);
            let element = level.map_or(element, |level| level.coset(source).forward * element);
            let found = match closes {
                true => self.next_cycle(&stabiliser, element, placed),
                false => self.choose_image(&stabiliser, element, placed, start, image),
            };
            if found.is_some() {
                return found;
            }
        }
        None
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
}
