//! The non-abelian layer of an affine local group: its perfect linear part, modulo the centre of that.

use algebra::{Group, Perm, PointSet};
use rustc_hash::FxHashMap;

use super::translations::Translations;

/// The action of the linear parts on the orbits of that centre. With a trivial centre, those are the points.
pub(super) struct LinearQuotient {
    translations: Translations,
    pub(super) centre: Group,
    orbits: Vec<PointSet>,
    /// A linear preimage of each element of the layer. `None` if the centre is trivial.
    lifts: Option<FxHashMap<Perm, Perm>>,
}

impl LinearQuotient {
    /// `linear` is the stabiliser of the origin in the perfect term. All its elements are listed.
    pub(super) fn new(linear: &Group, translations: Translations) -> Self {
        let mut centre = Group::trivial(linear.degree());
        linear.for_each_element(|&element| {
            if linear.generators().iter().all(|&generator| element * generator == generator * element) {
                centre.extend(&element);
            }
        });
        let mut quotient = Self { translations, orbits: centre.orbits(), centre, lifts: None };
        if !quotient.centre.is_trivial() {
            let mut lifts = FxHashMap::default();
            linear.for_each_element(|element| lifts.extend([(quotient.image(element), *element)]));
            quotient.lifts = Some(lifts);
        }
        quotient
    }

    /// The image of any element of the local group.
    pub(super) fn image(&self, affine: &Perm) -> Perm {
        let linear = self.translations.linear_part(affine);
        Perm::from_fn(self.orbits.len(), |orbit| {
            let image = linear.image_of(self.orbits[orbit]);
            self.orbits.iter().position(|&other| other == image).expect("the local group normalises the centre")
        })
    }

    pub(super) fn image_of_group(&self, group: &Group) -> Group {
        let images: Vec<_> = group.generators().iter().map(|generator| self.image(generator)).collect();
        Group::new(self.orbits.len(), &images)
    }

    pub(super) fn lift(&self, element: &Perm) -> Perm {
        self.lifts.as_ref().map_or(*element, |lifts| lifts[element])
    }
}
