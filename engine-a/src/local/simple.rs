//! A non-abelian layer T of a local group, with its automorphisms. It is a simple group, or a power of one.

use algebra::{Group, Order, Perm};

use super::automorphisms::{GeneratingPair, on_two_generators, outer_automorphisms};
use super::linear_quotient::LinearQuotient;
use super::simplicity::simple_factor_order;
use crate::homomorphism::{Homomorphism, conjugator};

pub(crate) struct SimpleLayer {
    /// T, on the fixed generating pair. Only in an affine group does it differ from the term of the series.
    pub(crate) group: Group,
    /// The order of the simple group of which T is a power.
    pub(crate) factor_order: Order,
    /// One automorphism of each outer class, the identity first.
    pub(crate) outer: Vec<Automorphism>,
    /// `precomposed[i][j]` is the class of automorphism `i` followed by automorphism `j`.
    pub(crate) precomposed: Vec<Vec<usize>>,
    quotient: Option<LinearQuotient>,
}

pub(crate) struct Automorphism {
    pub(crate) pair: GeneratingPair,
    map: Homomorphism,
}

impl Automorphism {
    pub(crate) fn apply(&self, pair: &GeneratingPair) -> GeneratingPair {
        pair.map(|element| self.map.apply(&element))
    }
}

impl SimpleLayer {
    /// The layer `group`, which is normal in `above`. For an affine local group, both are images in the `quotient`.
    pub(super) fn new(group: &Group, above: &Group, quotient: Option<LinearQuotient>) -> Self {
        let factor_order = simple_factor_order(group, above);
        let group = on_two_generators(group, |rng| [group.random_element(rng), group.random_element(rng)]);
        let automorphism = |pair: GeneratingPair| Automorphism {
            pair,
            map: Homomorphism::new(&group, &pair, group.degree()).expect("the pair defines an automorphism"),
        };
        let outer = outer_automorphisms(&group).into_iter().map(automorphism).collect();
        let mut layer = Self { group, factor_order, outer, precomposed: Vec::new(), quotient };
        let row = |first: &Automorphism| {
            layer.outer.iter().map(|second| layer.class_of(&second.apply(&first.pair))).collect()
        };
        layer.precomposed = layer.outer.iter().map(row).collect();
        layer
    }

    /// The outer class of the automorphism with this image of the fixed pair.
    pub(crate) fn class_of(&self, pair: &GeneratingPair) -> usize {
        let is_class = |outer: &Automorphism| conjugator(&self.group, &outer.pair, pair).is_some();
        self.outer.iter().position(is_class).expect("every outer class is listed")
    }

    /// The image of a pair under an element of the local group.
    pub(crate) fn conjugate(&self, pair: &GeneratingPair, local: &Perm) -> GeneratingPair {
        let image = self.quotient.as_ref().map_or(*local, |quotient| quotient.image(local));
        pair.map(|element| element.conjugated_by(&image))
    }

    /// An element of the local group that maps to this element of T.
    pub(crate) fn lift(&self, element: &Perm) -> Perm {
        self.quotient.as_ref().map_or(*element, |quotient| quotient.lift(element))
    }
}
