//! The result of the search.

use super::key::Canonical;
use crate::{Group, Order, Perm};

/// What the search finds out about a group.
#[derive(Clone, Debug)]
pub struct CanonicalForm {
    /// The canonical conjugate. Two groups have the same one just if they are conjugate.
    pub canonical: Canonical,
    /// Carries the group to the canonical conjugate: that is `group.conjugated_by(&conjugator)`.
    pub conjugator: Perm,
    /// Together with the group, these generate its normaliser in the symmetric group.
    pub normaliser_generators: Vec<Perm>,
    /// The order of the normaliser.
    pub normaliser_order: Order,
    /// The number of nodes that the search refined, as a measure of the work done.
    pub nodes: u64,
}

impl CanonicalForm {
    /// The normaliser of `group`, which must be the group that this form was computed for.
    pub fn normaliser(&self, group: &Group) -> Group {
        let generators = [group.generators(), &self.normaliser_generators].concat();
        Group::with_order(group.degree(), &generators, self.normaliser_order)
    }
}

/// What a search with a budget finds out about a group.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// The canonical form, if the budget was enough.
    pub form: Option<CanonicalForm>,
    /// A hash that conjugate groups share under one budget: the trace of the root, or 0 if that alone is too much work.
    pub invariant: u64,
}
