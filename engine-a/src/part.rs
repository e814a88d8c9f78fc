//! What all stages under one wreath product share.

use std::cmp::Ordering;

use algebra::{BlockSystem, Canonical, Group, Monitor, Order, Perm, PointSet, Signature, canonical_conjugate};

use crate::blocks::Blocks;
use crate::cache::Cache;
use crate::local::LocalGroup;

/// The search for the groups of one signature that have one local group on their standard blocks.
pub(crate) struct Part<'a> {
    pub(crate) signature: &'a Signature,
    pub(crate) top: &'a Group,
    pub(crate) local: &'static LocalGroup,
    pub(crate) blocks: Blocks,
    pub(crate) monitor: &'a dyn Monitor,
    pub(crate) top_systems: &'a [TopSystem],
    /// The top groups met on other systems.
    pub(crate) other_tops: Cache<Canonical, ()>,
}

/// A minimal system of the top group, or the system with one block if the top group is primitive.
pub(crate) struct TopSystem {
    first_block: PointSet,
    kernel_order: Order,
}

pub(crate) fn top_systems(top: &Group, largest_block: usize) -> Vec<TopSystem> {
    let mut systems = top.minimal_block_systems();
    if systems.is_empty() {
        systems.push(BlockSystem::standard(top.degree(), top.degree()));
    }
    systems.retain(|system| system.block_size() <= largest_block);
    let describe = |system: &BlockSystem| TopSystem {
        first_block: system.blocks()[0],
        kernel_order: top.order() / system.top_group(top).order(),
    };
    systems.iter().map(describe).collect()
}

impl Part<'_> {
    /// Whether a group of this order with a nontrivial kernel can have another minimal system whose signature is no
    /// greater, and whose block at the point 0 stays within the standard blocks numbered in `within`.
    ///
    /// Such a system maps onto a minimal system of the top group, with blocks of the same size. Its kernel meets the
    /// standard one trivially, and so embeds in the kernel of that.
    pub(crate) fn allows_rival_system(&self, order: Order, within: PointSet) -> bool {
        self.top_systems.iter().any(|system| {
            system.first_block.is_subset(within)
                && (system.first_block.len() < self.blocks.size || system.kernel_order * self.top.order() >= order)
        })
    }

    /// How the top group on another system compares with this part's. Few classes occur, so most searches stop early.
    pub(crate) fn compare_top(&self, top: &Group) -> Ordering {
        let (canonical, _) = canonical_conjugate(top, |leaf| self.other_tops.get(leaf).is_some());
        let ordering = canonical.cmp(&self.signature.top);
        self.other_tops.keep([(canonical, ())]);
        ordering
    }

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

    /// Whether a subgroup of the wreath product with the whole top group has the whole local group too.
    pub(crate) fn keeps_local_group(&self, group: &Group) -> bool {
        let standard = BlockSystem::standard(self.blocks.degree(), self.blocks.size);
        group.is_transitive() && standard.local_group(group).order() == self.local.group.order()
    }
}
