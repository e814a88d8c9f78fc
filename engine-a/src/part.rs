//! What all stages under one wreath product share.

use algebra::{BlockSystem, Group, Monitor, Perm, WantedOrders};

use crate::blocks::Blocks;
use crate::local::LocalGroup;
use crate::orders::OrderFilter;
use crate::systems::OtherSystems;

/// What the caller asks of a part.
pub(crate) struct Request<'a> {
    /// False only to check the shortcuts.
    pub(crate) takes_shortcuts: bool,
    pub(crate) wanted: WantedOrders<'a>,
    pub(crate) purpose: Purpose,
    pub(crate) monitor: &'a dyn Monitor,
}

/// What the caller needs of the groups whose orders it wants.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Each on the generators that it has in the whole part.
    Generators,
    /// Those generators, and the order of each normaliser.
    NormaliserOrders,
    /// Each class, on any generators.
    Classes,
    /// Each minimal transitive class, on any generators, and as few others as may be.
    MinimalClasses,
}

impl Purpose {
    pub(crate) fn allows_any_generators(self) -> bool {
        matches!(self, Self::Classes | Self::MinimalClasses)
    }
}

/// The setting of the groups of one signature that have one local group on their standard blocks.
pub(crate) struct Part<'a> {
    pub(crate) top: &'a Group,
    pub(crate) local: &'static LocalGroup,
    pub(crate) blocks: Blocks,
    pub(crate) takes_shortcuts: bool,
    pub(crate) orders: OrderFilter<'a>,
    pub(crate) purpose: Purpose,
    pub(crate) monitor: &'a dyn Monitor,
    pub(crate) other_systems: &'a OtherSystems<'a>,
}

impl Part<'_> {
    /// Generators, on the first block, of all that lies under a layer.
    pub(crate) fn generators_below(&self, depth: usize) -> &[Perm] {
        &self.local.layers[depth].below
    }

    /// Whether nothing lies under a layer.
    ///
    /// Only a group found in the last layer can have another minimal system: the others move one block's points while
    /// they fix all the rest.
    pub(crate) fn is_last(&self, depth: usize) -> bool {
        depth + 1 == self.local.layers.len()
    }

    /// Whether groups that are not minimal transitive may be left out.
    pub(crate) fn wants_only_minimal(&self) -> bool {
        self.takes_shortcuts && self.purpose == Purpose::MinimalClasses
    }

    /// Whether a subgroup of the wreath product with the whole top group has the whole local group too.
    pub(crate) fn keeps_local_group(&self, group: &Group) -> bool {
        let standard = BlockSystem::standard(self.blocks.degree(), self.blocks.size);
        group.is_transitive() && standard.local_group(group).order() == self.local.group.order()
    }
}
