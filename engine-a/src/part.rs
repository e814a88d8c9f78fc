//! One part of the census: a tree of groups under the wreath product of each local group with the top group.
//!
//! A group G has a deepest layer of the base group that it does not contain in full. Filling that layer gives a group
//! with the same top and local groups, the root of G's *stage*. So the descent takes the layers from the top down, and
//! each group that one stage finds is the root of a stage in the next layer.

use std::cmp::Ordering;

use algebra::{
    BlockSystem, Cancelled, Canonical, Group, Monitor, Order, Perm, PointSet, Signature, Sink, canonical_conjugate,
    wreath_product,
};
use rayon::prelude::*;

use crate::blocks::Blocks;
use crate::known_order::with_few_generators;
use crate::local::{Factor, LocalGroup, local_groups};
use crate::member::Member;
use crate::memory::Memory;
use crate::{abelian, simple};

/// The search for the groups of one signature that have one local group on their standard blocks.
pub(crate) struct Part<'a> {
    pub(crate) signature: &'a Signature,
    pub(crate) top: &'a Group,
    pub(crate) local: &'static LocalGroup,
    pub(crate) blocks: Blocks,
    pub(crate) monitor: &'a dyn Monitor,
    top_systems: &'a [TopSystem],
    /// The top groups met on other systems.
    other_tops: Memory<Canonical, ()>,
}

/// A minimal system of the top group, or the system with one block if the top group is primitive.
struct TopSystem {
    first_block: PointSet,
    kernel_order: Order,
}

fn top_systems(top: &Group, largest_block: usize) -> Vec<TopSystem> {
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

pub(crate) fn enumerate(signature: &Signature, sink: Sink, monitor: &dyn Monitor) -> Result<(), Cancelled> {
    let top = with_few_generators(&signature.top.group());
    let blocks = Blocks { size: signature.block_size, count: top.degree() };
    assert!(blocks.size > 1 && blocks.count > 1, "a signature needs at least two blocks of at least two points");
    assert!(top.is_transitive(), "the top group of a signature must be transitive");
    let top_systems = top_systems(&top, blocks.size);
    local_groups(blocks.size).par_iter().try_for_each(|local| {
        let part = Part {
            signature,
            top: &top,
            local,
            blocks,
            monitor,
            top_systems: &top_systems,
            other_tops: Memory::default(),
        };
        visit(&part, sink, &Member::from(wreath_product(local.group, &top)), 0)?;
        simple::visit_faithful_groups(&part, &|member| visit(&part, sink, member, local.layers.len()))
    })
}

/// Reports a group, and descends from it in the layers from `first_layer` on, all of which it contains in full.
fn visit(part: &Part, sink: Sink, member: &Member, first_layer: usize) -> Result<(), Cancelled> {
    part.monitor.check()?;
    if member.represents_its_class {
        sink(member.generators(), member.order());
        part.monitor.advance(1);
    }
    for (depth, layer) in part.local.layers.iter().enumerate().skip(first_layer) {
        let visit_found = |found: &Member| visit(part, sink, found, depth + 1);
        match &layer.factor {
            Factor::Abelian(factor) => abelian::descend(part, depth, factor, member, &visit_found)?,
            Factor::Simple(factor) => simple::visit_diagonal_groups(part, depth, factor, member, &visit_found)?,
        }
    }
    Ok(())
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
