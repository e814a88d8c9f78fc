//! The usual names of groups in a few families, each recognised by a property that no other group has.

use algebra::{Group, Order, Perm};

use crate::commuting::commute;
use crate::composition::non_abelian_factors;
use crate::composition::simple::{Simple, has_element_of_order, special_linear_order};
use crate::{abelian_invariants, centre_order, is_abelian, transitivity};

/// The abstract group's usual name, if it is in one of these families. The first name that fits is given.
///
/// | Family | Examples |
/// |---|---|
/// | Abelian, by its invariant factors | `C1`, `C8`, `C4 x C2` |
/// | Simple | `A5`, `PSL(2,7)`, `M11` |
/// | Symmetric, alternating, quaternion | `S3`, `S6`, `A4`, `Q8` |
/// | Dihedral, of order 2n | `D4` |
/// | Other subgroups of AGL(1,p) | `F5`, `C7:C3` |
/// | Extensions of PSL(2,q) by C2 | `PGL(2,7)`, `M10` |
/// | AGL(d,p), only in its action on p^d points | `AGL(3,2)` |
pub fn common_name(group: &Group) -> Option<String> {
    if is_abelian(group.generators()) {
        return Some(abelian_name(abelian_invariants(group)));
    }
    let name = match non_abelian_factors(group)[..] {
        [] => solvable_name(group),
        [simple] => almost_simple_name(group, simple),
        _ => None,
    };
    name.or_else(|| affine_name(group))
}

fn abelian_name(mut prime_powers: Vec<u64>) -> String {
    let mut factors = Vec::new();
    // Each factor takes the largest power that is left of each prime.
    prime_powers.reverse();
    while !prime_powers.is_empty() || factors.is_empty() {
        let mut order = Order::ONE;
        prime_powers.retain(|&power| {
            let power = Order::of(power as usize);
            let is_taken = power.factors().any(|(prime, _)| order.exponent_of(prime) > 0);
            if !is_taken {
                order *= power;
            }
            is_taken
        });
        factors.push(format!("C{order}"));
    }
    factors.join(" x ")
}

/// The group is not abelian.
fn solvable_name(group: &Group) -> Option<String> {
    let order = group.order().to_u64()?;
    if is_dihedral(group) {
        return Some(if order == 6 { "S3".into() } else { format!("D{}", order / 2) });
    }
    // The rest have at most as many elements as AGL(1,61).
    if order > 61 * 60 {
        return None;
    }
    let derived = group.derived_subgroup().order().to_u64()?;
    let is_prime = Order::PRIMES.iter().any(|&prime| u64::from(prime) == derived);
    match (order, derived) {
        (8, _) => Some("Q8".into()),
        (12, 4) => Some("A4".into()),
        (24, 12) => Some("S4".into()),
        // With no centre, a derived subgroup of prime order is its own centraliser.
        (_, p) if is_prime && centre_order(group) == Order::ONE => {
            Some(if order == p * (p - 1) { format!("F{p}") } else { format!("C{p}:C{}", order / p) })
        }
        _ => None,
    }
}

/// Whether a group that is not abelian has a cyclic subgroup of index 2, which an involution inverts.
fn is_dihedral(group: &Group) -> bool {
    let generators = group.generators();
    // In a dihedral group every commutator is a rotation, so one of two elements that do not commute is a reflection,
    // and either the other or their product is a rotation that commutes with no reflection.
    let products = generators.iter().flat_map(|&a| generators.iter().map(move |&b| a * b));
    let Some(turn) = generators.iter().copied().chain(products).find(|perm| perm.order() > 2) else { return false };
    let Some(&reflection) = generators.iter().find(|perm| !commute(perm, &turn)) else { return false };
    let rotations: Vec<Perm> =
        generators.iter().map(|&perm| if commute(&perm, &turn) { perm } else { perm * reflection }).collect();
    let is_inverted = |&rotation: &Perm| (rotation * reflection).order() == 2;
    if reflection.order() != 2 || !rotations.iter().all(is_inverted) || !is_abelian(&rotations) {
        return false;
    }
    // The rotations generate an abelian subgroup of index 2, which is cyclic if its exponent is its order.
    let mut prime_powers = (group.order() / Order::of(2)).factors().map(|(p, exponent)| Order::of(p).pow(exponent));
    prime_powers.all(|power| rotations.iter().any(|rotation| power.divides(Order::of(rotation.order() as usize))))
}

