//! The action on the blocks, with its normaliser.

use algebra::{Group, Order, Perm, canonical_form};

/// A top group H.
pub(crate) struct Top {
    pub(crate) group: Group,
    /// Few generators of H.
    pub(crate) generators: Vec<Perm>,
    pub(crate) normaliser: Group,
    /// Generators of the normaliser modulo H.
    pub(crate) outer_generators: Vec<Perm>,
}

impl Top {
    pub(crate) fn new(group: Group) -> Self {
        let form = canonical_form(&group);
        let (generators, normaliser) = (group.few_generators(), form.normaliser(&group));
        Self { group, generators, normaliser, outer_generators: form.normaliser_generators }
    }

    /// The index of H in its normaliser.
    pub(crate) fn index(&self) -> Order {
        self.normaliser.order() / self.group.order()
    }
}
