//! The translations of an affine local group, and the linear part of its elements.

use algebra::{Group, Perm};

/// The translations of an affine group.
#[derive(Clone)]
pub(crate) struct Translations {
    /// For each point, the translation that takes it to the origin.
    to_origin: Vec<Perm>,
}

impl Translations {
    pub(super) fn new(group: &Group) -> Self {
        let mut to_origin = vec![Perm::IDENTITY; group.degree()];
        group.for_each_element(|translation| to_origin[translation.apply(0)] = translation.inverse());
        Self { to_origin }
    }

    /// The element that fixes the origin and differs from `affine` by a translation.
    #[inline]
    pub(crate) fn linear_part(&self, affine: &Perm) -> Perm {
        *affine * self.to_origin[affine.apply(0)]
    }
}
