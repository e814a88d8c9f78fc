//! Wreath products in their imprimitive action.

use crate::{Group, Perm};

/// `local` wr `top` on the standard blocks: block `i` is the points `i*k..(i+1)*k`, for `k` the degree of `local`.
///
/// Panics if that takes more than 64 points.
pub fn wreath_product(local: &Group, top: &Group) -> Group {
    let size = local.degree();
    let degree = size * top.degree();
    let mut generators = Vec::new();
    for block in top.orbits().into_iter().filter_map(|orbit| orbit.first()) {
        generators.extend(local.generators().iter().map(|perm| {
            Perm::from_fn(degree, |x| if x / size == block { block * size + perm.apply(x % size) } else { x })
        }));
    }
    let lift = |perm: &Perm| Perm::from_fn(degree, |x| perm.apply(x / size) * size + x % size);
    generators.extend(top.generators().iter().map(lift));
    Group::with_order(degree, &generators, local.order().pow(top.degree()) * top.order())
}
