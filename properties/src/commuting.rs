//! How far a group is from abelian: nilpotency, and the largest abelian quotient.

use algebra::{Group, Perm};

use crate::cycles::prime_part;

pub(crate) fn commute(a: &Perm, b: &Perm) -> bool {
    *a * *b == *b * *a
}

/// Whether the group that the permutations generate is abelian.
pub fn is_abelian(generators: &[Perm]) -> bool {
    generators.iter().enumerate().all(|(i, a)| generators[..i].iter().all(|b| commute(a, b)))
}

/// Whether the group is the direct product of its Sylow subgroups.
pub fn is_nilpotent(group: &Group) -> bool {
    let primes = || group.order().factors().map(|(prime, _)| prime);
    if primes().count() <= 1 {
        return true;
    }
    // A normal Sylow subgroup of a transitive group has orbits of one length, which is not 1.
    if group.is_transitive() && primes().any(|prime| !group.degree().is_multiple_of(prime)) {
        return false;
    }
    // In a nilpotent group the p-parts of the generators generate the Sylow p-subgroup.
    let mut sylow_generators: Vec<Vec<Perm>> = Vec::new();
    for prime in primes() {
        let parts: Vec<_> = group.generators().iter().map(|perm| prime_part(perm, prime)).collect();
        let centralises_others = |part| sylow_generators.iter().flatten().all(|other| commute(part, other));
        if parts.iter().all(Perm::is_identity) || !parts.iter().all(centralises_others) {
            return false;
        }
        sylow_generators.push(parts);
    }
    sylow_generators.iter().all(|parts| Group::new(group.degree(), parts).order().factors().count() == 1)
}

/// The orders of the cyclic factors of the largest abelian quotient: prime powers, in ascending order.
pub fn abelian_invariants(group: &Group) -> Vec<u64> {
    let derived = group.derived_subgroup();
    let index = group.order() / derived.order();
    let mut invariants = Vec::new();
    for (prime, _) in index.factors() {
        let ranks = ranks_of_powers(group, &derived, prime);
        for (step, &rank) in ranks.iter().enumerate() {
            let larger = ranks.get(step + 1).copied().unwrap_or(0);
            invariants.extend(std::iter::repeat_n((prime as u64).pow(step as u32 + 1), rank - larger));
        }
    }
    invariants.sort_unstable();
    invariants
}

/// For i = 0, 1, …, the number of cyclic factors of A = G/G' whose order p^(i+1) divides, while there are any.
///
/// That is the exponent of p in the index of p^(i+1)·A in p^i·A.
fn ranks_of_powers(group: &Group, derived: &Group, prime: usize) -> Vec<usize> {
    let mut ranks = Vec::new();
    let mut powers = group.generators().to_vec();
    let mut order = group.order();
    while (order / derived.order()).exponent_of(prime) > 0 {
        // The next index is not 1, so where only one factor p is left, that is the index.
        if (order / derived.order()).exponent_of(prime) == 1 {
            ranks.push(1);
            break;
        }
        let mut subgroup = derived.clone();
        for power in &mut powers {
            *power = power.pow(prime as u64);
            subgroup.extend(power);
        }
        ranks.push((order / subgroup.order()).exponent_of(prime));
        order = subgroup.order();
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::{elements, small_groups};

    #[test]
    fn a_group_is_nilpotent_just_if_each_sylow_subgroup_is_alone() {
        let mut mixed_orders = [0; 2];
        for group in small_groups(1_500, 300) {
            let elements = elements(&group);
            let is_alone = |(prime, exponent): (usize, usize)| {
                let size = prime.pow(exponent as u32);
                elements.iter().filter(|perm| perm.pow(size as u64).is_identity()).count() == size
            };
            let expected = group.order().factors().all(is_alone);
            assert_eq!(is_nilpotent(&group), expected, "{group:?}");
            assert_eq!(is_abelian(group.generators()), group.derived_subgroup().is_trivial());
            mixed_orders[usize::from(expected)] += usize::from(group.order().factors().count() > 1);
        }
        assert!(mixed_orders.iter().all(|&count| count > 20), "{mixed_orders:?}");
    }

    #[test]
    fn the_invariants_count_the_solutions_of_each_power_in_the_quotient() {
        for group in small_groups(400, 500) {
            let (derived, invariants, elements) =
                (group.derived_subgroup(), abelian_invariants(&group), elements(&group));
            for power in [2u64, 4, 8, 3, 9, 5, 7] {
                let solutions = elements.iter().filter(|perm| derived.contains(&perm.pow(power))).count() as u64;
                let gcd =
                    |cyclic: &u64| (1..=power).rfind(|&d| power.is_multiple_of(d) && cyclic.is_multiple_of(d)).unwrap();
                let expected = invariants.iter().map(gcd).product::<u64>() * derived.order().to_u64().unwrap();
                assert_eq!(solutions, expected, "{group:?}");
            }
        }
    }
}
