//! The solvable primitive groups, between the translations and an affine group of a maximal solvable linear group.

use algebra::field::{Element, Field, prime_power};
use algebra::{Group, Perm, canonical_form};

use super::classical::Geometry;
use super::interval::groups_between;

/// Solvable affine groups of this degree, among them all the primitive ones up to conjugacy.
pub(super) fn solvable_groups(degree: usize) -> Vec<Group> {
    let Some((prime, dimension)) = prime_power(degree) else { return Vec::new() };
    let mut tops = vec![semilinear(degree)];
    let side = |r: u32| prime.pow(dimension / r);
    tops.extend((2..=dimension.min(3)).filter(|r| dimension % r == 0).map(|r| imprimitive(side(r), r)));
    if dimension == 2 && prime > 2 {
        tops.push(extraspecial_normaliser(prime));
    }
    let translations = translations(degree);
    tops.iter().flat_map(|top| groups_between(&translations, top)).collect()
}

fn field_map(order: usize, map: impl Fn(&Field, Element) -> Element) -> Perm {
    let field = Field::of_order(order).expect("the order is a prime power");
    Perm::from_fn(order, |x| map(field, x as Element).into())
}

fn translations(order: usize) -> Group {
    let shift = |a| field_map(order, |field, x| field.add(x, a as Element));
    Group::new(order, &(1..order).map(shift).collect::<Vec<_>>())
}

fn semilinear(order: usize) -> Group {
    let shift = field_map(order, |field, x| field.add(x, 1));
    let scale = field_map(order, |field, x| field.mul(x, field.exp(1)));
    let frobenius = field_map(order, |field, x| field.pow(x, field.characteristic()));
    Group::new(order, &[shift, scale, frobenius])
}

/// AΓL(1, side) wr Sym(copies) in product action.
fn imprimitive(side: usize, copies: u32) -> Group {
    let degree = side.pow(copies);
    let on_first = |perm: &Perm| Perm::from_fn(degree, |x| x / side * side + perm.apply(x % side));
    let mut generators: Vec<Perm> = semilinear(side).generators().iter().map(on_first).collect();
    generators.push(Perm::from_fn(degree, |x| x / side + x % side * (degree / side)));
    generators.push(Perm::from_fn(degree, |x| x / (side * side) * side * side + x % side * side + x / side % side));
    Group::new(degree, &generators)
}

/// The normaliser of p²:Q8, for p = 3 or 5, where Q8 is a Sylow subgroup of SL(2,p).
fn extraspecial_normaliser(prime: usize) -> Group {
    let plane = Geometry::new(2, prime);
    let group =
        plane.affine(&super::actions::subgroup_of_index(&plane.special_linear(), prime * (prime * prime - 1) / 8));
    canonical_form(&group).normaliser(&group)
}
