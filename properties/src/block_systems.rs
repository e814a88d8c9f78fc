//! All the block systems of a transitive group.
//!
//! The blocks that hold a point are its orbits under the overgroups of its stabiliser. Each overgroup is reached from a
//! smaller one by adding one coset representative.

use algebra::{BlockSystem, Group, Perm, PointSet};
use rustc_hash::FxHashSet;

/// A block system with the two actions that it gives.
#[derive(Clone, Debug)]
pub struct Blocks {
    /// The partition.
    pub system: BlockSystem,
    /// The action on the blocks.
    pub top: Group,
    /// The action of the first block's stabiliser on that block.
    pub local: Group,
}

/// Every proper block system, by block size and then by the block of point 0, as an ascending list of points. There is
/// none if the group is primitive or intransitive.
///
/// # Cost
/// Polynomial for each system. There are at most n^(log₂ n) on n points, and a regular 2⁶ has 2,823.
pub fn block_systems(group: &Group) -> Vec<Blocks> {
    if !group.is_transitive() {
        return Vec::new();
    }
    let mut blocks = blocks_of_first_point(group);
    blocks.retain(|block| (2..group.degree()).contains(&block.points.len()));
    blocks.sort_by_cached_key(|block| (block.points.len(), Vec::from_iter(block.points)));
    let with_actions = |block: Block| {
        let system = BlockSystem::from_block(group, block.points);
        Blocks { top: system.top_group(group), local: block.local_group(), system }
    };
    blocks.into_iter().map(with_actions).collect()
}

/// A block, with generators of its stabiliser.
struct Block {
    points: PointSet,
    stabiliser: Vec<Perm>,
}

impl Block {
    fn local_group(&self) -> Group {
        let points = Vec::from_iter(self.points);
        let restrict = |perm: &Perm| Perm::from_fn(points.len(), |i| self.points.rank(perm.apply(points[i])));
        let generators: Vec<_> = self.stabiliser.iter().map(restrict).filter(|perm| !perm.is_identity()).collect();
        Group::new(points.len(), &generators)
    }
}

fn blocks_of_first_point(group: &Group) -> Vec<Block> {
    let rebased = group.with_base(&[0]);
    let Some(level) = rebased.levels().next() else { return Vec::new() };
    let mut blocks =
        vec![Block { points: PointSet::single(0), stabiliser: rebased.stabiliser(0).generators().to_vec() }];
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(block) = blocks.get(next) {
        let (points, mut generators) = (block.points, block.stabiliser.clone());
        let mut untried = level.orbit() - points;
        while let Some(point) = untried.first() {
            // Points in one orbit of the block's stabiliser give the same larger block.
            untried -= PointSet::single(point).closure(&generators);
            generators.push(level.coset(point).forward);
            let larger = points.closure(&generators);
            if seen.insert(larger) {
                blocks.push(Block { points: larger, stabiliser: generators.clone() });
            }
            generators.pop();
        }
        next += 1;
    }
    blocks
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tests::{elements, small_groups};

    #[test]
    fn the_systems_agree_with_a_look_at_every_set() {
        for group in small_groups(600, 400).filter(Group::is_transitive) {
            let elements = elements(&group);
            let is_block = |&set: &PointSet| {
                let mut images = elements.iter().map(|perm| perm.image_of(set));
                (2..group.degree()).contains(&set.len()) && images.all(|image| image == set || (image & set).is_empty())
            };
            let mut expected: Vec<_> = (1..1 << group.degree()).step_by(2).map(PointSet).filter(is_block).collect();
            expected.sort_by_key(|&block| (block.len(), Vec::from_iter(block)));
            let found = block_systems(&group);
            assert_eq!(Vec::from_iter(found.iter().map(|blocks| blocks.system.blocks()[0])), expected, "{group:?}");
            assert!(found.iter().all(|blocks| blocks.local == blocks.system.local_group(&group)));
        }
    }

    #[test]
    fn a_regular_vector_space_has_a_system_for_each_proper_subspace() {
        let translations: Vec<_> = (0..6).map(|bit| Perm::from_fn(64, |x| x ^ 1 << bit)).collect();
        assert_eq!(block_systems(&Group::new(64, &translations)).len(), 63 + 651 + 1_395 + 651 + 63);
    }
}
