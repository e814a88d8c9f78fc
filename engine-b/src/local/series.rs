//! A series of a local group whose terms its normaliser keeps.

use std::sync::OnceLock;

use algebra::{Canonical, Group, Perm, canonical_form};

use super::translations::translation_subgroup;
use super::{AbelianSection, LocalChain, SemisimpleSection};
use crate::primitive::primitive_groups;
use crate::wreath::MAX_SIDE;

/// A quotient of two consecutive terms of the series.
pub(crate) enum Section {
    Abelian(Box<AbelianSection>),
    Semisimple(Box<SemisimpleSection>),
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
    pub(crate) canonical: Canonical,
    /// Carries the canonical conjugate to L.
    pub(crate) from_canonical: Perm,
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

    /// The one non-abelian layer, if the group is insoluble.
    pub(crate) fn semisimple_section(&self) -> Option<&SemisimpleSection> {
        self.layers.iter().find_map(|layer| match &layer.section {
            Section::Semisimple(section) => Some(&**section),
            Section::Abelian(_) => None,
        })
    }

    /// Whether the last layer consists of translations. If not, it is the group's only minimal normal subgroup: any
    /// other would be solvable, and a primitive group with such a normal subgroup is affine.
    pub(crate) fn is_affine(&self) -> bool {
        matches!(self.layers.last(), Some(Layer { section: Section::Abelian(_), .. }))
    }

    fn new(group: &Group) -> Self {
        let form = canonical_form(group);
        let normaliser = form.normaliser(group);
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
        let acting = term.clone();
        while !term.is_trivial() {
            let is_invariant = ambient.generators().iter().all(|perm| term.is_normalised_by(perm));
            assert!(is_invariant, "the normaliser of a local group must keep each term of its series");
            let cosets = LocalChain::of_cosets(&ambient, &term);
            let (section, next) = match elementary_quotient(&term) {
                Some(next) => (Section::Abelian(Box::new(AbelianSection::new(&term, &next, floor))), next),
                None => {
                    // All below it is abelian, so no other layer is like this one.
                    let (section, next) = SemisimpleSection::new(&term, &acting);
                    (Section::Semisimple(Box::new(section)), next)
                }
            };
            layers.push(Layer { section, cosets });
            term = next;
        }
        if let Some(translations) = &translations {
            let section = Box::new(AbelianSection::new(translations, &term, &[]));
            // The coprime step needs this. It holds because an irreducible group has no normal p-subgroup but 1.
            if let Some(Layer { section: Section::Abelian(above), .. }) = layers.last() {
                assert_ne!(above.prime, section.prime, "the layer above the translations must be coprime to them");
            }
            layers.push(Layer { section: Section::Abelian(section), cosets: LocalChain::of_cosets(&ambient, &term) });
        }
        let from_canonical = form.conjugator.inverse();
        Self { group: group.clone(), normaliser, canonical: form.canonical, from_canonical, outer_generators, layers }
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

#[cfg(test)]
mod tests {
    use algebra::Order;

    use super::*;

    #[test]
    fn the_layers_of_each_local_group_multiply_to_its_order() {
        for local in (2..=MAX_SIDE).flat_map(LocalGroup::all) {
            let order = |layer: &Layer| match &layer.section {
                Section::Abelian(section) => Order::of(section.prime.into()).pow(section.basis.len()),
                Section::Semisimple(section) => section.order(),
            };
            assert_eq!(local.layers.iter().map(order).product::<Order>(), local.group.order(), "{:?}", local.group);
        }
    }

    #[test]
    #[should_panic(expected = "must be coprime")]
    fn a_reducible_point_stabiliser_is_refused() {
        let dihedral = [Perm::cycle(&[0, 1, 2, 3]).unwrap(), Perm::cycle(&[1, 3]).unwrap()];
        LocalGroup::new(&Group::new(4, &dihedral));
    }
}
