//! The signature, which sorts the imprimitive groups into parts.

use crate::{BlockSystem, Canonical, Group, canonical_form};

/// A block size and a top group. An imprimitive group's signature is the least over its minimal block systems.
///
/// Of two tops the one of smaller order is the lesser. So a transitive subgroup's signature is never the greater.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Signature {
    /// The number of points in a block.
    pub block_size: usize,
    /// The action on the blocks.
    pub top: Canonical,
}

impl Signature {
    /// The degree of the groups with this signature.
    pub fn degree(&self) -> usize {
        self.block_size * self.top.degree()
    }

    /// A group's signature and the minimal block systems that give it; `None` if it is primitive or intransitive.
    pub fn of(group: &Group) -> Option<(Self, Vec<BlockSystem>)> {
        let systems = group.minimal_block_systems();
        let block_size = systems.first()?.block_size();
        let smallest = systems.into_iter().take_while(|system| system.block_size() == block_size);
        let mut tops: Vec<_> = smallest.map(|system| (system.top_group(group), system)).collect();
        let least_order = tops.iter().map(|(top, _)| top.order()).min()?;
        tops.retain(|(top, _)| top.order() == least_order);
        let tops: Vec<_> = tops.into_iter().map(|(top, system)| (canonical_form(&top).canonical, system)).collect();
        let top = tops.iter().map(|(top, _)| top).min()?.clone();
        let systems = tops.into_iter().filter(|(other, _)| *other == top).map(|(_, system)| system).collect();
        Some((Self { block_size, top }, systems))
    }
}
