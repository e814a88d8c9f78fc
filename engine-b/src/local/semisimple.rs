//! The non-abelian section A/B of a local group, proved to be a power T^r of a simple group.
//!
//! A is a perfect term of the series. B is trivial if A is simple, and otherwise the central involutions of A generate
//! it. T is a least normal closure of an involution in A/B, and is proved simple. Its conjugates under the local group
//! are distinct simple normal subgroups, so their product is direct, and its order tells whether it is all of A/B. Then
//! the section is also a chief factor of the local group.

use algebra::{Group, Order, Perm};

use super::SimpleGroup;
use super::involutions::involutions;
use super::orbit_action::{OrbitAction, Preimages};

/// A section T^r, with each factor identified with T.
pub(crate) struct SemisimpleSection {
    /// The first factor, in the action on the orbits of B.
    pub(crate) simple: SimpleGroup,
    action: OrbitAction,
    preimages: Preimages,
    /// For each factor, an element of that action which conjugates T to it.
    routes: Vec<Perm>,
}

/// What conjugation by an element does to one factor.
pub(crate) struct FactorMove {
    pub(crate) target: usize,
    /// Normalises T, and induces on it the map from the one factor to the other.
    pub(crate) on_simple: Perm,
}

impl SemisimpleSection {
    /// The section at the top of a non-trivial perfect normal subgroup of `acting`, and its lower term.
    ///
    /// Panics unless it can prove that section a power of a simple group, whose factors `acting` permutes transitively.
    pub(super) fn new(upper: &Group, acting: &Group) -> (Self, Group) {
        let whole = SimpleGroup::new(upper);
        let lower = if whole.is_some() { Group::trivial(upper.degree()) } else { central_involutions(upper) };
        let action = OrbitAction::new(&lower);
        let quotient = action.image_of(upper);
        let refuse = |reason: &str| -> ! {
            panic!("a perfect term of order {} on {} points is not supported: {reason}", upper.order(), upper.degree())
        };
        if quotient.order() * lower.order() != upper.order() {
            refuse("its quotient is not faithful on the orbits of its central involutions");
        }
        let Some(simple) = whole.or_else(|| SimpleGroup::new(&least_normal_closure(&quotient))) else {
            refuse("no simple factor is found");
        };
        let mut section = Self { simple, preimages: Preimages::new(&action, upper), action, routes: Vec::new() };
        section.find_factors(acting);
        if section.order() != quotient.order() {
            refuse("the conjugates of a simple factor do not fill the layer");
        }
        (section, lower)
    }

    /// Lists the conjugates of T under a group.
    fn find_factors(&mut self, acting: &Group) {
        self.routes.push(Perm::IDENTITY);
        let mut next = 0;
        while let Some(&route) = self.routes.get(next) {
            next += 1;
            for generator in acting.generators() {
                let onward = route * self.action.image(generator);
                if self.arrival(&onward).is_none() {
                    self.routes.push(onward);
                }
            }
        }
    }

    /// The known factor to which an element of the action conjugates T.
    fn arrival(&self, route: &Perm) -> Option<FactorMove> {
        let moves = self.routes.iter().enumerate();
        moves
            .map(|(target, known)| FactorMove { target, on_simple: *route * known.inverse() })
            .find(|candidate| self.simple.is_normalised_by(&candidate.on_simple))
    }

    pub(crate) fn factor_count(&self) -> usize {
        self.routes.len()
    }

    pub(crate) fn order(&self) -> Order {
        self.simple.order().pow(self.factor_count())
    }

    /// What an element that normalises A and B does to a factor.
    pub(crate) fn factor_move(&self, factor: usize, perm: &Perm) -> FactorMove {
        self.arrival(&(self.routes[factor] * self.action.image(perm))).expect("the normaliser permutes the factors")
    }

    /// An element of A with these elements of T in the factors.
    pub(crate) fn element(&self, mut in_factor: impl FnMut(usize) -> Perm) -> Perm {
        let components = self.routes.iter().enumerate().map(|(factor, route)| in_factor(factor).conjugated_by(route));
        self.preimages.of(&components.fold(Perm::IDENTITY, |product, component| product * component))
    }
}

fn central_involutions(group: &Group) -> Group {
    let mut central = involutions(group);
    central.retain(|&involution| group.generators().iter().all(|&perm| involution * perm == perm * involution));
    Group::new(group.degree(), &central)
}

/// A smallest one among the normal closures of the involutions.
fn least_normal_closure(group: &Group) -> Group {
    let closures = involutions(group).into_iter().map(|involution| group.normal_closure(&[involution]));
    closures.min_by_key(Group::order).expect("a perfect group has an involution")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::primitive::primitive_groups;

    /// The smallest primitive group of a degree with a perfect residual of this order, and that residual.
    fn with_residual(degree: usize, order: usize) -> (&'static Group, Group) {
        let mut pairs = primitive_groups(degree).iter().map(|group| (group, group.perfect_residual()));
        pairs.find(|(_, residual)| residual.order() == Order::of(order)).unwrap()
    }

    #[test]
    fn the_socle_of_a_product_action_has_two_factors() {
        let (group, socle) = with_residual(25, 60 * 60);
        let (section, lower) = SemisimpleSection::new(&socle, group);
        assert_eq!((section.simple.order(), section.factor_count()), (Order::of(60), 2));
        assert!(lower.is_trivial());
    }

    #[test]
    fn the_special_linear_group_has_its_centre_below_the_section() {
        let linear = with_residual(25, 25 * 120).1.stabiliser(0);
        let (section, lower) = SemisimpleSection::new(&linear, &linear);
        assert_eq!((section.order(), lower.order()), (Order::of(60), Order::of(2)));
    }

    #[test]
    #[should_panic(expected = "do not fill the layer")]
    fn factors_that_are_not_swapped_are_refused() {
        let (_, socle) = with_residual(25, 60 * 60);
        SemisimpleSection::new(&socle, &socle);
    }

    #[test]
    #[should_panic(expected = "no simple factor is found")]
    fn a_perfect_group_with_a_normal_subgroup_that_is_abelian_and_not_central_is_refused() {
        let (group, _) = with_residual(8, 1344);
        SemisimpleSection::new(group, group);
    }
}
