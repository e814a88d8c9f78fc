//! The affine starting groups. A point is a vector over the prime field, read as digits, and 0 is the origin.

use algebra::{Group, Perm, canonical_form};

use super::actions::{product_action, subgroup_of_index};
use super::galois::GaloisField;
use super::geometry::Space;
use crate::known_order::group_of_order;

/// The regular elementary abelian group of this degree, if that is a prime power.
pub(crate) fn translations(degree: usize) -> Option<Group> {
    let field = GaloisField::new(degree)?;
    let generators: Vec<_> = field.basis().map(|step| Perm::from_fn(degree, |x| field.add(x, step))).collect();
    Some(Group::new(degree, &generators))
}

/// Solvable affine groups that between them hold a conjugate of every solvable primitive group of their degree.
///
/// Their linear parts are the maximal solvable irreducible groups: the normaliser of a Singer cycle, wreath products
/// of smaller ones, and in dimension 2 the normaliser of a quaternion group (Short, *The Primitive Soluble Permutation
/// Groups of Degree less than 256*, 1992).
pub(super) fn maximal_solvable_groups(translations: &Group) -> Vec<Group> {
    let degree = translations.degree();
    let mut groups = vec![semilinear(degree)];
    for length in 2..=degree.ilog2() {
        // Over the field of two elements a monomial group is reducible.
        let factor = (3..degree).find(|factor| factor.pow(length) == degree);
        groups.extend(factor.map(|factor| product_action(&semilinear(factor), &Group::symmetric(length as usize))));
    }
    let prime = degree.isqrt();
    if prime * prime == degree && prime > 2 && translations.generators().len() == 2 {
        let quaternion = with_translations(&quaternion_group(prime));
        groups.push(canonical_form(&quaternion).normaliser(&quaternion));
    }
    groups
}

/// AΓL(1, q).
fn semilinear(order: usize) -> Group {
    let field = GaloisField::new(order).expect("a root of a prime power is one");
    let singer_cycle = Perm::from_fn(order, |x| field.multiply(x, field.primitive_element()));
    with_translations(&Group::new(order, &[singer_cycle, Perm::from_fn(order, |x| field.power(x, field.prime))]))
}

/// The quaternion group in SL(2, p) for an odd prime, from a solution of a² + b² = −1.
fn quaternion_group(prime: usize) -> Group {
    let mut pairs = (0..prime).flat_map(|a| (0..prime).map(move |b| (a, b)));
    let (a, b) = pairs.find(|(a, b)| (a * a + b * b + 1) % prime == 0).expect("every residue is a sum of two squares");
    Space::new(2, prime)
        .on_vectors(&[vec![vec![0, 1], vec![prime - 1, 0]], vec![vec![a, b], vec![b, (prime - a) % prime]]])
}

/// The perfect affine groups with an irreducible linear part.
pub(super) fn perfect_groups(degree: usize) -> Vec<Group> {
    let special_linear = |dimension, field_order| {
        let space = Space::new(dimension, field_order);
        space.on_vectors(&space.special_linear())
    };
    let linear_parts = match degree {
        8 => vec![special_linear(3, 2)],
        16 => {
            let space = Space::new(4, 2);
            let derived = |chosen: fn(&[usize]) -> bool| {
                space.on_vectors(&space.symplectic_transvections(chosen)).derived_subgroup()
            };
            let is_nonsingular = |x: &[usize]| (x[0] * x[3] + x[1] + x[1] * x[2] + x[2]) % 2 == 1;
            let a8 = special_linear(4, 2);
            // A5 as SL(2, 4) and as Ω⁻(4, 2), A6 as Sp(4, 2)′, and A7.
            vec![special_linear(2, 4), derived(is_nonsingular), derived(|_| true), subgroup_of_index(&a8, 8), a8]
        }
        25 => vec![special_linear(2, 5)],
        27 => vec![special_linear(3, 3)],
        32 => vec![special_linear(5, 2)],
        49 => vec![special_linear(2, 7)],
        _ => Vec::new(),
    };
    linear_parts.iter().map(with_translations).collect()
}

fn with_translations(linear: &Group) -> Group {
    let translations = translations(linear.degree()).expect("a vector space has prime-power order");
    let generators = [linear.generators(), translations.generators()].concat();
    group_of_order(linear.degree(), &generators, linear.order() * translations.order())
}