/// `simple` is the only composition factor that is not abelian.
fn almost_simple_name(group: &Group, simple: Simple) -> Option<String> {
    let index = group.order() / simple.order();
    if index == Order::ONE {
        return Some(simple.to_string());
    }
    if index != Order::of(2) || centre_order(group) != Order::ONE {
        return None;
    }
    // So the group is the simple one with an outer automorphism. Where there are several, element orders tell which.
    match simple {
        Simple::Alternating(6) if has_element_of_order(group, 10) => Some("PGL(2,9)".into()),
        Simple::Alternating(6) if has_element_of_order(group, 8) => Some("M10".into()),
        Simple::Alternating(degree) => Some(format!("S{degree}")),
        Simple::Linear { dimension: 2, field } => {
            let is_prime = Order::PRIMES.contains(&(field as u8));
            let is_general = field % 2 == 1 && (is_prime || has_element_of_order(group, field as u64 + 1));
            is_general.then(|| format!("PGL(2,{field})"))
        }
        _ => None,
    }
}

/// On at most 64 points, no other 2-transitive group has the degree and the order of AGL(d,p).
fn affine_name(group: &Group) -> Option<String> {
    let degree = Order::of(group.degree());
    let [(prime, dimension)] = degree.factors().collect::<Vec<_>>()[..] else { return None };
    let order = degree * special_linear_order(dimension, prime) * Order::of(prime - 1);
    (group.order() == order && transitivity(group) >= 2).then(|| format!("AGL({dimension},{prime})"))
}

#[cfg(test)]
mod tests {
    use algebra::wreath_product;

    use super::*;
    use crate::tests::{elements, small_groups};

    fn name(degree: usize, maps: &[&dyn Fn(usize) -> usize]) -> String {
        let generators: Vec<_> = maps.iter().map(|map| Perm::from_fn(degree, |x| map(x) % degree)).collect();
        common_name(&Group::new(degree, &generators)).unwrap_or_default()
    }

    #[test]
    fn familiar_groups_have_their_names() {
        let symmetric = [1, 2, 3, 4, 5, 6, 8].map(|degree| common_name(&Group::symmetric(degree)).unwrap());
        assert_eq!(symmetric, ["C1", "C2", "S3", "S4", "S5", "S6", "S8"]);
        assert_eq!(common_name(&Group::symmetric(4).derived_subgroup()).unwrap(), "A4");
        assert_eq!(name(24, &[&|x| x + 2, &|x| x ^ 1]), "C12 x C2");
        assert_eq!(name(4, &[&|x| x + 1, &|x| 3 * x]), "D4");
        assert_eq!(name(5, &[&|x| x + 1, &|x| 2 * x]), "F5");
        assert_eq!(name(7, &[&|x| x + 1, &|x| 2 * x]), "C7:C3");
        assert_eq!(name(8, &[&|x| x + 2 + x % 2 * 4, &|x| x + 1 + x % 2 * 2]), "Q8");
        assert_eq!(name(8, &[&|x| x ^ 1, &|x| (2 * x) | (x / 4), &|x| x ^ (x % 2 * 2)]), "AGL(3,2)");
        assert_eq!(name(8, &[&|x| x + 1, &|x| 3 * x]), "");
        assert_eq!(common_name(&wreath_product(&Group::symmetric(2), &Group::symmetric(5))), None);
    }

    #[test]
    fn the_dihedral_groups_are_those_that_two_involutions_generate() {
        let mut counts = [0; 2];
        for group in small_groups(1_000, 72).filter(|group| !group.is_abelian()) {
            let involutions: Vec<_> = elements(&group).into_iter().filter(|perm| perm.order() == 2).collect();
            let generate = |a: Perm, b: Perm| Some(2 * (a * b).order()) == group.order().to_u64();
            let expected = involutions.iter().any(|&a| involutions.iter().any(|&b| generate(a, b)));
            assert_eq!(is_dihedral(&group), expected, "{group:?}");
            counts[usize::from(expected)] += 1;
        }
        assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
    }
}
