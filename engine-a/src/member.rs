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

/// What a stage has learnt of the stages that its root has in the deeper layers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Deeper {
    Needed,
    /// Only minimal transitive groups are wanted, and those stages hold none.
    Needless,
}

pub(crate) struct Member {
    degree: usize,
    generators: Vec<Perm>,
    order: Order,
    /// Built only when needed, like the canonical data.
    group: OnceLock<Group>,
    /// The minimal systems that give the signature, the standard one first. Empty if there is no other.
    tied_systems: Vec<BlockSystem>,
    /// Computed only when needed: a leaf with one system and one preferred parent does without.
    canonical_data: OnceLock<CanonicalData>,
    pub(crate) known_normaliser: KnownNormaliser,
    /// What [`Member::normaliser_index`] returns, where the stage's orbits have given it.
    pub(crate) known_normaliser_index: Option<Order>,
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
    /// With the group, these generate the part of its normaliser that keeps the standard blocks.
    normaliser: Vec<Perm>,
    /// The order of that part modulo the group.
    normaliser_index: Order,
    /// The length of the standard system's orbit under the whole normaliser.
    conjugate_systems: Order,
    /// Whether that orbit holds the system that comes first in the canonical labelling.
    has_least_system: bool,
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
            tied_systems: Vec::new(),
            canonical_data: OnceLock::new(),
            known_normaliser: KnownNormaliser::Partial(Vec::new()),
            known_normaliser_index: None,
            pcgs: OnceLock::new(),
        }
    }

    /// Takes the group's other minimal systems into account.
    ///
    /// `None` if it has a lesser signature on one of them. Then so have its transitive subgroups.
    pub(crate) fn among_its_systems(self, part: &Part) -> Option<Self> {
        let rivals = part.other_systems.rivals(self.group())?;
        Some(self.with_rival_systems(rivals))
    }

    /// Takes the minimal systems into account, other than the standard one, that give the group's signature.
    pub(crate) fn with_rival_systems(mut self, mut systems: Vec<BlockSystem>) -> Self {
        if let Some(rival) = systems.first() {
            systems.insert(0, BlockSystem::standard(self.degree, rival.block_size()));
        }
        self.tied_systems = systems;
        self
    }

    pub(crate) fn has_rival_systems(&self) -> bool {
        !self.tied_systems.is_empty()
    }

    /// Whether this is the one node that reports its group.
    pub(crate) fn represents_its_class(&self) -> bool {
        self.tied_systems.is_empty() || self.canonical_data().has_least_system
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

    /// The order of that normaliser modulo the group.
    pub(crate) fn normaliser_index(&self) -> Order {
        self.known_normaliser_index.unwrap_or_else(|| self.canonical_data().normaliser_index)
    }

    /// The order of the normaliser in the symmetric group, which may move the standard system.
    pub(crate) fn whole_normaliser_order(&self) -> Order {
        let keeping_blocks = self.order * self.normaliser_index();
        if self.tied_systems.is_empty() {
            keeping_blocks
        } else {
            keeping_blocks * self.canonical_data().conjugate_systems
        }
    }

    /// The normaliser that keeps the standard blocks as a pcgs, if it is solvable modulo the group.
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
            let whole_index = form.normaliser_order / self.order;
            if self.tied_systems.is_empty() {
                return CanonicalData {
                    key: Key { group: form.canonical, block: PointSet::EMPTY },
                    normaliser: form.normaliser_generators,
                    normaliser_index: whole_index,
                    conjugate_systems: Order::ONE,
                    has_least_system: true,
                };
            }
            let systems = RivalSystems::new(&form, &self.tied_systems);
            let orbit = systems.standard_orbit(self.group());
            CanonicalData {
                has_least_system: systems.is_least(orbit.least_label),
                key: Key { group: form.canonical, block: orbit.least_label },
                normaliser: orbit.stabiliser,
                normaliser_index: whole_index / orbit.length,
                conjugate_systems: orbit.length,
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
