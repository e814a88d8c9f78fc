//! The automorphisms of a simple layer, including those that no permutation of the block induces.
//!
//! An automorphism is known by the image of one fixed generating pair.

use algebra::{Group, Order, Perm, Rng, canonical_form};

use super::translations::Translations;
use crate::homomorphism::{Homomorphism, conjugator, epimorphisms};
use crate::quotient::coset_table;

/// Up to this order the automorphisms are found by search. The larger simple groups of degree up to 24 are alternating
/// groups of degree 9 or more, M22, M23 and M24, and a permutation induces each of their automorphisms.
const LARGEST_SEARCHED: usize = 100_000;

pub(crate) type GeneratingPair = [Perm; 2];

pub(crate) struct SimpleLayer {
    /// In an affine group this is the linear part.
    pub(crate) simple: Group,
    /// One automorphism of each outer class, the identity first.
    pub(crate) outer: Vec<Automorphism>,
    /// `precomposed[i][j]` is the class of automorphism `i` followed by automorphism `j`.
    pub(crate) precomposed: Vec<Vec<usize>>,
    translations: Option<Translations>,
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
    pub(crate) fn new(simple: &Group, translations: Option<Translations>) -> Self {
        let simple = on_two_generators(simple);
        let automorphism = |pair: GeneratingPair| Automorphism {
            pair,
            map: Homomorphism::new(&simple, &pair, simple.degree()).expect("the pair defines an automorphism"),
        };
        let outer = outer_automorphisms(&simple).into_iter().map(automorphism).collect();
        let mut layer = Self { simple, outer, precomposed: Vec::new(), translations };
        let row = |first: &Automorphism| {
            layer.outer.iter().map(|second| layer.class_of(&second.apply(&first.pair))).collect()
        };
        layer.precomposed = layer.outer.iter().map(row).collect();
        layer
    }

    /// The outer class of the automorphism with this image of the fixed pair.
    pub(crate) fn class_of(&self, pair: &GeneratingPair) -> usize {
        let is_class = |outer: &Automorphism| conjugator(&self.simple, &outer.pair, pair).is_some();
        self.outer.iter().position(is_class).expect("every outer class is listed")
    }

    /// The image of a pair under an element of the local group.
    pub(crate) fn conjugate(&self, pair: &GeneratingPair, local: &Perm) -> GeneratingPair {
        let linear = self.translations.as_ref().map_or(*local, |translations| translations.linear_part(local));
        pair.map(|element| element.conjugated_by(&linear))
    }
}

/// Every finite simple group has a generating pair, and most pairs are one.
fn on_two_generators(simple: &Group) -> Group {
    let mut rng = Rng::new(0);
    loop {
        let pair = [simple.random_element(&mut rng), simple.random_element(&mut rng)];
        let generated = Group::with_order(simple.degree(), &pair, simple.order());
        if generated.order() == simple.order() {
            return generated;
        }
    }
}

/// One automorphism of each outer class, the identity first.
fn outer_automorphisms(simple: &Group) -> Vec<GeneratingPair> {
    let standard = [simple.generators()[0], simple.generators()[1]];
    if simple.order() > Order::of(LARGEST_SEARCHED) {
        let (cosets, _) = coset_table(&canonical_form(simple).normaliser(simple), simple);
        return cosets.iter().map(|coset| standard.map(|element| element.conjugated_by(coset))).collect();
    }
    // An epimorphism of a finite group onto itself is an automorphism.
    let automorphisms = epimorphisms(simple, simple).into_iter().map(|images| [images[0], images[1]]);
    std::iter::once(standard)
        .chain(automorphisms.filter(|pair| conjugator(simple, &standard, pair).is_none()))
        .collect()
}
