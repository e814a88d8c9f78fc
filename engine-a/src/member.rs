//! A node of the descent: a group together with its standard block system.
//!
//! A group can have several minimal systems that give its signature. Each class of them has different subgroups under
//! it, so each is a node; the one whose system comes first in the canonical labelling is the one reported.

use std::sync::{Arc, OnceLock};

use algebra::{BlockSystem, Cancelled, Canonical, CanonicalForm, Group, Order, Perm, PointSet, canonical_form_with};

use crate::known_order::{debug_assert_order, group_of_order};
use crate::part::Part;
use crate::pcgs::Pcgs;
use crate::systems::RivalSystems;

/// What a stage calls with each member that it finds, to report it and to descend from it in the deeper layers.
pub(crate) type Visit<'a> = &'a (dyn Fn(&Member) -> Result<(), Cancelled> + Sync);

pub(crate) struct Member {
    degree: usize,
    generators: Vec<Perm>,
    order: Order,
    /// Built only when needed, like the canonical data.
    group: OnceLock<Group>,
    /// Whether this is the one node that reports its group.
    pub(crate) represents_its_class: bool,
    /// Computed only when needed: a leaf with one system and one preferred parent does without.
    canonical_data: OnceLock<CanonicalData>,
    pub(crate) known_normaliser: KnownNormaliser,
    /// The normaliser modulo the group, unless that is insoluble.
    pcgs: OnceLock<Option<Arc<Pcgs>>>,
}

/// What is known, without a canonical form, of the part of a normaliser that keeps the standard blocks.
pub(crate) enum KnownNormaliser {
    /// Some of its elements. They shorten the search for the canonical form.
    Partial(Vec<Perm>),
    /// All of it, modulo the group.
    Generators(Vec<Perm>),
    /// All of it, and it is solvable modulo the group.
    Pcgs(Arc<Pcgs>),
}

impl KnownNormaliser {
    fn elements(&self) -> &[Perm] {
        match self {
            Self::Partial(elements) | Self::Generators(elements) => elements,
            Self::Pcgs(pcgs) => &pcgs.elements,
        }
    }
}

/// Equal for two members just if a permutation carries one group to the other and keeps the standard blocks.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    group: Canonical,
    /// The least block at the canonical point 0, over the standard system's orbit. Empty if there is one system.
    block: PointSet,
}

struct CanonicalData {
    key: Key,
    normaliser: Vec<Perm>,
}

impl From<Group> for Member {
    fn from(group: Group) -> Self {
        let member = Self::new(group.degree(), group.generators().to_vec(), group.order());
        Self { group: group.into(), ..member }
    }
}

impl Member {
    /// The member for a group whose only minimal system with its signature is the standard one.
    pub(crate) fn new(degree: usize, generators: Vec<Perm>, order: Order) -> Self {
        // Most members are reported with no chain ever built, so the check in `group` would miss them.
        debug_assert_order(degree, &generators, order);
        Self {
            degree,
            generators,
            order,
            group: OnceLock::new(),
            represents_its_class: true,
            canonical_data: OnceLock::new(),
            known_normaliser: KnownNormaliser::Partial(Vec::new()),
            pcgs: OnceLock::new(),
        }
    }

    /// Takes the group's other minimal systems into account.
    ///
    /// `None` if it has a lesser signature on one of them. Then so have its transitive subgroups.
    pub(crate) fn among_its_systems(self, part: &Part) -> Option<Self> {
        let group = self.group();
        let rivals = part.other_systems.rivals(group)?;
        if rivals.is_empty() {
            return Some(self);
        }
        let form = self.canonical_form();
        let standard = BlockSystem::standard(self.degree, part.blocks.size);
        let systems = RivalSystems::new(&form, std::iter::once(standard).chain(rivals).collect());
        let (least_in_orbit, normaliser) = systems.orbit_and_stabiliser(group);
        let represents_its_class = systems.is_least(least_in_orbit);
        let canonical_data = CanonicalData { key: Key { group: form.canonical, block: least_in_orbit }, normaliser };
        Some(Self { represents_its_class, canonical_data: canonical_data.into(), ..self })
    }

    pub(crate) fn generators(&self) -> &[Perm] {
        &self.generators
    }

    pub(crate) fn order(&self) -> Order {
        self.order
    }

    pub(crate) fn group(&self) -> &Group {
        self.group.get_or_init(|| group_of_order(self.degree, &self.generators, self.order))
    }

    pub(crate) fn key(&self) -> &Key {
        &self.canonical_data().key
    }

    /// With the group, these generate the part of its normaliser that keeps the standard blocks.
    pub(crate) fn normaliser(&self) -> &[Perm] {
        match &self.known_normaliser {
            KnownNormaliser::Partial(_) => &self.canonical_data().normaliser,
            whole => whole.elements(),
        }
    }

    /// That normaliser as a pcgs, if it is solvable modulo the group.
    pub(crate) fn pcgs(&self) -> Option<&Arc<Pcgs>> {
        if let KnownNormaliser::Pcgs(pcgs) = &self.known_normaliser {
            return Some(pcgs);
        }
        self.pcgs.get_or_init(|| Pcgs::new(self.group(), self.normaliser()).map(Arc::new)).as_ref()
    }

    /// A backtrack search, exponential in the degree at worst. Most of the engine exists to avoid it.
    fn canonical_form(&self) -> CanonicalForm {
        canonical_form_with(self.group(), &[], self.known_normaliser.elements())
    }

    fn canonical_data(&self) -> &CanonicalData {
        self.canonical_data.get_or_init(|| {
            let form = self.canonical_form();
            CanonicalData {
                key: Key { group: form.canonical, block: PointSet::EMPTY },
                normaliser: form.normaliser_generators,
            }
        })
    }
}

#[cfg(all(test, debug_assertions))]
mod tests {
    use super::*;

    #[test]
    fn a_member_takes_no_order_but_that_of_its_generators() {
        let symmetric = Group::symmetric(4);
        let is_accepted = |order| {
            std::panic::catch_unwind(|| Member::new(4, symmetric.generators().to_vec(), Order::of(order))).is_ok()
        };
        assert_eq!([12, 24, 48].map(is_accepted), [false, true, false]);
    }
}
