//! Which orders can lie under a group of the descent. It takes arithmetic alone, so no group is built.

use algebra::{Order, WantedOrders};

use crate::local::{Factor, LocalGroup};

/// The caller's test on orders, for the groups with one local group and one number of blocks.
#[derive(Clone, Copy)]
pub(crate) struct OrderFilter<'a> {
    wanted: WantedOrders<'a>,
    local: &'static LocalGroup,
    block_count: usize,
    /// It divides the order of every group, since a block's stabiliser maps onto the local group.
    least_order: Order,
    /// If false, anything may lead to a wanted group.
    prunes: bool,
}

impl<'a> OrderFilter<'a> {
    pub(crate) fn new(wanted: WantedOrders<'a>, local: &'static LocalGroup, block_count: usize, prunes: bool) -> Self {
        Self { wanted, local, block_count, least_order: local.group.order() * Order::of(block_count), prunes }
    }

    pub(crate) fn is_wanted(&self, order: Order) -> bool {
        (self.wanted)(order)
    }

    /// Whether any group with a top group of this order may be wanted.
    pub(crate) fn may_want_any(&self, top_order: Order) -> bool {
        let wreath_order = self.local.group.order().pow(self.block_count) * top_order;
        // No stage in a simple layer leads to a trivial kernel.
        self.may_reach_wanted(wreath_order, 0) || self.may_reach_wanted(top_order, self.local.layers.len())
    }

    /// Whether a group of this order is wanted, or may have a wanted subgroup in the layers from `first_layer` on.
    pub(crate) fn may_reach_wanted(&self, order: Order, first_layer: usize) -> bool {
        if !self.prunes {
            return true;
        }
        let mut depths = first_layer..self.local.layers.len();
        self.least_order.divides(order)
            && (self.is_wanted(order) || depths.any(|depth| self.stage_may_reach_wanted(order, depth)))
    }

    /// Whether a stage in this layer, under a root of this order, may lead to a wanted group other than the root.
    pub(crate) fn stage_may_reach_wanted(&self, root_order: Order, depth: usize) -> bool {
        // The index of a group in its root is a power of the prime, or of the order of the non-abelian layer.
        let (factor, greatest_exponent) = match &self.local.layers[depth].factor {
            Factor::Abelian(layer) => (Order::of(layer.prime.into()), layer.rank * self.block_count),
            Factor::Simple(layer) => (layer.group.order(), self.block_count - 1),
        };
        let mut order = root_order;
        (0..greatest_exponent).any(|_| {
            order = order / factor;
            self.may_reach_wanted(order, depth + 1)
        })
    }
}
