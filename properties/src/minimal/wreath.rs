//! Lifts a transitive subgroup of a local group to one of the whole group.
//!
//! Let G ≤ L wr H, and let T ⊲ L be the elements of G that move only the first block, so that G holds T^m. If R < L
//! is transitive and RT = L, then G ∩ (R wr H) is proper and transitive. To find its generators, each coordinate of a
//! generator of G is replaced by an element of R in the same coset of T.

use std::collections::BTreeSet;

use super::generated::is_transitive;
use crate::elements::Elements;
use algebra::{BlockSystem, Group, Perm, PointSet, Rng};

/// A group as a subgroup of a wreath product, in which T is not solvable.
pub(super) struct Product<'a> {
    group: &'a Group,
    pub system: BlockSystem,
    /// L.
    pub local: Group,
    /// T.
    pub independent: Group,
    pub elements: Elements,
}

impl<'a> Product<'a> {
    /// One for each suitable block system, smallest blocks first. The last has all points in one block.
    pub fn all(group: &'a Group) -> Vec<Self> {
        let mut systems = Vec::new();
        let mut pending = BTreeSet::from([(1, PointSet::single(0))]);
        while let Some((_, block)) = pending.pop_first() {
            let system = BlockSystem::from_block(group, block);
            for above in system.top_group(group).minimal_block_systems() {
                let union = above.blocks()[0].iter().fold(PointSet::EMPTY, |union, at| union | system.blocks()[at]);
                pending.insert((union.len(), union));
            }
            systems.push(system);
        }
        systems.push(BlockSystem::standard(group.degree(), group.degree()));
        systems.into_iter().filter_map(|system| Self::new(group, system)).collect()
    }

    fn new(group: &'a Group, system: BlockSystem) -> Option<Self> {
        let block = system.blocks()[0];
        let independent = group.pointwise_stabiliser(PointSet::below(group.degree()) - block).restricted_to(block);
        (!independent.is_solvable()).then(|| {
            let local = system.local_group(group);
            Self { group, system, elements: Elements::new(local.generators()), local, independent }
        })
    }

    /// Takes R, and gives a transitive subgroup of G ∩ (R wr H).
    pub fn lift(&mut self, supplement: &Group) -> Group {
        let degree = self.group.degree();
        let blocks = self.system.blocks();
        let first: Vec<usize> = blocks[0].iter().collect();
        let rebased = self.group.with_base(&[0]);
        let level = rebased.levels().next().expect("the group is transitive");
        let transversal: Vec<_> = blocks.iter().filter_map(|block| Some(level.coset(block.first()?))).collect();

        let mut correct = |element: Perm| {
            let mut images = *Perm::IDENTITY.bytes();
            for (from, to) in system_pairs(&self.system, &element).map(|(i, j)| (transversal[i], transversal[j])) {
                // The element's coordinate on this block, as an element of L.
                let within = from.forward * element * to.inverse;
                let undo = Perm::from_fn(first.len(), |i| blocks[0].rank(within.apply(first[i]))).inverse();
                // As RT = L, some element of R lies in the same coset of T.
                let mut draws = std::iter::repeat_with(|| supplement.random_element(&mut self.elements.rng));
                let coordinate =
                    draws.find(|&draw| self.independent.contains(&(draw * undo))).expect("draws never end");
                for (i, &point) in first.iter().enumerate() {
                    images.0[from.forward.apply(point)] = to.forward.apply(first[coordinate.apply(i)]) as u8;
                }
            }
            Perm::from_bytes(images)
        };
        // Corrected random elements are random in G ∩ (R wr H), so they soon become transitive.
        let mut generators = Vec::new();
        let mut rng = Rng::new(0);
        while !is_transitive(degree, &generators) {
            generators.push(correct(self.group.random_element(&mut rng)));
        }
        Group::new(degree, &generators)
    }
}

/// Each block with its image.
fn system_pairs(system: &BlockSystem, element: &Perm) -> impl Iterator<Item = (usize, usize)> {
    let action = system.action(element);
    (0..system.blocks().len()).map(move |block| (block, action.apply(block)))
}
