//! Random searches for a proper transitive subgroup. They prove nothing when they fail.

use super::generated::is_transitive;
use super::{relation, wreath};
use crate::elements::Elements;
use algebra::{Group, Order, Perm, PointSet};

/// Random subgroups to try before any proof begins.
pub(super) const QUICK_GUESSES: usize = 5;
/// A round of guesses costs about as much as the exhaustive search does for this many elements.
const ELEMENTS_PER_ROUND: u64 = 4_000;
const SUBGROUPS_PER_ROUND: usize = 12;
/// Random elements in a row that may fail to enlarge an orbit.
const PATIENCE: usize = 32;

/// Tries subgroups with as few generators as a greedy choice gives.
pub(super) fn quickly(degree: usize, generators: &[Perm], order: Order) -> Option<Group> {
    if degree < 2 || order == Order::of(degree) {
        return None;
    }
    let mut elements = Elements::new(generators);
    // Only the primes of the degree help towards transitivity. This power rids an element of the others, unless it
    // saturates: no cycle is longer than the degree.
    let idle_primes = order.factors().filter(|&(prime, _)| !degree.is_multiple_of(prime));
    let largest_power = |prime: usize| prime.pow(degree.ilog(prime)) as u64;
    let idle_part = idle_primes.fold(1u64, |part, (prime, _)| part.saturating_mul(largest_power(prime)));
    (0..QUICK_GUESSES).find_map(|_| {
        let mut draw = || if idle_part == 1 { elements.draw() } else { elements.draw().pow(idle_part) };
        let generators = until_transitive(degree, Vec::new(), 6, &mut draw)?;
        // A known bound pays only where the group is so large that it is likely to be reached.
        let subgroup = match order.factors().count() {
            ..=3 => Group::new(degree, &generators),
            _ => Group::with_order(degree, &generators, order),
        };
        (subgroup.order() != order).then_some(subgroup)
    })
}

/// The rounds that cost about as much as an exhaustive search of a group of this order.
pub(super) fn rounds_for(order: Order) -> u64 {
    order.to_u64().unwrap_or(u64::MAX) / ELEMENTS_PER_ROUND
}

/// Guesses for about as long as it would take to search all the subgroups above `floor`.
pub(super) fn at_length(group: &Group, floor: &Group, elements: &mut Elements) -> Option<Group> {
    let rounds = rounds_for(group.order() / floor.order());
    if rounds == 0 {
        return None;
    }
    let mut products = wreath::Product::all(group);
    products.retain(|product| product.local.degree() < group.degree());
    (0..rounds).find_map(|_| {
        let local = products.iter_mut().find_map(in_local_group);
        local.or_else(|| one_round(group, floor.generators(), group, elements))
    })
}

/// One round in the local group of a wreath product, lifted to the whole group.
fn in_local_group(product: &mut wreath::Product) -> Option<Group> {
    let supplement = one_round(&product.local, &[], &product.independent, &mut product.elements)?;
    Some(product.lift(&supplement))
}

/// Looks for a proper transitive subgroup that supplements the normal subgroup `normal`.
pub(super) fn one_round(group: &Group, floor: &[Perm], normal: &Group, elements: &mut Elements) -> Option<Group> {
    let (degree, order) = (group.degree(), group.order());
    let accept = |generators: Vec<Perm>| {
        let subgroup = Group::with_order(degree, &generators, order);
        let product = || Group::with_order(degree, &[normal.generators(), &generators].concat(), order);
        (subgroup.order() != order && product().order() == order).then_some(subgroup)
    };
    let structured = relation::random_automorphisms(group, elements).filter(|found| is_transitive(degree, found));
    structured.and_then(accept).or_else(|| {
        (0..SUBGROUPS_PER_ROUND).find_map(|_| {
            let mut draw = || random_power(elements);
            let mut start = floor.to_vec();
            start.extend((normal.order() != order).then(&mut draw));
            accept(until_transitive(degree, start, 1, &mut draw)?)
        })
    })
}

fn random_power(elements: &mut Elements) -> Perm {
    let element = elements.draw();
    let factors = Order::of(element.order() as usize).factors();
    element.pow(factors.map(|(prime, most)| (prime as u64).pow(elements.rng.below(most + 1) as u32)).product())
}

/// Adds elements until they are transitive, each time the one among `choices` that enlarges an orbit the most.
fn until_transitive(
    degree: usize,
    mut generators: Vec<Perm>,
    choices: usize,
    draw: &mut impl FnMut() -> Perm,
) -> Option<Vec<Perm>> {
    let mut orbit = PointSet::single(0).closure(&generators);
    while orbit.len() < degree {
        let mut best_orbit = orbit;
        let mut best_element = Perm::IDENTITY;
        let last = generators.len();
        generators.push(Perm::IDENTITY);
        for tried in 1..=PATIENCE {
            generators[last] = draw();
            let larger = orbit.closure(&generators);
            if larger.len() > best_orbit.len() {
                best_orbit = larger;
                best_element = generators[last];
            }
            if best_orbit.len() == degree || (tried >= choices && best_orbit != orbit) {
                break;
            }
        }
        if best_orbit == orbit {
            return None;
        }
        orbit = best_orbit;
        generators[last] = best_element;
    }
    Some(generators)
}
