//! What a caller wants of a part, as what it wants of each layer of one wreath product.

use algebra::{Order, Signature, Wanted};
use rustc_hash::FxHashSet;

use crate::local::{Layer, LocalGroup, Section};

/// Which stages of L wr H can lead to a wanted group.
pub(crate) struct Demand {
    /// For each layer, the orders that a stage may have after it. `None` allows all.
    orders: Option<Vec<FxHashSet<Order>>>,
    pub(crate) only_minimal: bool,
}

/// Which supplements to one layer can lead to a wanted group.
#[derive(Clone, Copy)]
pub(crate) struct LayerDemand<'a> {
    orders: Option<&'a FxHashSet<Order>>,
    /// A supplement may be dropped if each group that it leads to has a proper transitive subgroup.
    pub(crate) only_minimal: bool,
    /// Whether the layer is the power of the socle.
    pub(crate) is_last: bool,
}

impl Demand {
    pub(crate) const EVERYTHING: Self = Self { orders: None, only_minimal: false };

    /// `None` if the orders alone show that no wanted group has this local group.
    pub(crate) fn new(signature: &Signature, local: &LocalGroup, wanted: Wanted) -> Option<Self> {
        let (top_order, block_count) = (signature.top.order(), signature.top.degree());
        let powers: Vec<_> = local.layers.iter().map(|layer| LayerOrders::new(layer, block_count)).collect();
        let (socle, upper) = powers.split_last().expect("a local group has a layer");

        // The orders that a group can have modulo each layer, and then itself.
        let mut quotients = vec![FxHashSet::from_iter([top_order])];
        for (depth, power) in upper.iter().enumerate() {
            quotients.push(quotients[depth].iter().flat_map(|&order| power.extensions(order)).collect());
        }
        // A kernel that is not trivial meets the last layer in a subgroup that covers the socle on each block.
        let whole_groups = |&quotient: &Order| {
            socle.extensions(quotient).skip(socle.per_block).chain((quotient == top_order).then_some(top_order))
        };
        // The stabiliser of a block maps onto the local group.
        let least = local.group.order() * Order::of(block_count);
        let is_wanted = |&order: &Order| (wanted.orders)(order) && least.divides(order);
        let last: FxHashSet<_> = quotients[upper.len()].iter().flat_map(whole_groups).filter(is_wanted).collect();
        if last.is_empty() {
            return None;
        }

        // Back up the series, an order stays if it leads to one that stays.
        quotients[upper.len()].retain(|quotient| whole_groups(quotient).any(|order| last.contains(&order)));
        for (depth, power) in upper.iter().enumerate().rev() {
            let (before, after) = quotients.split_at_mut(depth + 1);
            before[depth].retain(|&quotient| power.extensions(quotient).any(|order| after[0].contains(&order)));
        }
        quotients.push(last);

        // A stage holds all the layers that it has not passed.
        let stage_orders = |passed: usize| {
            let below: Order = powers[passed..].iter().map(LayerOrders::whole).product();
            quotients[passed].iter().map(|&quotient| quotient * below).collect()
        };
        Some(Self { orders: Some((1..=powers.len()).map(stage_orders).collect()), only_minimal: wanted.only_minimal })
    }

    /// The demand on layer number `depth` of the local group.
    pub(crate) fn on_layer(&self, local: &LocalGroup, depth: usize) -> LayerDemand<'_> {
        LayerDemand {
            orders: self.orders.as_ref().map(|orders| &orders[depth]),
            only_minimal: self.only_minimal,
            is_last: depth + 1 == local.layers.len(),
        }
    }
}

impl LayerDemand<'_> {
    /// Whether a supplement of this order can lead to a wanted group.
    pub(crate) fn admits(&self, order: Order) -> bool {
        self.orders.is_none_or(|orders| orders.contains(&order))
    }
}

/// The m-th power of a layer, as a product of simple groups.
struct LayerOrders {
    simple: Order,
    per_block: usize,
    factor_count: usize,
}

impl LayerOrders {
    fn new(layer: &Layer, block_count: usize) -> Self {
        let (simple, per_block) = match &layer.section {
            Section::Abelian(section) => (Order::of(section.prime.into()), section.basis.len()),
            Section::Semisimple(section) => (section.simple.order(), section.factor_count()),
        };
        Self { simple, per_block, factor_count: per_block * block_count }
    }

    fn whole(&self) -> Order {
        self.simple.pow(self.factor_count)
    }

    /// The orders of a group that has this order modulo the layer, and meets that in each power of the simple group.
    fn extensions(&self, quotient: Order) -> impl Iterator<Item = Order> + use<> {
        let simple = self.simple;
        std::iter::successors(Some(quotient), move |&order| Some(order * simple)).take(self.factor_count + 1)
    }
}
