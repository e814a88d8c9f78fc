//! A series of a local group whose terms its normaliser keeps.

use std::sync::OnceLock;

use algebra::{Group, Perm, canonical_form};

use super::translations::translation_subgroup;
use super::{AbelianSection, LocalChain, SimpleSection};
use crate::primitive::primitive_groups;
use crate::wreath::MAX_SIDE;

/// A quotient of two consecutive terms of the series.
pub(crate) enum Section {
    Abelian(AbelianSection),
    Simple(Box<SimpleSection>),
}

/// One step of the series.
pub(crate) struct Layer {
    pub(crate) section: Section,
    /// Tells apart the cosets of the layer's upper term.
    pub(crate) cosets: LocalChain,
}

/// A primitive group L with its normaliser in the symmetric group and its layers.
pub(crate) struct LocalGroup {
    pub(crate) group: Group,
    pub(crate) normaliser: Group,
    /// Generators of the normaliser modulo L. In an affine group they fix the point 0.
    pub(crate) outer_generators: Vec<Perm>,
    /// From the top down.
    pub(crate) layers: Vec<Layer>,
}

impl LocalGroup {
    /// One of each class of this degree.
    pub(crate) fn all(degree: usize) -> &'static [Self] {
        static KNOWN: [OnceLock<Vec<LocalGroup>>; MAX_SIDE + 1] = [const { OnceLock::new() }; MAX_SIDE + 1];
        // Outside the lock, which must not be held while other threads' work can be taken up.
        let groups = primitive_groups(degree);
        KNOWN[degree].get_or_init(|| groups.iter().map(Self::new).collect())
    }

    fn new(group: &Group) -> Self {
        let normaliser = canonical_form(group).normaliser(group);
        let translations = translation_subgroup(group);
        // Working in the point stabiliser keeps a complement to the translations at hand.
        let (mut term, ambient) = match translations {
            Some(_) => (group.stabiliser(0), normaliser.stabiliser(0)),
            None => (group.clone(), normaliser.clone()),
        };
        let mut reached = term.clone();
        let outer_generators = ambient.generators().iter().filter(|perm| reached.extend(perm)).copied().collect();
        let floor = translations.as_ref().map_or(&[][..], Group::generators);
        let mut layers = Vec::new();
        while !term.is_trivial() {
            let cosets = LocalChain::of_cosets(&ambient, &term);
            let (section, next) = match elementary_quotient(&term) {
                Some(next) => (Section::Abelian(AbelianSection::new(&term, &next, floor)), next),
                None => (Section::Simple(Box::new(SimpleSection::new(&term))), Group::trivial(group.degree())),
            };
            layers.push(Layer { section, cosets });
            term = next;
        }
        if let Some(translations) = &translations {
            let section = Section::Abelian(AbelianSection::new(translations, &term, &[]));
            layers.push(Layer { section, cosets: LocalChain::of_cosets(&ambient, &term) });
        }
        Self { group: group.clone(), normaliser, outer_generators, layers }
    }
}

/// The kernel of the largest elementary abelian quotient for the least possible prime, unless the group is perfect.
fn elementary_quotient(group: &Group) -> Option<Group> {
    let mut kernel = group.derived_subgroup();
    let (prime, _) = (group.order() / kernel.order()).factors().next()?;
    for generator in group.generators() {
        kernel.extend(&generator.pow(prime as u64));
    }
    Some(kernel)
}
