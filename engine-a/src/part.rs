//! What all stages under one wreath product share.

use algebra::{BlockSystem, Group, Monitor, Perm};

use crate::blocks::Blocks;
use crate::local::LocalGroup;
use crate::systems::OtherSystems;

/// The setting of the groups of one signature that have one local group on their standard blocks.
pub(crate) struct Part<'a> {
    pub(crate) top: &'a Group,
    pub(crate) local: &'static LocalGroup,
    pub(crate) blocks: Blocks,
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

    /// Whether a subgroup of the wreath product with the whole top group has the whole local group too.
    pub(crate) fn keeps_local_group(&self, group: &Group) -> bool {
        let standard = BlockSystem::standard(self.blocks.degree(), self.blocks.size);
        group.is_transitive() && standard.local_group(group).order() == self.local.group.order()
    }
}
