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

        let mut orders = vec![FxHashSet::from_iter([local.group.order().pow(block_count) * top_order])];
        for (depth, power) in upper.iter().enumerate() {
            orders.push(orders[depth].iter().flat_map(|&order| power.supplements(order)).collect());
        }
        // A kernel that is not trivial holds a subgroup of the last layer that is transitive on each block.
        let is_possible = |above: Order, order: Order| {
            let meeting = order / (above / socle.whole());
            order == top_order || Order::of(signature.block_size).divides(meeting)
        };
        let possible = |&above: &Order| socle.supplements(above).filter(move |&order| is_possible(above, order));
        // The stabiliser of a block maps onto the local group.
        let least = local.group.order() * Order::of(block_count);
        let is_wanted = |&order: &Order| least.divides(order) && (wanted.orders)(order);
        let last: FxHashSet<_> = orders[upper.len()].iter().flat_map(possible).filter(is_wanted).collect();
        if last.is_empty() {
            return None;
        }

        // Back up the series, an order stays if it leads to one that stays.
        orders[upper.len()].retain(|above| possible(above).any(|order| last.contains(&order)));
        for (depth, power) in upper.iter().enumerate().rev() {
            let [before, after] = &mut orders[depth..depth + 2] else { unreachable!("a range of two") };
            before.retain(|&above| power.supplements(above).any(|order| after.contains(&order)));
        }
        orders.remove(0);
        orders.push(last);
        Some(Self { orders: Some(orders), only_minimal: wanted.only_minimal })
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
    factor_count: usize,
}

impl LayerOrders {
    fn new(layer: &Layer, block_count: usize) -> Self {
        let (simple, per_block) = match &layer.section {
            Section::Abelian(section) => (Order::of(section.prime.into()), section.basis.len()),
            Section::Semisimple(section) => (section.simple.order(), section.factor_count()),
        };
        Self { simple, factor_count: per_block * block_count }
    }

    fn whole(&self) -> Order {
        self.simple.pow(self.factor_count)
    }

    /// The orders that a supplement can have in a group of this order: it meets the layer in a power of the simple group.
    fn supplements(&self, order: Order) -> impl Iterator<Item = Order> + use<> {
        let simple = self.simple;
        (0..=self.factor_count).scan(order * simple, move |order, _| {
            *order = *order / simple;
            Some(*order)
        })
    }
}
