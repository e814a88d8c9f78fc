//! What all stages under one wreath product share.

use algebra::{BlockSystem, Group, Monitor, Order, Perm, WantedOrders};

use crate::blocks::Blocks;
use crate::local::{Factor, LocalGroup};
use crate::systems::OtherSystems;

/// What the caller asks of a part.
pub(crate) struct Request<'a> {
    /// False only to check the shortcuts. Nothing else here changes a group's generators.
    pub(crate) takes_shortcuts: bool,
    pub(crate) wanted: WantedOrders<'a>,
    pub(crate) needs_normaliser_orders: bool,
    pub(crate) monitor: &'a dyn Monitor,
}

/// The setting of the groups of one signature that have one local group on their standard blocks.
pub(crate) struct Part<'a> {
    pub(crate) top: &'a Group,
    pub(crate) local: &'static LocalGroup,
    pub(crate) blocks: Blocks,
    pub(crate) takes_shortcuts: bool,
    pub(crate) wanted: WantedOrders<'a>,
    pub(crate) needs_normaliser_orders: bool,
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

    /// Whether a group of this order is wanted, or may have a wanted subgroup in the layers from `first_layer` on.
    pub(crate) fn may_reach_wanted(&self, order: Order, first_layer: usize) -> bool {
        !self.takes_shortcuts
            || (self.wanted)(order)
            || (first_layer..self.local.layers.len()).any(|depth| self.stage_may_reach_wanted(order, depth))
    }

    /// Whether a stage in this layer, under a root of this order, may lead to a wanted group other than the root.
    pub(crate) fn stage_may_reach_wanted(&self, root_order: Order, depth: usize) -> bool {
        // The index of a group in its root is a power of the prime, or of the order of the non-abelian layer.
        let (factor, greatest_exponent) = match &self.local.layers[depth].factor {
            Factor::Abelian(layer) => (Order::of(layer.prime.into()), layer.rank * self.blocks.count),
            Factor::Simple(layer) => (layer.group.order(), self.blocks.count - 1),
        };
        let mut order = root_order;
        (0..greatest_exponent).any(|_| {
            order = order / factor;
            self.may_reach_wanted(order, depth + 1)
        })
    }

    /// Whether a subgroup of the wreath product with the whole top group has the whole local group too.
    pub(crate) fn keeps_local_group(&self, group: &Group) -> bool {
        let standard = BlockSystem::standard(self.blocks.degree(), self.blocks.size);
        group.is_transitive() && standard.local_group(group).order() == self.local.group.order()
    }
}
