//! The solvable primitive groups: the affine groups of the solvable irreducible matrix groups over a prime field.

use algebra::{Group, Order, Perm};
use irreducible::field::prime_power;

use irreducible::{Class, affine_generators, smaller_groups};

/// One group of each class of solvable primitive groups of this degree.
pub(super) fn solvable_groups(degree: usize) -> Vec<Group> {
    let Some((prime, dimension)) = prime_power(degree) else { return Vec::new() };
    let affine = |class: &Class| {
        let generators = affine_generators(&class.group).expect("the degree is small");
        let perms: Vec<Perm> = generators.iter().map(|images| Perm::from_fn(degree, |x| images[x] as usize)).collect();
        Group::with_order(
            degree,
            &perms,
            Order::of(degree) * Order::factorise(class.order).expect("its primes are small"),
        )
    };
    smaller_groups(dimension as usize, prime).iter().map(affine).collect()
}
