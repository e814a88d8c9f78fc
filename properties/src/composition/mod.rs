//! Composition factors.
//!
//! An action on an orbit or on blocks splits a group into an image and a kernel, and a primitive group is cut down to
//! its perfect residual. By the O'Nan–Scott theorem, a perfect primitive group on fewer than 5⁵ points is simple or has
//! a regular minimal normal subgroup. On at most 64 points, those of the second kind never have a simple group's order.

pub(crate) mod simple;

use algebra::{Group, Order};

use simple::Simple;

/// A simple group.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CompositionFactor {
    /// Such as `C2`, `A5`, `PSL(2,7)` or `M11`. Isomorphic groups have the same name.
    pub name: String,
    /// The number of elements.
    pub order: Order,
}

/// The composition factors, with repeats, by order and then by name.
pub fn composition_factors(group: &Group) -> Vec<CompositionFactor> {
    let non_abelian = non_abelian_factors(group);
    let solvable_part = group.order() / non_abelian.iter().map(|simple| simple.order()).product();
    let primes = solvable_part.factors().flat_map(|(prime, exponent)| std::iter::repeat_n(prime, exponent));
    let cyclic = primes.map(|prime| CompositionFactor { name: format!("C{prime}"), order: Order::of(prime) });
    let others = non_abelian.iter().map(|simple| CompositionFactor { name: simple.to_string(), order: simple.order() });
    let mut factors: Vec<_> = cyclic.chain(others).collect();
    factors.sort_by(|a, b| (a.order, &a.name).cmp(&(b.order, &b.name)));
    factors
}

pub(crate) fn non_abelian_factors(group: &Group) -> Vec<Simple> {
    // The order of a non-abelian simple group has three prime factors, and 4 divides it.
    if group.order().factors().count() < 3 || group.order().exponent_of(2) < 2 {
        return Vec::new();
    }
    let (image, kernel) = if !group.is_transitive() {
        let orbit = group.levels().next().expect("the group is not trivial").orbit();
        (group.restricted_to(orbit), group.pointwise_stabiliser(orbit))
    } else if let Some(system) = group.minimal_block_systems().first() {
        (system.top_group(group), system.kernel(group))
    } else {
        return of_primitive_group(group);
    };
    [non_abelian_factors(&image), non_abelian_factors(&kernel)].concat()
}

fn of_primitive_group(group: &Group) -> Vec<Simple> {
    let alternating = Simple::Alternating(group.degree());
    if alternating.order().divides(group.order()) {
        return vec![alternating];
    }
    let residual = group.perfect_residual();
    if residual.order() != group.order() {
        return non_abelian_factors(&residual);
    }
    if let Some(simple) = Simple::of(group) {
        return vec![simple];
    }
    // The regular normal subgroup is abelian or, on fewer than 60² points, simple. A point stabiliser complements it.
    let mut factors = non_abelian_factors(&group.stabiliser(0));
    factors.extend(Simple::of_order(Order::of(group.degree())));
    factors
}

#[cfg(test)]
mod tests {
    use algebra::{Perm, PointSet, Rng, wreath_product};

    use super::*;
    use crate::tests::{elements, mathieu_24, small_groups};

    fn names(group: &Group) -> String {
        Vec::from_iter(composition_factors(group).into_iter().map(|factor| factor.name)).join(" ")
    }

    /// Grows a proper normal subgroup until it is maximal, and goes on with that.
    fn orders_from_a_series(group: &Group) -> Vec<Order> {
        if group.is_trivial() {
            return Vec::new();
        }
        let mut normal = Group::trivial(group.degree());
        for element in elements(group) {
            let larger = group.normal_closure(&[normal.generators(), &[element]].concat());
            if larger.order() != group.order() {
                normal = larger;
            }
        }
        [orders_from_a_series(&normal), vec![group.order() / normal.order()]].concat()
    }

    #[test]
    fn the_orders_are_those_of_a_composition_series() {
        let mut insoluble = 0;
        for group in small_groups(400, 2_000).filter(|group| group.order().factors().count() > 2) {
            let mut expected = orders_from_a_series(&group);
            expected.sort_unstable();
            assert_eq!(Vec::from_iter(composition_factors(&group).iter().map(|factor| factor.order)), expected);
            insoluble += usize::from(!group.is_solvable());
        }
        assert!(insoluble > 20, "{insoluble}");
    }

    #[test]
    fn the_two_simple_groups_of_order_20160_are_told_apart() {
        assert_eq!(names(&mathieu_24().pointwise_stabiliser(PointSet::below(3))), "PSL(3,4)");
        assert_eq!(names(&wreath_product(&Group::symmetric(8), &Group::symmetric(2))), "C2 C2 C2 A8 A8");
        // The stabiliser of an octad acts on the other points as AGL(4,2). Fixing five points shows their octad.
        let octad = mathieu_24().pointwise_stabiliser(PointSet::below(5)).orbits().into_iter().filter(|o| o.len() < 16);
        let octad = octad.fold(PointSet::EMPTY, |union, orbit| union | orbit);
        let mut rng = Rng::new(0);
        let m24 = mathieu_24();
        let keeping = std::iter::repeat_with(|| m24.random_element(&mut rng)).filter(|g| g.image_of(octad) == octad);
        let affine = Group::new(24, &Vec::from_iter(keeping.take(8))).restricted_to(PointSet::below(24) - octad);
        assert_eq!(names(&affine), "C2 C2 C2 C2 A8");
    }

    #[test]
    fn the_mathieu_groups_have_their_names() {
        let fixing = |count| names(&mathieu_24().pointwise_stabiliser(PointSet::below(count)));
        assert_eq!([0, 1, 2, 4].map(fixing), ["M24", "M23", "M22", "C2 C2 C2 C2 A5"]);
    }

    #[test]
    fn a_diagonal_action_has_both_factors() {
        let alternating = Group::symmetric(5).derived_subgroup();
        let points = elements(&alternating);
        let number = |perm: Perm| points.iter().position(|&point| point == perm).unwrap();
        let sides =
            |&g: &Perm| [Perm::from_fn(60, |x| number(points[x] * g)), Perm::from_fn(60, |x| number(g * points[x]))];
        assert_eq!(names(&Group::new(60, &Vec::from_iter(alternating.generators().iter().flat_map(sides)))), "A5 A5");
    }
}
