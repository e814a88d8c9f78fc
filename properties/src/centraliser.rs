//! The centraliser in the symmetric group, and the centre.
//!
//! A permutation that commutes with the group can send x to y just if the two have the same stabiliser, and that
//! decides what it does on the whole orbit of x.

use algebra::{Group, Order, Perm, PointSet};

use crate::stabilisers::moved_points;

/// The order of the group's centraliser in the symmetric group on its points.
pub fn centraliser_order(group: &Group) -> Order {
    let mut unused = PointSet::below(group.degree());
    let mut order = Order::ONE;
    // Each orbit in turn is mapped onto an equivalent one. The number of choices is the same whichever were taken.
    for orbit in group.orbits() {
        order *= Order::of((twins(group, orbit) & unused).len());
        unused -= orbit;
    }
    order
}

/// The order of the group's centre.
pub fn centre_order(group: &Group) -> Order {
    // The centre of G is its intersection with C, the part of the centraliser that keeps each orbit. Since G commutes
    // with C, that has the order |G|·|C|/|GC|.
    let mut product = group.clone();
    let mut centraliser = Order::ONE;
    for orbit in group.orbits().into_iter().filter(|orbit| orbit.len() > 1) {
        let images = twins(group, orbit) & orbit;
        centraliser *= Order::of(images.len());
        let rebased = group.with_base(&[first(orbit)]);
        let level = rebased.levels().next().expect("the orbit has two points");
        for image in images {
            let on_orbit = |x| if orbit.contains(x) { level.coset(x).forward.apply(image) } else { x };
            product.extend(&Perm::from_fn(group.degree(), on_orbit));
        }
    }
    group.order() * centraliser / product.order()
}

/// The points that have the same stabiliser as the first of the orbit.
fn twins(group: &Group, orbit: PointSet) -> PointSet {
    let fixed = PointSet::below(group.degree()) - moved_points(&group.stabiliser(first(orbit)));
    fixed.iter().filter(|&point| orbit.contains(point) || group.orbit(point).len() == orbit.len()).collect()
}

fn first(orbit: PointSet) -> usize {
    orbit.first().expect("an orbit has a point")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::commuting::commute;
    use crate::tests::{elements, small_groups};

    #[test]
    fn both_orders_agree_with_a_look_at_every_permutation() {
        for group in small_groups(500, 500).chain([Group::trivial(1), Group::trivial(5)]) {
            let commuting_in = |within: &Group| {
                let centralises = |perm: &&Perm| group.generators().iter().all(|generator| commute(perm, generator));
                Order::of(elements(within).iter().filter(centralises).count())
            };
            assert_eq!(centre_order(&group), commuting_in(&group), "{group:?}");
            if group.degree() <= 8 {
                assert_eq!(centraliser_order(&group), commuting_in(&Group::symmetric(group.degree())), "{group:?}");
            }
        }
    }
}
